//! What a class handed in. Zip files are read in memory, and never unpacked.

use std::collections::HashMap;
use std::fmt;
use std::io::{Cursor, Read};
use std::sync::Arc;

use kleene_nfa::format::{Document, Reader, decode};
use kleene_nfa::{Error, Limits};
use zip::ZipArchive;

use super::roster::names::{QuestionName, mention};
use super::roster::typed;
use super::sites::{Person, gradescope_groups, upload_at};

/// A course site may wrap each student's own zip file in the one that it exports.
const DEEPEST_ZIP: usize = 2;

/// Members up to this size are always read. Larger ones also share one budget, which a zip bomb soon uses up.
const SMALL_MEMBER: u64 = 256 << 10;

const LITTER: [&str; 5] = [".DS_Store", "__MACOSX", "Thumbs.db", "desktop.ini", ".git"];

type Archive = ZipArchive<Cursor<Arc<[u8]>>>;
type Load = Arc<dyn Fn() -> Result<Vec<u8>, Error> + Send + Sync>;

/// One file that was handed in. Its bytes are fetched only when it is marked.
#[derive(Clone)]
pub struct Submission {
    name: String,
    /// How much of the name is the folder or zip file that it was found in, with the slash.
    pub(super) origin: usize,
    /// `None` if the name is itself a regex.
    load: Option<Load>,
    /// Whether it is a zip file that cannot be read, which could hold a file of any name.
    hides_files: bool,
}

impl fmt::Debug for Submission {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Submission").field("name", &self.name).finish_non_exhaustive()
    }
}

impl Submission {
    /// What it is called: its path, through any zip files.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its path inside the folder or zip file that it was found in.
    pub(super) fn path(&self) -> &str {
        &self.name[self.origin..]
    }

    pub(super) fn bytes(&self) -> Result<Vec<u8>, Error> {
        self.load.as_ref().map_or_else(|| Ok(self.name.clone().into()), |load| load())
    }

    /// The answer in it. That of an HTML file is the page's text.
    ///
    /// # Errors
    /// Those of [`Reader::read`]. A PDF, a photo or an archive is named for what it is.
    pub fn read(&self, reader: &Reader) -> Result<Document, Error> {
        if self.load.is_none() {
            return reader.read_regex(self.name.strip_prefix("re:").unwrap_or(&self.name));
        }
        let bytes = self.bytes()?;
        if let Some(kind) = typed::foreign_kind(&self.name, &bytes) {
            return Err(Error::unreadable(format!(
                "this is {kind}, which cannot be marked; hand in the automaton's own file, or text"
            )));
        } else if typed::is_html(&self.name) {
            return reader.read(typed::text_of(&decode(&bytes)?).as_bytes());
        }
        reader.read_file(&self.name, &bytes)
    }

    /// Whether it is the answer to a question such as `q2`, or else has some other text in its path, in either letter case.
    pub fn is_picked_by(&self, text: &str) -> bool {
        let (question, path) = (QuestionName::of(text), self.path());
        if self.hides_files {
            return true;
        } else if question.is_numbered() {
            let own = upload_at(path, &HashMap::new()).map(|upload| upload.first_name.unwrap_or(upload.file));
            return !mention(
                &super::roster::uploads::without_archives(own.as_deref().unwrap_or(path)),
                &[question],
            )
            .questions
            .is_empty();
        }
        let (path, text) = (path.to_lowercase(), text.to_lowercase());
        let is_digit = |c: char| c.is_ascii_digit();
        path.match_indices(&text)
            .any(|(at, _)| !(text.ends_with(is_digit) && path[at + text.len()..].starts_with(is_digit)))
    }
}

/// Collects submissions from files and zip files. It opens no file itself: each comes with a function for its bytes.
#[derive(Clone, Debug, Default)]
pub struct Inbox {
    pub(super) submissions: Vec<Submission>,
    /// The people of each folder of Gradescope's.
    pub(super) groups: HashMap<String, Vec<Person>>,
    limits: Limits,
    /// The size of the large zip members so far.
    inflated: u64,
}

impl Inbox {
    /// An empty inbox. The limit on memory bounds what zip files may hold.
    pub fn new(limits: Limits) -> Inbox {
        Inbox { limits, ..Inbox::default() }
    }

    /// Whether a file or folder with this name is one that computers leave lying about, and no answer.
    pub fn is_litter(name: &str) -> bool {
        name.starts_with("._") || LITTER.iter().any(|litter| litter.eq_ignore_ascii_case(name))
    }

    /// Whether a file with this name is opened as a zip file.
    pub fn is_zip(name: &str) -> bool {
        name.to_ascii_lowercase().ends_with(".zip")
    }

