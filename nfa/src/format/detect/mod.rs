//! Which format a text is in.
//!
//! This is the one place that guesses it. The rules stand in order in `table.rs`, and the first that fits
//! decides. The reader of that format is then exact: it reads its own grammar, or says that the text is not its own.

mod entry;
mod recognition;
mod sample;
mod signs;
mod table;

pub(super) use recognition::Reason;
pub use recognition::Recognition;
pub use table::Format;

use sample::Sample;

/// A rule for telling what a text is.
#[derive(Debug)]
pub(super) struct Recognizer {
    pub name: &'static str,
    /// Completes "the text is taken for this, because …".
    pub why: &'static str,
    looks_at: LooksAt,
    test: fn(&Sample) -> bool,
    /// A text that this rule decides.
    pub example: &'static str,
    /// A text that comes close, and that this rule must leave alone.
    #[cfg_attr(not(test), expect(dead_code, reason = "a test runs it"))]
    counterexample: &'static str,
}

impl Recognizer {
    /// A format that announces itself is hardly mistaken.
    pub fn may_be_wrong(&self) -> bool {
        self.looks_at == LooksAt::Lines
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum LooksAt {
    /// The first words, by which a format announces itself. That outweighs whatever follows them.
    Opening,
    /// The shape of the lines, which is weaker: notes that hold an automaton have such lines too.
    Lines,
}

/// What a rule takes a text for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Format(Format),
    /// Markdown or LaTeX, with automata somewhere inside.
    Document,
}

/// Every rule in the order of trying: openings, then documents, then the shapes of lines.
pub(super) fn rules() -> impl Iterator<Item = (Kind, &'static Recognizer)> {
    let document = (Kind::Document, &table::DOCUMENT);
    rules_about(LooksAt::Opening).chain([document]).chain(rules_about(LooksAt::Lines))
}

fn rules_about(looks_at: LooksAt) -> impl Iterator<Item = (Kind, &'static Recognizer)> {
    table::IN_ORDER
        .iter()
        .filter_map(|&format| Some((Kind::Format(format), format.entry().recognizer.as_ref()?)))
        .filter(move |(_, recognizer)| recognizer.looks_at == looks_at)
}

/// The first rule that fits a text.
pub(super) fn first_rule(text: &str) -> Option<(Kind, &'static Recognizer)> {
    let sample = Sample::of(text);
    rules().find(|(_, recognizer)| (recognizer.test)(&sample))
}

/// The format of a piece of a document, which is not searched for pieces in its turn.
pub(super) fn format_of_piece(text: &str) -> Option<Format> {
    let sample = Sample::of(text);
    rules().find_map(|(kind, recognizer)| match kind {
        Kind::Format(format) if (recognizer.test)(&sample) => Some(format),
        _ => None,
    })
}

/// Whether a text's first words tell its format.
pub(super) fn announces_itself(text: &str) -> bool {
    let sample = Sample::of(text);
    rules_about(LooksAt::Opening).any(|(_, recognizer)| (recognizer.test)(&sample))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::Reader;

    fn deciding_rule(text: &str) -> Option<&'static str> {
        Reader::new().recognize("", text.as_bytes()).unwrap().rule()
    }

    #[test]
    fn each_rule_decides_its_example_and_the_example_can_be_read() {
        for (_, recognizer) in rules() {
            assert_eq!(deciding_rule(recognizer.example), Some(recognizer.name));
            if let Err(error) = Reader::new().read(recognizer.example.as_bytes()) {
                panic!("the example of {}: {error}", recognizer.name);
            }
        }
    }

    #[test]
    fn each_rule_leaves_its_counterexample_alone() {
        for (_, recognizer) in rules() {
            assert_ne!(deciding_rule(recognizer.counterexample), Some(recognizer.name));
        }
    }

    #[test]
    fn no_two_rules_share_a_name() {
        let names = std::collections::HashSet::<&str>::from_iter(rules().map(|(_, rule)| rule.name));
        assert_eq!(names.len(), rules().count());
    }

    #[test]
    fn the_list_of_formats_starts_as_it_was_released() {
        let released =
            "fa re json table tsv csv jff mata att dot svg tikz mermaid stats grammar tuple symbols";
        assert!(
            Vec::from_iter(Format::ALL.iter().map(|format| format.name())).join(" ").starts_with(released)
        );
    }
}
