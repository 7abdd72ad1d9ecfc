//! `detect`: what each file is taken for, and why.

use std::ffi::OsString;

use kleene_gnfa::nfa::format::Recognition;
use kleene_gnfa::nfa::text::printable;

use crate::context::{Context, Outcome};
use crate::failure::{Failure, Result};
use crate::operand::{Loader, Source};

pub fn run(context: &Context, files: &[OsString]) -> Result<Outcome> {
    if context.output.target.is_some_and(|target| target != crate::args::Target::Text) {
        return Err(context.output.unsuitable("this answer", "text"));
    }
    if files.is_empty() {
        context.output.print(&rules())?;
        return Ok(Outcome::Yes);
    }
    let loader = Loader::new(context.options, context.options.limits())?;
    let (mut text, mut all_are_known) = (String::new(), true);
    for file in files {
        let (name, bytes) = match Source::of(file, context.options) {
            Source::StandardInput => loader.standard_input()?,
            Source::File(path) => loader.file(&path)?,
            Source::Regex(_) => loader.file(file.as_ref())?,
        };
        let recognition =
            loader.reader.recognize(&name, &bytes).map_err(|error| Failure::in_file(error, &name))?;
        let rule = recognition.rule().map(|rule| format!(" (rule `{rule}`)")).unwrap_or_default();
        text += &format!("{}: {recognition}{rule}\n", printable(&name));
        all_are_known &= recognition.is_known();
    }
    context.output.print(&text)?;
    Ok(all_are_known.into())
}

fn rules() -> String {
    let mut text = String::new();
    for (number, rule) in (1..).zip(Recognition::rules()) {
        text += &format!("{number}. `{}`: {rule}\n", rule.rule().unwrap_or_default());
        text.extend(rule.example().unwrap_or_default().lines().map(|line| format!("     {line}\n")));
    }
    text
}
