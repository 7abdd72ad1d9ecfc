//! What a text says of an automaton's sets and its start: `Q = {…}`, `M = (Q, Σ, δ, q0, {q1})` or "q0 is the start state".

use std::collections::BTreeSet;

use crate::alphabet::label::{folded, group, plain};
use crate::format::draft::lines::{lines, without_bullet};
use crate::format::draft::quoting::{self, inside_braces};

/// Each sign of a line starts a search of that line, so a long line is searched only if it has few.
const LONGEST_LINE: usize = 4000;
const MOST_SIGNS: usize = 100;

#[derive(Clone, Debug, Default)]
pub(in crate::format) struct Declared {
    pub states: Option<Vec<String>>,
    pub symbols: Option<Vec<String>>,
    pub start: Option<String>,
    pub accepting: Option<Vec<String>>,
    /// The first line that says something else than an earlier one did.
    pub conflict: Option<usize>,
    /// The first line that gives the accepting states by a formula, which cannot be read.
    pub formula: Option<usize>,
    /// The first line that lists more than one start state.
    pub several_starts: Option<usize>,
    pub has_a_stack: bool,
    /// A line such as "Accepting states: F".
    bare_f: Option<usize>,
    /// The lines that say any of this.
    pub lines: BTreeSet<usize>,
}

pub(super) fn can_be_searched(line: &str) -> bool {
    let words = || line.matches(" is ").count() + line.matches(" are ").count();
    line.len() <= LONGEST_LINE || line.matches(['=', ':', '(', '⟨', '<']).count() + words() <= MOST_SIGNS
}

/// A line as it shows, with no markup and with `δ` and `Σ` in one spelling.
pub(super) fn shown(line: &str) -> String {
    let text =
        plain(&line.replace(r"\{", r"\lbrace ").replace(r"\}", r"\rbrace ").replace("&=", "=")).into_owned();
    let text = text
        .replace(['𝛿', 'ẟ', '∂', '𝜹'], "δ")
        .replace("delta", "δ")
        .replace("Delta", "δ")
        .replace(['∑', '𝛴'], "Σ")
        .replace("Sigma", "Σ")
        .replace("sigma", "Σ");
    Vec::from_iter(without_bullet(&text).split(' ').map(folded)).join(" ")
}

/// The members of a set such as `{a, b}`, `{a} ∪ {b}`, `∅` or a lone name.
pub(super) fn members(set: &str) -> Vec<String> {
    let set = set.trim();
    if let Some((insides, "")) = union(set) {
        return insides.into_iter().flat_map(items).collect();
    }
    let list = if ["∅", "Ø", "φ", "ϕ", "Φ", "phi", "-"].contains(&set) {
        ""
    } else {
        inside_braces(set).unwrap_or(set)
    };
    items(list)
}

/// What is inside each set of the `{a} ∪ {b}` or the lone `{a}` that a text starts with, and the rest.
fn union(text: &str) -> Option<(Vec<&str>, &str)> {
    let (first, mut rest) = group(text, ['{', '}'])?;
    let mut insides = vec![first];
    while let Some((inside, after)) = rest
        .trim_start()
        .strip_prefix(['∪', '⋃', 'U', 'u', '+', '|'])
        .and_then(|after| group(after, ['{', '}']))
    {
        insides.push(inside);
        rest = after;
    }
    Some((insides, rest))
}

/// Whether a set is still to be worked out, as `Q`, `Q ∖ {p}` and `{p, q} ∩ {q}` are.
fn is_a_formula(text: &str) -> bool {
    let Some((first, rest)) = value(text) else { return false };
    let operators = ["∪", "∩", "∖", "\\", "-", "−", "×", "+", ",", "and ", "or "];
    let Some(operator) = operators.iter().find(|operator| rest.trim_start().starts_with(**operator)) else {
        return first == "Q";
    };
    let operand = rest.trim_start()[operator.len()..].trim_start();
    first == "Q" || ["∪", "∩", "∖"].contains(operator) || first.starts_with('{') && operand.starts_with('{')
}

/// Whether a text is a list such as `q0, q1`, and not a name that a remark follows.
fn has_several_names(text: &str) -> bool {
    let are_alike = |a: &str, b: &str| a.chars().next() == b.chars().next() || a.len() == 1 && b.len() == 1;
    list(text).is_some_and(|names| names.len() > 1 && are_alike(&names[0], &names[1]))
}

fn items(list: &str) -> Vec<String> {
    quoting::tokens(list, |c| c == ',')
        .map(|(_, member)| member.trim().to_owned())
        .filter(|member| !member.is_empty())
        .collect()
}

