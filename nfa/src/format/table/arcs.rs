//! Tables with one arc in each row.

use std::collections::HashSet;

use super::NO_TARGET;
use super::cells::Row;
use super::state_row::listed;
use crate::Error;
use crate::format::draft::marks::unmarked;
use crate::format::draft::quoting::{self, inside_braces};
use crate::format::draft::{Draft, Skipped, shortened};

/// Which row heads a list of arcs, with its [`columns`]. One title may stand above it.
pub(super) fn header(rows: &[Row]) -> Option<(usize, [usize; 3])> {
    rows.iter().take(2).enumerate().find_map(|(index, row)| Some((index, columns(row)?)))
}

/// The columns of the source, the symbol and the target, if a header names just those.
fn columns(header: &Row) -> Option<[usize; 3]> {
    let find = |wanted: &[&str], other: Option<usize>| {
        let says = |text: &str| {
            text.split([' ', '_', '-', '(']).any(|word| wanted.contains(&word))
                && !text.contains(|c: char| c.is_ascii_digit() || "=\"".contains(c))
        };
        let mut found = header
            .cells
            .iter()
            .enumerate()
            .filter(|&(index, cell)| Some(index) != other && says(&cell.text.to_lowercase()));
        found.next().filter(|_| found.next().is_none()).map(|(index, _)| index)
    };
    let to = find(&["next", "to", "target", "destination", "new", "result"], None)?;
    let symbol = find(&["input", "symbol", "read", "letter", "character", "char", "on"], Some(to))?;
    let from =
        find(&["state", "from", "source", "current", "present"], Some(to)).filter(|&from| from != symbol)?;
    Some([from, symbol, to])
}

/// Whether the rows under such a header are an automaton's, where nothing gives any state a role. They are if
/// an arc leads to where another starts, and no further column might hold the roles in some way of its own.
pub(super) fn are_plainly_arcs(header: &Row, rows: &[Row], [from, _, to]: [usize; 3]) -> bool {
    let sources: HashSet<&str> =
        rows.iter().filter_map(|row| row.cells.get(from)).map(|cell| &*cell.text).collect();
    let mut targets = rows.iter().filter_map(|row| row.cells.get(to)).flat_map(listed);
    header.cells.iter().filter(|cell| !cell.text.is_empty()).count() == 3
        && targets.any(|name| sources.contains(name))
}

pub(super) fn fill(header: &Row, rows: &[Row], columns: [usize; 3], draft: &mut Draft) -> Result<(), Error> {
    for (_, cell) in header
        .cells
        .iter()
        .enumerate()
        .filter(|(index, cell)| !columns.contains(index) && !cell.text.is_empty())
    {
        if ["output", "stack", "pop", "push", "write", "move", "direction"]
            .iter()
            .any(|word| cell.text.to_lowercase().contains(word))
        {
            let why = "so this is a transducer, a pushdown automaton or a Turing machine; only finite automata can be read";
            return Err(Error::at(
                header.line,
                format!("there is a column `{}`, {why}", shortened(&cell.text)),
            ));
        }
        draft.skip(header.line, Skipped::Column(&cell.text));
    }
    let (mut last, has_sets_as_states) =
        (None, rows.iter().any(|row| row.cells.get(columns[0]).is_some_and(|cell| cell.text.ends_with('}'))));
    for row in rows {
        let [from, label, targets] =
            columns.map(|column| row.cells.get(column).map_or("", |cell| cell.text.as_str()));
        let state = |draft: &mut Draft, cell: &str| {
            let (roles, name) = unmarked(cell);
            let state = draft.state(name);
            draft.mark(state, roles);
            state
        };
        // A source may be left out where it is that of the row above.
        last = if from.is_empty() { last } else { Some(state(draft, from)) };
        let from = last.ok_or_else(|| Error::at(row.line, "this row has no state"))?;
        let list = inside_braces(targets).filter(|_| !has_sets_as_states).unwrap_or(targets);
        for (_, name) in
            quoting::tokens(list, |c| c == ',').filter(|(_, name)| !NO_TARGET.contains(&name.trim()))
        {
            let to = state(draft, name);
            draft.arc(from, label, to, row.line)?;
        }
    }
    Ok(())
}
