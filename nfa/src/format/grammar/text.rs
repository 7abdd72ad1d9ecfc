//! Grammars as text: `S -> aA | ε`, with any arrow, and with variables such as `S`, `A1` or `<rest>`.

use std::collections::HashSet;

use super::{Part, Rule, automaton, full_stop, not_regular};
use crate::alphabet::label::{self, folded, is_epsilon, plain};
use crate::format::document::Read;
use crate::format::draft::lines::{lines, without_bullet};
use crate::format::draft::quoting::{self, quoted_name};
use crate::format::draft::{Draft, Skipped, shortened};
use crate::format::options::Options;
use crate::format::tuple::Declared;
use crate::syntax::internal::is_epsilon_sign;
use crate::{Alphabet, Error, Letter};

const ARROWS: [&str; 7] = ["-->", "->", "→", "⟶", "::=", "=>", "⇒"];
const LONGEST_VARIABLE: usize = 40;

fn sides(line: &str) -> Option<(&str, &str)> {
    let (at, arrow) =
        ARROWS.iter().filter_map(|arrow| Some((line.find(arrow)?, arrow))).min_by_key(|&(at, _)| at)?;
    let left = line[..at].rsplit(['{', ':']).next()?.trim();
    let is_in_brackets = left.starts_with(['<', '⟨']) && left.ends_with(['>', '⟩']);
    let is_a_name = left.chars().all(|c| c.is_alphanumeric() || "_'".contains(c))
        && (left.contains(char::is_uppercase) || left.ends_with(char::is_numeric));
    ((is_in_brackets || is_a_name) && left.len() <= LONGEST_VARIABLE)
        .then(|| (left, line[at + arrow.len()..].trim()))
}

/// A line with a colon after the arrow is an arc.
pub(in crate::format) fn is_a_rule(line: &str) -> bool {
    sides(&cleaned(line)).is_some_and(|(_, right)| {
        !right.is_empty()
            && quoting::tokens(right, |c| c == ':')
                .next()
                .is_some_and(|(_, first)| first.len() == right.len())
    })
}

/// Kleene puts every sign in double quotes, so those keep what is between them.
fn cleaned(line: &str) -> String {
    if line.contains('"') {
        return line.to_owned();
    }
    // In a sentence, the rules are what is marked as code.
    let has_an_arrow = |code: &&str| ARROWS.iter().any(|arrow| code.contains(arrow));
    let code = Vec::from_iter(line.split('`').skip(1).step_by(2).filter(has_an_arrow)).join("\n");
    let line = without_comment(if code.is_empty() { line } else { &code });
    folded(without_bullet(&plain(line).replace('&', if line.contains('\\') { "" } else { "&" }))).into_owned()
}

/// `#` and `%` may be terminals, so they start a comment only before a word.
fn without_comment(line: &str) -> &str {
    let starts_a_word =
        |text: &str| text.trim_start().chars().take(3).filter(|c| c.is_alphabetic()).count() == 3;
    let before =
        |sign| line.split_once(sign).filter(|(_, comment)| starts_a_word(comment) && !comment.contains('|'));
    [" # ", " % ", " //"].into_iter().find_map(before).map_or(line, |(rule, _)| rule)
}

pub(in crate::format) fn read(text: &str, options: &Options) -> Read {
    options.limits.check_memory(text.len().saturating_mul(96))?;
    let mut draft = Draft::new(text, options.limits);
    let symbols = |line: &str| {
        label::split(line, true).into_iter().filter_map(label::read_symbol).collect::<Alphabet>()
    };
    draft.alphabet = lines(text).find_map(|(_, line)| line.strip_prefix("# alphabet:")).map(symbols);
    let (mut written, mut skipped): (Vec<(usize, String, String)>, Vec<usize>) = (Vec::new(), Vec::new());
    let has_braces = text.contains('{');
    for (number, line) in lines(text).filter(|(_, line)| !line.starts_with('#') && !line.starts_with("//")) {
        for line in cleaned(line).lines() {
            let line = line.trim().trim_end_matches([',', ';']);
            // The brace of `P = {…}` may close on a later line, and a sentence may end after it.
            let closed = line.strip_suffix('.').unwrap_or(line);
            let line = if has_braces && closed.ends_with('}') { closed.trim_end_matches('}') } else { line };
            // Several rules may share a line.
            let pieces = Vec::from_iter(
                quoting::tokens(
                    line.split_once('{')
                        .filter(|(before, _)| before.contains('='))
                        .map_or(line, |(_, rules)| rules),
                    |c| c == ',' || c == ';',
                )
                .map(|(_, piece)| piece),
            );
            let pieces = if pieces.len() > 1 && pieces.iter().all(|piece| sides(piece).is_some()) {
                pieces
            } else {
                vec![line]
            };
            for piece in pieces {
                match (sides(piece), piece.trim().strip_prefix('|'), written.last()) {
                    (Some((left, right)), ..) => written.push((number, left.to_owned(), right.to_owned())),
                    (_, Some(right), Some((_, left, _))) => {
                        written.push((number, left.clone(), right.to_owned()))
                    }
                    _ if ARROWS.iter().any(|arrow| piece.contains(arrow)) => {
                        return Err(not_regular(
                            number,
                            &format!("the left side of `{}` is not one variable", shortened(piece)),
                        ));
                    }
                    _ if piece.contains(char::is_alphanumeric) => {
                        skipped.push(number);
                        draft.skip_quietly(number, Skipped::Text(piece));
                    }
                    _ => {}
                }
            }
        }
    }
    if draft.alphabet.as_ref().is_none_or(|declared| declared.id_of_char('.').is_none()) {
        full_stop::settle(written.iter_mut().map(|(line, _, right)| (*line, right)).collect(), &mut draft);
    }
    let first = written
        .first()
        .ok_or_else(|| Error::unreadable("the grammar has no rule such as `S -> aA`"))?
        .1
        .clone();
    let mut again =
        written.iter().skip_while(|(_, left, _)| *left == first).filter(|(_, left, _)| *left == first);
    if let Some((line, ..)) = again.find(|(line, ..)| skipped.binary_search(&(line - 1)).is_ok()) {
        return Err(Error::at(
            *line,
            format!(
                "{first} starts again under a new title, so the text may hold several grammars; keep one"
            ),
        ));
    }
    let variables: HashSet<&str> = written.iter().map(|(_, left, _)| left.as_str()).collect();
    let mut rules = Vec::new();
    for (line, left, right) in &written {
        for choice in choices(right) {
            if choice.trim().is_empty() && !right.trim().is_empty() {
                draft.warn(|_| format!("line {line}: a `|` has nothing on one side, which is read as ε"));
            }
            rules.push(Rule {
                line: *line,
                left: left.clone(),
                right: parts(choice.trim(), &variables, *line, &mut draft)?,
            });
        }
    }
    if let Some(line) = skipped.first() {
        draft.warn(|_| format!("line {line}: this and any other line with no rule is skipped"));
    }
    let start = Declared::in_text(text)
        .start
        .filter(|start| variables.contains(start.as_str()))
        .unwrap_or_else(|| {
            if first != "S" && variables.contains("S") {
                draft.warn(|_| {
                    format!("the grammar is taken to start from S, though its first rule is for {first}")
                });
            }
            if variables.contains("S") { "S".to_owned() } else { first }
        });
    automaton(&rules, &start, draft)
}

