//! From an NFA to its minimal DFA, by each way alone and in the race.

use kleene_nfa::internal::testing::*;
use kleene_nfa::{Alphabet, Nfa, Progress};
use proptest::prelude::*;

use crate::internal::{Way, minimal_by};
use crate::{Comparer, Determinizer, Dfa, Error, LimitError, Limits};

fn alone(way: Way, nfa: &Nfa, limits: Limits) -> Result<Dfa, Error> {
    minimal_by(&[way], nfa, limits, &Progress::new())
}

/// Far too few states for the subset DFA, and about a twentieth of a second of work for each other way.
fn tight() -> Limits {
    Limits::default().max_states(30_000).max_work(5_000_000)
}

#[test]
fn a_counted_gap_takes_little_work_however_it_is_spelled() {
    let cases = [
        ("[ab]*a[ab]{0,30}", 32),
        ("[xy]*y[xy]{0,90}", 92),
        ("[ab]*a[ab]{25}|[ab]*b[ab]{25}", 27),
        ("[01]*1[01]{40}|[01]*0[01]{40}", 42),
        (".{1,64}@.{1,255}", 0),
        (".{1,100}=.{1,70}", 0),
        ("(?s).*foo.{0,40}bar.*", 0),
        ("(?s).*<!.{0,120}-->.*", 0),
        ("(.{0,20},){5}", 0),
        ("(.{0,30};){4}", 0),
    ];
    for (text, states) in cases {
        let forwards = nfa_of(&perl(text).into());
        for (nfa, is_mirrored) in [(forwards.reverse(), true), (forwards, false)] {
            let dfa = Determinizer::new()
                .limits(tight())
                .minimal(&nfa)
                .unwrap_or_else(|error| panic!("{text}: {error}"));
            assert!(
                states == 0 || is_mirrored || dfa.state_count() == states,
                "{text}: {}",
                dfa.state_count()
            );
            // Its own words test one direction, and those with a letter more or less the other.
            let mut dice = Dice::new(1);
            for word in dfa.words(Limits::default()).take(20).map(|word| word.unwrap().to_string()) {
                let (place, filler) = (dice.below(word.len()), dice.below(300));
                let longer =
                    format!("{}{}{}", &word[..place], dice.word("ab01xy", 1).repeat(filler), &word[place..]);
                for word in [&word, &word[1..], &longer] {
                    assert_eq!(dfa.accepts(word), accepts(&nfa, word), "{text} on {word:?}");
                }
            }
        }
    }
}

#[test]
fn each_way_has_a_language_that_is_too_much_for_the_plain_one() {
    for (way, text) in [
        (Way::Pruned, ".{1,64}@.{1,255}"),
        (Way::Reversal, "[ab]*a[ab]{0,30}"),
        (Way::Learning, "(?s).*foo.{0,40}bar.*"),
    ] {
        let nfa = nfa_of(&perl(text).into());
        assert!(alone(Way::Plain, &nfa, tight()).is_err() && alone(way, &nfa, tight()).is_ok(), "{way}");
    }
}

#[test]
fn a_minimal_dfa_can_be_compared_with_its_own_nfa() {
    let (nfa, limits) = (nfa_of(&perl(".{1,64}@.{1,255}").into()), tight());
    let dfa = Dfa::minimal(&nfa).unwrap().to_nfa(limits).unwrap();
    assert!(Comparer::new().limits(limits).equivalent(&dfa, &nfa).unwrap().holds());
}

#[test]
fn an_answer_that_is_too_large_names_the_limit_on_states() {
    let result = Determinizer::new().limits(tight().max_states(1_000)).minimal(&nfa("[ab]*a[ab]{40}"));
    assert!(matches!(result, Err(Error::Limit(LimitError::States { limit: 1_000, .. }))));
}

#[test]
fn a_long_row_of_optional_parts_is_compared_and_minimized() {
    for (body, count) in [("ab", 6000), ("a(b|cd)*e", 3000), ("abcdefgh", 2000)] {
        let [row, counted] = [format!("(?:(?:{body})?){{{count}}}"), format!("(?:{body}){{0,{count}}}")]
            .map(|text| nfa_of(&perl(&text).into()));
        let limits = Limits::default().max_work(20_000_000);
        let [found, expected] =
            [&row, &counted].map(|nfa| Determinizer::new().limits(limits).minimal(nfa).unwrap());
        assert!(found == expected, "{body}");
        assert!(
            Comparer::new()
                .limits(limits)
                .equivalent(&expected.trim().to_nfa(limits).unwrap(), &row)
                .unwrap()
                .holds()
        );
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn each_way_alone_gives_the_minimal_dfa(seed: u64, size in 1..14usize, letters in 1..11usize) {
        let mut dice = Dice::new(seed);
        let alphabet: Alphabet = "abcdefghij"[..if seed.is_multiple_of(4) { letters } else { 2 }].parse().unwrap();
        let nfa = match dice.below(3) {
            0 => nfa(&dice.regex("abc", size + 3)),
            kind => dice.nfa(&alphabet, size, (2 + kind) * size, 3 + 20 * (kind - 1)),
        };
        let expected = Dfa::determinize(&nfa).unwrap().minimize();
        prop_assert_eq!(expected.state_count(), oracle::minimal_size(&nfa));
        for &way in Way::ALL {
            let found = alone(way, &nfa, Limits::default()).unwrap();
            assert_equivalent(&found.to_nfa(Limits::default()).unwrap(), &nfa, way);
            prop_assert_eq!(found.to_string(), expected.to_string(), "{}", way);
        }
    }
}

/// Sets of several blocks, and enough of them to be repacked and for the tables of each place to be made.
#[test]
fn a_large_subset_dfa_with_wide_sets_is_the_naive_one() {
    let nfa = nfa(&format!("{}[ab]*a[ab]{{14}}c{{30}}", "c".repeat(45))).reduce(Limits::default()).unwrap();
    let (found, expected) = (Dfa::determinize(&nfa).unwrap(), oracle::determinize(&nfa));
    let rows = found.states().map(|state| Vec::from_iter(found.transitions(state).map(|(_, to)| to.index())));
    assert!(expected.rows.len() > 25_000 && rows.eq(expected.rows));
    assert!(alone(Way::Plain, &nfa, Limits::default()).unwrap() == found.minimize());
}
