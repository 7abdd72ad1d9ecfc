//! An answer earns the same however it is written, and nothing by a trick.

use kleene_nfa::format::Reader;
use kleene_nfa::internal::testing::*;
use kleene_nfa::syntax::{Notation, Parser};
use kleene_nfa::{Alphabet, Description, Limits, Nfa};

use crate::Dfa;
use crate::grade::{Grader, Hints, Requirement, Row, Scoring, Verdict};

fn grader_within(solution: &str, limits: Limits) -> Grader {
    let solution: Description = solution.parse().unwrap();
    Grader::from_solution(&solution, &solution.alphabet(), limits).unwrap()
}

fn grader(solution: &str) -> Grader {
    grader_within(solution, Limits::default())
}

fn mark(grader: &Grader, answer: &str) -> Row {
    grader.mark_any_reading("", &Reader::new(), &|reader| reader.read(answer.as_bytes()))
}

fn doubts(row: &Row) -> String {
    Vec::from_iter(row.doubts().iter().map(ToString::to_string)).join("\n")
}

#[test]
fn an_answer_that_is_right_in_a_plausible_reading_is_right() {
    let cases = [
        ("(a|b)*b", "{a,b}*b"),
        ("(0|1)*1", "{0,1}*1"),
        ("(0|1)*1", "(0+1)*1."),
        ("(x|y)*y", "L = (x|y)*y."),
        ("1*0*", "(e+1)1*0*"),
        ("1*0*", "(eps|1)1*0*."),
        ("1*0*", "(!+1)1*0*"),
        ("1*0*", "1*0* U 1"),
        ("1*0*", "1*0*U1"),
        ("ε", "eps"),
        ("((0|1)0)*", "[(0+1)0]*"),
        ("0|1", "0+1"),
        ("00*1", "0+1"),
        ("00*1", "0+ 1"),
        ("(0|1)*1|0", "(0+1)*1 U 0"),
        ("(0|1)(0|1)*1", "B = 0|1\nB+ 1"),
        ("(0|1)(0|1)*1", "Σ = {0,1}\nΣ+1"),
        ("(0|1)*01", "any = (0 U 1)*\nany 01"),
        ("(1|01)*(0|ε)", "A = 1+01\nA*(0+e)"),
        ("(0|1)*#(0|1)*", "any = (0+1)* # all the words\nany # any"),
        ("0*#1*", "Σ = {0,1,#}\nA = 0* # 1*\nA"),
        ("0*|1*", "A = 0*\nB = 1*\nA U B."),
        ("(0|1)*01", "(0 ⋃ 1)⋆01"),
    ];
    for (solution, answer) in cases {
        let alphabet = solution.parse::<Description>().unwrap().alphabet();
        for is_fixed in [false, true] {
            let grader = grader(solution).fix_alphabet(is_fixed);
            let reader = if is_fixed { Reader::new().alphabet(&alphabet) } else { Reader::new() };
            let mut rows = Vec::from_iter(["", "\n", "\r\n"].map(|end| {
                grader.mark_any_reading("", &reader, &|reader| {
                    reader.read_file("q1.txt", format!("{answer}{end}").as_bytes())
                })
            }));
            if !answer.contains('=') {
                rows.push(grader.mark_any_reading("", &reader, &|reader| reader.read_regex(answer)));
            }
            for row in rows {
                assert_eq!(
                    row.grade.verdict,
                    Verdict::Correct,
                    "{answer} {is_fixed}: {:?}",
                    row.feedback(Hints::Word)
                );
            }
        }
    }
}

#[test]
fn readings_that_differ_raise_a_doubt() {
    for (solution, answer, is_doubtful) in [
        ("0|1", "0+1", true),
        ("00*1", "0+1", true),
        ("(0|1)*1", "(0+1)*1.", true),
        ("(00*1)*1(0|1)", "(0+1)*1.", true),
        ("(00*1)*1", "(0+1)*1.", true),
        ("(0|1)*1", "(0+1)*1", false),
        ("(0|1)*1", "(0+1)*11", false),
        ("(0|1)*1", "(0*1)+", false),
    ] {
        let row = mark(&grader(solution).fix_alphabet(true), answer);
        assert_eq!(!row.doubts().is_empty(), is_doubtful, "{answer} for {solution}: {}", doubts(&row));
    }
    assert_eq!(mark(&grader("(0|1)*1").fix_alphabet(true), ".*1.").grade.verdict, Verdict::Wrong);
    assert_eq!(mark(&grader("(0|1)*"), "[(0+1)0]*").grade.verdict, Verdict::Wrong);
}

#[test]
fn a_wrong_answer_scores_the_same_however_it_is_written() {
    let grader = grader("(0|1)*1");
    let score = mark(&grader, "(0|1)*11").grade.score;
    for answer in ["(0+1)*11.", "(0 U 1)*11", "[0+1]*11(e+e)"] {
        assert_eq!(mark(&grader, answer).grade.score, score, "{answer}");
    }
}

