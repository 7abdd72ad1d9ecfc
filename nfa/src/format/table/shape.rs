//! Guesses whether some rows are meant as a transition table at all.

use super::state_row::{RowNames, StateRow};
use crate::format::tuple::Declared;

/// A table has a header and a row, and either a marked state or a cell that names a row.
pub(super) fn is_a_table(rows: &[StateRow], names: &RowNames, declared: &Declared) -> bool {
    let is_marked = |row: &StateRow| row.roles.is_start || row.roles.is_accepting && !row.cells.is_empty();
    let names_a_row = |row: &StateRow| row.cells.iter().any(|cell| names.are_in(cell));
    rows.len() >= 2
        && (rows.iter().any(is_marked) || declared.start.is_some() || rows[1..].iter().any(names_a_row))
}
