//! An automaton as an editor holds it, which need not be valid yet.

mod canvas;
mod comments;
mod labels;
mod places;
#[cfg(feature = "jflap")]
mod save;
mod text;

pub use canvas::Canvas;

use crate::alphabet::label;
use crate::automaton::arcs::Arcs;
use crate::{Alphabet, Description, Error, Nfa, StateId};

/// The distance between states that have no place of their own yet.
const GAP: f64 = 110.0;

/// States with names and places, and arcs with labels as a person types them in [`fa`](crate::format::Format::Fa).
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Sketch {
    /// The states.
    pub states: Vec<SketchState>,
    /// The arcs, with parallel ones merged.
    pub arcs: Vec<SketchArc>,
    /// Symbols that belong to the alphabet though no arc reads them. If a label such as `Σ` takes its meaning
    /// from the alphabet, all of that.
    pub spare_symbols: Alphabet,
    /// Remarks that stand in the picture.
    #[cfg_attr(feature = "serde", serde(default))]
    pub notes: Vec<SketchNote>,
}

/// A remark in a [`Sketch`], such as a note of a JFLAP file.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct SketchNote {
    /// What it says, on one line or several.
    pub text: String,
    /// The place of its top left corner, in pixels, with y growing downwards.
    pub position: (f64, f64),
}

/// A state of a [`Sketch`].
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct SketchState {
    /// Its name.
    pub name: String,
    /// Its place, in pixels, with y growing downwards.
    pub position: (f64, f64),
    /// Whether it is a start state.
    pub is_start: bool,
    /// Whether it accepts.
    pub is_accepting: bool,
}

/// An arc of a [`Sketch`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct SketchArc {
    /// The name of its source.
    pub from: String,
    /// The name of its target.
    pub to: String,
    /// What it reads, such as `a, b`. Nothing is ε.
    pub label: String,
}

impl Sketch {
    /// The sketch of an automaton. A state stays where a file, or else `place`, has its name. If fewer than half the
    /// states have a place, all are laid out afresh.
    ///
    /// # Errors
    /// [`Error::Invalid`] for a regex, or [`Error::TooLargeToDraw`].
    pub fn of(automaton: &Description, place: impl Fn(&str) -> Option<(f64, f64)>) -> Result<Sketch, Error> {
        let (arcs, diagram) = match automaton {
            Description::Nfa(nfa) => (Arcs::from(nfa), nfa.diagram()),
            Description::Labeled(automaton) => (automaton.into(), automaton.diagram()),
            Description::Regex(_) => {
                return Err(Error::Invalid("only an automaton can be drawn by hand".to_owned()));
            }
        };
        diagram.check_size()?;
        let nfa = arcs.nfa;
        let mut places = Vec::from_iter(
            nfa.states().map(|state| nfa.position(state).or_else(|| place(&nfa.state_name(state)))),
        );
        if 2 * places.iter().flatten().count() < places.len() {
            places = places::laid_out(&diagram)?.into_iter().map(Some).collect();
        }
        let below = places.iter().flatten().map(|&(_, y)| y).fold(0.0, f64::max) + GAP;
        let mut free = (1..).map(|column| (GAP * f64::from(column), below));
        let mut sketch = Sketch::of_arcs(arcs);
        for (state, place) in sketch.states.iter_mut().zip(places) {
            state.position = place.or_else(|| free.next()).unwrap_or_default();
        }
        sketch.spare_symbols = labels::spare_symbols(&sketch.arcs, Some(nfa.alphabet()), nfa.alphabet());
        Ok(sketch)
    }

    /// The sketch as `fa` text, with its labels as they were typed. A [`Reader`](super::Reader) says if one is wrong.
    pub fn to_text(&self) -> String {
        Canvas::default().text_of(self)
    }

    /// The states, with no places yet, and the notes.
    fn of_states(nfa: &Nfa) -> Sketch {
        let state = |state: StateId| SketchState {
            name: nfa.state_name(state),
            position: (0.0, 0.0),
            is_start: nfa.starts().contains(&state),
            is_accepting: nfa.is_accepting(state),
        };
        let notes = nfa.names.annotations.iter().flat_map(|annotations| annotations.notes.clone());
        Sketch {
            states: nfa.states().map(state).collect(),
            notes: notes.map(|(text, position)| SketchNote { text, position }).collect(),
            ..Sketch::default()
        }
    }

    /// The same, and the arcs.
    fn of_arcs(arcs: Arcs) -> Sketch {
        let (nfa, mut sketch) = (arcs.nfa, Sketch::of_states(arcs.nfa));
        let mut merged = arcs.labels(label::strict_symbol);
        for from in nfa.states() {
            for (to, mut label) in merged.out_of(from) {
                if let Some(annotations) = &nfa.names.annotations {
                    label = labels::with_ranges_as_written(arcs, from, to, annotations);
                }
                sketch.arcs.push(SketchArc { from: nfa.state_name(from), to: nfa.state_name(to), label });
            }
        }
        sketch
    }
}
