//! The automata inside a document: Markdown notes, or LaTeX.
//!
//! Comments are blanked first, with every line left at its number. What remains is cut into blocks, each of which
//! may be an automaton, and the prose between them may be one more. `choice` then decides which is meant.

mod choice;
pub(super) mod latex;
mod macros;
mod markdown;

use std::ops::Range;

use choice::Candidate;

use super::document::Read;
use super::options::Options;
use super::reader::read_as;
use super::refusal::Refusal;
use super::tuple::{self, Declared};
use super::{Document, Format, detect, grammar, table, tikz, unknown};
use crate::Error;

/// A document with more pictures and tables than this is not searched.
const MOST_BLOCKS: usize = 200;

/// Some lines that may be an automaton.
struct Block {
    lines: Range<usize>,
    kind: BlockKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum BlockKind {
    Picture,
    Table,
    /// Fenced text, in any format.
    Listing,
}

/// A document as it shows.
struct Shown {
    text: String,
    blocks: Vec<Block>,
    /// The lines that start a section.
    headings: Vec<usize>,
    /// The lines that open or close a listing.
    fences: Vec<usize>,
}

pub(super) fn is_a_document(text: &str) -> bool {
    latex::has_an_environment(text) || markdown::has_markup(text)
}

/// Whether a text that is said to be in this format is rather a document with that format inside.
pub(super) fn is_wrapped(format: Format, text: &str) -> bool {
    match format {
        Format::Json | Format::Mermaid | Format::Dot => text.trim_start().starts_with("```"),
        Format::Table | Format::Tuple | Format::Grammar => is_a_document(text),
        // A `.tex` file with no picture may hold a regex, a five-tuple or a grammar.
        Format::Tikz => is_a_document(text) || !text.contains(r"\node"),
        _ => false,
    }
}

/// With `is_latex`, a `%` starts a comment outside environments too.
pub(super) fn read(document: &str, is_latex: bool, options: &Options) -> Read {
    options.limits.check_memory(document.len().saturating_mul(16))?;
    let is_latex = is_latex || latex::opens_a_document(document);
    let shown = if is_latex { latex::shown(document) } else { markdown::shown(document) };
    if shown.blocks.len() > MOST_BLOCKS {
        return Err(Error::unreadable(format!(
            "the document has more than {MOST_BLOCKS} pictures, tables and listings; cut out the one that is meant"
        )));
    }
    if shown.blocks.is_empty() && !latex::has_an_environment(&shown.text) {
        return read_bare(&shown.text, is_latex, options);
    }
    let lines = Vec::from_iter(shown.text.lines());
    let mut candidates = Vec::new();
    for index in 0..shown.blocks.len() {
        candidates.extend(in_block(&shown, &lines, index, options));
    }
    let is_taken =
        |line: usize| candidates.iter().any(|candidate: &Candidate| candidate.lines.contains(&line));
    let prose = only(&lines, |line| !shown.fences.contains(&line) && !is_taken(line));
    candidates.extend(in_prose(&prose, candidates.is_empty(), options));
    if candidates.is_empty() {
        return Err(nothing_found(&shown, &lines));
    }
    choice::read(candidates, &prose, options)
}

/// Once its comments are gone, the text is an automaton like any other.
fn read_bare(text: &str, is_latex: bool, options: &Options) -> Read {
    if text.trim().is_empty() {
        return Err(Error::unreadable("the document has nothing but comments"));
    }
    let format = detect::format_of_piece(text).ok_or_else(|| unknown::refusal(text))?;
    // Any one line that is left of some notes would pass for a regex.
    if format == Format::Re && !is_latex {
        return Err(unknown::refusal_of_a_document(""));
    }
    read_as(format, text, options).map_err(|refusal| match refusal {
        Refusal::NotThisFormat => unknown::refusal(text),
        Refusal::Faulty(error) => error,
    })
}

/// A lone listing is most likely the automaton, in a format of its writer's own.
fn nothing_found(shown: &Shown, lines: &[&str]) -> Error {
    match &shown.blocks[..] {
        [block] => unknown::refusal_of_a_document(&only(lines, |line| block.lines.contains(&line))),
        _ => unknown::refusal_of_a_document(""),
    }
}

fn in_block(shown: &Shown, lines: &[&str], index: usize, options: &Options) -> Option<Candidate> {
    let block = &shown.blocks[index];
    let own = only(&lines[..block.lines.end.min(lines.len())], |line| block.lines.contains(&line));
    let own = if block.kind == BlockKind::Listing { own } else { latex::environment_alone(own) };
    let format = match block.kind {
        BlockKind::Table => Format::Table,
        // Trees and plots are drawn with TikZ too.
        BlockKind::Picture if !["state", "circle", "initial"].iter().any(|key| own.contains(key)) => {
            return None;
        }
        BlockKind::Picture => Format::Tikz,
        BlockKind::Listing => detect::format_of_piece(&own)?,
    };
    let read: Result<Document, Refusal> = match format {
        // Any line of code would pass for a regex, and a five-tuple goes on in the prose round its listing.
        Format::Re | Format::Tuple => return None,
        Format::Table => table::read(&own, &declared_round(shown, lines, index), options),
        Format::Tikz => tikz::read(&own, &shown.text, options).map_err(Refusal::from),
        _ => read_as(format, &own, options),
    };
    let read = match read {
        Ok(document) => Ok(document),
        Err(Refusal::Faulty(error)) => Err(error),
        Err(Refusal::NotThisFormat) => return None,
    };
    Some(Candidate { lines: block.lines.clone(), weight: block.lines.len(), is_prose: false, format, read })
}

/// What the text round a table says of its start and its accepting states.
fn declared_round(shown: &Shown, lines: &[&str], index: usize) -> Declared {
    let own = &shown.blocks[index].lines;
    let is_alone = shown.blocks.iter().filter(|block| block.kind != BlockKind::Listing).count() <= 1;
    // Among several, a table has the lines up to the next block or heading on each side.
    let after_previous = index.checked_sub(1).map_or(0, |before| shown.blocks[before].lines.end);
    let before_next = shown.blocks.get(index + 1).map_or(lines.len(), |after| after.lines.start);
    let is_a_heading = |line: &usize| shown.headings.binary_search(line).is_ok();
    let first = (after_previous..own.start).rfind(is_a_heading).unwrap_or(after_previous);
    let end = (own.end..before_next).find(is_a_heading).unwrap_or(before_next);
    Declared::in_text(&only(lines, |line| (is_alone || (first..end).contains(&line)) && !own.contains(&line)))
}

/// An arrow in a sentence looks like a grammar's rule, so prose is taken for one only if there is nothing else.
fn in_prose(prose: &str, is_all_there_is: bool, options: &Options) -> Option<Candidate> {
    let lines_with = |test: fn(&str) -> bool| -> Vec<usize> {
        prose.lines().enumerate().filter(|(_, line)| test(line)).map(|(index, _)| index).collect()
    };
    let rules_of_delta = lines_with(tuple::has_a_rule);
    let (format, rules, read) = if !rules_of_delta.is_empty() {
        (Format::Tuple, rules_of_delta, tuple::read(prose, options))
    } else if is_all_there_is {
        (Format::Grammar, lines_with(grammar::is_a_rule), grammar::read(prose, options))
    } else {
        return None;
    };
    let lines = *rules.first()?..rules.last()? + 1;
    Some(Candidate { lines, weight: rules.len(), is_prose: true, format, read })
}

/// The lines that pass a test, each on its own line number.
fn only(lines: &[&str], keep: impl Fn(usize) -> bool) -> String {
    let mut text = String::new();
    for (index, line) in lines.iter().enumerate() {
        if keep(index) {
            text.push_str(line);
        }
        text.push('\n');
    }
    text
}

/// The text without these bytes, but with their line ends. The ranges are in order and do not overlap.
fn blanked(text: &str, ranges: impl IntoIterator<Item = Range<usize>>) -> String {
    let (mut shown, mut done) = (String::with_capacity(text.len()), 0);
    for range in ranges {
        shown.push_str(&text[done..range.start]);
        shown.extend(text[range.clone()].matches('\n'));
        done = range.end;
    }
    shown + &text[done..]
}
