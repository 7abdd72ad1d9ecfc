//! The place in a pattern's text where parts compete, and the edits that rewrites are made of.

use std::ops::Range;

use indexmap::IndexSet;

use crate::syntax::internal::{Greed, Group, Part, PartId, Verbatim};

/// Rewrites look at no more of the slow parts' letters than this, since they try them in pairs.
const MOST_LETTERS: usize = 5;

pub(super) struct Site<'a> {
    pub pattern: &'a Verbatim,
    /// Whether every engine that reads the pattern has atomic groups.
    pub may_be_atomic: bool,
    /// Other patterns for the same words, the shortest first.
    pub same_words: &'a [String],
    competing: &'a [Range<usize>],
    parents: Vec<Option<PartId>>,
}

/// A repetition.
pub(super) struct Loop {
    pub id: PartId,
    pub inner: PartId,
    pub min: u32,
    pub greed: Greed,
}

impl<'a> Site<'a> {
    pub fn new(
        pattern: &'a Verbatim,
        competing: &'a [Range<usize>],
        may_be_atomic: bool,
        same_words: &'a [String],
    ) -> Self {
        Site { pattern, may_be_atomic, same_words, competing, parents: pattern.parents() }
    }

    /// The parts that are in those that compete, or hold them, the outer and the later first.
    pub fn near(&self) -> impl Iterator<Item = PartId> + '_ {
        let touches = |span: &Range<usize>| {
            self.competing.iter().any(|other| other.start < span.end && span.start < other.end)
        };
        (0..self.pattern.parts.len()).rev().filter(move |&id| touches(&self.pattern.spans[id]))
    }

    /// The repetitions that are near, and can have two rounds or more.
    pub fn loops(&self) -> impl Iterator<Item = Loop> + '_ {
        self.near().filter_map(|id| match self.pattern.parts[id] {
            Part::Repeat { inner, min, max, greed } if max.is_none_or(|max| max > min.max(1)) => {
                Some(Loop { id, inner, min, greed })
            }
            _ => None,
        })
    }

    /// The branches of each choice that is near.
    pub fn choices(&self) -> impl Iterator<Item = &'a [PartId]> + '_ {
        self.near().filter_map(|id| {
            if let Part::Choice(branches) = &self.pattern.parts[id] { Some(&branches[..]) } else { None }
        })
    }

    pub fn is_a_letter(&self, id: PartId) -> bool {
        matches!(self.pattern.parts[id], Part::Leaf(_))
    }

    /// The spellings of the letters and classes that compete, from the left.
    pub fn letters(&self) -> Vec<&'a str> {
        let leaves = Vec::from_iter(self.near().filter(|&id| self.is_a_letter(id)));
        let spellings: IndexSet<&str> =
            leaves.into_iter().rev().map(|id| self.pattern.spelling(id)).collect();
        spellings.into_iter().take(MOST_LETTERS).collect()
    }

    /// Where a try of the slow parts starts: the branches that hold them, the outermost first, and then their loops.
    pub fn starts(&self) -> IndexSet<PartId> {
        let is_a_choice = |id: PartId| matches!(self.pattern.parts[id], Part::Choice(_));
        let branches = self.near().filter(|&id| !is_a_choice(id) && self.parents[id].is_none_or(is_a_choice));
        branches.chain(self.loops().map(|repeat| repeat.id)).collect()
    }

    /// The outermost brackets that hold just this part, or else the part itself.
    pub fn outside_its_groups(&self, id: PartId) -> PartId {
        let brackets = |&id: &PartId| {
            self.parents[id].filter(|&parent| matches!(self.pattern.parts[parent], Part::Group(..)))
        };
        std::iter::successors(Some(id), brackets).last().unwrap_or(id)
    }

    /// The parts after this one in its sequence, as far out as plain brackets go.
    pub fn followers(&self, mut id: PartId) -> Vec<PartId> {
        let mut followers = Vec::new();
        while let Some(parent) = self.parents[id] {
            match &self.pattern.parts[parent] {
                Part::Sequence(parts) => followers.extend(parts.iter().filter(|&&part| part > id)),
                Part::Group(Group::Plain | Group::Capture(..), _) => {}
                _ => break,
            }
            id = parent;
        }
        followers
    }

    /// The letter that comes just before a part, as `\[` does before the loop in `\[(.*?)\]`.
    pub fn letter_before(&self, id: PartId) -> Option<&'a str> {
        let start = self.pattern.spans[id].start;
        let leaf = (0..id).rfind(|&part| self.is_a_letter(part) && self.pattern.spans[part].end <= start)?;
        Some(self.pattern.spelling(leaf))
    }

    /// The spellings of the letters that a match can end with.
    pub fn last_letters(&self) -> IndexSet<&'a str> {
        let (lengths, mut letters, mut pending) =
            (self.pattern.lengths(), IndexSet::new(), vec![self.pattern.root()]);
        while let Some(id) = pending.pop() {
            match &self.pattern.parts[id] {
                Part::Leaf(_) => _ = letters.insert(self.pattern.spelling(id)),
                Part::Group(Group::Look(_), _) => {}
                Part::Sequence(parts) => {
                    let last_to_read = parts.iter().rposition(|&part| lengths[part].0 > 0).unwrap_or(0);
                    pending.extend(&parts[last_to_read..]);
                }
                other => pending.extend(other.children()),
            }
        }
        letters
    }

    /// The row of letters that a branch ends with, as `\.xml` in `\w+\.xml`.
    pub fn last_row(&self, branch: PartId) -> String {
        let (mut row, mut pending) = (String::new(), vec![branch]);
        while let Some(id) = pending.pop() {
            match &self.pattern.parts[id] {
                Part::Leaf(_) => row.insert_str(0, self.pattern.spelling(id)),
                Part::Anchor(_) => {}
                part @ (Part::Sequence(_) | Part::Group(Group::Plain | Group::Capture(..), _)) => {
                    pending.extend(part.children())
                }
                _ => break,
            }
        }
        row
    }

    /// The pattern's text, with this in the place of those bytes.
    pub fn spliced(&self, span: Range<usize>, new: &str) -> String {
        let text = &self.pattern.text;
        [&text[..span.start], new, &text[span.end.max(span.start)..]].concat()
    }

    pub fn replaced(&self, id: PartId, new: &str) -> String {
        self.spliced(self.pattern.spans[id].clone(), new)
    }

    pub fn guarded(&self, id: PartId, guard: &str) -> String {
        self.replaced(id, &format!("{guard}{}", self.pattern.spelling(id)))
    }
}

/// A copy of a part that adds no group to the pattern.
pub(super) fn without_captures(pattern: &Verbatim, id: PartId) -> String {
    let span = &pattern.spans[id];
    let opening = |(group, part): (PartId, &Part)| match *part {
        Part::Group(Group::Capture(..), inner) => {
            Some(pattern.spans[group].start..pattern.spans[inner].start)
        }
        _ => None,
    };
    let mut openings = Vec::from_iter(
        pattern.parts.iter().enumerate().filter_map(opening).filter(|opening| span.contains(&opening.start)),
    );
    openings.sort_by_key(|opening| opening.start);
    let mut text = pattern.spelling(id).to_owned();
    for opening in openings.into_iter().rev() {
        text.replace_range(opening.start - span.start..opening.end - span.start, "(?:");
    }
    text
}
