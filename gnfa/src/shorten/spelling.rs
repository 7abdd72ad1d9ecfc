//! Machines ⇄ terms: state elimination on a small dense matrix, and the machine that a term describes.

use super::machine::{ACCEPT, Arc, EPSILON, MOST_STATES, Machine, START, members};
use crate::dfa::internal::Columns;
use crate::gnfa::symbol_term;
use crate::graph::weight;
use crate::nfa::{Alphabet, Symbol};
use crate::syntax::internal::{Atom, Term, TermKind, Terms};

/// Past this size the arena is mostly terms that will not come up again, and it no longer fits the processor's cache.
const MOST_BYTES: usize = 6 << 20;

pub(super) struct Speller<'a> {
    pub terms: Terms,
    alphabet: &'a Alphabet,
    columns: &'a Columns,
    whole_classes: bool,
    /// The term for each letter.
    letters: Vec<Term>,
    labels: Vec<[Term; MOST_STATES]>,
    /// The other states that each has an arc to, and an arc from.
    targets: [u64; MOST_STATES],
    sources: [u64; MOST_STATES],
    /// Work that the current arena does not count.
    other_work: u64,
}

impl<'a> Speller<'a> {
    pub fn new(alphabet: &'a Alphabet, columns: &'a Columns, whole_classes: bool) -> Self {
        let mut terms = Terms::new(whole_classes);
        let column_term = |column: u32| {
            let symbols: Vec<Term> = columns
                .symbols(column)
                .iter()
                .map(|&id| symbol_term(&mut terms, alphabet.symbol(id)))
                .collect();
            terms.union_of(symbols)
        };
        let letters = [Term::EPSILON].into_iter().chain((0..columns.len() as u32).map(column_term)).collect();
        let (labels, none) = (vec![[Term::EMPTY; MOST_STATES]; MOST_STATES], [0; MOST_STATES]);
        Speller {
            terms,
            alphabet,
            columns,
            whole_classes,
            letters,
            labels,
            targets: none,
            sources: none,
            other_work: 0,
        }
    }

    pub fn work(&self) -> u64 {
        self.other_work + self.terms.work()
    }

    /// Starts a new arena if this one is full, which makes every term from before invalid.
    pub fn make_room(&mut self) {
        if self.terms.memory() > MOST_BYTES {
            *self = Speller {
                other_work: self.work(),
                ..Speller::new(self.alphabet, self.columns, self.whole_classes)
            };
        }
    }

    /// The machine's regex, unless a label gets wider than `widest`. With `greedy`, the order is replaced by the lightest first.
    pub fn eliminate(&mut self, machine: &mut Machine, greedy: bool, widest: u64) -> Option<Term> {
        (self.targets, self.sources) = ([0; MOST_STATES], [0; MOST_STATES]);
        for state in machine.order.iter().chain(&[START, ACCEPT]).map(|&state| usize::from(state)) {
            self.labels[state] = [Term::EMPTY; MOST_STATES];
        }
        for arc in &machine.arcs {
            self.add(arc.from.into(), arc.to.into(), self.letters[usize::from(arc.letter)]);
        }
        self.other_work += (machine.arcs.len() + machine.order.len()) as u64;
        let mut weights = [None; MOST_STATES];
        for place in 0..machine.order.len() {
            if greedy {
                let weigh = |state: usize| *weights[state].get_or_insert_with(|| self.weight(state));
                let lightest = machine.order[place..]
                    .iter()
                    .map(|&state| usize::from(state))
                    .map(weigh)
                    .zip(place..)
                    .min()?
                    .1;
                machine.order[place..=lightest].rotate_right(1);
                self.other_work += 2 + (machine.order.len() - place) as u64 / 8;
            }
            let state = usize::from(machine.order[place]);
            members(self.sources[state] | self.targets[state]).for_each(|neighbor| weights[neighbor] = None);
            let any_loops = self.terms.star(self.labels[state][state]);
            members(self.targets[state]).for_each(|to| self.sources[to] &= !(1 << state));
            for from in members(self.sources[state]) {
                self.targets[from] &= !(1 << state);
                let up_to_way_out = self.terms.concat(self.labels[from][state], any_loops);
                for to in members(self.targets[state]) {
                    let through = self.terms.concat(up_to_way_out, self.labels[state][to]);
                    self.add(from, to, through);
                    if self.terms.width(self.labels[from][to]) > widest {
                        return None;
                    }
                }
            }
        }
        Some(self.labels[usize::from(START)][usize::from(ACCEPT)])
    }

