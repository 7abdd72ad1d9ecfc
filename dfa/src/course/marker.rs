//! Marks every question for every student.

mod misplaced;
#[cfg(test)]
mod tests;

use kleene_nfa::format::Reader;
use kleene_nfa::syntax::Note;
use kleene_nfa::{Error, Limits};

use super::assignment::Question;
use super::gradebook::{Column, Gradebook, Rows, StudentMarks};
use super::key::{Files, Key};
use super::last_part;
use super::posed::{Judge, Posed};
use super::review::Fate;
use super::roster::layout::{Owners, owners_of};
use super::roster::students::{Candidate, PAPERWORK, Part, Student, sort_out};
use super::roster::uploads::Titles;
use super::roster::{signatures, typed};
use super::sites::{Kind, Person, Upload};
use super::{Assignment, Decisions, Doubt, Grade, Hints, Inbox, Row, Scoring, Site, Submission, Verdict};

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
    pub(super) keys: Vec<Key>,
    decisions: Decisions,
    draws: bool,
    is_one_student: bool,
}

impl Marker {
    /// Loads the solutions. `files` gives the bytes at a path of the assignment, and each answer gets the limits to itself.
    /// An assignment with `elimination-of` needs `kleene_gnfa::sheet::marker`, which takes the same arguments.
    ///
    /// # Errors
    /// [`Error::Read`], with the question and its line, for a solution that cannot be read, or [`Error::Limit`].
    pub fn new(
        assignment: Assignment,
        reader: Reader,
        files: impl Fn(&str) -> Result<Vec<u8>, Error>,
        limits: Limits,
    ) -> Result<Marker, Error> {
        Marker::judging(assignment, reader, &files, limits, None)
    }

    pub(super) fn judging(
        assignment: Assignment,
        reader: Reader,
        files: Files,
        limits: Limits,
        judge: Option<Judge>,
    ) -> Result<Marker, Error> {
        let reader = reader.limits(limits);
        let key_of = |question: &Question| {
            Key::of(question, &reader, files, limits, judge).map_err(|error| match error {
                Error::Limit(_) => error,
                _ => question.error(error.note()),
            })
        };
        let keys = assignment.questions.iter().map(key_of).collect::<Result<_, _>>()?;
        Ok(Marker { assignment, keys, decisions: Decisions::default(), draws: false, is_one_student: false })
    }

    /// Applies what the teacher has settled by hand.
    #[must_use]
    pub fn decisions(self, decisions: Decisions) -> Marker {
        Marker { decisions, ..self }
    }

    /// For each question, a short text that changes when its points or its wording do. As a decision's `asked`, it
    /// keeps a mark from passing to another question.
    pub fn digests(&self) -> Vec<String> {
        self.keys.iter().map(Key::digest).collect()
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
        let (files, titles) = (&inbox.submissions, Titles::of(&self.assignment, &self.keys));
        let only = self.is_one_student.then(|| Person::called("the student", ""));
        let Owners { site, uploads, doubt } = match &only {
            Some(person) => {
                let uploads = files.iter().map(|file| Upload::of(person.clone(), file.path())).collect();
                Owners { site: Site::Folders, uploads, doubt: None }
            }
            None => owners_of(files, &titles, inbox.site),
        };
        let mut students = sort_out(files, &uploads, &titles, only);
        let (mut strays, mut nobodys) = (Vec::new(), Vec::new());
        for (file, upload) in files.iter().zip(&uploads).filter(|(_, upload)| upload.people.is_empty()) {
            if upload.kind == Kind::Paperwork {
                strays.push(fate(file, None, "skipped", Some(PAPERWORK)));
            } else {
                nobodys.push(file);
            }
        }
        let mut review = Vec::from_iter(doubt.map(Doubt::new));
        review.extend(self.decisions.apply(&self.assignment, &self.keys, &mut students, &mut nobodys));
        if !self.is_one_student {
            review.extend(signatures::doubts(&students));
        }
        for file in nobodys {
            let reason = why_unopened(file)
                .unwrap_or_else(|| "nothing says whose this is, so it is not marked".into());
            strays.push(fate(file, None, "unmatched", Some(&reason.to_string())));
            review.push(Doubt { file: Some(file.name().to_owned()), ..Doubt::new(reason) });
        }
        let marks = run(students.len(), &|index| self.mark_student(&students[index]));

        let column = |key: &Key| {
            let Posed { name, points, statement, given, doubts, .. } = key.posed.clone();
            Column { name, points, statement, solution: given, doubts }
        };
        let columns = self.keys.iter().map(column).collect();
        Gradebook::new(self.assignment.title.clone(), Rows::Students(site), columns, marks, strays, review)
    }

