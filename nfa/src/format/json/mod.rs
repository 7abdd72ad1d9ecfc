//! JSON: automata-lib's fields and their usual synonyms, and the files of the browser editors.

mod automatarium_labels;
mod editors;
mod value;
mod write;

use value::Value;
pub(super) use write::write;

use super::document::{Document, Read};
use super::draft::lines::LineCounter;
use super::draft::{Draft, Handle, shortened};
use super::options::Options;
use super::refusal::Refusal;
use crate::alphabet::label::{Style, is_epsilon, is_word, read_written};
use crate::{Error, Symbol};

/// An upper bound on the memory that one byte of JSON takes once it is parsed.
const BYTES_PER_BYTE: usize = 16;

const STATES: &[&str] = &["states", "Q"];
const SYMBOLS: &[&str] = &["input_symbols", "alphabet", "symbols", "input_alphabet", "sigma"];
const ARCS: &[&str] = &["transitions", "transition_function", "delta", "edges"];
const START: &[&str] = &[
    "initial_state",
    "initial_states",
    "initial",
    "start",
    "start_state",
    "start_states",
    "starting_state",
    "q0",
];
const ACCEPTING: &[&str] = &[
    "final_states",
    "final_state",
    "final",
    "finals",
    "accept",
    "accept_states",
    "accepting",
    "accepting_states",
    "F",
];
const STACK: &[&str] = &["stack_symbols", "stack_alphabet", "pop", "push"];
const TAPE: &[&str] = &["tape_symbols", "tape_alphabet", "blank_symbol", "direction", "write"];

pub(super) fn read(text: &str, options: &Options) -> Result<Document, Refusal> {
    options.limits.check_memory(text.len().saturating_mul(BYTES_PER_BYTE))?;
    let root: Value = serde_json::from_str(text).map_err(|error| {
        let message = error.to_string();
        let cause = message.split(" at line ").next().unwrap_or_default();
        Error::at(error.line(), format!("the JSON is broken at column {}: {cause}", error.column()))
    })?;
    if let Some(document) = editors::read(&root, text, options)? {
        return Ok(document);
    }
    // Automaton Simulator keeps its automaton under the name of its kind.
    let own = root.text(&["type"]).and_then(|kind| root.field(&[kind]).ok()?);
    if root.text(&["type"]).is_some_and(|kind| kind.eq_ignore_ascii_case("pda")) {
        return Err(other_machine("a pushdown automaton").into());
    }
    check_kind(own.unwrap_or(&root))?;
    if !has_known_fields(own.unwrap_or(&root)) {
        return Err(Refusal::NotThisFormat);
    }
    Ok(read_fields(&root, own, text, options)?)
}

/// Whether an object has arcs under a known name. If only they are missing, that is a fault worth naming.
fn has_known_fields(object: &Value) -> bool {
    let has = |names: &[&str]| !matches!(object.field(names), Ok(None));
    has(ARCS) || has(STATES) && has(START) && has(ACCEPTING)
}

/// `own` is the object that has the fields, if that is not the root.
fn read_fields(root: &Value, own: Option<&Value>, text: &str, options: &Options) -> Read {
    let mut reader = Fields {
        text,
        lines: LineCounter::new(text),
        draft: Draft::new(text, options.limits),
        has_all_states: false,
    };
    reader.automaton(own.unwrap_or(root), options)?;
    for (name, state) in root
        .field(&["states"])?
        .filter(|_| own.is_some())
        .iter()
        .flat_map(|states| states.entries(""))
        .flatten()
    {
        let placed = reader.draft.find(name).zip(state.position());
        reader.draft.positions.extend(placed);
    }

    let (epsilon, declared) = (root.text(&["epsilon_symbol", "epsilon"]), reader.draft.alphabet.clone());
    reader.draft.finish(|label| {
        let is_declared = declared.as_ref().is_some_and(|declared| declared.id_of(&label.into()).is_some());
        if label.len() > 1 && label.contains('\0') {
            Err(Error::unreadable("a symbol's name cannot hold a NUL"))
        } else if label.is_empty() || Some(label) == epsilon || is_epsilon(label) && !is_declared {
            Ok(vec![None.into()])
        } else if is_declared
            || is_word(label)
            || label.chars().count() == 1
            || !label.contains([',', '$', '\\', ' ', '/', '|', '[', '&'])
        {
            Ok(vec![Some(label.into()).into()])
        } else {
            Ok(read_written(
                label,
                Style {
                    declared: declared.as_ref(),
                    words_are_names: true,
                    has_regexes: false,
                    limits: options.limits,
                },
            )?
            .0)
        }
    })
}

fn other_machine(kind: &str) -> Error {
    Error::unreadable(format!("this is {kind}; only finite automata can be read"))
}

fn check_kind(object: &Value) -> Result<(), Error> {
    let kinds = [
        (STACK, "a pushdown automaton"),
        (TAPE, "a Turing machine"),
        (&["output", "outputs", "output_alphabet", "output_symbols"], "a transducer"),
    ];
    kinds
        .into_iter()
        .find(|(names, _)| !matches!(object.field(names), Ok(None)))
        .map_or(Ok(()), |(_, kind)| Err(other_machine(kind)))
}

struct Fields<'a> {
    text: &'a str,
    lines: LineCounter<'a>,
    draft: Draft,
    has_all_states: bool,
}