    /// Adds the file at a path inside a folder, which is empty for a file that is given alone. A zip file adds its members.
    pub fn add_file(
        &mut self,
        folder: &str,
        path: &str,
        load: impl Fn() -> Result<Vec<u8>, Error> + Send + Sync + 'static,
    ) {
        let name = if folder.is_empty() {
            path.to_owned()
        } else {
            format!("{}/{path}", folder.trim_end_matches('/'))
        };
        // The name of a zip file that is given alone says nothing about its members.
        let origin =
            if folder.is_empty() && Inbox::is_zip(path) { name.len() + 1 } else { name.len() - path.len() };
        self.add(name, origin, Arc::new(load), 0);
    }

    /// Adds an answer that is this regex. `re:` before it is dropped.
    pub fn add_regex(&mut self, text: &str) {
        self.submissions.push(Submission {
            name: text.to_owned(),
            origin: 0,
            load: None,
            hides_files: false,
        });
    }

    /// Keeps only the submissions that pass a test.
    pub fn retain(&mut self, keep: impl FnMut(&Submission) -> bool) {
        self.submissions.retain(keep);
    }

    /// The submissions, in the order that they were added, and in a zip file by name. Blackboard's receipts are left out.
    pub fn submissions(&self) -> impl Iterator<Item = &Submission> {
        self.submissions.iter().filter(|submission| {
            !upload_at(submission.path(), &self.groups).is_some_and(|upload| upload.is_receipt)
        })
    }

    fn add(&mut self, name: String, origin: usize, load: Load, depth: usize) {
        if name.rsplit('/').next() == Some("submission_metadata.yml") {
            let groups = load().ok().and_then(|bytes| gradescope_groups(&decode(&bytes).ok()?));
            self.groups.extend(groups.unwrap_or_default());
        } else if !Inbox::is_zip(&name) || depth == DEEPEST_ZIP {
            self.submissions.push(Submission { name, origin, load: Some(load), hides_files: false });
        } else if let Err(error) = load().and_then(|bytes| self.add_members(&name, origin, bytes, depth + 1))
        {
            self.add_unreadable(name, origin, &error);
        }
    }

    fn add_unreadable(&mut self, name: String, origin: usize, error: &Error) {
        let (limit, message) =
            (if let Error::Limit(limit) = error { Some(*limit) } else { None }, error.note().to_string());
        let load: Load =
            Arc::new(move || Err(limit.map_or_else(|| Error::Invalid(message.clone()), Error::Limit)));
        let origin = if origin > name.len() { 0 } else { origin };
        self.submissions.push(Submission {
            hides_files: Inbox::is_zip(&name),
            name,
            origin,
            load: Some(load),
        });
    }

    fn add_members(&mut self, name: &str, origin: usize, bytes: Vec<u8>, depth: usize) -> Result<(), Error> {
        let broken = |error| Error::Invalid(format!("the zip file cannot be read: {error}"));
        let mut archive: Archive = ZipArchive::new(Cursor::new(bytes.into())).map_err(broken)?;
        let mut members: Vec<(String, usize, u64)> = Vec::new();
        for index in 0..archive.len() {
            match archive.by_index_raw(index) {
                Ok(member) if member.is_dir() => {}
                Ok(member) => members.push((
                    String::from_utf8_lossy(member.name_raw()).replace('\\', "/"),
                    index,
                    member.size(),
                )),
                Err(error) => {
                    self.add_unreadable(format!("{name}/member {}", index + 1), origin, &broken(error))
                }
            }
        }
        members.retain(|(member, ..)| !member.split('/').any(Inbox::is_litter));
        if members.is_empty() {
            return Err(Error::Invalid("the zip file holds no answer".to_owned()));
        }
        members.sort_by(|a, b| a.0.split('/').cmp(b.0.split('/')));
        for (member, index, size) in members {
            let name = format!("{name}/{member}");
            // A photo is never inflated, so it takes nothing from the budget.
            if typed::foreign_kind(&name, &[]).is_some() {
                self.add(name, origin, Arc::new(|| Ok(Vec::new())), depth);
                continue;
            }
            let total = if size > SMALL_MEMBER || Inbox::is_zip(&name) {
                self.inflated.saturating_add(size)
            } else {
                0
            };
            if let Err(limit) =
                self.limits.check_memory(usize::try_from(total.saturating_mul(16)).unwrap_or(usize::MAX))
            {
                self.add_unreadable(name, origin, &limit.into());
                continue;
            }
            self.inflated = self.inflated.max(total);
            let archive = archive.clone();
            self.add(name, origin, Arc::new(move || read_member(archive.clone(), index)), depth);
        }
        Ok(())
    }
}

fn read_member(mut archive: Archive, index: usize) -> Result<Vec<u8>, Error> {
    let member = archive
        .by_index(index)
        .map_err(|error| Error::Invalid(format!("the zip member cannot be read: {error}")))?;
    let (size, mut bytes) = (member.size(), Vec::new());
    member.take(size.saturating_add(1)).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > size {
        Err(Error::Invalid("the zip member is larger than it claims to be".to_owned()))
    } else {
        Ok(bytes)
    }
}
