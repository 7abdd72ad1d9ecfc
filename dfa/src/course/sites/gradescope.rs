//! Gradescope: its export. An autograder's `results.json` is a report like any other, in `report/json.rs`.

use std::collections::HashMap;

use yaml_rust2::parser::{Event, Parser};

use super::{Entry, Person, Upload};

const METADATA: &str = "submission_metadata.yml";

/// A folder `submission_<n>` for each, and beside them a file that says whose they are. One inside a folder is a student's own.
pub(super) fn read(entries: &[Entry]) -> Vec<Option<Upload>> {
    let metadata = entries.iter().find(|entry| entry.name == METADATA).and_then(|entry| entry.file?.text());
    let groups = metadata.and_then(|text| people_in(&text)).unwrap_or_default();
    let upload = |entry: &Entry| {
        if entry.name == METADATA {
            return Some(Upload::paperwork());
        }
        let number = entry.name.strip_prefix("submission_")?.parse().ok().filter(|_| entry.is_folder)?;
        let upload = Upload { attempt: (number, 0), ..Upload::default() };
        Some(match groups.get(entry.name) {
            Some(people) => Upload { people: people.clone(), ..upload },
            None => Upload {
                people: vec![Person::called(entry.name, entry.name)],
                doubt: Some(format!("no {METADATA} says whose this folder is")),
                ..upload
            },
        })
    };
    entries.iter().map(upload).collect()
}

/// The people of each folder, from `submission_metadata.yml`. It is read as a stream, so no alias is ever copied.
fn people_in(text: &str) -> Option<HashMap<String, Vec<Person>>> {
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
                    let (folder, name, id) = (folders.last()?, field(":name"), field(":sid"));
                    // Namesakes may both lack an id, and two students may have typed the same one.
                    let key = field(":email").unwrap_or_else(|| format!("{folder}\0{name:?}\0{id:?}"));
                    let name = name.or(field(":email")).unwrap_or_else(|| folder.clone());
                    groups.entry(folder.clone()).or_default().push(Person { key, name, id });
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
