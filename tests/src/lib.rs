//! What Kleene's tests and benchmarks share: data, what fuzzing checks, and ways to run programs.

pub mod command;
pub mod data;
pub mod engines;
pub mod fuzzing;
pub mod program;

/// The manual's Rust examples run as this item's doc tests.
#[cfg(doctest)]
#[doc = include_str!("../../docs/libraries.md")]
struct Manual;
