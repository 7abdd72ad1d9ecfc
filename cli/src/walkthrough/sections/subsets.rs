//! NFA → DFA.

use kleene_gnfa::dfa::{Dfa, SubsetMove, SubsetStep};
use kleene_gnfa::nfa::{Nfa, StateId, Steps};
use serde_json::{Value, json};

use super::{edges_from, formula, names, sentence, symbol_headings, symbol_name};
use crate::commands::Context;
use crate::failure::Result;
use crate::walkthrough::{Block, Step, Walkthrough};

impl Walkthrough {
    /// Returns the complete DFA.
    pub fn subsets(&mut self, context: &Context, nfa: &Nfa, powerset: bool) -> Result<Dfa> {
        let is_too_large = self.is_too_large(nfa);
        let mut steps = Steps::up_to(if is_too_large { 0 } else { nfa.state_count() + self.most_steps });
        let dfa =
            context.determinizing(|determinizer| determinizer.powerset(powerset).watch(nfa, &mut steps))?;
        let nfa_figure = self.figures.len().checked_sub(1).filter(|&last| self.figures[last].nfa.is_some());
        self.begin("NFA to DFA, by the subset construction");
        if is_too_large {
            self.cut_short("The NFA is large, so its steps are");
        } else {
            self.single_states(nfa, steps.recorded(), nfa_figure);
        }

        let listed = dfa.to_nfa(self.limits)?;
        let figure = self.figure_of(&listed).filter(|_| !is_too_large);
        if let Some(&start) = listed.starts().first().filter(|_| !is_too_large) {
            let (seeds, name) = (nfa.set_name(nfa.starts()), dfa.state_name(start));
            let what_next =
                if powerset { "Every subset gets a row." } else { "Rows are found from it, breadth first." };
            let blocks = vec![
                formula(format!("E({seeds}) = {name}")),
                sentence(format!("{what_next} A set accepts if any of its members does.")),
            ];
            self.push(
                Step::new("start", "The start state", blocks, json!({"state": name}))
                    .showing(figure)
                    .adding(vec![start], Vec::new()),
            );
        }
        for step in steps.recorded() {
            let step = match step {
                SubsetStep::Row { state, members, moves, .. } => row(nfa, &listed, *state, members, moves),
                SubsetStep::Unreachable(states) => {
                    let sets = names(&listed, states);
                    let line = if sets.is_empty() {
                        "Every set can be reached.".to_owned()
                    } else {
                        format!("These cannot be reached: {}", sets.join(", "))
                    };
                    Step::new(
                        "unreachable",
                        "The sets that cannot be reached",
                        vec![sentence(line)],
                        json!({"states": sets}),
                    )
                    .marking(states.clone(), Vec::new())
                }
                _ => continue,
            };
            self.push(step.showing(figure));
        }
        self.note_omitted(steps.omitted());
        self.push_result("The DFA", &dfa, &listed, figure)?;
        Ok(dfa)
    }

    /// The step that ends a section with a DFA, without its dead states if that was asked for.
    pub(super) fn push_result(
        &mut self,
        title: &str,
        dfa: &Dfa,
        listed: &Nfa,
        figure: Option<usize>,
    ) -> Result<()> {
        if self.hides_dead_states {
            let trimmed = dfa.trim().to_nfa(self.limits)?;
            let figure = self.figure_of(&trimmed);
            self.push(self.automaton_step(title, &trimmed, figure));
        } else {
            self.push(self.automaton_step(title, listed, figure));
        }
        Ok(())
    }

    fn single_states(&mut self, nfa: &Nfa, steps: &[SubsetStep], figure: Option<usize>) {
        let mut closures = vec![vec!["q".to_owned(), "E(q)".to_owned()]];
        let mut table = vec![[String::new()].into_iter().chain(symbol_headings(nfa)).collect::<Vec<_>>()];
        let (mut closure_data, mut table_data) = (serde_json::Map::new(), serde_json::Map::new());
        for step in steps {
            let SubsetStep::Single { state, closure, moves, .. } = step else { break };
            let name = nfa.state_name(*state);
            closures.push(vec![name.clone(), nfa.set_name(closure)]);
            table.push([name.clone()].into_iter().chain(moves.iter().map(|set| nfa.set_name(set))).collect());
            closure_data.insert(name.clone(), json!(names(nfa, closure)));
            table_data.insert(
                name,
                symbol_headings(nfa)
                    .zip(moves)
                    .map(|(symbol, set)| (symbol, json!(names(nfa, set))))
                    .collect(),
            );
        }
        let epsilon_arcs =
            nfa.states().flat_map(|from| nfa.targets(from, None).map(move |to| (from, to))).collect();
        let blocks = if nfa.has_epsilon() {
            vec![sentence("E(q) is q and every state that ε-arcs lead to from it."), Block::Table(closures)]
        } else {
            vec![sentence("There is no ε-arc, so each state is its own closure: E(q) = {q}.")]
        };
        self.push(
            Step::new("closures", "The ε-closures", blocks, closure_data.into())
                .showing(figure)
                .marking(Vec::new(), epsilon_arcs),
        );
        let blocks = vec![
            sentence("For each state and symbol, the closure of the states that its arcs lead to."),
            Block::Table(table),
        ];
        self.push(
            Step::new("single-states", "The single-state table", blocks, table_data.into()).showing(figure),
        );
    }
}

fn row(nfa: &Nfa, dfa: &Nfa, state: StateId, members: &[StateId], moves: &[SubsetMove]) -> Step {
    let name = dfa.state_name(state);
    let line = |cell: &SubsetMove| {
        // In a large set most members have no arc, and their ∅s would hide the rest.
        let parts = cell.parts.iter().filter(|part| members.len() <= 4 || !part.is_empty());
        let parts: Vec<String> = parts.map(|part| nfa.set_name(part)).collect();
        let union = if parts.len() > 1 { format!("{} = ", parts.join(" ∪ ")) } else { String::new() };
        let text = format!(
            "Δ({name}, {}) = {union}{}",
            symbol_name(nfa, Some(cell.symbol)),
            dfa.state_name(cell.target)
        );
        Block::Formula(text, if cell.is_new { "new" } else { "" }.to_owned())
    };
    let cell_data = |cell: &SubsetMove| {
        let parts: Vec<Vec<String>> = cell.parts.iter().map(|part| names(nfa, part)).collect();
        json!({"symbol": symbol_name(nfa, Some(cell.symbol)), "parts": parts, "target": dfa.state_name(cell.target), "new": cell.is_new})
    };
    let data = json!({"state": name, "members": names(nfa, members), "moves": moves.iter().map(cell_data).collect::<Value>()});
    let step = Step::new("row", format!("The row of {name}"), moves.iter().map(line).collect(), data);
    let marked = moves.iter().filter(|cell| cell.is_new).map(|cell| cell.target).chain([state]).collect();
    step.adding(moves.iter().map(|cell| cell.target).chain([state]).collect(), edges_from(dfa, state))
        .marking(marked, edges_from(dfa, state))
}
