//! State ids.

/// The place of a state in its automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub(crate) u32);

impl StateId {
    /// The id of the state at this place.
    #[inline]
    pub fn new(index: usize) -> StateId {
        StateId(u32::try_from(index).unwrap_or(u32::MAX))
    }

    /// The state's place, counted from 0.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}
