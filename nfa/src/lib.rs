#![doc = include_str!("../README.md")]

mod alphabet;
mod builder;
mod combine;
pub mod construct;
mod description;
pub mod diagram;
mod epsilon;
mod error;
pub mod format;
mod label;
mod labeled;
mod names;
mod nfa;
mod progress;
mod reach;
mod run;
mod state;
mod stats;
mod steps;
mod symbol;
mod trim;
mod word;

pub use alphabet::Alphabet;
pub use builder::NfaBuilder;
pub use description::Description;
pub use epsilon::EpsilonStep;
pub use error::Error;
pub use kleene_regex_syntax as syntax;
pub use kleene_regex_syntax::{LimitError, Limits};
pub use labeled::LabeledAutomaton;
pub use nfa::{Nfa, Transition};
pub use progress::Progress;
pub use run::Run;
pub use state::StateId;
pub use stats::Stats;
pub use steps::Steps;
pub use symbol::{Symbol, SymbolId};
pub use word::{Letter, Word};

/// What the layers above share with this one. No release promises to keep any of it.
#[doc(hidden)]
pub mod internal {
    pub use crate::epsilon::Closure;
    pub use crate::label::{is_epsilon, picture_label, symbol_heading};
    pub use crate::names::{Names, did_you_mean};
    pub use crate::reach::{Predecessors, reachable};
}
