//! Mermaid's flowcharts and state diagrams. [`Diagram`](crate::diagram::Diagram) writes ours.

mod flowchart;
mod states;

use super::document::Read;
use super::draft::drawing::{Drawing, Outline};
use super::draft::lines::lines;
use super::draft::marks::Roles;
use super::draft::{Draft, shortened};
use super::options::Options;
use crate::Error;
use crate::alphabet::label::plain;

/// Statements that only say how the diagram looks.
const LOOKS: [&str; 9] =
    ["style", "classDef", "linkStyle", "direction", "click", "accTitle:", "accDescr:", "title", "hide"];

/// The statements of a diagram, without its front matter and its comments.
fn statements(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut is_front_matter = false;
    lines(text).filter(move |&(_, line)| {
        is_front_matter ^= line == "---";
        !is_front_matter && line != "---" && !line.starts_with("%%")
    })
}

/// Whether the first statement opens a flowchart, or else a state diagram, and what follows on its line.
fn header(line: &str) -> Option<(bool, &str)> {
    let (first, rest) = line.split_once(';').unwrap_or((line, ""));
    let lower = first.to_lowercase();
    match *Vec::from_iter(lower.split_whitespace()) {
        ["statediagram" | "statediagram-v2", ..] => Some((false, rest)),
        ["flowchart" | "graph"] | ["flowchart" | "graph", "lr" | "rl" | "td" | "tb" | "bt"] => {
            Some((true, rest))
        }
        _ => None,
    }
}

pub(super) fn starts_a_diagram(text: &str) -> bool {
    statements(text).next().is_some_and(|(_, line)| header(line).is_some())
        && !super::dot::starts_a_graph(text)
}

pub(super) fn read(text: &str, options: &Options) -> Read {
    options.limits.check_memory(text.len().saturating_mul(64))?;
    let mut statements = statements(text);
    let (number, first) = statements.next().unwrap_or((1, ""));
    let (is_a_flowchart, rest) = header(first)
        .ok_or_else(|| Error::at(number, "a Mermaid automaton starts with `flowchart` or `stateDiagram`"))?;
    let alphabet = lines(text).find_map(|(_, line)| line.strip_prefix("%% alphabet:")).map(str::to_owned);
    let (mut drawing, mut draft) =
        (Drawing { alphabet, ..Drawing::default() }, Draft::new(text, options.limits));
    let (mut is_in_a_note, mut styled) = (false, Vec::new());
    for (number, line) in [(number, rest)].into_iter().chain(statements) {
        let (word, rest) =
            line.split_once(' ').map_or((line, ""), |(word, rest)| (word, rest.trim().trim_end_matches(';')));
        if is_in_a_note || word == "note" && !is_a_flowchart {
            is_in_a_note = if is_in_a_note { line != "end note" } else { !line.contains(':') };
            continue;
        }
        let is_understood = match word {
            "class" => rest
                .rsplit_once(' ')
                .map(|(ids, class)| styled.extend(ids.split(',').map(|id| (id.trim(), class))))
                .is_some(),
            "" | "subgraph" | "end" if is_a_flowchart && !rest.starts_with("--") || word.is_empty() => true,
            _ if LOOKS.iter().any(|look| look.eq_ignore_ascii_case(word)) && !rest.starts_with("--") => true,
            _ if is_a_flowchart => flowchart::statements(line, number, &mut drawing, options.limits)?,
            _ => states::statement(line, number, &mut drawing)?,
        };
        if !is_understood {
            return Err(Error::at(number, format!("`{}` is not a node or a link", shortened(line))));
        }
    }
    for (id, class) in styled {
        drawing.nodes.get_mut(id).into_iter().for_each(|node| node.roles |= roles_of_class(class));
    }
    drawing.fill(&mut draft)?;
    let circles = Vec::from_iter(
        drawing
            .nodes
            .iter()
            .filter(|(_, node)| node.outline == Outline::Circle)
            .filter_map(|(id, _)| draft.find(id)),
    );
    if draft.accepting.is_empty() && !circles.is_empty() && circles.len() < draft.handles().count() {
        draft.accepting = circles;
        draft.warn(|_| "no state has three brackets, so those with two are taken to accept");
    }
    let advice = if is_a_flowchart {
        ["draw an arrow to it from a blank node", "has three brackets, as in q(((q)))"]
    } else {
        ["write `[*] --> q0`", "has an arrow to `[*]`"]
    };
    drawing.check_roles(&mut draft, advice, options)?;
    draft.finish_written(false)
}

fn roles_of_class(class: &str) -> Roles {
    let class = class.to_lowercase();
    let has = |words: [&str; 2]| words.iter().any(|word| class.contains(word)) && !class.starts_with("no");
    Roles { is_start: has(["start", "initial"]), is_accepting: has(["accept", "final"]) }
}

/// The text that Mermaid shows, which has `#35;` for `&#35;`.
fn shown(text: &str, drawing: &Drawing) -> String {
    let text = text.trim();
    let text = text.strip_prefix('"').and_then(|inside| inside.strip_suffix('"')).unwrap_or(text);
    let text = if drawing.alphabet.is_some() { text.into() } else { plain(text) };
    let mut parts = text.split('#');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |done, part| {
        match part
            .split_once(';')
            .filter(|(code, _)| !code.is_empty() && code.chars().all(|c| c.is_ascii_alphanumeric()))
        {
            Some((code, rest)) => {
                done + &code.parse().ok().and_then(char::from_u32).map_or_else(
                    || html_escape::decode_html_entities(&format!("&{code};")).into_owned(),
                    String::from,
                ) + rest
            }
            None => done + "#" + part,
        }
    })
}
