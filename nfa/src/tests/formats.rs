//! Reading and writing files.

use crate::format::{AttZero, Format, Reader, Writer};
use crate::syntax::strategies::regexes;
use crate::syntax::{Notation, Remedy};
use crate::testing::*;
use crate::{Description, Error, Nfa};
use proptest::prelude::*;

const TWO_WAY: [Format; 12] = [
    Format::Tikz,
    Format::Mermaid,
    Format::Grammar,
    Format::Fa,
    Format::Json,
    Format::Table,
    Format::Tsv,
    Format::Csv,
    Format::Jff,
    Format::Mata,
    Format::Att,
    Format::Dot,
];

fn names(nfa: &Nfa) -> Vec<String> {
    let mut names: Vec<String> = nfa.states().map(|state| nfa.state_name(state)).collect();
    names.sort();
    names
}

/// Reads the text back both by its format and by its content.
fn written_and_read(description: &Description, format: Format) -> [Nfa; 2] {
    let text = Writer::new(format).to_text(description).unwrap_or_else(|error| panic!("{format}: {error}"));
    [Reader::new().format(format), Reader::new()].map(|reader| {
        let nfa = nfa_of(
            &reader.read(text.as_bytes()).unwrap_or_else(|error| panic!("{error} in\n{text}")).description,
        );
        assert_equivalent(&nfa, &nfa_of(description), &text);
        nfa
    })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn awkward_names_and_symbols_survive_every_format(plain in awkward_automata(false), named in awkward_automata(true)) {
        for format in TWO_WAY {
            for nfa in [&plain, &named].into_iter().filter(|nfa| format != Format::Jff || !nfa.alphabet().has_names()) {
                for read in written_and_read(&nfa.clone().into(), format) {
                    prop_assert!([Format::Att, Format::Tikz, Format::Mermaid, Format::Grammar].contains(&format) || names(&read) == names(nfa), "{}: {:?} became {:?}", format, names(nfa), names(&read));
                }
            }
        }
    }

    #[test]
    fn a_sketch_keeps_names_places_symbols_and_the_language(nfa in awkward_automata(true)) {
        let sketch = crate::format::Sketch::of(&nfa.clone().into(), |name| Some((name.len() as f64, 7.0))).unwrap();
        prop_assert!(sketch.states.iter().all(|state| state.position == (state.name.len() as f64, 7.0)));
        let read = read(sketch.to_text());
        assert_equivalent(&read, &nfa, sketch.to_text());
        prop_assert_eq!((names(&read), read.alphabet().spelled_out()), (names(&nfa), nfa.alphabet().spelled_out()));
    }

    #[test]
    fn several_starts_or_none_survive_every_format(nfa in any::<Nfa>()) {
        for format in TWO_WAY {
            // A JFLAP file gets no start that the automaton lacks, and with none it is unfinished.
            if format != Format::Jff || !nfa.starts().is_empty() {
                written_and_read(&nfa.clone().into(), format);
            }
            written_and_read(&nfa.trim().into(), format);
        }
    }


    #[test]
    fn classes_and_regex_labels_survive_the_formats_that_hold_them(regex in awkward_regexes()) {
        let alphabet = crate::Alphabet::of(&regex).merge(&"ab".parse().unwrap());
        let description = Description::Regex(alphabet.spell_any_symbol(&regex));
        for format in [Format::Re, Format::Fa, Format::Table, Format::Csv, Format::Dot, Format::Tikz, Format::Mermaid] {
            written_and_read(&description, format);
        }
    }

    #[test]
    fn a_pattern_survives_a_regex_file(regex in regexes("abc"), edge in prop::sample::select(&["", " ", "a+b", "ε", "a.b", "\""][..])) {
        let pattern = regex.restyle(Notation::Perl);
        written_and_read(&perl(&format!("{edge}{pattern}{edge}")).into(), Format::Re);
    }
}

