//! `match`.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, IsTerminal, Read};
use std::path::{Path, PathBuf};

use kleene_gnfa::Limits;
use kleene_gnfa::dfa::Matcher;
use kleene_gnfa::nfa::format::decode;
use kleene_gnfa::nfa::text::counted;
use serde_json::json;

use crate::args::StepArgs;
use crate::context::{Context, Outcome};
use crate::failure::{Failure, Result};
use crate::input::read_all;
use crate::language::Language;
use crate::output::Lines;
use crate::progress::with_progress;
use crate::terminal;

/// Where the words come from. With neither, they are the lines of standard input.
pub struct Words {
    pub given: Vec<OsString>,
    pub file: Option<PathBuf>,
    /// Whether a word is accepted if it can still be completed.
    pub are_prefixes: bool,
}

impl Words {
    fn path(&self) -> Option<&Path> {
        self.file.as_deref().or(self.given.is_empty().then_some(Path::new("-")))
    }
}

/// The stream of lines as UTF-8, and its name.
fn open(path: &Path, limits: Limits) -> Result<(Box<dyn Read>, String)> {
    let is_standard_input = path == Path::new("-");
    let name = if is_standard_input { "standard input".to_owned() } else { path.display().to_string() };
    if is_standard_input && io::stdin().is_terminal() {
        terminal::note("reading words from the keyboard, one a line; Ctrl-D ends");
    }
    let opened = || -> std::result::Result<Box<dyn Read>, kleene_gnfa::Error> {
        let raw: Box<dyn Read> =
            if is_standard_input { Box::new(io::stdin().lock()) } else { Box::new(File::open(path)?) };
        let mut stream = BufReader::new(raw);
        let start = stream.fill_buf()?;
        // UTF-16, and lines that end in CR alone, come from editors and are small enough to convert whole.
        let is_from_an_editor = matches!(start, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..])
            || !start.contains(&b'\n') && start.iter().rev().skip(1).any(|&byte| byte == b'\r');
        Ok(if is_from_an_editor {
            Box::new(Cursor::new(decode(&read_all(stream, 0, limits)?)?.into_owned()))
        } else {
            Box::new(stream)
        })
    };
    Ok((opened().map_err(|error| Failure::in_file(error, &name))?, name))
}

pub fn run(
    context: &Context,
    operand: &OsStr,
    words: &Words,
    only_count: bool,
    steps: &StepArgs,
) -> Result<Outcome> {
    if operand == "-" && words.path() == Some(Path::new("-")) {
        return Err(Failure::usage(
            "standard input holds the automaton, so give the words as arguments or with --words",
        ));
    }
    let mut language = Language::load(operand, context.options)?;
    if words.are_prefixes {
        language.description = language.to_nfa()?.prefixes().into();
    }
    let mut matcher = Matcher::new(&language.description, &language.alphabet(), language.limits)?
        .typed_over(&language.shared.alphabet);
    let given: Vec<(&OsString, bool)> = words
        .given
        .iter()
        .map(|word| (word, word.to_str().is_some_and(|word| matcher.accepts(word))))
        .collect();
    let stream = words.path().map(|path| open(path, language.limits)).transpose()?;
    let (mut total, mut accepted) =
        (given.len() as u64, given.iter().filter(|(_, accepted)| *accepted).count() as u64);
    let mut add = |tally: std::result::Result<kleene_gnfa::dfa::Tally, kleene_gnfa::Error>, name: &str| {
        let tally = tally.map_err(|error| {
            if matches!(error, kleene_gnfa::Error::Limit(_)) {
                Failure::in_file(error, name)
            } else {
                error.into()
            }
        })?;
        if tally.invalid > 0 {
            terminal::warning(&format!(
                "{name}: rejected {} that {} not valid UTF-8",
                counted(tally.invalid, "line"),
                if tally.invalid == 1 { "is" } else { "are" }
            ));
        }
        (total, accepted) = (total + tally.lines, accepted + tally.accepted);
        Ok::<_, Failure>(())
    };

    if let Some(mut walkthrough) = context.walkthrough(steps, "Running", &language.name)? {
        let mut all: Vec<String> =
            words.given.iter().map(|word| word.to_string_lossy().into_owned()).collect();
        if let Some((stream, name)) = stream {
            let bytes =
                read_all(stream, 0, language.limits).map_err(|error| Failure::in_file(error, &name))?;
            let keep = |line: &[u8], _| {
                all.extend(
                    (all.len() <= walkthrough.step_limit())
                        .then(|| String::from_utf8_lossy(line).into_owned()),
                );
                Ok(())
            };
            add(matcher.scan(&*bytes, keep), &name)?;
        }
        language.to_nfa()?.explain_runs(
            all.iter().map(|word| language.shared.alphabet.typed_word(word)),
            language.limits,
            &mut walkthrough,
        )?;
        context.print_steps(&walkthrough)?;
    } else if only_count {
        context.output.wants_json()?;
        if let Some((stream, name)) = stream {
            add(with_progress("matching", |_| matcher.count(stream)), &name)?;
        }
        context.output.print(&format!("{accepted}\n"))?;
    } else {
        Lines::write(&context.output, |lines| {
            let mut print = |word: &[u8], accepted: bool| {
                let json =
                    || json!({"word": String::from_utf8_lossy(word), "accepted": accepted}).to_string();
                lines.push(&[if accepted { b"accept\t" } else { b"reject\t" }, word], json)
            };
            given.iter().try_for_each(|&(word, accepted)| {
                print(word.to_string_lossy().replace('\n', "\\n").as_bytes(), accepted)
            })?;
            stream.into_iter().try_for_each(|(stream, name)| add(matcher.scan(stream, &mut print), &name))
        })?;
    }
    Ok((accepted == total).into())
}
