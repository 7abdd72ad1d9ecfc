//! One breadth-first search for a witness, which never determinises.
//!
//! It prunes by antichains (De Wulf, Doyen, Henzinger and Raskin, 2006): if a state of the first automaton has
//! been seen beside a set of the second's, then beside any larger set it can show nothing new.

use std::collections::{HashSet, VecDeque};

use kleene_nfa::{Error, Limits, Nfa, SymbolId};

use super::Side;
use crate::Fast;
use crate::columns::Columns;
use crate::subset::arena::Arena;
use crate::subset::moves::{Keep, LARGE_SET, Moves, SortedMoves};

/// Pruning may be skipped, so an antichain stops growing where searching it would cost more than it saves.
const LONGEST_ANTICHAIN: usize = 512;

/// Where both sets of a word are large, searching an antichain for each state costs more than pruning saves.
const MOST_PRUNED_PAIRS: usize = 1 << 18;

/// This many tests in an antichain take as long as one step through a closure.
const TESTS_PER_STEP: usize = 8;

/// One word is split into at most this many pairs of single states.
const MOST_SINGLE_PAIRS: usize = 1 << 20;

/// Looking a pair up misses the cache, so it is worth this many steps through a closure.
const STEPS_PER_PAIR: usize = 8;

/// About what one pair of a state and a set takes.
const BYTES_PER_PAIR: usize = 64;

/// One word: the first automaton's states that it is the first to bring beside this set of the second's.
struct Node {
    firsts: Vec<u32>,
    set: u32,
    /// Its place in [`Search::trail`].
    word: usize,
}

type Stepper<'a> = SortedMoves<&'a Nfa, &'a Columns>;

/// Looks for a word of the first automaton that the second rejects, or for [`Side::Both`] accepts.
pub(super) struct Search<'a> {
    first: Stepper<'a>,
    second: Stepper<'a>,
    pub side: Side,
    ranks: &'a [(u8, u32)],
    sets: Arena<u32>,
    seen: HashSet<(u32, u32), Fast>,
    /// For each state of the first automaton, small sets that it has been seen beside, each with a mask of its members.
    antichains: Vec<Vec<(u64, u32)>>,
    verdicts: Verdicts,
    /// Each word, as a shorter word and a symbol, or `None` for the empty word.
    trail: Vec<Option<(usize, u32)>>,
    /// The words of the current length, in order.
    queue: VecDeque<Node>,
    work: u64,
}

impl<'a> Search<'a> {
    pub fn new(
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
            verdicts: Verdicts::default(),
            trail: Vec::new(),
            queue: VecDeque::new(),
            work: 0,
        };
        let (firsts, seconds) = (search.first.start(), search.second.start());
        search.visit(&firsts, &seconds, None);
        search
    }

    /// Whether no word is left to try.
    pub fn is_over(&self) -> bool {
        self.queue.is_empty()
    }

    pub fn witness(&self) -> Option<Vec<SymbolId>> {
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
    pub fn lengthen(&mut self, limits: Limits, search_count: usize) -> Result<(), Error> {
        for node in std::mem::take(&mut self.queue) {
            let (mut firsts, mut seconds) = (Vec::new(), Vec::new());
            self.first
                .successors(&node.firsts, &limits, |symbol, next| firsts.push((symbol, next.to_vec())))?;
            self.second.successors(self.sets.get(node.set as usize), &limits, |symbol, next| {
                seconds.push((symbol, next.to_vec()))
            })?;
            firsts.sort_by_key(|&(symbol, _)| self.ranks[symbol as usize]);
            for (symbol, firsts) in firsts {
                let found = seconds.binary_search_by_key(&symbol, |&(symbol, _)| symbol);
                let seconds = found.map_or(&[][..], |index| &seconds[index].1);
                self.visit(&firsts, seconds, Some((node.word, symbol)));
                limits.check_states(self.trail.len())?;
                limits
                    .check_memory(search_count * (self.sets.memory() + self.seen.len() * BYTES_PER_PAIR))?;
                limits.check_work(self.work + self.first.work + self.second.work)?;
            }
        }
        Ok(())
    }

    fn visit(&mut self, firsts: &[u32], seconds: &[u32], word: Option<(usize, u32)>) {
        let pairs = firsts.len().saturating_mul(seconds.len());
        // Any one state of the second automaton may accept, so pairs of single states are enough.
        let is_split = self.side == Side::Both && pairs <= MOST_SINGLE_PAIRS;
        let lookups = if is_split { pairs } else { firsts.len() };
        if lookups > LARGE_SET {
            self.work += (lookups * STEPS_PER_PAIR) as u64;
        }
        if is_split {
            seconds.chunks(1).for_each(|second| self.visit_set(firsts, second, word));
        } else {
            self.visit_set(firsts, seconds, word);
        }
    }

    fn visit_set(&mut self, firsts: &[u32], seconds: &[u32], word: Option<(usize, u32)>) {
        let mask = seconds.iter().fold(0u64, |mask, state| mask | 1 << (state % 64));
        let prunes =
            self.side != Side::Both && firsts.len().saturating_mul(seconds.len()) <= MOST_PRUNED_PAIRS;
        if prunes && firsts.len() + seconds.len() > LARGE_SET {
            let entries: usize = firsts.iter().map(|&first| self.antichains[first as usize].len()).sum();
            // Each entry's mask is tested, and each distinct set may be walked beside this one.
            let walked = entries.min(self.trail.len()).min(LONGEST_ANTICHAIN) * seconds.len();
            self.work += ((entries + walked) / TESTS_PER_STEP) as u64;
        }
        self.verdicts.forget();
        let mut is_covered = |&first: &u32| {
            let is_smaller = |&(known_mask, known): &(u64, u32)| {
                known_mask & !mask == 0
                    && self.verdicts.on(known, || is_subset(self.sets.get(known as usize), seconds))
            };
            prunes && seconds.len() > 1 && self.antichains[first as usize].iter().any(is_smaller)
        };
        let mut firsts: Vec<u32> = firsts.iter().copied().filter(|first| !is_covered(first)).collect();
        if firsts.is_empty() {
            return;
        }
        let set = self.sets.add(seconds);
        firsts.retain(|&first| self.seen.insert((first, set)));
        self.verdicts.forget();
        for &first in firsts.iter().filter(|_| prunes) {
            let antichain = &mut self.antichains[first as usize];
            if antichain.len() < LONGEST_ANTICHAIN || seconds.len() > 1 {
                antichain.retain(|&(known_mask, known)| {
                    mask & !known_mask != 0
                        || !self.verdicts.on(known, || is_subset(seconds, self.sets.get(known as usize)))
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

/// How known sets compare with the one being visited, since the same set stands in many antichains.
#[derive(Default)]
struct Verdicts {
    /// For each set, the round in which it was last compared, and the result.
    by_set: Vec<(u64, bool)>,
    round: u64,
}

impl Verdicts {
    fn forget(&mut self) {
        self.round += 1;
    }

    fn on(&mut self, set: u32, compare: impl FnOnce() -> bool) -> bool {
        let set = set as usize;
        if set >= self.by_set.len() {
            self.by_set.resize(set + 1, (0, false));
        }
        if self.by_set[set].0 != self.round {
            self.by_set[set] = (self.round, compare());
        }
        self.by_set[set].1
    }
}

fn is_subset(small: &[u32], large: &[u32]) -> bool {
    let mut large = large.iter();
    small.iter().all(|member| large.find(|candidate| *candidate >= member) == Some(member))
}
