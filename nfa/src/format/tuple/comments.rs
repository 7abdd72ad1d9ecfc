//! What a five-tuple's writer has struck out or remarked, which is not part of it.

use super::has_a_rule;

/// The text without its comments, with every line where it was.
pub(super) fn without_comments(text: &str) -> String {
    let mut kept = String::with_capacity(text.len());
    for line in text.lines() {
        kept += before_its_comment(&without_struck_out_parts(line));
        kept.push('\n');
    }
    kept
}

/// Markdown strikes out what stands between `~~` and `~~`.
fn without_struck_out_parts(line: &str) -> String {
    let parts = Vec::from_iter(line.split("~~"));
    if parts.len() % 2 == 0 { line.to_owned() } else { parts.into_iter().step_by(2).collect() }
}

/// Inside brackets these signs are symbols. `#` also opens a heading, such as `# M = (Q, Σ, δ, p, F)`, and may stand in a
/// list of symbols, so it opens a comment only on a line with a rule.
fn before_its_comment(line: &str) -> &str {
    let takes_hash = line.contains('#') && has_a_rule(line);
    let (mut depth, mut starts_a_word) = (0usize, true);
    for (at, c) in line.char_indices() {
        let opens =
            line[at..].starts_with("//") || c == '#' && takes_hash || c == '%' && !is_in_a_list(line, at);
        if opens && depth == 0 && starts_a_word {
            return &line[..at];
        }
        match c {
            '(' | '{' | '[' => depth += 1,
            ')' | '}' | ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        starts_a_word = c.is_whitespace();
    }
    line
}

fn is_in_a_list(line: &str, at: usize) -> bool {
    line[..at].trim_end().ends_with([',', ':', '='])
}
