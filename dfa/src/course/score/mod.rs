//! Partial credit for a wrong language.

mod comparison;
mod overlap;
mod youden;

pub(super) use comparison::{Comparison, Precision};
use kleene_nfa::{Error, Limits, Nfa};
pub(super) use youden::{Rate, youden};

use crate::Dfa;

/// Scores are rounded down to so many parts.
pub(super) const PLACES: u32 = 10_000;

/// The most that a wrong answer scores, and the least for one that is one edit from right.
pub(super) const MOST_IF_WRONG: f64 = 0.9;
pub(super) const LEAST_IF_CLOSE: f64 = 0.6;

/// How a wrong answer is scored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scoring {
    /// The mean, length by length, of the share of the words in play on which the answer is right. It is at most 0.9,
    /// and at least 0.6 for an automaton that is one edit from right. The manual has the formula.
    #[default]
    Overlap,
    /// Youden's index over all short words: the share of the right words that are accepted, less the share of the others.
    Youden,
}

crate::syntax::name_options!(Scoring, "score", {
    Overlap: "overlap",
    Youden: "youden",
});

/// A solution, and the words on which an answer differs from it.
pub(super) struct Errors<'a> {
    pub solution: &'a Nfa,
    pub surplus: &'a Dfa,
    pub missing: &'a Dfa,
}

impl Errors<'_> {
    /// `length` is far enough to see a word of each sort of error.
    pub fn score(&self, scoring: Scoring, length: usize, limits: Limits) -> Result<f64, Error> {
        match scoring {
            Scoring::Overlap => self.overlap(length, limits),
            Scoring::Youden => self.youden(length, limits),
        }
    }
}
