//! A pattern as the steps that a backtracker takes: Thompson's automaton, with its choices in order.
//!
//! `draft` lays the steps out. Then `unfold` applies the engine's rule for a round that reads nothing, after which no
//! loop is free of letters.

mod draft;
mod unfold;

use super::letters::Letters;
use super::{Budget, Spent};
use crate::syntax::internal::{PartId, Verbatim};
use crate::syntax::{Anchor, Engine};

pub(super) type StepId = usize;

/// What becomes of a count of three or more.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Counts {
    #[default]
    Exact,
    /// `x{3,9}` is taken as `x{3,}`, and this one repetition as `x+`.
    Unbounded(Option<PartId>),
    /// `x{3,9}` is taken as `x+`, which has all its paths and more.
    Loops,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Options {
    pub counts: Counts,
    /// Whether a match must end where the word does.
    pub is_whole: bool,
    /// Whether the steps note where groups start and end.
    pub has_marks: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Step {
    Read(Read),
    /// The second is tried if the first fails.
    Choice {
        first: StepId,
        second: StepId,
    },
    /// An anchor or a lookbehind, by its place in [`Program::tests`].
    Test {
        test: usize,
        next: StepId,
    },
    Ahead {
        body: StepId,
        is_wanted: bool,
        next: StepId,
    },
    /// Into an atomic group.
    Enter {
        next: StepId,
    },
    /// Out of one, after which none of its other choices is tried.
    Leave {
        next: StepId,
    },
    /// The place is noted in a slot, or with `is_set` false the slot is emptied. A group has two slots.
    Mark {
        slot: usize,
        is_set: bool,
        next: StepId,
    },
    /// The end of a lookaround's body.
    Found,
    Match,
    Fail,
}

/// The step that reads a letter.
#[derive(Clone, Copy)]
pub(super) struct Read {
    /// See [`Letters::is_read`].
    pub class: usize,
    pub leaf: PartId,
    pub next: StepId,
    pub scope: Scope,
}

/// What stands round a step.
#[derive(Clone, Copy, Default)]
pub(super) struct Scope {
    /// How many atomic groups, within the innermost lookaround.
    pub atomic_depth: u32,
    pub is_in_a_large_count: bool,
    pub is_in_a_lookbehind: bool,
    /// Whether it is in the copy of a group that stands in for a backreference.
    is_in_a_copy: bool,
}

pub(super) enum Test {
    Anchor(Anchor),
    /// A lookbehind comes after the tests inside it.
    Behind {
        body: StepId,
        is_wanted: bool,
    },
    /// A lookbehind that the letters before it do not settle.
    Unknown,
}

/// Where a pattern's steps start.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub any: StepId,
    /// For a match that must not be empty, which Python looks for where it has just found an empty one.
    pub not_empty: StepId,
}

pub(super) struct Program {
    /// Unless it reads a letter, a step leads only to earlier ones.
    pub steps: Vec<Step>,
    pub tests: Vec<Test>,
    /// One for each pattern.
    pub entries: Vec<Entry>,
    pub engine: Option<Engine>,
    pub options: Options,
    /// Whether the steps do just what the engine does. With a backreference, for one, they only resemble it.
    pub is_exact: bool,
}

impl Program {
    /// The patterns must be in the same reading.
    pub fn of(
        patterns: &[&Verbatim],
        letters: &Letters,
        options: Options,
        budget: &Budget,
    ) -> Result<Program, Spent> {
        let mut draft = draft::Draft::new(options);
        let starts = patterns
            .iter()
            .map(|pattern| draft.add(pattern, letters, budget))
            .collect::<Result<Vec<_>, _>>()?;
        unfold::unfold(draft, &starts, patterns[0].engine(), budget)
    }

    pub fn has_large_count(&self) -> bool {
        self.steps.iter().any(|step| matches!(step, Step::Read(read) if read.scope.is_in_a_large_count))
    }

    /// Whether it looks for a longer match where it has found an empty one, before it moves on.
    pub fn retries_an_empty_match(&self) -> bool {
        self.engine != Some(Engine::Js)
    }
}

impl Step {
    /// The same step, with other ids for those that it leads to with no letter read.
    fn redirected(self, mut to: impl FnMut(StepId) -> StepId) -> Step {
        match self {
            Step::Choice { first, second } => Step::Choice { first: to(first), second: to(second) },
            Step::Test { test, next } => Step::Test { test, next: to(next) },
            Step::Ahead { body, is_wanted, next } => {
                Step::Ahead { body: to(body), is_wanted, next: to(next) }
            }
            Step::Enter { next } => Step::Enter { next: to(next) },
            Step::Leave { next } => Step::Leave { next: to(next) },
            Step::Mark { slot, is_set, next } => Step::Mark { slot, is_set, next: to(next) },
            Step::Read(_) | Step::Found | Step::Match | Step::Fail => self,
        }
    }
}
