//! Sets as bits, for a small NFA. Each state's moves are closed once, and a set's are their union.
//!
//! A set lists only its blocks that have a member, since most sets of a real NFA have few. A block is 56 bits, with
//! its place in the byte above them.

mod place;
mod repack;

use kleene_nfa::{LimitError, Limits, Nfa, StateId};
use place::Place;

use super::{Keep, Moves};
use crate::columns::Columns;
use crate::subset::arena::Arena;

const BLOCK: usize = 56;

/// The most states that a set may have to choose from and still be a bit set. That is fewer than 64 blocks.
const MOST_BITS: usize = 2560;

/// Each state may add to every block of every column.
const MOST_BLOCKS_IN_A_ROW: usize = 2048;

const SHORT_ROW: usize = 4;

/// Adding so many blocks to a row is a step of work.
const BLOCKS_A_STEP: usize = 8;

pub(crate) struct BitMoves {
    bit_of: Vec<Option<usize>>,
    start: Vec<u64>,
    /// The bits of the accepting states, at each place.
    accepting: Vec<u64>,
    /// For each kept state, the blocks that it adds to the row, each with its column.
    additions: Vec<(u32, u64)>,
    offsets: Vec<usize>,
    /// Where a set is one block and a row is short: for each byte of a set and each value of it, the row that it adds.
    by_byte: Vec<[[u64; SHORT_ROW]; 256]>,
    /// Once the sets are repacked, the like for the places of the frequent states, if they add to few blocks of the row.
    by_place: Vec<Option<Place>>,
    /// The targets so far in each column, and the set that is handed out.
    row: Vec<Union>,
    next: Vec<u64>,
    /// The blocks that were added since the last [`Moves::take_steps`].
    added: usize,
}

fn place(block: u64) -> usize {
    (block >> BLOCK) as usize % 64
}

/// The block with just this member.
fn block_of(bit: usize) -> u64 {
    ((bit / BLOCK) as u64) << BLOCK | 1 << (bit % BLOCK)
}

fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        lowest
    })
}

fn members(set: &[u64]) -> impl Iterator<Item = usize> + '_ {
    set.iter().flat_map(|&block| ones(block % (1 << BLOCK)).map(move |bit| BLOCK * place(block) + bit))
}

/// A set that is being gathered.
#[derive(Clone)]
struct Union {
    /// A bit for each place whose block has a member.
    used: u64,
    blocks: [u64; 64],
}

impl Union {
    const EMPTY: Union = Union { used: 0, blocks: [0; 64] };

    #[inline]
    fn add(&mut self, block: u64) {
        self.used |= u64::from(block != 0) << place(block);
        self.blocks[place(block)] |= block;
    }

    /// The set, which leaves the union empty.
    #[inline]
    fn take(&mut self) -> impl Iterator<Item = u64> {
        ones(std::mem::take(&mut self.used)).map(|place| std::mem::take(&mut self.blocks[place]))
    }
}

impl BitMoves {
    /// `None` if the NFA is too large for bit sets to pay.
    pub fn new(nfa: &Nfa, columns: &Columns, keep: Keep) -> Option<BitMoves> {
        let kept: Vec<StateId> =
            nfa.states().filter(|&state| keep.keeps(nfa, state)).take(MOST_BITS + 1).collect();
        let places = kept.len().div_ceil(BLOCK).max(1);
        if kept.len() > MOST_BITS
            || nfa.state_count() > 4 * MOST_BITS
            || places * columns.len() > MOST_BLOCKS_IN_A_ROW
        {
            return None;
        }
        let (mut bit_of, mut accepting) = (vec![None; nfa.state_count()], vec![0; places]);
        for (bit, &state) in kept.iter().enumerate() {
            bit_of[state.index()] = Some(bit);
            accepting[bit / BLOCK] |= u64::from(nfa.is_accepting(state)) << (bit % BLOCK);
        }
        let mut moves = BitMoves {
            bit_of,
            start: Vec::new(),
            accepting,
            additions: Vec::new(),
            offsets: vec![0],
            by_byte: Vec::new(),
            by_place: Vec::new(),
            row: vec![Union::EMPTY; columns.len()],
            next: Vec::new(),
            added: 0,
        };

        let mut closure = keep.closure(nfa);
        let mut closures: Vec<Option<Vec<u64>>> = vec![None; nfa.state_count()];
        moves.start = moves.encode(closure.of(nfa, nfa.starts().iter().copied()));
        for &state in &kept {
            for (column, target) in columns.arcs(nfa, state) {
                let reached =
                    closures[target.index()].get_or_insert_with(|| moves.encode(closure.of(nfa, [target])));
                reached
                    .iter()
                    .filter(|&&block| block != 0)
                    .for_each(|&block| moves.row[column as usize].add(block));
            }
            for (column, union) in (0..).zip(&mut moves.row) {
                moves.additions.extend(union.take().map(|block| (column, block)));
            }
            moves.offsets.push(moves.additions.len());
        }
        if places == 1 && columns.len() <= SHORT_ROW {
            moves.by_byte = (0..kept.len()).step_by(8).map(|first| moves.rows_of_byte(first)).collect();
        }
        Some(moves)
    }

