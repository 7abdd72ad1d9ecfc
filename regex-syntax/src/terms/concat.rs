//! The laws of concatenation.

use super::{MOST_OPERANDS, Question, Term, TermKind, Terms};

/// An end of a concatenation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    Front,
    Back,
}

impl End {
    pub const BOTH: [End; 2] = [End::Front, End::Back];

    /// The part at this end, and the others.
    pub fn split(self, parts: &[Term]) -> Option<(Term, &[Term])> {
        let split = if self == End::Front { parts.split_first() } else { parts.split_last() };
        split.map(|(&end, others)| (end, others))
    }
}

impl Terms {
    /// `left` and then `right`, simplified.
    #[inline]
    pub fn concat(&mut self, left: Term, right: Term) -> Term {
        match (left, right) {
            (Term::EMPTY, _) | (_, Term::EMPTY) => Term::EMPTY,
            (Term::EPSILON, only) | (only, Term::EPSILON) => only,
            _ => self.remember(
                (Question::Concat, left, right),
                |terms| terms.concat_anew(left, right),
                |terms| terms.plain(TermKind::Concat, &[left, right]),
            ),
        }
    }

    fn concat_anew(&mut self, left: Term, right: Term) -> Term {
        let (before, after) = (self.parts(&left), self.parts(&right));
        if before.len() + after.len() > MOST_OPERANDS {
            return self.plain(TermKind::Concat, &[left, right]);
        }
        let count = after.len();
        let mut parts = Vec::with_capacity(before.len() + count);
        parts.extend_from_slice(before);
        for index in 0..count {
            let next = self.parts(&right)[index];
            self.append(&mut parts, next);
        }
        self.plain(TermKind::Concat, &parts)
    }

    fn append(&mut self, parts: &mut Vec<Term>, mut next: Term) {
        while let Some(joined) = parts.last().and_then(|&last| self.join(last, next)) {
            parts.pop();
            next = joined;
        }
        parts.push(next);
    }

    /// Two neighbours as one part, if a law allows it.
    fn join(&mut self, left: Term, right: Term) -> Option<Term> {
        if !self.is_nullable(left) || !self.is_nullable(right) {
            return None;
        }
        for (star, other, end) in [(left, right, End::Back), (right, left, End::Front)] {
            let Some(body) = self.star_body(star) else { continue };
            // x*y = x* when ε ⊆ y ⊆ x*
            if self.includes(star, other) {
                return Some(star);
            }
            // x*(yx*)* = (x∪y)* = (x*y)*x*
            if let Some(outer) = self.star_body(other)
                && let Some((_, rest)) = end.split(self.parts(&outer)).filter(|&(part, _)| part == star)
            {
                let rest = rest.to_vec();
                let rest = self.plain(TermKind::Concat, &rest);
                let either = self.union(body, rest);
                return Some(self.star(either));
            }
        }
        None
    }

    /// The term with each star turned as far towards this end as `(xy)*x = x(yx)*` lets it go.
    /// Branches that are turned the same way show what they have in common.
    pub(super) fn turned(&mut self, term: Term, towards: End) -> Term {
        if self.kind(term) != TermKind::Concat {
            return term;
        }
        let known = self.entry(term).turned[towards as usize];
        if known != Term::EMPTY {
            return known;
        }
        let mut parts = self.operands(term).to_vec();
        let (count, mut moved) = (parts.len(), false);
        for step in 1..count {
            let (at, beside) =
                if towards == End::Back { (step - 1, step) } else { (count - step, count - step - 1) };
            let Some(body) = self.star_body(parts[at]) else { continue };
            let leading = if towards == End::Back { End::Front } else { End::Back };
            if leading.split(self.parts(&body)).is_some_and(|(part, _)| part == parts[beside]) {
                let mut cycle = self.parts(&body).to_vec();
                if towards == End::Back {
                    cycle.rotate_left(1)
                } else {
                    cycle.rotate_right(1)
                }
                let cycle = self.plain(TermKind::Concat, &cycle);
                parts[at] = parts[beside];
                parts[beside] = self.plain(TermKind::Star, &[cycle]);
                moved = true;
            }
        }
        let turned = if moved { self.plain(TermKind::Concat, &parts) } else { term };
        self.entries[term.0 as usize].turned[towards as usize] = turned;
        turned
    }
}
