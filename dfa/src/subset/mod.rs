//! The subset construction (Rabin and Scott, 1959): each DFA state is the set of NFA states that some word can reach.
//!
//! It is linear in the DFA, which can be exponential in the NFA.

pub(crate) mod arena;
mod batch;
pub(crate) mod moves;
mod powerset;
mod steps;

use std::sync::Arc;

use arena::Arena;
use batch::{Batch, Cell};
use fixedbitset::FixedBitSet;
use kleene_nfa::internal::Names;
use kleene_nfa::{Error, Limits, Nfa, Progress, StateId, Steps};
use moves::{BitMoves, Keep, Moves, SortedMoves};
use powerset::each_subset;
pub use steps::{SubsetMove, SubsetStep};

use crate::Dfa;
use crate::columns::Columns;
use crate::table::Table;

/// Rows are found a few at a time, until this many sets wait to be looked up together.
const BATCH: usize = 64;

/// Turns an NFA into a DFA, with options.
///
/// ```
/// use kleene_dfa::nfa::Nfa;
/// use kleene_dfa::{Determinizer, Limits};
///
/// let nfa = Nfa::thompson(&"[01]*1[01]{9}".parse()?)?;
/// assert_eq!(Determinizer::new().minimal(&nfa)?.state_count(), 1024);
/// assert!(Determinizer::new().limits(Limits::default().max_states(1_000)).run(&nfa).is_err());
/// # Ok::<(), kleene_dfa::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Determinizer {
    limits: Limits,
    powerset: bool,
    progress: Progress,
}

impl Dfa {
    /// The complete subset DFA of an NFA. [`Determinizer`] has the options.
    pub fn determinize(nfa: &Nfa) -> Result<Dfa, Error> {
        Determinizer::new().run(nfa)
    }
}

impl Determinizer {
    /// A determinizer with the default limits.
    pub fn new() -> Self {
        Determinizer::default()
    }

