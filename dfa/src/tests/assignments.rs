//! Whole assignments: whose each file is, which question it answers, and the reports.

use kleene_nfa::format::Reader;
use kleene_nfa::{Error, Limits};

use crate::grade::{Assignment, Gradebook, Inbox, Marker, Verdict};

/// Each question is worth a point, and its solution is `a*`.
fn assignment(names: &[&str]) -> String {
    names
        .iter()
        .map(|name| format!("[[question]]\nname = \"{name}\"\npoints = 1\nsolution = \"a*\"\n"))
        .collect()
}

fn inbox(files: &[(&str, &str)]) -> Inbox {
    let mut inbox = Inbox::new(Limits::default());
    for (path, text) in files {
        let bytes = text.as_bytes().to_vec();
        inbox.add_file("class", path, move || Ok(bytes.clone()));
    }
    inbox
}

fn mark(assignment: &str, files: &[(&str, &str)]) -> Gradebook {
    let beside = |path: &str| {
        if path == "words.txt" { Ok(b"accept b".to_vec()) } else { Err(Error::unreadable("no file")) }
    };
    let marker = Marker::new(assignment.parse().unwrap(), Reader::new(), beside, Limits::default()).unwrap();
    marker.for_pages(true).mark(&inbox(files))
}

#[test]
fn a_file_answers_its_question_however_that_is_spelled() {
    let names = ["q1", "1a", "q02b", "5", "10"];
    let cases = [
        ("X_L01_q02_b.re", Some("q02b")),
        ("L01_q02B.re", Some("q02b")),
        ("Ex 2-B.re", Some("q02b")),
        ("X_L01_q05_.re", Some("5")),
        ("Question 10.re", Some("10")),
        ("Q1.re", Some("q1")),
        ("problem1A (1).re", Some("1a")),
        ("hw5_1.re", Some("q1")),
        ("hw1.re", None),
        ("q1_q5.re", None),
        ("q11.re", None),
        ("q1b.re", None),
        ("q2.re", None),
    ];
    for (file, question) in cases {
        for path in [
            format!("x/{file}"),
            format!("x_41_7005_{file}"),
            format!("X Y_5_assignsubmission_file/{file}"),
            format!("HW 1_x5_attempt_2026-01-05-10-10-10_{file}"),
        ] {
            let gradebook = mark(&assignment(&names), &[(&path, "a*")]);
            let answered =
                gradebook.students()[0].answers.iter().position(|row| row.grade.verdict == Verdict::Correct);
            assert_eq!(answered.map(|index| names[index]), question, "{path}");
            assert_eq!(gradebook.unmatched().len(), usize::from(question.is_none()), "{path}");
        }
    }
}

#[test]
fn without_folders_a_student_is_a_prefix() {
    let files = [("XY_L01_q01.re", "a*"), ("xy_L01_q2.re", "a*"), ("Z_L01_q02_.re", "a*")];
    assert_eq!(
        mark(&assignment(&["1", "2"]), &files).to_csv(),
        "student,id,1,2,total\nXY,,1,1,2\nZ,,0,1,1\n"
    );
}

#[test]
fn the_latest_attempt_counts_and_where_none_is_known_the_best_does() {
    let later_is_wrong =
        mark(&assignment(&["1", "2"]), &[("x_41_700_q1.re", "a*"), ("x_41_701_q1-1.re", "b")]);
    assert_eq!(
        (later_is_wrong.total(&later_is_wrong.students()[0]), later_is_wrong.warnings().len()),
        (0.0, 0)
    );
    let unknown =
        mark(&assignment(&["1", "2"]), &[("x/q1.re", "b"), ("x/q1 copy.re", "a*"), ("y/q2.re", "a*")]);
    assert_eq!(unknown.total(&unknown.students()[0]), 1.0);
    assert!(unknown.warnings()[0].contains("the best counts"));
}

#[test]
fn every_report_questions_a_doubtful_key_by_its_name() {
    let files = [("w/q7.re", "a+"), ("x/q7.re", "aa*"), ("y/q7.re", "a*a"), ("z/q7.re", "(aa)+")];
    let gradebook = mark(&(assignment(&["7"]) + "tests = \"words.txt\""), &files);
    for report in [gradebook.to_text(), gradebook.to_json(), gradebook.to_html(), gradebook.to_gradescope()] {
        for warning in [
            "the solution fails its own word list",
            "4 of 4 answers reject ε",
            "3 of 4 answers have the same wrong language",
        ] {
            assert!(report.contains(&format!("question 7: {warning}")), "{warning} in {report}");
        }
    }
    assert!(
        mark(&assignment(&["7"]), &[files[0], ("x/q7.re", "a*"), ("y/q7.re", "a*")]).warnings().is_empty()
    );
}

