//! Text → sketch → edit → text → JFLAP file.

use std::collections::BTreeSet;

use proptest::prelude::*;

use crate::format::sketch::Canvas;
use crate::format::{Format, Reader, Sketch, SketchArc, Writer};
use crate::testing::*;
use crate::{Limits, Nfa};

fn open_with(text: &str, reader: &Reader) -> Canvas {
    Canvas::open(text, reader, None, Limits::default(), || panic!("taken for a regex:\n{text}"))
        .unwrap_or_else(|error| panic!("{error} in\n{text}"))
}

fn open(text: &str) -> Canvas {
    open_with(text, &Reader::new())
}

fn sketch(text: &str) -> Sketch {
    open(text).sketch(|_| None).unwrap()
}

/// The text after an edit that changes nothing.
fn rewritten(text: &str) -> String {
    open(text).edited(&sketch(text))
}

fn saved(text: &str) -> String {
    let (format, file, notes) = open(text).save(|_| None).unwrap();
    assert_eq!(format, Format::Jff, "{notes:?} for\n{text}");
    file
}

fn converted(text: &str) -> String {
    Writer::new(Format::Jff).to_text(&Reader::new().read(text.as_bytes()).unwrap().description).unwrap()
}

fn names(sketch: &Sketch) -> Vec<&str> {
    sketch.states.iter().map(|state| state.name.as_str()).collect()
}

type FileArc = (usize, String, usize);

/// A JFLAP file whose first state is the start, and whose last accepts.
fn jflap_file(state_count: usize, arcs: &[FileArc], more: &str) -> String {
    let mut body = String::new();
    for id in 0..state_count {
        let initial = if id == 0 { "<initial/>" } else { "" };
        let accepting = if id + 1 == state_count { "<final/>" } else { "" };
        body += &format!("<state id=\"{id}\"><x>{}</x><y>50</y>{initial}{accepting}</state>\n", 100 * id);
    }
    for (from, label, to) in arcs {
        body += &format!(
            "<transition><from>{from}</from><to>{to}</to><read>{}</read></transition>\n",
            xml(label)
        );
    }
    format!("<structure><type>fa</type><automaton>\n{body}{more}</automaton></structure>")
}

fn xml(text: &str) -> String {
    text.chars().map(|c| format!("&#{};", u32::from(c))).collect()
}

fn between<'a>(text: &'a str, tag: &str) -> &'a str {
    let after = text.split_once(&format!("<{tag}>")).map_or("", |(_, after)| after);
    after.split_once(&format!("</{tag}>")).map_or("", |(inside, _)| inside)
}

/// The arcs of a file with one on each line, found without the library's reader.
fn arcs_in(file: &str) -> BTreeSet<FileArc> {
    let arc = |line: &str| {
        let label = html_escape::decode_html_entities(between(line, "read")).into_owned();
        (between(line, "from").parse().unwrap(), label, between(line, "to").parse().unwrap())
    };
    file.lines().filter(|line| line.contains("<transition>")).map(arc).collect()
}

/// Runs a word from state 0 as JFLAP does. Stepping with closure, it follows no λ-move after a range.
fn jflap_accepts(arcs: &BTreeSet<FileArc>, accepting: usize, word: &str, steps_by_state: bool) -> bool {
    let (mut waiting, mut seen) = (vec![(0, word, true)], BTreeSet::new());
    while let Some(configuration @ (state, rest, follows_lambda)) = waiting.pop() {
        if state == accepting && rest.is_empty() {
            return true;
        } else if !seen.insert(configuration) {
            continue;
        }
        for (_, label, to) in arcs.iter().filter(|arc| arc.0 == state) {
            if let ['[', low, _, high, ..] = Vec::from_iter(label.chars())[..] {
                waiting.extend(
                    rest.strip_prefix(|c| (low..=high).contains(&c)).map(|rest| (*to, rest, steps_by_state)),
                );
            } else if follows_lambda || !label.is_empty() {
                waiting.extend(rest.strip_prefix(label.as_str()).map(|rest| (*to, rest, true)));
            }
        }
    }
    false
}

const JFLAP_LABELS: &[&str] = &[
    "",
    "a",
    "b",
    "ab",
    "0,1",
    "0, 1",
    ",",
    "a,",
    " ",
    "a ",
    " a",
    "a #bc",
    "#",
    "##",
    "# ab",
    "λ",
    "aε",
    "eps",
    "a-c",
    "[a-c]",
    "[0-9]",
    "[ -~]",
    "a+b",
    "a*",
    "(a",
    "()",
    "$a$",
    "**a**",
    "'a'",
    "\"a\"",
    "\"",
    "{a}",
    "{",
    "a..c",
    "a or b",
    "a/b",
    "a;b",
    "a:b",
    "->",
    "a -> b",
    "\\",
    "\\n",
    "\\alpha",
    "&amp;",
    "<b>",
    "q_0",
    "x₁",
    "Σ",
    "∅",
    "¬a",
    "δ(q,a)=p",
    "]",
    "😀b",
    "else",
    "a\tb",
    "a\u{A0}b",
    "```",
    "<!--",
    "a <!-- b",
    "\\begin{x}",
    "…",
];

