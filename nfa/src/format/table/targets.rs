//! A cell → the states that it names.

use std::borrow::Cow;
use std::collections::HashMap;

use super::state_row::{is_a_sign, unknown_mark};
use super::{NO_TARGET, NO_TARGET_WORDS};
use crate::Error;
use crate::alphabet::label::{folded, foreign};
use crate::format::draft::marks::unmarked;
use crate::format::draft::quoting::{self, inside_braces, unquoted};
use crate::format::draft::{Draft, Handle, shortened};

/// The states that have rows, by each way to write their names.
#[derive(Default)]
pub(super) struct Known<'a> {
    exact: HashMap<&'a str, Handle>,
    folded: HashMap<Cow<'a, str>, Handle>,
    /// Names such as `{q1, q0}`, by their members in order.
    sets: HashMap<Vec<&'a str>, Handle>,
    /// Names such as `r+`, by what is left without their signs, each with its line.
    with_signs: HashMap<&'a str, (&'a str, usize)>,
}

impl<'a> Known<'a> {
    pub fn add(&mut self, name: &'a str, state: Handle, line: usize) {
        let bare = name.trim_matches(|c: char| !c.is_alphanumeric() && !"{}'′_\"".contains(c));
        if bare != name {
            self.with_signs.insert(bare, (name, line));
        }
        self.exact.insert(name, state);
        self.folded.entry(folded(name)).or_insert(state);
        self.sets.extend(members(name).map(|members| (members, state)));
    }

    fn find(&self, name: &str) -> Option<Handle> {
        let as_a_set = || self.sets.get(&members(name)?).copied();
        self.exact.get(name).copied().or_else(as_a_set).or_else(|| self.folded.get(&folded(name)).copied())
    }

    /// A row's name comes before any other meaning, so that `{p,q}` or `none` may be one.
    pub fn targets(&self, cell: &str, draft: &mut Draft, line: usize) -> Result<Vec<Handle>, Error> {
        if let Some(state) = self.find(cell).or_else(|| self.find(unmarked(cell).1)) {
            return Ok(vec![state]);
        } else if NO_TARGET_WORDS.contains(&cell) {
            return Ok(Vec::new());
        } else if let Some(why) = foreign(cell) {
            return Err(Error::at(line, format!("in the cell `{}`, {why}", shortened(cell))));
        } else if let Some(states) = self.glued(&folded(cell)) {
            draft.warn(|draft| {
                let set = Vec::from_iter(states.iter().map(|&state| draft.name(state))).join(",");
                format!("line {line}: `{}` has no row, so it is read as {{{set}}}", shortened(cell))
            });
            return Ok(states);
        }
        // The braces of `{p}, {q}` are not round the whole.
        let is_one_token = quoting::list(cell).nth(1).is_none();
        let list = if is_one_token { inside_braces(cell).unwrap_or(cell) } else { cell };
        // Names may have spaces in them, so commas alone get the first try.
        let by_commas = quoting::tokens(list, |c| c == ',').map(|(_, name)| name.trim());
        self.find_all(by_commas, draft)
            .or_else(|_| self.find_all(quoting::list(list), draft))
            .map_err(|name| self.has_no_row(name, draft, line))
    }

    /// The states, or else the first name that has no row.
    fn find_all<'b>(
        &self,
        names: impl Iterator<Item = &'b str>,
        draft: &Draft,
    ) -> Result<Vec<Handle>, &'b str> {
        let mut states = Vec::new();
        for name in names {
            if let Some(state) = self.find(name) {
                states.push(state);
            } else if !NO_TARGET.contains(&name) {
                states.push(draft.find(&unquoted(name)).ok_or(name)?);
            }
        }
        Ok(states)
    }

    fn has_no_row(&self, name: &str, draft: &Draft, line: usize) -> Error {
        if is_a_sign(name) {
            return unknown_mark(name, line);
        } else if let Some((marked, line)) = self.with_signs.get(name) {
            return unknown_mark(marked.replacen(name, "", 1).trim(), *line);
        }
        // Any letter is one slip away from any other, so the nearest would be a blind guess.
        let suggestion = if name.chars().count() > 1 { draft.suggestion(name) } else { String::new() };
        let advice = if suggestion.is_empty() { "; add one" } else { &suggestion };
        Error::at(line, format!("the state {} has no row{advice}", shortened(name)))
    }

    /// The states of `q0q1`, whose names each start with a letter and end in digits.
    fn glued(&self, cell: &str) -> Option<Vec<Handle>> {
        let names = cell.as_bytes().chunk_by(|a, b| !(a.is_ascii_digit() && b.is_ascii_alphabetic()));
        names.map(|name| self.folded.get(std::str::from_utf8(name).ok()?).copied()).collect()
    }
}

fn members(name: &str) -> Option<Vec<&str>> {
    let mut members: Vec<&str> = quoting::list(inside_braces(name)?).collect();
    members.sort_unstable();
    Some(members)
}
