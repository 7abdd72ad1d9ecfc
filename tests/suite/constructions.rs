//! Every way round the circle keeps the language.

use kleene_gnfa::dfa::{Determinizer, Dfa, Matcher, compile};
use kleene_gnfa::nfa::construct::{Construction, Constructor};
use kleene_gnfa::nfa::{Description, Nfa};
use kleene_gnfa::{Error, Gnfa, Limits};
use kleene_tests::oracle::{accepts, all_words, matches};
use kleene_tests::random::Dice;
use proptest::prelude::*;

use crate::strategies::*;

const CONSTRUCTIONS: [Construction; 5] = [
    Construction::Thompson,
    Construction::Inductive,
    Construction::Sipser,
    Construction::Glushkov,
    Construction::Antimirov,
];

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_stage_agrees_with_the_naive_matcher(regex in regexes()) {
        let limits = Limits::default();
        let mut automata = CONSTRUCTIONS.map(|construction| Constructor::new().construction(construction).run(&regex).unwrap()).to_vec();
        prop_assert!(!automata[3].has_epsilon() && automata[4].state_count() <= automata[3].state_count());
        let dfa = Dfa::determinize(&automata[0]).unwrap();
        let minimal = dfa.minimize();
        automata.extend([automata[0].remove_epsilon(limits).unwrap(), automata[1].trim(), minimal.clone().trim().to_nfa(limits).unwrap()]);
        automata.push(Nfa::thompson(&Gnfa::from_nfa(&automata[4], limits).unwrap().eliminate(&[]).unwrap()).unwrap());
        for word in all_words("abc", 4) {
            let expected = matches(&regex, &word);
            prop_assert_eq!([dfa.accepts(&word), minimal.accepts(&word), automata[0].run(&word, Limits::default()).unwrap().is_accepted()], [expected; 3], "{} on {:?}", regex, word);
            for (index, nfa) in automata.iter().enumerate() {
                prop_assert_eq!(nfa.accepts(&word), expected, "automaton {} of {} on {:?}", index, regex, word);
            }
        }
    }

    #[test]
    fn the_minimal_dfa_agrees_with_regex_automata(pattern in patterns()) {
        let peer = regex_automata::meta::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        let dfa = Determinizer::new().minimal(&Nfa::thompson(&perl(&pattern)).unwrap()).unwrap();
        for word in all_words("abc", 6) {
            prop_assert_eq!(dfa.accepts(&word), peer.is_match(&word), "{} on {:?}", pattern, word);
        }
    }

    #[test]
    fn lookaround_compiles_to_what_the_naive_matcher_accepts(pattern in lookaround_patterns()) {
        for regex in [perl(&pattern), perl(&pattern).anywhere()] {
            let (description, alphabet) = (Description::Regex(regex.clone()), "ab".parse().unwrap());
            let nfa = compile(&description, &alphabet, Limits::default()).unwrap();
            // With too little memory to compile in, the matcher decides word by word.
            let mut frugal = Matcher::new(&description, &alphabet, Limits::default().max_memory(30_000));
            for word in all_words("ab", 5) {
                let expected = matches(&regex, &word);
                prop_assert_eq!(nfa.accepts(&word), expected, "{} on {:?}", regex, word);
                prop_assert!(frugal.as_mut().map_or(true, |matcher| matcher.accepts(&word) == expected), "{} on {:?}", regex, word);
            }
        }
    }

    #[test]
    fn the_matcher_agrees_with_the_nfa_whatever_the_size_of_its_cache(nfa in automata(), seed: u64, memory in prop::sample::select(&[600u64, 1 << 30][..])) {
        let mut dice = Dice::new(seed);
        let (letters, ending) = (dice.pick(&["abc", "ab", "abé"]), dice.pick(&["\n", "\n", "\r\n"]));
        let words: Vec<String> = (0..dice.below(60)).map(|length| dice.word(letters, length % 11)).collect();
        let text = words.iter().map(|word| format!("{word}{ending}")).collect::<String>() + "ab";
        let expected: Vec<bool> = words.iter().map(|word| accepts(&nfa, word)).chain([accepts(&nfa, "ab")]).collect();

        let mut matcher = Matcher::new(&nfa.clone().into(), nfa.alphabet(), Limits::default().max_memory(memory)).unwrap();
        let tally = matcher.count(text.as_bytes()).unwrap();
        prop_assert_eq!((tally.lines, tally.accepted), (expected.len() as u64, expected.iter().filter(|&&accepted| accepted).count() as u64));
        let mut verdicts = Vec::new();
        matcher.scan(text.as_bytes(), |_, accepted| { verdicts.push(accepted); Ok(()) }).unwrap();
        prop_assert_eq!(verdicts, expected);
    }
}

#[test]
fn each_construction_has_its_textbook_size() {
    let regex = "(a|b)*abb".parse().unwrap();
    let sizes = CONSTRUCTIONS
        .map(|construction| Constructor::new().construction(construction).run(&regex).unwrap().state_count());
    assert_eq!(sizes, [14, 12, 12, 6, 4]);
}

#[test]
fn the_nfa_crate_points_to_the_dfa_crate_for_lookaround() {
    assert!(
        matches!(Nfa::thompson(&perl("a(?=b)b")), Err(error @ Error::Assertion) if error.to_string().contains("kleene_dfa"))
    );
    assert!(Nfa::thompson(&perl("^a|b$")).unwrap().accepts("b"));
}

#[test]
fn a_lookahead_whose_automaton_is_huge_can_still_be_matched() {
    let description = Description::Regex(perl("(?![01]*1[01]{40}$)[01]*"));
    let mut matcher = Matcher::new(&description, &description.alphabet(), Limits::default()).unwrap();
    assert!(
        matcher.accepts(&format!("110{}", "1".repeat(40)))
            && !matcher.accepts(&format!("001{}", "0".repeat(40)))
    );
}

#[test]
fn lines_are_matched_across_the_edges_of_chunks() {
    let mut dice = Dice::new(5);
    let lines: Vec<String> =
        (0..30_000).map(|index| dice.word("01", if index == 9_000 { 300_000 } else { index % 23 })).collect();
    let description = Description::Regex(perl("[01]*1[01]{3}"));
    let mut matcher = Matcher::new(&description, &description.alphabet(), Limits::default()).unwrap();
    let expected = lines.iter().filter(|line| line.chars().nth_back(3) == Some('1')).count();
    assert_eq!(matcher.count(lines.join("\n").as_bytes()).unwrap().accepted, expected as u64);
}
