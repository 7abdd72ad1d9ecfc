//! Tables with a row for each state and a column for each symbol.

use super::cells::{self, Cell, Row};
use super::columns::{self, Column};
use super::shape::Shape;
use super::state_row::{RowNames, StateRow, unknown_mark};
use super::targets::Known;
use super::{header, placement};
use crate::Error;
use crate::alphabet::label::heading_symbols;
use crate::format::draft::marks::{Roles, unmarked};
use crate::format::draft::quoting::unquoted;
use crate::format::draft::{Draft, Handle, shortened};
use crate::format::options::Options;
use crate::format::refusal::Refusal;
use crate::format::tuple::Declared;

/// Adds the states, the arcs and the symbols. Each arc's label is its heading.
pub(super) fn fill(
    rows: &[Row],
    is_aligned: bool,
    declared: &Declared,
    draft: &mut Draft,
    options: &Options,
) -> Result<(), Refusal> {
    if rows.len() < 2 {
        return Err(Refusal::NotThisFormat);
    }
    let parsed = StateRow::all(rows);
    let names = RowNames::of(&parsed);
    let header_index = header::index(rows, &parsed, is_aligned);
    let (header, states) = (&rows[header_index], &parsed[header_index + 1..]);
    let headings = header::headings(header, states, is_aligned);
    // If the start state's row stands where the header should, it is judged as one of the rows.
    let lacks_a_header = parsed[header_index].roles.is_start && !states.iter().any(|row| row.roles.is_start);
    let shape = Shape {
        header,
        headings,
        states: if lacks_a_header { &parsed[header_index..] } else { states },
        names: &names,
    };
    if !(shape.is_a_table(declared) || options.is_working && shape.is_working()) {
        return Err(Refusal::NotThisFormat);
    } else if lacks_a_header {
        return Err(Error::at(header.line, "a table needs a header row of symbols above its states").into());
    }
    cells::skip_titles(&rows[..header_index], draft);
    let kinds = columns::kinds(headings, states, &names, header.line, draft)?;
    let (handles, known) = add_states(states, draft)?;
    let grid = Grid { header_line: header.line, headings, kinds, known, is_working: options.is_working };
    for (row, state) in states.iter().zip(handles) {
        let columns = placement::columns_of(row, headings, is_aligned, draft)?;
        for (cell, column) in row.cells.iter().zip(columns) {
            grid.read_cell(&cell.text, column, state, row.line, draft)?;
        }
    }
    for (heading, kind) in headings.iter().zip(&grid.kinds) {
        if *kind == Column::Targets {
            draft.also_symbols.extend(heading_symbols(&heading.text).into_iter().flatten());
        }
    }
    Ok(())
}

/// Each row's state. They are all added before any cell is read, since a cell may name a later row.
fn add_states<'a>(rows: &[StateRow<'a>], draft: &mut Draft) -> Result<(Vec<Handle>, Known<'a>), Error> {
    let (mut handles, mut known) = (Vec::new(), Known::default());
    for row in rows {
        let name = unquoted(row.name);
        if let Some(mark) = row.unknown_mark {
            return Err(unknown_mark(mark, row.line));
        } else if row.name.is_empty() {
            return Err(Error::at(row.line, "this row has a mark and no state"));
        } else if draft.find(&name).is_some() {
            return Err(Error::at(row.line, format!("the state {} already has a row", shortened(&name))));
        }
        let state = draft.state(&name);
        known.add(row.name, state, row.line);
        draft.order.push(state);
        draft.mark(state, row.roles);
        handles.push(state);
    }
    Ok((handles, known))
}

struct Grid<'a> {
    header_line: usize,
    headings: &'a [Cell],
    kinds: Vec<Column>,
    known: Known<'a>,
    /// Whether this is a subset construction done by hand, in which each cell is one state.
    is_working: bool,
}

impl Grid<'_> {
    fn read_cell(
        &self,
        cell: &str,
        column: usize,
        from: Handle,
        line: usize,
        draft: &mut Draft,
    ) -> Result<(), Error> {
        let heading = self.headings.get(column).map_or("", |heading| &heading.text);
        if heading.is_empty() {
            return self.read_cell_with_no_heading(cell, from, line, draft);
        }
        let (marks, rest) = unmarked(cell);
        match self.kinds[column] {
            Column::Remarks => {}
            Column::Roles(own) => draft.mark(from, yes_or_no(cell, own, line)?),
            Column::Targets if self.is_working => {
                // A blank cell gets an arc too, so that a state with no arc is one with no row.
                let to = draft.state(&unquoted(if rest.is_empty() { "∅" } else { rest }));
                draft.arc(from, heading, to, self.header_line)?;
            }
            Column::Targets if rest.is_empty() => draft.mark(from, marks),
            Column::Targets => {
                for to in self.known.targets(cell, draft, line)? {
                    draft.arc(from, heading, to, self.header_line)?;
                }
            }
        }
        Ok(())
    }

    /// Marks may follow a row's targets.
    fn read_cell_with_no_heading(
        &self,
        cell: &str,
        from: Handle,
        line: usize,
        draft: &mut Draft,
    ) -> Result<(), Error> {
        let (marks, rest) = unmarked(cell);
        if rest.is_empty() {
            draft.mark(from, marks);
        } else if !self.known.targets(cell, draft, line)?.is_empty() {
            return Err(Error::at(line, format!("the cell `{}` has no symbol above it", shortened(cell))));
        }
        Ok(())
    }
}

/// The roles that a cell gives, under a heading such as `Final?`.
fn yes_or_no(cell: &str, own: Roles, line: usize) -> Result<Roles, Error> {
    match (columns::roles(cell, own), unmarked(cell)) {
        (Some(roles), _) | (None, (roles, "")) => Ok(roles),
        _ => Err(Error::at(line, format!("the cell `{}` is neither a yes nor a no", shortened(cell)))),
    }
}
