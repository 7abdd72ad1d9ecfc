//! Conditions, named parts and a course's conventions, where they meet the commands and the formats.

use tempfile::tempdir;

use crate::run::shell;

#[test]
fn each_pipe_gives_the_language_that_it_should() {
    let folder = tempdir().unwrap();
    let gnfa = r"printf 'start: qε\naccept: q\nqε -> q: (a∪ε)b, ε\n'";
    let in_signs = ["fa", "table", "csv", "grammar", "dot", "mermaid", "tikz", "textbook"]
        .map(|format| (format!("{gnfa} | kleene convert - --signs +λ --to {format}"), "ε|b|ab"));
    let others = [
        (r"printf 'any = (0+1)* # all\n\nL = any 00 any\n'", "(0|1)*00(0|1)*"),
        (r"printf 'Σ = {a,b,c}\nL = {w | w ends with a}\n'", "(a|b|c)*a"),
        ("kleene convert '{w | w ends with 0}' --alphabet 01 --to perl", "(0|1)*0"),
        ("kleene convert '¬(0*)' --alphabet 01 --to perl", "0*1(0|1)*"),
        ("kleene convert '{w | w ends with 0}' --alphabet 01 --to re", "(0|1)*0"),
        ("kleene complement '{w ∈ {a,b}* | w contains b}'", "a*"),
        ("kleene map '{w | w ends with a}' 0=a,1=b --inverse", "(0|1)*0"),
        ("kleene map '[ab]c' 'a=0,b=11,c=eps'", "0|11"),
        ("kleene quotient 'a*bc' 'a|ab' --left", "a*bc|c"),
        ("kleene quotient a b --left", "∅"),
        (r"printf 'Σ = {0,1}\n0*\n' | kleene complement -", "0*1(0|1)*"),
        (r"kleene convert '0\.1∪1' --signs +λ", r"0\.1|1"),
        (r"kleene convert 'ab?∪[c-e]' --signs +", "ab?|[c-e]"),
        ("kleene union --product ab 'b*' a", "ab|b*|a"),
        ("kleene star --construction sipser 'a*b'", "(a*b)*"),
        ("kleene concat --construction glushkov 'a*' 'b|ε' c", "a*(b|ε)c"),
    ];
    for (pipe, regex) in in_signs.into_iter().chain(others.map(|(pipe, regex)| (pipe.to_owned(), regex))) {
        let outcome = shell(&format!("{pipe} | kleene equiv - '{regex}'"), &folder);
        assert_eq!(outcome.out, "yes, equivalent\n", "{pipe}");
    }
}

#[test]
fn steps_have_the_signs_that_were_asked_for_and_sets_keep_their_union() {
    let folder = tempdir().unwrap();
    for format in ["text", "markdown", "html"] {
        let steps = shell(&format!("kleene roundtrip '(a|ε)*ab' --steps --signs +λ --to {format}"), &folder)
            .success();
        let after_the_title = steps.split_once("Thompson").unwrap().1;
        assert!(
            !after_the_title.contains('ε') && !after_the_title.replace("} ∪ {", "").contains("∪ R"),
            "{format}"
        );
        assert!(steps.contains("a+λ") && steps.contains("} ∪ {"), "{format}");
    }
}

#[test]
fn a_key_whose_alphabet_is_a_guess_is_put_before_the_teacher() {
    let script = r#"printf '[[question]]\nname = "q1"\npoints = 1\nsolution = "{w | #1(w) = 1}"\n' > a.toml
        echo '0*10*' > s1_q1.txt; kleene grade a.toml s1_q1.txt"#;
    assert!(shell(script, tempdir().unwrap()).success().contains("the solution is over {1}"));
}
