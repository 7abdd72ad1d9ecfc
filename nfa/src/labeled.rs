//! Automata whose arcs read whole regexes, as files hold them.

use std::collections::HashMap;

use indexmap::IndexMap;

use crate::construct::{Construction, Constructor};
use crate::syntax::{Node, Regex};
use crate::{Alphabet, Error, Limits, Nfa, StateId, Stats, Symbol, SymbolId, label};

/// An automaton in which some arcs read a regex, or several letters in a row.
///
/// This is how a file describes one. `kleene_gnfa::Gnfa` is the type that removes its states.
#[derive(Clone, Debug)]
pub struct LabeledAutomaton {
    plain: Nfa,
    labeled: Vec<(StateId, Regex, StateId)>,
}

impl LabeledAutomaton {
    /// The alphabet of `plain` must hold every symbol that the regexes mention.
    #[doc(hidden)]
    pub fn new(plain: Nfa, mut labeled: Vec<(StateId, Regex, StateId)>) -> LabeledAutomaton {
        labeled.sort_by_key(|&(from, ..)| from);
        LabeledAutomaton { plain, labeled }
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
    pub fn to_nfa(&self, alphabet: &Alphabet, limits: Limits) -> Result<Nfa, Error> {
        let plain = self.plain.with_alphabet(alphabet, limits)?;
        let alphabet = plain.alphabet();
        let constructor = Constructor::new().construction(Construction::Inductive).limits(limits);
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
                let piece = constructor.build(regex, alphabet, &mut crate::Steps::up_to(0))?;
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
        Arcs { nfa: &automaton.plain, labeled: &automaton.labeled }
    }
}

impl<'a> Arcs<'a> {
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
