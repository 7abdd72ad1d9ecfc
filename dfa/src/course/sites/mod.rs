//! How Canvas, Moodle, Blackboard and Gradescope name the files in their zips.

use std::collections::HashMap;

use yaml_rust2::parser::{Event, Parser};

/// A student, as a site knows them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::course) struct Person {
    pub name: String,
    pub id: Option<String>,
}

/// What a site's name for a file says.
#[derive(Clone, Debug, Default)]
pub(in crate::course) struct Upload {
    /// Several, for the work of a group.
    pub people: Vec<Person>,
    /// The student's own name for the file. It is empty for a typed answer and a receipt.
    pub file: String,
    /// The same without the `-1` that Canvas may have added.
    pub first_name: Option<String>,
    /// A later attempt has a greater one.
    pub attempt: (u64, String),
    pub is_receipt: bool,
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn upload(name: &str, id: &str, file: &str) -> Upload {
    Upload {
        people: vec![Person { name: name.to_owned(), id: Some(id.to_owned()) }],
        file: file.to_owned(),
        ..Upload::default()
    }
}

/// What the first part of a path that has some site's shape says. `groups` are the people of Gradescope's folders.
pub(in crate::course) fn upload_at(path: &str, groups: &HashMap<String, Vec<Person>>) -> Option<Upload> {
    let starts = [0].into_iter().chain(path.match_indices('/').map(|(at, _)| at + 1));
    starts.map(|at| &path[at..]).find_map(|rest| {
        let (first, below) = rest.split_at(rest.find('/').unwrap_or(rest.len()));
        let mut found = moodle(first)
            .or_else(|| blackboard(first))
            .or_else(|| gradescope(first, groups))
            .or_else(|| canvas(first))?;
        let is_typed = first.contains("_assignsubmission_onlinetext");
        found.first_name = found.first_name.map(|name| name + below);
        found.file =
            if is_typed { String::new() } else { (found.file + below).trim_start_matches('/').to_owned() };
        Some(found)
    })
}

/// `<Full name>_<id>_assignsubmission_file`, and then a folder or `_<file>`.
fn moodle(name: &str) -> Option<Upload> {
    let (person, rest) = name.split_once("_assignsubmission_")?;
    let (name, id) = person.rsplit_once('_').filter(|(_, id)| is_number(id))?;
    Some(upload(name, id, rest.split_once('_').map_or("", |(_, file)| file)))
}

/// `<assignment>_<user>_attempt_<time>_<file>`, or `….txt` for the receipt.
fn blackboard(name: &str) -> Option<Upload> {
    let (start, rest) = name.split_once("_attempt_")?;
    let (time, file) = rest
        .split_at_checked("YYYY-MM-DD-hh-mm-ss".len())
        .filter(|(time, _)| time.split('-').all(is_number))?;
    let (_, user) = start.rsplit_once('_')?;
    let is_receipt = file.eq_ignore_ascii_case(".txt");
    let file = if is_receipt { "" } else { file.strip_prefix('_')? };
    Some(Upload { attempt: (0, time.to_owned()), is_receipt, ..upload(user, user, file) })
}

/// The full name on a receipt of Blackboard's, whose first line is `Name: Ann Lee (alee)`.
pub(in crate::course) fn name_on_receipt(text: &str) -> Option<&str> {
    Some(text.lines().next()?.strip_prefix("Name:")?.rsplit_once('(')?.0.trim())
        .filter(|name| !name.is_empty())
}

/// `submission_<n>`.
fn gradescope(name: &str, groups: &HashMap<String, Vec<Person>>) -> Option<Upload> {
    let number = name.strip_prefix("submission_")?.parse().ok()?;
    let unknown = || vec![Person { name: name.to_owned(), id: None }];
    Some(Upload {
        people: groups.get(name).cloned().unwrap_or_else(unknown),
        attempt: (number, String::new()),
        ..Upload::default()
    })
}

/// The people of each folder, from `submission_metadata.yml`. It is read as a stream, so no alias is ever copied.
pub(in crate::course) fn gradescope_groups(text: &str) -> Option<HashMap<String, Vec<Person>>> {
    let (mut parser, mut groups) = (Parser::new_from_str(text), HashMap::<String, Vec<Person>>::new());
    // For each list that is open `None`, and for each mapping its keys and values so far.
    let mut open: Vec<Option<Vec<String>>> = Vec::new();
    loop {
        let value = match parser.next_token().ok()?.0 {
            Event::StreamEnd => return Some(groups),
            event @ (Event::MappingStart(..) | Event::SequenceStart(..)) => {
                open.push(matches!(event, Event::MappingStart(..)).then(Vec::new));
                continue;
            }
            Event::MappingEnd | Event::SequenceEnd => {
                if let (Some(fields), [Some(folders), Some(entry), None]) = (open.pop()?, &open[..])
                    && entry.last().is_some_and(|key| key == ":submitters")
                {
                    let field = |key: &str| {
                        fields
                            .chunks(2)
                            .find(|pair| pair[0] == key)?
                            .get(1)
                            .filter(|text| !["", "~"].contains(&text.as_str()))
                            .cloned()
                    };
                    groups
                        .entry(folders.last()?.clone())
                        .or_default()
                        .push(Person { name: field(":name").or(field(":email"))?, id: field(":sid") });
                }
                String::new()
            }
            Event::Scalar(text, ..) => text,
            Event::Alias(_) => String::new(),
            _ => continue,
        };
        open.last_mut().into_iter().flatten().for_each(|mapping| mapping.push(value.clone()));
    }
}

/// `<name>[_LATE]_<user id>_<file id>_<file>`, or `…_<user id>_text.html`.
fn canvas(name: &str) -> Option<Upload> {
    let is_late = name.starts_with("LATE_") || name.contains("_LATE_");
    let name = name.strip_prefix("LATE_").unwrap_or(name).replacen("_LATE_", "_", 1);
    let parts: Vec<&str> = name.split('_').collect();
    let is_id = |part: &str| is_number(part) && !part.starts_with('0');
    let is_anonymous = parts[0] == "anon";
    (1..parts.len().saturating_sub(1))
        .filter(|&place| is_id(parts[place]) || is_anonymous && place == 1)
        .find_map(|place| {
            let (id, rest) = (parts[place], &parts[place + 1..]);
            let file = match rest {
                ["text.html" | "link.html"] => String::new(),
                // `ann_2024_1_q2` is a name of a student's own making.
                [file_id, file @ ..] if is_id(file_id) && file_id.len() >= 3 && !file.is_empty() => {
                    file.join("_")
                }
                _ => return None,
            };
            let (stem, extension) = file.split_at(file.rfind('.').unwrap_or(file.len()));
            let again = stem.rsplit_once('-').filter(|(_, count)| count.len() <= 2 && is_id(count));
            Some(Upload {
                attempt: (
                    100 * u64::from(is_late) + again.and_then(|(_, count)| count.parse().ok()).unwrap_or(0),
                    String::new(),
                ),
                first_name: again.map(|(first, _)| format!("{first}{extension}")),
                ..upload(&parts[..place + usize::from(is_anonymous && place == 1)].join("_"), id, &file)
            })
        })
}
