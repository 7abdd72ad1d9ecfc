//! The syntax tree, kept in one array so that nothing needs to recurse over it.

use std::ops::Range;
use std::sync::Arc;

use crate::terms::Terms;
use crate::{CharSet, Notation};

/// A regular expression, as the tree that its text describes.
///
/// Two regexes are equal when their trees are, whatever notation they came from.
#[derive(Clone, Debug)]
pub struct Regex {
    /// In post-order: each subtree is one run of nodes that ends in its root.
    nodes: Vec<Node>,
    /// Empty for a tree that was not read from text.
    spans: Vec<Range<u32>>,
    notation: Notation,
}

/// The place of a [`Node`] in its [`Regex`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(u32);

impl NodeId {
    /// The node's place in [`Regex::nodes`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// One node of a syntax tree.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Node {
    /// `∅`, which matches nothing.
    Empty,
    /// `ε`, the empty word.
    Epsilon,
    /// `Σ`, any one symbol of the alphabet.
    AnySymbol,
    /// One character.
    Char(char),
    /// Any one of two or more characters.
    Class(CharSet),
    /// A symbol with a name of two or more characters, such as `"coin"`.
    Named(Arc<str>),
    /// Two or more parts in a row.
    Concat(Box<[NodeId]>),
    /// Any one of two or more branches.
    Union(Box<[NodeId]>),
    /// From `min` to `max` copies of `inner`. The star is `min: 0, max: None`.
    Repeat {
        /// What is repeated.
        inner: NodeId,
        /// The fewest copies.
        min: u32,
        /// The most copies, if there is a bound.
        max: Option<u32>,
    },
    /// A test of what stands before or after this place.
    Look(Look, NodeId),
    /// A test of where in the word this place is.
    Anchor(Anchor),
}

/// The four sorts of lookaround.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Look {
    /// `(?=…)`
    Ahead,
    /// `(?!…)`
    NotAhead,
    /// `(?<=…)`
    Behind,
    /// `(?<!…)`
    NotBehind,
}

/// A test of a place in a word.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Anchor {
    /// `^` or `\A`.
    Start,
    /// `\Z` or `\z`.
    End,
    /// `$`, which also holds just before a final line feed.
    EndOfLastLine,
    /// `^` under the flag `m`.
    LineStart,
    /// `$` under the flag `m`.
    LineEnd,
    /// `\b`, with the characters that count as `\w`.
    WordBoundary(CharSet),
    /// `\B`, with the characters that count as `\w`.
    NotWordBoundary(CharSet),
}

impl Node {
    /// The node's operands, from left to right.
    pub fn children(&self) -> &[NodeId] {
        match self {
            Node::Concat(children) | Node::Union(children) => children,
            Node::Repeat { inner, .. } | Node::Look(_, inner) => std::slice::from_ref(inner),
            _ => &[],
        }
    }

    /// The same operator on other operands.
    pub(crate) fn with_children(&self, children: Vec<NodeId>) -> Node {
        match *self {
            Node::Concat(_) => Node::Concat(children.into()),
            Node::Union(_) => Node::Union(children.into()),
            Node::Repeat { min, max, .. } => Node::Repeat { inner: children[0], min, max },
            Node::Look(look, _) => Node::Look(look, children[0]),
            _ => self.clone(),
        }
    }
}

/// The leaf that matches one character of the set.
impl From<CharSet> for Node {
    fn from(set: CharSet) -> Node {
        match set.single() {
            Some(c) => Node::Char(c),
            None if set.is_empty() => Node::Empty,
            None => Node::Class(set),
        }
    }
}

impl Regex {
    /// The node that stands for the whole regex.
    pub fn root(&self) -> NodeId {
        NodeId(self.nodes.len() as u32 - 1)
    }

