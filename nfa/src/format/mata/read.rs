//! Mata text → NFA.

use std::borrow::Cow;
use std::collections::HashSet;

use crate::format::document::Read;
use crate::format::draft::lines::lines;
use crate::format::draft::quoting::{self, unquoted};
use crate::format::draft::{Draft, Handle, shortened};
use crate::{Error, Limits, Symbol};

#[derive(Default)]
struct Keys<'a> {
    /// Each `%Initial` or `%Final` line, as whether it is the former, its value and its number.
    roles: Vec<(bool, &'a str, usize)>,
    epsilons: Vec<Cow<'a, str>>,
    marked_symbols: bool,
}

pub(in crate::format) fn read(text: &str, limits: Limits) -> Read {
    let joined = joined_lines(text);
    let mut lines = lines(&joined).filter(|(_, line)| !line.starts_with('#'));
    match lines.next() {
        Some((_, header))
            if ["@NFA-explicit", "@DFA-explicit", "@NFA"]
                .iter()
                .any(|known| known.eq_ignore_ascii_case(header)) => {}
        Some((number, header)) if header.starts_with('@') => {
            return Err(Error::at(
                number,
                format!(
                    "this is a Mata section of type {}; only @NFA-explicit can be read",
                    shortened(header)
                ),
            ));
        }
        other => {
            return Err(Error::at(
                other.map_or(1, |(number, _)| number),
                "a Mata file starts with @NFA-explicit",
            ));
        }
    }
    let mut draft = Draft::new(text, limits);
    let mut keys = Keys::default();
    let (has_quotes, has_comments) = (text.contains('"'), text.contains('#'));
    for (number, line) in lines {
        let line = if has_comments { without_comment(line) } else { line };
        match line.as_bytes()[0] {
            b'%' => read_key(line, number, &mut draft, &mut keys)?,
            b'@' => {
                return Err(Error::at(
                    number,
                    "a second automaton starts here, and a file can hold only one",
                ));
            }
            _ if has_quotes => read_arc(tokens(line), number, &mut draft)?,
            _ => read_arc(line.split_ascii_whitespace(), number, &mut draft)?,
        }
    }
    if !keys.roles.iter().any(|&(is_initial, ..)| is_initial) {
        return Err(Error::unreadable("there is no %Initial line, so the automaton has no start state"));
    }
    for &(is_initial, value, number) in &keys.roles {
        let states = states_in(value, number, &mut draft)?;
        if is_initial { &mut draft.starts } else { &mut draft.accepting }.extend(states);
    }
    for (name, shown) in text.lines().take_while(|_| has_comments).filter_map(|line| {
        line.strip_prefix("# ")?.split_once(" is \"").map(|(name, _)| (name, &line[name.len() + 6..]))
    }) {
        let renamed =
            draft.find(name).zip(quoting::quoted_name(shown.trim_end()).ok().map(|(_, shown)| shown));
        draft.shown_as.extend(renamed);
    }
    draft.finish(|label| {
        let spelling =
            label.strip_prefix('a').filter(|rest| keys.marked_symbols && !rest.is_empty()).unwrap_or(label);
        if spelling.is_empty() || spelling.contains('\0') && spelling.len() > 1 {
            return Err(Error::unreadable("a symbol needs a name"));
        }
        Ok(vec![
            (!keys.epsilons.iter().any(|epsilon| epsilon == label)).then(|| Symbol::from(spelling)).into(),
        ])
    })
}

/// Cuts a line off at a `#` that starts a word outside quotes, unless that is an arc's symbol or in an alphabet.
fn without_comment(line: &str) -> &str {
    let mut words = quoting::tokens(line, char::is_whitespace).enumerate();
    let is_a_symbol = |index: usize| {
        index == 1 && !line.starts_with('%') || line.to_ascii_lowercase().starts_with("%alphabet-enum")
    };
    words
        .find(|&(index, (_, word))| word.starts_with('#') && !is_a_symbol(index))
        .map_or(line, |(_, (at, _))| &line[..at])
}

/// A backslash at the end of a line joins the next to it. Blank lines keep the later numbers right.
fn joined_lines(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    let (mut joined, mut owed) = (String::with_capacity(text.len()), 0);
    for line in text.lines() {
        owed += 1;
        match line.trim_end().strip_suffix('\\') {
            Some(start) => joined.extend([start, " "]),
            None => joined.extend([line, &"\n".repeat(std::mem::take(&mut owed))]),
        }
    }
    joined.into()
}