fn jflap(arcs: &[(u32, &str, u32)]) -> String {
    let arcs: String = arcs
        .iter()
        .map(|(from, read, to)| {
            format!("<transition><from>{from}</from><to>{to}</to><read>{read}</read></transition>")
        })
        .collect();
    let states = r#"<state id="0" name="p"><x>5.5</x><y>7.0</y><initial/></state><state id="3" name="r"><x>90.0</x><y>7.0</y><final/></state>"#;
    format!("<structure><type>fa</type><automaton>{states}{arcs}</automaton></structure>")
}

fn grammar(productions: &[(&str, &str)]) -> String {
    let productions: String = productions
        .iter()
        .map(|(left, right)| format!("<production><left>{left}</left><right>{right}</right></production>"))
        .collect();
    format!("<structure><type>grammar</type>{productions}</structure>")
}

#[test]
fn files_are_read_as_people_write_them() {
    let ends_in_one = [
        "INITIAL: p\nFinal: {r}\np → p: 0, 1  # any\np --> r : 1",
        "alphabet = {0, 1}\nstart state: even p\naccepting states: r\neven p -> even p: Σ\neven p -> x: eps\nx -> r: 1",
        "δ,0,1\n->p,p,\"p,r\"\n*r,,",
        "Ends in 1,,\n\n,0,1\n>p,{p},{p,r}\n,,\n*r,∅,-",
        ";;0;1;λ\n→;p;p;p, r;\n*;r;;;",
        "state\t0\t1\n-> p\tp\t{p, r}\nr*",
        "|   | state | 0 | 1 |\n|---|---|:-:|---|\n| → | p | p | {p,r} |\n| * | r | ∅ | ∅ |",
        "My NFA for words ending in 1\n       0    1\n-> p   p    p, r\n * r   -    -",
        "       0    1     eps\n-> p   p    {p,r}\n * r              x\n   x",
        "δ 0 1\n->0 0 1\n*1 0 1",
        "Table two\n     0  1\n->0  0  1\n *1  0  1",
        "State;0;1;Accepting\n->p;p;r;no\nr;p;r;yes",
        "| State | 0 | 1 |\n|---|---|---|\n| →**p** | p | r |\n| *r | p | r |",
        "+----+---+---+\n|    | 0 | 1 |\n+----+---+---+\n| →A | A | B |\n+----+---+---+\n| *B | A | B |\n+----+---+---+",
        "alphabet: 01\nstart: p\naccept: r\np -> p: 0-1\np -> p, r: 1",
        "# my answer\n(0|1)*1",
        "digraph { s [shape=point]; r [shape=doublecircle]; s -> p; p -> p [label=\"$0,1$\"]; r -> p [label=1, dir=back] }",
        "state,0,1,accept\n->p,p,r,\nr,p,r,*",
        "digraph { node [shape=doublecircle]; r; node [shape=circle]; s [shape=point]; s -> p; p -> p [label=\"0,1\"]; p -> r [label=1] }",
        "/* ends */ strict DiGraph \"x\" {\n\"\" [shape=none] // entry\n\"\" -> p; r [peripheries=2]\nedge [label=\"&epsilon;\"] p -> a -> b\nb -> {p} [label=\"0\\n1\"] b -> r [label=<<b>1</b>>] }",
        "@NFA-explicit\n# ends\n%Alphabet-enum 0 1\n%Initial p\n%Final !p & !x\n%Epsilon e\np 0 p\np 1 \\\n p\np 1 \"r 1\"\nx 1 p",
        "0\t0\t0\t0\n0\t0\t1\t1\n0\t1\t@0@\t@0@\n1\t2\t1\t1\n2",
        "5 5 0\n5 5 1 0.0\n5 6 <eps>\n6 7 1\n7 0",
        r#"{"states": ["p", "r"], "input_symbols": [0, 1], "transitions": {"p": {"0": "p", "1": ["p"], "1": ["r"]}}, "initial_state": "p", "final_states": ["r"]}"#,
        "<structure><type>re</type><expression>(0+1+!)*1</expression></structure>",
        &jflap(&[(0, "[0-1]", 0), (0, "1", 3), (0, "01", 3)]),
        &grammar(&[("A", "0A"), ("A", "1A"), ("A", "1B"), ("B", "")]),
        &grammar(&[("S", "A1"), ("A", "A0"), ("A", "A1"), ("A", "")]),
    ];
    for text in ends_in_one {
        let text = text.replace("%Alphabet-enum 0 1", "%Alphabet-enum 0 1 e");
        let document =
            Reader::new().read(text.as_bytes()).unwrap_or_else(|error| panic!("{error} in\n{text}"));
        assert_equivalent(&nfa_of(&document.description), &nfa("(0|1)*1"), text);
    }
}

