//! The assignment's file, hand-ins and decisions, through the marks that come of them.

use super::*;
use crate::grade::HandIn;

const HOMEWORK: &str = "title = 'Homework 1'
[[question]]
name = '1'
points = 2
statement = 'One or more a, then b.'
solution = 'aa*b'
[[question]]
name = '2'
points = 3
solution = 'b*'";

fn no_files(path: &str) -> Result<Vec<u8>, Error> {
    Err(Error::unreadable(format!("there is no {path}")))
}

fn inbox(files: &[(&str, &str)]) -> Inbox {
    let mut inbox = Inbox::default();
    for &(path, text) in files {
        let text = text.to_owned();
        inbox.add_file("class", path, move || Ok(text.clone().into()));
    }
    inbox
}

fn marked(files: &[(&str, &str)], decisions: &str) -> Gradebook {
    let marker = Marker::new(HOMEWORK.parse().unwrap(), Reader::new(), no_files, Limits::default()).unwrap();
    marker.decisions(decisions.parse().unwrap()).mark(&inbox(files))
}

fn rows(gradebook: &Gradebook) -> Vec<String> {
    gradebook.to_csv().lines().skip(1).map(str::to_owned).collect()
}

#[track_caller]
fn assert_reviews(gradebook: &Gradebook, words: &str) {
    assert!(
        gradebook.review().iter().any(|doubt| doubt.to_string().contains(words)),
        "{:?}",
        gradebook.review()
    );
}

fn hand_in(student: &str, first: &str, second: &str) -> String {
    format!(
        "# Kleene hand-in, version 1\nassignment = 'Homework 1'\nstudent = '{student}'
[[answer]]\nquestion = '2'\ntext = '{second}'
[[answer]]\nquestion = '1'\nasked = 'One or more a, then b.'\n{first}\n# End of the hand-in\n"
    )
}

const RIGHT: &str = "syntax = 'perl'\ntext = 'a+b'";

#[test]
fn an_assignment_takes_in_its_files_by_their_whole_paths_and_reads_back() {
    let text = "[[question]]\nname = 1\npoints = 2.5\nstatement = \"Say \\\"\\\\\\\"\\n'''\"\nsolution = 'q1/key.txt'
        [[question]]\nname = 2\npoints = 100\nsolution = 'q2/key.txt'\nrequire = 'regex'\nsyntax = 'perl'";
    let keys = |path: &str| Ok(if path == "q1/key.txt" { "a*" } else { "b*" }.into());
    let written = text.parse::<Assignment>().unwrap().with_files(keys).unwrap().to_string();
    let again: Assignment = written.parse().unwrap();
    assert_eq!(again.to_string(), written);
    assert_eq!(again.questions[0].statement.as_deref(), Some("Say \"\\\"\n'''"));
    let marker = Marker::new(again, Reader::new(), no_files, Limits::default()).unwrap();
    assert_eq!(
        rows(&marker.mark(&inbox(&[("ann/q1.txt", "a*"), ("ann/q2.txt", "b*")]))),
        ["ann,,2.5,100,102.5"]
    );
}

#[test]
fn a_hand_in_says_which_question_each_answer_is_for_and_how_it_is_read_whatever_its_name() {
    let (right, as_a_union) =
        (hand_in("Ann", RIGHT, "b*"), hand_in("Bo", "syntax = 'textbook'\ntext = 'a+b'", "b*"));
    let gradebook = marked(&[("ann/q2.txt", &right), ("bo/answer.jff", &as_a_union)], "");
    assert_eq!(rows(&gradebook), ["ann,,2,3,5", "bo,,0,3,3"]);
    let canvas = marked(
        &[
            ("ann_41_7001_Homework-1-Ann.txt", &right),
            ("bo_LATE_42_7002_Homework-1-Bo-1.txt", &right.replace("Ann", "Bo")),
        ],
        "",
    );
    assert_eq!(
        (rows(&canvas), canvas.review()),
        (vec!["ann,41,2,3,5".to_owned(), "bo,42,2,3,5".to_owned()], &[][..])
    );
}

