//! What Kleene's tests and benchmarks share: naive oracles, random inputs, data, and a way to run the command.

pub mod command;
pub mod data;
pub mod fuzzing;
pub mod oracle;
pub mod random;

/// The manual's Rust examples run as this item's doc tests.
#[cfg(doctest)]
#[doc = include_str!("../../docs/libraries.md")]
struct Manual;