#[test]
fn what_is_unclear_is_refused_with_its_line_and_cause() {
    let cases = [
        (
            "alphabet: a\nstart: p\naccept: p\np -> p: b",
            "line 4: the symbol b is not in the declared alphabet",
        ),
        ("start: p\naccept: p\np -> p: (a", "line 3: in the label `(a`, this bracket is never closed"),
        ("start: p\naccept: p\np p a", "line 3: expected an arc"),
        ("accept: p\np -> p: a", "no start state"),
        (",a,b\n->p,p,q1\n*q2,p,p", "line 2: the state q1 has no row; did you mean q2?"),
        (",a\n->p,p\np,p", "line 3: the state p already has a row"),
        (",a\n->p,p,p\nq,p", "line 2: the cell `p` has no symbol above it"),
        ("digraph { s [shape=point]; s -> p;\n p -> q }", "line 2: the edge p -> q has no label"),
        ("digraph { p -> q [label=a] }", "no start state"),
        ("digraph { s [shape=point]; s -> p; p -> q [label=\"a/b\"] }", "output or a weight"),
        ("@NFA-bits\n%Initial q0", "@NFA-bits"),
        ("0\t1\ta\tb\n1", "line 1: this arc reads a and writes b, so the file holds a transducer"),
        ("0\t1\ta\ta\t0.5\n1", "weighted"),
        (
            "{\"states\": [\"p\"],\n\"transitions\": {\"p\": {\"a\": \"q\"}}, \"initial_state\": \"p\", \"final_states\": []}",
            "line 2: the state q is not in `states`",
        ),
        ("<structure><type>pda</type></structure>", "pushdown automaton"),
        ("<structure><type>turing</type></structure>", "Turing machine"),
        ("<structure><type>fa</type><state id=\"0\"/></structure>", "no initial state"),
        ("<structure><type>fa</type>\n<state id=\"0\">", "cut short"),
        (&grammar(&[("S", "aSb")]), "not regular"),
        (&jflap(&[(0, "[", 3)]), "fewer than three characters"),
        (&jflap(&[(0, "a", 2)]), "no state with the id 2"),
        (" \n", "empty"),
    ];
    for (text, message) in cases {
        let error = Reader::new().read(text.as_bytes()).expect_err(text).to_string();
        assert!(error.contains(message), "{error} in\n{text}");
    }
}

#[test]
fn jflap_oddities_are_kept_with_a_warning_unless_lenient() {
    let cases = [
        ("0,1", r"0\,1", "0∪1"),
        ("λ", r"\λ", "ε"),
        ("a ", r"a\ ε", "a"),
        ("[a-cA-C]", "[a-c]", "[a-cA-C]"),
        ("0+1", r"0\+1", "0∪1"),
    ];
    for (label, as_run, as_meant) in cases {
        for (lenient, expected) in [(false, as_run), (true, as_meant)] {
            let document = Reader::new().lenient(lenient).read(jflap(&[(0, label, 3)]).as_bytes()).unwrap();
            assert_equivalent(&nfa_of(&document.description), &nfa(expected), label);
            assert!(
                document.warnings.len() == 1 && document.warnings[0].contains("p → r"),
                "{:?}",
                document.warnings
            );
        }
    }
    let two_starts = jflap(&[(0, "a", 3)]).replace("<final/>", "<final/><initial/>");
    for (lenient, expected) in [(false, "ε"), (true, "ε∪a")] {
        assert_equivalent(
            &nfa_of(&Reader::new().lenient(lenient).read(two_starts.as_bytes()).unwrap().description),
            &nfa(expected),
            lenient,
        );
    }
}

