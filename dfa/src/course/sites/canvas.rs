//! Canvas: the zips of an assignment and of a quiz, and the import of its gradebook.

use std::collections::{HashMap, HashSet};

use super::{Entry, Kind, Person, Upload, is_number};
use crate::course::Gradebook;
use crate::course::report::spreadsheet::{as_id, as_text, to_csv};

fn is_id(part: &str) -> bool {
    is_number(part) && !part.starts_with('0')
}

/// `<name>[_LATE]_<user id>_<file id>_<file>`, or `…_<user id>_text.html`, cut at its underscores.
struct Name<'a> {
    parts: Vec<&'a str>,
    /// Where the name ends, unless it ends in a number, as a group's may.
    name_end: usize,
    /// The first part that could be the user's id.
    first_id: usize,
    is_late: bool,
}

impl<'a> Name<'a> {
    fn of(text: &'a str) -> Option<Name<'a>> {
        let mut parts = Vec::from_iter(text.split('_'));
        let opens_late = parts[0] == "LATE";
        parts.drain(..usize::from(opens_late));
        let is_a_code = |place: usize| matches!(parts[..place], ["anon"] | ["anon", "LATE"]);
        let first_id = (1..parts.len()).find(|&place| {
            (is_id(parts[place]) || is_a_code(place) && parts[place] != "LATE")
                && is_followed_as_an_id(&parts, place)
        })?;
        let is_marked = first_id > 1 && parts[first_id - 1] == "LATE";
        Some(Name {
            name_end: first_id - usize::from(is_marked),
            parts,
            first_id,
            is_late: opens_late || is_marked,
        })
    }

    /// In `team_1_4101_7001_q1` and `ann_4101_7001_1_b`, three numbers stand in a row, and either pair could be the ids.
    fn is_ambiguous(&self) -> bool {
        let next = self.first_id + 1;
        self.name_end == self.first_id
            && !self.is_anonymous()
            && is_id(self.parts[next])
            && is_followed_as_an_id(&self.parts, next)
    }

    fn is_anonymous(&self) -> bool {
        self.parts[..self.name_end] == ["anon"]
    }

    /// All up to the first number, which one owner's files share however it is read.
    fn head(&self) -> Vec<&'a str> {
        [&self.parts[..self.name_end], &self.parts[self.first_id..=self.first_id]].concat()
    }

    fn upload(&self, ends_in_a_number: bool) -> Upload {
        let shift = usize::from(ends_in_a_number);
        let (name, at) = (self.parts[..self.name_end + shift].join("_"), self.first_id + shift);
        let person = if self.is_anonymous() {
            // The code is no id of the gradebook's.
            let code = format!("anon_{}", self.parts[at]);
            Person::called(&code, &code)
        } else {
            Person::with_id(&name, self.parts[at])
        };
        match self.parts[at + 1..] {
            ["text.html"] => Upload { kind: Kind::Typed, ..Upload::of(person, "") },
            ["link.html"] => Upload::of(person, "link.html"),
            _ => with_its_attempt(Upload::of(person, &self.parts[at + 2..].join("_")), self.is_late),
        }
    }
}

fn is_followed_as_an_id(parts: &[&str], place: usize) -> bool {
    match parts[place + 1..] {
        ["text.html" | "link.html"] => true,
        [file_id, _, ..] => is_id(file_id),
        _ => false,
    }
}

/// A name that the student had used before gains `-1`, then `-2`.
fn with_its_attempt(upload: Upload, is_late: bool) -> Upload {
    let (stem, extension) = upload.file.split_at(upload.file.rfind('.').unwrap_or(upload.file.len()));
    let again = stem.rsplit_once('-').filter(|(_, count)| count.len() <= 2 && is_id(count));
    Upload {
        attempt: (u64::from(is_late), again.and_then(|(_, count)| count.parse().ok()).unwrap_or(0)),
        first_name: again.map(|(first, _)| format!("{first}{extension}")),
        ..upload
    }
}

