//! The steps of the subset construction.

use kleene_nfa::internal::Closure;
use kleene_nfa::{Nfa, StateId, Steps, SymbolId};

use crate::Dfa;

/// One step of the subset construction. Sets are sorted lists of the NFA's states.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SubsetStep {
    /// One row of the single-state table.
    #[non_exhaustive]
    Single {
        /// A state of the NFA.
        state: StateId,
        /// Its ε-closure.
        closure: Vec<StateId>,
        /// For each symbol, the closure of the targets of its arcs.
        moves: Vec<Vec<StateId>>,
    },
    /// One row of the DFA, as a union of rows of the single-state table.
    #[non_exhaustive]
    Row {
        /// A state of the DFA.
        state: StateId,
        /// The set that it stands for.
        members: Vec<StateId>,
        /// What happens on each symbol.
        moves: Vec<SubsetMove>,
    },
    /// The states of the powerset form that no word reaches.
    Unreachable(Vec<StateId>),
}

/// One cell of a row of the DFA.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SubsetMove {
    /// The symbol.
    pub symbol: SymbolId,
    /// Each member's cell of the single-state table.
    pub parts: Vec<Vec<StateId>>,
    /// The DFA's state for their union.
    pub target: StateId,
    /// Whether this is where that state is first found.
    pub is_new: bool,
}

/// Reads the steps off the finished construction, whose states are numbered in the order that it found them.
pub(super) fn record(
    nfa: &Nfa,
    dfa: &Dfa,
    members: impl Fn(StateId) -> Vec<StateId>,
    is_powerset: bool,
    steps: &mut Steps<SubsetStep>,
) {
    let mut closure = Closure::new(nfa);
    let mut single = |state, symbol| closure.sorted(nfa, nfa.targets(state, Some(symbol))).to_vec();
    let symbols = || nfa.alphabet().iter().map(|(symbol, _)| symbol);
    for state in nfa.states() {
        steps.record(|| SubsetStep::Single {
            state,
            closure: nfa.epsilon_closure(&[state]),
            moves: symbols().map(|symbol| single(state, symbol)).collect(),
        });
    }
    let mut found = if is_powerset { dfa.state_count() } else { 1 };
    for state in dfa.states() {
        steps.record(|| {
            let members = members(state);
            let cell = |symbol| {
                let target = dfa.next(state, symbol).expect("the subset DFA is complete");
                let is_new = target.index() >= found;
                found += usize::from(is_new);
                SubsetMove {
                    symbol,
                    parts: members.iter().map(|&member| single(member, symbol)).collect(),
                    target,
                    is_new,
                }
            };
            SubsetStep::Row { state, moves: symbols().map(cell).collect(), members }
        });
    }
    if is_powerset {
        steps.record(|| SubsetStep::Unreachable(dfa.unreachable_states()));
    }
}
