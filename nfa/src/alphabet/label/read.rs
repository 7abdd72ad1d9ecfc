//! A label → its symbols and regexes.

use crate::syntax::internal::{is_epsilon, is_epsilon_sign, parse_label};
use crate::syntax::{CharSet, Node, ParseError, Parser, Regex};
use crate::{Alphabet, Error, Letter, Limits, Symbol};

/// One item of a label.
#[derive(Clone, Debug)]
pub(crate) enum Piece {
    Epsilon,
    Symbol(Symbol),
    /// Letters with no sign between them: a name, or letters in a row.
    Word(Regex),
    Regex(Regex),
}

/// `None` is ε.
impl From<Option<Symbol>> for Piece {
    fn from(symbol: Option<Symbol>) -> Piece {
        symbol.map_or(Piece::Epsilon, Piece::Symbol)
    }
}

/// Splits at the commas, and on request the spaces, that are outside quotes and classes.
pub(crate) fn split(text: &str, at_spaces: bool) -> Vec<&str> {
    if text.trim() == "," {
        return vec![","];
    }
    // In `[, ]` the brackets are two letters.
    let stands_alone = |rest: &str| rest.starts_with(", ") || at_spaces && rest.starts_with(' ');
    let last_bracket = text.rfind(']');
    let (mut items, mut start, mut closer) = (Vec::new(), 0, None);
    let mut chars = text.char_indices();
    while let Some((at, c)) = chars.next() {
        match (c, closer) {
            ('\\', _) => _ = chars.next(),
            (_, Some(wanted)) => closer = closer.filter(|_| c != wanted),
            ('"', _) if text[at + 1..].contains('"') => closer = Some('"'),
            ('[', _) if last_bracket > Some(at) && !stands_alone(&text[at + 1..]) => closer = Some(']'),
            _ if c == ',' || at_spaces && c.is_whitespace() => {
                items.push(text[start..at].trim());
                start = at + c.len_utf8();
            }
            _ => {}
        }
    }
    items.push(text[start..].trim());
    items.retain(|item| !item.is_empty());
    items
}

/// Reads one item. A lone sign such as `+` is no regex, so it is a letter.
pub(crate) fn read_piece(text: &str, limits: Limits) -> Result<Piece, ParseError> {
    read_piece_with(text, &Parser::new().limits(limits))
}

fn read_piece_with(text: &str, parser: &Parser) -> Result<Piece, ParseError> {
    if is_epsilon(text) {
        return Ok(Piece::Epsilon);
    }
    if let Letter::Char(c) = Letter::from(text)
        && c.is_ascii()
    {
        return Ok(Piece::Symbol(c.into()));
    }
    if let Some(range) = bare_range(text) {
        return Ok(Piece::Symbol(Symbol::Chars(range)));
    }
    let regex = parse_label(parser, text)?;
    Ok(match regex.node(regex.root()) {
        Node::Epsilon => Piece::Epsilon,
        root => match Symbol::of_leaf(root) {
            Some(symbol) => Piece::Symbol(symbol),
            None if is_word(text) => Piece::Word(regex),
            None => Piece::Regex(regex),
        },
    })
}

/// Reads a whole label. A bare word is a named symbol if the declared alphabet has that name.
pub(crate) fn read(text: &str, declared: Option<&Alphabet>, limits: Limits) -> Result<Vec<Piece>, Error> {
    // Most labels have no sign whose meaning depends on the alphabet, and listing its letters takes time.
    let letters = match declared {
        Some(alphabet) if !text.is_ascii() || text.contains(r"\neg") => alphabet.characters(),
        _ => CharSet::default(),
    };
    let parser = Parser::new().letters(letters).limits(limits);
    let piece = |item: &str| match declared.and_then(|alphabet| alphabet.id_of(&item.into())) {
        Some(_) if is_word(item) && !is_epsilon(item) => Ok(Piece::Symbol(item.into())),
        _ => Ok(read_piece_with(item, &parser)?),
    };
    let items = split(text, false);
    if items.is_empty() {
        return Err(Error::unreadable("there is no symbol; write ε for an arc that reads nothing"));
    }
    items.into_iter().map(piece).collect()
}

/// Reads an item where no regex is expected, so that any word is a name. `None` is ε.
pub(crate) fn read_symbol(text: &str) -> Option<Symbol> {
    match read_piece(text, Limits::default()) {
        Ok(Piece::Epsilon) => None,
        Ok(Piece::Symbol(symbol)) => Some(symbol),
        _ => Some(text.into()),
    }
}

/// The characters of `a-z` or `0-9`, which people write without brackets.
pub(crate) fn bare_range(text: &str) -> Option<CharSet> {
    let &[low, b'-', high] = text.as_bytes() else { return None };
    let are_alike = [u8::is_ascii_digit, u8::is_ascii_lowercase, u8::is_ascii_uppercase]
        .iter()
        .any(|is| is(&low) && is(&high));
    (are_alike && low < high).then(|| (char::from(low)..=char::from(high)).into())
}

/// Whether the text is two or more letters that could be a name.
pub(crate) fn is_word(text: &str) -> bool {
    text.chars().nth(1).is_some()
        && bare_range(text).is_none()
        && text
            .chars()
            .all(|c| (c.is_alphanumeric() || "_-".contains(c)) && !is_epsilon_sign(c) && !"φϕΣ".contains(c))
}
