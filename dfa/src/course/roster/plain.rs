//! With no site, a student is a folder, or else the start of a file's name.

use std::collections::{HashMap, HashSet};

use super::names::{is_a_draft_or_a_course, tokens, without_course};
use super::tree::{Branch, Path, branches, without_zip};
use super::uploads::{Titles, without_archives};
use crate::course::last_part;
use crate::course::sites::{Person, Site, Upload, is_number};

/// Fills in the upload of each file. It gives `Folders` or `Sections`, and any doubt about which.
pub(super) fn assign(
    top: &[Branch],
    wrapper: Option<&str>,
    titles: &Titles,
    wanted: Option<Site>,
    uploads: &mut [Upload],
) -> (Site, Option<String>) {
    let has_sections = wanted.map_or_else(|| are_sections(top, titles), |wanted| wanted == Site::Sections);
    if !has_sections {
        assign_level(top, "", wrapper, titles, uploads);
        return (Site::Folders, None);
    }
    let (files, sections): (Vec<Branch>, Vec<Branch>) = top.iter().cloned().partition(Branch::is_a_file);
    assign_level(&files, "", None, titles, uploads);
    for section in &sections {
        assign_level(&inside(section, titles), section.part, Some(section.name()), titles, uploads);
    }
    let names = Vec::from_iter(sections.iter().take(3).map(Branch::name)).join(", ");
    let doubt = format!(
        "the folders at the top ({names}) are taken for sections, and those inside them for students"
    );
    (Site::Sections, wanted.is_none().then_some(doubt))
}

/// The branches of a section. A zip file of one may wrap them in a folder more, which then holds several.
fn inside<'a>(section: &Branch<'a>, titles: &Titles) -> Vec<Branch<'a>> {
    let level = branches(&section.paths);
    match &level[..] {
        [only] if !only.is_a_file() && holds_a_class(&branches(&only.paths), false, titles) => {
            branches(&only.paths)
        }
        _ => level,
    }
}

/// No one student can make the folders sections: every answer must lie one level further down, and in half of the folders
/// two students must answer one question.
fn are_sections(top: &[Branch], titles: &Titles) -> bool {
    let folders = Vec::from_iter(top.iter().filter(|branch| !branch.is_a_file()));
    let is_a_question = |folder: &&Branch| titles.called(without_zip(folder.name())).is_some();
    let has_only_owned_answers = |folder: &&Branch| {
        let claims = claims(&inside(folder, titles), "", titles);
        claims
            .iter()
            .all(|claim| claim.question(titles).is_none() || claim.is_told_apart(folder.is_an_operand))
    };
    let classes =
        folders.iter().filter(|folder| holds_a_class(&inside(folder, titles), folder.is_an_operand, titles));
    let classes = classes.count();
    classes > 0
        && 2 * classes >= folders.len()
        && !folders.iter().any(is_a_question)
        && folders.iter().all(has_only_owned_answers)
}

fn holds_a_class(level: &[Branch], may_have_prefixes: bool, titles: &Titles) -> bool {
    let mut answered: HashMap<usize, String> = HashMap::new();
    claims(level, "", titles).into_iter().filter(|claim| claim.is_told_apart(may_have_prefixes)).any(
        |claim| {
            let (Some(question), Some(owner)) = (claim.question(titles), claim.owner) else { return false };
            *answered.entry(question).or_insert_with(|| owner.key.clone()) != owner.key
        },
    )
}

/// How many students these branches would be.
pub(super) fn count_owners<'a>(level: impl Iterator<Item = &'a Branch<'a>>, titles: &Titles) -> usize {
    let claims = claims(&Vec::from_iter(level.cloned()), "", titles);
    let answers = claims.into_iter().filter(|claim| {
        claim.has_a_folder
            || claim.signed_by.is_some()
            || !titles.in_file_name(&claim.file).questions.is_empty()
    });
    HashSet::<String>::from_iter(answers.filter_map(|claim| Some(claim.owner?.key))).len()
}

/// What a path says, or a hand-in's own name for its student.
struct Claim {
    index: usize,
    owner: Option<Person>,
    has_a_folder: bool,
    /// The path without its owner's folder.
    file: String,
    /// The name inside it, if it is a hand-in.
    signed_by: Option<String>,
    /// Whether it is a hand-in with no name, and no folder to name its owner.
    is_unsigned: bool,
}

