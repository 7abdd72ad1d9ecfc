//! One file with all of a student's answers, each with its question and how it is read.

use std::fmt;
use std::str::FromStr;

use kleene_nfa::Error;
use kleene_nfa::format::Reader;
use kleene_nfa::internal::with_changed_parser;
use serde::{Deserialize, Serialize};

use super::toml_file;

/// The first line, without the version.
const OPENING: &str = "# Kleene hand-in, version ";
const VERSION: &str = "1";

/// A file cut short between two answers would otherwise be whole TOML.
const CLOSING: &str = "# End of the hand-in";

/// All of one student's answers to an assignment. A [`Marker`](super::Marker) knows such a file by its first line,
/// whatever it is called.
///
/// It is read from and displays as TOML. With the feature `serde` it is stored in the shape of that file.
///
/// ```
/// use kleene_dfa::grade::HandIn;
///
/// let text = "# Kleene hand-in, version 1
/// assignment = \"Homework 1\"
/// student = \"Student A\"
///
/// [[answer]]
/// question = \"1a\"
/// syntax = \"perl\"
/// text = \"a+b\"
///
/// ## End of the hand-in
/// ";
/// assert_eq!(text.parse::<HandIn>()?.to_string(), text);
/// # Ok::<(), kleene_dfa::Error>(())
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(Serialize, Deserialize), serde(transparent))]
pub struct HandIn(pub(super) File);

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct File {
    pub assignment: String,
    pub student: String,
    /// What the playground needs to go on with the work. Marking never looks at it.
    page: Option<String>,
    #[serde(default)]
    pub answer: Vec<Answer>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Answer {
    #[serde(deserialize_with = "super::assignment::name")]
    pub question: String,
    /// The statement that the student saw.
    pub asked: Option<String>,
    /// What the student was set. The next two are as in an assignment.
    pub task: Option<TaskName>,
    pub require: Option<String>,
    pub states_at_most: Option<usize>,
    /// The automaton that the student worked on.
    pub given: Option<String>,
    /// Whether a blank of its worksheet is empty. In the text, that looks like ∅ or "does not accept".
    pub unfinished: Option<bool>,
    // These are named as the command's options are.
    syntax: Option<String>,
    flags: Option<String>,
    pub alphabet: Option<String>,
    from: Option<String>,
    att_zero: Option<String>,
    pick: Option<String>,
    lenient: Option<bool>,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum TaskName {
    Language,
    Subsets,
    Elimination,
}

impl HandIn {
    /// Whether a text opens as a hand-in does, even if the rest is damaged.
    pub fn is_one(text: &str) -> bool {
        text.trim_start().starts_with(OPENING)
    }
}

impl Answer {
    /// A space is a symbol in a pattern, but nobody hands one in alone.
    pub fn is_empty(&self) -> bool {
        self.text.trim().is_empty()
    }

    /// The statement that the student saw, which may be empty.
    pub fn statement(&self) -> &str {
        self.asked.as_deref().unwrap_or_default().trim()
    }

    /// Whether its question can be known by more than a number.
    pub fn says_what_was_asked(&self) -> bool {
        !self.statement().is_empty() || self.given.is_some()
    }

    /// The question's reader, with the settings that the student's page had.
    pub fn reader(&self, reader: &Reader) -> Result<Reader, Error> {
        let mut reader = reader.clone();
        if let Some(syntax) = &self.syntax {
            let notation = syntax.parse()?;
            reader = with_changed_parser(&reader, |parser| Ok(parser.notation(notation)))?;
        }
        if let Some(flags) = &self.flags {
            reader = with_changed_parser(&reader, |parser| Ok(parser.flags(flags.trim())?))?;
        }
        if let Some(alphabet) = &self.alphabet {
            reader = reader.alphabet(&alphabet.trim().parse()?);
        }
        if let Some(format) = &self.from {
            reader = reader.format(format.parse()?);
        }
        if let Some(meaning) = &self.att_zero {
            reader = reader.att_zero(meaning.parse()?);
        }
        if let Some(number) = &self.pick {
            reader =
                reader.pick(number.trim().parse().map_err(|_| Error::unreadable("`pick` must be a number"))?);
        }
        Ok(self.lenient.into_iter().fold(reader, Reader::lenient))
    }
}

impl FromStr for HandIn {
    type Err = Error;

    fn from_str(text: &str) -> Result<HandIn, Error> {
        let first_line = text.trim_start().lines().next().unwrap_or_default();
        match first_line.trim_end().strip_prefix(OPENING) {
            None => Err(Error::unreadable(format!("a hand-in opens with the line `{OPENING}{VERSION}`"))),
            Some(VERSION) if text.trim_end().ends_with(CLOSING) => toml_file::read(text).map(HandIn),
            Some(VERSION) => {
                Err(Error::unreadable(format!("the hand-in is cut short: its last line is not `{CLOSING}`")))
            }
            Some(_) => Err(Error::unreadable("this hand-in is from a later version of Kleene")),
        }
    }
}

impl fmt::Display for HandIn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{OPENING}{VERSION}")?;
        toml_file::write(&self.0, f)?;
        writeln!(f, "\n{CLOSING}")
    }
}
