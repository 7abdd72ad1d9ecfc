//! What a reader passed over. If no state accepts, that may be where the accepting states were named.

use super::{Draft, shortened};
use crate::Error;

/// A part of a text that adds nothing to the automaton.
pub(in crate::format) enum Skipped<'a> {
    /// Text that the format has no meaning for.
    Text(&'a str),
    /// A line above a table's header.
    Title(&'a str),
    /// A table's column, by its heading.
    Column(&'a str),
    /// An arrow in a picture, by the words that it comes from.
    Remark(&'a str),
    /// A line in a picture, neither of whose ends is a state.
    LooseLine,
}

impl Skipped<'_> {
    fn in_words(&self) -> String {
        match self {
            Skipped::Text(text) => format!("`{}` is not understood, and is skipped", shortened(text)),
            Skipped::Title(text) => format!("`{}` is taken for a title, and skipped", shortened(text)),
            Skipped::Column(heading) => {
                format!("the column `{}` is taken for remarks, and skipped", shortened(heading))
            }
            Skipped::Remark(source) => {
                format!("the arrow from `{}` is taken for a remark, and skipped", shortened(source))
            }
            Skipped::LooseLine => "this line touches no state, so it is skipped".to_owned(),
        }
    }
}

impl Draft {
    /// Records a skipped part, with a warning.
    pub fn skip(&mut self, line: usize, part: Skipped) {
        self.warn(|_| format!("line {line}: {}", part.in_words()));
        self.skip_quietly(line, part);
    }

    /// Records a skipped part that is too usual to deserve a warning.
    pub fn skip_quietly(&mut self, line: usize, part: Skipped) {
        if self.skipped.len() < MOST_NAMED {
            self.skipped.push((line, part.in_words()));
        }
    }

    /// For an automaton that accepts nothing, which is believed only of a text that was read whole.
    pub fn require_nothing_skipped(&self) -> Result<(), Error> {
        let Some(((line, first), others)) = self.skipped.split_first() else { return Ok(()) };
        let others = String::from_iter(others.iter().map(|(line, part)| format!("; on line {line}, {part}")));
        let why = "what is left accepts no word, so something that matters may have been missed";
        Err(Error::at(*line, format!("{first}{others}; {why}")))
    }
}

/// How many skipped parts an error names.
const MOST_NAMED: usize = 4;