impl Claim {
    fn question(&self, titles: &Titles) -> Option<usize> {
        // A hand-in answers all the questions, so the first will do.
        if self.signed_by.is_some() {
            return Some(0);
        }
        titles.fitting(&Upload { file: self.file.clone(), ..Upload::default() }).0.first().copied()
    }

    /// What in an answer's own path could be a student's name: a folder, a prefix, or else a last word, as in `q1_ann`.
    fn inner_name(&self, may_end_in_one: bool, titles: &Titles) -> Option<String> {
        if self.signed_by.is_some() {
            return self.signed_by.clone();
        }
        self.question(titles)?;
        let (folders, file) = self.file.rsplit_once('/').unwrap_or(("", &self.file));
        let (found, stem) = (titles.in_file_name(file), without_archives(file));
        let is_a_name = |name: &&str| !name.is_empty() && !is_a_draft_or_a_course(name);
        let is_not_the_question =
            |folder: &&str| titles.called(folder).is_none() || may_end_in_one && !found.questions.is_empty();
        let folder = folders.split('/').map(without_zip).filter(is_a_name).find(is_not_the_question);
        let prefix = (!found.questions.is_empty()).then(|| without_course(&stem[..found.at.min(stem.len())]));
        let last_word = stem.rsplit_once(['_', '-', ' ']).map(|(_, word)| word);
        let last_word = last_word.filter(|_| may_end_in_one && titles.called(&stem).is_none());
        folder.or(prefix.filter(is_a_name)).or(last_word.filter(is_a_name)).map(str::to_owned)
    }

    /// The `P` of `Max P_1` is read as "problem", but may be an initial.
    fn initial(&self, titles: &Titles) -> Option<String> {
        if self.signed_by.is_some() {
            return None;
        }
        let file = last_part(&self.file);
        let (letter, _) = file.get(titles.in_file_name(file).at..)?.split_once(['_', '-', ' '])?;
        (letter.len() == 1 && !is_number(letter) && self.owner.is_some()).then(|| letter.to_owned())
    }

    /// Whether its owner is plainly a person, and not one student's `draft` or `hw1`.
    fn is_told_apart(&self, may_have_prefixes: bool) -> bool {
        (self.has_a_folder || may_have_prefixes || self.signed_by.is_some())
            && self.owner.as_ref().is_some_and(|owner| !is_a_draft_or_a_course(&owner.name))
    }
}

/// Whether folders such as `1` and `2` are students, though questions have those names: half of them are no question's,
/// or hold a file that is called after another question.
fn are_numbered_students(level: &[Branch], titles: &Titles) -> bool {
    let numbered = Vec::from_iter(
        level.iter().filter(|branch| !branch.is_a_file() && is_number(without_zip(branch.name()))),
    );
    let is_a_student = |folder: &&&Branch| {
        let Some(own) = titles.called(without_zip(folder.name())) else { return true };
        let names = folder.paths.iter().filter_map(|path| path.parts.last());
        names.filter_map(|name| titles.called(&without_archives(name))).any(|question| question != own)
    };
    2 * numbered.iter().filter(is_a_student).count() >= numbered.len()
}

fn claims(level: &[Branch], scope: &str, titles: &Titles) -> Vec<Claim> {
    let has_numbered_students = are_numbered_students(level, titles);
    let is_a_question =
        |folder: &str| titles.called(folder).is_some() && !(has_numbered_students && is_number(folder));
    let claim = |branch: &Branch, path: &Path| {
        let mut parts = [&[branch.part], &path.parts[..]].concat();
        let name_of = |part: &str| without_zip(last_part(part)).to_owned();
        // A question's own folder may stand above the students', as in `q1/ann/answer.jff`.
        let own_folder = parts[..parts.len() - 1].iter().position(|folder| !is_a_question(&name_of(folder)));
        let is_unsigned = own_folder.is_none()
            && matches!(path.file.hand_in(), Some(Ok(_)))
            && path.file.signed_by().is_none();
        let owner = match own_folder {
            Some(place) => {
                let folder = parts.remove(place);
                Some(Person::called(&name_of(folder), &format!("{scope}\0{}", without_zip(folder))))
            }
            None => match path.file.signed_by() {
                Some(name) => Some(Person::called(name, &format!("{scope}\0prefix {}", name.to_lowercase()))),
                None if is_unsigned => {
                    let name = format!("no name in {}", last_part(path.file.name()));
                    Some(Person::called(&name, &format!("{scope}\0unsigned {}", path.index)))
                }
                // The name of a damaged hand-in is the assignment's title, and no student's prefix.
                None if path.file.hand_in().is_some() => None,
                None => by_prefix(&parts, scope, titles),
            },
        };
        let file = Vec::from_iter(parts.iter().map(|part| last_part(part))).join("/");
        Claim {
            index: path.index,
            owner,
            has_a_folder: own_folder.is_some(),
            file,
            signed_by: path.file.signed_by().map(str::to_owned),
            is_unsigned,
        }
    };
    level.iter().flat_map(|branch| branch.paths.iter().map(move |path| claim(branch, path))).collect()
}

