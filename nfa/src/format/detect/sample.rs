//! The part of a text that the rules look at.

use crate::format::draft::lines::lines;

/// Enough to get past any heading, and few enough that a large file is read only once.
const MOST_LINES: usize = 200;

pub(super) struct Sample<'a> {
    /// The whole text.
    pub text: &'a str,
    /// Its first lines that are not blank, trimmed.
    pub lines: Vec<&'a str>,
}

impl<'a> Sample<'a> {
    pub fn of(text: &'a str) -> Sample<'a> {
        Sample { text, lines: lines(text).map(|(_, line)| line).take(MOST_LINES).collect() }
    }

    /// The lines that are not comments.
    pub fn content(&self) -> impl Iterator<Item = &'a str> + '_ {
        self.lines.iter().copied().filter(|line| !line.starts_with('#'))
    }

    pub fn has_several_lines(&self) -> bool {
        self.lines.len() > 1
    }

    /// Whether the text starts so, in any letter case.
    pub fn opens_with(&self, opening: &str) -> bool {
        self.text.trim_start().get(..opening.len()).is_some_and(|own| own.eq_ignore_ascii_case(opening))
    }
}
