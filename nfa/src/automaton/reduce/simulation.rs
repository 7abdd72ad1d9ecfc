//! The simulation preorder of an NFA with no ε-arc (Henzinger, Henzinger and Kopke, 1995).
//!
//! `q` simulates `p` if it accepts when `p` does, and answers each arc of `p` by one on the same symbol into a state that
//! simulates the target. Then `q` accepts every word that `p` does. We start from all pairs, and strike out those that fail.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fixedbitset::FixedBitSet;

use super::{Budget, TESTS_PER_STEP};
use crate::automaton::reach::components;
use crate::{LimitError, Limits, Nfa, NfaBuilder, StateId, Transition};

/// The processor takes a row's words several at a time, so this many are a step.
const WORDS_PER_STEP: usize = 32;

/// Which states simulate which.
#[derive(Clone, Debug)]
pub struct Simulation {
    /// For each state, those that simulate it.
    above: Vec<FixedBitSet>,
    /// For each state, the first that it simulates and is simulated by.
    representative: Vec<u32>,
}

/// The search for the greatest simulation, which can be taken up again when its budget has run out.
#[derive(Debug)]
pub struct SimulationSearch {
    mirrored: Nfa,
    above: Vec<FixedBitSet>,
    /// The states whose sources have not seen their latest row, each with the size of that row when it was put here.
    /// A small row is quick to pass on and strikes out much, so the smallest goes first.
    changed: BinaryHeap<Reverse<(usize, u32, StateId)>>,
    has_changed: Vec<bool>,
    /// Among rows of one size, the order in which they are taken.
    rank: Vec<u32>,
    /// For each symbol, the states with an arc on it into one that simulates the target at hand.
    can_answer: Vec<FixedBitSet>,
    leads_here: Vec<bool>,
}

impl SimulationSearch {
    fn bytes(nfa: &Nfa) -> usize {
        (nfa.state_count() + nfa.alphabet.len()).saturating_mul(8 * nfa.state_count().div_ceil(64) + 32)
    }

    /// Whether its tables are within the limits.
    pub fn fits(nfa: &Nfa, limits: Limits) -> bool {
        limits.check_memory(Self::bytes(nfa)).is_ok() && Self::steps_to_start(nfa) as u64 <= limits.work() / 2
    }

    /// The work of [`new`](Self::new).
    pub fn steps_to_start(nfa: &Nfa) -> usize {
        (nfa.state_count() + nfa.transition_count())
            .saturating_mul(2 + nfa.state_count().div_ceil(64) / WORDS_PER_STEP)
    }

    /// Starts from all the pairs that one step does not rule out. The NFA has no ε-arc.
    pub fn new(nfa: &Nfa, budget: &mut Budget) -> Result<SimulationSearch, LimitError> {
        budget.limits.check_memory(Self::bytes(nfa))?;
        budget.spend(Self::steps_to_start(nfa))?;
        let (count, mirrored, above) = (nfa.state_count(), nfa.reverse(), first_guess(nfa));
        let mut rank = vec![0; count];
        (0..).zip(targets_first(nfa, &mirrored)).for_each(|(place, state)| rank[state.index()] = place);
        let entry =
            |state: StateId| Reverse((above[state.index()].count_ones(..), rank[state.index()], state));
        Ok(SimulationSearch {
            changed: nfa.states().map(entry).collect(),
            has_changed: vec![true; count],
            can_answer: vec![FixedBitSet::with_capacity(count); nfa.alphabet.len()],
            leads_here: vec![false; nfa.alphabet.len()],
            mirrored,
            above,
            rank,
        })
    }

    /// Strikes out pairs until all that are left hold.
    pub fn run(&mut self, budget: &mut Budget) -> Result<(), LimitError> {
        while let Some(Reverse((_, _, target))) = self.changed.pop() {
            if std::mem::take(&mut self.has_changed[target.index()]) {
                budget.spend(self.pass_on(target))?;
            }
        }
        Ok(())
    }

    /// Strikes out the pairs that cannot answer an arc into this state, and returns the steps that it took.
    fn pass_on(&mut self, target: StateId) -> usize {
        let SimulationSearch { mirrored, above, changed, has_changed, rank, can_answer, leads_here } = self;
        let (arcs_in, words) = (mirrored.transitions(target), mirrored.state_count().div_ceil(64));
        let symbols = || by_symbol(arcs_in).map(|arcs| arcs[0].symbol as usize);
        let (mut tests, mut rows) = (0, 2 + 2 * arcs_in.len());
        for symbol in symbols() {
            leads_here[symbol] = true;
            can_answer[symbol].clear();
        }
        for larger in above[target.index()].ones().take_while(|_| !arcs_in.is_empty()) {
            let arcs = mirrored.transitions(StateId::new(larger));
            tests += 1 + arcs.len();
            for arc in arcs.iter().filter(|arc| leads_here[arc.symbol as usize]) {
                can_answer[arc.symbol as usize].insert(arc.target.index());
            }
        }
        for arc in arcs_in {
            let (source, answering) = (arc.target.index(), &can_answer[arc.symbol as usize]);
            if !above[source].is_subset(answering) {
                above[source].intersect_with(answering);
                has_changed[source] = true;
                changed.push(Reverse((above[source].count_ones(..), rank[source], arc.target)));
                rows += 4;
            }
        }
        symbols().for_each(|symbol| leads_here[symbol] = false);
        4 + tests / TESTS_PER_STEP + rows * words / WORDS_PER_STEP
    }

