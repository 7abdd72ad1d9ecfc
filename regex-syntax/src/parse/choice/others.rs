//! What else the writer of a text may have meant, for whoever knows which letters to expect.

use super::{Evidence, Way, stand_ins};
use crate::parse::textbook::{self, Dialect};
use crate::parse::{Origin, Parsed, Parser};
use crate::{CharSet, Node, Notation, ParseError, Regex};

/// A parser that gives the other plausible reading with this index, and fails if a text has no more of them.
/// `letters` are those that the text is expected to use.
pub fn for_other_reading(parser: &Parser, index: usize, letters: &CharSet) -> Parser {
    Parser { other_reading: Some((index, letters.clone())), ..parser.clone() }
}

/// The plausible readings but the chosen one, with the likeliest first.
pub(super) fn all(text: &str, parser: &Parser, letters: &CharSet, chosen: Option<&Regex>) -> Vec<Regex> {
    let is_settled = matches!(parser.notation, Some(Notation::Perl | Notation::Jflap))
        || Evidence::new(text, parser).is_from_a_programmer();
    if is_settled || parser.origin == Origin::Label {
        return Vec::new();
    }
    let parser = Parser { letters: letters.clone(), ..parser.clone() };
    let mut readings = Vec::new();
    // Beside other dots that stand for any character, a last one is no full stop.
    if let Some(sentence) = text.trim_end().strip_suffix('.')
        && (!sentence.contains('.') || Evidence::new(sentence, &parser).read(Way::Textbook).is_ok())
    {
        readings.extend(exact_readings(sentence, &parser));
    }
    readings.extend(exact_readings(text, &parser));

    let mut others = Vec::new();
    for regex in readings {
        if Some(&regex) != chosen && !others.contains(&regex) && names_only(&regex, letters) {
            others.push(regex);
        }
    }
    others
}

/// One line of a text with named parts, with stand-ins taken for their signs, and any `+` for the sign `plus`.
pub(in crate::parse) fn line_in_another_reading(
    text: &str,
    parser: &Parser,
    letters: &CharSet,
    plus: Option<char>,
) -> Result<Parsed, ParseError> {
    // A last dot joins nothing, so it is a full stop.
    let text = text.strip_suffix('.').filter(|sentence| !sentence.ends_with('\\')).unwrap_or(text);
    let letters = letters.union(&parser.letters);
    let mut stand_ins = stand_ins::beyond(text, &letters, &parser.parts);
    stand_ins.extend(plus.map(|sign| ("+", sign)));
    let dialect = Dialect { parts: &parser.parts, ..Dialect::new(&letters, &stand_ins) };
    let reading = textbook::parse(text, dialect, parser.limits).map_err(|fault| fault.in_text(text))?;
    Ok(Parsed::new(reading.regex, None))
}

fn exact_readings(text: &str, parser: &Parser) -> Vec<Regex> {
    let letters = &parser.letters;
    let mut stand_ins = stand_ins::beyond(text, letters, &[]);
    let as_textbook =
        |stand_ins: &[_]| textbook::parse(text, Dialect::new(letters, stand_ins), parser.limits);
    let mut readings = Vec::new();
    if let Ok(reading) = as_textbook(&stand_ins) {
        readings.push(reading.regex);
        // A student may well have two signs for union, and may put spaces round a `+` that repeats.
        let other_plus = if reading.seen.plus_beside_union {
            Some('∪')
        } else if reading.seen.plus_as_union && !text.contains(" + ") {
            Some('⁺')
        } else {
            None
        };
        if let (Some(sign), None) = (other_plus, parser.notation) {
            stand_ins.push(("+", sign));
            readings.extend(as_textbook(&stand_ins).map(|reading| reading.regex));
        }
    }
    if parser.notation.is_none() {
        for way in [Way::Perl, Way::Jflap] {
            readings.extend(Evidence::new(text, parser).into_regex(way));
        }
    }
    readings
}

/// A dot or a negated class does not name the characters that it matches.
fn names_only(regex: &Regex, letters: &CharSet) -> bool {
    regex.nodes().all(|(_, node)| match node {
        Node::Char(c) => letters.contains(*c),
        Node::Class(set) => set.is_subset(letters) || set.contains(char::MAX),
        _ => true,
    })
}
