//! Shared, hash-consed regex terms that simplify as they are built.
//!
//! Equal terms are one value, so comparing is free and a term that is exponentially wide takes
//! little room. Each operator's laws are in the file named after it. Every law keeps the language
//! and never adds width.

mod concat;
mod inclusion;
mod star;
mod tree;
mod union;

use std::hash::BuildHasher;
use std::sync::Arc;

use foldhash::fast::FixedState;
use hashbrown::{HashMap, HashTable};
use indexmap::IndexSet;

use crate::CharSet;

/// Longer concatenations and unions nest instead of being flattened, so one step costs a bounded time.
const MOST_OPERANDS: usize = 60;

/// Laws call one another on subterms; past this depth they give up, which bounds the stack.
const DEEPEST_LAW: u32 = 48;

/// A regex in a [`Terms`] arena.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(u32);

impl Term {
    /// `∅`
    pub const EMPTY: Term = Term(0);
    /// `ε`
    pub const EPSILON: Term = Term(1);
}

/// The operator at the top of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TermKind {
    /// `∅`
    Empty,
    /// `ε`
    Epsilon,
    /// One symbol or class.
    Atom,
    /// Parts in a row.
    Concat,
    /// Branches, of which `ε` may be one.
    Union,
    /// The star of one operand.
    Star,
}

