//! Places for the states that have none.

use super::{GAP, Sketch};
use crate::automaton::names::Position;
use crate::diagram::Diagram;
use crate::{Alphabet, Error, NfaBuilder, StateId, Symbol};

/// Two states that are closer than this overlap.
const STATE_WIDTH: f64 = 50.0;

/// A picture's places, with more room between them for fingers.
pub(super) fn laid_out(diagram: &Diagram) -> Result<Vec<Position>, Error> {
    let roomy = |(_, (x, y)): (StateId, Position)| ((1.3 * x).round() + 30.0, (1.3 * y).round() + 30.0);
    Ok(diagram.draw()?.positions().map(roomy).collect())
}

impl Sketch {
    /// A state stays where `given` has it. Any other goes where a fresh layout has it, or below if that is taken.
    pub(super) fn place(&mut self, given: &[Option<Position>]) -> Result<(), Error> {
        let fresh = if given.contains(&None) { laid_out(&self.diagram())? } else { Vec::new() };
        let mut taken = Vec::from_iter(given.iter().flatten().copied());
        for (index, state) in self.states.iter_mut().enumerate() {
            if let Some(position) = given[index] {
                state.position = position;
                continue;
            }
            let (x, mut y) = fresh[index];
            while taken.iter().any(|other| (other.0 - x).hypot(other.1 - y) < STATE_WIDTH) {
                y += GAP;
            }
            state.position = (x, y);
            taken.push((x, y));
        }
        Ok(())
    }

    /// A layout needs only the size of each label, so one symbol as long as that stands in for it.
    pub(super) fn diagram(&self) -> Diagram {
        let stand_in = |label: &str| Symbol::from("x".repeat(label.chars().count().clamp(1, 40)).as_str());
        let alphabet: Alphabet = self.arcs.iter().map(|arc| stand_in(&arc.label)).collect();
        let mut builder = NfaBuilder::new(alphabet.clone());
        let mut ids = std::collections::HashMap::new();
        for state in &self.states {
            let id = builder.add_named_state(&state.name);
            ids.insert(&state.name, id);
            if state.is_start {
                builder.add_start(id);
            }
            if state.is_accepting {
                builder.add_accepting(id);
            }
        }
        for arc in &self.arcs {
            builder.add_transition(
                ids[&arc.from],
                alphabet.overlapping(&stand_in(&arc.label))[0],
                ids[&arc.to],
            );
        }
        builder.build().diagram()
    }
}