#[test]
fn hand_ins_that_lie_loose_in_a_folder_belong_to_those_who_signed_them() {
    let (ann, bo) = (hand_in("Ann Lee", RIGHT, "b*"), hand_in("Ann Li", RIGHT, ""));
    let gradebook = marked(&[("Homework-1.txt", &ann), ("Homework-1 (1).txt", &bo)], "");
    assert_eq!(rows(&gradebook), ["Ann Lee,,2,3,5", "Ann Li,,2,0,2"]);

    let other_ann = hand_in("Ann Li", "text = '∅'", "b*");
    let namesakes = marked(&[("a.txt", &ann), ("b.txt", &bo), ("c.txt", &other_ann)], "");
    assert_eq!(rows(&namesakes), ["Ann Lee,,2,3,5", "Ann Li,,2,0,2", "Ann Li,,0,3,3"]);
    assert_reviews(&namesakes, "kept apart");

    let unsigned = marked(
        &[("a.txt", &ann), ("b.txt", &hand_in("", RIGHT, "")), ("c.txt", &hand_in("", "text = ''", "b*"))],
        "",
    );
    assert_eq!(rows(&unsigned), ["Ann Lee,,2,3,5", "no name in b.txt,,2,0,2", "no name in c.txt,,0,3,3"]);
    assert_reviews(&unsigned, "has no name");
}

#[test]
fn a_hand_in_is_reviewed_if_its_name_is_not_that_of_its_row() {
    let review = |files: &[(&str, &str)]| {
        let texts = Vec::from_iter(files.iter().map(|(_, name)| hand_in(name, RIGHT, "b*")));
        let files = Vec::from_iter(files.iter().zip(&texts).map(|((path, _), text)| (*path, &**text)));
        Vec::from_iter(marked(&files, "").review().iter().map(Doubt::to_string))
    };
    assert_eq!(
        review(&[("a.txt", "A. B."), ("b.txt", "李 明"), ("late/c.txt", "Eve")]),
        ["late, c.txt: this hand-in bears the name Eve, but its marks go to the row of late"]
    );
    let (lee, li) = ("leeann_41_7001_hw.txt", "liann_42_7002_hw.txt");
    assert_eq!(review(&[(lee, "Ann Li"), (li, "Ann Lee")]).len(), 2);
    assert_eq!(review(&[(lee, "Ann M. Lee"), (li, "42"), ("wuzoe_43_7003_hw.txt", "Zoë Wu")]), [""; 0]);

    let class = Vec::from_iter((0..9).map(|number| (format!("s{number}/hw.txt"), "x".repeat(number + 2))));
    let by_user_name = review(&Vec::from_iter(class.iter().map(|(path, name)| (&**path, &**name))));
    assert!(matches!(&by_user_name[..], [only] if only.starts_with("9 hand-ins bear other names")));
}

#[test]
fn a_decision_holds_when_the_same_files_come_twice() {
    let seen = marked(&[("ann/q1.txt", "b"), ("bo/q1.txt", "b")], "").students()[0].digest().to_owned();
    let decision = format!("[[decision]]\nstudent = 'ann'\nquestion = 1\npoints = 1\nseen = '{seen}'");
    let twice = marked(&[("ann/q1.txt", "b"), ("ann/again/q1.txt", "b"), ("bo/q1.txt", "b")], &decision);
    assert_eq!(rows(&twice)[0], "ann,,1,0,1");
}

#[test]
fn a_copied_hand_in_is_reviewed_and_so_is_a_wrong_answer_to_other_words() {
    let (ann, wrong) = (hand_in("Ann", RIGHT, "b*"), hand_in("Bo", "text = 'c'", "b*"));
    assert_reviews(
        &marked(&[("ann/work.txt", &ann), ("gus/work.txt", &ann)], ""),
        "ann and gus all bear the name Ann",
    );
    let with_blanks = hand_in("Bo", &format!("unfinished = true\n{RIGHT}"), "b*");
    assert_reviews(&marked(&[("ann/work.txt", &ann), ("bo/work.txt", &with_blanks)], ""), "empty blanks");
    let reworded = wrong.replace("One or more a, then b.", "Just c.");
    assert_reviews(
        &marked(&[("ann/work.txt", &ann), ("bo/work.txt", &reworded)], ""),
        "in other words: “Just c.”",
    );
}

