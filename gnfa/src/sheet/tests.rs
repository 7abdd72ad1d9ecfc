use std::collections::BTreeSet;

use proptest::prelude::*;

use super::*;
use crate::dfa::grade::{Gradebook, Hints, Inbox};
use crate::nfa::{Alphabet, Description, Nfa, NfaBuilder, StateId};

const LOOP: &str = "start: p\naccept: q\np -> p: a\np -> q: b\nq -> p: a";

fn no_files(path: &str) -> Result<Vec<u8>, Error> {
    Err(Error::unreadable(format!("there is no {path}")))
}

fn one_question(keys: &str) -> Assignment {
    format!("[[question]]\nname = '1'\npoints = 10\n{keys}").parse().unwrap()
}

fn sheet(keys: &str) -> Result<Sheet, Error> {
    Sheet::new(one_question(keys), Reader::new(), no_files, Limits::default())
}

fn marked(keys: &str, answer: &str) -> Gradebook {
    let (mut inbox, answer) = (Inbox::default(), answer.to_owned());
    inbox.add_file("class", "ann/q1.txt", move || Ok(answer.clone().into()));
    marker(one_question(keys), Reader::new(), no_files, Limits::default())
        .unwrap()
        .for_pages(true)
        .mark(&inbox)
}

fn score(keys: &str, answer: &str) -> f64 {
    marked(keys, answer).students()[0].answers[0].grade.score
}

fn working_on(kind: Kind, automaton: &str) -> String {
    let key = if kind == Kind::Subsets { "subsets-of" } else { "elimination-of" };
    format!("{key} = {{ text = '''\n{automaton}\n''' }}")
}

/// Fills in each blank in turn, with what `answer` makes of it.
fn filled_in(kind: Kind, automaton: &str, mut answer: impl FnMut(&Blank) -> String) -> Worksheet {
    let description: Description = Reader::new().read(automaton.as_bytes()).unwrap().description;
    let mut answers = Answers::new();
    loop {
        let worksheet =
            Worksheet::new(kind, &description, &description.alphabet(), &answers, Limits::default()).unwrap();
        let Some(blank) = worksheet.blanks().iter().find(|blank| !blank.is_filled) else { return worksheet };
        assert!(
            answers.insert(blank.key.clone(), answer(blank)).is_none(),
            "{blank:?} is not read, in {answers:?}"
        );
    }
}

fn numbers_in(text: &str) -> Vec<usize> {
    text.split(|c: char| !c.is_ascii_digit()).filter_map(|number| number.parse().ok()).collect()
}

/// Names that a set's braces, or a line of `fa`, could be confused by.
const NAMES: [[&str; 4]; 3] =
    [["p", "q", "r", "s"], ["start", "accept", "1", "12"], ["a b", "x,y", "{z}", "q'"]];

/// Arcs on `a`, `b` and ε among four states, of which the first is the start.
fn nfas() -> impl Strategy<Value = Nfa> {
    let arcs = prop::collection::vec((0..4usize, 0..3usize, 0..4usize), 1..9);
    (prop::sample::select(&NAMES[..]), arcs, prop::collection::vec(0..4usize, 0..3)).prop_map(
        |(names, arcs, accepting)| {
            let alphabet: Alphabet = "ab".parse().unwrap();
            let symbols = Vec::from_iter(alphabet.iter().map(|(symbol, _)| symbol));
            let mut builder = NfaBuilder::new(alphabet);
            let states = names.map(|name| builder.add_named_state(name));
            builder.add_start(states[0]);
            for state in accepting {
                builder.add_accepting(states[state]);
            }
            for (from, symbol, to) in arcs {
                match symbols.get(symbol) {
                    Some(&symbol) => builder.add_transition(states[from], symbol, states[to]),
                    None => builder.add_epsilon(states[from], states[to]),
                };
            }
            builder.build()
        },
    )
}

fn read_back(text: &str) -> Nfa {
    let description = Reader::new().read(text.as_bytes()).unwrap().description;
    crate::dfa::compile(&description, &description.alphabet(), Limits::default()).unwrap()
}

