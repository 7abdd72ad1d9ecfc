//! The two shapes that make an automaton's ambiguity grow (Weber and Seidl, 1991).
//!
//! Two different loops at one state that read the same word make it exponential. A word that loops at `p`, leads from
//! `p` to `q`, and loops at `q` links the two, and a chain of `k` links makes the time a polynomial of degree `k + 1`.

use std::hash::Hash;

use indexmap::{IndexMap, IndexSet};

use super::graph::{Graph, START};
use super::{Budget, Growth, Spent};
use crate::automaton::reach::{components, reachable};
use crate::syntax::internal::PartId;

/// Words that have many paths, as labels: the prefix, and then the pump many times.
#[derive(Clone)]
pub(super) struct Suspect {
    pub prefix: Vec<usize>,
    pub pump: Vec<usize>,
    /// Where the paths meet.
    pub state: usize,
    /// The leaves that compete.
    pub leaves: Vec<PartId>,
    pub is_exponential: bool,
}

/// A word, and the nodes that it passes.
type Path<N> = (Vec<usize>, Vec<N>);

/// A shortest path of one label or more from a node to a goal.
fn path<N: Copy + Eq + Hash>(
    from: impl IntoIterator<Item = N>,
    next: impl Fn(N) -> Vec<(usize, N)>,
    is_goal: impl Fn(N) -> bool,
    budget: &Budget,
) -> Result<Option<Path<N>>, Spent> {
    let mut came_from: IndexMap<N, Option<(usize, usize)>, foldhash::fast::RandomState> =
        from.into_iter().map(|node| (node, None)).collect();
    let mut done = 0;
    while let Some((&node, _)) = came_from.get_index(done) {
        let moves = next(node);
        budget.spend(16 + 2 * moves.len())?;
        for (label, other) in moves {
            if is_goal(other) {
                let mut steps = Vec::from_iter(std::iter::successors(Some((done, label)), |&(before, _)| {
                    came_from[before]
                }));
                steps.reverse();
                let nodes = steps
                    .iter()
                    .map(|&(index, _)| *came_from.get_index(index).expect("it was visited").0)
                    .chain([other])
                    .collect();
                return Ok(Some((steps.into_iter().map(|(_, label)| label).collect(), nodes)));
            }
            came_from.entry(other).or_insert(Some((done, label)));
        }
        done += 1;
    }
    Ok(None)
}

struct Loops<'a> {
    graph: &'a Graph,
    part_of: Vec<u32>,
    budget: &'a Budget,
}

/// The bound that the ambiguity puts on the time, and words that may reach it, the likeliest first.
pub(super) fn suspects(graph: &Graph, budget: &Budget) -> Result<(Growth, Vec<Suspect>), Spent> {
    let count = graph.states.len();
    let targets = |state: usize| graph.states[state].arcs.iter().map(|arc| arc.to);
    let loops = Loops { graph, part_of: components(count, targets), budget };
    let mut parts: IndexMap<u32, Vec<usize>> = IndexMap::new();
    for state in
        (0..count).filter(|&state| targets(state).any(|to| loops.part_of[to] == loops.part_of[state]))
    {
        parts.entry(loops.part_of[state]).or_default().push(state);
    }
    // Those nearer the start come first.
    parts.sort_by(|a, _, b, _| b.cmp(a));
    let mut parts = Vec::from_iter(parts.into_values());
    parts.iter_mut().for_each(|part| part.sort_by_key(|&state| graph.states[state].context));
    let mut found = Vec::new();
    for part in &parts {
        found.extend(loops.two_loops(part)?);
    }
    let exponential = found.len();

    // For each part, the links of the longest chain that ends in it or before it.
    let mut chains: Vec<Vec<usize>> = vec![Vec::new(); parts.len()];
    for (first, part) in parts.iter().enumerate() {
        budget.spend(count)?;
        let reached = reachable(count, part.iter().copied(), targets);
        for second in (first + 1..parts.len()).filter(|&second| reached.contains(parts[second][0])) {
            let mut chain = chains[first].clone();
            match loops.link(part, &parts[second]) {
                Ok(link) => chain.extend(link.map(|link| (found.len(), found.push(link)).0)),
                Err(Spent) if exponential > 0 => return Ok((Growth::Exponential, found)),
                Err(Spent) => return Err(Spent),
            }
            if chain.len() > chains[second].len() {
                chains[second] = chain;
            }
        }
    }
    let longest = chains.into_iter().max_by_key(Vec::len).unwrap_or_default();
    if let [first, .., last] = *longest {
        // All the pumps in a row may work every link of the chain at once.
        let links = || longest.iter().map(|&link| &found[link]);
        let mut pumps = Vec::from_iter(links().map(|link| link.pump.clone()));
        pumps.dedup();
        let leaves = links().flat_map(|link| link.leaves.clone()).collect();
        found.insert(
            exponential,
            Suspect { pump: pumps.concat(), state: found[last].state, leaves, ..found[first].clone() },
        );
    }
    let bound =
        if longest.is_empty() { Growth::Linear } else { Growth::Polynomial(longest.len() as u32 + 1) };
    Ok((if exponential > 0 { Growth::Exponential } else { bound }, found))
}