impl Fields<'_> {
    fn state(&mut self, name: &str) -> Result<Handle, Error> {
        match self.draft.find(name) {
            None if self.has_all_states => {
                let message = format!(
                    "the state {} is not in `states`{}",
                    shortened(name),
                    self.draft.suggestion(name)
                );
                Err(Error::Read {
                    line: self.text.find(&write::string(name)).map(|at| self.lines.line_of(at)),
                    message,
                    example: Vec::new(),
                })
            }
            _ => Ok(self.draft.state(name)),
        }
    }

    fn states(&mut self, names: Option<&Value>, what: &str) -> Result<Vec<Handle>, Error> {
        names.map_or(Ok(Vec::new()), |names| {
            names.names(what)?.into_iter().map(|name| self.state(name)).collect()
        })
    }

    fn automaton(&mut self, root: &Value, options: &Options) -> Result<(), Error> {
        let states = root.field(STATES)?;
        let has_objects =
            states.is_some_and(|states| matches!(states.items().first(), Some(Value::Object(_))));
        for state in states.iter().flat_map(|states| states.items()).filter(|_| has_objects) {
            let name = state
                .text(&["id"])
                .or(state.text(&["name"]))
                .ok_or_else(|| Error::unreadable("each of `states` needs an `id` or a `name`"))?;
            let handle = self.draft.state(name);
            self.draft
                .starts
                .extend(state.is_true(&["initial", "is_initial", "start", "is_start"]).then_some(handle));
            self.draft.accepting.extend(
                state
                    .is_true(&["final", "is_final", "accept", "is_accept", "accepting", "is_accepting"])
                    .then_some(handle),
            );
            self.draft.positions.extend(state.position().map(|position| (handle, position)));
        }
        self.draft.order = self.states(states.filter(|_| !has_objects), "`states`")?;
        self.has_all_states = states.is_some();
        if let Some(symbols) = root.field(SYMBOLS)? {
            let is_a_symbol =
                |name: &&str| !name.is_empty() && Some(*name) != root.text(&["epsilon_symbol", "epsilon"]);
            // automata-lib would have "" for ε, so there a sign in the list is a letter.
            let is_epsilon =
                |name: &&str| is_epsilon(name) && !matches!(root.field(&SYMBOLS[..1]), Ok(Some(_)));
            self.draft.alphabet = Some(
                symbols
                    .names("`input_symbols`")?
                    .into_iter()
                    .filter(is_a_symbol)
                    .filter(|name| !is_epsilon(name))
                    .map(Symbol::from)
                    .collect(),
            );
        }
        let arcs = root.required(ARCS)?;
        let [start, accepting] = [START, ACCEPTING]
            .map(|names| if has_objects { root.field(names) } else { root.required(names).map(Some) });
        let starts = self.states(start?, "`initial_state`")?;
        self.draft.starts.extend(starts);
        if self.draft.starts.is_empty() {
            options.no_start(&mut self.draft, "`initial_state` names no state")?;
        }
        self.arcs(arcs)?;
        let accepting = self.states(accepting?, "`final_states`")?;
        self.draft.accepting.extend(accepting);
        if has_objects && self.draft.accepting.is_empty() {
            self.draft.warn(|_| "no state is marked as accepting, so no word is accepted");
        }
        Ok(())
    }

    fn arc(&mut self, from: &str, label: &str, targets: &Value) -> Result<(), Error> {
        let (from, line) = (self.state(from)?, self.lines.line_of_slice(label));
        self.states(Some(targets), "a transition's target")?
            .into_iter()
            .try_for_each(|to| self.draft.arc(from, label, to, line))
    }

    fn arcs(&mut self, arcs: &Value) -> Result<(), Error> {
        const SHAPES: &str =
            "each of `transitions` must be [from, symbol, to], or an object with `from`, `symbol` and `to`";
        for arc in arcs.items() {
            check_kind(arc)?;
            let from = arc.text(&["from", "source", "state", "src", "from_state", "current_state"]);
            let labels = arc.field(&["symbol", "symbols", "input", "label", "read", "on", "char"])?;
            let targets = arc.field(&[
                "to",
                "target",
                "next",
                "dest",
                "destination",
                "to_state",
                "to_states",
                "next_state",
            ])?;
            match (arc.items(), from.zip(labels).zip(targets)) {
                ([Value::Text(from), Value::Text(label), targets], _) => self.arc(from, label, targets)?,
                (_, Some(((from, labels), targets))) => {
                    let labels = Some(labels.names("a symbol")?).filter(|labels| !labels.is_empty());
                    labels
                        .ok_or_else(|| Error::unreadable("a transition has no symbol; write \"\" for ε"))?
                        .into_iter()
                        .try_for_each(|label| self.arc(from, label, targets))?;
                }
                _ => return Err(Error::unreadable(SHAPES)),
            }
        }
        if matches!(arcs, Value::List(_)) {
            return Ok(());
        }
        for (source, row) in arcs.entries("`transitions`")? {
            match (
                row.entries("each state's entry in `transitions`"),
                source.trim_matches(['(', ')']).split_once(','),
            ) {
                (Err(_), Some((from, label))) => self.arc(from.trim(), label.trim(), row)?,
                (cells, _) => {
                    self.state(source)?;
                    cells?.try_for_each(|(label, targets)| self.arc(source, label, targets))?;
                }
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::{Options, Refusal, read};

    #[test]
    fn a_shape_that_is_no_tools_is_not_this_format() {
        let refusal = |text| read(text, &Options::default()).expect_err(text);
        for text in [
            r#"{"info": {"start": "p", "finals": ["p"]}, "states": [{"p": []}]}"#,
            r#"{"startingState": "p", "p": {"isTerminatingState": true}}"#,
            "[1, 2]",
        ] {
            assert!(matches!(refusal(text), Refusal::NotThisFormat), "{text}");
        }
        for text in
            [r#"{"states": ["p"], "start": "p", "accept": []}"#, r#"{"transitions": {}}"#, r#"{"a": "#]
        {
            assert!(matches!(refusal(text), Refusal::Faulty(_)), "{text}");
        }
    }
}
