//! One row of a report: a submission's verdict, and its feedback in words.

use kleene_nfa::format::Document;
use kleene_nfa::syntax::Note;
use kleene_nfa::text::{counted, printable};
use kleene_nfa::{Error, Word};

use super::{Grade, Grader, Hints, Verdict};

/// The outcome for one submission, even one that could not be read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// What the submission is called.
    pub file: String,
    /// The mark.
    pub grade: Grade,
    /// The feedback, a sentence at a time, each with the least generous hints that tell it.
    pub(super) remarks: Vec<(Hints, Note)>,
    /// What the teacher should look at, such as a reading that changed the mark.
    pub(super) doubts: Vec<Note>,
    #[cfg(feature = "reports")]
    pub(super) exhibit: super::report::Exhibit,
}

impl Row {
    pub(super) fn new(file: &str, grade: Grade, remarks: Vec<(Hints, Note)>) -> Row {
        Row {
            file: file.to_owned(),
            grade,
            remarks,
            doubts: Vec::new(),
            #[cfg(feature = "reports")]
            exhibit: Default::default(),
        }
    }

    pub(super) fn unmarked(file: &str, error: &Error) -> Row {
        let verdict = if matches!(error, Error::Limit(_)) { Verdict::TooLarge } else { Verdict::Invalid };
        Row::new(file, Grade::bare(verdict, 0.0), vec![(Hints::None, error.note())])
    }

    /// What a person is told, a sentence at a time.
    pub fn feedback(&self, hints: Hints) -> Vec<Note> {
        let told = self.remarks.iter().filter(|(least, _)| *least <= hints).map(|(_, remark)| remark.clone());
        let hint = self.grade.repair.as_ref().and_then(|repair| match hints {
            Hints::None | Hints::Word => None,
            Hints::Place => Some(repair.place()),
            Hints::Repair => {
                Some(format!("{} from right: {}", counted(repair.edits().len(), "edit"), repair.in_words()))
            }
        });
        told.chain(hint.map(Note::new)).collect()
    }
}

impl Grader {
    /// The row for a submission, from what a [`Reader`](kleene_nfa::format::Reader) made of it.
    pub fn mark(&self, file: &str, submission: Result<&Document, &Error>) -> Row {
        let document = match submission {
            Ok(document) => document,
            Err(error) => return Row::unmarked(file, error),
        };
        let mut row = match self.grade(&document.description) {
            Ok(grade) => Row::new(file, grade.clone(), self.remarks_on(&grade)),
            Err(error) => Row::unmarked(file, &error),
        };
        row.remarks.extend(
            document.notes.iter().map(|note| (Hints::None, Note::new("warning: ").then(note.clone()))),
        );
        #[cfg(feature = "reports")]
        row.exhibit.keep_language(self, &document.description, &row.grade);
        row
    }

    fn remarks_on(&self, grade: &Grade) -> Vec<(Hints, Note)> {
        let mut remarks = Vec::from_iter(grade.wrong_kind.clone().map(|breach| (Hints::None, breach)));
        for (verb, words) in [("accepts", &grade.wrongly_accepted), ("rejects", &grade.wrongly_rejected)] {
            remarks.extend(
                (!words.is_empty()).then(|| (Hints::Word, format!("wrongly {verb} {}", listed(words)))),
            );
        }
        let mut letters = grade.wrongly_accepted.iter().flat_map(Word::letters);
        let stray =
            self.solution_alphabet().and_then(|known| letters.find(|letter| known.id_of(letter).is_none()));
        remarks.extend(stray.map(|letter| {
            (Hints::Word, format!("the solution has no symbol `{}`", printable(&letter.to_string())))
        }));
        remarks.into_iter().map(|(least, remark)| (least, Note::new(remark))).collect()
    }
}

pub(super) fn listed(words: &[Word]) -> String {
    words.iter().map(Word::quoted).collect::<Vec<_>>().join(", ")
}
