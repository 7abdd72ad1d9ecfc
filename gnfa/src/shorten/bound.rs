//! Widths that no regex for a language can go below: those of words that use no symbol of a regex twice.

use std::collections::VecDeque;

use crate::nfa::Nfa;

pub(super) fn shortest_word(nfa: &Nfa) -> u64 {
    let mut is_seen = vec![false; nfa.state_count()];
    let mut nearest_first: VecDeque<_> = nfa.starts().iter().map(|&state| (state, 0)).collect();
    while let Some((state, length)) = nearest_first.pop_front() {
        if nfa.is_accepting(state) {
            return length;
        } else if !std::mem::replace(&mut is_seen[state.index()], true) {
            for arc in nfa.transitions(state) {
                match arc.symbol() {
                    None => nearest_first.push_front((arc.target(), length)),
                    Some(_) => nearest_first.push_back((arc.target(), length + 1)),
                }
            }
        }
    }
    0
}

/// For a trimmed NFA with no cycle, whose language is finite.
pub(super) fn longest_word(nfa: &Nfa) -> Option<u64> {
    let mut arcs_in = vec![0u32; nfa.state_count()];
    nfa.states().flat_map(|state| nfa.transitions(state)).for_each(|arc| arcs_in[arc.target().index()] += 1);
    let mut ready: Vec<_> = nfa.states().filter(|state| arcs_in[state.index()] == 0).collect();
    let mut lengths = vec![0u64; nfa.state_count()];
    while let Some(state) = ready.pop() {
        for arc in nfa.transitions(state) {
            let target = arc.target().index();
            lengths[target] = lengths[target].max(lengths[state.index()] + u64::from(arc.symbol().is_some()));
            arcs_in[target] -= 1;
            ready.extend((arcs_in[target] == 0).then_some(arc.target()));
        }
    }
    lengths.into_iter().max().filter(|_| arcs_in.iter().all(|&count| count == 0))
}
