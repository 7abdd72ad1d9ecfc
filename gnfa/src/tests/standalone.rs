//! What is typed with settings can be handed in without them.

use crate::dfa::compile;
use crate::nfa::format::Reader;
use crate::nfa::internal::testing::*;
use crate::nfa::{Alphabet, SharedAlphabet};
use crate::syntax::{Notation, Parser};
use crate::{Limits, standalone_text};

#[test]
fn a_standalone_text_needs_no_settings_and_is_the_typed_one_if_that_needs_none() {
    let perl = || Reader::new().parser(Parser::new().notation(Notation::Perl));
    let any_case = Reader::new().parser(Parser::new().flags("i").unwrap());
    // A reader, an alphabet, a text, its language, and whether the text can stay.
    let cases = [
        (Reader::new(), "", "(a+b)*", "(a∪b)*", true),
        (perl(), "", "a+b", "aa*b", false),
        (perl(), "", "ab*", "ab*", true),
        (perl(), "", "x+ ", r"xx*\x20", false),
        (Reader::new(), "", r"[01]+ ", r"(0∪1)⁺\x20", false),
        (any_case, "", "x", "x∪X", false),
        (Reader::new(), "01", "(e+1)0", "0∪10", false),
        (Reader::new(), "xyz", "Σx", "(x∪y∪z)x", false),
        (Reader::new(), "xyz", "[^x]", "y∪z", false),
        (Reader::new(), "01", "¬(Σ*1Σ*)", "0*", false),
        (Reader::new(), "01", "# mine\nstart: p\naccept: p\np -> p: 0", "0*", true),
        (Reader::new(), "01", "start: p\naccept: p\np -> p: Σ", "(0∪1)*", false),
        (Reader::new(), "012", "start: p\naccept: p\np -> p: [^0]", "(1∪2)*", false),
    ];
    for (reader, letters, text, language, stays) in cases {
        let given: Option<Alphabet> = (!letters.is_empty()).then(|| letters.parse().unwrap());
        let document = given.iter().fold(reader, Reader::alphabet).read_typed(text).unwrap();
        let alphabet = SharedAlphabet::of([&document], given).unwrap().alphabet;
        let handed_in = standalone_text(text, &document.description, &alphabet, Limits::default()).unwrap();
        let read = Reader::new().read(handed_in.as_bytes()).unwrap().description;
        assert_equivalent(
            &compile(&read, &read.alphabet(), Limits::default()).unwrap(),
            &nfa(language),
            &handed_in,
        );
        assert_eq!(read.as_regex().is_some(), document.description.as_regex().is_some(), "{handed_in}");
        assert_eq!(handed_in == text, stays, "{handed_in}");
    }
}
