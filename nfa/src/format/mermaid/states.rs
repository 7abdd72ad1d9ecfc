//! The statements of a state diagram, in which `[*]` marks the start and the accepting states.

use super::{roles_of_class, shown};
use crate::Error;
use crate::format::draft::drawing::{Drawing, Edge};
use crate::format::draft::marks::Roles;

/// Adds what a line has, and says whether it was understood.
pub(super) fn statement(text: &str, line: usize, drawing: &mut Drawing) -> Result<bool, Error> {
    let text = text.split("%%").next().unwrap_or_default().trim();
    if text.ends_with('{') || text.contains("<<") || text == "--" {
        return Err(Error::at(line, "states inside states, forks and choices cannot be read"));
    } else if let Some(declaration) = text.strip_prefix("state ") {
        let (name, id) = declaration.rsplit_once(" as ").unwrap_or((declaration, declaration));
        let (state, name) = (state(id, drawing), shown(name, drawing));
        return Ok(state.inspect(|&state| drawing.nodes[state].text = Some(name)).is_some());
    }
    let text = &*text.replace("::: ", ":::");
    let colon = text.replace(":::", "   ").find(':');
    let (states, label) =
        colon.map_or((text, String::new()), |at| (&text[..at], shown(&text[at + 1..], drawing)));
    let Some((from, to)) = states.split_once("-->").map(|(from, to)| (from.trim(), to.trim())) else {
        let Some(state) = state(states, drawing) else { return Ok(false) };
        drawing.nodes[state].roles |=
            Roles::in_words(&label).unwrap_or_else(|| crate::format::draft::marks::unmarked(&label).0);
        return Ok(true);
    };
    let is_a_remark = label.is_empty() || Roles::in_words(&label).is_some();
    match (state(from, drawing), state(to, drawing)) {
        (None, Some(start)) if from == "[*]" && is_a_remark => drawing.nodes[start].roles.is_start = true,
        (Some(end), None) if to == "[*]" && is_a_remark => drawing.nodes[end].roles.is_accepting = true,
        (Some(from), Some(to)) => drawing.edges.push(Edge { from, to, label, line }),
        _ if from == "[*]" || to == "[*]" => {
            return Err(Error::at(
                line,
                "an arrow at `[*]` has a label, which could be a symbol or a remark; draw a state there, or drop the label",
            ));
        }
        _ => return Ok(false),
    }
    Ok(true)
}

fn state(text: &str, drawing: &mut Drawing) -> Option<usize> {
    let (id, class) = text.trim().split_once(":::").unwrap_or((text.trim(), ""));
    let state = (!id.is_empty() && id != "[*]" && !id.contains([' ', '>'])).then(|| drawing.node(id))?;
    drawing.nodes[state].roles |= roles_of_class(class);
    Some(state)
}
