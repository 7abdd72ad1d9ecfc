//! The one model of marks. Its renderers are in `report` and `sites`.

use indexmap::{IndexMap, IndexSet};
use kleene_nfa::Description;
use kleene_nfa::syntax::{Note, Wording};
use kleene_nfa::text::counted;

use super::report::common::doubts;
use super::review::{Doubt, Fate};
use super::{Hints, Row, Verdict};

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
    pub(super) doubts: Vec<Doubt>,
    pub(super) files: Vec<Fate>,
    pub(super) digest: String,
}

impl StudentMarks {
    pub(super) fn new(name: String, id: Option<String>) -> StudentMarks {
        let (answers, unmatched, warnings, doubts, files, digest) = Default::default();
        StudentMarks { name, id, answers, unmatched, warnings, doubts, files, digest }
    }

    /// A short text that changes when their files do. As a decision's `seen`, it keeps a mark from outliving its answer.
    pub fn digest(&self) -> &str {
        &self.digest
    }
}

/// A question, as the marks show it.
#[derive(Clone, Debug)]
pub(super) struct Column {
    pub name: String,
    pub points: f64,
    pub statement: String,
    pub solution: Option<Description>,
    /// What is doubtful about its key, whatever the answers are.
    pub doubts: Vec<String>,
}

/// What a row of the marks stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rows {
    /// For one question, each file is marked alone.
    Files,
    #[cfg(feature = "assignments")]
    Students(super::Site),
}

impl Rows {
    /// Where each file is marked alone, there are no students or questions to name.
    fn named(self, name: &str) -> Option<String> {
        (self != Rows::Files).then(|| name.to_owned())
    }
}

/// The marks of a class, for a whole assignment or, from a [`Report`](super::Report), for one question.
#[derive(Clone, Debug)]
pub struct Gradebook {
    pub(super) title: String,
    pub(super) rows: Rows,
    pub(super) questions: Vec<Column>,
    pub(super) students: Vec<StudentMarks>,
    /// The files that are nobody's.
    pub(super) strays: Vec<Fate>,
    unmatched: Vec<String>,
    warnings: Vec<String>,
    review: Vec<Doubt>,
    pub(super) hints: Option<Hints>,
    pub(super) wording: Wording,
}

/// A student has no flag to give and no button to press.
pub(super) const FOR_STUDENTS: Wording = |remedy| remedy.to_string();

/// To the hundredth, as the sites keep points.
pub(super) fn rounded(points: f64) -> f64 {
    (points * 100.0).round() / 100.0 + 0.0
}

impl Gradebook {
    /// `review` has the doubts about the class as a whole.
    pub(super) fn new(
        title: String,
        rows: Rows,
        questions: Vec<Column>,
        students: Vec<StudentMarks>,
        strays: Vec<Fate>,
        mut review: Vec<Doubt>,
    ) -> Gradebook {
        // The review goes from the general to the particular: each key, then the roster, then each student.
        let about_keys = doubts_about_keys(rows, &questions, &students);
        let mut warnings = Vec::from_iter(about_keys.iter().map(Doubt::to_string));
        review.extend(about_keys);
        if rows != Rows::Files {
            review.extend(look_alikes(&students));
        }
        for (place, student) in students.iter().enumerate() {
            warnings.extend(student.warnings.iter().cloned());
            let own = student.doubts.iter().cloned().chain(doubts_about_answers(rows, &questions, student));
            review.extend(own.map(|doubt| Doubt { row: Some(place), ..doubt }));
        }
        let nobodys = strays.iter().filter(|fate| fate.status == "unmatched").map(|fate| fate.file.clone());
        let unmatched: IndexSet<String> =
            students.iter().flat_map(|student| student.unmatched.clone()).chain(nobodys).collect();
        let (unmatched, wording): (_, Wording) = (Vec::from_iter(unmatched), |remedy| remedy.to_string());
        Gradebook {
            title,
            rows,
            questions,
            students,
            strays,
            unmatched,
            warnings,
            review,
            hints: None,
            wording,
        }
    }

    /// Sets what students are told: on their pages, in Gradescope and in Moodle's comments.
    #[must_use]
    pub fn hints(self, hints: Hints) -> Gradebook {
        Gradebook { hints: Some(hints), ..self }
    }

    /// Sets the teacher's words for a remedy, such as how to raise a limit.
    #[must_use]
    pub fn wording(self, wording: Wording) -> Gradebook {
        Gradebook { wording, ..self }
    }

    pub(super) fn hints_for_students(&self) -> Hints {
        self.hints.unwrap_or_default()
    }

    /// The students, in the order of their names.
    pub fn students(&self) -> &[StudentMarks] {
        &self.students
    }

    /// Every file that fits no question, or two, or is nobody's.
    pub fn unmatched(&self) -> &[String] {
        &self.unmatched
    }

    /// Doubts about a key, and answers of which the best was taken. [`review`](Self::review) has these and more.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// All that a person should look at before the marks are used.
    pub fn review(&self) -> &[Doubt] {
        &self.review
    }

    /// The site that the files were taken to come from. For one question there is none.
    #[cfg(feature = "assignments")]
    pub fn site(&self) -> Option<super::Site> {
        if let Rows::Students(site) = self.rows { Some(site) } else { None }
    }

