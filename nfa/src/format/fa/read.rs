//! `fa` text → automaton.

use std::borrow::Cow;

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till1};
use nom::character::complete::{char, space0};
use nom::combinator::rest;
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};

use crate::alphabet::label;
use crate::format::document::Read;
use crate::format::draft::lines::lines;
use crate::format::draft::quoting::{self, inside_braces, quoted_name, unquoted};
use crate::format::draft::{Draft, Handle, shortened};
use crate::format::options::Options;
use crate::{Alphabet, Error};

const ARROWS: [&str; 5] = ["-->", "->", "→", "⟶", "=>"];

/// A file with more states than this was not typed, so the rest are not searched for slips.
const LOOKED_OVER: usize = 200;

/// Only a `states:` line among this many first lines keeps `q_0` and `q0` apart.
pub(in crate::format) const STATES_LINE_WITHIN: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::format) enum Keyword {
    Alphabet,
    States,
    Start,
    Accept,
}

/// The keyword that a line starts with, and what follows it.
pub(super) fn keyword(line: &str) -> Option<(Keyword, &str)> {
    let (word, value) =
        line.split_once([':', '=']).filter(|(word, value)| word.len() < 32 && !value.starts_with('>'))?;
    let word = word.trim().to_lowercase().replace(['_', '-'], " ");
    let keyword = match word.strip_suffix(" states").or(word.strip_suffix(" state")).unwrap_or(&word) {
        "alphabet" | "symbols" | "input symbols" | "sigma" | "σ" => Keyword::Alphabet,
        "states" => Keyword::States,
        "start" | "starts" | "initial" | "init" => Keyword::Start,
        "accept" | "accepts" | "accepting" | "final" | "finals" => Keyword::Accept,
        _ => return None,
    };
    Some((keyword, value.trim()))
}

pub(in crate::format) fn is_a_keyword_line(line: &str) -> bool {
    keyword(line).is_some()
}

pub(in crate::format) fn names_accepting_states(line: &str) -> bool {
    matches!(keyword(line), Some((Keyword::Accept, _)))
}

pub(in crate::format) fn is_an_arc(line: &str) -> bool {
    arc(line).is_ok()
}

pub(in crate::format) fn read(text: &str, options: &Options) -> Read {
    let mut draft = parse(text, options, |_, _| {})?;
    if !options.is_working {
        warn_about_slips(&mut draft);
    }
    draft.finish_written(true)
}

/// Everything but the meaning of the labels. `meet` is given each line, and the number of arcs before it.
pub(super) fn parse<'a>(
    text: &'a str,
    options: &Options,
    mut meet: impl FnMut(&'a str, usize),
) -> Result<Draft, Error> {
    let limits = options.limits;
    let mut draft = Draft::new(text, limits);
    // Kleene lists any names but its own q0, q1, …, and those may differ in just an underscore.
    draft.folds_names = !lines(text)
        .take(STATES_LINE_WITHIN)
        .any(|(_, line)| matches!(keyword(line), Some((Keyword::States, _))));
    let mut declarations = Vec::new();
    for (number, line) in lines(text) {
        meet(line, draft.arc_count());
        if line.starts_with('#') {
            continue;
        }
        if let Some((from, to, label)) = draft.two_states(line, [" -> ", ": "]) {
            draft.arc(
                from,
                if label.len() == 1 { label } else { without_comment(label, true) },
                to,
                number,
            )?;
        } else if let Some((keyword, value)) = keyword(line) {
            declarations.push((keyword, value, number));
        } else {
            let (_, (from, to, label)) = arc(line).map_err(|_| {
                let expected = "expected an arc such as `q0 -> q1: a`, or a line that starts with `start:`, `accept:`, `alphabet:` or `states:`";
                Error::at(number, format!("{expected}, and found `{}`", shortened(line)))
            })?;
            let [sources, targets] = [from, to].map(|end| match end {
                Cow::Borrowed(set) if options.is_working && !set.is_empty() => vec![draft.state(set)],
                Cow::Borrowed(list) => {
                    quoting::tokens(list, |c| c == ',').map(|(_, name)| draft.state(name.trim())).collect()
                }
                Cow::Owned(quoted) => vec![draft.state(&quoted)],
            });
            if sources.is_empty() || targets.is_empty() {
                return Err(Error::at(number, "an arc needs a state on each side of its arrow"));
            }
            let label = without_comment(label, true);
            for (&from, &to) in sources.iter().flat_map(|from| targets.iter().map(move |to| (from, to))) {
                draft.arc(from, label, to, number)?;
            }
        }
    }
    declare(&mut draft, &declarations, options)?;
    Ok(draft)
}

