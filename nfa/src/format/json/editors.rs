//! The files of FSM Designer and of Automatarium.

use super::value::Value;
use super::{automatarium_labels, other_machine};
use crate::Error;
use crate::alphabet::label::{folded, plain};
use crate::format::Document;
use crate::format::draft::Draft;
use crate::format::draft::drawing::{Drawing, Edge, Node, Outline};
use crate::format::draft::lines::LineCounter;
use crate::format::draft::marks::Roles;
use crate::format::options::Options;

/// The automaton, if the file is one of theirs.
pub(super) fn read(root: &Value, text: &str, options: &Options) -> Result<Option<Document>, Error> {
    let config = |name: &str| root.field(&["config"]).ok()??.text(&[name]);
    let (mut lines, mut draft) = (LineCounter::new(text), Draft::new(text, options.limits));
    let mut fill = |drawing: Drawing| {
        drawing.fill(&mut draft)?;
        drawing.check_roles(&mut draft, ["mark one in the editor", "is marked as accepting"], options)
    };
    if let Some((nodes, links)) = root.field(&["nodes"])?.zip(root.field(&["links"])?) {
        fill(fsm_designer(nodes, links, &mut lines)?)?;
        return draft.finish_written(false).map(Some);
    }
    match root.text(&["projectType"]).or_else(|| config("type")) {
        Some("FSA") => {
            fill(automatarium(root, &mut lines)?)?;
            automatarium_labels::finish(draft, config("orOperator")).map(Some)
        }
        Some("PDA") => Err(other_machine("a pushdown automaton")),
        Some("TM") => Err(other_machine("a Turing machine")),
        _ => Ok(None),
    }
}

fn end(drawing: &Drawing, arc: &Value, field: &str) -> Result<usize, Error> {
    let found = arc.text(&[field]).and_then(|id| drawing.nodes.get_index_of(id));
    found.ok_or_else(|| Error::unreadable(format!("the `{field}` of a link is none of the states")))
}

fn state(object: &Value, text: String, is_accepting: bool) -> Node {
    Node {
        text: Some(text),
        outline: Outline::Circle,
        roles: Roles { is_start: false, is_accepting },
        position: object.position(),
    }
}

/// Links name nodes by their places, and `\epsilon` and `q_0` are shortcuts.
fn fsm_designer(nodes: &Value, links: &Value, lines: &mut LineCounter) -> Result<Drawing, Error> {
    let mut drawing = Drawing::default();
    for (index, node) in nodes.items().iter().enumerate() {
        let name = folded(&plain(node.text(&["text"]).unwrap_or_default())).into_owned();
        let mut state = state(node, name, node.is_true(&["isAcceptState"]));
        // Some forks of the editor mark the start here.
        state.roles.is_start = node.is_true(&["isInitialState", "isStartState"]);
        drawing.nodes.insert(index.to_string(), state);
    }
    for link in links.items() {
        let label = link.text(&["text"]).unwrap_or_default();
        let [from, to] = if link.text(&["type"]) == Some("Link") { ["nodeA", "nodeB"] } else { ["node"; 2] }
            .map(|field| end(&drawing, link, field));
        if link.text(&["type"]) == Some("StartLink") {
            drawing.nodes[to?].roles.is_start = true;
        } else {
            drawing.edges.push(Edge {
                from: from?,
                to: to?,
                label: label.to_owned(),
                line: lines.line_of_slice(label),
            });
        }
    }
    Ok(drawing)
}

/// Each label is the `read` of its arc, in quotes.
fn automatarium(root: &Value, lines: &mut LineCounter) -> Result<Drawing, Error> {
    let (mut drawing, config) = (Drawing::default(), root.field(&["config"])?);
    let setting = |name: &str| config.and_then(|config| config.text(&[name]));
    for object in root.required(&["states"])?.items() {
        let id = object.text(&["id"]).ok_or_else(|| Error::unreadable("each of `states` needs an `id`"))?;
        let name = object
            .text(&["name"])
            .filter(|name| !name.is_empty())
            .map_or_else(|| format!("{}{id}", setting("statePrefix").unwrap_or("q")), str::to_owned);
        let mut node = state(object, name, object.is_true(&["isFinal"]));
        node.roles.is_start = root.text(&["initialState"]) == Some(id);
        drawing.nodes.insert(id.to_owned(), node);
    }
    for arc in root.required(&["transitions"])?.items() {
        let read = arc.text(&["read"]).unwrap_or_default();
        // In quotes, no label is blank, or looks like a word for the start.
        let (label, line) = (format!("\"{read}\""), lines.line_of_slice(read));
        drawing.edges.push(Edge {
            from: end(&drawing, arc, "from")?,
            to: end(&drawing, arc, "to")?,
            label,
            line,
        });
    }
    Ok(drawing)
}
