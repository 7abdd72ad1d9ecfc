//! Automaton → table.

use std::io::Write;

use indexmap::IndexMap;
use unicode_width::UnicodeWidthStr;

use super::{CORNERS, NO_TARGET};
use crate::alphabet::label;
use crate::format::Format;
use crate::format::draft::quoting::name_token;
use crate::syntax::internal::quoted;
use crate::{Error, Limits, Nfa, StateId, Symbol, SymbolId};

/// A heading, and the symbol whose arcs stand under it.
type Column = (String, Option<SymbolId>);

pub(in crate::format) fn write(
    nfa: &Nfa,
    format: Format,
    limits: Limits,
    out: &mut dyn Write,
) -> Result<(), Error> {
    let nfa = if nfa.starts().is_empty() { nfa.with_one_start() } else { std::borrow::Cow::Borrowed(nfa) };
    let columns = columns(&nfa);
    limits.check_memory(nfa.state_count().saturating_mul(columns.len()))?;
    let is_deterministic = nfa.is_deterministic();
    // Braces and ∅ would be ambiguous where states have such names.
    let has_set_names =
        !nfa.names.are_numbered() && nfa.states().any(|state| nfa.state_name(state).starts_with(['{', '∅']));
    let name = |state: StateId| {
        let name = nfa.state_name(state);
        if name != "∅" && NO_TARGET.contains(&&*name) || CORNERS.contains(&&*name.to_lowercase()) {
            quoted(&name)
        } else {
            name_token(&name).into_owned()
        }
    };
    let cell = |state: StateId, symbol: Option<SymbolId>| {
        let targets = nfa.targets(state, symbol).map(name).collect::<Vec<_>>().join(",");
        match (targets.is_empty(), is_deterministic || has_set_names) {
            (true, _) if format != Format::Table => targets,
            (true, true) => "-".to_owned(),
            (true, false) => "∅".to_owned(),
            (false, true) => targets,
            (false, false) => format!("{{{targets}}}"),
        }
    };
    let row = |state: Option<StateId>| -> Vec<String> {
        let Some(state) = state else {
            let corner = if format == Format::Table && columns.len() > 1 { "" } else { "state" };
            let gap = (format == Format::Table).then(String::new);
            return gap
                .into_iter()
                .chain([corner.to_owned()])
                .chain(columns.iter().map(|(heading, _)| heading.clone()))
                .collect();
        };
        let marks = match (nfa.starts().binary_search(&state).is_ok(), nfa.is_accepting(state)) {
            (true, true) => "→ *",
            (true, false) => "→",
            (false, true) => "*",
            (false, false) => "",
        };
        let first = if format == Format::Table {
            vec![marks.to_owned(), name(state)]
        } else {
            vec![format!("{marks} {}", name(state)).trim_start().to_owned()]
        };
        first.into_iter().chain(columns.iter().map(|&(_, symbol)| cell(state, symbol))).collect()
    };
    let rows = || [None].into_iter().chain(nfa.states().map(Some)).map(row);
    if format == Format::Table { aligned(rows, out) } else { delimited(rows(), format, out) }
}

/// One column for each letter of a small alphabet. In a large one, characters that behave alike share a column.
fn columns(nfa: &Nfa) -> Vec<Column> {
    let alphabet = nfa.alphabet();
    let mut columns: Vec<(Symbol, Option<SymbolId>)> = Vec::new();
    if alphabet.is_small() {
        let letters = alphabet.spelled_out();
        columns
            .extend(letters.iter().map(|(_, letter)| (letter.clone(), alphabet.overlapping(letter).pop())));
    } else {
        let mut behavior = vec![Vec::new(); alphabet.len()];
        nfa.arcs().for_each(|(from, symbol, to)| {
            symbol.into_iter().for_each(|symbol| behavior[symbol.index()].push((from, to)))
        });
        let mut alike: IndexMap<_, usize> = IndexMap::new();
        for (id, symbol) in alphabet.iter() {
            let place = *alike.entry(&behavior[id.index()]).or_insert(columns.len());
            match (columns.get_mut(place), symbol) {
                (Some((Symbol::Chars(set), _)), Symbol::Chars(more)) => *set = set.union(more),
                _ => columns.push((symbol.clone(), Some(id))),
            }
        }
    }
    let epsilon = (nfa.has_epsilon() || columns.is_empty()).then(|| ("ε".to_owned(), None));
    columns.iter().map(|(symbol, id)| (heading(symbol), *id)).chain(epsilon).collect()
}

/// A sign could be taken for a mark, a rule, a separator or a spreadsheet's formula, so it gets quotes.
fn heading(symbol: &Symbol) -> String {
    let plain = label::symbol_heading(symbol);
    match symbol {
        Symbol::Named(name) => quoted(name),
        Symbol::Chars(set) => match set.single() {
            Some(c) if !c.is_ascii_alphanumeric() && !c.is_alphabetic() || c == 'δ' => {
                quoted(&c.to_string())
            }
            Some(_) => plain,
            None => plain
                .replace('"', r"\x22")
                .replace('{', r"\x7B")
                .replace('|', r"\x7C")
                .replace(';', r"\x3B")
                .replace(',', r"\x2C"),
        },
    }
}

fn aligned<I: Iterator<Item = Vec<String>>>(rows: impl Fn() -> I, out: &mut dyn Write) -> Result<(), Error> {
    let mut widths: Vec<usize> = Vec::new();
    for row in rows() {
        widths.resize(row.len(), 0);
        widths.iter_mut().zip(&row).for_each(|(width, cell)| *width = cell.width().max(*width));
    }
    for row in rows() {
        let mut line = String::new();
        for (index, (cell, width)) in row.iter().zip(&widths).enumerate() {
            let padding = " ".repeat(width - cell.width());
            line.extend(if index == 0 { [&padding, cell.as_str(), " "] } else { [cell, &padding, "  "] });
        }
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(())
}

#[cfg(feature = "csv")]
fn delimited(
    rows: impl Iterator<Item = Vec<String>>,
    format: Format,
    out: &mut dyn Write,
) -> Result<(), Error> {
    let mut builder = csv::WriterBuilder::new();
    let mut writer = builder.delimiter(if format == Format::Tsv { b'\t' } else { b',' }).from_writer(out);
    for row in rows {
        writer.write_record(row).map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(error) => Error::Io(error),
            _ => unreachable!("all rows have one length"),
        })?;
    }
    Ok(writer.flush()?)
}

#[cfg(not(feature = "csv"))]
fn delimited(_: impl Iterator<Item = Vec<String>>, format: Format, _: &mut dyn Write) -> Result<(), Error> {
    Err(Error::Unwritable(format.needs_feature()))
}
