//! Every subset, in the order that a course lists them.

use kleene_nfa::StateId;

/// Visits every set of `count` states, by size and then in dictionary order.
pub(super) fn each_subset<E>(
    count: usize,
    mut visit: impl FnMut(&[StateId]) -> Result<(), E>,
) -> Result<(), E> {
    for size in 0..=count {
        let mut members: Vec<StateId> = (0..size).map(StateId::new).collect();
        visit(&members)?;
        while let Some(place) = (0..size).rfind(|&place| members[place].index() < count - size + place) {
            let first = members[place].index() + 1;
            members[place..]
                .iter_mut()
                .zip(first..)
                .for_each(|(member, state)| *member = StateId::new(state));
            visit(&members)?;
        }
    }
    Ok(())
}
