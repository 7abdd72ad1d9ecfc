//! One row of a report: a submission's verdict, and its feedback in words.

use kleene_gnfa::dfa::grade::Grade;
use kleene_gnfa::nfa::{Description, Letter, Word};

use crate::failure::Result;
use crate::text::printable;

/// The outcome for one submission.
pub struct Row {
    pub file: String,
    /// The mark, or why there is none.
    pub outcome: Result<Grade>,
    /// A letter of a wrongly accepted word that the solution lacks.
    pub stray_letter: Option<Letter>,
    pub warnings: Vec<String>,
    /// Kept only for the HTML report.
    pub answer: Option<Description>,
}

impl Row {
    pub fn verdict(&self) -> &'static str {
        match self.outcome.as_ref().map(|grade| grade.verdict) {
            Ok(verdict) => verdict.name(),
            Err(failure) if failure.is_limit() => "too-large",
            Err(_) => "invalid",
        }
    }

    pub fn score(&self) -> f64 {
        self.outcome.as_ref().map_or(0.0, |grade| grade.score)
    }

    /// The words wrongly accepted, and those wrongly rejected.
    pub fn wrong_words(&self) -> [&[Word]; 2] {
        self.outcome.as_ref().map_or([&[], &[]], |grade| [&grade.wrongly_accepted, &grade.wrongly_rejected])
    }

    /// The feedback, a sentence at a time.
    pub fn remarks(&self) -> Vec<String> {
        let first = self
            .outcome
            .as_ref()
            .map_or_else(|failure| Some(failure.one_line()), |grade| grade.wrong_kind.clone());
        let words =
            ["accepts", "rejects"].into_iter().zip(self.wrong_words()).filter(|(_, words)| !words.is_empty());
        let words = words.map(|(verb, words)| format!("wrongly {verb} {}", listed(words)));
        first
            .into_iter()
            .chain(words)
            .chain(
                self.stray_letter
                    .iter()
                    .map(|letter| format!("the solution has no symbol `{}`", printable(&letter.to_string()))),
            )
            .chain(self.warnings.iter().map(|warning| format!("warning: {warning}")))
            .collect()
    }

    pub fn message(&self) -> String {
        self.remarks().join("; ")
    }
}

pub fn listed(words: &[Word]) -> String {
    words.iter().map(Word::quoted).collect::<Vec<_>>().join(", ")
}
