//! Judges one cell or mark of a subset construction, from the set as the student wrote it.

use kleene_nfa::internal::picture_label;
use kleene_nfa::{Nfa, StateId, SymbolId};

use super::sets::Set;

/// What went wrong in a subset construction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cause {
    /// The start is not the closure of the NFA's start.
    WrongStart,
    /// A cell lacks a state that only an ε-arc leads to.
    NoClosure,
    /// A cell lacks the target of an arc.
    MissingTarget,
    /// A cell has a state that nothing leads to.
    ExtraTarget,
    /// A set is marked as accepting and should not be, or the other way round.
    WrongAccepting,
    /// A set is reached and has no row.
    MissingRow,
}

crate::syntax::name_options!(Cause, "cause", {
    WrongStart: "wrong-start",
    NoClosure: "no-closure",
    MissingTarget: "missing-target",
    ExtraTarget: "extra-target",
    WrongAccepting: "wrong-accepting",
    MissingRow: "missing-row",
});

/// One mistake in a subset construction.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SubsetMistake {
    /// The set whose row it is in.
    pub state: String,
    /// The symbol, if a cell is wrong.
    pub symbol: Option<String>,
    /// What is there.
    pub got: String,
    /// What should be.
    pub expected: String,
    /// The cause.
    pub cause: Cause,
    /// The mistake and its cause, in a sentence.
    pub message: String,
}

pub(super) struct Judge<'a>(pub &'a Nfa);

impl Judge<'_> {
    pub fn name(&self, set: &Set) -> String {
        self.0.set_name(&Vec::from_iter(set.iter().copied()))
    }

    pub fn symbol(&self, symbol: SymbolId) -> String {
        picture_label([Some(self.0.alphabet().symbol(symbol))].into_iter())
    }

    pub fn closure(&self, set: &Set) -> Set {
        self.0.epsilon_closure(&Vec::from_iter(set.iter().copied())).into_iter().collect()
    }

    pub fn targets(&self, set: &Set, symbol: SymbolId) -> Set {
        set.iter().flat_map(|&state| self.0.targets(state, Some(symbol))).collect()
    }

    /// A set's cell, if closures are taken after each move.
    pub fn next(&self, set: &Set, symbol: SymbolId) -> Set {
        self.closure(&self.targets(set, symbol))
    }

    pub fn accepting_member(&self, set: &Set) -> Option<StateId> {
        set.iter().copied().find(|&state| self.0.is_accepting(state))
    }

    /// A set that rejects and leads nowhere has nothing to write in its row, like ∅.
    pub fn needs_a_row(&self, set: &Set) -> bool {
        self.accepting_member(set).is_some()
            || self.0.alphabet().iter().any(|(symbol, _)| !self.targets(set, symbol).is_empty())
    }

    pub fn starts(&self) -> Set {
        self.0.starts().iter().copied().collect()
    }

    /// An ε-arc from a state of `got` that belongs there to one that it lacks.
    fn unfollowed_arc(&self, got: &Set, expected: &Set) -> Option<(String, String)> {
        let mut arcs = (got & expected)
            .into_iter()
            .flat_map(|from| self.0.targets(from, None).map(move |to| (from, to)));
        arcs.find(|(_, to)| !got.contains(to))
            .map(|(from, to)| (self.0.state_name(from), self.0.state_name(to)))
    }

    pub fn start(&self, got: &Set) -> Option<SubsetMistake> {
        let expected = self.closure(&self.starts());
        let why = match self.unfollowed_arc(got, &expected) {
            _ if *got == expected => return None,
            Some((from, to)) => format!("{from} has an ε-arc to {to}, so {to} belongs in the start set"),
            None => format!(
                "the DFA starts in the NFA's start, {}, with all that ε-arcs lead to from there",
                self.name(&self.starts())
            ),
        };
        Some(SubsetMistake {
            state: self.name(got),
            symbol: None,
            got: self.name(got),
            expected: self.name(&expected),
            cause: Cause::WrongStart,
            message: why,
        })
    }

    /// Closing before the move as well as after it is right too.
    pub fn cell(&self, set: &Set, symbol: SymbolId, got: &Set) -> Option<SubsetMistake> {
        let (expected, generous) = (self.next(set, symbol), self.next(&self.closure(set), symbol));
        if *got == expected || *got == generous {
            return None;
        }
        let (state, on, name) = (self.name(set), self.symbol(symbol), |state| self.0.state_name(state));
        let mut arcs =
            set.iter().flat_map(|&from| self.0.targets(from, Some(symbol)).map(move |to| (from, to)));
        let (cause, message) = if let Some((from, to)) = arcs.find(|(_, to)| !got.contains(to)) {
            (
                Cause::MissingTarget,
                format!(
                    "from {state} on {on}, {0} has an arc to {1}, so {1} belongs in the set",
                    name(from),
                    name(to)
                ),
            )
        } else if let Some((from, to)) = self.unfollowed_arc(got, &expected) {
            (
                Cause::NoClosure,
                format!(
                    "from {state} on {on} you reach {from}, and {from} has an ε-arc to {to}, so {to} belongs in the set"
                ),
            )
        } else {
            let extra = (got - &generous)
                .first()
                .or((got - &expected).first())
                .copied()
                .map(name)
                .unwrap_or_default();
            (
                Cause::ExtraTarget,
                format!(
                    "from {state} on {on} no arc leads to {extra}, even with ε-arcs after it, so {extra} does not belong in the set"
                ),
            )
        };
        Some(SubsetMistake {
            state,
            symbol: Some(on),
            got: self.name(got),
            expected: self.name(&expected),
            cause,
            message,
        })
    }

    pub fn mark(&self, set: &Set, accepts: bool) -> Option<SubsetMistake> {
        let state = self.name(set);
        let message = match (accepts, self.accepting_member(set)) {
            (false, Some(member)) => format!(
                "{state} has {}, which accepts in the NFA, so the set accepts",
                self.0.state_name(member)
            ),
            (true, _) if self.accepting_member(&self.closure(set)).is_none() => {
                format!("no member of {state} accepts in the NFA, so the set does not accept")
            }
            _ => return None,
        };
        let [got, expected] =
            [accepts, !accepts].map(|accepts| if accepts { "accepting" } else { "not accepting" }.to_owned());
        Some(SubsetMistake { state, symbol: None, got, expected, cause: Cause::WrongAccepting, message })
    }
}
