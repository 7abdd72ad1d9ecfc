//! Labels such as `[a-z]`, after which JFLAP skips λ-moves.
//!
//! Its usual way to run a word, "step with closure", follows λ-moves from the start and after each plain label.
//! After a label with `[` in it, it does not. Only "step by state" follows them everywhere, as Kleene does.

use crate::automaton::annotations::{Annotations, characters_between};
use crate::format::draft::shortened;
use crate::syntax::{CharSet, Note};
use crate::{Nfa, StateId};

/// Whether a λ-move after this range leads somewhere that its characters do not also lead directly.
pub(super) fn needs_a_lambda(nfa: &Nfa, (from, range, to): &(StateId, CharSet, StateId)) -> bool {
    nfa.targets(*to, None).any(|next| !range.is_subset(&characters_between(nfa, *from, next)))
}

/// The warning for a file that depends on such a move.
pub(super) fn skipped_lambda(nfa: &Nfa, annotations: &Annotations) -> Option<Note> {
    let mut affected = annotations.ranges.iter().filter(|range| needs_a_lambda(nfa, range));
    let (from, range, to) = affected.next()?;
    let [from, to] = [from, to].map(|&state| shortened(&nfa.state_name(state)));
    let others = match affected.count() {
        0 => String::new(),
        count => format!(" (and after {count} more)"),
    };
    Some(Note::new(format!(
        "JFLAP skips the λ-moves out of {to} after the range {range} on the arc {from} → {to}{others}, \
         unless it steps by state; they are followed here, so JFLAP may reject a word that is accepted here"
    )))
}
