//! Which notation a text is in. It is decided here, once, by the first of the [`RULES`] that holds.

mod evidence;
mod notes;
mod others;
mod rules;
mod stand_ins;
#[cfg(test)]
mod tests;

use evidence::{Evidence, Way};
pub(super) use notes::{on_a_set_that_is_none, on_slashes};
pub use others::for_other_reading;
pub(super) use others::line_in_another_reading;
use rules::{RULES, Rule};

use super::Parser;
use super::fault::{Fault, Place};
use crate::{Note, Regex};

/// The regex, with a note wherever the writer could well have meant another.
pub(super) fn read(text: &str, parser: &Parser) -> Result<(Regex, Option<Note>), Fault> {
    let evidence = Evidence::new(text, parser);
    let rule = first_rule(&evidence);
    if let Some((index, letters)) = &parser.other_reading {
        let chosen = evidence.read(rule.way).ok().map(|reading| &reading.regex);
        let Some(regex) = others::all(text, parser, letters, chosen).into_iter().nth(*index) else {
            return Err(Place::first_of(text).fault("the regex has no further reading"));
        };
        return Ok((regex, None));
    }
    let note = (rule.note)(&evidence);
    Ok((evidence.into_regex(rule.way)?, note))
}

fn first_rule(evidence: &Evidence) -> &'static Rule {
    RULES.iter().find(|rule| (rule.test)(evidence)).expect("one of the last two rules holds")
}
