//! Homomorphisms, quotients and each textbook's rules, against their definitions.

use kleene_nfa::construct::Construction;
use kleene_nfa::internal::testing::*;
use kleene_nfa::strategies::nfas;
use kleene_nfa::syntax::internal::testing::all_words;
use kleene_nfa::walkthrough::Walkthrough;
use kleene_nfa::{Homomorphism, Limits, Nfa};
use proptest::prelude::*;

use crate::{Comparer, Dfa, Words, explain_product_union, product_union};

fn small() -> impl Strategy<Value = Nfa> {
    nfas(&"ab".parse().unwrap(), 4)
}

fn are_equivalent(left: &Nfa, right: &Nfa) -> bool {
    Comparer::new().equivalent(left, right).unwrap().holds()
}

fn only(word: &str) -> Nfa {
    nfa(&format!("ε{word}"))
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_word_is_in_an_inverse_image_if_its_image_is_accepted(nfa in small(), a in "[ab]{0,3}", b in "[ab]{0,2}") {
        let (h, limits) = (format!("0={a},1={b}").parse::<Homomorphism>().unwrap(), Limits::default());
        let inverse = nfa.explain_inverse_map(&h, limits, &mut Walkthrough::new("")).unwrap();
        for word in all_words("01", 5) {
            prop_assert_eq!(inverse.accepts(&word), nfa.accepts(&word.replace('0', &a).replace('1', &b)));
        }
    }

    #[test]
    fn an_image_has_just_the_images_of_the_words(nfa in small(), a in "[01]{0,3}", b in "[01]{0,2}") {
        let (h, limits) = (format!("a={a},b={b}").parse::<Homomorphism>().unwrap(), Limits::default());
        let image = nfa.explain_map(&h, limits, &mut Walkthrough::new("")).unwrap();
        for word in all_words("01", 4) {
            let sources = only(&word).inverse_map(&h, limits).unwrap();
            prop_assert_eq!(image.accepts(&word), !Comparer::new().disjoint(&sources, &nfa).unwrap().holds());
        }
    }

    #[test]
    fn a_quotient_has_the_words_that_can_be_completed(nfa in small(), other in small()) {
        let (limits, notes) = (Limits::default(), &mut Walkthrough::new(""));
        let (right, left) = (nfa.right_quotient(&other, limits).unwrap(), nfa.left_quotient(&other, limits).unwrap());
        let meets = |first: &Nfa, second: &Nfa| !Comparer::new().disjoint(&first.concat(second, limits).unwrap(), &nfa).unwrap().holds();
        for word in all_words("ab", 3) {
            prop_assert_eq!((right.accepts(&word), left.accepts(&word)), (meets(&only(&word), &other), meets(&other, &only(&word))));
        }
        prop_assert!(are_equivalent(&right, &nfa.explain_right_quotient(&other, limits, notes).unwrap()));
        prop_assert!(are_equivalent(&left, &nfa.explain_left_quotient(&other, limits, notes).unwrap()));
    }

    #[test]
    fn every_rule_gives_the_same_language(left in any::<Nfa>(), right in nfas(&"bc".parse().unwrap(), 4)) {
        let (limits, notes) = (Limits::default(), &mut Walkthrough::new(""));
        for &rule in Construction::ALL {
            let (star, row) = (left.explain_star_by(rule, limits, notes).unwrap(), left.explain_concat_by(&right, rule, limits, notes).unwrap());
            prop_assert!(are_equivalent(&star, &left.star()) && are_equivalent(&row, &left.concat(&right, limits).unwrap()), "{rule}");
            prop_assert!(rule != Construction::Glushkov || !star.has_epsilon() && !row.has_epsilon());
        }
        for either in [product_union(&left, &right, limits), explain_product_union(&left, &right, limits, notes)] {
            prop_assert!(are_equivalent(&either.unwrap().to_nfa(limits).unwrap(), &left.union(&right, limits).unwrap()));
        }
    }

    #[test]
    fn words_of_some_lengths_are_those_of_the_whole_list(nfa in small(), shortest in 0..5usize, more in 0..3usize) {
        let listed = Words::of(&nfa, Limits::default()).unwrap().of_lengths(shortest..=shortest + more);
        let expected = all_words("ab", shortest + more).into_iter().filter(|word| word.len() >= shortest && nfa.accepts(word));
        prop_assert_eq!(Vec::from_iter(listed.map(|word| word.unwrap().to_string())), Vec::from_iter(expected));
    }
}

#[test]
fn a_homomorphism_guesses_no_image() {
    let map = |rules: &str| {
        rules.parse().and_then(|h| nfa("ab").map(&h, Limits::default())).unwrap_err().to_string()
    };
    for (rules, why) in [
        ("a=0", "no rule for b"),
        ("a=0,a=1", "two rules"),
        ("a=0*,b=1", "not one word"),
        ("a", "is no rule"),
    ] {
        assert!(map(rules).contains(why), "{rules}");
    }
}

#[test]
fn the_table_of_pairs_has_the_states_that_cannot_be_reached() {
    let (dfa, notes) =
        (read("start: A\naccept: B\nA -> B: a\nB -> B: a\nD -> B: a"), &mut Walkthrough::new(""));
    let minimal =
        Dfa::from_deterministic(&dfa).unwrap().explain_table_filling(Limits::default(), notes).unwrap();
    let text = notes.to_text();
    assert!(
        minimal.state_count() == 2
            && text.find("(A,D)").unwrap() < text.find("These are dropped: D").unwrap()
    );
}

#[test]
fn a_homomorphism_in_another_notation_is_refused() {
    for rules in ["0=>a,1=>b", "h(0)=a", "0->a"] {
        assert!(rules.parse::<Homomorphism>().is_err(), "{rules}");
    }
    let has_a_doubt = |rules: &str| rules.parse::<Homomorphism>().unwrap().doubt().is_some();
    assert!(has_a_doubt("0=a,1=e") && !has_a_doubt("0=be,1=eps"));
    let with_the_letter: Homomorphism = r"0=>,1=\>b".parse().unwrap();
    assert_eq!(with_the_letter.to_string().parse::<Homomorphism>().unwrap(), with_the_letter);
}

#[test]
fn the_steps_of_a_union_bring_in_a_dead_state_before_they_use_it() {
    let (partial, complete) =
        (read("start: A\naccept: B\nA -> B: a"), read("start: C\naccept: C\nC -> C: a"));
    let notes = &mut Walkthrough::new("");
    crate::explain_product_union(&partial, &complete, Limits::default(), notes).unwrap();
    let text = notes.to_text();
    assert!(text.find("The first, complete").unwrap() < text.find("The pair").unwrap(), "{text}");
    assert!(!text.contains("The second, complete"), "{text}");
}
