//! One row of a report: a submission's verdict, and its feedback in words.

use kleene_nfa::format::Document;
use kleene_nfa::internal::is_a_grammar;
use kleene_nfa::syntax::Note;
use kleene_nfa::text::{counted, printable};
use kleene_nfa::{Error, Letter, Word};

use super::grader::Assessment;
use super::score::Precision;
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
    /// The hint for a DFA with too few states, which then has no repair.
    pub(super) shortage: Option<String>,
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
            shortage: None,
            #[cfg(feature = "reports")]
            exhibit: Default::default(),
        }
    }

    pub(super) fn unmarked(file: &str, error: &Error) -> Row {
        let verdict = if matches!(error, Error::Limit(_)) { Verdict::TooLarge } else { Verdict::Invalid };
        Row::new(file, Grade::bare(verdict, 0.0), vec![(Hints::None, error.note())])
    }

    /// What the teacher should look at, such as a reading that decided the mark.
    pub fn doubts(&self) -> &[Note] {
        &self.doubts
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
        let shortage = if hints >= Hints::Place { self.shortage.clone() } else { None };
        told.chain(shortage.or(hint).map(Note::new)).collect()
    }
}

impl Grader {
    /// The row for a submission, from what a [`Reader`](kleene_nfa::format::Reader) made of it.
    pub fn mark(&self, file: &str, submission: Result<&Document, &Error>) -> Row {
        let document = match submission {
            Ok(document) => document,
            Err(error) => return Row::unmarked(file, error),
        };
        let assessment = self.assess(&document.description, is_a_grammar(document));
        // Looking for its minimal DFA again would reach the same limit.
        #[cfg(feature = "reports")]
        let is_small = assessment.as_ref().is_ok_and(|found| found.precision != Precision::Unknown);
        let mut row = match assessment {
            Ok(assessment) => self.row_of(file, assessment),
            Err(error) => Row::unmarked(file, &error),
        };
        row.remarks.extend(
            document.notes.iter().map(|note| (Hints::None, Note::new("warning: ").then(note.clone()))),
        );
        #[cfg(feature = "reports")]
        if is_small {
            row.exhibit.keep_language(self, &document.description, &row.grade);
        }
        row
    }

    fn row_of(&self, file: &str, Assessment { mut grade, precision, shortage }: Assessment) -> Row {
        if shortage.is_some() {
            grade.repair = None;
        }
        let remarks = self.remarks_on(&grade);
        let mut row = Row { shortage, ..Row::new(file, grade, remarks) };
        let doubt = match precision {
            Precision::Exact => None,
            Precision::ShortWordsOnly => {
                Some("it is wrong, but a limit was reached, so its score counts short words only")
            }
            Precision::Unknown => {
                Some("it is wrong, but a limit was reached before its partial credit was known")
            }
        };
        if row.grade.verdict == Verdict::Wrong {
            row.doubts.extend(doubt.map(Note::new));
        }
        row
    }

    /// A letter that the solution lacks, in a word that is wrongly accepted.
    pub(super) fn stray_letter<'a>(&self, grade: &'a Grade) -> Option<&'a Letter> {
        let known = self.solution_alphabet()?;
        grade.wrongly_accepted.iter().flat_map(Word::letters).find(|letter| known.id_of(letter).is_none())
    }

    fn remarks_on(&self, grade: &Grade) -> Vec<(Hints, Note)> {
        let mut remarks = Vec::from_iter(grade.wrong_kind.clone().map(|breach| (Hints::None, breach)));
        for (verb, words) in [("accepts", &grade.wrongly_accepted), ("rejects", &grade.wrongly_rejected)] {
            remarks.extend(
                (!words.is_empty()).then(|| (Hints::Word, format!("wrongly {verb} {}", listed(words)))),
            );
        }
        remarks.extend(self.stray_letter(grade).map(|letter| {
            (Hints::Word, format!("the solution has no symbol `{}`", printable(&letter.to_string())))
        }));
        remarks.into_iter().map(|(least, remark)| (least, Note::new(remark))).collect()
    }
}

pub(super) fn listed(words: &[Word]) -> String {
    words.iter().map(Word::quoted).collect::<Vec<_>>().join(", ")
}
