//! Markdown → what it shows, cut into blocks.
//!
//! pulldown-cmark is asked three times, since each answer changes the text for the next: where the comments are,
//! what quotes and indents wrap the lines, and where the listings and headings are.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

use super::{Block, BlockKind, MOST_BLOCKS, Shown, blanked, latex, macros};
use crate::format::draft::lines::LineCounter;
use crate::format::{detect, table};

const FENCES: [&str; 2] = ["```", "~~~"];

/// Whether a text has what no format of ours has: a fence, a table's rule, a comment or an element for Mermaid.
pub(super) fn has_markup(text: &str) -> bool {
    // Large files of arcs have none of these signs, and are not split into lines for nothing.
    if memchr::memchr3(b'`', b'~', b'|', text.as_bytes()).is_none() && !text.contains('<') {
        return false;
    }
    let has_several_lines = text.trim().contains('\n');
    text.lines().map(|line| line.trim_start_matches(['>', ' '])).any(|line| {
        // With `|` or `*`, a line that starts like a fence is a regex.
        let opens_a_listing = is_a_fence(line) && !line.contains(['|', '*']);
        // In a label that Kleene wrote, a space never follows these signs.
        let has_a_comment = line.starts_with("<!--") || line.contains(" <!-- ");
        opens_a_listing
            || is_under_a_header(line)
            || has_several_lines && has_a_comment
            || mermaid_element(line).is_some()
    })
}

fn is_a_fence(line: &str) -> bool {
    FENCES.iter().any(|fence| line.trim_start().starts_with(fence))
}

fn is_under_a_header(line: &str) -> bool {
    line.contains('|') && line.contains('-') && table::is_rule(line)
}

pub(super) fn shown(document: &str) -> Shown {
    let uncommented = blanked(document, comments(document));
    // A row that is commented out leaves a blank line, which must not end its table.
    let is_commented_out: Vec<bool> = (document.lines().zip(uncommented.lines()))
        .map(|(before, after)| after.trim_matches(['>', ' ']).is_empty() && before != after)
        .collect();
    let (text, diagrams) = with_mermaid_elements_opened(&unwrapped(&uncommented));
    let text = macros::expanded(&latex::without_disabled_parts(&text));
    let Outline { mut listings, headings, fences } = outline(&text);
    listings.extend(diagrams);
    listings.sort_by_key(|listing| listing.start);

    let lines = Vec::from_iter(text.lines());
    let (mut blocks, mut done) = (Vec::new(), 0);
    for listing in listings {
        if listing.start < done || listing.end > lines.len() {
            continue;
        }
        blocks.extend(tables_and_environments(&lines, done..listing.start, &is_commented_out));
        // LaTeX or a table in a fence is found as if there were no fence.
        let inner = if detect::announces_itself(&lines[listing.clone()].join("\n")) {
            Vec::new()
        } else {
            tables_and_environments(&lines, listing.clone(), &is_commented_out)
        };
        done = listing.end;
        if inner.is_empty() {
            blocks.push(Block { lines: listing, kind: BlockKind::Listing });
        }
        blocks.extend(inner);
    }
    blocks.extend(tables_and_environments(&lines, done..lines.len(), &is_commented_out));
    Shown { text, blocks, headings, fences }
}

/// The bytes of each `<!-- … -->` that is not inside code.
fn comments(text: &str) -> Vec<Range<usize>> {
    let (mut comments, mut done) = (Vec::new(), 0);
    let (mut code, mut parses) = (code_from(text, 0), 1);
    while let Some(start) = text[done..].find("<!--").map(|at| done + at) {
        let next_code = code.get(code.partition_point(|range| range.end <= start));
        if let Some(range) = next_code.filter(|range| range.contains(&start)) {
            done = range.end;
            continue;
        }
        done = start + comment_length(&text[start..]);
        comments.push(start..done);
        // A fence in the comment may have led the parser astray, so it starts afresh.
        if text[start..done].lines().any(is_a_fence) && parses < MOST_BLOCKS {
            (code, parses) = (code_from(text, done), parses + 1);
        }
    }
    comments
}

/// The bytes of each fenced block and each span of code, from this place on.
fn code_from(text: &str, from: usize) -> Vec<Range<usize>> {
    let is_code = |event: &Event| {
        matches!(event, Event::Code(_) | Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_))))
    };
    let events = Parser::new(&text[from..]).into_offset_iter();
    events
        .filter(|(event, _)| is_code(event))
        .map(|(_, range)| from + range.start..from + range.end)
        .collect()
}

/// Mermaid's arrow is also the end of a comment. Whoever comments a diagram out means all of it, so an arrow
/// with more after it on a later line ends the comment only if no later line ends with one.
fn comment_length(text: &str) -> usize {
    let (mut at, mut first_arrow) = (0, None);
    for (index, line) in text.split_inclusive('\n').enumerate() {
        if index > 0 && first_arrow.is_some() && line.contains("<!--") {
            break;
        }
        if let Some(arrow) = line.find("-->") {
            if index == 0 {
                return arrow + "-->".len();
            } else if line.trim_end().ends_with("-->") {
                return at + line.trim_end().len();
            }
            first_arrow.get_or_insert(at + arrow + "-->".len());
        }
        at += line.len();
    }
    first_arrow.unwrap_or(text.len())
}