/// The set or the name that a text starts with, and the rest.
pub(super) fn value(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    let set = || {
        let rest = union(text).map(|(_, rest)| rest).or_else(|| Some(group(text, ['[', ']'])?.1))?;
        Some(text.len() - rest.len())
    };
    let end = set().unwrap_or_else(|| {
        text.find(|c: char| !c.is_alphanumeric() && !"_'∅".contains(c)).unwrap_or(text.len())
    });
    (end > 0).then(|| text.split_at(end))
}

/// A set, or names with commas or "and" between them up to the end of the sentence.
fn list(text: &str) -> Option<Vec<String>> {
    let (first, rest) = value(text)?;
    if first.starts_with(['{', '∅']) {
        return Some(members(first));
    } else if let Some(inside) = first.strip_prefix('[').and_then(|open| open.strip_suffix(']')) {
        return Some(items(inside).iter().map(|name| name.trim_matches(['\'', '"']).to_owned()).collect());
    }
    let sentence =
        format!("{first}{}", rest.split(['.', ';', '(']).next().unwrap_or_default()).replace(" and ", ",");
    Some(members(&sentence))
        .filter(|names| names.iter().all(|name| value(name).is_some_and(|(_, rest)| rest.is_empty())))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Field {
    States,
    Symbols,
    Start,
    Accepting,
}

/// What the words before `=`, `:` or "is" name.
fn field(before: &str) -> Option<Field> {
    let name = before.trim_end().rsplit([' ', ',', '(', ';']).next()?.trim_end_matches(')');
    let words = before.rsplit([',', ';', '.', '}']).next()?.to_lowercase();
    let says = |wanted: &[&str]| words.split([' ', '_', '-', '(', ')']).any(|word| wanted.contains(&word));
    Some(match name {
        "Q" | "K" => Field::States,
        "Σ" => Field::Symbols,
        "F" => Field::Accepting,
        "q0" | "s" | "s0" | "qs" | "qstart" if !says(&["accept", "final", "accepting"]) => Field::Start,
        _ if says(&["non", "not", "no"]) => return None,
        _ if says(&["start", "starting", "initial"])
            && (says(&["state", "symbol", "variable"]) || words.split_whitespace().count() == 1) =>
        {
            Field::Start
        }
        _ if says(&["accept", "accepting", "final"])
            && (says(&["state", "states"]) || words.split_whitespace().count() == 1) =>
        {
            Field::Accepting
        }
        _ if says(&["alphabet"]) && !says(&["stack", "tape", "output"]) => Field::Symbols,
        _ if says(&["states"]) && words.split_whitespace().count() <= 3 => Field::States,
        _ => return None,
    })
}

impl Declared {
    pub fn in_text(text: &str) -> Declared {
        let mut declared = Declared::default();
        let mut tuples = Vec::new();
        for (number, line) in lines(text).filter(|(_, line)| can_be_searched(line)) {
            let line = shown(line);
            declared.has_a_stack |= line.contains("Γ =") || line.contains("Γ=");
            for (at, sign) in
                ["=", ":", " is ", " are "].into_iter().flat_map(|sign| line.match_indices(sign))
            {
                let (before, after) = (&line[..at], &line[at + sign.len()..]);
                if !before.trim_end().ends_with(')')
                    || field(before) != Some(Field::Start)
                    || !before.contains("δ(")
                {
                    declared.assign(before, sign, after, number);
                }
            }
            let insides = line
                .match_indices(['(', '⟨', '<'])
                .filter_map(|(at, open)| line[at + open.len()..].split([')', '⟩', '>']).next());
            tuples.extend(
                insides
                    .map(items)
                    .filter(|items| (4..=5).contains(&items.len()))
                    .map(|items| (number, items)),
            );
        }
        tuples.into_iter().for_each(|(number, items)| declared.take_tuple(&items, number));
        // Where no set is called F, "Accepting states: F" names a state.
        if let (Some(line), None) = (declared.bare_f, &declared.accepting) {
            declared.set(Field::Accepting, vec!["F".to_owned()], line);
        }
        declared
    }

    fn assign(&mut self, before: &str, sign: &str, after: &str, line: usize) {
        // In "q0 is the start state" and "{q1} is the set of final states", the value comes first.
        let (field, names) =
            match (field(after.split([',', '.', ';', '(', '=', ':']).next().unwrap_or_default()), sign) {
                (Some(field @ (Field::Start | Field::Accepting)), " is " | " are " | ":")
                    if after.contains("state") && !before.contains('=') =>
                {
                    let subject = before
                        .split(" ∈")
                        .next()
                        .unwrap_or_default()
                        .split('∈')
                        .next()
                        .unwrap_or_default()
                        .trim();
                    (
                        field,
                        Some(members(
                            subject
                                .rfind('{')
                                .map_or(subject.rsplit(' ').next().unwrap_or_default(), |at| &subject[at..]),
                        )),
                    )
                }
                _ => {
                    let Some(field) = field(before) else { return };
                    // A state may be called Q, and "F: Q → …" says what kind of thing F is.
                    let is_a_state = self.states.iter().flatten().any(|state| state == "Q");
                    if field == Field::Accepting
                        && is_a_formula(after)
                        && !is_a_state
                        && (sign == "=" || after.contains('{'))
                    {
                        self.formula.get_or_insert(line);
                        return;
                    } else if field == Field::Start && sign == ":" && has_several_names(after) {
                        self.several_starts.get_or_insert(line);
                    }
                    // In "Final states: F = {q1}", the sign that follows has the value.
                    let is_a_name =
                        value(after).is_some_and(|(_, rest)| rest.trim_start().starts_with(['=', '⊆']));
                    let needs_a_set = field != Field::Start
                        && (sign != ":" || before.trim().chars().count() == 1)
                        && !after.trim_start().starts_with(['{', '∅', '['])
                        && field != Field::Accepting;
                    let only_one = || {
                        value(after)
                            .filter(|(_, rest)| {
                                sign == "=" || !rest.trim_start().starts_with(char::is_alphabetic)
                            })
                            .map(|(name, _)| members(name))
                    };
                    (
                        field,
                        if field == Field::Start { only_one() } else { list(after) }
                            .filter(|_| !is_a_name && !needs_a_set),
                    )
                }
            };
        // A bare `F` or `Q` is the name of a set, but in braces it is a state.
        let may_be_a_state =
            matches!(field, Field::States | Field::Start) || after.trim_start().starts_with('{');
        if field == Field::Accepting && sign == ":" && after.trim() == "F" {
            self.bare_f = Some(line);
        }
        if let Some(names) = names.filter(|names| may_be_a_state || names != &["F"] && names != &["Q"]) {
            self.set(field, names, line);
        }
    }

    fn set(&mut self, field: Field, names: Vec<String>, line: usize) {
        let differs = match (field, &*names) {
            // `q0` is also what the tuple calls its start, whichever state that is.
            (Field::Start, [name]) if name == "q0" && self.start.is_some() => false,
            (Field::Start, [name]) => {
                self.start.replace(name.clone()).is_some_and(|old| old != *name && old != "q0")
            }
            (Field::Start, _) => true,
            (Field::States, _) => self.states.replace(names.clone()).is_some_and(|old| old != names),
            (Field::Symbols, _) => self.symbols.replace(names.clone()).is_some_and(|old| old != names),
            (Field::Accepting, _) => self.accepting.replace(names.clone()).is_some_and(|old| old != names),
        };
        self.conflict = self.conflict.or(differs.then_some(line));
        self.lines.insert(line);
    }

    /// The states come before the symbols, and the accepting states are the last set. The others may stand anywhere.
    fn take_tuple(&mut self, items: &[String], line: usize) {
        let is_a_set = |item: &&String| {
            item.starts_with(['{', '∅'])
                || item.starts_with(['Q', 'Σ', 'F', 'K']) && item.chars().count() <= 2
        };
        let (sets, others): (Vec<&String>, Vec<&String>) = items.iter().partition(is_a_set);
        let starts = Vec::from_iter(others.iter().filter(|item| {
            !item.starts_with(['δ', 'Δ']) && !["d", "f", "T", "P", "R"].contains(&item.as_str())
        }));
        let (&[states, symbols, accepting], &[start], 5) = (&sets[..], &starts[..], items.len()) else {
            if let (Some(start), 4) = (starts.last(), items.len())
                && items.iter().any(|item| ["P", "R"].contains(&item.as_str()))
            {
                self.start.get_or_insert_with(|| start.to_string());
            }
            return;
        };
        let is_swapped =
            symbols.starts_with('Q') || members(symbols).contains(start) && !members(states).contains(start);
        let fields = if is_swapped {
            [Field::Symbols, Field::States, Field::Accepting]
        } else {
            [Field::States, Field::Symbols, Field::Accepting]
        };
        for (field, set) in fields
            .into_iter()
            .zip([states, symbols, accepting])
            .filter(|(_, set)| set.starts_with(['{', '∅']))
        {
            self.set(field, members(set), line);
        }
        if self.start.is_none() || self.states.as_ref().is_some_and(|states| states.contains(start)) {
            self.set(Field::Start, vec![start.to_string()], line);
        }
    }
}
