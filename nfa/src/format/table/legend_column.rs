//! The column of a working that says which set each row's name stands for, as in `A | {p} | B | C`.

use super::cells::Row;
use super::header::is_a_corner;
use super::state_row::StateRow;
use crate::format::draft::legend::{Entry, Legend};
use crate::format::draft::marks::unmarked;

/// Words in the heading of such a column.
const HEADINGS: [&str; 7] = ["set", "state", "nfa", "meaning", "member", "represents", "stands for"];

/// Takes the sets out of the rows, if they stand beside names.
pub(super) fn split_off(rows: &mut [Row]) -> Option<Legend> {
    from_a_column(rows).or_else(|| from_cells(rows))
}

/// A cell such as `→ A = {p}` keeps its marks and its name.
fn from_cells(rows: &mut [Row]) -> Option<Legend> {
    let mut entries = Vec::new();
    // A title above the table, such as `Q = {p,q}`, does not fill a row.
    let width = rows.last()?.cells.len().max(2);
    for row in rows.iter_mut().filter(|row| row.cells.len() >= width && !row.cells[width - 1].text.is_empty())
    {
        for cell in &mut row.cells {
            let (_, written) = unmarked(&cell.text);
            let Some((left, right)) = written.split_once(['=', ':']) else { continue };
            let (left, right) = (left.trim(), right.trim());
            let (name, set) = if left.starts_with('{') { (right, left) } else { (left, right) };
            if let Some(entry) = Entry::new(row.line, name, set) {
                entries.push(entry);
                cell.text = cell.text.replacen(written, name, 1);
            }
        }
    }
    (!entries.is_empty()).then_some(Legend(entries))
}

fn from_a_column(rows: &mut [Row]) -> Option<Legend> {
    let parsed = StateRow::all(rows);
    let width = parsed.last()?.cells.len();
    // It stands next to the names, or last.
    let (header, column, heading, entries) = [0, width.checked_sub(1)?].into_iter().find_map(|column| {
        let entry = |row: &StateRow| Entry::new(row.line, row.name, &row.cells.get(column)?.text);
        let mut entries = Vec::from_iter(parsed.iter().rev().map_while(entry));
        entries.reverse();
        let header = rows.len().checked_sub(entries.len() + 1)?;
        if entries.is_empty() || parsed[..=header].iter().any(|row| row.roles.is_start) {
            return None;
        }
        // Headings are counted from the right, since the corner may be missing.
        let widest = parsed[header + 1..].iter().map(|row| row.cells.len()).max()?;
        let heading = (rows[header].cells.len() + column).checked_sub(widest);
        let text = heading.map_or("", |index| &rows[header].cells[index].text).to_lowercase();
        let announces_sets = HEADINGS.iter().any(|word| text.contains(word)) && !text.contains("closure");
        let has_targets_too = widest > 1;
        (has_targets_too && (text.is_empty() || is_a_corner(&text) || announces_sets))
            .then_some((header, column, heading, entries))
    })?;
    let places = Vec::from_iter(parsed[header + 1..].iter().map(|row| row.name_index + 1 + column));
    for (row, place) in rows[header + 1..].iter_mut().zip(places) {
        row.cells.remove(place);
    }
    // A first heading stays, as the corner.
    if let Some(index @ 1..) = heading {
        rows[header].cells.remove(index);
    }
    Some(Legend(entries))
}
