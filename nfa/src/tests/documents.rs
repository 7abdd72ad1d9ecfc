//! Automata inside Markdown and LaTeX, and what in such a document is not to be read.

use crate::format::Reader;
use crate::testing::*;

/// Automata for `x*y` as they stand in Markdown. `X` and `Y` are the two letters.
const IN_MARKDOWN: &[&str] = &[
    "| | X | Y |\n|---|---|---|\n| → p | p | r |\n| * r | - | - |",
    "| | X | Y |\n|---|\n| → p | p | r |\n| * r | - | - |",
    "| | X | Y |\n|---|---|---|\n| → p | p | r |\n<!-- | * r | r | r | -->\n| * r | - | - |",
    "```mermaid\nstateDiagram-v2\n[*] --> p\np --> p: X\np --> r: Y\nr --> [*]\n```",
    "~~~~\nS -> XS | Y\n~~~~",
    "```\n     X  Y\n> p  p  r\n* r  -  -\n```",
    "<div class=\"mermaid\">\nstateDiagram-v2\n[*] --> p\n\np --> p: X\np --> r: Y\nr --> [*]\n</div>",
    "<pre id='a' class='big mermaid'>stateDiagram-v2\n[*] --&gt; p\np --&gt; p: X\np --&gt; r: Y\nr --&gt; [*]</pre>",
    "<details>\n<summary>Answer</summary>\n```\nS -> XS | Y\n```\n</details>",
    "F = {q1} <!-- or q0 -->\nδ(q0, X) = q0\nδ(q0, Y) = q1 <!-- δ(q1, Y) = q1 -->",
    "$$\\begin{array}{c|cc} & X & Y \\\\ \\to p & p & r \\\\ * r & - & - \\end{array}$$",
];

const IN_LATEX: &[&str] = &[
    "\\begin{tikzpicture}\n\\node[state,initial] (p) {}; \\node[state,accepting] (r) {};\n\\path (p) edge node {X} (p) edge node {Y} (r);\n\\end{tikzpicture}",
    "\\begin{tabular}{c|cc}\n & X & Y \\\\\n$\\to p$ & p & r \\\\\n$* r$ & - & -\n\\end{tabular}",
    "$F = \\{q_1\\}$\n$\\delta(q_0, X) = q_0$\n$\\delta(q_0, Y) = q_1$",
];

fn over(template: &str, [x, y]: [&str; 2]) -> String {
    template.replace('X', x).replace('Y', y)
}

fn prefixed(text: &str, prefix: &str) -> String {
    Vec::from_iter(text.lines().map(|line| format!("{prefix}{line}"))).join("\n")
}

#[track_caller]
fn assert_reads(name: &str, text: &str, language: &str) {
    let document =
        Reader::new().read_file(name, text.as_bytes()).unwrap_or_else(|error| panic!("{error} in\n{text}"));
    assert_equivalent(&nfa_of(&document.description), &nfa(language), text);
}

#[test]
fn markdown_is_read_in_any_container() {
    for template in IN_MARKDOWN {
        let own = over(template, ["0", "1"]);
        for wrapped in [own.clone(), prefixed(&own, "> "), prefixed(&own, "> > ")] {
            // With no fence, rule or comment to tell that it is Markdown, a quotation's sign is a mark.
            assert_reads(
                "notes.md",
                &format!("# Week 3\n\nSome prose.\n\n{wrapped}\n\nMore prose.\n"),
                "0*1",
            );
        }
        assert_reads("notes.md", &format!("1. The first answer:\n\n{}\n", prefixed(&own, "   ")), "0*1");
    }
}

#[test]
fn an_automaton_in_a_markdown_comment_is_not_read() {
    for (meant, dropped) in
        IN_MARKDOWN.iter().flat_map(|meant| IN_MARKDOWN.iter().map(move |other| (meant, other)))
    {
        // Comments do not nest.
        if dropped.contains("<!--") {
            continue;
        }
        let (meant, dropped) = (over(meant, ["a", "b"]), over(dropped, ["b", "c"]));
        assert_reads("notes.md", &format!("<!-- a first try\n{dropped}\n-->\n\n{meant}\n"), "a*b");
        assert_reads("notes.md", &format!("# One\n\n{meant}\n\n<!--\n\n{dropped}\n\n-->\n"), "a*b");
    }
}

