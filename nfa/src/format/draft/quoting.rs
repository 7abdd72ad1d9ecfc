//! State names in the text formats: bare where that is safe, and otherwise in double quotes.

use std::borrow::Cow;

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while_m_n};
use nom::character::complete::{char, none_of, one_of};
use nom::combinator::value;
use nom::multi::fold_many0;
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};

use crate::syntax::internal::{escaped, quoted};

/// The name as it is, if no format could take it for anything else, or else in quotes.
pub(in crate::format) fn name_token(name: &str) -> Cow<'_, str> {
    let is_simple = |c: char| c.is_ascii_alphanumeric() || c == '_';
    if !name.is_empty() && name.chars().all(is_simple) {
        return name.into();
    }
    let mut depth = 0usize;
    let is_safe = |(at, c): (usize, char)| match c {
        '{' => {
            depth += 1;
            depth > 1 || at == 0
        }
        '}' if depth > 0 => {
            depth -= 1;
            depth > 0 || at + 1 == name.len()
        }
        ',' => depth > 0,
        '\'' | '.' | '-' => at > 0,
        _ => is_simple(c) || !c.is_ascii() && !"→⟶⇒∗–—".contains(c),
    };
    let is_bare = !name.is_empty() && name.char_indices().all(is_safe) && depth == 0 && escaped(name) == name;
    if is_bare { name.into() } else { quoted(name).into() }
}

/// Reads a name in double quotes.
pub(in crate::format) fn quoted_name(input: &str) -> IResult<&str, String> {
    let hexadecimal = |fewest, most| {
        take_while_m_n(fewest, most, |c: char| c.is_ascii_hexdigit())
            .map_opt(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?))
    };
    let escape = alt((
        one_of("\\\""),
        value('\n', char('n')),
        value('\r', char('r')),
        value('\t', char('t')),
        preceded(char('x'), hexadecimal(2, 2)),
        delimited(tag("u{"), hexadecimal(1, 6), char('}')),
        preceded(char('u'), hexadecimal(4, 4)),
    ));
    let characters =
        fold_many0(alt((preceded(char('\\'), escape), none_of("\""))), String::new, |mut name, c| {
            name.push(c);
            name
        });
    delimited(char('"'), characters, char('"')).parse(input)
}

/// The name that a token stands for.
pub(in crate::format) fn unquoted(token: &str) -> Cow<'_, str> {
    match token.starts_with('"').then(|| quoted_name(token)) {
        Some(Ok(("", name))) => name.into(),
        _ => token.into(),
    }
}

/// Splits at the separators that are outside quotes and braces. Each token comes with its byte offset.
pub(in crate::format) fn tokens(
    text: &str,
    is_separator: impl Fn(char) -> bool,
) -> impl Iterator<Item = (usize, &str)> {
    let mut position = 0;
    std::iter::from_fn(move || {
        let start = position + text[position..].find(|c| !is_separator(c))?;
        let mut depth = 0usize;
        position = start;
        while let Some(c) = text[position..].chars().next().filter(|&c| depth > 0 || !is_separator(c)) {
            position = match c {
                '"' => {
                    quoted_name(&text[position..]).map_or(position + 1, |(rest, _)| text.len() - rest.len())
                }
                _ => position + c.len_utf8(),
            };
            depth = if c == '{' { depth + 1 } else { depth.saturating_sub(usize::from(c == '}')) };
        }
        Some((start, &text[start..position]))
    })
}

/// The names in a list such as `q0, q1` or `{1,2} "two words"`, with their quotes.
pub(in crate::format) fn list(text: &str) -> impl Iterator<Item = &str> {
    tokens(text, |c| c == ',' || c.is_whitespace()).map(|(_, token)| token)
}

/// What stands between a pair of braces.
pub(in crate::format) fn inside_braces(token: &str) -> Option<&str> {
    token.strip_prefix('{')?.strip_suffix('}')
}

/// The text with braces in place of the square brackets round each list, such as `[A,B]`. A range keeps its own.
pub(in crate::format) fn with_braces(text: &str) -> String {
    let mut pieces = text.split('[');
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |done, piece| match piece.split_once(']') {
        Some((list, rest)) if !list.contains(['-', '\n', '"', '\\', '^']) => {
            done + &format!("{{{list}}}{rest}")
        }
        _ => done + "[" + piece,
    })
}
