#![doc = include_str!("../README.md")]

mod eliminate;
mod gnfa;
mod graph;
mod shorten;

pub use eliminate::{Bypass, EliminationStep};
pub use gnfa::Gnfa;
pub use kleene_dfa as dfa;
pub use kleene_dfa::{Error, LimitError, Limits, nfa, syntax};
pub use shorten::{Effort, Shortener};
