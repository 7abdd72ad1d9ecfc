//! Guesses whether the `.` that ends a rule ends a sentence, or is a terminal as in `N -> 0.`.

use crate::format::draft::Draft;
use crate::format::draft::quoting;

/// Takes the full stops off the ends of the rules, if the last rule has one and no `.` stands anywhere else.
/// Either reading gets a warning. Each rule is its line and its right side.
pub(super) fn settle(mut rules: Vec<(usize, &mut String)>, draft: &mut Draft) {
    let Some(&(line, _)) = rules.iter().find(|(_, right)| without_full_stop(right).is_some()) else { return };
    let is_a_terminal =
        rules.iter().any(|(_, right)| has_a_bare_dot(without_full_stop(right).unwrap_or(right)));
    let ends_the_last = rules.last().is_some_and(|(_, right)| without_full_stop(right).is_some());
    if is_a_terminal || !ends_the_last {
        return draft.warn(|_| {
            format!("line {line}: the full stop is read as a terminal; if it ends a sentence, take it out")
        });
    }
    draft.warn(|_| {
        format!("line {line}: the full stop is taken to end a sentence; if it is a terminal, write \".\"")
    });
    for (_, right) in &mut rules {
        right.truncate(without_full_stop(right).map_or(right.len(), str::len));
    }
}

/// A dot that is a whole choice is no full stop.
fn without_full_stop(right: &str) -> Option<&str> {
    let rest = right.trim_end().strip_suffix('.')?.trim_end();
    (!rest.is_empty() && !rest.ends_with('|')).then_some(rest)
}

fn has_a_bare_dot(right: &str) -> bool {
    quoting::tokens(right, |c| c == '.').next().is_none_or(|(_, first)| first.len() < right.len())
        && !right.is_empty()
}
