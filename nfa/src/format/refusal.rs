//! Why a reader gives no document.

use crate::{Error, LimitError};

#[derive(Debug)]
pub(super) enum Refusal {
    /// The text lacks the shape of the format, so the reader has nothing useful to say about it.
    NotThisFormat,
    /// The text is in the format, and has this fault.
    Faulty(Error),
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Refusal {
        Refusal::Faulty(error)
    }
}

impl From<LimitError> for Refusal {
    fn from(error: LimitError) -> Refusal {
        Refusal::Faulty(error.into())
    }
}