const ENDS_IN_AB: &str = "start: p\naccept: r\np -> p: a, b\np -> q: a\nq -> r: b";

/// One hand-in with these answers, marked for these questions. Each question is worth 6, and named by its place.
fn marked_as(questions: &[&str], answers: &[String]) -> Gradebook {
    decided_as(questions, answers, "")
}

fn decided_as(questions: &[&str], answers: &[String], decisions: &str) -> Gradebook {
    let question = |(name, keys)| format!("[[question]]\nname = {name}\npoints = 6\n{keys}\n");
    let questions = String::from_iter((1..).zip(questions).map(question));
    let assignment = format!("title = 'Quiz'\n{questions}").parse().unwrap();
    let answer = |(name, keys)| format!("[[answer]]\nquestion = {name}\n{keys}\n");
    let answers = String::from_iter((1..).zip(answers).map(answer));
    let file = format!(
        "# Kleene hand-in, version 1\nassignment = 'Quiz'\nstudent = ''\n{answers}# End of the hand-in"
    );
    let marker = Marker::new(assignment, Reader::new(), no_files, Limits::default()).unwrap();
    marker.one_student(true).decisions(decisions.parse().unwrap()).mark(&inbox(&[("work.txt", &file)]))
}

fn points(gradebook: &Gradebook) -> Vec<f64> {
    gradebook.points(&gradebook.students()[0])
}

#[test]
fn an_answer_that_a_changed_question_costs_marks_is_reviewed() {
    let regex = ["task = 'language'\nalphabet = 'ab'\ntext = 'a*b'".to_owned()];
    let automaton =
        ["task = 'language'\nrequire = 'dfa'\ntext = '''\nstart: p\naccept: q\np -> q: a'''".to_owned()];
    let subsets = format!("subsets-of = {{ text = '''\n{ENDS_IN_AB}''' }}");
    for (questions, answer, says) in [
        (&["solution = 'a*b'\nrequire = 'dfa'"][..], &regex, "another kind or size"),
        (&["solution = 'a'\nrequire = 'dfa'\nstates-at-most = 1"], &automaton, "another kind or size"),
        (&["solution = 'Σ*b'\nalphabet = 'abc'"], &regex, "another alphabet"),
        (&[&subsets], &regex, "another kind of task"),
        (&["solution = 'a*b'", "solution = 'a'"], &regex, "lacks the question"),
    ] {
        assert_reviews(&marked_as(questions, answer), says);
    }
    let of_the_wrong_kind = [format!("require = 'dfa'\n{}", regex[0])];
    assert_eq!(marked_as(&["solution = 'a*b'\nrequire = 'dfa'"], &of_the_wrong_kind).review(), []);
    assert_eq!(marked_as(&["solution = 'ab*'"], &regex).review(), []);
}

#[test]
fn answers_follow_their_questions_into_every_order() {
    let working = |automaton: &str, table: &str| {
        let question = format!("subsets-of = {{ text = '''\n{automaton}''' }}");
        (question, format!("task = 'subsets'\ngiven = '''\n{automaton}'''\ntext = '''\n{table}'''"))
    };
    let language = |require: &str, text: &str| {
        let question = format!("statement = 'Just a.'\nsolution = 'a'\nrequire = '{require}'");
        (
            question,
            format!("asked = 'Just a.'\ntask = 'language'\nrequire = '{require}'\ntext = '''{text}'''"),
        )
    };
    let (questions, answers): (Vec<String>, Vec<String>) = [
        working("start: p\naccept: p\np -> p: a", "start: {p}\naccept: {p}\n{p} -> {p}: a"),
        working("start: s\naccept: s\ns -> s: b", "start: {s}\naccept: {s}\n{s} -> {s}: b"),
        language("regex", "a"),
        language("dfa", "start: p\naccept: q\np -> q: a"),
    ]
    .into_iter()
    .unzip();
    for shuffle in 0..24 {
        let mut order = Vec::from_iter(questions.iter().map(String::as_str));
        order.swap(3, shuffle % 4);
        order.swap(2, shuffle / 4 % 3);
        order.swap(1, shuffle / 12);
        assert_eq!(points(&marked_as(&order, &answers)), [6.0; 4], "{order:?}");
    }
}

