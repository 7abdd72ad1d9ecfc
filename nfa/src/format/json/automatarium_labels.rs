//! What an arc of Automatarium reads: any one of its characters and ranges, or after `!` any character but those.

use crate::alphabet::label::Piece;
use crate::format::document::Read;
use crate::format::draft::{Draft, shortened};
use crate::syntax::CharSet;
use crate::{Error, Symbol};

/// The order of Automatarium's ranges, which is not that of ASCII: `[a-Z]` is every letter.
const RANGE_ORDER: &str = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// Each label of the draft is in quotes. `or_sign` is what the project shows between the choices of a label.
pub(super) fn finish(mut draft: Draft, or_sign: Option<&str>) -> Read {
    let exclusion = draft.labels().map(unquoted).find(|read| after_not(read).is_some()).map(shortened);
    if let Some(read) = exclusion {
        draft.warn(|_| {
            format!(
                "Automatarium has no alphabet, so `{read}` reads every other character there is, unless an alphabet is given"
            )
        });
    }
    draft.finish(|label| match after_not(unquoted(label)) {
        Some(listed) => Ok(vec![Piece::Symbol(Symbol::Chars(excluded(listed)?.complement()))]),
        None => choices(unquoted(label), or_sign),
    })
}

fn unquoted(label: &str) -> &str {
    &label[1..label.len() - 1]
}

/// What follows an opening `!`. Alone, that sign is a letter.
fn after_not(read: &str) -> Option<&str> {
    read.strip_prefix('!').filter(|rest| !rest.is_empty())
}

/// The range that a text starts with, such as `[a-f]`, and the rest of the text.
fn range(text: &str) -> Result<Option<(CharSet, &str)>, Error> {
    let Some(&[b'[', first, b'-', last, b']']) = text.as_bytes().first_chunk() else { return Ok(None) };
    let [first, last] = [first, last].map(|end| RANGE_ORDER.find(char::from(end)));
    match first.zip(last) {
        Some((first, last)) if first <= last => {
            Ok(Some((RANGE_ORDER[first..=last].chars().collect(), &text[5..])))
        }
        _ => Err(Error::unreadable("a range of Automatarium must run forwards in the order 0-9, a-z, A-Z")),
    }
}

fn choices(read: &str, or_sign: Option<&str>) -> Result<Vec<Piece>, Error> {
    if read.len() > 1 && read.trim_end_matches('!').contains('!') {
        return Err(Error::unreadable("`!` follows another symbol; give it an arc of its own"));
    }
    let (mut rest, mut pieces) = (read, Vec::new());
    while let Some(first) = rest.chars().next() {
        if let Some((characters, after)) = range(rest)? {
            pieces.push(Piece::Symbol(Symbol::Chars(characters)));
            rest = after;
            continue;
        }
        let item;
        (item, rest) = rest.split_at(first.len_utf8());
        let is_a_separator = item != read && (first.is_whitespace() || Some(item) == or_sign);
        if !is_a_separator {
            pieces.push(Piece::Symbol(first.into()));
        }
    }
    Ok(if pieces.is_empty() { vec![Piece::Epsilon] } else { pieces })
}

/// The characters that `!a`, `!(a&b)` or `![a-c]` leaves out, from the text after the `!`.
fn excluded(listed: &str) -> Result<CharSet, Error> {
    if let Some((characters, "")) = range(listed)? {
        return Ok(characters);
    }
    let inside = |open: char, close: char| listed.strip_prefix(open)?.strip_suffix(close);
    let characters = match (inside('(', ')'), inside('[', ']')) {
        (Some(list), _) if !list.split('&').any(str::is_empty) && !list.contains(')') => {
            list.replace('&', "")
        }
        // Brackets that hold no single range are left out too, as letters.
        (_, Some(list)) if !list.is_empty() && !list.contains(['-', '[', ']']) => listed.replace(' ', ""),
        _ if listed == "("
            || !listed.contains(['(', ')', '[', ']']) && (listed == "." || !listed.starts_with('.')) =>
        {
            listed.to_owned()
        }
        _ => {
            return Err(Error::unreadable(
                "Automatarium's `!` is read in the forms `!a`, `!(a&b)` and `![a-c]`",
            ));
        }
    };
    Ok(characters.chars().collect())
}
