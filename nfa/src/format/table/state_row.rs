//! A row as a state's: its marks, its name, and the cells after them.

use std::borrow::Cow;
use std::collections::HashSet;

use super::cells::{Cell, Row};
use crate::alphabet::label::folded;
use crate::format::marks::{Roles, unmarked};
use crate::format::quoting::{self, inside_braces};

pub(super) struct StateRow<'a> {
    pub line: usize,
    pub roles: Roles,
    /// As written, with any quotes. It is empty if the row has nothing but marks.
    pub name: &'a str,
    /// Which cell holds the name.
    pub name_index: usize,
    pub cells: &'a [Cell],
}

impl<'a> StateRow<'a> {
    /// The name is the first cell that is more than marks, since those may have columns of their own.
    pub fn new(row: &'a Row) -> StateRow<'a> {
        let mut roles = Roles::default();
        for (index, cell) in row.cells.iter().enumerate() {
            let (marks, name) = unmarked(&cell.text);
            roles |= marks;
            if !name.is_empty() {
                return StateRow {
                    line: row.line,
                    roles,
                    name,
                    name_index: index,
                    cells: &row.cells[index + 1..],
                };
            }
        }
        StateRow { line: row.line, roles, name: "", name_index: 0, cells: &[] }
    }
}

/// The names of the rows in their plain spelling, for guessing what cells are before any is read.
pub(super) struct RowNames<'a>(HashSet<Cow<'a, str>>);

impl<'a> RowNames<'a> {
    pub fn of(rows: &[StateRow<'a>]) -> RowNames<'a> {
        RowNames(rows.iter().map(|row| folded(row.name)).collect())
    }

    /// Whether a cell is the name of a row, or a list with one in it.
    pub fn are_in(&self, cell: &Cell) -> bool {
        let is_a_name = |name: &str| self.0.contains(&folded(unmarked(name).1));
        listed(cell).any(is_a_name) || is_a_name(&cell.text)
    }
}

/// The members of a cell such as `{p, q}` or `p q`.
pub(super) fn listed(cell: &Cell) -> impl Iterator<Item = &str> {
    quoting::list(inside_braces(&cell.text).unwrap_or(&cell.text))
}
