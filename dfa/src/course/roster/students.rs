//! Hands each file to its owners and to its question.

use std::hash::Hasher;

use indexmap::{IndexMap, IndexSet};
use kleene_nfa::Error;
use kleene_nfa::format::{Document, Reader, decode};

use super::typed;
use super::uploads::Titles;
use crate::course::asked::{Tie, questions_for};
use crate::course::hand_in::{self, Answer};
use crate::course::sites::{Attempt, Kind, Person, Upload};
use crate::course::{Submission, last_part};

/// A file, or a part of one, for one question.
#[derive(Clone, Debug)]
pub(in crate::course) struct Candidate<'a> {
    pub question: usize,
    pub submission: &'a Submission,
    pub part: Part<'a>,
    pub attempt: Attempt,
    /// Whether the teacher gave the file to this question.
    pub is_given: bool,
}

#[derive(Clone, Debug)]
pub(in crate::course) enum Part<'a> {
    Whole,
    /// Of a typed text.
    Section(String),
    /// Of a hand-in.
    Answer(&'a Answer),
}

impl Candidate<'_> {
    /// The question's reader, with any settings that came with the answer.
    pub fn reader(&self, reader: &Reader) -> Result<Reader, Error> {
        if let Part::Answer(answer) = self.part { answer.reader(reader) } else { Ok(reader.clone()) }
    }

    /// Whether it is this very answer of a hand-in.
    pub fn is(&self, answer: &Answer) -> bool {
        matches!(self.part, Part::Answer(own) if std::ptr::eq(own, answer))
    }

    /// Whether its hand-in says that a blank is empty.
    pub fn is_unfinished(&self) -> bool {
        matches!(self.part, Part::Answer(answer) if answer.unfinished == Some(true))
    }

    pub fn read(&self, reader: &Reader) -> Result<Document, Error> {
        match &self.part {
            Part::Whole => self.submission.read(reader),
            Part::Section(text) => reader.read(text.as_bytes()),
            Part::Answer(answer) => reader.read_typed(&answer.text),
        }
    }

    pub fn text(&self) -> Result<String, Error> {
        match &self.part {
            Part::Whole => {
                let text = decode(&self.submission.answer_bytes()?)?.into_owned();
                Ok(self.submission.typed_text(false).filter(|typed| !typed.is_empty()).unwrap_or(text))
            }
            Part::Section(text) => Ok(text.clone()),
            Part::Answer(answer) => Ok(answer.text.clone()),
        }
    }
}

