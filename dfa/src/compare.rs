//! Equivalence, inclusion and disjointness, each with a shortest word as the proof of a no.
//!
//! The searches go breadth first, stop at the first witness, and never determinise. Inclusion prunes by
//! antichains (De Wulf, Doyen, Henzinger and Raskin, 2006): if a left state has been seen beside a set of
//! right states, then beside any larger set it can show nothing new.

use std::collections::{HashSet, VecDeque};

use kleene_nfa::{Alphabet, Error, Letter, Limits, Nfa, SymbolId, Word};

use crate::Fast;
use crate::columns::Columns;
use crate::product::over_one_alphabet;
use crate::subset::arena::Arena;
use crate::subset::moves::{Keep, Moves, SortedMoves};

/// Pruning may be skipped, so an antichain stops growing where searching it would cost more than it saves.
const LONGEST_ANTICHAIN: usize = 512;

/// About what one pair of a state and a set takes.
const BYTES_PER_PAIR: usize = 64;

/// Which of two automata accept a witness.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// Only the first.
    Left,
    /// Only the second.
    Right,
    /// Both.
    Both,
}

crate::syntax::name_options!(Side, "side", {
    Left: "left",
    Right: "right",
    Both: "both",
});

/// A shortest word that proves a no.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Witness {
    /// The word.
    pub word: Word,
    /// Who accepts it.
    pub accepted_by: Side,
}

/// The answer to a question about two languages.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub enum Answer {
    /// It holds.
    Yes,
    /// It does not, as this word shows.
    No(Witness),
}

impl Answer {
    /// Whether the answer is yes.
    pub fn holds(&self) -> bool {
        *self == Answer::Yes
    }

    /// The proof of a no.
    pub fn witness(self) -> Option<Witness> {
        match self {
            Answer::Yes => None,
            Answer::No(witness) => Some(witness),
        }
    }
}

/// Compares two automata, which may differ in alphabet.
///
/// ```
/// use kleene_dfa::Comparer;
/// use kleene_dfa::nfa::Nfa;
///
/// let (small, large) = (Nfa::thompson(&"a*b".parse()?)?, Nfa::thompson(&"(a|b)*b".parse()?)?);
/// assert!(Comparer::new().subset(&small, &large)?.holds());
///
/// let witness = Comparer::new().subset(&large, &small)?.witness();
/// assert_eq!(witness.map(|witness| witness.word.to_string()).as_deref(), Some("bb"));
/// # Ok::<(), kleene_dfa::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Comparer {
    limits: Limits,
}

impl Comparer {
    /// A comparer with the default limits.
    pub fn new() -> Self {
        Comparer::default()
    }

    /// Sets the limits.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Comparer { limits }
    }

    /// Whether the two accept the same words.
    pub fn equivalent(&self, left: &Nfa, right: &Nfa) -> Result<Answer, Error> {
        self.search(left, right, &[Side::Left, Side::Right])
    }

    /// Whether `right` accepts every word that `left` does.
    pub fn subset(&self, left: &Nfa, right: &Nfa) -> Result<Answer, Error> {
        self.search(left, right, &[Side::Left])
    }

    /// Whether no word is accepted by both.
    pub fn disjoint(&self, left: &Nfa, right: &Nfa) -> Result<Answer, Error> {
        self.search(left, right, &[Side::Both])
    }

    /// The searches take turns, a length at a time, so that a long one cannot hide the other's short witness.
    fn search(&self, left: &Nfa, right: &Nfa, sides: &[Side]) -> Result<Answer, Error> {
        let [left, right] = over_one_alphabet(left, right, self.limits)?;
        let (alphabet, columns) = (left.alphabet(), Columns::separate(left.alphabet().len()));
        let ranks = printable_first(alphabet);
        let search = |&side: &Side| {
            let (first, second) = if side == Side::Right { (&right, &left) } else { (&left, &right) };
            Search::new(first, second, side, &columns, &ranks)
        };
        let mut searches: Vec<Search> = sides.iter().map(search).collect();
        while searches.iter().any(|search| !search.queue.is_empty()) {
            let found = searches.iter().filter_map(|search| Some((search.witness()?, search.side)));
            if let Some((symbols, accepted_by)) = found
                .min_by_key(|(symbols, _)| symbols.iter().map(|id| ranks[id.index()]).collect::<Vec<_>>())
            {
                return Ok(Answer::No(Witness { word: alphabet.example(symbols), accepted_by }));
            }
            for search in &mut searches {
                search.lengthen(self.limits, sides.len())?;
            }
        }
        Ok(Answer::Yes)
    }
}

/// A rank for each symbol: alphabetical, but with the symbols that nobody can see last.
fn printable_first(alphabet: &Alphabet) -> Vec<(u8, u32)> {
    let rank = |(id, _): (SymbolId, _)| match *alphabet.example([id]).letters() {
        [Letter::Char(c)] if c.is_ascii_graphic() => (u8::from(!c.is_alphanumeric()), c.into()),
        [Letter::Char(c)] => (2 + u8::from(c.is_control()), c.into()),
        _ => (1, 128 + id.index() as u32),
    };
    alphabet.iter().map(rank).collect()
}

/// One word: the first automaton's states that it is the first to bring beside this set of the second's.
struct Node {
    firsts: Vec<u32>,
    set: u32,
    /// Its place in [`Search::trail`].
    word: usize,
}

type Stepper<'a> = SortedMoves<&'a Nfa, &'a Columns>;

