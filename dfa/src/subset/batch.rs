//! Sets wait here to be looked up together, so that their cache misses overlap.

use super::arena::{self, Unit};

/// The successors of a few sets, before they have ids.
pub(super) struct Batch<U> {
    pub units: Vec<U>,
    pub cells: Vec<Cell>,
    /// For each row, where its cells end and whether it accepts.
    pub row_ends: Vec<(usize, bool)>,
    /// The work of finding these rows.
    pub steps: usize,
}

pub(super) struct Cell {
    pub column: u32,
    pub hash: u32,
    pub start: usize,
    pub end: usize,
}

impl<U: Unit> Batch<U> {
    pub fn clear(&mut self) {
        self.units.clear();
        self.cells.clear();
        self.row_ends.clear();
        self.steps = 0;
    }

    #[inline]
    pub fn push(&mut self, column: u32, set: &[U]) {
        let start = self.units.len();
        self.units.extend(set.iter().copied());
        self.cells.push(Cell { column, hash: arena::hash(set), start, end: self.units.len() });
    }

    #[inline]
    pub fn end(&mut self, accepts: bool, steps: usize) {
        self.steps += steps;
        self.row_ends.push((self.cells.len(), accepts));
    }

    pub fn rows(&self) -> impl Iterator<Item = (&[Cell], bool)> {
        let mut start = 0;
        self.row_ends
            .iter()
            .map(move |&(end, accepts)| (&self.cells[std::mem::replace(&mut start, end)..end], accepts))
    }
}
