//! Finds the automata in Markdown notes and LaTeX documents.

use std::ops::Range;

use super::document::Read;
use super::latex::expanded;
use super::options::Options;
use super::reader::read_as;
use super::refusal::Refusal;
use super::tuple::{self, Declared};
use super::{Format, detect, grammar, table, tikz};
use crate::Error;
use crate::syntax::Note;

/// A document with more pictures and tables than this is not searched.
const MOST_BLOCKS: usize = 200;

/// Some lines that may be an automaton. A format of `None` is found from the text.
struct Block {
    lines: Range<usize>,
    format: Option<Format>,
}

/// A line without the `>` of a Markdown quotation.
fn unquoted(line: &str) -> &str {
    line.strip_prefix("> ").or(line.strip_prefix('>').filter(|rest| rest.is_empty())).unwrap_or(line)
}

fn fence(line: &str) -> Option<&str> {
    ["```", "~~~"].iter().find_map(|fence| line.trim().strip_prefix(fence))
}

/// Whether a text has a fenced block, a Markdown table or a LaTeX environment.
pub(super) fn has_blocks(text: &str) -> bool {
    let has_environment = text.contains(r"\begin{") && !text.contains(r"\\begin{");
    has_environment
        || text.contains(['`', '~', '|'])
            && text.lines().map(unquoted).any(|line| {
                fence(line).is_some_and(|rest| !rest.contains(['|', '*'])) || is_under_a_header(line)
            })
}

fn is_under_a_header(line: &str) -> bool {
    line.contains('|') && line.contains('-') && table::is_rule(line)
}

fn blocks(lines: &[&str]) -> Vec<Block> {
    let (mut blocks, mut at) = (Vec::new(), 0);
    while at < lines.len() {
        let until = |from: usize, is_end: &dyn Fn(&str) -> bool| {
            (from..lines.len()).find(|&end| is_end(lines[end])).unwrap_or(lines.len())
        };
        let code = lines[at].split('%').next().unwrap_or_default();
        let environment = ["tikzpicture", "tabular", "array"]
            .into_iter()
            .find(|name| code.contains(&format!(r"\begin{{{name}}}")));
        let (range, format, next) = if let Some(name) = environment {
            let end = (until(at, &|line| line.contains(&format!(r"\end{{{name}}}"))) + 1).min(lines.len());
            (at..end, Some(if name == "tikzpicture" { Format::Tikz } else { Format::Table }), end)
        } else if fence(lines[at]).is_some() {
            let end = until(at + 1, &|line| fence(line).is_some());
            // LaTeX or a table in a fence is found as if there were no fence.
            let inner = blocks_inside(&lines[at + 1..end], at + 1);
            if !inner.is_empty() {
                blocks.extend(inner);
                at = end + 1;
                continue;
            }
            (at + 1..end, None, end + 1)
        } else if lines[at].contains('|') && lines.get(at + 1).is_some_and(|line| is_under_a_header(line)) {
            let end = until(at + 1, &|line| !line.contains('|') && !line.trim().starts_with('+'));
            (at..end, Some(Format::Table), end)
        } else {
            at += 1;
            continue;
        };
        blocks.push(Block { lines: range, format });
        at = next;
    }
    blocks
}

fn blocks_inside(lines: &[&str], offset: usize) -> Vec<Block> {
    let is_a_diagram = detect::by_its_opening(&lines.join("\n")).is_some();
    let moved = |block: Block| Block { lines: block.lines.start + offset..block.lines.end + offset, ..block };
    if is_a_diagram { Vec::new() } else { blocks(lines).into_iter().map(moved).collect() }
}

/// The lines that pass a test, each on its own line number.
fn only(lines: &[&str], keep: impl Fn(usize) -> bool) -> String {
    lines
        .iter()
        .enumerate()
        .map(|(index, line)| if keep(index) { format!("{line}\n") } else { "\n".to_owned() })
        .collect()
}

/// An environment, without what stands before and after it on its first and last line.
fn environment(text: &str) -> String {
    let starts = ["tikzpicture", "tabular", "array"]
        .into_iter()
        .filter_map(|name| Some((text.find(&format!(r"\begin{{{name}}}"))?, format!(r"\end{{{name}}}"))));
    let Some((start, end)) = starts.min() else { return text.to_owned() };
    "\n".repeat(text[..start].matches('\n').count())
        + &text[start..text.rfind(&end).filter(|&at| at > start).map_or(text.len(), |at| at + end.len())]
}

