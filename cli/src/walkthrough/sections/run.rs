//! Running words.

use kleene_gnfa::nfa::{Nfa, Run};
use serde_json::json;

use super::{arc_formula, arc_json, brief, formula, names, sentence};
use crate::failure::Result;
use crate::walkthrough::{Block, Step, Walkthrough};

impl Walkthrough {
    pub fn runs(&mut self, nfa: &Nfa, words: &[String]) -> Result<()> {
        self.given(nfa);
        if self.is_too_large(nfa) {
            self.cut_short("The automaton is large, so the runs are");
            return Ok(());
        }
        let figure = self.figures.len().checked_sub(1);
        for word in words.iter().take(self.most_steps) {
            let letters = nfa.alphabet().word(word);
            self.begin(format!("The word {}", brief(&letters.quoted())));
            if letters.len() > self.most_steps {
                let accepted = nfa.accepts(word);
                self.cut_short("The word is long, so its steps are");
                self.push(Step::new(
                    "verdict",
                    if accepted { "Accepted" } else { "Rejected" },
                    Vec::new(),
                    json!({"accepted": accepted}),
                ));
                continue;
            }
            let run = nfa.run(word, self.limits)?;
            for (place, set) in run.sets().iter().enumerate() {
                let letter = place.checked_sub(1).map(|index| &run.word().letters()[index]);
                let symbol = letter.and_then(|letter| nfa.alphabet().id_of(letter));
                let before = run.sets()[..place].last().into_iter().flatten().filter(|_| symbol.is_some());
                let arcs =
                    before.flat_map(|&from| nfa.targets(from, symbol).map(move |to| (from, to))).collect();
                let title = letter
                    .map_or("At the start".to_owned(), |letter| format!("After symbol {place}, {letter}"));
                let data = json!({"symbol": letter.map(ToString::to_string), "states": names(nfa, set)});
                self.push(
                    Step::new("set", title, vec![formula(nfa.set_name(set))], data)
                        .showing(figure)
                        .marking(set.clone(), arcs),
                );
            }
            self.push(verdict(nfa, &run).showing(figure));
        }
        if words.len() > self.most_steps {
            self.cut_short("The other words are");
        }
        Ok(())
    }
}

fn verdict(nfa: &Nfa, run: &Run) -> Step {
    let Some((start, path)) = run.path() else {
        let place = run.sets().len() - 1;
        let dies = run.sets()[place].is_empty();
        let why = match place.checked_sub(1).map(|index| &run.word().letters()[index]) {
            Some(letter) if nfa.alphabet().id_of(letter).is_none() => {
                format!("The run dies at symbol {place}: {letter} is not in the alphabet.")
            }
            Some(letter) if dies => format!(
                "The run dies at symbol {place}: no state of {} has an arc on {letter}.",
                nfa.set_name(&run.sets()[place - 1])
            ),
            _ => format!("The word ends in {}, where no state accepts.", nfa.set_name(&run.sets()[place])),
        };
        return Step::new(
            "verdict",
            "Rejected",
            vec![sentence(why)],
            json!({"accepted": false, "dies_at": dies.then_some(place)}),
        );
    };
    let states: Vec<_> = [start].into_iter().chain(path.iter().map(|arc| arc.target())).collect();
    let arcs: Vec<_> =
        states.iter().zip(path).map(|(&from, arc)| (from, arc.symbol(), arc.target())).collect();
    let mut blocks: Vec<Block> =
        vec![sentence("One accepting path:"), formula(names(nfa, &states).join(" → "))];
    blocks.extend(
        (!arcs.is_empty())
            .then(|| sentence(arcs.iter().map(|&arc| arc_formula(nfa, arc)).collect::<Vec<_>>().join(", "))),
    );
    let data =
        json!({"accepted": true, "path": arcs.iter().map(|&arc| arc_json(nfa, arc)).collect::<Vec<_>>()});
    Step::new("verdict", "Accepted", blocks, data)
        .marking(states, arcs.iter().map(|&(from, _, to)| (from, to)).collect())
}
