//! `fa` text as it was typed: its labels unread, and its comments with the lines that they belong to.

pub(in crate::format) use super::read::{Keyword, STATES_LINE_WITHIN};
use super::read::{arc, keyword, parse, without_comment};
use crate::format::options::Options;
use crate::{Alphabet, Error, Limits, Nfa, StateId};

/// What a line is about, by which it is known again after an edit.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(in crate::format) enum Subject {
    Keyword(Keyword),
    /// The names of the source and the target.
    Arc(String, String),
}

#[derive(Clone, Debug)]
pub(in crate::format) struct Line {
    /// A line that is all comment has none.
    pub subject: Option<Subject>,
    /// With its `#`, or empty.
    pub comment: String,
}

pub(in crate::format) struct Outline {
    /// The states, with no arc.
    pub states: Nfa,
    pub arcs: Vec<(StateId, String, StateId)>,
    pub declared: Option<Alphabet>,
    pub lines: Vec<Line>,
}

/// The comment at the end of a line, or the line if it is one.
pub(in crate::format) fn comment_of(line: &str) -> &str {
    let (value, holds_symbols) = match (keyword(line), arc(line)) {
        _ if line.starts_with('#') => return line,
        (Some((keyword, value)), _) => (value, keyword == Keyword::Alphabet),
        (None, Ok((_, (_, _, label)))) => (label, true),
        (None, Err(_)) => return "",
    };
    value[without_comment(value, holds_symbols).len()..].trim_start()
}

pub(in crate::format) fn outline(text: &str, limits: Limits) -> Result<Outline, Error> {
    let options = Options { forgives_missing_start: true, limits, ..Options::default() };
    let mut met = Vec::new();
    let draft = parse(text, &options, |line, arcs_before| met.push((line, arcs_before)))?;
    let declared = draft.alphabet.clone();
    let (states, arcs) = draft.finish_unread()?;
    let line = |(line, arcs_before): (&str, usize)| {
        let subject = if line.starts_with('#') {
            None
        } else if let Some((keyword, _)) = keyword(line) {
            Some(Subject::Keyword(keyword))
        } else {
            let (from, _, to) = arcs[arcs_before];
            Some(Subject::Arc(states.state_name(from), states.state_name(to)))
        };
        Line { subject, comment: comment_of(line).to_owned() }
    };
    let lines = met.into_iter().map(line).collect();
    Ok(Outline { states, arcs, declared, lines })
}