    /// The simulation, once [`run`](Self::run) has ended well.
    pub fn finish(self) -> Simulation {
        let above = self.above;
        let first_alike = |state: usize| above[state].ones().find(|&other| above[other].contains(state));
        let representative =
            (0..above.len()).map(|state| first_alike(state).expect("a state simulates itself") as u32);
        Simulation { representative: representative.collect(), above }
    }
}

impl Simulation {
    /// The greatest simulation. The NFA has no ε-arc.
    pub fn of(nfa: &Nfa, budget: &mut Budget) -> Result<Simulation, LimitError> {
        let mut search = SimulationSearch::new(nfa, budget)?;
        search.run(budget)?;
        Ok(search.finish())
    }

    /// Whether a state is the one that stands for all that it simulates and is simulated by.
    pub fn is_representative(&self, state: usize) -> bool {
        self.representative[state] as usize == state
    }

    /// The states that simulate this one, itself included.
    #[inline]
    pub fn above(&self, state: u32) -> &FixedBitSet {
        &self.above[state as usize]
    }

    /// A sorted set with the same words: one of each kind of state, and none that another simulates.
    pub fn greatest(&self, states: impl Iterator<Item = u32>) -> Vec<u32> {
        let mut states = Vec::from_iter(states.map(|state| self.representative[state as usize]));
        states.sort_unstable();
        states.dedup();
        let is_needless = |state: u32| {
            states.iter().any(|&other| other != state && self.above(state).contains(other as usize))
        };
        states.iter().copied().filter(|&state| !is_needless(state)).collect()
    }

    /// The NFA with only the [`greatest`](Self::greatest) starts and targets. Each state keeps its id and its words.
    pub fn pruned(&self, nfa: &Nfa, budget: &mut Budget) -> Result<Nfa, LimitError> {
        let mut builder = NfaBuilder::with_states(nfa.alphabet.clone(), nfa.state_count(), nfa.names.clone());
        budget.spend(nfa.starts.len().pow(2) / TESTS_PER_STEP)?;
        let starts = self.greatest(nfa.starts.iter().map(|start| start.0));
        starts.into_iter().for_each(|start| builder.add_start(StateId(start)));
        nfa.accepting_states().for_each(|state| builder.add_accepting(state));
        for from in nfa.states() {
            for arcs in by_symbol(nfa.transitions(from)) {
                budget.spend(1 + arcs.len().pow(2) / TESTS_PER_STEP)?;
                let targets = self.greatest(arcs.iter().map(|arc| arc.target.0));
                targets.into_iter().for_each(|to| builder.add_arc(from, arcs[0].symbol(), StateId(to)));
            }
        }
        Ok(builder.build())
    }
}

fn by_symbol(arcs: &[Transition]) -> impl Iterator<Item = &[Transition]> {
    arcs.chunk_by(|a, b| a.symbol == b.symbol)
}

/// For each state, those that accept if it does, and have an arc on each of its symbols.
fn first_guess(nfa: &Nfa) -> Vec<FixedBitSet> {
    let none = FixedBitSet::with_capacity(nfa.state_count());
    let mut readers = vec![none.clone(); nfa.alphabet.len()];
    for state in nfa.states() {
        nfa.transitions(state).iter().for_each(|arc| readers[arc.symbol as usize].insert(state.index()));
    }
    let mut all = none;
    all.insert_range(..);
    let guess = |state: StateId| {
        let mut above = if nfa.is_accepting(state) { &nfa.accepting } else { &all }.clone();
        by_symbol(nfa.transitions(state))
            .for_each(|arcs| above.intersect_with(&readers[arcs[0].symbol as usize]));
        above
    };
    nfa.states().map(guess).collect()
}

/// What is struck out spreads backwards from the accepting states, so in this order few rows change twice.
fn targets_first(nfa: &Nfa, mirrored: &Nfa) -> Vec<StateId> {
    let (mut order, mut is_listed) = (Vec::from_iter(nfa.accepting_states()), nfa.accepting.clone());
    let mut next = 0;
    while let Some(&state) = order.get(next) {
        let sources = mirrored.transitions(state).iter().map(|arc| arc.target);
        order.extend(sources.filter(|source| !is_listed.put(source.index())));
        next += 1;
    }
    order.extend(is_listed.zeroes().map(StateId::new));
    let part_of = components(nfa.state_count(), |state| {
        nfa.transitions(StateId::new(state)).iter().map(|arc| arc.target.index())
    });
    order.sort_by_key(|state| part_of[state.index()]);
    order
}
