//! Whether two patterns find the same on every text.
//!
//! In a context it is known which path is the match, so the two patterns' matches are followed side by side through
//! every row of contexts. They are the same if they end together, and each group was last marked at the same place.

use std::collections::BTreeSet;

use indexmap::IndexSet;

use super::contexts::{Contexts, Knowledge, Move};
use super::letters::Letters;
use super::model::Model;
use super::program::{Options, Step, StepId};
use super::{Budget, Keeps, Spent, Use};
use crate::Limits;
use crate::syntax::internal::{Group, Part, Verbatim};

/// The patterns differ, or the work ran out before it was proved that they do not.
struct Unproved;

impl From<Spent> for Unproved {
    fn from(_: Spent) -> Unproved {
        Unproved
    }
}

/// Whether it is proved that `new` keeps this much of `old`, which is in the same reading.
///
/// Matches and groups must be kept in every use, since a program may have several. A verdict is kept only in the use
/// that is given. For `Whole` and `Start`, and for a sticky literal, a match may be asked for at any place, as a lexer does.
pub fn keeps(old: &Verbatim, new: &Verbatim, wanted: Keeps, usage: Use, limits: Limits) -> bool {
    let budget = &Budget::of(limits);
    let Ok(letters) = Letters::of(&[old, new], budget) else { return false };
    let scans = usage >= Use::Search && !old.is_sticky();
    let compare = |is_whole: bool| {
        let options = Options { is_whole, has_marks: wanted == Keeps::Groups, ..Options::default() };
        let model = &Model::of(&[old, new], &letters, options, budget)?;
        let contexts = &Contexts::of(model, Knowledge::Everything, budget);
        if !model.program.is_exact || !contexts.are_complete {
            return Err(Unproved);
        }
        let comparison =
            Comparison { model, contexts, budget, scans: scans && !is_whole, found: IndexSet::new() };
        if wanted == Keeps::Verdict { comparison.verdicts() } else { comparison.matches() }
    };
    match wanted {
        Keeps::Verdict => compare(usage == Use::Whole).is_ok(),
        Keeps::Groups if groups(old) != groups(new) => false,
        _ => compare(false).and_then(|()| compare(true)).is_ok(),
    }
}

/// The groups, and the text of each lookaround that holds one, since the steps do not follow those inside.
fn groups(pattern: &Verbatim) -> Vec<(&Group, &str)> {
    let inside = pattern.groups_in_each_part();
    let of_part = |id: usize| match &pattern.parts[id] {
        Part::Group(group @ Group::Capture(..), _) => Some((group, "")),
        Part::Group(group @ Group::Look(_), _) if !inside[id].is_empty() => {
            Some((group, pattern.spelling(id)))
        }
        _ => None,
    };
    (0..pattern.parts.len()).filter_map(of_part).collect()
}

/// A slot, and whether it is set or emptied.
type Mark = (usize, bool);

/// The slots that the two matches do not fill alike so far.
type Slots = BTreeSet<usize>;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Place {
    /// Both are about to try their patterns.
    Outside,
    /// Both are in a match.
    Inside([StepId; 2], Slots),
    /// Whether each has found a match so far.
    HasMatched([bool; 2]),
}

#[derive(PartialEq, Eq)]
enum Progress {
    Failed,
    Ended,
    GoesOn,
}

struct Comparison<'a> {
    model: &'a Model<'a>,
    contexts: &'a Contexts,
    budget: &'a Budget,
    /// Whether the patterns are tried only where a search tries them.
    scans: bool,
    /// Each with its context.
    found: IndexSet<(Place, usize)>,
}

