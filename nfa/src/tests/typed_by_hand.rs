//! What tables, five-tuples and grammars guess at, and what they refuse. Each case is tried under several names.

use crate::format::{Document, Format, Reader, Writer};
use crate::testing::*;

/// What stands for the states `P` and `R` and the letters `X` and `Y` of a case.
const NAMES: [[&str; 4]; 3] = [["p", "r", "x", "y"], ["q0", "q1", "1", "0"], ["even", "odd", "b", "a"]];

fn renamed(text: &str, names: [&str; 4]) -> String {
    let rename = |c: char| "PRXY".find(c).map_or(c.to_string(), |index| names[index].to_owned());
    text.chars().map(rename).collect()
}

fn read_as(format: Format, text: &str) -> Result<Document, String> {
    Reader::new().format(format).read(text.as_bytes()).map_err(|error| error.to_string())
}

/// Each case is a text, its language, and a part of its warning, which is empty if it has none.
fn assert_read(format: Format, cases: &[(&str, &str, &str)]) {
    for (text, language, warning) in cases {
        for names in NAMES {
            let text = renamed(text, names);
            let document = read_as(format, &text).unwrap_or_else(|error| panic!("{error} in\n{text}"));
            assert_equivalent(&nfa_of(&document.description), &nfa(&renamed(language, names)), &text);
            let warnings = document.warnings.join("\n");
            assert!(
                warnings.contains(warning) && warnings.is_empty() == warning.is_empty(),
                "{warnings} in\n{text}"
            );
        }
    }
}

fn assert_refused(format: Format, cases: &[(&str, &str)]) {
    for (text, cause) in cases {
        for names in NAMES {
            let text = renamed(text, names);
            let error = read_as(format, &text).expect_err(&text);
            assert!(error.contains(&renamed(cause, names)), "{error} in\n{text}");
        }
    }
}

#[test]
fn a_table_with_one_slip_is_told_where() {
    assert_refused(
        Format::Table,
        &[
            (",X,Y\n->P,P,R", "line 2: the state R has no row"),
            (",coin,push\n->P,P,R\n*s,s,s\nt,t,t", "line 2: the state R has no row"),
            (",X,Y\n->P,P,R\n*R,R,R\nR,P,P", "line 4: the state R already has a row"),
            (",X,Y\nP,P,R\n*R,R,R", "no start state"),
            ("state X Y\nP P R\nR - -", "no start state"),
            ("from,on,to\nP,X,R\nR,Y,P", "no start state"),
            ("->P,P,R\n*R,R,R", "line 1: a table needs a header"),
        ],
    );
}

#[test]
fn a_mark_that_is_not_known_is_named_wherever_it_stands() {
    for mark in ["+", "#", "!", "✓"] {
        let latex = r"\begin{array}{r@{}l|cc} \multicolumn{2}{c|}{M} & X & Y \\
            \to & P & P & R \\
            § & R & R & R \end{array}";
        let tables = [
            "  X Y\nP P R\nR R R §",
            "state X Y\n->P P R\nR R R §",
            "     X Y\n-> P P R\n§ R R R",
            ",X,Y\n->P,P,R\nR§,R,R",
            ",X,Y\n->P,P,R\n§R,R,R",
            ",,X,Y\n->,P,P,R\n§,R,R,R",
            latex,
        ];
        for table in tables {
            assert_refused(
                Format::Table,
                &[(&table.replace('§', mark), &format!("line 3: the mark `{mark}` is not known"))],
            );
        }
    }
}

