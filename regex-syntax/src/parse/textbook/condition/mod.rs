//! Text → a set with a condition. The language is exact: whatever is not one of its forms is an error that shows the nearest.
//!
//! Each parser takes the text that is left, and skips the spaces before its own part.

mod find;
mod formula;
mod head;
mod number;
mod spelled;
mod strays;
mod tokens;

use std::cell::Cell;

pub(in crate::parse) use find::{find, length_of_set};
pub(in crate::parse) use formula::is_one_symbol;
use nom::Parser;
pub(in crate::parse) use spelled::first_doubtful_letter;
pub(in crate::parse) use strays::first_stray;
pub(crate) use strays::is_suspect_beside_a_set;

use super::{Dialect, Seen};
use crate::condition::{Condition, Formula, Head, Set, nearest_form};
use crate::parse::fault::{Fault, Lexed, Place};
use crate::regex::TreeBuilder;
use crate::{CharSet, Limits, Node, Notation, Regex};

/// Every walk over a condition recurses, so none may nest deeper than this.
const DEEPEST: usize = 40;

/// A set's regexes may hold sets in turn, but each such level is compiled several times.
const DEEPEST_SET: usize = 3;

/// Its parts are compiled one by one, so a long condition would be slow however simple they are.
const LONGEST: usize = 10_000;

/// What a formula is about.
#[derive(Clone, Copy)]
enum Subject<'a> {
    Word(char),
    Exponents(&'a [char]),
}

#[derive(Clone, Copy)]
struct Reader<'a> {
    dialect: Dialect<'a>,
    limits: Limits,
    subject: Subject<'a>,
    depth: usize,
    /// The text from the start of the test that is being read.
    clause: &'a str,
    seen: &'a Cell<Seen>,
}

/// Reads a text that is one set, from its opening brace to its closing one.
pub(super) fn parse(text: &str, dialect: Dialect, limits: Limits) -> Result<(Condition, Seen), Fault> {
    let opening = Place::first_of(text);
    if text.len() > LONGEST {
        return Err(opening.fault("this condition is too long: the most is 10,000 bytes"));
    } else if dialect.depth_of_sets >= DEEPEST_SET {
        return Err(opening.fault("sets with conditions may be nested only 3 deep"));
    }
    let dialect = Dialect { depth_of_sets: dialect.depth_of_sets + 1, ..dialect };
    let text = &tokens::without_layout(text);
    let inside = &text.trim_start()[1..];
    let seen = &Cell::default();
    let reader = Reader { dialect, limits, subject: Subject::Word('w'), depth: 0, clause: inside, seen };

    let (rest, head) = reader.head(inside)?;
    let exponents = head::exponents(&head);
    let subject =
        if exponents.is_empty() { Subject::Word(head.name()) } else { Subject::Exponents(&exponents) };
    let (rest, formula) = Reader { subject, ..reader }.formula(rest)?;
    match rest.trim() {
        "}" => {
            let set = Set { head, formula };
            match stray_letter(&set, dialect.letters) {
                Some(message) => Err(Place::between(text, "").fault(message)),
                None => {
                    let beyond = seen.get().letter_beyond_the_domain.or(letter_beyond_the_domain(&set));
                    Ok((Condition::new(set), Seen { letter_beyond_the_domain: beyond, ..seen.get() }))
                }
            }
        }
        "" => Err(opening.fault("this brace is never closed")),
        _ => Err(Reader { subject, clause: rest, ..reader }
            .expected("`and`, `or`, `implies` or the closing brace", rest)
            .into()),
    }
}

/// Why a letter of the condition is surely a slip, if one is. `letters` are those of the alphabet that was given.
fn stray_letter(Set { head, formula }: &Set, letters: &CharSet) -> Option<String> {
    let Head::Word(name, within) = head else { return None };
    let in_the_condition = Set { head: Head::Word(*name, None), formula: formula.clone() }.mentioned();
    let in_the_head = |leaf: &Node| within.iter().flat_map(Regex::nodes).any(|(_, node)| node == leaf);

    let mut names = vec![*name];
    formula.visit(&mut |part| {
        names.extend(if let Formula::Quantified(inner) = part { Some(inner.name) } else { None })
    });
    let is_taken_for_a_letter = |&name: &char| {
        in_the_condition.contains(&Node::Char(name))
            && !letters.contains(name)
            && !in_the_head(&Node::Char(name))
    };
    if let Some(name) = names.into_iter().find(is_taken_for_a_letter) {
        return Some(format!(
            "`{name}` names a word of this condition, and in a regex it would be a letter; if it is one, give the alphabet"
        ));
    }

    // `{0,1}*` gives the alphabet.
    let within = within.as_ref()?;
    let &Node::Repeat { inner, .. } = within.node(within.root()) else { return None };
    let is_a_symbol = |node: &Node| matches!(node, Node::Char(_) | Node::Named(_));
    if !matches!(within.node(inner), Node::Union(symbols) if symbols.iter().all(|&id| is_a_symbol(within.node(id))))
    {
        return None;
    }
    let stray = in_the_condition.into_iter().find(|leaf| is_a_symbol(leaf) && !in_the_head(leaf))?;
    let mut tree = TreeBuilder::default();
    tree.push(stray);
    Some(format!(
        "the condition has the symbol {}, and the words of {within} do not",
        tree.finish(Notation::Textbook)
    ))
}

