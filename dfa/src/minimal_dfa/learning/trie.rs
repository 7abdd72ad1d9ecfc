//! Sorted sets in a trie, which finds one that lies within a cover without looking at each.

use crate::minimal_dfa::pruning::Cover;

#[derive(Default)]
pub(super) struct Trie {
    /// The first is the root.
    nodes: Vec<Node>,
}

#[derive(Default)]
struct Node {
    ends_a_set: bool,
    /// The next member of a set, and the node that it leads to.
    children: Vec<(u32, u32)>,
}

impl Trie {
    /// Adds a set, and returns how many children it looked at.
    pub fn insert(&mut self, set: &[u32]) -> usize {
        self.nodes.resize_with(self.nodes.len().max(1), Node::default);
        let (mut node, mut looks) = (0, 0);
        for &member in set {
            let (new, children) = (self.nodes.len(), &mut self.nodes[node].children);
            looks += children.len();
            node = children.iter().find(|child| child.0 == member).map_or(new, |child| child.1 as usize);
            if node == new {
                children.push((member, new as u32));
                self.nodes.push(Node::default());
            }
        }
        self.nodes[node].ends_a_set = true;
        looks
    }

    /// Whether the cover has all of some set. `pending` is scratch space, and `looks` counts the children looked at.
    pub fn has_one_within(&self, cover: &Cover, pending: &mut Vec<u32>, looks: &mut usize) -> bool {
        pending.clear();
        pending.extend((!self.nodes.is_empty()).then_some(0));
        while let Some(node) = pending.pop() {
            let Node { ends_a_set, children } = &self.nodes[node as usize];
            if *ends_a_set {
                return true;
            }
            *looks += 8 + children.len();
            // The sets that came first are the smallest, and so the likeliest to fit.
            pending
                .extend(children.iter().rev().filter(|child| cover.contains(child.0)).map(|child| child.1));
        }
        false
    }
}
