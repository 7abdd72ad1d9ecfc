//! A list of patterns or literals, one a line.

use super::{Audit, Auditor};
use crate::Error;

/// The audits of a list. It displays as a report on each line that is not linear, and a count.
#[derive(Debug)]
#[non_exhaustive]
pub struct AuditedList {
    /// In order, without blank lines and comments.
    pub lines: Vec<AuditedLine>,
}

/// One line of a list.
#[derive(Debug)]
#[non_exhaustive]
pub struct AuditedLine {
    /// Counted from 1.
    pub number: usize,
    /// The line itself.
    pub text: String,
    /// Its audit, or why it cannot be read.
    pub audit: Result<Audit, Error>,
}

impl AuditedList {
    /// Whether every line was read, and is sure to be linear.
    pub fn is_linear(&self) -> bool {
        self.lines.iter().all(|line| line.audit.as_ref().is_ok_and(Audit::is_linear))
    }
}

impl Auditor {
    /// A list is often checked with nobody watching, so a line that may be code with a slow pattern in it is an error.
    fn audit_line(&self, line: &str) -> Result<Audit, Error> {
        let audit = self.audit(line, true)?;
        self.doubt_about_code(&audit).map_or(Ok(audit), |doubt| Err(Error::Invalid(doubt)))
    }

    /// Audits each line of a text, except blank ones and those that start with `# `. A line in the shape of a literal
    /// is one.
    pub fn run_list(&self, text: &str) -> AuditedList {
        let lines =
            (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty() && !line.starts_with("# "));
        let audited = |(number, line): (usize, &str)| AuditedLine {
            number,
            text: line.to_owned(),
            audit: self.audit_line(line),
        };
        AuditedList { lines: lines.map(audited).collect() }
    }
}
