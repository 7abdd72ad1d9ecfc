//! Other people's tools read what we write, and we read what they write.

use std::fs;
use std::process::Command;

use crate::data::{folder, root};
use crate::program::{Outcome, python};
use crate::run::shell;
use kleene_gnfa::dfa::{Matcher, compile};
use kleene_gnfa::nfa::format::{Format, Writer};
use kleene_gnfa::nfa::internal::testing::Dice;
use kleene_gnfa::nfa::internal::testing::all_words;
use kleene_gnfa::nfa::{Alphabet, Description};
use kleene_gnfa::syntax::{Notation, Parser};
use kleene_gnfa::{Effort, Limits, Shortener};
use serde_json::json;
use tempfile::TempDir;

use kleene_gnfa::nfa::internal::testing::AWKWARD_AUTOMATON;
use kleene_gnfa::nfa::internal::testing::perl;

/// A folder with `awkward.fa` and the examples in it.
fn workshop() -> TempDir {
    let workshop = tempfile::tempdir().unwrap();
    fs::write(workshop.path().join("awkward.fa"), AWKWARD_AUTOMATON).unwrap();
    shell(&format!("cp '{}'/*.fa .", folder("examples").display()), &workshop).success();
    workshop
}

/// Runs a script on each of some random automata, which it finds in `x.fa`.
fn on_random_automata(letters: &str, script: &str) {
    let (workshop, mut dice, alphabet) = (workshop(), Dice::new(4), letters.parse().unwrap());
    for size in 1..12 {
        let nfa = [
            dice.dfa(&alphabet, size, 5),
            dice.nfa(&alphabet, size, 2 * size + 1, 5),
            dice.nfa(&alphabet, size, 2 * size + 1, 5).reverse(),
        ][size % 3]
            .clone();
        fs::write(workshop.path().join("x.fa"), Writer::new(Format::Fa).to_text(&nfa.into()).unwrap())
            .unwrap();
        shell(&format!("set -eo pipefail\n{script}"), &workshop).success();
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_our_labels_as_they_are_and_we_read_its_output() {
    let workshop = workshop();
    let drawn = shell("kleene convert awkward.fa --to dot | dot -Tsvg", &workshop);
    assert_eq!(drawn.err, "");
    for label in [">&lt;/script&gt;<", ">a_b&amp;%<", ">&quot;<", r">\\, é<", ">$, 字<"] {
        assert!(drawn.out.contains(label), "{label} is not in {}", drawn.out);
    }
    shell("kleene convert awkward.fa --to dot | dot -Tdot | kleene equiv - awkward.fa", &workshop).success();
    shell(
        "kleene roundtrip '(a|b)*abb' --out-dir out && dot -Tsvg -O out/*.dot && test -s out/tree.dot.svg",
        &workshop,
    )
    .success();
    on_random_automata("a,b,coin", "kleene convert x.fa --to dot | dot -Tcanon | kleene equiv - x.fa");
}

#[test]
#[ignore = "needs OpenFst"]
fn openfst_minimizes_our_files_to_the_same_language() {
    let minimize = "fstrmepsilon | fstdeterminize | fstminimize";
    let with_symbols = format!(
        r"kleene convert x.fa --to symbols > symbols; both='--isymbols=symbols --osymbols=symbols'
        kleene convert x.fa --to att | fstcompile $both | {minimize} > x.fst
        fstprint $both x.fst > y.att; kleene equiv y.att x.fa
        fstprint --acceptor --isymbols=symbols x.fst > y.att; kleene equiv y.att x.fa
        fstdraw --acceptor --isymbols=symbols x.fst > x.dot; test ! -s x.dot || kleene equiv x.dot x.fa"
    );
    on_random_automata("a,b,coin", &with_symbols);
    on_random_automata("0,1,x", &with_symbols);
    on_random_automata(
        "1,2,47",
        "kleene convert x.fa --to att --att-zero epsilon | fstcompile | fstprint --acceptor > y.att; kleene equiv y.att x.fa",
    );
}

#[test]
#[ignore = "needs foma"]
fn foma_minimizes_our_files_to_the_same_language() {
    let script = "kleene convert x.fa -o x.att; rm -f y.att; foma -q -e 'read att x.att' -e 'minimize net' -e 'write att y.att' -s; kleene equiv y.att x.fa";
    on_random_automata("0,1,coin", script);
    let drawn = r#"foma -q -e 'regex [%+ | %0 | "+Pl"]* %-;' -e 'print dot > y.dot' -e 'write att y.att' -s; kleene equiv y.dot y.att"#;
    shell(drawn, workshop()).success();
    shell(
        "foma -q -e 'regex [a | %0]* \" \" b;' -e 'write att y.att' -s && kleene equiv y.att '[a0]* b'",
        workshop(),
    )
    .success();
}

#[test]
#[ignore = "needs automata-lib"]
fn automata_lib_minimizes_our_files_to_the_same_language() {
    let script = python("automata_lib.py");
    let program =
        format!("'{}' '{}'", script.get_program().display(), script.get_args().next().unwrap().display());
    on_random_automata("ab", &format!("kleene convert x.fa --json | {program} | kleene equiv - x.fa"));
    on_random_automata("ab", &format!("kleene nfa x.fa --json | {program} nfa | kleene equiv - x.fa"));
}

#[test]
#[ignore = "needs pdflatex, with TikZ"]
fn pdflatex_compiles_the_steps_and_the_pictures() {
    let workshop = workshop();
    let commands = [
        "roundtrip '(a|b)*abb'",
        "roundtrip awkward.fa",
        "dfa powerset.fa --powerset",
        "regex regex-labels.fa",
        "match awkward.fa '< é' '%'",
        r"nfa '[^,]\d{2}#?' --construction antimirov --no-epsilon",
        "nfa 'a_|~*' --construction glushkov",
        "roundtrip '[01]*1[01]{3}'",
        "union awkward.fa closure.fa",
        "concat closure.fa 'a_'",
        "star awkward.fa",
        "reverse awkward.fa",
        "complement awkward.fa",
        "intersect closure.fa 'a*b'",
        "difference closure.fa one-loop.fa",
        "equiv closure.fa 'a*b'",
        "equiv awkward.fa awkward.fa",
        "min '[01]*1[01]{3}' --method table",
    ];
    for command in commands {
        shell(&format!("kleene {command} --steps -o x.tex; pdflatex -halt-on-error -interaction=nonstopmode x.tex && rm x.tex"), &workshop).success();
    }
    let document = r"\documentclass{article}\usepackage{tikz}\usetikzlibrary{automata, arrows.meta}\begin{document}\input{picture} $\input{regex}$\end{document}";
    fs::write(workshop.path().join("y.tex"), document).unwrap();
    shell("kleene convert awkward.fa -o picture.tex && kleene regex awkward.fa --to latex -o regex.tex && pdflatex -halt-on-error y.tex", &workshop).success();
}

#[test]
#[ignore = "needs Chromium, and `npm install` in tests/browser"]
fn the_pages_work_in_a_browser_and_mermaid_draws_the_diagrams() {
    let workshop = workshop();
    let class = root().join("docs/samples");
    let script = format!(
        "set -e
        kleene roundtrip '(a|b)*abb' -o walk.html; kleene roundtrip awkward.fa -o awkward.html
        kleene roundtrip '(a|b)*abb' --steps -o walk.md; kleene roundtrip awkward.fa --steps -o awkward.md
        kleene grade '{0}/solution.jff' '{0}/class.zip' -o marks.html
        node '{1}'",
        class.display(),
        root().join("tests/browser/pages.test.mjs").display()
    );
    shell(&script, &workshop).success();
}

/// For each pattern, a digit for each word: 1 if the engine accepts it.
fn verdicts(engine: &mut Command, patterns: &[String], words: &[String], search: bool) -> Vec<String> {
    let request = json!({"patterns": patterns, "words": words, "search": search}).to_string();
    serde_json::from_str(&Outcome::of(engine, request.as_bytes()).success()).unwrap()
}

fn assert_same_verdicts(theirs: &[String], ours: &[String], patterns: &[String], words: &[String]) {
    assert_eq!(theirs.len(), ours.len());
    for ((theirs, ours), pattern) in theirs.iter().zip(ours).zip(patterns) {
        let difference = theirs.chars().zip(ours.chars()).position(|(a, b)| a != b);
        assert!(theirs == ours, "{pattern} on {:?}", difference.map(|at| &words[at]));
    }
}

fn digits(words: &[String], mut accepts: impl FnMut(&str) -> bool) -> String {
    words.iter().map(|word| if accepts(word) { '1' } else { '0' }).collect()
}

fn assert_all_engines_read_alike(printed: &[String], expected: &[String], words: &[String]) {
    let mut node = Command::new("node");
    node.arg(root().join("tests/peers/regexp.mjs"));
    for engine in [&mut python("python_re.py"), &mut node] {
        assert_same_verdicts(&verdicts(engine, printed, words, false), expected, printed, words);
    }
    let in_rust = |pattern: &String| {
        regex_automata::meta::Regex::new(&format!("^(?:{pattern})$"))
            .map(|regex| digits(words, |word| regex.is_match(word)))
            .unwrap()
    };
    assert_same_verdicts(&printed.iter().map(in_rust).collect::<Vec<_>>(), expected, printed, words);
}

#[test]
#[ignore = "needs Python and Node"]
fn random_patterns_mean_what_they_do_in_python_and_print_for_every_engine() {
    let mut dice = Dice::new(5);
    let flagged = |_| format!("{}{}", dice.pick(&["", "", "", "(?i)", "(?m)", "(?s)"]), dice.pattern(3));
    let patterns: Vec<String> = (0..600).map(flagged).collect();
    let words = all_words("abB \n", 4);
    for search in [false, true] {
        let description = |pattern: &String| {
            Description::Regex(if search { perl(pattern).anywhere() } else { perl(pattern) })
        };
        let descriptions: Vec<Description> = patterns.iter().map(description).collect();
        let matched = |description: &Description| {
            let mut matcher = Matcher::new(description, &description.alphabet(), Limits::default()).unwrap();
            digits(&words, |word| matcher.accepts(word))
        };
        let ours: Vec<String> = descriptions.iter().map(matched).collect();
        assert_same_verdicts(
            &verdicts(&mut python("python_re.py"), &patterns, &words, search),
            &ours,
            &patterns,
            &words,
        );
        assert!(ours.iter().filter(|digits| digits.contains('1') && digits.contains('0')).count() > 200);

        let print = |(index, description): (usize, &Description)| {
            let effort = if index % 4 == 0 { Effort::Normal } else { Effort::Fast };
            let minimal =
                kleene_gnfa::dfa::Determinizer::new().minimal(&crate::data::nfa_of(description)).unwrap();
            Shortener::new()
                .effort(effort)
                .run(&minimal.to_nfa(Limits::default()).unwrap().into())
                .unwrap()
                .restyle(Notation::Perl)
                .to_string()
        };
        assert_all_engines_read_alike(
            &descriptions.iter().enumerate().map(print).collect::<Vec<_>>(),
            &ours,
            &words,
        );
    }
}

#[test]
#[ignore = "needs Python and Node"]
fn every_sign_is_escaped_so_that_all_engines_read_it_alike() {
    let signs: Vec<char> = ('\0'..='\x7F').chain(['é', 'ε', '\u{200B}', '😀']).collect();
    let words: Vec<String> = signs.iter().map(char::to_string).collect();
    let code = |index: usize| format!("\\u{{{:X}}}", u32::from(signs[index % signs.len()]));
    let shapes = (0..signs.len()).flat_map(|at| {
        [
            code(at),
            format!("[{}{}]", code(at), code(at + 1)),
            format!("[^{}{}]", code(at), code(at + 7)),
            format!("[{}-{}]", code(at.min(120)), code(at.min(120) + 5)),
        ]
    });
    let regexes: Vec<_> =
        shapes.map(|text| Parser::new().notation(Notation::Perl).parse(&text).unwrap().regex).collect();
    let expected = |regex: &kleene_gnfa::syntax::Regex| {
        let nfa = compile(&regex.clone().into(), &Alphabet::unicode(), Limits::default()).unwrap();
        digits(&words, |word| nfa.accepts(word))
    };
    assert_all_engines_read_alike(
        &regexes.iter().map(ToString::to_string).collect::<Vec<_>>(),
        &regexes.iter().map(expected).collect::<Vec<_>>(),
        &words,
    );
}

#[test]
#[ignore = "needs PHP"]
fn php_reads_the_moodle_worksheet_as_moodle_does() {
    let workshop = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| fs::write(workshop.path().join(name), text).unwrap();
    write("hw.toml", "[[question]]\nname = '1'\npoints = 5\nsolution = '0'");
    // Each answer puts a quote or a backslash into its feedback, and the worksheet has some of its own.
    let answers = ["start: p\naccept: r\np -> r: \\\"0\\\"", r"0∪\\", r#"0∪\\\""#, "0"];
    let mut sheet = "Identifier,Full name,Online text,Grade,Maximum Grade,Feedback comments\n".to_owned();
    for (index, answer) in answers.iter().enumerate() {
        write(&format!("S{index}_1{index}_assignsubmission_file_q1.txt"), answer);
        sheet += &format!("Participant 1{index},S{index},\"a\\\"\", b\\\",,5.00,\n");
    }
    write("sheet.csv", &sheet);
    write(
        "rows.php",
        r#"<?php while ($row = fgetcsv(STDIN, 0, ",", '"', "\\")) echo count($row), " ", $row[0], "\n";"#,
    );
    for roster in ["", "--roster sheet.csv"] {
        let line = format!("kleene grade hw.toml S*.txt --to moodle {roster} | php rows.php");
        let rows = "6 Identifier\n6 Participant 10\n6 Participant 11\n6 Participant 12\n6 Participant 13\n";
        assert_eq!(shell(&line, &workshop).success(), rows);
    }
}
