//! The smallest repair of a wrong automaton, and how much of it a student is told.

mod edit;
mod machine;
mod search;
mod shortage;

pub use edit::Edit;
use kleene_nfa::diagram::Diagram;
use kleene_nfa::{Limits, Nfa};
use machine::Machine;
pub(super) use shortage::too_few_states;

use crate::Comparer;

/// How much a student is told about a wrong answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Hints {
    /// Only the verdict and the score.
    None,
    /// Also words that it gets wrong.
    Word,
    /// Also where to look, such as "look at the arcs that leave q2".
    #[default]
    Place,
    /// The repair itself.
    Repair,
}

crate::syntax::name_options!(Hints, "hint", {
    None: "none",
    Word: "word",
    Place: "place",
    Repair: "repair",
});

/// The fewest edits that give an automaton the solution's language. The result has been compared with the solution.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(try_from = "StoredRepair"))]
pub struct Repair {
    answer: Nfa,
    edits: Vec<Edit>,
}

#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
struct StoredRepair {
    answer: Nfa,
    edits: Vec<Edit>,
}

#[cfg(feature = "serde")]
impl TryFrom<StoredRepair> for Repair {
    type Error = &'static str;

    fn try_from(StoredRepair { answer, edits }: StoredRepair) -> Result<Repair, Self::Error> {
        let fit = answer.state_count() <= machine::MOST_STATES && edits.iter().all(|edit| edit.fits(&answer));
        if fit {
            Ok(Repair { answer, edits })
        } else {
            Err("an edit has a state or a symbol that its automaton lacks")
        }
    }
}

impl PartialEq for Repair {
    fn eq(&self, other: &Repair) -> bool {
        self.edits == other.edits && self.answer.to_string() == other.answer.to_string()
    }
}

/// `solution` is a trimmed DFA, all of whose letters the answer's alphabet has.
pub(super) fn smallest_repair(
    answer: &Nfa,
    solution: &Nfa,
    must_be_a_dfa: bool,
    limits: Limits,
) -> Option<Repair> {
    let solution = solution
        .with_alphabet(answer.alphabet(), limits)
        .ok()
        .filter(|same| same.alphabet() == answer.alphabet())?;
    let edits = search::smallest(Machine::of(answer)?, &solution, must_be_a_dfa)?;
    let repair = Repair { answer: answer.clone(), edits };
    Comparer::new().limits(limits).equivalent(&repair.repaired(), &solution).ok()?.holds().then_some(repair)
}

impl Repair {
    /// The edits, with the ids of the answer's states and of the [`repaired`](Self::repaired) automaton's symbols.
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }

    /// The mended automaton, with the answer's own names and positions.
    pub fn repaired(&self) -> Nfa {
        let mut machine = Machine::of(&self.answer).expect("it was small enough to search");
        self.edits.iter().for_each(|&edit| machine.apply(edit));
        machine.to_nfa(&self.answer)
    }

    /// The repair in words, such as "make q2 accept".
    pub fn in_words(&self) -> String {
        Vec::from_iter(self.edits.iter().map(|edit| edit.in_words(&self.answer))).join(", and ")
    }

    /// Where to look, such as "look at the arcs that leave q2".
    pub fn place(&self) -> String {
        let places: indexmap::IndexSet<String> =
            self.edits.iter().map(|edit| edit.place(&self.answer)).collect();
        format!("look at {}", Vec::from_iter(places).join(", and at "))
    }

    /// The answer's own diagram, with the edits marked on it.
    pub fn diagram(&self) -> Diagram {
        self.edits.iter().fold(self.answer.diagram(), |diagram, edit| edit.mark(diagram, &self.answer))
    }
}
