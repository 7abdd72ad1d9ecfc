//! The constructions that glue pieces together with ε-arcs, bottom-up: Thompson's (1968), the
//! inductive one and Sipser's. Each is linear in the regex, once its counts are written out.

use std::ops::Range;

use super::{Construction, ConstructionStep, Leaves, joined, sorted};
use crate::builder::BYTES_PER_ARC;
use crate::names::Names;
use crate::syntax::{Node, Regex};
use crate::{Error, Limits, Nfa, NfaBuilder, StateId, Steps};

/// The NFA for one node.
struct Piece {
    start: StateId,
    accepting: Vec<StateId>,
    /// Its arcs are all those from this one on.
    first_arc: usize,
}

struct Assembly {
    rules: Construction,
    builder: NfaBuilder,
    limits: Limits,
}

pub(super) fn build(
    rules: Construction,
    regex: &Regex,
    leaves: &mut Leaves,
    limits: Limits,
    steps: &mut Steps<ConstructionStep>,
) -> Result<Nfa, Error> {
    let ranges = number_states(rules, regex, limits)?;
    let states_of =
        |node: crate::syntax::NodeId| ranges[node.index()].start as usize..ranges[node.index()].end as usize;
    let builder =
        NfaBuilder::with_states(leaves.alphabet.clone(), states_of(regex.root()).end, Names::default());
    let mut assembly = Assembly { rules, builder, limits };
    let mut pieces: Vec<Piece> = Vec::new();
    for (id, node) in regex.nodes() {
        let states = states_of(id);
        let (start, end) = (StateId::new(states.start), StateId::new(states.end - 1));
        let arcs_before = assembly.builder.arcs.len();
        let operands = pieces.split_off(pieces.len() - node.children().len()).into_iter();
        let first_arc = operands.as_slice().first().map_or(arcs_before, |operand| operand.first_arc);
        let (start, accepting) = match *node {
            Node::Empty => (start, if rules == Construction::Thompson { vec![end] } else { Vec::new() }),
            Node::Epsilon => {
                assembly.link(&[start][..states.len() - 1], end);
                (start, vec![end])
            }
            Node::Concat(_) => assembly.concat(operands),
            Node::Union(_) => (start, assembly.union(operands, start, end)),
            Node::Repeat { inner, min, max } => {
                let operand = operands.last().expect("a repetition has an operand");
                assembly.repeat(operand, states_of(inner).len(), (min, max), (start, end))?
            }
            _ => {
                leaves
                    .symbols(node)?
                    .iter()
                    .for_each(|&symbol| assembly.builder.add_transition(start, symbol, end));
                (start, vec![end])
            }
        };
        let builder = &assembly.builder;
        builder.check(limits)?;
        steps.record(|| {
            let children = node.children();
            let inherited = children
                .first()
                .zip(children.last())
                .map_or(0..0, |(&a, &b)| states_of(a).start..states_of(b).end);
            let added = builder.sources[arcs_before..].iter().zip(&builder.arcs[arcs_before..]);
            ConstructionStep::Piece {
                node: id,
                states: states.filter(|state| !inherited.contains(state)).map(StateId::new).collect(),
                transitions: added.map(|(&from, arc)| (from, arc.symbol(), arc.target())).collect(),
                start,
                accepting: sorted(&accepting),
            }
        });
        pieces.push(Piece { start, accepting, first_arc });
    }
    let mut builder = assembly.builder;
    builder.add_start(pieces[0].start);
    pieces[0].accepting.iter().for_each(|&state| builder.add_accepting(state));
    Ok(builder.build())
}

impl Assembly {
    fn link(&mut self, sources: &[StateId], target: StateId) {
        sources.iter().for_each(|&source| self.builder.add_epsilon(source, target));
    }

    fn concat(&mut self, mut parts: impl Iterator<Item = Piece>) -> (StateId, Vec<StateId>) {
        let Piece { start, mut accepting, .. } = parts.next().expect("a concatenation has parts");
        for part in parts {
            self.link(&accepting, part.start);
            accepting = part.accepting;
        }
        (start, accepting)
    }

    fn union(&mut self, branches: impl Iterator<Item = Piece>, start: StateId, end: StateId) -> Vec<StateId> {
        let mut accepting = Vec::new();
        for branch in branches {
            self.link(&[start], branch.start);
            accepting = joined(accepting, branch.accepting);
        }
        if self.rules != Construction::Thompson {
            return accepting;
        }
        self.link(&accepting, end);
        vec![end]
    }

