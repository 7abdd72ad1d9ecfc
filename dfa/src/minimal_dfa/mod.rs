//! NFA → minimal DFA, without the subset DFA where that is huge and the answer is not.
//!
//! No one method is quick on all NFAs, and nobody can tell beforehand which will be. So they take turns of counted
//! work until one has the answer. The minimal DFA is unique, so it does not matter which.

mod learning;
mod plain;
mod pruned;
mod pruning;
mod reversal;
mod simulated;

use std::rc::Rc;
use std::sync::Arc;

use kleene_nfa::{Error, LimitError, Limits, Nfa, Progress};

use crate::columns::Columns;
use crate::{Determinizer, Dfa};

/// The plain construction's first turn is about a hundredth of a second, and more for a large NFA, which no other
/// method could prepare in less.
const FIRST_TURN: u64 = 1_000_000;
const STEPS_PER_ARC: u64 = 32;
/// It is far the quickest for each state, so for this many steps the others get only a small share.
const HEAD_START: u64 = 24_000_000;
const SMALL_SHARE: u64 = 96;
/// Reversal needs no preparation, and where it wins it often wins at once. So its first turn is this share.
const FIRST_SHARE_OF_REVERSAL: u64 = 4;
/// Each of the others may take this share of the memory limit.
const MEMORY_SHARE: u64 = 4;

/// A way to the minimal DFA, for the tests and benchmarks that try one alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    /// The subset construction, and then minimising.
    Plain,
    /// The same, with the sets pruned by simulation.
    Pruned,
    /// Brzozowski's double reversal.
    Reversal,
    /// Minimising while determinising.
    Learning,
}

crate::syntax::name_options!(Way, "way", {
    Plain: "plain",
    Pruned: "pruned",
    Reversal: "reversal",
    Learning: "learning",
});

/// A search that can be left and taken up again.
trait Method {
    /// Goes on for about this many steps.
    fn take_turn(&mut self, steps: u64) -> Result<Option<Dfa>, Stop>;

    /// How many sets of states it has found.
    fn set_count(&self) -> usize;

    /// Whether all that is left for it is to list the minimal DFA's states, with sets that are no larger than the NFA.
    fn has_only_the_answer_left(&self) -> bool {
        false
    }
}

/// Why a method leaves the race.
enum Stop {
    /// It has reached a limit, which another method may not.
    GaveUp(LimitError),
    /// The minimal DFA itself has too many states.
    AnswerIsTooLarge(LimitError),
}

impl From<LimitError> for Stop {
    fn from(error: LimitError) -> Stop {
        Stop::GaveUp(error)
    }
}

/// What every method starts from.
#[derive(Clone)]
struct Task {
    /// It is trimmed.
    nfa: Rc<Nfa>,
    /// Symbols that this NFA cannot tell apart are alike in any automaton for its language, or for the mirrored one.
    columns: Arc<Columns>,
    limits: Limits,
    subsets_are_minimal: bool,
}

struct Runner {
    way: Way,
    method: Box<dyn Method>,
    steps: u64,
}

impl Dfa {
    /// The minimal complete DFA of an NFA. It needs no subset DFA where that is huge and the answer is small.
    /// [`Determinizer::minimal`] has the options.
    ///
    /// ```
    /// use kleene_dfa::Dfa;
    /// use kleene_dfa::nfa::Nfa;
    ///
    /// let nfa = Nfa::thompson(&"[ab]*a[ab]{0,30}".parse()?)?;
    /// assert_eq!(Dfa::minimal(&nfa)?.state_count(), 32);
    /// # Ok::<(), kleene_dfa::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn minimal(nfa: &Nfa) -> Result<Dfa, Error> {
        Determinizer::new().minimal(nfa)
    }
}

