//! A small NFA as bit masks, which an edit changes in a moment and a word runs through in a few more.

use kleene_nfa::internal::{NfaParts, builder_with_states};
use kleene_nfa::{Nfa, StateId, SymbolId};

use super::edit::{Arc, Edit};

pub(super) type Set = u128;

pub(super) const MOST_STATES: usize = Set::BITS as usize;

pub(super) fn only(state: StateId) -> Set {
    1 << state.index()
}

pub(super) fn members(mut set: Set) -> impl Iterator<Item = StateId> + Clone {
    std::iter::from_fn(move || {
        let first = (set != 0).then(|| StateId::new(set.trailing_zeros() as usize));
        set &= set.wrapping_sub(1);
        first
    })
}

#[derive(Clone)]
pub(super) struct Machine {
    pub state_count: usize,
    pub symbol_count: usize,
    pub starts: Set,
    pub accepting: Set,
    /// For each state, its targets on each symbol and then on ε.
    targets: Vec<Set>,
}

impl Machine {
    /// `None` if the NFA has too many states.
    pub fn of(nfa: &Nfa) -> Option<Machine> {
        let (state_count, symbol_count) = (nfa.state_count(), nfa.alphabet().len());
        if state_count > MOST_STATES {
            return None;
        }
        let starts = nfa.starts().iter().map(|&state| only(state)).sum();
        let (accepting, targets) =
            (nfa.accepting_states().map(only).sum(), vec![0; state_count * (symbol_count + 1)]);
        let mut machine = Machine { state_count, symbol_count, starts, accepting, targets };
        nfa.arcs().for_each(|arc| machine.toggle(arc));
        Some(machine)
    }

    /// The NFA, with the alphabet and the names of the one that this was made from.
    pub fn to_nfa(&self, original: &Nfa) -> Nfa {
        let mut builder =
            builder_with_states(original.alphabet().clone(), self.state_count, original.names().clone());
        members(self.starts).for_each(|state| builder.add_start(state));
        members(self.accepting).for_each(|state| builder.add_accepting(state));
        for (from, symbol) in self.states().flat_map(|from| self.labels().map(move |symbol| (from, symbol))) {
            members(self.targets(from, symbol)).for_each(|to| builder.add_arc(from, symbol, to));
        }
        builder.build()
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.state_count).map(StateId::new)
    }

    /// Each symbol, and then ε.
    pub fn labels(&self) -> impl Iterator<Item = Option<SymbolId>> + use<> {
        (0..self.symbol_count).map(SymbolId::new).map(Some).chain([None])
    }

    fn slot(&self, from: StateId, symbol: Option<SymbolId>) -> usize {
        from.index() * (self.symbol_count + 1) + symbol.map_or(self.symbol_count, SymbolId::index)
    }

    pub fn targets(&self, from: StateId, symbol: Option<SymbolId>) -> Set {
        self.targets[self.slot(from, symbol)]
    }

    fn toggle(&mut self, (from, symbol, to): Arc) {
        let slot = self.slot(from, symbol);
        self.targets[slot] ^= only(to);
    }

    /// An edit adds only what is not there and removes only what is, so applying it again undoes it.
    pub fn apply(&mut self, edit: Edit) {
        match edit {
            Edit::ToggleAccepting(state) => self.accepting ^= only(state),
            Edit::ToggleStart(state) => self.starts ^= only(state),
            Edit::MoveStart(old, new) => self.starts ^= only(old) | only(new),
            Edit::Add(arc) | Edit::Remove(arc) => self.toggle(arc),
            Edit::Redirect(old @ (from, symbol, _), to) => {
                [old, (from, symbol, to)].into_iter().for_each(|arc| self.toggle(arc))
            }
            Edit::Relabel(old @ (from, _, to), symbol) => {
                [old, (from, symbol, to)].into_iter().for_each(|arc| self.toggle(arc))
            }
        }
    }

    pub fn is_deterministic(&self) -> bool {
        let most = |symbol: Option<SymbolId>| u32::from(symbol.is_some());
        let has_no_choice =
            |from| self.labels().all(|symbol| self.targets(from, symbol).count_ones() <= most(symbol));
        self.starts.count_ones() <= 1 && self.states().all(has_no_choice)
    }

    pub fn moved(&self, set: Set, symbol: Option<SymbolId>) -> Set {
        members(set).fold(0, |all, state| all | self.targets(state, symbol))
    }

    pub fn closure(&self, mut set: Set) -> Set {
        let mut new = set;
        while new != 0 {
            new = self.moved(new, None) & !set;
            set |= new;
        }
        set
    }

    pub fn step(&self, set: Set, symbol: SymbolId) -> Set {
        self.closure(self.moved(set, Some(symbol)))
    }

    pub fn accepts(&self, word: &[SymbolId]) -> bool {
        word.iter().fold(self.closure(self.starts), |set, &symbol| self.step(set, symbol)) & self.accepting
            != 0
    }
}