    fn repeat(
        &mut self,
        inner: Piece,
        size: usize,
        counts: (u32, Option<u32>),
        (start, end): (StateId, StateId),
    ) -> Result<(StateId, Vec<StateId>), Error> {
        match (self.rules, counts) {
            (Construction::Inductive, (0, None)) => {
                self.link(&[start], inner.start);
                self.link(&inner.accepting, start);
                Ok((start, vec![start]))
            }
            (Construction::Sipser, (0, None)) => {
                self.link(&[start], inner.start);
                self.link(&inner.accepting, inner.start);
                Ok((start, joined(inner.accepting, vec![start])))
            }
            (Construction::Inductive | Construction::Sipser, (1, None)) => {
                self.link(&inner.accepting, inner.start);
                Ok((inner.start, inner.accepting))
            }
            (Construction::Inductive | Construction::Sipser, (0, Some(1))) => {
                self.link(&[start], inner.start);
                Ok((start, joined(inner.accepting, vec![start])))
            }
            _ => {
                self.chain_copies(&inner, size, counts, (start, end))?;
                Ok((start, vec![end]))
            }
        }
    }

    /// Copies in a row, with a way out after each from the `min`th on. With one copy this is Thompson's star.
    fn chain_copies(
        &mut self,
        inner: &Piece,
        size: usize,
        (min, max): (u32, Option<u32>),
        (start, end): (StateId, StateId),
    ) -> Result<(), Error> {
        let template = inner.first_arc..self.builder.arcs.len();
        let copies = max.unwrap_or(min.max(1)) as usize;
        self.limits.check_memory(
            (template.len() + 2 * inner.accepting.len()).saturating_mul(copies * BYTES_PER_ARC),
        )?;
        let mut frontier = vec![start];
        for copy in 0..copies {
            let moved = |state: StateId| StateId::new(state.index() + copy * size);
            for index in template.clone().filter(|_| copy > 0) {
                let (from, arc) = (self.builder.sources[index], self.builder.arcs[index]);
                self.builder.add_arc(moved(from), arc.symbol(), moved(arc.target()));
            }
            self.link(&frontier, moved(inner.start));
            if copy >= min as usize {
                self.link(&frontier, end);
            }
            frontier.clear();
            frontier.extend(inner.accepting.iter().map(|&state| moved(state)));
            if max.is_none() && copy + 1 == copies {
                self.link(&frontier, moved(inner.start));
            }
        }
        self.link(&frontier, end);
        Ok(())
    }
}

/// How many states a node adds before its operands' states, and after them.
fn own_states(rules: Construction, node: &Node) -> (usize, usize) {
    match node {
        Node::Concat(_) => (0, 0),
        _ if rules == Construction::Thompson => (1, 1),
        Node::Repeat { min: 1, max: None, .. } => (0, 0),
        Node::Empty | Node::Epsilon | Node::Union(_) | Node::Repeat { min: 0, max: None | Some(1), .. } => {
            (1, 0)
        }
        _ => (1, 1),
    }
}

/// Gives each node its range of states, so that numbers rise from left to right as in a textbook's
/// picture, and so that a huge count is refused before anything is built.
fn number_states(rules: Construction, regex: &Regex, limits: Limits) -> Result<Vec<Range<u32>>, Error> {
    let mut ranges: Vec<Range<u32>> = Vec::with_capacity(regex.nodes().len());
    for (_, node) in regex.nodes() {
        let copies = match *node {
            Node::Repeat { min, max, .. } => max.unwrap_or(min).max(1) as usize,
            _ => 1,
        };
        let operands: usize = node.children().iter().map(|child| ranges[child.index()].len()).sum();
        let (before, after) = own_states(rules, node);
        let size = operands.saturating_mul(copies).saturating_add(before + after);
        limits.check_states(size)?;
        ranges.push(0..size as u32);
    }
    for (id, node) in regex.nodes().rev() {
        let mut next = ranges[id.index()].start + own_states(rules, node).0 as u32;
        for child in node.children() {
            ranges[child.index()] = next..next + ranges[child.index()].end;
            next = ranges[child.index()].end;
        }
    }
    Ok(ranges)
}
