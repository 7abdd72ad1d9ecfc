//! Sets of characters, as sorted ranges.

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

use crate::print::symbol::{is_visible, textbook_set};

/// A set of Unicode characters. Cloning one is cheap.
///
/// ```
/// use kleene_regex_syntax::CharSet;
///
/// let consonants = CharSet::from('a'..='z').difference(&"aeiou".chars().collect());
/// assert_eq!(consonants.len(), 21);
/// assert_eq!(consonants.to_string(), "[bcdfghj-np-tv-z]");
/// ```
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CharSet {
    /// Sorted, and never touching one another. A range may leap over the surrogates.
    ranges: Arc<[(char, char)]>,
}

fn after(c: char) -> Option<char> {
    (c..=char::MAX).nth(1)
}

fn before(c: char) -> Option<char> {
    ('\0'..=c).nth_back(1)
}

/// The range is empty if it holds only surrogates.
pub(crate) fn code_point_range(first: u32, last: u32) -> RangeInclusive<char> {
    char::from_u32(first).unwrap_or('\u{E000}')..=char::from_u32(last).unwrap_or('\u{D7FF}')
}

impl CharSet {
    /// Every character.
    pub fn all() -> Self {
        CharSet::from('\0'..=char::MAX)
    }

    /// The ranges of the set, in order, with gaps between them.
    pub fn ranges(&self) -> impl ExactSizeIterator<Item = RangeInclusive<char>> + '_ {
        self.ranges.iter().map(|&(first, last)| first..=last)
    }

    /// The characters of the set, in order.
    pub fn iter(&self) -> impl Iterator<Item = char> + '_ {
        self.ranges().flatten()
    }

    /// How many characters the set has.
    pub fn len(&self) -> usize {
        self.ranges().map(Iterator::count).sum()
    }

    /// Whether the set has no character.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// The set's character, if it has exactly one.
    pub fn single(&self) -> Option<char> {
        match *self.ranges {
            [(first, last)] if first == last => Some(first),
            _ => None,
        }
    }

    /// The character at this place in the set's order.
    pub fn nth(&self, mut index: usize) -> Option<char> {
        for mut range in self.ranges() {
            match index.checked_sub(range.clone().count()) {
                Some(rest) => index = rest,
                None => return range.nth(index),
            }
        }
        None
    }

    /// A member to show to a person: a letter or digit if there is one, or else something visible.
    pub fn example(&self) -> Option<char> {
        let within = |wanted: RangeInclusive<char>| {
            let index = self.ranges.partition_point(|&(_, last)| last < *wanted.start());
            let candidate = self.ranges.get(index)?.0.max(*wanted.start());
            wanted.contains(&candidate).then_some(candidate)
        };
        ['a'..='z', '0'..='9', 'A'..='Z', '!'..='~', ' '..=' ']
            .into_iter()
            .find_map(within)
            .or_else(|| self.iter().take(512).find(|&c| is_visible(c)))
            .or_else(|| self.iter().next())
    }

    /// Whether the set has this character.
    pub fn contains(&self, c: char) -> bool {
        let index = self.ranges.partition_point(|&(_, last)| last < c);
        self.ranges.get(index).is_some_and(|&(first, _)| first <= c)
    }

    /// Whether `other` has every character of this set.
    pub fn is_subset(&self, other: &CharSet) -> bool {
        self.ranges.iter().all(|&(first, last)| {
            let index = other.ranges.partition_point(|&(_, end)| end < first);
            other.ranges.get(index).is_some_and(|&(start, end)| start <= first && last <= end)
        })
    }

    /// The characters in either set.
    #[must_use]
    pub fn union(&self, other: &CharSet) -> CharSet {
        if other.is_empty() { self.clone() } else { self.ranges().chain(other.ranges()).collect() }
    }

    /// The characters in both sets.
    #[must_use]
    pub fn intersection(&self, other: &CharSet) -> CharSet {
        self.difference(&other.complement())
    }

    /// The characters in this set and not in `other`.
    #[must_use]
    pub fn difference(&self, other: &CharSet) -> CharSet {
        self.complement().union(other).complement()
    }

    /// Every character that is not in the set.
    #[must_use]
    pub fn complement(&self) -> CharSet {
        let mut gaps = Vec::with_capacity(self.ranges.len() + 1);
        let mut gap_start = Some('\0');
        for &(first, last) in self.ranges.iter() {
            gaps.extend(gap_start.zip(before(first)));
            gap_start = after(last);
        }
        gaps.extend(gap_start.map(|start| (start, char::MAX)));
        CharSet { ranges: gaps.into() }
    }

    /// The ASCII meaning of `\d`, `\w` or `\s`.
    pub(crate) fn shorthand(letter: char) -> CharSet {
        match letter {
            'd' => CharSet::from('0'..='9'),
            'w' => ['0'..='9', 'A'..='Z', '_'..='_', 'a'..='z'].into_iter().collect(),
            _ => ['\t'..='\r', ' '..=' '].into_iter().collect(),
        }
    }
}

impl From<char> for CharSet {
    fn from(c: char) -> Self {
        CharSet { ranges: Arc::new([(c, c)]) }
    }
}

impl From<RangeInclusive<char>> for CharSet {
    fn from(range: RangeInclusive<char>) -> Self {
        std::iter::once(range).collect()
    }
}

impl FromIterator<char> for CharSet {
    fn from_iter<I: IntoIterator<Item = char>>(chars: I) -> Self {
        chars.into_iter().map(|c| c..=c).collect()
    }
}

impl FromIterator<RangeInclusive<char>> for CharSet {
    fn from_iter<I: IntoIterator<Item = RangeInclusive<char>>>(ranges: I) -> Self {
        let mut ranges: Vec<(char, char)> =
            ranges.into_iter().filter(|range| !range.is_empty()).map(RangeInclusive::into_inner).collect();
        ranges.sort();
        ranges.dedup_by(|next, kept| {
            let touches = after(kept.1).is_none_or(|gap| next.0 <= gap);
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        CharSet { ranges: ranges.into() }
    }
}

/// Writes the set as a regex in textbook notation: `a`, `[a-f]`, `\d` or `[^,]`.
impl fmt::Display for CharSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&textbook_set(self))
    }
}

impl fmt::Debug for CharSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "CharSet({self})")
    }
}
