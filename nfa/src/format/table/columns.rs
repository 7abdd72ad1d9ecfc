//! What each column of a table holds.

use std::sync::Arc;

use super::NO_TARGET;
use super::cells::Cell;
use super::state_row::{RowNames, StateRow};
use crate::alphabet::label::heading_symbols;
use crate::format::draft::marks::Roles;
use crate::format::draft::{Draft, Skipped, shortened};
use crate::{Error, Symbol};

/// Words in the heading of a column of remarks.
const REMARKS: [&str; 14] = [
    "meaning",
    "comment",
    "description",
    "note",
    "remark",
    "closure",
    "explanation",
    "interpretation",
    "represents",
    "remainder",
    "condition",
    "subset",
    "set of",
    "nfa state",
];

/// Headings of a column whose cells name roles.
const ROLES: [&str; 5] = ["type", "role", "status", "kind", "state type"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Column {
    Targets,
    /// Each cell says yes or no to this role, or names its roles in words.
    Roles(Roles),
    Remarks,
}

/// The kind of each column, with a warning where that is in doubt. The headings are on `line`.
pub(super) fn kinds(
    headings: &[Cell],
    states: &[StateRow],
    names: &RowNames,
    line: usize,
    draft: &mut Draft,
) -> Result<Vec<Column>, Error> {
    let has_letters = headings.iter().any(|heading| heading.text.chars().count() == 1);
    let mut kinds = Vec::new();
    for (index, Cell { text: heading, .. }) in headings.iter().enumerate() {
        let cells = states.iter().filter_map(|row| row.cells.get(index));
        let kind = kind(heading, are_mostly_targets(cells.clone(), names), line)?;
        if let Column::Roles(own) = kind
            && has_a_cross_beside_a_tick(cells, own)
        {
            let why = "has `x` beside another sign for yes, so `x` may mean no; write yes and no";
            return Err(Error::at(line, format!("the column `{}` {why}", shortened(heading))));
        }
        if kind == Column::Remarks {
            draft.skip(line, Skipped::Column(heading));
        } else if kind == Column::Targets && is_an_odd_symbol(heading, has_letters) {
            draft.warn(|_| {
                format!("line {line}: the heading `{}` is read as one named symbol", shortened(heading))
            });
        }
        kinds.push(kind);
    }
    Ok(kinds)
}

fn has_a_cross_beside_a_tick<'a>(cells: impl Iterator<Item = &'a Cell>, own: Roles) -> bool {
    let (crosses, others): (Vec<&Cell>, Vec<&Cell>) =
        cells.partition(|cell| cell.text.eq_ignore_ascii_case("x"));
    !crosses.is_empty()
        && own != Roles::default()
        && others.iter().any(|cell| roles(&cell.text, own) == Some(own))
}

/// Only a heading that is a word can be anything but a symbol, and quotes make any word a symbol.
fn kind(heading: &str, has_targets: bool, line: usize) -> Result<Column, Error> {
    match Roles::in_words(heading) {
        // A yes under `Start/final` would not say which, so its cells must name their roles.
        Some(roles) if roles.is_start && roles.is_accepting => return Ok(Column::Roles(Roles::default())),
        Some(roles) if roles != Roles::default() => return Ok(Column::Roles(roles)),
        _ => {}
    }
    let lower = heading.to_lowercase();
    if bare_names(heading).is_empty() {
        Ok(Column::Targets)
    } else if ROLES.contains(&&*lower) && !has_targets {
        Ok(Column::Roles(Roles::default()))
    } else if lower.contains("output") || lower.starts_with("λ(") || lower.starts_with("ω(") {
        let why = "has outputs, so this is a transducer; only plain acceptors can be read";
        Err(Error::at(line, format!("the column `{}` {why}", shortened(heading))))
    } else if announces_remarks(&lower) || !has_targets {
        Ok(Column::Remarks)
    } else {
        Ok(Column::Targets)
    }
}

/// Whether a heading is a letter, a class, ε or in quotes, and so no word of some other table.
pub(super) fn is_plainly_a_symbol(heading: &str) -> bool {
    !heading.is_empty() && bare_names(heading).is_empty()
}

/// Whether a heading is one that transition tables have beside their symbols.
pub(super) fn is_a_known_word(heading: &str) -> bool {
    let lower = heading.to_lowercase();
    Roles::in_words(heading).is_some()
        || ROLES.contains(&&*lower)
        || announces_remarks(&lower)
        || lower.contains("output")
}

/// `E(q)` is an ε-closure, whose cells look just like targets.
fn announces_remarks(lower_case_heading: &str) -> bool {
    REMARKS.iter().any(|word| lower_case_heading.contains(word)) || lower_case_heading.starts_with("e(")
}

/// Whether most of the cells that say anything name a row, and not just in a sentence.
fn are_mostly_targets<'a>(cells: impl Iterator<Item = &'a Cell>, names: &RowNames) -> bool {
    let (mut filled, mut targets) = (0, 0);
    for cell in cells.filter(|cell| !NO_TARGET.contains(&&*cell.text)) {
        let is_a_sentence = cell.text.split(' ').count() >= 3 + cell.text.matches(',').count();
        filled += 1;
        targets += usize::from(names.are_in(cell) && !is_a_sentence);
    }
    filled == 0 || 2 * targets > filled
}

/// A phrase, or a word among single letters, may be meant as something else than a symbol.
fn is_an_odd_symbol(heading: &str, is_among_letters: bool) -> bool {
    bare_names(heading)
        .iter()
        .any(|name| name.contains([' ', '(', '␛']) || name.len() > 2 && is_among_letters)
}

/// The named symbols of a heading that is not in quotes.
fn bare_names(heading: &str) -> Vec<Arc<str>> {
    if heading.starts_with('"') {
        return Vec::new();
    }
    let name = |symbol: Symbol| if let Symbol::Named(name) = symbol { Some(name) } else { None };
    heading_symbols(heading).into_iter().flatten().filter_map(name).collect()
}

/// The roles that a cell gives its state.
pub(super) fn roles(cell: &str, own: Roles) -> Option<Roles> {
    match cell.to_lowercase().trim_matches(['*', ' ']) {
        "yes" | "y" | "true" | "x" | "1" | "✓" | "✔" | "✅" | "+" if own != Roles::default() => {
            Some(own)
        }
        "no" | "n" | "false" | "0" | "-" | "–" | "—" | "✗" | "❌" => Some(Roles::default()),
        _ => Roles::in_words(cell),
    }
}
