//! A file that holds one regex.

use super::lines::lines;
use super::reader::Read;
use super::{Document, Reader};
use crate::Error;
use crate::syntax::{Notation, Parser, Regex};

pub(super) fn read(text: &str, reader: &Reader) -> Read {
    let mut text = text.trim_ascii();
    while let Some((_, rest)) = text.split_once('\n').filter(|(line, _)| line.starts_with("# ")) {
        text = rest.trim_ascii_start();
    }
    let parsed = reader.parser.clone().limits(reader.limits).parse(text)?;
    // Only the flag `x` gives a second line a meaning that anyone intends.
    if let Some((second, _)) = lines(text).nth(1) {
        let is_verbose = reader.parser.parse("\n").is_ok_and(|blank| blank.regex.width() == 0);
        if !is_verbose && !text.starts_with("(?x") {
            return Err(Error::at(
                second,
                "a regex file holds one regex on one line, and this is a second line",
            ));
        }
    }
    Ok(Document::new(parsed.regex, parsed.note.into_iter().collect()))
}

/// A text that is read back as the same regex with no notation given.
pub(crate) fn unambiguous(regex: &Regex) -> Result<String, Error> {
    let notation = if regex.notation() == Notation::Perl { Notation::Perl } else { Notation::Textbook };
    // `\S` and then `igma` would be taken for LaTeX's name of Σ.
    let text = regex.to_text(notation)?.replace(r"\Sigma", r"\S[i]gma");
    let is_safe = text.trim() == text
        && Parser::new()
            .parse(&text)
            .is_ok_and(|guessed| Regex::parse(&text, notation).is_ok_and(|meant| meant == guessed.regex));
    Ok(match notation {
        _ if is_safe => text,
        Notation::Perl => format!("(?:{text})"),
        _ => format!("ε({text})"),
    })
}
