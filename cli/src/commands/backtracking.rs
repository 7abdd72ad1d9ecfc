//! `backtracking`: one pattern, or a file of them.

use std::ffi::OsStr;
use std::path::Path;

use kleene_gnfa::nfa::ambiguity::Use;
use kleene_gnfa::syntax::{Notation, ParseErrorKind, Parser};
use kleene_gnfa::{Auditor, Error};

use super::patterns::read_rules;
use crate::context::{Context, Outcome};
use crate::failure::{Failure, Result};
use crate::operand::{Loader, Source};
use crate::progress::with_progress;
use crate::terminal;
use crate::wording::flag;

pub fn run(
    context: &Context,
    operand: Option<&OsStr>,
    usage: Option<Use>,
    rules: Option<&Path>,
) -> Result<Outcome> {
    let usage = match (usage, context.options.search) {
        (None | Some(Use::Search), true) => Use::Search,
        (Some(other), true) => {
            return Err(Failure::usage(format!("--search is `--use search`, and --use is {other}")));
        }
        (usage, false) => usage.unwrap_or_default(),
    };
    let (wants_json, limits) = (context.output.wants_json()?, context.options.limits());
    let loader = Loader::new(context.options, limits)?;
    let auditor = Auditor::new().usage(usage).limits(limits);
    if let Some(path) = rules {
        return list(context, &auditor.parser(loader.parser), path, wants_json);
    }
    let (text, parser) = text_of(context, operand.expect("it is required without --rules"), &loader)?;
    let audit = with_progress("analysing", |_| auditor.parser(parser).run(&text))?;
    terminal::notes(&audit.notes);
    context.output.print(&if wants_json { audit.to_json() + "\n" } else { audit.to_string() })?;
    Ok(audit.is_linear().into())
}

fn list(context: &Context, auditor: &Auditor, path: &Path, wants_json: bool) -> Result<Outcome> {
    let text = read_rules(path, context.options.limits())?;
    let list = with_progress("analysing", |_| auditor.run_list(&text));
    if list.lines.is_empty() {
        return Err(Failure::usage(format!("{}: there is no pattern in it", path.display())));
    }
    for line in &list.lines {
        for note in line.audit.iter().flat_map(|audit| &audit.notes) {
            terminal::note(&format!("{}: line {}: {}", path.display(), line.number, note.worded(flag)));
        }
    }
    context.output.print(&if wants_json { list.to_json() + "\n" } else { list.to_string() })?;
    Ok(list.is_linear().into())
}

/// The pattern that an operand is or holds, and the parser for it.
fn text_of(context: &Context, operand: &OsStr, loader: &Loader) -> Result<(String, Parser)> {
    let parser = loader.parser.clone();
    let (name, bytes) = match Source::of(operand, context.options) {
        Source::Regex(text) => return Ok((text, parser)),
        Source::StandardInput => loader.standard_input()?,
        Source::File(path) => loader.file(&path)?,
    };
    // With no engine a literal keeps its slashes, and with them its flags.
    let as_written = Parser::new().flags(context.options.flags.as_deref().unwrap_or(""))?.prefer_perl(true);
    let as_written = context.options.notation().into_iter().fold(as_written, Parser::notation);
    let description = match loader.reader.clone().search(false).parser(as_written).read_file(&name, &bytes) {
        Ok(document) => document.description,
        // No automaton is built for an atomic group or the like, but it can be audited.
        Err(Error::Syntax(error)) if error.kind() == ParseErrorKind::Unsupported => {
            return Ok((error.pattern().to_owned(), parser));
        }
        Err(error) => return Err(Failure::in_file(error, &name)),
    };
    let regex = description.as_regex().ok_or_else(|| {
        Failure::usage(format!("{name} is an automaton, and only a regex is matched by backtracking"))
    })?;
    Ok(match regex.source() {
        Some(text) => (text.to_owned(), parser),
        None => (regex.to_text(Notation::Textbook)?, parser.notation(Notation::Textbook)),
    })
}
