//! Classes with known marks and awkward but ordinary names, zipped as each site zips them.

use std::collections::BTreeMap;
use std::io::{Cursor, Write};

use kleene_nfa::format::Reader;
use kleene_nfa::internal::testing::Dice;
use kleene_nfa::{Error, Limits};

use crate::grade::{Gradebook, Inbox, Marker, Site};

/// A right answer to each is worth 1, 2 and 4 points, so a total says which were right.
const ASSIGNMENT: &str = "[[question]]\nname = '1'\npoints = 1\nsolution = 'a'\n\
                          [[question]]\nname = '2'\npoints = 2\nsolution = 'b'\n\
                          [[question]]\nname = '3'\npoints = 4\nsolution = 'c'";

const NAMES: [&str; 14] = [
    "Ann Lee",
    "Ann Lee",
    "ann_lee",
    "AnnLee",
    "a_student",
    "b_student",
    "team_1",
    "team_2",
    "Stüdent",
    "Student",
    "张伟",
    "Иван П",
    "O'Neil-Day",
    "r2 d2",
];

/// What a student may call the file for question `#`. Several look like some site's own names.
const FILES: [&str; 10] = [
    "q#.txt",
    "Question #.re",
    "cs_301_2026_q#.txt",
    "x_4101_attempt_2026-03-01-18-30-00_q#.txt",
    "Bo_7_assignsubmission_file_q#.txt",
    "bo4102_question_550_7001_q#.txt",
    "4102-5000 - Bo - Mar 2, 2026 915 PM - q#.txt",
    "задача_q#.txt",
    "hw1 (1)_ex#.txt",
    "LATE_q#.txt",
];

type Files = Vec<(Vec<u8>, Vec<u8>)>;

#[derive(Clone)]
struct Pupil {
    name: &'static str,
    id: usize,
    /// Each file's name and text, and whether the same name was first handed in with the opposite answer.
    files: Vec<(String, &'static str, bool)>,
    /// Whether the files are in a zip file of the pupil's own, with a photo.
    is_zipped: bool,
    points: f64,
}

fn pupil(dice: &mut Dice, name: &'static str, id: usize) -> Pupil {
    let (mut files, mut points) = (Vec::new(), 0.0);
    for (index, right) in ["a", "b", "c"].into_iter().enumerate() {
        if index > 0 && dice.below(4) == 0 {
            continue;
        }
        let is_right = dice.below(2) == 0;
        points += if is_right { f64::from(1 << index) } else { 0.0 };
        files.push((
            dice.pick(&FILES).replace('#', &(index + 1).to_string()),
            if is_right { right } else { "∅" },
            dice.below(4) == 0,
        ));
    }
    Pupil { name, id, files, is_zipped: dice.below(4) == 0, points }
}

/// The zip crate writes only UTF-8, so each name is written as digits of its length, and then overwritten.
fn zip(files: &Files) -> Vec<u8> {
    let stand_in = |index: usize| format!("{index:_>width$}", width = files[index].0.len());
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (index, (_, bytes)) in files.iter().enumerate() {
        let options =
            zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
        writer.start_file(stand_in(index), options).unwrap();
        writer.write_all(bytes).unwrap();
    }
    let mut bytes = writer.finish().unwrap().into_inner();
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes.clone())).unwrap();
    for (index, (name, _)) in files.iter().enumerate() {
        let member = archive.by_index_raw(index).unwrap();
        // The name follows a local header of 30 bytes, and a central one of 46.
        for at in [member.header_start() + 30, member.central_header_start() + 46] {
            bytes[at as usize..][..name.len()].copy_from_slice(name);
        }
    }
    bytes
}

fn opposite(text: &str, file: &str) -> &'static str {
    let question = file.chars().rev().find(|c| ('1'..='3').contains(c));
    if text != "∅" { "∅" } else { ["a", "b", "c"][question.unwrap() as usize - '1' as usize] }
}

/// What a pupil's row is known by.
fn label(site: Site, pupil: &Pupil) -> String {
    match site {
        Site::Blackboard => format!("{}_{}", pupil.name.replace(' ', "_"), pupil.id),
        Site::Folders | Site::Sections => format!("{} {}", pupil.name, pupil.id),
        _ => pupil.id.to_string(),
    }
}