impl Comparison<'_> {
    /// Calls `visit` for every move from every place that is found, starting from `first` in these contexts.
    fn explore(
        mut self,
        first: &Place,
        contexts: Vec<usize>,
        visit: impl Fn(&mut Self, &Place, &Move) -> Result<(), Unproved>,
    ) -> Result<(), Unproved> {
        self.found.extend(contexts.into_iter().map(|context| (first.clone(), context)));
        let (contexts, mut done) = (self.contexts, 0);
        while let Some((place, context)) = self.found.get_index(done).cloned() {
            for &label in &contexts.all[context].moves {
                self.budget.spend(4)?;
                visit(&mut self, &place, &contexts.moves[label])?;
            }
            done += 1;
        }
        Ok(())
    }

    fn go_to(&mut self, place: Place, next: &Move) {
        self.found.extend(next.to.map(|context| (place, context)));
    }

    fn entries(&self, is_retry: bool) -> [StepId; 2] {
        let entry = |side: usize| self.model.program.entries[side];
        [0, 1].map(|side| if is_retry { entry(side).not_empty } else { entry(side).any })
    }

    fn verdicts(self) -> Result<(), Unproved> {
        let starts = self.contexts.starts().collect();
        self.explore(&Place::HasMatched([false; 2]), starts, |this, place, next| {
            let &Place::HasMatched(before) = place else { unreachable!("no other place is added") };
            let entries = this.entries(false);
            let now = [0, 1].map(|side| before[side] || next.situation.outcomes[entries[side]].may_match());
            if this.scans && next.to.is_some() {
                this.go_to(Place::HasMatched(now), next);
            } else if now[0] != now[1] {
                return Err(Unproved);
            }
            Ok(())
        })
    }

    fn matches(self) -> Result<(), Unproved> {
        let only_at_the_start = self.scans || self.model.program.options.is_whole;
        let first = if only_at_the_start {
            self.contexts.starts().collect()
        } else {
            (0..self.contexts.all.len()).collect()
        };
        self.explore(&Place::Outside, first, |this, place, next| {
            if let Place::Inside(steps, slots) = place
                && (this.follow(*steps, slots.clone(), next)? == Progress::GoesOn || !this.scans)
            {
                return Ok(());
            }
            let mut progress = this.try_both(false, next)?;
            if progress == Progress::Ended && this.model.program.retries_an_empty_match() {
                progress = this.try_both(true, next)?;
            }
            if progress != Progress::GoesOn && this.scans {
                this.go_to(Place::Outside, next);
            }
            Ok(())
        })
    }

    fn try_both(&mut self, is_retry: bool, next: &Move) -> Result<Progress, Unproved> {
        let entries = self.entries(is_retry);
        match entries.map(|entry| next.situation.outcomes[entry].may_match()) {
            [true, true] => self.follow(entries, Slots::new(), next),
            [false, false] => Ok(Progress::Failed),
            _ => Err(Unproved),
        }
    }

    /// Follows both matches to their next letter, or to their ends.
    fn follow(&mut self, from: [StepId; 2], mut slots: Slots, next: &Move) -> Result<Progress, Unproved> {
        let [(old, old_marks), (new, new_marks)] = [self.path(from[0], next)?, self.path(from[1], next)?];
        let last = |marks: &[Mark], slot: usize| marks.iter().rfind(|mark| mark.0 == slot).copied();
        for &(slot, _) in old_marks.iter().chain(&new_marks) {
            if last(&old_marks, slot) == last(&new_marks, slot) {
                slots.remove(&slot);
            } else {
                slots.insert(slot);
            }
        }
        match (old, new) {
            (Some(old), Some(new)) => {
                self.go_to(Place::Inside([old, new], slots), next);
                Ok(Progress::GoesOn)
            }
            (None, None) if slots.is_empty() => Ok(Progress::Ended),
            _ => Err(Unproved),
        }
    }

    /// Where a match is after the letter, unless it ends before that, and the marks on its way.
    fn path(&self, mut from: StepId, next: &Move) -> Result<(Option<StepId>, Vec<Mark>), Spent> {
        let mut marks = Vec::new();
        loop {
            self.budget.spend(1)?;
            let step = &self.model.program.steps[from];
            match *step {
                Step::Read(read) => return Ok((Some(read.next), marks)),
                Step::Match => return Ok((None, marks)),
                Step::Mark { slot, is_set, .. } => marks.push((slot, is_set)),
                _ => {}
            }
            from = next.situation.tried_after(step).next_back().expect("a step that matches leads on");
        }
    }
}
