//! Checks a subset construction done by hand, and sets one to practise on.
//!
//! ```
//! use kleene_dfa::check::{Cause, check_subsets};
//! use kleene_dfa::nfa::format::Reader;
//! use kleene_dfa::{Limits, compile};
//!
//! let nfa = Reader::new().read("start: p\naccept: r\np -> q: a\nq -> r: ε".as_bytes())?.description;
//! let nfa = compile(&nfa, &nfa.alphabet(), Limits::default())?;
//! let working = Reader::new().sets_as_states(true).read(b"state,a\n->p,q\nq,-")?.description;
//! let checked = check_subsets(&nfa, &working, Limits::default())?;
//! assert_eq!(checked.mistakes[0].cause, Cause::NoClosure);
//! # Ok::<(), kleene_dfa::Error>(())
//! ```

mod credit;
mod judge;
mod practice;
pub(crate) mod sets;
mod working;

pub use judge::{Cause, SubsetMistake};
pub use practice::{SubsetTask, practice_dfa, practice_nfa, subset_tasks};
pub use working::{SubsetCheck, check_subsets};
#[cfg(feature = "assignments")]
pub(super) use working::{check_working, lacks_only_a_legend};
