//! Marking.

use std::io::Write;
use std::path::Path;

use kleene_gnfa::Limits;
use kleene_gnfa::dfa::grade::{Grade, Grader, Requirement, Verdict};
use kleene_gnfa::nfa::Description;
use kleene_gnfa::nfa::format::Reader;
use kleene_tests::command::shell;
use kleene_tests::oracle::{accepts, all_words, minimal_size};
use proptest::prelude::*;
use serde_json::json;

use crate::strategies::*;

fn grader(solution: &Description) -> Grader {
    Grader::from_solution(solution, &solution.alphabet(), Limits::default()).unwrap()
}

fn grade(solution: &str, answer: &str) -> Grade {
    grader(&perl(solution).into()).grade(&perl(answer).into()).unwrap()
}

pub fn write_zip(path: &Path, members: impl IntoIterator<Item = (String, Vec<u8>)>) {
    let mut zip = zip::ZipWriter::new(std::fs::File::create(path).unwrap());
    for (name, bytes) in members {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(&bytes).unwrap();
    }
    zip.finish().unwrap();
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_score_and_the_wrong_words_are_those_of_brute_force(solution in automata(), answer in automata()) {
        // The words up to length 10 are counted when the solution has at most five states.
        if solution.alphabet() != answer.alphabet() || minimal_size(&solution) > 5 {
            return Ok(());
        }
        let grade = grader(&solution.clone().into()).grade(&answer.clone().into()).unwrap();
        let words = all_words(if solution.alphabet().id_of_char('a').is_some() { "ab" } else { "bc" }, 10);
        let mut expected = 1.0;
        for (is_right, reported) in [(true, &grade.wrongly_rejected), (false, &grade.wrongly_accepted)] {
            let all: Vec<&String> = words.iter().filter(|word| accepts(&solution, word) == is_right).collect();
            let wrong: Vec<String> = all.iter().filter(|word| accepts(&answer, word) != is_right).map(|word| word.to_string()).collect();
            prop_assert_eq!(reported.iter().map(ToString::to_string).filter(|word| word.len() <= 10).collect::<Vec<_>>(), &wrong[..wrong.len().min(3)]);
            expected -= wrong.len() as f64 / all.len().max(1) as f64;
        }
        prop_assert!((grade.score - expected.max(0.0)).abs() <= 1.01e-4, "{} is not {}", grade.score, expected);
    }
}

#[test]
fn only_a_correct_answer_scores_one_and_a_blind_one_scores_nothing() {
    for solution in ["(a|b)*abb", "a*b*", "ab|b", "(a|b)*a{30}"] {
        assert_eq!(grade(solution, solution).score, 1.0);
        for blind in ["(a|b)*", r"[^\s\S]", "(a|b|,)*"] {
            assert_eq!(grade(solution, blind).score, 0.0, "{solution} and {blind}");
        }
    }
    assert_eq!(grade("a*", "(a|b)*").score, 0.0);
    let [one_word, half] = ["(a|b)*a|b{50}", "a(a|b)*a"].map(|answer| grade("(a|b)*a", answer).score);
    assert!(1.0 > one_word && one_word > half && half > 0.0);
}

#[test]
fn a_requirement_says_what_breaks_it() {
    let cases = [
        (Requirement::Dfa, "p -> p: a\np -> q2: a\nq2 -> p: a", Some("p has two arcs on a")),
        (Requirement::Dfa, "p -> q: ε\nq -> p: a", Some("p has an ε-arc")),
        (Requirement::Nfa, "p -> p: a*", Some("the arc p → p reads a*, which is not one symbol")),
        (Requirement::Regex, "p -> p: a", Some("this is an automaton, and a regex was asked for")),
        (Requirement::Complete, "p -> p: a", Some("p has no arc on b")),
        (Requirement::Minimal, "p -> p: a\nx -> p: a", Some("x cannot be reached")),
        (
            Requirement::Minimal,
            "p -> p: a\np -> x: b\nx -> y: a",
            Some("x and y accept the same words, so they can be merged"),
        ),
        (Requirement::Minimal, "p -> p: a", None),
        (Requirement::Minimal, "p -> p: a\np -> x: b\nx -> x: a, b", None),
    ];
    for (requirement, arcs, breach) in cases {
        let answer =
            Reader::new().read(format!("start: p\naccept: p\n{arcs}").as_bytes()).unwrap().description;
        let grade = Grader::from_solution(&perl("a*").into(), &"ab".parse().unwrap(), Limits::default())
            .unwrap()
            .require(requirement)
            .grade(&answer)
            .unwrap();
        assert_eq!(
            (grade.wrong_kind.as_deref(), grade.verdict),
            (breach, if breach.is_some() { Verdict::WrongKind } else { Verdict::Correct })
        );
    }
}

