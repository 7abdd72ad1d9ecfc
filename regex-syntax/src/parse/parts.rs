//! Regexes with named parts: lines such as `any = (0+1)*`, above the regex that uses them.

use std::sync::Arc;

use super::scan::{looks_like_a_name, outer_units};
use super::textbook::{self, Dialect, find_condition, is_one_symbol};
use super::{Parsed, Parser, choice};
use crate::regex::TreeBuilder;
use crate::{CharSet, Node, Notation, Note, ParseError, ParseErrorKind, Regex, epsilon};

/// A name, and its regex once its line has been read.
pub(crate) type Part = (String, Option<Arc<Regex>>);

/// The name that a line defines, and its regex.
pub fn definition(line: &str) -> Option<(&str, &str)> {
    let (name, regex) = line.split_once('=')?;
    let name = name.trim();
    let is_a_name =
        name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    (is_a_name && !regex.trim().is_empty()).then_some((name, regex.trim()))
}

/// Reads lines of which all but the last are [definitions](definition). They are in textbook notation, whatever they look like.
///
/// # Errors
/// As for [`Parser::parse`], with the place of the line at fault.
pub fn parse_with_parts(parser: &Parser, lines: &[&str]) -> Result<Parsed, (usize, ParseError)> {
    if matches!(parser.notation, Some(Notation::Perl | Notation::Jflap)) {
        return Err(fault_in(lines, 0, "named parts are read in textbook notation alone"));
    }
    let Some((index, letters)) = &parser.other_reading else {
        return read_lines(parser, lines, &Parser::parse);
    };
    // A sign has one meaning in the whole file, so the lines are read again together.
    let pluses: &[Option<char>] =
        if parser.notation.is_none() { &[None, Some('⁺'), Some('∪')] } else { &[None] };
    let in_this_reading = |&plus: &Option<char>| {
        read_lines(parser, lines, &|parser, text| {
            choice::line_in_another_reading(text, parser, letters, plus)
        })
        .ok()
    };
    let reading = pluses.iter().filter_map(in_this_reading).nth(*index);
    reading.ok_or_else(|| fault_in(lines, 0, "the regex has no further reading"))
}

fn fault_in(lines: &[&str], place: usize, message: &str) -> (usize, ParseError) {
    (place, ParseError::new(ParseErrorKind::Syntax, message.to_owned(), lines[place], 0..0))
}

type ReadLine<'a> = &'a dyn Fn(&Parser, &str) -> Result<Parsed, ParseError>;

fn read_lines(parser: &Parser, lines: &[&str], read: ReadLine) -> Result<Parsed, (usize, ParseError)> {
    let fault = |place: usize, message: &str| fault_in(lines, place, message);
    let mut parser =
        Parser { notation: Some(Notation::Textbook), flags: Default::default(), ..parser.clone() };
    let definitions = Vec::from_iter(lines[..lines.len() - 1].iter().filter_map(|line| definition(line)));
    for (place, (name, _)) in definitions.iter().enumerate() {
        if parser.parts.iter().any(|(known, _)| known == name) {
            return Err(fault(place, &format!("`{name}` is defined twice")));
        }
        parser.parts.push((name.to_string(), None));
    }
    let mut notes = Vec::new();
    for (place, (name, text)) in definitions.iter().enumerate() {
        let parsed = read(&parser, text).map_err(|error| (place, error))?;
        if *name == "Σ" {
            if !is_one_symbol(&parsed.regex) {
                let message =
                    "Σ lists single symbols; a longer name needs quotes, as in `{\"coin\",\"push\"}`";
                return Err(fault(place, message));
            }
            parser.letters = parser.letters.union(&characters_of(&parsed.regex));
        }
        notes.extend(parsed.notes);
        parser.parts[place].1 = Some(Arc::new(parsed.regex));
    }
    // The last line may have a name too, as in `L = any 1 any`. It is then not to be used on its own right side.
    let last = lines[lines.len() - 1];
    let text = match definition(last) {
        Some((name, text)) => {
            parser.parts.retain(|(known, _)| known != name);
            parser.parts.push((name.to_owned(), None));
            text
        }
        None => last,
    };
    let parsed = read(&parser, text).map_err(|error| (lines.len() - 1, error))?;
    notes.extend(parsed.notes);
    let mut regex = parsed.regex;
    // `Σ = {a,b}` also says what `¬` and a condition range over.
    let symbols =
        parser.parts.iter().find(|(name, _)| name == "Σ").and_then(|(_, symbols)| symbols.as_deref());
    if let Some(stray) = symbols.and_then(|symbols| letter_outside(&regex, symbols)) {
        let message = format!("the symbol `{stray}` is not in Σ");
        // Words with it would be cut away below. Otherwise it may be meant, as in `Σ* \# Σ*`.
        if regex.has_boolean_operators() {
            return Err(fault(lines.len() - 1, &message));
        }
        notes.push(message.into());
    }
    if let Some(symbols) = symbols.filter(|_| regex.has_boolean_operators()) {
        let (mut tree, words) = (TreeBuilder::default(), symbols.clone().star());
        let operands = [&regex, &words].map(|operand| tree.copy(operand, operand.root()));
        tree.push(Node::Intersection(operands.into()));
        regex = tree.finish(Notation::Textbook);
    }
    for (place, (name, _)) in definitions.iter().enumerate() {
        if *name != "Σ" && !lines[place + 1..].iter().any(|line| line.contains(name)) {
            notes.push(
                format!("`{name}` is defined and never used, so another name may be misspelled").into(),
            );
        }
    }
    let names = Vec::from_iter(definitions.iter().map(|&(name, _)| name));
    let regexes = Vec::from_iter(lines.iter().map(|line| definition(line).map_or(*line, |(_, text)| text)));
    // Both notes describe the first reading, and another is there to undo what they warn of.
    if parser.other_reading.is_none() {
        notes.extend(regexes.iter().find_map(|text| spelled_out(text, &names, &parser.letters)));
        notes.extend(on_two_signs_for_union(&regexes, &parser));
    }
    notes.dedup();
    Ok(Parsed::new(regex, notes.into_iter().reduce(|first, second| first.then("; ").then(second))))
}

