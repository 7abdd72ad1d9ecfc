//! Operands: which are regexes and which are files, and the alphabet that they share.

use std::ffi::OsStr;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use kleene_gnfa::dfa::compile;
use kleene_gnfa::nfa::format::{Format, Reader};
use kleene_gnfa::nfa::{Alphabet, Description, Nfa};
use kleene_gnfa::syntax::{Notation, Parser, Regex};
use kleene_gnfa::{Error, Limits};

use crate::args::Options;
use crate::failure::{Failure, Result};
use crate::terminal::{self, Measure, with_progress};

pub enum Source {
    Regex(String),
    File(PathBuf),
    StandardInput,
}

impl Source {
    pub fn of(operand: &OsStr, options: &Options) -> Source {
        let Some(text) = operand.to_str() else { return Source::File(operand.into()) };
        let has_extension =
            Format::of_file_name(text).is_some() || text.to_ascii_lowercase().ends_with(".txt");
        // With --from, from a shell's `<(…)`, or as a Markdown table, a file that exists is surely what is meant.
        let is_meant_as_file = || {
            (options.from.is_some() || text.starts_with("/dev/") || text.ends_with(".md"))
                && Path::new(text).exists()
        };
        match (text.strip_prefix("re:"), text.strip_prefix('@')) {
            (Some(regex), _) => Source::Regex(regex.to_owned()),
            (_, Some(path)) if !path.is_empty() => Source::File(path.into()),
            _ if text == "-" => Source::StandardInput,
            _ if has_extension || is_meant_as_file() => Source::File(text.into()),
            _ => Source::Regex(text.to_owned()),
        }
    }
}

/// A description of a language, as it was read.
pub struct Operand {
    /// The file's name, or the regex's text.
    pub name: String,
    pub description: Description,
    pub declares_alphabet: bool,
    pub warnings: Vec<String>,
}

/// Reads operands as the options say.
pub struct Loader<'a> {
    options: &'a Options,
    parser: Parser,
    pub limits: Limits,
}

impl<'a> Loader<'a> {
    pub fn new(options: &'a Options, limits: Limits) -> Result<Self> {
        let mut parser = Parser::new()
            .limits(limits)
            .flags(options.flags.as_deref().unwrap_or(""))?
            .flags(if options.unicode { "u" } else { "" })?;
        if let Some(notation) = options.notation() {
            if notation != Notation::Perl && options.flags.is_some() {
                return Err(Failure::usage(format!(
                    "--flags is for perl notation, and --syntax is {notation}"
                )));
            }
            parser = parser.notation(notation);
        }
        Ok(Loader { options, parser, limits })
    }

    /// Reads an operand, and prints its notes and warnings.
    pub fn load(&self, operand: &OsStr) -> Result<Operand> {
        let (name, bytes) = match Source::of(operand, self.options) {
            Source::Regex(text) => {
                if operand.to_str() == Some(&text) && Path::new(&text).is_file() {
                    terminal::note(&format!(
                        "{text} is read as a regex; for the file of that name, write @{text}"
                    ));
                }
                return self
                    .parse(&text)
                    .inspect(|operand| operand.warnings.iter().for_each(|note| terminal::note(note)));
            }
            Source::StandardInput => {
                ("standard input".to_owned(), read_all(std::io::stdin().lock(), 0, self.limits))
            }
            Source::File(path) if !path.exists() => {
                let hint = if path.to_string_lossy().contains(['*', '\\', '(', '[', '|', '+']) {
                    "; for a regex, put re: before it"
                } else {
                    ""
                };
                return Err(Failure::usage(format!("{}: there is no such file{hint}", path.display())));
            }
            Source::File(path) => (path.display().to_string(), read_file(&path, self.limits)),
        };
        let bytes = bytes.map_err(|error| Failure::in_file(error, &name))?;
        let operand = with_progress("reading", Measure::Nothing, |_| self.read(&name, &bytes))?;
        operand.warnings.iter().for_each(|warning| terminal::warning(&format!("{name}: {warning}")));
        Ok(operand)
    }

    pub fn parse(&self, text: &str) -> Result<Operand> {
        let parsed = self.parser.parse(text)?;
        let description = self.as_asked(parsed.regex.into());
        Ok(Operand {
            name: text.to_owned(),
            description,
            declares_alphabet: false,
            warnings: parsed.note.into_iter().collect(),
        })
    }

