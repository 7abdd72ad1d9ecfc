//! A student's whole table or automaton, a row at a time.

use std::fmt;

use indexmap::{IndexMap, IndexSet};
use kleene_nfa::text::counted;
use kleene_nfa::{Description, Error, Limits, Nfa, SymbolId};

use super::credit::{JudgedRow, Start, Work};
use super::judge::{Cause, Judge, SubsetMistake};
use super::sets::{Set, SetReader};
#[cfg(feature = "assignments")]
use crate::Comparer;

/// The mistakes in a subset construction. It displays as a verdict, and a line for each.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SubsetCheck {
    /// The mistakes, in the order of the rows. One slip is one mistake, however far it is carried.
    pub mistakes: Vec<SubsetMistake>,
    /// How many cells the true construction has, in the rows that are reached and have something to say.
    pub cells: usize,
    /// How many of those are lost: one for each slip, and a whole row for each that is not done.
    pub wrong_cells: usize,
}

#[derive(Default)]
struct Row {
    is_start: bool,
    accepts: bool,
    cells: IndexMap<SymbolId, Set>,
}

/// Checks a table or an automaton whose states are named by their sets. Read it with
/// [`Reader::sets_as_states`](kleene_nfa::format::Reader::sets_as_states).
///
/// # Errors
/// [`Error::Invalid`] if it is no DFA, or a name is not a set of the NFA's states, or [`Error::Limit`].
pub fn check_subsets(nfa: &Nfa, working: &Description, limits: Limits) -> Result<SubsetCheck, Error> {
    check_working(nfa, working, true, limits)
}

/// In a working that is known not to be finished, a missing arc is a blank: it earns nothing, and is no slip
/// that could excuse the rows beyond it.
pub(in crate::course) fn check_working(
    nfa: &Nfa,
    working: &Description,
    may_be_finished: bool,
    limits: Limits,
) -> Result<SubsetCheck, Error> {
    let Description::Nfa(working) = working else {
        return Err(Error::Invalid(
            "the working of a subset construction is a table, or an automaton whose arcs read single symbols"
                .to_owned(),
        ));
    };
    limits
        .check_work((working.state_count() * nfa.alphabet().len()).saturating_mul(nfa.state_count()) as u64)?;
    let stray = |error| match error {
        Error::OutsideAlphabet(symbol) => {
            Error::Invalid(format!("the working has the symbol {symbol}, and the NFA does not"))
        }
        other => other,
    };
    let working = working.with_alphabet(nfa.alphabet(), limits).map_err(stray)?;
    let nfa = nfa.with_alphabet(working.alphabet(), limits)?;
    let judge = Judge(&nfa);
    let rows = rows_of(&working, &judge)?;
    let symbols = || nfa.alphabet().iter().map(|(symbol, _)| symbol);
    // A drawing leaves out its arcs to ∅, and a table has all its cells.
    let lists_every_cell = rows.values().flat_map(|row| row.cells.values()).any(Set::is_empty);

    let mut checked = SubsetCheck { mistakes: Vec::new(), cells: 0, wrong_cells: 0 };
    checked.mistakes.extend(start_mistake(&judge, &rows));
    let start = match (checked.holds(), rows.values().any(|row| row.is_start)) {
        (true, _) => Start::Right,
        (false, true) => Start::Wrong,
        (false, false) => Start::Unmarked,
    };
    let reached = reached_sets(&judge, &rows);
    let mut work = Work { rows: IndexMap::new(), start, is_finished: may_be_finished };
    for (set, row) in rows
        .iter()
        .filter(|(set, row)| !set.is_empty() || row.accepts || row.cells.values().any(|to| !to.is_empty()))
    {
        let is_reached = reached.contains(set);
        let has_targets = symbols().any(|symbol| !judge.next(set, symbol).is_empty());
        let lacks_its_mark = lists_every_cell && judge.accepting_member(set).is_some();
        let is_only_named = row.cells.is_empty() && !row.accepts && !row.is_start;
        if is_only_named && !is_reached {
            // Only a row that nobody needs leads here.
            continue;
        } else if is_only_named && (has_targets || lacks_its_mark) {
            let state = judge.name(set);
            let message = format!("{state} is reached, so it needs a row of its own");
            let (got, expected) = ("no row".to_owned(), "a row".to_owned());
            checked.mistakes.push(SubsetMistake {
                state,
                symbol: None,
                got,
                expected,
                cause: Cause::MissingRow,
                message,
            });
            work.is_finished = false;
            continue;
        }
        let (mut wrong_cells, mut lucky_blanks) = (Vec::new(), 0);
        for symbol in symbols() {
            if let Some(mistake) = judge.cell(set, symbol, row.cells.get(&symbol).unwrap_or(&Set::new())) {
                wrong_cells.push(symbol);
                checked.mistakes.push(mistake);
            } else if !may_be_finished && !row.cells.contains_key(&symbol) {
                lucky_blanks += 1;
            }
        }
        let mark = judge.mark(set, row.accepts);
        let judged = JudgedRow { wrong_cells, lucky_blanks, has_wrong_mark: mark.is_some(), is_reached };
        checked.mistakes.extend(mark);
        if row.is_start && work.start == Start::Right {
            // A course that closes before each move calls the true start by the NFA's start alone.
            work.rows.insert(judge.closure(set), judged);
        } else if !is_only_named {
            work.rows.entry(set.clone()).or_insert(judged);
        }
    }
    let (earned, cells) = work.credit(&judge, limits)?;
    checked.cells = cells;
    // Even a mistake in a row that nobody needs costs a cell.
    checked.wrong_cells = if checked.holds() { 0 } else { (cells - earned).max(1) };
    Ok(checked)
}

