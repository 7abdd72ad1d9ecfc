//! Which states a word can reach, and which can still lead to acceptance.

use fixedbitset::FixedBitSet;
use kleene_nfa::StateId;
use kleene_nfa::internal::Predecessors;

use crate::Dfa;
use crate::table::Table;

const UNSEEN: u32 = u32::MAX;

impl Dfa {
    /// The partial DFA without its dead states, from which no word is accepted. The others keep their names.
    #[must_use]
    pub fn trim(mut self) -> Dfa {
        if !self.is_tidy {
            let live = self.live_states();
            let kept: Vec<u32> = live.ones().map(|state| state as u32).collect();
            let mut new_id = vec![UNSEEN; self.state_count()];
            kept.iter().zip(0..).for_each(|(&state, id)| new_id[state as usize] = id);
            let mut table = Table::new(self.table.width());
            for &state in &kept {
                let arcs =
                    self.table.row(state as usize).filter(|&(_, target)| live.contains(target as usize));
                arcs.for_each(|(column, target)| table.push(column, new_id[target as usize]));
                table.end_row();
            }
            let start = self
                .start
                .filter(|start| live.contains(start.index()))
                .map(|start| StateId::new(new_id[start.index()] as usize));
            return Dfa { start, ..self.with_states(kept, table) };
        }
        if self.dead.take().is_some() {
            self.table.pop_row();
            self.start = self.start.filter(|_| self.table.len() > 0);
            let mut accepting = FixedBitSet::with_capacity(self.table.len());
            accepting.extend(self.accepting.ones());
            self.accepting = accepting;
        }
        self
    }

    /// The states that no word leads to.
    pub fn unreachable_states(&self) -> Vec<StateId> {
        let mut seen = FixedBitSet::with_capacity(self.state_count());
        let mut pending: Vec<usize> =
            self.start.iter().map(|start| start.index()).filter(|&start| !seen.put(start)).collect();
        while let Some(state) = pending.pop() {
            let dead =
                self.dead.filter(|_| self.table.row(state).count() < self.table.width()).map(StateId::index);
            pending.extend(
                self.table
                    .row(state)
                    .map(|(_, target)| target as usize)
                    .chain(dead)
                    .filter(|&next| !seen.put(next)),
            );
        }
        seen.zeroes().map(StateId::new).collect()
    }

    /// Only the useful states, in breadth-first order.
    pub(crate) fn tidy(self) -> Dfa {
        if self.is_tidy {
            return self.trim();
        }
        let live = self.live_states();
        let mut new_id = vec![UNSEEN; self.state_count()];
        let mut order: Vec<u32> = self
            .start
            .iter()
            .filter(|start| live.contains(start.index()))
            .map(|start| start.index() as u32)
            .collect();
        order.iter().for_each(|&start| new_id[start as usize] = 0);
        let mut table = Table::new(self.table.width());
        let mut arcs: Vec<(u32, u32)> = Vec::new();
        let mut row_ends: Vec<usize> = Vec::new();
        while table.len() < order.len() {
            // Rows are fetched a batch at a time, and then their targets, so that cache misses overlap.
            arcs.clear();
            for &state in order[table.len()..].iter().take(64) {
                arcs.extend(self.table.row(state as usize));
                row_ends.push(arcs.len());
            }
            std::hint::black_box(arcs.iter().fold(0, |sum, &(_, target)| sum ^ new_id[target as usize]));
            let mut start = 0;
            for end in row_ends.drain(..) {
                for &(column, target) in
                    arcs[start..end].iter().filter(|&&(_, target)| live.contains(target as usize))
                {
                    if new_id[target as usize] == UNSEEN {
                        new_id[target as usize] = order.len() as u32;
                        order.push(target);
                    }
                    table.push(column, new_id[target as usize]);
                }
                table.end_row();
                start = end;
            }
        }
        let start = (!order.is_empty()).then_some(StateId::new(0));
        Dfa { start, is_tidy: true, ..self.with_states(order, table) }
    }

    fn with_states(self, kept: Vec<u32>, table: Table) -> Dfa {
        let mut accepting = FixedBitSet::with_capacity(kept.len());
        kept.iter()
            .enumerate()
            .for_each(|(id, &state)| accepting.set(id, self.accepting.contains(state as usize)));
        let names = self.names.select(kept.into_iter().map(|state| StateId::new(state as usize)).collect());
        Dfa { table, accepting, names, dead: None, ..self }
    }

    fn live_states(&self) -> FixedBitSet {
        let mut live = self.accepting.clone();
        let mut unsure: Vec<u32> = live.zeroes().map(|state| state as u32).collect();
        unsure.reverse();
        // Sweeps from the back settle most DFAs, and go on for as long as each settles a good share.
        loop {
            let before = unsure.len();
            unsure.retain(|&state| {
                let leads_on =
                    self.table.row(state as usize).any(|(_, target)| live.contains(target as usize));
                live.set(state as usize, leads_on);
                !leads_on
            });
            if unsure.len() == before || unsure.is_empty() {
                return live;
            } else if unsure.len() > before / 4 * 3 {
                break;
            }
        }
        let arcs = || {
            unsure.iter().flat_map(|&state| {
                self.table.row(state as usize).map(move |(_, target)| (target as usize, state))
            })
        };
        let sources = Predecessors::new(self.state_count(), arcs);
        let mut pending: Vec<usize> = live.ones().collect();
        while let Some(state) = pending.pop() {
            pending.extend(
                sources.of(state).iter().map(|&source| source as usize).filter(|&source| !live.put(source)),
            );
        }
        live
    }
}
