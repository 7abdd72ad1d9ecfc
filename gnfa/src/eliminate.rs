//! State elimination (Brzozowski and McCluskey, 1963). To remove a state with the loop R2, join each way in,
//! R1, to each way out, R3, beside the old direct arc R4: `R1 R2* R3 ∪ R4`. The last arc left is the regex.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::iter::once;

use crate::nfa::internal::reachable;
use crate::nfa::{StateId, Steps};
use crate::syntax::Regex;
use crate::syntax::internal::Term;
use crate::{Bypass, EliminationStep, Error, Gnfa};

/// Steps stop once they would have to show labels wider than this in all.
const WIDEST_SHOWN: u64 = 20_000;

/// Once the labels are over the limit, this much more work goes into finding the regex's exact width.
const WORK_PAST_THE_LIMIT: u64 = 10_000_000;

/// When to give up on an elimination that can only end too wide.
struct Patience {
    widest: u64,
    /// The count of work at which to stop, once the labels are too wide.
    deadline: Option<u64>,
    extra_work: u64,
}

impl Gnfa {
    /// Removes one state, and keeps the language.
    pub fn remove_state(&mut self, state: StateId) -> Result<(), Error> {
        self.check_removable(state)?;
        self.remove(state.index() as u32, true, &mut Steps::up_to(0)).map(drop)
    }

    /// Removes these states in this order and then the others, lightest first, and returns the last label.
    pub fn eliminate(self, order: &[StateId]) -> Result<Regex, Error> {
        self.watch_eliminate(order, &mut Steps::up_to(0))
    }

    /// [`eliminate`](Self::eliminate), with a step for each state.
    pub fn watch_eliminate(
        self,
        order: &[StateId],
        steps: &mut Steps<EliminationStep>,
    ) -> Result<Regex, Error> {
        let widest = self.limits.width();
        self.eliminate_within(
            order,
            Patience { widest, deadline: None, extra_work: WORK_PAST_THE_LIMIT },
            steps,
        )
    }

    /// Eliminates, but gives up early where the result could hardly be narrower than `rival`.
    pub(crate) fn eliminate_to_beat(self, rival: Option<u64>) -> Result<Regex, Error> {
        let Some(rival) = rival else { return self.eliminate(&[]) };
        let widest = rival.saturating_mul(4).min(self.limits.width());
        self.eliminate_within(
            &[],
            Patience { widest, deadline: None, extra_work: WORK_PAST_THE_LIMIT / 20 },
            &mut Steps::up_to(0),
        )
    }

    fn eliminate_within(
        mut self,
        order: &[StateId],
        mut patience: Patience,
        steps: &mut Steps<EliminationStep>,
    ) -> Result<Regex, Error> {
        // Simplifying can shrink the labels that are there at first by any factor, so only growth counts.
        let initial_width = self.graph.total_width();
        let mut remove = |gnfa: &mut Gnfa, state: u32, is_useful: bool| {
            let neighbors = gnfa.remove(state, is_useful, steps)?;
            let (total, work) = (gnfa.graph.total_width(), gnfa.graph.terms.work());
            if total > initial_width.saturating_add(patience.widest)
                && work > *patience.deadline.get_or_insert(work + patience.extra_work)
            {
                gnfa.limits.max_width(patience.widest).check_width(total)?;
            }
            Ok::<_, Error>(neighbors)
        };
        for &state in order {
            self.check_removable(state)?;
            remove(&mut self, state.index() as u32, true)?;
        }
        for state in self.useless_states() {
            remove(&mut self, state, false)?;
        }

        let old_count = self.start().index() as u32;
        let entry = |gnfa: &Gnfa, state: u32| Reverse((gnfa.graph.priority(state), state));
        let mut lightest: BinaryHeap<_> =
            (0..old_count).filter(|&state| self.graph.has(state)).map(|state| entry(&self, state)).collect();
        while let Some(top @ Reverse((_, state))) = lightest.pop() {
            // An entry is stale if its state has gone or changed since.
            if self.graph.has(state) && top == entry(&self, state) {
                let neighbors = remove(&mut self, state, true)?;
                lightest.extend(
                    neighbors.into_iter().filter(|&other| other < old_count).map(|other| entry(&self, other)),
                );
            }
        }
        self.label(self.start(), self.accepting())
    }

    fn check_removable(&self, state: StateId) -> Result<(), Error> {
        let why = match state.index() as u32 {
            index if index >= self.graph.len() => {
                return Err(Error::Invalid(format!("there is no state with the id {index}")));
            }
            index if !self.graph.has(index) => "has been removed already",
            _ if state >= self.start() => "is one of the two new states, which stay",
            _ => return Ok(()),
        };
        Err(Error::Invalid(format!("{} {why}", self.state_name(state))))
    }

    /// Returns the states whose arcs changed.
    fn remove(
        &mut self,
        state: u32,
        is_useful: bool,
        steps: &mut Steps<EliminationStep>,
    ) -> Result<Vec<u32>, Error> {
        let graph = &mut self.graph;
        let (ways_in, own_loop, ways_out) = graph.take_out(state);
        self.limits.check_memory(graph.memory() + (128 * ways_in.len()).saturating_mul(ways_out.len()))?;
        let any_loops = graph.terms.star(own_loop);
        let mut labels: Vec<(u32, u32, [Term; 5])> = Vec::new();
        for &(from, way_in) in ways_in.iter().filter(|_| is_useful) {
            let up_to_way_out = graph.terms.concat(way_in, any_loops);
            for &(to, way_out) in &ways_out {
                let through = graph.terms.concat(up_to_way_out, way_out);
                let direct = steps.has_room().then(|| graph.label(from, to));
                let label = graph.add(from, to, through);
                labels.extend(direct.map(|direct| (from, to, [way_in, own_loop, way_out, direct, label])));
            }
        }

        let shown = labels
            .iter()
            .flat_map(|(.., terms)| terms)
            .fold(0u64, |sum, &term| sum.saturating_add(graph.terms.width(term)));
        if shown.max(graph.total_width()) > WIDEST_SHOWN {
            steps.close();
        }
        steps.record(|| {
            let bypass = |(from, to, terms): (u32, u32, [Term; 5])| {
                let [way_in, own_loop, way_out, direct, simplified] =
                    terms.map(|term| self.graph.terms.export(term));
                Bypass {
                    from: StateId::new(from as usize),
                    to: StateId::new(to as usize),
                    way_in,
                    own_loop,
                    way_out,
                    direct,
                    simplified,
                }
            };
            EliminationStep {
                state: StateId::new(state as usize),
                bypasses: labels.into_iter().map(bypass).collect(),
                remaining: self.clone(),
            }
        });
        Ok(ways_in.into_iter().chain(ways_out).map(|(other, _)| other).collect())
    }

    /// The old states that lie on no path from the start to the accepting state.
    fn useless_states(&self) -> Vec<u32> {
        let (graph, count) = (&self.graph, self.graph.len() as usize);
        let targets = |state: usize| graph.targets(state as u32).map(|to| to as usize);
        let sources = |state: usize| graph.sources(state as u32).map(|from| from as usize);
        let mut useful = reachable(count, once(self.start().index()), targets);
        useful &= reachable(count, once(self.accepting().index()), sources);
        let old = useful.zeroes().filter(|&state| state < self.start().index());
        old.map(|state| state as u32).filter(|&state| graph.has(state)).collect()
    }
}
