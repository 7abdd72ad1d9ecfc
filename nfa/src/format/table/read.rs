//! Rows of cells → automaton: finds the header, the marks and the column of names, and then the arcs.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use unicode_width::UnicodeWidthStr;

use super::cells::{self, Cell, Row};
use super::columns::{self, Column};
use super::{CORNERS, NO_TARGET, NO_TARGET_WORDS, arcs};
use crate::alphabet::label::{folded, foreign, heading_symbols};
use crate::format::Document;
use crate::format::draft::{Draft, Handle, shortened};
use crate::format::marks::{Roles, unmarked};
use crate::format::options::Options;
use crate::format::quoting::{self, inside_braces, unquoted};
use crate::format::refusal::Refusal;
use crate::format::tuple::Declared;
use crate::{Error, Symbol};

/// An upper bound on the memory that one byte of a table takes once it is split into cells.
const BYTES_PER_BYTE: usize = 24;

/// What to say of a text that was given as a table, and has not the shape of one.
pub(in crate::format) const NO_TABLE: &str =
    "no transition table was found: it has a header of symbols, and a row for each state";

/// A state's row, taken apart.
struct StateRow<'a> {
    line: usize,
    is_start: bool,
    is_accepting: bool,
    /// As written, with any quotes.
    name: &'a str,
    /// Which cell holds the name.
    name_index: usize,
    cells: &'a [Cell],
}

impl<'a> StateRow<'a> {
    fn new(row: &'a Row) -> StateRow<'a> {
        let mut parsed = StateRow {
            line: row.line,
            is_start: false,
            is_accepting: false,
            name: "",
            name_index: 0,
            cells: &[],
        };
        for (index, cell) in row.cells.iter().enumerate() {
            let (Roles { is_start, is_accepting }, name) = unmarked(&cell.text);
            parsed.is_start |= is_start;
            parsed.is_accepting |= is_accepting;
            if !name.is_empty() {
                return StateRow { name, name_index: index, cells: &row.cells[index + 1..], ..parsed };
            }
        }
        parsed
    }
}

/// The names of the rows, for looking up what cells say.
struct Known<'a> {
    exact: HashMap<&'a str, Handle>,
    folded: HashMap<Cow<'a, str>, Handle>,
    /// Names such as `{q1, q0}`, by their members in order.
    sets: HashMap<Vec<&'a str>, Handle>,
}

fn members(name: &str) -> Option<Vec<&str>> {
    let mut members: Vec<&str> = quoting::list(inside_braces(name)?).collect();
    members.sort_unstable();
    Some(members)
}

/// Reads a table above or below which lines such as `F = {q1}` may stand. Its own cells are never searched for them.
pub(in crate::format) fn read_with_declarations(text: &str, options: &Options) -> Result<Document, Refusal> {
    if !text.lines().any(is_a_declaration) {
        return read(text, &Declared::default(), options);
    }
    // Each part keeps every line where it was, so that messages have the right numbers.
    let (mut table, mut declarations) = (String::new(), String::new());
    for line in text.lines() {
        if is_a_declaration(line) { &mut declarations } else { &mut table }.push_str(line);
        table.push('\n');
        declarations.push('\n');
    }
    read(&table, &Declared::in_text(&declarations), options)
}

/// A line with a quote, a separator or the start mark `=>` is a row, whatever else it has.
fn is_a_declaration(line: &str) -> bool {
    line.contains(['=', ':'])
        && !line.contains(['"', '|', '\t'])
        && !line.contains("=>")
        && !Declared::in_text(line).lines.is_empty()
}

/// `declared` is what the text round the table says, which counts where the table has no marks.
pub(in crate::format) fn read(
    text: &str,
    declared: &Declared,
    options: &Options,
) -> Result<Document, Refusal> {
    let limits = options.limits;
    limits.check_memory((text.len() - text.matches("  ").count()).saturating_mul(BYTES_PER_BYTE))?;
    let (rows, is_aligned) = cells::rows(text, options.is_working)?;
    let mut draft = Draft::new(text, limits);
    // Kleene writes no subscripts, and its names may differ in just an underscore.
    draft.folds_names = text.contains(|c| ('₀'..='₉').contains(&c));
    let arc_list =
        rows.iter().take(2).enumerate().find_map(|(index, row)| Some((index, arcs::columns(row)?)));
    if let Some((index, columns)) = arc_list {
        draft.folds_names = true;
        arcs::fill(&rows[index], &rows[index + 1..], columns, &mut draft)?;
        check_roles(&mut draft, declared, options)?;
        return Ok(draft.finish_written(false)?);
    }
    let symbols = fill(&rows, is_aligned, declared, &mut draft, options)?;
    check_roles(&mut draft, declared, options)?;
    draft.also_symbols = symbols;
    Ok(draft.finish(|heading| Ok(heading_symbols(heading).into_iter().map(Into::into).collect()))?)
}

