//! All that is about courses: marking, and checking working. Its public paths are [`grade`](crate::grade) and
//! [`check`](crate::check).

#[cfg(feature = "assignments")]
mod archive;
#[cfg(feature = "assignments")]
mod asked;
#[cfg(feature = "assignments")]
mod assignment;
pub mod check;
#[cfg(feature = "assignments")]
mod decisions;
#[cfg(feature = "reports")]
mod gradebook;
mod grader;
#[cfg(feature = "assignments")]
mod hand_in;
#[cfg(feature = "assignments")]
mod inbox;
#[cfg(feature = "assignments")]
mod key;
mod kind;
#[cfg(feature = "assignments")]
mod marker;
#[cfg(feature = "assignments")]
pub(crate) mod posed;
mod readings;
mod repair;
#[cfg(feature = "reports")]
mod report;
#[cfg(feature = "reports")]
mod review;
#[cfg(feature = "assignments")]
mod roster;
mod row;
mod score;
#[cfg(feature = "assignments")]
mod sites;
#[cfg(feature = "assignments")]
mod suggest;
mod test_words;
#[cfg(feature = "assignments")]
mod toml_file;
mod verdict;
mod word_list;

pub use grader::Grader;
pub use kind::Requirement;
pub use repair::{Edit, Hints, Repair};
pub use row::Row;
pub use score::Scoring;
pub use test_words::TestWords;
pub use verdict::{Grade, Verdict};
#[cfg(feature = "assignments")]
pub use {
    assignment::Assignment,
    decisions::Decisions,
    hand_in::HandIn,
    inbox::{Inbox, Submission},
    marker::Marker,
    sites::Site,
};
#[cfg(feature = "reports")]
pub use {
    gradebook::{Gradebook, StudentMarks},
    report::Report,
    review::Doubt,
};

/// How many wrong words of each sort are reported.
const EXAMPLES: usize = 3;

/// A path without its folders.
#[cfg(feature = "reports")]
fn last_part(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}
