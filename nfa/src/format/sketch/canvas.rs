//! Text → a sketch, and whatever else of the text an edit must not lose.

use std::collections::HashMap;

use indexmap::IndexMap;

use super::{Sketch, SketchArc, comments, labels};
use crate::alphabet::label::Piece;
use crate::automaton::annotations::Annotations;
use crate::automaton::arcs::Arcs;
use crate::automaton::names::Position;
use crate::format::draft::lines::lines;
use crate::format::fa::outline::{Line, outline};
use crate::format::{Format, Reader, decode};
use crate::{Alphabet, Description, Error, Limits, Nfa, StateId, Symbol};

/// A text in any format, opened for drawing. It need not be finished.
#[derive(Clone, Debug, Default)]
pub struct Canvas {
    /// Its states have no places yet.
    pub(super) sketch: Sketch,
    /// Where the file itself has each state.
    own_places: Vec<Option<Position>>,
    /// The alphabet that the labels were written for, if the text or a setting fixes one.
    pub(super) alphabet: Option<Alphabet>,
    /// The lines of the text, but for those that carry a note or a state's label.
    pub(super) lines: Vec<Line>,
    /// The name of each state that has a label, and that label.
    pub(super) state_labels: Vec<(String, String)>,
    /// `fa` text that cannot be read yet, and why.
    pub(super) unfinished: Option<(String, String)>,
    pub(super) limits: Limits,
}

impl Canvas {
    /// Opens a text. `given` is an alphabet from outside it. If it is a regex, `draw_regex` gives the automaton.
    ///
    /// # Errors
    /// Those of the reader, but for a missing start and for the labels of `fa` text, or [`Error::TooLargeToDraw`].
    pub fn open(
        text: &str,
        reader: &Reader,
        given: Option<&Alphabet>,
        limits: Limits,
        draw_regex: impl FnOnce() -> Result<Nfa, Error>,
    ) -> Result<Canvas, Error> {
        let mut canvas = Canvas { limits, ..Canvas::default() };
        if text.trim().is_empty() {
            return Ok(canvas);
        }
        let reader = reader.clone().forgive_missing_start(true);
        let document = reader.read_typed(text);
        if reader.recognize("", text.as_bytes())?.format() == Some(Format::Fa) {
            canvas.take_fa(&decode::plain_spaces(&decode(text.as_bytes())?), given)?;
            canvas.unfinished = document.err().map(|error| (text.to_owned(), error.to_string()));
        } else if document.is_err() && lines(text).all(|(_, line)| line.starts_with('#')) {
            canvas.take_fa(text, given)?;
        } else {
            let document = document?;
            match Arcs::of(&document.description) {
                Some(arcs) => canvas.take_automaton(arcs, given)?,
                None => canvas.take_automaton(Arcs::from(&draw_regex()?), None)?,
            }
            canvas.take_comments(text, document.format);
        }
        Ok(canvas)
    }

    /// For a text that cannot be opened: only the lines that look like comments.
    pub fn of_comments(text: &str) -> Canvas {
        let mut canvas = Canvas::default();
        canvas.take_comments(text, Format::Fa);
        canvas
    }

    /// The sketch, with each state where `place` has its name, or else where the file has it.
    ///
    /// # Errors
    /// [`Error::TooLargeToDraw`].
    pub fn sketch(&self, place: impl Fn(&str) -> Option<Position>) -> Result<Sketch, Error> {
        let states = self.sketch.states.iter().zip(&self.own_places);
        self.placed(&Vec::from_iter(states.map(|(state, &own)| place(&state.name).or(own))))
    }

    /// The sketch, laid out afresh.
    ///
    /// # Errors
    /// [`Error::TooLargeToDraw`].
    pub fn tidied(&self) -> Result<Sketch, Error> {
        self.placed(&vec![None; self.own_places.len()])
    }

    fn placed(&self, places: &[Option<Position>]) -> Result<Sketch, Error> {
        let mut sketch = self.sketch.clone();
        sketch.place(places)?;
        Ok(sketch)
    }

