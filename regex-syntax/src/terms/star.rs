//! The laws of the star.

use super::concat::End;
use super::{MOST_OPERANDS, Question, Term, TermKind, Terms};

impl Terms {
    /// Any number of copies of `body`, simplified.
    #[inline]
    pub fn star(&mut self, body: Term) -> Term {
        match self.kind(body) {
            TermKind::Empty | TermKind::Epsilon => Term::EPSILON,
            TermKind::Star => body,
            _ => self.remember(
                (Question::Star, body, body),
                |terms| terms.star_anew(body),
                |terms| terms.plain(TermKind::Star, &[body]),
            ),
        }
    }

    fn star_anew(&mut self, body: Term) -> Term {
        let mut branches = self.loosen(body);
        let mut index = 0;
        while index < branches.len() && branches.len() <= MOST_OPERANDS {
            let branch = branches.remove(index);
            // (x ∪ xx)* = x*
            if !self.star_includes(&branches, branch) {
                let trimmed = self.trim_ends(branch, &mut branches);
                branches.insert(index, trimmed);
                index += 1;
            }
        }
        let simpler = if branches == self.branches(&body) { body } else { self.union_of(branches) };
        if simpler == body { self.plain(TermKind::Star, &[body]) } else { self.star(simpler) }
    }

    /// Brüggemann-Klein's star normal form: under a star, ε and stars add nothing, and parts that
    /// can all be skipped may come in any order.
    fn loosen(&self, body: Term) -> Vec<Term> {
        let (mut pending, mut branches) = (vec![body], Vec::new());
        while let Some(term) = pending.pop() {
            let is_list = self.is_nullable(term) || term == body && self.kind(term) == TermKind::Union;
            if is_list && pending.len() + branches.len() <= MOST_OPERANDS {
                pending.extend(
                    self.operands(term).iter().rev().flat_map(|operand| self.branches(operand).iter().rev()),
                );
            } else if term != Term::EPSILON {
                branches.push(term);
            }
        }
        branches
    }

    /// (x ∪ yx*)* = (x ∪ y)*: an end that can be skipped, and that the star supplies anyway, goes.
    fn trim_ends(&mut self, mut branch: Term, others: &mut Vec<Term>) -> Term {
        for end in End::BOTH {
            while let Some((part, rest)) = end.split(self.parts(&branch))
                && self.is_nullable(part)
                && !rest.is_empty()
            {
                let rest = rest.to_vec();
                let rest = self.plain(TermKind::Concat, &rest);
                others.push(rest);
                let supplied = self.star_includes(others, part);
                others.pop();
                if !supplied {
                    break;
                }
                branch = rest;
            }
        }
        branch
    }
}
