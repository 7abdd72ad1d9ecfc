//! Running a word: keep the set of states that the NFA can be in.

use std::collections::{HashMap, VecDeque};
use std::convert::Infallible;

use crate::epsilon::Closure;
use crate::{Error, Limits, Nfa, StateId, SymbolId, Transition, Word};

/// What a state costs at one place of a run: in its set, and in the search for a path.
const BYTES_PER_VISIT: usize = 128;

/// Everything that happens as an NFA reads one word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    word: Word,
    sets: Vec<Vec<StateId>>,
    path: Option<(StateId, Vec<Transition>)>,
}

impl Run {
    /// The word that was read.
    pub fn word(&self) -> &Word {
        &self.word
    }

    /// The set of states before the first letter and after each. It stops at the first empty set.
    pub fn sets(&self) -> &[Vec<StateId>] {
        &self.sets
    }

    /// Whether the word is accepted.
    pub fn is_accepted(&self) -> bool {
        self.path.is_some()
    }

    /// One accepting path, as its start state and its arcs.
    pub fn path(&self) -> Option<(StateId, &[Transition])> {
        self.path.as_ref().map(|(start, arcs)| (*start, arcs.as_slice()))
    }
}

impl Nfa {
    /// Whether the NFA accepts a word. Over named symbols, spaces separate the symbols.
    pub fn accepts(&self, word: &str) -> bool {
        self.accepts_word(&self.alphabet.word(word))
    }

    /// Whether the NFA accepts a word that is already split into letters, such as a witness.
    pub fn accepts_word(&self, word: &Word) -> bool {
        let Ok(last) = self.follow::<Infallible>(word, |_| Ok(()));
        last.iter().any(|&state| self.is_accepting(state))
    }

    /// Reads a word, and keeps every set on the way.
    pub fn run(&self, word: &str, limits: Limits) -> Result<Run, Error> {
        let word = self.alphabet.word(word);
        let (mut sets, mut bytes) = (Vec::new(), 0);
        let last = self.follow(&word, |set| {
            bytes += BYTES_PER_VISIT * set.len();
            let mut set = set.to_vec();
            set.sort_unstable();
            sets.push(set);
            limits.check_memory(bytes)
        })?;
        let symbols: Vec<SymbolId> =
            word.letters().iter().filter_map(|letter| self.alphabet.id_of(letter)).collect();
        let path = last.iter().any(|&state| self.is_accepting(state)).then(|| self.shortest_path(&symbols));
        Ok(Run { word, sets, path })
    }

    fn follow<E>(
        &self,
        word: &Word,
        mut visit: impl FnMut(&[StateId]) -> Result<(), E>,
    ) -> Result<Vec<StateId>, E> {
        let mut closure = Closure::new(self);
        let mut current = closure.of(self, self.starts.iter().copied()).clone();
        visit(&current)?;
        for letter in word.letters() {
            if current.is_empty() {
                break;
            }
            let symbol = self.alphabet.id_of(letter);
            let moved =
                current.iter().filter(|_| symbol.is_some()).flat_map(|&state| self.targets(state, symbol));
            let next = closure.of(self, moved);
            std::mem::swap(&mut current, next);
            visit(&current)?;
        }
        Ok(current)
    }

    /// Searches pairs of a place in an accepted word and a state, breadth first.
    fn shortest_path(&self, symbols: &[SymbolId]) -> (StateId, Vec<Transition>) {
        let mut queue: VecDeque<(usize, StateId)> = self.starts.iter().map(|&start| (0, start)).collect();
        let mut came_from: HashMap<_, _> = queue.iter().map(|&start| (start, None)).collect();
        let mut here = loop {
            let (place, state) = queue.pop_front().expect("an accepted word has an accepting path");
            if place == symbols.len() && self.is_accepting(state) {
                break (place, state);
            }
            for &arc in self.transitions(state) {
                if arc.symbol().is_none_or(|symbol| symbols.get(place) == Some(&symbol)) {
                    let next = (place + usize::from(arc.symbol().is_some()), arc.target);
                    came_from.entry(next).or_insert_with(|| {
                        queue.push_back(next);
                        Some(((place, state), arc))
                    });
                }
            }
        };
        let mut arcs = Vec::new();
        while let Some((previous, arc)) = came_from[&here] {
            arcs.push(arc);
            here = previous;
        }
        arcs.reverse();
        (here.1, arcs)
    }
}