    pub fn read(&self, name: &str, bytes: &[u8]) -> Result<Operand> {
        let mut reader =
            Reader::new().parser(self.parser.clone()).lenient(self.options.lenient).limits(self.limits);
        if let Some(format) = self.options.from.or(Format::of_file_name(name)) {
            reader = reader.format(format);
        }
        if let Some(zero) = self.options.att_zero {
            reader = reader.att_zero(zero);
        }
        let document = reader.read(bytes).map_err(|error| Failure::in_file(error, name))?;
        let description = self.as_asked(document.description);
        Ok(Operand {
            name: name.to_owned(),
            description,
            declares_alphabet: document.declares_alphabet,
            warnings: document.warnings,
        })
    }

    fn as_asked(&self, description: Description) -> Description {
        match description {
            Description::Regex(regex) if self.options.search => regex.anywhere().into(),
            other => other,
        }
    }
}

pub fn read_file(path: &Path, limits: Limits) -> std::result::Result<Vec<u8>, Error> {
    let file = File::open(path)?;
    let length = file.metadata()?.len();
    read_all(file, length, limits)
}

/// Reads to the end, or to the quarter of the memory limit that input may take.
pub fn read_all(
    input: impl Read,
    expected_length: u64,
    limits: Limits,
) -> std::result::Result<Vec<u8>, Error> {
    let check =
        |length: u64| limits.check_memory(usize::try_from(length.saturating_mul(4)).unwrap_or(usize::MAX));
    check(expected_length)?;
    let mut bytes = Vec::with_capacity(expected_length as usize + 1);
    input.take(limits.memory() / 4 + 1).read_to_end(&mut bytes)?;
    check(bytes.len() as u64)?;
    Ok(bytes)
}

/// The alphabet that `--alphabet` gives.
pub fn given_alphabet(options: &Options) -> Result<Option<Alphabet>> {
    options
        .alphabet
        .as_ref()
        .map(|text| text.parse().map_err(|error: Error| Failure::in_file(error, "--alphabet")))
        .transpose()
}

/// One description, with the alphabet of the whole command.
pub struct Language {
    pub operand: Operand,
    pub alphabet: Alphabet,
    /// Whether the alphabet is only the symbols that happen to be mentioned.
    pub is_alphabet_inferred: bool,
    pub limits: Limits,
}

impl Language {
    pub fn load(operand: &OsStr, options: &Options) -> Result<Language> {
        Ok(Language::load_all(&[operand], options)?.remove(0))
    }

    pub fn load_all(operands: &[impl AsRef<OsStr>], options: &Options) -> Result<Vec<Language>> {
        if operands.iter().filter(|operand| operand.as_ref() == "-").count() > 1 {
            return Err(Failure::usage("standard input can be only one of the operands"));
        }
        let (given, loader) = (given_alphabet(options)?, Loader::new(options, options.limits())?);
        let operands =
            operands.iter().map(|operand| loader.load(operand.as_ref())).collect::<Result<Vec<_>>>()?;
        if options.search
            && !operands.iter().any(|operand| matches!(operand.description, Description::Regex(_)))
        {
            return Err(Failure::usage("--search changes how a regex is read, and no operand is a regex"));
        }
        let is_alphabet_inferred =
            given.is_none() && !operands.iter().all(|operand| operand.declares_alphabet);
        let mentioned = || {
            operands.iter().map(|operand| operand.description.alphabet()).reduce(|all, more| all.merge(&more))
        };
        let alphabet = given.or_else(mentioned).unwrap_or_default();
        if operands.iter().any(|operand| operand.description.has_any_symbol()) && is_alphabet_inferred {
            if alphabet.is_empty() {
                return Err(Error::NoAlphabet.into());
            }
            terminal::note(&format!(
                "Σ is {alphabet}, the symbols that are mentioned; `--alphabet` changes that"
            ));
        }
        let language = |operand| Language {
            operand,
            alphabet: alphabet.clone(),
            is_alphabet_inferred,
            limits: loader.limits,
        };
        Ok(operands.into_iter().map(language).collect())
    }

    pub fn description(&self) -> &Description {
        &self.operand.description
    }

    pub fn regex(&self) -> Option<&Regex> {
        if let Description::Regex(regex) = self.description() { Some(regex) } else { None }
    }

    /// The notation that a regex for this language prints in.
    pub fn notation(&self) -> Notation {
        self.regex().map_or(Notation::Textbook, Regex::notation)
    }

    pub fn to_nfa(&self) -> Result<Nfa> {
        Ok(with_progress("building the NFA", Measure::Nothing, |_| {
            compile(self.description(), &self.alphabet, self.limits)
        })?)
    }

    /// Like [`to_nfa`](Self::to_nfa), with no copy of an automaton that is ready.
    pub fn into_nfa(self) -> Result<Nfa> {
        match self.operand.description {
            Description::Nfa(nfa) if *nfa.alphabet() == self.alphabet => Ok(nfa),
            _ => self.to_nfa(),
        }
    }
}
