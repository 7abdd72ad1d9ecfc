//! How a backtracking matcher's time grows, and whether two patterns find the same.

use proptest::prelude::*;

use crate::Limits;
use crate::ambiguity::Growth::{Exponential, Linear, Polynomial};
use crate::ambiguity::{Analyzer, Backtracking, Doubt, Growth, Keeps, Use};
use crate::internal::{analyze, backtrack, keeps};
use crate::syntax::Engine::{self, Js, Python};
use crate::syntax::internal::Verbatim;
use crate::testing::*;

const SQUARE: Growth = Polynomial(2);

fn verdict(pattern: &Verbatim, usage: Use) -> Backtracking {
    analyze(pattern, &[usage], Limits::default()).remove(0)
}

#[track_caller]
fn assert_growth(text: &str, engine: Option<Engine>, in_each_use: [Growth; 4]) {
    let pattern = verbatim(text, engine);
    for (&usage, growth) in Use::ALL.iter().zip(in_each_use) {
        let verdict = verdict(&pattern, usage);
        assert_eq!((verdict.growth, verdict.doubt), (Some(growth), None), "{text}, {usage}: {verdict}");
        assert!(growth == Linear || is_confirmed(&pattern, &verdict, usage), "{text}, {usage}: {verdict}");
    }
}

#[test]
fn the_classic_patterns_have_their_classic_growth() {
    // On whole words, at the start, in a search, and for every match.
    let cases = [
        (r"\w+(=.*)?", [Linear; 4]),
        (r"\w(\w|=[^\n=]*)*", [Exponential, Linear, Linear, Linear]),
        ("(a+)+$", [Exponential; 4]),
        ("^(a|ab|b)*c", [Exponential; 4]),
        (r"\s+$", [Linear, Linear, SQUARE, SQUARE]),
        (r"\d*\d*\d*x", [Polynomial(3), Polynomial(3), Polynomial(4), Polynomial(4)]),
        (".*a.*b.*c", [Polynomial(3), Polynomial(3), Polynomial(4), Polynomial(4)]),
        ("(a*b|a)*", [Exponential, SQUARE, SQUARE, SQUARE]),
        (r"(a|a)*[\s\S]*", [Linear; 4]),
        (r"\b\w+x", [Linear; 4]),
        (r"(\*(?!/)|[^*]|\*/x)*y", [Linear, Linear, SQUARE, SQUARE]),
        ("((?=.*b)a)*", [SQUARE; 4]),
        ("x.{0,200}y", [Linear; 4]),
        (r"[a-z]+\d|[a-z]", [Linear, Linear, Linear, SQUARE]),
        ("<!--(?:(?!<!--).)*?-->", [Linear; 4]),
    ];
    cases.into_iter().for_each(|(text, growth)| assert_growth(text, None, growth));
}

#[test]
fn atomic_groups_and_possessive_quantifiers_cut_paths_but_not_restarts() {
    assert_growth(r"^(\w++\s?)*$", Some(Python), [Linear; 4]);
    assert_growth(r"^(?>\w+\s?)*$", Some(Python), [Linear; 4]);
    assert_growth(r"\d++px", Some(Python), [Linear, Linear, SQUARE, SQUARE]);
    assert_growth("^(?>(a|a)*b)", Some(Python), [Exponential; 4]);
    assert_growth("^(?:(?>a|a)|a)*b", Some(Python), [Exponential; 4]);
}

#[test]
fn the_engines_differ_on_what_is_empty() {
    // Python looks for a longer match where it has found an empty one.
    assert_growth("|(a+)+b", Some(Python), [Exponential, Linear, Linear, Exponential]);
    assert_growth("|(a+)+b", Some(Js), [Exponential, Linear, Linear, Linear]);
    // JavaScript drops an empty round, and goes on to the next choice.
    assert_growth("^(?:|(a+)+b)*", Some(Python), [Exponential, Linear, Linear, Exponential]);
    assert_growth("^(?:|(a+)+b)*", Some(Js), [Exponential; 4]);
}

#[test]
fn a_sticky_literal_is_tried_further_on_only_by_split() {
    assert_growth(r"/\d+px/y", Some(Js), [Linear, Linear, Linear, SQUARE]);
}

#[test]
fn without_the_flag_u_two_emoji_share_their_first_half() {
    assert_growth("/^(?:[😀]|[😁])*$/u", Some(Js), [Linear; 4]);
    assert_growth(r"/^(?:[\uD83D][\uDE00-\uDE4F]|😀)*$/", Some(Js), [Exponential; 4]);
}

#[test]
fn a_backreference_is_slow_only_if_the_steps_show_it() {
    for (text, growth) in
        [(r"^(a+)+\1$", Some(Exponential)), (r"^(a*)b?a*\1c", Some(Polynomial(3))), (r"^(.)\1$", None)]
    {
        let pattern = verbatim(text, None);
        let verdict = verdict(&pattern, Use::Whole);
        assert_eq!(verdict.growth, growth, "{text}");
        assert!(growth.is_none() || is_confirmed(&pattern, &verdict, Use::Whole), "{text}");
    }
}

#[test]
fn laziness_changes_which_paths_are_tried() {
    let growth = |text| Analyzer::new().search(true).run(&perl(text)).growth;
    assert_eq!((growth("((a|a)*b)?"), growth("((a|a)*b)??")), (Some(Exponential), Some(Linear)));
}

