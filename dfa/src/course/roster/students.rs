//! Whose each file is, and which question it answers.

use std::collections::HashMap;

use indexmap::IndexMap;
use kleene_nfa::format::decode;

use super::names::{tokens, without_course};
use super::typed;
use super::uploads::{Titles, without_archives};
use crate::course::sites::{Person, Upload, name_on_receipt, upload_at};
use crate::course::{Inbox, Submission};

/// A file, or a part of a typed answer, for one question.
#[derive(Clone, Debug)]
pub(in crate::course) struct Candidate<'a> {
    pub question: usize,
    pub submission: &'a Submission,
    pub section: Option<String>,
    pub attempt: (u64, String),
}

#[derive(Clone, Debug)]
pub(in crate::course) struct Student<'a> {
    pub person: Person,
    pub candidates: Vec<Candidate<'a>>,
    pub unmatched: Vec<String>,
}

/// The students in the order of their names, and the files that are nobody's. With `only`, all files are that person's.
pub(in crate::course) fn sort_out<'a>(
    inbox: &'a Inbox,
    titles: &Titles,
    only: Option<&Person>,
) -> (Vec<Student<'a>>, Vec<String>) {
    let by_site: Vec<Option<Upload>> =
        inbox.submissions.iter().map(|each| upload_at(each.path(), &inbox.groups)).collect();
    let loose =
        inbox.submissions.iter().zip(&by_site).filter(|(_, upload)| upload.is_none()).map(|(each, _)| each);
    let mut by_path = by_folder_or_prefix(&Vec::from_iter(loose), titles).into_iter();
    let (mut students, mut strays): (IndexMap<String, Student>, _) = (IndexMap::new(), Vec::new());
    let start =
        |person: &Person| Student { person: person.clone(), candidates: Vec::new(), unmatched: Vec::new() };
    students.extend(only.map(|person| (key(person), start(person))));
    for (submission, upload) in inbox.submissions.iter().zip(by_site) {
        let mut upload = upload.or_else(|| by_path.next()).expect("each loose file has an upload");
        if let Some(person) = only {
            upload = Upload {
                people: vec![person.clone()],
                file: upload_at(submission.path(), &inbox.groups)
                    .map_or(submission.path().to_owned(), |own| own.file),
                ..upload
            };
        }
        strays.extend(upload.people.is_empty().then(|| submission.name().to_owned()));
        for person in &upload.people {
            students.entry(key(person)).or_insert_with(|| start(person)).take(submission, &upload, titles);
        }
    }
    students.sort_by_cached_key(|key, student| (student.person.name.to_lowercase(), key.clone()));
    (students.into_values().collect(), strays)
}

/// The same for `Ann_Lee` and `ann lee`.
fn key(person: &Person) -> String {
    let by_name = || String::from_iter(person.name.to_lowercase().chars().filter(|c| c.is_alphanumeric()));
    person.id.as_ref().map_or_else(by_name, |id| format!("#{id}"))
}

impl<'a> Student<'a> {
    fn take(&mut self, submission: &'a Submission, upload: &Upload, titles: &Titles) {
        let text = || {
            submission
                .bytes()
                .ok()
                .and_then(|bytes| Some(decode(&bytes).ok()?.into_owned()))
                .unwrap_or_default()
        };
        if upload.is_receipt {
            name_on_receipt(&text()).into_iter().for_each(|name| name.clone_into(&mut self.person.name));
            return;
        }
        let (questions, is_whole_name) = titles.fitting(upload);
        // A `-1` that is part of the name marks no later attempt.
        let attempt = if is_whole_name && upload.first_name.is_some() {
            (upload.attempt.0 / 100 * 100, String::new())
        } else {
            upload.attempt.clone()
        };
        let candidate =
            |question, section| Candidate { question, submission, section, attempt: attempt.clone() };
        let is_html = typed::is_html(submission.name());
        let may_be_typed = is_html && upload.file.is_empty()
            || questions.is_empty() && (is_html || upload.file.to_ascii_lowercase().ends_with(".txt"));
        let typed = may_be_typed.then(|| if is_html { typed::text_of(&text()) } else { text() });
        let sections = typed
            .as_ref()
            .map(|text| typed::sections(text, |label| titles.called(label)))
            .unwrap_or_default();
        match *questions {
            _ if !sections.is_empty() => self
                .candidates
                .extend(sections.into_iter().map(|(question, text)| candidate(question, Some(text)))),
            // Moodle saves a page even for a box that was left empty.
            _ if is_html && typed.is_some_and(|text| text.is_empty()) => {}
            [question] => self.candidates.push(candidate(question, None)),
            _ => self.unmatched.push(submission.name().to_owned()),
        }
    }
}

