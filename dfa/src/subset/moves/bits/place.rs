//! The moves of all the members of one block at once, by a table for each byte.
//!
//! States that are numbered close together mostly lead to states that are close together, and so to the same few blocks.
//! Going through members one by one has a branch for each that the processor cannot foresee. This has none.

use indexmap::IndexMap;

use super::{BLOCK, place};

/// The tables cover this many blocks of the row, which fit in a vector register or two.
const NEAR_BLOCKS: usize = 4;

pub(super) struct Place {
    /// The column of each block that is covered.
    columns: [u32; NEAR_BLOCKS],
    by_byte: Vec<[[u64; NEAR_BLOCKS]; 256]>,
    /// The states that add to other blocks too, and must still be gone through.
    pub others: u64,
}

impl Place {
    /// From what each state of the place adds. `None` if the tables would spare too few of them.
    pub fn of(states: &[&[(u32, u64)]]) -> Option<Place> {
        let mut counts: IndexMap<(u32, usize), usize> = IndexMap::new();
        for &(column, block) in states.iter().copied().flatten() {
            *counts.entry((column, place(block))).or_default() += 1;
        }
        counts.sort_by(|_, a, _, b| b.cmp(a));
        counts.truncate(NEAR_BLOCKS);
        let slot = |&(column, block): &(u32, u64)| counts.get_index_of(&(column, place(block)));
        let far =
            (0..states.len()).filter(|&bit| states[bit].iter().any(|addition| slot(addition).is_none()));
        let others = far.fold(0u64, |others, bit| others | 1 << bit);
        if 4 * others.count_ones() as usize > 3 * states.len() {
            return None;
        }
        let mut by_byte = vec![[[0; NEAR_BLOCKS]; 256]; BLOCK / 8];
        for (bit, additions) in states.iter().enumerate() {
            for (slot, block) in additions.iter().filter_map(|addition| Some((slot(addition)?, addition.1))) {
                let with_the_bit = (0..256).filter(|byte| byte >> (bit % 8) & 1 == 1);
                with_the_bit.for_each(|byte| by_byte[bit / 8][byte][slot] |= block);
            }
        }
        let columns =
            std::array::from_fn(|slot| counts.get_index(slot).map_or(0, |(&(column, _), _)| column));
        Some(Place { columns, by_byte, others })
    }

    /// What these members add to the blocks that are covered, each with its column. A block may be empty.
    #[inline]
    pub fn additions(&self, members: u64) -> impl Iterator<Item = (u32, u64)> {
        let mut near = [0; NEAR_BLOCKS];
        for (rows, byte) in self.by_byte.iter().zip(members.to_le_bytes()) {
            near = std::array::from_fn(|slot| near[slot] | rows[usize::from(byte)][slot]);
        }
        self.columns.into_iter().zip(near)
    }
}
