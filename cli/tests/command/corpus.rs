//! Real files from other people, which stay outside the repository.

use std::collections::HashMap;

use crate::data::{corpus, nfa_bench_file, nfa_of, read, rows};
use crate::run::{kleene, kleene_on};
use kleene_gnfa::Shortener;
use kleene_gnfa::dfa::{Comparer, Determinizer};
use kleene_gnfa::nfa::ambiguity::{Analyzer, Growth, Use};
use kleene_gnfa::nfa::internal::analyze;
use kleene_gnfa::nfa::internal::testing::{backtracking_steps, is_confirmed, verbatim};
use kleene_gnfa::{Error, Limits};
use serde_json::Value;

use crate::run::write_zip;
use kleene_gnfa::nfa::internal::testing::perl;

#[test]
#[ignore = "needs KLEENE_CORPUS"]
fn jflap_files_have_the_languages_that_jflap_runs() {
    for row in rows(&corpus("jflap").join("expected.tsv")) {
        let path = corpus("jflap").join(&row["file"]).display().to_string();
        let minimal = kleene(&["min", &path, "--trim", "--to", "stats"]);
        if row["verdict"] == "refuse" {
            minimal.fails(
                2,
                if row["quirks"].contains("unsupported-type") || row["type"] == "grammar" {
                    &row["type"]
                } else {
                    "error"
                },
            );
            continue;
        }
        assert_eq!(minimal.json()["states"].to_string(), row["min_states"], "{path}");
        let counts = kleene(&["count", &path, "--upto", "8"]).success();
        assert_eq!(
            counts.lines().map(|line| line.split_once('\t').unwrap().1).collect::<Vec<_>>(),
            row["counts"].split([',', ' ']).collect::<Vec<_>>(),
            "{path}"
        );
    }
}

#[test]
#[ignore = "needs KLEENE_CORPUS"]
fn marking_the_jflap_files_agrees_with_equiv() {
    let (folder, scratch) = (corpus("jflap"), tempfile::tempdir().unwrap());
    let names: Vec<String> =
        rows(&folder.join("expected.tsv")).into_iter().map(|row| row["file"].clone()).collect();
    let broken =
        [("empty.jff", &b""[..]), ("photo.jff", b"\x89PNG\r\n\x1A\n\0"), ("huge.re", b"[01]*1[01]{40}")]
            .map(|(name, bytes)| (name.to_owned(), bytes.to_vec()));
    let zip = scratch.path().join("class.zip");
    write_zip(
        &zip,
        names.iter().map(|name| (name.clone(), std::fs::read(folder.join(name)).unwrap())).chain(broken),
    );
    let solution = folder.join("opendsa-01.jff").display().to_string();
    let [from_folder, from_zip] = [&folder, &zip].map(|source| {
        let prefix = format!("{}/", source.display());
        let report = kleene(&["grade", &solution, &source.display().to_string(), "--json"]).json();
        let row = |row: &Value| {
            (
                row["file"].as_str().unwrap().replace(&prefix, ""),
                (row["verdict"].clone(), row["score"].clone()),
            )
        };
        report.as_array().unwrap().iter().map(row).collect::<HashMap<_, _>>()
    });
    assert_eq!(from_zip.len(), names.len() + 3);
    for name in &names {
        let compared = kleene(&["equiv", &solution, &folder.join(name).display().to_string()]);
        // A forgotten start mark is a slip to be marked, though it cannot be compared.
        let code = if compared.err.contains("no initial state") { 1 } else { compared.code };
        assert_eq!(from_folder[name].0, ["correct", "wrong", "invalid"][code as usize], "{name}");
        assert_eq!(from_folder[name], from_zip[name], "{name}");
    }
}

#[test]
#[ignore = "needs KLEENE_CORPUS"]
fn real_patterns_label_their_strings_and_nearly_all_have_a_minimal_dfa() {
    let (mut regular, mut with_dfa) = (0, 0);
    for line in std::fs::read_to_string(corpus("patterns").join("patterns.jsonl")).unwrap().lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let pattern = case["pattern"].as_str().unwrap();
        let labeled = ["accept", "reject"].into_iter().flat_map(|label| {
            case[label].as_array().unwrap().iter().map(move |word| (label, word.as_str().unwrap()))
        });
        let outcome = kleene_on(
            &["match", "--syntax", "perl", &format!("re:{pattern}")],
            labeled.clone().map(|(_, word)| format!("{word}\n")).collect::<String>(),
        );
        if case["regular"] == false {
            outcome.fails(2, "backreference");
            continue;
        }
        assert_eq!(
            outcome.out,
            labeled.clone().map(|(label, word)| format!("{label}\t{word}\n")).collect::<String>(),
            "{pattern}: {}",
            outcome.err
        );
        regular += 1;
        match Determinizer::new().limits(Limits::default()).minimal(&nfa_of(&perl(pattern).into())) {
            Err(Error::Limit(_)) => println!("over the limits: {pattern}"),
            dfa => {
                let dfa = dfa.unwrap();
                assert!(
                    labeled.into_iter().all(|(label, word)| dfa.accepts(word) == (label == "accept")),
                    "{pattern}"
                );
                with_dfa += 1;
            }
        }
    }
    println!("{with_dfa} of {regular} regular patterns have a minimal DFA");
    assert!(with_dfa * 100 >= regular * 98);
}