    /// The node with this id.
    ///
    /// # Panics
    /// If the id belongs to a larger regex.
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }

    /// Every node, each after its operands.
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = (NodeId, &Node)> + ExactSizeIterator {
        self.nodes.iter().enumerate().map(|(index, node)| (NodeId(index as u32), node))
    }

    /// The bytes of the text that this node was read from, if it was read from text.
    pub fn span(&self, id: NodeId) -> Option<Range<usize>> {
        self.spans.get(id.index()).map(|span| span.start as usize..span.end as usize)
    }

    /// The notation that the regex was read in, or textbook if it was computed.
    pub fn notation(&self) -> Notation {
        self.notation
    }

    /// The part of the regex at and below this node.
    #[must_use]
    pub fn subtree(&self, id: NodeId) -> Regex {
        let mut tree = TreeBuilder::default();
        tree.copy(self, id);
        tree.finish(self.notation)
    }

    /// The number of symbols in the regex once its counts are written out: `x+` counts `x` twice
    /// and `x{2,5}` five times. A class counts as one symbol.
    pub fn width(&self) -> u64 {
        let mut widths: Vec<u64> = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            let below =
                node.children().iter().fold(0u64, |sum, child| sum.saturating_add(widths[child.index()]));
            widths.push(match *node {
                Node::AnySymbol | Node::Char(_) | Node::Class(_) | Node::Named(_) => 1,
                Node::Repeat { min, max, .. } => {
                    below.saturating_mul(max.map_or(u64::from(min) + 1, u64::from))
                }
                _ => below,
            });
        }
        widths[self.root().index()]
    }

    /// Whether the regex has lookaround or an anchor.
    pub fn has_assertions(&self) -> bool {
        self.nodes.iter().any(|node| matches!(node, Node::Look(..) | Node::Anchor(_)))
    }

    /// An equal regex that is no wider, found by algebraic laws alone.
    ///
    /// A regex with lookaround, or whose counts make it wider than 100,000, comes back unchanged.
    ///
    /// ```
    /// let regex: kleene_regex_syntax::Regex = "b|aa*b".parse()?;
    /// assert_eq!(regex.simplify().to_string(), "a*b");
    /// # Ok::<(), kleene_regex_syntax::ParseError>(())
    /// ```
    #[must_use]
    pub fn simplify(&self) -> Regex {
        if self.width() > 100_000 {
            return self.clone();
        }
        let mut terms = Terms::new(self.nodes.iter().any(|node| matches!(node, Node::Class(_))));
        match terms.import(self) {
            Some(term) => terms.export(term).restyle(self.notation),
            None => self.clone(),
        }
    }

    /// The same language as a person would write it in this notation, which [`Display`](std::fmt::Display)
    /// then uses. For [`Notation::Perl`], `(0∪1)(0∪1)*` becomes `[01]+`.
    #[must_use]
    pub fn restyle(&self, notation: Notation) -> Regex {
        let restyled = if notation == Notation::Perl { crate::counts::gather(self) } else { self.clone() };
        Regex { notation, ..restyled }
    }

    /// The regex for the words that contain a match of this one, as a search would find it.
    /// Anchors and lookaround see the whole word. What stands around the match is any characters, or over named symbols `Σ*`.
    #[must_use]
    pub fn anywhere(&self) -> Regex {
        let mut tree = TreeBuilder::default();
        let anything = |tree: &mut TreeBuilder| {
            let has_names = self.nodes.iter().any(|node| matches!(node, Node::Named(_)));
            let any = if has_names { Node::AnySymbol } else { CharSet::all().into() };
            let inner = tree.push(any);
            tree.push(Node::Repeat { inner, min: 0, max: None })
        };
        let parts = vec![anything(&mut tree), tree.copy(self, self.root()), anything(&mut tree)];
        tree.concat(parts);
        tree.finish(self.notation)
    }

    /// The regex without the anchors at its two ends, which always hold for a whole word.
    #[must_use]
    pub fn without_end_anchors(&self) -> Regex {
        // Whether each node can only match at the start, and only at the end, of the word.
        let mut edges = vec![(false, false); self.nodes.len()];
        edges[self.root().index()] = (true, true);
        for (id, node) in self.nodes().rev() {
            let (first, last) = edges[id.index()];
            for (place, child) in node.children().iter().enumerate() {
                edges[child.index()] = match node {
                    Node::Concat(parts) => (first && place == 0, last && place + 1 == parts.len()),
                    Node::Union(_) | Node::Repeat { max: Some(1), .. } => (first, last),
                    _ => (false, false),
                };
            }
        }
        let holds = |id: NodeId| match self.node(id) {
            Node::Anchor(Anchor::Start | Anchor::LineStart) => edges[id.index()].0,
            Node::Anchor(Anchor::End | Anchor::EndOfLastLine | Anchor::LineEnd) => edges[id.index()].1,
            _ => false,
        };
        let mut tree = TreeBuilder::default();
        let mut copies: Vec<Option<NodeId>> = Vec::with_capacity(self.nodes.len());
        let mut dropped = vec![false; self.nodes.len()];
        for node in self.nodes.iter().filter(|node| matches!(node, Node::Concat(_))) {
            node.children().iter().for_each(|&child| dropped[child.index()] = holds(child));
        }
        for (id, node) in self.nodes() {
            let children = node.children().iter().filter_map(|child| copies[child.index()]).collect();
            copies.push(match node {
                _ if dropped[id.index()] => None,
                _ if holds(id) => Some(tree.push(Node::Epsilon)),
                Node::Concat(_) => Some(tree.concat(children)),
                _ => Some(tree.push(node.with_children(children))),
            });
        }
        tree.finish(self.notation)
    }
}

