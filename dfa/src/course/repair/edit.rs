//! One change to an automaton, in words and in a picture.

use kleene_nfa::diagram::Diagram;
use kleene_nfa::internal::picture_label;
use kleene_nfa::{Nfa, StateId, SymbolId};

/// An arc, as its source, its symbol or `None` for ε, and its target.
pub(super) type Arc = (StateId, Option<SymbolId>, StateId);

/// One change to an automaton. An arc is its source, its symbol or `None` for ε, and its target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
pub enum Edit {
    // The search tries them in this order, so the likeliest slips come first.
    /// Make this state accept, or stop it accepting.
    ToggleAccepting(StateId),
    /// Start in the second state, in place of the first.
    MoveStart(StateId, StateId),
    /// Send this arc to another target.
    Redirect(Arc, StateId),
    /// Add this arc.
    Add(Arc),
    /// Remove this arc.
    Remove(Arc),
    /// Give this arc another symbol.
    Relabel(Arc, Option<SymbolId>),
    /// Make this state a start state, or stop it being one.
    ToggleStart(StateId),
}

fn label(nfa: &Nfa, symbol: Option<SymbolId>) -> String {
    picture_label([symbol.map(|id| nfa.alphabet().symbol(id))].into_iter())
}

impl Edit {
    pub(super) fn in_words(self, nfa: &Nfa) -> String {
        let name = |state| nfa.state_name(state);
        let arc =
            |(from, symbol, to): Arc| format!("{} → {} on {}", name(from), name(to), label(nfa, symbol));
        match self {
            Edit::ToggleAccepting(state) if nfa.is_accepting(state) => {
                format!("stop {} accepting", name(state))
            }
            Edit::ToggleAccepting(state) => format!("make {} accept", name(state)),
            Edit::MoveStart(old, new) => format!("start in {}, not in {}", name(new), name(old)),
            Edit::ToggleStart(state) if nfa.starts().contains(&state) => {
                format!("do not start in {}", name(state))
            }
            Edit::ToggleStart(state) => format!("mark {} as a start state", name(state)),
            Edit::Redirect(old, to) => format!("send the arc {} to {} instead", arc(old), name(to)),
            Edit::Add(new) => format!("add the arc {}", arc(new)),
            Edit::Remove(old) => format!("remove the arc {}", arc(old)),
            Edit::Relabel(old, symbol) => {
                format!("make the arc {} read {} instead", arc(old), label(nfa, symbol))
            }
        }
    }

    pub(super) fn place(self, nfa: &Nfa) -> String {
        match self {
            Edit::ToggleAccepting(_) => "which states accept".to_owned(),
            Edit::MoveStart(..) | Edit::ToggleStart(_) => "where the automaton starts".to_owned(),
            Edit::Redirect((from, ..), _)
            | Edit::Add((from, ..))
            | Edit::Remove((from, ..))
            | Edit::Relabel((from, ..), _) => {
                format!("the arcs that leave {}", nfa.state_name(from))
            }
        }
    }

    pub(super) fn mark(self, diagram: Diagram, nfa: &Nfa) -> Diagram {
        let note = |diagram: Diagram, verb: &str, (from, symbol, to): Arc| {
            diagram.annotate_arc(from, to, &format!("{verb} {}", label(nfa, symbol)))
        };
        match self {
            Edit::ToggleAccepting(state) | Edit::ToggleStart(state) | Edit::MoveStart(_, state) => {
                diagram.highlight_states([state])
            }
            Edit::Add(arc) => note(diagram, "add", arc),
            Edit::Remove(arc) => note(diagram, "remove", arc),
            Edit::Redirect(old @ (from, symbol, _), to) => {
                note(note(diagram, "remove", old), "add", (from, symbol, to))
            }
            Edit::Relabel(old @ (from, _, to), symbol) => {
                note(note(diagram, "remove", old), "add", (from, symbol, to))
            }
        }
    }

    /// Whether the automaton has every state and symbol that the edit names.
    #[cfg(feature = "serde")]
    pub(super) fn fits(self, nfa: &Nfa) -> bool {
        let has = |state: StateId| state.index() < nfa.state_count();
        let reads = |symbol: Option<SymbolId>| symbol.is_none_or(|id| id.index() < nfa.alphabet().len());
        let has_ends = |(from, symbol, to): Arc| has(from) && reads(symbol) && has(to);
        match self {
            Edit::ToggleAccepting(state) | Edit::ToggleStart(state) => has(state),
            Edit::MoveStart(old, new) => has(old) && has(new),
            Edit::Add(arc) | Edit::Remove(arc) => has_ends(arc),
            Edit::Redirect(arc, to) => has_ends(arc) && has(to),
            Edit::Relabel(arc, symbol) => has_ends(arc) && reads(symbol),
        }
    }
}
