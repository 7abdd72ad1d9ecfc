//! A LaTeX source with its own macros spelled out, and with every line where it was.

use std::collections::HashMap;

use super::latex::{command, without_comments};
use crate::alphabet::label::group;

/// Macros may use macros this deep, and make the text this much longer.
const ROUNDS: usize = 3;
const MOST_GROWTH: usize = 1 << 20;
/// An open brace is followed no further than this.
const LONGEST_USE: usize = 8000;

struct Macro {
    arguments: usize,
    /// What the first argument is if it may be left out, and is.
    default: Option<String>,
    body: String,
}

/// The macro that a text starts by defining, with its name and the rest.
fn definition(text: &str) -> Option<(&str, Macro, &str)> {
    let (word, rest) = command(text)?;
    let rest = ["newcommand", "renewcommand", "def"].contains(&word).then(|| rest.trim_start_matches('*'))?;
    let (name, mut rest) = group(rest, ['{', '}'])
        .map_or_else(|| command(rest), |(name, rest)| Some((command(name)?.0, rest)))?;
    let mut option = || group(rest, ['[', ']']).inspect(|(_, after)| rest = after).map(|(inside, _)| inside);
    let (count, default) = (option(), option().map(str::to_owned));
    // `\def` lists its arguments as `#1#2`.
    let (listed, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit() && c != '#')?);
    let arguments = count.map_or(Some(listed.len() / 2), |count| count.trim().parse().ok())?.min(9);
    let (body, rest) = group(rest, ['{', '}'])?;
    Some((name, Macro { arguments, default, body: without_comments(body).replace('\n', " ") }, rest))
}

impl Macro {
    /// The body with the arguments that a text starts with, and the rest.
    fn applied<'a>(&self, mut rest: &'a str) -> Option<(String, &'a str)> {
        let mut body = self.body.clone();
        for number in 1..=self.arguments {
            let argument;
            (argument, rest) = match self.default.as_deref().filter(|_| number == 1) {
                Some(default) => group(rest, ['[', ']']).unwrap_or((default, rest)),
                None => group(rest, ['{', '}'])?,
            };
            body = (body.len() * argument.len() < MOST_GROWTH)
                .then(|| body.replace(&format!("#{number}"), argument))?;
        }
        // Braces keep a letter apart from a command before it, but would hide a picture's statements.
        let is_a_statement = body.contains(';') || body.contains(r"\begin");
        Some((if is_a_statement { body } else { format!("{{{body}}}") }, rest))
    }
}

/// A document with its own macros spelled out, and without their definitions.
pub(super) fn expanded(document: &str) -> String {
    let mut macros = HashMap::new();
    let mut text = replace_commands(document, |text| {
        let (name, defined, rest) = definition(text)?;
        macros.insert(name.to_owned(), defined);
        Some(("\n".repeat(text[..text.len() - rest.len()].matches('\n').count()), rest))
    });
    for _ in 0..if macros.is_empty() { 0 } else { ROUNDS } {
        text = replace_commands(&text, |text| {
            command(text).and_then(|(name, rest)| macros.get(name)?.applied(rest))
        });
    }
    text
}

/// `replace` sees the text from each command outside a comment, and may give what stands for its start, and the rest.
fn replace_commands(mut text: &str, mut replace: impl FnMut(&str) -> Option<(String, &str)>) -> String {
    let (mut done, most) = (String::new(), text.len() + MOST_GROWTH);
    while let Some(at) = text.find(['\\', '%']).filter(|_| done.len() < most) {
        done += &text[..at];
        text = &text[at..];
        let near =
            (0..=text.len().min(LONGEST_USE)).rev().find_map(|end| text.get(..end)).unwrap_or_default();
        let kept = if text.starts_with('%') {
            text.find('\n').unwrap_or(text.len())
        } else if let Some((replacement, rest)) = replace(near) {
            done += &replacement;
            text = &text[near.len() - rest.len()..];
            0
        } else {
            text.chars().take(2).map(char::len_utf8).sum()
        };
        done += &text[..kept];
        text = &text[kept..];
    }
    done + text
}