fn tokens(text: &str) -> impl Iterator<Item = Cow<'_, str>> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = Some(rest.trim_ascii_start()).filter(|rest| !rest.is_empty())?;
        let end = match quoting::quoted_name(rest) {
            Ok((after, _)) => rest.len() - after.len(),
            Err(_) => rest.find(|c: char| c.is_ascii_whitespace()).unwrap_or(rest.len()),
        };
        let token;
        (token, rest) = rest.split_at(end);
        Some(unquoted(token))
    })
}

#[inline]
fn read_arc(
    mut fields: impl Iterator<Item = impl AsRef<str>>,
    line: usize,
    draft: &mut Draft,
) -> Result<(), Error> {
    let (Some(from), Some(symbol), Some(to), None) =
        (fields.next(), fields.next(), fields.next(), fields.next())
    else {
        return Err(Error::at(line, "an arc has three parts: its source, its symbol and its target"));
    };
    let (from, to) = (draft.state(from.as_ref()), draft.state(to.as_ref()));
    draft.arc(from, symbol.as_ref(), to, line)
}

fn read_key<'a>(line: &'a str, number: usize, draft: &mut Draft, keys: &mut Keys<'a>) -> Result<(), Error> {
    let (key, value) = line.split_once([' ', '\t']).unwrap_or((line, ""));
    match key.to_ascii_lowercase().as_str() {
        "%initial" => keys.roles.push((true, value, number)),
        "%final" => keys.roles.push((false, value, number)),
        "%epsilon" => keys.epsilons.extend(tokens(value)),
        "%alphabet-marked" => keys.marked_symbols = true,
        "%alphabet-enum" | "%alphabet" => {
            let listed =
                tokens(value).filter(|token| !token.is_empty()).map(|token| Symbol::from(&*token)).collect();
            draft.alphabet = Some(draft.alphabet.take().unwrap_or_default().merge(&listed));
        }
        "%states-enum" | "%states" => {
            let listed: Vec<Handle> = tokens(value).map(|name| draft.state(&name)).collect();
            draft.order.extend(listed);
        }
        "%alphabet-auto" | "%alphabet-numbers" | "%alphabet-chars" | "%alphabet-utf" | "%states-auto"
        | "%states-marked" | "%name" => {}
        _ => {
            return Err(Error::at(
                number,
                format!("{} is not a key of Mata's explicit NFAs", shortened(key)),
            ));
        }
    }
    Ok(())
}

/// A list of states, or a formula such as `q1 | q2` or `!q0 & !q1`.
fn states_in(value: &str, line: usize, draft: &mut Draft) -> Result<Vec<Handle>, Error> {
    if value.contains('"') || !value.contains(['&', '|', '!', '\\', '(']) {
        return Ok(tokens(value).map(|name| draft.state(&name)).collect());
    }
    let mut states = HashSet::new();
    let value = unbracketed(value);
    for (index, clause) in value.split('|').enumerate() {
        let (mut wanted, mut unwanted, mut possible) = (HashSet::new(), HashSet::new(), true);
        for literal in unbracketed(clause).split('&').map(unbracketed) {
            let name = literal.trim_start_matches(['!', ' ']);
            match (name, literal.matches('!').count() % 2 == 1) {
                _ if name.is_empty() || name.contains(['(', ')', ' ']) => {
                    return Err(Error::at(
                        line,
                        "only formulas of states joined by `|`, `&` and `!`, with brackets only round whole clauses, can be read",
                    ));
                }
                (r"\true" | r"\false", negated) => possible &= (name == r"\true") != negated,
                (_, negated) => {
                    _ = if negated { &mut unwanted } else { &mut wanted }.insert(draft.state(name))
                }
            }
        }
        match wanted.len() {
            0 if index > 64 => {
                return Err(Error::at(line, "this formula has too many clauses that name no state"));
            }
            0 if possible => states.extend(draft.handles().filter(|state| !unwanted.contains(state))),
            1 if possible => states.extend(wanted.difference(&unwanted)),
            _ => {}
        }
    }
    let mut states: Vec<Handle> = states.into_iter().collect();
    states.sort_unstable();
    Ok(states)
}

fn unbracketed(formula: &str) -> &str {
    let formula = formula.trim();
    crate::alphabet::label::group(formula, ['(', ')'])
        .filter(|(_, rest)| rest.is_empty())
        .map_or(formula, |(inside, _)| inside.trim())
}
