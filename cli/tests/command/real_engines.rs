//! Real Python and Node bear out the plain backtracker, the cures, and what is written for them.

use kleene_gnfa::nfa::ambiguity::{Keeps, Use};
use kleene_gnfa::nfa::internal::backtrack;
use kleene_gnfa::nfa::internal::testing::{Dice, all_words, verbatim};
use kleene_gnfa::syntax::{Engine, Notation, Parser};
use kleene_gnfa::testing::exercises;
use kleene_gnfa::{Auditor, Effort, Shortener};
use serde_json::{Value, json};

use crate::engines::{corpus_patterns, real_matches, standard_library_patterns, taken_by};

/// Words that exercise a slow pattern or its cure, and on which the slow one still ends soon.
fn words_for(slow: &str, cure: &str, engine: Engine) -> Vec<String> {
    let [slow, cure] = [slow, cure].map(|text| verbatim(text, Some(engine)));
    let mut words = [exercises(&slow, 200, 99), exercises(&cure, 50, 99)].concat();
    // Each engine indexes a text in its own units.
    words.retain(|word| word.chars().all(|c| c.len_utf16() == 1));
    let ends_soon =
        |word: &str, usage| backtrack(&slow, &Vec::from_iter(word.chars()), usage, 30_000).matches.is_some();
    words.retain(|word| ends_soon(word, Use::All) && ends_soon(word, Use::Whole));
    words
}

/// Audits each pattern, checks each cure in the real engine, and returns how many keep the groups.
fn check_cures(patterns: &[String], engine: Engine, is_named: bool) -> usize {
    let parser = Parser::new().notation(Notation::Perl);
    let auditor =
        Auditor::new().parser(if is_named { parser.engine(engine) } else { parser }).usage(Use::All);
    let cured = taken_by(engine, patterns)
        .into_iter()
        .filter_map(|text| Some((auditor.run(&text).ok()?.cure?, text)));
    let cured = Vec::from_iter(cured.map(|(cure, text)| {
        let words = words_for(&text, &cure.pattern, engine);
        (text, cure, words)
    }));
    let cases = cured.iter().flat_map(|(text, cure, words)| {
        [text, &cure.pattern].map(|pattern| json!({"pattern": pattern, "words": words}))
    });
    let cases = Vec::from_iter(cases);
    for usage in [Use::All, Use::Whole] {
        for ((text, cure, words), answers) in cured.iter().zip(real_matches(engine, usage, &cases).chunks(2))
        {
            assert!(!answers[1].is_null(), "{engine} does not take {}", cure.pattern);
            for (index, word) in words.iter().enumerate() {
                let [old, new] = [0, 1].map(|side| {
                    let matches = answers[side]["matches"][index].as_array().unwrap();
                    match cure.keeps {
                        Keeps::Groups => Value::from(matches.clone()),
                        Keeps::Span => matches.iter().map(|groups| groups[0].clone()).collect(),
                        _ => (usage == Use::All && matches.is_empty()).into(),
                    }
                });
                assert_eq!(old, new, "{engine}, {usage}: {} for {text} on {word:?}", cure.pattern);
            }
        }
    }
    cured.iter().filter(|(_, cure, _)| cure.keeps == Keeps::Groups).count()
}

fn random_patterns(seed: u64, count: usize, engine: Engine) -> Vec<String> {
    let mut dice = Dice::new(seed);
    let pattern =
        |_| format!("{}{}", dice.loops(3, engine == Engine::Python), dice.pick(&["c", "$", "b(a*)", ""]));
    (0..count).map(pattern).collect()
}

#[test]
#[ignore = "needs Python and Node"]
fn the_plain_backtracker_finds_the_matches_that_each_engine_does() {
    let words = all_words("abc\n", 4);
    for &engine in Engine::ALL {
        let patterns = random_patterns(1, 400, engine);
        let cases =
            Vec::from_iter(patterns.iter().map(|pattern| json!({"pattern": pattern, "words": words})));
        for &usage in Use::ALL {
            for (text, answer) in patterns.iter().zip(real_matches(engine, usage, &cases)) {
                let pattern = verbatim(text, Some(engine));
                for (word, theirs) in words.iter().zip(answer["matches"].as_array().unwrap()) {
                    let matches =
                        backtrack(&pattern, &Vec::from_iter(word.chars()), usage, u64::MAX).matches.unwrap();
                    let spans = |groups: Vec<Option<std::ops::Range<usize>>>| {
                        Value::from_iter(
                            groups.into_iter().map(|span| json!(span.map(|span| [span.start, span.end]))),
                        )
                    };
                    assert_eq!(
                        &Value::from_iter(matches.into_iter().map(spans)),
                        theirs,
                        "{engine}, {usage}: {text} on {word:?}"
                    );
                }
            }
        }
    }
}

