//! Homomorphisms: each symbol stands for a word. Regular languages are closed under them, and under their inverses.

use std::fmt;
use std::str::FromStr;

use indexmap::IndexMap;

use crate::automaton::epsilon::Closure;
use crate::syntax::internal::{is_epsilon, split_outside_quotes};
use crate::syntax::{Node, Notation, Note, Regex};
use crate::{Alphabet, Error, Letter, Limits, Nfa, Symbol};

/// A word for each of some letters, read from a text such as `0=ab,1=ε`. A named symbol in a word needs its quotes.
///
/// ```
/// use kleene_nfa::{Homomorphism, Limits, Nfa};
///
/// let h: Homomorphism = "0=ab,1=ε".parse()?;
/// assert!(Nfa::thompson(&"0*1".parse()?)?.map(&h, Limits::default())?.accepts("abab"));
/// assert!(Nfa::thompson(&"ab".parse()?)?.inverse_map(&h, Limits::default())?.accepts("1101"));
/// # Ok::<(), kleene_nfa::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Homomorphism {
    pub(super) images: IndexMap<Letter, Vec<Letter>>,
}

/// The letters of a regex that is one word.
fn letters_of(text: &str) -> Result<Vec<Letter>, Error> {
    if text.is_empty() || is_epsilon(text) {
        return Ok(Vec::new());
    }
    let regex = Regex::parse(text, Notation::Textbook)?;
    let letter = |(_, node): (_, &Node)| match node {
        &Node::Char(c) => Some(Ok(Letter::Char(c))),
        Node::Named(name) => Some(Ok(Letter::Named(name.clone()))),
        Node::Concat(_) | Node::Epsilon => None,
        _ => Some(Err(Error::Invalid(format!(
            "{text} is not one word; a sign that is a letter needs a backslash"
        )))),
    };
    regex.nodes().filter_map(letter).collect()
}

impl FromStr for Homomorphism {
    type Err = Error;

    fn from_str(text: &str) -> Result<Homomorphism, Error> {
        let mut images = IndexMap::new();
        for rule in split_outside_quotes(text, ',') {
            let invalid = || {
                Error::Invalid(format!(
                    "`{rule}` is no rule of a homomorphism, which is written like 0=ab,1=ε"
                ))
            };
            let [from, to] = split_outside_quotes(rule, '=')[..] else { return Err(invalid()) };
            // `0=>a` is an arrow, and `0=\>a` has the letter.
            if to.starts_with('>') && to.trim().len() > 1 {
                return Err(invalid());
            }
            let letter = match &letters_of(from.trim())?[..] {
                [] => return Err(invalid()),
                // Books write `h(0) = ab`.
                [_, _, ..] if from.trim_end().ends_with(')') => return Err(invalid()),
                [only] => only.clone(),
                _ => Letter::from(from.trim()),
            };
            if images.insert(letter.clone(), letters_of(to.trim())?).is_some() {
                return Err(Error::Invalid(format!("the homomorphism has two rules for {letter}")));
            }
        }
        Ok(Homomorphism { images })
    }
}

impl fmt::Display for Homomorphism {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rule = |(letter, image): (&Letter, &Vec<Letter>)| {
            let backslash = if image.first() == Some(&Letter::Char('>')) { r"\" } else { "" };
            format!("{}={backslash}{}", as_regex(std::slice::from_ref(letter)), as_regex(image))
        };
        f.pad(&Vec::from_iter(self.images.iter().map(rule)).join(","))
    }
}

pub(super) fn as_regex(letters: &[Letter]) -> Regex {
    Regex::concat(letters.iter().map(|letter| match letter {
        Letter::Char(c) => Regex::class(*c),
        Letter::Named(name) => Regex::symbol(name).expect("a letter's name is usable"),
    }))
}

impl Homomorphism {
    /// The letters that have an image.
    pub fn domain(&self) -> Alphabet {
        self.images.keys().cloned().map(Symbol::from).collect()
    }

