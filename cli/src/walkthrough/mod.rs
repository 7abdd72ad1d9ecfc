//! `--steps`: the libraries' typed steps, put into words (`sections`) and then into a format (`render`).

mod render;
mod sections;

use kleene_gnfa::Limits;
use kleene_gnfa::nfa::diagram::Diagram;
use kleene_gnfa::nfa::format::Format;
use kleene_gnfa::nfa::{Nfa, StateId};
use kleene_gnfa::syntax::Notation;
use serde_json::Value;

use crate::args::StepArgs;
use crate::commands::Context;
use crate::failure::Result;
use crate::language::Language;
use crate::output::{JSON, Target};

#[derive(Clone, Copy)]
enum Medium {
    Text,
    Markdown,
    Latex,
    Html,
    Json,
}

pub struct Walkthrough {
    title: String,
    sections: Vec<Section>,
    figures: Vec<Figure>,
    medium: Medium,
    most_steps: usize,
    limits: Limits,
    hides_dead_states: bool,
}

struct Section {
    title: String,
    steps: Vec<Step>,
}

#[derive(Default)]
struct Step {
    /// What JSON calls this sort of step.
    kind: &'static str,
    title: String,
    blocks: Vec<Block>,
    /// The same facts, for programs.
    data: Value,
    view: View,
}

enum Block {
    Text(String),
    /// With a remark after it, which may be empty.
    Formula(String, String),
    /// The header, and then the rows.
    Table(Vec<Vec<String>>),
    /// What a terminal shows in place of the step's figure.
    Sketch(Vec<String>),
}

type Edge = (StateId, StateId);

/// What a step does with a figure.
#[derive(Clone, Default)]
struct View {
    figure: Option<usize>,
    /// Whether paper shows the figure here. A screen shows it at every step.
    is_printed: bool,
    marked_states: Vec<StateId>,
    marked_edges: Vec<Edge>,
    /// If the figure is being built up, what this step adds to it.
    adds: Option<(Vec<StateId>, Vec<Edge>)>,
}

struct Figure {
    diagram: Diagram,
    /// Whether its states stay where the figure before had them.
    continues: bool,
    /// The automaton, if words can be traced through the figure.
    nfa: Option<Nfa>,
}

impl Walkthrough {
    /// An empty walkthrough, if the flags or the output's format ask for steps.
    pub fn if_asked(
        context: &Context,
        steps: &StepArgs,
        heading: &str,
        language: &Language,
    ) -> Result<Option<Walkthrough>> {
        let medium = match context.output.target {
            Some(Target::Html) => Medium::Html,
            Some(Target::Markdown) => Medium::Markdown,
            _ if !steps.steps => return Ok(None),
            None | Some(Target::Text | Target::Format(Format::Table)) => Medium::Text,
            Some(Target::Notation(Notation::Latex) | Target::Format(Format::Tikz)) => Medium::Latex,
            Some(JSON) => Medium::Json,
            Some(_) => return Err(context.output.unsuitable("steps", "text, markdown, latex, html or json")),
        };
        Ok(Some(Walkthrough {
            title: format!("{heading} {}", sections::brief(&language.operand.name)),
            sections: Vec::new(),
            figures: Vec::new(),
            medium,
            most_steps: if steps.max_steps == 0 {
                usize::MAX / 64
            } else {
                steps.max_steps.min(usize::MAX / 64)
            },
            limits: language.limits,
            hides_dead_states: context.options.trim,
        }))
    }

    pub fn most_steps(&self) -> usize {
        self.most_steps
    }

    pub fn print(&self, context: &Context) -> Result<()> {
        context.output.print(&match self.medium {
            Medium::Text => render::text::render(self, context.output.has_color()),
            Medium::Markdown => render::markdown::render(self),
            Medium::Latex => render::latex::render(self),
            Medium::Html => render::html::render(self),
            Medium::Json => render::json::render(self),
        })
    }
}
