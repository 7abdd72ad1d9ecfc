//! An automaton as a reader finds it: states by name and labels by text, in any order.
//!
//! Nothing is allocated for a line. A name such as `q17` is its own index, and each distinct label is
//! understood once, at the end, when the alphabet is known.

mod digits;
pub(super) mod drawing;
mod finish;
mod labels;
pub(super) mod legend;
pub(super) mod lines;
pub(super) mod marks;
pub(super) mod quoting;
mod skipped;

#[cfg(feature = "layout")]
pub(super) use finish::symbols_of;
pub(super) use skipped::Skipped;

use std::collections::HashMap;

use fixedbitset::FixedBitSet;
use foldhash::fast::RandomState;
use indexmap::{IndexMap, IndexSet};

use crate::alphabet::label::{folded, plain};
use crate::automaton::builder::BYTES_PER_ARC;
use crate::automaton::names::Position;
use crate::format::draft::marks::Roles;
use crate::syntax::Note;
use crate::text::spelling::did_you_mean;
use crate::{Alphabet, Error, Limits, StateId, Symbol, Transition};

/// A state before it has an id: its number, or this bit and its place among the other names.
pub(super) type Handle = StateId;
const NAMED: u32 = 1 << 31;

/// Past this many, warnings of one file are only counted.
const MOST_WARNINGS: usize = 20;

pub(super) struct Draft {
    limits: Limits,
    /// What the numbered names start with.
    stem: Option<String>,
    /// A larger number is treated as a name, so that a short file cannot ask for a huge table.
    largest_number: usize,
    numbered: FixedBitSet,
    named: IndexSet<String, RandomState>,
    /// Each label, with the line that it is first on.
    labels: IndexMap<String, usize, RandomState>,
    label_of_byte: [Option<u32>; 128],
    sources: Vec<Handle>,
    /// Each with the place of its label for a symbol.
    arcs: Vec<Transition>,
    warnings: Vec<Note>,
    /// The first few parts that were skipped, each with its line.
    skipped: Vec<(usize, String)>,
    /// Whether it is no sign of a misreading if no state accepts, as after `F = ∅`.
    pub may_accept_nothing: bool,
    /// Whether `q₀`, `q_0` and `q0` are one state, which is shown as it is first spelled.
    pub folds_names: bool,
    pub starts: Vec<Handle>,
    pub accepting: Vec<Handle>,
    /// States that come first, in this order.
    pub order: Vec<Handle>,
    /// Names to show in place of those that the file identifies states by.
    pub shown_as: HashMap<Handle, String>,
    pub positions: HashMap<Handle, Position>,
    /// If there is one, no arc may leave it.
    pub alphabet: Option<Alphabet>,
    /// Symbols that belong to the alphabet even if no arc reads them.
    pub also_symbols: Vec<Symbol>,
}

impl Draft {
    pub fn new(text: &str, limits: Limits) -> Draft {
        Draft {
            limits,
            stem: None,
            largest_number: (text.len() + 1024).min(NAMED as usize - 1),
            numbered: FixedBitSet::new(),
            named: IndexSet::default(),
            labels: IndexMap::default(),
            label_of_byte: [None; 128],
            sources: Vec::new(),
            arcs: Vec::new(),
            warnings: Vec::new(),
            skipped: Vec::new(),
            may_accept_nothing: false,
            folds_names: false,
            starts: Vec::new(),
            accepting: Vec::new(),
            order: Vec::new(),
            shown_as: HashMap::new(),
            positions: HashMap::new(),
            alphabet: None,
            also_symbols: Vec::new(),
        }
    }

