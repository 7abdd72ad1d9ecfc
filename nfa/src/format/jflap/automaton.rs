//! JFLAP's finite automata.

use std::collections::HashMap;

use super::label::{self, Dialect};
use super::ranges;
use super::xml::Element;
use crate::alphabet::label::Piece;
use crate::automaton::annotations::Annotations;
use crate::automaton::arcs::Arcs;
use crate::automaton::names::Position;
use crate::format::document::Read;
use crate::format::draft::{Draft, Handle, shortened};
use crate::format::options::Options;
use crate::syntax::Note;
use crate::{Error, StateId, Symbol};

const NO_START: &str = "the automaton has no initial state, so JFLAP can run no word on it";

struct Automaton<'a> {
    draft: Draft,
    dialect: Dialect,
    options: &'a Options,
    /// Until the end, the states in these are handles.
    annotations: Annotations,
}

fn integer(text: &str, line: usize) -> Result<i32, Error> {
    text.trim().parse().map_err(|_| {
        Error::at(line, format!("a state's id is an integer of 32 bits, and `{}` is not", shortened(text)))
    })
}

fn position(element: &Element) -> Option<Position> {
    let coordinate =
        |name| element.text_of(name).trim().parse::<f64>().ok().filter(|value| value.abs() < 1e9);
    coordinate("x").zip(coordinate("y"))
}

pub(super) fn read_classic(root: &Element, text: &str, options: &Options) -> Read {
    let body = root.child("automaton").unwrap_or(root);
    let mut automaton = Automaton::new(text, Dialect::Classic, options);
    let mut starts = Vec::new();
    for element in body.all("state") {
        let id = integer(element.attribute("id").unwrap_or(""), element.line)?;
        let state = automaton.add_state(id, element.attribute("name"), element.line)?;
        automaton.draft.positions.extend(position(element).map(|position| (state, position)));
        automaton.draft.accepting.extend(element.child("final").map(|_| state));
        starts.extend(element.child("initial").map(|_| (id, state)));
        automaton
            .annotations
            .state_labels
            .extend(element.child("label").map(|label| (state, label.text.clone())));
    }
    for note in body.all("note") {
        automaton
            .annotations
            .notes
            .push((note.text_of("text").to_owned(), position(note).unwrap_or_default()));
    }
    let last = starts.iter().max().map(|&(_, state)| state);
    if last.is_none() {
        options.no_start(&mut automaton.draft, NO_START)?;
    }
    automaton.draft.starts =
        if options.lenient { starts.iter().map(|&(_, state)| state).collect() } else { Vec::from_iter(last) };
    if let Some(last) = last.filter(|_| starts.len() > 1) {
        let only = shortened(&automaton.draft.shown_as[&last]);
        let fact = format!("{} states are initial, and JFLAP starts only in {only}; ", starts.len());
        let outcome = label::outcome(options.lenient, "all are used here", "uses them all");
        automaton.draft.warn(|_| Note::new(fact).then(outcome));
    }
    for arc in body.all("transition") {
        automaton.add_arc(arc.text_of("from"), arc.text_of("read"), arc.text_of("to"), arc.line)?;
    }
    automaton.finish()
}

pub(super) fn read_version_8(fsa: &Element, root: &Element, text: &str, options: &Options) -> Read {
    let members = |kind: &'static str, name: &'static str| {
        fsa.all("structure")
            .filter(move |part| part.attribute("type") == Some(kind))
            .flat_map(move |part| part.all(name))
    };
    let mut automaton = Automaton::new(text, Dialect::Version8, options);
    for state in members("state_set", "state") {
        automaton.add_state(
            integer(state.text_of("id"), state.line)?,
            state.child("name").map(|name| &*name.text),
            state.line,
        )?;
    }
    let marked = |kind| {
        let states = members(kind, "state").filter(|state| state.child("id").is_some());
        states.map(|state| automaton.state(state.text_of("id"), state.line)).collect::<Result<Vec<_>, _>>()
    };
    (automaton.draft.starts, automaton.draft.accepting) = (marked("start_state")?, marked("final_states")?);
    if automaton.draft.starts.is_empty() {
        options.no_start(&mut automaton.draft, NO_START)?;
    }
    for arc in members("transition_set", "fsa_trans") {
        let end = |name| arc.child(name).map_or("", |end| end.text_of("id"));
        automaton.add_arc(end("from"), arc.text_of("input"), end("to"), arc.line)?;
    }
    for placed in root
        .find(&|element| element.name == "state_point_map")
        .into_iter()
        .flat_map(|map| map.all("state_point"))
    {
        let state = automaton.state(placed.text_of("state"), placed.line).ok();
        automaton.draft.positions.extend(state.zip(placed.child("point").and_then(position)));
    }
    for note in root.find(&|element| element.name == "note_map").into_iter().flat_map(|map| map.all("note")) {
        let corner = note.child("point").and_then(position).unwrap_or_default();
        automaton.annotations.notes.push((note.text_of("value").to_owned(), corner));
    }
    // JFLAP fills the alphabet from the labels as it runs them, so it has the comma of `0,1`.
    if !options.lenient {
        let letters = members("input_alph", "symbol").flat_map(|symbol| symbol.text.trim().chars());
        automaton.draft.also_symbols = letters.map(Symbol::from).collect();
    }
    automaton.finish()
}