#[test]
#[ignore = "needs KLEENE_CORPUS and KLEENE_NFA_BENCH"]
fn nfa_bench_automata_have_their_minimal_sizes() {
    for row in rows(&corpus("mata").join("expected.tsv")) {
        let text = nfa_bench_file(&row["blob"]);
        assert_eq!(read(&text).state_count().to_string(), row["nfa_states"], "{}", row["file"]);
        assert_eq!(
            kleene_on(&["min", "-", "--trim", "--to", "stats"], text).json()["states"].to_string(),
            row["min_dfa_states"],
            "{}",
            row["file"]
        );
    }
}

#[test]
#[ignore = "needs KLEENE_CORPUS and KLEENE_NFA_BENCH"]
fn nfa_bench_inclusions_have_their_answers_and_witnesses() {
    for row in rows(&corpus("mata").join("inclusion.tsv")) {
        let [left, right] = ["left_blob", "right_blob"].map(|side| read(nfa_bench_file(&row[side])));
        let witness = Comparer::new().subset(&left, &right).unwrap().witness();
        assert_eq!(witness.is_none(), row["included"] == "yes", "{}", row["left"]);
        assert!(
            witness
                .is_none_or(|witness| left.accepts_word(&witness.word) && !right.accepts_word(&witness.word))
        );
    }
}

/// The regular patterns, each with its words and recheck's verdict on a search for it.
fn real_patterns() -> Vec<(Value, String)> {
    let text = std::fs::read_to_string(corpus("patterns").join("patterns.jsonl")).unwrap();
    let cases = text.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let verdicts =
        rows(&corpus("patterns").join("recheck.tsv")).into_iter().map(|row| row["verdict"].clone());
    cases.zip(verdicts).filter(|(case, _)| case["regular"] == true).collect()
}

#[test]
#[ignore = "needs KLEENE_CORPUS"]
fn real_patterns_stay_as_safe_and_get_no_longer() {
    for (case, _) in real_patterns() {
        let text = case["pattern"].as_str().unwrap();
        // Syntax that only one engine takes may be written out.
        let portable = verbatim(text, None).respelled(None).unwrap();
        let (given, result) = (perl(text), Shortener::new().pattern(&perl(text).into()).unwrap().text);
        assert!(
            result.chars().count() <= portable.chars().count()
                || given.without_end_anchors().has_assertions(),
            "{text}"
        );
        assert!(
            text.starts_with('^') <= result.contains('^') || given.without_end_anchors().has_assertions(),
            "{text}"
        );
        let [before, after] = [&given, &perl(&result)].map(|regex| Analyzer::new().run(regex));
        assert!(after.growth <= before.growth.max(Some(Growth::Linear)), "{text} became {result}");
        let small = Limits::default().max_states(100_000);
        let answer =
            Comparer::new().limits(small).equivalent(&nfa_of(&given.into()), &nfa_of(&perl(&result).into()));
        assert!(answer.ok().is_none_or(|answer| answer.holds()), "{text} became {result}");
    }
}

#[test]
#[ignore = "needs KLEENE_CORPUS"]
fn each_verdict_on_a_real_pattern_is_borne_out_by_a_plain_backtracker() {
    for (case, theirs) in real_patterns() {
        let text = case["pattern"].as_str().unwrap();
        let pattern = verbatim(text, None);
        for (&usage, verdict) in Use::ALL.iter().zip(analyze(&pattern, Use::ALL, Limits::default())) {
            assert!(
                verdict.growth <= Some(Growth::Linear) || is_confirmed(&pattern, &verdict, usage),
                "{text}, {usage}: {verdict}"
            );
            if !(usage == Use::Search && verdict.is_linear() && theirs == "vulnerable") {
                continue;
            }
            // recheck gives no word, so each start of an accepted word is pumped, far beyond the counts.
            for word in case["accept"].as_array().unwrap().iter().map(|word| word.as_str().unwrap()) {
                for pump in word.char_indices().skip(1).map(|(end, _)| &word[..end]) {
                    let [more, most] = [2000, 4000]
                        .map(|length| backtracking_steps(&pattern, &pump.repeat(length / pump.len()), usage));
                    assert!(2 * most < 5 * more, "{text} on {pump}");
                }
            }
        }
    }
}

