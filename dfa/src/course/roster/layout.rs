//! Which site the files come from, decided once, and so whose each is.

use std::collections::HashSet;

use super::plain;
use super::tree::{Branch, paths_of, unwrapped};
use super::uploads::Titles;
use crate::course::Submission;
use crate::course::sites::{Entry, LAYOUTS, Person, Site, Upload, canvas};

/// What is known of every file.
pub(in crate::course) struct Owners {
    pub site: Site,
    /// For each file, in order. The student's own name for it is its whole path below what the site wrote.
    pub uploads: Vec<Upload>,
    /// About the decision as a whole.
    pub doubt: Option<String>,
}

/// A site's reading of the entries at one level.
struct Export<'a> {
    site: Site,
    branches: Vec<(Branch<'a>, Option<Upload>)>,
}

impl Export<'_> {
    fn people(&self) -> impl Iterator<Item = &Person> {
        self.branches.iter().filter_map(|(_, upload)| upload.as_ref()).flat_map(|upload| &upload.people)
    }

    fn owners(&self) -> usize {
        HashSet::<&str>::from_iter(self.people().map(|person| &*person.key)).len()
    }

    /// Whether it has several names, each with an id. One student's `hw_1_1_a` and `hw_2_1_a` have one name.
    fn names_a_class(&self) -> bool {
        let with_ids = self.people().filter(|person| person.id.is_some());
        HashSet::<&str>::from_iter(with_ids.map(|person| &*person.name)).len() > 1
    }

    /// Whether a student might choose such names, as `cs_301_2026_q1` or `submission_2`.
    fn may_fit_by_chance(&self) -> bool {
        self.site == Site::Canvas || self.people().any(|person| person.id.is_none())
    }
}

/// `wanted` overrules the decision.
pub(in crate::course) fn owners_of(files: &[Submission], titles: &Titles, wanted: Option<Site>) -> Owners {
    let paths = paths_of(files);
    let is_a_students_own = |branch: &Branch| {
        let fits = |site: Site| read_by(site, std::slice::from_ref(branch))[0].is_some();
        !branch.is_an_operand && candidates(wanted).any(fits)
    };
    let (top, wrapper) = unwrapped(&paths, |branch| {
        is_a_students_own(branch) || titles.called(branch.name()).is_some() && !branch.is_an_operand
    });
    let mut uploads = vec![Upload::default(); files.len()];
    let exports = match export_among(top, titles, wanted) {
        Ok(export) => vec![export],
        Err(top) => match exports_below(&top, titles, wanted, &is_a_students_own) {
            Some(exports) => exports,
            None => {
                let (site, doubt) = plain::assign(&top, wrapper, titles, wanted, &mut uploads);
                let doubt = wanted
                    .filter(|wanted| *wanted != site)
                    .map(|wanted| format!("no file is named as in {}", wanted.in_words()))
                    .or(doubt);
                return Owners { site, uploads, doubt };
            }
        },
    };
    let site = exports[0].site;
    let doubt = exports
        .iter()
        .any(|export| export.site != site)
        .then(|| "the zips are of several sites, whose ids may clash".to_owned());
    for Export { site, branches } in exports {
        let (mut strangers, mut is_stranger) = (Vec::new(), Vec::new());
        for (branch, upload) in branches {
            match upload {
                Some(upload) => {
                    branch.paths.iter().for_each(|path| uploads[path.index] = below(&upload, &path.parts))
                }
                None => {
                    is_stranger.extend(branch.paths.iter().map(|path| path.index));
                    strangers.push(branch);
                }
            }
        }
        // What the teacher has added to the site's files is sorted as if there were no site.
        plain::assign(&strangers, None, titles, Some(Site::Folders), &mut uploads);
        for index in is_stranger {
            uploads[index].doubt =
                Some(format!("this is not named as in {}, so it has no id", site.in_words()));
        }
    }
    Owners { site, uploads, doubt }
}

fn candidates(wanted: Option<Site>) -> impl Iterator<Item = Site> {
    LAYOUTS.iter().map(|layout| layout.site).filter(move |&site| wanted.is_none_or(|wanted| wanted == site))
}

fn read_by(site: Site, branches: &[Branch]) -> Vec<Option<Upload>> {
    let entries: Vec<Entry> = branches.iter().map(Branch::entry).collect();
    site.layout().map_or_else(Vec::new, |layout| (layout.read)(&entries))
}

