//! All the contexts that a place in a word can have.
//!
//! A context is what the letters before the place mean for the tests, and what the letters after it mean for each
//! step: whether a try from there matches. The second half is a subset construction that reads the word from the
//! right, so each word has just one row of contexts, and along that row it is known which paths the matcher tries.

use indexmap::IndexSet;

use super::Budget;
use super::behind::AT_THE_START;
use super::model::Model;
use super::outcome::{Outcome, Situation};
use super::program::{Read, Step, StepId};

/// Which steps a context knows the outcome of. Knowing fewer makes fewer contexts, and more paths that may be tried.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Knowledge {
    Nothing,
    OutsideLargeCounts,
    Everything,
}

pub(super) struct Contexts {
    pub all: Vec<Context>,
    pub moves: Vec<Move>,
    /// Whether the work was enough to find them all.
    pub are_complete: bool,
}

pub(super) struct Context {
    pub is_at_the_start: bool,
    /// By letter. A context at the end of the word has just one.
    pub moves: Vec<usize>,
    /// The first move of a shortest way to the end.
    onwards: usize,
    /// How many steps surely fail.
    failures: usize,
}

/// A place in a context, and the context after its letter.
pub(super) struct Move {
    pub situation: Situation,
    pub to: Option<usize>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Key {
    behind: usize,
    is_at_the_end: bool,
    /// Of the steps that are known.
    outcomes: Vec<Outcome>,
}

impl Knowledge {
    fn covers(self, read: &Read) -> bool {
        match self {
            _ if read.scope.is_in_a_lookbehind => false,
            Knowledge::Nothing => false,
            Knowledge::OutsideLargeCounts => !read.scope.is_in_a_large_count,
            Knowledge::Everything => true,
        }
    }
}

impl Contexts {
    pub fn of(model: &Model, knowledge: Knowledge, budget: &Budget) -> Contexts {
        let after_a_read = |step: &Step| match step {
            Step::Read(read) if knowledge.covers(read) => Some(read.next),
            _ => None,
        };
        let known: IndexSet<StepId> = model.program.steps.iter().filter_map(after_a_read).collect();
        let mut slots = vec![0; model.program.steps.len()];
        known.iter().enumerate().for_each(|(slot, &step)| slots[step] = slot);
        let mut sources = vec![Vec::new(); model.behind.states.len()];
        for letter in 0..model.letters.len() {
            for (behind, state) in model.behind.states.iter().enumerate() {
                sources[state.moves[letter].1].push((behind, letter));
            }
        }

        let mut contexts = Contexts { all: Vec::new(), moves: Vec::new(), are_complete: false };
        let mut keys: IndexSet<Key, foldhash::fast::FixedState> = IndexSet::default();
        for behind in 0..model.behind.states.len() {
            if budget.spend(model.size()).is_err() {
                return contexts;
            }
            contexts.add(&mut keys, &known, behind, Move { situation: model.at_the_end(behind), to: None });
        }
        let mut done = 0;
        while let Some(key) = keys.get_index(done).cloned() {
            let later = |read: &Read| match knowledge.covers(read) {
                true => key.outcomes[slots[read.next]],
                false => Outcome::unknown(read.scope.atomic_depth),
            };
            for &(behind, letter) in &sources[key.behind] {
                if budget.spend(model.size() + 16).is_err() {
                    return contexts;
                }
                let situation = model.before(letter, key.is_at_the_end, behind, later);
                contexts.add(&mut keys, &known, behind, Move { situation, to: Some(done) });
            }
            done += 1;
        }
        for context in &mut contexts.all {
            context.moves.sort_by_key(|&index| contexts.moves[index].situation.letter);
        }
        Contexts { are_complete: true, ..contexts }
    }

    fn add(
        &mut self,
        keys: &mut IndexSet<Key, foldhash::fast::FixedState>,
        known: &IndexSet<StepId>,
        behind: usize,
        next: Move,
    ) {
        let outcomes = Vec::from_iter(known.iter().map(|&step| next.situation.outcomes[step]));
        let failures = outcomes.iter().filter(|outcome| !outcome.may_match()).count();
        let (index, is_new) = keys.insert_full(Key { behind, is_at_the_end: next.to.is_none(), outcomes });
        if is_new {
            let is_at_the_start = behind == AT_THE_START;
            self.all.push(Context {
                is_at_the_start,
                moves: Vec::new(),
                onwards: self.moves.len(),
                failures,
            });
        }
        self.all[index].moves.push(self.moves.len());
        self.moves.push(next);
    }

    /// The contexts in which a word may start.
    pub fn starts(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.all.len()).filter(|&context| self.all[context].is_at_the_start)
    }

    /// The letters of these moves.
    pub fn letters(&self, moves: &[usize]) -> Vec<usize> {
        moves.iter().filter_map(|&index| self.moves[index].situation.letter).collect()
    }

    /// A shortest rest of a word that gives a place this context.
    pub fn suffix(&self, context: usize) -> Vec<usize> {
        let onwards = |context: usize| self.all[context].onwards;
        let moves = std::iter::successors(Some(onwards(context)), |&index| self.moves[index].to.map(onwards));
        self.letters(&Vec::from_iter(moves))
    }

    /// The empty suffix, and a few on which the most steps fail.
    pub fn failing_suffixes(&self, count: usize) -> Vec<Vec<usize>> {
        let mut worst = Vec::from_iter(0..self.all.len());
        worst.sort_by_key(|&context| std::cmp::Reverse(self.all[context].failures));
        let mut suffixes: IndexSet<Vec<usize>> = [Vec::new()].into();
        for context in worst {
            if suffixes.len() > count {
                break;
            }
            suffixes.insert(self.suffix(context));
        }
        suffixes.into_iter().collect()
    }
}
