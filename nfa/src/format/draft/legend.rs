//! The legend of a subset construction done by hand, such as `A = {p}, B = {p,q}`: the set that each name stands for.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::lines::without_bullet;
use super::quoting::{self, inside_braces, with_braces};
use super::shortened;
use crate::alphabet::label::folded;
use crate::format::tuple::Declared;
use crate::format::{Document, fa};
use crate::{Description, Error, NfaBuilder};

const EMPTY_SETS: [&str; 6] = ["∅", "Ø", "ø", "φ", "ϕ", "phi"];
/// Names of the empty set that need no entry.
const DEAD_STATES: [&str; 3] = ["empty", "dead", "trap"];
/// Words that may introduce a legend, or join its entries.
const FILLERS: [&str; 7] = ["legend", "key", "where", "with", "let", "and", "names"];

#[derive(Clone)]
pub(in crate::format) struct Entry {
    line: usize,
    name: String,
    members: BTreeSet<String>,
}

impl Entry {
    /// The entry, if the one text is a name and the other a set.
    pub fn new(line: usize, name: &str, set: &str) -> Option<Entry> {
        let list = if EMPTY_SETS.contains(&set) { "" } else { inside_braces(set)? };
        if !is_a_name(name) || list.contains('{') {
            return None;
        }
        let members = quoting::list(list).map(str::to_owned).collect();
        Some(Entry { line, name: folded(name).into_owned(), members })
    }

    fn set(&self) -> String {
        format!("{{{}}}", Vec::from_iter(self.members.iter().map(String::as_str)).join(","))
    }

    fn written(&self) -> String {
        format!("{} = {}", self.name, self.set())
    }

    /// Whether it could also be a part of a five-tuple, as `F = {q1}` could.
    fn is_like_a_declaration(&self) -> bool {
        !Declared::in_text(&self.written()).lines.is_empty()
    }
}

fn is_in_a_name(c: char) -> bool {
    c.is_alphanumeric() || "_'′".contains(c)
}

fn is_a_name(text: &str) -> bool {
    !text.is_empty() && text.chars().all(is_in_a_name) && !EMPTY_SETS.contains(&text)
}

/// The names, the sets in braces and the single signs of a line. Spaces are left out.
fn pieces(line: &str) -> Vec<&str> {
    let (mut pieces, mut rest) = (Vec::new(), line.trim());
    while let Some(first) = rest.chars().next() {
        let end = match first {
            '{' => rest.find('}').map_or(rest.len(), |at| at + 1),
            _ if is_in_a_name(first) => rest.find(|c| !is_in_a_name(c)).unwrap_or(rest.len()),
            _ => first.len_utf8(),
        };
        pieces.push(&rest[..end]);
        rest = rest[end..].trim_start();
    }
    pieces
}

/// The entries of a line that has nothing else but punctuation. A line such as `Legend:` has none.
fn entries_of(number: usize, line: &str) -> Option<Vec<Entry>> {
    let bare = with_braces(without_bullet(line)).replace(r"\emptyset", "∅").replace(":=", "=");
    let bare = bare.replace(['*', '`', '$', '\\', '"'], "");
    let pieces = pieces(&bare);
    let (mut rest, mut entries, mut has_a_filler) = (&pieces[..], Vec::new(), false);
    while let Some((first, others)) = rest.split_first() {
        if let [left, "=" | ":", right, after @ ..] = rest
            && let Some(entry) = Entry::new(number, left, right).or_else(|| Entry::new(number, right, left))
            && !is_a_filler(&entry.name)
        {
            entries.push(entry);
            rest = after;
            continue;
        } else if is_a_filler(first) {
            has_a_filler = true;
        } else if ![",", ";", ".", ":", "|", "(", ")"].contains(first) {
            return None;
        }
        rest = others;
    }
    (has_a_filler || !entries.is_empty()).then_some(entries)
}

fn is_a_filler(word: &str) -> bool {
    FILLERS.iter().any(|filler| filler.eq_ignore_ascii_case(word))
}

/// What the names of a working stand for.
pub(in crate::format) struct Legend(pub Vec<Entry>);

