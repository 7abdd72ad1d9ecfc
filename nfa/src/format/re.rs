//! A file that holds one regex, which may use parts that the lines above it name.

use super::Document;
use super::document::Read;
use super::draft::lines::lines;
use super::options::Options;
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

/// `#` may be a letter, so a comment has a space after it.
fn content(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = lines(text).filter(|(_, line)| !line.starts_with("# "));
    lines.map(|(number, line)| (number, line.split_once(" # ").map_or(line, |(before, _)| before.trim_end())))
}

/// Whether all lines but the last define names, and the last, if it has a name too, uses one.
/// The sets of a five-tuple are not used again.
pub(super) fn has_named_parts(text: &str) -> bool {
    let (mut lines, mut names) = (content(text).map(|(_, line)| line).peekable(), Vec::new());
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

    let (numbers, lines): (Vec<usize>, Vec<&str>) = content(text).unzip();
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
