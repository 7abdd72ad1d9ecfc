//! Seeded random regexes and automata.

use crate::syntax::internal::Random;
use crate::{Alphabet, Nfa, NfaBuilder, StateId, SymbolId};

/// A source of random inputs. The same seed gives the same ones.
#[derive(Debug)]
pub struct Dice(Random);

impl Dice {
    /// Dice with this seed.
    pub fn new(seed: u64) -> Dice {
        Dice(Random(seed))
    }

    /// A number below the bound.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0.below(bound)
    }

    /// One of the items.
    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    /// A word of this length over these letters.
    pub fn word(&mut self, letters: &str, length: usize) -> String {
        let letters: Vec<char> = letters.chars().collect();
        (0..length).map(|_| self.pick(&letters)).collect()
    }

    /// A regex over these letters with this many symbols, in the notation that textbook and Perl share.
    pub fn regex(&mut self, letters: &str, width: usize) -> String {
        let bare = if width == 1 {
            self.word(letters, 1)
        } else {
            let left = 1 + self.below(width - 1);
            let (first, second) = (self.regex(letters, left), self.regex(letters, width - left));
            if self.below(5) < 2 { format!("({first}|{second})") } else { format!("({first}{second})") }
        };
        if self.below(4) == 0 { bare + "*" } else { bare }
    }

    /// A pattern over `a`, `B`, space and line feed, with nested lookaround, anchors and flags, that Python accepts.
    pub fn pattern(&mut self, depth: usize) -> String {
        const ANCHORS: [&str; 6] = ["^", "$", r"\b", r"\B", r"\A", r"\Z"];
        if depth == 0 {
            return if self.below(4) == 0 { self.pick(&ANCHORS).to_owned() } else { self.one_character() };
        }
        let inner = self.pattern(depth - 1);
        match self.below(12) {
            0..4 => inner + &self.pattern(depth - 1),
            4..6 => format!("(?:{inner}|{})", self.pattern(depth - 1)),
            6..8 => format!("(?:{inner}){}", self.pick(&["*", "+", "?", "{2}", "{1,2}", "*?", "{,2}"])),
            8 => format!("(?{}:{inner})", self.pick(&["i", "s", "m", "ms", "-i"])),
            9 => format!("(?{}{inner}){}", self.pick(&["=", "!"]), self.pattern(depth - 1)),
            // Python's lookbehind has a fixed length, but may hold any assertion.
            10 => format!(
                "{inner}(?<{}{}(?{}{}))",
                self.pick(&["=", "!"]),
                self.one_character(),
                self.pick(&["=", "!"]),
                self.pattern(depth - 1)
            ),
            _ => format!(
                "{inner}(?<{}{}{}){}",
                self.pick(&["=", "!"]),
                self.one_character(),
                self.one_character(),
                self.pick(&["", ".*"])
            ),
        }
    }

    /// A pattern over `a`, `b` and `c` that is rich in groups and loops. If `is_python`, some of them are atomic.
    pub fn loops(&mut self, depth: usize, is_python: bool) -> String {
        if depth == 0 {
            let leaves = [
                "a", "a", "b", "c", "[ab]", "[^a]", ".", "a+", "b*", "[ab]+", ".*", "a+?", ".*?", "a?", "",
                "$", "^",
            ];
            return self.pick(&leaves).to_owned();
        }
        let inner = self.loops(depth - 1, is_python);
        match self.below(12) {
            0..4 => inner + &self.loops(depth - 1, is_python),
            4 | 5 => format!("({}{inner}|{})", self.pick(&["", "?:"]), self.loops(depth - 1, is_python)),
            6..9 => format!(
                "({}{inner}){}",
                self.pick(&["", "?:"]),
                self.pick(&["*", "+", "?", "*?", "{2}", "{0,2}"])
            ),
            9 if is_python => {
                format!("(?{}{inner}){}", self.pick(&[">", ">", ":"]), self.pick(&["", "*", "*+", "++"]))
            }
            10 => format!("(?{}{inner}){}", self.pick(&["=", "!"]), self.loops(depth - 1, is_python)),
            _ => format!("{}({inner})", self.pick(&["", "", "(?<=a)", "(?<!a)", "(?<!ab)"])),
        }
    }

    fn one_character(&mut self) -> String {
        self.pick(&["a", "a", "b", "B", " ", r"\n", ".", r"\w", r"\W", r"\s", "[^a]", "[aB]"]).to_owned()
    }

    /// An NFA with about this many arcs, of which one in `epsilon_in` reads ε.
    pub fn nfa(&mut self, alphabet: &Alphabet, states: usize, arcs: usize, epsilon_in: usize) -> Nfa {
        let mut builder = self.states(alphabet, states);
        for index in 0..arcs {
            let symbol = (self.below(epsilon_in) != 0).then(|| SymbolId::new(self.below(alphabet.len())));
            // The first arcs form a tree from the start, so that every state can be reached.
            let (from, to) = if index + 1 < states {
                (self.below(index + 1), index + 1)
            } else {
                (self.below(states), self.below(states))
            };
            builder.add_arc(StateId::new(from), symbol, StateId::new(to));
        }
        builder.build()
    }

    /// A DFA in which one arc in `missing_in` is missing.
    pub fn dfa(&mut self, alphabet: &Alphabet, states: usize, missing_in: usize) -> Nfa {
        let mut builder = self.states(alphabet, states);
        for (from, symbol) in
            (0..states).flat_map(|from| alphabet.iter().map(move |(symbol, _)| (from, symbol)))
        {
            if self.below(missing_in) != 0 {
                builder.add_transition(StateId::new(from), symbol, StateId::new(self.below(states)));
            }
        }
        builder.build()
    }

    fn states(&mut self, alphabet: &Alphabet, count: usize) -> NfaBuilder {
        let mut builder = NfaBuilder::new(alphabet.clone());
        for index in 0..count {
            let state = builder.add_state();
            if self.below(3) == 0 || index + 1 == count {
                builder.add_accepting(state);
            }
        }
        builder.add_start(StateId::new(0));
        builder
    }
}