/// The right answer to a blank of the subset construction, by the definition.
fn right_set(nfa: &Nfa, key: &str) -> String {
    let (states, numbers) = (Vec::from_iter(nfa.states()), numbers_in(key));
    let symbols = Vec::from_iter(nfa.alphabet().iter().map(|(symbol, _)| symbol));
    let members = |numbers: &[usize]| Vec::from_iter(numbers.iter().map(|&number| states[number]));
    let mut set: BTreeSet<StateId> = match numbers.split_last() {
        None => nfa.starts().iter().copied().collect(),
        Some(_) if key.ends_with("accepts") => {
            return if members(&numbers).iter().any(|&state| nfa.is_accepting(state)) { "yes" } else { "no" }
                .to_owned();
        }
        Some((&on, from)) => {
            let arcs = members(from).into_iter().flat_map(|state| nfa.transitions(state).to_vec());
            arcs.filter(|arc| arc.symbol() == Some(symbols[on])).map(|arc| arc.target()).collect()
        }
    };
    for _ in &states {
        let arcs = set.clone().into_iter().flat_map(|state| nfa.transitions(state).to_vec());
        set.extend(arcs.filter(|arc| arc.symbol().is_none()).map(|arc| arc.target()));
    }
    format!(
        "{{{}}}",
        Vec::from_iter(set.iter().map(|&state| format!("\"{}\"", nfa.state_name(state)))).join(",")
    )
}

/// The right label for a blank of the elimination: the paths between its two states through those that are gone.
fn right_label(gnfa: &crate::Gnfa, key: &str) -> String {
    let (labeled, numbers) = (gnfa.to_labeled().unwrap(), numbers_in(key));
    let (gone, ends) = numbers.split_at(numbers.len() - 2);
    fn paths(
        arcs: &[(StateId, crate::syntax::Regex, StateId)],
        from: usize,
        to: usize,
        through: &[usize],
    ) -> Option<String> {
        let Some((&last, rest)) = through.split_last() else {
            return arcs
                .iter()
                .find(|arc| (arc.0.index(), arc.2.index()) == (from, to))
                .map(|arc| format!("({})", arc.1));
        };
        let round = paths(arcs, last, last, rest).map(|label| label + "*").unwrap_or_default();
        let detour = paths(arcs, from, last, rest)
            .zip(paths(arcs, last, to, rest))
            .map(|(into, out)| into + &round + &out);
        let ways = Vec::from_iter([paths(arcs, from, to, rest), detour].into_iter().flatten());
        (!ways.is_empty()).then(|| format!("({})", ways.join("|")))
    }
    paths(labeled.labeled_transitions(), ends[0], ends[1], gone).unwrap_or("∅".to_owned())
}