#[test]
#[ignore = "needs Python and Node"]
fn cures_of_random_patterns_hold_in_each_engine() {
    for &engine in Engine::ALL {
        assert!(check_cures(&random_patterns(2, 150, engine), engine, true) > 15);
        assert!(check_cures(&random_patterns(3, 60, Engine::Js), engine, false) > 5);
    }
}

#[test]
#[ignore = "needs Python and Node"]
fn cures_of_the_standard_library_hold_in_each_engine() {
    for &engine in Engine::ALL {
        assert!(check_cures(&standard_library_patterns(), engine, true) > 5);
    }
}

mod corpus {
    use super::*;

    #[test]
    #[ignore = "needs Python, Node and KLEENE_CORPUS"]
    fn cures_of_real_patterns_hold_in_each_engine() {
        for &engine in Engine::ALL {
            assert!(check_cures(&corpus_patterns(), engine, true) > 20);
        }
    }
}

#[test]
#[ignore = "needs Python and Node"]
fn a_pattern_that_is_written_for_an_engine_runs_there_and_matches_the_same_words() {
    let pieces = [
        r"\A",
        r"\Z",
        r"\z",
        "a{,2}",
        "[]a]",
        r"[\w-.]+",
        r"\d",
        r"\s",
        r"\W",
        ".",
        "$",
        "^",
        r"\b",
        r"\B",
        "(?i:é)",
        r"(?P<n>b)",
        "(?<m>b)",
        r"\-",
        r"\ ",
        "{",
        "]",
        "/",
        "[^/]",
        r"\x{e9}",
        r"\e",
        "[[:alpha:]]",
        r"\h",
        r"\Q.\E",
        r"\R",
        "(?=a)?",
        "(?s:.)",
        r"\0",
        "(?#x)",
        "(?m:^)",
        "(?m:$)",
        "(?<=a|bb)",
        r"\p{Nd}",
        "|",
    ];
    let (mut dice, words) = (Dice::new(4), all_words("abÉ٣-] /\r\n\u{A0}", 2));
    let texts =
        Vec::from_iter((0..250).map(|_| String::from_iter((0..=dice.below(3)).map(|_| dice.pick(&pieces)))));
    for &engine in Engine::ALL {
        let (mut cases, mut expected) = (Vec::new(), Vec::new());
        for text in &texts {
            let Ok(parsed) = Parser::new().notation(Notation::Perl).engine(engine).parse(text) else {
                continue;
            };
            let description = parsed.regex.into();
            let written =
                Shortener::new().effort(Effort::Fast).engine(engine).pattern(&description).unwrap().text;
            let nfa = crate::data::nfa_of(&description);
            // JavaScript must take it with the flag `u` and without, unless a note asks for the flag.
            for flags in if written.contains(r"\p") { &["u"][..] } else { &["", "u"] } {
                cases.push(json!({"pattern": written, "flags": flags, "words": words}));
                expected.push((text, Vec::from_iter(words.iter().map(|word| nfa.accepts(word)))));
            }
        }
        for ((case, (text, accepted)), answer) in
            cases.iter().zip(expected).zip(real_matches(engine, Use::Whole, &cases))
        {
            let found = answer["matches"]
                .as_array()
                .unwrap_or_else(|| panic!("{engine} refuses {} for {text}", case["pattern"]));
            let differs =
                found.iter().zip(accepted).position(|(matches, accepts)| (*matches != json!([])) != accepts);
            assert_eq!(differs.map(|index| &words[index]), None, "{engine}: {} for {text}", case["pattern"]);
        }
    }
    // With no engine named, both must take it, unless a note says otherwise.
    let for_all = texts.iter().filter_map(|text| {
        let regex = Parser::new().notation(Notation::Perl).parse(text).ok()?.regex;
        let pattern = Shortener::new().effort(Effort::Fast).pattern(&regex.into()).unwrap();
        (!pattern.notes.iter().any(|note| note.to_string().contains("has no"))).then_some(pattern.text)
    });
    let cases = Vec::from_iter(for_all.map(|pattern| json!({"pattern": pattern, "flags": "u", "words": []})));
    for &engine in Engine::ALL {
        let refused =
            cases.iter().zip(real_matches(engine, Use::Whole, &cases)).find(|(_, answer)| answer.is_null());
        assert_eq!(refused, None, "{engine}");
    }
}
