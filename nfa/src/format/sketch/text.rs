//! An edited sketch → `fa` text, with the comments of the text that it came from.

use std::collections::{HashMap, HashSet};

use super::{Canvas, Sketch, SketchState, comments, labels};
use crate::alphabet::label;
use crate::format::draft::quoting::name_token;
use crate::format::fa::outline::{Keyword, STATES_LINE_WITHIN, Subject, comment_of};
use crate::syntax::internal::quoted;
use crate::{Alphabet, Symbol};

/// A line of the new text, with the comments that it inherits.
struct Statement {
    subject: Subject,
    text: String,
    above: Vec<String>,
    after: Vec<String>,
}

impl Statement {
    fn new(subject: Subject, text: String) -> Statement {
        Statement { subject, text, above: Vec::new(), after: Vec::new() }
    }

    fn add_to(mut self, lines: &mut Vec<String>) {
        if let Some(comment) = self.after.pop() {
            // After some labels, such as `\,`, the sign would be read as a letter.
            let commented = format!("{}  {comment}", self.text);
            if comment_of(&commented) == comment {
                self.text = commented;
            } else {
                self.after.push(comment);
            }
        }
        lines.extend(self.above.into_iter().chain(self.after).chain([self.text]));
    }
}

impl Canvas {
    /// The `fa` text of this canvas's sketch after an edit. It needs no setting to mean what is drawn.
    pub fn edited(&self, sketch: &Sketch) -> String {
        let has_comments = self.lines.iter().any(|line| !line.comment.is_empty());
        if sketch.states.is_empty()
            && sketch.notes.is_empty()
            && self.sketch.notes.is_empty()
            && !has_comments
        {
            return String::new();
        }
        self.text_of(sketch)
    }

    pub(super) fn text_of(&self, sketch: &Sketch) -> String {
        let new_names = self.new_names(sketch);
        let renamed = |name: &String| new_names.get(name).map_or_else(|| name.clone(), |&new| new.clone());
        let mut statements = self.statements(sketch);

        // A whole-line comment stays above the next line that is still there. The first ones head the text.
        let heading = self.lines.iter().take_while(|line| line.subject.is_none());
        let mut lines = Vec::from_iter(heading.map(|line| line.comment.clone()));
        let mut waiting = Vec::new();
        let places: HashMap<Subject, usize> = statements
            .iter()
            .enumerate()
            .map(|(place, statement)| (statement.subject.clone(), place))
            .collect();
        for line in &self.lines[lines.len()..] {
            let subject = match &line.subject {
                None => {
                    waiting.push(line.comment.clone());
                    continue;
                }
                Some(Subject::Arc(from, to)) => Subject::Arc(renamed(from), renamed(to)),
                Some(keyword) => keyword.clone(),
            };
            if let Some(&place) = places.get(&subject) {
                statements[place].above.append(&mut waiting);
                if !line.comment.is_empty() {
                    statements[place].after.push(line.comment.clone());
                }
            }
        }
        let mut states_line = 0;
        for statement in statements {
            let lists_states = statement.subject == Subject::Keyword(Keyword::States);
            statement.add_to(&mut lines);
            if lists_states {
                states_line = lines.len() - 1;
            }
        }
        if states_line >= STATES_LINE_WITHIN {
            lines[..=states_line].rotate_right(1);
        }
        lines.append(&mut waiting);

        for (name, label) in &self.state_labels {
            let name = renamed(name);
            if sketch.states.iter().any(|state| state.name == name) {
                lines.push(comments::of_state_label(&name, label));
            }
        }
        // An editor that knows nothing of notes sends none back.
        let notes = if sketch.notes.is_empty() { &self.sketch.notes } else { &sketch.notes };
        lines.extend(notes.iter().map(comments::of_note));
        lines.join("\n") + "\n"
    }

