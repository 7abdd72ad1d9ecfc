//! The DFA type and its accessors.

use std::fmt;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use kleene_nfa::diagram::Diagram;
use kleene_nfa::internal::Names;
use kleene_nfa::{Alphabet, Error, Limits, Nfa, NfaBuilder, StateId, Stats, SymbolId, Word};

use crate::columns::Columns;
use crate::table::Table;

/// A deterministic finite automaton, [complete](Self::is_complete) or partial.
///
/// A method that takes a [`StateId`] or a [`SymbolId`] may panic if it is not this DFA's.
#[derive(Clone, Debug)]
pub struct Dfa {
    pub(crate) alphabet: Alphabet,
    pub(crate) columns: Arc<Columns>,
    pub(crate) table: Table,
    pub(crate) start: Option<StateId>,
    pub(crate) accepting: FixedBitSet,
    /// Where the arcs that the table lacks lead, so that a complete DFA can be sparse. Its own row is empty.
    pub(crate) dead: Option<StateId>,
    /// Whether the states are known to be in breadth-first order and all useful, but for a last, dead one.
    pub(crate) is_tidy: bool,
    pub(crate) names: Names,
}

impl Dfa {
    /// The same states and arcs as a DFA, if the NFA [is deterministic](Nfa::is_deterministic).
    /// [`determinize`](Self::determinize) takes any NFA.
    pub fn from_deterministic(nfa: &Nfa) -> Option<Dfa> {
        if !nfa.is_deterministic() {
            return None;
        }
        let columns = Columns::of(nfa);
        let mut table = Table::new(columns.len());
        for state in nfa.states() {
            columns.arcs(nfa, state).for_each(|(column, target)| table.push(column, target.index() as u32));
            table.end_row();
        }
        let accepting = nfa.accepting_set().clone();
        let (alphabet, start, names) =
            (nfa.alphabet().clone(), nfa.starts().first().copied(), nfa.names().clone());
        Some(Dfa {
            alphabet,
            columns: columns.into(),
            table,
            start,
            accepting,
            dead: None,
            is_tidy: false,
            names,
        })
    }

    /// The same states and arcs as an NFA. A complete DFA over many symbols may have too many arcs to list.
    pub fn to_nfa(&self, limits: Limits) -> Result<Nfa, Error> {
        let arcs: u64 = self
            .arcs_by_column()
            .iter()
            .zip(0..)
            .map(|(arcs, column)| arcs * self.columns.symbols(column).len() as u64)
            .sum();
        limits.check_memory(usize::try_from(arcs.saturating_mul(16)).unwrap_or(usize::MAX))?;
        Ok(self.list_arcs())
    }

    fn list_arcs(&self) -> Nfa {
        let mut builder =
            NfaBuilder::with_states(self.alphabet.clone(), self.state_count(), self.names.clone());
        self.start.into_iter().for_each(|start| builder.add_start(start));
        self.accepting.ones().for_each(|state| builder.add_accepting(StateId::new(state)));
        for from in self.states() {
            for (column, to) in self.row(from) {
                self.columns
                    .symbols(column)
                    .iter()
                    .for_each(|&symbol| builder.add_transition(from, symbol, to));
            }
        }
        builder.build()
    }

    /// The symbols that the DFA reads.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// How many states there are.
    pub fn state_count(&self) -> usize {
        self.table.len()
    }

