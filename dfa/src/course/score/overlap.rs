//! The score that weighs errors against the words in play, length by length, from exact counts.

use kleene_nfa::{Error, Limits};
use num_bigint::BigUint;

use super::{Errors, MOST_IF_WRONG, PLACES};
use crate::course::grader::minimal;
use crate::product::everything;
use crate::{Counts, Dfa, Facts, intersection};

/// Lengths are counted up to this one at least, and until the solution has had words of this many lengths.
const SHORTEST_HORIZON: usize = 20;
const LENGTHS_OF_THE_SOLUTION: usize = 10;

const MILLION: u32 = 1_000_000;

impl Errors<'_> {
    pub(super) fn overlap(&self, longest_error: usize, limits: Limits) -> Result<f64, Error> {
        let all = everything(self.solution.alphabet());
        let own_surplus = minimal(&intersection(&self.surplus.to_nfa(limits)?, &all, limits)?, limits)?;
        let [solution, all] = [minimal(self.solution, limits)?, minimal(&all, limits)?];
        if self.is_blind(&solution, &own_surplus, limits)? {
            return Ok(0.0);
        }

        let horizon = SHORTEST_HORIZON.max(2 * longest_error);
        // Numbers of `horizon` digits, for each state and each length.
        let states = self.surplus.state_count().max(self.missing.state_count()).max(solution.state_count());
        limits.check_memory(
            horizon.saturating_mul(horizon / 64 + 8).saturating_mul(states.min(horizon)) / 32,
        )?;
        let mut counts =
            [&solution, self.missing, self.surplus, &own_surplus, &all].map(|dfa| dfa.counts(limits));
        let (mut shares, mut lengths_in_play, mut solution_lengths, mut last_word) = (0u64, 0u64, 0, 0);
        for length in 0.. {
            // A gap as long as the DFA has states shows that the solution has no more words.
            let has_seen_enough =
                solution_lengths >= LENGTHS_OF_THE_SOLUTION || length - last_word > solution.state_count();
            if length > horizon && has_seen_enough {
                break;
            }
            let [right, missed, surplus, own_surplus, all] = next_of_each(&mut counts)?;
            if right != BigUint::ZERO {
                (solution_lengths, last_word) = (solution_lengths + 1, length);
            }
            let accepted_by_either = &right + &surplus;
            if accepted_by_either != BigUint::ZERO {
                // In a dense language the few words that are rejected are what an answer has to get right.
                let rejected_by_either = all - right + &missed;
                let lost = share(&missed + surplus, &accepted_by_either)
                    .max(share(missed + own_surplus, &rejected_by_either));
                (shares, lengths_in_play) = (shares + u64::from(MILLION - lost), lengths_in_play + 1);
            }
        }
        let parts = shares / lengths_in_play.max(1) / u64::from(MILLION / PLACES);
        Ok((parts as f64 / f64::from(PLACES)).min(MOST_IF_WRONG))
    }

    /// Whether the answer accepts every word, and is not just one word away from an infinite language.
    /// One that accepts no word scores nothing by the formula.
    fn is_blind(&self, solution: &Dfa, own_surplus: &Dfa, limits: Limits) -> Result<bool, Error> {
        if self.missing.start().is_some()
            || !solution.complement(limits)?.subset(own_surplus, limits)?.holds()
        {
            return Ok(false);
        }
        let is_one_word = self.surplus.words(limits).take(2).count() == 1;
        Ok(!is_one_word || Facts::of(self.solution, limits)?.is_finite)
    }
}

fn next_of_each<const N: usize>(counts: &mut [Counts; N]) -> Result<[BigUint; N], Error> {
    let mut next = [const { BigUint::ZERO }; N];
    for (slot, counts) in next.iter_mut().zip(counts) {
        *slot = counts.next().expect("counts end only after an error")?.0;
    }
    Ok(next)
}

/// In millionths, and 0 of nothing.
fn share(part: BigUint, whole: &BigUint) -> u32 {
    if *whole == BigUint::ZERO { 0 } else { u32::try_from(part * MILLION / whole).unwrap_or(MILLION) }
}
