//! How many words there are of each length: the number of paths to each state, a step at a time.

use std::collections::HashMap;
use std::fmt;

use kleene_nfa::{Error, Limits};
use num_bigint::BigUint;

use crate::{Dfa, Fast};

/// An exact number of words, of any size. It displays in decimal.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Count(pub(crate) BigUint);

impl Count {
    /// The number, if it fits.
    pub fn to_u128(&self) -> Option<u128> {
        u128::try_from(&self.0).ok()
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The number of words of length 0, 1, 2, …, which ends only after an error. Made by [`Dfa::counts`].
#[derive(Clone, Debug)]
pub struct Counts {
    dfa: Dfa,
    letters: Vec<u64>,
    /// How many words of the next length lead to each state that any does.
    paths: HashMap<u32, BigUint, Fast>,
    limits: Limits,
    has_failed: bool,
}

impl Dfa {
    /// Counts the words of each length. A class counts as many times as it has characters.
    pub fn counts(&self, limits: Limits) -> Counts {
        let dfa = self.clone().tidy();
        let letters_in = |column| {
            dfa.columns.symbols(column).iter().map(|&id| dfa.alphabet.symbol(id).letter_count() as u64).sum()
        };
        let letters = (0..dfa.columns.len() as u32).map(letters_in).collect();
        Counts {
            letters,
            paths: dfa.start.iter().map(|_| (0, 1u32.into())).collect(),
            dfa,
            limits,
            has_failed: false,
        }
    }
}

impl Iterator for Counts {
    type Item = Result<Count, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let bytes: usize = self.paths.values().map(|paths| paths.bits() as usize / 8 + 64).sum();
        if self.has_failed {
            return None;
        } else if let Err(error) = self.limits.check_memory(3 * bytes) {
            self.has_failed = true;
            return Some(Err(error.into()));
        }
        let mut accepted = BigUint::default();
        for (state, paths) in std::mem::take(&mut self.paths) {
            for (column, target) in self.dfa.table.row(state as usize) {
                *self.paths.entry(target).or_default() += &paths * self.letters[column as usize];
            }
            if self.dfa.accepting.contains(state as usize) {
                accepted += paths;
            }
        }
        Some(Ok(Count(accepted)))
    }
}