/// The minimal complete DFA, by whichever of these ways is first. If none arrives, the error is that of the first.
pub fn minimal_by(ways: &[Way], nfa: &Nfa, limits: Limits, progress: &Progress) -> Result<Dfa, Error> {
    if let Some(dfa) = Dfa::from_deterministic(nfa) {
        return Ok(dfa.into_minimal());
    }
    let nfa = Rc::new(nfa.trim());
    let task = Task {
        columns: Arc::new(Columns::of(&nfa)),
        subsets_are_minimal: plain::gives_the_minimal_dfa(&nfa),
        nfa,
        limits,
    };
    // If the subset DFA is minimal already, no other way can be shorter.
    let ways = if ways.contains(&Way::Plain) && task.subsets_are_minimal { &[Way::Plain] } else { ways };
    Ok(race(&task, runners(ways, &task), progress)?)
}

/// They do nothing before their first turn, which most never get.
fn runners(ways: &[Way], task: &Task) -> Vec<Runner> {
    let share = if ways.len() > 1 { MEMORY_SHARE } else { 1 };
    let lean = Task { limits: task.limits.max_memory(task.limits.memory() / share), ..task.clone() };
    let simulated = simulated::Shared::new(lean.clone());
    let runner = |&way: &Way| {
        let method: Box<dyn Method> = match way {
            Way::Plain => Box::new(plain::Plain::new(task)),
            Way::Pruned => Box::new(pruned::Pruned::new(lean.clone(), simulated.clone())),
            Way::Reversal => Box::new(reversal::Reversal::new(lean.clone())),
            Way::Learning => Box::new(learning::Learning::new(lean.clone(), simulated.clone())),
        };
        Runner { way, method, steps: 0 }
    };
    ways.iter().map(runner).collect()
}

fn race(task: &Task, mut runners: Vec<Runner>, progress: &Progress) -> Result<Dfa, LimitError> {
    let first_turn =
        FIRST_TURN + STEPS_PER_ARC * (task.nfa.state_count() + task.nfa.transition_count()) as u64;
    let first_way = runners[0].way;
    let (mut clock, mut error, mut sets_of_those_out) = (0, None, 0);
    while !runners.is_empty() {
        // Turns grow slowly, so that the winner does not wait long for its last one.
        let turn = first_turn.max(clock / 16);
        clock += turn;
        let favors_plain = clock <= first_turn + HEAD_START && runners[0].way == Way::Plain;
        if runners.iter().any(|runner| runner.method.has_only_the_answer_left()) {
            runners.retain(|runner| runner.way == first_way || runner.method.has_only_the_answer_left());
        }
        let mut index = 0;
        while let Some(runner) = runners.get_mut(index) {
            let steps = match runner.way {
                _ if !favors_plain => turn,
                Way::Plain => turn,
                Way::Reversal if runner.steps == 0 => turn / FIRST_SHARE_OF_REVERSAL,
                _ => turn / SMALL_SHARE,
            };
            match runner.take_turn(steps, task.limits) {
                Ok(Some(dfa)) => return Ok(dfa),
                Ok(None) => index += 1,
                Err(Stop::AnswerIsTooLarge(error)) => return Err(error),
                Err(Stop::GaveUp(own)) => {
                    error = error.or((runner.way == first_way).then_some(own));
                    sets_of_those_out += runners.remove(index).method.set_count();
                }
            }
            progress.set(
                (sets_of_those_out + runners.iter().map(|runner| runner.method.set_count()).sum::<usize>())
                    as u64,
            );
        }
    }
    Err(error.expect("the first way has given up too"))
}

impl Runner {
    fn take_turn(&mut self, steps: u64, limits: Limits) -> Result<Option<Dfa>, Stop> {
        // The plain construction counts only its large sets as work, and the other limits bound the rest.
        if self.way == Way::Plain {
            return self.method.take_turn(steps);
        }
        limits.check_work(self.steps.saturating_add(1))?;
        let steps = steps.min(limits.work() - self.steps);
        self.steps += steps;
        self.method.take_turn(steps)
    }
}
