//! Automata in Graphviz's DOT, as people and other tools write them. [`Diagram`](crate::diagram::Diagram) writes ours.

mod syntax;
mod tokens;
mod tools;

use syntax::Attributes;
pub(super) use syntax::starts_a_graph;
use tokens::shown;
use tools::Tool;

use super::document::Read;
use super::draft::Draft;
use super::draft::drawing::{Drawing, Edge, Node, Outline};
use super::draft::marks::Roles;
use super::options::Options;

const ADVICE: [&str; 2] =
    ["draw the start arrow, from a node with shape=point", "has shape=doublecircle or peripheries=2"];

fn has_style(attributes: &Attributes, style: &str) -> bool {
    attributes.style.as_ref().is_some_and(|styles| styles.contains(style))
}

fn label_of(attributes: &Attributes) -> Option<String> {
    attributes.label.as_deref().filter(|label| *label != r"\N").map(shown)
}

fn node(attributes: &Attributes) -> Node {
    let outline = match attributes.shape.as_deref().unwrap_or_default() {
        _ if has_style(attributes, "invis") => Outline::Point,
        "point" => Outline::Point,
        "none" | "plaintext" | "plain" | "note" => Outline::None,
        shape if shape.contains("circle") => Outline::Circle,
        _ => Outline::Other,
    };
    let rings = attributes.peripheries.as_ref().and_then(|count| count.parse::<u32>().ok());
    let is_accepting = rings
        .map_or(attributes.shape.as_ref().is_some_and(|shape| shape.starts_with("double")), |rings| {
            rings >= 2
        });
    Node {
        text: label_of(attributes),
        outline,
        roles: Roles { is_start: false, is_accepting },
        position: None,
    }
}

pub(super) fn read(text: &str, options: &Options) -> Read {
    let graph = syntax::parse(text, options.limits)?;
    let mut draft = Draft::new(text, options.limits);
    graph.warnings.iter().for_each(|warning| draft.warn(|_| warning.clone()));
    let edge = |edge: &syntax::Edge| {
        let label = label_of(&edge.attributes).filter(|label| !label.is_empty()).or(edge
            .attributes
            .outer_label
            .as_deref()
            .map(shown));
        Edge { from: edge.from, to: edge.to, label: label.unwrap_or_default(), line: edge.line }
    };
    let mut drawing = Drawing {
        nodes: graph.nodes.iter().map(|(id, attributes)| (id.clone(), node(attributes))).collect(),
        edges: graph.edges.iter().filter(|edge| !has_style(&edge.attributes, "invis")).map(edge).collect(),
        alphabet: graph.alphabet.as_deref().map(shown),
    };
    if drawing.alphabet.is_none() {
        Tool::of(&graph).adapt(&graph, &mut drawing, &mut draft, options)?;
    }
    drawing.fill(&mut draft)?;
    drawing.check_roles(&mut draft, ADVICE, options)?;
    draft.finish_written(false)
}
