//! The search for the fewest edits, which counterexamples prune.
//!
//! Any repair has an edit that changes what happens on a word that is wrong now: it breaks an accepting path, or it
//! adds to what the word can reach. So only those edits are tried, and then the same again on what they leave.
//! Each counterexample is kept, and rules out most later candidates before they need a comparison.

use indexmap::IndexMap;
use kleene_nfa::{Nfa, StateId, SymbolId};

use super::edit::{Arc, Edit};
use super::machine::{Machine, Set, members, only};
use crate::Fast;

/// How many candidates may be tried for a repair of one, two and three edits. Two need a few thousand for a dozen states.
const BUDGETS: [u64; 3] = [1_000_000, 4_000_000, 30_000];

struct Search<'a> {
    machine: Machine,
    solution: &'a Nfa,
    /// Words, each with whether the solution accepts it.
    counterexamples: Vec<(Vec<SymbolId>, bool)>,
    edits: Vec<Edit>,
    work_left: u64,
    wants_a_dfa: bool,
    /// The first repair that was found, if it is not the DFA that is wanted.
    second_best: Option<Vec<Edit>>,
}

pub(super) fn smallest(machine: Machine, solution: &Nfa, must_be_a_dfa: bool) -> Option<Vec<Edit>> {
    let wants_a_dfa = must_be_a_dfa || machine.is_deterministic();
    let mut search = Search {
        machine,
        solution,
        counterexamples: Vec::new(),
        edits: Vec::new(),
        work_left: 0,
        wants_a_dfa,
        second_best: None,
    };
    for (count, budget) in (1..).zip(BUDGETS) {
        search.work_left = budget;
        if search.mend(count) {
            return Some(search.edits);
        } else if search.second_best.is_some() && !must_be_a_dfa {
            return search.second_best;
        } else if search.work_left == 0 {
            // A longer repair could not be called the smallest.
            return None;
        }
    }
    None
}

impl Search<'_> {
    /// Whether this many more edits mend the machine. If so they stay applied, and are in `edits`.
    fn mend(&mut self, edits_left: usize) -> bool {
        self.work_left = self.work_left.saturating_sub(1);
        let Some(place) = self.counterexample() else {
            let is_proved = self.work_left > 0;
            if is_proved && self.second_best.is_none() {
                self.second_best = Some(self.edits.clone());
            }
            return is_proved && (!self.wants_a_dfa || self.machine.is_deterministic());
        };
        if edits_left == 0 {
            return false;
        }
        let (word, is_right) = &self.counterexamples[place];
        let mut candidates = if *is_right {
            edits_that_add(&self.machine, word)
        } else {
            edits_that_break(&self.machine, word)
        };
        candidates.sort_unstable();
        candidates.dedup();
        for edit in candidates {
            if self.work_left == 0 {
                break;
            }
            self.machine.apply(edit);
            self.edits.push(edit);
            if self.mend(edits_left - 1) {
                return true;
            }
            self.edits.pop();
            self.machine.apply(edit);
        }
        false
    }

    /// The place of a word on which the machine is wrong: a known one, or else a shortest one.
    fn counterexample(&mut self) -> Option<usize> {
        let known =
            self.counterexamples.iter().position(|(word, is_right)| self.machine.accepts(word) != *is_right);
        known.or_else(|| {
            let found = self.compare()?;
            let place = self.counterexamples.partition_point(|(word, _)| word.len() <= found.0.len());
            self.counterexamples.insert(place, found);
            Some(place)
        })
    }

    /// Runs the machine beside the solution, breadth first. It also finds nothing if the work runs out.
    fn compare(&mut self) -> Option<(Vec<SymbolId>, bool)> {
        let (machine, solution) = (&self.machine, self.solution);
        let mut came_from: IndexMap<_, Option<(usize, SymbolId)>, Fast> = IndexMap::default();
        came_from.insert((solution.starts().first().copied(), machine.closure(machine.starts)), None);
        let mut next = 0;
        while let Some((&(state, set), _)) = came_from.get_index(next).filter(|_| self.work_left > 0) {
            self.work_left -= 1;
            let is_right = state.is_some_and(|state| solution.is_accepting(state));
            if is_right != (set & machine.accepting != 0) {
                let steps = std::iter::successors(came_from[next], |&(before, _)| came_from[before]);
                let mut word: Vec<SymbolId> = steps.map(|(_, symbol)| symbol).collect();
                word.reverse();
                return Some((word, is_right));
            }
            for (symbol, _) in solution.alphabet().iter() {
                let target = state.and_then(|state| solution.targets(state, Some(symbol)).next());
                came_from.entry((target, machine.step(set, symbol))).or_insert(Some((next, symbol)));
            }
            next += 1;
        }
        None
    }
}

