//! The notation of JFLAP's regex files: only `+ * ( )` are operators, and `!` or `λ` is the empty word.

use super::fault::{Fault, Place};
use super::nesting::{Nesting, Token};
use crate::{Limits, Node, Notation, Regex};

pub(super) fn parse(text: &str, limits: Limits) -> Result<Regex, Fault> {
    if text.is_empty() {
        return Err(
            Place::first_of(text).fault("the expression is empty; JFLAP writes the empty word as `!`")
        );
    }
    let mut nesting = Nesting::new(text, limits);
    let mut previous = None;
    for (at, sign) in text.char_indices() {
        let place = Place::first_of(&text[at..]);
        let next = text[at + sign.len_utf8()..].chars().next();
        let starts_branch = matches!(previous, None | Some('(' | '+'));
        let token = match sign {
            '(' => Token::Open(None),
            ')' => Token::Close,
            '*' => Token::Repeat(0, None),
            '+' if starts_branch || matches!(next, None | Some(')' | '+' | '*')) => {
                return Err(place.fault("in JFLAP `+` is union, and needs a branch on each side"));
            }
            '+' => Token::Union,
            '!' if !starts_branch || !matches!(next, None | Some(')' | '+' | '*')) => {
                return Err(place.fault("JFLAP does not let `!`, the empty word, stand beside anything else"));
            }
            '!' | 'λ' => Token::Leaf(Node::Epsilon),
            _ => Token::Leaf(Node::Char(sign)),
        };
        nesting.feed(token, place)?;
        previous = Some(sign);
    }
    nesting.finish(Notation::Jflap)
}
