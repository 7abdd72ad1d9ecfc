//! Operands: which are regexes and which are files, and how each is read.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use kleene_gnfa::Limits;
use kleene_gnfa::nfa::format::{self, Document, Reader};
use kleene_gnfa::syntax::{Notation, Parser};

use crate::args::Options;
use crate::failure::{Failure, Result};
use crate::input::{read_all, read_file};
use crate::progress::with_progress;
use crate::terminal;
use crate::wording::flag;

pub enum Source {
    Regex(String),
    File(PathBuf),
    StandardInput,
}

impl Source {
    pub fn of(operand: &OsStr, options: &Options) -> Source {
        let Some(text) = operand.to_str() else { return Source::File(operand.into()) };
        let is_file = |path: &str| Path::new(path).metadata().is_ok_and(|found| !found.is_dir());
        match format::Operand::of(text, is_file) {
            _ if text == "-" => Source::StandardInput,
            format::Operand::File(path) => Source::File(path.into()),
            // With --from, a file that exists is surely what is meant.
            format::Operand::Regex(regex) if regex == text && options.from.is_some() && is_file(text) => {
                Source::File(text.into())
            }
            format::Operand::Regex(regex) => Source::Regex(regex.to_owned()),
        }
    }
}

/// A description of a language, as it was read.
pub struct Operand {
    /// The file's name, or the regex's text.
    pub name: String,
    pub document: Document,
}

/// Reads operands as the options say.
pub struct Loader<'a> {
    options: &'a Options,
    pub parser: Parser,
    pub reader: Reader,
    pub limits: Limits,
}

impl<'a> Loader<'a> {
    pub fn new(options: &'a Options, limits: Limits) -> Result<Self> {
        let mut parser = Parser::new()
            .limits(limits)
            .flags(options.flags.as_deref().unwrap_or(""))?
            .flags(if options.unicode { "u" } else { "" })?;
        parser = options.engine.into_iter().fold(parser, Parser::engine);
        if let Some(alphabet) = crate::language::given_alphabet(options)? {
            parser = parser.letters(alphabet.characters());
        }
        if let Some(notation) = options.notation() {
            if notation != Notation::Perl && options.flags.is_some() {
                return Err(Failure::usage(format!(
                    "--flags is for perl notation, and --syntax is {notation}"
                )));
            }
            parser = parser.notation(notation);
        }
        let reader = Reader::new()
            .parser(parser.clone())
            .lenient(options.lenient)
            .search(options.search)
            .limits(limits);
        let reader = options
            .pick
            .into_iter()
            .fold(options.from.into_iter().fold(reader, Reader::format), Reader::pick);
        Ok(Loader {
            options,
            parser,
            reader: options.att_zero.into_iter().fold(reader, Reader::att_zero),
            limits,
        })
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
                let document = self.reader.read_regex(&text)?;
                terminal::notes(&document.notes);
                return Ok(Operand { name: text, document });
            }
            Source::StandardInput => self.standard_input()?,
            Source::File(path) => self.file(&path)?,
        };
        let document = with_progress("reading", |_| self.reader.read_file(&name, &bytes))
            .map_err(|error| Failure::in_file(error, &name))?;
        document.notes.iter().for_each(|note| terminal::warning(&format!("{name}: {}", note.worded(flag))));
        Ok(Operand { name, document })
    }

    /// Its name in messages, and its bytes.
    pub fn standard_input(&self) -> Result<(String, Vec<u8>)> {
        let name = "standard input";
        let bytes = read_all(std::io::stdin().lock(), 0, self.limits);
        Ok((name.to_owned(), bytes.map_err(|error| Failure::in_file(error, name))?))
    }

    /// Likewise for a file.
    pub fn file(&self, path: &Path) -> Result<(String, Vec<u8>)> {
        let name = path.display().to_string();
        if !path.exists() {
            let may_be_a_regex = name.contains(['*', '\\', '(', '[', '|', '+']);
            let hint = if may_be_a_regex { "; for a regex, put re: before it" } else { "" };
            return Err(Failure::usage(format!("{name}: there is no such file{hint}")));
        }
        let bytes = read_file(path, self.limits).map_err(|error| Failure::in_file(error, &name))?;
        Ok((name, bytes))
    }
}