fn export(site: Site, class: &[Pupil], encoding: &'static encoding_rs::Encoding) -> Vec<u8> {
    let (mut members, mut metadata): (Vec<(String, Vec<u8>)>, _) = (Vec::new(), String::new());
    for pupil in class {
        let Pupil { name, id, .. } = *pupil;
        let user = label(site, pupil);
        // Each upload: its name, its bytes, and its attempt. Only some sites keep an earlier one.
        let mut uploads: Vec<(String, Vec<u8>, usize)> = Vec::new();
        for (file, text, is_again) in &pupil.files {
            uploads.push((file.clone(), text.as_bytes().to_vec(), 2));
            if *is_again && matches!(site, Site::Blackboard | Site::Brightspace) && !pupil.is_zipped {
                uploads.push((file.clone(), opposite(text, file).into(), 1));
            } else if *is_again && site == Site::Canvas && !pupil.is_zipped {
                uploads.last_mut().unwrap().0 = file.replace(".txt", "-1.txt");
            }
        }
        if pupil.is_zipped {
            let inner =
                uploads.drain(..).map(|(file, bytes, _)| (format!("my work/{file}").into_bytes(), bytes));
            let inner = zip(&inner.chain([(b"IMG_2041.jpg".to_vec(), vec![0xFF; 300])]).collect());
            uploads.push(("homework.zip".to_owned(), inner, 2));
        }
        for (number, (file, bytes, attempt)) in uploads.into_iter().enumerate() {
            let (file_id, joined) = (70_000 + 10 * id + number, name.replace(' ', "").to_lowercase());
            let late = if id % 3 == 0 { "_LATE" } else { "" };
            let path = match site {
                Site::Canvas => format!("{joined}{late}_{id}_{file_id}_{file}"),
                Site::CanvasQuiz => format!("{joined}{id}_question_55{number}_{file_id}_{file}"),
                Site::Moodle => format!(
                    "{}_{id}_assignsubmission_file{}{file}",
                    name.replace('_', " "),
                    ["/", "_"][class.len() % 2]
                ),
                Site::Blackboard => {
                    format!("CS_301_2026 HW_{user}_poging_2026-03-0{attempt}-18-30-00_{file}")
                }
                Site::Brightspace => format!(
                    "{id}-5000 - {name} - {}/{file}",
                    ["", "Feb 28, 2026 1159 PM", "Mar 1, 2026 1205 AM"][attempt]
                ),
                Site::Gradescope => format!("export/submission_{}/{file}", id + 9),
                Site::Sections => format!("{}/{user}/{file}", ["monday", "friday"][id % 2]),
                _ => format!("{user}/{file}"),
            };
            members.push((path, bytes));
        }
        if site == Site::Blackboard {
            let receipt = format!(
                "Naam: {name} ({user})\nOpdracht: HW\n\nVeld:\nEr zijn geen tekstgegevens voor deze opdracht.\n\nOpmerkingen:\n\nBestanden:\n"
            );
            members.push((format!("CS_301_2026 HW_{user}_poging_2026-03-02-18-30-00.txt"), receipt.into()));
        }
        metadata += &format!(
            "submission_{}:\n  :submitters:\n  - :name: \"{name}\"\n    :sid: '{id}'\n    :email: s{id}@example.org\n",
            id + 9
        );
    }
    match site {
        Site::Gradescope => members.push(("export/submission_metadata.yml".to_owned(), metadata.into())),
        Site::Brightspace => members.push(("index.html".to_owned(), b"<html></html>".to_vec())),
        _ => {}
    }
    let encoded = |path: &str| match encoding.encode(path) {
        (bytes, _, false) => bytes.into_owned(),
        _ => path.into(),
    };
    zip(&members.into_iter().map(|(path, bytes)| (encoded(&path), bytes)).collect())
}

fn mark_zip(bytes: Vec<u8>, limits: Limits) -> Gradebook {
    let no_files = |_: &str| Err(Error::unreadable("no file"));
    let marker =
        Marker::new(ASSIGNMENT.parse().unwrap(), Reader::new(), no_files, Limits::default()).unwrap();
    let mut inbox = Inbox::new(limits);
    inbox.add_file("", "cs_301_2026_hw.zip", move || Ok(bytes.clone()));
    marker.mark(&inbox)
}

/// Each row's points by the digits that end its id or its name, which a garbled encoding leaves alone.
fn rows(marks: &Gradebook) -> BTreeMap<String, f64> {
    let digits = |text: &str| text[text.trim_end_matches(|c: char| c.is_ascii_digit()).len()..].to_owned();
    let rows = marks
        .students()
        .iter()
        .map(|student| (digits(student.id.as_ref().unwrap_or(&student.name)), marks.total(student)));
    let rows = BTreeMap::from_iter(rows);
    assert_eq!(rows.len(), marks.students().len(), "{}", marks.to_text());
    rows
}