#[test]
fn tables_have_their_languages() {
    assert_read(
        Format::Table,
        &[
            (",X,Y\n->P,⊥,R\n*R,⊥,⊥\n⊥,⊥,⊥", "Y", ""),
            (
                r"\begin{array}{l|cc} & X & Y \\ \to P & \multicolumn{2}{c}{R} \\ *R & - & - \end{array}",
                "X|Y",
                "",
            ),
            (",e,X\n->P,R,P\n*R,,", "X*e", "write ε"),
            (",X,E\n->P,P,R\n*R,,", "X*E", "write ε"),
            ("from,on,to\n->P,e,*R\nP,X,P", "X*e", "write ε"),
            (",eps,X\n->P,R,P\n*R,,", "X*", ""),
            (",e,X,ε\n->P,R,P,R\n*R,,,", "X*e|X*", ""),
            ("F = {}\nMy table\n,X\n->P,P\nR,R\n", "∅", "no word is accepted"),
        ],
    );
}

#[test]
fn a_written_table_keeps_the_letter_e() {
    for format in [Format::Table, Format::Csv, Format::Tsv] {
        for regex in ["e", "a*e", "(e|f)E*"] {
            let text = Writer::new(format).to_text(&nfa(regex).into()).unwrap();
            assert_equivalent(&nfa_of(&read_as(format, &text).unwrap().description), &nfa(regex), &text);
        }
    }
}

#[test]
fn what_accepts_nothing_is_refused_if_part_of_it_was_skipped() {
    assert_refused(
        Format::Tuple,
        &[
            ("start: P\nfinais={R}\n(P,X) = R", "line 2: `finais={R}`"),
            ("start: P\n(P,X) = R\nEndzustände: R", "line 3: `Endzustände: R`"),
            ("start: P\nδ(P,X) = R, finales = {R}", "line 2: `finales = {R}`"),
        ],
    );
    assert_refused(
        Format::Table,
        &[("finais R,\n,X\n->P,R\nR,R", "line 1: `finais R`"), (",X,aceita\n->P,R,não\nR,R,sim", "`aceita`")],
    );
    assert_refused(Format::Grammar, &[("S -> XA\nA -> YA\nA may also be empty", "line 3")]);
    let remark =
        "digraph { s [shape=point]; n [shape=none, label=\"ends here\"]; s -> P; P -> R [label=X]; n -> R }";
    assert_refused(Format::Dot, &[(remark, "`ends here`")]);
}

#[test]
fn a_five_tuple_is_read_whole() {
    assert_read(
        Format::Tuple,
        &[
            ("states: P, R\nstart: P\nfinal: R\nδ(P, X) = R", "X", ""),
            ("start: P\nF = {P} ∪ {R}\nδ(P, X) = R", "ε|X", ""),
            ("start: P\nF = {R} U {} ∪ {P}\nδ(P, X) = R", "ε|X", ""),
            ("M = ({P} ∪ {R}, {X}, δ, P, {R} ∪ {P})\nδ(P, X) = R", "ε|X", ""),
            ("start: P\nF = {R}\nδ(P, X) = {P} ∪ {R}", "XX*", ""),
            ("start: P\nF = {R} - the accepting ones\nδ(P, X) = R", "X", ""),
            ("start: P\nF = {R}\nδ(P, X) = R & P", "X", "line 3"),
            ("start: P\nF = {R}\nδ(P, X) = P\nδ(P, e) = R", "X*e", "write ε"),
            ("start: P\nF = {R}\nδ(P, X) = R\nIts complement has F = Q - {R}", "X", "line 4"),
            ("An exercise\nstart: P\nF = ∅\nδ(P, X) = R", "∅", "skipped"),
        ],
    );
    for formula in ["{P, R} ∩ {R}", "{P, R} - {P}", "Q ∖ {P}", "Q", "{P} ∪ G", "{P}, {R}"] {
        assert_refused(
            Format::Tuple,
            &[(&format!("start: P\nF = {formula}\nδ(P, X) = R"), "line 2: the accepting")],
        );
    }
    assert_refused(Format::Tuple, &[("start: q0, q1\nF = {q1}\nδ(q0, X) = q1", "several start states")]);
}

#[test]
fn the_sets_on_a_line_of_many_rules_are_found() {
    let rules = String::from_iter((0..400).map(|state| format!("δ(q{state}, a) = q{}, ", state + 1)));
    let document = read_as(Format::Tuple, &format!("start: q398, {rules}F = {{q400}}")).unwrap();
    assert_equivalent(&nfa_of(&document.description), &nfa("aa"), "a long line");
}