/// A question that asks for the words that end in a letter, and the right answer to it.
fn ending_in(letter: char, statement: &str) -> (String, String) {
    let regex = format!("(a|b|c|d)*{letter}");
    let question = format!("statement = '{statement}'\nsolution = '{regex}'");
    (question, format!("asked = '{statement}'\ntask = 'language'\ntext = '{regex}'"))
}

#[test]
fn an_answer_counts_for_no_question_that_another_answer_was_asked() {
    let ((_, to_a), (on_b, _), (_, wrong)) =
        (ending_in('a', "A."), ending_in('b', "B."), ending_in('c', "B."));
    let half_right = to_a.replace("*a", "*(a|b)");
    let gradebook = marked_as(&[&on_b], &[half_right, wrong]);
    assert_eq!(points(&gradebook), [0.0]);
    assert_reviews(&gradebook, "its answer 1 is not marked");
}

#[test]
fn answers_follow_questions_that_are_shuffled_while_one_is_reworded_or_removed() {
    let (questions, answers): (Vec<String>, Vec<String>) =
        "abcd".chars().map(|letter| ending_in(letter, &format!("End in {letter}."))).unzip();
    for (shuffle, changed) in (0..24).flat_map(|shuffle| (0..4).map(move |changed| (shuffle, changed))) {
        let mut order = questions.clone();
        order.swap(3, shuffle % 4);
        order.swap(2, shuffle / 4 % 3);
        order.swap(1, shuffle / 12);
        order[changed] = order[changed].replace("End", "Finish");
        let mut order = Vec::from_iter(order.iter().map(String::as_str));
        assert_eq!(points(&marked_as(&order, &answers)), [6.0; 4], "{order:?}");
        order.remove(changed);
        assert_eq!(points(&marked_as(&order, &answers)), [6.0; 3], "{order:?}");
    }
}

#[test]
fn an_answer_that_is_right_for_another_question_is_reviewed_and_can_be_given_to_it() {
    let ((on_a, to_a), (on_b, to_b)) = (ending_in('a', ""), ending_in('b', ""));
    let (questions, swapped) = ([&*on_a, &*on_b], [to_b, to_a.clone()]);
    assert_eq!(points(&marked_as(&questions, &swapped)), [0.0, 0.0]);
    assert_reviews(&marked_as(&questions, &swapped), "its answer 2 is right for this question");

    let decision = "[[decision]]\nstudent = 'the student'\nquestion = 1\nfile = 'work.txt'";
    let decided = decided_as(&questions, &swapped, decision);
    assert_eq!((points(&decided), decided.review().len()), (vec![6.0, 0.0], 1));
    assert_reviews(&decided, "its answer 1 is right for this question");

    // An answer that has earned its own marks is not spare.
    assert_eq!(marked_as(&[&on_a, &on_a], &[to_a, "text = 'b'".to_owned()]).review(), []);
}

#[test]
fn a_table_that_is_left_half_way_earns_only_its_cells() {
    let question = format!("subsets-of = {{ text = '''\n{ENDS_IN_AB}''' }}");
    let table = "start: {p}\n{p} -> {p,q}: a\n{p} -> {p}: b\n{p,q} -> {p,q}: a";
    let gradebook = marked_as(&[&question], &[format!("unfinished = true\ntext = '''\n{table}'''")]);
    assert_eq!(points(&gradebook), [3.0]);
    assert!(gradebook.feedback_pages()[0].1.contains("it is not finished"));
}