impl Loops<'_> {
    /// The arcs of a state that stay in its part.
    fn inner(&self, state: usize, label: usize) -> impl Iterator<Item = usize> + '_ {
        self.graph
            .arcs_on(state, label)
            .iter()
            // Two ways to take an arc are as ambiguous as any number.
            .flat_map(|arc| std::iter::repeat_n(arc.to, if arc.paths > 1.0 { 2 } else { 1 }))
            .filter(move |&to| self.part_of[to] == self.part_of[state])
    }

    /// Two states that move together, each in its part. Each move says whether the two take different arcs.
    fn together(&self, (p, q): (usize, usize)) -> impl Iterator<Item = (usize, (usize, usize), bool)> + '_ {
        let own = self.graph.states[p].arcs.chunk_by(|a, b| a.label == b.label).map(|arcs| arcs[0].label);
        own.flat_map(move |label| {
            self.inner(p, label).enumerate().flat_map(move |(i, r)| {
                self.inner(q, label).enumerate().map(move |(j, s)| (label, (r, s), p != q || i != j))
            })
        })
    }

    fn word(&self, from: usize, to: usize) -> Result<Vec<usize>, Spent> {
        let next =
            |state: usize| self.graph.states[state].arcs.iter().map(|arc| (arc.label, arc.to)).collect();
        Ok(if from == to {
            Vec::new()
        } else {
            path([from], next, |state| state == to, self.budget)?.expect("the state can be reached").0
        })
    }

    fn leaves(&self, states: impl IntoIterator<Item = usize>) -> Vec<PartId> {
        Vec::from_iter(IndexSet::<PartId>::from_iter(
            states.into_iter().filter_map(|state| self.graph.states[state].leaf),
        ))
    }

    fn two_loops(&self, part: &[usize]) -> Result<Option<Suspect>, Spent> {
        let next = |(pair, _)| {
            self.together(pair).map(|(label, next, are_apart)| (label, (next, are_apart))).collect()
        };
        let have_met_again = |((p, q), are_apart)| p == q && are_apart;
        let Some((word, nodes)) =
            path(part.iter().map(|&state| ((state, state), false)), next, have_met_again, self.budget)?
        else {
            return Ok(None);
        };
        let [(state, _), parted, (met, _)] = [0, 1, nodes.len() - 1].map(|place| nodes[place].0);
        let pump = [word, self.word(met, state)?].concat();
        Ok(Some(Suspect {
            prefix: self.word(START, state)?,
            pump,
            state,
            leaves: self.leaves([parted.0, parted.1]),
            is_exponential: true,
        }))
    }

    /// Two paths on one word are always in the same context. Both parts are in the order of their contexts.
    fn pairs_in_one_context(
        &self,
        first: &[usize],
        second: &[usize],
    ) -> Result<IndexSet<(usize, usize)>, Spent> {
        let context = |state: usize| self.graph.states[state].context;
        let mut pairs = IndexSet::new();
        for &p in first {
            let rest = &second[second.partition_point(|&q| context(q) < context(p))..];
            let alike = &rest[..rest.partition_point(|&q| context(q) == context(p))];
            self.budget.spend(1 + alike.len() * (8 + self.graph.states[p].arcs.len()))?;
            pairs.extend(alike.iter().map(|&q| (p, q)));
        }
        Ok(pairs)
    }

    fn link(&self, first: &[usize], second: &[usize]) -> Result<Option<Suspect>, Spent> {
        let pairs = self.pairs_in_one_context(first, second)?;
        let (count, pair_at) = (pairs.len(), |index: usize| pairs[index]);
        let index_of =
            |pair: (usize, usize)| pairs.get_index_of(&pair).expect("a move keeps them in one context");
        let next = |index: usize| self.together(pair_at(index)).map(|(_, pair, _)| index_of(pair));
        // If one pair of a cycle is linked then all are, so one is tried for each.
        let (cycle_of, mut is_tried) = (components(count, next), vec![false; count]);
        for index in (0..count).filter(|&index| next(index).any(|other| cycle_of[other] == cycle_of[index])) {
            if std::mem::replace(&mut is_tried[cycle_of[index] as usize], true) {
                continue;
            }
            let pair @ (p, q) = pair_at(index);
            let next = |(pair, between): ((usize, usize), usize)| {
                let moves =
                    self.together(pair).filter(|&(_, pair, _)| cycle_of[index_of(pair)] == cycle_of[index]);
                let with_third = moves.flat_map(|(label, pair, _)| {
                    self.graph.arcs_on(between, label).iter().map(move |arc| (label, (pair, arc.to)))
                });
                with_third.filter(|&(_, (_, between))| self.part_of[between] >= self.part_of[q]).collect()
            };
            if let Some((pump, _)) = path([(pair, p)], next, |node| node == (pair, q), self.budget)? {
                return Ok(Some(Suspect {
                    prefix: self.word(START, p)?,
                    pump,
                    state: q,
                    leaves: self.leaves([p, q]),
                    is_exponential: false,
                }));
            }
        }
        Ok(None)
    }
}