    /// Every state, in order.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + use<> {
        (0..self.state_count()).map(StateId::new)
    }

    /// The start state. Only a partial DFA for the empty language may have none.
    pub fn start(&self) -> Option<StateId> {
        self.start
    }

    /// Whether a state accepts.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting.contains(state.index())
    }

    /// Where a state's arc on a symbol leads, if it has one.
    pub fn next(&self, state: StateId, symbol: SymbolId) -> Option<StateId> {
        self.next_in_column(state, self.columns.of_symbol(symbol))
    }

    /// What a state is called. No two states share a name.
    pub fn state_name(&self, state: StateId) -> String {
        self.names.get(state)
    }

    #[doc(hidden)]
    #[must_use]
    pub fn renamed(self, names: Names) -> Dfa {
        Dfa { names, ..self }
    }

    /// Whether there is a start state, and every state has an arc on every symbol.
    pub fn is_complete(&self) -> bool {
        self.start.is_some() && (self.dead.is_some() || !self.table.has_gaps())
    }

    /// Whether the DFA accepts a word. Over named symbols, spaces separate the symbols.
    pub fn accepts(&self, word: &str) -> bool {
        self.accepts_word(&self.alphabet.word(word))
    }

    /// Whether the DFA accepts a word that is already split into letters, such as a witness.
    pub fn accepts_word(&self, word: &Word) -> bool {
        let step = |state, letter| self.next(state, self.alphabet.id_of(letter)?);
        self.start
            .and_then(|start| word.letters().iter().try_fold(start, step))
            .is_some_and(|last| self.is_accepting(last))
    }

    /// The DFA with a dead state, if it needs one, to which every missing arc leads.
    #[must_use]
    pub fn complete(&self) -> Dfa {
        self.clone().into_complete()
    }

    pub(crate) fn into_complete(mut self) -> Dfa {
        if !self.is_complete() {
            let count = self.state_count();
            self.table.end_row();
            self.accepting.grow(count + 1);
            self.names = self.names.extended(count, count + 1, "∅");
            self.dead = Some(StateId::new(count));
            self.start = self.start.or(self.dead);
        }
        self
    }

    /// The DFA for the words over its alphabet that this one rejects: the complete DFA, with accepting swapped.
    pub fn complement(&self, limits: Limits) -> Result<Dfa, Error> {
        limits.check_memory((self.state_count() + 1).saturating_mul(8 * self.columns.len()))?;
        let mut complete = self.complete();
        let mut table = Table::new(self.columns.len());
        for state in complete.states() {
            complete.row(state).for_each(|(column, target)| table.push(column, target.index() as u32));
            table.end_row();
        }
        complete.accepting.toggle_range(..);
        Ok(Dfa { table, dead: None, is_tidy: false, ..complete })
    }

    /// The DFA's size.
    pub fn stats(&self) -> Stats {
        let arcs = self.arcs_by_column();
        Stats::new(&self.alphabet, self.state_count(), true, |symbol| {
            arcs[self.columns.of_symbol(symbol) as usize]
        })
    }

    /// The DFA as a diagram, with parallel arcs merged into one label.
    pub fn diagram(&self) -> Diagram {
        self.list_arcs().diagram()
    }

    /// The DFA in Graphviz's DOT.
    pub fn to_dot(&self) -> String {
        self.diagram().to_dot()
    }

    fn arcs_by_column(&self) -> Vec<u64> {
        if self.is_complete() {
            return vec![self.state_count() as u64; self.columns.len()];
        }
        let mut counts = vec![0; self.columns.len()];
        self.table.arcs().for_each(|(_, column, _)| counts[column as usize] += 1);
        counts
    }

    pub(crate) fn next_in_column(&self, state: StateId, column: u32) -> Option<StateId> {
        self.table.get(state.index(), column).map(|target| StateId::new(target as usize)).or(self.dead)
    }

    /// A state's arcs by column, those to the dead state included.
    fn row(&self, state: StateId) -> impl Iterator<Item = (u32, StateId)> + '_ {
        let every_column = (0..self.columns.len() as u32).take_while(|_| self.dead.is_some());
        let listed = self.table.row(state.index()).take_while(|_| self.dead.is_none());
        let all = every_column.filter_map(move |column| Some((column, self.next_in_column(state, column)?)));
        all.chain(listed.map(|(column, target)| (column, StateId::new(target as usize))))
    }
}

/// Writes the DFA in the [`fa`](kleene_nfa::format::Format::Fa) format.
impl fmt::Display for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.list_arcs().fmt(f)
    }
}
