//! The NFA with no ε-arc and reduced by simulation. Two methods need it, and each spends its turns on it until it is made.

use std::cell::RefCell;
use std::rc::Rc;

use kleene_nfa::internal::{Budget, SimulationSearch, epsilon_free};
use kleene_nfa::{LimitError, Nfa};

use super::Task;
use super::pruning::Weaker;

/// An NFA for the same language, with no ε-arc.
pub(super) struct Simulated {
    pub nfa: Rc<Nfa>,
    /// It is empty if the simulation was too large to find.
    pub weaker: Weaker,
}

#[derive(Clone)]
pub(super) struct Shared(Rc<RefCell<Workshop>>);

struct Workshop {
    task: Task,
    stage: Stage,
    /// The steps that have been given so far, and those that have been used.
    given: u64,
    spent: u64,
}

enum Stage {
    /// Removing ε-arcs cannot be paused, so it is tried again whenever the steps given have reached this many.
    AsGiven {
        next_try: u64,
    },
    Simulating(Rc<Nfa>, Option<Box<SimulationSearch>>),
    Done(Rc<Simulated>),
}

impl Shared {
    pub fn new(task: Task) -> Shared {
        Shared(Rc::new(RefCell::new(Workshop {
            task,
            stage: Stage::AsGiven { next_try: 0 },
            given: 0,
            spent: 0,
        })))
    }

    /// The NFA, if it is ready, or else is after about this many steps.
    pub fn work_on(&self, steps: u64) -> Result<Option<Rc<Simulated>>, LimitError> {
        let mut workshop = self.0.borrow_mut();
        workshop.given += steps;
        let mut budget =
            Budget { limits: workshop.task.limits.max_work(workshop.given), spent: workshop.spent };
        let result = workshop.advance(&mut budget);
        workshop.spent = budget.spent.min(workshop.given);
        match result {
            Err(LimitError::Work { .. }) => Ok(None),
            other => other,
        }
    }
}

impl Workshop {
    fn advance(&mut self, budget: &mut Budget) -> Result<Option<Rc<Simulated>>, LimitError> {
        loop {
            self.stage = match &mut self.stage {
                Stage::AsGiven { next_try } if self.given < *next_try => return Ok(None),
                Stage::AsGiven { next_try } => {
                    *next_try = 3 * self.given;
                    Stage::Simulating(Rc::new(epsilon_free(&self.task.nfa, budget)?), None)
                }
                Stage::Simulating(nfa, search) => {
                    let is_worth_it =
                        !nfa.is_deterministic() && SimulationSearch::fits(nfa, self.task.limits);
                    let simulated = if is_worth_it {
                        let Some(simulated) = simulate(nfa, search, budget)? else { return Ok(None) };
                        simulated
                    } else {
                        Simulated { nfa: nfa.clone(), weaker: Weaker::default() }
                    };
                    Stage::Done(Rc::new(simulated))
                }
                Stage::Done(simulated) => return Ok(Some(simulated.clone())),
            };
        }
    }
}

fn simulate(
    nfa: &Nfa,
    search: &mut Option<Box<SimulationSearch>>,
    budget: &mut Budget,
) -> Result<Option<Simulated>, LimitError> {
    // The steps for its tables are saved up, so that a short turn does not pay for a large NFA.
    if search.is_none() && budget.limits.work() - budget.spent < SimulationSearch::steps_to_start(nfa) as u64
    {
        return Ok(None);
    } else if search.is_none() {
        *search = Some(Box::new(SimulationSearch::new(nfa, budget)?));
    }
    search.iter_mut().try_for_each(|search| search.run(budget))?;
    let simulation = search.take().expect("it was started").finish();
    // What is left takes no longer than the search did.
    let nfa = simulation.pruned(nfa, &mut Budget::new(budget.limits.max_work(u64::MAX)))?;
    Ok(Some(Simulated { weaker: Weaker::of(&simulation, nfa.state_count()), nfa: Rc::new(nfa) }))
}