impl PartialEq for Regex {
    fn eq(&self, other: &Regex) -> bool {
        self.nodes == other.nodes
    }
}

impl Eq for Regex {}

impl std::hash::Hash for Regex {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.nodes.hash(state);
    }
}

/// Builds a [`Regex`] bottom-up. Each node must directly follow its operands, in their order.
#[derive(Debug, Default)]
pub struct TreeBuilder {
    nodes: Vec<Node>,
    spans: Vec<Range<u32>>,
}

impl TreeBuilder {
    /// Adds a node.
    pub fn push(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId(self.nodes.len() as u32 - 1)
    }

    /// Adds the concatenation of any number of parts.
    pub fn concat(&mut self, parts: Vec<NodeId>) -> NodeId {
        match *parts {
            [] => self.push(Node::Epsilon),
            [only] => only,
            _ => self.push(Node::Concat(parts.into())),
        }
    }

    /// Adds the union of any number of branches.
    pub fn union(&mut self, branches: Vec<NodeId>) -> NodeId {
        match *branches {
            [] => self.push(Node::Empty),
            [only] => only,
            _ => self.push(Node::Union(branches.into())),
        }
    }

    /// Adds a copy of a subtree.
    pub fn copy(&mut self, regex: &Regex, root: NodeId) -> NodeId {
        self.copy_with(regex, root, |_, _| None)
    }

    /// Adds a copy of a subtree, in which `replace` may build something else for any node.
    pub fn copy_with(
        &mut self,
        regex: &Regex,
        root: NodeId,
        mut replace: impl FnMut(&mut TreeBuilder, NodeId) -> Option<NodeId>,
    ) -> NodeId {
        let mut pending = vec![(root, false)];
        let mut copies = Vec::new();
        while let Some((id, children_done)) = pending.pop() {
            let node = regex.node(id);
            if children_done {
                let children = copies.split_off(copies.len() - node.children().len());
                copies.push(self.push(node.with_children(children)));
            } else if let Some(replacement) = replace(self, id) {
                copies.push(replacement);
            } else {
                pending.push((id, true));
                pending.extend(node.children().iter().rev().map(|&child| (child, false)));
            }
        }
        copies[0]
    }

    /// Gives this span to the nodes that were added since the last call.
    pub(crate) fn mark(&mut self, span: Range<usize>) {
        self.spans.resize(self.nodes.len(), span.start as u32..span.end as u32);
    }

    /// The regex whose root is the node added last.
    pub fn finish(self, notation: Notation) -> Regex {
        Regex { nodes: self.nodes, spans: self.spans, notation }
    }
}
