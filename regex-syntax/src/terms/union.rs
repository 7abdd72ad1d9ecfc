//! The laws of union: drop the branches that others cover, and factor out what branches share.

use super::concat::End;
use super::{Atom, MOST_OPERANDS, Question, Term, TermKind, Terms};

/// Two branches, and how many parts they share at each end.
#[derive(Clone, Copy)]
struct Overlap {
    pair: [Term; 2],
    front: usize,
    back: usize,
    saving: u64,
}

impl Terms {
    /// `left` or `right`, simplified.
    #[inline]
    pub fn union(&mut self, left: Term, right: Term) -> Term {
        let (low, high) = (left.min(right), left.max(right));
        if low == Term::EMPTY || low == high {
            return high;
        }
        self.remember(
            (Question::Union, low, high),
            |terms| terms.union_anew(low, high),
            |terms| terms.plain(TermKind::Union, &[low, high]),
        )
    }

    /// The union of any number of branches.
    pub fn union_of(&mut self, branches: impl IntoIterator<Item = Term>) -> Term {
        branches.into_iter().fold(Term::EMPTY, |sum, branch| self.union(sum, branch))
    }

    fn union_anew(&mut self, low: Term, high: Term) -> Term {
        let (mut settled, mut pending) = (self.branches(&low).to_vec(), self.branches(&high).to_vec());
        if settled.len() + pending.len() > MOST_OPERANDS {
            return self.plain(TermKind::Union, &[low, high]);
        }
        if settled.len() < pending.len() {
            std::mem::swap(&mut settled, &mut pending);
        }
        // Each law saves width or a branch, so the loop ends.
        while let Some(branch) = pending.pop() {
            self.work += settled.len() as u64;
            let merged = self.settle(branch, &mut settled).or_else(|| {
                if pending.is_empty() {
                    self.absorb_epsilon(&mut settled).or_else(|| self.regroup(&mut settled))
                } else {
                    None
                }
            });
            if let Some(merged) = merged {
                pending.extend_from_slice(self.branches(&merged));
            }
        }
        settled.sort_unstable();
        self.plain(TermKind::Union, &settled)
    }

    /// Adds a branch, or else takes out its best partner and returns the two as one.
    fn settle(&mut self, branch: Term, settled: &mut Vec<Term>) -> Option<Term> {
        if settled.iter().any(|&other| self.includes(other, branch)) {
            return None;
        }
        settled.retain(|&other| !self.includes(branch, other));
        let mut best: Option<(usize, Overlap)> = None;
        for index in 0..settled.len() {
            if let Some(class) = self.one_class(branch, settled[index]) {
                settled.swap_remove(index);
                return Some(class);
            }
            let overlap = self.best_overlap(branch, settled[index]);
            if overlap.saving > best.map_or(0, |(_, best)| best.saving) {
                best = Some((index, overlap));
            }
        }
        let Some((index, overlap)) = best else {
            settled.push(branch);
            return None;
        };
        settled.swap_remove(index);
        Some(self.factor(overlap))
    }

    fn one_class(&mut self, left: Term, right: Term) -> Option<Term> {
        match (self.whole_classes, self.atom_of(left)?, self.atom_of(right)?) {
            (true, Atom::Chars(left), Atom::Chars(right)) => {
                let both = left.union(right);
                Some(self.atom(Atom::Chars(both)))
            }
            _ => None,
        }
    }

    fn best_overlap(&mut self, left: Term, right: Term) -> Overlap {
        let mut best = self.overlap([left, right]);
        for end in End::BOTH {
            let pair = [self.turned(left, end), self.turned(right, end)];
            if pair != [left, right] {
                best = Some(self.overlap(pair)).filter(|turned| turned.saving > best.saving).unwrap_or(best);
            }
        }
        best
    }

    fn overlap(&self, pair: [Term; 2]) -> Overlap {
        let (left, right) = (self.parts(&pair[0]), self.parts(&pair[1]));
        let front = left.iter().zip(right).take_while(|(a, b)| a == b).count();
        let back =
            left[front..].iter().rev().zip(right[front..].iter().rev()).take_while(|(a, b)| a == b).count();
        let shared = left[..front].iter().chain(&left[left.len() - back..]);
        Overlap {
            pair,
            front,
            back,
            saving: shared.fold(0, |sum, &part| sum.saturating_add(self.width(part))),
        }
    }

    /// pxs ∪ pys = p(x∪y)s
    fn factor(&mut self, Overlap { pair, front, back, .. }: Overlap) -> Term {
        let [left, right] = pair.map(|branch| self.parts(&branch).to_vec());
        let [x, y] =
            [&left, &right].map(|parts| self.plain(TermKind::Concat, &parts[front..parts.len() - back]));
        let prefix = self.plain(TermKind::Concat, &left[..front]);
        let suffix = self.plain(TermKind::Concat, &left[left.len() - back..]);
        let middle = self.union(x, y);
        let start = self.concat(prefix, middle);
        self.concat(start, suffix)
    }

    /// Where some branch matches ε, takes out a branch that ε turns into a star, and returns the star.
    fn absorb_epsilon(&mut self, branches: &mut Vec<Term>) -> Option<Term> {
        if !branches.iter().any(|&branch| self.is_nullable(branch)) {
            return None;
        }
        let (index, star) =
            (0..branches.len()).find_map(|index| Some((index, self.with_epsilon(branches[index])?)))?;
        branches.swap_remove(index);
        Some(star)
    }

    fn with_epsilon(&mut self, branch: Term) -> Option<Term> {
        if self.kind(branch) != TermKind::Concat {
            return None;
        }
        for end in End::BOTH {
            let turned = self.turned(branch, end);
            let (star, rest) = end.split(self.parts(&turned))?;
            let Some(body) = self.star_body(star) else { continue };
            let rest = rest.to_vec();
            let rest = self.plain(TermKind::Concat, &rest);
            // ε ∪ x*x = x*
            if rest == body {
                return Some(star);
            }
            // ε ∪ (x∪y)*y = (x*y)*
            let (all, taken) = (self.branches(&body), self.branches(&rest));
            if taken.iter().all(|branch| all.contains(branch)) {
                let others: Vec<Term> =
                    all.iter().copied().filter(|branch| !taken.contains(branch)).collect();
                let others = self.plain(TermKind::Union, &others);
                let others = self.star(others);
                let cycle =
                    if end == End::Front { self.concat(others, rest) } else { self.concat(rest, others) };
                return Some(self.star(cycle));
            }
        }
        None
    }

    /// a ∪ b ∪ (a∪b)c = (a∪b)(ε∪c)
    fn regroup(&mut self, branches: &mut Vec<Term>) -> Option<Term> {
        let nullable = branches.iter().any(|&branch| self.is_nullable(branch));
        let is_present = |member: &Term| branches.contains(member) || (nullable && *member == Term::EPSILON);
        let (branch, group) = branches.iter().find_map(|branch| {
            let ends = End::BOTH.into_iter().filter_map(|end| end.split(self.parts(branch)));
            let mut groups =
                ends.filter(|&(part, rest)| !rest.is_empty() && self.kind(part) == TermKind::Union);
            groups
                .find(|&(group, _)| self.operands(group).iter().all(is_present))
                .map(|(group, _)| (*branch, group))
        })?;
        branches.retain(|other| *other != branch && !self.operands(group).contains(other));
        Some(self.factor(self.overlap([branch, group])))
    }
}
