//! Alphabets: dense ids for sets of characters and for named symbols.

mod split;
mod text;

use std::sync::Arc;

use split::split_apart;

use crate::label;
use crate::names::natural_order;
use crate::syntax::internal::TreeBuilder;
use crate::syntax::{CharSet, Node, Regex};
use crate::{Error, Letter, Symbol, SymbolId, Word};

/// An alphabet of at most this many letters is shown one letter at a time.
const SMALL: usize = 16;

/// The symbols of an automaton, in order: characters first, then names. Cloning one is cheap.
///
/// Symbols never overlap, so collecting sets that do splits them:
///
/// ```
/// use kleene_nfa::Alphabet;
///
/// let alphabet = Alphabet::of(&"[a-z]*x".parse()?);
/// let symbols: Vec<String> = alphabet.iter().map(|(_, symbol)| symbol.to_string()).collect();
/// assert_eq!(symbols, ["[a-wyz]", "x"]);
/// # Ok::<(), kleene_nfa::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Alphabet {
    symbols: Arc<[Symbol]>,
    /// Every range of every symbol, sorted.
    ranges: Arc<[(char, char, SymbolId)]>,
    first_named: usize,
}

impl Alphabet {
    /// The symbols that a regex mentions.
    pub fn of(regex: &Regex) -> Alphabet {
        let mut seen_ascii = [false; 128];
        let is_new = |node: &&Node| match **node {
            Node::Char(c) if c.is_ascii() => !std::mem::replace(&mut seen_ascii[c as usize], true),
            _ => true,
        };
        regex.nodes().map(|(_, node)| node).filter(is_new).filter_map(Symbol::of_leaf).collect()
    }

    /// Every character, as one symbol.
    pub fn unicode() -> Alphabet {
        [Symbol::Chars(CharSet::all())].into_iter().collect()
    }

    /// How many symbols there are. A set of characters is one symbol.
    pub fn len(&self) -> usize {
        self.symbols.len()
    }

    /// Whether there is no symbol.
    pub fn is_empty(&self) -> bool {
        self.symbols.is_empty()
    }