#[test]
fn a_blank_cell_earns_nothing_where_the_empty_set_is_right() {
    let question = "subsets-of = { text = '''\nstart: p\naccept: q\np -> q: a\nq -> p: b''' }";
    for (cells, earned) in [
        ("alphabet: a b", 0.0),
        ("{p} -> {q}: a", 1.5),
        ("{p} -> ∅: b", 1.5),
        ("{p} -> {q}: a\n{p} -> ∅: b", 3.0),
    ] {
        let answer = format!("unfinished = true\ntext = '''\nstart: {{p}}\naccept:\n{cells}'''");
        assert_eq!(points(&marked_as(&[question], &[answer])), [earned], "{cells}");
    }
}

#[test]
fn beside_a_missing_answer_each_unmatched_file_is_reviewed() {
    let gradebook = marked(&[("ann/a.pdf", "%PDF"), ("ann/mine.txt", "b*"), ("bo/q1.txt", "ab")], "");
    for name in ["a.pdf", "mine.txt"] {
        assert!(gradebook.review().iter().flat_map(|doubt| &doubt.file).any(|file| file.ends_with(name)));
    }
}

#[test]
fn a_hand_in_that_is_cut_anywhere_is_refused_and_reviewed() {
    let whole = hand_in("Ann", RIGHT, "b*");
    assert!((0..whole.len() - 1).all(|length| whole[..length].parse::<HandIn>().is_err()));
    assert_reviews(&marked(&[("ann/work.txt", &whole[..120]), ("bo/q1.txt", "ab")], ""), "cut short");
}

#[test]
fn a_hand_in_for_another_assignment_is_reviewed() {
    let other = hand_in("Ann", RIGHT, "b*").replace("Homework 1", "Homework 2");
    let with = |text: &str| marked(&[("ann/work.txt", text), ("bo/q1.txt", "ab")], "");
    assert_eq!(with(&other).review(), []);
    assert_reviews(&with(&other.replace("then b.", "then c.")), "Homework 2");
    assert_reviews(&with(&other.replace("One or more a, then b.", "")), "Homework 2");
}

#[test]
fn a_decision_gives_a_file_to_a_question_or_sets_a_mark_and_settles_the_doubt() {
    let files = [("ann/q1.txt", "aa*b"), ("ann/scan.txt", "b*"), ("bo/q1.txt", "(("), ("bo/q2.txt", "b*")];
    assert_eq!(marked(&files, "").review().len(), 2);
    let decisions = "[[decision]]\nstudent = 'ann'\nquestion = 2\nfile = 'ann/scan.txt'
        [[decision]]\nstudent = 'bo'\nquestion = 'q1'\npoints = 0.67";
    let gradebook = marked(&files, &decisions.parse::<Decisions>().unwrap().to_string());
    assert_eq!(rows(&gradebook), ["ann,,2,3,5", "bo,,0.67,3,3.67"]);
    assert_eq!(gradebook.review(), []);
}

#[test]
fn a_decision_that_does_not_fit_changes_no_mark() {
    let files = [("ann/q1.txt", "b"), ("bo/q1.txt", "aa*b")];
    let earlier = marked(&[("ann/q1.txt", "ab"), ("bo/q1.txt", "aa*b")], "");
    let outdated =
        format!("student = 'ann'\nquestion = 1\npoints = 1\nseen = '{}'", earlier.students()[0].digest());
    for (decision, why) in [
        (&*outdated, "have changed"),
        ("student = 'ann'\nquestion = 1\npoints = 1\nasked = '0'", "its points have changed"),
        ("student = 'cy'\nquestion = 1\npoints = 1", "no such student"),
        ("student = 'ann'\nquestion = 3\npoints = 1", "no such question"),
        ("student = 'ann'\nquestion = 1\npoints = 2.5", "from 0 to 2"),
        ("student = 'ann'\nquestion = 1\nfile = 'bo/q1.txt'", "no one file of theirs"),
    ] {
        let gradebook = marked(&files, &format!("[[decision]]\n{decision}"));
        assert_eq!(rows(&gradebook), rows(&marked(&files, "")));
        assert_reviews(&gradebook, why);
    }
}

