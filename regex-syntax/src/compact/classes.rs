//! The shortest way to write a set of characters, with shorthands and with the author's own properties.

use super::Compactor;
use crate::engine::line_ends;
use crate::parse::Flags;
use crate::print::symbol::{class, push_class_char, push_perl_char};
use crate::{CharSet, Engine, Node, Notation, Regex};

/// What the Unicode meanings of `\d` and `\w` are made of.
const UNICODE_PARTS: [&str; 3] = [r"\p{L}", r"\p{N}", r"\p{Nd}"];
const MOST_PROPERTIES: usize = 32;

impl Compactor {
    /// A compactor that is only asked for [classes](Self::class), and writes them with this engine's shorthands.
    pub(crate) fn for_classes_of(engine: Option<Engine>) -> Compactor {
        Compactor { engine, ..Compactor::default() }
    }

    /// Likewise, for no engine, and with names for the Unicode meanings of `\d` and `\w`.
    pub(crate) fn with_unicode_properties() -> Compactor {
        let mut compactor = Compactor::default();
        UNICODE_PARTS.into_iter().for_each(|name| compactor.learn_property(name));
        compactor
    }

    pub(super) fn learn_properties(&mut self, regex: &Regex, text: &str) {
        let starts = text
            .match_indices('\\')
            .map(|(at, _)| &text[at..])
            .filter(|rest| rest[1..].starts_with(['p', 'P']));
        let own = starts.filter_map(|rest| {
            if rest[2..].starts_with('{') { rest.get(..=rest.find('}')?) } else { rest.get(..3) }
        });
        let is_wide =
            regex.nodes().any(|(_, node)| matches!(node, Node::Class(set) if set.ranges().len() > 50));
        for name in
            indexmap::IndexSet::<&str>::from_iter(own.chain(UNICODE_PARTS.into_iter().filter(|_| is_wide)))
                .into_iter()
                .take(MOST_PROPERTIES)
        {
            self.learn_property(name);
        }
    }

    fn learn_property(&mut self, name: &str) {
        if let Ok(alone) = Regex::parse(name, Notation::Perl)
            && let Node::Class(set) = alone.node(alone.root())
        {
            self.properties.push((set.clone(), name.to_owned()));
        }
    }

    /// The inside of a class with these members.
    pub(crate) fn members(&self, set: &CharSet) -> String {
        members(set, &self.names())
    }

    pub(crate) fn class(&self, set: &CharSet) -> String {
        let others = set.complement();
        if let Some(only) = set.single() {
            let mut text = String::new();
            push_perl_char(&mut text, only);
            return text;
        } else if others == line_ends(self.engine) {
            return ".".to_owned();
        } else if set.is_empty() || others.is_empty() {
            return class(set, true);
        }
        let names = self.names();
        let alone = names.iter().find(|(named, _)| named == set).map(|(_, name)| name.clone());
        let listed = if set.contains(char::MAX) {
            format!("[^{}]", members(&others, &names))
        } else {
            format!("[{}]", members(set, &names))
        };
        alone
            .into_iter()
            .chain(self.classes.get(set).cloned())
            .chain([listed])
            .min_by_key(|text| text.chars().count())
            .expect("there is one")
    }

    fn names(&self) -> Vec<(CharSet, String)> {
        let meaning = |letter| Some((letter, Flags::of(self.engine).shorthand(letter).ok()?));
        let shorthands = ['w', 'd', 's'].into_iter().filter_map(meaning).flat_map(|(letter, set)| {
            [(set.complement(), format!(r"\{}", letter.to_ascii_uppercase())), (set, format!(r"\{letter}"))]
        });
        self.properties.iter().cloned().chain(shorthands).collect()
    }
}

/// The inside of a class: each name that shortens it, and then ranges for the rest.
fn members(set: &CharSet, names: &[(CharSet, String)]) -> String {
    let (mut used, mut rest) = (String::new(), set.clone());
    for (named, name) in names.iter().filter(|(named, _)| named.is_subset(set)) {
        let smaller = rest.difference(named);
        if name.len() + ranges(&smaller, set).chars().count() < ranges(&rest, set).chars().count() {
            (used, rest) = (used + name, smaller);
        }
    }
    let text = used + &ranges(&rest, set);
    if text.starts_with('^') { format!(r"\{text}") } else { text }
}

/// Ranges that cover `needed`, and stay within `allowed`.
fn ranges(needed: &CharSet, allowed: &CharSet) -> String {
    let (mut text, mut has_hyphen) = (String::new(), false);
    let push =
        |text: &mut String, c: char| if c == '^' { text.push(c) } else { push_class_char(text, c, true) };
    let mut left = needed.ranges().peekable();
    for whole in allowed.ranges() {
        let parts = Vec::from_iter(std::iter::from_fn(|| left.next_if(|part| part.end() <= whole.end())));
        let Some((first, last)) =
            parts.first().zip(parts.last()).map(|(first, last)| (*first.start(), *last.end()))
        else {
            continue;
        };
        let few = Vec::from_iter(parts.into_iter().flatten().take(4));
        if few.len() < 4 {
            has_hyphen |= few.contains(&'-');
            few.into_iter().filter(|&c| c != '-').for_each(|c| push(&mut text, c));
        } else {
            push(&mut text, first);
            text.push('-');
            push(&mut text, last);
        }
    }
    // A hyphen at the end needs no backslash.
    text.extend(has_hyphen.then_some('-'));
    text
}
