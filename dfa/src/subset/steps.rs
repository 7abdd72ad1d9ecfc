//! The steps of the subset construction.

use kleene_nfa::internal::Closure;
use kleene_nfa::{Nfa, StateId, Steps, SymbolId};

use super::moves::Moves;
use super::subsets::Subsets;

/// One step of the subset construction. Sets are sorted lists of the NFA's states.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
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
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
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

/// A cell of the single-state table: the closure of the targets of one state's arcs on a symbol.
fn single(nfa: &Nfa, closure: &mut Closure, state: StateId, symbol: SymbolId) -> Vec<StateId> {
    closure.sorted(nfa, nfa.targets(state, Some(symbol))).to_vec()
}

pub(super) fn record_single_states(nfa: &Nfa, steps: &mut Steps<SubsetStep>) {
    let mut closure = Closure::new(nfa);
    for state in nfa.states() {
        steps.record(|| SubsetStep::Single {
            state,
            closure: closure.sorted(nfa, [state]).to_vec(),
            moves: nfa
                .alphabet()
                .iter()
                .map(|(symbol, _)| single(nfa, &mut closure, state, symbol))
                .collect(),
        });
    }
}

/// The step for the one row that is waiting. It settles that row, to learn which of its sets are new.
pub(super) fn last_row<M: Moves>(nfa: &Nfa, subsets: &mut Subsets<M::Unit>) -> SubsetStep {
    let (state, mut known) = (StateId::new(subsets.table.len()), subsets.sets.len());
    subsets.settle();
    let (members, mut closure) = (M::decode(subsets.sets.get(state.index())), Closure::new(nfa));
    let cell = |(symbol, _)| {
        let target = subsets.target(state, symbol);
        let is_new = target.index() >= known;
        known += usize::from(is_new);
        let parts = members.iter().map(|&member| single(nfa, &mut closure, member, symbol)).collect();
        SubsetMove { symbol, parts, target, is_new }
    };
    SubsetStep::Row { state, moves: nfa.alphabet().iter().map(cell).collect(), members }
}