#[derive(Clone, Debug)]
pub(in crate::course) struct Student<'a> {
    pub person: Person,
    /// All that they handed in.
    pub files: Vec<&'a Submission>,
    pub candidates: Vec<Candidate<'a>>,
    /// The questions for which a hand-in has an empty answer, each with that file.
    pub left_empty: Vec<(usize, &'a Submission)>,
    /// The files that answer no one question, each with why.
    pub unmatched: Vec<(&'a Submission, &'static str)>,
    /// The files with nothing of the student's in them, each with what it is.
    pub skipped: Vec<(&'a Submission, &'static str)>,
    /// Each with its file.
    pub doubts: Vec<(&'a Submission, String)>,
    /// The points that the teacher gave, by question.
    pub set_points: IndexMap<usize, f64>,
}

pub(in crate::course) const PAPERWORK: &str = "it is the site's own record";

impl<'a> Student<'a> {
    pub fn new(person: Person) -> Student<'a> {
        let (files, candidates, left_empty, unmatched, skipped, doubts, set_points) = Default::default();
        Student { person, files, candidates, left_empty, unmatched, skipped, doubts, set_points }
    }

    /// A short text that changes when their files do, wherever the class is kept. Decisions store it.
    pub fn digest(&self) -> String {
        let of_file = |file: &&Submission| {
            let mut hasher = fnv::FnvHasher::default();
            hasher.write(last_part(file.name()).as_bytes());
            hasher.write(&file.bytes().unwrap_or_default());
            hasher.finish()
        };
        // A second download of the class brings each file again, and a sum does not depend on their order.
        let distinct: IndexSet<u64> = self.files.iter().map(of_file).collect();
        format!("{:016x}", distinct.into_iter().fold(0, u64::wrapping_add))
    }

    /// The teacher's word that this file answers this question, and then no question that its name suggests.
    pub fn give(&mut self, submission: &'a Submission, question: usize, titles: &Titles) {
        let is_it = |other: &Submission| std::ptr::eq(other, submission);
        let own_part =
            self.candidates.iter().find(|known| is_it(known.submission) && known.question == question);
        let in_a_hand_in = || {
            let answers = &submission.hand_in()?.as_ref().ok()?.0.answer;
            let is_unused = |answer: &&Answer| {
                !answer.is_empty() && !self.candidates.iter().any(|known| known.is(answer))
            };
            let unused = Vec::from_iter(answers.iter().filter(is_unused));
            let by_name = answers.iter().find(|answer| titles.called(&answer.question) == Some(question));
            if let [only] = unused[..] { Some(only) } else { by_name }.map(Part::Answer)
        };
        let part = own_part.map(|known| known.part.clone()).or_else(in_a_hand_in).unwrap_or(Part::Whole);
        self.candidates.retain(|known| {
            let is_only_by_its_name = matches!(known.part, Part::Whole) && !known.is_given;
            !(is_it(known.submission) && (is_only_by_its_name || known.question == question))
        });
        // The other answers of a broken hand-in are still unread, so it must stay in the review.
        if !matches!(submission.hand_in(), Some(Err(_))) {
            self.unmatched.retain(|(file, _)| !is_it(file));
        }
        self.skipped.retain(|(file, _)| !is_it(file));
        self.doubts.retain(|(file, _)| !is_it(file));
        // Of two decisions for one question, the later stands.
        let attempt = (u64::MAX, self.candidates.len() as u64);
        self.candidates.push(Candidate { question, submission, part, attempt, is_given: true });
    }

    fn take_hand_in(
        &mut self,
        submission: &'a Submission,
        file: &'a hand_in::File,
        upload: &Upload,
        titles: &Titles,
    ) {
        let (mut has_other_statements, mut shares_a_statement) = (false, false);
        let before = self.candidates.len() + self.left_empty.len();
        let by_name = Vec::from_iter(file.answer.iter().map(|answer| titles.called(&answer.question)));
        let ties = questions_for(&file.answer, &by_name, &titles.asked);
        for ((answer, by_name), tie) in file.answer.iter().zip(by_name).zip(ties) {
            let is_by_wording = matches!(tie, Some((_, Tie::Wording)));
            has_other_statements |= !is_by_wording;
            shares_a_statement |= is_by_wording && answer.says_what_was_asked();
            if !answer.is_empty() {
                self.doubts
                    .extend(doubt_on_tie(answer, by_name, tie, titles).map(|doubt| (submission, doubt)));
            }
            let Some((question, _)) = tie else { continue };
            if answer.is_empty() {
                self.left_empty.push((question, submission));
            } else {
                // The student never chose this file's name, so a `-1` in it says nothing.
                let (part, attempt) = (Part::Answer(answer), (upload.attempt.0, 0));
                self.candidates.push(Candidate { question, submission, part, attempt, is_given: false });
            }
        }
        // Another title alone is no cause for doubt: the teacher may have written the assignment afterwards.
        if (has_other_statements || !shares_a_statement) && file.assignment.trim() != titles.assignment.trim()
        {
            self.doubts.push((
                submission,
                format!("it was written for `{}`, which may be another assignment", file.assignment),
            ));
        }
        if before == self.candidates.len() + self.left_empty.len() {
            self.unmatched.push((submission, "it answers none of these questions"));
        }
    }

    fn take(&mut self, submission: &'a Submission, upload: &Upload, titles: &Titles) {
        self.files.push(submission);
        if let Some(doubt) = &upload.doubt
            && self.doubts.iter().all(|(_, known)| known != doubt)
        {
            self.doubts.push((submission, doubt.clone()));
        }
        if upload.kind == Kind::Paperwork {
            return self.skipped.push((submission, PAPERWORK));
        }
        match submission.hand_in() {
            Some(Ok(hand_in)) => return self.take_hand_in(submission, &hand_in.0, upload, titles),
            Some(Err(_)) => return self.unmatched.push((submission, "it is a hand-in that cannot be read")),
            None => {}
        }
        // A typed answer's page may have pictures beside it.
        let is_typed = upload.kind == Kind::Typed && typed::foreign_kind(submission.name(), &[]).is_none();
        let unnamed = Upload::default();
        let (questions, is_whole_name) = titles.fitting(if is_typed { &unnamed } else { upload });
        // A `-1` that is part of the name marks no later attempt.
        let attempt = if is_whole_name { (upload.attempt.0, 0) } else { upload.attempt };
        let candidate = |question, part| Candidate { question, submission, part, attempt, is_given: false };
        let is_plain_text =
            typed::is_html(submission.name()) || upload.file.to_ascii_lowercase().ends_with(".txt");
        if is_typed || questions.is_empty() && is_plain_text {
            let text = submission.typed_text(false);
            // Moodle saves a page even for a box that was left empty.
            if is_typed && text.as_ref().is_some_and(|text| text.trim().is_empty()) {
                return self.skipped.push((submission, "nothing is typed in it"));
            }
            let sections = sections_of(submission, text.as_deref().unwrap_or_default(), titles);
            if !sections.is_empty() {
                return self.candidates.extend(
                    sections.into_iter().map(|(question, text)| candidate(question, Part::Section(text))),
                );
            }
        }
        match *questions {
            [question] => self.candidates.push(candidate(question, Part::Whole)),
            [] => self.unmatched.push((submission, "its name fits no question")),
            _ => self.unmatched.push((submission, "its name fits several questions")),
        }
    }
}

