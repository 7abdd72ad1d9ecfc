//! Which column each cell of a row is in. Where spaces align a table, a gap leaves only the screen to tell.

use unicode_width::UnicodeWidthStr;

use super::cells::Cell;
use super::state_row::StateRow;
use crate::Error;
use crate::format::draft::{Draft, shortened};

/// For each cell, the index of its heading, which is past the last if it has none.
pub(super) fn columns_of(
    row: &StateRow,
    headings: &[Cell],
    is_aligned: bool,
    draft: &mut Draft,
) -> Result<Vec<usize>, Error> {
    if !is_aligned || row.cells.len() >= headings.len() {
        return Ok((0..row.cells.len()).collect());
    }
    let mut columns: Vec<usize> = Vec::new();
    for cell in row.cells {
        let index = nearest(cell, headings);
        let distance = distance(cell, &headings[index]);
        // People miss by one place. Any more, or two cells under one heading, could mean either column.
        if distance > 1 || columns.last().is_some_and(|&previous| index <= previous) {
            let why = format!(
                "this row has a gap, and `{}` is not under one symbol; write - where there is no arc",
                shortened(&cell.text)
            );
            return Err(Error::at(row.line, why));
        } else if distance == 1 {
            draft.warn(|_| {
                let (cell, symbol) = (shortened(&cell.text), shortened(&headings[index].text));
                format!("line {}: this row has a gap, and `{cell}` is read as under {symbol}; write - where there is no arc", row.line)
            });
        }
        columns.push(index);
    }
    Ok(columns)
}

/// The first of the headings that are nearest to a cell. They are in order, so it is one of two neighbors.
fn nearest(cell: &Cell, headings: &[Cell]) -> usize {
    let next = headings.partition_point(|heading| heading.column + heading.text.width() <= cell.column);
    let neighbors = next.saturating_sub(1)..headings.len().min(next + 1);
    neighbors.min_by_key(|&index| distance(cell, &headings[index])).expect("there is a heading")
}

/// How many places a cell would have to move to overlap a heading.
fn distance(cell: &Cell, heading: &Cell) -> usize {
    let to_the_right = (heading.column + 1).saturating_sub(cell.column + cell.text.width());
    let to_the_left = (cell.column + 1).saturating_sub(heading.column + heading.text.width());
    to_the_right.max(to_the_left)
}
