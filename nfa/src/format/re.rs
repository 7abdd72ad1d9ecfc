//! A file that holds one regex, which may use parts that the lines above it name.

use std::collections::HashSet;

use super::Document;
use super::document::Read;
use super::draft::lines::lines;
use super::options::Options;
use crate::syntax::Note;
use crate::syntax::internal::{definition, is_as_written, parse_file, parse_with_parts};
use crate::{Description, Error};

pub(super) fn read(text: &str, options: &Options) -> Read {
    if has_named_parts(text) {
        return with_parts(text, options);
    }
    let had_line_break = text.ends_with(['\n', '\r']);
    let mut text = text.trim_ascii();
    while let Some((_, rest)) = text.split_once('\n').filter(|(line, _)| line.starts_with("# ")) {
        text = rest.trim_ascii_start();
    }
    // `L = …` names the regex. With no spaces it may be a word with that sign in it.
    let inside = text.strip_prefix('$').filter(|_| text.ends_with('$')).unwrap_or(text);
    let named = inside
        .split_once(" = ")
        .filter(|(name, _)| is_a_name(name))
        .map(|(_, regex)| format!("{}{}", &text[..text.len() - inside.len()], regex.trim_start()));
    let parser = options.parser.clone().limits(options.limits);
    let mut parsed = parse_file(&parser, named.as_deref().unwrap_or(text), had_line_break)?;
    // The first release wrote the pattern `L = [ab]` just so.
    if named.is_some() && had_line_break && inside == text && is_as_written(text, options.limits) {
        parsed.notes.push("the `=` and what is before it are read as the regex's name; if they are part of the pattern, put `(?:…)` round it all".into());
    }
    if named.is_none() && text.split_once('=').is_some_and(|(name, _)| is_a_name(name.trim())) {
        parsed.notes.push("the `=` and what is before it are read as letters; to name a regex, put a space on each side of the sign".into());
    }
    // Only the flag `x` gives a second line a meaning that anyone intends.
    if let Some((second, _)) = lines(text).nth(1) {
        let is_verbose = options.parser.parse("\n").is_ok_and(|blank| blank.regex.width() == 0);
        if !is_verbose && !text.starts_with("(?x") {
            return Err(Error::at(
                second,
                "a regex file holds one regex on one line, and this is a second line",
            ));
        }
    }
    Ok(Document::from(parsed))
}

/// A line of a file with named parts.
struct Line<'a> {
    number: usize,
    regex: &'a str,
    comment: Option<&'a str>,
}

/// `#` is a usual letter too, as in `any # any`. So a comment has a space after it, and after a regex it opens with a word
/// that is no part's name.
fn content(text: &str) -> impl Iterator<Item = Line<'_>> {
    let mut names = HashSet::new();
    lines(text).filter(|(_, line)| !line.starts_with("# ")).map(move |(number, line)| {
        let opens_a_comment = |&(at, sign): &(usize, &str)| {
            let after = line[at + sign.len()..].trim_start();
            let word = after.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default();
            word.chars().take(3).filter(|c| c.is_alphabetic()).count() == 3 && !names.contains(word)
        };
        let cut = line.match_indices(" # ").find(opens_a_comment).map(|(at, _)| line.split_at(at));
        names.extend(definition(line).map(|(name, _)| name));
        let (regex, comment) =
            cut.map_or((line, None), |(regex, comment)| (regex.trim_end(), Some(comment.trim())));
        Line { number, regex, comment }
    })
}

/// A note wherever a `#` could have been meant the other way.
fn doubt_on_a_hash(line: &Line, is_a_letter: bool) -> Option<Note> {
    let doubt = match line.comment {
        Some(comment) if is_a_letter || comment.split_whitespace().count() == 2 => {
            format!(r"`{comment}` is taken for a comment; the letter is written `\#`")
        }
        _ if line.regex.contains(" # ") && !is_a_letter => {
            "`#` is a letter here; a comment can have a line of its own".to_owned()
        }
        _ => return None,
    };
    Some(format!("line {}: {doubt}", line.number).into())
}

/// Whether all lines but the last define names, and the last, if it has a name too, uses one.
/// The sets of a five-tuple are not used again.
pub(super) fn has_named_parts(text: &str) -> bool {
    let (mut lines, mut names) = (content(text).map(|line| line.regex).peekable(), Vec::new());
    while let Some(line) = lines.next() {
        if lines.peek().is_none() {
            let Some((_, regex)) = definition(line) else { return !names.is_empty() && !line.contains("->") };
            let uses_the_alphabet = names.contains(&"Σ") && regex.contains(['¬', '|', ':']);
            return uses_the_alphabet || names.iter().any(|name| regex.contains(name));
        }
        let Some((name, _)) = definition(line) else { break };
        names.push(name);
    }
    false
}

fn with_parts(text: &str, options: &Options) -> Read {
    /// Each sign of each line is compared with every name.
    const MOST_PARTS: usize = 1000;

    let content = Vec::from_iter(content(text));
    let (numbers, lines): (Vec<usize>, Vec<&str>) =
        content.iter().map(|line| (line.number, line.regex)).unzip();
    if lines.len() > MOST_PARTS + 1 {
        return Err(Error::at(numbers[MOST_PARTS], "a regex may have at most 1,000 named parts"));
    }
    let parser = options.parser.clone().limits(options.limits);
    let up_to = |last: usize| {
        parse_with_parts(&parser, &lines[..=last]).map_err(|(place, error)| match Error::from(error) {
            Error::Syntax(error) => {
                Error::at(numbers[place], format!("in `{}`, {}", error.pattern(), error.message()))
            }
            other => other,
        })
    };
    let mut document = Document::from(up_to(lines.len() - 1)?);
    if let Some(place) = lines.iter().position(|line| matches!(definition(line), Some(("Σ", _)))) {
        document.listed_symbols = Some(Description::from(up_to(place)?.regex).alphabet());
        document.declares_alphabet = true;
    }
    let is_a_letter = document.listed_symbols.iter().any(|alphabet| alphabet.characters().contains('#'));
    document.notes.extend(content.iter().find_map(|line| doubt_on_a_hash(line, is_a_letter)));
    Ok(document)
}

fn is_a_name(name: &str) -> bool {
    name.len() <= 12
        && name.starts_with(['L', 'R', 'E', 'r'])
        && name[1..].chars().all(|c| c.is_numeric() || c.is_uppercase() || "_(){}".contains(c))
}

/// Whether a line opens with `L = ` or the like.
pub(super) fn has_a_name(line: &str) -> bool {
    line.trim_start().trim_start_matches('$').split_once(" = ").is_some_and(|(name, _)| is_a_name(name))
}
