#![doc = include_str!("../README.md")]

pub mod check;
mod convert;
mod eliminate;
mod gnfa;
mod graph;
mod order;
mod roundtrip;
mod shorten;
mod standalone;
mod steps;
#[cfg(feature = "serde")]
mod stored;
#[cfg(test)]
mod tests;
#[cfg(feature = "walkthrough")]
mod wording;

pub use convert::Converter;
pub use gnfa::Gnfa;
pub use kleene_dfa as dfa;
pub use kleene_dfa::{Error, LimitError, Limits, nfa, syntax};
pub use roundtrip::{RoundTrip, RoundTripper};
pub use shorten::{Effort, Pattern, Shortener};
pub use standalone::standalone_text;
pub use steps::{Bypass, EliminationStep};
