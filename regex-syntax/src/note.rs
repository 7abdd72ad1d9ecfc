//! Remarks for a person, whose remedies are data: a command words one as a flag, and a page as a button.

use std::fmt;

use crate::{Engine, LimitError, Notation};

/// Something that the caller can change, to get another reading or to go further.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// Read the regex in this notation.
    Notation(Notation),
    /// Give the regex's flags apart from its text.
    Flags,
    /// Take the likely meaning of a JFLAP file, not the one that JFLAP runs.
    Lenient,
    /// Read the label `0` of AT&T text as ε.
    ZeroAsEpsilon,
    /// Read the label `0` of AT&T text as the digit.
    ZeroAsLetter,
    /// Give the alphabet, of which nothing is known.
    GiveAlphabet,
    /// Give an alphabet in place of the symbols that happen to be mentioned.
    OtherAlphabet,
    /// Raise the limit that was reached.
    Raise(LimitError),
    /// Write DOT, and leave the layout to Graphviz.
    Dot,
    /// Show every step, however many there are.
    AllSteps,
    /// Search for a short regex, in place of plain state elimination.
    Search,
    /// Write the regex for a program, in Perl notation.
    ForPrograms,
    /// Say which of a document's automata is meant.
    Pick,
    /// Read and write patterns as this engine does.
    Engine(Engine),
}

/// What a front end calls each remedy. Its words take the place of the remedy's own in a [`Note`].
pub type Wording = fn(Remedy) -> String;

/// Writes the words that stand for the remedy in a sentence.
impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Remedy::Notation(notation) => return write!(f, "choosing {notation} notation"),
            Remedy::Engine(engine) => return write!(f, "the engine {engine}"),
            Remedy::Flags => "the option for flags",
            Remedy::Lenient => "lenient reading",
            Remedy::ZeroAsEpsilon | Remedy::ZeroAsLetter => "the other meaning of 0",
            Remedy::GiveAlphabet => "give the alphabet",
            Remedy::OtherAlphabet => "giving an alphabet",
            Remedy::Raise(LimitError::States { .. }) => "the limit on states",
            Remedy::Raise(LimitError::Memory { .. }) => "the limit on memory",
            Remedy::Raise(LimitError::Width { .. }) => "the limit on width",
            Remedy::Raise(LimitError::Work { .. }) => "the limit on work",
            Remedy::Dot => "DOT",
            Remedy::AllSteps => "lifting the limit on steps",
            Remedy::Search => "A search",
            Remedy::Pick => "giving its number",
            Remedy::ForPrograms => "perl notation",
        })
    }
}

/// One line for a person, which may speak of [remedies](Remedy).
///
/// ```
/// use kleene_regex_syntax::{Notation, Parser, Remedy};
///
/// let note = &Parser::new().parse("a+b")?.notes[0];
/// assert_eq!(note.remedies().collect::<Vec<_>>(), [Remedy::Notation(Notation::Perl)]);
/// assert!(note.to_string().ends_with("choosing perl notation changes that"));
/// assert!(note.worded(|_| "the switch below".to_owned()).ends_with("the switch below changes that"));
/// # Ok::<(), kleene_regex_syntax::ParseError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Note {
    text: String,
    /// Each with the place in the text where its words go.
    remedies: Vec<(usize, Remedy)>,
}

impl Note {
    /// A note that starts with this text.
    pub fn new(text: impl Into<String>) -> Note {
        Note { text: text.into(), remedies: Vec::new() }
    }

    /// Goes on with the words for a remedy.
    #[must_use]
    pub fn remedy(mut self, remedy: Remedy) -> Note {
        self.remedies.push((self.text.len(), remedy));
        self
    }

    /// Goes on with more text, or with another note.
    #[must_use]
    pub fn then(mut self, more: impl Into<Note>) -> Note {
        let (more, offset) = (more.into(), self.text.len());
        self.remedies.extend(more.remedies.into_iter().map(|(place, remedy)| (offset + place, remedy)));
        self.text.push_str(&more.text);
        self
    }

    /// The remedies that the note speaks of, in order.
    pub fn remedies(&self) -> impl ExactSizeIterator<Item = Remedy> + '_ {
        self.remedies.iter().map(|&(_, remedy)| remedy)
    }

    /// The note, with the caller's own words for each remedy.
    pub fn worded(&self, wording: impl Fn(Remedy) -> String) -> String {
        let mut text = self.text.clone();
        // From the back, so that the earlier places stay right.
        for &(place, remedy) in self.remedies.iter().rev() {
            text.insert_str(place, &wording(remedy));
        }
        text
    }
}

impl From<String> for Note {
    fn from(text: String) -> Note {
        Note::new(text)
    }
}

impl From<&str> for Note {
    fn from(text: &str) -> Note {
        Note::new(text)
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.worded(|remedy| remedy.to_string()))
    }
}
