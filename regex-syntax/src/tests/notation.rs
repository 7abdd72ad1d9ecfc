//! Reading, printing and simplifying regexes.

use proptest::prelude::*;

use super::assert_same_short_words;
use crate::strategies::{classic_regexes, regexes, regexes_with_lookaround};
use crate::testing::{all_words, awkward_regexes, matches, perl, seeded};
use crate::{Node, NodeId, Notation, ParseErrorKind, Parser, Regex};

/// The tree, without the brackets that associativity makes needless.
fn shape(regex: &Regex, id: NodeId, parent: &str) -> String {
    let operands = |name: &str| {
        regex.node(id).children().iter().map(|&child| shape(regex, child, name)).collect::<String>()
    };
    match regex.node(id) {
        Node::Concat(_) if parent == "concat" => operands("concat"),
        Node::Union(_) if parent == "union" => operands("union"),
        Node::Concat(_) => format!("concat({})", operands("concat")),
        Node::Union(_) => format!("union({})", operands("union")),
        Node::Repeat { min, max, .. } => format!("repeat{min}{max:?}({})", operands("")),
        Node::Look(look, _) => format!("{look:?}({})", operands("")),
        leaf => format!("{leaf:?};"),
    }
}

fn assert_reads_back(regex: &Regex, notation: Notation) {
    let text = regex.to_text(notation).unwrap();
    let read = Regex::parse(&text, notation).unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(shape(&read, read.root(), ""), shape(regex, regex.root(), ""), "{text}");
    assert_eq!(Regex::parse(&read.to_text(notation).unwrap(), notation).unwrap(), read);
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn printing_then_parsing_gives_the_same_tree(textbook in awkward_regexes(), plain in regexes("abc"), looking in regexes_with_lookaround("ab")) {
        assert_reads_back(&textbook, Notation::Textbook);
        assert_reads_back(&textbook, Notation::Plus);
        assert_reads_back(&plain, Notation::Perl);
        assert_reads_back(&looking, Notation::Perl);
    }

    #[test]
    fn no_printed_bracket_can_be_dropped(regex in classic_regexes("ab")) {
        let text = regex.to_text(Notation::Textbook).unwrap();
        let mut open = Vec::new();
        for (at, c) in text.char_indices().filter(|(_, c)| "()".contains(*c)) {
            let Some(start) = (if c == '(' { open.push(at); None } else { open.pop() }) else { continue };
            let without = Regex::parse(&[&text[..start], &text[start + 1..at], &text[at + 1..]].concat(), Notation::Textbook).unwrap();
            prop_assert_ne!(shape(&without, without.root(), ""), shape(&regex, regex.root(), ""), "{}", text);
        }
    }

    #[test]
    fn another_notation_or_style_keeps_the_language(regex in regexes("abc")) {
        let texts = [(regex.to_text(Notation::Textbook).unwrap(), Notation::Textbook), (regex.restyle(Notation::Perl).to_string(), Notation::Perl)];
        for (text, notation) in texts {
            assert_same_short_words(&regex, &Regex::parse(&text, notation).unwrap());
        }
    }

    #[test]
    fn simplifying_keeps_the_language_and_adds_no_width(classic in classic_regexes("ab"), counted in regexes("abc")) {
        for regex in [classic, counted] {
            let simple = regex.simplify();
            prop_assert!(simple.width() <= regex.width(), "{} became {}", regex, simple);
            for word in all_words("abc", 4) {
                prop_assert_eq!(matches(&simple, &word), matches(&regex, &word), "{} became {}, on {:?}", regex, simple, word);
            }
        }
    }

    #[test]
    fn each_law_holds_for_any_regexes_in_place_of_its_letters(x in classic_regexes("ab"), y in classic_regexes("ab"), z in classic_regexes("ab"), law in 0..LAWS.len()) {
        let filling = |c: char| "xyz".find(c).map_or(c.to_string(), |at| format!("({})", [&x, &y, &z][at]));
        let regex = Regex::parse(&LAWS[law].0.chars().map(filling).collect::<String>(), Notation::Textbook).unwrap();
        assert_same_short_words(&regex, &regex.simplify());
    }
}

const LAWS: [(&str, &str); 19] = [
    ("x∅∪y", "y"),
    ("εxε", "x"),
    ("∅*", "ε"),
    ("x**", "x*"),
    ("x∪y∪x", "x∪y"),
    ("xy∪xz", "x(y∪z)"),
    ("xz∪yz", "(x∪y)z"),
    ("x∪y∪(x∪y)z", "(x∪y)(ε∪z)"),
    ("ε∪xx*", "x*"),
    ("y∪xx*y", "x*y"),
    ("(ε∪x*∪y)*", "(x∪y)*"),
    ("(x*y*)*", "(x∪y)*"),
    ("xy∪(x∪y)*", "(x∪y)*"),
    ("x*(ε∪x)", "x*"),
    ("(xy)*x∪xz", "x((yx)*∪z)"),
    ("x*(yx*)*", "(x∪y)*"),
    ("(x*y)*x*", "(x∪y)*"),
    ("ε∪(x∪y)*y", "(x*y)*"),
    ("(x∪yx*∪xx)*", "(x∪y)*"),
];

