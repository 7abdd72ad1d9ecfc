//! The DFA while it is being found: its sets, and the rows of those that have been explored.

use std::sync::Arc;

use fixedbitset::FixedBitSet;
use kleene_nfa::internal::{Names, NfaParts};
use kleene_nfa::{Alphabet, LimitError, Limits, Nfa, Progress, StateId, SymbolId};

use super::arena::{Arena, Unit};
use super::batch::{Batch, Cell};
use crate::Dfa;
use crate::columns::Columns;
use crate::table::Table;

/// Rows wait until this many of their sets can be looked up together.
const BATCH: usize = 128;

/// Looking a set up misses the cache, so it is worth this many steps.
const STEPS_A_CELL: usize = 4;

pub(super) struct Subsets<U> {
    alphabet: Alphabet,
    nfa_memory: usize,
    columns: Arc<Columns>,
    limits: Limits,
    progress: Progress,
    /// The work that is left before a pause.
    steps_left: u64,
    /// A set's id is its state, so states are in the order in which they were found.
    pub sets: Arena<U>,
    pub table: Table,
    accepting: FixedBitSet,
    start: Option<StateId>,
    /// The empty set, if it is to be a state. The table leaves out the arcs to it.
    empty: Option<Vec<U>>,
    dead: Option<StateId>,
    waiting: Batch<U>,
}

type Unexplored<'a, U> = (&'a [U], &'a mut Batch<U>);

impl<U: Unit> Subsets<U> {
    pub fn new(
        nfa: &Nfa,
        columns: &Arc<Columns>,
        stride: Option<usize>,
        empty: Option<Vec<U>>,
        limits: Limits,
        progress: Progress,
    ) -> Self {
        Subsets {
            alphabet: nfa.alphabet().clone(),
            nfa_memory: nfa.memory(),
            columns: columns.clone(),
            limits,
            progress,
            steps_left: u64::MAX,
            sets: Arena::new(stride),
            table: Table::new(columns.len()),
            accepting: FixedBitSet::new(),
            start: None,
            empty,
            dead: None,
            waiting: Batch { units: Vec::new(), cells: Vec::new(), row_ends: Vec::new(), steps: 0 },
        }
    }

    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// After about this much more work, no set is handed out until this is called again.
    pub fn pause_after(&mut self, steps: u64) {
        self.steps_left = steps;
    }

    pub fn is_finished(&self) -> bool {
        self.table.len() == self.sets.len()
    }

    /// Makes a set a state, whether or not a word reaches it.
    pub fn list(&mut self, set: &[U]) -> Result<(), LimitError> {
        self.sets.add(set);
        self.limits().check_memory(self.sets.memory())
    }

    pub fn start_at(&mut self, set: &[U]) {
        self.start = Some(StateId::new(self.sets.add(set) as usize));
    }

    /// The first set that has no row yet, and where to put its row.
    #[inline]
    pub fn next_unexplored(&mut self) -> Result<Option<Unexplored<'_, U>>, LimitError> {
        let next = self.table.len() + self.waiting.row_ends.len();
        if self.waiting.cells.len() >= BATCH || next == self.sets.len() {
            self.settle();
            self.check()?;
            if self.steps_left == 0 {
                return Ok(None);
            }
        }
        Ok((next < self.sets.len()).then(|| (self.sets.get(next), &mut self.waiting)))
    }

    /// Moves the waiting rows into the table, and gives their new sets the next ids.
    pub fn settle(&mut self) {
        let Subsets { sets, table, waiting, .. } = self;
        sets.warm(waiting.cells.iter().map(|cell| cell.hash));
        self.accepting.grow(sets.len().next_power_of_two());
        for (row, accepts) in waiting.rows() {
            self.accepting.set(table.len(), accepts);
            // The dead state takes its breadth-first place: at the first cell that is missing.
            let gap = self.empty.as_ref().filter(|_| self.dead.is_none() && row.len() < table.width());
            let filled = || row.iter().zip(0..).take_while(|(cell, column)| cell.column == *column).count();
            let (before_gap, after_gap) = row.split_at(gap.map_or(row.len(), |_| filled()));
            let mut fill = |cells: &[Cell], sets: &mut Arena<U>| {
                for cell in cells {
                    table.push(cell.column, sets.intern(&waiting.units[cell.start..cell.end], cell.hash));
                }
            };
            fill(before_gap, sets);
            if let Some(empty) = gap {
                self.dead = Some(StateId::new(sets.add(empty) as usize));
                fill(after_gap, sets);
            }
            table.end_row();
        }
        let steps = waiting.steps + STEPS_A_CELL * waiting.cells.len() + waiting.units.len() / 2;
        self.steps_left = self.steps_left.saturating_sub(steps as u64);
        waiting.clear();
    }

    fn check(&self) -> Result<(), LimitError> {
        self.progress.set(self.sets.len() as u64);
        self.limits().check_states(self.sets.len())?;
        // Minimising needs about three times the table.
        self.limits().check_memory(self.nfa_memory + self.sets.memory() + 3 * self.table.memory())
    }

    /// Where a settled row of a complete DFA leads.
    pub fn target(&self, state: StateId, symbol: SymbolId) -> StateId {
        let listed = self.table.get(state.index(), self.columns.of_symbol(symbol));
        listed.map(|target| StateId::new(target as usize)).or(self.dead).expect("the DFA is complete")
    }

    /// The DFA, and the set of each state. Unless the NFA was trimmed, the caller must still find which states are live.
    pub fn finish(mut self) -> (Dfa, Arena<U>) {
        self.sets.freeze();
        let dfa = Dfa {
            alphabet: self.alphabet,
            columns: self.columns,
            accepting: FixedBitSet::with_capacity_and_blocks(
                self.table.len(),
                self.accepting.as_slice().iter().copied(),
            ),
            table: self.table,
            start: self.start,
            dead: self.dead,
            live: None,
            names: Names::default(),
        };
        (dfa, self.sets)
    }
}
