//! Perl notation: what Python's `re` and JavaScript accept. Where they disagree, Python wins, unless an engine is named.

mod lexer;

pub(crate) use lexer::{Detail, Lexeme, Lexer};
pub(super) use lexer::{count, quantifier};

use super::escape::BACKREFERENCE;
use super::fault::{Fault, Place};
use super::flags::Flags;
use super::nesting::{Nesting, Token};
use crate::regex::Written;
use crate::verbatim::Greed;
use crate::{Anchor, Limits, Node, Notation, Regex};

const ATOMIC: &str = "an atomic group depends on the order in which a backtracking engine tries its \
                      choices, so no finite automaton is built";
const POSSESSIVE: &str = "a possessive quantifier depends on the order in which a backtracking engine \
                          tries its choices, so no finite automaton is built";

pub(super) fn parse(text: &str, flags: Flags, limits: Limits) -> Result<Regex, Fault> {
    let mut nesting = Nesting::new(text, limits);
    let mut written = Written::new(text, flags);
    Lexer::new(text, flags).run(&mut |Lexeme { token, detail, place, .. }| {
        match detail {
            Detail::Atomic => return Err(place.refusal(ATOMIC)),
            Detail::Greed(Greed::Possessive) => return Err(place.refusal(POSSESSIVE)),
            Detail::Backreference(_) => return Err(place.refusal(BACKREFERENCE)),
            // A lazy quantifier changes which match is found, never whether there is one.
            Detail::Greed(Greed::Lazy) => written.has_laziness = true,
            Detail::Capture(name) => {
                written.captures = true;
                written.has_names |= name.is_some();
            }
            _ => {}
        }
        match token {
            Some(Token::Leaf(Node::Anchor(anchor))) if flags.is_js() => {
                feed_js_anchor(&mut nesting, anchor, place)
            }
            Some(token) => nesting.feed(token, place),
            None => Ok(()),
        }
    })?;
    Ok(nesting.finish(Notation::Perl)?.written_as(written))
}

/// A tree's anchors are Python's, so those that differ in JavaScript become lookaround.
fn feed_js_anchor(nesting: &mut Nesting, anchor: Anchor, place: Place) -> Result<(), Fault> {
    let spelled_out = match anchor {
        Anchor::LineStart => r"(?<![^\n\r\u2028\u2029])",
        Anchor::LineEnd => r"(?![^\n\r\u2028\u2029])",
        Anchor::NotWordBoundary(_) => r"(?!\b)",
        _ => return nesting.feed(Token::Leaf(Node::Anchor(anchor)), place),
    };
    Lexer::new(spelled_out, Flags::default())
        .run(&mut |lexeme| lexeme.token.map_or(Ok(()), |token| nesting.feed(token, place)))
}
