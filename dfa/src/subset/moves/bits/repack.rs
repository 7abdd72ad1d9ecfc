//! A new order for the bits, once some sets have been seen.
//!
//! A large DFA mostly comes from a few states that are in many of its sets. In one block they make the sets short, and
//! can move by that block's tables.

use super::place::Place;
use super::{BLOCK, BitMoves, Union, block_of, members};
use crate::subset::arena::Arena;
use crate::subset::moves::Moves;

/// A state is rare if it is in fewer than one set in so many.
const RARE: usize = 200;

impl BitMoves {
    pub(super) fn put_frequent_states_first(&mut self, sets: &mut Arena<u64>) {
        if self.stride().is_some() {
            return;
        }
        let count = self.offsets.len() - 1;
        let mut uses = vec![0usize; count];
        (0..sets.len()).flat_map(|id| members(sets.get(id))).for_each(|member| uses[member] += 1);
        // The rare states keep their order, in which neighbors mostly lead to neighbors.
        let mut order = Vec::from_iter(0..count);
        let is_rare = |state: usize| uses[state] <= sets.len() / RARE;
        order.sort_by_key(|&state| is_rare(state));
        let frequent = order.partition_point(|&state| !is_rare(state));
        let mut new_bit = vec![0; count];
        order.iter().enumerate().for_each(|(bit, &state)| new_bit[state] = bit);

        let mut union = Union::EMPTY;
        let mut moved = |set: &[u64], into: &mut Vec<u64>| {
            members(set).for_each(|member| union.add(block_of(new_bit[member])));
            into.clear();
            into.extend(union.take());
        };
        let (mut packed, mut set) = (Arena::new(None), Vec::new());
        for id in 0..sets.len() {
            moved(sets.get(id), &mut set);
            packed.add(&set);
        }
        *sets = packed;
        moved(&self.start.clone(), &mut self.start);
        let (mut additions, mut offsets, mut accepting) =
            (Vec::new(), vec![0], vec![0; self.accepting.len()]);
        for (bit, &state) in order.iter().enumerate() {
            for in_a_column in self.additions_of(state).chunk_by(|a, b| a.0 == b.0) {
                moved(&Vec::from_iter(in_a_column.iter().map(|&(_, block)| block)), &mut set);
                additions.extend(set.iter().map(|&block| (in_a_column[0].0, block)));
            }
            offsets.push(additions.len());
            accepting[bit / BLOCK] |= u64::from(self.accepts(&[block_of(state)])) << (bit % BLOCK);
        }
        self.bit_of.iter_mut().flatten().for_each(|bit| *bit = new_bit[*bit]);
        (self.additions, self.offsets, self.accepting) = (additions, offsets, accepting);
        let states = Vec::from_iter((0..count).map(|state| self.additions_of(state)));
        self.by_place = states.chunks(BLOCK).take(frequent.div_ceil(BLOCK)).map(Place::of).collect();
    }
}
