//! Any of the ways to describe a regular language.

use crate::syntax::{Node, Regex};
use crate::{Alphabet, LabeledAutomaton, Nfa};

/// A regular language, in the form that it was given in. `kleene_dfa::compile` turns any of them into an NFA.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Description {
    /// A regex.
    Regex(Regex),
    /// An automaton whose arcs each read one symbol or ε. It may happen to be deterministic.
    Nfa(Nfa),
    /// An automaton in which some arcs read more.
    Labeled(LabeledAutomaton),
}

impl Description {
    /// The symbols that the description declares or mentions.
    pub fn alphabet(&self) -> Alphabet {
        match self {
            Description::Regex(regex) => Alphabet::of(regex),
            Description::Nfa(nfa) => nfa.alphabet().clone(),
            Description::Labeled(automaton) => automaton.plain_part().alphabet().clone(),
        }
    }

    /// Whether it has `Σ`, so that its language depends on the alphabet.
    pub fn has_any_symbol(&self) -> bool {
        let has_one = |regex: &Regex| regex.nodes().any(|(_, node)| *node == Node::AnySymbol);
        match self {
            Description::Regex(regex) => has_one(regex),
            Description::Nfa(_) => false,
            Description::Labeled(automaton) => {
                automaton.labeled_transitions().iter().any(|(_, regex, _)| has_one(regex))
            }
        }
    }
}

impl From<Regex> for Description {
    fn from(regex: Regex) -> Self {
        Description::Regex(regex)
    }
}

impl From<Nfa> for Description {
    fn from(nfa: Nfa) -> Self {
        Description::Nfa(nfa)
    }
}

impl From<LabeledAutomaton> for Description {
    fn from(automaton: LabeledAutomaton) -> Self {
        Description::Labeled(automaton)
    }
}
