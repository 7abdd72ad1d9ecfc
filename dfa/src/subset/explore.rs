//! The loop of the subset construction.

use kleene_nfa::{LimitError, Nfa, Steps};

use super::moves::Moves;
use super::steps::{self, SubsetStep};
use super::subsets::Subsets;

/// Starts from the closure of the NFA's start states, and gives each set its row, which finds more sets.
/// A set accepts if any of its members does, and on each symbol it goes to the closure of its members' targets.
pub(super) fn explore<M: Moves>(
    nfa: &Nfa,
    moves: &mut M,
    subsets: &mut Subsets<M::Unit>,
    steps: &mut Steps<SubsetStep>,
) -> Result<(), LimitError> {
    let limits = subsets.limits();
    subsets.start_at(&moves.start());
    while let Some((current, row)) = subsets.next_unexplored()? {
        moves.successors(current, &limits, |column, next| row.push(column, next))?;
        row.end(moves.accepts(current), moves.take_steps());
        steps.record(|| steps::last_row::<M>(nfa, subsets));
    }
    Ok(())
}
