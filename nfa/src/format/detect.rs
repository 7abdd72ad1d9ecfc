//! Finds a text's format from its content.

use super::{Format, dot, fa, grammar, lines, mermaid, tuple};
use crate::Error;

/// How many lines are looked at.
const SAMPLE: usize = 200;

/// The format of a text whose first words tell it.
pub(super) fn by_its_opening(text: &str) -> Option<Format> {
    let start = text.trim_start();
    let mut content = lines::lines(text).map(|(_, line)| line).filter(|line| !line.starts_with('#'));
    let (first, has_more) = (content.next().unwrap_or_default(), content.next().is_some());
    let opens_with =
        |opening: &&str| start.get(..opening.len()).is_some_and(|own| own.eq_ignore_ascii_case(opening));
    Some(match () {
        () if ["<?xml", "<structure", "<!"].iter().any(opens_with)
            && (!start.starts_with("<!--") || text.contains("<structure")) =>
        {
            Format::Jff
        }
        () if start.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) => Format::Json,
        () if dot::starts_a_graph(text) => Format::Dot,
        () if first.starts_with('@') && has_more || first.starts_with("@NFA") => Format::Mata,
        () if mermaid::starts_a_diagram(text) => Format::Mermaid,
        () => return None,
    })
}

/// Whatever fits nothing else is tried as a table.
pub(super) fn format_of(text: &str) -> Result<Format, Error> {
    if let Some(format) = by_its_opening(text) {
        return Ok(format);
    }
    let lines: Vec<&str> = lines::lines(text).map(|(_, line)| line).take(SAMPLE).collect();
    let content: Vec<&str> = lines.iter().copied().filter(|line| !line.starts_with('#')).collect();
    let start = text.trim_start();
    let is_att_line = |line: &&str| {
        let fields: Vec<&str> = line.split_ascii_whitespace().take(6).collect();
        let numbers = if fields.len() > 2 { 2 } else { 1 };
        fields.len() <= 5
            && fields[..numbers].iter().all(|field| field.bytes().all(|byte| byte.is_ascii_digit()))
    };
    let is_python = |line: &&str| {
        ["DFA(", "NFA(", "import ", "from automata"]
            .iter()
            .any(|code| line.starts_with(code) || line.contains(&format!("= {code}")))
    };
    let is_nested = content.iter().any(|line| ["transitions:", "delta:"].contains(line));
    let has_arcs = lines.len() > 1
        && content
            .iter()
            .any(|line| fa::is_an_arc(line) && !tuple::has_a_rule(line) && !line.contains(['×', '{']));
    Ok(
        if super::python::calls_a_constructor(text)
            || content.iter().any(is_python) && text.contains("states")
        {
            Format::Python
        } else if is_nested && !has_arcs {
            return Err(Error::unreadable(
                "this is YAML, which cannot be read; save the same fields as JSON",
            ));
        } else if has_arcs {
            Format::Fa
        } else if lines.iter().all(is_att_line) && (lines.len() > 1 || start.trim_end().contains('\t')) {
            Format::Att
        } else if (lines.len() > 1 || start.contains('δ'))
            && content.iter().any(|line| tuple::has_a_rule(line) && !line.contains('"'))
            && !start.starts_with("state")
        {
            Format::Tuple
        } else if content.iter().any(|line| grammar::is_a_rule(line)) {
            Format::Grammar
        } else if lines.len() > 1
            && content.iter().any(|line| fa::is_typical(line))
            && !content.iter().any(|line| super::marks::unmarked(line).0.is_start)
        {
            Format::Fa
        } else if lines.len() <= 1
            || lines.iter().filter(|line| !line.starts_with("# ")).count() == 1
            || start.starts_with("(?x")
        {
            Format::Re
        } else {
            Format::Table
        },
    )
}
