//! Antimirov's automaton (1996): each state is a partial derivative, the regex that is left to match.
//!
//! A derivative is always a row of subexpressions of the regex, so it is kept as a shared list of them.

use std::collections::{HashMap, HashSet};

use foldhash::fast::RandomState;
use indexmap::IndexSet;

use super::{ConstructionStep, Leaves};
use crate::syntax::internal::TreeBuilder;
use crate::syntax::{Node, NodeId, Regex};
use crate::{Error, Limits, Nfa, NfaBuilder, StateId, Steps};

const BYTES_PER_ROW: usize = 64;

/// Each row that one state opens up beyond this many counts as work, of several lookups in hash tables.
const HUGE_FORM: usize = 256;
const STEPS_PER_ROW: u64 = 32;

/// An index into [`Rows::cells`], or `None` for ε.
type Row = Option<usize>;

/// A subexpression, or its star.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Factor {
    node: NodeId,
    starred: bool,
}

struct Rows<'a> {
    regex: &'a Regex,
    /// For each node, the first one with the same subtree.
    first_equal: Vec<NodeId>,
    cells: IndexSet<(Factor, Row), RandomState>,
    work: u64,
}

pub(super) fn build(
    regex: &Regex,
    leaves: &mut Leaves,
    limits: Limits,
    steps: &mut Steps<ConstructionStep>,
) -> Result<Nfa, Error> {
    let mut rows = Rows::new(regex);
    let mut builder = NfaBuilder::new(leaves.alphabet.clone());
    let mut states: IndexSet<Row, RandomState> = IndexSet::from_iter([rows.prepend(regex.root(), None)]);
    let start = builder.add_state();
    builder.add_start(start);
    let mut next = 0;
    while let Some(&row) = states.get_index(next) {
        let state = StateId::new(next);
        let (nullable, ways_on) = rows.linear_form(row, limits)?;
        if nullable {
            builder.add_accepting(state);
        }
        let mut derivatives = Vec::new();
        for (leaf, rest) in ways_on {
            for &symbol in leaves.symbols(regex.node(leaf))?.iter() {
                let (index, is_new) = states.insert_full(rest);
                let target = if is_new { builder.add_state() } else { StateId::new(index) };
                builder.add_transition(state, symbol, target);
                derivatives.push((symbol, target));
            }
            builder.check(limits)?;
        }
        steps.record(|| {
            derivatives.sort_unstable();
            derivatives.dedup();
            let described =
                derivatives.iter().map(|&(symbol, to)| (symbol, to, rows.to_regex(states[to.index()])));
            ConstructionStep::Derivatives {
                state,
                regex: rows.to_regex(row),
                derivatives: described.collect(),
            }
        });
        next += 1;
    }
    Ok(builder.build())
}

impl<'a> Rows<'a> {
    fn new(regex: &'a Regex) -> Self {
        let mut first_equal: Vec<NodeId> = Vec::new();
        let mut known: HashMap<Node, NodeId, RandomState> = HashMap::default();
        for (id, node) in regex.nodes() {
            let operands = node.children().iter().map(|child| first_equal[child.index()]);
            let shape = match *node {
                Node::Concat(_) => Node::Concat(operands.collect()),
                Node::Union(_) => Node::Union(operands.collect()),
                Node::Repeat { inner, min, max } => {
                    Node::Repeat { inner: first_equal[inner.index()], min, max }
                }
                _ => node.clone(),
            };
            first_equal.push(*known.entry(shape).or_insert(id));
        }
        Rows { regex, first_equal, cells: IndexSet::default(), work: 0 }
    }

    fn cell(&mut self, node: NodeId, starred: bool, rest: Row) -> Row {
        Some(self.cells.insert_full((Factor { node: self.first_equal[node.index()], starred }, rest)).0)
    }

    /// The row of a subexpression and then `rest`.
    fn prepend(&mut self, node: NodeId, mut rest: Row) -> Row {
        let mut pending = vec![node];
        while let Some(node) = pending.pop() {
            match *self.regex.node(node) {
                Node::Concat(ref parts) => pending.extend(parts),
                Node::Epsilon => {}
                Node::Repeat { inner, min: 0, max: None } => rest = self.cell(inner, true, rest),
                _ => rest = self.cell(node, false, rest),
            }
        }
        rest
    }

    /// Whether a row matches ε, and each leaf that can match first, with what is left after it.
    fn linear_form(&mut self, row: Row, limits: Limits) -> Result<(bool, Vec<(NodeId, Row)>), Error> {
        let (mut nullable, mut ways_on) = (false, Vec::new());
        let mut seen: HashSet<Row, RandomState> = HashSet::default();
        let mut pending = vec![row];
        while let Some(row) = pending.pop() {
            if !seen.insert(row) {
                continue;
            }
            self.work += if seen.len() > HUGE_FORM { STEPS_PER_ROW } else { 0 };
            limits.check_work(self.work)?;
            limits.check_memory((self.cells.len() + seen.len()) * BYTES_PER_ROW)?;
            let Some((Factor { node, starred }, rest)) = row.map(|cell| self.cells[cell]) else {
                nullable = true;
                continue;
            };
            match *self.regex.node(node) {
                _ if starred => pending.extend([rest, self.prepend(node, row)]),
                Node::Union(ref branches) => {
                    pending.extend(branches.iter().rev().map(|&branch| self.prepend(branch, rest)))
                }
                Node::Repeat { inner, max: Some(_), .. } => pending.extend([rest, self.prepend(inner, rest)]),
                Node::Repeat { inner, .. } => {
                    let more = self.cell(inner, true, rest);
                    pending.push(self.prepend(inner, more));
                }
                Node::Empty => {}
                _ => ways_on.push((node, rest)),
            }
        }
        Ok((nullable, ways_on))
    }

    fn to_regex(&self, mut row: Row) -> Regex {
        let (mut tree, mut parts) = (TreeBuilder::default(), Vec::new());
        while let Some((factor, rest)) = row.map(|cell| self.cells[cell]) {
            let inner = tree.copy(self.regex, factor.node);
            parts.push(if factor.starred {
                tree.push(Node::Repeat { inner, min: 0, max: None })
            } else {
                inner
            });
            row = rest;
        }
        tree.concat(parts);
        tree.finish(self.regex.notation())
    }
}
