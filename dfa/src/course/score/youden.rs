//! Youden's index, from exact counts of all the words up to a length.

use kleene_nfa::{Error, Limits, Nfa};
use num_bigint::BigUint;

use super::{Errors, PLACES};
use crate::course::grader::minimal;
use crate::product::everything;
use crate::{Dfa, intersection};

/// How many words there are of one sort, and on how many of them the answer is wrong.
pub(crate) struct Rate {
    pub wrong: BigUint,
    pub all: BigUint,
}

/// 1 − missed/right − surplus/others for a wrong answer, rounded down and kept from 0 to 0.9999.
pub(crate) fn youden(missed: Rate, surplus: Rate) -> f64 {
    let [missed, surplus] = [missed, surplus].map(|rate| Rate { all: rate.all.max(1u32.into()), ..rate });
    let whole = &missed.all * &surplus.all;
    let lost = missed.wrong * surplus.all + surplus.wrong * missed.all;
    let kept = if lost < whole { (&whole - lost) * PLACES / whole } else { BigUint::default() };
    f64::from(u32::try_from(kept).unwrap_or(PLACES).min(PLACES - 1)) / f64::from(PLACES)
}

impl Errors<'_> {
    /// `length` is far enough to see a word of each sort of error.
    pub(super) fn youden(&self, length: usize, limits: Limits) -> Result<f64, Error> {
        let length = (2 * self.solution.state_count()).clamp(10, 200).max(length);
        let total = |dfa: &Dfa| {
            // Numbers of `length` digits, for each state and each length.
            limits.check_memory(
                length.saturating_mul(length / 64 + 8).saturating_mul(dfa.state_count().min(length)) / 8,
            )?;
            dfa.counts(limits)
                .take(length + 1)
                .try_fold(BigUint::default(), |sum, count| Ok::<_, Error>(sum + count?.0))
        };
        let (right, missed) = (total(&minimal(self.solution, limits)?)?, total(self.missing)?);
        let score_within = |universe: Nfa| {
            let surplus = minimal(&intersection(&self.surplus.to_nfa(limits)?, &universe, limits)?, limits)?;
            let others = total(&minimal(&universe, limits)?)? - &right;
            Ok::<_, Error>(youden(
                Rate { wrong: missed.clone(), all: right.clone() },
                Rate { wrong: total(&surplus)?, all: others },
            ))
        };
        // A stray symbol must not help by making the other words so many that any number of them is few.
        let [own, both] = [self.solution.alphabet(), self.surplus.alphabet()].map(everything);
        Ok(score_within(own)?.min(score_within(both)?))
    }
}
