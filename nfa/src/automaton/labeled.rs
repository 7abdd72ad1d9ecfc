//! Automata whose arcs read whole regexes, as files hold them.

use crate::internal::inductive_nfa;
use crate::syntax::{Node, Regex};
use crate::{Alphabet, Error, Limits, Nfa, StateId, Stats, Symbol};

/// An automaton in which some arcs read a regex, or several letters in a row.
///
/// This is how a file describes one. `kleene_gnfa::Gnfa` is the type that removes its states.
#[derive(Clone, Debug)]
pub struct LabeledAutomaton {
    plain: Nfa,
    labeled: Vec<(StateId, Regex, StateId)>,
}

impl LabeledAutomaton {
    /// The states and arcs of `plain`, and more arcs, each as its source, regex and target.
    ///
    /// # Errors
    /// If an arc has a state or a symbol that `plain` lacks, or a regex with lookaround or an anchor.
    pub fn new(plain: Nfa, labeled: Vec<(StateId, Regex, StateId)>) -> Result<LabeledAutomaton, Error> {
        for (from, regex, to) in &labeled {
            if from.max(to).index() >= plain.state_count() {
                return Err(Error::Invalid(format!("there is no state with the id {}", from.max(to))));
            } else if regex.has_assertions() {
                return Err(Error::Assertion);
            }
        }
        let leaves = labeled.iter().flat_map(|(_, regex, _)| regex.nodes());
        let mentioned: Alphabet = leaves.filter_map(|(_, node)| Symbol::of_leaf(node)).collect();
        for (_, symbol) in mentioned.iter() {
            plain.alphabet().require(symbol)?;
        }
        let plain = plain.with_alphabet(&plain.alphabet().refined_by(&mentioned), Limits::default())?;
        Ok(LabeledAutomaton::from_checked(plain, labeled))
    }

    /// The alphabet of `plain` must hold every symbol that the regexes mention.
    pub(crate) fn from_checked(plain: Nfa, mut labeled: Vec<(StateId, Regex, StateId)>) -> LabeledAutomaton {
        labeled.sort_by_key(|&(from, ..)| from);
        LabeledAutomaton { plain, labeled }
    }

    #[cfg(feature = "layout")]
    pub(crate) fn into_parts(self) -> (Nfa, Vec<(StateId, Regex, StateId)>) {
        (self.plain, self.labeled)
    }

    /// The states, and the arcs that read one symbol or ε.
    pub fn plain_part(&self) -> &Nfa {
        &self.plain
    }

    /// The other arcs, each as its source, regex and target.
    pub fn labeled_transitions(&self) -> &[(StateId, Regex, StateId)] {
        &self.labeled
    }

    /// The automaton's size.
    pub fn stats(&self) -> Stats {
        let plain = self.plain.stats();
        let deterministic = plain.deterministic && self.labeled.is_empty();
        Stats { transitions: plain.transitions + self.labeled.len() as u64, deterministic, ..plain }
    }

    /// An NFA with the same language over this alphabet. The old states keep their ids and names.
    ///
    /// # Errors
    /// If an arc reads a symbol that the alphabet lacks, or a limit is reached.
    pub fn to_nfa(&self, alphabet: &Alphabet, limits: Limits) -> Result<Nfa, Error> {
        let plain = self.plain.with_alphabet(alphabet, limits)?;
        let alphabet = plain.alphabet();
        let mut builder = plain.to_builder();
        for (from, regex, to) in &self.labeled {
            if let Some(symbols) = symbols_in_a_row(regex) {
                let mut here = *from;
                for (place, symbol) in symbols.iter().enumerate() {
                    let next = if place + 1 == symbols.len() { *to } else { builder.add_state() };
                    alphabet
                        .require(symbol)?
                        .into_iter()
                        .for_each(|id| builder.add_transition(here, id, next));
                    here = next;
                }
            } else {
                let piece = inductive_nfa(regex, alphabet, limits)?;
                let moved = builder.append(&piece);
                builder.add_epsilon(*from, moved(piece.starts[0]));
                piece.accepting_states().for_each(|state| builder.add_epsilon(moved(state), *to));
            }
            builder.check(limits)?;
        }
        builder.names = plain.names.extended(plain.state_count(), builder.state_count(), "t");
        Ok(builder.build())
    }
}

fn symbols_in_a_row(regex: &Regex) -> Option<Vec<Symbol>> {
    regex
        .nodes()
        .filter(|(_, node)| !matches!(node, Node::Concat(_)))
        .map(|(_, node)| Symbol::of_leaf(node))
        .collect()
}
