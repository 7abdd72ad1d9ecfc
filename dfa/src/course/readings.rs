//! Marking an answer whose text may be read in several ways.

use kleene_nfa::Error;
use kleene_nfa::format::{Document, Reader};

use super::{Grader, Row};

impl Grader {
    /// The row for a submission, which `read` reads with whichever reader it is given.
    pub fn mark_any_reading(
        &self,
        file: &str,
        reader: &Reader,
        read: &dyn Fn(&Reader) -> Result<Document, Error>,
    ) -> Row {
        self.mark(file, read(reader).as_ref())
    }

    /// [`mark_any_reading`](Self::mark_any_reading), but the row keeps the pictures that a page shows.
    #[cfg(feature = "reports")]
    pub fn mark_any_reading_for_page(
        &self,
        file: &str,
        reader: &Reader,
        read: &dyn Fn(&Reader) -> Result<Document, Error>,
    ) -> Row {
        self.mark_for_page(file, read(reader).as_ref())
    }
}