#[test]
fn every_mark_goes_to_its_student_or_a_doubt_names_them_and_no_one_changes_anothers_row() {
    let mut dice = Dice::new(24);
    for (round, &site) in (0..40).flat_map(|round| Site::ALL.iter().map(move |site| (round, site))) {
        let count = 4 + dice.below(6);
        let class = Vec::from_iter((0..count).map(|index| {
            let name = dice.pick(&NAMES);
            pupil(&mut dice, name, 4101 + index)
        }));
        let has_folders = matches!(site, Site::Folders | Site::Sections);
        let encoding = if has_folders {
            dice.pick(&[encoding_rs::UTF_8, encoding_rs::GBK, encoding_rs::IBM866])
        } else {
            encoding_rs::UTF_8
        };
        let marks = mark_zip(export(site, &class, encoding), Limits::default());
        let (found, context) = (rows(&marks), format!("{site}, round {round}:\n{}", marks.to_text()));
        assert_eq!((marks.site(), found.len()), (Some(site), count), "{context}");
        for pupil in &class {
            // In a quiz nothing parts `team_1` from its id, so that row has a longer id, and must be in doubt.
            let is_glued = site == Site::CanvasQuiz && pupil.name.ends_with(|c: char| c.is_ascii_digit());
            let (id, points) =
                found.iter().find(|(id, _)| id.ends_with(&pupil.id.to_string())).expect(&context);
            assert_eq!(*points, pupil.points, "{} in {context}", pupil.id);
            let is_doubted =
                marks.review().iter().any(|doubt| doubt.file.as_ref().is_some_and(|file| file.contains(id)));
            assert!(*id == pupil.id.to_string() || is_glued && is_doubted, "{id} in {context}");
        }
        let json: serde_json::Value = serde_json::from_str(&marks.to_json()).unwrap();
        let handed_in: usize = class.iter().map(|pupil| pupil.files.len()).sum();
        assert_eq!(
            json["files"].as_array().unwrap().iter().filter(|file| file["status"] == "marked").count(),
            handed_in,
            "{context}"
        );

        let (mut changed, index) = (class.clone(), dice.below(count));
        changed[index] = pupil(&mut dice, class[index].name, class[index].id);
        for extra in
            ["submission_metadata.yml", "index.html", "cs_302_2027_q1.txt", "old/submission_4111/q2.txt"]
        {
            let can_have_folders = !matches!(site, Site::Canvas | Site::CanvasQuiz | Site::Blackboard);
            if dice.below(2) == 0 && (can_have_folders || !extra.contains('/')) {
                changed[index].files.push((
                    extra.to_owned(),
                    "submission_4110:\n  :submitters:\n  - :name: X\n",
                    false,
                ));
            }
        }
        let others = |mut rows: BTreeMap<String, f64>| {
            rows.retain(|id, _| !id.ends_with(&class[index].id.to_string()));
            rows
        };
        let after = mark_zip(export(site, &changed, encoding), Limits::default());
        assert_eq!(others(rows(&after)), others(found), "{context}{}", after.to_text());
    }
}

fn mark_files(files: &[(&str, &str)]) -> Gradebook {
    mark_zip(
        zip(&files.iter().map(|(name, text)| (name.as_bytes().to_vec(), text.as_bytes().to_vec())).collect()),
        Limits::default(),
    )
}

fn review_of(marks: &Gradebook) -> String {
    Vec::from_iter(marks.review().iter().map(ToString::to_string)).join("\n")
}

#[test]
fn an_upload_that_is_too_large_costs_only_its_owner_and_names_the_limit() {
    let upload =
        |size: usize| zip(&vec![(b"q1.txt".to_vec(), b"a".to_vec()), (b"film.mp4".to_vec(), vec![0; size])]);
    let files = (1..=30).map(|id| {
        (format!("s_41{id:02}_70{id:02}_hw.zip").into_bytes(), upload(if id == 2 { 90_000 } else { 30_000 }))
    });
    let marks = mark_zip(zip(&files.collect()), Limits::default().max_memory(1 << 20));
    let without_points = rows(&marks).into_iter().filter(|&(_, points)| points == 0.0).map(|(id, _)| id);
    assert_eq!(Vec::from_iter(without_points), ["4102"]);
    assert!(review_of(&marks).contains("raise the limit on memory"), "{}", review_of(&marks));
}