    fn take_fa(&mut self, text: &str, given: Option<&Alphabet>) -> Result<(), Error> {
        let outline = outline(text, self.limits)?;
        let (states, declared) = (&outline.states, outline.declared.as_ref());
        let mut merged: IndexMap<_, Vec<&str>> = IndexMap::new();
        for (from, label, to) in &outline.arcs {
            merged.entry((*from, *to)).or_default().push(label);
        }
        self.sketch = Sketch::of_states(states);
        self.own_places = vec![None; states.state_count()];
        for ((from, to), parallel) in merged {
            let label = labels::joined(&parallel, declared);
            self.sketch.arcs.push(SketchArc {
                from: states.state_name(from),
                to: states.state_name(to),
                label,
            });
        }
        self.sketch.diagram().check_size()?;

        self.alphabet = match (declared, given) {
            // `Σ` and classes mean what both alphabets have.
            (Some(declared), Some(given)) => {
                let parts = declared.refined_by(given);
                let is_given = |symbol: &&Symbol| !given.overlapping(symbol).is_empty();
                Some(parts.iter().map(|(_, symbol)| symbol).filter(is_given).cloned().collect())
            }
            _ => declared.or(given).cloned(),
        };
        if let Some(alphabet) = &self.alphabet {
            self.sketch.spare_symbols = labels::spare_symbols(&self.sketch.arcs, declared, alphabet);
        }
        outline.lines.into_iter().for_each(|line| self.take_line(line));
        Ok(())
    }

    fn take_automaton(&mut self, arcs: Arcs, given: Option<&Alphabet>) -> Result<(), Error> {
        let nfa = arcs.nfa;
        nfa.diagram().check_size()?;
        self.sketch = Sketch::of_arcs(arcs);
        self.own_places = nfa.states().map(|state| nfa.position(state)).collect();
        let alphabet = given.unwrap_or(nfa.alphabet());
        self.sketch.spare_symbols = labels::spare_symbols(&self.sketch.arcs, Some(nfa.alphabet()), alphabet);
        self.alphabet = Some(alphabet.clone());
        if let Some(annotations) = &nfa.names.annotations {
            let labeled =
                |state| Some((nfa.state_name(state), annotations.state_labels.get(&state)?.clone()));
            self.state_labels = nfa.states().filter_map(labeled).collect();
        }
        Ok(())
    }

    /// The whole-line comments of a format whose other lines will not be written again.
    fn take_comments(&mut self, text: &str, format: Format) {
        let sign = match format {
            Format::Jff | Format::Json => return,
            // Alone, the line is the regex.
            Format::Re if lines(text).nth(1).is_none() => return,
            Format::Dot => "//",
            Format::Tikz => "%",
            Format::Mermaid => "%%",
            _ => "# ",
        };
        for (_, line) in lines(text) {
            if let Some(words) = line.strip_prefix(sign) {
                self.take_line(Line { subject: None, comment: format!("# {}", words.trim()) });
            }
        }
    }

    fn take_line(&mut self, line: Line) {
        if line.subject.is_some() {
            self.lines.push(line);
        } else if let Some(note) = comments::note(&line.comment) {
            self.sketch.notes.push(note);
        } else if let Some(label) = comments::state_label(&line.comment) {
            self.state_labels.push(label);
        } else {
            self.lines.push(line);
        }
    }

    /// The automaton that is drawn, with its places, notes and ranges.
    ///
    /// # Errors
    /// If a label cannot be read, or [`Error::TooLargeToDraw`].
    pub fn automaton(&self, place: impl Fn(&str) -> Option<Position>) -> Result<Description, Error> {
        if let Some((_, cause)) = &self.unfinished {
            return Err(Error::unreadable(cause));
        }
        let sketch = self.sketch(place)?;
        let text = self.bare_text_of(&sketch);
        let automaton =
            Reader::new().format(Format::Fa).limits(self.limits).read(text.as_bytes())?.description;

        // The text lists the states in this order.
        let ids: HashMap<&str, StateId> =
            sketch.states.iter().map(|state| state.name.as_str()).zip((0..).map(StateId::new)).collect();
        let mut annotations = Annotations::default();
        annotations.notes.extend(sketch.notes.iter().map(|note| (note.text.clone(), note.position)));
        for (name, label) in &self.state_labels {
            annotations.state_labels.extend(ids.get(name.as_str()).map(|&state| (state, label.clone())));
        }
        let alphabet = automaton.alphabet();
        for arc in &sketch.arcs {
            for piece in labels::pieces(&arc.label, Some(&alphabet)).unwrap_or_default() {
                if let Piece::Symbol(Symbol::Chars(set)) = piece
                    && set.len() > 1
                {
                    annotations.ranges.push((ids[arc.from.as_str()], set, ids[arc.to.as_str()]));
                }
            }
        }
        Ok(annotations.attached_to(automaton, |name| Some(sketch.states[ids.get(name)?.index()].position)))
    }
}
