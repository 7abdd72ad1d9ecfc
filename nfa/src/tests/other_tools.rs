//! What automata-lib, Automatarium, FSM Designer and Mermaid's users write.

use crate::Error;
use crate::format::{Format, Operand, Reader};
use crate::testing::*;

const PYTHON: &str = "NFA(states={'p', 'r'}, input_symbols={'x', 'y'}, \
    transitions={'p': {'x': {'p'}, 'y': {'r'}}, 'r': {}}, initial_state='p', final_states={'r'})";

fn refusal(text: &str) -> String {
    Reader::new().read(text.as_bytes()).expect_err(text).to_string()
}

#[test]
fn python_literals_are_read_however_they_are_spelled() {
    let spellings = [
        PYTHON.to_owned(),
        PYTHON.replace('\'', "\""),
        PYTHON.replace('\'', "'''"),
        PYTHON.replace(", ", ",  # it's DFA(\n    ").replace("})", "},\n)"),
        PYTHON.replace("{'p'}", "frozenset(['p'])").replace("{'r'}", "('r',)"),
        PYTHON.replace("{'x', 'y'}", "set('xy')").replace("{}", "frozendict.frozendict({})"),
        PYTHON.replace("'x'", r"u'\x78'").replace("'y'", r"'\171' ''").replace("'p'", r"r'\''"),
        PYTHON.replace("'p'", "1").replace("'r'", "'1'"),
        PYTHON.replace("'p'", "(0, -1)").replace("'r'", "frozenset()"),
        PYTHON.replacen("'p'", "frozenset({1, 2})", 1).replace("'p'", "frozenset({2, 1})"),
        PYTHON.replace("'r': {}", "'r': {'': {'r'}, 'x': set()}"),
        PYTHON
            .replace("NFA(", "DFA(allow_partial=True, ")
            .replace(": {'p'}", ": 'p'")
            .replace(": {'r'}", ": 'r'"),
        format!(
            "\"\"\"Not DFA(states=1).\"\"\"\nimport automata.fa.nfa\nm: NFA = automata.fa.nfa.{PYTHON}\nprint(m)"
        ),
        format!("def build():\n    return {PYTHON}\n"),
    ];
    for text in spellings {
        assert_equivalent(&read(&text), &nfa("x*y"), &text);
    }
    assert!(accepts_both_as_letters(&PYTHON.replace("'x'", "'ε'").replace("'y'", "','")));
}

fn accepts_both_as_letters(text: &str) -> bool {
    let automaton = read(text);
    automaton.accepts("εε,") && !automaton.accepts("ε")
}

#[test]
fn python_that_is_not_one_plain_literal_is_refused_with_its_line() {
    let run = "would have to be run";
    let cases = [
        (PYTHON.replace("{'p', 'r'}", "names"), run),
        (PYTHON.replace("{'p', 'r'}", "{'p' for _ in 'a'}"), run),
        (PYTHON.replace("{'p', 'r'}", "set(range(2))"), run),
        (PYTHON.replace("={'r'}", "={'r'} | {'p'}"), run),
        (PYTHON.replace("='p'", "=f'{p}'"), run),
        (format!("m = ~{PYTHON}"), run),
        (format!("m |= {PYTHON}"), run),
        (format!("m = {PYTHON}.reverse()"), run),
        (format!("m = reverse({PYTHON})"), run),
        ("m = NFA.from_regex('a*')".to_owned(), run),
        ("m = DFA(q, sigma, delta, start, f)".to_owned(), run),
        (PYTHON.replace("NFA", "NPDA"), "`NPDA` is a pushdown automaton"),
        (PYTHON.replace("NFA", "DTM"), "`DTM` is a Turing machine"),
        (PYTHON.replace("'y': {", "'x': {"), "twice"),
        (PYTHON.replace("='p'", "='s'"), "not in `states`"),
        (PYTHON.replace("'y': {", "'z': {"), "not in `input_symbols`"),
        (PYTHON.replace(", final_states={'r'}", ""), "no argument `final_states`"),
        (PYTHON.replace("})", "}"), "never closed"),
        (PYTHON.replace("='p'", &format!("={}", nested("(", "1", ")", 100_000))), "nested"),
    ];
    for (code, cause) in cases {
        let message = refusal(&format!("import automata\n{code}"));
        assert!(message.starts_with("line 2") && message.contains(cause), "{message}");
    }
}

#[test]
fn python_that_is_cut_short_is_an_error() {
    for end in 1..PYTHON.len() {
        assert!(Reader::new().format(Format::Python).read(&PYTHON.as_bytes()[..end]).is_err(), "{end}");
    }
}

