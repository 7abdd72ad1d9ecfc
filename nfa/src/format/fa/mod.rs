//! Kleene's own format: `alphabet:`, `states:`, `start:` and `accept:` lines, and arcs such as `p -> q: a, b`.

#[cfg(feature = "layout")]
pub(super) mod outline;
mod read;
mod write;

pub(super) use read::{is_a_keyword_line, is_an_arc, names_accepting_states, read};
pub(super) use write::write;