/// The lines round a block, up to the next block or heading on each side.
fn section(lines: &[&str], blocks: &[Block], index: usize) -> Range<usize> {
    let is_a_heading = |line: &usize| lines[*line].starts_with('#') || lines[*line].contains("section{");
    let first = index.checked_sub(1).map_or(0, |before| blocks[before].lines.end);
    let end = blocks.get(index + 1).map_or(lines.len(), |after| after.lines.start);
    let own = &blocks[index].lines;
    (first..own.start).rfind(is_a_heading).unwrap_or(first)..(own.end..end).find(is_a_heading).unwrap_or(end)
}

pub(super) fn read(document: &str, options: &Options) -> Read {
    let text = expanded(document);
    let lines = Vec::from_iter(text.lines().map(unquoted));
    let blocks = blocks(&lines);
    if blocks.len() > MOST_BLOCKS {
        return Err(Error::unreadable(format!(
            "the document has more than {MOST_BLOCKS} pictures, tables and listings; cut out the one that is meant"
        )));
    }
    options.limits.check_memory(text.len().saturating_mul(8))?;
    // Each is its first line, its format, and what came of reading it.
    let mut found: Vec<(usize, Format, Read)> = Vec::new();
    let mut taken: Vec<Range<usize>> = Vec::new();
    for (index, Block { lines: range, format }) in blocks.iter().enumerate() {
        let own = environment(&only(&lines[..range.end], |line| range.contains(&line)));
        let Some(format) = format
            .or_else(|| detect::format_of(&own).ok())
            .filter(|format| ![Format::Re, Format::Tuple].contains(format))
        else {
            continue;
        };
        let around = section(&lines, &blocks, index);
        let is_alone = blocks.iter().filter(|block| block.format.is_some()).count() <= 1;
        let read = match format {
            Format::Table => table::read(
                &own,
                &Declared::in_text(&only(&lines, |line| {
                    (is_alone || around.contains(&line)) && !range.contains(&line)
                })),
                options,
            ),
            Format::Tikz if !["state", "circle", "initial"].iter().any(|key| own.contains(key)) => continue,
            Format::Tikz => tikz::read(&own, &text, options).map_err(Refusal::from),
            _ => read_as(format, &own, options),
        };
        let read = match read {
            Ok(document) => Ok(document),
            Err(Refusal::Faulty(error)) => Err(error),
            Err(Refusal::NotThisFormat) => continue,
        };
        found.push((range.start + 1, format, read));
        taken.push(range.clone());
    }
    let prose =
        only(&lines, |line| fence(lines[line]).is_none() && !taken.iter().any(|range| range.contains(&line)));
    let first_with = |test: fn(&str) -> bool| prose.lines().position(test).map(|index| index + 1);
    if let Some(line) = first_with(tuple::has_a_rule) {
        found.push((line, Format::Tuple, tuple::read(&prose, options)));
    } else if let Some(line) = first_with(grammar::is_a_rule).filter(|_| found.is_empty()) {
        found.push((line, Format::Grammar, grammar::read(&prose, options)));
    }
    found.sort_by_key(|(line, ..)| *line);
    chosen(found, &prose, options)
}

fn chosen(mut found: Vec<(usize, Format, Read)>, prose: &str, options: &Options) -> Read {
    let describe =
        |(line, format, _): &(usize, Format, Read)| format!("{} at line {line}", format.in_words());
    let mut notes = Vec::new();
    // One that can be read wins over those that cannot, which are then named.
    if options.pick.is_none() && found.iter().filter(|(.., read)| read.is_ok()).count() == 1 {
        let broken = found.extract_if(.., |(.., read)| read.is_err());
        notes.extend(
            broken.filter_map(|each| {
                Some(format!("{} is skipped: {}", describe(&each), each.2.as_ref().err()?))
            }),
        );
    }
    let index = match (options.pick, found.len()) {
        (_, 0) => {
            return Err(Error::unreadable(
                "this document has no automaton in a form that can be read: a TikZ, Mermaid or DOT picture, a transition table, a five-tuple or a grammar",
            ));
        }
        (Some(pick), count) if (1..=count).contains(&pick) => pick - 1,
        (None, _) if found.len() == 1 || found.iter().all(|(.., read)| read.is_err()) => 0,
        _ => {
            let list = Vec::from_iter(
                (1..).zip(&found).map(|(number, each)| format!("({number}) {}", describe(each))),
            );
            return Err(Error::Several(list));
        }
    };
    let place = describe(&found[index]);
    let (_, format, read) = found.swap_remove(index);
    let has_prose = prose
        .lines()
        .any(|line| line.contains(char::is_alphabetic) && !line.trim_start().starts_with(['#', '\\', '%']));
    notes.extend(
        (has_prose && format != Format::Tuple && options.pick.is_none())
            .then(|| format!("only the {} is read", place.trim_start_matches("a "))),
    );
    Ok(read?.read_as(format).with_notes(notes.into_iter().map(Note::new)))
}
