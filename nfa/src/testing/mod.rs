//! What the tests of this layer and those above share: oracles, and seeded and awkward inputs.

mod awkward;
mod backtracker;
mod dice;
pub mod oracle;

pub use awkward::{AWKWARD_AUTOMATON, awkward_automata};
pub use backtracker::{backtracking_steps, is_confirmed, slow_word, verbatim};
pub use dice::Dice;
pub use oracle::{accepts, assert_equivalent};

use crate::format::Reader;
pub use crate::syntax::internal::testing::*;
use crate::{Description, Limits, Nfa};

/// The NFA of a description with no lookaround, over its own alphabet.
#[track_caller]
pub fn nfa_of(description: &Description) -> Nfa {
    match description {
        Description::Regex(regex) => Nfa::thompson(regex),
        Description::Nfa(nfa) => Ok(nfa.clone()),
        Description::Labeled(automaton) => automaton.to_nfa(&description.alphabet(), Limits::default()),
    }
    .expect("it compiles")
}

/// The NFA of a regex.
#[track_caller]
pub fn nfa(regex: &str) -> Nfa {
    nfa_of(&Description::Regex(regex.parse().expect("it is a regex")))
}

/// The NFA of a file's text.
#[track_caller]
pub fn read(text: impl AsRef<[u8]>) -> Nfa {
    nfa_of(&Reader::new().read(text.as_ref()).unwrap_or_else(|error| panic!("{error}")).description)
}

/// A text with this many brackets round its middle.
pub fn nested(open: &str, middle: &str, close: &str, depth: usize) -> String {
    [open.repeat(depth), middle.to_owned(), close.repeat(depth)].concat()
}