/// What to tell the teacher, unless the answer is marked for the question with its own number.
fn doubt_on_tie(
    answer: &Answer,
    by_name: Option<usize>,
    tie: Option<(usize, Tie)>,
    titles: &Titles,
) -> Option<String> {
    let was = &answer.question;
    let (question, why) = match tie {
        None if by_name.is_none() => {
            return Some(format!("it answers a question {was}, which the assignment lacks"));
        }
        None => {
            return Some(format!(
                "its answer {was} is not marked, since no question now asks what it was asked"
            ));
        }
        Some((question, _)) if Some(question) == by_name => return None,
        Some((question, Tie::LastLeft)) => {
            (question, "the only one that is left, although that has other words")
        }
        Some((question, _)) => (question, "which now asks the same"),
    };
    Some(format!("its answer {was} is marked for question {}, {why}", titles.asked[question].name))
}

/// The answers in a text that names their questions. Failing that, the items of a numbered list are the answers.
fn sections_of(submission: &Submission, text: &str, titles: &Titles) -> Vec<(usize, String)> {
    let named = typed::sections(text, |label| titles.called(label));
    if !named.is_empty() || titles.only_question().is_some() {
        return named;
    }
    typed::sections(&submission.typed_text(true).unwrap_or_default(), |label| titles.called(label))
}

/// The students in the order of their names. `known` has a row even with no file.
pub(in crate::course) fn sort_out<'a>(
    files: &'a [Submission],
    uploads: &[Upload],
    titles: &Titles,
    known: Option<Person>,
) -> Vec<Student<'a>> {
    let mut students: IndexMap<String, Student> =
        known.into_iter().map(|person| (person.key.clone(), Student::new(person))).collect();
    for (submission, upload) in files.iter().zip(uploads) {
        for person in &upload.people {
            let student = students.entry(person.key.clone()).or_insert_with(|| Student::new(person.clone()));
            if student.person.name != person.name && student.person.id.is_none() {
                let doubt = format!("{} and {} are taken for one student", student.person.name, person.name);
                student.doubts.push((submission, doubt));
            }
            student.take(submission, upload, titles);
        }
    }
    students.sort_by_cached_key(|key, student| (student.person.name.to_lowercase(), key.clone()));
    students.into_values().collect()
}
