//! A DFA from an NFA that is one already, and as an NFA, a file or a picture.

use std::fmt;

use kleene_nfa::diagram::Diagram;
use kleene_nfa::format::{Format, Writer};
use kleene_nfa::internal::{NfaParts, builder_with_states};
use kleene_nfa::{Description, Error, LimitError, Limits, Nfa, Run, StateId, Word};

use super::Dfa;
use crate::columns::Columns;
use crate::table::Table;

impl Dfa {
    /// The same states and arcs as a DFA, if the NFA [is deterministic](Nfa::is_deterministic).
    /// [`determinize`](Self::determinize) takes any NFA.
    pub fn from_deterministic(nfa: &Nfa) -> Option<Dfa> {
        if !nfa.is_deterministic() {
            return None;
        }
        let columns = Columns::of(nfa);
        let row = |state| columns.arcs(nfa, state).map(|(column, target)| (column, target.index() as u32));
        let table = Table::from_rows(columns.len(), nfa.states().map(row));
        let accepting = nfa.accepting_set().clone();
        let (alphabet, start, names) =
            (nfa.alphabet().clone(), nfa.starts().first().copied(), nfa.names().clone());
        Some(
            Dfa { alphabet, columns: columns.into(), table, start, accepting, dead: None, live: None, names }
                .with_liveness(),
        )
    }

    /// The same states and arcs as an NFA. A complete DFA over many symbols may have too many arcs to list.
    ///
    /// # Errors
    ///
    /// If the arcs take more memory than the limit.
    pub fn to_nfa(&self, limits: Limits) -> Result<Nfa, Error> {
        Ok(self.listed(limits)?)
    }

    pub(crate) fn listed(&self, limits: Limits) -> Result<Nfa, LimitError> {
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
        let mut builder = builder_with_states(self.alphabet.clone(), self.state_count(), self.names.clone());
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

    /// The DFA as a diagram, with parallel arcs merged into one label.
    pub fn diagram(&self) -> Diagram {
        self.list_arcs().diagram()
    }

    /// The DFA in Graphviz's DOT.
    pub fn to_dot(&self) -> String {
        self.diagram().to_dot()
    }

    /// The text of a file in this format. A [`Writer`] has the options, and takes `&dfa.into()`.
    /// A regex needs the layer above: `kleene_gnfa::Shortener` or `Converter`.
    ///
    /// # Errors
    /// Those of [`Writer::to_text`].
    pub fn to_text(&self, format: Format) -> Result<String, Error> {
        Writer::new(format).to_text(&self.to_nfa(Limits::default())?.into())
    }

    /// Reads a word and keeps its path, for [`Diagram::highlight_run`].
    ///
    /// # Errors
    /// If the arcs or the path take more memory than the limit.
    pub fn run(&self, word: &str, limits: Limits) -> Result<Run, Error> {
        self.to_nfa(limits)?.run(word, limits)
    }

    /// [`run`](Self::run), for a word that is already split into letters, such as a witness.
    ///
    /// ```
    /// use kleene_dfa::nfa::{Letter, Nfa, Word};
    /// use kleene_dfa::{Dfa, Limits};
    ///
    /// let dfa = Dfa::determinize(&Nfa::thompson(&"11".parse()?)?)?;
    /// let eleven = Word::from_iter([Letter::from("11")]);
    /// assert!(dfa.run("11", Limits::default())?.is_accepted());
    /// assert!(!dfa.run_word(&eleven, Limits::default())?.is_accepted());
    /// # Ok::<(), kleene_dfa::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the arcs or the path take more memory than the limit.
    pub fn run_word(&self, word: &Word, limits: Limits) -> Result<Run, Error> {
        self.to_nfa(limits)?.run_word(word, limits)
    }
}

/// The same states and arcs. Over thousands of symbols, [`Dfa::to_nfa`] checks first that they fit in memory.
impl From<&Dfa> for Description {
    fn from(dfa: &Dfa) -> Description {
        dfa.list_arcs().into()
    }
}

/// As for a reference.
impl From<Dfa> for Description {
    fn from(dfa: Dfa) -> Description {
        Description::from(&dfa)
    }
}

/// The form of an [`Nfa`].
#[cfg(feature = "serde")]
impl serde::Serialize for Dfa {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.list_arcs().serialize(serializer)
    }
}

/// It refuses an automaton that has a choice.
#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Dfa {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Dfa, D::Error> {
        super::builder::deterministic(&Nfa::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}

/// Writes the DFA in the [`fa`](kleene_nfa::format::Format::Fa) format.
impl fmt::Display for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.list_arcs().fmt(f)
    }
}
