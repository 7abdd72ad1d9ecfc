//! A quick test that one term's words are all another's. A yes is always right; a no may be a miss.

use super::{Atom, Question, Term, TermKind, Terms};

impl Terms {
    /// Whether `big` can be seen to match every word that `small` does.
    #[inline]
    pub(super) fn includes(&mut self, big: Term, small: Term) -> bool {
        if big == small || small == Term::EMPTY {
            return true;
        }
        let (outer, inner) = (self.entry(big), self.entry(small));
        let strays = inner.symbols & !outer.symbols | inner.first & !outer.first | inner.last & !outer.last;
        if strays != 0 || inner.nullable && !outer.nullable {
            return false;
        }
        if small == Term::EPSILON {
            return true;
        }
        let find =
            |terms: &mut Terms| if terms.includes_anew(big, small) { Term::EPSILON } else { Term::EMPTY };
        self.remember((Question::Includes, big, small), find, |_| Term::EMPTY) == Term::EPSILON
    }

    fn includes_anew(&mut self, big: Term, small: Term) -> bool {
        if self.kind(small) == TermKind::Union {
            return self.all_operands(small, |terms, branch| terms.includes(big, branch));
        }
        match self.kind(big) {
            TermKind::Union => !self.all_operands(big, |terms, branch| !terms.includes(branch, small)),
            TermKind::Star => match self.star_body(small) {
                Some(body) => self.includes(big, body),
                None => {
                    let ends = self.ends_after(big, small, 1);
                    ends >> self.parts(&small).len() != 0
                }
            },
            TermKind::Concat => {
                let mut ends = 1;
                self.all_operands(big, |terms, part| {
                    ends = terms.ends_after(part, small, ends);
                    ends != 0
                });
                ends >> self.parts(&small).len() != 0
            }
            _ => matches!(
                (self.atom_of(big), self.atom_of(small)),
                (Some(Atom::Chars(outer)), Some(Atom::Chars(inner))) if inner.is_subset(outer)
            ),
        }
    }

    /// Whether the star of these branches includes `small`.
    pub(super) fn star_includes(&mut self, branches: &[Term], small: Term) -> bool {
        let symbols = branches.iter().fold(0, |mask, &branch| mask | self.entry(branch).symbols);
        if branches.is_empty() || self.entry(small).symbols & !symbols != 0 {
            return false;
        }
        let mut sorted = branches.to_vec();
        sorted.sort_unstable();
        let body = self.plain(TermKind::Union, &sorted);
        let star = self.plain(TermKind::Star, &[body]);
        self.includes(star, small)
    }

    fn all_operands(&mut self, term: Term, mut holds: impl FnMut(&mut Terms, Term) -> bool) -> bool {
        (0..self.operands(term).len()).all(|index| holds(self, self.operands(term)[index]))
    }

    /// Runs `matcher` along the parts of `subject`. Bit i of `starts` and of the result is the place after i parts.
    fn ends_after(&mut self, matcher: Term, subject: Term, starts: u64) -> u64 {
        let body = self.star_body(matcher);
        let count = self.parts(&subject).len();
        let mut ends = if self.is_nullable(matcher) { starts } else { 0 };
        for place in starts.trailing_zeros() as usize..count {
            // A star may go on from wherever it has already reached.
            if (if body.is_some() { ends } else { starts }) >> place & 1 == 0 {
                continue;
            }
            self.work += 1;
            let part = self.parts(&subject)[place];
            // Asking the star itself about the whole subject would be the question that is being answered.
            if self.includes(
                body.filter(|_| count == 1 && self.kind(part) == TermKind::Atom).unwrap_or(matcher),
                part,
            ) {
                ends |= 2 << place;
            }
            for branch in self.branches(&body.unwrap_or(matcher)) {
                if self.parts(&subject)[place..].starts_with(self.parts(branch)) {
                    ends |= 1 << (place + self.parts(branch).len());
                }
            }
        }
        if let Some(body) = body.filter(|_| starts & 1 == 1 && count > 1 && ends >> count == 0) {
            ends |= u64::from(self.includes(body, subject)) << count;
        }
        ends
    }
}
