//! How the steps grow on words with more and more pumps.

use super::graph::Scan;
use super::model::Model;
use super::{Budget, Growth, SlowWords, Spent, Use, backtracker, steps};
use crate::syntax::internal::{Part, Verbatim};

/// Where the steps must really be taken, the matcher gives up after this many.
const MOST_STEPS_TAKEN: u64 = 1_500_000;

/// Words as letters: the prefix, the pump many times, and the suffix.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Attack {
    pub prefix: Vec<usize>,
    pub pump: Vec<usize>,
    pub suffix: Vec<usize>,
}

/// A pattern in one use.
pub(super) struct Target<'a> {
    pub pattern: &'a Verbatim,
    pub model: &'a Model<'a>,
    pub usage: Use,
}

impl Attack {
    fn word(&self, pumps: usize) -> Vec<usize> {
        [&self.prefix[..], &self.pump.repeat(pumps), &self.suffix].concat()
    }
}

/// Differences leave out what the prefix costs. As the pumps double, a polynomial's degree stays put.
fn degree([few, more, most]: [f64; 3]) -> f64 {
    ((most - more) / (more - few).max(1.0)).log2()
}

fn of_degree(degree: f64) -> Growth {
    // Terms of lower degree pull the measure down, so 1.6 is taken for 2.
    if degree >= 1.6 { Growth::Polynomial(degree.round() as u32) } else { Growth::Linear }
}

impl Target<'_> {
    pub fn scan(&self) -> Scan {
        // JavaScript's `split` tries each place even with a sticky literal.
        let after_a_failure =
            self.usage == Use::All || self.usage == Use::Search && !self.pattern.is_sticky();
        Scan { after_a_failure, after_a_match: self.usage == Use::All, everywhere: false }
    }

    pub fn words(&self, attack: &Attack) -> SlowWords {
        let [prefix, pump, suffix] =
            [&attack.prefix, &attack.pump, &attack.suffix].map(|part| self.model.letters.word(part));
        SlowWords { prefix, pump, suffix }
    }

    pub fn largest_count(&self) -> usize {
        let count =
            |part: &Part| if let Part::Repeat { min, max, .. } = *part { max.unwrap_or(min) } else { 0 };
        self.pattern.parts.iter().map(count).max().unwrap_or(0) as usize
    }

    pub fn growth(&self, attack: &Attack, budget: &Budget) -> Result<Growth, Spent> {
        if !self.model.program.is_exact {
            return self.growth_by_trial(attack, budget);
        }
        // Every count is used up by then, and with a multiple of 30 any short period comes out even.
        let pumps = (2 * self.largest_count() / attack.pump.len()).max(30).next_multiple_of(30);
        let steps = |times: usize| steps::count(self.model, self.scan(), &attack.word(times * pumps), budget);
        let counts = [steps(1)?, steps(2)?, steps(4)?];
        // Paths that grow by a fifth with each pump have a degree of 16 by then.
        let is_exponential = counts[2].is_infinite() || degree(counts) > 12.0;
        Ok(if is_exponential { Growth::Exponential } else { of_degree(degree(counts)) })
    }

    /// With a backreference the steps can only be counted by taking them, on far shorter words.
    fn growth_by_trial(&self, attack: &Attack, budget: &Budget) -> Result<Growth, Spent> {
        let (mut counts, mut pumps) = (Vec::new(), 3);
        let gave_up = loop {
            let steps = self.steps_taken(&attack.word(pumps), budget)?;
            counts.push(steps);
            if steps >= MOST_STEPS_TAKEN as f64 || pumps >= (4 * self.largest_count()).max(96) {
                break steps >= MOST_STEPS_TAKEN as f64;
            }
            pumps *= 2;
        };
        let degrees = Vec::from_iter(counts.windows(3).map(|three| degree([three[0], three[1], three[2]])));
        Ok(match *degrees {
            // The last degree is too low if the matcher gave up. An exponential's doubles each time.
            _ if gave_up && pumps <= 24 => Growth::Exponential,
            [.., before, last] if gave_up && before.max(last) > 5.5 => Growth::Exponential,
            _ if pumps < 4 * self.largest_count() => Growth::Linear,
            [.., before, last] if gave_up => of_degree(before.max(last)),
            [.., last] => of_degree(last),
            [] => Growth::Linear,
        })
    }

    fn steps_taken(&self, word: &[usize], budget: &Budget) -> Result<f64, Spent> {
        let run = backtracker::run(
            self.pattern,
            &self.model.letters.characters(word),
            self.usage,
            MOST_STEPS_TAKEN,
        );
        budget.spend(run.steps as usize / 4)?;
        Ok(run.steps as f64)
    }

    /// The most steps for each letter, from no pump up to well past the largest count.
    pub fn most_steps_a_letter(&self, attack: &Attack, budget: &Budget) -> Result<f64, Spent> {
        let pumps = self.largest_count().div_ceil(attack.pump.len().max(1));
        let mut most: f64 = 0.0;
        for word in [0, pumps, 4 * pumps].map(|pumps| attack.word(pumps)) {
            let steps = if self.model.program.is_exact {
                steps::count(self.model, self.scan(), &word, budget)?
            } else {
                self.steps_taken(&word, budget)?
            };
            most = most.max(steps / (1 + word.len() - attack.suffix.len()) as f64);
        }
        Ok(most)
    }
}