/// The sets that the working's own cells lead to, from its start, or from the true one if it marks none.
fn reached_sets(judge: &Judge, rows: &IndexMap<Set, Row>) -> IndexSet<Set> {
    let mut sets: IndexSet<Set> =
        rows.iter().filter(|(_, row)| row.is_start).map(|(set, _)| set.clone()).collect();
    if sets.is_empty() {
        sets.insert(judge.closure(&judge.starts()));
    }
    let mut done = 0;
    while let Some(set) = sets.get_index(done) {
        if let Some(row) = rows.get(set) {
            sets.extend(row.cells.values().cloned());
        }
        done += 1;
    }
    sets
}

/// Whether a working is a DFA with the NFA's language, whose states have plain names and not sets.
#[cfg(feature = "assignments")]
pub(in crate::course) fn lacks_only_a_legend(nfa: &Nfa, working: &Description, limits: Limits) -> bool {
    let Description::Nfa(working) = working else { return false };
    let is_plain = |state| !working.state_name(state).contains(['{', ',']);
    working.is_deterministic()
        && working.states().all(is_plain)
        && Comparer::new().limits(limits).equivalent(nfa, working).is_ok_and(|answer| answer.holds())
}

/// The rows by their sets, so that `{1,2}` and `{2,1}` are one.
fn rows_of(working: &Nfa, judge: &Judge) -> Result<IndexMap<Set, Row>, Error> {
    let reader = SetReader::new(judge.0);
    let sets = working
        .states()
        .map(|state| reader.read(&working.state_name(state)))
        .collect::<Result<Vec<Set>, Error>>()?;
    let mut rows: IndexMap<Set, Row> = IndexMap::new();
    for (state, set) in working.states().zip(&sets) {
        let row = rows.entry(set.clone()).or_default();
        row.is_start |= working.starts().contains(&state);
        row.accepts |= working.is_accepting(state);
        for arc in working.transitions(state) {
            let (name, target) = (judge.name(set), &sets[arc.target().index()]);
            let symbol = arc
                .symbol()
                .ok_or_else(|| Error::Invalid(format!("{name} has an ε-arc, and a DFA has none")))?;
            if row.cells.insert(symbol, target.clone()).is_some_and(|other| other != *target) {
                return Err(Error::Invalid(format!(
                    "{name} has two arcs on {}, and in a DFA it has one, to a set",
                    judge.symbol(symbol)
                )));
            }
        }
    }
    Ok(rows)
}

fn start_mistake(judge: &Judge, rows: &IndexMap<Set, Row>) -> Option<SubsetMistake> {
    let closed = judge.closure(&judge.starts());
    let mut starts = rows.iter().filter(|(_, row)| row.is_start);
    let Some((set, row)) = starts.clone().find(|(set, _)| **set != closed) else {
        return starts.next().is_none().then(|| judge.start(&Set::new())).flatten();
    };
    // A course that closes before each move may start in the NFA's start alone.
    let cell_is_closed_first =
        |(symbol, _)| *row.cells.get(&symbol).unwrap_or(&Set::new()) == judge.next(&closed, symbol);
    let closes_first = judge.0.alphabet().iter().all(cell_is_closed_first)
        && row.accepts == judge.accepting_member(&closed).is_some();
    judge.start(set).filter(|_| !(*set == judge.starts() && closes_first))
}

impl SubsetCheck {
    /// Whether there is no mistake.
    pub fn holds(&self) -> bool {
        self.mistakes.is_empty()
    }

    /// The share of the true construction that is done, rounded down to four places.
    pub fn score(&self) -> f64 {
        if self.holds() {
            1.0
        } else {
            (10_000 * self.cells.saturating_sub(self.wrong_cells) / self.cells.max(1)) as f64 / 10_000.0
        }
    }

    /// One JSON object, with `holds` and `mistakes`.
    #[cfg(feature = "json")]
    pub fn to_json(&self) -> String {
        let object = |SubsetMistake { state, symbol, got, expected, cause, message }: &SubsetMistake| serde_json::json!({"state": state, "symbol": symbol, "got": got, "expected": expected, "cause": cause.name(), "message": message});
        format!(
            "{:#}",
            serde_json::json!({"holds": self.holds(), "mistakes": Vec::from_iter(self.mistakes.iter().map(object))})
        )
    }
}

impl fmt::Display for SubsetCheck {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.holds() {
            return f.write_str("yes, every cell and mark is right");
        }
        write!(f, "no, {}:", counted(self.mistakes.len(), "mistake"))?;
        self.mistakes.iter().try_for_each(|mistake| {
            let is_a_set = mistake.symbol.is_some() || mistake.cause == Cause::WrongStart;
            let values = if is_a_set {
                format!(" (you have {}, and it should be {})", mistake.got, mistake.expected)
            } else {
                String::new()
            };
            write!(f, "\n  {}", kleene_nfa::text::printable(&format!("{}{values}", mistake.message)))
        })
    }
}
