//! Files to take away.

use kleene_gnfa::nfa::diagram::Diagram;
use kleene_gnfa::nfa::format::{Format, Writer};
use kleene_gnfa::nfa::walkthrough::Walkthrough;
use kleene_gnfa::syntax::Notation;
use kleene_gnfa::{Converter, Error};
use serde_json::{Value, json};

use crate::Answer;
use crate::circle::Stage;
use crate::source::Language;

const NOTATIONS: [Notation; 4] = [Notation::Textbook, Notation::Plus, Notation::Perl, Notation::Latex];

pub fn formats() -> Value {
    json!({"formats": Format::ALL.iter().filter(|format| format.can_be_written()).map(|format| format.name()).collect::<Value>(), "notations": NOTATIONS.map(Notation::name)})
}

pub fn stage(language: &Language, stage: Stage, format: &str) -> Answer {
    // The NFA of an automaton has the places that it was drawn with.
    let is_as_given = stage == Stage::Tree && language.description.as_regex().is_none();
    let description =
        if is_as_given && format == "jff" { language.nfa()?.into() } else { stage.of(language)? };
    let converter = Converter::new().alphabet(language.alphabet.clone()).limits(language.limits);
    if let Some(notation) = NOTATIONS.into_iter().find(|notation| notation.name() == format) {
        let is_for_a_program = notation == Notation::Perl && stage != Stage::Tree;
        let text = if is_for_a_program {
            language.shortener().pattern(&language.description)?.text
        } else {
            converter.to_notation(&description, notation)?
        };
        return Ok(json!({"extension": "txt", "text": text + "\n"}));
    }
    let format: Format = format.parse()?;
    let (writer, mut bytes) = (Writer::new(format).limits(language.limits), Vec::new());
    match description.as_regex().filter(|_| format.is_picture()) {
        Some(regex) => writer.write_diagram(&Diagram::of_tree(regex), &mut bytes)?,
        None => converter.write(&description, &writer, &mut bytes)?,
    }
    Ok(
        json!({"extension": format.extensions().first().unwrap_or(&"txt"), "text": String::from_utf8_lossy(&bytes)}),
    )
}

pub fn steps(walkthrough: &Walkthrough, extension: &str) -> Answer {
    let text = match extension {
        "tex" => walkthrough.to_latex(),
        "md" => walkthrough.to_markdown(),
        "html" => walkthrough.to_html(),
        "json" => walkthrough.to_json(),
        "txt" => walkthrough.to_text(),
        other => return Err(Error::Invalid(format!("steps cannot be written as {other}"))),
    };
    Ok(json!({"extension": extension, "text": text}))
}
