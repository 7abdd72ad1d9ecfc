#![doc = include_str!("../README.md")]

mod charset;
mod counts;
mod error;
mod limits;
mod lookaround;
mod names;
mod notation;
mod parse;
mod print;
mod regex;
mod terms;
mod unicode;

pub use charset::CharSet;
pub use error::{ParseError, ParseErrorKind, PrintError};
pub use limits::{LimitError, Limits};
pub use names::ParseNameError;
pub use notation::Notation;
pub use parse::{Parsed, Parser};
pub use regex::{Anchor, Look, Node, NodeId, Regex};

/// What the layers above share with this one. No release promises to keep any of it.
#[doc(hidden)]
pub mod internal {
    pub use crate::limits::with_commas;
    pub use crate::lookaround::{Lookarounds, marker_index};
    pub use crate::names::by_name;
    pub use crate::print::latex::{math as latex_math, text as latex_text};
    pub use crate::print::symbol::{escaped, is_visible, quoted, textbook_set};
    pub use crate::regex::TreeBuilder;
    pub use crate::terms::{Atom, Term, TermKind, Terms};
}
