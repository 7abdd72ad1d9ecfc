//! Which notation a text is in. It is decided here, once, by the first of the [`RULES`] that holds.

mod evidence;
mod notes;
mod rules;
mod stand_ins;
#[cfg(test)]
mod tests;

use evidence::{Evidence, Way};
pub(super) use notes::on_slashes;
use rules::{RULES, Rule};

use super::Parser;
use super::fault::Fault;
use crate::{Note, Regex};

/// The regex, with a note wherever the writer could well have meant another.
pub(super) fn read(text: &str, parser: &Parser) -> Result<(Regex, Option<Note>), Fault> {
    let evidence = Evidence::new(text, parser);
    let rule = first_rule(&evidence);
    let note = (rule.note)(&evidence);
    Ok((evidence.into_regex(rule.way)?, note))
}

fn first_rule(evidence: &Evidence) -> &'static Rule {
    RULES.iter().find(|rule| (rule.test)(evidence)).expect("one of the last two rules holds")
}
