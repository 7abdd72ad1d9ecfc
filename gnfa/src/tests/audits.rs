//! Verdicts in every reading, and cures.

use proptest::prelude::*;

use crate::nfa::ambiguity::Growth::{Exponential, Linear, Polynomial};
use crate::nfa::ambiguity::{Keeps, Use};
use crate::nfa::internal::backtrack;
use crate::nfa::internal::testing::*;
use crate::syntax::Engine::{self, Js, Python};
use crate::syntax::internal::readings;
use crate::syntax::{Notation, Parser};
use crate::{Audit, Auditor, Reading};

fn parser(engine: Option<Engine>) -> Parser {
    engine.into_iter().fold(Parser::new(), Parser::engine)
}

#[track_caller]
fn audit(text: &str, engine: Option<Engine>, usage: Use) -> Audit {
    Auditor::new().parser(parser(engine)).usage(usage).run(text).unwrap()
}

#[test]
fn the_worst_reading_counts_and_is_named() {
    let cases = [
        ("/^(a+)+$/", Reading::Js, Some(Python)),
        ("/^(x|X)*$/i;", Reading::Js, Some(Python)),
        (r"^(\w*[À-ÿ])+$", Reading::Python, Some(Js)),
        (r"^(\d|٣)*$", Reading::Python, Some(Js)),
        (r"^(\s|\ufeff)*$", Reading::Js, Some(Python)),
        (r"^(.|\r)*$", Reading::Python, Some(Js)),
        (r"^(?:\AA|AA)*$", Reading::Js, Some(Python)),
        (r"^(\S|\xa0)*$", Reading::Ascii, Some(Python)),
        ("(a∪a)*", Reading::Textbook, None),
    ];
    for (text, reading, safe_in) in cases {
        let worst = audit(text, None, Use::Whole);
        assert_eq!(worst.verdict.growth, Some(Exponential), "{text}");
        assert_eq!(worst.reading, Some(reading), "{text}");
        assert!(safe_in.is_none() || audit(text, safe_in, Use::Whole).is_linear(), "{text}");
    }
    assert_eq!(audit("^(a+)+$", None, Use::Whole).reading, None);
}

#[test]
fn every_use_is_reported_and_the_one_asked_for_decides() {
    let found = audit(r"[a-z]+\d|[a-z]", None, Use::Search);
    let growths = Vec::from_iter(found.uses.iter().map(|&(_, growth)| growth.unwrap()));
    assert_eq!(growths, [Linear, Linear, Linear, Polynomial(2)]);
    assert!(found.is_linear() && found.cure.is_none());
}

#[test]
fn a_literal_is_found_in_a_line_of_a_program() {
    for line in [
        r"/\s+$/g, // trim",
        r"  /\s+$/ /* end */",
        r"const END = /\s+$/g;",
        r"end: /\s+$/,",
        r"/\s+$/.test(x)",
        r"x.replace(/\s+$/, '')",
    ] {
        for engine in [None, Some(Js)] {
            let found = audit(line, engine, Use::Search);
            assert!(found.cure.is_some_and(|cure| cure.pattern.starts_with(r"/(?<!\s)\s+$/")), "{line}");
        }
    }
}

#[test]
fn code_with_a_slow_pattern_in_it_is_never_linear() {
    let code = r#"X = r"^(a+)+$"
rb'^(a+)+$'
"^(\\w+)+$",
    (r'\s+$', Token.Text),
`^(a+)+$`
return /^(a+)+$/;
if (/^(a+)+$/.test(s)) {}
[/^(a+)+$/, 'tok'],
/^a/, /(a+)+$/,
s.replace(/^\s+/, '').replace(/\s+$/, '')
new RegExp('\\s+$')
    ^(a+)+$"#;
    let auditor = Auditor::new().usage(Use::All);
    for line in auditor.run_list(code).lines {
        assert!(!line.audit.is_ok_and(|audit| audit.is_linear()), "{}", line.text);
    }
    assert!(auditor.run_list("\"[^\"]*\"\n^\"\\w+x\"$\n/a/, /b/\n").is_linear());
}

#[test]
fn a_surrogate_is_a_letter_that_a_text_can_hold() {
    for engine in [Python, Js] {
        let found = audit(r"[\ud800-\udfff]+!", Some(engine), Use::Search);
        assert_eq!((found.verdict.growth, found.notes), (Some(Polynomial(2)), Vec::new()));
    }
}

#[test]
fn a_literal_is_underlined_where_it_stands() {
    let found = audit(r" /é?\s+$/g,", None, Use::All);
    assert_eq!(&found.text[found.verdict.competing[0].clone()], r"\s+");
}