/// A letter of the condition that the regex before the bar cannot match. That may be meant, but the regex is more likely misread.
fn letter_beyond_the_domain(Set { head, formula }: &Set) -> Option<char> {
    let Head::Word(name, Some(within)) = head else { return None };
    let may_match = |letter: char| {
        within.nodes().any(|(_, node)| match node {
            &Node::Char(own) => own == letter,
            Node::Class(set) => set.contains(letter),
            _ => matches!(node, Node::AnySymbol | Node::Complement(_) | Node::Condition(_)),
        })
    };
    let in_the_condition = Set { head: Head::Word(*name, None), formula: formula.clone() }.mentioned();
    in_the_condition.into_iter().find_map(|leaf| match leaf {
        Node::Char(letter) if !may_match(letter) => Some(letter),
        _ => None,
    })
}

impl<'a> Reader<'a> {
    /// An error that points at the next word.
    fn expected(&self, what: &str, rest: &str) -> nom::Err<Fault> {
        let clause = self.clause.trim_start();
        let end = [" and ", " or ", ", ", "}"]
            .iter()
            .filter_map(|word| clause.find(word))
            .min()
            .unwrap_or(clause.len());
        let form = match self.subject {
            Subject::Word(name) => nearest_form(&clause[..end], name, false),
            Subject::Exponents(names) => nearest_form(&clause[..end], names[0], true),
        };
        let message = format!("a condition needs {what} here; the nearest form is `{form}`");
        nom::Err::Failure(tokens::next_word(rest).fault(message))
    }

    /// One of these words or signs must come next.
    fn require<'t>(&self, spellings: &'static [&'static str], input: &'t str) -> Lexed<'t, ()> {
        tokens::any_of(spellings)
            .parse(input)
            .map_err(|_| self.expected(&format!("`{}`", spellings[0]), input))
    }

    /// A reader for what is nested in the part that starts here.
    fn deeper(&self, input: &str) -> Result<Reader<'a>, nom::Err<Fault>> {
        if self.depth == DEEPEST {
            return Err(nom::Err::Failure(
                tokens::next_word(input).fault("a condition may be nested only 40 deep"),
            ));
        }
        Ok(Reader { depth: self.depth + 1, ..*self })
    }

    /// The word's own name must come next.
    fn word_name<'t>(&self, input: &'t str) -> Lexed<'t, ()> {
        match (self.subject, tokens::variable(input)) {
            (Subject::Word(name), Ok((rest, found))) if found == name => Ok((rest, ())),
            (Subject::Word(name), _) => {
                Err(self.expected(&format!("`{name}`, the word that this part is about,"), input))
            }
            (Subject::Exponents(_), _) => {
                Err(self.expected("to speak of the exponents, and not of a word,", input))
            }
        }
    }

    /// A regex with no space outside its brackets.
    fn regex<'t>(&self, input: &'t str) -> Lexed<'t, Regex> {
        let input = input.trim_start();
        self.regex_of(input, tokens::length_of_regex(input))
    }

    /// The regex in the first bytes of the text.
    fn regex_of<'t>(&self, input: &'t str, length: usize) -> Lexed<'t, Regex> {
        let (own, rest) = input.split_at(length);
        if own.trim().is_empty() {
            return Err(self.expected("a word or a regex", input));
        }
        let reading = super::parse(own, self.dialect, self.limits)
            .map_err(|fault| nom::Err::Failure(fault.before(rest)))?;
        let mut inner = reading.seen;
        inner.doubtful_plus |= inner.plus_as_union && (inner.plus_as_repetition || !own.contains(['(', '{']));
        inner.doubtful_dot |= inner.dot_as_concatenation;
        self.seen.update(|seen| seen.with_doubts_of(inner));
        Ok((rest, reading.regex))
    }
}
