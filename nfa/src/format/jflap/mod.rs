//! JFLAP's files, from version 4 to version 8. The language is the one that JFLAP runs, oddities included.

mod automaton;
mod fit;
mod grammar;
mod label;
mod ranges;
mod write;
mod xml;

pub(super) use fit::{NO_START_SAVED, changes};
pub(super) use write::write;
use xml::Element;

use super::Document;
use super::document::Read;
use super::draft::shortened;
use super::options::Options;
use crate::Error;
use crate::syntax::{Notation, Note, Parser, Remedy};

pub(super) fn read(text: &str, options: &Options) -> Read {
    let root = xml::parse(text, options.limits)?;
    if root.name != "structure" {
        return Err(Error::at(
            root.line,
            format!("this is not a JFLAP file: it starts with <{}>, not <structure>", shortened(&root.name)),
        ));
    }
    let kind_of = |element: &Element| element.attribute("type").map(str::to_lowercase);
    let is_content = |element: &Element| {
        kind_of(element)
            .is_some_and(|kind| !["editor_panel", "transition_graph", "state_point_map"].contains(&&*kind))
    };
    let (content, kind) = match (root.child("type"), root.find(&is_content)) {
        (Some(kind), _) => (&root, kind.text.trim().to_lowercase()),
        (None, Some(content)) => (content, kind_of(content).unwrap_or_default()),
        (None, None) => {
            return Err(Error::at(root.line, "this JFLAP file does not say what it holds: it has no <type>"));
        }
    };
    let refused = match kind.as_str() {
        "fa" => return automaton::read_classic(content, text, options),
        "fsa" => return automaton::read_version_8(content, &root, text, options),
        "re" | "regex" if content.child("expression").is_some() => {
            return read_regex(content.text_of("expression"), options);
        }
        "regex" => {
            // In version 8, spaces only separate symbols.
            let expression =
                content.find(&|element| element.name == "exp").map_or("", |element| &element.text);
            return read_regex(&expression.replace(char::is_whitespace, ""), options);
        }
        "grammar" if root.child("type").is_some() => {
            return grammar::read_classic(content, text, options).map(Document::of_a_grammar);
        }
        "grammar" => return grammar::read_version_8(content, text, options).map(Document::of_a_grammar),
        "re" => return Err(Error::at(content.line, "this JFLAP regex file has no <expression>")),
        "pda" => "a pushdown automaton (pda)".to_owned(),
        "turing" | "turingbb" | "tm" | "multitape_tm" | "block_tm" => "a Turing machine (turing)".to_owned(),
        "mealy" => "a Mealy machine (mealy), which is a transducer".to_owned(),
        "moore" => "a Moore machine (moore), which is a transducer".to_owned(),
        other => format!("a structure of type `{}`", shortened(other)),
    };
    Err(Error::unreadable(format!(
        "the file holds {refused}; only finite automata, regexes and regular grammars can be read"
    )))
}

fn read_regex(text: &str, options: &Options) -> Read {
    let parse = |text: &str| {
        Parser::new().notation(Notation::Jflap).limits(options.limits).parse(text).map(|parsed| parsed.regex)
    };
    let Some(sign) = text.chars().find(|c| c.is_whitespace() || "|∪εϵ∅?".contains(*c)) else {
        return Ok(Document::new(parse(text)?, Vec::new()));
    };
    let sign = if sign.is_whitespace() { "a space".to_owned() } else { format!("`{sign}`") };
    if !options.lenient {
        let fact = Note::new(format!("JFLAP reads {sign} in a regex as an ordinary symbol; "));
        let warning = fact.remedy(Remedy::Lenient).then(" takes its usual meaning");
        return Ok(Document::new(parse(text)?, vec![warning]));
    }
    let respelled = text.chars().map(|c| match c {
        '+' => "∪".to_owned(),
        '!' => "ε".to_owned(),
        '.' | '^' | '[' | '{' | '}' | '"' | '\\' => format!("\\{c}"),
        _ => c.to_string(),
    });
    let regex = Parser::new()
        .notation(Notation::Textbook)
        .limits(options.limits)
        .parse(&respelled.collect::<String>())?
        .regex;
    Ok(Document::new(
        regex,
        vec![
            format!("{sign} in the regex is given its usual meaning, which it does not have in JFLAP").into(),
        ],
    ))
}
