#![doc = include_str!("../README.md")]

mod eliminate;
mod gnfa;
mod graph;
mod shorten;
mod steps;

pub use gnfa::Gnfa;
pub use kleene_dfa as dfa;
pub use kleene_dfa::{Error, LimitError, Limits, nfa, syntax};
pub use shorten::{Effort, Shortener};
pub use steps::{Bypass, EliminationStep};
