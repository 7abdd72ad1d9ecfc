//! Textbook notation. `items` finds the signs, and `context` gives each the meaning that its surroundings call for.

mod context;
mod items;
mod latex;

use context::Context;
use items::Items;
pub(super) use latex::{is_between_dollars, latex_sign};

use super::escape::ClassCache;
use super::fault::{Fault, Place};
use super::nesting::Nesting;
use crate::{CharSet, Limits, Notation, Regex};

/// A regex, and the signs in it that its writer could have meant differently.
pub(super) struct Reading {
    pub regex: Regex,
    pub seen: Seen,
}

/// How the signs with several meanings were read.
#[derive(Clone, Copy, Default)]
pub(super) struct Seen {
    pub plus_as_union: bool,
    /// A `+` between operands, which another union sign keeps from being one.
    pub plus_beside_union: bool,
    pub dot_as_concatenation: bool,
    /// What is doubtful even if the notation is certain.
    pub doubt: Option<&'static str>,
}

/// `letters` are the signs that the alphabet has, which are then no operators.
pub(super) fn parse(text: &str, letters: &CharSet, limits: Limits) -> Result<Reading, Fault> {
    let text = &*latex::without_dollars(text);
    if text.trim_start().is_empty() {
        return Err(Place::first_of("").fault("the regex is empty; the empty word is written `ε`"));
    }
    let cache = ClassCache::default();
    let mut context = Context::new(text, Items { rest: text, letters, cache: &cache });
    let mut nesting = Nesting::new(text, limits);
    while let Some((token, place)) = context.next_token()? {
        nesting.feed(token, place)?;
    }
    Ok(Reading { regex: nesting.finish(Notation::Textbook)?, seen: context.seen })
}
