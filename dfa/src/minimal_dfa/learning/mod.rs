//! Minimising while determinising.
//!
//! If two sets have the same words, so has every set between one of them and their union, and such a set need not be
//! explored (Nicol and Frohme, 2026). They merge sets once minimising a partial DFA has shown them equal. Here it is
//! the other way round: sets are taken to be equal until a word tells them apart, as in Angluin's learning. So far
//! more is skipped from the start, and the guess never has more states than the minimal DFA.
//!
//! The guess is right once every member of a class accepts as its example does, and each of its successors is enclosed
//! by the class of the example's successor. By induction on words, all that a class encloses then has the same words.

mod class;
mod tree;
mod trie;

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use class::{Class, Member};
use fixedbitset::FixedBitSet;
use kleene_nfa::internal::{Names, NfaParts};
use kleene_nfa::{LimitError, Nfa, StateId};
use tree::{ROOT, Tree, passes};

use super::pruning::{Cover, PrunedMoves};
use super::simulated::{Shared, Simulated};
use super::{Method, Stop, Task};
use crate::Dfa;
use crate::subset::moves::Moves;
use crate::table::Table;

/// So many looks at a member of a set are a step.
const LOOKS_A_STEP: usize = 12;
/// About what a set takes for each member, and apart from them, once it is in a class.
const BYTES_A_MEMBER: usize = 72;
const BYTES_A_SET: usize = 64;

/// Sorted states of the NFA.
type Set = Box<[u32]>;

pub(super) struct Learning {
    task: Task,
    simulated: Shared,
    learner: Option<Learner>,
}

struct Learner {
    task: Task,
    simulated: Rc<Simulated>,
    mirrored: Nfa,
    moves: PrunedMoves,
    tree: Tree,
    classes: Vec<Class>,
    /// Small sets come first, since they enclose the most.
    waiting: BinaryHeap<Reverse<(usize, Set)>>,
    cover: Cover,
    scratch: Vec<u32>,
    explored: usize,
    looks: usize,
    bytes: usize,
}

impl Learning {
    pub fn new(task: Task, simulated: Shared) -> Learning {
        Learning { task, simulated, learner: None }
    }
}

impl Method for Learning {
    fn take_turn(&mut self, steps: u64) -> Result<Option<Dfa>, Stop> {
        let Some(learner) = &mut self.learner else {
            self.learner =
                self.simulated.work_on(steps)?.map(|simulated| Learner::new(self.task.clone(), simulated));
            return Ok(None);
        };
        let mut taken = 0;
        while taken < steps {
            match learner.next_waiting() {
                Some(set) => learner.explore(set)?,
                None if !learner.reopen_what_splits_have_touched() => {
                    return Ok(Some(learner.guess().into_minimal()));
                }
                None => {}
            }
            taken += learner.take_steps() as u64;
            learner.check()?;
        }
        Ok(None)
    }

    fn set_count(&self) -> usize {
        self.learner.as_ref().map_or(0, |learner| learner.explored)
    }
}

impl Learner {
    fn new(task: Task, simulated: Rc<Simulated>) -> Learner {
        let mut moves = PrunedMoves::new(simulated.clone(), task.columns.clone());
        let (start, state_count): (Set, _) = (moves.start().into(), simulated.nfa.state_count());
        let mut learner = Learner {
            classes: vec![Class::new(start.clone(), task.columns.len(), state_count)],
            mirrored: simulated.nfa.reverse(),
            task,
            simulated,
            moves,
            tree: Tree::new(),
            waiting: BinaryHeap::new(),
            cover: Cover::new(state_count),
            scratch: Vec::new(),
            explored: 0,
            looks: 0,
            bytes: 0,
        };
        learner.put_off(start);
        learner
    }

    /// Makes a set a member of its class, unless that encloses it. A class that the set does not fit is split first.
    fn explore(&mut self, set: Set) -> Result<(), LimitError> {
        let mut class = self.tree.sort(&set, ROOT);
        self.cover.clear();
        self.looks += LOOKS_A_STEP * self.cover.add(&set, &self.simulated.weaker);
        if self.classes[class].encloses(&set, &self.cover, &mut self.scratch, &mut self.looks) {
            return Ok(());
        }
        while let Some(test) = self.difference_from_the_example(&set, class)? {
            class = self.split(class, test, &set);
        }
        self.explored += 1;
        self.bytes += BYTES_A_SET + BYTES_A_MEMBER * set.len();
        let member = Member { set, explored_at: self.classes.len() };
        self.looks += self.classes[class].add(member, &self.simulated.weaker);
        Ok(())
    }

    /// A test that tells a set from its class's example, if one step shows any. Successors that are not enclosed wait.
    fn difference_from_the_example(
        &mut self,
        set: &[u32],
        class: usize,
    ) -> Result<Option<FixedBitSet>, LimitError> {
        if self.moves.accepts(set) != self.moves.accepts(&self.classes[class].example) {
            return Ok(Some(self.simulated.nfa.accepting_set().clone()));
        }
        let expected = self.row(class);
        for (column, next) in self.successors_outside(set, &expected)? {
            let found = self.tree.sort(&next, ROOT);
            self.put_off(next);
            if found != expected[column as usize] {
                let leaves = [found, expected[column as usize]].map(|class| self.classes[class].leaf);
                return Ok(Some(self.one_letter_longer(leaves, column)));
            }
        }
        Ok(None)
    }