    /// The text with no comment.
    pub(super) fn bare_text_of(&self, sketch: &Sketch) -> String {
        self.statements(sketch).into_iter().map(|statement| statement.text + "\n").collect()
    }

    /// A state has been renamed if a new name stands in the list where a name that is gone stood.
    fn new_names<'a>(&'a self, sketch: &'a Sketch) -> HashMap<&'a String, &'a String> {
        if self.sketch.states.len() != sketch.states.len() {
            return HashMap::new();
        }
        let [old, new] =
            [&self.sketch, sketch].map(|each| Vec::from_iter(each.states.iter().map(|state| &state.name)));
        let pairs = old.iter().copied().zip(new.iter().copied());
        pairs
            .filter(|(before, after)| before != after && !new.contains(before) && !old.contains(after))
            .collect()
    }

    fn statements(&self, sketch: &Sketch) -> Vec<Statement> {
        let mut statements = Vec::new();
        let declares = Subject::Keyword(Keyword::Alphabet);
        let had_the_line = self.lines.iter().any(|line| line.subject.as_ref() == Some(&declares));
        if had_the_line || !sketch.spare_symbols.is_empty() {
            let line = format!("alphabet: {}", label::alphabet_line(&self.alphabet_of(sketch)));
            statements.push(Statement::new(declares, line.trim_end().to_owned()));
        }
        let mut list = |keyword: Keyword, word: &str, has_role: fn(&SketchState) -> bool| {
            let names = Vec::from_iter(
                sketch.states.iter().filter(|state| has_role(state)).map(|state| &*state.name),
            );
            let mut list = Vec::from_iter(names.iter().map(|name| token(name))).join(" ");
            // `accept: a b` would mean the one state "a b", if there is one.
            if names.len() > 1 && sketch.states.iter().any(|state| state.name == list) {
                list = Vec::from_iter(names.iter().map(|name| quoted(name))).join(" ");
            }
            statements.push(Statement::new(
                Subject::Keyword(keyword),
                format!("{word}: {list}").trim_end().to_owned(),
            ));
        };
        list(Keyword::States, "states", |_| true);
        list(Keyword::Start, "start", |state| state.is_start);
        list(Keyword::Accept, "accept", |state| state.is_accepting);
        for arc in &sketch.arcs {
            let text = format!("{} -> {}: {}", token(&arc.from), token(&arc.to), on_one_line(&arc.label));
            statements.push(Statement::new(Subject::Arc(arc.from.clone(), arc.to.clone()), text));
        }
        statements
    }

    /// The spare symbols, and those on arcs. A class that the alphabet is there to cut down does not widen it.
    fn alphabet_of(&self, sketch: &Sketch) -> Alphabet {
        let spare = &sketch.spare_symbols;
        let declared = if spare.is_empty() { None } else { Some(spare) };
        let old_labels: HashSet<&String> = self.sketch.arcs.iter().map(|arc| &arc.label).collect();
        let old_characters = self.alphabet.as_ref().map(Alphabet::characters);
        let mut used: Vec<Symbol> = Vec::new();
        for arc in &sketch.arcs {
            for symbol in labels::symbols(&on_one_line(&arc.label), declared) {
                let was_cut_down = old_labels.contains(&arc.label)
                    && old_characters.as_ref().is_some_and(|old| labels::is_cut_down(&symbol, old));
                let meets_spare = symbol.letter_count() > 1 && !spare.overlapping(&symbol).is_empty();
                if !was_cut_down && !meets_spare {
                    used.push(symbol);
                }
            }
        }
        spare.merge(&used.into_iter().collect())
    }
}

fn token(name: &str) -> String {
    // Alone on its line, `{1,2}` would be read as two states.
    if name.starts_with(['{', '∅']) { quoted(name) } else { name_token(name).into_owned() }
}

fn on_one_line(label: &str) -> String {
    if label.trim().is_empty() { "ε".to_owned() } else { label.replace(['\n', '\r'], " ").trim().to_owned() }
}
