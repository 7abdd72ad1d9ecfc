//! Transition tables, as typed in an editor or saved from a spreadsheet.

mod cells;
mod read;
mod write;

pub(super) use read::read;
pub(super) use write::write;

/// The marks of a start state, each before any that it starts with.
const START_MARKS: [&str; 7] = ["-->", "->", "=>", "→", "⟶", "⇒", ">"];
const ACCEPTING_MARKS: [&str; 2] = ["*", "∗"];

/// The ways to write that there is no arc.
const NO_TARGET: [&str; 11] = ["", "phi", "∅", "-", "–", "—", "{}", "Ø", "ø", "φ", "ϕ"];

/// What people write above the column of names.
const CORNERS: [&str; 8] = ["δ", "delta", "state", "states", "name", "state/input", "state\\input", "q\\σ"];
