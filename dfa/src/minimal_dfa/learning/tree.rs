//! The tree of tests that sorts sets into classes (Kearns and Vazirani, 1994).
//!
//! A test is a word, kept as the NFA states that accept it. A set passes if it has one of those. So sets in different
//! classes surely have different words.

use fixedbitset::FixedBitSet;

pub(super) type NodeId = usize;
pub(super) const ROOT: NodeId = 0;

pub(super) struct Tree {
    nodes: Vec<Node>,
    parents: Vec<NodeId>,
    /// The members of sets that have been tested.
    pub looks: usize,
}

enum Node {
    Class(usize),
    /// With the children for the sets that fail and that pass.
    Test(FixedBitSet, [NodeId; 2]),
}

pub(super) fn passes(set: &[u32], test: &FixedBitSet) -> bool {
    set.iter().any(|&state| test.contains(state as usize))
}

impl Tree {
    /// A tree that puts every set in class 0.
    pub fn new() -> Tree {
        Tree { nodes: vec![Node::Class(0)], parents: vec![ROOT], looks: 0 }
    }

    /// The class at a node, unless it has been split.
    pub fn class_at(&self, node: NodeId) -> Option<usize> {
        if let Node::Class(class) = self.nodes[node] { Some(class) } else { None }
    }

    /// The class of a set, which is known to be at or below this node.
    pub fn sort(&mut self, set: &[u32], mut node: NodeId) -> usize {
        loop {
            self.looks += 8 + set.len();
            match &self.nodes[node] {
                &Node::Class(class) => return class,
                Node::Test(test, children) => node = children[usize::from(passes(set, test))],
            }
        }
    }

    /// The test at which the ways to two different leaves part.
    pub fn test_between(&self, mut first: NodeId, mut second: NodeId) -> &FixedBitSet {
        // A node comes after its parent.
        while first != second {
            (first, second) = (self.parents[first.max(second)], first.min(second));
        }
        let Node::Test(test, _) = &self.nodes[first] else { unreachable!("a leaf is above no other") };
        test
    }

    /// Puts a test in the place of a leaf, with the classes of the sets that fail and pass. Returns their leaves.
    pub fn split(&mut self, leaf: NodeId, test: FixedBitSet, classes: [usize; 2]) -> [NodeId; 2] {
        let children = [self.nodes.len(), self.nodes.len() + 1];
        self.nodes.extend(classes.map(Node::Class));
        self.parents.extend([leaf; 2]);
        self.nodes[leaf] = Node::Test(test, children);
        children
    }
}
