//! The subset construction on sets that are pruned by simulation (van Glabbeek and Ploeger, 2008), and then minimising.
//!
//! In `.*a.{0,30}` the latest `a` leaves the most room, so it simulates the earlier ones, and 2³⁰ sets become 32.

use super::pruning::PrunedMoves;
use super::simulated::Shared;
use super::{Method, Stop, Task};
use crate::Dfa;
use crate::subset::paused::{self, Construction};

pub(super) struct Pruned {
    task: Task,
    simulated: Shared,
    construction: Option<Box<dyn Construction>>,
}

impl Pruned {
    pub fn new(task: Task, simulated: Shared) -> Pruned {
        Pruned { task, simulated, construction: None }
    }
}

impl Method for Pruned {
    fn take_turn(&mut self, steps: u64) -> Result<Option<Dfa>, Stop> {
        if self.construction.is_some() {
            return Ok(paused::run(&mut self.construction, steps)?.map(Dfa::into_minimal));
        }
        let Task { columns, limits, .. } = &self.task;
        self.construction = self.simulated.work_on(steps)?.map(|simulated| {
            let nfa = simulated.nfa.clone();
            if simulated.weaker.is_empty() {
                paused::start(nfa, columns, *limits)
            } else {
                paused::start_with(PrunedMoves::new(simulated, columns.clone()), nfa, columns, *limits)
            }
        });
        Ok(None)
    }

    fn set_count(&self) -> usize {
        self.construction.as_ref().map_or(0, |construction| construction.set_count())
    }
}
