//! Automaton → what JFLAP can hold: one start at most, and on each arc λ, a word or a range.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap};

use super::ranges::needs_a_lambda;
use crate::automaton::annotations::characters_between;
use crate::automaton::arcs::Arcs;
use crate::format::Format;
use crate::format::draft::shortened;
use crate::format::writer::{LARGEST_CLASS, class_too_large};
use crate::syntax::{CharSet, Node, Note, Regex};
use crate::{Error, LabeledAutomaton, Limits, Nfa, StateId, Symbol};

pub(in crate::format) const NO_START_SAVED: &str =
    "there is no start state, so none is marked in the file; JFLAP runs no word until one is";

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Label {
    Lambda,
    Letter(char),
    Range(char, char),
    Word(String),
}

type LabeledArc = (StateId, Label, StateId);

/// The automaton's own states keep their ids.
pub(super) struct Fitted<'a> {
    pub nfa: Cow<'a, Nfa>,
    words: Vec<(StateId, String, StateId)>,
}

/// One of the choices of a regex that needs no state of its own.
enum Choice {
    Epsilon,
    Symbol(Symbol),
    Word(String),
}

/// The choices of a regex such as `ab ∪ c ∪ ε`, if it is no more than that.
fn choices(regex: &Regex) -> Option<Vec<Choice>> {
    let (mut choices, mut waiting) = (Vec::new(), vec![regex.root()]);
    while let Some(id) = waiting.pop() {
        match regex.node(id) {
            Node::Union(operands) => waiting.extend(operands.iter().rev()),
            Node::Epsilon => choices.push(Choice::Epsilon),
            Node::Concat(_) => choices.push(Choice::Word(word(&regex.subtree(id))?)),
            leaf => choices.push(Choice::Symbol(Symbol::of_leaf(leaf)?)),
        }
    }
    Some(choices)
}

/// JFLAP takes any label with `[` in it for a range, so that letter cannot be in a word.
fn word(regex: &Regex) -> Option<String> {
    let leaves = regex.nodes().filter(|(_, node)| !matches!(node, Node::Concat(_)));
    leaves
        .map(|(_, node)| match *node {
            Node::Char(letter) if letter != '[' => Some(letter),
            _ => None,
        })
        .collect()
}

