//! Each construction's steps, as a lecturer would write them.

mod construction;
mod elimination;
mod epsilon;
mod minimization;
mod run;
mod subsets;

use kleene_gnfa::nfa::diagram::Diagram;
use kleene_gnfa::nfa::internal::{picture_label, symbol_heading};
use kleene_gnfa::nfa::{Description, Nfa, StateId, SymbolId};
use serde_json::{Value, json};

use super::{Block, Edge, Figure, Section, Step, View, Walkthrough};
use crate::text::counted;

/// A larger automaton gets no figure.
const LARGEST_FIGURE: usize = 120;

/// A text cut to the length of a heading.
pub(super) fn brief(text: &str) -> String {
    text.char_indices().nth(80).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

fn symbol_name(nfa: &Nfa, symbol: Option<SymbolId>) -> String {
    picture_label([symbol.map(|id| nfa.alphabet().symbol(id))].into_iter())
}

fn symbol_headings(nfa: &Nfa) -> impl Iterator<Item = String> + '_ {
    nfa.alphabet().iter().map(|(_, symbol)| symbol_heading(symbol))
}

fn names(nfa: &Nfa, states: &[StateId]) -> Vec<String> {
    states.iter().map(|&state| nfa.state_name(state)).collect()
}

fn edges_from(nfa: &Nfa, from: StateId) -> Vec<Edge> {
    nfa.transitions(from).iter().map(|arc| (from, arc.target())).collect()
}

fn arc_formula(nfa: &Nfa, (from, symbol, to): (StateId, Option<SymbolId>, StateId)) -> String {
    format!("{} → {} on {}", nfa.state_name(from), nfa.state_name(to), symbol_name(nfa, symbol))
}

fn marked_name(nfa: &Nfa, state: StateId) -> String {
    let (start, accepting) = (nfa.starts().contains(&state), nfa.is_accepting(state));
    format!("{}{}{}", if start { "→ " } else { "" }, if accepting { "* " } else { "" }, nfa.state_name(state))
}

fn formula(text: String) -> Block {
    Block::Formula(text, String::new())
}

fn sentence(text: impl Into<String>) -> Block {
    Block::Text(text.into())
}

impl Step {
    fn new(kind: &'static str, title: impl Into<String>, blocks: Vec<Block>, data: Value) -> Step {
        Step { kind, title: title.into(), blocks, data, view: View::default() }
    }

    fn showing(self, figure: Option<usize>) -> Step {
        Step { view: View { figure, ..self.view }, ..self }
    }

    fn printing(self, figure: Option<usize>) -> Step {
        Step { view: View { figure, is_printed: true, ..self.view }, ..self }
    }

    fn marking(self, marked_states: Vec<StateId>, marked_edges: Vec<Edge>) -> Step {
        Step { view: View { marked_states, marked_edges, ..self.view }, ..self }
    }

    /// Adds these to the figure, and marks them.
    fn adding(self, states: Vec<StateId>, edges: Vec<Edge>) -> Step {
        Step { view: View { adds: Some((states.clone(), edges.clone())), ..self.view }, ..self }
            .marking(states, edges)
    }
}

impl Walkthrough {
    fn begin(&mut self, title: impl Into<String>) {
        self.sections.push(Section { title: title.into(), steps: Vec::new() });
    }

    fn push(&mut self, step: Step) {
        self.sections.last_mut().expect("a section has begun").steps.push(step);
    }

    fn add_figure(&mut self, diagram: Diagram, continues: bool, nfa: Option<Nfa>) -> usize {
        self.figures.push(Figure { diagram, continues, nfa });
        self.figures.len() - 1
    }

    fn figure_of(&mut self, nfa: &Nfa) -> Option<usize> {
        (nfa.state_count() <= LARGEST_FIGURE)
            .then(|| self.add_figure(nfa.diagram(), false, Some(nfa.clone())))
    }

    /// Whether the automaton is so large that even a few steps would be pages of sets.
    fn is_too_large(&self, nfa: &Nfa) -> bool {
        nfa.state_count() > 2 * self.most_steps.max(100) || nfa.alphabet().len() > self.most_steps.max(100)
    }

    fn cut_short(&mut self, what: &str) {
        let line = format!("{what} left out; `--max-steps 0` shows them all.");
        self.push(Step::new("cut", "Cut short", vec![sentence(line)], Value::Null));
    }

