//! Quick looks at a text whose notation is not known yet.

use crate::CharSet;

/// A character, and whether a backslash stands before it. `at` is where the two start.
#[derive(Clone, Copy)]
pub(super) struct Unit {
    pub at: usize,
    pub c: char,
    pub is_escaped: bool,
}

pub(super) fn units(text: &str) -> impl Iterator<Item = Unit> {
    let mut chars = text.char_indices();
    std::iter::from_fn(move || {
        let (at, c) = chars.next()?;
        let escaped = if c == '\\' { chars.next() } else { None };
        Some(Unit { at, c: escaped.map_or(c, |(_, c)| c), is_escaped: escaped.is_some() })
    })
}

/// The units that may be operators: those that are not inside a class or between quotes.
pub(super) fn outer_units(text: &str) -> impl Iterator<Item = Unit> {
    let mut closer = None;
    units(text).filter(move |unit| {
        let is_outside = closer.is_none();
        match (unit.c, closer) {
            _ if unit.is_escaped => {}
            ('[', None) => closer = Some(']'),
            ('"', None) => closer = Some('"'),
            (c, Some(wanted)) if c == wanted => closer = None,
            _ => {}
        }
        is_outside
    })
}

/// Whether the text has `$` or a class, which programmers write all the time and courses hardly ever.
pub(super) fn has_perl_class(text: &str) -> bool {
    text.contains(['[', '$']) || has_shorthand(text)
}

pub(super) fn has_shorthand(text: &str) -> bool {
    [r"\d", r"\w", r"\s"].iter().any(|class| text.contains(class))
}

/// The pieces between the separators that are not escaped, in a class or between quotes.
pub fn split_outside_quotes(text: &str, separator: char) -> Vec<&str> {
    let cuts = outer_units(text).filter(|unit| unit.c == separator && !unit.is_escaped).map(|unit| unit.at);
    let mut start = 0;
    let piece = |end: usize| &text[std::mem::replace(&mut start, end + separator.len_utf8())..end];
    cuts.chain([text.len()]).map(piece).collect()
}

/// Whether a word is more likely a name, such as `coin`, than a word of an exercise, such as `abba`, which has few letters.
pub(super) fn looks_like_a_name(word: &str) -> bool {
    let letters = CharSet::from_iter(word.chars().filter(|c| c.is_alphabetic()));
    letters.iter().count() >= 3 && word.chars().all(|c| c.is_alphanumeric() || "_-".contains(c))
}
