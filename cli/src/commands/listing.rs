//! `count`, `words` and `sample`.

use std::io::Write;

use kleene_gnfa::nfa::{Symbol, Word};

use super::{Context, Outcome, word_json};
use crate::failure::{Failure, Result};
use crate::operand::Language;
use crate::terminal;

/// How many words a terminal gets when no limit is given.
const SCREENFUL: usize = 100;

/// Writes items as they come, one a line, or as a JSON list.
pub struct Lines<'a> {
    out: &'a mut dyn Write,
    is_json: bool,
    is_empty: bool,
}

impl Lines<'_> {
    pub fn write<T>(context: &Context, produce: impl FnOnce(&mut Lines) -> Result<T>) -> Result<T> {
        let is_json = context.output.wants_json()?;
        context.output.write(|out| {
            let mut lines = Lines { out, is_json, is_empty: true };
            let result = produce(&mut lines)?;
            if is_json {
                writeln!(lines.out, "{}]", if lines.is_empty { "[" } else { "\n" })?;
            }
            Ok(result)
        })
    }

    /// Adds an item, given as the pieces of its line and as its JSON.
    pub fn push(&mut self, pieces: &[&[u8]], json: impl FnOnce() -> String) -> std::io::Result<()> {
        if self.is_json {
            return write!(
                self.out,
                "{}\n  {}",
                if std::mem::take(&mut self.is_empty) { "[" } else { "," },
                json()
            );
        }
        pieces.iter().try_for_each(|piece| self.out.write_all(piece))?;
        self.out.write_all(b"\n")
    }

    fn push_word(&mut self, word: &Word) -> Result<()> {
        Ok(self.push(&[word.escaped().as_bytes()], || word_json(word).to_string())?)
    }
}

pub fn count(context: &Context, language: Language, upto: u64) -> Result<()> {
    let counts = context.minimal(&language.into_nfa()?)?.counts(context.options.limits());
    Lines::write(context, |lines| {
        (0..=upto).zip(counts).try_for_each(|(length, count)| {
            let count = count?.to_string();
            Ok(lines.push(&[format!("{length}\t{count}").as_bytes()], || {
                format!("{{\"length\": {length}, \"count\": {count}}}")
            })?)
        })
    })
}

pub fn words(context: &Context, language: Language, limit: Option<usize>) -> Result<()> {
    let (limits, nfa) = (language.limits, language.into_nfa()?);
    if limit.is_none() && context.output.is_file() && !kleene_gnfa::dfa::Facts::of(&nfa, limits)?.is_finite {
        return Err(Failure::usage(
            "the language is infinite, so the file would never be finished; give --limit",
        ));
    }
    let screenful = (limit.is_none() && context.output.is_terminal()).then_some(SCREENFUL);
    let mut words = context.minimal(&nfa)?.words(limits);
    Lines::write(context, |lines| {
        words
            .by_ref()
            .take(limit.or(screenful).unwrap_or(usize::MAX))
            .try_for_each(|word| lines.push_word(&word?))
    })?;
    if screenful.is_some() && words.next().is_some() {
        terminal::note(&format!("these are the first {SCREENFUL} words; `--limit` gives more"));
    }
    Ok(())
}

pub fn sample(
    context: &Context,
    language: Language,
    length: usize,
    count: usize,
    seed: u64,
) -> Result<Outcome> {
    let dfa = context.minimal(&language.into_nfa()?)?;
    let mut samples = dfa.samples(length, seed, context.options.limits())?.peekable();
    let has_words = samples.peek().is_some();
    if !has_words {
        terminal::note(&format!("the language has no word of length {length}"));
    } else if dfa
        .alphabet()
        .iter()
        .any(|(_, symbol)| matches!(symbol, Symbol::Chars(set) if set.contains(char::MAX)))
    {
        terminal::note(
            "where a class ranges over all of Unicode, only its printable ASCII characters are drawn",
        );
    }
    Lines::write(context, |lines| samples.take(count).try_for_each(|word| lines.push_word(&word)))?;
    Ok(if has_words { Outcome::Yes } else { Outcome::No })
}