    /// It sees no other student's files, so nothing of theirs can change these marks.
    fn mark_student(&self, student: &Student) -> StudentMarks {
        let mut marks = StudentMarks::new(student.person.name.clone(), student.person.id.clone());
        for (file, reason) in &student.doubts {
            marks.doubt(None, file.name(), reason.clone());
        }
        for &(file, reason) in &student.skipped {
            marks.files.push(fate(file, None, "skipped", Some(reason)));
        }
        for &(file, reason) in &student.unmatched {
            marks.leave_unmatched(file, reason);
            if let Some(cause) = why_unopened(file) {
                marks.doubt(None, file.name(), cause);
            }
        }
        for (index, question) in self.assignment.questions.iter().enumerate() {
            let candidates =
                student.candidates.iter().filter(|candidate| candidate.question == index).collect();
            let mut row = self.mark_question(&question.name, candidates, &mut marks);
            if let Some(&points) = student.set_points.get(&index) {
                row.set_points(points, question.points);
                marks.doubts.retain(|doubt| doubt.question.as_ref() != Some(&question.name));
            }
            marks.answers.push(row);
        }
        self.look_for_misplaced_answers(student, &mut marks);
        self.explain_missing_answers(student, &mut marks);
        marks.doubt_unmatched_files(!student.set_points.is_empty());
        marks.digest = student.digest();
        marks
    }

    /// The latest attempt counts, and of several in that attempt the best.
    fn mark_question(
        &self,
        question: &str,
        mut candidates: Vec<&Candidate>,
        marks: &mut StudentMarks,
    ) -> Row {
        // A photo of an answer does not push out the answer itself.
        let is_text = |candidate: &&Candidate| {
            candidate.is_given || typed::foreign_kind(candidate.submission.name(), &[]).is_none()
        };
        if let Some(latest_text) =
            candidates.iter().copied().filter(is_text).map(|candidate| candidate.attempt).max()
        {
            for photo in candidates.extract_if(.., |candidate| !is_text(candidate)) {
                marks.leave_unmatched(
                    photo.submission,
                    "it is no text, and another file answers its question",
                );
                if photo.attempt > latest_text {
                    marks.doubt(
                        Some(question),
                        photo.submission.name(),
                        "this is later than the answer that counts, and cannot be marked",
                    );
                }
            }
        }
        let latest = candidates.iter().map(|candidate| candidate.attempt).max();
        let (current, earlier): (Vec<&Candidate>, Vec<&Candidate>) =
            candidates.into_iter().partition(|candidate| Some(candidate.attempt) == latest);
        let mut rows: Vec<Row> = current.iter().map(|candidate| self.mark_answer(candidate)).collect();
        let Some(best) =
            (0..rows.len()).rev().max_by(|&a, &b| rows[a].grade.score.total_cmp(&rows[b].grade.score))
        else {
            return Row::new("", Grade::bare(Verdict::Missing, 0.0), Vec::new());
        };
        for (index, candidate) in current.iter().enumerate() {
            let (status, reason) = if index == best {
                ("marked", None)
            } else {
                ("superseded", Some("another answer of the same attempt is no worse"))
            };
            marks.files.push(fate(candidate.submission, Some(question), status, reason));
        }
        for candidate in earlier {
            // Only a name's `-1` says that it is earlier, and the student may have meant something else by that.
            if candidate.attempt.0 == current[best].attempt.0
                && !candidate.is_given
                && rows[best].grade.verdict != Verdict::Correct
                && self.mark_answer(candidate).grade.score > rows[best].grade.score
            {
                let reason =
                    "by its name this is an earlier upload, but it is better than the one that counts";
                marks.doubt(Some(question), candidate.submission.name(), reason);
            }
            let reason = if current[best].is_given {
                "the teacher gave another file to its question"
            } else {
                "a later attempt answers its question"
            };
            marks.files.push(fate(candidate.submission, Some(question), "superseded", Some(reason)));
        }
        if current.len() > 1 {
            let choice =
                format!("{} answers and none is known to be the latest, so the best counts", current.len());
            marks
                .warnings
                .push(format!("question {question}: {} has {choice}: {}", marks.name, rows[best].file));
            marks.doubt(Some(question), current[best].submission.name(), format!("there are {choice}"));
        }
        rows.swap_remove(best)
    }