    #[inline]
    fn add(&mut self, from: usize, to: usize, branch: Term) {
        self.labels[from][to] = self.terms.union(self.labels[from][to], branch);
        if from != to {
            self.targets[from] |= 1 << to;
            self.sources[to] |= 1 << from;
        }
    }

    fn weight(&self, state: usize) -> u64 {
        let width = |from: usize, to: usize| self.terms.width(self.labels[from][to]);
        let ways_in = members(self.sources[state])
            .fold((0, 0u64), |(count, sum), from| (count + 1, sum.saturating_add(width(from, state))));
        let ways_out = members(self.targets[state])
            .fold((0, 0u64), |(count, sum), to| (count + 1, sum.saturating_add(width(state, to))));
        weight(ways_in, ways_out, width(state, state))
    }

    /// A machine that eliminates to about this term, unless it would have too many states.
    pub fn machine_of(&mut self, term: Term) -> Option<Machine> {
        let mut machine = Machine::default();
        // Breadth first, each new state going to the front of the order, so that inner states are removed first.
        let mut pending = std::collections::VecDeque::from([(START, term, ACCEPT)]);
        while let Some((from, term, to)) = pending.pop_front() {
            self.other_work += 1;
            let operands = self.terms.operands(term);
            match self.terms.kind(term) {
                TermKind::Empty => {}
                TermKind::Epsilon => machine.arcs.push(Arc { from, letter: EPSILON, to }),
                TermKind::Atom => {
                    machine.arcs.extend(self.letters_in(term).map(|letter| Arc { from, letter, to }))
                }
                TermKind::Union => pending.extend(operands.iter().map(|&branch| (from, branch, to))),
                TermKind::Concat | TermKind::Star => {
                    let parts = if operands.len() == 1 { &[term] } else { operands };
                    // A star that follows a part loops on the state after that part, which nothing else enters.
                    let (mut here, mut is_own) = (from, false);
                    for (place, &part) in parts.iter().enumerate() {
                        let is_star = self.terms.kind(part) == TermKind::Star;
                        if is_star && is_own {
                            pending.push_back((here, self.terms.operands(part)[0], here));
                        } else {
                            let next = if !is_star && place + 1 == parts.len() {
                                to
                            } else {
                                machine.add_state(0)?
                            };
                            pending.push_back((here, if is_star { Term::EPSILON } else { part }, next));
                            pending.extend(is_star.then(|| (next, self.terms.operands(part)[0], next)));
                            here = next;
                        }
                        is_own = !is_star;
                        machine.arcs.extend((is_star && place + 1 == parts.len()).then_some(Arc {
                            from: here,
                            letter: EPSILON,
                            to,
                        }));
                    }
                }
            }
        }
        machine.tidy();
        Some(machine)
    }

    /// The letters whose first characters an atom matches. The language treats the rest of a column alike.
    fn letters_in(&self, atom: Term) -> impl Iterator<Item = u8> + '_ {
        let matches = move |&column: &u32| match (
            self.terms.atom_of(atom),
            self.alphabet.symbol(self.columns.symbols(column)[0]),
        ) {
            (Some(Atom::Chars(set)), Symbol::Chars(first)) => first.iter().take(1).any(|c| set.contains(c)),
            (Some(Atom::Named(name)), Symbol::Named(first)) => name == first,
            _ => false,
        };
        (0..self.columns.len() as u32).filter(matches).map(|column| column as u8 + 1)
    }
}
