//! The matcher as an automaton, whose paths on a word are the paths that the matcher tries on it.
//!
//! A state is a step that has just read a letter, in a context, and an arc is labelled with a move between contexts.
//! Where the contexts leave an outcome open, the graph has every path that may be tried.

use std::collections::BTreeMap;

use indexmap::IndexSet;

use super::contexts::{Contexts, Move};
use super::model::Model;
use super::program::{Step, StepId};
use super::{Budget, Spent};
use crate::syntax::internal::PartId;

/// It stands for all the contexts in which a word may start.
pub(super) const START: usize = 0;

/// Where the matcher tries the pattern.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Scan {
    /// One letter further, after a try that fails.
    pub after_a_failure: bool,
    /// Where a match has ended.
    pub after_a_match: bool,
    /// At every place, which has all the tries of any other scan.
    pub everywhere: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Arc {
    /// A [`Move`].
    pub label: usize,
    pub to: usize,
    /// In how many ways the matcher gets there.
    pub paths: f64,
}

#[derive(Default)]
pub(super) struct State {
    /// By label.
    pub arcs: Vec<Arc>,
    pub context: usize,
    /// `None` between tries.
    pub leaf: Option<PartId>,
    /// The most steps that the matcher takes from here with no letter read.
    pub effort: f64,
}

pub(super) struct Graph {
    pub states: Vec<State>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Start,
    /// About to try the pattern.
    Outside,
    After(StepId),
}

struct Builder<'a> {
    model: &'a Model<'a>,
    contexts: &'a Contexts,
    scan: Scan,
    budget: &'a Budget,
    places: IndexSet<(Place, usize), foldhash::fast::FixedState>,
    /// The state that is being built, and the steps so far on the current move.
    state: State,
    effort: f64,
}

impl Graph {
    pub fn of(model: &Model, contexts: &Contexts, scan: Scan, budget: &Budget) -> Result<Graph, Spent> {
        if !contexts.are_complete {
            return Err(Spent);
        }
        let places = IndexSet::from_iter([(Place::Start, 0)]);
        let mut builder =
            Builder { model, contexts, scan, budget, places, state: State::default(), effort: 0.0 };
        let mut states = Vec::new();
        while let Some(&(place, context)) = builder.places.get_index(states.len()) {
            states.push(builder.state(place, context)?);
        }
        Ok(Graph { states })
    }

    pub fn arcs_on(&self, state: usize, label: usize) -> &[Arc] {
        let arcs = &self.states[state].arcs;
        &arcs[arcs.partition_point(|arc| arc.label < label)..arcs.partition_point(|arc| arc.label <= label)]
    }
}

impl Builder<'_> {
    fn state(&mut self, place: Place, context: usize) -> Result<State, Spent> {
        let contexts = self.contexts;
        let own = if place == Place::Start { contexts.starts().collect() } else { vec![context] };
        for &label in own.iter().flat_map(|&context| &contexts.all[context].moves) {
            self.effort = 0.0;
            match place {
                Place::Start | Place::Outside => self.try_the_pattern(label)?,
                Place::After(step) => {
                    let Step::Read(read) = self.model.program.steps[step] else {
                        unreachable!("it has read")
                    };
                    self.state.leaf = Some(read.leaf);
                    if self.follow(read.next, label)? && self.scan.after_a_match {
                        self.try_the_pattern(label)?;
                    }
                }
            }
            self.state.effort = self.state.effort.max(self.effort);
        }
        self.state.arcs.sort_by_key(|arc| arc.label);
        Ok(State { context, ..std::mem::take(&mut self.state) })
    }

    fn try_the_pattern(&mut self, label: usize) -> Result<(), Spent> {
        let (program, outcomes) = (&self.model.program, &self.contexts.moves[label].situation.outcomes);
        let entry = program.entries[0];
        let is_empty = self.follow(entry.any, label)?;
        let mut moves_on =
            self.scan.everywhere || self.scan.after_a_failure && outcomes[entry.any].may_fail();
        if is_empty && (self.scan.after_a_match || self.scan.everywhere) {
            if program.retries_an_empty_match() {
                self.follow(entry.not_empty, label)?;
            }
            moves_on |= !program.retries_an_empty_match() || outcomes[entry.not_empty].may_fail();
        }
        if moves_on {
            self.add_arc(label, Place::Outside, 1.0);
        }
        Ok(())
    }

    /// Adds an arc for each read that is tried from this step on, and returns whether the pattern's end is reached.
    fn follow(&mut self, from: StepId, label: usize) -> Result<bool, Spent> {
        let Move { situation, .. } = &self.contexts.moves[label];
        let mut is_at_the_end = false;
        // Steps lead only to earlier ones, so the latest that is pending has all its paths.
        let mut pending: BTreeMap<StepId, f64> = [(from, 1.0)].into();
        while let Some((id, paths)) = pending.pop_last() {
            self.budget.spend(1)?;
            self.effort += paths;
            match &self.model.program.steps[id] {
                Step::Read(read) if situation.fits(read, self.model.letters) => {
                    self.budget.spend(4)?;
                    self.add_arc(label, Place::After(id), paths);
                }
                Step::Match => is_at_the_end = true,
                step => {
                    situation.tried_after(step).for_each(|next| *pending.entry(next).or_default() += paths)
                }
            }
        }
        Ok(is_at_the_end)
    }

    fn add_arc(&mut self, label: usize, place: Place, paths: f64) {
        if let Some(context) = self.contexts.moves[label].to {
            self.state.arcs.push(Arc { label, to: self.places.insert_full((place, context)).0, paths });
        }
    }
}