/// Names and labels that are valid, and that almost surely mean something else.
fn warn_about_slips(draft: &mut Draft) {
    let is_doubtful = |label: &&str| {
        let spaced_letters = label.contains(' ')
            && label.split(' ').all(|part| part.len() == 1 && part.chars().all(char::is_alphanumeric));
        spaced_letters || label.contains(" //")
    };
    for label in draft.labels().filter(is_doubtful).map(shortened).collect::<Vec<_>>() {
        draft.warn(|_| format!("the label `{label}` is read as characters in a row; commas separate a choice of symbols, and `#` starts a comment"));
    }
    let is_made_of_states = |name: &&str| {
        let inner = inside_braces(name).or(name.strip_prefix('*')).filter(|inner| !inner.is_empty());
        inner.is_some_and(|inner| quoting::list(inner).all(|member| draft.find(member).is_some()))
    };
    for name in draft
        .unnumbered_names()
        .filter(|_| draft.order.is_empty())
        .filter(is_made_of_states)
        .map(shortened)
        .collect::<Vec<_>>()
    {
        draft.warn(|_| {
            format!("{name} is read as one state of its own; for several targets, write `p -> q, r: a`")
        });
    }
    let look_alike = |name: &str| {
        let (first, rest) = name.split_at(name.chars().next()?.len_utf8());
        let meant = first.to_lowercase() + &rest.replace(['l', 'I'], "1").replace(['o', 'O'], "0");
        let is_slip =
            meant != name && meant.ends_with(|c: char| c.is_ascii_digit()) && draft.find(&meant).is_some();
        is_slip.then(|| (shortened(name), shortened(&meant)))
    };
    let names =
        draft.handles().take(LOOKED_OVER).map(|handle| draft.name(handle)).filter(|_| draft.order.is_empty());
    for (name, meant) in names.filter_map(|name| look_alike(&name)).collect::<Vec<_>>() {
        draft.warn(|_| {
            format!("{name} and {meant} are two states; if that is meant, list them on a `states:` line")
        });
    }
}

pub(super) fn arc(line: &str) -> IResult<&str, (Cow<'_, str>, Cow<'_, str>, &str)> {
    fn up_to_arrow(input: &str) -> IResult<&str, &str> {
        let end = ARROWS.iter().filter_map(|arrow| input.find(arrow)).min().unwrap_or(0);
        take_till1(|c| c == ':').parse(&input[..end]).map(|(_, name)| (&input[name.len()..], name))
    }
    let bare = |name| Cow::Borrowed(str::trim(name));
    let arrow = alt(ARROWS.map(tag));
    let source = alt((quoted_name.map(Cow::Owned), up_to_arrow.map(bare)));
    let target = alt((quoted_name.map(Cow::Owned), take_till1(|c| c == ':').map(bare)));
    let target = nom::combinator::verify(target, |name: &Cow<str>| {
        matches!(name, Cow::Owned(_)) || !ARROWS.iter().any(|arrow| name.contains(arrow))
    });
    (source, preceded(delimited(space0, arrow, space0), target), preceded((space0, char(':'), space0), rest))
        .parse(line)
}

