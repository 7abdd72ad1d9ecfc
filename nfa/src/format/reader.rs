//! The way in for every format.

use super::{AttZero, Format, att, decode, detect, dot, fa, mata, re, table};
use crate::syntax::Parser;
use crate::{Description, Error, Limits};

/// What a file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Document {
    /// The regex or automaton.
    pub description: Description,
    /// The format that it was read as.
    pub format: Format,
    /// Whether the file lists its alphabet, which otherwise is just the symbols that it uses.
    pub declares_alphabet: bool,
    /// One line for each place where the file may not mean what it says. It is worded for a user of
    /// the `kleene` command, whose flags have the names of the [`Reader`]'s options.
    pub warnings: Vec<String>,
}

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
    pub(super) parser: Parser,
    #[cfg_attr(not(feature = "jflap"), expect(dead_code, reason = "only JFLAP files have two readings"))]
    pub(super) lenient: bool,
    pub(super) att_zero: Option<AttZero>,
    pub(super) limits: Limits,
}

/// What a format's module returns. The reader fills in the format.
pub(super) type Read = Result<Document, Error>;

impl Document {
    pub(super) fn new(description: impl Into<Description>, warnings: Vec<String>) -> Document {
        Document { description: description.into(), format: Format::Fa, declares_alphabet: false, warnings }
    }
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
        Reader { parser, ..self }
    }

    /// Where a JFLAP file almost surely means something other than what JFLAP runs, takes the likely meaning.
    #[must_use]
    pub fn lenient(self, lenient: bool) -> Self {
        Reader { lenient, ..self }
    }

    /// Says what the label `0` means in AT&T text.
    #[must_use]
    pub fn att_zero(self, meaning: AttZero) -> Self {
        Reader { att_zero: Some(meaning), ..self }
    }

    /// Sets the limits.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Reader { limits, ..self }
    }

    /// Reads a file's bytes.
    pub fn read(&self, bytes: &[u8]) -> Result<Document, Error> {
        // Decoding may make two copies.
        self.limits.check_memory(bytes.len().saturating_mul(4))?;
        let decoded = decode(bytes)?;
        let text = decode::plain_spaces(&decoded);
        if text.trim_start().is_empty() && self.format != Some(Format::Att) {
            return Err(Error::unreadable("the file is empty"));
        }
        let format = self.format.unwrap_or_else(|| detect::format_of(&text));
        let document = match format {
            Format::Fa => fa::read(&text, self.limits),
            Format::Re => re::read(&text, self),
            Format::Table | Format::Tsv | Format::Csv => table::read(&text, self.limits),
            Format::Mata => mata::read(&text, self.limits),
            Format::Att => att::read(&text, self),
            Format::Dot => dot::read(&text, self.limits),
            #[cfg(feature = "json")]
            Format::Json => super::json::read(&text, self.limits),
            #[cfg(feature = "jflap")]
            Format::Jff => super::jflap::read(&text, self),
            other => Err(Error::unreadable(match other {
                Format::Json | Format::Jff => other.needs_feature(),
                _ => format!("the {other} format can be written but not read"),
            })),
        }?;
        Ok(Document { format, ..document })
    }
}
