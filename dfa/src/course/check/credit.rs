//! How much of the true subset construction a working has done.

use indexmap::{IndexMap, IndexSet};
use kleene_nfa::{Error, Limits, SymbolId};

use super::judge::Judge;
use super::sets::Set;

/// A row that the student wrote, judged from its own set.
pub(super) struct JudgedRow {
    pub wrong_cells: Vec<SymbolId>,
    /// The cells that an unfinished table leaves blank where ∅ is right. They are no slips, but earn nothing.
    pub lucky_blanks: usize,
    pub has_wrong_mark: bool,
    /// Whether the working's own cells lead to it from the start.
    pub is_reached: bool,
}

impl JudgedRow {
    fn slips(&self) -> usize {
        self.wrong_cells.len() + usize::from(self.has_wrong_mark)
    }
}

/// How a working starts.
#[derive(PartialEq)]
pub(super) enum Start {
    Right,
    Unmarked,
    Wrong,
}

pub(super) struct Work {
    pub rows: IndexMap<Set, JudgedRow>,
    pub start: Start,
    /// Whether each set that it reaches has a row.
    pub is_finished: bool,
}

impl Work {
    /// How many cells are earned, and how many the true construction has.
    pub fn credit(&self, judge: &Judge, limits: Limits) -> Result<(usize, usize), Error> {
        let width = judge.0.alphabet().len();
        let right_cells = |row: &JudgedRow| width.saturating_sub(row.slips() + row.lucky_blanks);
        let true_sets = sets_reached(judge, limits, |_, _| true)?;
        let mut earned: usize = true_sets.iter().filter_map(|set| self.rows.get(set)).map(right_cells).sum();

        // A slip hides the true rows that lie only beyond it. The student could not have come to those.
        let is_right =
            |set: &Set, symbol| self.rows.get(set).is_none_or(|row| !row.wrong_cells.contains(&symbol));
        let in_sight =
            if self.start == Start::Wrong { IndexSet::new() } else { sets_reached(judge, limits, is_right)? };
        let hidden = true_sets.iter().filter(|set| !in_sight.contains(*set) && !self.rows.contains_key(*set));

        let reached = || self.rows.iter().filter(|(_, row)| row.is_reached);
        let start_slips = usize::from(self.start != Start::Right);
        let slips = start_slips + reached().map(|(_, row)| row.slips()).sum::<usize>();
        // After a wrong start, rows of single states that are none of the true ones show no construction at all.
        let shows_work = reached().any(|(set, _)| set.len() > 1 || true_sets.contains(set));
        let is_whole_but_for_a_slip = self.is_finished && slips == 1 && shows_work;
        // The rows that the slip led to stand in for them. But the row of a single state can be copied from the NFA.
        let stands_in = |set: &Set| !true_sets.contains(set) && (set.len() > 1 || is_whole_but_for_a_slip);
        let mut stand_ins =
            Vec::from_iter(reached().filter(|(set, _)| stands_in(set)).map(|(_, row)| right_cells(row)));
        if is_whole_but_for_a_slip {
            // The slip may have made the table shorter. Each right row excuses one more, so a lone row excuses none.
            stand_ins.extend(reached().filter(|(_, row)| row.slips() == 0).map(|_| width));
        }
        stand_ins.sort_unstable();
        earned += stand_ins.iter().rev().take(hidden.count()).sum::<usize>();
        Ok((earned.saturating_sub(start_slips), true_sets.len() * width))
    }
}

/// The sets of the true construction that need a row, going only through the cells that `follows` allows.
fn sets_reached(
    judge: &Judge,
    limits: Limits,
    follows: impl Fn(&Set, SymbolId) -> bool,
) -> Result<IndexSet<Set>, Error> {
    let mut sets = IndexSet::from([judge.closure(&judge.starts())]);
    let (mut done, mut members) = (0, 0);
    while let Some(set) = sets.get_index(done).cloned() {
        members += set.len() + 1;
        limits.check_work((members * judge.0.alphabet().len()) as u64)?;
        limits.check_memory(members.saturating_mul(BYTES_PER_MEMBER))?;
        for (symbol, _) in judge.0.alphabet().iter() {
            let next = judge.next(&set, symbol);
            if follows(&set, symbol) && judge.needs_a_row(&next) {
                sets.insert(next);
            }
        }
        done += 1;
    }
    Ok(sets)
}

/// With its share of the set that holds it.
const BYTES_PER_MEMBER: usize = 64;