/// With no site's shape, a student is a folder, or else the start of a file's name.
fn by_folder_or_prefix(files: &[&Submission], titles: &Titles) -> Vec<Upload> {
    // The folder that a lone file is in is where it came from.
    let origin_of = |file: &Submission| {
        if file.origin > 0 { file.origin } else { file.name().rfind('/').map_or(0, |at| at + 1) }
    };
    // For each origin, the folders that all its files are in. A question's own folder is not one of those.
    let mut shared: HashMap<&str, &str> = HashMap::new();
    for file in files {
        let (name, origin) = (file.name(), origin_of(file));
        let folders =
            shared.entry(&name[..origin]).or_insert(&name[..name.rfind('/').map_or(0, |at| at + 1)]);
        while folders.len() > origin
            && (!name.starts_with(*folders) || titles.called(last_folder(folders)).is_some())
        {
            *folders = &folders[..folders[..folders.len() - 1].rfind('/').map_or(0, |at| at + 1)];
        }
    }

    let person = |name: &str| vec![Person { name: name.to_owned(), id: None }];
    let mut prefixes: HashMap<&str, Vec<String>> = HashMap::new();
    let mut uploads: Vec<(Upload, &str)> = Vec::new();
    for file in files {
        let folders = shared[&file.name()[..origin_of(file)]];
        let mut parts: Vec<&str> = file.name()[folders.len()..].split('/').collect();
        let own_folder = parts[..parts.len() - 1].iter().position(|folder| titles.called(folder).is_none());
        let last = parts[parts.len() - 1];
        let people = match own_folder {
            Some(place) => person(without_zip(parts.remove(place))),
            None => {
                let (found, stem) = (titles.in_file_name(last), without_archives(last));
                let names_someone =
                    !found.questions.is_empty() || parts.len() > 1 || titles.only_question().is_some();
                let prefix = without_course(&stem[..found.at.min(stem.len())]);
                prefixes
                    .entry(folders)
                    .or_default()
                    .extend((names_someone && !prefix.is_empty()).then(|| prefix.to_owned()));
                if names_someone && !prefix.is_empty() { person(prefix) } else { Vec::new() }
            }
        };
        uploads.push((
            Upload { people, file: parts.join("/"), ..Upload::default() },
            if own_folder.is_some() { "" } else { folders },
        ));
        prefixes.entry(folders).or_default().extend(own_folder.map(|_| String::new()));
    }

    let words = |name: &str| Vec::from_iter(tokens(name).into_iter().map(|token| token.text));
    let known: HashMap<Vec<String>, &String> =
        prefixes.values().flatten().filter(|name| !name.is_empty()).map(|name| (words(name), name)).collect();
    let settle = |(mut upload, folders): (Upload, &str)| {
        let names = prefixes.get(folders).map_or(&[][..], Vec::as_slice);
        // Of several folders that are given, or of one with no prefixes in it, each is a student.
        let is_one_student = names.is_empty()
            || shared.len() > 1
                && names.iter().all(|name| !name.is_empty() && words(name) == words(&names[0]));
        if !folders.is_empty() && is_one_student {
            upload.people = person(without_zip(last_folder(folders)));
        } else if upload.people.is_empty() {
            let own = words(&upload.file);
            upload.people = (1..own.len())
                .rev()
                .find_map(|count| known.get(&own[..count]))
                .map(|name| person(name))
                .unwrap_or_default();
        }
        upload
    };
    uploads.into_iter().map(settle).collect()
}

fn last_folder(folders: &str) -> &str {
    folders.trim_end_matches('/').rsplit('/').next().unwrap_or_default()
}

fn without_zip(name: &str) -> &str {
    if Inbox::is_zip(name) { &name[..name.len() - ".zip".len()] } else { name }
}