fn check_roles(draft: &mut Draft, declared: &Declared, options: &Options) -> Result<(), Error> {
    if draft.starts.is_empty() || draft.accepting.is_empty() {
        draft.folds_names = true;
        declared.give_roles(draft)?;
    }
    // The table is then the δ of a five-tuple, whose start is called q0.
    if let Some(start) = draft.find("q0").filter(|_| draft.starts.is_empty() && declared.accepting.is_some())
    {
        draft.starts.push(start);
        draft.warn(|_| "no start state is named, so it is taken to be q0");
    } else if draft.starts.is_empty() {
        options.no_start(draft, "this transition table has no start state; mark its row with → or ->")?;
    }
    if draft.accepting.is_empty() {
        draft.warn(|_| "no state is marked with *, so no word is accepted".to_owned());
    }
    Ok(())
}

/// Adds a table that has a row for each state, and returns its symbols.
fn fill(
    rows: &[Row],
    is_aligned: bool,
    declared: &Declared,
    draft: &mut Draft,
    options: &Options,
) -> Result<Vec<Symbol>, Refusal> {
    let parsed: Vec<StateRow> = rows.iter().map(StateRow::new).collect();
    let names: HashSet<Cow<str>> = parsed.iter().map(|row| folded(row.name)).collect();
    let names_a_state = |cell: &Cell| {
        quoting::list(inside_braces(&cell.text).unwrap_or(&cell.text))
            .chain([&*cell.text])
            .any(|name| names.contains(&folded(unmarked(name).1)))
    };
    let has_marks = parsed.iter().any(|row| row.is_start || row.is_accepting && !row.cells.is_empty());
    if rows.len() < 2
        || !has_marks
            && declared.start.is_none()
            && !parsed.iter().skip(1).any(|row| row.cells.iter().any(names_a_state))
    {
        return Err(Refusal::NotThisFormat);
    }
    let header_index = header_index(rows, &parsed, is_aligned);
    let (header, states) = (&rows[header_index], &parsed[header_index + 1..]);
    if parsed[header_index].is_start && !states.iter().any(|row| row.is_start) {
        return Err(Error::at(header.line, "a table needs a header row of symbols above its states").into());
    }
    let headings = headings(header, states, is_aligned);
    let mut kinds: HashMap<&str, Column> = HashMap::new();
    for (index, Cell { text, .. }) in headings.iter().enumerate() {
        let cells = || {
            states
                .iter()
                .filter_map(|row| row.cells.get(index))
                .filter(|cell| !NO_TARGET.contains(&&*cell.text))
        };
        let kind = columns::kind(
            text,
            || {
                cells().next().is_none()
                    || 2 * cells()
                        .filter(|cell| {
                            names_a_state(cell)
                                && cell.text.split(' ').count() < 3 + cell.text.matches(',').count()
                        })
                        .count()
                        > cells().count()
            },
            header.line,
        )?;
        let has_a_phrase = || {
            heading_symbols(text).iter().flatten().any(|symbol| matches!(symbol, Symbol::Named(name) if name.contains([' ', '(', '␛']) || name.len() > 2 && headings.iter().any(|other| other.text.chars().count() == 1)))
        };
        if kind == Column::Remarks {
            draft.warn(|_| {
                format!(
                    "line {}: the column `{}` is taken for remarks, and skipped",
                    header.line,
                    shortened(text)
                )
            });
        } else if kind == Column::Targets && !text.starts_with('"') && has_a_phrase() {
            draft.warn(|_| {
                format!("line {}: the heading `{}` is read as one named symbol", header.line, shortened(text))
            });
        }
        kinds.insert(text, kind);
    }
    let mut known = Known { exact: HashMap::new(), folded: HashMap::new(), sets: HashMap::new() };
    for row in states {
        let name = unquoted(row.name);
        if row.name.is_empty() {
            return Err(Error::at(row.line, "this row has a mark and no state").into());
        } else if draft.find(&name).is_some() {
            return Err(
                Error::at(row.line, format!("the state {} already has a row", shortened(&name))).into()
            );
        }
        let state = draft.state(&name);
        known.exact.insert(row.name, state);
        known.folded.entry(folded(row.name)).or_insert(state);
        known.sets.extend(members(row.name).map(|members| (members, state)));
        draft.order.push(state);
        draft.starts.extend(row.is_start.then_some(state));
        draft.accepting.extend(row.is_accepting.then_some(state));
    }
    for row in states {
        let from = known.exact[row.name];
        for (heading, cell) in under_headings(row, &headings, is_aligned, draft)? {
            let kind = heading.map(|heading| kinds[heading]);
            let (Roles { is_start, is_accepting }, rest) = match kind {
                Some(Column::Remarks) => continue,
                Some(Column::Roles(own)) => {
                    columns::roles(cell, own).map_or_else(|| unmarked(cell), |roles| (roles, ""))
                }
                _ => unmarked(cell),
            };
            if let Some(heading) = heading.filter(|_| options.is_working && kind == Some(Column::Targets)) {
                // A blank cell gets an arc too, so that a state with no arc is one with no row.
                let to = draft.state(&unquoted(if rest.is_empty() { "∅" } else { rest }));
                draft.arc(from, heading, to, header.line)?;
                continue;
            } else if rest.is_empty() {
                draft.starts.extend(is_start.then_some(from));
                draft.accepting.extend(is_accepting.then_some(from));
                continue;
            }
            if let Some(Column::Roles(_)) = kind {
                return Err(Error::at(
                    row.line,
                    format!("the cell `{}` is neither a yes nor a no", shortened(cell)),
                )
                .into());
            }
            for to in targets(cell, &known, draft, row.line)? {
                let heading = heading.ok_or_else(|| {
                    Error::at(row.line, format!("the cell `{}` has no symbol above it", shortened(cell)))
                })?;
                draft.arc(from, heading, to, header.line)?;
            }
        }
    }
    Ok(headings
        .iter()
        .filter(|heading| kinds[&*heading.text] == Column::Targets)
        .flat_map(|heading| heading_symbols(&heading.text))
        .flatten()
        .collect())
}

