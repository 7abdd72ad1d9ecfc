//! A state of the guess: the sets that no test so far tells apart.

use super::tree::{NodeId, ROOT};
use super::trie::Trie;
use crate::minimal_dfa::pruning::{Cover, Weaker};

/// A set whose successors have been looked at.
pub(super) struct Member {
    pub set: Box<[u32]>,
    /// How many classes there were then.
    pub explored_at: usize,
}

pub(super) struct Class {
    /// The set whose acceptance and successors the state has.
    pub example: Box<[u32]>,
    pub leaf: NodeId,
    /// For each column, a node of the tree that the example's successor is at or below.
    pub row: Vec<NodeId>,
    /// How many classes there were when this one was last split.
    pub split_at: usize,
    members: Vec<Member>,
    smallest: Trie,
    /// That of all the members together.
    cover: Cover,
}

impl Class {
    pub fn new(example: Box<[u32]>, column_count: usize, state_count: usize) -> Class {
        let (row, cover) = (vec![ROOT; column_count], Cover::new(state_count));
        Class { example, leaf: ROOT, row, split_at: 0, members: Vec::new(), smallest: Trie::default(), cover }
    }

    /// Whether a set lies between a member and the union of them all. If those have the same words, so has it.
    pub fn encloses(&self, set: &[u32], cover: &Cover, scratch: &mut Vec<u32>, looks: &mut usize) -> bool {
        *looks += 16 + set.len();
        set.iter().all(|&state| self.cover.contains(state))
            && self.smallest.has_one_within(cover, scratch, looks)
    }

    /// Returns about how many operations it took.
    pub fn add(&mut self, member: Member, weaker: &Weaker) -> usize {
        let looks = self.smallest.insert(&member.set)
            + 32 * member.set.len()
            + 8 * self.cover.add(&member.set, weaker);
        self.members.push(member);
        looks
    }

    pub fn members(&self) -> &[Member] {
        &self.members
    }

    /// Takes out all the members.
    pub fn take_members(&mut self) -> Vec<Member> {
        self.smallest = Trie::default();
        self.cover.clear();
        std::mem::take(&mut self.members)
    }
}
