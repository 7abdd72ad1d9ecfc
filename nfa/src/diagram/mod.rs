//! One picture model for trees and automata, which DOT, Mermaid, SVG and TikZ all render.

mod dot;
#[cfg(feature = "layout")]
mod layout;
mod mermaid;
#[cfg(feature = "layout")]
mod svg;
#[cfg(feature = "layout")]
mod tikz;

#[cfg(feature = "layout")]
pub use layout::Picture;

use crate::labeled::Arcs;
use crate::syntax::{Look, Node as SyntaxNode, Notation, Regex};
use crate::{Alphabet, LabeledAutomaton, Nfa, StateId, Symbol, label};

/// The largest graph that is laid out. Beyond it nobody could read the picture, and routing gets slow.
pub(crate) const MOST_NODES: usize = 200;
pub(crate) const MOST_EDGES: usize = 600;

/// About what one node or edge takes, as a diagram and as its text.
pub(crate) const BYTES_PER_ITEM: usize = 256;

/// A graph with labels, ready to be rendered.
///
/// ```
/// let nfa = kleene_nfa::Nfa::thompson(&"ab".parse()?)?;
/// assert!(nfa.diagram().to_mermaid()?.starts_with("flowchart LR"));
/// # Ok::<(), kleene_nfa::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagram {
    nodes: Vec<Node>,
    /// At most one for each ordered pair of nodes.
    edges: Vec<Edge>,
    /// `None` for a tree, whose nodes come in post-order.
    alphabet: Option<Alphabet>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Node {
    /// The state's id, which stays the same when other nodes are hidden.
    key: usize,
    label: String,
    is_start: bool,
    is_accepting: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Edge {
    from: usize,
    to: usize,
    label: String,
}

impl Diagram {
    /// The syntax tree of a regex.
    pub fn of_tree(regex: &Regex) -> Diagram {
        let mut diagram = Diagram { nodes: Vec::new(), edges: Vec::new(), alphabet: None };
        for (id, node) in regex.nodes() {
            let label = match *node {
                SyntaxNode::Concat(_) => "·".to_owned(),
                SyntaxNode::Union(_) => "∪".to_owned(),
                SyntaxNode::Repeat { min: 0, max: None, .. } => "*".to_owned(),
                SyntaxNode::Repeat { min: 1, max: None, .. } => "+".to_owned(),
                SyntaxNode::Repeat { min: 0, max: Some(1), .. } => "?".to_owned(),
                SyntaxNode::Repeat { min, max, .. } if max == Some(min) => format!("{{{min}}}"),
                SyntaxNode::Repeat { min, max, .. } => {
                    format!("{{{min},{}}}", max.map(|max| max.to_string()).unwrap_or_default())
                }
                SyntaxNode::Look(Look::Ahead, _) => "(?=)".to_owned(),
                SyntaxNode::Look(Look::NotAhead, _) => "(?!)".to_owned(),
                SyntaxNode::Look(Look::Behind, _) => "(?<=)".to_owned(),
                SyntaxNode::Look(Look::NotBehind, _) => "(?<!)".to_owned(),
                SyntaxNode::Char(c) => Symbol::from(c).to_string(),
                _ => regex.subtree(id).restyle(Notation::Textbook).to_string(),
            };
            diagram.nodes.push(Node { key: id.index(), label, is_start: false, is_accepting: false });
            let edges = node.children().iter().map(|child| Edge {
                from: id.index(),
                to: child.index(),
                label: String::new(),
            });
            diagram.edges.extend(edges);
        }
        diagram
    }

    /// The text on each node: a tree's by [`NodeId::index`](crate::syntax::NodeId::index), an automaton's by state.
    pub fn labels(&self) -> impl ExactSizeIterator<Item = &str> {
        self.nodes.iter().map(|node| node.label.as_str())
    }

    /// The diagram with only the states that pass a test, and the arcs between them.
    #[doc(hidden)]
    #[must_use]
    pub fn retain(mut self, keep: impl Fn(StateId) -> bool) -> Diagram {
        let mut count = 0..;
        let place: Vec<Option<usize>> = self
            .nodes
            .iter()
            .map(|node| keep(StateId::new(node.key)).then(|| count.next()).flatten())
            .collect();
        self.nodes.retain(|node| keep(StateId::new(node.key)));
        let moved = |edge: Edge| Some(Edge { from: place[edge.from]?, to: place[edge.to]?, ..edge });
        self.edges = self.edges.into_iter().filter_map(moved).collect();
        self
    }

    fn of_automaton(automaton: Arcs) -> Diagram {
        let nfa = automaton.nfa;
        let node = |state: StateId| Node {
            key: state.index(),
            label: nfa.state_name(state),
            is_start: nfa.starts().binary_search(&state).is_ok(),
            is_accepting: nfa.is_accepting(state),
        };
        let mut labels = automaton.labels(label::symbol_heading);
        let edges_from = |from: StateId| {
            labels.out_of(from).into_iter().map(move |(to, label)| Edge {
                from: from.index(),
                to: to.index(),
                label,
            })
        };
        let edges = nfa.states().flat_map(edges_from).collect();
        Diagram { nodes: nfa.states().map(node).collect(), edges, alphabet: Some(nfa.alphabet().clone()) }
    }

    fn is_tree(&self) -> bool {
        self.alphabet.is_none()
    }

    fn check_size(&self) -> Result<(), crate::Error> {
        let fits = self.nodes.len() <= MOST_NODES && self.edges.len() <= MOST_EDGES;
        let text: usize =
            self.labels().chain(self.edges.iter().map(|edge| edge.label.as_str())).map(str::len).sum();
        if fits && text <= 40_000 { Ok(()) } else { Err(crate::Error::TooLargeToDraw) }
    }
}

impl Nfa {
    /// The NFA as a diagram, with parallel arcs merged into one label.
    pub fn diagram(&self) -> Diagram {
        Diagram::of_automaton(self.into())
    }

    /// The NFA in Graphviz's DOT.
    pub fn to_dot(&self) -> String {
        self.diagram().to_dot()
    }
}

impl LabeledAutomaton {
    /// The automaton as a diagram, with parallel arcs merged into one label.
    pub fn diagram(&self) -> Diagram {
        Diagram::of_automaton(self.into())
    }

    /// The automaton in Graphviz's DOT.
    pub fn to_dot(&self) -> String {
        self.diagram().to_dot()
    }
}
