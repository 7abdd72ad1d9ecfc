//! A subset construction that can be left and taken up again, for those who want only its language.

use std::rc::Rc;
use std::sync::Arc;

use kleene_nfa::{LimitError, Limits, Nfa, Progress, Steps};

use super::explore::explore;
use super::moves::{BitMoves, Keep, Moves, SortedMoves};
use super::subsets::Subsets;
use crate::Dfa;
use crate::columns::Columns;

/// So many steps show what the sets are like. Most DFAs are finished by then.
const SAMPLE: u64 = 150_000;

/// It builds the partial DFA of a trimmed NFA, in which every set that is not empty leads to acceptance.
pub(crate) trait Construction {
    /// Goes on for about this many steps, and returns whether it is finished.
    fn run(&mut self, steps: u64) -> Result<bool, LimitError>;

    /// How many sets it has found.
    fn set_count(&self) -> usize;

    fn finish(self: Box<Self>) -> Dfa;
}

struct Paused<M: Moves> {
    nfa: Rc<Nfa>,
    moves: M,
    subsets: Subsets<M::Unit>,
    /// The steps until its sets are repacked, unless that is done.
    sample_left: Option<u64>,
}

/// The construction with the moves that suit the NFA's size.
pub(crate) fn start(nfa: Rc<Nfa>, columns: &Arc<Columns>, limits: Limits) -> Box<dyn Construction> {
    match BitMoves::new(&nfa, columns, Keep::Important) {
        Some(moves) => start_with(moves, nfa, columns, limits),
        None => {
            start_with(SortedMoves::new(nfa.clone(), columns.clone(), Keep::Important), nfa, columns, limits)
        }
    }
}

pub(crate) fn start_with<M: Moves + 'static>(
    moves: M,
    nfa: Rc<Nfa>,
    columns: &Arc<Columns>,
    limits: Limits,
) -> Box<dyn Construction> {
    let subsets = Subsets::new(&nfa, columns, moves.stride(), None, limits, Progress::new());
    Box::new(Paused { nfa, moves, subsets, sample_left: Some(SAMPLE) })
}

impl<M: Moves> Construction for Paused<M> {
    fn run(&mut self, mut steps: u64) -> Result<bool, LimitError> {
        while steps > 0 && self.nfa.state_count() > 0 {
            let now = steps.min(self.sample_left.unwrap_or(u64::MAX));
            self.subsets.pause_after(now);
            explore(&self.nfa, &mut self.moves, &mut self.subsets, &mut Steps::up_to(0))?;
            if self.subsets.is_finished() {
                break;
            } else if self.sample_left == Some(now) {
                self.moves.repack(&mut self.subsets.sets);
            }
            self.sample_left = self.sample_left.map(|left| left - now).filter(|&left| left > 0);
            steps -= now;
        }
        Ok(self.nfa.state_count() == 0 || self.subsets.sets.len() > 0 && self.subsets.is_finished())
    }

    fn set_count(&self) -> usize {
        self.subsets.sets.len()
    }

    fn finish(self: Box<Self>) -> Dfa {
        self.subsets.finish().0
    }
}

/// Gives a construction a turn, and takes it out if it is finished.
pub(crate) fn run(
    construction: &mut Option<Box<dyn Construction>>,
    steps: u64,
) -> Result<Option<Dfa>, LimitError> {
    let is_finished = construction.as_mut().map_or(Ok(false), |construction| construction.run(steps))?;
    Ok(construction.take_if(|_| is_finished).map(Construction::finish))
}