impl<'a> Fitted<'a> {
    pub fn new(automaton: Arcs<'a>, limits: Limits) -> Result<Fitted<'a>, Error> {
        let alphabet = automaton.nfa.alphabet();
        if let Some((_, symbol)) = alphabet.iter().find(|(_, symbol)| matches!(symbol, Symbol::Named(_))) {
            return Err(Error::Unwritable(format!(
                "JFLAP reads single characters, and cannot hold the named symbol {symbol}"
            )));
        }
        let (mut nfa, mut words) = (Cow::Borrowed(automaton.nfa), Vec::new());
        if !automaton.labeled.is_empty() {
            let (mut builder, mut regexes) = (nfa.to_builder(), Vec::new());
            for &(from, ref regex, to) in automaton.labeled {
                let Some(choices) = choices(regex) else {
                    regexes.push((from, regex.clone(), to));
                    continue;
                };
                for choice in choices {
                    match choice {
                        Choice::Epsilon => builder.add_epsilon(from, to),
                        Choice::Symbol(symbol) => {
                            alphabet
                                .require(&symbol)?
                                .into_iter()
                                .for_each(|id| builder.add_transition(from, id, to));
                        }
                        Choice::Word(word) => words.push((from, word, to)),
                    }
                }
                builder.check(limits)?;
            }
            nfa = Cow::Owned(
                LabeledAutomaton::from_checked(builder.build(), regexes).to_nfa(alphabet, limits)?,
            );
        }
        if nfa.starts().len() > 1 {
            nfa = Cow::Owned(nfa.with_one_start().into_owned());
        }
        Ok(Fitted { nfa, words })
    }

    pub fn word_arcs(&self) -> Vec<(StateId, Regex, StateId)> {
        self.words.iter().map(|(from, word, to)| (*from, Regex::concat(word.chars()), *to)).collect()
    }

    /// Every arc of the file, by its source. No run depends on a λ-move after a range.
    pub fn arcs(&self, limits: Limits) -> Result<Vec<LabeledArc>, Error> {
        let nfa = &*self.nfa;
        let mut arcs = self.safe_ranges();
        let mut in_ranges: HashMap<(StateId, StateId), CharSet> = HashMap::new();
        for (from, label, to) in &arcs {
            if let Label::Range(low, high) = *label {
                let covered = in_ranges.entry((*from, *to)).or_default();
                *covered = covered.union(&(low..=high).into());
            }
        }
        // Alone, a bracket makes JFLAP fail, so it becomes a range of one.
        let mut brackets = BTreeSet::new();
        for (from, symbol, to) in nfa.arcs() {
            let Some(Symbol::Chars(set)) = symbol.map(|id| nfa.alphabet().symbol(id)) else {
                arcs.push((from, Label::Lambda, to));
                continue;
            };
            if set.contains('[') {
                self.add_with_closure(&mut brackets, from, to);
            }
            let rest = in_ranges.get(&(from, to)).map(|covered| set.difference(covered));
            let letters = rest.as_ref().unwrap_or(set);
            if letters.len() > LARGEST_CLASS {
                return Err(class_too_large(Format::Jff, letters.len()));
            }
            arcs.extend(letters.iter().filter(|&c| c != '[').map(|c| (from, Label::Letter(c), to)));
            limits.check_memory((arcs.len() + brackets.len()) * size_of::<LabeledArc>())?;
        }
        brackets.retain(|ends| !in_ranges.get(ends).is_some_and(|covered| covered.contains('[')));
        arcs.extend(brackets.into_iter().map(|(from, to)| (from, Label::Range('[', '['), to)));
        arcs.extend(self.words.iter().map(|(from, word, to)| (*from, Label::Word(word.clone()), *to)));
        arcs.sort_by_key(|&(from, ..)| from);
        Ok(arcs)
    }

    /// Of the ranges that the author wrote, those that the automaton still has and that JFLAP runs as they are meant.
    fn safe_ranges(&self) -> Vec<LabeledArc> {
        let nfa = &*self.nfa;
        let mut arcs = Vec::new();
        for &(from, ref written, to) in
            nfa.names.annotations.iter().flat_map(|annotations| &annotations.ranges)
        {
            if from.max(to).index() >= nfa.state_count() || nfa.targets(to, None).any(|next| next != to) {
                continue;
            }
            for range in written.intersection(&characters_between(nfa, from, to)).ranges() {
                let (low, high) = range.into_inner();
                // JFLAP counts in Java's characters, which have 16 bits.
                if low < high && high.len_utf16() == 1 {
                    arcs.push((from, Label::Range(low, high), to));
                }
            }
        }
        arcs
    }

    /// Adds an arc, and one to each state that λ-moves lead to from its target.
    fn add_with_closure(&self, arcs: &mut BTreeSet<(StateId, StateId)>, from: StateId, to: StateId) {
        let mut waiting = vec![to];
        while let Some(state) = waiting.pop() {
            if arcs.insert((from, state)) {
                waiting.extend(self.nfa.targets(state, None));
            }
        }
    }
}

/// How the file will differ from the drawing, though it has the same language.
pub(in crate::format) fn changes(automaton: Arcs) -> Vec<Note> {
    let nfa = automaton.nfa;
    let arc = |from: StateId, to: StateId| {
        format!("{} → {}", shortened(&nfa.state_name(from)), shortened(&nfa.state_name(to)))
    };
    let mut changes = Vec::new();
    match nfa.starts().len() {
        0 => changes.push(NO_START_SAVED.to_owned()),
        1 => {}
        count => changes.push(format!(
            "JFLAP has one start state, so a new one leads by λ to the {count} of the drawing"
        )),
    }
    for &(from, ref regex, to) in automaton.labeled {
        let outcome = match choices(regex) {
            Some(choices) if choices.len() == 1 => continue,
            Some(_) => "an arc for each choice",
            None => "several arcs, with states between them",
        };
        let label = shortened(&regex.to_string());
        changes.push(format!(
            "JFLAP cannot hold the label `{label}` on {}, so it became {outcome}",
            arc(from, to)
        ));
    }
    for &(from, ref range, to) in nfa.names.annotations.iter().flat_map(|annotations| &annotations.ranges) {
        if range.len() > 1 && nfa.targets(to, None).any(|next| next != to) {
            changes.push(format!(
                "JFLAP skips λ-moves after a range, so {range} on {} became an arc for each character",
                arc(from, to)
            ));
        } else if range.ranges().len() > 1 {
            changes.push(format!(
                "JFLAP holds one range on an arc, so {range} on {} became several arcs",
                arc(from, to)
            ));
        }
    }
    let bracket = nfa.alphabet().id_of_char('[');
    for (from, symbol, to) in nfa.arcs() {
        if symbol.is_some() && symbol == bracket && needs_a_lambda(nfa, &(from, ('['..='[').into(), to)) {
            changes.push(format!(
                "JFLAP skips λ-moves after `[`, so the arc {} is repeated to the states that they lead to",
                arc(from, to)
            ));
        }
    }
    changes.into_iter().map(Note::from).collect()
}
