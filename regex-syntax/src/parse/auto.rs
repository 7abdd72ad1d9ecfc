//! Finds the notation from the text, and says so wherever the writer could have meant the other.

use super::fault::Fault;
use super::perl::{self, Flags};
use super::textbook::{self, Reading};
use crate::print::symbol::TEXTBOOK_SIGNS;
use crate::{CharSet, Limits, Notation, Note, Regex, Remedy, epsilon};

const PERL_SIGNS: [char; 6] = ['[', '{', '\\', '?', '^', '$'];

pub(super) fn parse(
    text: &str,
    flags: Flags,
    letters: &CharSet,
    limits: Limits,
) -> Result<(Regex, Option<Note>), Fault> {
    let as_perl = || perl::parse(text, flags, limits);
    if has_textbook_sign(text) {
        let Reading { regex, seen: textbook::Seen { plus_beside_union, doubt: own_doubt, .. } } =
            textbook::parse(text, letters, limits)?;
        let looks_like_perl = has_perl_class(text)
            && !text.contains('∪')
            && !textbook::is_between_dollars(text)
            && as_perl().is_ok();
        let doubt =
            looks_like_perl.then(|| as_textbook_note(&regex, "its signs for ε, ∅, Σ and powers apply"));
        let mixed = plus_beside_union.then(|| {
            Note::new("`+` means one or more here, since the regex also has `∪` or `|`; use one sign for every union")
        });
        return Ok((regex, note_on_letters(text).or(doubt).or(mixed).or(own_doubt.map(Note::new))));
    }
    // Flags exist only in Perl notation, so whoever sets one means it.
    if text.contains(PERL_SIGNS) || flags != Flags::default() {
        let regex = match as_perl() {
            // Perl has nothing to repeat in `{0,1}*`.
            Err(fault) if text.contains('{') && flags == Flags::default() && !has_perl_class(text) => {
                let reading = textbook::parse(text, letters, limits).map_err(|_| fault)?;
                let follows_a_letter =
                    text.split('{').rev().skip(1).any(|before| before.ends_with(char::is_alphanumeric));
                let doubt = follows_a_letter.then(|| as_textbook_note(&reading.regex, "braces are a choice"));
                return Ok((reading.regex.clone(), note_on_differences(text, &reading).or(doubt)));
            }
            regex => regex?,
        };
        return Ok((regex, note_on_perl(text, flags != Flags::default(), limits)));
    }
    match textbook::parse(text, letters, limits) {
        Ok(reading) => {
            let note = note_on_letters(text)
                .or_else(|| note_on_differences(text, &reading))
                .or(reading.seen.doubt.map(Note::new));
            Ok((reading.regex, note))
        }
        Err(first) => match as_perl() {
            Ok(regex) => Ok((regex, None)),
            Err(second) => Err(if first.place.from < second.place.from { first } else { second }),
        },
    }
}

fn has_perl_class(text: &str) -> bool {
    text.contains(['[', '$']) || [r"\d", r"\w", r"\s"].iter().any(|class| text.contains(class))
}

pub(super) fn has_textbook_sign(text: &str) -> bool {
    if text.contains(TEXTBOOK_SIGNS) || textbook::is_between_dollars(text) {
        return true;
    }
    let (mut in_class, mut after_operand) = (false, false);
    let mut chars = text.char_indices();
    while let Some((at, c)) = chars.next() {
        let rest = &text[at..];
        match c {
            '\\' if textbook::latex_sign(rest).is_some() => return true,
            '\\' => _ = chars.next(),
            '[' => in_class = true,
            ']' => in_class = false,
            '^' if after_operand && !in_class && is_exponent(&rest[1..]) && !ends_in_flags(&text[..at]) => {
                return true;
            }
            _ => {}
        }
        after_operand = !"(|:=!".contains(c);
    }
    false
}

fn is_exponent(text: &str) -> bool {
    text.strip_prefix('{').unwrap_or(text).starts_with(|c: char| c.is_ascii_digit() || c == '*' || c == '+')
}

/// In `(?m)^1` the caret is an anchor.
fn ends_in_flags(text: &str) -> bool {
    text.strip_suffix(')')
        .is_some_and(|text| text.trim_end_matches(['i', 'm', 's', 'x', 'u', 'a']).ends_with("(?"))
}

