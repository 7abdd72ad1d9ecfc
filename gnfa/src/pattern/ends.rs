//! The anchors at the two ends of a pattern, which a program that searches for it relies on.

use crate::syntax::internal::TreeBuilder;
use crate::syntax::{Anchor, Node, Notation, Regex};

/// The anchors that every match starts and ends with.
#[derive(Clone, Default)]
pub(super) struct Ends(pub [Option<Anchor>; 2]);

impl Ends {
    pub fn of(regex: &Regex) -> Ends {
        let mut all: Vec<Ends> = Vec::new();
        for (_, node) in regex.nodes() {
            let of_child = |place: usize, side: usize| all[node.children()[place].index()].0[side].clone();
            let count = node.children().len();
            all.push(Ends(match node {
                Node::Anchor(Anchor::Start | Anchor::LineStart) => [Some(Anchor::Start), None],
                Node::Anchor(Anchor::EndOfLastLine | Anchor::LineEnd) => [None, Some(Anchor::EndOfLastLine)],
                Node::Anchor(Anchor::End) => [None, Some(Anchor::End)],
                Node::Concat(_) => [of_child(0, 0), of_child(count - 1, 1)],
                Node::Union(_) => [0, 1].map(|side| {
                    of_child(0, side)
                        .filter(|_| (1..count).all(|place| of_child(place, side) == of_child(0, side)))
                }),
                _ => [None, None],
            }));
        }
        all.pop().unwrap_or_default()
    }

    pub fn are_both_there(&self) -> bool {
        self.0.iter().all(Option::is_some)
    }

    pub fn completed(self) -> Ends {
        let [start, end] = self.0;
        Ends([start.or(Some(Anchor::Start)), end.or(Some(Anchor::EndOfLastLine))])
    }

    /// Whether these are all the anchors that the regex has, unlike in `^a|b$`.
    pub fn are_all_of(&self, regex: &Regex) -> bool {
        regex.nodes().all(|(_, node)| {
            if let Node::Anchor(anchor) = node { self.0.contains(&Some(anchor.clone())) } else { true }
        })
    }

    pub fn round(&self, regex: &Regex) -> Regex {
        let [start, end] = self.0.clone().map(|anchor| {
            let mut tree = TreeBuilder::default();
            tree.push(Node::Anchor(anchor?));
            Some(tree.finish(Notation::Perl))
        });
        Regex::concat(start.into_iter().chain([regex.clone()]).chain(end))
    }
}
