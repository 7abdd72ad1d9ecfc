//! Operands: which are regexes and which are files, and how each is read.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use kleene_gnfa::Limits;
use kleene_gnfa::nfa::Description;
use kleene_gnfa::nfa::format::{Format, Reader};
use kleene_gnfa::syntax::{Notation, Parser};

use crate::args::Options;
use crate::failure::{Failure, Result};
use crate::input::{read_all, read_file};
use crate::progress::{Measure, with_progress};
use crate::terminal;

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
