//! `grade`: finds the submissions, marks them in parallel, and writes a report.

mod html;
mod report;
mod submissions;

use std::sync::atomic::{AtomicU64, Ordering};

use kleene_gnfa::Limits;
use kleene_gnfa::dfa::grade::{Grade, Grader, TestWords};
use kleene_gnfa::nfa::format::{Format, decode};
use kleene_gnfa::nfa::{Alphabet, Description, Word};
use rayon::prelude::*;
use submissions::Submission;

use crate::args::GradeArgs;
use crate::commands::Context;
use crate::failure::{Failure, Result};
use crate::input::read_file;
use crate::language::{Language, given_alphabet};
use crate::operand::Loader;
use crate::output::{JSON, Target};
use crate::progress::{Measure, with_progress};
use crate::text::quoted_word;

/// Answers are marked several at a time, so each gets a part of the usual limits.
const MOST_THREADS: usize = 4;
const STATES_EACH: usize = 1_000_000;
const BYTES_EACH: u64 = 512 << 20;

/// The outcome for one submission.
struct Row {
    file: String,
    /// The mark, or why there is none.
    outcome: Result<Grade>,
    warnings: Vec<String>,
    /// Kept only for the HTML report.
    answer: Option<Description>,
}

impl Row {
    fn verdict(&self) -> &'static str {
        match self.outcome.as_ref().map(|grade| grade.verdict) {
            Ok(verdict) => verdict.name(),
            Err(failure) if failure.is_limit() => "too-large",
            Err(_) => "invalid",
        }
    }

    fn score(&self) -> f64 {
        self.outcome.as_ref().map_or(0.0, |grade| grade.score)
    }

    /// The words wrongly accepted, and those wrongly rejected.
    fn wrong_words(&self) -> [&[Word]; 2] {
        self.outcome.as_ref().map_or([&[], &[]], |grade| [&grade.wrongly_accepted, &grade.wrongly_rejected])
    }

    /// The feedback, a sentence at a time.
    fn remarks(&self) -> Vec<String> {
        let first = self
            .outcome
            .as_ref()
            .map_or_else(|failure| Some(failure.one_line()), |grade| grade.wrong_kind.clone());
        let words =
            ["accepts", "rejects"].into_iter().zip(self.wrong_words()).filter(|(_, words)| !words.is_empty());
        let words = words.map(|(verb, words)| format!("wrongly {verb} {}", listed(words)));
        first
            .into_iter()
            .chain(words)
            .chain(self.warnings.iter().map(|warning| format!("warning: {warning}")))
            .collect()
    }

    fn message(&self) -> String {
        self.remarks().join("; ")
    }
}

fn listed(words: &[Word]) -> String {
    words.iter().map(quoted_word).collect::<Vec<_>>().join(", ")
}

pub fn run(context: &Context, arguments: &GradeArgs) -> Result<()> {
    let (options, output) = (context.options, &context.output);
    let known = [
        Target::Text,
        Target::Format(Format::Table),
        JSON,
        Target::Format(Format::Csv),
        Target::Gradescope,
        Target::Html,
    ];
    if output.target.is_some_and(|target| !known.contains(&target)) {
        return Err(output.unsuitable("marks", "text, json, csv, gradescope or html"));
    }
    let limits = options.limits_over(Limits::default().max_states(STATES_EACH).max_memory(BYTES_EACH));
    let (solution, operands) = arguments.operands.split_at(usize::from(arguments.tests.is_none()));
    if operands.is_empty() {
        return Err(Failure::usage("give the solution, and then the files, folders or zip files to mark"));
    }
    if solution
        .iter()
        .map(std::path::Path::new)
        .any(|path| path.is_dir() || submissions::is_zip(&path.to_string_lossy()))
    {
        return Err(Failure::usage("the solution comes first, and then the folders or zip files to mark"));
    }
    let solution = solution.first().map(|operand| Language::load(operand, options)).transpose()?;
    let grader = match (&solution, &arguments.tests) {
        (Some(solution), _) => Grader::from_solution(solution.description(), &solution.alphabet, limits)
            .map_err(|error| Failure::in_file(error, "the solution"))?,
        (None, path) => {
            let path = path.as_deref().expect("there is a solution or a list");
            let tests = read_file(path, limits)
                .and_then(|bytes| decode(&bytes)?.parse::<TestWords>())
                .map_err(|error| Failure::in_file(error, path.display()))?;
            let alphabet: Alphabet = given_alphabet(options)?.unwrap_or_else(|| tests.alphabet());
            Grader::from_tests(tests, &alphabet, limits)
        }
    };
    let grader = grader.fix_alphabet(options.alphabet.is_some());
    let grader = arguments.require.iter().fold(grader, |grader, &requirement| grader.require(requirement));

    let submissions = submissions::find(operands, options)?;
    if submissions.is_empty() {
        return Err(Failure::usage("there is no file to mark"));
    }
    let rows =
        mark_all(submissions, &grader, &Loader::new(options, limits)?, output.target == Some(Target::Html))?;
    match output.target {
        Some(JSON) => output.print_json(&report::json(&rows)),
        Some(Target::Gradescope) => output.print_json(&report::gradescope(&rows)),
        Some(Target::Format(Format::Csv)) => output.print(&report::csv(&rows)),
        Some(Target::Html) => output.print(&html::report(&rows, solution.as_ref(), &grader, limits)),
        _ => output.print(&report::table(&rows, output.has_color())),
    }
}

fn mark_all(
    submissions: Vec<Submission>,
    grader: &Grader,
    loader: &Loader,
    keeps_answers: bool,
) -> Result<Vec<Row>> {
    let threads = std::thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().map_err(std::io::Error::other)?;
    let done = AtomicU64::new(0);
    Ok(with_progress("marking", Measure::UpTo(submissions.len() as u64), |progress| {
        let mark = |submission: Submission| {
            let file = submission.name.clone();
            let row = match submission.read(loader) {
                Err(failure) => Row { file, outcome: Err(failure), warnings: Vec::new(), answer: None },
                Ok(operand) => {
                    let outcome = grader.grade(&operand.description).map_err(Failure::from);
                    let answer = (keeps_answers && outcome.is_ok()).then_some(operand.description);
                    Row { file, outcome, warnings: operand.warnings, answer }
                }
            };
            progress.set(done.fetch_add(1, Ordering::Relaxed) + 1);
            row
        };
        pool.install(|| submissions.into_par_iter().with_max_len(1).map(mark).collect())
    }))
}