#[test]
fn a_given_notation_settles_the_reading() {
    for (notation, right, wrong) in [(Notation::Perl, "00*1", "0|1"), (Notation::Textbook, "0|1", "00*1")] {
        let reader = Reader::new().parser(Parser::new().notation(notation));
        for (solution, verdict) in [(right, Verdict::Correct), (wrong, Verdict::Wrong)] {
            let row = grader(solution).mark_any_reading("", &reader, &|reader| reader.read(b"0+1"));
            assert_eq!((row.grade.verdict, doubts(&row)), (verdict, String::new()));
        }
    }
}

#[cfg(feature = "assignments")]
#[test]
fn the_syntax_of_an_assignment_is_for_the_answers_alone() {
    use crate::grade::{Assignment, Inbox, Marker};

    let text = "syntax = 'perl'\n\
        [[question]]\nname = '1'\npoints = 1\nsolution = '0+1'\n\
        [[question]]\nname = '2'\npoints = 2\nsolution = '0+1'\nsyntax = 'textbook'\n\
        [[question]]\nname = '3'\npoints = 4\nsolution = '00*1'";
    let no_files = |_: &str| Err(crate::Error::unreadable("there is no such file"));
    let marker = Marker::new(text.parse().unwrap(), Reader::new(), no_files, Limits::default()).unwrap();
    let mut inbox = Inbox::default();
    for name in ["ann/q1.txt", "ann/q2.txt", "ann/q3.txt", "bo/q1.txt"] {
        inbox.add_file("class", name, || Ok(b"0+1".to_vec()));
    }
    let csv = marker.mark(&inbox).to_csv();
    assert!(csv.contains("ann,,0,2,4,6"), "{csv}");
    let error = text.replace("textbook", "pearl").parse::<Assignment>().unwrap_err().to_string();
    assert!(error.contains("line 10") && error.contains("pearl"), "{error}");
}

#[test]
fn a_symbol_that_may_be_epsilon_raises_a_doubt() {
    let row = mark(&grader("0*1*"), "     0  1  e\n->p  p  -  q\n *q  -  q  -\n");
    assert_eq!(row.grade.verdict, Verdict::Wrong);
    assert_eq!(doubts(&row), "its language would be right if `e` were read as ε");
}

#[cfg(feature = "jflap")]
#[test]
fn a_list_on_a_jflap_arc_raises_a_doubt() {
    let file = "<structure><type>fa</type><automaton><state id='0' name='q0'><initial/><final/></state>\
        <transition><from>0</from><to>0</to><read>0,1</read></transition></automaton></structure>";
    let row = mark(&grader("(0|1)*"), file);
    assert_eq!(row.grade.verdict, Verdict::Wrong);
    assert!(doubts(&row).starts_with("it would be right if read with"), "{}", doubts(&row));
}

#[test]
fn assertions_are_no_plain_regex_unless_the_key_is_a_pattern() {
    let verdict =
        |solution, answer| mark(&grader(solution).require(Requirement::Regex), answer).grade.verdict;
    for answer in ["(?![01]*11)[01]*", r"0*\B(10+)*1?|0*"] {
        assert_eq!(verdict("(0|10)*(1|ε)", answer), Verdict::WrongKind, "{answer}");
    }
    assert_eq!(verdict("start: p\naccept: p\np -> p: 0", "(?!1)0*"), Verdict::WrongKind);
    assert_eq!(verdict("(0|10)*(1|ε)", "^(0|10)*1?$"), Verdict::Correct);
    assert_eq!(verdict("(0|10)*1?", "(?![01]*11)[01]*"), Verdict::Correct);
}

#[test]
fn no_state_hides_in_an_arc_or_a_grammar() {
    let arc = |label: &str| format!("start: p\naccept: q\np -> q: {label}");
    let verdict = |grader: Grader, answer: &str| mark(&grader, answer).grade.verdict;
    for label in ["(a|b)*abb", "abb"] {
        assert_eq!(verdict(grader(label), &arc(label)), Verdict::Correct);
        assert_eq!(verdict(grader(label).states_at_most(2), &arc(label)), Verdict::WrongKind);
    }
    assert_eq!(verdict(grader("a|b").states_at_most(2), &arc("a|b")), Verdict::Correct);

    let mut grammars = vec!["S -> aS | b"];
    if cfg!(feature = "jflap") {
        grammars.push(
            "<structure><type>grammar</type><production><left>S</left><right>aS</right></production>\
             <production><left>S</left><right>b</right></production></structure>",
        );
    }
    for grammar in grammars {
        let plain = || grader("a*b");
        assert_eq!(verdict(plain(), grammar), Verdict::Correct);
        for strict in
            [plain().states_at_most(9), plain().require(Requirement::Nfa), plain().require(Requirement::Dfa)]
        {
            assert_eq!(verdict(strict, grammar), Verdict::WrongKind);
        }
    }
}

