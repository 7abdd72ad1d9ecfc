//! Textbook notation. `items` finds the signs, and `context` gives each the meaning that its surroundings call for.

mod condition;
mod context;
mod items;
mod latex;

pub(crate) use condition::is_suspect_beside_a_set;
pub(super) use condition::{find as find_condition, is_one_symbol};
use context::Context;
use items::Items;
pub(super) use latex::{after_font, is_between_dollars, latex_sign};

use super::escape::ClassCache;
use super::fault::{Fault, Place};
use super::nesting::Nesting;
use super::parts::Part;
use super::scan::outer_units;
use crate::{CharSet, Limits, Notation, Regex};

/// What is typed, and the sign that it is read as.
pub(super) type StandIn = (&'static str, char);

/// What an alphabet changes about the notation.
#[derive(Clone, Copy)]
pub(super) struct Dialect<'a> {
    /// Those of `∩`, `¬` and the raised digits that are among these are no operators.
    pub letters: &'a CharSet,
    /// Each before any that it starts with.
    pub stand_ins: &'a [StandIn],
    pub parts: &'a [Part],
    /// How many sets with a condition the text is inside.
    pub depth_of_sets: usize,
    /// Whether `\{` always opens a set, and is never the letter.
    pub has_latex_braces: bool,
}

impl<'a> Dialect<'a> {
    pub fn new(letters: &'a CharSet, stand_ins: &'a [StandIn]) -> Self {
        Dialect { letters, stand_ins, parts: &[], depth_of_sets: 0, has_latex_braces: false }
    }

    fn has_a_part_called(&self, name: &str) -> bool {
        self.parts.iter().any(|(known, _)| known == name)
    }
}

/// A regex, and the signs in it that its writer could have meant differently.
pub(super) struct Reading {
    pub regex: Regex,
    pub seen: Seen,
}

impl From<Regex> for Reading {
    fn from(regex: Regex) -> Reading {
        Reading { regex, seen: Seen::default() }
    }
}

/// How the signs with several meanings were read.
#[derive(Clone, Copy, Default)]
pub(super) struct Seen {
    pub plus_as_union: bool,
    pub plus_as_repetition: bool,
    /// A `+` between operands, which another union sign keeps from being one.
    pub plus_beside_union: bool,
    pub dot_as_concatenation: bool,
    pub braces_as_count: bool,
    /// Braces such as `{2}` after an operand, which other sets keep from being a count.
    pub count_as_set: bool,
    /// As in `1^20`, which LaTeX shows as 1²0.
    pub long_power_of_a_digit: bool,
    /// As in `a^2n`.
    pub power_before_a_variable: bool,
    /// A `∩`, `¬` or `²` that lacks an operand.
    pub operator_as_letter: Option<char>,
    /// A `&` or `~` where other tools would take it for an operator.
    pub foreign_operator: bool,
    /// As in `A or B, C`, where a reader may take the comma to bind last.
    pub comma_beside_or: bool,
    /// As in `1 ≤ n, m ≤ 3`, by which books bound both.
    pub comma_between_bounds: bool,
    /// As in `{w ∈ {a,b} | …}`.
    pub domain_lacks_a_star: bool,
    /// As in `{w ∈ A* | …}` and `{w ∈ Sigma* | …}`.
    pub domain_like_a_name: bool,
    /// As the `c` of `{w ∈ a*b* | w contains c}`.
    pub letter_beyond_the_domain: Option<char>,
    /// As the `Λ` of `{w | …} ∪ {Λ}`.
    pub doubtful_letter: Option<char>,
    /// As in `{w ∈ {coin,push}* | …}`.
    pub name_as_letters: bool,
    /// In a regex of a condition, a union that could be "one or more": as in `a+b+` or `10+1`, and not in `(0+1)*`.
    pub doubtful_plus: bool,
    /// In a regex of a condition, as in `1.1`.
    pub doubtful_dot: bool,
    /// As the `w` of `{a^n w | …}`.
    pub letter_like_a_word: Option<char>,
    /// In a text with a condition, a sign that the given alphabet has as a letter, as in `w starts with /*`.
    pub letter_as_sign: Option<char>,
}

