//! The rule for an optional round that reads nothing: in JavaScript it fails, and elsewhere it is the last.
//!
//! A step of the program is a line of the draft together with the number of rounds that have started since the last
//! letter and not yet ended. Those are the innermost ones, and the ones that are still empty.

use foldhash::HashMap;

use super::draft::{Draft, Line};
use super::{Entry, Program, Read, Step, StepId, Test};
use crate::ambiguity::{Budget, Spent};
use crate::syntax::Engine;

/// A line, and how many rounds are still empty.
type Visit = (StepId, u32);

/// The program's first step, which fails.
const FAIL: StepId = 0;

struct Unfolder<'a> {
    lines: &'a [Line],
    is_js: bool,
    steps: Vec<Step>,
    ids: HashMap<Visit, StepId>,
    budget: &'a Budget,
}

pub(super) fn unfold(
    draft: Draft,
    starts: &[StepId],
    engine: Option<Engine>,
    budget: &Budget,
) -> Result<Program, Spent> {
    let Draft { lines, mut tests, options, is_exact } = draft;
    let is_js = engine == Some(Engine::Js);
    let mut unfolder =
        Unfolder { lines: &lines, is_js, steps: vec![Step::Fail], ids: HashMap::default(), budget };
    let mut entries = Vec::new();
    for &start in starts {
        // A match that must not be empty is like one more round, of the whole pattern.
        entries.push(Entry { any: unfolder.id((start, 0))?, not_empty: unfolder.id((start, 1))? });
    }
    for test in &mut tests {
        if let Test::Behind { body, .. } = test {
            *body = unfolder.id((*body, 0))?;
        }
    }
    let mut done = 0;
    while let Some(&step) = unfolder.steps.get(done) {
        if let Step::Read(read) = step {
            unfolder.steps[done] = Step::Read(Read { next: unfolder.id((read.next, 0))?, ..read });
        }
        done += 1;
    }
    Ok(Program { steps: unfolder.steps, tests, entries, engine, options, is_exact })
}

impl Unfolder<'_> {
    /// The step of a visit. It is added after all that it leads to, but a read still points into the draft.
    fn id(&mut self, wanted: Visit) -> Result<StepId, Spent> {
        let mut pending = vec![wanted];
        while let Some(&visit) = pending.last() {
            self.budget.spend(2)?;
            if self.ids.contains_key(&visit) {
                pending.pop();
            } else if let Some(id) = self.try_to_add(visit, &mut pending) {
                self.ids.insert(visit, id);
            }
        }
        Ok(self.ids[&wanted])
    }

    /// `None` if visits that it leads to must come first. They are then on the stack.
    fn try_to_add(&mut self, (line, empty): Visit, pending: &mut Vec<Visit>) -> Option<StepId> {
        let waiting = pending.len();
        let mut known = |visit: Visit| {
            let id = self.ids.get(&visit).copied();
            pending.extend(id.is_none().then_some(visit));
            id
        };
        let step = match self.lines[line] {
            Line::Jump(next) => return known((next, empty)),
            Line::RoundStart { next } => return known((next, empty + 1)),
            Line::RoundEnd { again, .. } if empty == 0 => return known((again, 0)),
            Line::RoundEnd { .. } if self.is_js => return Some(FAIL),
            Line::RoundEnd { out, .. } => return known((out, empty - 1)),
            Line::Step(Step::Match) if empty > 0 => return Some(FAIL),
            Line::Step(Step::Read(_)) if empty > 0 => return known((line, 0)),
            Line::Step(Step::Ahead { body, is_wanted, next }) => {
                let [body, next] = [(body, 0), (next, empty)].map(|visit| known(visit).unwrap_or(FAIL));
                Step::Ahead { body, is_wanted, next }
            }
            Line::Step(step) => step.redirected(|next| known((next, empty)).unwrap_or(FAIL)),
        };
        if pending.len() > waiting {
            return None;
        }
        self.steps.push(step);
        Some(self.steps.len() - 1)
    }
}
