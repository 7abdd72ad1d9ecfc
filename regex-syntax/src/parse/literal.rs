//! JavaScript's `/…/flags`.

use super::fault::{Fault, Place};
use super::flags::Flags;
use crate::Engine;

/// A text in the shape of a JavaScript literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Literal<'a> {
    /// What stands between the slashes.
    pub body: &'a str,
    /// The letters after them.
    pub flags: &'a str,
}

impl<'a> Literal<'a> {
    /// `None` unless the first slash that is neither escaped nor in a class has only flags after it, each once.
    /// So `/usr/bin/` is no literal.
    pub fn of(text: &'a str) -> Option<Literal<'a>> {
        Literal::at_the_start(text).filter(|(_, rest)| rest.is_empty()).map(|(literal, _)| literal)
    }

    /// The literal in a line that was copied out of a program, such as `const SPACE = /\s+/g; // any`. It comes with
    /// whether only punctuation and a comment stand round it, so that the line can hardly be a pattern itself.
    pub(super) fn in_a_line(line: &'a str) -> Option<(Literal<'a>, bool)> {
        let (before, from_the_slash) = line.split_at(line.find('/')?);
        let (literal, after) = Literal::at_the_start(from_the_slash)?;
        let is_first = before.trim().is_empty();
        let starts_a_value = is_first
            || ["= ", ": ", ".replace(", ".match(", ".split("].iter().any(|sign| before.ends_with(sign));
        let ends_a_value = after.is_empty()
            || [" ", "\t", ",", ";", ")", ".test(", ".exec("].iter().any(|sign| after.starts_with(sign));
        let rest = after.trim_start_matches([' ', '\t', ',', ';']);
        let is_alone = is_first && (rest.is_empty() || rest.starts_with("//") || rest.starts_with("/*"));
        (starts_a_value && ends_a_value).then_some((literal, is_alone))
    }

    /// A literal, and the text after it.
    pub fn at_the_start(text: &'a str) -> Option<(Literal<'a>, &'a str)> {
        let inside = text.strip_prefix('/')?;
        let (mut chars, mut is_in_a_class) = (inside.char_indices(), false);
        let end = loop {
            match chars.next()? {
                (_, '\\') => _ = chars.next(),
                (_, '[') => is_in_a_class = true,
                (_, ']') => is_in_a_class = false,
                (at, '/') if !is_in_a_class => break at,
                _ => {}
            }
        };
        let (body, after) = (&inside[..end], &inside[end + 1..]);
        let (flags, rest) = after.split_at(after.find(|c: char| !c.is_alphanumeric()).unwrap_or(after.len()));
        let is_a_flag = |c: char| "dgimsuvy".contains(c) && flags.matches(c).count() == 1;
        (!body.is_empty() && flags.chars().all(is_a_flag)).then_some((Literal { body, flags }, rest))
    }

    /// The flags to read the body with: its own, and those that were given apart from it.
    pub(super) fn read_flags(self, given: Flags) -> Result<Flags, Fault> {
        let mut flags = Flags { engine: Some(Engine::Js), is_only_js: true, verbose: false, ..given };
        for letter in self.flags.chars() {
            flags.set(if letter == 'v' { 'u' } else { letter }, true);
        }
        match self.operation_on_sets() {
            Some(rest) => Err(Place::first_of(rest)
                .refusal("under the flag `v` this is an operation on sets, which is not read")),
            None => Ok(flags),
        }
    }

    /// The rest of the body, from the first thing that makes the flag `v` differ from `u`.
    fn operation_on_sets(self) -> Option<&'a str> {
        let (mut chars, mut is_in_a_class) = (self.body.char_indices(), false);
        while self.flags.contains('v') {
            let (at, c) = chars.next()?;
            let rest = &self.body[at..];
            match c {
                _ if is_in_a_class && ["[", "&&", "--", r"\q"].iter().any(|sign| rest.starts_with(sign)) => {
                    return Some(rest);
                }
                '\\' => _ = chars.next(),
                '[' | ']' => is_in_a_class = c == '[',
                _ => {}
            }
        }
        None
    }
}
