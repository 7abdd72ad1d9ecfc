//! Marking one question, with a row for each file.

use std::collections::HashSet;
use std::ffi::OsStr;
use std::path::Path;

use kleene_gnfa::dfa::grade::{Gradebook, Grader, Inbox, Report, TestWords};
use kleene_gnfa::nfa::format::decode;

use super::present::Form;
use super::submissions::{self, would_be_lost};
use super::threads::in_parallel;
use crate::args::{GradeArgs, Options};
use crate::context::Context;
use crate::failure::{Failure, Result};
use crate::input::read_file;
use crate::language::{Language, given_alphabet};
use crate::operand::{Loader, Source};
use crate::output::Output;
use crate::terminal;

pub fn mark(context: &Context, arguments: &GradeArgs, form: Form, loader: &Loader) -> Result<Gradebook> {
    let (options, output, limits) = (context.options, &context.output, loader.limits);
    let (solution, operands) = arguments.operands.split_at(usize::from(arguments.tests.is_none()));
    if operands.is_empty() {
        return Err(Failure::usage("give the solution, and then the files, folders or zip files to mark"));
    }
    let solution = solution.first().map(|operand| load_solution(operand, options, output)).transpose()?;
    let grader = match (&solution, &arguments.tests) {
        (Some(solution), _) => Grader::from_solution(&solution.description, &solution.alphabet(), limits)
            .map_err(|error| Failure::in_file(error, "the solution"))?,
        (None, path) => {
            let path = path.as_deref().expect("there is a solution or a list");
            let tests = read_file(path, limits).and_then(|bytes| decode(&bytes)?.parse::<TestWords>());
            let tests = tests.map_err(|error| Failure::in_file(error, path.display()))?;
            let alphabet = given_alphabet(options)?.unwrap_or_else(|| tests.alphabet());
            Grader::from_tests(tests, &alphabet, limits)
        }
    };
    let grader = grader.fix_alphabet(options.alphabet.is_some()).scoring(arguments.score);
    let grader = arguments.require.iter().copied().fold(grader, Grader::require);

    let mut inbox = submissions::find(context, operands, loader, arguments)?;
    if let Some(text) = &arguments.only {
        inbox.keep_only(text);
    }
    let submissions = Vec::from_iter(inbox.submissions());
    // An autograder must report even on a student who handed in nothing.
    if submissions.is_empty() && form != Form::Gradescope {
        let filter =
            arguments.only.as_ref().map(|text| format!(" whose path has {text}")).unwrap_or_default();
        return Err(Failure::usage(format!("there is no file to mark{filter}")));
    }
    let mark = if form == Form::Html { Grader::mark_any_reading_for_page } else { Grader::mark_any_reading };
    let reader = loader.reader.clone().forgive_missing_start(true);
    let rows = in_parallel(submissions.len(), &|index| {
        mark(&grader, submissions[index].name(), &reader, &|reader| submissions[index].read(reader))
    });
    Ok(solution
        .into_iter()
        .map(|solution| solution.description)
        .fold(Report::new(rows), Report::solution)
        .into())
}

fn load_solution(operand: &OsStr, options: &Options, output: &Output) -> Result<Language> {
    let name = operand.to_string_lossy();
    if Path::new(operand).is_dir() || Inbox::is_zip(&name) {
        return Err(Failure::usage("the solution comes first, and then the folders or zip files to mark"));
    }
    match Source::of(operand, options) {
        Source::File(path) if output.replaces(&path) => return Err(would_be_lost(&path)),
        Source::Regex(text)
            if text == name && looks_like_a_file_name(&text) && !Path::new(operand).exists() =>
        {
            terminal::warning(&format!("there is no file {text}, so the solution is the regex {text}"));
        }
        _ => {}
    }
    Language::load(operand, options)
}

/// An exercise's alphabet is small, and `solution` has more letters than that.
fn looks_like_a_file_name(text: &str) -> bool {
    let letters: HashSet<char> = text.chars().collect();
    submissions::has_only_path_characters(text) && (letters.len() > 4 || text.contains(['/', '_']))
}
