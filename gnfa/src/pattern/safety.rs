//! Whether a candidate backtracks no worse than what it would replace.

use super::candidates::{Candidate, Origin};
use crate::Shortener;
use crate::nfa::ambiguity::{Backtracking, Doubt, Growth, Use};
use crate::nfa::internal::analyze;
use crate::syntax::internal::Verbatim;

impl Shortener {
    /// The verdicts on a candidate's text in these uses.
    pub(super) fn backtracking(&self, text: &str, uses: &[Use]) -> Option<Vec<Backtracking>> {
        Some(analyze(&Verbatim::read(text, self.engine).ok()?, uses, self.limits))
    }

    pub(super) fn is_not_exponential(&self, candidate: &Candidate) -> bool {
        let is_safe =
            |verdict: &Backtracking| verdict.at_most < Growth::Exponential || is_trusted(candidate, verdict);
        self.backtracking(&candidate.text, &[Use::Whole]).is_some_and(|verdicts| verdicts.iter().all(is_safe))
    }

    /// `before` has the input's verdict in each of the uses.
    pub(super) fn is_no_slower(&self, candidate: &Candidate, uses: &[Use], before: &[Backtracking]) -> bool {
        self.backtracking(&candidate.text, uses).is_some_and(|after| {
            after.iter().zip(before).all(|(after, before)| is_no_worse(candidate, after, before))
        })
    }
}

/// The regex of a DFA has one way to read a word, so it needs no analysis where it is too large for one.
fn is_trusted(candidate: &Candidate, verdict: &Backtracking) -> bool {
    candidate.origin == Origin::Dfa && verdict.growth.is_none() && verdict.doubt == Some(Doubt::Size)
}

fn is_no_worse(candidate: &Candidate, after: &Backtracking, before: &Backtracking) -> bool {
    let is_alike =
        (after.growth, after.at_most, after.doubt) == (before.growth, before.at_most, before.doubt);
    after.is_linear()
        || after.doubt.is_none() && Some(after.at_most) <= before.growth
        || is_alike && candidate.origin == Origin::Laws
        || is_trusted(candidate, after)
}
