//! The files as paths below the folder or zip file that holds the class.

use indexmap::IndexMap;

use crate::course::last_part;
use crate::course::sites::Entry;
use crate::course::{Inbox, Submission};

/// A file, with what is left of its path.
#[derive(Clone)]
pub(super) struct Path<'a> {
    /// Its place in the inbox.
    pub index: usize,
    pub file: &'a Submission,
    /// An operand, such as `2026/monday.zip`, is one part.
    pub parts: Vec<&'a str>,
    /// Whether the first part was given as an operand, so that the teacher named it.
    pub starts_at_an_operand: bool,
}

/// The files that share the first part of their paths.
#[derive(Clone)]
pub(super) struct Branch<'a> {
    pub part: &'a str,
    pub is_an_operand: bool,
    /// Without that part.
    pub paths: Vec<Path<'a>>,
}

impl<'a> Branch<'a> {
    pub fn name(&self) -> &'a str {
        last_part(self.part)
    }

    pub fn is_a_file(&self) -> bool {
        self.paths.iter().all(|path| path.parts.is_empty())
    }

    pub fn entry(&self) -> Entry<'a> {
        let file = self.is_a_file().then(|| self.paths[0].file);
        Entry { name: self.name(), is_folder: file.is_none() && !Inbox::is_zip(self.name()), file }
    }
}

pub(super) fn paths_of(files: &[Submission]) -> Vec<Path<'_>> {
    let path = |(index, file): (usize, &'_ Submission)| Path {
        index,
        file: &files[index],
        parts: files[index].parts(),
        starts_at_an_operand: file.origin > 0,
    };
    let mut paths: Vec<Path> = files.iter().enumerate().map(path).collect();
    // Files that are given one by one lie in some folder, which is no more than where they are.
    let mut loose: Vec<&mut Path> = paths.iter_mut().filter(|path| !path.starts_at_an_operand).collect();
    let has_operands = loose.len() < files.len();
    while let Some(&folder) = loose.first().and_then(|path| path.parts.first())
        && has_operands
        && loose.iter().all(|path| path.parts.len() > 1 && path.parts[0] == folder)
    {
        loose.iter_mut().for_each(|path| _ = path.parts.remove(0));
    }
    paths
}

pub(super) fn branches<'a>(paths: &[Path<'a>]) -> Vec<Branch<'a>> {
    let mut by_part: IndexMap<(&str, bool), Branch> = IndexMap::new();
    for path in paths {
        let Some((&part, rest)) = path.parts.split_first() else { continue };
        let below = Path { parts: rest.to_vec(), starts_at_an_operand: false, ..*path };
        let start = || Branch { part, is_an_operand: path.starts_at_an_operand, paths: Vec::new() };
        by_part.entry((part, rest.is_empty())).or_insert_with(start).paths.push(below);
    }
    by_part.into_values().collect()
}

/// The branches below the folders that only wrap them, with the name of the innermost of those. `stays` keeps a lone
/// folder that means something, such as the one student's of a site.
pub(super) fn unwrapped<'a>(
    paths: &[Path<'a>],
    stays: impl Fn(&Branch) -> bool,
) -> (Vec<Branch<'a>>, Option<&'a str>) {
    let (mut level, mut wrapper) = (branches(paths), None);
    while let [only] = &level[..]
        && !only.is_a_file()
        && !stays(only)
    {
        (wrapper, level) = (Some(only.name()), branches(&only.paths));
    }
    (level, wrapper)
}

pub(super) fn without_zip(name: &str) -> &str {
    if Inbox::is_zip(name) { &name[..name.len() - ".zip".len()] } else { name }
}
