//! Marks every question for every student.

use kleene_nfa::format::{Document, Operand, Reader, decode};
use kleene_nfa::{Alphabet, Description, Error, Limits, Nfa, SharedAlphabet};

use super::file::Question;
use super::gradebook::{Gradebook, StudentMarks};
use super::sites::Person;
use super::students::{Candidate, Student, sort_out};
use super::uploads::Titles;
use super::{Assignment, Inbox, typed};
use crate::check::check_subsets;
use crate::compile;
use crate::grade::row::listed;
use crate::grade::{Grade, Grader, Hints, Row, Scoring, TestWords, Verdict};

#[derive(Clone, Debug)]
enum Key {
    Language(Grader),
    SubsetsOf(Nfa),
}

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
    solutions: Vec<Option<Description>>,
    /// What is doubtful about the solutions themselves.
    warnings: Vec<String>,
    reader: Reader,
    limits: Limits,
    draws: bool,
    is_one_student: bool,
}

type Files<'a> = &'a dyn Fn(&str) -> Result<Vec<u8>, Error>;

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
        let (keys, solutions, warnings) = (Vec::new(), Vec::new(), Vec::new());
        let mut marker = Marker {
            assignment,
            keys,
            solutions,
            warnings,
            reader: reader.limits(limits),
            limits,
            draws: false,
            is_one_student: false,
        };
        for question in marker.assignment.questions.clone() {
            marker.add_key(&question, &files).map_err(|error| match error {
                Error::Limit(_) => error,
                _ => Error::at(question.line, format!("question {}: {}", question.name, error.note())),
            })?;
        }
        Ok(marker)
    }

    /// Chooses how a wrong answer is scored.
    #[must_use]
    pub fn scoring(mut self, scoring: Scoring) -> Marker {
        for key in &mut self.keys {
            if let Key::Language(grader) = key {
                *grader = grader.clone().scoring(scoring);
            }
        }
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
        Gradebook::new(self.assignment.clone(), self.solutions.clone(), marks, strays, self.warnings.clone())
    }

    /// The reader, over the question's alphabet if it has one. `add_key` reports a faulty alphabet.
    fn reader_for(&self, question: &Question) -> Reader {
        match question.alphabet.as_deref().map(str::parse::<Alphabet>) {
            Some(Ok(alphabet)) => self.reader.clone().alphabet(&alphabet),
            _ => self.reader.clone(),
        }
    }

    fn load(&mut self, question: &Question, operand: &str, files: Files) -> Result<Document, Error> {
        let reader = self.reader_for(question);
        let document = match Operand::of(operand, |path| files(path).is_ok()) {
            Operand::Regex(text) => reader.read_regex(text),
            Operand::File(path) => files(path).and_then(|bytes| reader.read_file(path, &bytes)),
        };
        let document = document.map_err(|error| Error::unreadable(format!("{operand}: {}", error.note())))?;
        self.warnings.extend(
            document.notes.iter().map(|note| format!("question {}: {operand}: {note}", question.name)),
        );
        Ok(document)
    }

    fn add_key(&mut self, question: &Question, files: Files) -> Result<(), Error> {
        let given: Option<Alphabet> = question.alphabet.as_deref().map(str::parse).transpose()?;
        let operand = question.solution.as_ref().or(question.subsets_of.as_ref());
        let document = operand.map(|operand| self.load(question, operand, files)).transpose()?;
        let read_tests = |path: &String| {
            let tests = files(path).and_then(|bytes| decode(&bytes)?.parse::<TestWords>());
            tests.map_err(|error| Error::unreadable(format!("{path}: {}", error.note())))
        };
        let tests = question.tests.as_ref().map(read_tests).transpose()?;
        let alphabet = match (&document, &tests) {
            (None, Some(tests)) => given.clone().unwrap_or_else(|| tests.alphabet()),
            _ => SharedAlphabet::of(&document, given.clone())?.alphabet,
        };
        let solution = document.map(|document| document.description);
        self.solutions.push(solution.clone());
        let by_tests = tests.map(|tests| Grader::from_tests(tests, &alphabet, self.limits));
        let mut grader = match (&solution, by_tests) {
            (Some(nfa), _) if question.subsets_of.is_some() => {
                self.keys.push(Key::SubsetsOf(compile(nfa, &alphabet, self.limits)?));
                return Ok(());
            }
            (Some(solution), by_tests) => {
                if let Some(grade) = by_tests
                    .map(|tests| tests.grade(solution))
                    .transpose()?
                    .filter(|grade| grade.verdict != Verdict::Correct)
                {
                    let words = listed(&[grade.wrongly_accepted, grade.wrongly_rejected].concat());
                    self.warnings.push(format!("question {}: the solution fails its own word list, on {words}; answers are marked against the solution", question.name));
                }
                Grader::from_solution(solution, &alphabet, self.limits)?
            }
            (None, by_tests) => by_tests.expect("a question has some key"),
        };
        for requirement in question.require.iter().flat_map(|list| list.split(',')) {
            grader = grader.require(requirement.trim().parse()?);
        }
        let grader = question.states_at_most.into_iter().fold(grader, Grader::states_at_most);
        self.keys.push(Key::Language(grader.fix_alphabet(given.is_some())));
        Ok(())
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
        let (key, file) = (&self.keys[candidate.question], candidate.submission.name());
        let reader = self
            .reader_for(&self.assignment.questions[candidate.question])
            .forgive_missing_start(true)
            .sets_as_states(matches!(key, Key::SubsetsOf(_)));
        let document = candidate
            .section
            .as_ref()
            .map_or_else(|| candidate.submission.read(&reader), |text| reader.read(text.as_bytes()));
        let mut row = match (key, &document) {
            (Key::Language(grader), _) => grader.mark(file, document.as_ref()),
            (_, Err(error)) => Row::unmarked(file, error),
            (Key::SubsetsOf(nfa), Ok(working)) => self.mark_working(file, nfa, &working.description),
        };
        document.iter().filter(|_| self.draws).for_each(|document| row.draw(&document.description));
        row
    }

    fn mark_working(&self, file: &str, nfa: &Nfa, working: &Description) -> Row {
        let checked = match check_subsets(nfa, working, self.limits) {
            Ok(checked) => checked,
            Err(error) => return Row::unmarked(file, &error),
        };
        let verdict = if checked.holds() { Verdict::Correct } else { Verdict::Wrong };
        let remarks = checked.mistakes.iter().map(|mistake| (Hints::Word, mistake.message.clone().into()));
        Row::new(file, Grade::bare(verdict, checked.score()), remarks.collect())
    }
}
