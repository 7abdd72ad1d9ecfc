//! All that is worked out from a pattern before any question is asked of it.

use super::behind::{Behind, Truth};
use super::letters::Letters;
use super::outcome::{Outcome, Situation};
use super::program::{Options, Program, Read};
use super::{Budget, Spent};
use crate::syntax::internal::Verbatim;

/// Working out one step's outcome is this much quicker than a unit of work.
const STEPS_A_UNIT: usize = 4;

pub(super) struct Model<'a> {
    pub letters: &'a Letters,
    pub program: Program,
    pub behind: Behind,
}

impl<'a> Model<'a> {
    pub fn of(
        patterns: &[&Verbatim],
        letters: &'a Letters,
        options: Options,
        budget: &Budget,
    ) -> Result<Self, Spent> {
        let program = Program::of(patterns, letters, options, budget)?;
        Ok(Model { letters, behind: Behind::of(&program, letters, budget)?, program })
    }

    /// The work of one situation.
    pub fn size(&self) -> usize {
        8 + (self.program.steps.len() + self.program.tests.len()) / STEPS_A_UNIT
    }

    /// The place before a letter, where the letters so far have led to the state `behind`.
    pub fn before(
        &self,
        letter: usize,
        is_last: bool,
        behind: usize,
        later: impl Fn(&Read) -> Outcome,
    ) -> Situation {
        let truths: &[Truth] = &self.behind.states[behind].moves[letter].0;
        Situation::new((&self.program, self.letters), (Some(letter), is_last), truths, later)
    }

    /// The end of the word.
    pub fn at_the_end(&self, behind: usize) -> Situation {
        let truths = &self.behind.states[behind].at_the_end;
        Situation::new((&self.program, self.letters), (None, false), truths, |_| {
            unreachable!("no letter is read")
        })
    }
}