fn as_textbook_note(regex: &Regex, because: &str) -> Note {
    let shown = if regex.nodes().len() <= 60 { format!(" {regex}") } else { String::new() };
    let reading = format!("read as the textbook regex{shown}, in which {because}");
    suggesting(&reading, Notation::Perl, "changes that")
}

/// Says how the text was read, and what the other notation would do.
fn suggesting(reading: &str, other: Notation, effect: &str) -> Note {
    Note::new(reading).then("; ").remedy(Remedy::Notation(other)).then(" ").then(effect)
}

fn note_on_differences(text: &str, reading: &Reading) -> Option<Note> {
    let differences = [
        (reading.seen.plus_as_union, "`+` is union"),
        (reading.seen.dot_as_concatenation, "`.` is concatenation"),
        (text.contains(char::is_whitespace), "spaces are ignored"),
        (text.contains('"'), "quotes name a symbol"),
    ];
    let found: Vec<&str> =
        differences.iter().filter(|(applies, _)| *applies).map(|&(_, what)| what).collect();
    (!found.is_empty()).then(|| as_textbook_note(&reading.regex, &found.join(" and ")))
}

fn note_on_perl(text: &str, has_flags: bool, limits: Limits) -> Option<Note> {
    let without_counts = || text.split(['{', '}']).step_by(2).collect::<String>();
    let could_be_union = text.contains('+')
        && !text.contains(['\\', '^', '$'])
        && !text.contains("]+")
        && textbook::parse(&without_counts(), &CharSet::default(), limits)
            .is_ok_and(|reading| reading.seen.plus_as_union);
    let is_exponent = |(at, _): (usize, &str)| {
        let ends_operand = |c: char| c.is_alphanumeric() || c == ')' && !ends_in_flags(&text[..at]);
        let exponent = &text[at + 1..];
        text[..at].ends_with(ends_operand)
            && exponent.strip_prefix('{').unwrap_or(exponent).starts_with(char::is_alphabetic)
    };
    let note = if could_be_union {
        suggesting("read as perl, in which `+` means one or more", Notation::Textbook, "reads it as union")
    } else if text
        .split('{')
        .skip(1)
        .filter_map(|rest| rest.split_once('}'))
        .any(|(list, _)| list.contains(',') && list.contains(char::is_alphabetic))
        && !text.contains(['\\', '['])
    {
        suggesting(
            "read as perl, in which these braces are ordinary characters",
            Notation::Textbook,
            "reads them as a choice",
        )
    } else if text.match_indices('^').any(is_exponent) {
        Note::new("read as perl, in which `^` is the start of the word; a power needs a number, as in `a^3`")
    } else if text.contains(" | ")
        && !text.contains(['[', '{', '\\', '^', '$'])
        && !text.contains("(?")
        && !has_flags
    {
        suggesting("read as perl, in which a space is a symbol", Notation::Textbook, "ignores spaces")
    } else {
        return None;
    };
    Some(note)
}

/// Letters that look like signs.
fn note_on_letters(text: &str) -> Option<Note> {
    let note = if [" U ", ")U(", "*U("].iter().any(|spaced| text.contains(spaced)) {
        "`U` is a letter here, and union is `∪` or `|`"
    } else if text.contains(epsilon::LOOKALIKES)
        || text.split(['(', ')', '|', '+', '∪', ' ']).any(|word| epsilon::WORDS.contains(&word))
    {
        "`Λ`, `ɛ`, `𝜀`, `∈` and words such as `eps` are letters here, and the empty word is `ε` or `()`"
    } else if text.contains('Ø') {
        "`Ø` is a letter here, and the empty language is `∅`"
    } else {
        return None;
    };
    Some(suggesting(note, Notation::Textbook, "reads it so without this note"))
}

/// A pasted `/…/i` is read as it stands, since a path such as `/usr/` looks the same.
pub(super) fn note_on_slashes(text: &str) -> Option<Note> {
    let (body, flags) = text.strip_prefix('/')?.rsplit_once('/')?;
    (!body.is_empty() && flags.chars().all(|c| "dgimsuvxy".contains(c))).then(|| {
        Note::new("the slashes, and any letters after them, are read as part of the pattern; ")
            .then("if this is a /…/ literal, drop them and give its flags with ")
            .remedy(Remedy::Flags)
    })
}