/// Cuts off a comment. Where a symbol may stand, `#` is a comment only after one, and before a word.
pub(super) fn without_comment(text: &str, holds_symbols: bool) -> &str {
    if !text.contains('#') {
        return text;
    }
    let starts_comment = |&(at, token): &(usize, &str)| {
        let (before, after) = (text[..at].trim_end(), &text[at + 1..]);
        let is_symbol = before.is_empty()
            || before.ends_with(',')
            || quoting::list(after).all(|item| item.chars().count() == 1);
        token.starts_with('#') && !(holds_symbols && is_symbol)
    };
    let candidates = quoting::tokens(text, char::is_whitespace).filter(|(_, token)| token.starts_with('#'));
    candidates.take(8).find(starts_comment).map_or(text, |(at, _)| text[..at].trim_end())
}

/// Runs after the arcs, which show what a name such as `{1,2}` means.
fn declare(
    draft: &mut Draft,
    declarations: &[(Keyword, &str, usize)],
    options: &Options,
) -> Result<(), Error> {
    let of = |wanted: Keyword| {
        declarations
            .iter()
            .filter(move |(keyword, ..)| *keyword == wanted)
            .map(|&(_, value, line)| (value, line))
    };
    if of(Keyword::Start).next().is_none() {
        options.no_start(draft, "there is no `start:` line, so the automaton has no start state")?;
    }
    if of(Keyword::Accept).next().is_none() {
        draft.warn(|_| "there is no `accept:` line, so no word is accepted".to_owned());
    }
    for (value, _) in of(Keyword::Alphabet) {
        let value = without_comment(value, true);
        let value = inside_braces(value)
            .filter(|inside| inside.len() != 1 || inside.trim() == *inside)
            .unwrap_or(value);
        // `alphabet: 01` is two letters, unless an arc reads the name.
        let is_letters = label::is_word(value) && !draft.labels().any(|label| label.contains(value));
        let line: Alphabet = if is_letters {
            value.parse()?
        } else {
            label::split(value, true).into_iter().filter_map(label::read_symbol).collect()
        };
        draft.alphabet = Some(draft.alphabet.take().unwrap_or_default().merge(&line));
    }
    for (value, _) in of(Keyword::States) {
        let listed = states_in(draft, value, None);
        draft.order.extend(listed);
    }
    if !draft.order.is_empty() {
        for stray in draft.listed_and_unlisted().1 {
            draft.warn(|draft| {
                format!(
                    "{} is not on the `states:` line{}",
                    draft.name(stray),
                    draft.suggestion(&draft.name(stray))
                )
            });
        }
    }
    for (value, line) in of(Keyword::Start) {
        let listed = states_in(draft, value, Some((line, "start")));
        draft.starts.extend(listed);
    }
    for (value, line) in of(Keyword::Accept) {
        let listed = states_in(draft, value, Some((line, "accepting")));
        draft.accepting.extend(listed);
    }
    Ok(())
}

/// The states of a list. With a line and a role, one that is new gets a warning.
fn states_in(draft: &mut Draft, value: &str, role: Option<(usize, &str)>) -> Vec<Handle> {
    let mut value = without_comment(value, false);
    if let Some(known) = draft.find(value).filter(|_| !value.is_empty() && !value.starts_with('"')) {
        return vec![known];
    }
    // In `0,1 1,2` the commas are inside the names.
    let spaced =
        quoting::tokens(value, char::is_whitespace).map(|(_, name)| draft.find(name.trim_end_matches(',')));
    if let Some(known) = (value.contains(',') && !value.contains('"'))
        .then(|| spaced.collect::<Option<Vec<Handle>>>())
        .flatten()
    {
        return known;
    }
    if quoting::list(value).nth(1).is_none() {
        value = if value == "∅" { "" } else { inside_braces(value).unwrap_or(value) };
    }
    let has_states = draft.handles().next().is_some();
    let state = |token| {
        let name = unquoted(token);
        if let Some((line, role)) = role.filter(|_| has_states && draft.find(&name).is_none()) {
            draft.warn(|draft| {
                format!(
                    "line {line}: no arc mentions the {role} state {}{}",
                    shortened(&name),
                    draft.suggestion(&name)
                )
            });
        }
        draft.state(&name)
    };
    let is_plain = value.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b' ');
    if is_plain {
        value.split_ascii_whitespace().map(state).collect()
    } else {
        quoting::list(value).map(state).collect()
    }
}