/// Splits at each `|` outside quotes. An empty choice is ε.
fn choices(right: &str) -> Vec<&str> {
    let mut found = Vec::from_iter(quoting::tokens(right, |c| c == '|').map(|(_, choice)| choice));
    if found.is_empty() || right.trim().ends_with('|') || right.trim().starts_with('|') {
        found.push("");
    }
    found
}

fn parts(
    mut text: &str,
    variables: &HashSet<&str>,
    line: usize,
    draft: &mut Draft,
) -> Result<Vec<Part>, Error> {
    let (whole, mut parts) = (shortened(text), Vec::new());
    let warn = |draft: &mut Draft, what: String| draft.warn(|_| format!("line {line}: in `{whole}`, {what}"));
    if ["e", "&", "^", "#", "$", "@", "!", "€", "Ɛ", "null", "nil", "empty"].contains(&text)
        && draft.alphabet.is_none()
    {
        warn(
            draft,
            format!(
                "`{text}` is read as {}; the empty word is written ε",
                if text.len() > 1 { "letters in a row" } else { "a terminal" }
            ),
        );
    } else if text.contains('␛') {
        return Err(Error::at(
            line,
            format!("`{}` has a LaTeX command that is not known", whole.replace('␛', "\\")),
        ));
    }
    while let Some(c) = text.chars().next().filter(|_| !is_epsilon(text)) {
        let longest = (1..=text.len().min(LONGEST_VARIABLE))
            .rev()
            .find_map(|end| text.get(..end).filter(|name| variables.contains(name)));
        let bracketed = || {
            text.strip_prefix('<')?
                .split_once('>')
                .filter(|(name, _)| name.starts_with(char::is_alphabetic))
                .map(|(name, _)| &text[..name.len() + 2])
        };
        let in_single_quotes =
            || text.strip_prefix('\'')?.split_once('\'').map(|(inside, rest)| (rest, inside.to_owned()));
        if let Some((rest, inside)) = quoted_name(text).ok().or_else(in_single_quotes) {
            let is_a_name = !inside.is_empty()
                && draft
                    .alphabet
                    .as_ref()
                    .is_some_and(|declared| declared.id_of(&Letter::from(&*inside)).is_some());
            if inside.contains('\0') {
                return Err(Error::at(line, "a terminal cannot hold a NUL"));
            }
            parts.extend(
                if is_a_name {
                    vec![Letter::from(&*inside)]
                } else {
                    inside.chars().map(Letter::Char).collect()
                }
                .into_iter()
                .map(Part::Terminal),
            );
            text = rest;
        } else if let Some(name) = longest.or_else(bracketed).or(c.is_ascii_uppercase().then(|| &text[..1])) {
            if longest.is_none() {
                warn(draft, format!("the variable {name} has no rule; put a terminal in quotes"));
            }
            parts.push(Part::Variable(name.to_owned()));
            text = &text[name.len()..];
        } else {
            if "*+()[]{}/,?∣│¦".contains(c) {
                warn(draft, format!("`{c}` is read as a terminal; `|` separates choices"));
            }
            parts.extend((!is_epsilon_sign(c)).then_some(Part::Terminal(Letter::Char(c))));
            text = &text[c.len_utf8()..];
        }
        text = text.trim_start();
    }
    Ok(parts)
}
