//! An automaton as an editor holds it, which need not be valid yet.

use super::draft::quoting::name_token;
use super::{Format, Reader};
use crate::alphabet::label;
use crate::automaton::arcs::Arcs;
use crate::syntax::internal::quoted;
use crate::{Alphabet, Description, Error, StateId};

/// The distance between states that have no place of their own yet.
const GAP: f64 = 110.0;

/// States with names and places, and arcs with labels as a person types them in [`fa`](Format::Fa).
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Sketch {
    /// The states.
    pub states: Vec<SketchState>,
    /// The arcs, with parallel ones merged.
    pub arcs: Vec<SketchArc>,
    /// Symbols that belong to the alphabet though no arc reads them.
    pub spare_symbols: Alphabet,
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
            places = diagram
                .draw()?
                .positions()
                .map(|(_, (x, y))| Some(((1.3 * x).round() + 30.0, (1.3 * y).round() + 30.0)))
                .collect();
        }
        let below = places.iter().flatten().map(|&(_, y)| y).fold(0.0, f64::max) + GAP;
        let mut free = (1..).map(|column| (GAP * f64::from(column), below));
        let state = |state: StateId| SketchState {
            name: nfa.state_name(state),
            position: places[state.index()].or_else(|| free.next()).unwrap_or_default(),
            is_start: nfa.starts().contains(&state),
            is_accepting: nfa.is_accepting(state),
        };
        let mut sketch = Sketch { states: nfa.states().map(state).collect(), ..Sketch::default() };
        let mut labels = arcs.labels(label::strict_symbol);
        for from in nfa.states() {
            let arc = |(to, label)| SketchArc { from: nfa.state_name(from), to: nfa.state_name(to), label };
            sketch.arcs.extend(labels.out_of(from).into_iter().map(arc));
        }
        let used = sketch.symbols_on_arcs();
        let spare = nfa
            .alphabet()
            .iter()
            .map(|(_, symbol)| symbol)
            .filter(|symbol| used.overlapping(symbol).is_empty());
        sketch.spare_symbols = spare.cloned().collect();
        Ok(sketch)
    }

    /// The sketch as `fa` text, with its labels as they were typed. A [`Reader`] says if one is wrong.
    pub fn to_text(&self) -> String {
        if self.spare_symbols.is_empty() {
            return self.without_alphabet();
        }
        let alphabet = self.spare_symbols.merge(&self.symbols_on_arcs());
        format!("alphabet: {}\n{}", label::alphabet_line(&alphabet), self.without_alphabet())
    }

    fn symbols_on_arcs(&self) -> Alphabet {
        let document = Reader::new().format(Format::Fa).read(self.without_alphabet().as_bytes());
        document.map(|document| document.description.alphabet()).unwrap_or_default()
    }

    fn without_alphabet(&self) -> String {
        // Alone on its line, `{1,2}` would be read as two states.
        let token = |name: &str| {
            if name.starts_with(['{', '∅']) { quoted(name) } else { name_token(name).into_owned() }
        };
        let list = |keyword: &str, has_role: fn(&SketchState) -> bool| {
            let states = self.states.iter().filter(|state| has_role(state));
            states.fold(format!("{keyword}:"), |line, state| line + " " + &token(&state.name)) + "\n"
        };
        let arc = |arc: &SketchArc| {
            let label = Some(arc.label.replace(['\n', '\r'], " ")).filter(|label| !label.trim().is_empty());
            format!(
                "{} -> {}: {}\n",
                token(&arc.from),
                token(&arc.to),
                label.as_deref().map_or("ε", str::trim)
            )
        };
        let lists = [
            list("states", |_| true),
            list("start", |state| state.is_start),
            list("accept", |state| state.is_accepting),
        ];
        lists.into_iter().chain(self.arcs.iter().map(arc)).collect()
    }
}