    /// The successors of a set that the expected classes do not enclose, the empty set included.
    fn successors_outside(&mut self, set: &[u32], expected: &[usize]) -> Result<Vec<(u32, Set)>, LimitError> {
        let Learner { moves, classes, scratch, looks, cover: nothing, task, .. } = self;
        let (mut outside, mut is_empty) = (Vec::new(), vec![true; expected.len()]);
        moves.covered_successors(set, &task.limits, |column, next, cover| {
            is_empty[column as usize] = false;
            if !classes[expected[column as usize]].encloses(next, cover, scratch, looks) {
                outside.push((column, next.into()));
            }
        })?;
        nothing.clear();
        for column in (0..expected.len()).filter(|&column| is_empty[column]) {
            if !classes[expected[column]].encloses(&[], nothing, scratch, looks) {
                outside.push((column as u32, Box::default()));
            }
        }
        Ok(outside)
    }

    /// The class that a class leads to in each column.
    fn row(&mut self, class: usize) -> Vec<usize> {
        self.looks += 4 * self.task.columns.len();
        let target = |column: usize| {
            let node = self.classes[class].row[column];
            self.tree.class_at(node).unwrap_or_else(|| {
                let target =
                    self.tree.sort(self.moves.successor(&self.classes[class].example, column as u32), node);
                self.classes[class].row[column] = self.classes[target].leaf;
                target
            })
        };
        (0..self.task.columns.len()).map(target).collect()
    }

    /// The test between two leaves, with a letter of this column before its word.
    fn one_letter_longer(&mut self, [first, second]: [usize; 2], column: u32) -> FixedBitSet {
        let (test, symbol) = (self.tree.test_between(first, second), self.task.columns.symbols(column)[0]);
        let mut longer = FixedBitSet::with_capacity(self.mirrored.state_count());
        for state in test.ones() {
            self.looks += LOOKS_A_STEP;
            longer.extend(self.mirrored.targets(StateId::new(state), Some(symbol)).map(StateId::index));
        }
        longer
    }

    /// Moves the members that pass a test as this set does into a new class, with the set as its example.
    fn split(&mut self, old: usize, test: FixedBitSet, example: &[u32]) -> usize {
        let (new, state_count) = (self.classes.len(), self.mirrored.state_count());
        self.classes.push(Class::new(example.into(), self.task.columns.len(), state_count));
        self.bytes += state_count / 4 + 8 * self.task.columns.len() + 4 * example.len() + size_of::<Class>();
        let sides = if passes(example, &test) { [old, new] } else { [new, old] };
        for member in self.classes[old].take_members() {
            let side = sides[usize::from(passes(&member.set, &test))];
            self.looks += self.classes[side].add(member, &self.simulated.weaker);
        }
        let leaves = self.tree.split(self.classes[old].leaf, test, sides);
        for (class, leaf) in sides.into_iter().zip(leaves) {
            (self.classes[class].leaf, self.classes[class].split_at) = (leaf, new + 1);
        }
        new
    }

    /// A member was checked against classes that may have been split since. Those wait again. Returns whether any does.
    fn reopen_what_splits_have_touched(&mut self) -> bool {
        for class in 0..self.classes.len() {
            let touched = self.row(class).into_iter().chain([class]);
            let latest = touched.map(|other| self.classes[other].split_at).max().unwrap_or(0);
            self.looks += self.classes[class].members().len();
            if self.classes[class].members().iter().all(|member| member.explored_at >= latest) {
                continue;
            }
            for member in self.classes[class].take_members() {
                if member.explored_at >= latest {
                    self.looks += self.classes[class].add(member, &self.simulated.weaker);
                } else {
                    self.bytes -= BYTES_A_SET + BYTES_A_MEMBER * member.set.len();
                    self.put_off(member.set);
                }
            }
        }
        !self.waiting.is_empty()
    }

    fn put_off(&mut self, set: Set) {
        self.bytes += BYTES_A_SET + 4 * set.len();
        self.looks += 20 * LOOKS_A_STEP;
        self.waiting.push(Reverse((set.len(), set)));
    }

    fn next_waiting(&mut self) -> Option<Set> {
        let Reverse((_, set)) = self.waiting.pop()?;
        self.bytes -= BYTES_A_SET + 4 * set.len();
        Some(set)
    }

    fn take_steps(&mut self) -> usize {
        1 + self.moves.take_steps()
            + (std::mem::take(&mut self.looks) + std::mem::take(&mut self.tree.looks)) / LOOKS_A_STEP
    }

    fn check(&self) -> Result<(), Stop> {
        // One class may be the dead state, which the subset construction does not count either.
        self.task.limits.check_states(self.classes.len() - 1).map_err(Stop::AnswerIsTooLarge)?;
        Ok(self.task.limits.check_memory(self.bytes)?)
    }

    /// The complete DFA of the classes. The start set is the first one's example.
    fn guess(&mut self) -> Dfa {
        let rows = Vec::from_iter((0..self.classes.len()).map(|class| self.row(class)));
        let cells = rows.iter().map(|row| (0..).zip(row.iter().map(|&target| target as u32)));
        let mut accepting = FixedBitSet::with_capacity(rows.len());
        accepting.extend((0..rows.len()).filter(|&class| self.moves.accepts(&self.classes[class].example)));
        let dfa = Dfa {
            alphabet: self.task.nfa.alphabet().clone(),
            columns: self.task.columns.clone(),
            table: Table::from_rows(self.task.columns.len(), cells),
            start: Some(StateId::new(0)),
            accepting,
            dead: None,
            live: None,
            names: Names::default(),
        };
        dfa.with_liveness()
    }
}