#[test]
fn one_of_several_automata_in_python_can_be_picked() {
    let text = format!("a = {PYTHON}\nb = {}", PYTHON.replace("'y'", "'z'"));
    for reader in [Reader::new(), Reader::new().pick(3)] {
        assert!(matches!(reader.read(text.as_bytes()), Err(Error::Several(list)) if list.len() == 2));
    }
    let second = Reader::new().pick(2).read(text.as_bytes()).unwrap();
    assert_equivalent(&nfa_of(&second.description), &nfa("x*z"), "the second");
    let changed = Reader::new().read(format!("a = {PYTHON}\na = a.reverse()").as_bytes()).unwrap();
    assert!(changed.warnings[0].contains("not run"));
}

#[test]
fn what_only_looks_like_python_keeps_its_meaning() {
    assert_eq!(Operand::of("a.py", |_| false), Operand::Regex("a.py"));
    assert_eq!(Operand::of("a.py", |_| true), Operand::File("a.py"));
    assert_equivalent(&read("DFA(a|b)"), &nfa("DFAa|DFAb"), "a regex");
    let json = br#"{"transitions": {"p": {"a": "p"}}, "start": "p", "accept": ["p"]}"#;
    assert_eq!(Reader::new().read_file("a.py", json).unwrap().format, Format::Json);
}

fn automatarium(read: &str) -> String {
    let states = serde_json::json!([{"id": 0, "isFinal": false}, {"id": 1, "isFinal": true}]);
    let arcs = serde_json::json!([{"from": 0, "to": 1, "read": read}]);
    serde_json::json!({"projectType": "FSA", "initialState": 0, "states": states, "transitions": arcs})
        .to_string()
}

#[test]
fn an_arc_of_automatarium_reads_what_it_does_in_that_editor() {
    let cases = [
        ("!a", "9bzA!&("),
        ("!(", "9abzA!&"),
        ("!(a&b)", "9zA!&("),
        ("![a-b]", "9zA!&("),
        ("![9-A]", "!&("),
        ("!", "!"),
        ("a!", "a!"),
        ("[b-A]", "bzA"),
        ("&[0-a]", "9a&"),
    ];
    for (label, expected) in cases {
        let document = Reader::new().read(automatarium(label).as_bytes()).unwrap();
        let automaton = nfa_of(&document.description);
        let taken = String::from_iter("9abzA!&(".chars().filter(|c| automaton.accepts(&c.to_string())));
        assert_eq!(taken, expected, "{label}");
        assert!(!automaton.accepts("") && !automaton.accepts("zz"));
        assert_eq!(
            document.warnings.len(),
            usize::from(label.len() > 1 && label.starts_with('!')),
            "{label}"
        );
    }
    for doubtful in ["[z-a]", "![a-cx-z]", "!(a&", "a!b"] {
        assert!(refusal(&automatarium(doubtful)).contains(doubtful));
    }
}

#[test]
fn the_tail_of_an_entry_arrow_is_no_state_even_if_it_is_styled_as_the_start() {
    let arcs = "p --> |x| p\np --> |y| r(((r)))";
    for entry in
        ["go(((Start))):::startMark --> p", "i[ ]:::initial --> p", "begin((Start)) --> p\nclass begin start"]
    {
        let automaton = read(format!("flowchart LR\n{entry}\n{arcs}"));
        assert_equivalent(&automaton, &nfa("x*y"), entry);
        assert_eq!(automaton.state_count(), 2);
    }
    assert_equivalent(
        &read(format!("flowchart LR\ns((Start)):::start -->|z| p\n{arcs}")),
        &nfa("zx*y"),
        "a state",
    );
    assert!(refusal(&format!("flowchart LR\ns(((s))):::start --> p\n{arcs}")).contains("leave s blank"));
    assert_equivalent(
        &read(format!("flowchart LR\ns((( ))):::start --> p\n{arcs}")),
        &nfa("x*y"),
        "as advised",
    );
}

#[test]
fn a_picture_of_bare_circles_names_fsm_designer() {
    let picture = "\\begin{tikzpicture}[scale=0.2]\n\\tikzstyle{every node}+=[inner sep=0pt]\n\
        \\draw [black] (9,-9) circle (3);\n\\draw (9,-9) node {$s$};\n\\end{tikzpicture}";
    for text in [picture.to_owned(), format!("\\begin{{document}}\n{picture}\n\\end{{document}}")] {
        assert!(refusal(&text).contains("FSM Designer"), "{}", refusal(&text));
    }
}