    /// A missing answer may lie in a file that fits no question, or unlabelled in a typed text.
    fn explain_missing_answers(&self, student: &Student, marks: &mut StudentMarks) {
        let own_names = Vec::from_iter(marks.unmatched.iter().map(|file| last_part(file))).join(", ");
        let typed = student.candidates.iter().find(|candidate| matches!(candidate.part, Part::Section(_)));
        let answered_sheet =
            student.candidates.iter().find(|candidate| matches!(candidate.part, Part::Answer(_)));
        for (index, question) in self.assignment.questions.iter().enumerate() {
            if marks.answers[index].grade.verdict != Verdict::Missing {
                continue;
            }
            let hand_in =
                student.left_empty.iter().find(|(question, _)| *question == index).map(|(_, file)| file);
            let mut remark = if hand_in.is_some() {
                "the answer was left empty"
            } else {
                "no file is named for this question"
            }
            .to_owned();
            if let Some(file) = hand_in {
                marks.files.push(fate(file, Some(&question.name), "skipped", Some(&remark)));
            }
            if let Some(first) = marks.unmatched.first().cloned() {
                remark += &format!("; these fit no one question: {own_names}");
                let reason = if marks.unmatched.len() == 1 {
                    "no answer was found, and this file fits no one question".to_owned()
                } else {
                    remark.clone()
                };
                marks.doubt(Some(&question.name), &first, reason);
            } else if let Some(typed) = typed {
                marks.doubt(
                    Some(&question.name),
                    typed.submission.name(),
                    "no answer was found, and no line of this typed text names the question",
                );
            } else if let (None, Some(whole)) = (hand_in, answered_sheet) {
                // A hand-in lists every question of its sheet, even one that is left empty.
                let reason = "this hand-in lacks the question, which may have been added or changed since";
                marks.doubt(Some(&question.name), whole.submission.name(), reason);
            }
            marks.answers[index].remarks.push((Hints::None, remark.into()));
        }
    }

    fn mark_answer(&self, candidate: &Candidate) -> Row {
        self.keys[candidate.question].mark(candidate, self.draws)
    }
}

impl StudentMarks {
    fn doubt(&mut self, question: Option<&str>, file: &str, reason: impl Into<Note>) {
        let (question, file) = (question.map(str::to_owned), Some(file.to_owned()));
        self.doubts.push(Doubt { student: Some(self.name.clone()), question, file, ..Doubt::new(reason) });
    }

    /// A file that fits no question matters wherever marks are lost.
    fn doubt_unmatched_files(&mut self, has_a_mark_by_hand: bool) {
        let has = |verdict: Verdict| self.answers.iter().any(|row| row.grade.verdict == verdict);
        let (already_shown, reason) = if has(Verdict::Missing) {
            // The missing answer's own doubt shows the first file.
            (1, "this file is not marked, and may hold a missing answer")
        } else if (has(Verdict::Wrong) || has(Verdict::WrongKind)) && !has_a_mark_by_hand {
            // A teacher who has set a mark has seen the student's files.
            (0, "this file is not marked, and may correct a wrong answer")
        } else {
            return;
        };
        for file in self.unmatched.clone().iter().skip(already_shown) {
            self.doubt(None, file, reason);
        }
    }

    fn leave_unmatched(&mut self, file: &Submission, reason: &str) {
        self.unmatched.push(file.name().to_owned());
        self.files.push(fate(file, None, "unmatched", Some(reason)));
    }
}

fn fate(file: &Submission, question: Option<&str>, status: &'static str, reason: Option<&str>) -> Fate {
    Fate {
        file: file.name().to_owned(),
        question: question.map(str::to_owned),
        status,
        reason: reason.map(str::to_owned),
    }
}

/// Why a zip file or a hand-in could not be opened, with any limit named.
fn why_unopened(file: &Submission) -> Option<Note> {
    if file.hides_files {
        file.bytes().err().map(|error| Note::new("not opened: ").then(error.note()))
    } else {
        file.hand_in()?.as_ref().err().map(|why| format!("not marked: {why}").into())
    }
}