#[test]
fn a_folder_and_its_zip_give_one_row_a_file_whatever_is_wrong() {
    let files: [(&str, &[u8], Option<&str>); 9] = [
        ("=cmd.re", b"(0|1)*1|007", Some("wrong")),
        ("a/deep/right.txt", b"(0*1)+", Some("correct")),
        ("a/.DS_Store", b"\0", None),
        ("__MACOSX/._right.txt", b"\0", None),
        ("empty.jff", b"", Some("invalid")),
        ("huge.re", b"[01]*1[01]{40}", Some("too-large")),
        ("photo.jff", b"\x89PNG\r\n\x1A\n\0\0", Some("invalid")),
        ("same-1.re", b"(0|1)*11", Some("wrong")),
        ("same-2.re", b"(0*1)*0*11", Some("wrong")),
    ];
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes, _) in files {
        let path = folder.path().join("class").join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
    }
    write_zip(
        &folder.path().join("class.zip"),
        files.map(|(name, bytes, _)| (name.to_owned(), bytes.to_vec())),
    );
    let mark = |rest: &str| shell(&format!("kleene grade '(0|1)*1' --max-states 5000 {rest}"), &folder);
    for source in ["class", "class.zip"] {
        let rows: Vec<_> = mark(&format!("{source} --json"))
            .json()
            .as_array()
            .unwrap()
            .iter()
            .map(|row| json!([row["file"], row["verdict"]]))
            .collect();
        assert_eq!(
            rows,
            files
                .iter()
                .filter_map(|(name, _, verdict)| Some(json!([format!("{source}/{name}"), (*verdict)?])))
                .collect::<Vec<_>>()
        );
    }
    let gradebook = shell("cd class && kleene grade '(0|1)*1' =cmd.re --to csv", &folder).success();
    assert!(
        gradebook.lines().nth(1).unwrap().starts_with(r#"'=cmd.re,wrong,0.9999,"""007""","#),
        "{gradebook}"
    );
    assert_eq!(mark("class/a --to gradescope").json()["tests"][0]["status"], "passed");
    assert!(mark("class --to html").success().contains("Common mistake 1: 2 answers"));
    assert_eq!(mark("'.*1' --alphabet 01 --json").json()[0]["verdict"], "correct");
    mark("class.zp").fails(2, "no such file or folder");
}

#[test]
fn a_report_never_replaces_what_is_marked_and_is_not_marked_itself() {
    let folder = tempfile::tempdir().unwrap();
    let run = |line: &str| shell(line, &folder);
    run("mkdir class && kleene min 'a*' -o key.json && kleene min 'a+' -o class/ann.csv").success();
    run("kleene grade key.json class -o ./key.json").fails(2, "would replace key.json");
    run("kleene grade key.json class -o class/ann.csv").fails(2, "would replace class/ann.csv");
    for _ in 0..2 {
        run("kleene grade key.json class -o class/marks.csv").fails(0, "1 submission: 1 wrong");
    }
}

#[test]
fn nothing_that_was_handed_in_goes_unmentioned() {
    let folder = tempfile::tempdir().unwrap();
    let run = |line: &str| shell(line, &folder);
    run("mkdir -p class/ann class/bob && echo 'a*|e' > class/ann/Q1.re && echo b > class/ann/q2.re")
        .success();
    write_zip(&folder.path().join("class/cy.zip"), []);
    let marked = run("kleene grade 'a*' class --only q1 --json");
    assert!(marked.err.contains("class/bob: this folder is empty"), "{}", marked.err);
    let rows = marked.json();
    assert_eq!(
        rows.as_array().unwrap().iter().map(|row| row["message"].as_str().unwrap()).collect::<Vec<_>>(),
        [r#"wrongly accepts "e"; the solution has no symbol `e`"#, "the zip file holds no answer"]
    );
    run("kleene grade solution class").fails(0, "there is no file solution");
}

#[test]
fn a_list_of_words_can_stand_in_for_the_solution() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("tests.txt"), "# ends in a\naccept\ta\nba,Accept\nreject\nab reject\n")
        .unwrap();
    let rows = shell("kleene grade --tests tests.txt 'Σ*a' 'a*' --json", &folder).json();
    assert_eq!(rows[0]["verdict"], "correct");
    assert_eq!(
        json!([rows[1]["score"], rows[1]["wrongly_accepted"], rows[1]["wrongly_rejected"]]),
        json!([0.0, [""], ["ba"]])
    );
}
