//! The methods take turns of counted work, each twice as long as the last, until one has the answer.
//!
//! The search in alphabetical order goes first, and has half of each round. Antichains, plain determinising and
//! congruence share the other half, forwards and on the mirrored automata. They start on the automata as given, and
//! start again on better ones whenever a turn is long enough to make those: first with no ε-arc, then reduced by simulation.

use kleene_nfa::internal::{Budget, Simulation, epsilon_free};
use kleene_nfa::{LimitError, Limits, Nfa};

use super::Side;
use super::antichain::Antichain;
use super::finding::{Finding, Rank, printable_first};
use super::in_order::InOrder;
use super::pairs::{Pairs, UpTo};
use super::sets::{Joint, Sets};
use crate::Determinizer;
use crate::columns::Columns;

/// The first turn is some hundredths of a second, and more for large automata, which no method could prepare in less.
const FIRST_TURN: u64 = 1_000_000;
const STEPS_PER_ARC: u64 = 32;

/// If the first of the shortest witnesses can be had in this many steps, it is the one that is given.
const SMALL_CASE: u64 = 4_000_000;

/// The methods of one direction have this share of the memory limit, and so has the making of their automata.
const MEMORY_SHARE: u64 = 8;

/// Above this many states and arcs, the plain subset construction is tried first, since it is the fastest for each
/// state. It gives up if the DFA outgrows its NFA.
const HUGE: usize = 400_000;

/// A search that can be left and taken up again.
pub(super) trait Method {
    /// Follows one word.
    fn step(&mut self, sets: &mut Sets) -> Result<Option<Finding>, LimitError>;
}

pub(super) fn run(nfas: [&Nfa; 2], sides: &[Side], limits: Limits) -> Result<Finding, LimitError> {
    let minimal = |nfa: &Nfa| {
        let limits = limits
            .max_states(limits.states().min(nfa.state_count() + 1))
            .max_work(limits.work().min(states_and_arcs(nfa) as u64));
        Determinizer::new().limits(limits).minimal_if_easy(nfa).ok()?.into_trimmed().to_nfa(limits).ok()
    };
    let is_huge = nfas.iter().any(|nfa| states_and_arcs(nfa) > HUGE);
    let Some([left, right]) = is_huge.then(|| Some([minimal(nfas[0])?, minimal(nfas[1])?])).flatten() else {
        return take_turns(nfas, sides, limits)
            .or_else(|error| by_minimal_dfas(nfas, sides, limits).ok_or(error));
    };
    let are_equal = left.arcs().eq(right.arcs()) && left.accepting_states().eq(right.accepting_states());
    if are_equal && sides != [Side::Both] {
        Ok(Finding::Holds)
    } else {
        take_turns([&left, &right], sides, limits)
    }
}

/// The last resort, since a minimal DFA can be small where no comparison of the NFAs is quick.
fn by_minimal_dfas(nfas: [&Nfa; 2], sides: &[Side], limits: Limits) -> Option<Finding> {
    let minimal =
        |nfa: &Nfa| Determinizer::new().limits(limits).minimal(nfa).ok()?.into_trimmed().to_nfa(limits).ok();
    if nfas.iter().all(|nfa| nfa.is_deterministic()) {
        return None;
    }
    take_turns([&minimal(nfas[0])?, &minimal(nfas[1])?], sides, limits).ok()
}

fn states_and_arcs(nfa: &Nfa) -> usize {
    nfa.state_count() + nfa.transition_count()
}

fn take_turns(nfas: [&Nfa; 2], sides: &[Side], limits: Limits) -> Result<Finding, LimitError> {
    let alphabet = nfas[0].alphabet();
    let (columns, ranks) = (Columns::separate(alphabet.len()), printable_first(alphabet));
    let mut in_order = Ok(InOrder::new(nfas, sides, &columns, &ranks, limits));
    let size: usize = nfas.into_iter().map(states_and_arcs).sum();
    let (mut turn, mut own_effort) = (FIRST_TURN + STEPS_PER_ARC * size as u64, 0u64);
    let mut teams = [false, true].map(|is_mirrored| Team {
        nfas,
        sides,
        columns: &columns,
        ranks: &ranks,
        limits: limits.max_memory(limits.memory() / MEMORY_SHARE),
        is_mirrored,
        stage: Stage::AsGiven,
        running: None,
    });
    // Disjointness takes only pairs of single states, so it needs no help.
    let mut left_to_share = if sides == [Side::Both] { 0 } else { limits.work() };
    loop {
        own_effort = own_effort.saturating_add(turn);
        match in_order.as_mut().map(|search| search.run_until(own_effort)) {
            Ok(Ok(Some(finding))) => return Ok(finding),
            Ok(Err(error)) => in_order = Err(error),
            Err(&mut error) if left_to_share == 0 => return Err(error),
            _ => {}
        }
        let share = turn.min(left_to_share).div_ceil(2);
        left_to_share = left_to_share.saturating_sub(turn);
        match teams.iter_mut().filter(|_| share > 0).find_map(|team| team.take_turn(share)) {
            Some(Finding::Holds) => return Ok(Finding::Holds),
            Some(witness) => {
                let first = in_order.ok().and_then(|mut search| search.run_until(SMALL_CASE).ok()?);
                return Ok(first.unwrap_or(witness));
            }
            None => turn = turn.saturating_mul(2),
        }
    }
}

/// How far the automata have been prepared.
enum Stage {
    AsGiven,
    EpsilonFree(Box<Joint>),
    /// They are reduced, or there is not the memory to go on.
    Done,
}