    /// Adds to the review what this site would not import, or would give to the wrong student.
    #[cfg(feature = "assignments")]
    #[must_use]
    pub fn for_import_into(mut self, target: super::Site) -> Gradebook {
        use super::Site;
        let is_its_own =
            self.site() == Some(target) || (self.site(), target) == (Some(Site::CanvasQuiz), Site::Canvas);
        if !is_its_own && self.students.iter().any(|student| student.id.is_some()) {
            let reason = format!(
                "these are not the ids of {target}, which would give the marks to others; mark its own zip file"
            );
            self.review.insert(0, Doubt::new(reason));
        }
        for student in self.students.iter().filter(|student| student.id.is_none()) {
            let reason = format!("{target} matches students by their ids, and this one has none");
            self.review.push(Doubt { student: Some(student.name.clone()), ..Doubt::new(reason) });
        }
        self
    }

    /// A student's points for each question.
    pub fn points(&self, student: &StudentMarks) -> Vec<f64> {
        self.answers_of(student).map(|(.., points)| points).collect()
    }

    /// Each of a student's answers, with its question and its points.
    pub(super) fn answers_of<'a>(
        &'a self,
        student: &'a StudentMarks,
    ) -> impl Iterator<Item = (&'a Column, &'a Row, f64)> {
        self.questions
            .iter()
            .zip(&student.answers)
            .map(|(question, row)| (question, row, rounded(row.grade.score * question.points)))
    }

    /// The answers to one question.
    pub(super) fn answers_to(&self, question: usize) -> impl Iterator<Item = &Row> {
        self.students.iter().map(move |student| &student.answers[question])
    }

    /// The sum of a student's points.
    pub fn total(&self, student: &StudentMarks) -> f64 {
        rounded(self.points(student).iter().sum())
    }

    pub(super) fn most_points(&self) -> f64 {
        rounded(self.questions.iter().map(|question| question.points).sum())
    }

    /// Such as `25 students, with a mean of 7.1 of 9 points; 3 missing answers, 1 unmatched file`, or for one question
    /// `9 submissions: 3 correct, 6 wrong`.
    pub fn summary(&self) -> String {
        let with = |verdict: Verdict| {
            self.students
                .iter()
                .flat_map(|student| &student.answers)
                .filter(|row| row.grade.verdict == verdict)
                .count()
        };
        if self.rows == Rows::Files {
            let shares = Verdict::ALL
                .iter()
                .filter(|&&verdict| with(verdict) > 0)
                .map(|&verdict| format!("{} {verdict}", with(verdict)));
            let line = format!(
                "{}: {}",
                counted(self.students.len(), "submission"),
                Vec::from_iter(shares).join(", ")
            );
            return line.trim_end_matches(": ").to_owned();
        }
        let mean = self.students.iter().map(|student| self.total(student)).sum::<f64>()
            / self.students.len().max(1) as f64;
        let (students, most) = (counted(self.students.len(), "student"), self.most_points());
        let (missing, unmatched) = (
            counted(with(Verdict::Missing), "missing answer"),
            counted(self.unmatched.len(), "unmatched file"),
        );
        format!("{students}, with a mean of {} of {most} points; {missing}, {unmatched}", rounded(mean))
    }

    /// Such as `the files are read as Canvas's zip`, unless the marks are for one question.
    pub fn origin(&self) -> Option<String> {
        match self.rows {
            Rows::Files => None,
            #[cfg(feature = "assignments")]
            Rows::Students(site) => Some(format!("the files are read as {}", site.in_words())),
        }
    }
}

/// What is doubtful in each key itself, or in the light of the class's answers.
fn doubts_about_keys(rows: Rows, questions: &[Column], students: &[StudentMarks]) -> Vec<Doubt> {
    let mut found = Vec::new();
    for (index, question) in questions.iter().enumerate() {
        let answers: Vec<&Row> = students.iter().map(|student| &student.answers[index]).collect();
        for reason in question.doubts.iter().cloned().chain(doubts(&answers)) {
            found.push(Doubt { question: rows.named(&question.name), ..Doubt::new(reason) });
        }
    }
    found
}

fn doubts_about_answers(rows: Rows, questions: &[Column], student: &StudentMarks) -> Vec<Doubt> {
    let mut found = Vec::new();
    for (row, question) in student.answers.iter().zip(questions) {
        found.extend(to_look_at(row).map(|reason| Doubt {
            student: rows.named(&student.name),
            question: rows.named(&question.name),
            file: Some(row.file.clone()),
            reason,
            row: None,
        }));
    }
    found
}

/// An answer that was not marked says why. Any other has only the doubts that marking it raised.
fn to_look_at(row: &Row) -> impl Iterator<Item = Note> + '_ {
    let is_unmarked = matches!(row.grade.verdict, Verdict::Invalid | Verdict::TooLarge);
    let cause = row
        .remarks
        .first()
        .filter(|_| is_unmarked)
        .map(|(_, remark)| Note::new("not marked: ").then(remark.clone()));
    cause.into_iter().chain(row.doubts.iter().cloned())
}

/// Rows are never merged, so those that may be one student's, or that a site could not tell apart, are shown.
fn look_alikes(students: &[StudentMarks]) -> Vec<Doubt> {
    let mut alike: IndexMap<(bool, String), Vec<&str>> = IndexMap::new();
    for student in students {
        let by_name = || student.name.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect();
        alike
            .entry((student.id.is_some(), student.id.clone().unwrap_or_else(by_name)))
            .or_default()
            .push(&student.name);
    }
    let doubt = |((has_id, id), names): ((bool, String), Vec<&str>)| {
        let shared = if has_id { format!("the id {id}") } else { "much the same name, and no id".to_owned() };
        let reason = format!("{} rows have {shared}, and are kept apart: {}", names.len(), names.join(", "));
        Doubt { student: Some(names[0].to_owned()), ..Doubt::new(reason) }
    };
    alike.into_iter().filter(|(_, names)| names.len() > 1).map(doubt).collect()
}