    /// The blocks that a state adds to the row.
    #[inline]
    fn additions_of(&self, state: usize) -> &[(u32, u64)] {
        &self.additions[self.offsets[state]..self.offsets[state + 1]]
    }

    /// The row of each set of the eight states from this one on.
    fn rows_of_byte(&self, first: usize) -> [[u64; SHORT_ROW]; 256] {
        let mut rows = [[0; SHORT_ROW]; 256];
        for byte in 1..256usize {
            rows[byte] = rows[byte & (byte - 1)];
            if let Some(&[start, end]) = self
                .offsets
                .get(first + byte.trailing_zeros() as usize..)
                .and_then(|offsets| offsets.first_chunk())
            {
                self.additions[start..end]
                    .iter()
                    .for_each(|&(column, block)| rows[byte][column as usize] |= block);
            }
        }
        rows
    }
}

impl Moves for BitMoves {
    type Unit = u64;

    /// Where there is only one place, even the empty set has its block.
    fn stride(&self) -> Option<usize> {
        (self.accepting.len() == 1).then_some(1)
    }

    fn encode(&self, states: &[StateId]) -> Vec<u64> {
        let mut union = Union { used: self.stride().map_or(0, |_| 1), ..Union::EMPTY };
        for bit in states.iter().filter_map(|state| self.bit_of[state.index()]) {
            union.add(block_of(bit));
        }
        union.take().collect()
    }

    fn decode(set: &[u64]) -> Vec<StateId> {
        members(set).map(StateId::new).collect()
    }

    fn start(&mut self) -> Vec<u64> {
        self.start.clone()
    }

    #[inline]
    fn accepts(&self, set: &[u64]) -> bool {
        set.iter().fold(0, |common, &block| common | block & self.accepting[place(block)]) != 0
    }

    #[inline]
    fn successors(
        &mut self,
        set: &[u64],
        _: &Limits,
        mut visit: impl FnMut(u32, &[u64]),
    ) -> Result<(), LimitError> {
        if !self.by_byte.is_empty() {
            let mut row = [0; SHORT_ROW];
            for (rows, byte) in self.by_byte.iter().zip(set[0].to_le_bytes()) {
                row = std::array::from_fn(|column| row[column] | rows[usize::from(byte)][column]);
            }
            (0..).zip(row).filter(|&(_, next)| next != 0).for_each(|(column, next)| visit(column, &[next]));
            return Ok(());
        }
        let (additions, offsets, row) = (&self.additions[..], &self.offsets[..], &mut self.row[..]);
        let mut added = 0;
        for &block in set {
            let mut bits = block % (1 << BLOCK);
            // For a single member the tables are no quicker.
            if !bits.is_power_of_two()
                && let Some(Some(tables)) = self.by_place.get(place(block))
            {
                tables.additions(bits).for_each(|(column, block)| row[column as usize].add(block));
                (bits, added) = (bits & tables.others, added + 16);
            }
            for bit in ones(bits) {
                let member = BLOCK * place(block) + bit;
                let own = &additions[offsets[member]..offsets[member + 1]];
                added += 2 + own.len();
                own.iter().for_each(|&(column, block)| row[column as usize].add(block));
            }
        }
        self.added += added;
        for (column, union) in (0..).zip(&mut self.row).filter(|(_, union)| union.used != 0) {
            self.next.clear();
            union.take().for_each(|block| self.next.push(block));
            visit(column, &self.next);
        }
        Ok(())
    }

    fn repack(&mut self, sets: &mut Arena<u64>) {
        self.put_frequent_states_first(sets);
    }

    #[inline]
    fn take_steps(&mut self) -> usize {
        std::mem::take(&mut self.added) / BLOCKS_A_STEP
    }
}
