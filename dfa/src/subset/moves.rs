//! How a set of NFA states moves on each symbol: by bit sets for a small NFA, and by sorted ids for a large one.

use kleene_nfa::internal::Closure;
use kleene_nfa::{Nfa, StateId};

use super::arena::Unit;
use crate::columns::Columns;

/// The most states that a set may have to choose from and still be a bit set.
pub(crate) const MOST_BITS: usize = 2560;

/// Bit sets scan every word of every column for each DFA state.
const MOST_WORDS_IN_A_ROW: usize = 2048;

const SHORT_ROW: usize = 4;

/// Which of a closure's states a set remembers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keep {
    /// All of them, as a course does.
    All,
    /// Those that accept or read a symbol. The others change nothing, and would keep equal sets apart.
    Important,
}

impl Keep {
    fn closure(self, nfa: &Nfa) -> Closure {
        if self == Keep::All { Closure::new(nfa) } else { Closure::with_shortcuts(nfa) }
    }

    fn keeps(self, nfa: &Nfa, state: StateId) -> bool {
        self == Keep::All
            || nfa.is_accepting(state)
            || nfa.transitions(state).first().is_some_and(|arc| arc.symbol().is_some())
    }
}

pub(crate) trait Moves {
    type Unit: Unit;

    /// The length of every set, if they all have one.
    fn stride(&self) -> Option<usize>;

    /// Exactly these states, which are sorted and all kept, as a set.
    fn encode(&self, states: &[StateId]) -> Vec<Self::Unit>;

    /// The way back from a set to its states, if all states are kept.
    fn decode(set: &[Self::Unit]) -> Vec<StateId>;

    /// The closure of the start states.
    fn start(&mut self) -> Vec<Self::Unit>;

    fn accepts(&self, set: &[Self::Unit]) -> bool;

    /// Visits, by column, the closure of the targets of the set's arcs. It skips those that are empty.
    fn successors(&mut self, set: &[Self::Unit], visit: impl FnMut(u32, &[Self::Unit]));
}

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
    fn successors(&mut self, set: &[u64], mut visit: impl FnMut(u32, &[u64])) {
        if !self.by_byte.is_empty() {
            let mut row = [0; SHORT_ROW];
            for (rows, byte) in self.by_byte.iter().zip(set[0].to_le_bytes()) {
                row = std::array::from_fn(|column| row[column] | rows[usize::from(byte)][column]);
            }
            return (0..)
                .zip(row)
                .filter(|&(_, next)| next != 0)
                .for_each(|(column, next)| visit(column, &[next]));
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
    }
}

/// It borrows or owns its NFA and its columns.
#[derive(Debug)]
pub(crate) struct SortedMoves<N, C> {
    pub nfa: N,
    pub columns: C,
    kept: Vec<bool>,
    closure: Closure,
    /// The targets found so far in each column, and the columns that have any.
    targets: Vec<Vec<StateId>>,
    touched: Vec<u32>,
    set: Vec<u32>,
}

impl<N: std::borrow::Borrow<Nfa>, C: std::borrow::Borrow<Columns>> SortedMoves<N, C> {
    pub fn new(nfa: N, columns: C, keep: Keep) -> Self {
        let kept = nfa.borrow().states().map(|state| keep.keeps(nfa.borrow(), state)).collect();
        let (closure, targets) = (keep.closure(nfa.borrow()), vec![Vec::new(); columns.borrow().len()]);
        SortedMoves { nfa, columns, kept, closure, targets, touched: Vec::new(), set: Vec::new() }
    }

    /// The successor of a set in one column.
    pub fn successor(&mut self, set: &[u32], column: u32) -> &[u32] {
        let (nfa, symbol) = (self.nfa.borrow(), self.columns.borrow().symbols(column)[0]);
        let targets = set.iter().flat_map(|&member| nfa.targets(StateId::new(member as usize), Some(symbol)));
        keep_sorted(self.closure.of(nfa, targets), &self.kept, &mut self.set)
    }
}

#[inline]
fn keep_sorted<'a>(closure: &[StateId], kept: &[bool], set: &'a mut Vec<u32>) -> &'a [u32] {
    set.clear();
    set.extend(closure.iter().filter(|state| kept[state.index()]).map(|state| state.index() as u32));
    set.sort_unstable();
    set
}

impl<N: std::borrow::Borrow<Nfa>, C: std::borrow::Borrow<Columns>> Moves for SortedMoves<N, C> {
    type Unit = u32;

    fn stride(&self) -> Option<usize> {
        None
    }

    fn encode(&self, states: &[StateId]) -> Vec<u32> {
        states.iter().map(|state| state.index() as u32).collect()
    }

    fn decode(set: &[u32]) -> Vec<StateId> {
        set.iter().map(|&state| StateId::new(state as usize)).collect()
    }

    fn start(&mut self) -> Vec<u32> {
        let nfa = self.nfa.borrow();
        keep_sorted(self.closure.of(nfa, nfa.starts().iter().copied()), &self.kept, &mut self.set).to_vec()
    }

    fn accepts(&self, set: &[u32]) -> bool {
        set.iter().any(|&state| self.nfa.borrow().is_accepting(StateId::new(state as usize)))
    }

    #[inline]
    fn successors(&mut self, set: &[u32], mut visit: impl FnMut(u32, &[u32])) {
        let nfa = self.nfa.borrow();
        for &member in set {
            for (column, target) in self.columns.borrow().arcs(nfa, StateId::new(member as usize)) {
                let targets = &mut self.targets[column as usize];
                if targets.is_empty() {
                    self.touched.push(column);
                }
                targets.push(target);
            }
        }
        self.touched.sort_unstable();
        for column in self.touched.drain(..) {
            let next = keep_sorted(
                self.closure.of(nfa, self.targets[column as usize].drain(..)),
                &self.kept,
                &mut self.set,
            );
            if !next.is_empty() {
                visit(column, next);
            }
        }
    }
}
