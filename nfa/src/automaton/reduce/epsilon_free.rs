//! ε-removal that leaves out the arcs which others make needless.
//!
//! Plain removal gives `(a?){n}` an arc from each state to every later one. But a state does all that the states in its
//! ε-closure do, so of two arcs on one symbol, the one into the other's closure can go. That leaves a chain.
//! `alike` does the same for `((ab)?){n}`.

use super::Budget;
use super::alike::{Moves, Prover};
use crate::automaton::builder::BYTES_PER_ARC;
use crate::automaton::reach::{Predecessors, components};
use crate::{LimitError, Nfa, NfaBuilder, StateId, SymbolId};

/// States that ε-arcs join in both directions act as one. ε-arcs lead only to parts with lower numbers.
#[derive(Default)]
struct Part {
    /// The part that takes its place: itself, unless it only passes on to one other.
    stand_in: usize,
    /// The stand-ins that its ε-arcs lead to.
    next: Vec<usize>,
    accepts: bool,
    /// The symbols that it reads itself, each with a stand-in that it leads to.
    arcs: Vec<(SymbolId, usize)>,
}

/// A trimmed NFA with no ε-arc, whose states are some of this one's.
pub fn epsilon_free(nfa: &Nfa, budget: &mut Budget) -> Result<Nfa, LimitError> {
    budget.spend(4 * (nfa.state_count() + nfa.transition_count()))?;
    if !nfa.has_epsilon() {
        return Ok(nfa.trim());
    }
    let mut bytes = nfa.state_count() * 2 * size_of::<Part>();
    budget.limits.check_memory(bytes)?;
    let part_of =
        components(nfa.state_count(), |state| nfa.targets(StateId::new(state), None).map(StateId::index));
    let count = part_of.iter().max().map_or(0, |&last| last as usize + 1);
    let members =
        Predecessors::new(count, || nfa.states().map(|state| (part_of[state.index()] as usize, state.0)));
    let mut parts = join_parts(nfa, &part_of, &members, count);
    let stand_ins = Vec::from_iter(part_of.iter().map(|&part| parts[part as usize].stand_in));
    let spans = spans(&parts);

    for (index, part) in parts.iter_mut().enumerate() {
        let own = members.of(index).iter().flat_map(|&state| nfa.transitions(StateId(state)));
        part.arcs = own.filter_map(|arc| Some((arc.symbol()?, stand_ins[arc.target.index()]))).collect();
    }
    let moves = |index: usize| Moves {
        accepts: parts[index].accepts,
        arcs: &parts[index].arcs,
        next: &parts[index].next,
    };
    let mut prover = Prover { moves, spans: &spans, pairs: 0 };

    // For each part, the arcs of its whole closure.
    let mut rows: Vec<Vec<(SymbolId, usize)>> = Vec::with_capacity(count);
    for part in &parts {
        let mut arcs = part.arcs.clone();
        for &next in &part.next {
            budget.spend(rows[next].len())?;
            arcs.extend(&rows[next]);
        }
        arcs.sort_by_key(|&(symbol, to)| (symbol, spans[to].start));
        arcs.dedup_by(|(symbol, to), (kept_symbol, kept)| {
            if symbol != kept_symbol || prover.has_all_words_of(*kept, *to) {
                return symbol == kept_symbol;
            }
            let is_greater = prover.has_all_words_of(*to, *kept);
            if is_greater {
                *kept = *to;
            }
            is_greater
        });
        budget.spend(std::mem::take(&mut prover.pairs))?;
        bytes += arcs.capacity() * BYTES_PER_ARC;
        budget.limits.check_memory(bytes)?;
        rows.push(arcs);
    }

    let state_of = |part: usize| StateId(members.of(part)[0]);
    let mut builder = NfaBuilder::with_states(nfa.alphabet.clone(), nfa.state_count(), nfa.names.clone());
    nfa.starts().iter().for_each(|start| builder.add_start(state_of(stand_ins[start.index()])));
    for (index, part) in parts.iter().enumerate() {
        rows[index]
            .iter()
            .for_each(|&(symbol, to)| builder.add_transition(state_of(index), symbol, state_of(to)));
        if part.accepts {
            builder.add_accepting(state_of(index));
        }
    }
    Ok(builder.build().trim())
}

/// The parts, with their ε-arcs and no others yet.
fn join_parts(nfa: &Nfa, part_of: &[u32], members: &Predecessors<u32>, count: usize) -> Vec<Part> {
    let mut parts: Vec<Part> = Vec::with_capacity(count);
    for index in 0..count {
        let states = || members.of(index).iter().map(|&state| StateId(state));
        let targets =
            states().flat_map(|state| nfa.targets(state, None)).map(|to| part_of[to.index()] as usize);
        let mut next = Vec::from_iter(targets.filter(|&to| to != index).map(|to| parts[to].stand_in));
        next.sort_unstable();
        next.dedup();
        let accepts = states().any(|state| nfa.is_accepting(state));
        let reads = states().flat_map(|state| nfa.transitions(state)).any(|arc| arc.symbol().is_some());
        parts.push(match *next {
            [only] if !accepts && !reads => Part { stand_in: only, ..Part::default() },
            _ => {
                let accepts = accepts || next.iter().any(|&to| parts[to].accepts);
                Part { stand_in: index, next, accepts, arcs: Vec::new() }
            }
        });
    }
    parts
}

/// A range for each part, such that a part whose range lies inside another's is in that one's closure.
///
/// They are the subtrees of the forest of longest ε-paths, so they show most of a closure, and never too much.
fn spans(parts: &[Part]) -> Vec<std::ops::Range<u32>> {
    let (mut depth, mut parent) = (vec![0u32; parts.len()], vec![None; parts.len()]);
    for (index, part) in parts.iter().enumerate().rev() {
        for &next in &part.next {
            if depth[next] <= depth[index] {
                (depth[next], parent[next]) = (depth[index] + 1, Some(index));
            }
        }
    }
    let mut size = vec![1u32; parts.len()];
    for index in 0..parts.len() {
        parent[index].into_iter().for_each(|parent| size[parent] += size[index]);
    }
    // Each range ends after its own number at first, and grows as its children take their places.
    let (mut spans, mut roots_end) = (vec![0..0; parts.len()], 0);
    for index in (0..parts.len()).rev() {
        let end = parent[index].map_or(&mut roots_end, |parent| &mut spans[parent].end);
        let start = std::mem::replace(end, *end + size[index]);
        spans[index] = start..start + 1;
    }
    spans
}