#[test]
fn a_jflap_file_comes_back_with_its_labels() {
    let mut dice = Dice::new(1);
    for round in 0..600 {
        let state_count = 1 + dice.below(3);
        // Each label is also tried alone, where no other lends its symbols to the alphabet.
        let labels = match JFLAP_LABELS.get(round) {
            Some(&label) => vec![label],
            None => (0..=dice.below(5)).map(|_| dice.pick(JFLAP_LABELS)).collect(),
        };
        let arcs = Vec::from_iter(
            labels.iter().map(|&label| (dice.below(state_count), label.to_owned(), dice.below(state_count))),
        );
        let file = jflap_file(state_count, &arcs, "");
        let text = rewritten(&file);
        assert_equivalent(&read(&text), &read(&file), &text);
        assert_eq!(sketch(&text).arcs, sketch(&file).arcs, "{text}");
        for again in [converted(&file), saved(&file), saved(&text)] {
            assert_equivalent(&read(&again), &read(&file), &again);
            assert_eq!(names(&sketch(&again)), names(&sketch(&file)));
            // A range takes in the letters beside it, and gives way to a λ-move.
            if !labels.iter().any(|label| label.starts_with('[')) || labels.len() == 1 {
                assert_eq!(arcs_in(&again), BTreeSet::from_iter(arcs.clone()), "{text}");
            }
        }
    }
}

#[test]
fn no_file_depends_on_a_lambda_move_after_a_range() {
    let (mut dice, mut warned) = (Dice::new(2), 0);
    for _ in 0..300 {
        let labels = ["", "", "a", "Z", "ab", "[a-b]", "[Z-a]", "[[-[]"];
        let arcs =
            Vec::from_iter((0..6).map(|_| (dice.below(4), dice.pick(&labels).to_owned(), dice.below(4))));
        let file = jflap_file(4, &arcs, "");
        let has_a_warning = !Reader::new().read(file.as_bytes()).unwrap().warnings.is_empty();
        warned += usize::from(has_a_warning);
        let written = [converted(&file), saved(&file)];
        assert!(
            written.iter().all(|again| Reader::new().read(again.as_bytes()).unwrap().warnings.is_empty())
        );
        let (before, after) = (arcs_in(&file), written.map(|again| arcs_in(&again)));
        for length in (0..4).cycle().take(40) {
            let word = dice.word("abZ[", length);
            let meant = jflap_accepts(&before, 3, &word, true);
            assert!(has_a_warning || jflap_accepts(&before, 3, &word, false) == meant, "{word}: {arcs:?}");
            assert!(
                after.iter().all(|arcs| jflap_accepts(arcs, 3, &word, false) == meant),
                "{word}: {arcs:?}"
            );
        }
    }
    assert!((50..250).contains(&warned), "{warned}");
}

#[test]
fn ranges_and_rows_of_letters_each_stay_as_they_are() {
    let mut arcs = vec![(0, "[a-z]".to_owned(), 1), (1, "[0-1]".to_owned(), 1), (1, "e".to_owned(), 0)];
    arcs.extend(('0'..='9').map(|digit| (0, digit.to_string(), 0)));
    let file = jflap_file(2, &arcs, "");
    for again in [converted(&file), saved(&file), saved(&rewritten(&file))] {
        assert_eq!(arcs_in(&again), arcs_in(&file));
    }
}

#[test]
fn notes_and_state_labels_come_back_and_change_no_reading() {
    let odd = [
        "two\nlines",
        "\\begin{tikzpicture}",
        "a <!-- b",
        "```",
        "\"q\" -> r: a",
        " δ(q,a)=p ",
        "|--|--|",
        "a\u{A0}b",
    ];
    let mut notes = String::new();
    for (y, text) in odd.iter().cycle().take(250).enumerate() {
        notes += &format!("<note><text>{}</text><x>7.5</x><y>{y}</y></note>", xml(text));
    }
    let file = jflap_file(2, &[(0, "ab".to_owned(), 1)], &notes)
        .replace("<final/>", "<label>1,2 \"x\"</label><final/>");
    assert_eq!(Vec::from_iter(sketch(&file).notes.iter().take(odd.len()).map(|note| &*note.text)), odd);
    let mut edited = sketch(&file);
    edited.states[1].name = "the end".to_owned();
    edited.arcs[0].to = "the end".to_owned();
    let text = open(&file).edited(&edited);
    assert_equivalent(&read(&text), &nfa("ab"), &text);
    assert_eq!(rewritten(&text), text);
    for again in [converted(&file), saved(&file), saved(&text)] {
        assert_eq!(sketch(&again).notes, sketch(&file).notes);
        assert!(again.contains("<label>1,2 &#34;x&#34;</label><final/>"), "{again}");
    }
}

#[test]
fn a_picture_with_negative_places_moves_as_a_whole() {
    let file =
        jflap_file(2, &[], "<note><text>x</text><x>5</x><y>-20</y></note>").replace("<x>0<", "<x>-70<");
    for again in [converted(&file), saved(&file)].map(|again| sketch(&again)) {
        let places = [again.states[0].position, again.states[1].position, again.notes[0].position];
        assert_eq!(places, [(30.0, 100.0), (200.0, 100.0), (105.0, 30.0)]);
    }
}