/// What stands before the question in a file's name. A student types it anew for each file, so its letter case is no matter.
fn by_prefix(parts: &[&str], scope: &str, titles: &Titles) -> Option<Person> {
    let name = parts[parts.len() - 1];
    let (found, stem) = (titles.in_file_name(name), without_archives(name));
    let is_an_answer = !found.questions.is_empty() || parts.len() > 1 || titles.only_question().is_some();
    // A zip file that cannot be opened would have been a folder.
    let prefix =
        if stem.is_empty() { without_zip(name) } else { without_course(&stem[..found.at.min(stem.len())]) };
    let names_someone = (is_an_answer || stem.is_empty()) && !prefix.is_empty();
    names_someone.then(|| Person::called(prefix, &format!("{scope}\0prefix {}", prefix.to_lowercase())))
}

/// `wrapper` is the folder that they are all in, which is the student if nothing below it names one.
fn assign_level(
    level: &[Branch],
    scope: &str,
    wrapper: Option<&str>,
    titles: &Titles,
    uploads: &mut [Upload],
) {
    let claims = claims(level, scope, titles);
    let words = |name: &str| Vec::from_iter(tokens(name).into_iter().map(|token| token.text));
    let mut by_words: HashMap<Vec<String>, Vec<&Person>> = HashMap::new();
    for owner in claims.iter().filter(|claim| !claim.has_a_folder).filter_map(|claim| claim.owner.as_ref()) {
        let known = by_words.entry(words(&owner.name)).or_default();
        if known.iter().all(|other| other.key != owner.key) {
            known.push(owner);
        }
    }
    let is_one_student = claims.iter().all(|claim| claim.owner.is_none());
    let mut signers = HashSet::new();
    for claim in &claims {
        // A file that names no question, such as `ann_photo.png`, is listed with the one student whose prefix it has.
        let by_its_start = || {
            let own = words(&claim.file);
            (1..own.len())
                .rev()
                .find_map(|count| by_words.get(&own[..count]))
                .filter(|known| known.len() == 1)
                .map(|known| known[0].clone())
        };
        let the_folder = || wrapper.map(|name| Person::called(without_zip(name), &format!("{scope}\0")));
        let mut owner =
            claim.owner.clone().or_else(|| if is_one_student { the_folder() } else { by_its_start() });
        // A student has one hand-in, so a second with the same name may be a namesake's.
        let is_signed = claim.signed_by.is_some() && !claim.has_a_folder;
        if let Some(owner) = owner.as_mut().filter(|owner| is_signed && !signers.insert(owner.key.clone())) {
            owner.key += &format!("\0{}", claim.index);
        }
        let doubt =
            claim.is_unsigned.then(|| "this hand-in has no name, so it has a row of its own".to_owned());
        uploads[claim.index] =
            Upload { people: Vec::from_iter(owner), file: claim.file.clone(), doubt, ..Upload::default() };
    }
    doubt_rows_of_several_names(&claims, is_one_student, titles, uploads);
}

/// What is taken for one student's work may be that of several, who answered different questions.
fn doubt_rows_of_several_names(
    claims: &[Claim],
    is_one_student: bool,
    titles: &Titles,
    uploads: &mut [Upload],
) {
    let mut first_names: HashMap<Option<&str>, String> = HashMap::new();
    for claim in claims {
        let has_a_folder = claim.has_a_folder || is_one_student;
        let name =
            if has_a_folder { claim.inner_name(is_one_student, titles) } else { claim.initial(titles) };
        let Some(name) = name else { continue };
        let owner = claim.owner.as_ref().map(|owner| &*owner.key);
        let first = first_names.entry(owner).or_insert_with(|| name.clone());
        if first.to_lowercase() != name.to_lowercase() {
            uploads[claim.index].doubt = Some(format!(
                "`{first}` and `{name}` are taken for one student's work, but may be two students"
            ));
        }
    }
}
