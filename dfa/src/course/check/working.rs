//! A student's whole table or automaton, a row at a time.

use std::fmt;

use indexmap::IndexMap;
use kleene_nfa::text::counted;
use kleene_nfa::{Description, Error, Limits, Nfa, SymbolId};

use super::judge::{Cause, Judge, SubsetMistake};
use super::sets::{Set, SetReader};

/// The mistakes in a subset construction. It displays as a verdict, and a line for each.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SubsetCheck {
    /// The mistakes, in the order of the rows. One slip is one mistake, however far it is carried.
    pub mistakes: Vec<SubsetMistake>,
    /// How many cells the table has, or would have with its missing rows.
    pub cells: usize,
    /// How many cells are lost: one for each mistake, and a whole row for one that is missing.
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
    checked.wrong_cells = checked.mistakes.len();
    for (set, row) in rows
        .iter()
        .filter(|(set, row)| !set.is_empty() || row.accepts || row.cells.values().any(|to| !to.is_empty()))
    {
        checked.cells += symbols().len();
        let has_targets = symbols().any(|symbol| !judge.next(set, symbol).is_empty());
        let lacks_its_mark = lists_every_cell && judge.accepting_member(set).is_some();
        if row.cells.is_empty() && !row.accepts && !row.is_start && (has_targets || lacks_its_mark) {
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
            checked.wrong_cells += symbols().len();
            continue;
        }
        let cells = symbols()
            .filter_map(|symbol| judge.cell(set, symbol, row.cells.get(&symbol).unwrap_or(&Set::new())));
        let mistakes: Vec<SubsetMistake> = cells.chain(judge.mark(set, row.accepts)).collect();
        checked.wrong_cells += mistakes.len();
        checked.mistakes.extend(mistakes);
    }
    Ok(checked)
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

    /// The share of the cells that are right, rounded down to four places.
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
