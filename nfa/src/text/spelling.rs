//! Names as people order them, and as they mistype them.

use std::cmp::Ordering;

/// Orders `q2` before `q10`.
pub(crate) fn natural_order(left: &str, right: &str) -> Ordering {
    fn key(name: &str) -> (&str, usize, &str) {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        (stem, name.len(), name)
    }
    key(left).cmp(&key(right))
}

/// The end of a message about an unknown name: the known one that it is most likely a slip for, if any is like it.
pub fn did_you_mean(typed: &str, known: impl IntoIterator<Item = String>) -> String {
    let letters = |name: &str| name.to_lowercase().chars().take(64).collect::<Vec<char>>();
    let typed = letters(typed);
    let if_alike = |name: String| {
        let spelling = letters(&name);
        let distance = strsim::generic_levenshtein(&typed, &spelling);
        (distance < typed.len().max(spelling.len()).max(2)).then_some((distance, name))
    };
    let nearest = known.into_iter().take(10_000).filter_map(if_alike).min_by_key(|&(distance, _)| distance);
    nearest.map(|(_, name)| format!("; did you mean {name}?")).unwrap_or_default()
}
