//! A width that no regex for a language can go below.

use std::collections::VecDeque;

use crate::nfa::Nfa;

/// The length of a shortest word, since some shortest word uses no symbol of a regex twice.
pub(super) fn least_width(nfa: &Nfa) -> u64 {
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