/// Looks for a word of the first automaton that the second rejects, or for [`Side::Both`] accepts.
struct Search<'a> {
    first: Stepper<'a>,
    second: Stepper<'a>,
    side: Side,
    ranks: &'a [(u8, u32)],
    sets: Arena<u32>,
    seen: HashSet<(u32, u32), Fast>,
    /// For each state of the first automaton, small sets that it has been seen beside, each with a mask of its members.
    antichains: Vec<Vec<(u64, u32)>>,
    /// Each word, as a shorter word and a symbol, or `None` for the empty word.
    trail: Vec<Option<(usize, u32)>>,
    /// The words of the current length, in order.
    queue: VecDeque<Node>,
}

impl<'a> Search<'a> {
    fn new(
        first: &'a Nfa,
        second: &'a Nfa,
        side: Side,
        columns: &'a Columns,
        ranks: &'a [(u8, u32)],
    ) -> Self {
        let mut search = Search {
            first: SortedMoves::new(first, columns, Keep::Important),
            second: SortedMoves::new(second, columns, Keep::Important),
            side,
            ranks,
            sets: Arena::new(None),
            seen: HashSet::default(),
            antichains: vec![Vec::new(); first.state_count()],
            trail: Vec::new(),
            queue: VecDeque::new(),
        };
        let (firsts, seconds) = (search.first.start(), search.second.start());
        search.visit(&firsts, &seconds, None);
        search
    }

    fn witness(&self) -> Option<Vec<SymbolId>> {
        let proves = |node: &&Node| {
            self.first.accepts(&node.firsts)
                && self.second.accepts(self.sets.get(node.set as usize)) == (self.side == Side::Both)
        };
        let mut word = self.queue.iter().find(proves)?.word;
        let mut symbols = Vec::new();
        while let Some((shorter, symbol)) = self.trail[word] {
            symbols.push(SymbolId::new(symbol as usize));
            word = shorter;
        }
        symbols.reverse();
        Some(symbols)
    }

    /// Replaces each word in the queue by those that are one symbol longer.
    fn lengthen(&mut self, limits: Limits, search_count: usize) -> Result<(), Error> {
        for node in std::mem::take(&mut self.queue) {
            let (mut firsts, mut seconds) = (Vec::new(), Vec::new());
            self.first.successors(&node.firsts, |symbol, next| firsts.push((symbol, next.to_vec())));
            self.second.successors(self.sets.get(node.set as usize), |symbol, next| {
                seconds.push((symbol, next.to_vec()))
            });
            firsts.sort_by_key(|&(symbol, _)| self.ranks[symbol as usize]);
            for (symbol, firsts) in firsts {
                let found = seconds.binary_search_by_key(&symbol, |&(symbol, _)| symbol);
                let seconds = found.map_or(&[][..], |index| &seconds[index].1);
                if self.side == Side::Both {
                    limits.check_memory((self.seen.len() + firsts.len() * seconds.len()) * BYTES_PER_PAIR)?;
                }
                self.visit(&firsts, seconds, Some((node.word, symbol)));
            }
            limits.check_states(self.trail.len())?;
            limits.check_memory(search_count * (self.sets.memory() + self.seen.len() * BYTES_PER_PAIR))?;
        }
        Ok(())
    }

    fn visit(&mut self, firsts: &[u32], seconds: &[u32], word: Option<(usize, u32)>) {
        if self.side == Side::Both {
            // Any one state of the second automaton may accept, so pairs of single states are enough.
            return seconds.chunks(1).for_each(|second| self.visit_set(firsts, second, word));
        }
        self.visit_set(firsts, seconds, word);
    }

    fn visit_set(&mut self, firsts: &[u32], seconds: &[u32], word: Option<(usize, u32)>) {
        let mask = seconds.iter().fold(0u64, |mask, state| mask | 1 << (state % 64));
        let is_covered = |&first: &u32| {
            let is_smaller = |&(known_mask, known): &(u64, u32)| {
                known_mask & !mask == 0 && is_subset(self.sets.get(known as usize), seconds)
            };
            seconds.len() > 1 && self.antichains[first as usize].iter().any(is_smaller)
        };
        let mut firsts: Vec<u32> = firsts.iter().copied().filter(|first| !is_covered(first)).collect();
        if firsts.is_empty() {
            return;
        }
        let set = self.sets.add(seconds);
        firsts.retain(|&first| self.seen.insert((first, set)));
        for &first in firsts.iter().filter(|_| self.side != Side::Both) {
            let antichain = &mut self.antichains[first as usize];
            if antichain.len() < LONGEST_ANTICHAIN || seconds.len() > 1 {
                antichain.retain(|&(known_mask, known)| {
                    mask & !known_mask != 0 || !is_subset(seconds, self.sets.get(known as usize))
                });
            }
            antichain.extend((antichain.len() < LONGEST_ANTICHAIN).then_some((mask, set)));
        }
        if !firsts.is_empty() {
            self.trail.push(word);
            self.queue.push_back(Node { firsts, set, word: self.trail.len() - 1 });
        }
    }
}

fn is_subset(small: &[u32], large: &[u32]) -> bool {
    let mut large = large.iter();
    small.iter().all(|member| large.find(|candidate| *candidate >= member) == Some(member))
}

/// The NFA with one state that accepts every word over an alphabet.
pub(crate) fn everything(alphabet: &Alphabet) -> Nfa {
    let mut builder = kleene_nfa::NfaBuilder::new(alphabet.clone());
    let only = builder.add_state();
    builder.add_start(only);
    builder.add_accepting(only);
    alphabet.iter().for_each(|(symbol, _)| builder.add_transition(only, Some(symbol), only));
    builder.build()
}