#[test]
fn a_large_bound_is_linear_only_if_nothing_competes_in_it() {
    assert!(Analyzer::new().run(&perl("(ab){5000000}")).is_linear());
    let list = Vec::from_iter((0..3000).map(|number| format!("w{number}x"))).join("|");
    assert!(Analyzer::new().search(true).run(&perl(&list)).is_linear());
    let counted = [
        "(a|a){1,40}",
        "(a?){40}a{40}",
        "x{20}(a|ab|b){50}",
        r"\d{1,99}\d{1,99}\d{1,99}",
        "(|){28}b",
        "x(a*|b*){30}c",
    ];
    let written_out = [
        "(|)".repeat(28) + "b",
        "a?".repeat(30) + &"a".repeat(30),
        "start".to_owned() + &r"(\d|\w)".repeat(30),
    ];
    for text in counted.into_iter().chain(written_out.iter().map(String::as_str)) {
        let verdict = Analyzer::new().run(&perl(text));
        assert!(!verdict.is_linear() && verdict.slow_words.is_some(), "{text}: {verdict}");
        assert!(verdict.growth.is_some() || verdict.doubt == Some(Doubt::LargeCount), "{text}: {verdict}");
    }
    for text in ["(|){5000000}b", "(?<=(a|a){40})b", "(?<=a*)b"] {
        assert_eq!(Analyzer::new().run(&perl(text)).growth, None, "{text}");
    }
}

#[test]
fn the_parts_that_are_slow_are_underlined() {
    for (text, usage, carets) in
        [(r"x\d+-?\w+", Use::Whole, " ^^^  ^^^"), (r"(?=.*\d).{8,}", Use::Search, "   ^^")]
    {
        let verdict = Analyzer::new().usage(usage).run(&perl(text));
        assert_eq!(verdict.underline(text), format!("  {text}\n  {carets}\n"));
    }
}

#[test]
fn a_rewrite_keeps_just_so_much() {
    let cases = [
        ("^([a-f]+)*$", "^([a-f]+)?$", Some(Keeps::Groups)),
        (r"(\d+)px", r"(?<!\d)(\d+)px", Some(Keeps::Groups)),
        (r"^(\w+\s?)*$", r"^(\w\s?)*$", Some(Keeps::Span)),
        // The second match of "1a1a" starts just after a digit.
        (r"\d+a\d?", r"(?<!\d)\d+a\d?", Some(Keeps::Verdict)),
        ("a+?", "a+", Some(Keeps::Verdict)),
        ("a+b", "a+c", None),
    ];
    for (old, new, expected) in cases {
        let holds = |&&level: &&Keeps| {
            keeps(&verbatim(old, None), &verbatim(new, None), level, Use::All, Limits::default())
        };
        assert_eq!(Keeps::ALL.iter().rfind(holds).copied(), expected, "{old} and {new}");
    }
}

/// The most that `new` keeps of `old` on all short words, by trial.
fn kept_on_short_words(old: &Verbatim, new: &Verbatim) -> Option<Keeps> {
    let mut kept = Some(Keeps::Groups);
    for word in all_words("abc\n", 5) {
        for usage in [Use::Whole, Use::All] {
            let word = Vec::from_iter(word.chars());
            let [old, new] =
                [old, new].map(|pattern| backtrack(pattern, &word, usage, u64::MAX).matches.unwrap());
            let spans = |matches: &[crate::internal::Groups]| {
                Vec::from_iter(matches.iter().map(|groups| groups[0].clone()))
            };
            kept = kept.min(match () {
                () if old == new => Some(Keeps::Groups),
                () if spans(&old) == spans(&new) => Some(Keeps::Span),
                () if usage == Use::Whole || old.is_empty() == new.is_empty() => Some(Keeps::Verdict),
                () => None,
            });
        }
    }
    kept
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn slow_words_are_slow_and_a_linear_pattern_has_none(seed: u64) {
        let mut dice = Dice::new(seed);
        let (usage, engine) = (dice.pick(Use::ALL), dice.pick(&[None, Some(Js)]));
        let (text, letters, engine) = match dice.below(3) {
            0 => (format!("(?:{})*{}", dice.pattern(2), dice.pattern(1)), "aB \n", None),
            1 => (dice.regex("ab", 5), "abc", engine),
            _ => (dice.loops(3, engine.is_none()), "abc\n", engine),
        };
        let pattern = verbatim(&text, engine);
        let verdict = verdict(&pattern, usage);
        prop_assert!(verdict.growth.is_some() || text.contains("(?<"), "{}, {}: {}", text, usage, verdict);
        prop_assert!(verdict.growth <= Some(Linear) || is_confirmed(&pattern, &verdict, usage), "{}, {}: {}", text, usage, verdict);
        if verdict.is_linear() {
            prop_assert_eq!(slow_word(&pattern, letters, usage), None, "{}, {}", text, usage);
        }
    }

    #[test]
    fn what_is_proved_to_be_kept_is_kept(seed: u64) {
        let mut dice = Dice::new(seed);
        let engine = dice.pick(&[None, Some(Js)]);
        let (before, after) = (dice.loops(1, engine.is_none()), dice.loops(1, engine.is_none()));
        let middles = ["(a+)*", "(a+)?", "(a*)", "(a)*", "(?<!a)(a+)?", "(a+(?!a))?", "(a*?)*", "(a+|)", "(?:(a)|b)*", "(?:b|(a))*"];
        let [old, new] = [(); 2].map(|()| verbatim(&format!("{before}{}{after}", dice.pick(&middles)), engine));
        let proved = Keeps::ALL.iter().rfind(|&&level| keeps(&old, &new, level, Use::All, Limits::default())).copied();
        let tried = kept_on_short_words(&old, &new);
        prop_assert!(proved <= tried, "{} and {}: {:?}", old.text, new.text, proved);
        prop_assert!(old.text != new.text || proved == Some(Keeps::Groups), "{}", old.text);
    }
}
