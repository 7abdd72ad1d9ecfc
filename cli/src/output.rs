//! Where a result goes, and in what format.

use std::fmt;
use std::fs::{self, OpenOptions};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;
use std::str::FromStr;

use kleene_gnfa::nfa::format::Format;
use kleene_gnfa::syntax::Notation;

use crate::args::Options;
use crate::failure::{Failure, Result};

/// What `--to` can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Format(Format),
    Notation(Notation),
    Text,
    Markdown,
    Html,
    Gradescope,
}

pub const JSON: Target = Target::Format(Format::Json);

const OTHER_NAMES: [(&str, Target); 9] = [
    ("textbook", Target::Notation(Notation::Textbook)),
    ("plus", Target::Notation(Notation::Plus)),
    ("perl", Target::Notation(Notation::Perl)),
    ("latex", Target::Notation(Notation::Latex)),
    ("text", Target::Text),
    ("markdown", Target::Markdown),
    ("md", Target::Markdown),
    ("html", Target::Html),
    ("gradescope", Target::Gradescope),
];

impl FromStr for Target {
    type Err = String;

    fn from_str(text: &str) -> std::result::Result<Target, String> {
        let other =
            OTHER_NAMES.iter().find(|(name, _)| name.eq_ignore_ascii_case(text)).map(|&(_, target)| target);
        let others = "textbook, plus, perl, latex, text, markdown, html, gradescope";
        other.map_or_else(
            || crate::args::format(text).map(Target::Format).map_err(|error| format!("{error}, {others}")),
            Ok,
        )
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Target::Format(format) => format.fmt(f),
            _ => f.write_str(
                OTHER_NAMES.iter().find(|(_, target)| target == self).map_or("", |(name, _)| name),
            ),
        }
    }
}

pub struct Output<'a> {
    path: Option<&'a Path>,
    /// What was asked for, by a flag or by the file's extension.
    pub target: Option<Target>,
}

impl<'a> Output<'a> {
    pub fn new(options: &'a Options) -> Result<Self> {
        let path = options.output.as_deref().filter(|path| *path != Path::new("-"));
        let extension =
            path.and_then(Path::extension).map(|extension| extension.to_string_lossy().to_ascii_lowercase());
        let target = match (options.to.or(options.json.then_some(JSON)), extension.as_deref()) {
            (Some(target), _) => Some(target),
            (_, None | Some("txt" | "out" | "log")) => None,
            (_, Some("html" | "htm")) => Some(Target::Html),
            (_, Some("md")) => Some(Target::Markdown),
            (_, Some(extension)) => {
                let unknown = || {
                    Failure::usage(format!("no format has the extension .{extension}; choose one with --to"))
                };
                Some(Target::Format(Format::of_file_name(&format!(".{extension}")).ok_or_else(unknown)?))
            }
        };
        Ok(Output { path, target })
    }

    /// The same destination, with no format asked for.
    pub fn plain(options: &'a Options) -> Self {
        Output { path: options.output.as_deref().filter(|path| *path != Path::new("-")), target: None }
    }

    pub fn is_file(&self) -> bool {
        self.path.is_some()
    }

    pub fn is_terminal(&self) -> bool {
        self.path.is_none() && io::stdout().is_terminal()
    }

    pub fn has_color(&self) -> bool {
        self.path.is_none() && anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never
    }

    /// For a command that writes text or JSON: whether it is JSON.
    pub fn wants_json(&self) -> Result<bool> {
        match self.target {
            None | Some(Target::Text) => Ok(false),
            Some(JSON) => Ok(true),
            Some(_) => Err(self.unsuitable("this command", "text or json")),
        }
    }

    pub fn unsuitable(&self, what: &str, formats: &str) -> Failure {
        Failure::usage(format!(
            "{what} cannot be written as {}; use {formats}",
            self.target.unwrap_or(Target::Text)
        ))
    }

    pub fn print(&self, text: &str) -> Result<()> {
        self.write(|out| Ok(out.write_all(text.as_bytes())?))
    }

    pub fn print_json(&self, value: &serde_json::Value) -> Result<()> {
        self.print(&format!("{value:#}\n"))
    }

    pub fn write<T>(&self, produce: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
        match self.path {
            Some(path) => write_file(path, produce),
            // A terminal's own line buffer shows each line as soon as it is ready.
            None if self.is_terminal() => produce(&mut io::stdout().lock()),
            None => buffered(io::stdout().lock(), produce),
        }
    }
}

fn buffered<T>(out: impl Write, produce: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
    let mut out = BufWriter::with_capacity(64 << 10, out);
    let result = produce(&mut out)?;
    out.flush()?;
    Ok(result)
}

/// Replaces a file only once all of the new one is on the disk.
pub fn write_file<T>(path: &Path, produce: impl FnOnce(&mut dyn Write) -> Result<T>) -> Result<T> {
    let at_path = |error: io::Error| Failure::in_file(error, path.display());
    // Opening it first honours a file that is read-only, which a rename would not.
    let old = match OpenOptions::new().write(true).open(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        opened => Some(opened.map_err(at_path)?),
    };
    let metadata = old.as_ref().map(fs::File::metadata).transpose().map_err(at_path)?;
    if let Some(device) = old.filter(|_| metadata.as_ref().is_some_and(|metadata| !metadata.is_file())) {
        return buffered(device, produce).map_err(|failure| failure.writing(path));
    }
    let real_path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = real_path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let create = |temporary: &Path| OpenOptions::new().write(true).create_new(true).open(temporary);
    let mut new = tempfile::Builder::new().prefix(".kleene-").make_in(folder, create).map_err(at_path)?;
    let result = buffered(new.as_file_mut(), produce).map_err(|failure| failure.writing(path))?;
    if let Some(metadata) = metadata {
        new.as_file()
            .set_permissions(metadata.permissions())
            .and_then(|()| new.as_file().sync_data())
            .map_err(at_path)?;
    }
    new.persist(&real_path).map_err(|failure| at_path(failure.error))?;
    Ok(result)
}
