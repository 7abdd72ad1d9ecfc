//! All that is about courses: marking, and checking working. Its public paths are [`grade`](crate::grade) and
//! [`check`](crate::check).

#[cfg(feature = "assignments")]
mod assignment;
pub mod check;
#[cfg(feature = "assignments")]
mod gradebook;
mod grader;
#[cfg(feature = "assignments")]
mod inbox;
#[cfg(feature = "assignments")]
mod key;
mod kind;
#[cfg(feature = "assignments")]
mod marker;
#[cfg(feature = "assignments")]
mod pages;
mod readings;
mod repair;
#[cfg(feature = "reports")]
mod report;
#[cfg(feature = "assignments")]
mod roster;
mod row;
mod score;
#[cfg(feature = "assignments")]
mod sites;
mod test_words;
mod verdict;
mod word_list;

pub use grader::Grader;
pub use kind::Requirement;
pub use repair::{Edit, Hints, Repair};
#[cfg(feature = "reports")]
pub use report::Report;
pub use row::Row;
pub use score::Scoring;
pub use test_words::TestWords;
pub use verdict::{Grade, Verdict};
#[cfg(feature = "assignments")]
pub use {
    assignment::Assignment,
    gradebook::{Gradebook, StudentMarks},
    inbox::{Inbox, Submission},
    marker::Marker,
};

/// How many wrong words of each sort are reported.
const EXAMPLES: usize = 3;
