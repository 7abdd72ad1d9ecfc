//! Text → automaton: splits it into cells, reads them as a grid or as a list of arcs, and settles the roles.

use super::{arcs, cells, grid, legend_column};
use crate::Error;
use crate::alphabet::label::heading_symbols;
use crate::format::Document;
use crate::format::draft::Draft;
use crate::format::options::Options;
use crate::format::refusal::Refusal;
use crate::format::tuple::Declared;

/// An upper bound on the memory that one byte of a table takes once it is split into cells.
const BYTES_PER_BYTE: usize = 24;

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
    let (mut rows, is_aligned) = cells::rows(text, options.is_working)?;
    let mut draft = Draft::new(text, limits);
    if let Some((index, columns)) = arcs::header(&rows) {
        draft.folds_names = true;
        cells::skip_titles(&rows[..index], &mut draft);
        arcs::fill(&rows[index], &rows[index + 1..], columns, &mut draft)?;
        let has_roles = !draft.starts.is_empty()
            || !draft.accepting.is_empty()
            || declared.start.is_some()
            || declared.accepting.is_some();
        if !has_roles && !arcs::are_plainly_arcs(&rows[index], &rows[index + 1..], columns) {
            return Err(Refusal::NotThisFormat);
        }
        settle_roles(&mut draft, declared, options)?;
        doubt_the_letter_e(&mut draft, declared);
        return Ok(draft.finish_written(false)?);
    }
    // Kleene writes no subscripts, and its names may differ in just an underscore.
    draft.folds_names = text.contains(|c| ('₀'..='₉').contains(&c));
    let legend = if options.is_working { legend_column::split_off(&mut rows) } else { None };
    grid::fill(&rows, is_aligned, declared, &mut draft, options)?;
    settle_roles(&mut draft, declared, options)?;
    doubt_the_letter_e(&mut draft, declared);
    let document =
        draft.finish(|heading| Ok(heading_symbols(heading).into_iter().map(Into::into).collect()))?;
    match legend {
        Some(legend) => Ok(legend.apply(document)?),
        None => Ok(document),
    }
}

/// An alphabet beside the table that lists `e` settles that it is a letter.
fn doubt_the_letter_e(draft: &mut Draft, declared: &Declared) {
    if !declared.symbols.iter().flatten().any(|symbol| symbol.eq_ignore_ascii_case("e")) {
        draft.warn_of_the_letter_e();
    }
}

/// Takes the roles that the table does not mark from the text round it, and says what is still missing.
fn settle_roles(draft: &mut Draft, declared: &Declared, options: &Options) -> Result<(), Error> {
    if draft.starts.is_empty() || draft.accepting.is_empty() {
        draft.folds_names = true;
        declared.give_roles(draft)?;
    }
    if draft.starts.is_empty() {
        // Beside `F = {…}` the table is the δ of a five-tuple, whose start is called q0.
        if let (Some(start), Some(_)) = (draft.find("q0"), &declared.accepting) {
            draft.starts.push(start);
            draft.warn(|_| "no start state is named, so it is taken to be q0");
        } else {
            options.no_start(draft, "this transition table has no start state; mark its row with → or ->")?;
        }
    }
    // Working is checked row by row, and often leaves its marks out.
    draft.may_accept_nothing |= options.is_working;
    if draft.accepting.is_empty() {
        draft.warn(|_| "no state is marked with *, so no word is accepted");
    }
    Ok(())
}