/// The site that explains the most entries, if it has more owners than the entries that it leaves over have.
fn export_among<'a>(
    branches: Vec<Branch<'a>>,
    titles: &Titles,
    wanted: Option<Site>,
) -> Result<Export<'a>, Vec<Branch<'a>>> {
    let readings = Vec::from_iter(candidates(wanted).map(|site| (site, read_by(site, &branches))));
    let explained = |uploads: &[Option<Upload>]| {
        uploads.iter().flatten().filter(|upload| !upload.people.is_empty()).count()
    };
    // Of equals `max_by_key` takes the last.
    let Some((site, uploads)) = readings.into_iter().rev().max_by_key(|(_, uploads)| explained(uploads))
    else {
        return Err(branches);
    };
    let export = Export { site, branches: branches.into_iter().zip(uploads).collect() };
    let left_over = export.branches.iter().filter(|(_, upload)| upload.is_none()).map(|(branch, _)| branch);
    let is_convincing = export.owners() > plain::count_owners(left_over, titles)
        && (site != Site::Canvas || has_ids_of_canvas(std::slice::from_ref(&export)));
    if export.owners() > 0 && (wanted.is_some() || is_convincing) {
        Ok(export)
    } else {
        Err(export.branches.into_iter().map(|(branch, _)| branch).collect())
    }
}

/// Canvas's shape is the one that ordinary names have by chance, as `ann_2026_1_q2` does. In its own zips each file has an
/// id of its own, and each user's id has one name. Half must be so, since a teacher may have copied a file.
fn has_ids_of_canvas(exports: &[Export]) -> bool {
    let named = || {
        exports
            .iter()
            .flat_map(|export| &export.branches)
            .filter_map(|(branch, upload)| Some((branch.name(), upload.as_ref()?)))
    };
    let with_files = Vec::from_iter(
        named().filter(|(_, upload)| !upload.file.is_empty()).filter_map(|(name, _)| canvas::file_id(name)),
    );
    let people = || named().flat_map(|(_, upload)| &upload.people);
    let ids = HashSet::<&str>::from_iter(people().map(|person| person.id.as_deref().unwrap_or(&person.key)));
    let keys = HashSet::<&str>::from_iter(people().map(|person| &*person.key));
    let file_ids = HashSet::<&String>::from_iter(&with_files);
    (with_files.is_empty() || 2 * file_ids.len() > with_files.len()) && 2 * ids.len() > keys.len()
}

/// Several exports side by side, as of two sections, perhaps beside the folder of a student who sent their work by mail.
/// Students' own folders are not that, whatever their files are called, so one of the exports must hold a class.
fn exports_below<'a>(
    top: &[Branch<'a>],
    titles: &Titles,
    wanted: Option<Site>,
    is_a_students_own: &dyn Fn(&Branch) -> bool,
) -> Option<Vec<Export<'a>>> {
    let below = |branch: &Branch<'a>| {
        let level = (!branch.is_a_file()).then(|| unwrapped(&branch.paths, is_a_students_own).0)?;
        export_among(level, titles, wanted).ok()
    };
    let found = Vec::from_iter(top.iter().map(|branch| (branch, below(branch))));
    let has_other_folders = found.iter().any(|(branch, export)| export.is_none() && !branch.is_a_file());
    let (mut exports, mut strangers) = (Vec::new(), Vec::new());
    for (branch, export) in found {
        match export.filter(|export| !has_other_folders || wanted.is_some() || export.names_a_class()) {
            Some(export) => exports.push(export),
            None => strangers.push((branch.clone(), None)),
        }
    }
    let site = exports.first()?.site;
    let classes = exports.iter().filter(|export| export.owners() > 1).count();
    let has_a_class = 2 * classes >= exports.len() || exports.iter().any(Export::names_a_class);
    let has_its_ids = exports.iter().any(|export| export.site != Site::Canvas) || has_ids_of_canvas(&exports);
    let is_convincing = classes == exports.len() && !has_other_folders
        || exports.iter().all(|export| !export.may_fit_by_chance())
        || has_a_class && has_its_ids && are_disjoint(&exports);
    let other_folders = strangers.iter().filter(|(branch, _)| !branch.is_a_file()).count();
    let outnumbers_the_rest = exports.iter().map(Export::owners).sum::<usize>() > other_folders;
    exports.push(Export { site, branches: strangers });
    (wanted.is_some() || is_convincing && outnumbers_the_rest).then_some(exports)
}

/// Whether no two exports have a file of the same name, as students' folders of `cs_301_2026_q1.txt` do.
fn are_disjoint(exports: &[Export]) -> bool {
    let mut seen = HashSet::new();
    let uploads = exports
        .iter()
        .flat_map(|export| &export.branches)
        .filter(|(_, upload)| upload.as_ref().is_some_and(|upload| !upload.people.is_empty()));
    uploads
        .map(|(branch, _)| canvas::file_id(branch.name()).unwrap_or_else(|| branch.name().to_owned()))
        .all(|name| seen.insert(name))
}

/// What is known of a file inside an entry.
fn below(upload: &Upload, parts: &[&str]) -> Upload {
    let joined = |own: &str| {
        Vec::from_iter([own].into_iter().chain(parts.iter().copied()).filter(|part| !part.is_empty()))
            .join("/")
    };
    Upload {
        file: joined(&upload.file),
        first_name: upload.first_name.as_deref().map(joined),
        ..upload.clone()
    }
}
