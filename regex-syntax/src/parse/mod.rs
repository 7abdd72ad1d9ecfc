//! Text → syntax tree.
//!
//! `choice` picks the notation, and the parsers after it are exact. Each notation is a set of nom parsers
//! for its tokens. Brackets nest on an explicit stack (`nesting`), because nom has no depth guard.

mod choice;
mod class;
mod engines;
mod escape;
mod fault;
mod flags;
mod jflap;
mod literal;
mod nesting;
pub(crate) mod parts;
mod perl;
mod readings;
pub(crate) mod scan;
pub(crate) mod stored;
mod textbook;
pub(crate) mod verbatim;

use std::str::FromStr;

pub use choice::for_other_reading;
pub(crate) use flags::Flags;
pub use literal::Literal;
pub use readings::readings;

pub(crate) use textbook::is_suspect_beside_a_set;

use crate::{CharSet, Engine, Limits, Notation, Note, ParseError, ParseErrorKind, Regex};

/// An upper bound on the memory that one byte of text takes once it is a tree.
const BYTES_PER_BYTE: usize = 64;

/// The signs that programmers write, and courses hardly ever.
const PERL_SIGNS: [char; 6] = ['[', '{', '\\', '?', '^', '$'];

/// Where a text comes from, which says whether Kleene may have written it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Origin {
    #[default]
    Typed,
    File,
    Label,
}

/// Reads regexes, with options.
///
/// ```
/// use kleene_regex_syntax::{Notation, Parser};
///
/// let parsed = Parser::new().parse("ab+c")?;
/// assert_eq!(parsed.regex.to_string(), "ab∪c");
/// assert!(parsed.note.is_some(), "`+` could have meant one or more");
///
/// let parsed = Parser::new().notation(Notation::Perl).flags("i")?.parse("ok")?;
/// assert_eq!(parsed.regex.to_string(), "[Oo][Kk]");
/// # Ok::<(), kleene_regex_syntax::ParseError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Parser {
    notation: Option<Notation>,
    prefers_perl: bool,
    letters: CharSet,
    flags: Flags,
    limits: Limits,
    origin: Origin,
    parts: Vec<parts::Part>,
    /// See [`for_other_reading`].
    other_reading: Option<(usize, CharSet)>,
}

/// A regex, with a remark if its text could well have meant something else.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Parsed {
    /// What was read.
    pub regex: Regex,
    /// One line that says how the text was read: the [`notes`](Self::notes), as text.
    pub note: Option<String>,
    /// The same remark, with its remedies as data. It is empty if the text is in no doubt.
    pub notes: Vec<Note>,
}

impl Parsed {
    fn new(regex: Regex, note: Option<Note>) -> Parsed {
        Parsed { regex, note: note.as_ref().map(Note::to_string), notes: Vec::from_iter(note) }
    }
}

impl Parser {
    /// A parser that finds the notation from the text.
    pub fn new() -> Self {
        Parser::default()
    }

    /// Fixes the notation.
    #[must_use]
    pub fn notation(self, notation: Notation) -> Self {
        Parser { notation: Some(notation), ..self }
    }

    /// Where the notation is not fixed, reads a text as Perl unless it has a sign of textbook notation, such as `∪`.
    #[must_use]
    pub fn prefer_perl(self, prefers_perl: bool) -> Self {
        Parser { prefers_perl, ..self }
    }

    /// Declares the characters of the alphabet. Those of `∩`, `¬` and `²` that it has are letters, not operators.
    /// Where it lacks `e`, `eps`, `U` or `[`, these may be read as ε, union and a bracket, with a note.
    #[must_use]
    pub fn letters(self, letters: CharSet) -> Self {
        Parser { letters, ..self }
    }

    /// Turns on flags of Perl notation, from `i`, `m`, `s`, `x` and `u`.
    ///
    /// # Errors
    /// If a letter is no flag.
    pub fn flags(mut self, letters: &str) -> Result<Self, ParseError> {
        for (at, letter) in letters.char_indices() {
            if !self.flags.set(letter, true) {
                let message = format!("`{letter}` is not a flag; the flags are i, m, s, x and u");
                return Err(ParseError::new(
                    ParseErrorKind::Syntax,
                    message,
                    letters,
                    at..at + letter.len_utf8(),
                ));
            }
        }
        Ok(self)
    }

    /// Reads `\d`, `\w`, `\s`, `\b`, `.` and `$` as this engine does by default, and prefers Perl notation.
    /// For [`Engine::Js`], a text such as `/ab+/i` is a literal, and is read exactly as JavaScript reads it.
    #[must_use]
    pub fn engine(self, engine: Engine) -> Self {
        Parser { flags: Flags { engine: Some(engine), ..self.flags }, ..self }
    }

    /// The engine that was named.
    #[doc(hidden)]
    pub fn named_engine(&self) -> Option<Engine> {
        self.flags.engine
    }

    /// Sets the limits.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Parser { limits, ..self }
    }

    /// Reads one regex.
    ///
    /// # Errors
    /// If the text breaks its notation, has a construct that is not regular, or is too large for the limits.
    pub fn parse(&self, text: &str) -> Result<Parsed, ParseError> {
        self.check_length(text)?;
        if self.flags.is_js()
            && self.notation.is_none_or(|notation| notation == Notation::Perl)
            && let Some(literal) = Literal::of(text)
        {
            let read = |flags| perl::parse(literal.body, flags, self.limits);
            let regex = literal.read_flags(self.flags).and_then(read);
            return Ok(Parsed::new(regex.map_err(|fault| fault.in_text(literal.body))?, None));
        }
        let (regex, note) = choice::read(text, self).map_err(|fault| fault.in_text(text))?;
        let slashes = if self.notation == Some(Notation::Jflap) || self.flags.is_js() {
            None
        } else {
            choice::on_slashes(text)
        };
        let note = slashes
            .into_iter()
            .chain(choice::on_a_set_that_is_none(text, &regex))
            .chain(note)
            .chain(engines::note(&regex))
            .reduce(|first, second| first.then("; ").then(second));
        Ok(Parsed::new(regex, note))
    }

    fn check_length(&self, text: &str) -> Result<(), ParseError> {
        let checked = self.limits.check_memory(text.len().saturating_mul(BYTES_PER_BYTE));
        checked.map_err(|error| ParseError::new(ParseErrorKind::Limit(error), error.to_string(), "", 0..0))
    }
}

impl Regex {
    /// Reads a regex in a known notation. [`Parser`] has more options.
    ///
    /// # Errors
    /// As for [`Parser::parse`].
    pub fn parse(text: &str, notation: Notation) -> Result<Regex, ParseError> {
        Ok(Parser::new().notation(notation).parse(text)?.regex)
    }
}

/// Reads a regex and guesses its notation from the text, so `a+b` is a union. For a programmer's
/// pattern, call [`Regex::parse`] with [`Notation::Perl`]; [`Parser`] says when its guess is in doubt.
/// [`Regex::to_unambiguous_text`] writes a text that is always guessed right.
impl FromStr for Regex {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Regex, ParseError> {
        Ok(Parser::new().parse(text)?.regex)
    }
}
