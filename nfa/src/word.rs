//! Words, over characters and named symbols alike.

use std::fmt;
use std::sync::Arc;

use crate::Symbol;
use crate::syntax::internal::escaped;

/// One place of a word.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Letter {
    /// A character.
    Char(char),
    /// A symbol whose name has two or more characters.
    Named(Arc<str>),
}

/// The letter with this spelling: a character if it is one, or else a name.
impl From<&str> for Letter {
    fn from(spelling: &str) -> Letter {
        let mut chars = spelling.chars();
        match (chars.next(), chars.next()) {
            (Some(only), None) => Letter::Char(only),
            _ => Letter::Named(spelling.into()),
        }
    }
}

impl From<Letter> for Symbol {
    fn from(letter: Letter) -> Symbol {
        match letter {
            Letter::Char(c) => c.into(),
            Letter::Named(name) => Symbol::Named(name),
        }
    }
}

impl fmt::Display for Letter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Letter::Char(c) => c.fmt(f),
            Letter::Named(name) => name.fmt(f),
        }
    }
}

/// A word. It displays as the text that `accepts` takes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Word {
    letters: Vec<Letter>,
    spaced: bool,
}

impl Word {
    #[doc(hidden)]
    pub fn new(letters: Vec<Letter>, spaced: bool) -> Word {
        Word { letters, spaced }
    }

    /// The letters, in order.
    pub fn letters(&self) -> &[Letter] {
        &self.letters
    }

    /// Whether the word is over named symbols, so that spaces separate its letters.
    pub fn is_spaced(&self) -> bool {
        self.spaced
    }

    /// The word on one line, with an escape such as `\n` for each character that would not show.
    pub fn escaped(&self) -> String {
        escaped(&self.to_string())
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (place, letter) in self.letters.iter().enumerate() {
            write!(f, "{}{letter}", if self.spaced && place > 0 { " " } else { "" })?;
        }
        Ok(())
    }
}
