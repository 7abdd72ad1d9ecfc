//! The three comparisons as values, and their answers in words.

use kleene_nfa::internal::{NfaParts, reachable};
use kleene_nfa::syntax::{Notation, Note};
use kleene_nfa::text::printable;
use kleene_nfa::{Description, Error, Letter, Nfa, StateId};

use super::{Answer, Comparer, Side, Witness};

/// A longer name is left out of a sentence.
const LONGEST_NAME: usize = 40;

/// A question about two languages.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Question {
    /// Do they have the same words?
    Equivalent,
    /// Is every word of the first a word of the second?
    Subset,
    /// Do they have no word in common?
    Disjoint,
}

impl Comparer {
    /// Answers any of the questions.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn ask(&self, question: Question, left: &Nfa, right: &Nfa) -> Result<Answer, Error> {
        match question {
            Question::Equivalent => self.equivalent(left, right),
            Question::Subset => self.subset(left, right),
            Question::Disjoint => self.disjoint(left, right),
        }
    }
}

impl Question {
    /// An answer in words, such as `no, not disjoint: "ab" is accepted by both`. The two sides have these names.
    pub fn sentence(self, answer: &Answer, names: [&str; 2]) -> String {
        let claim = match self {
            Question::Equivalent => "equivalent",
            Question::Subset => "a subset",
            Question::Disjoint => "disjoint",
        };
        let Answer::No(witness) = answer else { return format!("yes, {claim}") };
        let [left, right] = [("the left", names[0]), ("the right", names[1])].map(|(side, name)| {
            if name.chars().count() <= LONGEST_NAME {
                format!("{side} ({})", printable(name))
            } else {
                side.to_owned()
            }
        });
        let who = match witness.accepted_by {
            Side::Left => format!("{left} and not by {right}"),
            Side::Right => format!("{right} and not by {left}"),
            Side::Both => "both".to_owned(),
        };
        format!("no, not {claim}: {} is accepted by {who}", witness.word.quoted())
    }
}

impl Answer {
    /// Says so if a yes rests on a language with no word, which is seldom what was meant.
    pub fn empty_language(&self, left: &Nfa, right: &Nfa) -> Option<Note> {
        let is_empty = |nfa: &Nfa| {
            let targets = |state| nfa.transitions(StateId::new(state)).iter().map(|arc| arc.target().index());
            reachable(nfa.state_count(), nfa.starts().iter().map(|start| start.index()), targets)
                .is_disjoint(nfa.accepting_set())
        };
        let subject = match self.holds().then(|| (is_empty(left), is_empty(right)))? {
            (true, true) => "both languages are",
            (true, false) => "the left language is",
            (false, true) => "the right language is",
            (false, false) => return None,
        };
        Some(Note::new(format!("this holds because {subject} empty")))
    }

    /// The answer as one JSON object, with `holds`, `witness` and `accepted_by`.
    #[cfg(feature = "json")]
    pub fn to_json(&self) -> String {
        let (word, side) = match self {
            Answer::Yes => ("null".to_owned(), None),
            Answer::No(witness) => (witness.word.to_json(), Some(witness.accepted_by.to_string())),
        };
        let side = serde_json::Value::from(side);
        // serde_json has no layout of one line with spaces, which is the one that was released.
        format!(r#"{{"holds": {}, "witness": {word}, "accepted_by": {side}}}"#, self.holds())
    }
}

impl Witness {
    /// Points at a letter of one side alone that was likely meant as a sign: `e` for ε, `U` for union, or an unusual one.
    pub fn likely_slip(&self, left: &Description, right: &Description) -> Option<Note> {
        if left.notation() == Notation::Perl || right.notation() == Notation::Perl {
            return None;
        }
        let (left, right) = (left.alphabet(), right.alphabet());
        let is_unusual = |letter: &&Letter| matches!(letter, Letter::Char(c) if !c.is_ascii_alphanumeric());
        let mut suspects =
            self.word.letters().iter().filter(is_unusual).cloned().chain(['e', 'E', 'U'].map(Letter::from));
        let stray = suspects.find(|letter| left.id_of(letter).is_some() != right.id_of(letter).is_some())?;
        Some(Note::new(format!("`{stray}` is read as a symbol, and only one side has it")))
    }
}
