//! Marking answers against a solution or a list of words, and reporting on a class.
//!
//! ```
//! use kleene_dfa::grade::{Grader, Verdict};
//! use kleene_dfa::nfa::Description;
//! use kleene_dfa::Limits;
//!
//! let solution = Description::Regex("(a|b)*a".parse()?);
//! let grader = Grader::from_solution(&solution, &solution.alphabet(), Limits::default())?;
//! let grade = grader.grade(&Description::Regex("(a|b)(a|b)*a".parse()?))?;
//! assert_eq!(grade.verdict, Verdict::Wrong);
//! assert_eq!(grade.wrongly_rejected[0].to_string(), "a");
//! # Ok::<(), kleene_dfa::Error>(())
//! ```

#[cfg(feature = "assignments")]
mod assignment;
mod grader;
mod kind;
mod repair;
#[cfg(feature = "reports")]
mod report;
mod row;
mod score;
mod test_words;
mod verdict;
mod word_list;

#[cfg(feature = "assignments")]
pub use assignment::{Assignment, Gradebook, Inbox, Marker, StudentMarks, Submission};
pub use grader::Grader;
pub use kind::Requirement;
pub use repair::{Edit, Hints, Repair};
#[cfg(feature = "reports")]
pub use report::Report;
pub use row::Row;
pub use score::Scoring;
pub use test_words::TestWords;
pub use verdict::{Grade, Verdict};

/// How many wrong words of each sort are reported.
const EXAMPLES: usize = 3;