    /// The letters of the images.
    pub fn range(&self) -> Alphabet {
        self.images.values().flatten().cloned().map(Symbol::from).collect()
    }

    /// A remark if an image is the letter `e`, which some books write for the empty word.
    pub fn doubt(&self) -> Option<Note> {
        let (letter, _) = self.images.iter().find(|(_, image)| image[..] == [Letter::Char('e')])?;
        Some(Note::new(format!("the image of {letter} is the letter e; the empty word is ε")))
    }

    /// The NFA with each letter of the homomorphism as a symbol of its own.
    pub(super) fn readable(&self, nfa: &Nfa, limits: Limits) -> Result<Nfa, Error> {
        nfa.with_alphabet(&nfa.alphabet().refined_by(&self.domain()), limits)
    }

    pub(super) fn image_of(&self, symbol: &Symbol) -> Result<&[Letter], Error> {
        let image = symbol.letters().next().and_then(|letter| self.images.get(&letter));
        let missing = || {
            Error::Invalid(format!(
                "the homomorphism has no rule for {symbol}; to keep a symbol, write a rule like a=a"
            ))
        };
        image.map(Vec::as_slice).ok_or_else(missing)
    }
}

impl Nfa {
    /// An NFA for the images of this one's words. Each arc becomes a path that reads the image of its symbol.
    ///
    /// # Errors
    /// [`Error::Invalid`] if an arc's symbol has no image, or [`Error::Limit`].
    pub fn map(&self, homomorphism: &Homomorphism, limits: Limits) -> Result<Nfa, Error> {
        let (nfa, range) = (homomorphism.readable(self, limits)?, homomorphism.range());
        let mut builder = nfa.without_arcs(range.clone());
        for (from, symbol, to) in nfa.arcs() {
            let image =
                symbol.map_or(Ok(&[][..]), |symbol| homomorphism.image_of(nfa.alphabet().symbol(symbol)))?;
            let mut at = from;
            for letter in &image[..image.len().saturating_sub(1)] {
                let next = builder.add_state();
                builder.add_arc(at, range.id_of(letter), next);
                at = next;
            }
            builder.add_arc(at, image.last().and_then(|letter| range.id_of(letter)), to);
            builder.check(limits)?;
        }
        builder.names = nfa.names.extended(nfa.state_count(), builder.state_count(), "t");
        Ok(builder.build())
    }

    /// An NFA for the words whose images this one accepts. It has the same states, and is a DFA if this one is.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the alphabet has named symbols and lacks a letter of an image, or [`Error::Limit`].
    pub fn inverse_map(&self, homomorphism: &Homomorphism, limits: Limits) -> Result<Nfa, Error> {
        let stranger =
            homomorphism.images.values().flatten().find(|letter| self.alphabet.id_of(letter).is_none());
        if let Some(letter) = stranger.filter(|_| self.alphabet.has_names()) {
            return Err(Error::Invalid(format!(
                "the symbol {letter} is not in the alphabet; a named symbol needs quotes, as in a=\"coin\""
            )));
        }
        let domain = homomorphism.domain();
        let (mut builder, mut closure, mut work) = (self.without_arcs(domain.clone()), Closure::new(self), 0);
        for from in self.states() {
            self.targets(from, None).for_each(|to| builder.add_epsilon(from, to));
            for (letter, image) in &homomorphism.images {
                let mut reached = vec![from];
                for letter in image {
                    let sources = closure.sorted(self, reached).to_vec();
                    work += sources.len() as u64;
                    let symbol = self.alphabet.id_of(letter);
                    reached = sources
                        .into_iter()
                        .filter(|_| symbol.is_some())
                        .flat_map(|state| self.targets(state, symbol))
                        .collect();
                }
                reached.into_iter().for_each(|to| builder.add_arc(from, domain.id_of(letter), to));
            }
            limits.check_work(work)?;
            builder.check(limits)?;
        }
        Ok(builder.build())
    }
}
