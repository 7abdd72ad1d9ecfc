//! Sets as bits, for a small NFA. Each state's moves are closed once, and a set's are their union.

use kleene_nfa::{LimitError, Limits, Nfa, StateId};

use super::{Keep, Moves};
use crate::columns::Columns;

/// The most states that a set may have to choose from and still be a bit set.
const MOST_BITS: usize = 2560;

/// Bit sets scan every word of every column for each DFA state.
const MOST_WORDS_IN_A_ROW: usize = 2048;

const SHORT_ROW: usize = 4;

pub(crate) struct BitMoves {
    stride: usize,
    bit_of: Vec<Option<usize>>,
    start: Vec<u64>,
    accepting: Vec<u64>,
    /// For each kept state, the words that it adds to the row: their places and their bits.
    additions: Vec<(usize, u64)>,
    offsets: Vec<usize>,
    /// Where a set is one word and a row is short: for each byte of a set and each value of it, the row that it adds.
    by_byte: Vec<[[u64; SHORT_ROW]; 256]>,
    /// One set for each column.
    row: Vec<u64>,
}

fn ones(set: &[u64]) -> impl Iterator<Item = usize> + '_ {
    set.iter().enumerate().flat_map(|(index, &word)| {
        let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(move |rest| 64 * index + rest.trailing_zeros() as usize)
    })
}

impl BitMoves {
    /// `None` if the NFA is too large for bit sets to pay.
    pub fn new(nfa: &Nfa, columns: &Columns, keep: Keep) -> Option<BitMoves> {
        let kept: Vec<StateId> =
            nfa.states().filter(|&state| keep.keeps(nfa, state)).take(MOST_BITS + 1).collect();
        let stride = kept.len().div_ceil(64).max(1);
        if kept.len() > MOST_BITS
            || nfa.state_count() > 4 * MOST_BITS
            || stride * columns.len() > MOST_WORDS_IN_A_ROW
        {
            return None;
        }
        let mut bit_of = vec![None; nfa.state_count()];
        kept.iter().enumerate().for_each(|(bit, state)| bit_of[state.index()] = Some(bit));
        let row = vec![0; stride * columns.len()];
        let mut moves = BitMoves {
            stride,
            bit_of,
            start: Vec::new(),
            accepting: Vec::new(),
            additions: Vec::new(),
            offsets: vec![0],
            by_byte: Vec::new(),
            row,
        };

        let mut closure = keep.closure(nfa);
        let mut closures: Vec<Option<Vec<u64>>> = vec![None; nfa.state_count()];
        moves.start = moves.encode(closure.of(nfa, nfa.starts().iter().copied()));
        moves.accepting =
            moves.encode(&kept.iter().copied().filter(|&state| nfa.is_accepting(state)).collect::<Vec<_>>());
        for &state in &kept {
            for (column, target) in columns.arcs(nfa, state) {
                let reached =
                    closures[target.index()].get_or_insert_with(|| moves.encode(closure.of(nfa, [target])));
                moves.row[column as usize * stride..]
                    .iter_mut()
                    .zip(reached)
                    .for_each(|(word, bits)| *word |= *bits);
            }
            moves
                .additions
                .extend(moves.row.iter_mut().map(std::mem::take).enumerate().filter(|&(_, bits)| bits != 0));
            moves.offsets.push(moves.additions.len());
        }
        if stride == 1 && columns.len() <= SHORT_ROW {
            moves.by_byte = (0..kept.len()).step_by(8).map(|first| moves.rows_of_byte(first)).collect();
        }
        Some(moves)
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
                self.additions[start..end].iter().for_each(|&(place, bits)| rows[byte][place] |= bits);
            }
        }
        rows
    }
}

impl Moves for BitMoves {
    type Unit = u64;

    fn stride(&self) -> Option<usize> {
        Some(self.stride)
    }

    fn encode(&self, states: &[StateId]) -> Vec<u64> {
        let mut set = vec![0; self.stride];
        states
            .iter()
            .filter_map(|state| self.bit_of[state.index()])
            .for_each(|bit| set[bit / 64] |= 1 << (bit % 64));
        set
    }

    fn decode(set: &[u64]) -> Vec<StateId> {
        ones(set).map(StateId::new).collect()
    }

    fn start(&mut self) -> Vec<u64> {
        self.start.clone()
    }

    #[inline]
    fn accepts(&self, set: &[u64]) -> bool {
        set.iter().zip(&self.accepting).any(|(word, accepting)| word & accepting != 0)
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
        self.row.fill(0);
        for (index, &word) in set.iter().enumerate() {
            let mut rest = word;
            while rest != 0 {
                let member = 64 * index + rest.trailing_zeros() as usize;
                for &(place, bits) in &self.additions[self.offsets[member]..self.offsets[member + 1]] {
                    self.row[place] |= bits;
                }
                rest &= rest - 1;
            }
        }
        for (column, next) in (0..).zip(self.row.chunks_exact(self.stride)) {
            if next.iter().any(|&word| word != 0) {
                visit(column, next);
            }
        }
        Ok(())
    }
}