/// What a term of width one matches.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Atom {
    /// One character of the set.
    Chars(CharSet),
    /// A named symbol.
    Named(Arc<str>),
    /// `Σ`
    Any,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    kind: TermKind,
    nullable: bool,
    /// Where the operands are in the pool, or which atom this is.
    start: u32,
    len: u32,
    width: u64,
    clutter: u32,
    /// Hashed sets of the symbols that occur in, begin and end the term's words. They refute most inclusions at once.
    symbols: u32,
    first: u32,
    last: u32,
    /// The term with its stars turned to the right and to the left, or `EMPTY` until that is asked for.
    turned: [Term; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Question {
    Concat,
    Union,
    Star,
    Includes,
}

/// An arena of terms.
#[derive(Clone, Debug)]
pub struct Terms {
    entries: Vec<Entry>,
    pool: Vec<Term>,
    interned: HashTable<Term>,
    atoms: IndexSet<Atom, FixedState>,
    atom_terms: Vec<Term>,
    answers: HashMap<(Question, Term, Term), Term, FixedState>,
    whole_classes: bool,
    depth: u32,
    work: u64,
}

impl Terms {
    /// An empty arena. With `whole_classes`, a union of characters becomes one class of width one.
    pub fn new(whole_classes: bool) -> Terms {
        let constant = |kind| Entry {
            kind,
            nullable: kind == TermKind::Epsilon,
            start: 0,
            len: 0,
            width: 0,
            clutter: 0,
            symbols: 0,
            first: 0,
            last: 0,
            turned: [Term::EMPTY; 2],
        };
        Terms {
            entries: vec![constant(TermKind::Empty), constant(TermKind::Epsilon)],
            pool: Vec::new(),
            interned: HashTable::new(),
            atoms: IndexSet::default(),
            atom_terms: Vec::new(),
            answers: HashMap::default(),
            whole_classes,
            depth: 0,
            work: 0,
        }
    }

    /// The term that matches one symbol.
    pub fn atom(&mut self, atom: Atom) -> Term {
        let (index, is_new) = self.atoms.insert_full(atom);
        if is_new {
            let mask = match &self.atoms[index] {
                Atom::Chars(set) => {
                    set.ranges().flat_map(|r| r.take(32)).fold(0, |mask, c| mask | 1 << (c as u32 % 32))
                }
                _ => 1 << (index % 32),
            };
            self.atom_terms.push(Term(self.entries.len() as u32));
            let shape = Entry { kind: TermKind::Atom, start: index as u32, width: 1, ..self.entries[0] };
            self.entries.push(Entry { symbols: mask, first: mask, last: mask, ..shape });
        }
        self.atom_terms[index]
    }

    /// The operator at the top of a term.
    #[inline]
    pub fn kind(&self, term: Term) -> TermKind {
        self.entry(term).kind
    }

    /// The operands of a term.
    #[inline]
    pub fn operands(&self, term: Term) -> &[Term] {
        let entry = self.entry(term);
        if entry.len == 0 { &[] } else { &self.pool[entry.start as usize..][..entry.len as usize] }
    }

    /// The number of symbols in a term once it is written out.
    #[inline]
    pub fn width(&self, term: Term) -> u64 {
        self.entry(term).width
    }

    /// How hard a term is to read, width aside: brackets count, and count double under a star.
    pub fn clutter(&self, term: Term) -> u32 {
        self.entry(term).clutter
    }

    /// Whether a term matches the empty word.
    #[inline]
    pub fn is_nullable(&self, term: Term) -> bool {
        self.entry(term).nullable
    }

    /// A count of the work done so far, which is the same on every machine.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// About how many bytes the arena takes.
    pub fn memory(&self) -> usize {
        self.entries.len() * (size_of::<Entry>() + 10) + self.pool.len() * 4 + self.answers.len() * 40
    }

    #[inline]
    fn entry(&self, term: Term) -> &Entry {
        &self.entries[term.0 as usize]
    }

    /// What a term matches, if it is an atom.
    pub fn atom_of(&self, term: Term) -> Option<&Atom> {
        let entry = self.entry(term);
        (entry.kind == TermKind::Atom).then(|| &self.atoms[entry.start as usize])
    }

    /// A term as a list of operands of this kind: its own if it is one, or else itself alone.
    #[inline]
    fn spread<'a>(&'a self, kind: TermKind, term: &'a Term) -> &'a [Term] {
        if self.kind(*term) == kind { self.operands(*term) } else { std::slice::from_ref(term) }
    }

    #[inline]
    fn parts<'a>(&'a self, term: &'a Term) -> &'a [Term] {
        if *term == Term::EPSILON { &[] } else { self.spread(TermKind::Concat, term) }
    }

    #[inline]
    fn branches<'a>(&'a self, term: &'a Term) -> &'a [Term] {
        self.spread(TermKind::Union, term)
    }

    #[inline]
    fn star_body(&self, term: Term) -> Option<Term> {
        (self.kind(term) == TermKind::Star).then(|| self.operands(term)[0])
    }

    /// Answers a question once, by `find`, or by `give_up` if laws are already nested too deeply.
    #[inline]
    fn remember(
        &mut self,
        question: (Question, Term, Term),
        find: impl FnOnce(&mut Terms) -> Term,
        give_up: impl FnOnce(&mut Terms) -> Term,
    ) -> Term {
        self.work += 1;
        if let Some(&answer) = self.answers.get(&question) {
            return answer;
        }
        if self.depth >= DEEPEST_LAW {
            return give_up(self);
        }
        self.work += 6;
        self.depth += 1;
        let answer = find(self);
        self.depth -= 1;
        self.answers.insert(question, answer);
        answer
    }

    /// The term with exactly these operands, with no law applied.
    fn plain(&mut self, kind: TermKind, operands: &[Term]) -> Term {
        match (kind, operands) {
            (TermKind::Concat, []) => return Term::EPSILON,
            (TermKind::Union, []) => return Term::EMPTY,
            (TermKind::Concat | TermKind::Union, &[only]) => return only,
            _ => self.work += 2,
        }
        let hash_of = |kind: TermKind, operands: &[Term]| FixedState::default().hash_one((kind, operands));
        let hash = hash_of(kind, operands);
        if let Some(&known) =
            self.interned.find(hash, |&t| self.kind(t) == kind && self.operands(t) == operands)
        {
            return known;
        }
        let term = Term(self.entries.len() as u32);
        self.entries.push(self.summarize(kind, operands));
        self.pool.extend_from_slice(operands);
        let Terms { interned, entries, pool, .. } = self;
        interned.insert_unique(hash, term, |term| {
            let entry = &entries[term.0 as usize];
            hash_of(entry.kind, &pool[entry.start as usize..][..entry.len as usize])
        });
        term
    }

    fn summarize(&self, kind: TermKind, operands: &[Term]) -> Entry {
        let (start, len) = (self.pool.len() as u32, operands.len() as u32);
        let mut sum = Entry { kind, start, len, nullable: kind != TermKind::Union, ..self.entries[0] };
        for operand in operands.iter().map(|&operand| self.entry(operand)) {
            sum.width = sum.width.saturating_add(operand.width);
            sum.clutter = sum.clutter.saturating_add(operand.clutter);
            sum.symbols |= operand.symbols;
            if kind == TermKind::Concat {
                sum.first |= if sum.nullable { operand.first } else { 0 };
                sum.last = operand.last | if operand.nullable { sum.last } else { 0 };
                sum.nullable &= operand.nullable;
            } else {
                sum.first |= operand.first;
                sum.last |= operand.last;
                sum.nullable |= operand.nullable;
            }
        }
        sum.clutter = match kind {
            TermKind::Star if self.kind(operands[0]) == TermKind::Union => sum.clutter.saturating_mul(2) - 2,
            TermKind::Star => sum.clutter.saturating_mul(2).saturating_add(2 + u32::from(sum.width > 1)),
            TermKind::Union => sum.clutter.saturating_add(2 + u32::from(operands[0] == Term::EPSILON)),
            _ => sum.clutter,
        };
        sum
    }
}
