//! The arcs of a plain or a labeled automaton, with parallel ones merged into one label.

use std::collections::HashMap;

use indexmap::IndexMap;

use crate::alphabet::label;
use crate::syntax::Regex;
use crate::{LabeledAutomaton, Nfa, StateId, Symbol, SymbolId};

/// A plain or a labeled automaton, for the code that writes or draws either.
#[derive(Clone, Copy)]
pub(crate) struct Arcs<'a> {
    pub nfa: &'a Nfa,
    pub labeled: &'a [(StateId, Regex, StateId)],
}

impl<'a> From<&'a Nfa> for Arcs<'a> {
    fn from(nfa: &'a Nfa) -> Self {
        Arcs { nfa, labeled: &[] }
    }
}

impl<'a> From<&'a LabeledAutomaton> for Arcs<'a> {
    fn from(automaton: &'a LabeledAutomaton) -> Self {
        Arcs { nfa: automaton.plain_part(), labeled: automaton.labeled_transitions() }
    }
}

impl<'a> Arcs<'a> {
    /// A regex has none.
    #[cfg(feature = "layout")]
    pub fn of(description: &'a crate::Description) -> Option<Arcs<'a>> {
        match description {
            crate::Description::Regex(_) => None,
            crate::Description::Nfa(nfa) => Some(nfa.into()),
            crate::Description::Labeled(automaton) => Some(automaton.into()),
        }
    }

    pub fn labels(self, spell: fn(&Symbol) -> String) -> Labels<'a> {
        Labels { automaton: self, spell, known: HashMap::default() }
    }
}

/// Merges parallel arcs into one label.
pub(crate) struct Labels<'a> {
    automaton: Arcs<'a>,
    spell: fn(&Symbol) -> String,
    /// A large automaton has few distinct labels.
    known: HashMap<Vec<Option<SymbolId>>, String, foldhash::fast::RandomState>,
}

impl Labels<'_> {
    /// Each target of a state, with the label for all the arcs that lead there, in the order of their symbols.
    pub fn out_of(&mut self, from: StateId) -> Vec<(StateId, String)> {
        let Arcs { nfa, labeled } = self.automaton;
        let mut by_target: IndexMap<StateId, (Vec<_>, Vec<String>), foldhash::fast::RandomState> =
            IndexMap::default();
        nfa.transitions(from)
            .iter()
            .for_each(|arc| by_target.entry(arc.target).or_default().0.push(arc.symbol()));
        let first = labeled.partition_point(|(source, ..)| *source < from);
        for (_, regex, to) in labeled[first..].iter().take_while(|(source, ..)| *source == from) {
            by_target.entry(*to).or_default().1.push(label::regex_piece(regex, nfa.alphabet()));
        }
        let mut text = |(symbols, mut pieces): (Vec<Option<SymbolId>>, Vec<String>)| {
            let listed = self.known.entry(symbols).or_insert_with_key(|symbols| {
                label::list(symbols.iter().map(|id| id.map(|id| nfa.alphabet().symbol(id))), self.spell)
                    .join(", ")
            });
            if !listed.is_empty() {
                pieces.insert(0, listed.clone());
            }
            pieces.join(", ")
        };
        by_target.into_iter().map(|(to, arcs)| (to, text(arcs))).collect()
    }
}
