//! Checks of a verdict by the plain backtracker, which shares nothing with the analysis.

use crate::ambiguity::{Backtracking, Growth, Use};
use crate::internal::backtrack;
use crate::syntax::internal::{Verbatim, split_into_units};

/// The matcher gives up after this many steps.
const MOST_STEPS: u64 = 30_000_000;

/// The steps on a word, up to thirty million.
pub fn backtracking_steps(pattern: &Verbatim, word: &str, usage: Use) -> u64 {
    let letters = |c: char| if pattern.reads_units() { split_into_units(c) } else { vec![c] };
    backtrack(pattern, &Vec::from_iter(word.chars().flat_map(letters)), usage, MOST_STEPS).steps
}

/// Whether the steps on a verdict's slow words grow as it says, each time that the pumps double.
pub fn is_confirmed(pattern: &Verbatim, verdict: &Backtracking, usage: Use) -> bool {
    let Some((growth, words)) = verdict.growth.zip(verdict.slow_words.as_ref()) else { return false };
    let mut counts = Vec::new();
    for pumps in (0..10).map(|doublings| 3 << doublings) {
        let word = format!("{}{}{}", words.prefix, words.pump.to_string().repeat(pumps), words.suffix);
        counts.push(backtracking_steps(pattern, &word, usage) as f64);
        let degree = match *counts {
            [.., few, more, most] => ((most - more) / (more - few).max(1.0)).log2(),
            _ => 0.0,
        };
        match growth {
            _ if counts[counts.len() - 1] >= MOST_STEPS as f64 => {
                return growth > Growth::Polynomial(2) && pumps <= 192;
            }
            Growth::Polynomial(claimed) if pumps >= 48 && (degree - f64::from(claimed)).abs() < 0.4 => {
                return true;
            }
            Growth::Exponential if degree > 8.0 => return true,
            _ => {}
        }
    }
    false
}

/// A word of a short prefix, a pump and a short suffix over these letters, on which the steps grow faster than its length.
pub fn slow_word(pattern: &Verbatim, letters: &str, usage: Use) -> Option<String> {
    let short = super::all_words(letters, 1);
    for pump in super::all_words(letters, 2) {
        for (prefix, suffix) in
            short.iter().flat_map(|prefix| short.iter().map(move |suffix| (prefix, suffix)))
        {
            let word = |pumps: usize| format!("{prefix}{}{suffix}", pump.repeat(pumps));
            let [few, more, most] =
                [12, 24, 48].map(|pumps| backtracking_steps(pattern, &word(pumps), usage) as i64);
            if most >= MOST_STEPS as i64 || 2 * (most - more) > 5 * (more - few) + 20 {
                return Some(word(12));
            }
        }
    }
    None
}

/// A pattern in the first of its readings for this engine, or with `None` in the one with ASCII classes.
#[track_caller]
pub fn verbatim(text: &str, engine: Option<crate::syntax::Engine>) -> Verbatim {
    use crate::syntax::{Notation, Parser, internal::readings};
    let parser = engine.into_iter().fold(Parser::new().notation(Notation::Perl), Parser::engine);
    let all = readings(text, &parser, true).unwrap_or_else(|error| panic!("{text}: {error}"));
    all.into_iter().find(|reading| reading.engine() == engine).expect("the engine has a reading")
}