#[test]
fn each_doubt_is_reviewed_and_each_file_accounted_for() {
    let marks = mark_files(&[
        ("ann/q1.txt", "a"),
        ("ann/scan.txt", "b"),
        ("bo/q1.txt", "(a"),
        ("bo/q2.txt", "b"),
        ("bo/q2 copy.txt", "bb"),
        ("Bo/q3.txt", "c"),
        ("readme.md", "hello"),
    ]);
    for reason in [
        "ann, question 2, scan.txt: no answer",
        "bo, question 1, q1.txt: not marked",
        "the best counts",
        "kept apart",
        "readme.md: nothing says whose",
    ] {
        assert!(review_of(&marks).contains(reason), "{reason} in\n{}", review_of(&marks));
        for report in [marks.to_text(), marks.to_html()] {
            assert!(
                report.find(reason).is_some_and(|at| Some(at) < report.find("total")),
                "{reason} in {report}"
            );
        }
    }
    let json: serde_json::Value = serde_json::from_str(&marks.to_json()).unwrap();
    let mut statuses =
        Vec::from_iter(json["files"].as_array().unwrap().iter().map(|file| file["status"].as_str().unwrap()));
    statuses.sort_unstable();
    assert_eq!(statuses, ["marked", "marked", "marked", "marked", "superseded", "unmatched", "unmatched"]);
    assert!(mark_files(&[("ann/q1.txt", "a"), ("bo/q1.txt", "aa")]).review().is_empty());
}

#[test]
fn a_students_own_subfolders_make_no_sections_and_two_exports_are_one_class() {
    let own = mark_files(&[("ann/draft/q1.txt", "b"), ("ann/final/q1.txt", "a"), ("bo/hw1/q1.txt", "a")]);
    assert_eq!(own.to_csv(), "student,id,1,2,3,total\nann,,1,0,0,1\nbo,,1,0,0,1\n");
    let by_question = mark_files(&[("q1/ann.txt", "a"), ("q2/ann.txt", "b"), ("q1/bo.txt", "a")]);
    assert_eq!(by_question.to_csv(), "student,id,1,2,3,total\nann,,1,2,0,3\nbo,,1,0,0,1\n");
    let two = mark_files(&[
        ("mon/a_11_701_q1.txt", "a"),
        ("mon/b_12_702_q2.txt", "b"),
        ("late/a_LATE_11_703_q3.txt", "c"),
    ]);
    assert_eq!(two.to_csv(), "student,id,1,2,3,total\na,11,1,0,4,5\nb,12,0,2,0,2\n");
    let by_prefix =
        mark_files(&[("ann_2026_100_q1.txt", "a"), ("bo_2026_100_q1.txt", "a"), ("cy_2026_100_q2.txt", "b")]);
    assert_eq!((by_prefix.site(), by_prefix.students().len()), (Some(Site::Folders), 3));
}

#[test]
fn a_typed_answer_is_found_in_a_receipt_and_in_a_numbered_list() {
    let receipt =
        "Nom: Ann (ann)\nDevoir: HW\n\nChamp de texte:\n1: a\n\n3:\nc\n\nCommentaires:\nrien\n\nFichiers:\n";
    assert_eq!(rows(&mark_files(&[("HW_ann_tentative_2026-03-01-18-30-00.txt", receipt)]))[""], 5.0);
    assert_eq!(
        rows(&mark_files(&[("ann_41_text.html", "<ol start=\"2\"><li>b</li><li><p>c</p></li></ol>")]))["41"],
        6.0
    );
}

#[test]
fn a_worksheet_gives_no_marks_by_an_id_that_is_anothers() {
    let marks = mark_files(&[
        ("Ann_11_assignsubmission_file/q1.txt", "a"),
        ("Bo_12_assignsubmission_file/q2.txt", "b"),
    ]);
    let sheet =
        "Identifier,Full name,Grade,Maximum Grade\nParticipant 11,Ann,,7.00\nParticipant 12,Cy,,7.00\n";
    let (filled, warnings) = marks.fill_in_moodle(sheet).unwrap();
    assert!(filled.ends_with("Ann,1,7.00\nParticipant 12,Cy,,7.00\n"), "{filled}");
    assert!(warnings[0].starts_with("Bo is not on the worksheet"), "{warnings:?}");
}

