//! Slow versions of the algorithms that are plainly right.

use std::collections::{BTreeMap, BTreeSet};

use kleene_gnfa::nfa::{Nfa, StateId, SymbolId};
use kleene_gnfa::syntax::{Look, Node, NodeId, Regex};

/// Every word over these letters up to this length, shortest first and then in the letters' order.
pub fn all_words(letters: &str, longest: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut next = 0;
    while let Some(word) = words.get(next).filter(|word| word.chars().count() < longest).cloned() {
        words.extend(letters.chars().map(|letter| format!("{word}{letter}")));
        next += 1;
    }
    words
}

/// Whether a regex with no anchor matches a whole word, straight from the definitions.
pub fn matches(regex: &Regex, word: &str) -> bool {
    let word: Vec<char> = word.chars().collect();
    ends(regex, regex.root(), &word, 0).contains(&word.len())
}

/// The places where a match that begins at `start` can end.
fn ends(regex: &Regex, id: NodeId, word: &[char], start: usize) -> BTreeSet<usize> {
    let one = |fits: &dyn Fn(char) -> bool| {
        word.get(start).filter(|&&c| fits(c)).map(|_| start + 1).into_iter().collect()
    };
    let after = |starts: &BTreeSet<usize>, part: NodeId| {
        starts.iter().flat_map(|&from| ends(regex, part, word, from)).collect::<BTreeSet<_>>()
    };
    match regex.node(id) {
        Node::Empty => BTreeSet::new(),
        Node::Epsilon => [start].into(),
        Node::Char(letter) => one(&|c| c == *letter),
        Node::Class(set) => one(&|c| set.contains(c)),
        Node::Concat(parts) => parts.iter().fold([start].into(), |places, &part| after(&places, part)),
        Node::Union(branches) => {
            branches.iter().flat_map(|&branch| ends(regex, branch, word, start)).collect()
        }
        &Node::Repeat { inner, min, max } => {
            let rounds =
                std::iter::successors(Some(BTreeSet::from([start])), |places| Some(after(places, inner)));
            rounds
                .take(1 + max.unwrap_or(min + word.len() as u32) as usize)
                .skip(min as usize)
                .flatten()
                .collect()
        }
        &Node::Look(look, body) => {
            let is_found = match look {
                Look::Ahead | Look::NotAhead => !ends(regex, body, word, start).is_empty(),
                Look::Behind | Look::NotBehind => {
                    (0..=start).any(|from| ends(regex, body, word, from).contains(&start))
                }
            };
            (is_found == matches!(look, Look::Ahead | Look::Behind)).then_some(start).into_iter().collect()
        }
        other => panic!("the oracle does not know {other:?}"),
    }
}

type Set = BTreeSet<StateId>;

fn closure(nfa: &Nfa, mut set: Set) -> Set {
    let mut pending: Vec<StateId> = set.iter().copied().collect();
    while let Some(state) = pending.pop() {
        pending.extend(targets(nfa, state, None).filter(|&target| set.insert(target)));
    }
    set
}

fn targets(nfa: &Nfa, state: StateId, symbol: Option<SymbolId>) -> impl Iterator<Item = StateId> {
    nfa.transitions(state).iter().filter(move |arc| arc.symbol() == symbol).map(|arc| arc.target())
}

fn step(nfa: &Nfa, set: &Set, symbol: SymbolId) -> Set {
    closure(nfa, set.iter().flat_map(|&state| targets(nfa, state, Some(symbol))).collect())
}

/// Whether an NFA over characters accepts a word.
pub fn accepts(nfa: &Nfa, word: &str) -> bool {
    let start = closure(nfa, nfa.starts().iter().copied().collect());
    let last = word.chars().try_fold(start, |set, c| Some(step(nfa, &set, nfa.alphabet().id_of_char(c)?)));
    last.is_some_and(|set| set.iter().any(|&state| nfa.is_accepting(state)))
}

/// A complete DFA, whose start is state 0.
#[derive(Debug, PartialEq, Eq)]
pub struct PlainDfa {
    /// Each state's target on each symbol.
    pub rows: Vec<Vec<usize>>,
    /// Whether each state accepts.
    pub accepting: Vec<bool>,
}

/// The subset construction, breadth first.
pub fn determinize(nfa: &Nfa) -> PlainDfa {
    let mut sets = vec![closure(nfa, nfa.starts().iter().copied().collect())];
    let mut ids = BTreeMap::from([(sets[0].clone(), 0)]);
    let mut rows = Vec::new();
    while let Some(set) = sets.get(rows.len()).cloned() {
        let id_of = |next: Set| {
            *ids.entry(next.clone()).or_insert_with(|| {
                sets.push(next);
                sets.len() - 1
            })
        };
        rows.push(nfa.alphabet().iter().map(|(symbol, _)| step(nfa, &set, symbol)).map(id_of).collect());
    }
    PlainDfa {
        rows,
        accepting: sets.iter().map(|set| set.iter().any(|&state| nfa.is_accepting(state))).collect(),
    }
}

/// How many states the minimal complete DFA has, by Moore's rounds.
pub fn minimal_size(nfa: &Nfa) -> usize {
    let PlainDfa { rows, accepting } = determinize(nfa);
    let mut class: Vec<usize> = accepting.into_iter().map(usize::from).collect();
    let mut count = 0;
    loop {
        let mut ids: BTreeMap<(usize, Vec<usize>), usize> = BTreeMap::new();
        let refined = rows.iter().zip(&class).map(|(row, &own)| {
            let next = ids.len();
            *ids.entry((own, row.iter().map(|&target| class[target]).collect())).or_insert(next)
        });
        class = refined.collect();
        if std::mem::replace(&mut count, ids.len()) == ids.len() {
            return count;
        }
    }
}
