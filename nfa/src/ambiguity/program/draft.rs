//! Lays out the steps of a pattern, with a copy of a part for each round that a count allows.

use std::collections::HashMap;
use std::ops::Range;

use super::{Counts, Options, Read, Scope, Step, StepId, Test};
use crate::ambiguity::letters::Letters;
use crate::ambiguity::outcome::DEEPEST_ATOMIC_GROUP;
use crate::ambiguity::{Budget, Spent};
use crate::syntax::internal::{Greed, Group, Part, PartId, Verbatim};
use crate::syntax::{Anchor, Engine, Look};

/// From this count on, following each copy apart makes many contexts.
const LARGE_COUNT: u32 = 8;
/// The work that stands for a step's memory.
const WORK_OF_A_STEP: usize = 16;

#[derive(Clone, Copy)]
pub(super) enum Line {
    Step(Step),
    Jump(StepId),
    /// An optional round starts, which might read nothing.
    RoundStart {
        next: StepId,
    },
    /// It ends. `again` is the way on if it has read something, and `out` leaves the repetition.
    RoundEnd {
        again: StepId,
        out: StepId,
    },
}

pub(super) struct Draft {
    pub lines: Vec<Line>,
    pub tests: Vec<Test>,
    pub options: Options,
    pub is_exact: bool,
}

/// A part whose first line has its place, but is not written yet.
struct Task {
    line: StepId,
    part: PartId,
    next: StepId,
    scope: Scope,
}

struct Writer<'a> {
    draft: &'a mut Draft,
    pattern: &'a Verbatim,
    letters: &'a Letters,
    lengths: Vec<(u64, Option<u64>)>,
    groups: Vec<Range<usize>>,
    /// The test of each anchor and lookbehind.
    tests: HashMap<PartId, usize>,
    tasks: Vec<Task>,
}

impl Draft {
    pub fn new(options: Options) -> Draft {
        Draft { lines: Vec::new(), tests: Vec::new(), options, is_exact: options.counts == Counts::Exact }
    }

    /// Adds a pattern, and returns its first line.
    pub fn add(&mut self, pattern: &Verbatim, letters: &Letters, budget: &Budget) -> Result<StepId, Spent> {
        let (lengths, groups) = (pattern.lengths(), pattern.groups_in_each_part());
        let mut writer = Writer {
            draft: self,
            pattern,
            letters,
            lengths,
            groups,
            tests: HashMap::new(),
            tasks: Vec::new(),
        };
        writer.add_tests();
        let end = writer.step(Step::Match);
        let start = writer.part(pattern.root(), end, Scope::default());
        while let Some(task) = writer.tasks.pop() {
            let before = writer.draft.lines.len();
            writer.draft.lines[task.line] = Line::Jump(writer.write(&task, budget)?);
            // Nested groups have marks for all those inside them.
            budget.spend(WORK_OF_A_STEP + writer.draft.lines.len() - before)?;
        }
        Ok(start)
    }
}

