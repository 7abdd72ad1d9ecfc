//! The marks as a table: aligned for a terminal, and as CSV.

use kleene_nfa::text::{Emphasis, Paint, aligned, printable, unpainted};

use super::spreadsheet::{as_id, as_text, to_csv};
use crate::course::gradebook::Rows;
use crate::course::row::listed;
use crate::course::{Gradebook, Hints, Row, StudentMarks, Verdict};

impl Gradebook {
    /// The review, a table with aligned columns, the summary and the unmatched files.
    pub fn to_text(&self) -> String {
        self.to_painted_text(unpainted)
    }

    /// [`to_text`](Self::to_text), marked up by `paint`.
    pub fn to_painted_text(&self, paint: Paint) -> String {
        let heading = paint(Emphasis::Bad, "review:");
        let mut lines = Vec::from_iter(
            self.review().iter().map(|doubt| format!("{heading} {}", printable(&doubt.worded(self.wording)))),
        );
        if !lines.is_empty() {
            lines.push(String::new());
        }
        if self.rows == Rows::Files {
            lines.extend(self.verdicts(paint));
        } else {
            lines.extend(aligned(&self.grid(false)));
        }
        lines.extend([String::new(), self.summary()]);
        lines.extend(self.origin());
        lines.extend(self.unmatched().iter().map(|file| format!("unmatched: {}", printable(file))));
        lines.into_iter().map(|line| line + "\n").collect()
    }

    /// A row a student, a column a question, and the total; for one question, a row a file. No cell is a formula.
    pub fn to_csv(&self) -> String {
        if self.rows != Rows::Files {
            return to_csv(self.grid(true));
        }
        let header = ["file", "verdict", "score", "wrongly_accepted", "wrongly_rejected", "message"];
        let record = |row: &Row| {
            let (grade, message) = (&row.grade, row.told(Hints::Word, self.wording).join("; "));
            // Each word is in quotes of its own, so 007 keeps its zeros.
            let (accepted, rejected) = (listed(&grade.wrongly_accepted), listed(&grade.wrongly_rejected));
            vec![
                as_text(&row.file),
                grade.verdict.to_string(),
                grade.score.to_string(),
                accepted,
                rejected,
                as_text(&message),
            ]
        };
        to_csv([header.map(str::to_owned).to_vec()].into_iter().chain(self.answers_to(0).map(record)))
    }

    /// A line for each file, with its feedback.
    fn verdicts(&self, paint: Paint) -> Vec<String> {
        let header = ["verdict", "score", "file", "feedback"].map(str::to_owned).to_vec();
        let cells = |row: &Row| {
            let feedback = row.told(self.hints.unwrap_or(Hints::Repair), self.wording).join("; ");
            vec![row.grade.verdict.to_string(), row.grade.score.to_string(), row.file.clone(), feedback]
        };
        let mut lines = aligned(&Vec::from_iter([header].into_iter().chain(self.answers_to(0).map(cells))));
        for (line, row) in lines[1..].iter_mut().zip(self.answers_to(0)) {
            let verdict = row.grade.verdict;
            let emphasis = if verdict == Verdict::Correct { Emphasis::Good } else { Emphasis::Bad };
            line.replace_range(..verdict.name().len(), &paint(emphasis, verdict.name()));
        }
        lines
    }

    /// The header, and a row of points for each student.
    fn grid(&self, is_for_a_spreadsheet: bool) -> Vec<Vec<String>> {
        let text = |text: &str| if is_for_a_spreadsheet { as_text(text) } else { text.to_owned() };
        let names = self.questions.iter().map(|question| {
            if question.name.parse::<u32>().is_ok() { question.name.clone() } else { text(&question.name) }
        });
        let header = ["student", "id"]
            .map(str::to_owned)
            .into_iter()
            .chain(names)
            .chain(["total".to_owned()])
            .collect();
        let row = |student: &StudentMarks| {
            let id = if is_for_a_spreadsheet {
                as_id(student.id.as_deref())
            } else {
                student.id.clone().unwrap_or_default()
            };
            let cells = self.answers_of(student).map(|(_, row, points)| {
                if row.grade.verdict == Verdict::Missing && !is_for_a_spreadsheet {
                    "-".to_owned()
                } else {
                    points.to_string()
                }
            });
            [text(&student.name), id]
                .into_iter()
                .chain(cells)
                .chain([self.total(student).to_string()])
                .collect()
        };
        [header].into_iter().chain(self.students.iter().map(row)).collect()
    }
}
