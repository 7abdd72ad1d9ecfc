//! Automaton → `fa` text.

use std::fmt;
use std::io::Write;

use crate::alphabet::label;
use crate::automaton::arcs::Arcs;
use crate::format::draft::quoting::name_token;
use crate::syntax::internal::quoted;
use crate::{Error, LabeledAutomaton, Nfa, StateId};

pub(in crate::format) fn write(automaton: Arcs, out: &mut dyn Write) -> Result<(), Error> {
    let nfa = automaton.nfa;
    let has_arcs = nfa.transition_count() + automaton.labeled.len() > 0;
    let name = |state: StateId| {
        let name = nfa.state_name(state);
        // Alone on its line and on no arc, `{1,2}` would be read as two states.
        if !has_arcs && name.starts_with(['{', '∅']) {
            quoted(&name)
        } else {
            name_token(&name).into_owned()
        }
    };
    writeln!(out, "{}", format!("alphabet: {}", label::alphabet_line(nfa.alphabet())).trim_end())?;
    // `accept: p q` would mean the one state "p q", if there is one. The `states:` line comes first, and shows that.
    let mut has_spaced_name = false;
    let mut write_list = |keyword: &str, states: &mut dyn Iterator<Item = StateId>| {
        write!(out, "{keyword}:")?;
        let mut needs_quotes = has_spaced_name;
        for state in states {
            let mut token = name(state);
            has_spaced_name |= token.contains(' ');
            if needs_quotes && is_start_of_a_name(nfa, state) {
                token = quoted(&nfa.state_name(state));
            }
            needs_quotes = false;
            write!(out, " {token}")?;
        }
        writeln!(out)
    };
    let mut on_an_arc = vec![false; nfa.state_count()];
    let ends = nfa
        .arcs()
        .map(|(from, _, to)| [from, to])
        .chain(automaton.labeled.iter().map(|&(from, _, to)| [from, to]));
    ends.flatten().for_each(|state| on_an_arc[state.index()] = true);

    if !nfa.names.are_numbered() || on_an_arc.contains(&false) {
        write_list("states", &mut nfa.states())?;
    }
    write_list("start", &mut nfa.starts().iter().copied())?;
    write_list("accept", &mut nfa.accepting_states())?;
    let mut labels = automaton.labels(label::strict_symbol);
    for from in nfa.states() {
        let source = name(from);
        for (to, label) in labels.out_of(from) {
            writeln!(out, "{source} -> {}: {label}", name(to))?;
        }
    }
    Ok(())
}

/// Whether some state's name is this one's, a space, and more.
fn is_start_of_a_name(nfa: &Nfa, state: StateId) -> bool {
    let start = nfa.state_name(state) + " ";
    nfa.states().any(|other| nfa.state_name(other).starts_with(&start))
}

fn display(automaton: Arcs, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let mut bytes = Vec::new();
    write(automaton, &mut bytes).expect("memory can be written to");
    f.write_str(&String::from_utf8_lossy(&bytes))
}

/// Writes the NFA in the [`fa`](crate::format::Format::Fa) format.
impl fmt::Display for Nfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(self.into(), f)
    }
}

/// Writes the automaton in the [`fa`](crate::format::Format::Fa) format.
impl fmt::Display for LabeledAutomaton {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(self.into(), f)
    }
}