impl Writer<'_> {
    fn line(&mut self, line: Line) -> StepId {
        self.draft.lines.push(line);
        self.draft.lines.len() - 1
    }

    fn step(&mut self, step: Step) -> StepId {
        self.line(Line::Step(step))
    }

    /// The first line of a part that goes on to `next`. The part itself is written later.
    fn part(&mut self, part: PartId, next: StepId, scope: Scope) -> StepId {
        let line = self.step(Step::Fail);
        self.tasks.push(Task { line, part, next, scope });
        line
    }

    fn add_tests(&mut self) {
        // What depends on the order of choices or on later letters cannot be followed from the left.
        let mut is_plain: Vec<bool> = Vec::new();
        for (id, part) in self.pattern.parts.iter().enumerate() {
            let is_plain_itself = !matches!(
                part,
                Part::Backreference(_)
                    | Part::Anchor(Anchor::EndOfLastLine)
                    | Part::Repeat { greed: Greed::Possessive, .. }
                    | Part::Group(Group::Atomic | Group::Look(Look::Ahead | Look::NotAhead), _)
            );
            is_plain.push(is_plain_itself && part.children().iter().all(|&child| is_plain[child]));
            let test = match *part {
                Part::Anchor(ref anchor) => Test::Anchor(anchor.clone()),
                Part::Group(Group::Look(look @ (Look::Behind | Look::NotBehind)), inner) if is_plain[id] => {
                    let end = self.step(Step::Found);
                    let body = self.part(inner, end, Scope { is_in_a_lookbehind: true, ..Scope::default() });
                    Test::Behind { body, is_wanted: look == Look::Behind }
                }
                Part::Group(Group::Look(Look::Behind | Look::NotBehind), _) => {
                    self.draft.is_exact = false;
                    Test::Unknown
                }
                _ => continue,
            };
            self.tests.insert(id, self.draft.tests.len());
            self.draft.tests.push(test);
        }
    }

    fn write(&mut self, &Task { part, next, scope, .. }: &Task, budget: &Budget) -> Result<StepId, Spent> {
        let pattern = self.pattern;
        Ok(match pattern.parts[part] {
            Part::Leaf(ref leaf) => {
                self.step(Step::Read(Read { class: self.letters.class_of(leaf), leaf: part, next, scope }))
            }
            Part::Sequence(ref parts) => {
                parts.iter().rev().fold(next, |next, &part| self.part(part, next, scope))
            }
            Part::Choice(ref branches) => {
                let starts = Vec::from_iter(branches.iter().map(|&branch| self.part(branch, next, scope)));
                let chain = starts
                    .into_iter()
                    .rev()
                    .reduce(|second, first| self.step(Step::Choice { first, second }));
                chain.expect("a choice has branches")
            }
            Part::Group(Group::Plain, inner) => self.part(inner, next, scope),
            Part::Group(Group::Capture(number, _), inner) => {
                let close = self.marks(2 * number + 1..2 * number + 2, true, next);
                let inside = self.part(inner, close, scope);
                self.marks(2 * number..2 * number + 1, true, inside)
            }
            Part::Group(Group::Atomic, inner) => {
                self.atomically(next, scope, |writer, next, scope| Ok(writer.part(inner, next, scope)))?
            }
            Part::Repeat { greed: Greed::Possessive, .. } => {
                self.atomically(next, scope, |writer, next, scope| writer.repeat(part, next, scope, budget))?
            }
            Part::Repeat { .. } => self.repeat(part, next, scope, budget)?,
            // A test that held for a group need not hold for its copy.
            Part::Anchor(_) | Part::Group(Group::Look(_), _) if scope.is_in_a_copy => next,
            Part::Group(Group::Look(look @ (Look::Ahead | Look::NotAhead)), inner) => {
                let end = self.step(Step::Found);
                let body = self.part(inner, end, Scope { atomic_depth: 0, ..scope });
                let next = self.marks_of_groups_in(part, true, next);
                self.step(Step::Ahead { body, is_wanted: look == Look::Ahead, next })
            }
            Part::Anchor(_) | Part::Group(Group::Look(_), _) => {
                let next = self.marks_of_groups_in(part, true, next);
                self.step(Step::Test { test: self.tests[&part], next })
            }
            Part::Backreference(number) => self.copy_of_group(number, next, scope),
        })
    }

    /// A backreference reads some word of its group, which is near enough to suggest slow words.
    fn copy_of_group(&mut self, number: usize, next: StepId, scope: Scope) -> StepId {
        self.draft.is_exact = false;
        let is_the_group =
            |part: &Part| matches!(part, Part::Group(Group::Capture(own, _), _) if *own == number);
        match self.pattern.parts.iter().position(is_the_group) {
            Some(group) if !scope.is_in_a_copy => {
                self.part(group, next, Scope { is_in_a_copy: true, ..scope })
            }
            _ => next,
        }
    }

    fn marks(&mut self, slots: Range<usize>, is_set: bool, next: StepId) -> StepId {
        if !self.draft.options.has_marks {
            return next;
        }
        slots.fold(next, |next, slot| self.step(Step::Mark { slot, is_set, next }))
    }

    /// For a lookaround this notes only where it was passed, which settles what its groups hold.
    fn marks_of_groups_in(&mut self, part: PartId, is_set: bool, next: StepId) -> StepId {
        let numbers = &self.groups[part];
        self.marks(2 * numbers.start..2 * numbers.end, is_set, next)
    }

    fn atomically(
        &mut self,
        next: StepId,
        scope: Scope,
        inside: impl FnOnce(&mut Self, StepId, Scope) -> Result<StepId, Spent>,
    ) -> Result<StepId, Spent> {
        // With its counts relaxed a group ends too early, and would cut paths that are really tried.
        if self.draft.options.counts != Counts::Exact {
            return inside(self, next, scope);
        } else if scope.atomic_depth == DEEPEST_ATOMIC_GROUP {
            return Err(Spent);
        }
        let leave = self.step(Step::Leave { next });
        let next = inside(self, leave, Scope { atomic_depth: scope.atomic_depth + 1, ..scope })?;
        Ok(self.step(Step::Enter { next }))
    }

    fn repeat(&mut self, part: PartId, out: StepId, scope: Scope, budget: &Budget) -> Result<StepId, Spent> {
        let Part::Repeat { inner, min, max, greed } = self.pattern.parts[part] else {
            unreachable!("it is one")
        };
        let (count, may_be_empty) = (max.unwrap_or(min), self.lengths[inner].0 == 0);
        let scope = Scope { is_in_a_large_count: scope.is_in_a_large_count || count >= LARGE_COUNT, ..scope };
        let counts = self.draft.options.counts;
        let is_relaxed = counts != Counts::Exact && count >= 3 && !scope.is_in_a_lookbehind;
        let (mut min, max) = match counts {
            _ if !is_relaxed => (min, max),
            Counts::Unbounded(loosened) if loosened != Some(part) => (min, None),
            _ => (min.min(1), None),
        };
        let marks = if self.draft.options.has_marks { 2 * self.groups[inner].len() } else { 0 };
        budget.spend((max.unwrap_or(min) as usize).saturating_mul(WORK_OF_A_STEP + marks))?;
        let or_out = |round: StepId| match greed {
            Greed::Lazy => Step::Choice { first: out, second: round },
            _ => Step::Choice { first: round, second: out },
        };
        let mut start = out;
        if let Some(max) = max {
            for _ in min..max {
                let round = self.optional_round(inner, start, out, scope);
                start = self.step(or_out(round));
            }
        } else {
            start = self.step(Step::Fail);
            let mut round = self.optional_round(inner, start, out, scope);
            // In a count, any of several rounds may be the empty one. Two ways are as ambiguous as any number.
            if is_relaxed && may_be_empty {
                round = self.step(Step::Choice { first: round, second: round });
            }
            self.draft.lines[start] = Line::Step(or_out(round));
            // `x+` needs no second copy of `x`, which would double the steps at each depth.
            if min > 0 && !may_be_empty {
                (start, min) = (round, min - 1);
            }
        }
        Ok((0..min).fold(start, |next, _| self.round(inner, next, scope)))
    }

    fn optional_round(&mut self, inner: PartId, again: StepId, out: StepId, scope: Scope) -> StepId {
        if self.lengths[inner].0 > 0 {
            return self.round(inner, again, scope);
        }
        let end = self.line(Line::RoundEnd { again, out });
        let next = self.round(inner, end, scope);
        self.line(Line::RoundStart { next })
    }

    /// JavaScript forgets what the groups captured in the round before.
    fn round(&mut self, inner: PartId, next: StepId, scope: Scope) -> StepId {
        let start = self.part(inner, next, scope);
        if self.pattern.engine() == Some(Engine::Js) {
            self.marks_of_groups_in(inner, false, start)
        } else {
            start
        }
    }
}