#[test]
fn two_decisions_about_one_answer_are_reviewed_if_they_differ() {
    let files = [("ann/q1.txt", "aa*b"), ("ann/q2.txt", "b"), ("ann/scan.txt", "b*")];
    let decided = |first: &str, second: &str| {
        let start = "[[decision]]\nstudent = 'ann'\nquestion =";
        marked(&files, &format!("{start} 2\n{first}\n{start} 'q2'\n{second}"))
    };
    for (first, second, now, row) in [
        ("points = 2", "points = 1", "for now the mark is 1;", "ann,,2,1,3"),
        ("points = 1", "points = 2", "for now the mark is 2;", "ann,,2,2,4"),
        (
            "points = 1",
            "file = 'scan.txt'",
            "for now the answer is scan.txt and the mark is 1;",
            "ann,,2,1,3",
        ),
        ("file = 'q2.txt'", "file = 'scan.txt'", "for now the answer is scan.txt;", "ann,,2,3,5"),
    ] {
        let gradebook = decided(first, second);
        assert_eq!(rows(&gradebook), [row]);
        assert_reviews(&gradebook, now);
    }
    assert_eq!(decided("points = 2", "points = 2").review(), []);
}

#[test]
fn a_hand_in_that_is_cut_short_stays_in_the_review_when_it_is_given_to_a_question() {
    let whole = hand_in("Ann", RIGHT, "b*");
    let cut_short = &whole[..whole.find("b*").unwrap()];
    let decision = "[[decision]]\nstudent = 'ann'\nquestion = 1\nfile = 'work.txt'";
    let gradebook = marked(&[("ann/work.txt", cut_short), ("bo/q1.txt", "aa*b")], decision);
    assert_reviews(&gradebook, "ann, question 2, work.txt");
}

#[test]
fn files_suggest_their_questions() {
    let names = |files: &[(&str, &str)]| {
        Vec::from_iter(inbox(files).suggested_questions().into_iter().map(|(name, _)| name))
    };
    assert_eq!(names(&[("ann/Q1.txt", "a"), ("ann/ex 2-b.jff", "a"), ("bo/q1.txt", "a")]), ["1", "2b"]);
    assert_eq!(names(&[("ann/q7.txt", &hand_in("Ann", RIGHT, "b*"))]), ["2", "1"]);
}

#[test]
fn a_table_of_states_is_no_worksheet_of_moodles() {
    let worksheet = "Identifier,Full name,Email address,Status,Grade,Maximum Grade,Grade can be changed,\
        Last modified (submission),Last modified (grade),Feedback comments\nParticipant 7,Ann,,,,5.00,Yes,-,-,\n";
    assert!(Gradebook::is_a_moodle_worksheet(worksheet));
    for table in ["state,a,b,c,d\nq0,q1,q1,q0,q1\nq1,q0,q0,q0,q1", "state,a\n\"q0,q1", ""] {
        assert!(!Gradebook::is_a_moodle_worksheet(table));
    }
}

#[test]
fn a_teachers_comment_in_moodle_outlives_each_marking() {
    let worksheet =
        "Identifier,Full name,Grade,Maximum Grade,Feedback comments\nParticipant 7,Ann,,5.00,Good talk\n";
    let fill_in = |worksheet: &str, answer: &str| {
        marked(&[("Ann_7_assignsubmission_file/q1.txt", answer)], "").fill_in_moodle(worksheet).unwrap().0
    };
    let first = fill_in(worksheet, "b");
    assert!(first.contains("Good talk<br>Question 1 ("), "{first}");
    assert_eq!(fill_in(&first, "aa*b"), fill_in(worksheet, "aa*b"));
}
