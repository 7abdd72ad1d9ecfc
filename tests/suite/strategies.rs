//! Inputs for the property tests, and the comparisons that they share.

use kleene_gnfa::dfa::Comparer;
use kleene_gnfa::nfa::{Alphabet, Nfa, NfaBuilder, StateId, Symbol, SymbolId};
use kleene_gnfa::syntax::{Notation, Regex};
use kleene_tests::random::Dice;
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::RngSeed;

pub fn seeded(cases: u32) -> ProptestConfig {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |given| given.parse().unwrap());
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1956),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn grown(
    leaves: &'static [&'static str],
    wrappers: &'static [&'static str],
) -> impl Strategy<Value = String> {
    select(leaves).prop_map(str::to_owned).prop_recursive(5, 14, 3, move |inner| {
        prop_oneof![
            3 => prop::collection::vec(inner.clone(), 2..4).prop_map(|parts| parts.concat()),
            2 => prop::collection::vec(inner.clone(), 2..4).prop_map(|branches| format!("({})", branches.join("|"))),
            3 => (inner, select(wrappers)).prop_map(|(inner, wrapper)| wrapper.replace('_', &inner)),
        ]
    })
}

/// Patterns over `a`, `b` and `c`, with every sort of repetition, that Rust's `regex` reads too.
pub fn patterns() -> impl Strategy<Value = String> {
    let leaves = &["a", "a", "b", "b", "c", "()", "[ab]", "[bc]", r"[^\s\S]"];
    grown(leaves, &["(_)*", "(_)*", "(_)+", "(_)?", "(_){2}", "(_){0,2}", "(_){1,3}", "(_){2,}", "(_){0}"])
}

pub fn regexes() -> impl Strategy<Value = Regex> {
    patterns().prop_map(|text| perl(&text))
}

/// Regexes with only the three classic operators, whose laws simplification knows.
pub fn classic_regexes() -> impl Strategy<Value = Regex> {
    grown(&["a", "a", "b", "b", "()", "a*", "(a|b)", "(ab)*"], &["(_)*", "(_|)", "(_)(_)*"])
        .prop_map(|text| perl(&text))
}

/// Patterns over `a` and `b` with lookaround of any length, nested and repeated.
pub fn lookaround_patterns() -> impl Strategy<Value = String> {
    grown(&["a", "b", "[ab]", "[ab]*"], &["(_)*", "(_)?", "(?=_)", "(?!_)", "(?<=_)", "(?<!_)"])
}

/// Textbook regexes over signs, spaces, digits and names.
pub fn awkward_regexes() -> impl Strategy<Value = Regex> {
    let leaves = &[
        "a",
        "1",
        "2",
        r"\+",
        r"\ ",
        r"\ε",
        r"\n",
        r"\\",
        r"\^",
        r"\.",
        "é",
        "ε",
        "∅",
        "Σ",
        r#""coin""#,
        r#""a\"b""#,
        r"[\]\-x]",
        "[^,]",
        r"\d",
    ];
    grown(leaves, &["(_)*", "(_)⁺", "(_)?", "(_)^{3}"])
        .prop_map(|text| Regex::parse(&text, Notation::Textbook).unwrap())
}

/// Small NFAs over `ab` or `bc`, of every sort.
pub fn automata() -> impl Strategy<Value = Nfa> {
    (any::<u64>(), 1..7usize, select(&["ab", "ab", "bc"][..]), 0..3).prop_map(
        |(seed, states, letters, sort)| {
            let (mut dice, alphabet) = (Dice::new(seed), letters.parse().unwrap());
            match sort {
                0 => dice.dfa(&alphabet, states, 5),
                1 => dice.nfa(&alphabet, states, 2 * states + 1, 4),
                _ => dice.nfa(&alphabet, states, 2 * states, 9).reverse(),
            }
        },
    )
}

const AWKWARD_NAMES: &[&str] = &[
    "q0",
    "q1",
    "q10",
    "007",
    "7",
    "start",
    "end",
    "node",
    "=A1",
    "+1",
    "-",
    "->",
    "→x",
    "*",
    "x*",
    "∅",
    "{}",
    "{q0,q1}",
    "{a",
    "a,b",
    "a b",
    " a",
    "a:b",
    "a;b",
    "a|b",
    "#1",
    "\"",
    "\\",
    "\\N",
    "</script>",
    "a_b&%",
    "&amp;",
    "ε",
    "состояние",
    "状態",
    "e\u{301}",
    "a\u{A0}b",
    "two\nlines",
    "tab\t",
    "",
    "%Final",
    "@x",
    "δ",
    "state",
];
const AWKWARD_SYMBOLS: &[&str] = &[
    "a", "b", "0", "1", "e", "p", "s", ",", "+", "*", "-", "=", ">", "#", "\"", "\\", "[", "]", "{", "}",
    "(", "|", ";", ":", ".", " ", "\t", "<", "&", "%", "@", "é", "λ", "Σ", "δ", "∅", "字", "😀",
];
const AWKWARD_SYMBOL_NAMES: &[&str] = &["coin", "ab", "47", "01", "a,b", "x->y", "eps", "state", "final"];

/// Automata whose names and symbols are the signs of every format.
pub fn awkward_automata(has_named_symbols: bool) -> impl Strategy<Value = Nfa> {
    let names = subsequence(AWKWARD_NAMES, 1..5).prop_shuffle();
    let symbols = (
        subsequence(AWKWARD_SYMBOLS, 1..5),
        subsequence(AWKWARD_SYMBOL_NAMES, 0..if has_named_symbols { 3 } else { 1 }),
    );
    (names, symbols, any::<u64>()).prop_map(|(names, (letters, words), seed)| {
        let alphabet: Alphabet = letters.into_iter().chain(words).map(Symbol::from).collect();
        let (mut dice, mut builder) = (Dice::new(seed), NfaBuilder::new(alphabet.clone()));
        let states: Vec<StateId> = names.iter().map(|name| builder.add_named_state(name)).collect();
        builder.add_start(dice.pick(&states));
        (0..dice.below(3)).for_each(|_| builder.add_accepting(dice.pick(&states)));
        for _ in 0..dice.below(9) {
            let symbol = (dice.below(7) > 0).then(|| SymbolId::new(dice.below(alphabet.len())));
            builder.add_arc(dice.pick(&states), symbol, dice.pick(&states));
        }
        builder.build()
    })
}

pub fn perl(text: &str) -> Regex {
    Regex::parse(text, Notation::Perl).unwrap_or_else(|error| panic!("{text}: {error}"))
}

pub fn nfa(text: &str) -> Nfa {
    kleene_tests::data::nfa_of(&text.parse::<Regex>().unwrap().into())
}

#[track_caller]
pub fn assert_equivalent(left: &Nfa, right: &Nfa, context: impl std::fmt::Display) {
    assert_eq!(Comparer::new().equivalent(left, right).unwrap().witness(), None, "{context}");
}
