//! Guesses which row is the header, and which of its cells stand over targets.

use std::collections::HashSet;

use unicode_width::UnicodeWidthStr;

use super::cells::{Cell, Row};
use super::state_row::{StateRow, listed};
use super::{CORNERS, NO_TARGET};
use crate::format::draft::marks::Roles;

/// Which row is the header. Those above it are titles.
pub(super) fn index(rows: &[Row], parsed: &[StateRow], is_aligned: bool) -> usize {
    let typical = parsed.iter().find(|row| row.roles.is_start).or(parsed.last());
    let search = Search {
        rows,
        parsed,
        is_aligned,
        names: parsed.iter().map(|row| row.name).collect(),
        width: typical.map_or(0, |row| row.cells.len()),
    };
    let mut index = 0;
    // A header needs a row under it, and the start state's row is never one.
    while index + 2 < rows.len()
        && !parsed[index + 1].roles.is_start
        && (search.is_a_lone_title(index) || search.is_like_a_header(index + 1))
    {
        index += 1;
    }
    index
}

struct Search<'a> {
    rows: &'a [Row],
    parsed: &'a [StateRow<'a>],
    is_aligned: bool,
    names: HashSet<&'a str>,
    /// How many cells follow a state's name.
    width: usize,
}

impl Search<'_> {
    /// A spreadsheet's title fills only the first cell of its row.
    fn is_a_lone_title(&self, index: usize) -> bool {
        !self.is_aligned
            && self.width > 0
            && self.rows[index].cells[1..].iter().all(|cell| cell.text.is_empty())
    }

    /// A header has no marks, and something that a state's row would not have.
    fn is_like_a_header(&self, index: usize) -> bool {
        let row = &self.parsed[index];
        row.roles == Roles::default()
            && (self.has_a_blank_corner(index) || is_a_corner(row.name) || self.names_no_target(row))
    }

    /// Whether nothing stands above the names, which are where the last row has its own.
    fn has_a_blank_corner(&self, index: usize) -> bool {
        let (cells, last) = (&self.rows[index].cells, self.rows.len() - 1);
        let name_index = self.parsed[last].name_index;
        if self.is_aligned {
            cells.len() == self.width && cells[0].column > self.rows[last].cells[name_index].column + 1
        } else {
            cells.iter().take(name_index + 1).all(|cell| cell.text.is_empty())
        }
    }

    /// Whether a row has cells, and none of them names a state or says that there is no arc.
    fn names_no_target(&self, row: &StateRow) -> bool {
        let is_a_target = |cell: &Cell| {
            self.names.contains(&*cell.text)
                || !cell.text.is_empty() && NO_TARGET.contains(&&*cell.text)
                || listed(cell).any(|name| self.names.contains(name))
        };
        row.cells.iter().any(|cell| !cell.text.is_empty()) && !row.cells.iter().any(is_a_target)
    }
}

pub(super) fn is_a_corner(text: &str) -> bool {
    CORNERS.contains(&&*text.to_lowercase())
}

/// The header's cells that stand over targets.
pub(super) fn headings<'a>(header: &'a Row, states: &[StateRow], is_aligned: bool) -> &'a [Cell] {
    let widest = states.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let corner = if is_aligned {
        aligned_corner_cells(header, states, widest)
    } else {
        separated_corner_cells(header, states, widest)
    };
    header.cells.get(corner..).unwrap_or_default()
}

/// The cells that the header has too many are its corner. But every row may have a gap, so they must also
/// stand to the left of all targets, or be a word such as `state`.
fn aligned_corner_cells(header: &Row, states: &[StateRow], widest: usize) -> usize {
    let first_targets = states.iter().filter_map(|row| row.cells.first());
    let first_target = first_targets.map(|cell| cell.column).min().unwrap_or(usize::MAX);
    let left_of_targets =
        header.cells.iter().take_while(|cell| cell.column + cell.text.width() < first_target).count();
    // A mark after the targets makes a row as wide as a header with a corner.
    if header.cells[0].column < first_target
        && is_a_corner(&header.cells[0].text)
        && header.cells.len() == widest
    {
        return 1;
    }
    let too_many = header.cells.len().saturating_sub(widest);
    too_many.min(left_of_targets.max(usize::from(is_a_corner(&header.cells[0].text))))
}

/// The corner stands over the marks and the names, but a header as wide as the targets alone has left it out.
fn separated_corner_cells(header: &Row, states: &[StateRow], widest: usize) -> usize {
    let first = &header.cells[0].text;
    if header.cells.len() == widest && !first.is_empty() && !is_a_corner(first) {
        return 0;
    }
    states.iter().map(|row| row.name_index).max().unwrap_or(0) + 1
}