impl Legend {
    /// The legend that has lines of its own, and the text with those left blank, so that the others keep their numbers.
    pub fn split_off(text: &str) -> Option<(Legend, String)> {
        let lines = Vec::from_iter((1..).zip(text.lines()).map(|(at, line)| (line, entries_of(at, line))));
        let others = lines.iter().filter(|(_, entries)| entries.is_none());
        let used: HashSet<_> = others.flat_map(|(line, _)| pieces(line)).map(folded).collect();
        let is_a_keyword = |entry: &Entry| fa::is_a_keyword_line(&entry.written());
        let mut times_named: HashMap<&str, usize> = HashMap::new();
        for entry in lines.iter().flat_map(|(_, entries)| entries.iter().flatten()) {
            if used.contains(entry.name.as_str()) && !is_a_keyword(entry) {
                *times_named.entry(&entry.name).or_default() += 1;
            }
        }
        if times_named.is_empty() {
            return None;
        }
        // `F = {B, C}` lists the accepting states, unless it is all that says what a state called F is.
        let declares = |entry: &Entry| {
            let lists_names = entry.members.iter().any(|member| times_named.contains_key(&*folded(member)));
            is_a_keyword(entry)
                || lists_names && times_named.get(&*entry.name) != Some(&1) && entry.is_like_a_declaration()
        };
        let (mut legend, mut rest) = (Vec::new(), String::new());
        for (line, entries) in &lines {
            match entries {
                Some(entries) if entries.is_empty() || !entries.iter().all(declares) => {
                    let (kept, own): (Vec<&Entry>, Vec<&Entry>) = entries.iter().partition(|e| declares(e));
                    rest += &Vec::from_iter(kept.into_iter().map(Entry::written)).join(", ");
                    legend.extend(own.into_iter().cloned());
                }
                _ => rest += line,
            }
            rest.push('\n');
        }
        Some((Legend(legend), rest))
    }

    /// Whether it is a legend of this working at all. Beside the rows `q0` and `q0q1`, `q0 = {q0}` only names the start.
    pub fn explains(&self, working: &Document) -> bool {
        let Description::Nfa(nfa) = &working.description else { return false };
        let states: HashSet<String> =
            nfa.states().map(|state| folded(&nfa.state_name(state)).into_owned()).collect();
        let used = Vec::from_iter(self.0.iter().filter(|entry| states.contains(&entry.name)));
        let named: HashSet<&String> = used.iter().map(|entry| &entry.name).collect();
        let names_all = states.iter().all(|state| named.contains(state) || !needs_an_entry(state));
        !used.is_empty() && (names_all || !used.iter().all(|entry| entry.is_like_a_declaration()))
    }

    /// The working with each state called by its set.
    pub fn apply(&self, mut working: Document) -> Result<Document, Error> {
        let Description::Nfa(nfa) = &working.description else { return Ok(working) };
        let mut by_name: HashMap<&str, &Entry> = HashMap::new();
        for entry in &self.0 {
            let first = *by_name.entry(&entry.name).or_insert(entry);
            if first.members != entry.members {
                let [name, here, there] =
                    [&entry.name, &entry.set(), &first.set()].map(|text| shortened(text));
                let message = format!(
                    "the legend says that {name} is {here}, but on line {} it is {there}",
                    first.line
                );
                return Err(Error::at(entry.line, message));
            }
        }
        let mut builder = NfaBuilder::new(nfa.alphabet().clone());
        let (mut by_set, mut renamed) = (HashMap::new(), Vec::new());
        for state in nfa.states() {
            let name = nfa.state_name(state);
            let set = match by_name.get(&*folded(&name)) {
                Some(entry) => entry.set(),
                None if needs_an_entry(&name) => {
                    let message = format!("the legend does not say which set {} is", shortened(&name));
                    return Err(Error::unreadable(message));
                }
                None => name,
            };
            renamed.push(*by_set.entry(set).or_insert_with_key(|set| builder.add_named_state(set)));
        }
        for start in nfa.starts() {
            builder.add_start(renamed[start.index()]);
        }
        for state in nfa.accepting_states() {
            builder.add_accepting(renamed[state.index()]);
        }
        for (from, symbol, to) in nfa.arcs() {
            builder.add_arc(renamed[from.index()], symbol, renamed[to.index()]);
        }
        working.description = builder.build().into();
        Ok(working)
    }
}

fn needs_an_entry(state: &str) -> bool {
    is_a_name(state) && !DEAD_STATES.iter().any(|dead| dead.eq_ignore_ascii_case(state))
}
