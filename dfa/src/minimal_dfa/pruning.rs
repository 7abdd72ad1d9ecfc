//! Moves between sets that keep only their greatest states: a state that another simulates adds no word to a set.

use std::rc::Rc;
use std::sync::Arc;

use kleene_nfa::internal::Simulation;
use kleene_nfa::{LimitError, Limits, Nfa, StateId};

use super::simulated::Simulated;
use crate::columns::Columns;
use crate::subset::moves::{Keep, Moves, SortedMoves};

/// So many operations on a block of bits are a step.
const BLOCKS_A_STEP: usize = 6;

/// For each state, those that it simulates and that do not simulate it: the blocks of a bit set that are not empty.
#[derive(Default)]
pub(super) struct Weaker(Vec<Vec<(usize, u64)>>);

impl Weaker {
    pub fn of(simulation: &Simulation, state_count: usize) -> Weaker {
        let mut rows: Vec<Vec<(usize, u64)>> = vec![Vec::new(); state_count];
        for weak in (0..state_count).filter(|&state| simulation.is_representative(state)) {
            for strong in simulation.above(weak as u32).ones().filter(|&strong| strong != weak) {
                match rows[strong].last_mut() {
                    Some((block, bits)) if *block == weak / 64 => *bits |= 1 << (weak % 64),
                    _ => rows[strong].push((weak / 64, 1 << (weak % 64))),
                }
            }
        }
        Weaker(rows)
    }

    fn than(&self, state: u32) -> &[(usize, u64)] {
        self.0.get(state as usize).map_or(&[], Vec::as_slice)
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(Vec::is_empty)
    }
}

/// The states whose words some set is known to have: its members, and all that they simulate.
#[derive(Clone)]
pub(super) struct Cover {
    bits: Vec<u64>,
    /// The blocks that are not empty.
    used: Vec<usize>,
}

impl Cover {
    pub fn new(state_count: usize) -> Cover {
        Cover { bits: vec![0; state_count.div_ceil(64)], used: Vec::new() }
    }

    #[inline]
    pub fn contains(&self, state: u32) -> bool {
        self.bits[state as usize / 64] >> (state % 64) & 1 == 1
    }

    #[inline]
    fn add_block(&mut self, block: usize, bits: u64) {
        if self.bits[block] == 0 {
            self.used.push(block);
        }
        self.bits[block] |= bits;
    }

    pub fn clear(&mut self) {
        self.used.drain(..).for_each(|block| self.bits[block] = 0);
    }

    /// Adds all that these states simulate, but not the states themselves, and returns the steps that it took.
    fn add_weaker(&mut self, states: &[u32], weaker: &Weaker) -> usize {
        let mut blocks = 0;
        for &state in states {
            // What a covered state simulates is covered already.
            if !self.contains(state) {
                blocks += weaker.than(state).len();
                weaker.than(state).iter().for_each(|&(block, bits)| self.add_block(block, bits));
            }
        }
        (states.len() + blocks) / BLOCKS_A_STEP
    }

    /// Adds these states and all that they simulate, and returns the steps that it took.
    pub fn add(&mut self, states: &[u32], weaker: &Weaker) -> usize {
        let steps = self.add_weaker(states, weaker);
        self.add_alone(states);
        steps
    }

    fn add_alone(&mut self, states: &[u32]) {
        states.iter().for_each(|&state| self.add_block(state as usize / 64, 1 << (state % 64)));
    }
}

pub(super) struct PrunedMoves {
    simulated: Rc<Simulated>,
    plain: SortedMoves<Rc<Nfa>, Arc<Columns>>,
    cover: Cover,
    set: Vec<u32>,
    steps: usize,
}

impl PrunedMoves {
    pub fn new(simulated: Rc<Simulated>, columns: Arc<Columns>) -> PrunedMoves {
        let (plain, cover) = (
            SortedMoves::new(simulated.nfa.clone(), columns, Keep::All),
            Cover::new(simulated.nfa.state_count()),
        );
        PrunedMoves { simulated, plain, cover, set: Vec::new(), steps: 0 }
    }

    /// Visits each successor that is not empty, with its column and its cover.
    pub fn covered_successors(
        &mut self,
        set: &[u32],
        limits: &Limits,
        mut visit: impl FnMut(u32, &[u32], &Cover),
    ) -> Result<(), LimitError> {
        let PrunedMoves { simulated, plain, cover, set: greatest, steps } = self;
        // The race counts this work.
        plain.successors(set, &limits.max_work(u64::MAX), |column, targets| {
            cover.clear();
            *steps += cover.add_weaker(targets, &simulated.weaker);
            greatest.clear();
            greatest.extend(targets.iter().filter(|&&target| !cover.contains(target)));
            cover.add_alone(greatest);
            visit(column, greatest, cover);
        })
    }

    /// The successor in one column, which is not pruned.
    pub fn successor(&mut self, set: &[u32], column: u32) -> &[u32] {
        self.steps += 2 * set.len();
        self.plain.successor(set, column)
    }
}

impl Moves for PrunedMoves {
    type Unit = u32;

    fn stride(&self) -> Option<usize> {
        None
    }

    fn encode(&self, states: &[StateId]) -> Vec<u32> {
        self.plain.encode(states)
    }

    fn decode(set: &[u32]) -> Vec<StateId> {
        SortedMoves::<Rc<Nfa>, Arc<Columns>>::decode(set)
    }

    /// The NFA's start states are pruned already.
    fn start(&mut self) -> Vec<u32> {
        self.plain.start()
    }

    fn accepts(&self, set: &[u32]) -> bool {
        self.plain.accepts(set)
    }

    fn successors(
        &mut self,
        set: &[u32],
        limits: &Limits,
        mut visit: impl FnMut(u32, &[u32]),
    ) -> Result<(), LimitError> {
        self.covered_successors(set, limits, |column, next, _| visit(column, next))
    }

    fn take_steps(&mut self) -> usize {
        std::mem::take(&mut self.steps) + self.plain.take_steps()
    }
}
