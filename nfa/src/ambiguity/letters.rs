//! One letter for each class of characters that some patterns cannot tell apart, the printable ones first.

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;

use super::{Budget, Spent};
use crate::syntax::internal::{Part, Verbatim, join_units, line_ends};
use crate::syntax::{Anchor, CharSet, Node};
use crate::{Alphabet, Letter, Symbol, Word};

pub(super) struct Letters {
    examples: Vec<Letter>,
    leaves: IndexSet<Node>,
    /// For each of the leaves, the letters that it reads.
    read_by: Vec<FixedBitSet>,
    are_units: bool,
}

impl Letters {
    /// The patterns must be in the same reading.
    pub fn of(patterns: &[&Verbatim], budget: &Budget) -> Result<Letters, Spent> {
        let mut leaves = IndexSet::new();
        let mut symbols = vec![CharSet::all(), '\n'.into(), line_ends(patterns[0].engine())];
        for part in patterns.iter().flat_map(|pattern| &pattern.parts) {
            match part {
                Part::Leaf(leaf) => _ = leaves.insert(leaf.clone()),
                Part::Anchor(Anchor::WordBoundary(set) | Anchor::NotWordBoundary(set)) => {
                    symbols.push(set.clone())
                }
                _ => {}
            }
        }
        let symbol = |leaf: &Node| match leaf {
            &Node::Char(c) => Some(Symbol::Chars(c.into())),
            Node::Class(set) => Some(Symbol::Chars(set.clone())),
            Node::Named(name) => Some(Symbol::Named(name.clone())),
            _ => None,
        };
        let alphabet: Alphabet =
            leaves.iter().filter_map(symbol).chain(symbols.into_iter().map(Symbol::Chars)).collect();
        budget.spend(alphabet.len().saturating_mul(leaves.len()))?;
        let mut examples = alphabet.word_of(alphabet.iter().map(|(id, _)| id)).letters().to_vec();
        examples.sort_by_key(|letter| match *letter {
            Letter::Char(c) => {
                (!c.is_ascii_lowercase(), !c.is_ascii_alphanumeric(), !c.is_ascii_graphic(), c.is_control())
            }
            Letter::Named(_) => (true, true, false, false),
        });
        let reads = |leaf: &Node, letter: &Letter| match (leaf, letter) {
            (Node::Char(own), Letter::Char(c)) => own == c,
            (Node::Class(set), &Letter::Char(c)) => set.contains(c),
            (Node::Named(own), Letter::Named(name)) => own == name,
            _ => *leaf == Node::AnySymbol,
        };
        let read_by = leaves
            .iter()
            .map(|leaf| (0..examples.len()).filter(|&letter| reads(leaf, &examples[letter])).collect())
            .collect();
        Ok(Letters { examples, leaves, read_by, are_units: patterns[0].reads_units() })
    }

    pub fn len(&self) -> usize {
        self.examples.len()
    }

    /// The number by which [`is_read`](Self::is_read) knows a leaf.
    pub fn class_of(&self, leaf: &Node) -> usize {
        self.leaves.get_index_of(leaf).expect("the leaf is from one of the patterns")
    }

    pub fn is_read(&self, letter: usize, class: usize) -> bool {
        self.read_by[class].contains(letter)
    }

    pub fn is_in(&self, letter: usize, set: &CharSet) -> bool {
        matches!(self.examples[letter], Letter::Char(c) if set.contains(c))
    }

    /// One character for each letter, as the matcher takes them.
    pub fn characters(&self, letters: &[usize]) -> Vec<char> {
        let character =
            |&letter: &usize| if let Letter::Char(c) = self.examples[letter] { Some(c) } else { None };
        letters.iter().filter_map(character).collect()
    }

    /// The word to show to a person.
    pub fn word(&self, letters: &[usize]) -> Word {
        if self.are_units {
            join_units(&String::from_iter(self.characters(letters))).chars().map(Letter::Char).collect()
        } else {
            letters.iter().map(|&letter| self.examples[letter].clone()).collect()
        }
    }
}
