//! The names of states, which are made only when they are shown.

use std::collections::{HashMap, HashSet};
use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Arc, LazyLock};

use crate::StateId;

/// A place on a page, with y growing downwards.
pub type Position = (f64, f64);

/// What an automaton's states are called, and where a file had placed them. By default `q0`, `q1`, ….
#[derive(Clone, Default)]
pub struct Names {
    name: Option<Arc<dyn Fn(StateId) -> String + Send + Sync>>,
    pub(crate) positions: Arc<[Option<Position>]>,
    #[cfg(feature = "layout")]
    pub(crate) annotations: Option<Arc<super::annotations::Annotations>>,
}

impl Names {
    /// Names that `name` makes on request. It must never give two states one name.
    pub fn computed(name: impl Fn(StateId) -> String + Send + Sync + 'static) -> Names {
        Names { name: Some(Arc::new(name)), ..Names::default() }
    }

    /// Names that may clash. Of the states that want one name, all but the first get a prime or a number.
    pub fn distinct(count: usize, wanted: impl Fn(StateId) -> String + Send + Sync + 'static) -> Names {
        let names = LazyLock::new(move || {
            let mut names: Vec<String> = (0..count).map(|index| wanted(StateId::new(index))).collect();
            let mut taken: HashSet<String> = names.iter().cloned().collect();
            let mut uses: HashMap<String, usize> = HashMap::new();
            let clashes = taken.len() < names.len();
            for name in names.iter_mut().filter(|_| clashes) {
                let uses = uses.entry(name.clone()).or_default();
                *uses += 1;
                while *uses > 1 {
                    let other = if *uses == 2 { format!("{name}'") } else { format!("{name}'{uses}") };
                    if taken.insert(other.clone()) {
                        *name = other;
                        break;
                    }
                    *uses += 1;
                }
            }
            names
        });
        Names::computed(move |state| names[state.index()].clone())
    }

    /// The name of one state.
    pub fn get(&self, state: StateId) -> String {
        self.name.as_ref().map_or_else(|| format!("q{}", state.0), |name| name(state))
    }

    /// The name of a set of states, such as `{1,3}` or `∅`.
    pub fn of_set(&self, states: &[StateId]) -> String {
        if states.is_empty() {
            return "∅".to_owned();
        }
        format!("{{{}}}", states.iter().map(|&state| self.get(state)).collect::<Vec<_>>().join(","))
    }

    /// Whether the names are the default ones.
    pub fn are_numbered(&self) -> bool {
        self.name.is_none()
    }

    /// The names of these states, once they are the only ones.
    pub fn select(&self, kept: Vec<StateId>) -> Names {
        let placed = kept.iter().filter(|_| !self.positions.is_empty());
        let positions = placed.map(|&state| self.position(state)).collect();
        let all = self.clone();
        Names { positions, ..Names::computed(move |state| all.get(kept[state.index()])) }
    }

    /// The names once `count` states have grown to `total`. The new ones are called `stem`, `stem1`, ….
    pub fn extended(&self, count: usize, total: usize, stem: &'static str) -> Names {
        if self.are_numbered() || count == total {
            return self.clone();
        }
        let old = self.clone();
        let names = Names::distinct(total, move |state| match state.index().checked_sub(count) {
            None => old.get(state),
            Some(_) if total == count + 1 => stem.to_owned(),
            Some(added) => format!("{stem}{}", added + 1),
        });
        Names { name: names.name, ..self.clone() }
    }

    pub(crate) fn position(&self, state: StateId) -> Option<Position> {
        self.positions.get(state.index()).copied().flatten()
    }
}

// Making a name changes nothing that a panic could leave half done.
impl UnwindSafe for Names {}
impl RefUnwindSafe for Names {}

impl fmt::Debug for Names {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Names").finish_non_exhaustive()
    }
}