#[test]
fn no_name_becomes_a_formula_markup_or_a_path() {
    let names = ["=SUM(1)", "<script>x", "..", "@a", "CON", "a b", "A-B"];
    let paths = names.map(|name| {
        format!(
            "{name}_{}_assignsubmission_file/<script>q1.re",
            name.len() * 1000 + usize::from(name.as_bytes()[0])
        )
    });
    let gradebook =
        mark(&assignment(&["1", "2"]), &Vec::from_iter(paths.iter().map(|path| (path.as_str(), "b"))));
    for text in [gradebook.to_csv(), gradebook.to_canvas(), gradebook.to_moodle()] {
        let mut rows = csv::Reader::from_reader(text.as_bytes());
        assert!(
            rows.records().all(|row| row.unwrap().iter().all(|cell| !cell.starts_with(['=', '@', '+']))),
            "{text}"
        );
    }
    assert!(!gradebook.to_html().contains("<script>"));
    let pages = gradebook.feedback_pages();
    assert_eq!(pages.len(), names.len());
    for (file, page) in pages {
        assert!(
            file.strip_suffix(".html").unwrap().chars().all(|c| c.is_alphanumeric() || c == '-'),
            "{file}"
        );
        assert!(!page.contains("<script>") && !page.contains("a*"));
        assert!(page.contains("=SUM(1)") == file.starts_with("SUM"), "{file} shows another student");
    }
}

#[test]
fn a_worksheet_in_another_language_is_filled_in() {
    let gradebook = mark(&assignment(&["1"]), &[("X_12_assignsubmission_file/q1.re", "a*")]);
    let (filled, warnings) = gradebook.fill_in_moodle("ID,Name,Bewertung,Bestwertung,Änderbar,Abgabe,Zuletzt,Kommentar\nTeilnehmer/in12,X,,\"1,00\",Ja,-,-,\n").unwrap();
    assert!(
        filled.ends_with("Teilnehmer/in12,X,1,\"1,00\",Ja,-,-,Question 1 (1 of 1): correct\n")
            && warnings.is_empty(),
        "{filled}"
    );
}

#[test]
fn an_unknown_key_is_an_error_at_its_line() {
    let error = (assignment(&["1"]) + "pionts = 2").parse::<Assignment>().unwrap_err().to_string();
    assert!(error.starts_with("line 5: unknown key `pionts`"), "{error}");
}

#[test]
fn picking_a_question_takes_no_other_and_no_receipt() {
    let inbox = inbox(&[
        ("x/q1.re", ""),
        ("x/q10.re", ""),
        ("x/Q01.re", ""),
        ("q1_x_attempt_2026-01-05-10-10-10.txt", ""),
    ]);
    let picked = inbox.submissions().filter(|submission| submission.is_picked_by("q1"));
    assert_eq!(
        Vec::from_iter(picked.map(|submission| submission.name())),
        ["class/x/q1.re", "class/x/Q01.re"]
    );
}

#[test]
fn a_pdf_a_photo_and_a_rar_are_named_for_what_they_are() {
    let gradebook = mark(
        &assignment(&["1", "2", "3"]),
        &[("x/q1.jff", "%PDF-1.4"), ("x/q2.JPG", "x"), ("x/q3.rar", "x")],
    );
    for (row, kind) in gradebook.students()[0].answers.iter().zip(["a PDF", "a photo", "a RAR archive"]) {
        assert!(row.feedback(Default::default())[0].to_string().contains(kind));
    }
}

#[test]
fn an_answer_is_read_over_the_alphabet_of_its_question() {
    let question = "[[question]]\nname = '1'\npoints = 1\nsolution = '0|10'\n";
    let files = [("ann/q1.re", "(e+1)0\n")];
    assert!(mark(&format!("{question}alphabet = '01'"), &files).to_csv().contains("ann,,1,1"));
    assert!(mark(question, &files).to_csv().contains("ann,,1,1"));
    assert!(!mark(&format!("{question}alphabet = '01e'"), &files).to_csv().contains("ann,,1,1"));
}

#[test]
fn a_condition_that_no_word_meets_is_questioned() {
    for (most, is_questioned) in [(1, true), (2, false)] {
        let key = assignment(&["1"]).replace("a*", &format!("{{w | w contains aa and |w| ≤ {most}}}"));
        let warnings = mark(&key, &[("x/q1.re", "aa")]).warnings().join("\n");
        assert_eq!(warnings.contains("no word meets"), is_questioned, "{warnings}");
    }
}