/// The text without the `>` of quotations, the indent of indented code, and lines that are only HTML tags.
/// Each of these would hide a table or a fence.
fn unwrapped(text: &str) -> String {
    let lines = Vec::from_iter(text.lines());
    let (mut quote_depth, mut is_indented) = (vec![0usize; lines.len()], vec![false; lines.len()]);
    let (mut is_html, mut counter) = (vec![false; lines.len()], LineCounter::new(text));
    let mut open_quotes = 0;
    for (event, range) in Parser::new(text).into_offset_iter() {
        match event {
            Event::Start(Tag::BlockQuote(_)) => {
                open_quotes += 1;
                // Nobody quotes deeper, and each depth is a pass over its lines.
                if open_quotes <= 8 {
                    quote_depth[lines_of(&mut counter, &range)].iter_mut().for_each(|depth| *depth += 1);
                }
            }
            Event::End(TagEnd::BlockQuote(_)) => open_quotes -= 1,
            Event::Start(Tag::CodeBlock(CodeBlockKind::Indented)) => {
                is_indented[lines_of(&mut counter, &range)].fill(true);
            }
            Event::Start(Tag::HtmlBlock) => is_html[lines_of(&mut counter, &range)].fill(true),
            _ => {}
        }
    }
    let mut shown = String::with_capacity(text.len());
    for (index, mut line) in lines.into_iter().enumerate() {
        for _ in 0..quote_depth[index] {
            let unquoted = line.trim_start().strip_prefix('>');
            line = unquoted.map_or(line, |rest| rest.strip_prefix(' ').unwrap_or(rest));
        }
        if is_indented[index] && is_a_fence(line) {
            line = line.trim_start();
        }
        if !(is_html[index] && is_a_wrapper(line)) {
            shown.push_str(line);
        }
        shown.push('\n');
    }
    shown
}

/// A line such as `<details>`, under which Markdown takes a fence for HTML. The ends of elements stay, for Mermaid's.
fn is_a_wrapper(line: &str) -> bool {
    let line = line.trim();
    let opens =
        ["<details", "<summary", "<center", "<div", "<p>", "<p "].iter().any(|tag| line.starts_with(tag));
    opens && line.ends_with('>') && mermaid_element(line).is_none()
}

/// The lines, counted from 0, that some bytes are on.
fn lines_of(counter: &mut LineCounter, bytes: &Range<usize>) -> Range<usize> {
    let first = counter.line_of(bytes.start) - 1;
    first..counter.line_of(bytes.end.saturating_sub(1).max(bytes.start))
}

/// The first tag such as `<div class="mermaid">`, as its bytes, and the tag that closes it.
fn mermaid_element(text: &str) -> Option<(Range<usize>, &'static str)> {
    text.match_indices('<').find_map(|(start, _)| {
        let closing = match text[start..].get(..5)? {
            "<div " => "</div>",
            "<pre " => "</pre>",
            _ => return None,
        };
        let (tag, _) = text[start + 1..].split_once(['>', '<'])?;
        let is_mermaid = tag.split(['"', '\'', '=', ' ']).any(|word| word == "mermaid");
        is_mermaid.then_some((start..start + tag.len() + 2, closing))
    })
}

/// The text with each element for Mermaid replaced by its content, and the lines of those diagrams.
fn with_mermaid_elements_opened(mut text: &str) -> (String, Vec<Range<usize>>) {
    let (mut shown, mut bytes) = (String::new(), Vec::new());
    while let Some((tag, closing)) = mermaid_element(text) {
        let (content, rest) = text[tag.end..].split_once(closing).unwrap_or((&text[tag.end..], ""));
        shown += &blanked(&text[..tag.end], [tag]);
        let start = shown.len() + (content.len() - content.trim_start().len());
        // An entity for a line end would move every later line.
        shown += &html_escape::decode_html_entities(&content.replace("&#10;", " "));
        bytes.push(start.min(shown.len())..shown.trim_end().len().max(start.min(shown.len())));
        text = rest;
    }
    shown += text;
    let mut counter = LineCounter::new(&shown);
    let diagrams = bytes.iter().map(|bytes| lines_of(&mut counter, bytes)).collect();
    (shown, diagrams)
}

#[derive(Default)]
struct Outline {
    /// The lines between each pair of fences.
    listings: Vec<Range<usize>>,
    headings: Vec<usize>,
    fences: Vec<usize>,
}

fn outline(text: &str) -> Outline {
    let lines = Vec::from_iter(text.lines());
    let (mut outline, mut counter) = (Outline::default(), LineCounter::new(text));
    for (event, range) in Parser::new(text).into_offset_iter() {
        match event {
            Event::Start(Tag::Heading { .. }) => outline.headings.push(lines_of(&mut counter, &range).start),
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_))) => {
                let Range { start, mut end } = lines_of(&mut counter, &range);
                outline.fences.push(start);
                // The end of the document closes a fence too.
                if end > start + 1 && is_a_fence(lines[end - 1]) {
                    end -= 1;
                    outline.fences.push(end);
                }
                outline.listings.push(start + 1..end);
            }
            _ => {}
        }
    }
    outline
}

/// Tables are found by the rule under their heading. pulldown-cmark would drop one whose rule has a column too few,
/// and end one at a comment, and people write both.
fn tables_and_environments(lines: &[&str], range: Range<usize>, is_commented_out: &[bool]) -> Vec<Block> {
    let (lines, mut at, mut blocks) = (&lines[..range.end], range.start, Vec::new());
    let is_a_row = |line: usize| {
        lines[line].contains('|')
            || lines[line].trim().starts_with('+')
            || is_commented_out.get(line) == Some(&true)
    };
    while at < lines.len() {
        let block = if let Some(environment) = latex::environment_at(lines, at) {
            environment
        } else if lines[at].contains('|') && lines.get(at + 1).is_some_and(|line| is_under_a_header(line)) {
            let end = (at + 1..lines.len()).find(|&line| !is_a_row(line)).unwrap_or(lines.len());
            Block { lines: at..end, kind: BlockKind::Table }
        } else {
            at += 1;
            continue;
        };
        at = block.lines.end;
        blocks.push(block);
    }
    blocks
}
