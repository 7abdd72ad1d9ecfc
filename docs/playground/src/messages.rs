//! Errors and notes for the page, with a button for each remedy.

use kleene_gnfa::Error;
use kleene_gnfa::nfa::text::excerpt;
use kleene_gnfa::syntax::{Note, Remedy};
use serde_json::{Value, json};

/// A button either changes a setting, or leads to the field for one.
fn button(remedy: Remedy) -> Option<Value> {
    Some(match remedy {
        Remedy::Notation(notation) => {
            json!({"label": format!("Read as {notation}"), "set": {"notation": notation.name()}})
        }
        Remedy::Lenient => json!({"label": "Take the likely meaning", "set": {"lenient": true}}),
        Remedy::ZeroAsEpsilon => json!({"label": "Read 0 as ε", "set": {"zero": "epsilon"}}),
        Remedy::ZeroAsLetter => json!({"label": "Read 0 as a digit", "set": {"zero": "letter"}}),
        Remedy::Raise(_) => json!({"label": "Try with higher limits", "set": {"roomy": true}}),
        Remedy::GiveAlphabet | Remedy::OtherAlphabet => {
            json!({"label": "Give the alphabet", "field": "alphabet"})
        }
        Remedy::Pick => json!({"label": "Give its number", "field": "pick"}),
        Remedy::Flags => json!({"label": "Give flags", "field": "flags"}),
        _ => return None,
    })
}

pub fn note(note: &Note) -> Value {
    json!({"message": note.to_string(), "buttons": note.remedies().filter_map(button).collect::<Value>()})
}

/// What stands in for a result while there is no text.
pub fn invitation() -> Value {
    json!({"message": "type a regex or an automaton, draw one, or pick an example", "isInvitation": true, "isInTheText": true})
}

pub fn error(error: &Error) -> Value {
    let mut shown = note(&error.note());
    match error {
        Error::Syntax(error) => {
            (shown["message"], shown["excerpt"]) = (error.message().into(), excerpt(error).into());
        }
        Error::Read { line, message, example, .. } if !example.is_empty() => {
            let place = line.map(|line| format!("line {line}: ")).unwrap_or_default();
            (shown["message"], shown["excerpt"]) = ((place + message).into(), example.join("\n").into());
        }
        _ => {}
    }
    shown
}