#[test]
fn an_answer_with_a_known_counterexample_is_wrong_whatever_limit_is_reached() {
    let row = mark(&grader("(0|1)*01"), "(0|1)*01|0{9000}");
    assert_eq!((row.grade.verdict, row.grade.score), (Verdict::Wrong, 0.9));
    assert_eq!(row.grade.wrongly_accepted[0].len(), 9000);

    let small = grader_within("(0|1)*1", Limits::default().max_states(500));
    for scoring in [Scoring::Overlap, Scoring::Youden] {
        let row = mark(&small.clone().scoring(scoring), "[01]*1[01]{40}");
        assert_eq!((row.grade.verdict, row.grade.score), (Verdict::Wrong, 0.0));
        assert_eq!(row.grade.wrongly_rejected[0].to_string(), "1");
        assert!(doubts(&row).contains("limit"));
    }
    assert_eq!(mark(&small, "(0|1)*1|0{600}1").grade.verdict, Verdict::TooLarge);
}

fn shortage(solution: &Nfa, answer: &Nfa) -> Option<String> {
    let grader =
        Grader::from_solution(&solution.clone().into(), solution.alphabet(), Limits::default()).unwrap();
    let row = grader.require(Requirement::Dfa).mark("", Ok(&Description::from(answer.clone()).into()));
    assert!(row.feedback(Hints::Word).iter().all(|remark| !remark.to_string().contains("too few")));
    let hint = row.feedback(Hints::Repair).pop()?.to_string();
    hint.contains("too few states").then_some(hint)
}

#[test]
fn a_dead_state_is_not_pressed_into_service() {
    let answer = read("      a  b\n->p   q  d\n *q   q  d\n  d   d  d");
    assert_eq!(
        shortage(&nfa("aaa*"), &answer).unwrap(),
        "it has too few states: a DFA for this language needs more than 2 states, dead states aside; \
         \"a\" and \"aa\" both lead to q, but the suffix \"\" tells them apart: \
         \"aa\" must be accepted and \"a\" rejected"
            .replace("\"\"", &Alphabet::default().word("").quoted())
    );
    let unmarked = read("      a  b\n->p   q  p\n  q   q  q");
    assert_eq!(shortage(&nfa("b*a(a|b)*"), &unmarked), None);
}

#[test]
fn the_words_of_a_hint_meet_in_the_answer_and_differ_in_the_language() {
    let (alphabet, mut dice, mut named): (Alphabet, _, _) = ("ab".parse().unwrap(), Dice::new(24), 0);
    let words = |length: u32| {
        let word =
            move |bits: u32| String::from_iter((0..length).map(|at| ['a', 'b'][(bits >> at & 1) as usize]));
        (0..1 << length).map(word)
    };
    let short: Vec<String> = (0..5).flat_map(words).collect();
    for _ in 0..150 {
        let (solution, size) = (dice.dfa(&alphabet, 4, 8), 1 + dice.below(4));
        let answer = dice.dfa(&alphabet, size, 8);
        // The live classes of words, by brute force.
        let future = |word: &String| {
            Vec::from_iter(short.iter().map(|end| accepts(&solution, &format!("{word}{end}"))))
        };
        let futures: std::collections::HashSet<_> = short.iter().map(future).collect();
        let needed = futures.iter().filter(|future| future.contains(&true)).count();
        let Some(hint) = shortage(&solution, &answer) else {
            assert!(size >= needed, "{solution}\n{answer}");
            continue;
        };
        let dfa = Dfa::from_deterministic(&answer).unwrap();
        assert!(dfa.states().filter(|&state| dfa.is_live(state)).count() < needed, "{hint}");
        let hint = hint.replace(&alphabet.word("").quoted(), "\"\"");
        if let [first, second, suffix, accepted, rejected] =
            Vec::from_iter(hint.split('"').skip(1).step_by(2))[..]
        {
            assert_eq!(
                dfa.state_after(&alphabet.word(first)),
                dfa.state_after(&alphabet.word(second)),
                "{hint}"
            );
            let longer = [first, second].map(|word| format!("{word}{suffix}"));
            assert!(longer == [accepted, rejected] || longer == [rejected, accepted], "{hint}");
            assert!(accepts(&solution, accepted) && !accepts(&solution, rejected), "{hint}");
            named += 1;
        } else {
            assert_eq!(size + 1, needed, "{hint}");
        }
    }
    assert!(named > 30, "{named}");
}

#[test]
fn a_hash_that_may_be_a_letter_or_a_comment_is_reviewed_when_it_costs_marks() {
    for (solution, answer) in [("a*#abba", "A = a*\nA # abba"), ("a*", "A = a* # a\nA")] {
        assert!(doubts(&mark(&grader(solution), answer)).contains('#'), "{answer}");
    }
}
