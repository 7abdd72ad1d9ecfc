//! How the time of a backtracking matcher grows on a regex, from how many ways the regex has to read a word.
//!
//! The ambiguity of an automaton bounds that time (Weber and Seidl, 1991; Allauzen, Mohri and Rastogi, 2008), and is exact
//! once the paths that the matcher never tries are cut away (Weideman and others, 2016). A verdict of slow is given only
//! with words whose steps were counted.
//!
//! ```
//! use kleene_nfa::ambiguity::{Analyzer, Growth};
//! use kleene_nfa::syntax::{Notation, Regex};
//!
//! let regex = Regex::parse(r"(\w+\s?)*", Notation::Perl)?;
//! assert_eq!(Analyzer::new().run(&regex).growth, Some(Growth::Exponential));
//! # Ok::<(), kleene_nfa::Error>(())
//! ```

mod analysis;
mod attack;
mod backtracker;
mod behind;
mod blame;
mod contexts;
mod crowd;
mod graph;
mod letters;
mod loops;
mod model;
mod outcome;
mod program;
mod sameness;
mod steps;
mod uses;
mod verdict;

use std::cell::Cell;

pub use uses::{Keeps, Use};
pub use verdict::{Backtracking, Doubt, Growth, SlowWords};

use crate::Limits;
use crate::syntax::Regex;
use crate::syntax::internal::Verbatim;

/// For the layer that audits and cures patterns.
pub(crate) mod shared {
    pub use super::analysis::analyze;
    pub use super::backtracker::{Groups, Run, run as backtrack};
    pub use super::sameness::keeps;
}

/// Each stage may do a tenth of the limit's work.
const SHARE_OF_THE_WORK: u64 = 10;

/// The work of a stage has run out.
struct Spent;

struct Budget(Cell<u64>);

impl Budget {
    fn of(limits: Limits) -> Budget {
        Budget(Cell::new(limits.work() / SHARE_OF_THE_WORK))
    }

    /// One of so many equal parts, for a search that may stop early with no harm.
    fn fraction(self, parts: u64) -> Budget {
        Budget(Cell::new(self.0.get() / parts))
    }

    fn spend(&self, steps: usize) -> Result<(), Spent> {
        let left = self.0.get().checked_sub(steps as u64);
        self.0.set(left.unwrap_or(0));
        left.map(drop).ok_or(Spent)
    }
}

/// Finds how a backtracking matcher's time grows. The matcher is that of Python, Perl and Java, or that of the
/// [engine](crate::syntax::Parser::engine) that the regex was read for, with none of their shortcuts: it tries the choices
/// in order, and remembers nothing.
///
/// It judges one regex in the one reading that it has. The `Auditor` of `kleene-gnfa` takes a text in all its readings.
#[derive(Clone, Debug, Default)]
pub struct Analyzer {
    usage: Use,
    limits: Limits,
}

impl Analyzer {
    /// An analyzer for a match of the whole word.
    pub fn new() -> Self {
        Analyzer::default()
    }

    /// Analyses a search, which tries each start in turn.
    #[must_use]
    pub fn search(self, searches: bool) -> Self {
        self.usage(if searches { Use::Search } else { Use::Whole })
    }

    /// Sets how the program uses the regex.
    #[must_use]
    pub fn usage(self, usage: Use) -> Self {
        Analyzer { usage, ..self }
    }

    /// Sets the limits. Where the work runs out, the verdict is in [`Doubt`].
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Analyzer { limits, ..self }
    }

    /// The verdict on a regex as it is written.
    pub fn run(&self, regex: &Regex) -> Backtracking {
        match Verbatim::of(regex) {
            Some(pattern) => analysis::analyze(&pattern, &[self.usage], self.limits).remove(0),
            None => Backtracking::unsure(Growth::Exponential, Doubt::Lookaround),
        }
    }
}
