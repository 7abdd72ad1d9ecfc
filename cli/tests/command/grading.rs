//! Marking.

use serde_json::json;

use crate::run::{shell, write_zip};

#[test]
fn a_folder_and_its_zip_give_one_row_a_file_whatever_is_wrong() {
    let files: [(&str, &[u8], Option<&str>); 9] = [
        ("=cmd.re", b"(0|1)*1|007", Some("wrong")),
        ("a/deep/right.txt", b"(0*1)+", Some("correct")),
        ("a/.DS_Store", b"\0", None),
        ("__MACOSX/._right.txt", b"\0", None),
        ("empty.jff", b"", Some("invalid")),
        ("huge.re", b"(0|1)*1|(0{3000}){3000}1", Some("too-large")),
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
    assert!(gradebook.lines().nth(1).unwrap().starts_with(r#"'=cmd.re,wrong,0.9,"""007""","#), "{gradebook}");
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
    run("mkdir -p class/ann class/bob && echo 'a*|x' > class/ann/Q1.re && echo b > class/ann/q2.re")
        .success();
    write_zip(&folder.path().join("class/cy.zip"), []);
    let marked = run("kleene grade 'a*' class --only q1 --json");
    assert!(marked.err.contains("class/bob: this folder is empty"), "{}", marked.err);
    let rows = marked.json();
    assert_eq!(
        rows.as_array().unwrap().iter().map(|row| row["message"].as_str().unwrap()).collect::<Vec<_>>(),
        [r#"wrongly accepts "x"; the solution has no symbol `x`"#, "the zip file holds no answer"]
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

/// A copy of the manual's sample assignment.
fn homework() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    shell(&format!("cp '{}'/* .", crate::data::root().join("docs/samples/hw1").display()), &folder).success();
    folder
}

#[test]
fn each_sites_zip_of_the_sample_class_gives_the_same_marks() {
    let folder = homework();
    for site in ["canvas", "moodle", "blackboard", "gradescope"] {
        let marks = shell(&format!("kleene grade hw1.toml {site}.zip --json"), &folder).json();
        let verdicts = |student: &serde_json::Value| {
            ["1a", "2", "3"].map(|name| student["answers"][name]["verdict"].clone())
        };
        let students = marks["students"].as_array().unwrap();
        assert_eq!(
            json!(Vec::from_iter(
                students.iter().map(|student| json!([verdicts(student), student["points"]]))
            )),
            json!([
                [["correct", "correct", "correct"], 9.0],
                [["correct", "correct", "wrong"], 8.6],
                [["wrong", "correct", "missing"], 4.63],
                [["wrong-kind", "wrong", "correct"], 6.4],
            ]),
            "{site}"
        );
        assert_eq!(students[1]["id"], if site == "blackboard" { "studentb" } else { "4102" });
        assert_eq!(
            (marks["unmatched"].as_array().unwrap().len(), &marks["warnings"]),
            (1, &json!([])),
            "{site}"
        );
    }
}

#[test]
fn the_autograder_reports_on_nothing_and_counts_a_copy_once() {
    let folder = homework();
    let results = |before: &str| {
        let line =
            format!("{before} && AUTOGRADER=root bash run_autograder && cat root/results/results.json");
        shell(&line, &folder).json()
    };
    let nothing = results("mkdir -p root/{source,submission,results} && cp *.toml *.txt *.fa root/source");
    assert_eq!((&nothing["score"], nothing["tests"].as_array().unwrap().len()), (&json!(0.0), 3));
    assert_eq!(
        results("echo '(1|01*0)*' | tee root/submission/{q2,Q02,parity}.txt > /dev/null")["score"],
        3.0
    );
    assert_eq!(
        shell("kleene grade '(1|01*0)*' root/submission --to gradescope", &folder).json()["score"],
        1.0
    );
    assert_eq!(shell("mkdir none && kleene grade 'a*' none --to gradescope", &folder).json()["score"], 0.0);
}

#[test]
fn only_ignores_the_name_of_the_archive() {
    let folder = tempfile::tempdir().unwrap();
    write_zip(
        &folder.path().join("hwq2.zip"),
        ["x/q1.re", "x/q2.html"].map(|name| (name.to_owned(), b"<p>a*</p>".to_vec())),
    );
    let rows = shell("kleene grade 'a*' hwq2.zip --only q2 --json", &folder).json();
    assert_eq!((rows.as_array().unwrap().len(), &rows[0]["verdict"]), (1, &json!("correct")));
}

#[test]
fn every_class_that_was_marked_wrongly_gets_its_points() {
    let folder = crate::data::folder("classes");
    let expected = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    assert!(expected.lines().count() > 15);
    for row in expected.lines().skip(1) {
        let [zip, assignment, points] = Vec::from_iter(row.split('\t'))[..] else { panic!("{row}") };
        let mut found = Vec::new();
        if zip == "moodle-groups.zip" {
            let sheet = shell(
                &format!("kleene grade {assignment} {zip} --to moodle --roster moodle-groups.csv"),
                &folder,
            );
            for cells in sheet.success().lines().skip(1).map(|line| Vec::from_iter(line.split(','))) {
                found.push(format!("{}={}", cells[0].trim_start_matches("Participant "), cells[4]));
            }
        } else {
            let marks = shell(&format!("kleene grade {assignment} {zip} --json"), &folder).json();
            for student in marks["students"].as_array().unwrap() {
                let id = student["id"].as_str().map(|id| format!("{id}=")).unwrap_or_default();
                found.push(format!("{id}{}", student["points"].as_f64().unwrap()));
            }
        }
        found.sort();
        assert_eq!(found.join(" "), points, "{zip}");
    }
}

#[test]
fn the_site_is_named_and_can_be_overruled_and_the_review_comes_first() {
    let folder = crate::data::folder("classes");
    let run = |rest: &str| shell(&format!("kleene grade hw.toml {rest}"), &folder);
    assert!(run("canvas-teams.zip").success().contains("the files are read as Canvas's zip"));
    assert!(run("folders-in-sections.zip").success().starts_with("review: the folders at the top"));
    let overruled = run("folders-in-sections.zip --site folders --json").json();
    assert_eq!((&overruled["site"], overruled["students"].as_array().unwrap().len()), (&json!("folders"), 2));
    assert!(run("folders-in-sections.zip --site sections").success().starts_with("student"));
    assert!(run("brightspace.zip --to canvas").err.contains("not the ids of canvas"));
    assert!(
        run("folders-near-names.zip --site moodle")
            .success()
            .starts_with("review: no file is named as in Moodle")
    );
}