/// Skips the titles. A line is one if it has a single cell, or if the next line is more like a header.
fn header_index(rows: &[Row], parsed: &[StateRow], is_aligned: bool) -> usize {
    let names: HashSet<&str> = parsed.iter().map(|row| row.name).collect();
    let width = parsed.iter().find(|row| row.is_start).or(parsed.last()).map_or(0, |row| row.cells.len());
    let is_header = |index: usize| {
        let (row, cells) = (&parsed[index], &rows[index].cells);
        let is_target = |cell: &Cell| {
            let listed = quoting::list(inside_braces(&cell.text).unwrap_or(&cell.text));
            names.contains(&*cell.text)
                || NO_TARGET[1..].contains(&&*cell.text)
                || listed.into_iter().any(|name| names.contains(name))
        };
        let name_index = parsed.last().map_or(0, |last| last.name_index);
        let has_no_corner = if is_aligned {
            cells.len() == width
                && parsed
                    .last()
                    .zip(rows.last())
                    .is_some_and(|(last, all)| cells[0].column > all.cells[last.name_index].column + 1)
        } else {
            cells.iter().take(name_index + 1).all(|cell| cell.text.is_empty())
        };
        let is_foreign =
            row.cells.iter().any(|cell| !cell.text.is_empty()) && !row.cells.iter().any(is_target);
        !row.is_start
            && !row.is_accepting
            && (has_no_corner || CORNERS.contains(&&*row.name.to_lowercase()) || is_foreign)
    };
    let is_lone = |index: usize| {
        !is_aligned && width > 0 && rows[index].cells[1..].iter().all(|cell| cell.text.is_empty())
    };
    let mut index = 0;
    while index + 2 < rows.len() && !parsed[index + 1].is_start && (is_lone(index) || is_header(index + 1)) {
        index += 1;
    }
    index
}

/// The header's cells that stand over targets.
fn headings(header: &Row, states: &[StateRow], is_aligned: bool) -> Vec<Cell> {
    let widest = states.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let is_corner = |cell: &Cell| CORNERS.contains(&&*cell.text.to_lowercase());
    let skipped = if is_aligned {
        // Where every row has a gap, only the places on the screen tell a corner from a symbol.
        let first_target = states
            .iter()
            .filter_map(|row| row.cells.first())
            .map(|cell| cell.column)
            .min()
            .unwrap_or(usize::MAX);
        let left_of_targets =
            header.cells.iter().take_while(|cell| cell.column + cell.text.width() < first_target).count();
        header
            .cells
            .len()
            .saturating_sub(widest)
            .min(left_of_targets.max(usize::from(is_corner(&header.cells[0]))))
    } else {
        let name_index = states.iter().map(|row| row.name_index).max().unwrap_or(0);
        // A header as wide as the targets alone has left out its corner.
        let has_no_corner =
            header.cells.len() == widest && !header.cells[0].text.is_empty() && !is_corner(&header.cells[0]);
        if has_no_corner { 0 } else { name_index + 1 }
    };
    header.cells.iter().skip(skipped).cloned().collect()
}

