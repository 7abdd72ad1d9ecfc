#![doc = include_str!("../README.md")]

mod columns;
mod compare;
mod dfa;
mod facts;
pub mod grade;
mod lookaround;
mod matcher;
mod minimize;
mod product;
mod random;
mod subset;
mod table;
mod words;

pub use compare::{Answer, Comparer, Side, Witness};
pub use dfa::Dfa;
pub use facts::Facts;
pub use kleene_nfa as nfa;
pub use kleene_nfa::{Error, LimitError, Limits, syntax};
pub use lookaround::compile;
pub use matcher::{Matcher, Tally};
pub use minimize::{MinimizationStep, Split};
pub use product::{difference, intersection};
pub use subset::{Determinizer, SubsetMove, SubsetStep};
pub use words::{Count, Counts, Samples, Words};

/// What the layer above shares with this one. No release promises to keep any of it.
#[doc(hidden)]
pub mod internal {
    pub use crate::columns::Columns;
    pub use crate::random::Random;
}

/// A hasher for hot tables whose order never shows.
type Fast = foldhash::fast::RandomState;
