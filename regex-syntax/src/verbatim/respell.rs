//! Writes a pattern again so that another engine takes it and reads it alike. What needs no change keeps its spelling.

use std::collections::HashMap;

use super::spelling::is_taken;
use super::{Greed, Group, Part, PartId, Verbatim};
use crate::compact::Compactor;
use crate::engine::line_ends;
use crate::parse::{Flags, verbatim};
use crate::print::opening;
use crate::{Anchor, CharSet, Engine, Limits, Look, Node, Notation, PrintError};

enum Task {
    Part(PartId),
    Text(String),
}

struct Speller<'a> {
    pattern: &'a Verbatim,
    target: Option<Engine>,
    classes: Compactor,
    /// The leaves so far, since a wide class takes long to spell.
    leaves: HashMap<(&'a str, &'a Node), String>,
}

impl Verbatim {
    /// Whether its own engine takes the text as it stands.
    pub fn is_native(&self) -> bool {
        match self.engine() {
            None => true,
            Some(Engine::Js) => self.flags.is_only_js,
            Some(Engine::Python) => {
                !self.has_signs_that_python_lacks
                    && !self.has_lookbehind_of_varying_length()
                    && (0..self.parts.len()).all(|id| self.is_python(id))
            }
        }
    }

    fn is_python(&self, id: PartId) -> bool {
        let spelling = self.spelling(id);
        match self.parts[id] {
            Part::Leaf(_) => is_taken(spelling, Some(Engine::Python)),
            Part::Anchor(_) => spelling != r"\z",
            Part::Group(Group::Capture(..), _) => !spelling.starts_with("(?<"),
            Part::Backreference(_) => !spelling.starts_with(r"\k") && !spelling.starts_with(r"\g"),
            _ => true,
        }
    }

    /// Whether it has a lookbehind that Python refuses.
    pub fn has_lookbehind_of_varying_length(&self) -> bool {
        let lengths = self.lengths();
        self.parts.iter().any(|part| match *part {
            Part::Group(Group::Look(Look::Behind | Look::NotBehind), body) => {
                lengths[body].1 != Some(lengths[body].0)
            }
            _ => false,
        })
    }

    /// A text that needs no flag, for this engine, or with `None` for all. Groups keep their numbers, and where an
    /// engine is named their names too.
    ///
    /// # Errors
    /// If the engine has no way to write a part.
    pub fn respelled(&self, target: Option<Engine>) -> Result<String, PrintError> {
        if target == Some(Engine::Python) && self.has_lookbehind_of_varying_length() {
            return Err(lacks("a lookbehind of varying length, for Python"));
        } else if target == Some(Engine::Python)
            && self.engine() == target
            && !self.flags.has_any()
            && self.is_native()
        {
            return Ok(self.text.clone());
        }
        let mut speller = Speller {
            pattern: self,
            target,
            classes: Compactor::for_classes_of(target),
            leaves: HashMap::new(),
        };
        let (mut text, mut tasks) = (String::new(), vec![Task::Part(self.root())]);
        while let Some(task) = tasks.pop() {
            match task {
                Task::Text(more) => text.push_str(&more),
                Task::Part(id) => tasks.extend(speller.pieces(id)?.into_iter().rev()),
            }
        }
        Ok(text)
    }
}

fn lacks(construct: &str) -> PrintError {
    PrintError::Inexpressible { notation: Notation::Perl, construct: construct.to_owned() }
}

impl<'a> Speller<'a> {
    fn pieces(&mut self, id: PartId) -> Result<Vec<Task>, PrintError> {
        let pattern = self.pattern;
        let text = |text: &str| Task::Text(text.to_owned());
        Ok(match &pattern.parts[id] {
            Part::Leaf(leaf) => vec![Task::Text(self.leaf(id, leaf))],
            Part::Anchor(anchor) => vec![Task::Text(self.anchor(id, anchor))],
            Part::Sequence(parts) => parts.iter().map(|&part| Task::Part(part)).collect(),
            Part::Choice(branches) => {
                branches.iter().flat_map(|&branch| [text("|"), Task::Part(branch)]).skip(1).collect()
            }
            // This is how the end of the text is written with no engine in mind.
            Part::Group(Group::Look(Look::NotAhead), body)
                if pattern.parts[*body] == Part::Leaf(Node::Class(CharSet::all())) =>
            {
                vec![Task::Text(self.anchor(id, &Anchor::End))]
            }
            Part::Group(group, inner) => {
                vec![Task::Text(self.opening(group)?), Task::Part(*inner), text(")")]
            }
            &Part::Repeat { inner, min, max, greed } => {
                let quantifier = Task::Text(self.quantifier([id, inner], (min, max), greed)?);
                match pattern.parts[inner] {
                    Part::Group(Group::Look(_), _) => {
                        vec![text("(?:"), Task::Part(inner), text(")"), quantifier]
                    }
                    _ => vec![Task::Part(inner), quantifier],
                }
            }
            // The brackets keep a digit that follows out of the number.
            Part::Backreference(number) => vec![Task::Text(format!(r"(?:\{number})"))],
        })
    }