pub(super) fn read(entries: &[Entry]) -> Vec<Option<Upload>> {
    let names: Vec<Option<Name>> =
        entries.iter().map(|entry| if entry.is_folder { None } else { Name::of(entry.name) }).collect();
    let mut by_head: HashMap<Vec<&str>, Vec<&Name>> = HashMap::new();
    for name in names.iter().flatten() {
        by_head.entry(name.head()).or_default().push(name);
    }
    let readings: HashMap<&Vec<&str>, (bool, bool)> =
        by_head.iter().map(|(head, own)| (head, reading_of(own))).collect();
    let upload = |name: &Name| {
        let (ends_in_a_number, is_certain) = readings[&name.head()];
        let mut upload = name.upload(ends_in_a_number);
        if !is_certain {
            let id = upload.people[0].id.as_deref().unwrap_or_default();
            upload.doubt = Some(format!(
                "the file's name has three numbers in a row, of which {id} is taken for Canvas's id"
            ));
        }
        upload
    };
    names.iter().map(|name| name.as_ref().map(upload)).collect()
}

/// Whether an owner's name ends in a number, and whether that is certain. Only the owner's own files are asked.
fn reading_of(own: &[&Name]) -> (bool, bool) {
    if own.iter().any(|name| !name.is_ambiguous()) {
        return (false, true);
    }
    // No two files have one id, so a number that repeats is not that.
    let repeats = |offset: usize| {
        HashSet::<&str>::from_iter(own.iter().map(|name| name.parts[name.first_id + offset])).len()
            < own.len()
    };
    if repeats(1) || repeats(2) {
        return (repeats(1), true);
    }
    // A group's number is small, and so is the number at the start of a student's own name for a file. An id seldom is.
    let is_small = |offset: usize| own.iter().all(|name| name.parts[name.first_id + offset].len() <= 2);
    (is_small(0) && !is_small(2), !is_small(0) && is_small(2))
}

/// What makes a file Canvas's own: no two have one file id. Names of students' own making, such as `cs_301_2026_q1`, repeat it.
pub(in crate::course) fn file_id(name: &str) -> Option<String> {
    let name = Name::of(name)?;
    let numbers = name.parts[name.first_id + 1..].iter().take_while(|part| is_id(part)).take(2).count();
    Some(name.parts[name.first_id..=name.first_id + numbers].join("_"))
}

/// `<name><user id>_question_<question id>_<file id>_<file>`.
pub(super) fn read_quiz(entries: &[Entry]) -> Vec<Option<Upload>> {
    let upload = |entry: &Entry| {
        let (person, rest) = entry.name.split_once("_question_")?;
        let [question, file_id, file] = Vec::from_iter(rest.splitn(3, '_'))[..] else { return None };
        let name = person.trim_end_matches(|c: char| c.is_ascii_digit());
        let id = &person[name.len()..];
        // Two numbers are rather an assignment's ids, before a file called `question_…`.
        let has_two_numbers = person.rsplit('_').take(2).filter(|part| is_number(part)).count() == 2;
        let fits = !entry.is_folder && !has_two_numbers && is_number(id) && is_id(question) && is_id(file_id);
        fits.then(|| with_its_attempt(Upload::of(Person::with_id(name, id), file), false))
    };
    let mut uploads: Vec<Option<Upload>> = entries.iter().map(upload).collect();
    // Nothing parts a name that ends in a digit from the id, which is then longer than the others.
    let id_length = |upload: &Upload| upload.people[0].id.as_ref().map_or(0, String::len);
    let shortest = uploads.iter().flatten().map(id_length).min().unwrap_or(0);
    for upload in uploads.iter_mut().flatten().filter(|upload| id_length(upload) > shortest) {
        upload.doubt =
            Some("the id is longer than others, so its first digits may belong to the name".to_owned());
    }
    uploads
}

impl Gradebook {
    /// The file for the import of Canvas's gradebook, whose column is the assignment's title.
    pub fn to_canvas(&self) -> String {
        let header = ["Student", "ID", "Section", &as_text(&self.title)].map(str::to_owned).to_vec();
        let most = ["Points Possible", "", "", &self.most_points().to_string()].map(str::to_owned).to_vec();
        let rows = self.students.iter().map(|student| {
            vec![
                as_text(&student.name),
                as_id(student.id.as_deref()),
                String::new(),
                self.total(student).to_string(),
            ]
        });
        to_csv([header, most].into_iter().chain(rows))
    }
}
