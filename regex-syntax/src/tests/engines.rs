//! Reading as an engine does.

use crate::internal::{Literal, readings};
use crate::testing::{matches, perl};
use crate::{Engine, ParseErrorKind, Parser};

#[test]
fn only_the_shape_of_a_literal_is_one() {
    assert_eq!(Literal::of(r"/[/]\//gi"), Some(Literal { body: r"[/]\/", flags: "gi" }));
    for text in ["/usr/bin/", "/a/gg", "/a/x", "//", "/a", "a/b/"] {
        assert_eq!(Literal::of(text), None, "{text}");
    }
}

#[test]
fn a_literal_is_read_exactly_as_javascript_reads_it() {
    let cases = [
        (r"/\Aa\Z/", "AaZ"),
        ("/a{,2}/", r"a\{,2\}"),
        ("/[]a]/", r"[^\s\S]a\]"),
        (r"/\p{L}\8\1/", r"p\{L\}8\x01"),
        (r"/\k<a>\c/", r"k<a>\\c"),
    ];
    for (literal, meaning) in cases {
        assert_eq!(
            Parser::new().engine(Engine::Js).parse(literal).unwrap().regex,
            perl(meaning),
            "{literal}"
        );
    }
    for literal in ["/(?P<n>a)/", "/a++/", r"/\A/u", "/(?i)a/"] {
        assert_eq!(
            Parser::new().engine(Engine::Js).parse(literal).unwrap_err().kind(),
            ParseErrorKind::Syntax
        );
    }
}

#[test]
fn each_engine_folds_case_in_its_own_way() {
    let kelvin = "\u{212A}";
    for (engine, text, word, is_accepted) in [
        (Engine::Python, "(?i)k", kelvin, true),
        (Engine::Python, "(?ai)k", kelvin, false),
        (Engine::Js, "/k/i", kelvin, false),
        (Engine::Js, "/k/iu", kelvin, true),
        (Engine::Js, "/é/i", "É", true),
        (Engine::Js, r"/\P{Lu}/iu", "A", true),
    ] {
        assert_eq!(
            matches(&Parser::new().engine(engine).parse(text).unwrap().regex, word),
            is_accepted,
            "{text}"
        );
    }
}

#[test]
fn a_text_has_a_reading_in_each_engine_that_takes_it() {
    let engines = |text: &str| {
        Vec::from_iter(readings(text, &Parser::new(), false).unwrap().iter().map(|reading| reading.engine()))
    };
    assert_eq!(engines(r"\w+"), [Some(Engine::Python), Some(Engine::Js), None]);
    assert_eq!(engines(r"(?P<n>\w++)"), [Some(Engine::Python), None]);
    assert!(readings(r"(a)\2", &Parser::new().engine(Engine::Python), false).is_err());
}

#[test]
fn half_a_character_is_refused_and_not_dropped() {
    let parse = |text| Parser::new().engine(Engine::Js).parse(text);
    assert_eq!(parse(r"/\ud83d[\ude00-\ude4f]/").unwrap_err().kind(), ParseErrorKind::Unsupported);
    assert_eq!(parse(r"/\ud83d\ude00/").unwrap().regex, perl("😀"));
}
