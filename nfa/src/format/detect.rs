//! Finds a text's format from its content.

use super::{Format, dot, fa, lines};

/// How many lines are looked at.
const SAMPLE: usize = 200;

pub(super) fn format_of(text: &str) -> Format {
    let lines: Vec<&str> = lines::lines(text).map(|(_, line)| line).take(SAMPLE).collect();
    let content: Vec<&str> = lines.iter().copied().filter(|line| !line.starts_with('#')).collect();
    let start = text.trim_start();
    let is_att_line = |line: &&str| {
        let fields: Vec<&str> = line.split_ascii_whitespace().take(6).collect();
        let numbers = if fields.len() > 2 { 2 } else { 1 };
        fields.len() <= 5
            && fields[..numbers].iter().all(|field| field.bytes().all(|byte| byte.is_ascii_digit()))
    };
    if ["<?xml", "<structure", "<!"]
        .iter()
        .any(|opening| start.get(..opening.len()).is_some_and(|s| s.eq_ignore_ascii_case(opening)))
    {
        Format::Jff
    } else if start.strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) {
        Format::Json
    } else if dot::starts_a_graph(text) {
        Format::Dot
    } else if content.len() > 1 && content[0].starts_with('@')
        || content.first().is_some_and(|line| line.starts_with("@NFA"))
    {
        Format::Mata
    } else if lines.len() > 1 && content.iter().any(|line| fa::is_typical(line)) {
        Format::Fa
    } else if lines.iter().all(is_att_line) && (lines.len() > 1 || start.trim_end().contains('\t')) {
        Format::Att
    } else if lines.len() <= 1
        || lines.iter().filter(|line| !line.starts_with("# ")).count() == 1
        || start.starts_with("(?x")
    {
        Format::Re
    } else {
        Format::Table
    }
}
