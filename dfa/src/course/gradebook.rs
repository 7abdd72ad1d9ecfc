//! The marks of a class, as a table, as JSON, and as each course site imports them.

use kleene_nfa::syntax::Wording;
use kleene_nfa::text::{aligned, counted, printable};
use kleene_nfa::{Description, Error};
use serde_json::{Value, json};

use super::Assignment;
use crate::course::report::common::doubts;
use crate::course::report::spreadsheet::{as_text, to_csv};
use crate::course::{Hints, Row, Verdict};

/// The marks of one student.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StudentMarks {
    /// Their name, as the site, their folder or their files give it.
    pub name: String,
    /// What the course site knows them by.
    pub id: Option<String>,
    /// A row for each question, in order.
    pub answers: Vec<Row>,
    /// Their files that fit no question, or two.
    pub unmatched: Vec<String>,
    pub(super) warnings: Vec<String>,
}

/// The marks of a class for a whole assignment.
#[derive(Clone, Debug)]
pub struct Gradebook {
    pub(super) assignment: Assignment,
    pub(super) solutions: Vec<Option<Description>>,
    pub(super) students: Vec<StudentMarks>,
    unmatched: Vec<String>,
    warnings: Vec<String>,
    pub(super) hints: Hints,
    pub(super) wording: Wording,
}

/// A student has no flag to give and no button to press.
pub(super) const FOR_STUDENTS: Wording = |remedy| remedy.to_string();

/// To the hundredth, as the sites keep points.
pub(super) fn rounded(points: f64) -> f64 {
    (points * 100.0).round() / 100.0 + 0.0
}

impl Gradebook {
    pub(super) fn new(
        assignment: Assignment,
        solutions: Vec<Option<Description>>,
        students: Vec<StudentMarks>,
        strays: Vec<String>,
        mut warnings: Vec<String>,
    ) -> Gradebook {
        for (index, question) in assignment.questions.iter().enumerate() {
            let rows: Vec<&Row> = students.iter().map(|student| &student.answers[index]).collect();
            warnings.extend(
                doubts(&rows).into_iter().map(|doubt| format!("question {}: {doubt}", question.name)),
            );
        }
        warnings.extend(students.iter().flat_map(|student| student.warnings.clone()));
        let unmatched: indexmap::IndexSet<String> =
            students.iter().flat_map(|student| student.unmatched.clone()).chain(strays).collect();
        let (unmatched, wording): (_, Wording) = (Vec::from_iter(unmatched), |remedy| remedy.to_string());
        Gradebook { assignment, solutions, students, unmatched, warnings, hints: Hints::default(), wording }
    }

    /// Sets what students are told: on their pages, in Gradescope and in Moodle's comments.
    #[must_use]
    pub fn hints(self, hints: Hints) -> Gradebook {
        Gradebook { hints, ..self }
    }

    /// Sets the teacher's words for a remedy, such as how to raise a limit.
    #[must_use]
    pub fn wording(self, wording: Wording) -> Gradebook {
        Gradebook { wording, ..self }
    }

    /// The students, in the order of their names.
    pub fn students(&self) -> &[StudentMarks] {
        &self.students
    }

    /// Every file that fits no question, or two, or is nobody's.
    pub fn unmatched(&self) -> &[String] {
        &self.unmatched
    }

    /// Doubts about a key, and answers of which the best was taken. Each names its question.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// A student's points for each question.
    pub fn points(&self, student: &StudentMarks) -> Vec<f64> {
        student
            .answers
            .iter()
            .zip(&self.assignment.questions)
            .map(|(row, question)| rounded(row.grade.score * question.points))
            .collect()
    }

    /// The sum of a student's points.
    pub fn total(&self, student: &StudentMarks) -> f64 {
        rounded(self.points(student).iter().sum())
    }

    /// Such as `25 students, with a mean of 7.1 of 9 points; 3 missing answers, 1 unmatched file`.
    pub fn summary(&self) -> String {
        let mean = self.students.iter().map(|student| self.total(student)).sum::<f64>()
            / self.students.len().max(1) as f64;
        let missing = self
            .students
            .iter()
            .flat_map(|student| &student.answers)
            .filter(|row| row.grade.verdict == Verdict::Missing);
        let (students, most) = (counted(self.students.len(), "student"), self.assignment.points());
        let (missing, unmatched) =
            (counted(missing.count(), "missing answer"), counted(self.unmatched.len(), "unmatched file"));
        format!("{students}, with a mean of {} of {most} points; {missing}, {unmatched}", rounded(mean))
    }

