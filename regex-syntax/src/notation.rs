//! The ways to write a regex down.

use std::fmt;

/// A way to write a regex down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// `(a∪b)*abb`, with `ε`, `∅`, `Σ` and `"named"` symbols.
    Textbook,
    /// `(a+b)*abb`. It is read exactly as [`Textbook`](Self::Textbook) is.
    Plus,
    /// `[ab]*abb`, as in Python, JavaScript and Rust.
    Perl,
    /// `(a \cup b)^{*}abb`, for LaTeX's math mode. It is read exactly as [`Textbook`](Self::Textbook) is.
    Latex,
    /// `(a+b)*abb`, in which all but `+ * ( ) ! λ` is literal.
    Jflap,
}

impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Notation::Textbook => "textbook",
            Notation::Plus => "plus",
            Notation::Perl => "perl",
            Notation::Latex => "latex",
            Notation::Jflap => "jflap",
        })
    }
}
