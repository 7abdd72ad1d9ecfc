//! The mark for one answer.

use kleene_nfa::Word;

use super::Repair;

/// What is right or wrong with an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
pub enum Verdict {
    /// It has the right language, and is of the required kind.
    Correct,
    /// It has another language.
    Wrong,
    /// It is not of the required kind, whatever its language.
    WrongKind,
    /// It could not be read. Only a [`Row`](super::Row) has this verdict, and those below.
    Invalid,
    /// Marking it reached a limit.
    TooLarge,
    /// Nothing was handed in for the question.
    Missing,
}

crate::syntax::name_options!(Verdict, "verdict", {
    Correct: "correct",
    Wrong: "wrong",
    WrongKind: "wrong-kind",
    Invalid: "invalid",
    TooLarge: "too-large",
    Missing: "missing",
});

/// The mark for one answer.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(remote = "Self"))]
pub struct Grade {
    /// The verdict.
    pub verdict: Verdict,
    /// From 0 to 1, rounded down to four places, as [`Scoring`](super::Scoring) says. Only a correct answer has 1,
    /// and one of the wrong kind has 0.
    pub score: f64,
    /// The shortest few words that it accepts and should not.
    pub wrongly_accepted: Vec<Word>,
    /// The shortest few words that it rejects and should not.
    pub wrongly_rejected: Vec<Word>,
    /// What makes it the wrong kind, such as "q2 has two arcs on a".
    pub wrong_kind: Option<String>,
    /// For an automaton with another language than the solution's, a smallest repair, if one was found.
    pub repair: Option<Repair>,
}

impl Grade {
    /// A grade with nothing to show.
    pub(super) fn bare(verdict: Verdict, score: f64) -> Grade {
        Grade {
            verdict,
            score,
            wrongly_accepted: Vec::new(),
            wrongly_rejected: Vec::new(),
            wrong_kind: None,
            repair: None,
        }
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Grade {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Grade::serialize(self, serializer)
    }
}

/// It refuses a score that does not fit its verdict.
#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Grade {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Grade, D::Error> {
        let grade = Grade::deserialize(deserializer)?;
        let fits = match grade.verdict {
            Verdict::Correct => grade == Grade::bare(Verdict::Correct, 1.0),
            Verdict::Wrong => (0.0..1.0).contains(&grade.score),
            _ => grade.score == 0.0,
        };
        if fits { Ok(grade) } else { Err(serde::de::Error::custom("the grade does not fit its verdict")) }
    }
}