impl Seen {
    /// Adds what was doubtful in a condition, or in one of its regexes.
    fn with_doubts_of(mut self, inner: Seen) -> Seen {
        self.plus_beside_union |= inner.plus_beside_union;
        self.long_power_of_a_digit |= inner.long_power_of_a_digit;
        self.power_before_a_variable |= inner.power_before_a_variable;
        self.comma_beside_or |= inner.comma_beside_or;
        self.comma_between_bounds |= inner.comma_between_bounds;
        self.domain_lacks_a_star |= inner.domain_lacks_a_star;
        self.domain_like_a_name |= inner.domain_like_a_name;
        self.letter_beyond_the_domain = self.letter_beyond_the_domain.or(inner.letter_beyond_the_domain);
        self.doubtful_letter = self.doubtful_letter.or(inner.doubtful_letter);
        self.doubtful_plus |= inner.doubtful_plus;
        self.name_as_letters |= inner.name_as_letters;
        self.doubtful_dot |= inner.doubtful_dot;
        self.letter_like_a_word = self.letter_like_a_word.or(inner.letter_like_a_word);
        self
    }
}

pub(super) fn parse(text: &str, dialect: Dialect, limits: Limits) -> Result<Reading, Fault> {
    let text = &*latex::without_dollars(text);
    // Whoever writes one set with LaTeX's braces writes them all so.
    let has_a_latex_set =
        text.match_indices(r"\{").any(|(at, _)| condition::length_of_set(&text[at..]).is_some());
    let dialect = Dialect { has_latex_braces: has_a_latex_set, ..dialect };
    if text.trim_start().is_empty() {
        return Err(Place::first_of("").fault("the regex is empty; the empty word is written `ε`"));
    }
    let cache = ClassCache::default();
    let items = Items { rest: text, dialect, cache: &cache };
    if let Some(fault) = condition::first_stray(text, &items) {
        return Err(fault);
    }
    let mut context = Context::new(text, items.clone(), limits);
    let mut nesting = Nesting::new(text, limits);
    while let Some((token, place)) = context.next_token()? {
        nesting.feed(token, place)?;
    }
    let (regex, mut seen) = (nesting.finish(Notation::Textbook)?, context.seen);
    if regex.has_conditions() {
        seen.letter_as_sign = letter_as_sign(text, dialect.letters);
    }
    if regex.has_conditions() || dialect.depth_of_sets > 0 {
        seen.doubtful_letter = seen.doubtful_letter.or(condition::first_doubtful_letter(text, items, &regex));
    }
    Ok(Reading { regex, seen })
}

/// A sign of the text that is also in the alphabet. Whoever writes its letter with a backslash knows the difference.
fn letter_as_sign(text: &str, letters: &CharSet) -> Option<char> {
    let has = |sign: char, is_escaped: bool| {
        outer_units(text).any(|unit| unit.c == sign && unit.is_escaped == is_escaped)
    };
    "*+?.()λφ".chars().find(|&sign| letters.contains(sign) && has(sign, false) && !has(sign, true))
}

/// Whether the first set with a condition has no fault of its own, whatever stands around it.
pub(super) fn has_an_exact_condition(text: &str, limits: Limits) -> bool {
    let Some(place) = find_condition(text) else { return false };
    let set = &text[text.len() - place.from..];
    let is_exact =
        |length: usize| parse(&set[..length], Dialect::new(&CharSet::default(), &[]), limits).is_ok();
    condition::length_of_set(set).is_some_and(is_exact)
}

/// The length of the first sign, escape, class or name of a text.
fn length_of_first_item(text: &str, dialect: Dialect) -> usize {
    let first = Items { rest: text, dialect, cache: &ClassCache::default() }.next();
    first.and_then(Result::ok).map_or(text.len(), |(_, place)| text.len() - place.to)
}

/// Those of a dialect's stand-ins that are items of the text, and not parts of a name, an escape or a class.
pub(super) fn stand_ins_used(text: &str, dialect: Dialect) -> Vec<StandIn> {
    if dialect.stand_ins.is_empty() {
        return Vec::new();
    }
    let (text, cache) = (&*latex::without_dollars(text), ClassCache::default());
    let items = Items { rest: text, dialect, cache: &cache };
    let has = |spelling: &str| {
        let mut places = items.clone().flatten().map(|(_, place)| place);
        places.any(|place| text[text.len() - place.from..text.len() - place.to] == *spelling)
    };
    dialect.stand_ins.iter().copied().filter(|(spelling, _)| has(spelling)).collect()
}
