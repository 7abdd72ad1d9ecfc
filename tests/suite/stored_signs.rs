//! A sign that a release wrote as a letter is still that letter, in every position.

use kleene_gnfa::nfa::format::{Document, Reader};
use kleene_gnfa::nfa::internal::testing::*;
use kleene_gnfa::nfa::{Alphabet, Description};
use kleene_gnfa::syntax::{Notation, Regex};
use kleene_tests::data::folder;

struct Case {
    /// `stored.re` or `stored.fa`.
    name: String,
    is_from_first_release_only: bool,
    file: String,
    meant: Regex,
}

fn cases() -> Vec<Case> {
    let table = std::fs::read_to_string(folder("stored").join("signs.tsv")).unwrap();
    let mut cases = Vec::new();
    for row in table.lines().filter(|row| !row.starts_with('#')) {
        let [format, releases, written, meant, alphabet, signs] = Vec::from_iter(row.split('\t'))[..] else {
            panic!("{row}")
        };
        for sign in signs.replace('␠', " ").replace('␉', "\t").replace('␊', "\n").chars() {
            let code = format!("{:04X}", u32::from(sign));
            let fill = |text: &str| text.replace('§', &sign.to_string()).replace('‡', &code);
            let file = match format {
                "re" => format!("{}\n", fill(written)),
                _ => {
                    format!("alphabet: {}\nstart: p\naccept: q\np -> q: {}\n", fill(alphabet), fill(written))
                }
            };
            cases.push(Case {
                name: format!("stored.{format}"),
                is_from_first_release_only: releases == "149c802",
                file,
                meant: Regex::parse(&meant.replace('§', &format!(r"\u{{{code}}}")), Notation::Perl).unwrap(),
            });
        }
    }
    assert!(cases.len() > 2_000);
    cases
}

impl Case {
    fn open(&self, alphabet: &Alphabet) -> Document {
        let opened = Reader::new().alphabet(alphabet).read_file(&self.name, self.file.as_bytes());
        opened.unwrap_or_else(|error| panic!("{}: {error}", self.file))
    }

    fn own_alphabet(&self) -> Alphabet {
        nfa_of(&self.meant.clone().into()).alphabet().clone()
    }

    fn assert_is_meant(&self, description: &Description) {
        if description.as_regex() != Some(&self.meant) {
            assert_equivalent(&nfa_of(description), &nfa_of(&self.meant.clone().into()), &self.file);
        }
    }

    /// Whether the file may also be a regex with `∩`, `¬` or `²` as operators.
    fn may_have_operators(&self) -> bool {
        let has_sign = self.is_from_first_release_only && self.file.contains(|c| "∩¬⁰¹²³⁴⁵⁶⁷⁸⁹".contains(c));
        self.name.ends_with(".re") && (has_sign || self.file.contains(r"\neg"))
    }
}

fn warns_of_an_operator(document: &Document) -> bool {
    document.warnings.iter().any(|warning| warning.contains("is read as an operator"))
}

#[test]
fn a_stored_sign_is_the_letter_that_was_meant_or_else_gets_a_warning() {
    let mut doubtful = Vec::new();
    for case in cases() {
        let document = case.open(&Alphabet::default());
        if case.may_have_operators() && warns_of_an_operator(&document) {
            doubtful.push(case.file.trim_end().to_owned());
        } else {
            case.assert_is_meant(&document.description);
        }
    }
    for text in ["a∩b", "¬a", "a²"] {
        assert!(doubtful.iter().any(|file| file == text), "{text}");
    }
    for text in ["a∪∩", "a∪²∪b", "a∩∩b", "∩a∩b", "[a∩]+b"] {
        assert!(!doubtful.iter().any(|file| file == text), "{text}");
    }
}

#[test]
fn its_own_alphabet_settles_what_a_stored_file_means() {
    for case in cases() {
        // An anchor has no NFA of its own to take the alphabet from.
        if case.meant.has_assertions() {
            continue;
        }
        let document = case.open(&case.own_alphabet());
        // `\neg` is an operator over any alphabet.
        if !(case.file.contains(r"\neg") && warns_of_an_operator(&document)) {
            case.assert_is_meant(&document.description);
        }
    }
}

#[test]
fn no_letter_of_a_stored_file_stands_in_for_a_sign() {
    for alphabet in ["ab", "01"].map(|letters| letters.parse::<Alphabet>().unwrap()) {
        for case in cases().iter().filter(|case| case.name.ends_with(".re") && !case.may_have_operators()) {
            case.assert_is_meant(&case.open(&alphabet).description);
        }
    }
}

#[test]
fn what_is_written_today_reads_back_over_any_alphabet() {
    let letters = cases().into_iter().filter(|case| case.name.ends_with(".re")).map(|case| case.meant);
    let operators = ["a∩b", "¬a", r"\∩∩¬\¬"].map(|text| text.parse::<Regex>().unwrap());
    let alphabets = ["", "ab", "01", "ab∩¬²"].map(|letters| letters.parse::<Alphabet>().unwrap());
    for regex in letters.chain(operators) {
        let as_textbook = regex.to_text(Notation::Textbook).ok();
        let as_textbook = as_textbook.map(|text| Regex::parse(&text, Notation::Textbook).unwrap());
        for meant in as_textbook.into_iter().chain([regex]) {
            let file = format!("{}\n", meant.to_unambiguous_text().unwrap());
            let case = Case { name: "new.re".to_owned(), is_from_first_release_only: false, file, meant };
            for alphabet in &alphabets {
                let document = case.open(alphabet);
                assert!(!warns_of_an_operator(&document), "{}", case.file);
                case.assert_is_meant(&document.description);
            }
        }
    }
}

#[test]
fn a_sign_with_no_operand_is_a_letter_however_it_is_typed() {
    for (typed, meant) in
        [("(a∪∩)", r"a|\u2229"), ("a ∪ ² ∪ b", r"a|\xB2|b"), ("(¬ | ∩)*", r"(\xAC|\u2229)*")]
    {
        let document = Reader::new().read(typed.as_bytes()).unwrap();
        assert_eq!(document.description.as_regex(), Some(&Regex::parse(meant, Notation::Perl).unwrap()));
    }
}

#[test]
fn a_line_feed_before_eg_on_an_arc_is_no_complement() {
    let stored = read("alphabet: \\n 0 e g\nstart: p\naccept: q\np -> q: \\neg0\n");
    assert_equivalent(&stored, &nfa(r"\x0Aeg0"), "the label");
}
