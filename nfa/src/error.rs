//! The one error type of the automata crates.

use std::{fmt, io};

use crate::syntax::{
    LimitError, Note, ParseError, ParseErrorKind, ParseNameError, PrintError, Remedy, SymbolNameError,
};

/// Why an automaton could not be read, built or written.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// A limit was reached.
    Limit(LimitError),
    /// A regex could not be read.
    Syntax(ParseError),
    /// A file could not be read.
    #[non_exhaustive]
    Read {
        /// The line at fault, counted from 1, if one line is.
        line: Option<usize>,
        /// The cause.
        message: String,
        /// The lines to write in the file's place, if the message ends by announcing some.
        example: Vec<String>,
    },
    /// A regex has lookaround or an inner anchor, which `kleene_dfa::compile` turns into an NFA.
    Assertion,
    /// A regex has `Σ`, and nothing says which symbols that stands for.
    NoAlphabet,
    /// This symbol is used, and is not in the alphabet that was given.
    OutsideAlphabet(String),
    /// A format cannot hold what it was given, for this reason.
    Unwritable(String),
    /// A graph has too many states or arcs to be laid out.
    TooLargeToDraw,
    /// A request does not fit its automaton, for this reason.
    Invalid(String),
    /// A reader or writer failed.
    Io(io::Error),
    /// A list of states has a name that no state has. This says which, and what may have been meant.
    UnknownState(String),
    /// A document holds these automata, each with its number and place, and none of them was picked.
    Several(Vec<String>),
}

impl Error {
    /// An [`Error::Read`] at this line, counted from 1, for a reader of your own.
    pub fn at(line: usize, message: impl Into<String>) -> Error {
        Error::Read { line: Some(line), message: message.into(), example: Vec::new() }
    }

    /// An [`Error::Read`] for which no one line is at fault.
    pub fn unreadable(message: impl Into<String>) -> Error {
        Error::Read { line: None, message: message.into(), example: Vec::new() }
    }

    /// The message for a person, with what they can do about it as data.
    pub fn note(&self) -> Note {
        let cause = Note::new(self.to_string());
        match self {
            Error::Limit(limit) => cause.then("; raise ").remedy(Remedy::Raise(*limit)),
            Error::NoAlphabet => cause.then("; ").remedy(Remedy::GiveAlphabet),
            Error::Several(_) => cause.then("; ").remedy(Remedy::Pick).then(" chooses one"),
            Error::TooLargeToDraw => cause.then("; use ").remedy(Remedy::Dot).then(", and Graphviz"),
            Error::Io(error) => Note::new(error.to_string().split(" (os error").next().unwrap_or_default()),
            _ => cause,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::Limit(error) => error.fmt(f),
            Error::Syntax(error) => error.fmt(f),
            Error::Io(error) => error.fmt(f),
            Error::Read { line, message, example } => {
                if let Some(line) = line {
                    write!(f, "line {line}: ")?;
                }
                f.write_str(message)?;
                example.iter().try_for_each(|line| write!(f, " `{line}`"))
            }
            Error::Unwritable(message) | Error::Invalid(message) | Error::UnknownState(message) => f.write_str(message),
            Error::Assertion => f.write_str(
                "lookaround, `\\b`, inner anchors, ∩ and ¬ are beyond this construction; `kleene_dfa::compile` builds their NFA",
            ),
            Error::Several(list) => write!(f, "the document has these automata: {}", list.join(", ")),
            Error::NoAlphabet => f.write_str("Σ stands for any symbol, and nothing says which symbols there are"),
            Error::OutsideAlphabet(symbol) => write!(f, "the symbol {symbol} is not in the alphabet"),
            Error::TooLargeToDraw => write!(
                f,
                "this is too large to draw: a picture holds at most {} states and {} arcs, with short labels",
                crate::diagram::MOST_NODES,
                crate::diagram::MOST_EDGES
            ),
        }
    }
}

/// A wrapped error speaks for itself, so its source is this error's source.
impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self {
            Error::Io(error) => error.source(),
            _ => None,
        }
    }
}

impl From<LimitError> for Error {
    fn from(error: LimitError) -> Error {
        Error::Limit(error)
    }
}

impl From<ParseError> for Error {
    fn from(error: ParseError) -> Error {
        match error.kind() {
            ParseErrorKind::Limit(limit) => Error::Limit(limit),
            _ => Error::Syntax(error),
        }
    }
}

impl From<PrintError> for Error {
    fn from(error: PrintError) -> Error {
        match error {
            PrintError::Limit(limit) => Error::Limit(limit),
            _ => Error::Unwritable(error.to_string()),
        }
    }
}

impl From<ParseNameError> for Error {
    fn from(error: ParseNameError) -> Error {
        Error::Invalid(error.to_string())
    }
}

impl From<SymbolNameError> for Error {
    fn from(error: SymbolNameError) -> Error {
        Error::Invalid(error.to_string())
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Error {
        Error::Io(error)
    }
}
