//! The subset construction, and then minimising. It is the quickest for each state, and wins unless most states merge.

use kleene_nfa::Nfa;

use super::{Method, Stop, Task};
use crate::Dfa;
use crate::subset::paused::{self, Construction};

pub(super) struct Plain {
    /// Until it is finished.
    construction: Option<Box<dyn Construction>>,
    is_minimal: bool,
}

/// Brzozowski (1962): if the mirrored NFA is a DFA, no two states share a word, so different sets have different words.
pub(super) fn gives_the_minimal_dfa(nfa: &Nfa) -> bool {
    !nfa.has_epsilon() && nfa.accepting_states().nth(1).is_none() && nfa.reverse().is_deterministic()
}

impl Plain {
    pub fn new(task: &Task) -> Plain {
        let construction = paused::start(task.nfa.clone(), &task.columns, task.limits);
        Plain { construction: Some(construction), is_minimal: task.subsets_are_minimal }
    }
}

impl Method for Plain {
    fn take_turn(&mut self, steps: u64) -> Result<Option<Dfa>, Stop> {
        let dfa = paused::run(&mut self.construction, steps)?;
        Ok(dfa.map(|dfa| if self.is_minimal { dfa.into_complete() } else { dfa.into_minimal() }))
    }

    fn set_count(&self) -> usize {
        self.construction.as_ref().map_or(0, |construction| construction.set_count())
    }
}
