//! A quick proof that one state of an ε-NFA has all the words of another, where the two start like parts.
//!
//! In `((ab)?){n}` each `a` leads into its own copy of `ab`. No ε-arc joins those, but the earlier copy answers each
//! move of the later one, and ends where ε-arcs lead on to the later one's end. It is a simulation, found for one
//! pair only and given up after a few steps.

use std::ops::Range;

use crate::SymbolId;

/// A proof may look at this many pairs, which also bounds the depth of the recursion.
const MOST_PAIRS: usize = 200;

/// What a state does by itself.
pub(super) struct Moves<'a> {
    pub accepts: bool,
    pub arcs: &'a [(SymbolId, usize)],
    /// The targets of its ε-arcs, which form no cycle.
    pub next: &'a [usize],
}

pub(super) struct Prover<'a, F> {
    pub moves: F,
    /// A state whose range lies inside another's is in that one's closure.
    pub spans: &'a [Range<u32>],
    /// The pairs looked at in all proofs.
    pub pairs: usize,
}

impl<'a, F: Fn(usize) -> Moves<'a>> Prover<'a, F> {
    pub fn has_all_words_of(&mut self, large: usize, small: usize) -> bool {
        self.prove(large, small, &mut Vec::new(), self.pairs + MOST_PAIRS)
    }

    /// A pair that is `assumed` is being proved further up. With no ε-cycle a letter has been read since, so it may be used.
    fn prove(&mut self, large: usize, small: usize, assumed: &mut Vec<(usize, usize)>, last: usize) -> bool {
        if self.spans[large].contains(&self.spans[small].start) || assumed.contains(&(large, small)) {
            return true;
        }
        self.pairs += 1;
        let (own, other) = ((self.moves)(large), (self.moves)(small));
        if self.pairs + own.arcs.len() * other.arcs.len() > last || other.accepts && !own.accepts {
            return false;
        }
        assumed.push((large, small));
        let answers_each_arc = other.arcs.iter().all(|&(symbol, to)| {
            own.arcs.iter().any(|&(answer, onto)| answer == symbol && self.prove(onto, to, assumed, last))
        });
        let holds = answers_each_arc
            && other.next.iter().all(|&to| own.next.iter().any(|&onto| self.prove(onto, to, assumed, last)));
        assumed.pop();
        holds
    }
}
