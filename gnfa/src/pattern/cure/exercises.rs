//! Words that exercise a pattern: its matches, several in a row, and near misses.

use indexmap::IndexSet;

use crate::syntax::internal::{Group, Part, Random, Verbatim};
use crate::syntax::{CharSet, Node};

/// A match is cut off at this length, so that a large count does no harm.
const LONGEST_MATCH: usize = 120;
/// A walk through the tree stops after this many parts, since rounds may read nothing.
const MOST_PARTS: usize = 2_000;

/// So many words, the same for the same seed.
pub(crate) fn exercises(pattern: &Verbatim, count: usize, seed: u64) -> Vec<Vec<char>> {
    let sets =
        pattern.parts.iter().filter_map(|part| if let Part::Leaf(leaf) = part { set_of(leaf) } else { None });
    // A letter that one part names is the likeliest to trouble the others.
    let letters: IndexSet<char> = sets.filter_map(|set| set.example()).chain("a1 !\n".chars()).collect();
    let mut maker = Maker { pattern, letters: letters.into_iter().collect(), random: Random(seed) };
    (0..count).map(|_| maker.word()).collect()
}

fn set_of(leaf: &Node) -> Option<CharSet> {
    match leaf {
        &Node::Char(c) => Some(c.into()),
        Node::Class(set) => Some(set.clone()),
        _ => None,
    }
}

struct Maker<'a> {
    pattern: &'a Verbatim,
    letters: Vec<char>,
    random: Random,
}

impl Maker<'_> {
    fn word(&mut self) -> Vec<char> {
        let mut word = Vec::new();
        for _ in 0..=self.random.below(3) {
            word.extend(self.a_match());
        }
        for _ in 0..self.random.below(3) {
            let place = self.random.below(word.len() + 1);
            let end = word.len().min(place + 1 + self.random.below(3));
            match self.random.below(3) {
                0 => word.insert(place, self.letters[self.random.below(self.letters.len())]),
                1 => _ = word.drain(place..end),
                _ => _ = word.splice(place..place, word[place..end].to_vec()),
            }
        }
        word
    }

    /// A word along some path through the pattern, whether or not its assertions hold.
    fn a_match(&mut self) -> Vec<char> {
        let (mut word, mut pending) = (Vec::new(), vec![self.pattern.root()]);
        for _ in 0..MOST_PARTS {
            let Some(id) = pending.pop().filter(|_| word.len() < LONGEST_MATCH) else { break };
            match &self.pattern.parts[id] {
                Part::Leaf(leaf) => word.extend(set_of(leaf).and_then(|set| self.member(&set))),
                Part::Choice(branches) => pending.push(branches[self.random.below(branches.len())]),
                &Part::Repeat { inner, min, max, .. } => {
                    let rounds = (min as usize + self.random.below(4)).min(max.unwrap_or(u32::MAX) as usize);
                    pending.extend(std::iter::repeat_n(inner, rounds.min(LONGEST_MATCH)));
                }
                Part::Group(Group::Look(_), _) if self.random.below(2) == 0 => {}
                other => pending.extend(other.children().iter().rev()),
            }
        }
        word
    }

    fn member(&mut self, set: &CharSet) -> Option<char> {
        let members = Vec::from_iter(self.letters.iter().copied().filter(|&c| set.contains(c)));
        members.get(self.random.below(members.len())).copied()
    }
}