    /// Sets the limits.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Determinizer { limits, ..self }
    }

    /// Makes [`run`](Self::run) list all 2ⁿ sets, smallest first, whether a word reaches them or not.
    #[must_use]
    pub fn powerset(self, powerset: bool) -> Self {
        Determinizer { powerset, ..self }
    }

    /// Keeps a counter at the number of states found.
    #[must_use]
    pub fn progress(self, progress: Progress) -> Self {
        Determinizer { progress, ..self }
    }

    /// The complete subset DFA. Its states are named by their sets, and are in breadth-first order.
    pub fn run(&self, nfa: &Nfa) -> Result<Dfa, Error> {
        self.watch(nfa, &mut Steps::up_to(0))
    }

    /// [`run`](Self::run), with its steps.
    pub fn watch(&self, nfa: &Nfa, steps: &mut Steps<SubsetStep>) -> Result<Dfa, Error> {
        let columns = Arc::new(Columns::of(nfa));
        match BitMoves::new(nfa, &columns, Keep::All) {
            Some(moves) => self.named(nfa, &columns, moves, steps),
            None => self.named(nfa, &columns, SortedMoves::new(nfa, &*columns, Keep::All), steps),
        }
    }

    /// The minimal complete DFA. It equals `run(nfa)?.minimize()`, and takes less time and memory.
    pub fn minimal(&self, nfa: &Nfa) -> Result<Dfa, Error> {
        if let Some(dfa) = Dfa::from_deterministic(nfa) {
            return Ok(dfa.into_minimal());
        }
        let nfa = &nfa.trim();
        let columns = Arc::new(Columns::of(nfa));
        let dfa = match BitMoves::new(nfa, &columns, Keep::Important) {
            Some(moves) => self.unnamed(nfa, &columns, moves),
            None => self.unnamed(nfa, &columns, SortedMoves::new(nfa, &*columns, Keep::Important)),
        };
        Ok(dfa?.into_minimal())
    }

    /// The partial DFA of a trimmed NFA, in which every set that is not empty leads to acceptance.
    fn unnamed<M: Moves>(&self, nfa: &Nfa, columns: &Arc<Columns>, mut moves: M) -> Result<Dfa, Error> {
        let mut subsets = Arena::new(moves.stride());
        let start = (nfa.state_count() > 0).then(|| subsets.add(&moves.start()));
        Ok(Dfa { is_tidy: true, ..self.explore(nfa, columns, &mut moves, &mut subsets, start, None)? })
    }

    fn named<M: Moves>(
        &self,
        nfa: &Nfa,
        columns: &Arc<Columns>,
        mut moves: M,
        steps: &mut Steps<SubsetStep>,
    ) -> Result<Dfa, Error> {
        let mut subsets = Arena::new(moves.stride());
        if self.powerset {
            self.limits.check_states(1usize.checked_shl(nfa.state_count() as u32).unwrap_or(usize::MAX))?;
            each_subset(nfa.state_count(), |members| {
                subsets.add(&moves.encode(members));
                self.limits.check_memory(subsets.memory())
            })?;
        }
        let (start, empty) = (subsets.add(&moves.start()), moves.encode(&[]));
        let dfa = self.explore(nfa, columns, &mut moves, &mut subsets, Some(start), Some(&empty))?;

        subsets.freeze();
        let decode: fn(&[M::Unit]) -> Vec<StateId> = M::decode;
        if steps.has_room() {
            steps::record(nfa, &dfa, |state| decode(subsets.get(state.index())), self.powerset, steps);
        }
        let names = nfa.names().clone();
        let name = move |state: StateId| names.of_set(&decode(subsets.get(state.index())));
        // `{a,b}` could be two states, or one that is called `a,b`.
        let may_clash = !nfa.names().are_numbered()
            && nfa.states().map(|state| nfa.state_name(state)).any(|name| name.contains(','));
        Ok(Dfa {
            names: if may_clash { Names::distinct(dfa.state_count(), name) } else { Names::computed(name) },
            ..dfa
        })
    }

    /// Finds the row of each set in turn, which finds more sets. With `empty`, that set is the dead state.
    fn explore<M: Moves>(
        &self,
        nfa: &Nfa,
        columns: &Arc<Columns>,
        moves: &mut M,
        subsets: &mut Arena<M::Unit>,
        start: Option<u32>,
        empty: Option<&[M::Unit]>,
    ) -> Result<Dfa, Error> {
        let mut table = Table::new(columns.len());
        let mut accepting = FixedBitSet::new();
        let mut dead = None;
        let mut batch = Batch { units: Vec::new(), cells: Vec::new(), row_ends: Vec::new() };
        while table.len() < subsets.len() {
            batch.clear();
            accepting.grow(subsets.len().next_power_of_two());
            for current in table.len()..subsets.len() {
                accepting.set(current, moves.accepts(subsets.get(current)));
                moves.successors(subsets.get(current), &self.limits, |column, next| {
                    batch.push(column, next)
                })?;
                batch.row_ends.push(batch.cells.len());
                if batch.cells.len() >= BATCH {
                    break;
                }
            }
            subsets.warm(batch.cells.iter().map(|cell| cell.hash));
            for row in batch.rows() {
                // The dead state takes its breadth-first place: at the first cell that is missing.
                let gap = empty.filter(|_| dead.is_none() && row.len() < columns.len());
                let before_gap = gap.map_or(row.len(), |_| {
                    row.iter().zip(0..).take_while(|(cell, column)| cell.column == *column).count()
                });
                let mut fill = |cells: &[Cell], subsets: &mut Arena<M::Unit>| {
                    cells.iter().for_each(|cell| {
                        table.push(cell.column, subsets.intern(&batch.units[cell.start..cell.end], cell.hash))
                    });
                };
                fill(&row[..before_gap], subsets);
                if let Some(empty) = gap {
                    dead = Some(StateId::new(subsets.add(empty) as usize));
                    fill(&row[before_gap..], subsets);
                }
                table.end_row();
            }
            self.limits.check_states(subsets.len())?;
            // Minimising needs about three times the table.
            self.limits.check_memory(nfa.memory() + subsets.memory() + 3 * table.memory())?;
            self.progress.set(subsets.len() as u64);
        }
        let accepting =
            FixedBitSet::with_capacity_and_blocks(table.len(), accepting.as_slice().iter().copied());
        let (alphabet, start) = (nfa.alphabet().clone(), start.map(|start| StateId::new(start as usize)));
        Ok(Dfa {
            alphabet,
            columns: columns.clone(),
            table,
            start,
            accepting,
            dead,
            is_tidy: false,
            names: Names::default(),
        })
    }
}
