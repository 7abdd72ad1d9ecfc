//! What a JFLAP file shows beside its automaton. None of it changes the language.

use std::collections::HashMap;
use std::sync::Arc;

use super::names::Position;
use crate::syntax::CharSet;
use crate::{Description, LabeledAutomaton, Nfa, StateId, Symbol};

/// Like positions, these go wherever the states keep their ids.
#[derive(Clone, Debug, Default)]
pub(crate) struct Annotations {
    /// Each text, with the place of its corner.
    pub notes: Vec<(String, Position)>,
    /// The words that stand under a state.
    pub state_labels: HashMap<StateId, String>,
    /// The arcs that were written as a range. The alphabet cannot tell, since other arcs split its classes.
    pub ranges: Vec<(StateId, CharSet, StateId)>,
}

impl Annotations {
    /// The automaton with these annotations, and with its states where `place` has their names.
    pub fn attached_to(
        self,
        automaton: Description,
        place: impl Fn(&str) -> Option<Position>,
    ) -> Description {
        let (mut plain, labeled) = match automaton {
            Description::Regex(_) => return automaton,
            Description::Nfa(nfa) => (nfa, Vec::new()),
            Description::Labeled(automaton) => automaton.into_parts(),
        };
        plain.names.annotations = Some(Arc::new(self));
        let plain = plain.with_positions(place);
        if labeled.is_empty() { plain.into() } else { LabeledAutomaton::from_checked(plain, labeled).into() }
    }
}

/// The characters on all the arcs from one state to another.
pub(crate) fn characters_between(nfa: &Nfa, from: StateId, to: StateId) -> CharSet {
    let mut ranges = Vec::new();
    for arc in nfa.transitions(from).iter().filter(|arc| arc.target() == to) {
        if let Some(Symbol::Chars(set)) = arc.symbol().map(|id| nfa.alphabet().symbol(id)) {
            ranges.extend(set.ranges());
        }
    }
    ranges.into_iter().collect()
}
