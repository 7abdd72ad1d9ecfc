//! Finds the answers in files and folders.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io};

use kleene_gnfa::dfa::grade::Inbox;
use kleene_gnfa::{Error, Limits};

use crate::args::GradeArgs;
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::input::{read_all, read_archive, read_file};
use crate::operand::{Loader, Source};
use crate::terminal;

pub fn has_only_path_characters(text: &str) -> bool {
    text.chars().all(|c| c.is_alphanumeric() || "/_-.".contains(c))
}

pub fn would_be_lost(path: &Path) -> Failure {
    Failure::usage(format!("-o would replace {}, which is being read; choose another name", path.display()))
}

/// Every submission, in the order of the operands and then of names. What lies in `--out-dir` is our own output.
pub fn find(
    context: &Context,
    operands: &[OsString],
    loader: &Loader,
    arguments: &GradeArgs,
) -> Result<Inbox> {
    let (skipped, limits) = (arguments.out_dir.as_deref(), loader.limits);
    let mut inbox = arguments.site.into_iter().fold(Inbox::new(context.options.limits()), Inbox::site);

    for operand in operands {
        let name = operand.to_string_lossy().into_owned();
        let is_folder_or_zip = Inbox::is_zip(&name) || name.ends_with('/');
        let root = match Source::of(operand, context.options) {
            Source::StandardInput => {
                inbox.add_file("", &name, move || read_all(io::stdin().lock(), 0, limits));
                continue;
            }
            Source::Regex(text) if text != name || !(Path::new(&text).exists() || is_folder_or_zip) => {
                // A mistyped folder would otherwise be marked as a regex.
                if text == name && has_only_path_characters(&text) {
                    return Err(Failure::usage(format!(
                        "{text}: there is no such file or folder; for a regex, write re:{text}"
                    )));
                }
                inbox.add_regex(&name);
                continue;
            }
            Source::Regex(text) => text.into(),
            Source::File(path) => path,
        };
        if !root.exists() && is_folder_or_zip {
            return Err(Failure::usage(format!("{name}: there is no such file or folder")));
        }
        for (path, refusal) in files_under(&root, skipped) {
            // The file that `-o` names may lie among the answers. It is an earlier report, unless it reads as an answer.
            if context.output.replaces(&path) {
                let as_answer = read_file(&path, limits)
                    .and_then(|bytes| loader.reader.read_file(&path.to_string_lossy(), &bytes));
                if as_answer.is_ok() || Inbox::is_zip(&path.to_string_lossy()) {
                    return Err(would_be_lost(&path));
                }
                continue;
            }
            let limits =
                if Inbox::is_zip(&path.to_string_lossy()) { context.options.limits() } else { limits };
            add(&mut inbox, &root, path, refusal, limits);
        }
    }
    Ok(inbox)
}

fn add(inbox: &mut Inbox, root: &Path, path: PathBuf, refusal: Option<String>, limits: Limits) {
    let inner = path.strip_prefix(root).ok().filter(|_| path != root);
    let (folder, name) = inner.map_or((Path::new(""), &*path), |inner| (root, inner));
    let (folder, name) = (distinct_text(folder), distinct_text(name).replace(std::path::MAIN_SEPARATOR, "/"));
    let read = if Inbox::is_zip(&name) { read_archive } else { read_file };
    inbox.add_file(&folder, &name, move || {
        refusal.clone().map_or_else(|| read(&path, limits), |why| Err(Error::Invalid(why)))
    });
}

/// A byte that is not UTF-8 is written as `%F6`. One sign for all such bytes would make Jörg and Jürg one student.
fn distinct_text(path: &Path) -> String {
    let mut text = String::new();
    for chunk in path.as_os_str().as_encoded_bytes().utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|byte| format!("%{byte:02X}")));
    }
    text
}

/// Each file, with why it is not read if it is not.
fn files_under(root: &Path, skipped: Option<&Path>) -> Vec<(PathBuf, Option<String>)> {
    let skipped = skipped.and_then(|folder| folder.canonicalize().ok());
    let (mut files, mut pending) = (Vec::new(), vec![root.to_owned()]);
    while let Some(path) = pending.pop() {
        let is_inside = path != root;
        if path.is_symlink() && is_inside {
            // A link in a submission could lead round in a circle, or to the solution.
            files.push((path, Some("this is a symbolic link, which is not followed".to_owned())));
        } else if !path.is_dir() {
            let refusal = (!path.is_file() && is_inside).then(|| "this is not an ordinary file".to_owned());
            files.push((path, refusal));
        } else if !is_inside || path.canonicalize().ok() != skipped {
            match fs::read_dir(&path)
                .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>())
            {
                Ok(mut entries) => {
                    entries.retain(|entry| {
                        !entry.file_name().is_some_and(|name| Inbox::is_litter(&name.to_string_lossy()))
                    });
                    if entries.is_empty() && is_inside {
                        terminal::warning(&format!(
                            "{}: this folder is empty, so it has no row",
                            path.display()
                        ));
                    }
                    entries.sort();
                    pending.extend(entries.into_iter().rev());
                }
                Err(error) => files.push((path, Some(Error::from(error).note().to_string()))),
            }
        }
    }
    files
}

#[test]
#[cfg(unix)]
fn names_that_are_not_utf8_stay_distinct() {
    use std::os::unix::ffi::OsStrExt;
    let names =
        [b"J\xf6rg", b"J\xfcrg"].map(|name| distinct_text(std::ffi::OsStr::from_bytes(name).as_ref()));
    assert_eq!(names, ["J%F6rg", "J%FCrg"]);
}