fn seeded() -> ProptestConfig {
    ProptestConfig {
        cases: 150,
        rng_seed: prop::test_runner::RngSeed::Fixed(29),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_table_of_sets_gets_full_marks_exactly_if_every_blank_is_right(nfa in nfas(), slip in 0..24usize) {
        let text = nfa.to_string();
        let (nfa, mut count) = (read_back(&text), 0);
        let worksheet = filled_in(Kind::Subsets, &text, |blank| {
            count += 1;
            let right = right_set(&nfa, &blank.key);
            match &*right {
                _ if count != slip => right,
                "yes" => "no".to_owned(),
                "no" => "yes".to_owned(),
                "{}" => right_set(&nfa, "start"),
                _ => "{}".to_owned(),
            }
        });
        let is_right = slip == 0 || slip > count;
        prop_assert_eq!(score(&working_on(Kind::Subsets, &text), &worksheet.to_text()) == 1.0, is_right, "{}", worksheet.to_text());
        prop_assert_eq!(worksheet.mistakes().unwrap().is_empty(), is_right);
    }

    #[test]
    fn a_right_elimination_gets_full_marks_in_any_order(nfa in nfas(), mut order in any::<usize>()) {
        let text = nfa.to_string();
        let description = Reader::new().read(text.as_bytes()).unwrap().description;
        let gnfa = crate::Gnfa::new(&description, &description.alphabet(), Limits::default()).unwrap();
        let worksheet = filled_in(Kind::Elimination, &text, |blank| {
            if blank.choices.is_empty() {
                return right_label(&gnfa, &blank.key);
            }
            order /= 5;
            blank.choices[order % blank.choices.len()].0.clone()
        });
        prop_assert_eq!(worksheet.mistakes().unwrap(), Vec::<String>::new(), "{}", worksheet.to_text());
        prop_assert_eq!(score(&working_on(Kind::Elimination, &text), &worksheet.to_text()), 1.0);
    }
}

/// The elimination of p and then q from `LOOP`, with these labels for its three arcs.
fn eliminated(labels: [&str; 3]) -> String {
    let mut labels = labels.into_iter();
    let answer = |blank: &Blank| {
        blank.choices.first().map_or_else(|| labels.next().unwrap().to_owned(), |choice| choice.0.clone())
    };
    filled_in(Kind::Elimination, LOOP, answer).to_text()
}

#[test]
fn an_elimination_scores_the_share_of_right_arcs_and_a_slip_costs_once() {
    let keys = working_on(Kind::Elimination, LOOP);
    let whole = eliminated(["a*b", "aa*b", "a*b(aa*b)*"]);
    assert_eq!(score(&keys, &whole), 1.0);
    assert_eq!(score(&keys, &eliminated(["a*b", "ab", "a*b(ab)*"])), 0.6666);
    assert_eq!(score(&keys, &eliminated(["b", "ab", "a"])), 0.0);
    assert_eq!(score(&keys, whole.rsplit_once("---").unwrap().0), 0.6666);
    assert_eq!(score(&keys, LOOP), 0.0);
}

#[test]
fn a_question_that_nobody_could_solve_is_refused() {
    let refusal =
        |keys: &str| sheet(&format!("solution = '(0|1)*01'\n{keys}")).err().map(|error| error.to_string());
    assert!(refusal("require = 'dfa'\nstates-at-most = 2").unwrap().contains("its DFA needs 3"));
    assert!(
        refusal("require = 'nfa'\nstates-at-most = 2")
            .unwrap()
            .contains("no automaton with at most 2 states")
    );
    assert!(refusal("require = ['regex', 'dfa']").unwrap().contains("both a regex and an automaton"));
    assert_eq!(refusal("require = 'dfa'\nstates-at-most = 3"), None);
    assert!(sheet("solution = '(0|1)*1(0|1)(0|1)'\nrequire = 'nfa'\nstates-at-most = 4").is_ok());
    assert!(sheet("solution = 'ab'\nrequire = 'dfa'\nstates-at-most = 3").is_ok());
    assert!(sheet("solution = 'ab'\nrequire = 'complete'\nstates-at-most = 3").is_err());
    assert!(sheet("subsets-of = '(0|1)*1(0|1){7}'").is_err());
    assert!(sheet("elimination-of = 'a*b'").is_err());
}

#[test]
fn only_the_worked_key_shows_a_solution() {
    let keys = "statement = 'Ends in <b>.'\nsolution = '(x|y)*yxy'";
    let sheet = sheet(keys).unwrap();
    let (mut handout, mut key) = (sheet.blank_paper(), sheet.blank_paper());
    sheet.write_handout(&mut handout);
    sheet.write_key(&mut key).unwrap();
    assert!(key.to_text().contains("*yxy"));
    let feedback = marked(keys, "x").feedback_pages().remove(0).1;
    for paper in [handout.to_html(), handout.to_json(), handout.to_latex(), feedback.clone()] {
        assert!(paper.contains("Ends in") && !paper.contains("*yxy") && !paper.contains("*}yxy"), "{paper}");
    }
    assert!(feedback.contains("Ends in &lt;b&gt;."));
}

#[test]
fn the_right_label_of_an_arc_is_told_only_with_the_repair() {
    let gradebook = marked(&working_on(Kind::Elimination, LOOP), &eliminated(["a*b", "ab", "a*b(ab)*"]));
    let page = |hints| gradebook.clone().hints(hints).feedback_pages().remove(0).1;
    assert!(page(Hints::Repair).contains("aa*b"));
    assert!(!page(Hints::Place).contains("aa*b"));
}

#[test]
fn a_label_that_no_arc_could_hold_or_that_has_a_plus_gets_a_note() {
    let description = Reader::new().read(LOOP.as_bytes()).unwrap().description;
    let with = |answers: &Answers| {
        Worksheet::new(Kind::Elimination, &description, &description.alphabet(), answers, Limits::default())
            .unwrap()
    };
    let first = with(&Answers::new()).blanks()[0].clone();
    let mut answers = Answers::from([(first.key, first.choices[0].0.clone())]);
    let key = with(&answers).blanks()[1].key.clone();
    for label in ["R1", "(a", "a∩b", "{w | w ends with b}"] {
        answers.insert(key.clone(), label.to_owned());
        let blank = with(&answers).blanks()[1].clone();
        assert!(!blank.is_filled && blank.note.is_some(), "{label}");
    }
    answers.insert(key, "a+b".to_owned());
    let blank = with(&answers).blanks()[1].clone();
    assert!(blank.is_filled && blank.note.unwrap().to_string().starts_with("this is read as a∪b"));
}

#[test]
fn a_wrong_start_and_a_row_copied_from_the_nfa_earn_nothing() {
    let nfa = "start: p\naccept: r\np -> p: a, b\np -> q: a\nq -> r: b";
    assert_eq!(score(&working_on(Kind::Subsets, nfa), "start: {r}\naccept: {r}\n{r} -> ∅: a, b"), 0.0);
}
