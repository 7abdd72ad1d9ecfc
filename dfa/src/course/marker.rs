//! Marks every question for every student.

use kleene_nfa::format::Reader;
use kleene_nfa::{Error, Limits};

use super::assignment::Question;
use super::gradebook::{Gradebook, StudentMarks};
use super::key::Key;
use super::roster::students::{Candidate, Student, sort_out};
use super::roster::typed;
use super::roster::uploads::Titles;
use super::sites::Person;
use super::{Assignment, Grade, Hints, Inbox, Row, Scoring, Verdict};

/// An assignment with its solutions loaded.
///
/// ```
/// use kleene_dfa::grade::{Inbox, Marker};
/// use kleene_dfa::nfa::format::Reader;
/// use kleene_dfa::{Error, Limits};
///
/// let assignment = "[[question]]\nname = '1'\npoints = 2\nsolution = 'a*b'".parse()?;
/// let no_files = |path: &str| Err(Error::unreadable(format!("there is no {path}")));
/// let marker = Marker::new(assignment, Reader::new(), no_files, Limits::default())?;
///
/// let mut inbox = Inbox::default();
/// inbox.add_file("class", "ann/Q01.txt", || Ok(b"b|aa*b".to_vec()));
/// inbox.add_file("class", "bo/q1.txt", || Ok(b"b*".to_vec()));
/// assert!(marker.mark(&inbox).to_csv().contains("ann,,2,2"));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Marker {
    assignment: Assignment,
    keys: Vec<Key>,
    draws: bool,
    is_one_student: bool,
}

impl Marker {
    /// Loads the solutions. `files` gives the bytes at a path of the assignment, and each answer gets the limits to itself.
    ///
    /// # Errors
    /// [`Error::Read`], with the question and its line, for a solution that cannot be read, or [`Error::Limit`].
    pub fn new(
        assignment: Assignment,
        reader: Reader,
        files: impl Fn(&str) -> Result<Vec<u8>, Error>,
        limits: Limits,
    ) -> Result<Marker, Error> {
        let reader = reader.limits(limits);
        let key_of = |question: &Question| {
            Key::of(question, &reader, &files, limits).map_err(|error| match error {
                Error::Limit(_) => error,
                _ => Error::at(question.line, format!("question {}: {}", question.name, error.note())),
            })
        };
        let keys = assignment.questions.iter().map(key_of).collect::<Result<_, _>>()?;
        Ok(Marker { assignment, keys, draws: false, is_one_student: false })
    }

    /// Chooses how a wrong answer is scored.
    #[must_use]
    pub fn scoring(mut self, scoring: Scoring) -> Marker {
        self.keys.iter_mut().for_each(|key| key.set_scoring(scoring));
        self
    }

    /// Draws each answer, which the pages need and which takes longer than marking it.
    #[must_use]
    pub fn for_pages(self, draws: bool) -> Marker {
        Marker { draws, ..self }
    }

    /// Takes all the files as one student's, as an autograder gets them. There is then a row even with no file.
    #[must_use]
    pub fn one_student(self, is_one_student: bool) -> Marker {
        Marker { is_one_student, ..self }
    }

    /// The marks of the class.
    pub fn mark(&self, inbox: &Inbox) -> Gradebook {
        self.mark_with(inbox, |count, mark| (0..count).map(mark).collect())
    }

    /// [`mark`](Self::mark), for a caller with threads. `run` gets the number of students and a function that marks
    /// one of them, and returns the result for each in order.
    pub fn mark_with(
        &self,
        inbox: &Inbox,
        run: impl FnOnce(usize, &(dyn Fn(usize) -> StudentMarks + Sync)) -> Vec<StudentMarks>,
    ) -> Gradebook {
        let only = self.is_one_student.then(|| Person { name: "the student".to_owned(), id: None });
        let (students, strays) = sort_out(inbox, &Titles::of(&self.assignment.questions), only.as_ref());
        let marks = run(students.len(), &|index| self.mark_student(&students[index]));
        let solutions = self.keys.iter().map(|key| key.solution.clone()).collect();
        let named = self.keys.iter().zip(&self.assignment.questions);
        let warnings = named.flat_map(|(key, question)| {
            key.doubts.iter().map(|doubt| format!("question {}: {doubt}", question.name))
        });
        Gradebook::new(self.assignment.clone(), solutions, marks, strays, warnings.collect())
    }

    fn mark_student(&self, student: &Student) -> StudentMarks {
        let Person { name, id } = student.person.clone();
        let mut marks = StudentMarks {
            name,
            id,
            answers: Vec::new(),
            unmatched: student.unmatched.clone(),
            warnings: Vec::new(),
        };
        for (index, question) in self.assignment.questions.iter().enumerate() {
            let mut candidates: Vec<&Candidate> =
                student.candidates.iter().filter(|each| each.question == index).collect();
            // A photo of an answer does not push out the answer itself.
            let is_text = |each: &&Candidate| typed::foreign_kind(each.submission.name(), &[]).is_none();
            if candidates.iter().any(is_text) {
                marks.unmatched.extend(
                    candidates
                        .extract_if(.., |each| !is_text(each))
                        .map(|each| each.submission.name().to_owned()),
                );
            }
            let latest = candidates.iter().map(|each| &each.attempt).max();
            let rows: Vec<Row> = candidates
                .iter()
                .filter(|each| Some(&each.attempt) == latest)
                .map(|each| self.mark_answer(each))
                .collect();
            let (count, best) =
                (rows.len(), rows.into_iter().rev().max_by(|a, b| a.grade.score.total_cmp(&b.grade.score)));
            let row = best.unwrap_or_else(|| Row::new("", Grade::bare(Verdict::Missing, 0.0), Vec::new()));
            if count > 1 {
                let (student, file) = (&marks.name, &row.file);
                marks.warnings.push(format!("question {}: {student} has {count} answers and none is known to be the latest, so the best counts: {file}", question.name));
            }
            marks.answers.push(row);
        }
        let own_names =
            Vec::from_iter(marks.unmatched.iter().map(|file| file.rsplit('/').next().unwrap_or(file)))
                .join(", ");
        for row in marks.answers.iter_mut().filter(|row| row.grade.verdict == Verdict::Missing) {
            let beside = if own_names.is_empty() {
                String::new()
            } else {
                format!("; these fit no one question: {own_names}")
            };
            row.remarks.push((Hints::None, format!("no file is named for this question{beside}").into()));
        }
        marks
    }

    fn mark_answer(&self, candidate: &Candidate) -> Row {
        let read = |reader: &Reader| match &candidate.section {
            Some(text) => reader.read(text.as_bytes()),
            None => candidate.submission.read(reader),
        };
        self.keys[candidate.question].mark(candidate.submission.name(), &read, self.draws)
    }
}