/// The methods that read words in one direction.
struct Team<'a> {
    nfas: [&'a Nfa; 2],
    sides: &'a [Side],
    columns: &'a Columns,
    ranks: &'a [Rank],
    limits: Limits,
    is_mirrored: bool,
    stage: Stage,
    running: Option<(Sets<'a>, Vec<Box<dyn Method>>)>,
}

impl Team<'_> {
    fn take_turn(&mut self, steps: u64) -> Option<Finding> {
        let mut budget = Budget::new(self.limits.max_work(steps / 2));
        if let Err(LimitError::Memory { .. }) = self.prepare(&mut budget) {
            self.stage = Stage::Done;
        }
        if self.running.is_none() {
            self.start(Joint::of(self.facing().each_ref()), None);
        }
        let (sets, methods) = self.running.as_mut()?;
        let each = (steps - budget.spent.min(steps / 2)) / methods.len().max(1) as u64;
        let mut found = None;
        // A method that reaches a limit leaves the race.
        methods.retain_mut(|method| {
            let end = sets.effort().saturating_add(each);
            while found.is_none() && sets.effort() < end {
                let Ok(finding) = method.step(sets) else { return false };
                found = finding;
            }
            true
        });
        if let (Some(Finding::Witness(symbols, _)), true) = (&mut found, self.is_mirrored) {
            symbols.reverse();
        }
        found
    }

    fn facing(&self) -> [Nfa; 2] {
        self.nfas.map(|nfa| if self.is_mirrored { nfa.reverse() } else { nfa.clone() })
    }

    /// Goes on through the stages for as long as the budget lasts.
    fn prepare(&mut self, budget: &mut Budget) -> Result<(), LimitError> {
        if let Stage::AsGiven = self.stage {
            let [left, right] = self.facing();
            let joint = Joint::of([&epsilon_free(&left, budget)?, &epsilon_free(&right, budget)?]);
            self.start(joint.clone(), None);
            self.stage = Stage::EpsilonFree(joint.into());
        }
        if let Stage::EpsilonFree(joint) = &self.stage {
            let (reduced, simulation) = joint.reduced(budget)?;
            self.start(reduced, Some(simulation));
            self.stage = Stage::Done;
        }
        Ok(())
    }

    fn start(&mut self, joint: Joint, simulation: Option<Simulation>) {
        let mut sets = Sets::new(joint, simulation, self.columns, self.ranks, self.limits);
        let methods: Vec<Box<dyn Method>> = vec![
            Box::new(Pairs::new(&mut sets, self.sides, UpTo::Equivalence)),
            Box::new(Antichain::new(&mut sets, self.sides)),
            Box::new(Pairs::new(&mut sets, self.sides, UpTo::Congruence)),
        ];
        self.running = Some((sets, methods));
    }
}

#[cfg(test)]
mod tests {
    use kleene_nfa::internal::testing::*;
    use proptest::prelude::*;

    use super::*;

    /// The length of a finding's witness, after checking that it is one.
    fn checked_length(finding: Finding, [left, right]: [&Nfa; 2]) -> Option<usize> {
        let Finding::Witness(symbols, side) = finding else { return None };
        let word = left.alphabet().word_of(symbols.iter().copied()).to_string().replace('ε', "");
        assert_eq!([accepts(left, &word), accepts(right, &word)], [side == Side::Left, side == Side::Right]);
        Some(symbols.len())
    }

    proptest! {
        #![proptest_config(seeded(400))]

        /// In a race on small automata the search in order always wins, so here each of the others runs alone.
        #[test]
        fn each_method_at_each_stage_finds_a_shortest_witness(seed: u64, size in 1..9usize, are_related: bool) {
            let (mut dice, alphabet, limits) = (Dice::new(seed), "ab".parse().unwrap(), Limits::default());
            let [left, other] = [(); 2].map(|()| dice.nfa(&alphabet, size, 3 * size, 5));
            let right = if are_related { other.concat(&left, limits).unwrap().union(&left, limits).unwrap() } else { other };
            let (columns, ranks) = (Columns::separate(2), printable_first(&alphabet));
            for (nfas, sides) in [([&left, &right], &[Side::Left][..]), ([&right, &left], &[Side::Left]), ([&left, &right], &[Side::Left, Side::Right])] {
                let expected = InOrder::new(nfas, sides, &columns, &ranks, limits).run_until(u64::MAX).unwrap().unwrap();
                let expected = checked_length(expected, nfas);
                for case in 0..18 {
                    let (is_mirrored, stage, method) = (case % 2 == 1, case / 2 % 3, case / 6);
                    let mut team = Team { nfas, sides, columns: &columns, ranks: &ranks, limits, is_mirrored, stage: Stage::AsGiven, running: None };
                    let budget = &mut Budget::new(limits);
                    match stage {
                        0 => team.start(Joint::of(team.facing().each_ref()), None),
                        1 => team.start(Joint::of(team.facing().map(|nfa| epsilon_free(&nfa, budget).unwrap()).each_ref()), None),
                        _ => team.prepare(budget).unwrap(),
                    }
                    team.stage = Stage::Done;
                    let methods = &mut team.running.as_mut().unwrap().1;
                    *methods = vec![methods.remove(method)];
                    prop_assert_eq!(checked_length(team.take_turn(1 << 30).unwrap(), nfas), expected, "case {}", case);
                }
            }
        }
    }
}