#[test]
fn each_law_is_applied() {
    for (before, after) in LAWS {
        assert_eq!(
            Regex::parse(before, Notation::Textbook).unwrap().simplify().to_string(),
            after,
            "{before}"
        );
    }
}

#[test]
fn auto_never_guesses_in_silence() {
    let cases = [
        ("(a|b)*abb", "(a∪b)*abb", false),
        ("(a+b)*abb", "(a∪b)*abb", false),
        ("1*(01+)*", "1*(01⁺)*", false),
        ("a.(a+b)*.a", "a(a∪b)*a", true),
        ("foo.*bar", "foo.*bar", false),
        (r"\d+\.\d+", r"\d+\.\d+", false),
        ("(0 ∪ ε) 1*", "(0∪ε)1*", false),
        ("(0+1)^3", "(0∪1)^3", false),
        ("(a+b)?c", "(a+b)?c", true),
        ("(a U b)*", "(aUb)*", true),
        ("a+b|c", "a⁺b∪c", false),
        (r"(a \cup \epsilon)^{*}", "(a∪ε)*", false),
        ("[^0-9]|^1", r"\D|^1", false),
        ("(0+1)*1(0+1){2}", "(0+1)*1(0+1){2}", true),
        ("[a-z]+x", "[a-z]+x", false),
        (r"\d+ λ", r"\d∪ε", true),
        ("(a|eps)b", "(a∪eps)b", true),
        ("(a+b)*∪ε", "(a⁺b)*∪ε", true),
        ("a+∪ε", "a⁺∪ε", false),
        ("a? | b", "a? | b", true),
        ("(?m)^a", r"(?<![^\n])a", false),
        ("a|𝜀", "a∪𝜀", true),
        ("/ab+/i", "/ab∪/i", true),
    ];
    for (text, read_as, has_note) in cases {
        let parsed = Parser::new().parse(text).unwrap();
        assert_eq!((parsed.regex.to_string().as_str(), parsed.note.is_some()), (read_as, has_note), "{text}");
    }
}

#[test]
fn an_error_points_at_its_cause() {
    let (syntax, unsupported) = (ParseErrorKind::Syntax, ParseErrorKind::Unsupported);
    let cases = [
        ("(a|b*abb", "(", syntax, "never closed"),
        ("é)", ")", syntax, "closes nothing"),
        ("a∪", "∪", syntax, "each side"),
        ("[b-a]", "b-a", syntax, "backwards"),
        (r"\d{3,2}", "{3,2}", syntax, "greater"),
        (r"\q", r"\q", syntax, "not an escape"),
        (r"\p{Klingon}", r"\p{Klingon}", syntax, "no Unicode property"),
        (r"(a)\1", r"\1", unsupported, "backreference"),
        (r"(?<n>a)\k<n>", r"\k<n>", unsupported, "backreference"),
        ("(?P<n>a)(?P=n)", "(?P=n)", unsupported, "backreference"),
        ("a(?R)?b", "(?R)", unsupported, "recursion"),
        ("(a)?(?(1)b|c)", "(?(", unsupported, "conditional"),
        ("(?>a)", "(?>", unsupported, "atomic"),
        ("[a]*+", "*+", unsupported, "possessive"),
    ];
    for (text, fault, kind, message) in cases {
        let error = text.parse::<Regex>().unwrap_err();
        assert_eq!((&text[error.span()], error.kind()), (fault, kind), "{text}");
        assert!(error.to_string().contains(message), "{text}: {error}");
    }
}

#[test]
fn perl_output_has_classes_and_counts() {
    let cases = [
        ("[0-9][0-9]*", r"\d+"),
        ("[\\x00-+\\--\\u{10FFFF}]", "[^,]"),
        ("xx(x(x(x|)|)|)", "x{2,5}"),
        ("ab(ab)*", "(ab)+"),
        ("(a|b|)abb", "[ab]?abb"),
        (r"\$\.\{", r"\$\.\{"),
    ];
    for (text, expected) in cases {
        assert_eq!(perl(text).restyle(Notation::Perl).to_string(), expected);
    }
}

#[test]
fn latex_output_reads_back_as_textbook() {
    let regex: Regex = "(a∪ε)*b⁺(cd)^3∪∅Σ".parse().unwrap();
    assert_eq!(
        regex.to_text(Notation::Latex).unwrap(),
        r"(a \cup \epsilon )^{*}b^{+}(cd)^{3} \cup \emptyset \Sigma"
    );
    assert_reads_back(&regex, Notation::Latex);
}