#[test]
#[ignore = "needs KLEENE_CORPUS"]
fn jflap_files_come_back_from_a_move_and_a_save() {
    use kleene_gnfa::nfa::format::{Format, Reader, Sketch, decode};
    use kleene_gnfa::nfa::internal::{Canvas, testing};

    let open = |text: &str, reader: &Reader| {
        let minimal_dfa = || {
            let nfa = testing::nfa_of(&reader.read(text.as_bytes())?.description);
            Determinizer::new().minimal(&nfa)?.to_nfa(Limits::default())
        };
        Canvas::open(text, reader, None, Limits::default(), minimal_dfa)
    };
    let language = |text: &str, reader: &Reader| {
        testing::nfa_of(
            &reader.clone().forgive_missing_start(true).read(text.as_bytes()).unwrap().description,
        )
    };
    let arcs = |sketch: &Sketch| {
        let mut arcs = Vec::from_iter(sketch.arcs.iter().map(|arc| {
            let mut items = Vec::from_iter(arc.label.split(", ").map(str::to_owned));
            items.sort();
            (arc.from.clone(), arc.to.clone(), items)
        }));
        arcs.sort();
        arcs
    };
    for lenient in [false, true] {
        let (reader, strict) = (Reader::new().lenient(lenient), Reader::new());
        let (mut opened, mut unchanged) = (0, 0);
        for row in rows(&corpus("jflap").join("expected.tsv")) {
            let (name, path) = (&row["file"], corpus("jflap").join(&row["file"]));
            let bytes = std::fs::read(&path).unwrap();
            let opens = decode(&bytes).and_then(|text| Ok((open(&text, &reader)?, text)));
            let Ok((canvas, text)) = opens else {
                assert_eq!(row["verdict"], "refuse", "{name}");
                continue;
            };
            opened += 1;
            let unmoved = canvas.sketch(|_| None).unwrap();
            let mut moved = unmoved.clone();
            if let Some(first) = moved.states.first_mut() {
                first.position = (1234.0, 567.0);
            }
            let place = |name: &str| Some(moved.states.iter().find(|state| state.name == name)?.position);
            let (format, saved, changes) = canvas.save(place).unwrap();
            assert_eq!(format, Format::Jff, "{name}: {changes:?}");
            let edited = canvas.edited(&moved);
            let after_an_edit = open(&edited, &strict).unwrap().save(place).unwrap().1;
            let mut files = vec![(saved, &moved), (after_an_edit, &moved)];
            // The command has a layout of its own for a file with no places.
            if row["verdict"] != "refuse" && text.contains("<x>") {
                let path = path.display().to_string();
                let flags: &[&str] = if lenient { &["--lenient"] } else { &[] };
                files.push((
                    kleene(&[&["convert", &path, "--to", "jff"], flags].concat()).success(),
                    &unmoved,
                ));
            }
            for (file, expected) in files {
                testing::assert_equivalent(&language(&file, &strict), &language(&text, &reader), name);
                let again = open(&file, &strict).unwrap().sketch(|_| None).unwrap();
                // A file keeps its places, but for a shift of the whole picture.
                let outline = |sketch: &Sketch| {
                    let (left, top) = sketch.states.first().map_or((0.0, 0.0), |state| state.position);
                    let shifted = |(x, y): (f64, f64)| ((x - left).round(), (y - top).round());
                    let states = sketch.states.iter().map(|state| {
                        (state.name.clone(), shifted(state.position), state.is_start, state.is_accepting)
                    });
                    let notes = sketch.notes.iter().map(|note| (note.text.clone(), shifted(note.position)));
                    (Vec::from_iter(states), Vec::from_iter(notes), arcs(sketch))
                };
                assert!(again.states.iter().all(|state| state.position.0 >= 0.0 && state.position.1 >= 0.0));
                let (now, before) = (outline(&again), outline(expected));
                if changes.is_empty() {
                    assert_eq!(now, before, "{name}, lenient: {lenient}");
                } else {
                    assert!(now.0.len() >= before.0.len() && now.1 == before.1, "{name}");
                    let mut pairs = again.states.iter().zip(&expected.states);
                    assert!(pairs.all(|(now, before)| now.name == before.name), "{name}");
                }
            }
            match changes.first() {
                Some(change) => println!("{name}: {change}"),
                None => unchanged += 1,
            }
        }
        println!("lenient: {lenient}; {opened} files open, and {unchanged} come back with no change");
        assert!(unchanged >= 50);
    }
}
