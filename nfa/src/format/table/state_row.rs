//! A row as a state's: its marks, its name, and the cells after them.

use std::borrow::Cow;
use std::collections::HashSet;

use super::cells::{Cell, Row};
use super::{NO_TARGET, NO_TARGET_WORDS};
use crate::Error;
use crate::alphabet::label::folded;
use crate::format::draft::marks::{Roles, unmarked};
use crate::format::draft::quoting::{self, inside_braces};
use crate::format::draft::shortened;

pub(super) struct StateRow<'a> {
    pub line: usize,
    pub roles: Roles,
    /// A sign that stands where a mark would.
    pub unknown_mark: Option<&'a str>,
    /// As written, with any quotes. It is empty if the row has nothing but marks.
    pub name: &'a str,
    /// Which cell holds the name.
    pub name_index: usize,
    pub cells: &'a [Cell],
}

impl<'a> StateRow<'a> {
    pub fn all(rows: &'a [Row]) -> Vec<StateRow<'a>> {
        let mut parsed = Vec::from_iter(rows.iter().map(|row| StateRow::new(row, 0)));
        let names = RowNames::of(&parsed);
        for (state, row) in parsed.iter_mut().zip(rows) {
            if state.is_named_by_a_mark(&names) {
                *state =
                    StateRow { unknown_mark: Some(state.name), ..StateRow::new(row, state.name_index + 1) };
            }
        }
        parsed
    }

    /// The name is the first cell from `first` on that is more than marks, since those may have columns of their own.
    fn new(row: &'a Row, first: usize) -> StateRow<'a> {
        let mut state = StateRow {
            line: row.line,
            roles: Roles::default(),
            unknown_mark: None,
            name: "",
            name_index: 0,
            cells: &[],
        };
        for (index, cell) in row.cells.iter().enumerate().skip(first) {
            let (marks, name) = unmarked(&cell.text);
            state.roles |= marks;
            if !name.is_empty() {
                return StateRow { name, name_index: index, cells: &row.cells[index + 1..], ..state };
            }
        }
        state
    }

    /// A state may be called `⊥`. But in `+ r p p`, where r has no other row, the sign is a mark and r is the name.
    fn is_named_by_a_mark(&self, names: &RowNames) -> bool {
        let is_a_new_name = |cell: &Cell| {
            cell.text.starts_with(char::is_alphanumeric)
                && !names.are_in(cell)
                && !NO_TARGET.contains(&&*cell.text)
                && !NO_TARGET_WORDS.contains(&&*cell.text)
        };
        is_a_sign(self.name) && self.cells.first().is_some_and(is_a_new_name)
    }
}

/// Whether a text is a sign or two, such as `+` or `#`, and not a set or in quotes.
pub(super) fn is_a_sign(text: &str) -> bool {
    (1..=2).contains(&text.chars().count())
        && !text.contains(|c: char| c.is_alphanumeric() || "{∅\"".contains(c))
}

pub(super) fn unknown_mark(mark: &str, line: usize) -> Error {
    let known = "→ marks the start state, and * an accepting one";
    Error::at(line, format!("the mark `{}` is not known; {known}", shortened(mark)))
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
