//! What JFLAP makes of an arc's label, and what its author probably meant.

use crate::alphabet::label::{Piece, Style, is_epsilon, plain, read_written};
use crate::syntax::{CharSet, Notation, Note, Regex, Remedy};
use crate::{Error, Symbol};

/// How the versions differ.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    /// Versions 4 to 7: a space is a symbol, and `[` starts a range.
    Classic,
    /// A space only separates symbols.
    Version8,
}

/// The end of a warning: what lenient reading has done, or else what it would do.
pub(super) fn outcome(is_lenient: bool, has_done: &str, would_do: &str) -> Note {
    if is_lenient {
        Note::new(has_done)
    } else {
        Note::default().remedy(Remedy::Lenient).then(" ").then(would_do)
    }
}

/// A label that almost surely means something other than what JFLAP runs.
pub(super) struct Doubt {
    /// How JFLAP reads it.
    pub runs_as: String,
    pub likely: Vec<Piece>,
    /// The likely meaning, in words.
    pub means: &'static str,
}

pub(super) fn letters_in_a_row(letters: impl Iterator<Item = char>) -> Piece {
    let letters: Vec<char> = letters.collect();
    match *letters {
        [] => Piece::Epsilon,
        [only] => Piece::Symbol(only.into()),
        _ => Piece::Regex(Regex::concat(letters)),
    }
}

fn range(set: CharSet) -> Vec<Piece> {
    (!set.is_empty()).then_some(Piece::Symbol(Symbol::Chars(set))).into_iter().collect()
}

/// The label as JFLAP runs it.
pub(super) fn as_run(label: &str, dialect: Dialect) -> Result<Vec<Piece>, Error> {
    match (dialect, label.split_once('[')) {
        (Dialect::Version8, _) => Ok(vec![letters_in_a_row(label.chars().filter(|&c| c != ' '))]),
        (Dialect::Classic, None) => Ok(vec![letters_in_a_row(label.chars())]),
        (Dialect::Classic, Some((_, after))) => match (after.chars().next(), after.chars().nth(2)) {
            (Some(low), Some(high)) => Ok(range((low..=high).into())),
            _ => Err(Error::unreadable(
                "JFLAP takes `[` to start a range such as [a-z], and fails with fewer than three characters after it",
            )),
        },
    }
}

pub(super) fn doubt(label: &str, dialect: Dialect) -> Option<Doubt> {
    let trimmed = label.trim();
    let chars: Vec<char> = trimmed.chars().take(6).collect();
    let item = |item: &str| {
        if is_epsilon(item.trim()) { Piece::Epsilon } else { letters_in_a_row(item.trim().chars()) }
    };
    let has_letters = trimmed.contains(char::is_alphanumeric);
    if dialect == Dialect::Classic && trimmed == "[" {
        return Some(Doubt {
            runs_as: "the start of a range".to_owned(),
            likely: vec![Piece::Symbol('['.into())],
            means: "the bracket itself",
        });
    } else if dialect == Dialect::Classic && label.contains('[') {
        let is_plain_range = matches!(*chars, ['[', low, '-', high, ']'] if low <= high);
        let runs_as = format!(
            "one character of {}",
            as_run(label, dialect).ok()?.iter().find_map(set_of).unwrap_or_default()
        );
        let regex = Regex::parse(trimmed, Notation::Textbook).ok().filter(|_| !is_plain_range)?;
        let likely = Symbol::of_leaf(regex.node(regex.root())).map_or(Piece::Regex(regex), Piece::Symbol);
        return Some(Doubt { runs_as, likely: vec![likely], means: "the whole class" });
    }
    let (likely, means) = match *chars {
        _ if is_epsilon(trimmed) => (vec![Piece::Epsilon], "the empty word"),
        [low, '-', high] | [low, '.', '.', high] if low < high && low.is_alphanumeric() => {
            (range((low..=high).into()), "a range")
        }
        _ if trimmed.len() > 1 && trimmed.contains(',') && trimmed.contains(|c| c != ',') => (
            crate::format::draft::quoting::inside_braces(trimmed)
                .unwrap_or(trimmed)
                .split(',')
                .filter(|part| !part.trim().is_empty())
                .map(item)
                .collect(),
            "a choice of symbols",
        ),
        _ if has_letters
            && trimmed.contains(['/', ';'])
            && trimmed.split(['/', ';']).all(|part| !part.trim().is_empty()) =>
        {
            (trimmed.split(['/', ';']).map(item).collect(), "a choice of symbols")
        }
        _ if has_letters
            && (trimmed.contains(" or ")
                || plain(trimmed) != trimmed
                || trimmed.starts_with('{') && trimmed.ends_with('}')) =>
        {
            (read_written(trimmed, Style::default()).ok()?.0, "the symbols that it shows")
        }
        _ if has_letters && trimmed.contains(['+', '|', '*', '∪']) => {
            (vec![Piece::Regex(Regex::parse(trimmed, Notation::Textbook).ok()?)], "a regex")
        }
        _ if dialect == Dialect::Classic && label.contains(char::is_whitespace) => {
            (vec![letters_in_a_row(label.chars().filter(|c| !c.is_whitespace()))], "the same without spaces")
        }
        _ => return None,
    };
    let count = label.chars().filter(|&c| dialect == Dialect::Classic || c != ' ').count();
    let runs_as =
        if count == 1 { "an ordinary symbol".to_owned() } else { format!("{count} characters in a row") };
    Some(Doubt { runs_as, likely, means })
}

fn set_of(piece: &Piece) -> Option<CharSet> {
    if let Piece::Symbol(Symbol::Chars(set)) = piece { Some(set.clone()) } else { None }
}