/// A `|` makes a `+` mean one or more in its own line alone, so `D+1` is a union even below `D = 0|1`.
fn on_two_signs_for_union(regexes: &[&str], parser: &Parser) -> Option<Note> {
    let has_a_union_sign = |text: &&str| {
        let has_a_bar = outer_units(text).any(|unit| !unit.is_escaped && unit.c == '|');
        text.contains('∪') || text.contains(r"\cup") || has_a_bar && find_condition(text).is_none()
    };
    if !regexes.iter().any(has_a_union_sign) {
        return None;
    }
    let dialect = Dialect { parts: &parser.parts, ..Dialect::new(&parser.letters, &[]) };
    let line = regexes.iter().filter(|text| text.contains('+')).find(|text| {
        textbook::parse(text, dialect, parser.limits).is_ok_and(|reading| reading.seen.plus_as_union)
    })?;
    Some(
        format!("`+` is union in `{line}`, although another line has `∪` or `|`; one or more is `a^+`")
            .into(),
    )
}

/// A note on a word that is read letter for letter, but looks like a name, ε or a range.
fn spelled_out(text: &str, names: &[&str], letters: &CharSet) -> Option<Note> {
    // With an alphabet, such a word has been read as a sign, or is reported as outside it.
    if find_condition(text).is_some() || !letters.is_empty() {
        return None;
    }
    // A backslash stands for each escape, so that LaTeX's names stay out.
    let plain = String::from_iter(outer_units(text).map(|unit| if unit.is_escaped { '\\' } else { unit.c }));
    let words = plain.split(|c: char| !c.is_alphanumeric() && !r"_-\".contains(c));
    let names_are_capitals = names.iter().any(|name| matches!(name.as_bytes(), [b'A'..=b'Z']));
    let is_a_slip = |word: &str| !names.contains(&word) && names.iter().any(|name| is_a_slip_for(word, name));
    let is_unknown = |word: &&str| {
        !word.contains('\\') && (is_a_slip(word) || !names.iter().any(|name| word.contains(name)))
    };
    words.filter(is_unknown).find_map(|word| {
        let advice = match Vec::from_iter(word.chars())[..] {
            [from, '-', to] if from < to => format!("a range is written `[{word}]`"),
            _ if word == "e" || epsilon::lookalikes().any(|typed| typed == word) => {
                "the empty word is `ε`".to_owned()
            }
            _ if word.contains('U')
                && word.matches(char::is_uppercase).count() == word.matches('U').count() =>
            {
                "a union is written `∪` or `|`".to_owned()
            }
            ['Ø'] => "the empty language is `∅`".to_owned(),
            [capital] if capital.is_uppercase() && names_are_capitals => "no part has that name".to_owned(),
            _ if looks_like_a_name(word) || is_a_slip(word) => "no part has that name".to_owned(),
            _ => return None,
        };
        // As `R11` is `R1` and then a 1.
        let how = match names.iter().filter(|name| word.starts_with(**name)).max_by_key(|name| name.len()) {
            Some(name) => format!("as `{name}` and then `{}`", &word[name.len()..]),
            None => "letter for letter".to_owned(),
        };
        Some(
            format!("`{word}` is read {how}, since {advice}; a line such as `Σ = {{a,b}}` gives the letters")
                .into(),
        )
    })
}

/// As `R3` or `r1` is for `R1`. Only numbered names count, since `AB = ab` is everyday.
fn is_a_slip_for(word: &str, name: &str) -> bool {
    let stem = |text: &str| text.trim_end_matches(|c: char| c.is_ascii_digit()).to_lowercase();
    [word, name].iter().all(|text| text.ends_with(|c: char| c.is_ascii_digit())) && stem(word) == stem(name)
}

fn characters_of(symbols: &Regex) -> CharSet {
    symbols.nodes().fold(CharSet::default(), |all, (_, node)| match node {
        Node::Class(set) => all.union(set),
        &Node::Char(letter) => all.union(&letter.into()),
        _ => all,
    })
}

/// A letter that a regex or one of its conditions names, and that is none of these symbols.
fn letter_outside(regex: &Regex, symbols: &Regex) -> Option<char> {
    let characters = characters_of(symbols);
    let mut leaves = regex.nodes().flat_map(|(_, node)| match node {
        Node::Condition(condition) => Vec::from_iter(condition.set().mentioned()),
        other => vec![other.clone()],
    });
    leaves.find_map(|leaf| match leaf {
        Node::Char(letter) if !characters.contains(letter) => Some(letter),
        _ => None,
    })
}
