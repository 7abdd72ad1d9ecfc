//! Which of a document's automata is meant, and what is said of the others.

use std::cmp::Reverse;
use std::ops::Range;

use crate::format::document::Read;
use crate::format::options::Options;
use crate::format::{Document, Format};
use crate::syntax::Note;
use crate::{Description, Error};

/// Other failures than the likeliest are mentioned up to this many.
const MOST_MENTIONED: usize = 3;

/// A part of a document that looks like an automaton, and what came of reading it.
pub(super) struct Candidate {
    /// Counted from 0.
    pub lines: Range<usize>,
    /// How many lines speak for it.
    pub weight: usize,
    pub is_prose: bool,
    pub format: Format,
    pub read: Read,
}

impl Candidate {
    fn place(&self) -> String {
        format!("{} at line {}", self.format.in_words(), self.lines.start + 1)
    }

    fn the_place(&self) -> String {
        format!("the {}", self.place().trim_start_matches("a "))
    }
}

/// `prose` is the text outside the blocks that are candidates.
pub(super) fn read(mut candidates: Vec<Candidate>, prose: &str, options: &Options) -> Read {
    candidates.sort_by_key(|candidate| candidate.lines.start);
    if let Some(number) = options.pick {
        if !(1..=candidates.len()).contains(&number) {
            return Err(several(&candidates));
        }
        let picked = candidates.swap_remove(number - 1);
        return Ok(picked.read?.read_as(picked.format));
    }
    let readable = Vec::from_iter((0..candidates.len()).filter(|&index| candidates[index].read.is_ok()));
    match readable[..] {
        [index] if !is_a_mere_mention(&candidates[index], &candidates) => {
            let chosen = candidates.remove(index);
            with_remarks(chosen, &candidates, prose)
        }
        [] | [_] => Err(likeliest_failure(candidates)),
        _ => Err(several(&candidates)),
    }
}

/// A sentence may quote a rule of the faulty table beside it. Those few rules are not the automaton.
fn is_a_mere_mention(candidate: &Candidate, all: &[Candidate]) -> bool {
    let arcs = match &candidate.read {
        Ok(Document { description: Description::Nfa(nfa), .. }) => nfa.transition_count(),
        _ => return false,
    };
    // A table's heading and the rule under it hold no arcs.
    candidate.is_prose && all.iter().any(|other| !other.is_prose && other.weight.saturating_sub(2) > arcs)
}

fn several(candidates: &[Candidate]) -> Error {
    let numbered =
        (1..).zip(candidates).map(|(number, candidate)| format!("({number}) {}", candidate.place()));
    Error::Several(numbered.collect())
}

/// The one that can be read wins, and all that is left out is named.
fn with_remarks(chosen: Candidate, broken: &[Candidate], prose: &str) -> Read {
    let mut notes = Vec::new();
    for candidate in broken {
        if let Err(error) = &candidate.read {
            notes.push(Note::new(format!("{} is skipped: {error}", candidate.place())));
        }
    }
    let is_a_sentence =
        |line: &str| line.contains(char::is_alphabetic) && !line.trim_start().starts_with(['#', '\\', '%']);
    // The reader of five-tuples names the lines that it skips.
    if chosen.format != Format::Tuple && prose.lines().any(is_a_sentence) {
        notes.push(Note::new(format!("only {} is read", chosen.the_place())));
    }
    Ok(chosen.read?.read_as(chosen.format).with_notes(notes))
}

/// The fault of the failure with the most lines, and a word on the others.
fn likeliest_failure(mut candidates: Vec<Candidate>) -> Error {
    candidates.sort_by_key(|candidate| (candidate.read.is_ok(), Reverse(candidate.weight)));
    let likeliest = candidates.remove(0);
    let (place, first_line) = (likeliest.the_place(), likeliest.lines.start + 1);
    let error = likeliest.read.expect_err("failures are sorted first, and there is one");
    let Error::Read { line, mut message, example } = error else { return error };
    if candidates.is_empty() {
        return Error::Read { line: line.or(Some(first_line)), message, example };
    }
    message += &format!(" (that is {place}");
    for other in candidates.iter().take(MOST_MENTIONED) {
        message += &match &other.read {
            Ok(_) => format!("; {} looks like a mere mention of some rules", other.the_place()),
            Err(error) => format!("; {} cannot be read either: {error}", other.the_place()),
        };
    }
    if candidates.len() > MOST_MENTIONED {
        message += &format!("; and {} more", candidates.len() - MOST_MENTIONED);
    }
    Error::Read { line: line.or(Some(first_line)), message: message + ")", example }
}