#[test]
fn no_start_is_invented() {
    let text = "start:\naccept: q\np -> q: a";
    for file in [converted(text), saved(text)] {
        assert!(!file.contains("<initial/>") && file.matches("<state ").count() == 2, "{file}");
    }
    assert_eq!(Writer::new(Format::Jff).warnings(&text.parse().unwrap()).len(), 1);
}

#[test]
fn comments_stay_with_their_lines() {
    let text = "# Homework\nalphabet: a b\nstart: p # begin here\naccept: q\n# the loop\n\
                p -> p: a  # stay put\n# the way out\np -> q: b  # leave now\nq -> q: a # soon gone\n# the end\n";
    let mut edited = sketch(text);
    edited.arcs.pop();
    edited.arcs[1].label = r"\,".to_owned();
    let expected = "# Homework\nalphabet: \\, a\nstates: p q\nstart: p  # begin here\naccept: q\n# the loop\n\
                    p -> p: a  # stay put\n# the way out\n# leave now\np -> q: \\,\n# the end\n";
    assert_eq!(open(text).edited(&edited), expected);
}

#[test]
fn a_long_heading_keeps_look_alike_names_apart() {
    let text = format!("states: q0 q_0\n{}start: q0\naccept: q_0\nq0 -> q_0: a", "# words\n".repeat(30));
    for text in
        [text.clone(), format!("{}{text}", "# words\n".repeat(19)).replace("start:", "alphabet: a\nstart:")]
    {
        assert_eq!(names(&sketch(&rewritten(&text))), ["q0", "q_0"]);
        assert_eq!(rewritten(&text).matches("# words").count(), text.matches("# words").count());
    }
}

#[test]
fn a_label_keeps_the_meaning_that_the_alphabet_gave_it() {
    for lines in [
        "alphabet: coin push\np -> q: coin\nq -> p: push",
        "alphabet: a b\np -> q: Σ\nq -> p: a, b",
        "alphabet: a b c\np -> q: [^a]\nq -> q: [b-z]",
        "alphabet: a '\np -> q: 'a'\nq -> q: '",
        "p -> q: {a, b}\np -> q: c\nq -> q: ,\nq -> q: a",
        "p -> q, r: a or b\nr -> q: (ab)*",
        "p -> r: a\nr -> \"p r\": b\n\"p r\" -> q: c\naccept: p, r",
    ] {
        let text = format!("start: p\naccept: q\n{lines}");
        let (before, after) = (read(&text), read(rewritten(&text)));
        assert_equivalent(&after, &before, rewritten(&text));
        assert_eq!(after.alphabet().spelled_out(), before.alphabet().spelled_out(), "{text}");
    }
}

#[test]
fn a_list_of_states_is_not_taken_for_one_name() {
    let text = "start: p, r\naccept: p, r\np -> r: a\nr -> \"p r\": b";
    for again in [read(text).to_string(), rewritten(text)] {
        assert_equivalent(&read(&again), &nfa("a?"), &again);
    }
}

/// The same automaton with one more arc, on `z`, built without any text.
fn with_an_arc(nfa: &Nfa, from: usize, to: usize) -> Nfa {
    let wider = nfa.with_alphabet(&nfa.alphabet().merge(&"z".parse().unwrap()), Limits::default()).unwrap();
    let mut builder = wider.to_builder();
    let z = wider.alphabet().id_of_char('z').unwrap();
    builder.add_transition(crate::StateId::new(from), z, crate::StateId::new(to));
    builder.build()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn an_edit_and_a_save_keep_awkward_names_and_symbols(
        nfa in prop_oneof![awkward_automata(false), awkward_automata(true)],
        (from, to) in (0..12usize, 0..12usize),
    ) {
        let (from, to) = (from % nfa.state_count(), to % nfa.state_count());
        let text = format!("# first words\n{nfa}# last words\n");
        let mut edited = sketch(&text);
        let [source, target] = [from, to].map(|index| nfa.state_name(crate::StateId::new(index)));
        edited.arcs.push(SketchArc { from: source, to: target, label: "z".to_owned() });
        let (text, expected) = (open(&text).edited(&edited), with_an_arc(&nfa, from, to));
        assert_equivalent(&read(&text), &expected, &text);
        prop_assert_eq!(read(&text).alphabet().spelled_out(), expected.alphabet().spelled_out());
        prop_assert!(text.starts_with("# first words\n") && text.ends_with("# last words\n"));

        let place = |name: &str| Some((name.len() as f64, 7.0));
        let (format, file, _) = open(&text).save(place).unwrap();
        prop_assert_eq!(format, if nfa.alphabet().has_names() { Format::Fa } else { Format::Jff });
        assert_equivalent(&read(&file), &expected, &file);
        let again = sketch(&file);
        prop_assert_eq!(names(&again), names(&edited));
        prop_assert!(format == Format::Fa || again.states.iter().all(|state| Some(state.position) == place(&state.name)));
    }
}
