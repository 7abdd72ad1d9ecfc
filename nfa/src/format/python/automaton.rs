//! The arguments of automata-lib's `DFA` and `NFA` → an automaton.

use std::collections::HashMap;

use indexmap::IndexMap;

use super::literal::{Argument, Literal, Value};
use crate::format::document::Read;
use crate::format::draft::{Draft, Handle, shortened};
use crate::{Error, Symbol};

pub(super) const FIELDS: [&str; 5] =
    ["states", "input_symbols", "transitions", "initial_state", "final_states"];

/// In a DFA an arc has one target, even if that is a tuple or a set. In an NFA it has a set of them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Machine {
    Dfa,
    Nfa,
}

/// `line` is where the call starts.
pub(super) fn read(machine: Machine, arguments: &[Argument], line: usize, mut draft: Draft) -> Read {
    let [states, symbols, transitions, start, accepting] = fields(arguments, line)?;
    for state in states.members("`states`")? {
        let handle = draft.state(&state.identity()?);
        draft.order.push(handle);
        draft.shown_as.insert(handle, state.name()?);
    }
    let symbols = symbol_names(symbols)?;
    draft.alphabet = Some(symbols.values().map(|name| Symbol::from(name.as_str())).collect());
    draft.starts.push(declared_state(&draft, start)?);
    for state in accepting.members("`final_states`")? {
        draft.accepting.push(declared_state(&draft, state)?);
    }
    for (source, row) in transitions.entries("`transitions`")? {
        let from = declared_state(&draft, source)?;
        for (symbol, targets) in row.entries("each state's entry in `transitions`")? {
            let label = match symbols.get(&symbol.identity()?) {
                Some(name) => name.as_str(),
                None if is_empty_string(symbol) && machine == Machine::Nfa => "",
                None => return Err(undeclared("symbol", symbol, "input_symbols")?),
            };
            let targets = match machine {
                Machine::Dfa => std::slice::from_ref(targets),
                Machine::Nfa => targets.members("in an NFA, the targets of an arc")?,
            };
            for target in targets {
                draft.arc(from, label, declared_state(&draft, target)?, symbol.line)?;
            }
        }
    }
    // Only the empty string is ε to automata-lib: `'ε'` and `'a,b'` are symbols like any other.
    draft.finish(|label| Ok(vec![if label.is_empty() { None } else { Some(Symbol::from(label)) }.into()]))
}

/// The values of [`FIELDS`], in that order.
fn fields<'a>(arguments: &'a [Argument], line: usize) -> Result<[&'a Literal; 5], Error> {
    let mut given = HashMap::new();
    for (name, value) in arguments {
        // `allow_partial` only turns a check off. A missing arc rejects either way.
        let Some(name) = name.filter(|name| FIELDS.contains(name) || *name == "allow_partial") else {
            let names = FIELDS.join("`, `");
            return Err(Error::at(
                value.line,
                format!(
                    "Python is read as automata-lib takes it, where each argument has one of the names `{names}`"
                ),
            ));
        };
        if given.insert(name, value).is_some() {
            return Err(Error::at(value.line, format!("the argument `{name}` is there twice")));
        }
    }
    match FIELDS.iter().find(|name| !given.contains_key(*name)) {
        Some(name) => Err(Error::at(line, format!("this Python call has no argument `{name}`"))),
        None => Ok(FIELDS.map(|name| given[name])),
    }
}

fn is_empty_string(literal: &Literal) -> bool {
    matches!(&literal.value, Value::Text(text) if text.is_empty())
}

/// The name of each symbol, by its identity.
fn symbol_names(symbols: &Literal) -> Result<IndexMap<String, String>, Error> {
    let mut identities: IndexMap<String, String> = IndexMap::new();
    for symbol in symbols.members("`input_symbols`")?.iter().filter(|symbol| !is_empty_string(symbol)) {
        let (name, identity) = (symbol.name()?, symbol.identity()?);
        if name.len() > 1 && name.contains('\0') {
            return Err(Error::at(symbol.line, "a symbol's name cannot hold a NUL"));
        }
        if identities.insert(name.clone(), identity.clone()).is_some_and(|other| other != identity) {
            return Err(Error::at(symbol.line, format!("two symbols are both written {}", shortened(&name))));
        }
    }
    Ok(identities.into_iter().map(|(name, identity)| (identity, name)).collect())
}

fn declared_state(draft: &Draft, state: &Literal) -> Result<Handle, Error> {
    match draft.find(&state.identity()?) {
        Some(handle) => Ok(handle),
        None => Err(undeclared("state", state, "states")?),
    }
}

fn undeclared(kind: &str, literal: &Literal, field: &str) -> Result<Error, Error> {
    Ok(Error::at(literal.line, format!("the {kind} {} is not in `{field}`", shortened(&literal.identity()?))))
}
