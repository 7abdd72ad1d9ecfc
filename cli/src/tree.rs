//! A syntax tree, drawn with box characters.

use kleene_gnfa::nfa::diagram::Diagram;
use kleene_gnfa::syntax::Regex;

/// Below this depth a line gives its depth as a number, or a deep tree would take quadratic room.
const DEEPEST_INDENT: usize = 40;

/// A syntax tree as lines of text.
pub fn tree_lines<'a>(regex: &'a Regex, diagram: &'a Diagram) -> impl Iterator<Item = String> + 'a {
    let labels: Vec<&str> = diagram.labels().collect();
    let mut pending = vec![(regex.root(), 0usize, true)];
    // For each level above the current node, whether more of its operands are to come.
    let mut has_more: Vec<bool> = Vec::new();
    std::iter::from_fn(move || {
        let (id, depth, is_last) = pending.pop()?;
        has_more.truncate(depth.saturating_sub(1));
        let indent: String =
            has_more.iter().take(DEEPEST_INDENT).map(|&more| if more { "│  " } else { "   " }).collect();
        let number = if depth > DEEPEST_INDENT + 1 { format!("(depth {depth}) ") } else { String::new() };
        let branch = if depth == 0 {
            ""
        } else if is_last {
            "└─ "
        } else {
            "├─ "
        };
        has_more.extend((depth > 0).then_some(!is_last));
        pending.extend(
            regex
                .node(id)
                .children()
                .iter()
                .rev()
                .enumerate()
                .map(|(place, &child)| (child, depth + 1, place == 0)),
        );
        Some(format!("{indent}{number}{branch}{}", labels[id.index()]))
    })
}
