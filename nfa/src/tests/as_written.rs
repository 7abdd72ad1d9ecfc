//! Pictures, five-tuples, grammars and tables, as they stand in notes and homework.

use crate::format::Reader;
use crate::testing::*;

/// Each text, with its language.
const READ: &[(&str, &str)] = &[
    ("M = ({p,r},{x},δ,p,{r}), δ(p,x)=r", "x"),
    ("Start state: p\nFinal states: [r, s]\nδ(p, x) = p, r\nδ(p, y) = p or s", "(x|y)*(x|y)"),
    ("F = {q2}\nδ(q0, x) = q1 q2, δ(q1, y) = q2\nIt accepts \"xy\".", "x|xy"),
    ("$Q = \\{q_0, q_1\\}$, $F = \\{q_1\\}$\n$\\delta(q_0, \\mathtt{0}) = q₁$", "0"),
    ("S → xS | yA    # Any number of x\nA → ε // the end", "x*y"),
    ("It is left-linear: `S → Sx | y`. No rule is in the way.\nSo it is regular.", "yx*"),
    ("<s> ::= x <rest>\n<rest> ::= y <rest> | λ", "xy*"),
    ("stateDiagram-v2\nDirection LR\n[*] --> p\np --> r::: acceptState: x or y", "x|y"),
    ("flowchart LR\ns[ ] --> p((p)) -- \"$$x$$\" --> r(((r))) -->|&epsilon;| p", "xx*"),
    (
        r"\newcommand{\arc}[4][above]{\draw[->] (#2) to node[#1] {#4} (#3);}
\def\letter#1{\mathtt{#1}} % \def\letter#1{z}
\begin{tikzpicture}
  \node[state, initial above] (p) {}; \node[state, accepting] (r) {};
  \arc{p}{r}{$\letter{x}$} \arc[below]{r}{r}{y} % \arc{r}{p}{z}
  \path (r) edge node {$w$, $v$} (r)
\end{tikzpicture}",
        "x(y|w|v)*",
    ),
    (
        "$F = \\{q_1\\}$\n\\begin{tabular}{c|c}\n & x \\\\ \\hline\n$q_0$ & $q_1$ \\\\\n$q_1$ & $q_1$\n\\end{tabular}",
        "xx*",
    ),
    ("> | State | Input x |\n> |---|---|\n> | p (start) | r |\n> | r (accepting) | - |", "x"),
];

/// Each text, with what its error names.
const REFUSED: &[(&str, &str)] = &[
    ("S -> xS | A\nA -> xAy | ε", "A → xAy"),
    ("S -> xA\nA -> Sy | ε", "not right-linear"),
    ("F = {r}\nδ(q0, x, Z) = (r, AZ)", "pushdown"),
    ("| | δ(q,x) | λ(q,x) |\n|-|-|-|\n| → p | p | 0 |", "transducer"),
    ("stateDiagram\n[*] --> p\np --> p: x / 1\np --> [*]", "transducer"),
    ("One:\nS -> xA\nA -> ε\nAnother:\nS -> yA", "several grammars"),
    ("Dear teacher,\nmy dog ate the automaton.", "the format is not known"),
    (
        "# One\nStart state: p\n\n| | x |\n|-|-|\n| p | p |\n\n# Two\nStart state: r\n\n| | y |\n|-|-|\n| r | r |",
        "(2) a transition table at line 11",
    ),
];

#[test]
fn each_text_has_its_language_however_an_editor_saves_it() {
    for (text, language) in READ {
        let utf16 = Vec::from_iter(format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes));
        let endings = ["\n", "\r\n", "\r", "  \n"].map(|ending| text.replace('\n', ending).into_bytes());
        for bytes in endings.into_iter().chain([utf16]) {
            let document = Reader::new().read(&bytes).unwrap_or_else(|error| panic!("{error} in\n{text}"));
            assert_equivalent(&nfa_of(&document.description), &nfa(language), text);
        }
    }
}

#[test]
fn what_is_not_one_finite_automaton_is_refused_by_name() {
    for (text, cause) in REFUSED {
        let error =
            Reader::new().read(text.as_bytes()).map(|document| document.format).unwrap_err().to_string();
        assert!(error.contains(cause), "{error} in\n{text}");
    }
}

#[test]
fn no_part_of_a_text_makes_a_reader_panic() {
    let (mut dice, mut read) = (Dice::new(18), 0);
    let texts = Vec::from_iter(READ.iter().chain(REFUSED).map(|(text, _)| Vec::from_iter(text.chars())));
    for _ in 0..6000 {
        let [first, second] = [(); 2].map(|()| &texts[dice.below(texts.len())]);
        let second = if dice.below(2) == 0 { first } else { second };
        let spliced = first[..dice.below(first.len())].iter().chain(&second[dice.below(second.len())..]);
        read += usize::from(Reader::new().read(String::from_iter(spliced).as_bytes()).is_ok());
    }
    assert!(read > 500);
}
