//! Whether an answer is of the kind that was asked for.

use kleene_nfa::syntax::{Node, Regex};
use kleene_nfa::{Alphabet, Description, Nfa, StateId};

use crate::Dfa;

/// A kind of answer that a question asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
pub enum Requirement {
    /// A regex.
    Regex,
    /// An automaton whose arcs each read one symbol or ε.
    Nfa,
    /// A DFA. It may leave out its dead state.
    Dfa,
    /// A DFA with no more states than it needs, with or without a dead state.
    Minimal,
    /// A DFA with an arc from every state on every symbol of the solution.
    Complete,
}

crate::syntax::name_options!(Requirement, "requirement", {
    Dfa: "dfa",
    Nfa: "nfa",
    Regex: "regex",
    Minimal: "minimal",
    Complete: "complete",
});

impl Requirement {
    pub(super) fn is_for_a_dfa(self) -> bool {
        matches!(self, Requirement::Dfa | Requirement::Minimal | Requirement::Complete)
    }

    /// What breaks the requirement. `nfa` is the compiled answer.
    pub(super) fn breach(self, answer: &Description, nfa: &Nfa, alphabet: &Alphabet) -> Option<String> {
        match (self, answer) {
            (Requirement::Regex, Description::Regex(regex)) => regex
                .has_boolean_operators()
                .then(|| "this has ∩ or ¬, and a plain regex was asked for".to_owned()),
            (Requirement::Regex, _) => Some("this is an automaton, and a regex was asked for".to_owned()),
            (_, Description::Regex(_)) => Some("this is a regex, and an automaton was asked for".to_owned()),
            (_, Description::Labeled(automaton)) => {
                automaton.labeled_transitions().first().map(|(from, regex, to)| {
                    format!(
                        "the arc {} → {} reads {regex}, which is not one symbol",
                        nfa.state_name(*from),
                        nfa.state_name(*to)
                    )
                })
            }
            (Requirement::Nfa, _) => None,
            (Requirement::Dfa, _) => nfa.nondeterminism(),
            (Requirement::Minimal, _) => nfa.nondeterminism().or_else(|| spare_states(nfa)),
            (Requirement::Complete, _) => nfa.nondeterminism().or_else(|| missing_arc(nfa, alphabet)),
        }
    }
}

pub(super) fn too_many_states(answer: &Description, most: usize) -> Option<String> {
    let count = match answer {
        Description::Nfa(nfa) => nfa.state_count(),
        Description::Labeled(automaton) => {
            let states = automaton.plain_part();
            let arcs = automaton.labeled_transitions();
            if let Some((from, regex, to)) = arcs.iter().find(|(_, regex, _)| !is_a_choice_of_symbols(regex))
            {
                let (from, to) = (states.state_name(*from), states.state_name(*to));
                return Some(format!(
                    "the arc {from} → {to} reads {regex}, and where states are counted an arc reads one symbol"
                ));
            }
            states.state_count()
        }
        _ => return Some("this is a regex, and an automaton was asked for".to_owned()),
    };
    (count > most).then(|| format!("it has {count} states, and at most {most} are allowed"))
}

/// Such a label is short for parallel arcs, and so hides no state.
fn is_a_choice_of_symbols(label: &Regex) -> bool {
    label.nodes().all(|(_, node)| match node {
        Node::Repeat { max, .. } => max.is_some_and(|max| max <= 1),
        Node::Concat(_) | Node::Look(..) | Node::Anchor(_) | Node::Intersection(_) | Node::Complement(_) => {
            false
        }
        _ => true,
    })
}

/// Lookaround does the work of `∩` and `¬`. A `^` and a `$` at the two ends do nothing, so they may stay.
pub(super) fn assertion(regex: &Regex) -> Option<String> {
    if !regex.has_assertions() {
        return None;
    }
    let what = if regex.nodes().any(|(_, node)| matches!(node, Node::Look(..))) {
        "lookaround"
    } else if regex.without_end_anchors().has_assertions() {
        "an anchor inside it"
    } else {
        return None;
    };
    Some(format!("this has {what}, and a plain regex was asked for"))
}

fn missing_arc(nfa: &Nfa, alphabet: &Alphabet) -> Option<String> {
    let gap = |state: StateId| {
        let mut required = nfa.alphabet().iter().filter(|(_, symbol)| {
            alphabet.is_empty() || symbol.letters().take(1).any(|letter| alphabet.id_of(&letter).is_some())
        });
        let (_, symbol) = required.find(|&(id, _)| nfa.targets(state, Some(id)).next().is_none())?;
        Some(format!("{} has no arc on {symbol}", nfa.state_name(state)))
    };
    nfa.states().find_map(gap)
}

fn spare_states(nfa: &Nfa) -> Option<String> {
    let dfa = Dfa::from_deterministic(nfa)?;
    if let Some(&state) = dfa.unreachable_states().first() {
        return Some(format!("{} cannot be reached", dfa.state_name(state)));
    }
    // Walk it beside its minimal DFA: two states that meet the same state there are equivalent.
    let minimal = dfa.minimize();
    let mut met: Vec<Option<StateId>> = vec![None; minimal.state_count()];
    let mut pending = std::collections::VecDeque::from_iter(dfa.start().zip(minimal.start()));
    while let Some((state, image)) = pending.pop_front() {
        match met[image.index()].replace(state) {
            Some(other) if other != state => {
                let (a, b) = (dfa.state_name(other), dfa.state_name(state));
                return Some(format!("{a} and {b} accept the same words, so they can be merged"));
            }
            Some(_) => {}
            None => pending.extend(
                nfa.transitions(state)
                    .iter()
                    .filter_map(|arc| Some((arc.target(), minimal.next(image, arc.symbol()?)?))),
            ),
        }
    }
    None
}