#[test]
fn the_escapes_of_other_engines_are_read() {
    let cases = [
        (r"\Qa.(\E+b", r"a\.\(+b"),
        (r"[\Q]^\Ex]", r"[\]^x]"),
        (r"\Qa|", r"a\|"),
        (r"\e", r"\x1B"),
        (r"a\R?", r"a(\r\n|[\n-\r\x85\u2028\u2029])?"),
    ];
    for (text, plain) in cases {
        assert_eq!(perl(text), perl(plain), "{text}");
    }
    assert!(matches(&perl(r"\h\h\H"), "\t\u{A0}\n") && !matches(&perl(r"\h"), "\n"));
}

#[test]
fn what_other_engines_read_differently_is_named() {
    let parse = |text| crate::Parser::new().notation(Notation::Perl).parse(text);
    let noted = [
        ("[a-z&&[^aeiou]]", "intersection"),
        ("[a-c[x-z]]", "nest"),
        ("[[0-9]_]", "nest"),
        (r"\b{start}a", "boundary"),
        (r"\<a", "of a word"),
        ("a{1, 2}", "a count"),
        (r"\(a\|b\)", "grep"),
        (r"a\{2\}", "grep"),
    ];
    for (text, word) in noted {
        assert!(parse(text).unwrap().note.unwrap().contains(word), "{text}");
    }
    for text in ["[[:alpha:]]", r"[([{]x[)\]}]", r"(a|\(b\|c\))", r"\{a\}", "[a&b]", "{ }"] {
        assert_eq!(parse(text).unwrap().note, None, "{text}");
    }
    for (text, word) in [("a(*SKIP)b", "verbs"), ("(?mR)a$", "Rust"), (r"a\Kb", "PCRE")] {
        assert!(parse(text).unwrap_err().message().contains(word), "{text}");
    }
}

#[test]
fn course_notation_is_read_and_its_signs_stay_letters_where_they_are_no_operators() {
    let cases = [
        ("a∪b∩cd", "a∪(b∩(cd))"),
        ("¬a*b", "(¬(a*))b"),
        (r"\neg a \cap \overline{ab}^*", "¬a∩¬((ab)*)"),
        ("{0,1}*1{0,1}", "(0∪1)*1(0∪1)"),
        (r"\{ab,ba\}^*", "(ab∪ba)*"),
        ("Σ*1{0,1}", "Σ*1(0∪1)"),
        ("{ε,{a}*}", "ε∪a*"),
        ("Σ{2}a", "Σ^2a"),
        ("a²(ab)¹²", "a^2(ab)^12"),
        (r"$\left(0 + 1\right)^*\,\mathtt{1}$", "(0∪1)*1"),
        ("a∩", r"a\∩"),
        ("(∩∪¬)*", r"(\∩∪\¬)*"),
        ("²a", r"\²a"),
        (r"ε\{a\,b\}", r"ε\x7Ba\x2Cb\x7D"),
    ];
    for (text, meant) in cases {
        let [regex, meant]: [Regex; 2] = [text, meant].map(|text| text.parse().unwrap());
        assert_eq!(regex, meant, "{text}");
        assert_eq!(
            regex
                .to_unambiguous_text()
                .unwrap()
                .parse::<Regex>()
                .unwrap()
                .restyle(regex.notation())
                .to_string(),
            regex.to_string()
        );
    }
    assert_eq!(Parser::new().letters('∩'.into()).parse("a∩b").unwrap().regex, Regex::literal("a∩b"));
    assert!(Parser::new().parse("a*&~b").unwrap().note.unwrap().contains("are letters here"));
    assert_eq!("a{0,1}".parse::<Regex>().unwrap(), perl("a?"));
}

#[test]
fn latex_reads_back_as_its_regex_or_is_refused() {
    let read_back = |regex: &Regex| regex.to_text(Notation::Latex).unwrap().parse::<Regex>();
    for symbol in (' '..='\u{3FF}').chain("∪∅⁺…字😀".chars()) {
        let regex = Regex::concat([Regex::class(symbol), Regex::class('a').star()]);
        match read_back(&regex) {
            Ok(read) => assert_eq!(read.to_text(Notation::Textbook), regex.to_text(Notation::Textbook)),
            Err(_) => assert!(!crate::internal::is_visible(symbol), "{symbol}"),
        }
    }
    let textbook = |text: &str| Regex::parse(text, Notation::Textbook).unwrap();
    let named = r#""coin"("go_on"∪"re-do")*"#;
    assert_eq!(read_back(&textbook(named)).unwrap().to_string(), named);
    for text in ["[a-cä]", r"\d", r#""a{b""#] {
        assert!(read_back(&textbook(text)).unwrap_err().message().contains("cannot be read back"), "{text}");
    }
}
