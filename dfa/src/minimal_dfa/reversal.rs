//! Double reversal (Brzozowski, 1962): determinise the mirrored NFA, mirror that DFA, and determinise again.
//!
//! The second subset construction finds only the states of the minimal DFA. So this wins wherever the mirrored NFA has
//! a small DFA. That DFA is minimised in between, which keeps the second sets small.

use std::rc::Rc;

use kleene_nfa::LimitError;

use super::{Method, Stop, Task};
use crate::Dfa;
use crate::subset::paused::{self, Construction};

/// Sets of so few states are a block or two of bits, which no other method's are quicker than.
const FEW_STATES: usize = 112;

pub(super) struct Reversal {
    task: Task,
    construction: Option<Box<dyn Construction>>,
    /// How many states the mirrored DFA has, once that is known.
    mirrored_size: Option<usize>,
}

impl Reversal {
    pub fn new(task: Task) -> Reversal {
        Reversal { task, construction: None, mirrored_size: None }
    }
}

impl Method for Reversal {
    fn take_turn(&mut self, steps: u64) -> Result<Option<Dfa>, Stop> {
        let Task { nfa, columns, limits, .. } = &self.task;
        if self.mirrored_size.is_none() {
            self.construction.get_or_insert_with(|| paused::start(Rc::new(nfa.reverse()), columns, *limits));
            let Some(mirrored) = paused::run(&mut self.construction, steps)? else { return Ok(None) };
            let back = mirrored.into_minimal().into_trimmed().listed(*limits)?.reverse();
            self.mirrored_size = Some(back.state_count());
            self.construction = Some(paused::start(Rc::new(back), columns, *limits));
        }
        match paused::run(&mut self.construction, steps) {
            Err(error @ LimitError::States { .. }) => Err(Stop::AnswerIsTooLarge(error)),
            result => Ok(result?.map(Dfa::into_complete)),
        }
    }

    fn has_only_the_answer_left(&self) -> bool {
        self.mirrored_size.is_some_and(|size| size <= self.task.nfa.state_count().min(FEW_STATES))
    }

    fn set_count(&self) -> usize {
        self.construction.as_ref().map_or(0, |construction| construction.set_count())
    }
}
