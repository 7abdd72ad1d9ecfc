//! Sets as sorted ids, for a large NFA. Each move finds its closure afresh.

use kleene_nfa::internal::Closure;
use kleene_nfa::{Nfa, StateId};

use super::{Keep, Moves};
use crate::columns::Columns;

/// It borrows or owns its NFA and its columns.
#[derive(Debug)]
pub(crate) struct SortedMoves<N, C> {
    pub nfa: N,
    pub columns: C,
    kept: Vec<bool>,
    closure: Closure,
    /// The targets found so far in each column, and the columns that have any.
    targets: Vec<Vec<StateId>>,
    touched: Vec<u32>,
    set: Vec<u32>,
}

impl<N: std::borrow::Borrow<Nfa>, C: std::borrow::Borrow<Columns>> SortedMoves<N, C> {
    pub fn new(nfa: N, columns: C, keep: Keep) -> Self {
        let kept = nfa.borrow().states().map(|state| keep.keeps(nfa.borrow(), state)).collect();
        let (closure, targets) = (keep.closure(nfa.borrow()), vec![Vec::new(); columns.borrow().len()]);
        SortedMoves { nfa, columns, kept, closure, targets, touched: Vec::new(), set: Vec::new() }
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
    set.sort_unstable();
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
        let nfa = self.nfa.borrow();
        keep_sorted(self.closure.of(nfa, nfa.starts().iter().copied()), &self.kept, &mut self.set).to_vec()
    }

    fn accepts(&self, set: &[u32]) -> bool {
        set.iter().any(|&state| self.nfa.borrow().is_accepting(StateId::new(state as usize)))
    }

    #[inline]
    fn successors(&mut self, set: &[u32], mut visit: impl FnMut(u32, &[u32])) {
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
        for column in self.touched.drain(..) {
            let next = keep_sorted(
                self.closure.of(nfa, self.targets[column as usize].drain(..)),
                &self.kept,
                &mut self.set,
            );
            if !next.is_empty() {
                visit(column, next);
            }
        }
    }
}
