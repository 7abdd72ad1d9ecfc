//! Dropping the states that lie on no path from a start to an accepting state.

use fixedbitset::FixedBitSet;

use crate::{Nfa, NfaBuilder, StateId};

/// For each state, something about each arc into it, in one flat array.
#[derive(Debug)]
pub struct Predecessors<T> {
    offsets: Vec<u32>,
    entries: Vec<T>,
}

impl<T: Copy + Default> Predecessors<T> {
    /// Sorts arcs by their targets. `arcs` is called twice, and must give the same arcs each time.
    pub fn new<I: Iterator<Item = (usize, T)>>(state_count: usize, arcs: impl Fn() -> I) -> Self {
        let mut offsets = vec![0u32; state_count + 2];
        arcs().for_each(|(target, _)| offsets[target + 2] += 1);
        for index in 2..offsets.len() {
            offsets[index] += offsets[index - 1];
        }
        let mut entries = vec![T::default(); offsets[state_count + 1] as usize];
        arcs().for_each(|(target, entry)| {
            entries[offsets[target + 1] as usize] = entry;
            offsets[target + 1] += 1;
        });
        Predecessors { offsets, entries }
    }

    /// The entries of the arcs into a state.
    #[inline]
    pub fn of(&self, state: usize) -> &[T] {
        &self.entries[self.offsets[state] as usize..self.offsets[state + 1] as usize]
    }
}

fn search<I: Iterator<Item = usize>>(
    count: usize,
    seeds: impl Iterator<Item = usize>,
    next: impl Fn(usize) -> I,
) -> FixedBitSet {
    let mut seen = FixedBitSet::with_capacity(count);
    let mut pending: Vec<usize> = seeds.filter(|&seed| !seen.put(seed)).collect();
    while let Some(state) = pending.pop() {
        pending.extend(next(state).filter(|&neighbor| !seen.put(neighbor)));
    }
    seen
}

impl Nfa {
    /// The NFA without the states that no accepted word passes through. The others keep their names.
    #[must_use]
    pub fn trim(&self) -> Nfa {
        let count = self.state_count();
        let successors = |state| self.transitions(StateId::new(state)).iter().map(|arc| arc.target.index());
        let mut useful = search(count, self.starts.iter().map(|start| start.index()), successors);
        let sources = Predecessors::new(count, || self.arcs().map(|(from, _, to)| (to.index(), from.0)));
        useful &=
            search(count, self.accepting.ones(), |state| sources.of(state).iter().map(|&from| from as usize));
        if useful.is_full() {
            return self.clone();
        }

        let kept: Vec<StateId> = useful.ones().map(StateId::new).collect();
        let mut new_id = vec![None; count];
        for (index, state) in kept.iter().enumerate() {
            new_id[state.index()] = Some(StateId::new(index));
        }
        let mut builder = NfaBuilder::with_states(self.alphabet.clone(), kept.len(), self.names.select(kept));
        self.starts
            .iter()
            .filter_map(|start| new_id[start.index()])
            .for_each(|start| builder.add_start(start));
        self.accepting
            .ones()
            .filter_map(|state| new_id[state])
            .for_each(|state| builder.add_accepting(state));
        for (from, symbol, to) in self.arcs() {
            if let (Some(from), Some(to)) = (new_id[from.index()], new_id[to.index()]) {
                builder.add_transition(from, symbol, to);
            }
        }
        builder.build()
    }
}
