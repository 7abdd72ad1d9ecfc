//! Regexes for programs.

use proptest::prelude::*;

use crate::Shortener;
use crate::dfa::{Comparer, compile};
use crate::nfa::ambiguity::{Analyzer, Growth};
use crate::nfa::internal::testing::*;
use crate::nfa::{Description, Nfa};
use crate::syntax::internal::Compactor;
use crate::syntax::{Engine, Parser, Regex};

fn pattern(text: &str) -> crate::Pattern {
    Shortener::new().pattern(&perl(text).into()).unwrap()
}

fn are_equivalent(left: impl Into<Description>, right: Regex) -> bool {
    let [left, right] =
        [left.into(), right.into()].map(|each| compile(&each, &each.alphabet(), Default::default()).unwrap());
    Comparer::new().equivalent(&left, &right).unwrap().holds()
}

/// A pattern with classes, counts and laziness.
fn counted(dice: &mut Dice, depth: usize) -> String {
    if depth == 0 {
        return dice
            .pick(&["a", "b", "ab", "0", "-", r"\^", "[0-9]", r"\w", ".", "[^a]", "[ab]", "[+-.]", ""])
            .to_owned();
    }
    let [left, right] = [(); 2].map(|()| counted(dice, depth - 1));
    match dice.below(7) {
        0 | 1 => left + &right,
        2 => format!("(?:{left}|{right})"),
        3 => format!("(?:{left}{right}|{left}{}|{right})", counted(dice, 0)),
        4 => format!("{left}{right}{left}{right}"),
        _ => format!("(?:{left}){}", dice.pick(&["*", "+", "?", "{2}", "{1,3}", "{2,}", "{0,2}", "+?"])),
    }
}

#[test]
fn counts_names_anchors_and_words_are_kept() {
    for text in [r"\w+(=.*)?", r"\d{1,5}", r"\w{3,16}", r"^\d+$", "true|false", r"\d{4}-\d{2}"] {
        assert_eq!((pattern(text).text.as_str(), pattern(text).notes.len()), (text, 0));
    }
    let cases = [
        (r"^(?:[0-9]|[0-9][0-9])x$", r"^\d\d?x$"),
        (r"(?:\p{Greek}|[0-9])(?:\p{Greek}|\d)*", r"[\p{Greek}\d]+"),
        (r"\d{1,3}\.\d{1,3}\.\d{1,3}\.\d{1,3}", r"(\d{1,3}\.){3}\d{1,3}"),
        ("^[0-9]a|b[0-9]$", r"^\da|b\d$"),
        ("color|colour", "colou?r"),
        ("^(?!.*1)[01]*$", "^0*$"),
    ];
    for (text, expected) in cases {
        assert_eq!(pattern(text).text, expected);
    }
    assert_eq!(Shortener::new().anchor(true).pattern(&perl("ab|cd").into()).unwrap().text, "^(ab|cd)$");
    assert!(
        pattern("(?P<n>[0-9]+?)x").notes[0]
            .to_string()
            .ends_with("its groups, their names, its lazy quantifiers")
    );
}

#[test]
fn a_pattern_has_only_syntax_that_its_engine_takes() {
    // For all engines, for Python, and for JavaScript.
    let cases = [
        (r"\Aab\Z", [r"^ab(?![\s\S])", r"\Aab\Z", "^ab$"]),
        (r"ab\z", [r"ab(?![\s\S])", r"ab\Z", "ab$"]),
        ("a{,2}", ["a{0,2}", "a{,2}", "a{0,2}"]),
        ("[]a]", [r"[\]a]", "[]a]", r"[\]a]"]),
        (r"[\w-.]+", [r"[\w.-]+"; 3]),
        ("(?i)ab", ["[Aa][Bb]", "(?i)ab", "[Aa][Bb]"]),
        ("[0-9]+/", [r"\d+/", "[0-9]+/", r"\d+\/"]),
        (r"(?:\w|\d)\s.", [r"\w\s."; 3]),
    ];
    for (text, expected) in cases {
        let for_engine = |engine: Engine| {
            let regex = Parser::new().engine(engine).parse(text).unwrap().regex;
            Shortener::new().engine(engine).pattern(&regex.into()).unwrap().text
        };
        assert_eq!([pattern(text).text, for_engine(Engine::Python), for_engine(Engine::Js)], expected);
    }
    let letters = pattern(r"\p{L}+");
    assert!(
        letters.text == r"\p{L}+" && letters.notes[0].to_string().starts_with(r"Python's `re` has no `\p`")
    );
}

#[test]
fn a_slow_pattern_gets_a_linear_one() {
    let linear = |text, searches| Shortener::new().linear_pattern(&perl(text), searches).unwrap();
    assert_eq!(
        [linear("^(a+)+$", false), linear(r"\s+$", true), linear(r"\d+x.*", true)],
        ["^a+$", r"\s$", r"\dx"]
    );
    assert!(are_equivalent(perl(r"(\w+\s?)*"), perl(&linear(r"(\w+\s?)*", false))));
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn the_laws_keep_the_language(seed: u64) {
        let regex = perl(&counted(&mut Dice::new(seed), 3));
        let (text, _) = Compactor::new(Some(&regex)).write(&regex).unwrap();
        prop_assert!(regex.width() > 40 || are_equivalent(regex.clone(), perl(&text)), "{} became {}", regex, text);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_pattern_is_no_longer_and_no_slower_than_its_input(seed: u64) {
        let text = format!("x{}", counted(&mut Dice::new(seed), 2));
        let result = pattern(&text).text;
        prop_assert!(result.len() <= text.len() && are_equivalent(perl(&text), perl(&result)), "{} became {}", text, result);
        let [before, after] = [&text, &result].map(|text| Analyzer::new().run(&perl(text)).at_most);
        prop_assert!(after <= before, "{} became {}", text, result);
    }

    #[test]
    fn the_pattern_of_an_automaton_is_never_exponential(nfa in any::<Nfa>()) {
        let result = perl(&Shortener::new().pattern(&nfa.clone().into()).unwrap().text);
        prop_assert!(Analyzer::new().run(&result).at_most < Growth::Exponential && are_equivalent(nfa, result));
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    /// A regex that is too large to analyse is trusted on this ground.
    #[test]
    fn the_regex_of_a_dfa_is_linear(seed: u64, states in 2..7usize, is_reversed: bool) {
        let dfa = Dice::new(seed).dfa(&"abc".parse().unwrap(), states, 4).trim();
        let gnfa = crate::Gnfa::from_nfa(&if is_reversed { dfa.reverse() } else { dfa }, Default::default()).unwrap();
        let (text, _) = Compactor::new(None).write(&gnfa.eliminate(&[]).unwrap()).unwrap();
        prop_assert_eq!(Analyzer::new().run(&perl(&text)).at_most, Growth::Linear, "{}", text);
    }
}
