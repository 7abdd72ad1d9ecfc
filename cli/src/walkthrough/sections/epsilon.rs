//! Removing ε-arcs.

use kleene_gnfa::nfa::{Nfa, Steps};
use serde_json::json;

use super::{arc_formula, arc_json, formula, names, sentence};
use crate::failure::Result;
use crate::walkthrough::{Step, Walkthrough};

impl Walkthrough {
    pub fn epsilon_removal(&mut self, nfa: &Nfa) -> Result<()> {
        let mut steps = Steps::up_to(if self.is_too_large(nfa) { 0 } else { self.most_steps });
        let result = nfa.watch_remove_epsilon(self.limits, &mut steps)?;
        let figure = self.figures.len().checked_sub(1).filter(|&last| self.figures[last].nfa.is_some());
        self.begin("Removing the ε-arcs");
        for step in steps.recorded() {
            let name = nfa.state_name(step.state);
            let arcs = || step.new_transitions.iter().map(|arc| (step.state, arc.symbol(), arc.target()));
            let mut blocks = vec![formula(format!("E({name}) = {}", nfa.set_name(&step.closure)))];
            blocks.extend(arcs().map(|arc| sentence(format!("New arc: {}", arc_formula(nfa, arc)))));
            blocks.extend(
                step.becomes_accepting
                    .then(|| sentence(format!("{name} now accepts, since a state of its closure does."))),
            );
            let data = json!({
                "state": name,
                "closure": names(nfa, &step.closure),
                "new_transitions": arcs().map(|arc| arc_json(nfa, arc)).collect::<Vec<_>>(),
                "becomes_accepting": step.becomes_accepting,
            });
            self.push(
                Step::new("closure", format!("The ε-closure of {name}"), blocks, data)
                    .showing(figure)
                    .marking(step.closure.clone(), Vec::new()),
            );
        }
        self.note_omitted(steps.omitted());
        let result = if self.hides_dead_states { result.trim() } else { result };
        let figure = self.figure_of(&result);
        self.push(self.automaton_step("The NFA without ε-arcs", &result, figure));
        Ok(())
    }
}