    fn note_omitted(&mut self, omitted: usize) {
        if omitted > 0 {
            self.cut_short(&format!(
                "{} {}",
                counted(omitted, "more step"),
                if omitted == 1 { "is" } else { "are" }
            ));
        }
    }

    /// A step with an automaton's table and figure.
    fn automaton_step(&self, title: &str, nfa: &Nfa, figure: Option<usize>) -> Step {
        let stats = nfa.stats();
        let mut blocks = vec![sentence(format!(
            "It has {} and {}.",
            counted(stats.states, "state"),
            counted(stats.transitions, "transition")
        ))];
        if nfa.state_count() > self.most_steps.max(100) || self.is_too_large(nfa) {
            blocks.push(sentence("Its table is left out; `--max-steps 0` shows it."));
            return Step::new("automaton", title, blocks, json!({"states": stats.states})).printing(figure);
        }
        let (is_deterministic, epsilon) = (nfa.is_deterministic(), nfa.has_epsilon().then_some(None));
        let columns: Vec<Option<SymbolId>> =
            nfa.alphabet().iter().map(|(id, _)| Some(id)).chain(epsilon).collect();
        let targets = |state, symbol| nfa.targets(state, symbol).collect::<Vec<_>>();
        let cell = |state, symbol| match *targets(state, symbol) {
            [] if is_deterministic => "-".to_owned(),
            [only] if is_deterministic => nfa.state_name(only),
            ref set => nfa.set_name(set),
        };
        let header = [String::new()]
            .into_iter()
            .chain(columns.iter().map(|&symbol| symbol_name(nfa, symbol)))
            .collect();
        let rows = nfa.states().map(|state| {
            [marked_name(nfa, state)]
                .into_iter()
                .chain(columns.iter().map(|&symbol| cell(state, symbol)))
                .collect()
        });
        blocks.push(Block::Table([header].into_iter().chain(rows).collect()));
        let arcs = nfa
            .states()
            .flat_map(|from| nfa.transitions(from).iter().map(move |arc| (from, arc.symbol(), arc.target())));
        let data = json!({
            "states": names(nfa, &nfa.states().collect::<Vec<_>>()),
            "start": names(nfa, nfa.starts()),
            "accepting": names(nfa, &nfa.states().filter(|&state| nfa.is_accepting(state)).collect::<Vec<_>>()),
            "transitions": arcs.map(|arc| arc_json(nfa, arc)).collect::<Vec<_>>(),
        });
        Step::new("automaton", title, blocks, data).printing(figure)
    }

    /// The automaton that the work starts from.
    pub fn given(&mut self, nfa: &Nfa) {
        self.begin("The automaton");
        let figure = self.figure_of(nfa);
        self.push(self.automaton_step(
            if nfa.is_deterministic() { "The DFA" } else { "The NFA" },
            nfa,
            figure,
        ));
    }

    /// Like [`given`](Self::given), but regexes on arcs stay whole.
    pub fn given_with_labels(&mut self, description: &Description, nfa: &Nfa) {
        match description {
            Description::Labeled(automaton) if nfa.state_count() <= LARGEST_FIGURE => {
                self.begin("The automaton");
                let figure = self.add_figure(automaton.diagram(), false, Some(nfa.clone()));
                self.push(
                    Step::new(
                        "automaton",
                        "The automaton",
                        vec![sentence("Some of its arcs read regexes already.")],
                        Value::Null,
                    )
                    .printing(Some(figure)),
                );
            }
            _ => self.given(nfa),
        }
    }

    pub fn conclusion(&mut self, sizes: Vec<Vec<String>>, verdict: &str) {
        let figure = self.figures.iter().rposition(|figure| figure.nfa.is_some());
        self.begin("The circle closes");
        let header = ["stage", "size", ""].map(str::to_owned).to_vec();
        let blocks = vec![Block::Table([vec![header], sizes].concat()), sentence(verdict)];
        self.push(Step::new("check", "The stages", blocks, json!({"verdict": verdict})).showing(figure));
    }
}

fn arc_json(nfa: &Nfa, (from, symbol, to): (StateId, Option<SymbolId>, StateId)) -> Value {
    json!({"from": nfa.state_name(from), "symbol": symbol.map(|id| symbol_name(nfa, Some(id))), "to": nfa.state_name(to)})
}