/// The set of states before the word and after each of its symbols.
fn sets_along(machine: &Machine, word: &[SymbolId]) -> Vec<Set> {
    let mut sets = vec![machine.closure(machine.starts)];
    word.iter().for_each(|&symbol| sets.push(machine.step(sets[sets.len() - 1], symbol)));
    sets
}

/// For a word that should be accepted: each edit that could bring the first new part of its path.
fn edits_that_add(machine: &Machine, word: &[SymbolId]) -> Vec<Edit> {
    let sets = sets_along(machine, word);
    let others = |set: Set| machine.states().filter(move |&state| set & only(state) == 0);
    let mut edits = Vec::from_iter(members(sets[word.len()]).map(Edit::ToggleAccepting));
    for new in others(machine.starts) {
        edits.extend(
            members(machine.starts).map(|old| Edit::MoveStart(old, new)).chain([Edit::ToggleStart(new)]),
        );
    }
    for symbol in machine.labels() {
        let reads_it = |place: &usize| symbol.is_none() || word.get(*place) == symbol.as_ref();
        for from in members((0..sets.len()).filter(reads_it).fold(0, |all, place| all | sets[place])) {
            let targets = machine.targets(from, symbol);
            for to in others(targets) {
                edits.push(Edit::Add((from, symbol, to)));
                edits.extend(members(targets).map(|old| Edit::Redirect((from, symbol, old), to)));
                let parallel = machine.labels().filter(|&old| machine.targets(from, old) & only(to) != 0);
                edits.extend(parallel.map(|old| Edit::Relabel((from, old, to), symbol)));
            }
        }
    }
    edits
}

/// For a word that should be rejected: each edit that takes away a part of one accepting path.
fn edits_that_break(machine: &Machine, word: &[SymbolId]) -> Vec<Edit> {
    let (start, arcs, end) = accepting_path(machine, word);
    let others = |set: Set| machine.states().filter(move |&state| set & only(state) == 0);
    let mut edits = vec![Edit::ToggleAccepting(end), Edit::ToggleStart(start)];
    edits.extend(others(machine.starts).map(|new| Edit::MoveStart(start, new)));
    for arc @ (from, symbol, to) in arcs {
        edits.push(Edit::Remove(arc));
        edits.extend(others(machine.targets(from, symbol)).map(|new| Edit::Redirect(arc, new)));
        let unused = machine.labels().filter(|&new| machine.targets(from, new) & only(to) == 0);
        edits.extend(unused.map(|new| Edit::Relabel(arc, new)));
    }
    edits
}

/// The start, the arcs from the last to the first, and the end of a path that accepts the word.
fn accepting_path(machine: &Machine, word: &[SymbolId]) -> (StateId, Vec<Arc>, StateId) {
    let sets = sets_along(machine, word);
    let end = members(sets[word.len()] & machine.accepting).next().expect("the word is accepted");
    let (mut here, mut arcs) = (end, Vec::new());
    for place in (0..=word.len()).rev() {
        // The states at this place, by how many ε-arcs it takes to reach them.
        let before = place.checked_sub(1).map(|before| (sets[before], Some(word[before])));
        let mut layers = vec![before.map_or(machine.starts, |(set, symbol)| machine.moved(set, symbol))];
        while let Some(&set) = layers.last().filter(|&&set| set & only(here) == 0) {
            layers.push(set | machine.moved(set, None));
        }
        for (set, symbol) in layers.into_iter().rev().skip(1).map(|set| (set, None)).chain(before) {
            let from = members(set)
                .find(|&from| machine.targets(from, symbol) & only(here) != 0)
                .expect("it was reached");
            arcs.push((from, symbol, std::mem::replace(&mut here, from)));
        }
    }
    (here, arcs, end)
}
