//! A whole assignment, from the files that a teacher drops.

use std::cell::RefCell;
use std::io::{Cursor, Write};

use base64::prelude::*;
use kleene_gnfa::dfa::grade::{Assignment, Doubt, Gradebook, Hints, Inbox, Marker, Site};
use kleene_gnfa::nfa::format::{Reader, decode};
use kleene_gnfa::{Error, Limits};
use serde::Deserialize;
use serde_json::json;
use zip::write::SimpleFileOptions;

use crate::Answer;
use crate::source::bytes;

#[derive(Deserialize)]
pub struct File {
    name: String,
    base64: String,
}

/// The files that the assignment names are its solutions, a worksheet of Moodle's is filled in, and the rest are answers.
pub fn mark(files: &[File], hints: Hints, lenient: bool, site: &str) -> Answer {
    let limits = Limits::default().max_states(1_000_000).max_memory(512 << 20);
    let has_extension = |file: &File, extension: &str| file.name.to_ascii_lowercase().ends_with(extension);
    let [toml] = Vec::from_iter(files.iter().filter(|file| has_extension(file, ".toml")))[..] else {
        return Err(Error::Invalid("add the assignment, as one .toml file".to_owned()));
    };
    let used = RefCell::new(vec![toml.name.as_str()]);
    // A browser tells only the last part of a file's path.
    let solution = |path: &str| {
        let file = files.iter().find(|file| Some(&*file.name) == path.rsplit(['/', '\\']).next());
        used.borrow_mut().extend(file.map(|file| file.name.as_str()));
        bytes(&file.ok_or_else(|| Error::unreadable("add this file too"))?.base64)
    };
    let marker = decode(&bytes(&toml.base64)?)?
        .parse::<Assignment>()
        .and_then(|assignment| Marker::new(assignment, Reader::new().lenient(lenient), solution, limits));
    let marker =
        marker.map_err(|error| Error::Invalid(format!("{}: {}", toml.name, error.note())))?.for_pages(true);

    let (mut inbox, mut worksheet) = (Inbox::new(Limits::default().max_memory(1 << 30)), None);
    if !site.is_empty() {
        inbox = inbox.site(site.parse()?);
    }
    for file in files.iter().filter(|file| !used.borrow().contains(&file.name.as_str())) {
        let content = bytes(&file.base64)?;
        let is_an_answer = || Reader::new().limits(limits).read_file(&file.name, &content).is_ok();
        if has_extension(file, ".csv") && worksheet.is_none() && !is_an_answer() {
            worksheet = Some((&file.name, content));
        } else {
            inbox.add_file("", &file.name, move || Ok(content.clone()));
        }
    }
    if inbox.submissions().next().is_none() {
        return Err(Error::Invalid("add the zip file from the course site".to_owned()));
    }
    let gradebook = marker.mark(&inbox).hints(hints);
    let (moodle, warnings) = match worksheet {
        Some((name, content)) => gradebook
            .fill_in_moodle(&decode(&content)?)
            .map_err(|error| Error::Invalid(format!("{name}: {error}")))?,
        None if gradebook.site() == Some(Site::Moodle) => {
            let advice = "if this was group work, add Moodle's grading worksheet, or its file would give the marks to others";
            (gradebook.to_moodle(), vec![advice.to_owned()])
        }
        None => (gradebook.to_moodle(), Vec::new()),
    };
    Ok(json!({
        "html": gradebook.to_html(),
        "csv": gradebook.to_csv(),
        "json": gradebook.to_json(),
        "canvas": gradebook.to_canvas(),
        "moodle": moodle,
        "pages": BASE64_STANDARD.encode(zipped(&gradebook.feedback_pages())?),
        "warnings": warnings,
        "doubts": {"canvas": import_doubts(&gradebook, Site::Canvas), "moodle": import_doubts(&gradebook, Site::Moodle)},
    }))
}

/// What the review gains if the marks are imported into this site.
fn import_doubts(gradebook: &Gradebook, site: Site) -> Vec<String> {
    let for_the_site = gradebook.clone().for_import_into(site);
    for_the_site
        .review()
        .iter()
        .filter(|doubt| !gradebook.review().contains(doubt))
        .map(Doubt::to_string)
        .collect()
}

fn zipped(files: &[(String, String)]) -> std::io::Result<Vec<u8>> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        zip.start_file(name, SimpleFileOptions::default())?;
        zip.write_all(text.as_bytes())?;
    }
    Ok(zip.finish()?.into_inner())
}
