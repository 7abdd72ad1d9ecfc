//! Counts a backtracker's steps on a word without taking them: from the end of the word, what each step costs.

use super::behind::AT_THE_START;
use super::graph::Scan;
use super::model::Model;
use super::outcome::{Outcome, Situation};
use super::program::Step;
use super::{Budget, Spent};

/// What a step costs if it reads nothing, where a letter that is read costs 1. It is small, since a long list of words
/// has many such steps at every place and is not slow.
const GLANCE: f64 = 1.0 / 32.0;

/// What comes of trying a step at a place.
#[derive(Clone, Copy)]
struct Try {
    outcome: Outcome,
    cost: f64,
    /// Where the match ends, if there is one.
    end: usize,
}

/// The steps on a word. The model must be exact.
pub(super) fn count(model: &Model, scan: Scan, word: &[usize], budget: &Budget) -> Result<f64, Spent> {
    budget.spend((word.len() + 1).saturating_mul(model.size()))?;
    let mut behind = vec![AT_THE_START];
    for (place, &letter) in word.iter().enumerate() {
        behind.push(model.behind.states[behind[place]].moves[letter].1);
    }
    let entry = model.program.entries[0];
    let (mut later, mut from_each_place): (Vec<Try>, _) = (Vec::new(), Vec::new());
    for place in (0..=word.len()).rev() {
        let situation = match word.get(place) {
            Some(&letter) => {
                model.before(letter, place + 1 == word.len(), behind[place], |read| later[read.next].outcome)
            }
            None => model.at_the_end(behind[place]),
        };
        later = tries(model, &situation, place, &later);
        from_each_place.push((later[entry.any], later[entry.not_empty]));
    }
    from_each_place.reverse();

    let (mut place, mut steps) = (0, 0.0);
    while let Some(&(mut found, not_empty)) = from_each_place.get(place) {
        steps += 1.0 + found.cost;
        let goes_on = if found.outcome.may_match() { scan.after_a_match } else { scan.after_a_failure };
        if !goes_on {
            break;
        } else if found.outcome.may_match() && found.end == place && model.program.retries_an_empty_match() {
            found = not_empty;
            steps += found.cost;
        }
        place = if found.outcome.may_match() { found.end.max(place + 1) } else { place + 1 };
    }
    Ok(steps)
}

fn tries(model: &Model, situation: &Situation, place: usize, later: &[Try]) -> Vec<Try> {
    let mut here: Vec<Try> = Vec::with_capacity(situation.outcomes.len());
    for (step, &outcome) in model.program.steps.iter().zip(&situation.outcomes) {
        let (cost, end) = match step {
            Step::Read(read) if situation.fits(read, model.letters) => {
                (1.0 + later[read.next].cost, later[read.next].end)
            }
            _ => situation
                .tried_after(step)
                .fold((GLANCE, place), |(cost, _), next| (cost + here[next].cost, here[next].end)),
        };
        here.push(Try { outcome, cost, end });
    }
    here
}