#[test]
fn a_word_beside_a_comment_is_no_regex() {
    let text = format!("<!--\n{}\n-->\nTODO", IN_MARKDOWN[0]);
    let error = Reader::new().read(text.as_bytes()).unwrap_err().to_string();
    assert!(error.contains("has no automaton"), "{error}");
}

#[test]
fn the_sign_of_a_comment_in_code_is_text() {
    let table = over(IN_MARKDOWN[0], ["a", "b"]);
    assert_reads(
        "notes.md",
        &format!("A comment opens with `<!--`.\n\n{table}\n\nIt ends with `-->`."),
        "a*b",
    );
}

#[test]
fn an_automaton_that_latex_passes_over_is_not_read() {
    for (meant, dropped) in IN_LATEX.iter().flat_map(|meant| IN_LATEX.iter().map(move |other| (meant, other)))
    {
        let (meant, dropped) = (over(meant, ["a", "b"]), over(dropped, ["b", "c"]));
        for text in [
            format!("{}\n{meant}", prefixed(&dropped, "% ")),
            format!("{meant}\n\\begin{{comment}}\n{dropped}\n\\end{{comment}}"),
            format!("\\iffalse\n\\ifx\\a\\b $a \\iff b$ \\fi\n{dropped}\n\\fi\n{meant}"),
            format!("\\iffalse\n{dropped}\n\\else\n{meant}\n\\fi"),
            format!("\\begin{{document}}\n{meant}\n\\end{{document}}\n{dropped}"),
        ] {
            assert_reads("answer.tex", &text, "a*b");
        }
    }
}

#[test]
fn where_all_fail_the_largest_is_blamed_and_the_others_are_named() {
    let table = "| | x |\n|---|---|\n| p | r |\n| r | r |";
    let mention = "Recall that δ(q, a) = q for all a.";
    for (text, line) in [(format!("{mention}\n\n{table}"), 3), (format!("{table}\n\n{mention}"), 1)] {
        let error = Reader::new().read(text.as_bytes()).unwrap_err().to_string();
        assert!(error.starts_with(&format!("line {line}: this transition table has no start")), "{error}");
        assert!(error.contains("the five-tuple at line"), "{error}");
    }
}

#[test]
fn a_rule_that_a_sentence_quotes_does_not_stand_in_for_a_faulty_table() {
    let text =
        "F = {q1}, and for one, δ(q0, x) = q1.\n\n| | x | y |\n|-|-|-|\n| → q0 | q1 | q7 |\n| q1 | q1 | q0 |";
    let error = Reader::new().read(text.as_bytes()).unwrap_err().to_string();
    assert!(error.contains("q7"), "{error}");
}

#[test]
fn no_splice_of_two_documents_makes_the_reader_panic() {
    let extras = [
        "<!--",
        "-->",
        "\n",
        "\n\n",
        "> ",
        "    ",
        "```",
        "\\iffalse",
        "\\else",
        "\\fi",
        "<div class=mermaid>",
        "é",
    ];
    let texts = Vec::from_iter(IN_MARKDOWN.iter().chain(IN_LATEX).map(|text| Vec::from_iter(text.chars())));
    let (mut dice, mut read) = (Dice::new(22), 0);
    for _ in 0..4000 {
        let [first, second] = [(); 2].map(|()| &texts[dice.below(texts.len())]);
        let mut text = String::from_iter(&first[..dice.below(first.len() + 1)]);
        (0..dice.below(4)).for_each(|_| text += dice.pick(&extras));
        text.extend(&second[dice.below(2) * dice.below(second.len())..]);
        read += usize::from(Reader::new().read_file(dice.pick(&["a.md", "a.tex"]), text.as_bytes()).is_ok());
    }
    assert!(read > 100);
}
