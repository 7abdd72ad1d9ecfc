//! The contract of `backtracking`, and of `--engine`.

use serde_json::json;

use crate::run::{kleene, kleene_on};

#[test]
fn the_exit_code_is_for_the_use_that_was_asked_and_the_json_has_all_four() {
    let uses = json!({"whole": "linear", "start": "linear", "search": "polynomial", "all": "polynomial"});
    for (flags, code) in [(&[][..], 0), (&["--use", "start"], 0), (&["--search"], 1), (&["--use", "all"], 1)]
    {
        let outcome = kleene(&[&["backtracking", "--json", r"\s+$"], flags].concat());
        assert_eq!((outcome.code, &outcome.json()["uses"]), (code, &uses), "{flags:?}");
    }
    let found = kleene(&["backtracking", "--json", "--search", r"\s+$"]).json();
    assert_eq!(found["cure"], json!({"pattern": r"(?<!\s)\s+$", "keeps": "groups"}));
    assert_eq!((&found["linear"], &found["engine"]), (&json!(r"\s$"), &json!(null)));
    kleene(&["backtracking", "--search", "--use", "all", "a"]).fails(2, "--search is `--use search`");
}

#[test]
fn a_file_may_hold_a_literal_or_what_no_automaton_is_built_for() {
    for (text, growth) in
        [("/^(a|A)+$/i\n", "exponential"), ("^(a++)+$\n", "linear"), ("(a∪a)*\n", "exponential")]
    {
        for flags in [&[][..], &["--engine", "js"]] {
            let found = kleene_on(&[&["backtracking", "--json", "-"], flags].concat(), text).json();
            assert_eq!(found["growth"], growth, "{text}");
        }
    }
}

#[test]
fn rules_are_audited_in_order_and_all_must_be_linear() {
    let audit = |text: &str| kleene_on(&["backtracking", "--rules", "-", "--json"], text);
    assert_eq!(audit("a+\n/b/g\n").code, 0);
    let outcome = audit("\u{FEFF}a+\r\n\r\n(b\r\n/^(c+)+$/\r\n");
    let lines = outcome.json();
    assert_eq!(
        (outcome.code, &lines[0]["growth"], &lines[2]["cure"]["pattern"]),
        (1, &json!("linear"), &json!("/^(c+)$/"))
    );
    assert!(lines[1]["line"] == 3 && lines[1]["error"].as_str().unwrap().contains("never closed"));
    audit("\n").fails(2, "no pattern");
}

#[test]
fn every_command_reads_as_the_engine_does() {
    let cases = [
        (r"\d", "٣", "python"),
        (r"\s", "\u{FEFF}", "js"),
        (".", "\r", "python"),
        ("a$\n", "a\n", "python"),
        ("/a/i", "A", "js"),
    ];
    for (pattern, word, accepting) in cases {
        for engine in ["python", "js"] {
            let code = kleene(&["match", "--engine", engine, pattern, word]).code;
            assert_eq!(code, i32::from(engine != accepting), "{pattern}, {engine}");
        }
    }
    assert_eq!(kleene(&["convert", "--engine", "python", "[0-9]"]).success(), "[0-9]\n");
    // A stored regex means the same with no engine.
    let stored = kleene(&["regex", "--engine", "python", r"\d", "--to", "re"]).success();
    assert_eq!(kleene_on(&["match", "-", "٣"], stored).code, 0);
}