    /// Whether a text, all alone, is this part for the target.
    fn means(&self, spelling: &str, part: &Part) -> bool {
        let alone = verbatim::parse(spelling, Flags::of(self.target), Limits::default());
        alone.is_ok_and(|alone| alone.parts == std::slice::from_ref(part))
    }

    fn leaf(&mut self, id: PartId, leaf: &'a Node) -> String {
        let spelling = self.pattern.spelling(id);
        if let Some(known) = self.leaves.get(&(spelling, leaf)) {
            return known.clone();
        }
        let anew = || match leaf {
            Node::Char('/') if self.target == Some(Engine::Js) => r"\/".to_owned(),
            &Node::Char(c) => self.classes.class(&c.into()),
            Node::Class(set) => self.classes.class(set),
            _ => self.classes.class(&CharSet::default()),
        };
        let text = if !is_taken(spelling, self.target) || !self.means(spelling, &self.pattern.parts[id]) {
            anew()
        } else if self.pattern.engine() != self.target {
            // The target's own shorthands may spell it better.
            std::cmp::min_by_key(spelling.to_owned(), anew(), String::len)
        } else {
            spelling.to_owned()
        };
        self.leaves.insert((spelling, leaf), text.clone());
        text
    }

    fn anchor(&self, id: PartId, anchor: &Anchor) -> String {
        let is_python = self.target == Some(Engine::Python);
        let in_a_line = || format!("[^{}]", self.classes.members(&line_ends(self.pattern.engine())));
        match anchor {
            Anchor::Start if is_python && self.pattern.spelling(id) == r"\A" => r"\A".to_owned(),
            Anchor::Start => "^".to_owned(),
            Anchor::End if is_python => r"\Z".to_owned(),
            Anchor::End if self.target.is_none() => r"(?![\s\S])".to_owned(),
            Anchor::End | Anchor::EndOfLastLine => "$".to_owned(),
            Anchor::LineStart => format!("(?<!{})", in_a_line()),
            Anchor::LineEnd => format!("(?!{})", in_a_line()),
            Anchor::WordBoundary(word) => self.boundary(word, true),
            Anchor::NotWordBoundary(word) => self.boundary(word, false),
        }
    }

    fn boundary(&self, word: &CharSet, is_wanted: bool) -> String {
        let sign = if is_wanted { r"\b" } else { r"\B" };
        if Flags::of(self.target).shorthand('w').as_ref() == Ok(word) {
            sign.to_owned()
        } else if self.target == Some(Engine::Python) {
            format!("(?a:{sign})")
        } else {
            let word = Compactor::with_unicode_properties().class(word);
            let (after_word, after_other) = if is_wanted { ('!', '=') } else { ('=', '!') };
            format!("(?:(?<={word})(?{after_word}{word})|(?<!{word})(?{after_other}{word}))")
        }
    }

    fn opening(&self, group: &Group) -> Result<String, PrintError> {
        Ok(match (group, self.target) {
            (Group::Plain, _) => "(?:".to_owned(),
            (Group::Capture(_, Some(name)), Some(Engine::Python)) => format!("(?P<{name}>"),
            (Group::Capture(_, Some(name)), Some(Engine::Js)) => format!("(?<{name}>"),
            (Group::Capture(..), _) => "(".to_owned(),
            (&Group::Look(look), _) => opening(look).to_owned(),
            (Group::Atomic, Some(Engine::Python)) => "(?>".to_owned(),
            (Group::Atomic, _) => return Err(lacks("an atomic group, for JavaScript")),
        })
    }

    fn quantifier(
        &self,
        [id, inner]: [PartId; 2],
        counts: (u32, Option<u32>),
        greed: Greed,
    ) -> Result<String, PrintError> {
        let has_braces = self.pattern.spelling(id)[self.pattern.spelling(inner).len()..].contains('}');
        let counts = match counts {
            (0, None) if !has_braces => "*".to_owned(),
            (1, None) if !has_braces => "+".to_owned(),
            (0, Some(1)) if !has_braces => "?".to_owned(),
            (min, None) => format!("{{{min},}}"),
            (min, Some(max)) if min == max => format!("{{{min}}}"),
            (min, Some(max)) => format!("{{{min},{max}}}"),
        };
        match greed {
            Greed::Greedy => Ok(counts),
            Greed::Lazy => Ok(counts + "?"),
            Greed::Possessive if self.target == Some(Engine::Python) => Ok(counts + "+"),
            Greed::Possessive => Err(lacks("a possessive quantifier, for JavaScript")),
        }
    }
}
