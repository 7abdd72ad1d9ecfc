//! Tests across the crates and of the command, in one program so that they link once.
//!
//! Those that need another tool or outside data are `#[ignore]`d; `.ci/run` runs them.

mod command_line;
mod comparisons;
mod constructions;
mod corpus;
mod elimination;
mod examples;
mod findings;
mod formats;
mod grading;
mod hostile;
mod layering;
mod manual;
mod minimization;
mod notation;
mod pictures;
mod real_tools;
mod steps;
mod strategies;
mod words;