fn totals(files: &[(&str, &str)]) -> Vec<String> {
    let csv = mark_files(files).to_csv();
    let total = |line: &str| {
        let cells = Vec::from_iter(line.split(','));
        format!("{} {} {}", cells[0], cells[1], cells[cells.len() - 1])
    };
    csv.lines().skip(1).map(total).collect()
}

#[test]
fn an_export_stays_one_beside_a_late_one_or_a_folder_that_came_by_mail() {
    let again = [
        ("first/Ann_1_assignsubmission_file/q1.txt", "a"),
        ("late/Ann_1_assignsubmission_file/q3.txt", "c"),
        ("late/Bo_2_assignsubmission_file/q2.txt", "b"),
    ];
    assert_eq!(totals(&again), ["Ann 1 5", "Bo 2 2"]);
    let by_mail = [("all/ann_4101_7001_q1.txt", "a"), ("all/bo_4102_7002_q2.txt", "b"), ("cy/q3.txt", "c")];
    assert_eq!(totals(&by_mail), ["ann 4101 1", "bo 4102 2", "cy  4"]);
    assert!(review_of(&mark_files(&by_mail)).contains("cy, q3.txt: this is not named as in Canvas's zip"));
    let by_chance = [("ann/hw_1_1_q1.txt", "a"), ("ann/hw_2_1_q2.txt", "b"), ("cy/q3.txt", "c")];
    assert_eq!(totals(&by_chance), ["ann  3", "cy  4"]);
}

#[test]
fn anonymous_marking_gives_each_code_one_row_and_no_id() {
    let files = [
        ("anon_Xk3Pq_8001_q1.txt", "a"),
        ("anon_Xk3Pq_8002_q2.txt", "b"),
        ("anon_LATE_mW9zT_8003_q1.txt", "a"),
        ("anon_LATE_mW9zT_8004_q3.txt", "c"),
        ("anon_12345_8005_q2.txt", "b"),
    ];
    assert_eq!(totals(&files), ["anon_12345  2", "anon_mW9zT  5", "anon_Xk3Pq  3"]);
}

#[test]
fn numbered_folders_are_students_unless_they_hold_just_their_question() {
    let students = [("1/q1.txt", "a"), ("1/q2.txt", "b"), ("2/q3.txt", "c"), ("3/q3.txt", "c")];
    assert_eq!(totals(&students), ["'1  3", "'2  4", "'3  4"]);
    assert_eq!(totals(&[("1/ann.txt", "a"), ("2/ann.txt", "b"), ("2/bo.txt", "b")]), ["ann  3", "bo  2"]);
}

#[test]
fn one_row_for_what_may_be_two_students_is_reviewed() {
    for (one, other, is_doubtful) in [
        ("mon/ann/q1.txt", "mon/bo/q2.txt", true),
        ("mon/ann_q1.txt", "mon/bo_q2.txt", true),
        ("mon/dfa/q1.txt", "mon/regex/q2.txt", false),
        ("mon/q1/x.txt", "mon/q2/y.txt", false),
    ] {
        let review = review_of(&mark_files(&[(one, "a"), (other, "b"), ("tue/q1.txt", "a")]));
        assert_eq!(review.contains("may be two students"), is_doubtful, "{one}: {review}");
    }
    for (one, other) in
        [("q1_ann.txt", "q2_bo.txt"), ("1/q1.txt", "2/q2.txt"), ("Max P_1.txt", "Max Q_2.txt")]
    {
        assert!(review_of(&mark_files(&[(one, "a"), (other, "b")])).contains("may be two students"), "{one}");
    }
}

#[test]
fn marks_that_may_be_lost_to_a_name_or_a_stray_sign_are_reviewed() {
    let review_with = |first: &str, name: &str, second: &str| {
        let rest = [("a_11_702_q2.txt", "b"), ("a_11_703_q3.txt", "c")];
        review_of(&mark_files(&[&[("a_11_701_q1.txt", first), (name, second)], &rest[..]].concat()))
    };
    assert!(review_with("aa", "a_11_704_corrected.txt", "a").contains("may correct a wrong answer"));
    assert_eq!(review_with("a", "a_11_704_notes.txt", "a"), "");
    assert!(review_with("a", "a_11_704_q1-1.txt", "aa").contains("better than the one that counts"));
    assert_eq!(review_with("aa", "a_11_704_q1-1.txt", "a"), "");
    for answer in ["a;", "a\u{200b}"] {
        assert!(
            review_with("aa", "a_11_704_q1-1.txt", answer).contains("which the solution lacks"),
            "{answer}"
        );
    }
}
