//! Guesses whether some rows are meant as a transition table at all. Only then is a fault worth naming.
//!
//! A table has a row for each state, and a column whose cells mostly name rows. The fewer marks it has, the
//! more regular it must be. One slip, such as a missing or a repeated row, leaves it a table.

use std::collections::HashSet;

use super::cells::{Cell, Row};
use super::state_row::{RowNames, StateRow, is_a_sign};
use super::{NO_TARGET, columns, header};
use crate::format::draft::marks::Roles;
use crate::format::tuple::Declared;

/// Rows as they would be read, if they are a table.
pub(super) struct Shape<'a> {
    pub header: &'a Row,
    pub headings: &'a [Cell],
    pub states: &'a [StateRow<'a>],
    pub names: &'a RowNames<'a>,
}

impl Shape<'_> {
    pub fn is_a_table(&self, declared: &Declared) -> bool {
        if self.repeats_its_names() {
            return false;
        } else if self.has_a_start_under_symbols() {
            return true;
        }
        let has_targets = (0..self.headings.len()).any(|column| self.is_a_column_of_targets(column));
        if self.has_marks() {
            return has_targets;
        }
        has_targets
            && self.has_a_header_of_symbols()
            && !self.header_is_like_its_rows(declared)
            && (declared.start.is_some() || self.most_rows(|row| row.cells.len() == self.headings.len()))
    }

    /// A subset construction done by hand may lack most of its rows, so one mark or one known name is enough.
    pub fn is_working(&self) -> bool {
        self.has_marks() || self.states.iter().flat_map(|row| row.cells).any(|cell| self.names.are_in(cell))
    }

    /// Lines such as `p x q` or `state p` start alike again and again. One repeated row is a slip.
    fn repeats_its_names(&self) -> bool {
        let distinct: HashSet<&str> = self.states.iter().map(|row| row.name).collect();
        let repeats = self.states.len() - distinct.len();
        repeats > 1 && 4 * repeats >= self.states.len()
    }

    /// A start mark under a header such as `a b` or `state …` needs no cell to name a row.
    fn has_a_start_under_symbols(&self) -> bool {
        let symbols =
            self.headings.iter().filter(|heading| columns::is_plainly_a_symbol(&heading.text)).count();
        self.states.iter().any(|row| row.roles.is_start)
            && (2 * symbols > self.headings.len() || header::is_a_corner(&self.header.cells[0].text))
            && self.states.iter().any(|row| row.cells.len() <= self.headings.len() + 1)
    }

    /// A mark counts even if it is not known, or follows the targets.
    fn has_marks(&self) -> bool {
        let is_a_mark = |cell: &Cell| is_a_sign(&cell.text) && !NO_TARGET.contains(&&*cell.text);
        self.states.iter().any(|row| {
            row.roles != Roles::default()
                || row.unknown_mark.is_some()
                || row.cells.last().is_some_and(is_a_mark)
        })
    }

    /// Whether at least half of the cells that say anything name a row.
    fn is_a_column_of_targets(&self, column: usize) -> bool {
        let cells = self.states.iter().filter_map(|row| row.cells.get(column));
        let filled = Vec::from_iter(cells.filter(|cell| !NO_TARGET.contains(&&*cell.text)));
        let naming = filled.iter().filter(|cell| self.names.are_in(cell)).count();
        naming > 0 && 2 * naming >= filled.len()
    }

    /// A letter stands over targets, or else every word does, but for those such as `Final?`.
    fn has_a_header_of_symbols(&self) -> bool {
        let mut are_all_explained = true;
        for (column, heading) in self.headings.iter().enumerate() {
            let has_targets = self.is_a_column_of_targets(column);
            if has_targets && columns::is_plainly_a_symbol(&heading.text) {
                return true;
            }
            let is_blank = self
                .states
                .iter()
                .filter_map(|row| row.cells.get(column))
                .all(|cell| NO_TARGET.contains(&&*cell.text));
            are_all_explained &= has_targets || is_blank || columns::is_a_known_word(&heading.text);
        }
        are_all_explained
    }

    /// In a bare matrix or a bare list of arcs, what would be the corner is a number or one of the states.
    fn header_is_like_its_rows(&self, declared: &Declared) -> bool {
        let corner = &self.header.cells[0].text;
        let has_a_corner = self.header.cells.len() > self.headings.len() && !corner.is_empty();
        let mentions_it =
            |row: &StateRow| row.name == corner || row.cells.iter().any(|cell| cell.text == *corner);
        let is_a_state = declared.start.as_ref() == Some(corner) || self.states.iter().any(mentions_it);
        has_a_corner && (is_a_state || corner.bytes().all(|byte| byte.is_ascii_digit()))
    }

    fn most_rows(&self, test: impl Fn(&StateRow) -> bool) -> bool {
        2 * self.states.iter().filter(|row| test(row)).count() >= self.states.len()
    }
}

#[cfg(feature = "csv")]
#[test]
fn what_lacks_the_shape_of_a_table_gets_no_error_about_rows() {
    let texts = [
        "P,R\nX,Y\nP\nR\nP,X,P\nP,Y,R",
        "P,X,P\nP,Y,R\nR,X,R\nP\nR",
        "P X R\nR Y P",
        "2\n2 X Y\n0\n1 1\n0 0 X\n0 1 Y",
        "0 1\n1 2\n2 0",
        "K,sigma,s,F,from,on,to\nP,X,P,R,P,X,P\nR,Y,,,P,Y,R",
        "state P\nstate R\ntransition P X P\ntransition P Y R\ninitial P\nfinal R",
        "[States]\nP, R\n[Final]\nR\n[Arcs]\nP, X, P\nP, Y, R",
        "src sym dst\nP X R\nR Y P",
        "Things to do\n* buy milk\n* prove the lemma\n> or so they say",
        "| Week | Topic |\n|-|-|\n| 1 | automata |\n| 2* | grammars |",
        "| a | b | and |\n|-|-|-|\n| 0 | 0 | 0 |\n| 0 | 1 | 0 |\n| 1 | 0 | 0 |\n| 1 | 1 | 1 |",
        "| From | To | On |\n|-|-|-|\n| Oslo | Bern | Monday |",
    ];
    for text in texts {
        for names in [["p", "r", "x", "y"], ["q0", "q1", "1", "0"], ["even", "odd", "b", "a"]] {
            let text =
                "PRXY".chars().zip(names).fold(text.to_owned(), |text, (old, new)| text.replace(old, new));
            let read = super::read_with_declarations(&text, &Default::default());
            assert!(matches!(read, Err(crate::format::refusal::Refusal::NotThisFormat)), "{text}");
        }
    }
}