/// Each cell of a row, with the heading above it.
fn under_headings<'a>(
    row: &StateRow<'a>,
    headings: &'a [Cell],
    is_aligned: bool,
    draft: &mut Draft,
) -> Result<Vec<(Option<&'a str>, &'a str)>, Error> {
    let heading =
        |index: usize| headings.get(index).map(|cell| cell.text.as_str()).filter(|text| !text.is_empty());
    if !is_aligned || row.cells.len() >= headings.len() {
        return Ok(row
            .cells
            .iter()
            .enumerate()
            .map(|(index, cell)| (heading(index), cell.text.as_str()))
            .collect());
    }
    let mut placed = Vec::new();
    let mut previous = None;
    for cell in row.cells {
        let gap = |above: &Cell| {
            (above.column + 1)
                .saturating_sub(cell.column + cell.text.width())
                .max((cell.column + 1).saturating_sub(above.column + above.text.width()))
        };
        let index = (0..headings.len())
            .min_by_key(|&index| gap(&headings[index]))
            .filter(|&index| Some(index) > previous && gap(&headings[index]) <= 1);
        let Some(index) = index else {
            let why = format!(
                "this row has a gap, and `{}` is not under one symbol; write - where there is no arc",
                shortened(&cell.text)
            );
            return Err(Error::at(row.line, why));
        };
        if gap(&headings[index]) > 0 {
            draft.warn(|_| {
                let (cell, symbol) = (shortened(&cell.text), shortened(&headings[index].text));
                format!("line {}: this row has a gap, and `{cell}` is read as under {symbol}; write - where there is no arc", row.line)
            });
        }
        placed.push((heading(index), cell.text.as_str()));
        previous = Some(index);
    }
    Ok(placed)
}

fn targets(cell: &str, known: &Known, draft: &mut Draft, line: usize) -> Result<Vec<Handle>, Error> {
    let one = |token: &str| {
        known
            .exact
            .get(token)
            .copied()
            .or_else(|| known.sets.get(&members(token)?).copied())
            .or_else(|| known.folded.get(&folded(token)).copied())
    };
    if let Some(state) = one(cell).or_else(|| one(unmarked(cell).1)) {
        return Ok(vec![state]);
    } else if NO_TARGET_WORDS.contains(&cell) {
        return Ok(Vec::new());
    } else if let Some(why) = foreign(cell) {
        return Err(Error::at(line, format!("in the cell `{}`, {why}", shortened(cell))));
    } else if let Some(states) = glued(&folded(cell), known) {
        let set = Vec::from_iter(states.iter().map(|&state| draft.name(state))).join(",");
        draft.warn(|_| format!("line {line}: `{}` has no row, so it is read as {{{set}}}", shortened(cell)));
        return Ok(states);
    }
    let list = inside_braces(cell).filter(|_| quoting::list(cell).nth(1).is_none()).unwrap_or(cell);
    let advice = |token: &str| {
        Some(draft.suggestion(token))
            .filter(|suggestion| !suggestion.is_empty())
            .unwrap_or_else(|| "; add one, or write - where there is no arc".to_owned())
    };
    let state = |token: &str| match one(token)
        .or_else(|| draft.find(&unquoted(token)).filter(|_| !NO_TARGET.contains(&token)))
    {
        None if NO_TARGET.contains(&token) => None,
        None => {
            Some(Err(Error::at(line, format!("the state {} has no row{}", shortened(token), advice(token)))))
        }
        found => found.map(Ok),
    };
    // Names may have spaces in them, so commas alone get the first try.
    let by_commas: Result<Vec<Handle>, Error> =
        quoting::tokens(list, |c| c == ',').filter_map(|(_, token)| state(token.trim())).collect();
    by_commas.or_else(|_| quoting::list(list).filter_map(state).collect())
}

/// The states of `q0q1`, whose names each start with a letter and end in digits.
fn glued(cell: &str, known: &Known) -> Option<Vec<Handle>> {
    let names = cell.as_bytes().chunk_by(|a, b| !(a.is_ascii_digit() && b.is_ascii_alphabetic()));
    names.map(|name| known.folded.get(std::str::from_utf8(name).ok()?).copied()).collect()
}