#[test]
fn the_best_cure_keeps_every_match_and_group() {
    let cases = [
        ("^([a-f]+)*$", None, "^([a-f]+)?$"),
        (r"^\s+|\s+$", None, r"^\s+|(?<!\s)\s+$"),
        (r"(\d+)px", None, r"(?<!\d)(\d+)px"),
        (r"^(\w+\s?)*$", Some(Python), r"^(\w++\s?)*$"),
        (r"^(\w+\s?)*$", Some(Js), r"^(\w+(?!\w)\s?)*$"),
        (r"/ +$/gm", None, r"/(?<! ) +$/gm"),
        (r"(?i)(?P<n>[a-z]+)\d", Some(Python), r"(?i)(?<![a-z])(?P<n>[a-z]+)\d"),
    ];
    for (text, engine, expected) in cases {
        let cure = audit(text, engine, Use::All).cure.unwrap();
        assert_eq!((cure.pattern.as_str(), cure.keeps), (expected, Keeps::Groups));
    }
}

#[test]
fn a_cure_that_keeps_less_says_so() {
    // Only the first `#` of a line need be tried, and no lookbehind of Python's can tell which that is.
    let found = audit("#.*$", Some(Python), Use::All);
    assert_eq!(found.cure.as_ref().unwrap().keeps, Keeps::Verdict);
    assert!(found.to_string().contains("not for replace, split or groups"));
    assert_eq!(audit("(|){28}b", Some(Python), Use::Whole).cure.unwrap().keeps, Keeps::Span);
    assert!(audit(r"^(a+)+\1$", None, Use::Whole).cure.is_none());
}

#[test]
fn a_cure_has_no_property_that_the_pattern_lacked() {
    for engine in [None, Some(Python)] {
        let cure = audit(r"(\w+\s?)+@", engine, Use::Search).cure.unwrap();
        assert!(!cure.pattern.contains(r"\p"), "{}", cure.pattern);
    }
    let cure = audit(r"\p{Nd}+x", Some(Python), Use::Search).cure.unwrap();
    assert_eq!(cure.pattern, r"(?<!\d)\d+x");
}

#[test]
fn a_list_has_an_audit_or_an_error_for_each_line() {
    let list =
        Auditor::new().run_list("# rules\n/a.*/g\n\n(a\r\n/^(b+)+$/,\n/[[a]--b]/v\nre.compile(r'^(a+)+$')\n");
    let outcomes =
        list.lines.iter().map(|line| (line.number, line.audit.as_ref().ok().map(Audit::is_linear)));
    assert_eq!(
        Vec::from_iter(outcomes),
        [(2, Some(true)), (4, None), (5, Some(false)), (6, None), (7, None)]
    );
    assert!(!list.is_linear() && list.to_string().ends_with("5 patterns: 1 linear, 1 slow, 3 not read\n"));
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_cure_keeps_what_it_says_and_has_no_slow_word(seed: u64) {
        let mut dice = Dice::new(seed);
        let (engine, usage) = (dice.pick(&[None, Some(Python), Some(Js)]), dice.pick(Use::ALL));
        let text = format!("{}{}", dice.loops(2, engine == Some(Python)), dice.pick(&["c", "$", "b(a*)", "ca?"]));
        let parser = parser(engine).notation(Notation::Perl);
        let Some(cure) = Auditor::new().parser(parser.clone()).usage(usage).run(&text).unwrap().cure else { return Ok(()) };
        for slow in readings(&text, &parser, true).unwrap() {
            let cured = slow.reread(&cure.pattern).unwrap();
            prop_assert_eq!(slow_word(&cured, "abc\n", usage), None, "{} for {}", cure.pattern, text);
            for word in all_words("abc\n", 5) {
                for &tried in Use::ALL.iter().filter(|&&tried| tried == usage || cure.keeps > Keeps::Verdict) {
                    let [old, new] = [&slow, &cured].map(|pattern| {
                        let mut matches = backtrack(pattern, &Vec::from_iter(word.chars()), tried, u64::MAX).matches.unwrap();
                        match cure.keeps {
                            Keeps::Groups => {}
                            Keeps::Span => matches.iter_mut().for_each(|groups| groups.truncate(1)),
                            _ => matches = vec![Vec::new(); matches.len().min(1)],
                        }
                        matches
                    });
                    prop_assert_eq!(old, new, "{} for {} on {:?}", cure.pattern, text, word);
                }
            }
        }
    }
}