#[test]
fn a_jflap_file_keeps_its_names_and_positions() {
    let text = Writer::new(Format::Jff).to_text(&read(jflap(&[(0, "ab", 3)])).into()).unwrap();
    assert!(
        text.contains(r#"name="p"><x>5.5</x><y>7.0</y><initial/>"#)
            && text.contains(r#"name="r"><x>90.0</x>"#),
        "{text}"
    );
}

#[test]
fn an_accepting_state_on_no_arc_gets_a_suggestion() {
    let document = Reader::new().read(b"start: even\naccept: od\neven -> odd: a").unwrap();
    assert_eq!(document.warnings, ["line 2: no arc mentions the accepting state od; did you mean odd?"]);
}

#[test]
fn a_likely_slip_in_a_typed_file_gets_a_warning() {
    let cases = [
        ("start: q0\naccept: q1\nq0 -> q1: a\nql -> q0: b", "ql and q1 are two states"),
        ("start: q0\naccept: q1\nq0 -> q1: a\nQ1 -> q0: b", "Q1 and q1 are two states"),
        ("      a  b\n->p   q  p\n*q     p", "line 3: this row has a gap, and `p` is read as under a"),
    ];
    for (text, warning) in cases {
        let warnings = Reader::new().read(text.as_bytes()).unwrap().warnings;
        assert!(warnings.len() == 1 && warnings[0].starts_with(warning), "{warnings:?}");
    }
    let error = Reader::new().read(b"    a\n->p none-such").unwrap_err().to_string();
    assert!(error.contains("none-such has no row; add one"), "{error}");
}

#[test]
fn a_displayed_description_reads_back_as_the_same_language() {
    let pattern = Description::Regex(perl("a+b"));
    assert_equivalent(&nfa_of(&pattern.to_string().parse().unwrap()), &nfa_of(&pattern), &pattern);
}

#[test]
fn an_open_zero_in_att_text_gets_a_note_and_a_remedy() {
    for (text, guessed) in [("0 1 0\n1", "ε"), ("0 1 0 0\n1", "0")] {
        let document = Reader::new().read(text.as_bytes()).unwrap();
        assert_equivalent(&nfa_of(&document.description), &nfa(guessed), text);
        assert!(matches!(
            document.notes[0].remedies().next(),
            Some(Remedy::ZeroAsEpsilon | Remedy::ZeroAsLetter)
        ));
        let told = Reader::new().att_zero(AttZero::Epsilon).read(text.as_bytes()).unwrap();
        assert!(told.warnings.is_empty() && nfa_of(&told.description).accepts(""));
    }
}

#[test]
fn no_cell_of_a_csv_file_is_a_formula() {
    let text = Writer::new(Format::Csv)
        .to_text(&read("start: =A1\naccept: @x\n=A1 -> +1: =, -\n+1 -> -2: \\+\n-2 -> @x: @").into())
        .unwrap();
    assert!(
        text.lines()
            .flat_map(|line| line.split(','))
            .all(|cell| !cell.strip_prefix('"').unwrap_or(cell).starts_with(['=', '+', '-', '@'])),
        "{text}"
    );
}

#[test]
fn a_format_that_cannot_hold_a_language_writes_nothing() {
    for (regex, format) in [
        (r#""coin"*"#, Format::Jff),
        ("[^a]", Format::Jff),
        ("[^a]", Format::Json),
        (r"\x01", Format::Jff),
        (r"\n", Format::Att),
    ] {
        let mut written = Vec::new();
        assert!(
            matches!(Writer::new(format).write(&nfa(regex).into(), &mut written), Err(Error::Unwritable(_))),
            "{regex}"
        );
        assert!(written.is_empty());
    }
}
