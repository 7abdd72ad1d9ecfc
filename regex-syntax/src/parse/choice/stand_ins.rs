//! What people type for a sign that their keyboard lacks. It counts only where the given alphabet cannot spell it.

use crate::parse::parts::Part;
use crate::parse::textbook::{self, Dialect, StandIn};
use crate::{CharSet, Node, Regex, epsilon};

/// Signs of mathematics that look just like those of a regex.
pub(super) const TWINS: [StandIn; 4] = [("∑", 'Σ'), ("⋆", '*'), ("⋃", '∪'), ("⋂", '∩')];

/// The stand-ins in a text. There are none if no alphabet is given.
pub(super) fn find(text: &str, letters: &CharSet, parts: &[Part]) -> Vec<StandIn> {
    if letters.is_empty() {
        return Vec::new();
    }
    beyond(text, letters, parts)
}

/// The stand-ins in a text that these letters cannot spell.
pub(super) fn beyond(text: &str, letters: &CharSet, parts: &[Part]) -> Vec<StandIn> {
    let mut possible: Vec<StandIn> = epsilon::stand_ins().map(|spelling| (spelling, 'ε')).collect();
    possible.extend([("U", '∪'), ("Ø", '∅')]);
    possible.extend(TWINS);
    if has_operators_in_square_brackets(text, letters) {
        possible.extend([("[", '('), ("]", ')')]);
    }
    possible
        .retain(|(spelling, _)| text.contains(spelling) && !spelling.chars().all(|c| letters.contains(c)));
    // `epsilon` must be tried before `eps`, and that before `e`.
    possible.sort_by_key(|(spelling, _)| std::cmp::Reverse(spelling.len()));
    textbook::stand_ins_used(text, Dialect { parts, ..Dialect::new(letters, &possible) })
}

/// `[01]` is a class, but as a class `[0+1]` would have a member that is no symbol.
fn has_operators_in_square_brackets(text: &str, letters: &CharSet) -> bool {
    let mut insides = text.split('[').skip(1).map(|rest| rest.split(']').next().unwrap_or(rest));
    insides.any(|inside| inside.chars().any(|c| "()+|∪U*".contains(c) && !letters.contains(c)))
}

/// Whether every character that a regex mentions is in the alphabet.
pub(super) fn stays_within(regex: &Regex, letters: &CharSet) -> bool {
    regex.nodes().all(|(_, node)| match node {
        Node::Char(c) => letters.contains(*c),
        Node::Class(set) => set.is_subset(letters),
        _ => true,
    })
}