impl<'a> Automaton<'a> {
    fn new(text: &str, dialect: Dialect, options: &'a Options) -> Self {
        Automaton {
            draft: Draft::new(text, options.limits),
            dialect,
            options,
            annotations: Annotations::default(),
        }
    }

    fn add_state(&mut self, id: i32, name: Option<&str>, line: usize) -> Result<Handle, Error> {
        let key = id.to_string();
        if self.draft.find(&key).is_some() {
            return Err(Error::at(line, format!("two states have the id {id}")));
        }
        let state = self.draft.state(&key);
        self.draft.shown_as.insert(state, name.map_or_else(|| format!("q{id}"), str::to_owned));
        Ok(state)
    }

    fn state(&self, id: &str, line: usize) -> Result<Handle, Error> {
        let id = integer(id, line)?;
        self.draft
            .find(&id.to_string())
            .ok_or_else(|| Error::at(line, format!("there is no state with the id {id}")))
    }

    fn add_arc(&mut self, from: &str, label: &str, to: &str, line: usize) -> Result<(), Error> {
        let (from, to) = (self.state(from, line)?, self.state(to, line)?);
        if let Some(doubt) = label::doubt(label, self.dialect) {
            let outcome = label::outcome(self.options.lenient, "it is read here as", "reads it as");
            self.draft.warn(|draft| {
                let [from, to, label] = [&draft.shown_as[&from], &draft.shown_as[&to], label].map(shortened);
                let fact = format!(
                    "JFLAP reads the label `{label}` on the arc {from} → {to} as {}; ",
                    doubt.runs_as
                );
                Note::new(fact).then(outcome).then(" ").then(doubt.means)
            });
        }
        if self.dialect == Dialect::Classic && label.contains('[') || self.options.lenient {
            for piece in meaning(label, self.dialect, self.options).unwrap_or_default() {
                if let Piece::Symbol(Symbol::Chars(set)) = piece
                    && (set.len() > 1 || label.contains('['))
                {
                    self.annotations.ranges.push((from, set, to));
                }
            }
        }
        self.draft.arc(from, label, to, line)
    }

    fn finish(self) -> Read {
        let Automaton { draft, dialect, options, mut annotations } = self;
        let ids: HashMap<Handle, StateId> =
            draft.final_order().into_iter().zip((0..).map(StateId::new)).collect();
        annotations.state_labels =
            annotations.state_labels.into_iter().map(|(state, label)| (ids[&state], label)).collect();
        for (from, _, to) in &mut annotations.ranges {
            (*from, *to) = (ids[from], ids[to]);
        }
        let mut document = draft.finish(|text| meaning(text, dialect, options))?;
        let warning = match Arcs::of(&document.description) {
            Some(arcs) if dialect == Dialect::Classic => ranges::skipped_lambda(arcs.nfa, &annotations),
            _ => None,
        };
        document.description = annotations.attached_to(document.description, |_| None);
        Ok(document.with_notes(warning))
    }
}

fn meaning(text: &str, dialect: Dialect, options: &Options) -> Result<Vec<Piece>, Error> {
    match label::doubt(text, dialect) {
        Some(doubt) if options.lenient => Ok(doubt.likely),
        _ => label::as_run(text, dialect),
    }
}
