//! An ε-NFA of at most 64 states together with an order in which to remove them: one point of the search.

use crate::dfa::internal::Columns;
use crate::nfa::Nfa;

pub(super) const MOST_STATES: usize = 64;

/// The state that has no arc into it, and the one that has no arc out of it.
pub(super) const START: u8 = 0;
pub(super) const ACCEPT: u8 = 1;

/// A letter is a column of the alphabet plus one.
pub(super) const EPSILON: u8 = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Arc {
    pub from: u8,
    pub letter: u8,
    pub to: u8,
}

impl Arc {
    pub fn reversed(self) -> Arc {
        Arc { from: self.to, to: self.from, ..self }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Machine {
    pub arcs: Vec<Arc>,
    /// Every state but [`START`] and [`ACCEPT`].
    pub order: Vec<u8>,
}

/// The members of a set of states.
#[inline]
pub(super) fn members(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let first = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        first
    })
}

/// The set with every state that `next` leads to from it.
#[inline]
pub(super) fn closure(mut set: u64, next: &[u64; MOST_STATES]) -> u64 {
    let mut new = set;
    while new != 0 {
        new = members(new).fold(0, |all, state| all | next[state]) & !set;
        set |= new;
    }
    set
}

impl Machine {
    /// `None` if the NFA has too many states. The columns may be those of any automaton for its language.
    pub fn from_nfa(nfa: &Nfa, columns: &Columns) -> Option<Machine> {
        if nfa.state_count() > MOST_STATES - 2 {
            return None;
        }
        let id = |state: crate::nfa::StateId| state.index() as u8 + 2;
        let mut arcs: Vec<Arc> =
            nfa.starts().iter().map(|&start| Arc { from: START, letter: EPSILON, to: id(start) }).collect();
        for state in nfa.states() {
            let from = id(state);
            arcs.extend(columns.arcs(nfa, state).map(|(column, to)| Arc {
                from,
                letter: column as u8 + 1,
                to: id(to),
            }));
            arcs.extend(nfa.targets(state, None).map(|to| Arc { from, letter: EPSILON, to: id(to) }));
            arcs.extend(nfa.is_accepting(state).then_some(Arc { from, letter: EPSILON, to: ACCEPT }));
        }
        let mut machine = Machine { arcs, order: nfa.states().map(id).collect() };
        machine.tidy();
        Some(machine)
    }

    /// A state that is not in use, which is put at this place in the order.
    pub fn add_state(&mut self, place: usize) -> Option<u8> {
        let used = self.order.iter().fold(3u64, |used, &state| used | 1 << state);
        let state = (used != u64::MAX).then_some(used.trailing_ones() as u8)?;
        self.order.insert(place, state);
        Some(state)
    }

    /// Makes two states one. It is removed when the later of them was.
    pub fn merge(&mut self, gone: u8, kept: u8) {
        let renamed = |state: u8| if state == gone { kept } else { state };
        self.arcs.iter_mut().for_each(|arc| (arc.from, arc.to) = (renamed(arc.from), renamed(arc.to)));
        if let Some(earlier) =
            self.order.iter().position(|&state| state == gone || state == kept && kept > ACCEPT)
        {
            self.order.remove(earlier);
        }
        self.order.iter_mut().for_each(|state| *state = renamed(*state));
    }

    /// Drops useless states and repeated arcs, and contracts each ε-arc that is the only way out or the only way in.
    pub fn tidy(&mut self) {
        let (mut forwards, mut backwards) = ([0; MOST_STATES], [0; MOST_STATES]);
        for arc in &self.arcs {
            forwards[usize::from(arc.from)] |= 1 << arc.to;
            backwards[usize::from(arc.to)] |= 1 << arc.from;
        }
        let useful = closure(1 << START, &forwards) & closure(1 << ACCEPT, &backwards);
        self.order.retain(|&state| useful >> state & 1 == 1);
        self.arcs.retain(|arc| useful >> arc.from & useful >> arc.to & 1 == 1);
        loop {
            self.arcs.retain(|arc| arc.letter != EPSILON || arc.from != arc.to);
            self.arcs.sort_unstable_by_key(|arc| u32::from_be_bytes([0, arc.from, arc.letter, arc.to]));
            self.arcs.dedup();
            let (mut ways_out, mut ways_in) = ([0u16; MOST_STATES], [0u16; MOST_STATES]);
            for arc in &self.arcs {
                ways_out[usize::from(arc.from)] += 1;
                ways_in[usize::from(arc.to)] += 1;
            }
            let contraction =
                self.arcs.iter().filter(|arc| arc.letter == EPSILON).find_map(|&Arc { from, to, .. }| {
                    let forwards = (from != START && ways_out[usize::from(from)] == 1).then_some((from, to));
                    forwards.or((to != ACCEPT && ways_in[usize::from(to)] == 1).then_some((to, from)))
                });
            match contraction {
                Some((gone, kept)) => self.merge(gone, kept),
                None => return,
            }
        }
    }
}