    /// The header and the rows, with users' text as `escape` gives it, and `missing` where there is no answer.
    fn grid(&self, escape: fn(&str) -> String, missing: &str) -> Vec<Vec<String>> {
        let names = self.assignment.questions.iter().map(|question| {
            if question.name.parse::<u32>().is_ok() { question.name.clone() } else { escape(&question.name) }
        });
        let header = ["student", "id"]
            .map(str::to_owned)
            .into_iter()
            .chain(names)
            .chain(["total".to_owned()])
            .collect();
        let row = |student: &StudentMarks| {
            let cell = |(points, row): (f64, &Row)| {
                if row.grade.verdict == Verdict::Missing { missing.to_owned() } else { points.to_string() }
            };
            let cells = self.points(student).into_iter().zip(&student.answers).map(cell);
            [escape(&student.name), id_of(student, escape)]
                .into_iter()
                .chain(cells)
                .chain([self.total(student).to_string()])
                .collect()
        };
        [header].into_iter().chain(self.students.iter().map(row)).collect()
    }

    /// A table with aligned columns, the summary, the unmatched files and the warnings.
    pub fn to_text(&self) -> String {
        let unmatched = self.unmatched.iter().map(|file| format!("unmatched: {}", printable(file)));
        let warnings = self.warnings.iter().map(|warning| format!("warning: {}", printable(warning)));
        let lines =
            aligned(&self.grid(str::to_owned, "-")).into_iter().chain([String::new(), self.summary()]);
        lines.chain(unmatched).chain(warnings).map(|line| line + "\n").collect()
    }

    /// A row a student, a column a question, and the total. No cell is a formula.
    pub fn to_csv(&self) -> String {
        to_csv(self.grid(as_text, "0"))
    }

    /// Everything, as JSON.
    pub fn to_json(&self) -> String {
        let student = |student: &StudentMarks| {
            let answer = |((row, points), question): ((&Row, f64), &super::assignment::Question)| {
                let mut object = row.json(self.wording);
                object["points"] = points.into();
                if row.grade.verdict == Verdict::Missing {
                    object["file"] = Value::Null;
                }
                (question.name.clone(), object)
            };
            let answers: Value = student
                .answers
                .iter()
                .zip(self.points(student))
                .zip(&self.assignment.questions)
                .map(answer)
                .collect();
            json!({"student": student.name, "id": student.id, "points": self.total(student), "answers": answers, "unmatched": student.unmatched})
        };
        let students: Value = self.students.iter().map(student).collect();
        let (title, most) = (&self.assignment.title, self.assignment.points());
        format!(
            "{:#}\n",
            json!({"title": title, "max_points": most, "students": students, "unmatched": self.unmatched, "warnings": self.warnings})
        )
    }

    /// The file for the import of Canvas's gradebook, whose column is the assignment's title.
    pub fn to_canvas(&self) -> String {
        let header =
            ["Student", "ID", "Section", &as_text(&self.assignment.title)].map(str::to_owned).to_vec();
        let most = vec![
            "Points Possible".to_owned(),
            String::new(),
            String::new(),
            self.assignment.points().to_string(),
        ];
        let row = |student: &StudentMarks| {
            vec![
                as_text(&student.name),
                id_of(student, as_text),
                String::new(),
                self.total(student).to_string(),
            ]
        };
        to_csv([header, most].into_iter().chain(self.students.iter().map(row)))
    }

    /// A grading worksheet for a Moodle in English. [`fill_in_moodle`](Self::fill_in_moodle) works in any language.
    pub fn to_moodle(&self) -> String {
        let header = [
            "Identifier",
            "Full name",
            "Grade",
            "Maximum Grade",
            "Last modified (grade)",
            "Feedback comments",
        ];
        let row = |student: &StudentMarks| {
            let (id, most) =
                (format!("Participant {}", id_of(student, as_text)), self.assignment.points().to_string());
            vec![
                id,
                as_text(&student.name),
                self.total(student).to_string(),
                most,
                "-".to_owned(),
                self.comment(student),
            ]
        };
        to_csv([header.map(str::to_owned).to_vec()].into_iter().chain(self.students.iter().map(row)))
    }

