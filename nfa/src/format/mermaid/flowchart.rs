//! The nodes and links of a flowchart.

use super::{roles_of_class, shown};
use crate::format::draft::drawing::{Drawing, Edge, Outline};
use crate::{Error, Limits};

/// The brackets of each shape, each before any that it starts with.
const SHAPES: [(&str, &str); 11] = [
    ("(((", ")))"),
    ("((", "))"),
    ("([", "])"),
    ("[[", "]]"),
    ("[(", ")]"),
    ("{{", "}}"),
    ("@{", "}"),
    ("(", ")"),
    ("[", "]"),
    ("{", "}"),
    (">", "]"),
];

/// Adds what a line has, and says whether all of it was understood.
pub(super) fn statements(
    mut text: &str,
    line: usize,
    drawing: &mut Drawing,
    limits: Limits,
) -> Result<bool, Error> {
    while !text.is_empty() && !text.starts_with("%%") {
        let Some(mut sources) = nodes(&mut text, drawing) else { return Ok(false) };
        while let Some((arrow, label)) = link(&mut text) {
            let Some(targets) = nodes(&mut text, drawing) else { return Ok(false) };
            limits.check_memory(
                (drawing.edges.len() + sources.len() * targets.len()).saturating_mul(128 + label.len()),
            )?;
            let label = shown(label, drawing);
            for (from, to) in sources
                .iter()
                .flat_map(|&from| targets.iter().map(move |&to| (from, to)))
                .filter(|_| !arrow.starts_with('~'))
            {
                let ways = [Some((from, to)), arrow.starts_with('<').then_some((to, from))];
                drawing.edges.extend(ways.into_iter().flatten().map(|(from, to)| Edge {
                    from,
                    to,
                    label: label.clone(),
                    line,
                }));
            }
            sources = targets;
        }
        let Some(rest) = text.strip_prefix(';').or((text.is_empty() || text.starts_with("%%")).then_some(""))
        else {
            return Ok(false);
        };
        text = rest.trim_start();
    }
    Ok(true)
}

/// What stands before a closing sign, which does not count inside quotes, and what follows it.
fn up_to<'a>(text: &'a str, close: &str) -> Option<(&'a str, &'a str)> {
    let quoted = text
        .trim_start()
        .strip_prefix('"')
        .and_then(|rest| Some(text.len() - rest.len() + rest.find('"')?))
        .unwrap_or(0);
    let at = quoted + text[quoted..].find(close)?;
    Some((&text[..at], text[at + close.len()..].trim_start()))
}

/// One node, or several with `&` between them.
fn nodes(text: &mut &str, drawing: &mut Drawing) -> Option<Vec<usize>> {
    let mut found = Vec::new();
    loop {
        let (id, mut rest) = text
            .split_at(text.find(|c: char| !c.is_alphanumeric() && !"_'*".contains(c)).unwrap_or(text.len()));
        let index = (!id.is_empty()).then(|| drawing.node(id))?;
        if let Some((open, close)) = SHAPES.iter().find(|(open, _)| rest.trim_start().starts_with(open)) {
            let inside;
            (inside, rest) = up_to(&rest.trim_start()[open.len()..], close)?;
            let field = |name: &str| {
                inside.split(',').find_map(|field| field.trim().strip_prefix(name)).map(str::trim)
            };
            let (label, shape) = if *open == "@{" {
                (field("label:").unwrap_or(id), field("shape:").unwrap_or_default())
            } else {
                (inside, *open)
            };
            let text = Some(shown(label, drawing));
            let node = &mut drawing.nodes[index];
            node.roles.is_accepting |= ["(((", "dbl-circ", "double-circle"].contains(&shape);
            node.outline = match shape {
                "(((" | "((" | "circle" | "circ" | "dbl-circ" | "double-circle" => Outline::Circle,
                "sm-circ" | "start" | "f-circ" => Outline::Point,
                "[" if inside.trim_matches('"').trim().is_empty() => Outline::None,
                _ => Outline::Other,
            };
            node.text = text;
        }
        if let Some(class) = rest.strip_prefix(":::") {
            let name;
            (name, rest) =
                class.split_at(class.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(class.len()));
            drawing.nodes[index].roles |= roles_of_class(name);
        }
        found.push(index);
        *text = rest.trim_start();
        let Some(more) = text.strip_prefix('&') else { return Some(found) };
        *text = more.trim_start();
    }
}

/// A link's first signs and its label: `-->|a|`, `-- a -->`, `-. a .->`, `==>` or `~~~`.
fn link<'a>(text: &mut &'a str) -> Option<(&'a str, &'a str)> {
    let (arrow, rest) = text.split_at(text.find(|c: char| !"<-=.~".contains(c)).unwrap_or(text.len()));
    let (label, rest) = match (arrow.trim_start_matches('<'), rest.strip_prefix('>')) {
        (signs, _) if signs.len() < 2 => return None,
        (_, Some(rest)) => ("", rest.trim_start()),
        (signs @ ("--" | "==" | "-."), _) => {
            let (label, rest) = up_to(rest, if signs == "-." { ".-" } else { signs })?;
            (label, rest.trim_start_matches(['-', '=']).strip_prefix('>')?.trim_start())
        }
        _ => ("", rest.trim_start()),
    };
    let (label, rest) = rest.strip_prefix('|').map_or(Some((label, rest)), |inside| up_to(inside, "|"))?;
    *text = rest;
    Some((arrow, label))
}
