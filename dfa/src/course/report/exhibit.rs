//! What a report keeps of an answer: its language, to compare with others, and its pictures.

use kleene_nfa::diagram::Diagram;
use kleene_nfa::format::Document;
use kleene_nfa::internal::authoring::html::text;
use kleene_nfa::{Description, Error, Nfa};

use crate::Dfa;
use crate::course::grader::minimal;
use crate::course::{Grade, Grader, Row, Verdict};

/// A longer regex is cut short.
const LONGEST_REGEX: usize = 2000;

/// A class could have thousands of answers, so a larger language is not kept.
const MOST_STATES_KEPT: usize = 2000;

#[derive(Clone, Debug, Default)]
pub(crate) struct Exhibit {
    /// The trimmed minimal DFA, if the language is wrong.
    pub language: Option<Dfa>,
    /// As HTML: the answer, and the answer with its repair.
    pub figure: String,
    pub repaired_figure: Option<String>,
}

impl Exhibit {
    pub fn keep_language(&mut self, grader: &Grader, answer: &Description, grade: &Grade) {
        if !grade.wrongly_accepted.is_empty() || !grade.wrongly_rejected.is_empty() {
            let language = grader.compile(answer).and_then(|nfa| minimal(&nfa, grader.limits));
            self.language = language.ok().filter(|dfa| dfa.state_count() <= MOST_STATES_KEPT);
        }
    }
}

impl Grader {
    /// [`mark`](Self::mark), but the row keeps the pictures that [a page](super::Report::to_html) shows.
    pub fn mark_for_page(&self, file: &str, submission: Result<&Document, &Error>) -> Row {
        let mut row = self.mark(file, submission);
        submission.into_iter().for_each(|document| row.draw(&document.description));
        row
    }
}

impl Row {
    pub(crate) fn draw(&mut self, answer: &Description) {
        if !matches!(self.grade.verdict, Verdict::Invalid | Verdict::TooLarge) {
            self.exhibit.figure = drawing(answer);
        }
        if let (Some(repair), Description::Nfa(nfa)) = (&self.grade.repair, answer) {
            self.exhibit.repaired_figure = Some(figure(&repair.diagram(), nfa));
        }
    }
}

/// An automaton is drawn with its states where its author put them.
pub(crate) fn drawing(description: &Description) -> String {
    match description {
        Description::Nfa(nfa) => figure(&nfa.diagram(), nfa),
        Description::Labeled(automaton) => figure(&automaton.diagram(), automaton.plain_part()),
        other => {
            let regex = other.as_regex().map(ToString::to_string).unwrap_or_default();
            format!(
                "<figure><code>{}</code></figure>",
                text(&String::from_iter(regex.chars().take(LONGEST_REGEX)))
            )
        }
    }
}

fn figure(diagram: &Diagram, nfa: &Nfa) -> String {
    let svg = diagram.draw_at(|state| nfa.position(state)).map(|picture| picture.to_svg());
    format!("<figure>{}</figure>", svg.as_deref().unwrap_or("This automaton is too large to draw."))
}