    /// The number of the numbered name that a text starts with, and what follows its digits.
    #[inline(always)]
    fn leading_number<'a>(&self, text: &'a str) -> Option<(usize, &'a str)> {
        let (stem, bytes) = (self.stem.as_ref()?.as_bytes(), text.as_bytes());
        if bytes.len() <= stem.len() || stem.iter().zip(bytes).any(|(a, b)| a != b) {
            return None;
        }
        let (number, digits) = digits::leading_digits(&bytes[stem.len()..]);
        let is_plain = digits == 1 || (2..10).contains(&digits) && bytes[stem.len()] != b'0';
        (is_plain && number <= self.largest_number).then(|| (number, &text[stem.len() + digits..]))
    }

    #[inline(always)]
    fn number_in(&self, name: &str) -> Option<usize> {
        self.leading_number(name).filter(|(_, rest)| rest.is_empty()).map(|(number, _)| number)
    }

    #[inline(always)]
    fn numbered_state(&mut self, number: usize) -> Handle {
        if number >= self.numbered.len() {
            self.numbered.grow(2 * number + 64);
        }
        self.numbered.insert(number);
        StateId::new(number)
    }

    /// The state with this name, which is new if the name is.
    #[inline]
    pub fn state(&mut self, name: &str) -> Handle {
        match self.number_in(name) {
            Some(number) => self.numbered_state(number),
            None => self.unnumbered_state(name),
        }
    }

    /// For the usual line of a large file, in one pass: two numbered states, each followed by its separator, and the rest.
    #[inline(always)]
    pub fn two_states<'a>(
        &mut self,
        line: &'a str,
        [first, second]: [&str; 2],
    ) -> Option<(Handle, Handle, &'a str)> {
        let (from, rest) = self.leading_number(line)?;
        let (to, rest) = self.leading_number(rest.strip_prefix(first)?)?;
        let rest = rest.strip_prefix(second)?;
        Some((self.numbered_state(from), self.numbered_state(to), rest))
    }

    /// Likewise for one state.
    #[inline(always)]
    pub fn one_state<'a>(&mut self, text: &'a str, separator: &str) -> Option<(Handle, &'a str)> {
        let (number, rest) = self.leading_number(text)?;
        let rest = rest.strip_prefix(separator)?;
        Some((self.numbered_state(number), rest))
    }

    /// Where a state is in a table of all handles.
    fn slot(&self, handle: Handle) -> usize {
        handle.0.checked_sub(NAMED).map_or(handle.index(), |index| self.numbered.len() + index as usize)
    }

    /// The states of [`order`](Self::order), each once, and then the others.
    pub fn listed_and_unlisted(&self) -> (Vec<Handle>, Vec<Handle>) {
        let mut seen = FixedBitSet::with_capacity(self.numbered.len() + self.named.len());
        let listed = self.order.iter().copied().filter(|&handle| !seen.put(self.slot(handle))).collect();
        (listed, self.handles().filter(|&handle| !seen.contains(self.slot(handle))).collect())
    }

    fn unnumbered_state(&mut self, name: &str) -> Handle {
        if let Some(key) = self.folded(name) {
            let (is_new, state) = (self.find(&key).is_none(), self.state(&key));
            self.shown_as.extend(is_new.then(|| (state, plain(name).into_owned())));
            return state;
        }
        if self.stem.is_none() && name.ends_with(|c: char| c.is_ascii_digit()) {
            self.stem = Some(name.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned());
            return self.state(name);
        }
        let index =
            self.named.get_index_of(name).unwrap_or_else(|| self.named.insert_full(name.to_owned()).0);
        StateId(NAMED | index as u32)
    }

    /// The state with this name, if one has been mentioned.
    pub fn find(&self, name: &str) -> Option<Handle> {
        match self.number_in(name) {
            Some(number) => self.numbered.contains(number).then(|| StateId::new(number)),
            None => match self.folded(name) {
                Some(key) => self.find(&key),
                None => self.named.get_index_of(name).map(|index| StateId(NAMED | index as u32)),
            },
        }
    }

    /// The name's plain spelling, if that is another.
    fn folded(&self, name: &str) -> Option<String> {
        self.folds_names
            .then(|| folded(name))
            .filter(|key| key != name && folded(key) == *key)
            .map(String::from)
    }

    /// Every state so far.
    pub fn handles(&self) -> impl Iterator<Item = Handle> + '_ {
        self.numbered
            .ones()
            .map(StateId::new)
            .chain((0..self.named.len() as u32).map(|index| StateId(NAMED | index)))
    }

    pub fn unnumbered_names(&self) -> impl Iterator<Item = &str> {
        self.named.iter().map(String::as_str)
    }

    pub fn name(&self, handle: Handle) -> String {
        spell(handle, &self.stem, &self.named)
    }

    /// The end of a message about an unknown name.
    pub fn suggestion(&self, typed: &str) -> String {
        let others = self.handles().map(|handle| self.name(handle)).filter(|name| name != typed);
        did_you_mean(typed, others)
    }

    #[inline(always)]
    pub fn arc(&mut self, from: Handle, label: &str, to: Handle, line: usize) -> Result<(), Error> {
        let known = if let [byte] = *label.as_bytes() { self.label_of_byte[usize::from(byte)] } else { None };
        let symbol = known.unwrap_or_else(|| self.intern_label(label, line));
        self.sources.push(from);
        self.arcs.push(Transition { symbol, target: to });
        Ok(self
            .limits
            .check_memory(self.arcs.len() * BYTES_PER_ARC + (self.named.len() + self.labels.len()) * 128)?)
    }

    fn intern_label(&mut self, label: &str, line: usize) -> u32 {
        let index = self
            .labels
            .get_index_of(label)
            .unwrap_or_else(|| self.labels.insert_full(label.to_owned(), line).0) as u32;
        if let [byte] = *label.as_bytes() {
            self.label_of_byte[usize::from(byte)] = Some(index);
        }
        index
    }

    /// Gives a state these roles, beside any that it has.
    pub fn mark(&mut self, state: Handle, roles: Roles) {
        self.starts.extend(roles.is_start.then_some(state));
        self.accepting.extend(roles.is_accepting.then_some(state));
    }

    #[inline(always)]
    pub fn arc_count(&self) -> usize {
        self.arcs.len()
    }

    /// Each distinct label so far.
    pub fn labels(&self) -> impl Iterator<Item = &str> {
        self.labels.keys().map(String::as_str)
    }

    pub fn warn<N: Into<Note>>(&mut self, warning: impl FnOnce(&Draft) -> N) {
        let warning =
            if self.warnings.len() < MOST_WARNINGS { warning(self).into() } else { Note::default() };
        self.warnings.push(warning);
    }
}

fn spell(handle: Handle, stem: &Option<String>, named: &IndexSet<String, RandomState>) -> String {
    match handle.0.checked_sub(NAMED) {
        Some(index) => named[index as usize].clone(),
        None => format!("{}{}", stem.as_deref().unwrap_or(""), handle.0),
    }
}

/// A user's text, cut to a length that fits in a message.
pub(super) fn shortened(text: &str) -> String {
    let shown = crate::syntax::internal::escaped(&text.chars().take(60).collect::<String>());
    if text.chars().nth(60).is_some() { shown + "…" } else { shown }
}
