//! The way in for every format.

use super::options::Options;
use super::refusal::Refusal;
use super::tuple;
use super::{
    AttZero, Document, Format, att, decode, detect, dot, fa, grammar, mata, mermaid, notes, re, table, tikz,
};
use crate::syntax::Parser;
use crate::{Error, Limits};

/// Reads a regex or an automaton in any readable [`Format`].
///
/// ```
/// use kleene_nfa::format::{Format, Reader};
///
/// let document = Reader::new().read(b"     a   b\n->*p  q   p\n   q  p   q")?;
/// assert_eq!(document.format, Format::Table);
/// # Ok::<(), kleene_nfa::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    format: Option<Format>,
    searches: bool,
    options: Options,
}

impl Reader {
    /// A reader that finds the format from the content.
    pub fn new() -> Self {
        Reader::default()
    }

    /// Fixes the format.
    #[must_use]
    pub fn format(self, format: Format) -> Self {
        Reader { format: Some(format), ..self }
    }

    /// Sets the parser for a file that holds one regex. The reader's [`limits`](Self::limits) replace its own.
    #[must_use]
    pub fn parser(self, parser: Parser) -> Self {
        Reader { options: Options { parser, ..self.options }, ..self }
    }

    /// Where a JFLAP file almost surely means something other than what JFLAP runs, takes the likely meaning.
    #[must_use]
    pub fn lenient(self, lenient: bool) -> Self {
        Reader { options: Options { lenient, ..self.options }, ..self }
    }

    /// Says what the label `0` means in AT&T text.
    #[must_use]
    pub fn att_zero(self, meaning: AttZero) -> Self {
        Reader { options: Options { att_zero: Some(meaning), ..self.options }, ..self }
    }

    /// Reads a regex as "contains a match".
    #[must_use]
    pub fn search(self, searches: bool) -> Self {
        Reader { searches, ..self }
    }

    /// Reads an automaton whose start mark was forgotten as one with no start state, with a warning, so that it can be marked.
    #[must_use]
    pub fn forgive_missing_start(self, forgives_missing_start: bool) -> Self {
        Reader { options: Options { forgives_missing_start, ..self.options }, ..self }
    }

    /// Reads a subset construction done by hand: a list such as `0,1` or `[A,B]` is one state, which may lack its row.
    #[must_use]
    pub fn sets_as_states(self, is_working: bool) -> Self {
        Reader { options: Options { is_working, ..self.options }, ..self }
    }

    /// Of the automata in a Markdown or LaTeX document, reads the one with this number, counted from 1.
    #[must_use]
    pub fn pick(self, number: usize) -> Self {
        Reader { options: Options { pick: Some(number), ..self.options }, ..self }
    }

    /// Sets the limits.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Reader { options: Options { limits, ..self.options }, ..self }
    }

    /// Reads a text that is known to be a regex.
    ///
    /// # Errors
    /// [`Error::Syntax`] or [`Error::Limit`].
    pub fn read_regex(&self, text: &str) -> Result<Document, Error> {
        let parser = self.options.parser.clone().limits(self.options.limits);
        // Whoever searches for `a.c` means any character.
        let parser = if self.searches && text.contains('.') { parser.prefer_perl(true) } else { parser };
        Ok(self.as_asked(parser.parse(text)?.into()))
    }

    /// Reads a file's bytes in the format of its name's extension, unless a format was fixed.
    ///
    /// # Errors
    /// As for [`read`](Self::read).
    pub fn read_file(&self, name: &str, bytes: &[u8]) -> Result<Document, Error> {
        // A `.py` file may hold a bare dict, which is JSON, so there the content decides.
        let named = Format::of_file_name(name).filter(|&format| format != Format::Python);
        Reader { format: self.format.or(named), ..self.clone() }.read(bytes)
    }

    fn as_asked(&self, mut document: Document) -> Document {
        if let Some(regex) = document.description.as_regex().filter(|_| self.searches) {
            document.description = regex.anywhere().into();
        }
        document
    }

    /// Reads a file's bytes.
    ///
    /// # Errors
    /// [`Error::Read`] or [`Error::Syntax`], with the place and the cause, or [`Error::Limit`].
    pub fn read(&self, bytes: &[u8]) -> Result<Document, Error> {
        // Decoding may make two copies.
        self.options.limits.check_memory(bytes.len().saturating_mul(4))?;
        let decoded = decode(bytes)?;
        let text = decode::plain_spaces(&decoded);
        if text.trim_start().is_empty() && self.format != Some(Format::Att) {
            return Err(Error::unreadable("the file is empty"));
        }
        let may_be_notes = match self.format {
            None => detect::by_its_opening(&text).is_none(),
            Some(Format::Json | Format::Mermaid | Format::Dot) => text.trim_start().starts_with("```"),
            Some(format) => matches!(format, Format::Tikz | Format::Table | Format::Tuple | Format::Grammar),
        };
        if may_be_notes && notes::has_blocks(&text) {
            return notes::read(&text, &self.options).map(|document| self.as_asked(document));
        }
        // A `.tex` file with no picture may hold a regex, a five-tuple or a grammar.
        let given = self.format.filter(|&format| format != Format::Tikz || text.contains(r"\node"));
        let format = given.map_or_else(|| detect::format_of(&text), Ok)?;
        let document = read_as(format, &text, &self.options).map_err(|refusal| match refusal {
            Refusal::NotThisFormat if given.is_none() => Error::unreadable(UNKNOWN),
            Refusal::NotThisFormat => Error::unreadable(table::NO_TABLE),
            Refusal::Faulty(Error::Read { line, message }) if given.is_none() && format != Format::Jff => {
                Error::Read {
                    line,
                    message: format!("{message} (the file was taken for {})", format.in_words()),
                }
            }
            Refusal::Faulty(other) => other,
        })?;
        Ok(self.as_asked(document.read_as(format)))
    }
}

const UNKNOWN: &str = "this is in no format that can be read: it is not one regex on one line, a list of arcs, a transition table, a five-tuple, a grammar or a picture";

pub(super) fn read_as(format: Format, text: &str, options: &Options) -> Result<Document, Refusal> {
    let has_typed_sets =
        options.is_working && matches!(format, Format::Fa | Format::Table | Format::Tsv | Format::Csv);
    let text = &*if has_typed_sets {
        super::quoting::with_braces(text).into()
    } else {
        std::borrow::Cow::Borrowed(text)
    };
    let read = match format {
        Format::Fa => fa::read(text, options),
        Format::Re => re::read(text, options),
        Format::Table | Format::Tsv | Format::Csv => return table::read_with_declarations(text, options),
        Format::Mata => mata::read(text, options.limits),
        Format::Att => att::read(text, options),
        Format::Dot => dot::read(text, options),
        Format::Tikz => tikz::read(text, text, options),
        Format::Mermaid => mermaid::read(text, options),
        Format::Grammar => grammar::read(text, options),
        Format::Tuple => tuple::read(text, options),
        Format::Python => super::python::read(text, options),
        #[cfg(feature = "json")]
        Format::Json => super::json::read(text, options),
        #[cfg(feature = "jflap")]
        Format::Jff => super::jflap::read(text, options),
        other => Err(Error::unreadable(match other {
            Format::Json | Format::Jff => other.needs_feature(),
            _ => format!("the {other} format can be written but not read"),
        })),
    };
    Ok(read?)
}
