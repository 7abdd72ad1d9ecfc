//! A smaller NFA for the same language, with no determinising (Bustan and Grumberg, 2003; Ilie and Yu, 2003).
//!
//! States that simulate each other are merged, and an arc goes if another on the same symbol leads to a state that
//! simulates its target. Doing the same on the mirrored NFA finds the states that have the same past.

mod alike;
mod epsilon_free;
mod simulation;

pub use epsilon_free::epsilon_free;
pub use simulation::{Simulation, SimulationSearch};

use crate::{Error, LimitError, Limits, Nfa};

/// This many operations on a bit, or on a word of bits, take as long as one step of work.
pub const TESTS_PER_STEP: usize = 8;

/// Work that is counted against the limits.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// What the work may take.
    pub limits: Limits,
    /// The steps so far.
    pub spent: u64,
}

impl Budget {
    /// A budget with nothing spent.
    pub fn new(limits: Limits) -> Budget {
        Budget { limits, spent: 0 }
    }

    /// Counts some steps, and fails if they pass the limit.
    pub fn spend(&mut self, steps: usize) -> Result<(), LimitError> {
        self.spent += steps as u64;
        self.limits.check_work(self.spent)
    }
}

impl Nfa {
    /// An NFA for the same language with no ε-arc, and with the states merged or dropped that simulation shows to be
    /// needless. It never has more states than this one, and they keep their names. It need not be the smallest there is.
    ///
    /// ```
    /// # use kleene_nfa::{Limits, Nfa};
    /// let nfa = Nfa::thompson(&"(a|b)*abb|(a|b)*bb".parse()?)?;
    /// assert_eq!(nfa.reduce(Limits::default())?.state_count(), 3);
    /// # Ok::<(), kleene_nfa::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached. It takes a bit for each pair of states, and time for each pair of a state and an arc.
    pub fn reduce(&self, limits: Limits) -> Result<Nfa, Error> {
        let budget = &mut Budget::new(limits);
        let size = |nfa: &Nfa| (nfa.state_count(), nfa.transition_count());
        let mut nfa = epsilon_free(self, budget)?;
        loop {
            let by_future = merged(&nfa, budget)?;
            let by_past = merged(&by_future.reverse(), budget)?.reverse();
            if size(&by_past) == size(&by_future) {
                return Ok(by_future);
            }
            nfa = by_past;
        }
    }
}

fn merged(nfa: &Nfa, budget: &mut Budget) -> Result<Nfa, LimitError> {
    Ok(Simulation::of(nfa, budget)?.pruned(nfa, budget)?.trim())
}
