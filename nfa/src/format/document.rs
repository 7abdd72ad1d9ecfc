//! What every format's reader gives back.

use super::Format;
use crate::syntax::{Note, Parsed};
use crate::{Alphabet, Description, Error};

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
    /// One line for each place where the file may not mean what it says: the [`notes`](Self::notes), as text.
    pub warnings: Vec<String>,
    /// The same warnings, with their remedies as data.
    pub notes: Vec<Note>,
    pub(crate) is_a_grammar: bool,
    /// What a line `Σ = …` lists. A regex has no alphabet of its own to keep it in.
    pub(super) listed_symbols: Option<Alphabet>,
}

/// What a format's module returns. The reader fills in the format.
pub(super) type Read = Result<Document, Error>;

impl Document {
    /// The symbols that it declares or mentions.
    pub(crate) fn alphabet(&self) -> Alphabet {
        let mentioned = self.description.alphabet();
        match &self.listed_symbols {
            Some(listed) => listed.merge(&mentioned),
            None => mentioned,
        }
    }

    pub(super) fn read_as(self, format: Format) -> Document {
        Document { format, is_a_grammar: self.is_a_grammar || format == Format::Grammar, ..self }
    }

    #[cfg(feature = "jflap")]
    pub(super) fn of_a_grammar(self) -> Document {
        Document { is_a_grammar: true, ..self }
    }

    pub(super) fn with_notes(mut self, notes: impl IntoIterator<Item = Note>) -> Document {
        self.notes.extend(notes);
        Document { warnings: self.notes.iter().map(Note::to_string).collect(), ..self }
    }

    pub(super) fn new(description: impl Into<Description>, notes: Vec<Note>) -> Document {
        let warnings = notes.iter().map(Note::to_string).collect();
        Document {
            description: description.into(),
            format: Format::Fa,
            declares_alphabet: false,
            warnings,
            notes,
            is_a_grammar: false,
            listed_symbols: None,
        }
    }
}

/// A regex that was read from text, with the parser's notes.
impl From<Parsed> for Document {
    fn from(parsed: Parsed) -> Document {
        Document { format: Format::Re, ..Document::new(parsed.regex, parsed.notes) }
    }
}

/// A description that was made in code. An automaton declares its alphabet.
impl From<Description> for Document {
    fn from(description: Description) -> Document {
        let is_regex = description.as_regex().is_some();
        let format = if is_regex { Format::Re } else { Format::Fa };
        Document { format, declares_alphabet: !is_regex, ..Document::new(description, Vec::new()) }
    }
}
