//! Sets as sorted ids, for a large NFA. Each move finds its closure afresh.

use kleene_nfa::internal::Closure;
use kleene_nfa::{LimitError, Limits, Nfa, StateId};

use super::{Keep, Moves};
use crate::columns::Columns;

/// Each state of a closure larger than this is a step of work. The other limits bound the time of smaller ones.
pub(crate) const LARGE_SET: usize = 128;

/// It borrows or owns its NFA and its columns.
#[derive(Clone, Debug)]
pub(crate) struct SortedMoves<N, C> {
    pub nfa: N,
    pub columns: C,
    kept: Vec<bool>,
    closure: Closure,
    /// The targets found so far in each column, and the columns that have any.
    targets: Vec<Vec<StateId>>,
    touched: Vec<u32>,
    set: Vec<u32>,
    pub work: u64,
    /// The targets and the states of closures since the last [`Moves::take_steps`].
    visited: usize,
}

impl<N: std::borrow::Borrow<Nfa>, C: std::borrow::Borrow<Columns>> SortedMoves<N, C> {
    pub fn new(nfa: N, columns: C, keep: Keep) -> Self {
        let kept = nfa.borrow().states().map(|state| keep.keeps(nfa.borrow(), state)).collect();
        let (closure, targets) = (keep.closure(nfa.borrow()), vec![Vec::new(); columns.borrow().len()]);
        SortedMoves {
            nfa,
            columns,
            kept,
            closure,
            targets,
            touched: Vec::new(),
            set: Vec::new(),
            work: 0,
            visited: 0,
        }
    }

    pub fn closure_of(&mut self, states: &[StateId]) -> Vec<u32> {
        keep_sorted(self.closure.of(self.nfa.borrow(), states.iter().copied()), &self.kept, &mut self.set)
            .to_vec()
    }

    /// The successor of a set in one column.
    pub fn successor(&mut self, set: &[u32], column: u32) -> &[u32] {
        let (nfa, symbol) = (self.nfa.borrow(), self.columns.borrow().symbols(column)[0]);
        let targets = set.iter().flat_map(|&member| nfa.targets(StateId::new(member as usize), Some(symbol)));
        keep_sorted(self.closure.of(nfa, targets), &self.kept, &mut self.set)
    }
}

#[inline]
fn keep_sorted<'a>(closure: &[StateId], kept: &[bool], set: &'a mut Vec<u32>) -> &'a [u32] {
    set.clear();
    set.extend(closure.iter().filter(|state| kept[state.index()]).map(|state| state.index() as u32));
    // A large closure is a few sorted runs, which the merging sort finds.
    if set.len() > LARGE_SET {
        set.sort()
    } else {
        set.sort_unstable()
    }
    set
}

impl<N: std::borrow::Borrow<Nfa>, C: std::borrow::Borrow<Columns>> Moves for SortedMoves<N, C> {
    type Unit = u32;

    fn stride(&self) -> Option<usize> {
        None
    }

    fn encode(&self, states: &[StateId]) -> Vec<u32> {
        states.iter().map(|state| state.index() as u32).collect()
    }

    fn decode(set: &[u32]) -> Vec<StateId> {
        set.iter().map(|&state| StateId::new(state as usize)).collect()
    }

    fn start(&mut self) -> Vec<u32> {
        let starts = self.nfa.borrow().starts().to_vec();
        self.closure_of(&starts)
    }

    fn accepts(&self, set: &[u32]) -> bool {
        set.iter().any(|&state| self.nfa.borrow().is_accepting(StateId::new(state as usize)))
    }

    #[inline]
    fn successors(
        &mut self,
        set: &[u32],
        limits: &Limits,
        mut visit: impl FnMut(u32, &[u32]),
    ) -> Result<(), LimitError> {
        let nfa = self.nfa.borrow();
        for &member in set {
            for (column, target) in self.columns.borrow().arcs(nfa, StateId::new(member as usize)) {
                let targets = &mut self.targets[column as usize];
                if targets.is_empty() {
                    self.touched.push(column);
                }
                targets.push(target);
            }
        }
        self.touched.sort_unstable();
        let mut row_bytes = 0;
        for column in self.touched.drain(..) {
            self.visited += self.targets[column as usize].len();
            let closure = self.closure.of(nfa, self.targets[column as usize].drain(..));
            self.visited += 2 * closure.len();
            if closure.len() > LARGE_SET {
                self.work += closure.len() as u64;
                limits.check_work(self.work)?;
            }
            let next = keep_sorted(closure, &self.kept, &mut self.set);
            // A caller holds the whole row, and then a copy of each set.
            row_bytes += 4 * size_of_val(next);
            limits.check_memory(row_bytes)?;
            if !next.is_empty() {
                visit(column, next);
            }
        }
        Ok(())
    }

    fn take_steps(&mut self) -> usize {
        std::mem::take(&mut self.visited) / 3
    }
}
