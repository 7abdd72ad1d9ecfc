//! How a set of NFA states moves on each symbol: by bit sets for a small NFA, and by sorted ids for a large one.

mod bits;
mod sorted;

pub(crate) use bits::BitMoves;
use kleene_nfa::internal::Closure;
use kleene_nfa::{LimitError, Limits, Nfa, StateId};
pub(crate) use sorted::{LARGE_SET, SortedMoves};

use crate::subset::arena::{Arena, Unit};

/// Which of a closure's states a set remembers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keep {
    /// All of them, as a course does.
    All,
    /// Those that accept or read a symbol. The others change nothing, and would keep equal sets apart.
    Important,
}

impl Keep {
    fn closure(self, nfa: &Nfa) -> Closure {
        if self == Keep::All { Closure::new(nfa) } else { Closure::with_shortcuts(nfa) }
    }

    fn keeps(self, nfa: &Nfa, state: StateId) -> bool {
        self == Keep::All
            || nfa.is_accepting(state)
            || nfa.transitions(state).first().is_some_and(|arc| arc.symbol().is_some())
    }
}

pub(crate) trait Moves {
    type Unit: Unit;

    /// The length of every set, if they all have one.
    fn stride(&self) -> Option<usize>;

    /// Exactly these states, which are sorted and all kept, as a set.
    fn encode(&self, states: &[StateId]) -> Vec<Self::Unit>;

    /// The way back from a set to its states, if all states are kept.
    fn decode(set: &[Self::Unit]) -> Vec<StateId>;

    /// The closure of the start states.
    fn start(&mut self) -> Vec<Self::Unit>;

    fn accepts(&self, set: &[Self::Unit]) -> bool;

    /// Visits, by column, the closure of the targets of the set's arcs. It skips those that are empty.
    fn successors(
        &mut self,
        set: &[Self::Unit],
        limits: &Limits,
        visit: impl FnMut(u32, &[Self::Unit]),
    ) -> Result<(), LimitError>;

    /// Finds a shorter way to write sets like these, if it can, and writes them all so. They keep their ids, but can no
    /// longer be decoded.
    fn repack(&mut self, _sets: &mut Arena<Self::Unit>) {}

    /// About how much work the moves since the last call took. A step is some ten nanoseconds.
    fn take_steps(&mut self) -> usize;
}
