//! LaTeX → what it shows, cut into blocks, with every line where it was.

use std::ops::Range;

use super::{Block, BlockKind, Shown, blanked, macros};

const ENVIRONMENTS: [(&str, BlockKind); 3] =
    [("tikzpicture", BlockKind::Picture), ("tabular", BlockKind::Table), ("array", BlockKind::Table)];

/// The line of symbols that Kleene adds to its own pictures. It is a comment only to LaTeX.
const OUR_ALPHABET: &str = "% alphabet:";

/// In a label or in JSON, the backslash would be doubled.
pub(super) fn has_an_environment(text: &str) -> bool {
    text.contains(r"\begin{") && !text.contains(r"\\begin{")
}

/// Markdown may have LaTeX in it, but does not open with a preamble or with one of its comments.
pub(super) fn opens_a_document(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with('%')
        || [r"\documentclass", r"\begin{document}", r"\usepackage"]
            .iter()
            .any(|opening| text.starts_with(opening))
}

pub(super) fn shown(document: &str) -> Shown {
    let mut uncommented = String::with_capacity(document.len());
    for line in document.lines() {
        uncommented += if line.trim_start().starts_with(OUR_ALPHABET) { line } else { code(line) };
        uncommented.push('\n');
    }
    let text = macros::expanded(&without_disabled_parts(&uncommented));
    let lines = Vec::from_iter(text.lines());
    let (mut blocks, mut headings, mut at) = (Vec::new(), Vec::new(), 0);
    while at < lines.len() {
        if let Some(block) = environment_at(&lines, at) {
            at = block.lines.end;
            blocks.push(block);
        } else {
            if lines[at].contains("section{") || lines[at].contains("section*{") {
                headings.push(at);
            }
            at += 1;
        }
    }
    Shown { text, blocks, headings, fences: Vec::new() }
}

/// A line up to its comment.
fn code(line: &str) -> &str {
    let is_escaped = |at: usize| (at - line[..at].trim_end_matches('\\').len()) % 2 == 1;
    line.match_indices('%').find(|&(at, _)| !is_escaped(at)).map_or(line, |(at, _)| &line[..at])
}

pub(in crate::format) fn without_comments(text: &str) -> String {
    text.lines().flat_map(|line| [code(line), "\n"]).collect()
}

/// The command that a text starts with, without its backslash, and the rest.
pub(in crate::format) fn command(text: &str) -> Option<(&str, &str)> {
    let name = text.trim_start().strip_prefix('\\')?;
    Some(name.split_at(name.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(name.len())))
}

/// The text without what LaTeX passes over: the `comment` environment, `\iffalse`, and all after the document's end.
pub(super) fn without_disabled_parts(text: &str) -> String {
    let (mut parts, mut done): (Vec<Range<usize>>, usize) = (Vec::new(), 0);
    while let Some(start) = text[done..].find('\\').map(|at| done + at) {
        let rest = &text[start..];
        let length = if rest.starts_with(r"\begin{comment}") {
            rest.find(r"\end{comment}").map_or(rest.len(), |at| at + r"\end{comment}".len())
        } else if command(rest).is_some_and(|(name, _)| name == "iffalse") {
            false_branch_length(rest)
        } else if rest.starts_with(r"\end{document}") && !text.contains("```") {
            // Notes may quote several documents, each in its fence.
            rest.len()
        } else {
            done = start + rest.chars().take(2).map(char::len_utf8).sum::<usize>();
            continue;
        };
        done = start + length;
        parts.push(start..done);
        if text[..done].ends_with(r"\else") {
            // The branch after `\else` shows, and its `\fi` does not.
            let end = done + false_branch_length_from(&text[done..], 1);
            if text[..end].ends_with(r"\fi") {
                parts.push(end - r"\fi".len()..end);
                done = end;
            }
        }
    }
    blanked(text, parts)
}

fn false_branch_length(text: &str) -> usize {
    false_branch_length_from(text, 0)
}

/// Up to the `\fi` or `\else` that belongs to the outermost condition, with `open` conditions already open.
fn false_branch_length_from(text: &str, mut open: usize) -> usize {
    for (at, _) in text.match_indices('\\') {
        let Some((name, rest)) = command(&text[at..]) else { continue };
        match name {
            "fi" | "else" if open == 1 => return text.len() - rest.len(),
            "fi" => open = open.saturating_sub(1),
            // These two are a sign and a macro, with no `\fi`.
            "iff" | "ifthenelse" => {}
            _ if name.starts_with("if") => open += 1,
            _ => {}
        }
    }
    text.len()
}

/// The picture or the table that starts on this line.
pub(super) fn environment_at(lines: &[&str], at: usize) -> Option<Block> {
    let line = code(lines[at]);
    if !line.contains(r"\begin{") {
        return None;
    }
    let (name, kind) =
        ENVIRONMENTS.into_iter().find(|(name, _)| line.contains(&format!(r"\begin{{{name}}}")))?;
    let closing = format!(r"\end{{{name}}}");
    let last = (at..lines.len()).find(|&line| code(lines[line]).contains(&closing));
    Some(Block { lines: at..last.map_or(lines.len(), |last| last + 1), kind })
}

/// A block's environment, without what stands before and after it on its first and last line.
pub(super) fn environment_alone(text: String) -> String {
    let starts = ENVIRONMENTS.into_iter().filter_map(|(name, _)| {
        Some((text.find(&format!(r"\begin{{{name}}}"))?, format!(r"\end{{{name}}}")))
    });
    let Some((start, closing)) = starts.min() else { return text };
    let end = text[start..].rfind(&closing).map_or(text.len(), |at| start + at + closing.len());
    blanked(&text[..end], std::iter::once(0..start))
}
