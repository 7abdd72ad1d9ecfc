//! An automaton as a picture has it: not every node is a state, and not every edge is an arc.

use indexmap::IndexMap;

use super::marks::{Roles, unmarked};
use super::{Draft, Handle, Skipped, shortened};
use crate::Error;
use crate::alphabet::label;
use crate::automaton::names::Position;
use crate::format::options::Options;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::format) enum Outline {
    /// A dot, or nothing at all.
    Point,
    /// Bare text.
    None,
    #[default]
    Other,
    Circle,
}

#[derive(Default)]
pub(in crate::format) struct Node {
    /// What it shows, if that is not its id.
    pub text: Option<String>,
    pub outline: Outline,
    pub roles: Roles,
    pub position: Option<Position>,
}

pub(in crate::format) struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: String,
    pub line: usize,
}

#[derive(Default)]
pub(in crate::format) struct Drawing {
    pub nodes: IndexMap<String, Node, foldhash::fast::RandomState>,
    pub edges: Vec<Edge>,
    /// The line of symbols that Kleene adds to its own pictures, whose every name and label is to be taken as it is.
    pub alphabet: Option<String>,
}

/// Whether a text is nothing, or a word for this role.
fn only_says(text: &str, role: Roles) -> bool {
    let text = text
        .trim_matches([' ', '_', '.', '\n', '"'])
        .trim_end_matches(|c: char| c.is_ascii_digit() && text.len() > 3);
    let others = if role.is_start { ["in", "entry", "input"] } else { ["end", "out", "exit"] };
    text.is_empty() || Roles::in_words(text) == Some(role) || others.contains(&&*text.to_lowercase())
}

impl Drawing {
    pub fn node(&mut self, id: &str) -> usize {
        self.nodes
            .get_index_of(id)
            .unwrap_or_else(|| self.nodes.insert_full(id.to_owned(), Node::default()).0)
    }

    fn text(&self, index: usize) -> &str {
        self.nodes.get_index(index).map_or("", |(id, node)| node.text.as_ref().unwrap_or(id))
    }

    /// For each node that is no state, the role that its arrows give to the states at their other ends.
    fn markers(&self) -> Vec<Option<Roles>> {
        let count = self.nodes.len();
        let (mut is_entered, mut is_left, mut reads) =
            (vec![false; count], vec![false; count], vec![false; count]);
        let mut has_labeled_exit = vec![false; count];
        for edge in &self.edges {
            has_labeled_exit[edge.from] |= !edge.label.trim().is_empty();
            (is_left[edge.from], is_entered[edge.to]) = (true, true);
            reads[edge.from] |= !only_says(&edge.label, Roles::START);
            reads[edge.to] |= !only_says(&edge.label, Roles::ACCEPTING);
        }
        let marker = |(index, node): (usize, &Node)| {
            let is_called = |role| self.alphabet.is_none() && only_says(self.text(index), role);
            let is_no_state = |role| {
                node.outline == Outline::Point
                    || !reads[index] && (node.outline == Outline::None || is_called(role))
            };
            match (is_entered[index], is_left[index]) {
                // The tail of the entry arrow is often styled as the start. A true start state has labels on its arcs.
                (false, true) if node.roles.is_start && !has_labeled_exit[index] => {
                    is_no_state(Roles::START).then_some(Roles::START)
                }
                _ if node.roles.is_start => None,
                (false, false) => (matches!(node.outline, Outline::Point | Outline::None)
                    && !node.roles.is_accepting)
                    .then(Roles::default),
                (false, true) => is_no_state(Roles::START).then_some(Roles::START),
                (true, false) => (is_no_state(Roles::ACCEPTING) && !reads[index]).then_some(Roles::ACCEPTING),
                (true, true) => None,
            }
        };
        self.nodes.values().enumerate().map(marker).collect()
    }

    /// The states and the arcs. `draft` may have warnings already.
    pub fn fill(&self, draft: &mut Draft) -> Result<(), Error> {
        let (markers, mut states): (_, Vec<Option<Handle>>) = (self.markers(), Vec::new());
        for (index, (id, node)) in self.nodes.iter().enumerate() {
            states.push(markers[index].is_none().then(|| draft.state(id)));
            let Some(state) = states[index] else { continue };
            let (mut roles, name) = if self.alphabet.is_some() {
                (Roles::default(), self.text(index))
            } else {
                unmarked(self.text(index))
            };
            roles |= node.roles;
            draft.starts.extend(roles.is_start.then_some(state));
            draft.accepting.extend(roles.is_accepting.then_some(state));
            draft.positions.extend(node.position.map(|position| (state, position)));
            if name != id && (!name.is_empty() || self.alphabet.is_some()) {
                draft.shown_as.insert(state, name.to_owned());
            }
        }
        // Beside a true entry arrow, an arrow from some words is a remark.
        let is_a_remark = |node: usize| {
            self.nodes[node].outline == Outline::None
                && self.nodes[node].text.is_some()
                && !only_says(self.text(node), Roles::START)
        };
        let has_entry = !draft.starts.is_empty()
            || self.edges.iter().any(|edge| states[edge.from].is_none() && !is_a_remark(edge.from));
        for Edge { from, to, label, line } in &self.edges {
            if let (Some(from), Some(to), false) = (states[*from], states[*to], label.trim().is_empty()) {
                draft.arc(from, label, to, *line)?;
                continue;
            }
            let [source, target] = [*from, *to].map(|node| shortened(self.text(node)));
            match (states[*from], states[*to]) {
                (None, Some(_)) if has_entry && is_a_remark(*from) => {
                    draft.skip(*line, Skipped::Remark(self.text(*from)))
                }
                (None, Some(start)) => {
                    draft.starts.push(start);
                    if !only_says(label, Roles::START) {
                        draft.warn(|_| format!("line {line}: the arrow into {target} marks the start, so its label is skipped"));
                    }
                }
                (Some(state), None) => {
                    draft.accepting.push(state);
                    draft.warn(|_| {
                        format!("line {line}: the arrow out of {source} is taken to mark it as accepting")
                    });
                }
                // Labelling an entry arrow with ε would turn its tail, which may look accepting, into a state.
                _ if self.edges.iter().all(|edge| edge.to != *from) => {
                    return Err(Error::at(
                        *line,
                        format!(
                            "the edge {source} -> {target} has no label; if it only marks the start, leave {source} blank, and otherwise write its symbols, or ε if it reads nothing"
                        ),
                    ));
                }
                _ => {
                    return Err(Error::at(
                        *line,
                        format!(
                            "the edge {source} -> {target} has no label; write its symbols, or ε if it reads nothing"
                        ),
                    ));
                }
            }
        }
        draft.alphabet = self
            .alphabet
            .as_ref()
            .map(|line| label::split(line, true).into_iter().filter_map(label::read_symbol).collect());
        Ok(())
    }

    /// Says what is missing. `advice` is how this format marks a start state, and an accepting one.
    pub fn check_roles(
        &self,
        draft: &mut Draft,
        [start, accepting]: [&str; 2],
        options: &Options,
    ) -> Result<(), Error> {
        let no_start = format!("there is no start state, so no word is accepted; {start}");
        if draft.starts.is_empty() && self.alphabet.is_none() {
            options.no_start(draft, &no_start)?;
        } else if draft.starts.is_empty() && !self.edges.is_empty() {
            draft.warn(|_| no_start);
        }
        if draft.accepting.is_empty() && self.alphabet.is_none() {
            draft.warn(|_| format!("no state {accepting}, so no word is accepted"));
        }
        Ok(())
    }
}
