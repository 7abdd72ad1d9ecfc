//! What the text of a regex has and its tree does not.

use super::Regex;
use crate::Engine;
use crate::parse::Flags;

/// The text that a regex was read from.
#[derive(Debug)]
pub struct Written {
    /// The text. Of a literal, it is what stands between the slashes.
    pub text: String,
    /// Whether some group captures.
    pub captures: bool,
    /// Whether some group has a name.
    pub has_names: bool,
    /// Whether some quantifier is lazy.
    pub has_laziness: bool,
    /// Those that were given apart from the text.
    pub(crate) flags: Flags,
}

impl Written {
    pub(crate) fn new(text: &str, flags: Flags) -> Written {
        Written { text: text.to_owned(), captures: false, has_names: false, has_laziness: false, flags }
    }

    /// `None` for a regex that was not read from text.
    pub fn of(regex: &Regex) -> Option<&Written> {
        regex.written.as_deref()
    }

    /// Whether flags were given apart from the text.
    pub fn has_outer_flags(&self) -> bool {
        self.flags.has_any()
    }

    /// The engine that it was read for.
    pub fn engine(&self) -> Option<Engine> {
        self.flags.engine
    }
}

impl Regex {
    /// The text that a regex in Perl notation was read from, which its [spans](Self::span) point into.
    pub fn source(&self) -> Option<&str> {
        self.written.as_ref().map(|written| written.text.as_str())
    }

    pub(crate) fn written_as(self, written: Written) -> Regex {
        Regex { written: Some(written.into()), ..self }
    }
}
