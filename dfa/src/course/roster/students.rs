//! Hands each file to its owners and to its question.

use indexmap::IndexMap;

use super::typed;
use super::uploads::Titles;
use crate::course::Submission;
use crate::course::sites::{Attempt, Kind, Person, Upload};

/// A file, or a part of a typed answer, for one question.
#[derive(Clone, Debug)]
pub(in crate::course) struct Candidate<'a> {
    pub question: usize,
    pub submission: &'a Submission,
    pub section: Option<String>,
    pub attempt: Attempt,
}

#[derive(Clone, Debug)]
pub(in crate::course) struct Student<'a> {
    pub person: Person,
    pub candidates: Vec<Candidate<'a>>,
    /// The files that answer no one question, each with why.
    pub unmatched: Vec<(&'a Submission, &'static str)>,
    /// The files with nothing of the student's in them, each with what it is.
    pub skipped: Vec<(&'a Submission, &'static str)>,
    /// Each with its file.
    pub doubts: Vec<(&'a Submission, String)>,
}

pub(in crate::course) const PAPERWORK: &str = "it is the site's own record";

impl<'a> Student<'a> {
    pub fn new(person: Person) -> Student<'a> {
        Student {
            person,
            candidates: Vec::new(),
            unmatched: Vec::new(),
            skipped: Vec::new(),
            doubts: Vec::new(),
        }
    }

    fn take(&mut self, submission: &'a Submission, upload: &Upload, titles: &Titles) {
        if let Some(doubt) = &upload.doubt
            && self.doubts.iter().all(|(_, known)| known != doubt)
        {
            self.doubts.push((submission, doubt.clone()));
        }
        if upload.kind == Kind::Paperwork {
            return self.skipped.push((submission, PAPERWORK));
        }
        // A typed answer's page may have pictures beside it.
        let is_typed = upload.kind == Kind::Typed && typed::foreign_kind(submission.name(), &[]).is_none();
        let unnamed = Upload::default();
        let (questions, is_whole_name) = titles.fitting(if is_typed { &unnamed } else { upload });
        // A `-1` that is part of the name marks no later attempt.
        let attempt = if is_whole_name { (upload.attempt.0, 0) } else { upload.attempt };
        let candidate = |question, section| Candidate { question, submission, section, attempt };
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
                return self
                    .candidates
                    .extend(sections.into_iter().map(|(question, text)| candidate(question, Some(text))));
            }
        }
        match *questions {
            [question] => self.candidates.push(candidate(question, None)),
            [] => self.unmatched.push((submission, "its name fits no question")),
            _ => self.unmatched.push((submission, "its name fits several questions")),
        }
    }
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
