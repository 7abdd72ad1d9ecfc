//! Errors as a user sees them: what, where, and what to do.

use std::fmt;
use std::io::{self, ErrorKind};
use std::process::ExitCode;

use kleene_gnfa::nfa::text::{excerpt, printable};
use kleene_gnfa::syntax::{ParseError, PrintError};
use kleene_gnfa::{Error, LimitError};

use crate::terminal;
use crate::wording::flag;

#[derive(Debug)]
pub struct Failure {
    /// The file at fault.
    place: Option<String>,
    error: Box<Error>,
    advice: &'static str,
}

pub type Result<T> = std::result::Result<T, Failure>;

impl Failure {
    pub fn usage(message: impl Into<String>) -> Failure {
        Error::Invalid(message.into()).into()
    }

    pub fn in_file(error: impl Into<Error>, name: impl fmt::Display) -> Failure {
        Failure { place: Some(name.to_string()), ..error.into().into() }
    }

    /// Adds to what is said if a limit was reached.
    pub fn or_else(self, advice: &'static str) -> Failure {
        Failure { advice, ..self }
    }

    /// Blames this file for a failure of input or output that has no place yet.
    pub fn writing(self, path: &std::path::Path) -> Failure {
        let is_its_fault = self.place.is_none() && matches!(*self.error, Error::Io(_));
        if is_its_fault { Failure { place: Some(path.display().to_string()), ..self } } else { self }
    }

    fn is_limit(&self) -> bool {
        matches!(*self.error, Error::Limit(_))
    }

    pub fn is_closed_pipe(&self) -> bool {
        matches!(&*self.error, Error::Io(error) if error.kind() == ErrorKind::BrokenPipe)
    }

    /// The message without the file's name, on one line.
    fn cause(&self) -> String {
        match &*self.error {
            Error::Limit(_) => self.error.note().worded(flag) + self.advice,
            Error::Syntax(error) => error.message().to_owned(),
            // The example gets lines of its own.
            Error::Read { line: Some(line), message, .. } => format!("line {line}: {message}"),
            Error::Read { message, .. } => message.clone(),
            Error::OutsideAlphabet(_) => format!("{} that --alphabet gives", self.error),
            Error::UnknownState(message) => format!("--order: {message}"),
            Error::Assertion => "lookaround, `\\b`, inner anchors, ∩ and ¬ have a construction of their own; leave out --construction".to_owned(),
            other => other.note().worded(flag),
        }
    }

    pub fn report(&self) -> ExitCode {
        if self.is_closed_pipe() {
            return ExitCode::SUCCESS;
        }
        let place = self.place.as_ref().map(|place| format!("{place}: ")).unwrap_or_default();
        let excerpt = match &*self.error {
            Error::Syntax(error) => excerpt(error),
            Error::Read { example, .. } => {
                example.iter().map(|line| format!("  {}\n", printable(line))).collect()
            }
            _ => String::new(),
        };
        terminal::error(&format!("{place}{}", self.cause()), &excerpt);
        ExitCode::from(if self.is_limit() { 3 } else { 2 })
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure { place: None, error: error.into(), advice: "" }
    }
}

macro_rules! through_error {
    ($($source:ty),*) => {$(
        impl From<$source> for Failure {
            fn from(error: $source) -> Failure {
                Error::from(error).into()
            }
        }
    )*};
}

through_error!(io::Error, LimitError, ParseError, PrintError);