    /// The worksheet that Moodle gave, with the grades and the comments filled in, and warnings about it.
    ///
    /// # Errors
    /// [`Error::Read`], if the text is no such worksheet.
    pub fn fill_in_moodle(&self, worksheet: &str) -> Result<(String, Vec<String>), Error> {
        let first_line = worksheet.lines().next().unwrap_or_default();
        let delimiter = [b'\t', b';', b',']
            .into_iter()
            .max_by_key(|&sign| first_line.matches(char::from(sign)).count())
            .unwrap_or(b',');
        let reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .delimiter(delimiter)
            .from_reader(worksheet.as_bytes());
        let records = reader
            .into_records()
            .map(|record| record.map(|cells| Vec::from_iter(cells.iter().map(str::to_owned))));
        let mut rows: Vec<Vec<String>> =
            records.collect::<Result<_, _>>().map_err(|error| Error::unreadable(error.to_string()))?;
        let (grade, comment) = moodle_columns(&rows).ok_or_else(|| {
            Error::unreadable(
                "this is no grading worksheet of Moodle's: it has no columns for the grade and its maximum",
            )
        })?;

        let mut left: indexmap::IndexMap<&str, &StudentMarks> = self
            .students
            .iter()
            .map(|student| (student.id.as_deref().unwrap_or(&student.name), student))
            .collect();
        let mut warnings = Vec::new();
        for row in &mut rows[1..] {
            let id = row[0]
                .rsplit(|c: char| !c.is_ascii_digit())
                .find(|digits| !digits.is_empty())
                .unwrap_or_default();
            let Some(student) = left.swap_remove(id) else { continue };
            let (total, most) =
                (self.total(student).to_string(), row.get(grade + 1).cloned().unwrap_or_default());
            row[grade] = if most.contains(',') { total.replace('.', ",") } else { total };
            comment.into_iter().for_each(|column| row[column] = self.comment(student));
            if warnings.is_empty() && number(&most).is_some_and(|most| most != self.assignment.points()) {
                warnings.push(format!(
                    "the worksheet's maximum grade is {most}, and the assignment has {} points",
                    self.assignment.points()
                ));
            }
        }
        warnings.extend(left.values().map(|student| format!("{} is not on the worksheet", student.name)));
        // A student chooses their own name and online text.
        let cells = rows
            .iter_mut()
            .flatten()
            .filter(|cell| cell.len() > 1 && cell.trim_start().starts_with(['=', '+', '-', '@']));
        cells.for_each(|cell| *cell = as_text(cell));
        Ok((to_csv(rows), warnings))
    }

    /// Moodle shows it as HTML.
    fn comment(&self, student: &StudentMarks) -> String {
        let line = |((row, points), question): ((&Row, f64), &super::assignment::Question)| {
            let remarks =
                [vec![row.grade.verdict.to_string()], row.told(self.hints, FOR_STUDENTS)].concat().join("; ");
            let line = format!("Question {} ({points} of {}): {remarks}", question.name, question.points);
            html_escape::encode_text(&printable(&line)).into_owned()
        };
        Vec::from_iter(
            student.answers.iter().zip(self.points(student)).zip(&self.assignment.questions).map(line),
        )
        .join("<br>")
    }

    /// Gradescope's `results.json` for the first student, with one test a question. See [`Marker::one_student`](super::Marker::one_student).
    pub fn to_gradescope(&self) -> String {
        let tests = self.students.first().into_iter().flat_map(|student| {
            let answers = student.answers.iter().zip(self.points(student)).zip(&self.assignment.questions);
            answers.map(|((row, points), question)| {
                row.gradescope_test(&question.name, points, question.points, self.hints, FOR_STUDENTS)
            })
        });
        let score = self.students.first().map_or(0.0, |student| self.total(student));
        let output: Vec<String> =
            self.unmatched.iter().map(|file| format!("{file} fits no one question")).collect();
        // Students do not see `extra_data`.
        let results = json!({"score": score, "output": output.join("\n"), "output_format": "text", "tests": tests.collect::<Value>(), "extra_data": {"warnings": self.warnings}});
        format!("{results:#}\n")
    }
}

/// A site matches by the id, so one of digits alone stays as it is.
fn id_of(student: &StudentMarks, escape: fn(&str) -> String) -> String {
    let id = student.id.as_deref().unwrap_or_default();
    if id.bytes().all(|byte| byte.is_ascii_digit()) { id.to_owned() } else { escape(id) }
}

fn number(cell: &str) -> Option<f64> {
    cell.trim().replace(',', ".").parse().ok()
}

/// The columns of the grade and of the comments. In any language the grade stands before its maximum, which is the
/// same number in every row, and the comments come last, three columns or more after that.
fn moodle_columns(rows: &[Vec<String>]) -> Option<(usize, Option<usize>)> {
    let (header, students) = rows.split_first()?;
    let called = |name: &str| header.iter().position(|heading| heading.trim().eq_ignore_ascii_case(name));
    if let Some(grade) = called("Grade") {
        return Some((grade, called("Feedback comments")));
    }
    let is_maximum = |&column: &usize| {
        students.first().is_some_and(|first| {
            number(&first[column]).is_some() && students.iter().all(|row| row[column] == first[column])
        })
    };
    let maximum = (2..header.len()).rfind(is_maximum)?;
    let last = header.len() - 1;
    // Where comments are turned off, the last column is a date, or `-`.
    let has_comments = last >= maximum + 4 && students.iter().all(|row| row[last] != "-")
        || last > maximum && students.iter().all(|row| row[last].is_empty());
    Some((maximum - 1, has_comments.then_some(last)))
}
