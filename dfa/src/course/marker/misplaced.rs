//! An answer in a hand-in that is right for another question than its own.
//!
//! The student may have typed it in the wrong place, or the teacher may have renumbered questions that have no statement.

use super::Marker;
use crate::course::gradebook::StudentMarks;
use crate::course::hand_in::Answer;
use crate::course::roster::students::{Candidate, Part, Student};
use crate::course::{Hints, Row, Submission, Verdict};

impl Marker {
    /// Such an answer counts where the teacher gave its file to the question. Otherwise it is put before the teacher.
    pub(super) fn look_for_misplaced_answers(&self, student: &Student, marks: &mut StudentMarks) {
        let is_right = Vec::from_iter(marks.answers.iter().map(|row| row.grade.verdict == Verdict::Correct));
        for (question, key) in self.keys.iter().enumerate() {
            if is_right[question] || student.set_points.contains_key(&question) {
                continue;
            }
            let is_spare = |answer: &Answer| {
                let mut uses = student.candidates.iter().filter(|candidate| candidate.is(answer));
                uses.all(|candidate| candidate.question != question && !is_right[candidate.question])
            };
            let counted = &marks.answers[question];
            let mut files = student
                .files
                .iter()
                .filter(|file| counted.grade.verdict == Verdict::Missing || file.name() == counted.file);
            let found =
                files.find_map(|&file| Some((file, self.right_answer_in(file, question, &is_spare)?)));
            let Some((file, (answer, mut row))) = found else { continue };

            let is_given = |candidate: &Candidate| {
                candidate.is_given
                    && candidate.question == question
                    && std::ptr::eq(candidate.submission, file)
            };
            let (name, number) = (&key.posed.name, &answer.question);
            if student.candidates.iter().any(is_given) {
                row.remarks.push((Hints::None, format!("this is the hand-in's answer {number}").into()));
                marks.answers[question] = row;
                marks.doubts.retain(|doubt| doubt.question.as_ref() != Some(name));
            } else {
                let reason = format!(
                    "its answer {number} is right for this question, and counts if the file is marked as the answer"
                );
                marks.doubt(Some(name), file.name(), reason);
            }
        }
    }

    fn right_answer_in<'a>(
        &self,
        submission: &'a Submission,
        question: usize,
        is_spare: &dyn Fn(&Answer) -> bool,
    ) -> Option<(&'a Answer, Row)> {
        let answers = &submission.hand_in()?.as_ref().ok()?.0.answer;
        answers.iter().filter(|answer| !answer.is_empty() && is_spare(answer)).find_map(|answer| {
            let candidate = Candidate {
                question,
                submission,
                part: Part::Answer(answer),
                attempt: (0, 0),
                is_given: false,
            };
            let row =
                self.keys[question].has_the_language(&candidate).then(|| self.mark_answer(&candidate))?;
            (row.grade.verdict == Verdict::Correct).then_some((answer, row))
        })
    }
}
