//! Transition tables, as typed in an editor or saved from a spreadsheet.

mod arcs;
mod cells;
mod columns;
mod grid;
mod header;
mod legend_column;
mod placement;
mod read;
mod shape;
mod state_row;
mod tabular;
mod targets;
mod write;

pub(super) use cells::is_rule;
pub(super) use read::{read, read_with_declarations};
pub(super) use write::write;

/// The ways to write that there is no arc.
const NO_TARGET: [&str; 11] = ["", "phi", "∅", "-", "–", "—", "{}", "Ø", "ø", "φ", "ϕ"];

/// Other ways to write it, which are names where a row has them.
const NO_TARGET_WORDS: [&str; 9] = ["Φ", "{ }", "--", "none", "None", "null", "/", "×", "_"];
/// What people write above the column of names.
const CORNERS: [&str; 8] = ["δ", "delta", "state", "states", "name", "state/input", "state\\input", "q\\σ"];
