//! For programmers: `overlap`, and the pattern that `regex` prints.

use std::ffi::OsString;
use std::path::Path;

use kleene_gnfa::dfa::Overlaps;
use kleene_gnfa::nfa::format::{Format, decode};
use kleene_gnfa::nfa::{Description, SharedAlphabet};
use kleene_gnfa::syntax::{Notation, Regex};
use kleene_gnfa::{Error, Limits, Pattern};
use serde_json::json;

use crate::args::{JSON, PERL, Target};
use crate::context::{Context, Outcome};
use crate::failure::{Failure, Result};
use crate::input::{read_all, read_file};
use crate::language::given_alphabet;
use crate::operand::{Loader, Operand};
use crate::progress::with_progress;
use crate::terminal;
use crate::wording::flag;

pub fn print(context: &Context, pattern: Pattern) -> Result<()> {
    terminal::notes(&pattern.notes);
    match context.output.target {
        Some(JSON) => {
            let width = Regex::parse(&pattern.text, Notation::Perl)?.without_end_anchors().width();
            context.output.print_line(format!(
                "{:#}",
                json!({"regex": pattern.text, "notation": "perl", "width": width})
            ))
        }
        Some(PERL) => context.output.print_line(pattern),
        target
            if (context.options.notation() == Some(Notation::Perl) || context.options.engine.is_some())
                && target != Some(Target::Format(Format::Re)) =>
        {
            context.output.print_line(pattern)
        }
        // With no --syntax, what is printed will most likely be read back with none.
        _ => context.output.print_line(pattern.to_unambiguous_text()),
    }
}

/// The text of the file that `--rules` names.
pub fn read_rules(path: &Path, limits: Limits) -> Result<String> {
    let bytes = if path == Path::new("-") {
        read_all(std::io::stdin().lock(), 0, limits)
    } else {
        read_file(path, limits)
    };
    bytes
        .and_then(|bytes| Ok::<_, Error>(decode(&bytes)?.into_owned()))
        .map_err(|error| Failure::in_file(error, path.display()))
}

pub fn overlap(context: &Context, operands: Vec<OsString>, file: Option<&Path>) -> Result<Outcome> {
    let (wants_json, limits) = (context.output.wants_json()?, context.options.limits());
    let loader = Loader::new(context.options, limits)?;
    let mut rules = operands.iter().map(|operand| loader.load(operand)).collect::<Result<Vec<Operand>>>()?;
    if let Some(path) = file {
        let text = read_rules(path, limits)?;
        for (number, line) in
            (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty() && !line.starts_with("# "))
        {
            let place = format!("{}: line {number}", path.display());
            let document = loader.reader.read_regex(line).map_err(|error| Failure::in_file(error, &place))?;
            document.notes.iter().for_each(|note| terminal::note(&format!("{place}: {}", note.worded(flag))));
            rules.push(Operand { name: line.to_owned(), document });
        }
    }
    let shared =
        SharedAlphabet::of(rules.iter().map(|rule| &rule.document), given_alphabet(context.options)?)?;
    terminal::notes(&shared.note);
    let (names, descriptions): (Vec<&str>, Vec<Description>) =
        rules.iter().map(|rule| (rule.name.as_str(), rule.document.description.clone())).unzip();
    let found = with_progress("comparing", |_| Overlaps::of(&descriptions, &shared.alphabet, limits))?;
    context.output.print(&if wants_json { found.to_json() } else { found.to_text(&names) })?;
    Ok(found.is_empty().into())
}