    /// The symbols, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (SymbolId, &Symbol)> {
        self.symbols.iter().enumerate().map(|(index, symbol)| (SymbolId::new(index), symbol))
    }

    /// The symbol with this id.
    ///
    /// # Panics
    /// If the id belongs to a larger alphabet.
    pub fn symbol(&self, id: SymbolId) -> &Symbol {
        &self.symbols[id.index()]
    }

    /// The symbol that holds this character.
    pub fn id_of_char(&self, c: char) -> Option<SymbolId> {
        let &(first, _, id) = self.ranges.get(self.ranges.partition_point(|&(_, last, _)| last < c))?;
        (first <= c).then_some(id)
    }

    /// The symbol that holds this letter.
    pub fn id_of(&self, letter: &Letter) -> Option<SymbolId> {
        let name = match letter {
            &Letter::Char(c) => return self.id_of_char(c),
            Letter::Named(name) => name,
        };
        let found = self.symbols[self.first_named..].binary_search_by(|symbol| match symbol {
            Symbol::Named(known) => natural_order(known, name),
            Symbol::Chars(_) => std::cmp::Ordering::Less,
        });
        found.ok().map(|index| SymbolId::new(self.first_named + index))
    }

    /// Whether any symbol is a name, so that spaces separate the symbols of a word.
    pub fn has_names(&self) -> bool {
        self.first_named < self.len()
    }

    /// The symbols of both alphabets, split where they overlap.
    #[must_use]
    pub fn merge(&self, other: &Alphabet) -> Alphabet {
        if self == other {
            self.clone()
        } else {
            self.symbols.iter().chain(other.symbols.iter()).cloned().collect()
        }
    }

    /// Splits a text into the letters of a word: at spaces if the alphabet has names, or else into characters.
    pub fn word(&self, text: &str) -> Word {
        if self.has_names() {
            Word::new(text.split_whitespace().map(Letter::from).collect(), true)
        } else {
            Word::new(text.chars().map(Letter::Char).collect(), false)
        }
    }

    /// A word that reads these symbols, with a printable character for each set.
    #[doc(hidden)]
    pub fn example(&self, symbols: impl IntoIterator<Item = SymbolId>) -> Word {
        let letters = symbols.into_iter().map(|id| match self.symbol(id) {
            Symbol::Chars(set) => Letter::Char(set.example().expect("no symbol is an empty set")),
            Symbol::Named(name) => Letter::Named(name.clone()),
        });
        Word::new(letters.collect(), self.has_names())
    }

    /// The regex with each `Σ` written as the union of this alphabet's symbols.
    pub fn spell_any_symbol(&self, regex: &Regex) -> Regex {
        let symbols = label::gather(self.symbols.iter());
        let mut tree = TreeBuilder::default();
        tree.copy_with(regex, regex.root(), |tree, id| {
            (*regex.node(id) == Node::AnySymbol).then(|| {
                let branches = symbols.iter().map(|symbol| tree.push(symbol.to_leaf())).collect();
                tree.union(branches)
            })
        });
        tree.finish(regex.notation())
    }

    /// The same letters, split wherever `other` tells them apart.
    pub(crate) fn refined_by(&self, other: &Alphabet) -> Alphabet {
        if self == other {
            return self.clone();
        }
        self.merge(other)
            .symbols
            .iter()
            .filter(|symbol| !self.overlapping(symbol).is_empty())
            .cloned()
            .collect()
    }

    /// The symbols that share a letter with this one, in order.
    pub(crate) fn overlapping(&self, symbol: &Symbol) -> Vec<SymbolId> {
        let set = match symbol {
            Symbol::Named(name) => return self.id_of(&Letter::Named(name.clone())).into_iter().collect(),
            Symbol::Chars(set) => set,
        };
        let mut ids = Vec::new();
        for range in set.ranges() {
            let from = self.ranges.partition_point(|&(_, last, _)| last < *range.start());
            ids.extend(
                self.ranges[from..].iter().take_while(|(first, ..)| first <= range.end()).map(|&(.., id)| id),
            );
        }
        ids.sort_unstable();
        ids.dedup();
        ids
    }

    /// Like [`overlapping`](Self::overlapping), but a single letter must be there. A class may miss.
    pub(crate) fn require(&self, symbol: &Symbol) -> Result<Vec<SymbolId>, Error> {
        let ids = self.overlapping(symbol);
        if ids.is_empty() && symbol.letter_count() == 1 {
            return Err(Error::OutsideAlphabet(symbol.to_string()));
        }
        Ok(ids)
    }

    /// Whether the alphabet has so few letters that tables show each.
    #[doc(hidden)]
    pub fn is_small(&self) -> bool {
        self.len() <= SMALL && self.symbols.iter().map(Symbol::letter_count).sum::<usize>() <= SMALL
    }

    /// The alphabet with one symbol for each letter.
    #[doc(hidden)]
    #[must_use]
    pub fn spelled_out(&self) -> Alphabet {
        self.symbols.iter().flat_map(Symbol::letters).map(Symbol::from).collect()
    }
}

impl FromIterator<Symbol> for Alphabet {
    fn from_iter<I: IntoIterator<Item = Symbol>>(symbols: I) -> Alphabet {
        let (mut sets, mut names) =
            (indexmap::IndexSet::<_, foldhash::fast::RandomState>::default(), Vec::new());
        for symbol in symbols {
            match symbol {
                Symbol::Chars(set) => _ = sets.insert(set),
                Symbol::Named(name) => match Letter::from(&*name) {
                    Letter::Char(c) => _ = sets.insert(c.into()),
                    Letter::Named(_) => names.extend((!name.is_empty()).then_some(name)),
                },
            }
        }
        names.sort_by(|a, b| natural_order(a, b));
        names.dedup();
        let classes = split_apart(&sets.into_iter().collect::<Vec<_>>());
        let mut ranges: Vec<_> = (classes.iter().enumerate())
            .flat_map(|(index, set)| {
                set.ranges().map(move |range| (*range.start(), *range.end(), SymbolId::new(index)))
            })
            .collect();
        ranges.sort_unstable();
        let first_named = classes.len();
        let symbols =
            classes.into_iter().map(Symbol::Chars).chain(names.into_iter().map(Symbol::Named)).collect();
        Alphabet { symbols, ranges: ranges.into(), first_named }
    }
}