#[test]
fn what_an_export_adds_is_never_read_in_silence() {
    assert_read(Format::Grammar, &[("S -> XS | Y |", "X*Y|X*", "read as ε")]);
    let document = read_as(Format::Csv, "```csv\n,x\n->p,r\n*r,\n```").unwrap();
    assert_eq!(nfa_of(&document.description).state_count(), 2);
}

#[test]
fn a_full_stop_is_never_a_terminal_in_silence() {
    assert_read(
        Format::Grammar,
        &[
            ("S -> XS | Y.", "X*Y", "end a sentence"),
            ("S -> Y | SX .", "YX*", "end a sentence"),
            ("S -> XA,\nA -> Y | ε.", "XY|X", "end a sentence"),
            ("S -> XA.\nA -> YA.\nA -> X.", "XY*X", "end a sentence"),
            ("G = {S -> XS, S -> Y}.", "X*Y", ""),
            ("S -> XA | Y.\nA -> X", r"XX|Y\.", "read as a terminal"),
            ("S -> X.A\nA -> Y.", r"X\.Y\.", "read as a terminal"),
            ("S -> XS | Y\".\"", r"X*Y\.", ""),
        ],
    );
}

#[test]
fn a_rule_of_delta_in_a_comment_is_not_read() {
    assert_read(
        Format::Tuple,
        &[
            ("start: P\nF = {R}\nδ(P,X)=R\n# δ(P,Y)=R", "X", ""),
            ("start: P\nF = {R}\n// F = {P}\nδ(P,X)=R // was δ(P,Y)=R", "X", ""),
            ("start: P\nF = {R}\n% δ(P,Y)=R\nδ(P,X)=R # not δ(R,Y)=R", "X", ""),
            ("start: P\nF = {R}\n~~δ(P,Y)=R~~ δ(P,X)=R", "X", ""),
            ("start: P\nF = {R}\nδ(P, #) = R, δ(P, %) = R", "#|%", ""),
            ("start: P\nAccepting states: F\nδ(P,X)=F", "X", ""),
            ("start: P\nAccepting states: F\nF = {R}\nδ(P,X)=R", "X", "line 2"),
            ("Start state: Q\nF = {R}\nδ(Q,X)=R", "X", ""),
            ("start: P\nFinal = {F}\nδ(P,X)=F", "X", ""),
        ],
    );
    assert_refused(
        Format::Tuple,
        &[("start: P\nF = {R}\nδ(P,X)={P,\nR}", "line 3: the set of targets is not closed")],
    );
}

#[test]
fn italics_are_no_mark_and_a_cross_beside_a_tick_is_in_doubt() {
    assert_read(
        Format::Table,
        &[
            ("Start state: s_0\nF = {s_1}\n\n|State|X|\n|-|-|\n|s_0|s_1|\n|s_1|s_1|", "XX*", "is read"),
            ("|State|X|\n|-|-|\n|→ *P*|*R*|\n|* *R*|R|", "XX*", ""),
            ("|State|X|\n|-|-|\n|→ **P**|R|\n|***R**|R|", "XX*", ""),
            ("|State|X|Final?|\n|-|-|-|\n|->P|R| |\n|R|R|x|", "XX*", ""),
        ],
    );
    assert_refused(Format::Table, &[("|State|X|Final?|\n|-|-|-|\n|->P|R|x|\n|R|R|✓|", "may mean no")]);
}

#[test]
fn a_grammar_with_another_sign_between_its_choices_is_told_so() {
    let texts = ["S -> XS ∣ Y", "S -> XS / Y", "S -> XS, Y", "S -> XS or Y", "S -> XS (1)\nS -> Y (2)"];
    assert_read(Format::Grammar, &[("S -> XS | Y % loop", "X*Y", "")]);
    assert_refused(Format::Grammar, &texts.map(|text| (text, "only `|` separates choices")));
}
