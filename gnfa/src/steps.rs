//! The steps of state elimination.

use crate::Gnfa;
use crate::nfa::StateId;
use crate::syntax::internal::TreeBuilder;
use crate::syntax::{Node, Notation, Regex};

/// The removal of one state.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EliminationStep {
    /// The state.
    pub state: StateId,
    /// Each pair of a way in and a way out. There is none for a state that no accepted word passes through.
    pub bypasses: Vec<Bypass>,
    /// The GNFA that is left.
    pub remaining: Gnfa,
}

/// The new label for one pair of a way into a removed state and a way out of it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bypass {
    /// Where the way in comes from.
    pub from: StateId,
    /// Where the way out leads.
    pub to: StateId,
    /// R1, the way in.
    pub way_in: Regex,
    /// R2, the removed state's loop, or `∅`.
    pub own_loop: Regex,
    /// R3, the way out.
    pub way_out: Regex,
    /// R4, the old direct arc, or `∅`.
    pub direct: Regex,
    /// The new label: [`raw`](Self::raw), simplified.
    pub simplified: Regex,
}

impl Bypass {
    /// `R1 R2* R3 ∪ R4`, with no law applied.
    pub fn raw(&self) -> Regex {
        let mut tree = TreeBuilder::default();
        let copy = |tree: &mut TreeBuilder, regex: &Regex| tree.copy(regex, regex.root());
        let (way_in, inner) = (copy(&mut tree, &self.way_in), copy(&mut tree, &self.own_loop));
        let parts = vec![
            way_in,
            tree.push(Node::Repeat { inner, min: 0, max: None }),
            copy(&mut tree, &self.way_out),
        ];
        let branches = vec![tree.concat(parts), copy(&mut tree, &self.direct)];
        tree.union(branches);
        tree.finish(Notation::Textbook)
    }
}
