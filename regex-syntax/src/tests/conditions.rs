//! Reading and writing sets with conditions. What they mean is tested where they are compiled.

use crate::internal::parse_with_parts;
use crate::{Condition, Notation, Parsed, Parser, Regex, Signs};

#[test]
fn each_spelling_reads_as_its_form_and_is_written_so_that_it_reads_back() {
    for (text, written) in [
        ("{w:#_0(w)=#(1,w),n_{01}(w)!=|w|_10}", "{w | #0(w) = #1(w) and #01(w) ≠ #10(w)}"),
        ("{x∈{0,1}*|x[-3]=1}", "{x ∈ (0∪1)* | x[-3] = 1}"),
        ("{w in a|b : w ∉ a, and not w ends with (a b)}", "{w ∈ a∪b | w ∉ a and w does not end with ab}"),
        ("{w | (2|w| - 1) mod 3 is not even}", "{w | (2|w| - 1) mod 3 is odd}"),
        (
            "{w | |w| > 1 or |w| < 1 and not (|w| = 1 implies w ∈ a)}",
            "{w | |w| > 1 or |w| < 1 and not (|w| = 1 implies w ∈ a)}",
        ),
        (
            "{w | (some run x of w: |x| = 2) and w contains (:)}",
            "{w | (some run x of w: |x| = 2) and w contains (:)}",
        ),
        (
            "{w | every suffix x of w with x starts with 0: #1(x)>=1}",
            "{w | every suffix x of w with x starts with 0: #1(x) ≥ 1}",
        ),
        ("{(abab)^i c d^{2j+1} : i+j<=3}", "{(abab)^i c d^{2j+1} | i + j ≤ 3}"),
        ("{0^n1^m|n≥m,m<2}", "{0^n 1^m | n ≥ m and m < 2}"),
        (
            r#"{w | #"coin"(w) = 2 and w has the subsequence "a b"c}"#,
            r#"{w | #_{"coin"}(w) = 2 and w has the subsequence ("a b"c)}"#,
        ),
        (
            r"$\{w \in \{0,1\}^* \mid \#_{0}(w) \bmod 3 \neq 1 \land |w| \text{ is even}\}$",
            "{w ∈ (0∪1)* | #0(w) mod 3 ≠ 1 and |w| is even}",
        ),
        ("{(a|b)^n | n = (n mod 2)}", "{(a∪b)^n | n = (n mod 2)}"),
        (r"\{a^n \mid n \geq 2\}", "{a^n | n ≥ 2}"),
        ("1+{w | w contains {x | |x| = 2}}*", "1∪{w | w contains ({x | |x| = 2})}*"),
    ] {
        let regex: Regex = text.parse().unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(regex.to_string(), written);
        assert_eq!(regex.to_unambiguous_text().unwrap().parse::<Regex>().unwrap(), regex, "{text}");
        if !text.contains(['"', ':']) {
            let latex = regex.to_text(Notation::Latex).unwrap();
            assert_eq!(
                latex.parse::<Regex>().unwrap_or_else(|error| panic!("{latex}: {error}")),
                regex,
                "{latex}"
            );
        }
    }
}

#[test]
fn an_error_points_at_the_word_and_shows_the_nearest_form() {
    // Each row has a text, the word that the error points at, and a piece of its message.
    for (text, word, says) in [
        ("{w | w begins with 0}", "begins", "`w starts with 01`"),
        ("{w | w contians 0}", "contians", "`w contains 001`"),
        ("{u | u has an even number of 0s}", "has", "`#0(u) is even`"),
        ("{w | w starts with a and ends with b}", "ends", "`w ends with 01`"),
        ("{w | |w| is a multiple of 3}", "a", "is divisible by 3`"),
        ("{w | |w| ≡ 1 (mod 3)}", "≡", "mod 3 = 1`"),
        ("{w | every prefix x of w: |w| < 3}", "w", "`x`, the word that this part is about"),
        ("{w | 1 ≤ |w| ≤ 3}", "≤", "two numbers at a time"),
        ("{w | #0(w) + #1(w) mod 3 = 0}", "mod", "could be of the whole sum"),
        ("{w | |w| = 0 mod 2}", "0 mod 2", "could be a congruence"),
        ("{w ∈ {0,1}* | #O(w) = 1}", "{w ∈ {0,1}* | #O(w) = 1}", "the symbol O"),
        ("{w | w contains ww}", "{w | w contains ww}", "would be a letter"),
        ("{a^n, b^n | n < 2}", ",", "stand in a row"),
        ("{a^2n | n < 2}", "a", "needs braces"),
        ("{w | |w| mod 0 = 0}", "0", "from 1 up"),
        ("{w | w[0] = 1}", "0", "counted from 1"),
        ("{w | w[1] = w[-1]}", "w[-1]", "one symbol"),
        ("{w | #0*(w) = 1}", "0*", "a word"),
        ("{w | w contains 0+}x{w | w contains (0}", "(", "never closed"),
        ("{w | |w| = 1", "{", "never closed"),
        ("{w | |w| < 99999999999}", "99999999999", "at most"),
        ("{a^n | m > 1}", "m", "one of the set's exponents"),
        ("{a^n b^n-1 | n > 1}", "-", "a sum such as"),
        ("{a^2n b^n | n > 1}", "n", "needs braces"),
        ("{w | w contains .*a}", ".", "joins two parts"),
        ("{w | |w| = 1} - {a}", "-", "`A ∩ ¬B`"),
        (r"{w | |w| = 1} \setminus {a}", r"\setminus", "`A ∩ ¬B`"),
        (r"{w | |w| = 1} \ {a}", r"\ ", "`A ∩ ¬B`"),
        ("{a^n | n > 1}ᴿ", "ᴿ", "reverse"),
        ("{a^n | n > 1}'", "'", "`¬A`"),
        ("{a^n | n > 1}ᶜ", "ᶜ", "`¬A`"),
        ("{a^n | n > 1} ∧ {b}", "∧", "`∩`"),
        ("{a^n | n > 1} Δ {b}", "Δ", "symmetric difference"),
        ("{a^n | n > 1} ∩ L", "L", "no set has this name"),
        ("{a^n | n > 1} × {b}", "×", "no operator"),
        ("{a^n | n > 1} ⊆ {b}", "⊆", "no operator"),
        ("{w | w ends with 0{0,2}}", "{", "a set or a count"),
        ("{w ∈ 0{1} | |w| > 0}", "{", "a set or a count"),
        ("{a^n | n > 1} or {b}", "o", "`∪`"),
        ("{a^n | n > 1} U {b}", "U", "`∪`"),
        ("{a^n | n > 1}, {b}", ",", "`∪`"),
        ("L = {a^n | n > 1}", "=", "only in a file"),
        ("{w ∈ {0,1,…,9}* | |w| = 1}", "…", "list every member"),
        (r"{w ∈ {0,\dots,9}* | |w| = 1}", r"\dots", "list every member"),
        (r"{\sigma^n | n > 1}", r"\sigma", "not known"),
        ("{a_1^n | n > 1}", "_", "in quotes"),
        ("{w ∈ {a-z}* | |w| = 1}", "{a-z}*", "`[a-z]`"),
        ("{w ∈ ∑* | |w| = 1}", "∑", "the Greek"),
        ("{w ∈ {0,1}⋆ | |w| = 1}", "⋆", "`*`"),
        ("{w ∈ (a,b)* | |w| = 1}", ",", "`{a,b}`"),
        ("{w ∈ [0, 1]* | |w| = 1}", "[0, 1]", "`{a,b}`"),
        ("{w ∈ {a;b}* | |w| = 1}", "{a;b}*", "commas"),
        ("{w ∈ {0 1}* | |w| = 1}", "{0 1}*", "commas"),
        ("{w ∈ a{0,1}* | |w| = 1}", "{", "a set or a count"),
        ("{a^n • b^m | n > 1}", "•", "needs no sign"),
        ("{a^n | n > 1} o {b}", "o", "needs no sign"),
        ("{w ∈ {'a','b'}* | |w| = 1}", "{'a','b'}*", "single quotes"),
        ("{a^n² | n > 1}", "²", "a sum such as"),
        ("{w ∈ {(,)}* | |w| = 1}", "{(,)}*", "backslash"),
    ] {
        let error = text.parse::<Regex>().expect_err(text);
        assert_eq!((&text[error.span()], error.message().contains(says)), (word, true), "{text}: {error}");
    }
}

#[test]
fn braces_beside_a_condition_are_sets() {
    for (text, written) in [
        ("{w | w ends with 0·{0,2}}", "{w | w ends with 0(0∪2)}"),
        (r"{w | |w| = 1}\∧\&\∨\⊕\ᶜ\~\!\ⁿ", r"{w | |w| = 1}\∧\&\∨\⊕\ᶜ\~\!\ⁿ"),
        (r#"{w | w contains #}\#\Δ"×""#, r"{w | w contains #}\#\Δ\×"),
        (r"{w ∈ [,01]* | w contains (\,\∑\⋆)*}", r"{w ∈ [,01]* | w contains (\,\∑\⋆)*}"),
        ("{0^n | n ≥ 1}{1}", "{0^n | n ≥ 1}1"),
        (r"\{a^n \mid n > 1\} \cup \{b\} \cup \{\varepsilon\}", "{a^n | n > 1}∪b∪ε"),
        (r"\{w \colon |w| = 1\}", "{w | |w| = 1}"),
        (r"{w | w starts with -}\-\'\=\_\/\…", r"{w | w starts with -}\-\'\=\_\/\…"),
    ] {
        assert_eq!(text.parse::<Regex>().unwrap().to_string(), written);
    }
}

#[test]
fn what_a_condition_could_also_mean_gets_a_note() {
    // Each row has the given alphabet, a text, and a piece of its note, or `None` if it must have none.
    for (letters, text, says) in [
        ("/*a", "{w | w starts with /*}", Some(r"`\*`")),
        ("01.", "{w ∈ Σ* | w contains 1.0}", Some(r"`\.`")),
        ("/*a", r"{w ∈ Σ* | w starts with /\*}", None),
        ("", "{w | w contains a or w contains b, |w| = 1}", Some("a comma is `and`")),
        ("", "{a^n b^m | n > 1 implies m > 1, n < 5}", Some("a comma is `and`")),
        ("", "{w | some run x of w: |x| = 1, x ∈ a or |x| = 2}", Some("a comma is `and`")),
        ("", "{a^n b^m | 1 ≤ n, m ≤ 2}", Some("one bound")),
        ("", "{w | w ends with 0 and 4 > #0(w), #1(w) ≥ 2}", Some("one bound")),
        ("", "{a^n b^m | 1 ≤ n, n ≤ 2, m ≤ 2, 1 ≤ m and n < 9}", None),
        ("", "{w | (w contains a or w contains b), |w| = 1}", None),
        ("", "{w | (w contains a, #(b,w) = 1) or |w| = 1}", None),
        ("", "{w | w contains (a+b∪c)}", Some("one or more")),
        ("", "{w | w contains 1^20}", Some("are the power")),
        ("", "{0^n 1^20 | n > 1}", Some("are the power")),
        ("", "{a^n b^3m | n > 1}", Some("is a symbol")),
        ("", "{a^12b^n#1^{20}c | n > 1}", None),
        ("", "{w ∈ {a,b} | w contains a}", Some("one symbol each")),
        ("", "{w ∈ Σ | w contains a}", Some("one symbol each")),
        ("", "{w ∈ a+b+ | |w| = 2}", Some("`a^+`")),
        ("", "{w | w contains 10+1}", Some("`a^+`")),
        ("", "{w ∈ b*a+ | w contains (a+b)}", None),
        ("", "{w | w contains 1.1}", Some("`.` is concatenation")),
        ("", "{ab^n w | n > 2}", Some("names no word")),
        ("", "{x^n y^m | n > 2}", None),
        ("", "{w ∈ {coin,push}* | |w| = 2}", Some("in quotes")),
        ("", r#"{w ∈ {"coin",abba}* | |w| = 2}"#, None),
        ("", "{w ∈ Γ* | |w| = 2}", Some("letter for letter")),
        ("", "{w ∈ sigma* | |w| = 2}", Some("letter for letter")),
        ("AB", "{w ∈ A* | |w| = 2}", None),
        ("", "{w ∈ a*b* | w contains c}", Some("the letter `c`")),
        ("", "{w ∈ aΣ* | w contains c}", None),
        ("", "{w | w ends with b} ∪ {Λ}", Some("`Λ` is a letter")),
        ("", "{w | w ends with b} ∪ {e}", Some("`e` is a letter")),
        ("", "{w | w ends with b} ∪ lambda", Some("`l` is a letter")),
        ("", "{w | w ends with b}R", Some("`R` is a letter")),
        ("", "{w | w ∈ (ab+Λ)}", Some("`Λ` is a letter")),
        ("", "{w | w ends with (e∪B)} ∪ {e,B,ac}", None),
        ("", "{w ∈ {a,b}＊ | |w| = 1}", Some("`＊` is a letter")),
        ("", "{w ∈ (a)∪(b)⁺(c)² | (|w| = 1)}", None),
        ("", "{anbm | n ≥ 1, m ≥ 1}", Some("is no condition")),
        ("", "{w / w contains 11}", Some("is no condition")),
        ("", "{w | no 11}", Some("is no condition")),
    ] {
        let parser = Parser::new().letters(letters.chars().collect());
        for parser in [parser.clone(), parser.notation(Notation::Textbook)] {
            match (parser.parse(text).unwrap().note, says) {
                (Some(note), Some(says)) => assert!(note.contains(says), "{text}: {note}"),
                (note, says) => assert_eq!(note.as_deref(), says, "{text}"),
            }
        }
    }
}

#[test]
fn a_deep_or_long_condition_is_refused() {
    let nested = |open: &str, middle: &str, close: &str, depth: usize| {
        format!("{{w | {}{middle}{}}}", open.repeat(depth), close.repeat(depth))
    };
    for (text, says) in [
        (nested("not ", "|w| = 1", "", 1000), "40 deep"),
        (nested("(", "|w| = 1", ")", 50), "40 deep"),
        (nested("", "|w|", " mod 2", 1000), "40 deep"),
        (nested("|w| = 1 implies ", "|w| = 1", "", 100), "40 deep"),
        (nested("w ∈ {w | ", "|w| = 1", "}", 5), "3 deep"),
        (nested("|w| = 1 or ", "|w| = 1", "", 1000), "too long"),
    ] {
        let error = text.parse::<Regex>().unwrap_err();
        assert!(error.message().contains(says), "{}", error.message());
    }
}

#[test]
fn every_form_that_is_offered_can_be_read() {
    for head in ["{w | ", "{x ∈ {0,1}* : |x| = 1 and ", "{a^k | ", "{w | every prefix p of w: "] {
        let (from, forms) = Condition::forms_after(head).unwrap();
        assert!(from == head.len() && forms.len() >= 4, "{head}");
        for form in forms {
            assert!(
                format!("{head}{form}}}").parse::<Regex>().is_ok_and(|regex| regex.has_conditions()),
                "{head}{form}"
            );
        }
    }
    assert_eq!(Condition::forms_after("{w | w begins").unwrap().1, ["w starts with 01"]);
    assert_eq!((Condition::forms_after("{w | w ∈ a}"), Condition::forms_after("a{2")), (None, None));
}

/// An error is the place of its line, and its message.
fn read_parts(text: &str) -> Result<Parsed, (usize, String)> {
    parse_with_parts(&Parser::new(), &Vec::from_iter(text.lines()))
        .map_err(|(line, error)| (line, error.message().to_owned()))
}

#[test]
fn a_named_part_stands_for_its_regex_below_its_line() {
    for (text, written) in [
        ("any = (0+1)*\nany 00 any", "(0∪1)*00(0∪1)*"),
        ("A = a|b\nAA = A A\nL = AA*A", "((a∪b)(a∪b))*(a∪b)"),
        ("even = (00)*\n{w | w ∈ even and |w| is even}", "{w | w ∈ (00)* and |w| is even}"),
    ] {
        let parsed = read_parts(text).unwrap();
        assert_eq!((parsed.regex.to_string().as_str(), parsed.note), (written, None));
    }
    assert!(
        read_parts("one = 1\nany = 0*\nony any")
            .unwrap()
            .note
            .unwrap()
            .contains("`one` is defined and never used")
    );
    assert_eq!(
        read_parts("A = 0A + 1\nA").unwrap_err(),
        (0, "`A` can be used only below the line that defines it".to_owned())
    );
    assert!(read_parts("any = 0*\nany 1 anyy").unwrap_err().1.contains("no part has this name"));
    assert_eq!(read_parts("Σ = {a,b}\nL = ¬a").unwrap().regex.to_string(), "¬a∩(a∪b)*");
    assert!(read_parts("Σ = {0,1}\n{w | w contains a}").unwrap_err().1.contains("`a` is not in Σ"));
}

#[test]
fn a_sign_that_a_book_means_otherwise_is_refused_among_named_parts() {
    for (text, says) in [
        ("A = {w | w contains a}\nA - A", "`A ∩ ¬B`"),
        ("A = 0*\nA - 0", "`A ∩ ¬B`"),
        ("A = 0*\n(1+A)* − 0", "`A ∩ ¬B`"),
        ("A = 0*\nA'", "`¬A`"),
        ("A = 0*\n~A", "`¬A`"),
        ("A = 0*\nA U 1", "`∪`"),
        ("L1 = 0*\nL2 = 1*\nL1 or L2", "`∪`"),
        ("Σ = {coin,push}\n{w | |w| = 2}", "single symbols"),
        ("A = 0*;\nA 1", "a line of its own"),
        ("A = 0+1,\nA 1", "a line of its own"),
        ("A = 0\nA × A", "no operator"),
        ("digit = 0|1\n<digit>*", "angle brackets"),
        ("A = 0* % all\nA", "a comment opens"),
        ("A = 0*\nA\u{304}", "`¬A`"),
        ("A = 0*\nB = 00\nA \\ B", "`A ∩ ¬B`"),
        ("A = 0*\nD = 00\n(A)\\D", "`A ∩ ¬B`"),
        ("A = 0*\nB = 00\nA \\setminus B", "`A ∩ ¬B`"),
        ("A = 0* \\vee 1\nA A", "name from LaTeX"),
        ("A = 0*\nL = A1 = 0*1", "one `=`"),
        ("A = 0*\nL(M) = A1", "one `=`"),
        ("A = 0*\nAnswer: A1", "one `=`"),
        ("A = 0,1\nA A", "`{a,b}`"),
        ("A = 0 ⋃ 1\nA A", "`∪`"),
        ("A = 0, B = 1\nA B", "a line of its own"),
        ("k = 3\n{a^k b^n | n ≥ 1}", "both an exponent and a named part"),
    ] {
        assert!(read_parts(text).expect_err(text).1.contains(says), "{text}");
    }
}

#[test]
fn plain_named_parts_get_no_note() {
    for text in [
        "AB = ab\nAB",
        "op = < | = | >\nhour = [0-9]\nhour: hour op",
        "d = [01]\nd \\d \" \" d \\cup \\epsilon",
        "A = {w | w ends with 1}\nA + 0",
        "A = (0+1)*+00\nB = {0,1}\nA+B + \\,",
        "d = 0|1\ns = -|ε\ns d (d|_)*",
        "Σ = {0,-}\nA = 0*\nA - A",
        "A = 0*\nA \\- A \"U\" A",
    ] {
        assert_eq!(read_parts(text).expect(text).note, None);
    }
}

#[test]
fn what_named_parts_could_also_mean_gets_a_note() {
    for (text, says) in [
        ("any = 0*\nany 1 Any", "no part has that name"),
        ("any = 0*\nany one", "no part has that name"),
        ("d = [01]\nd+\"x\"d+", "one or more"),
        ("B = 0|1\nB+ 1", "one or more"),
        ("B = 0|1\nB+1", "`+` is union in `B+1`"),
        ("B = 0+1\nB ∪ 11", "`+` is union in `0+1`"),
        ("R1 = 0\nR1 R11", "as `R1` and then `1`"),
        ("any = (0 U 1)*\nany 1", "a union is"),
        ("A = 0\nB = Ø\nA B", "the empty language"),
        ("A = 0\nB = 1\nA B C", "no part has that name"),
        ("R1 = a\nR2 = b\nR1 R2 + R3", "no part has that name"),
        ("L1 = a\nL1 l1", "no part has that name"),
        ("L = a\nL1 = b\nL L1 L2", "no part has that name"),
        ("digit = 0-9\ndigit digit*", "`[0-9]`"),
        ("A = 0*1 + eps\nA 0", "the empty word is"),
        ("A = 0*1 + e\nA 0", "the empty word is"),
        ("Σ = {0,1}\nΣ* 2", "`2` is not in Σ"),
    ] {
        assert!(read_parts(text).unwrap().note.expect(text).contains(says), "{text}");
    }
    assert_eq!(read_parts("Σ = {a,b,e}\nA = abe \\cup e \\cup \\epsilon\nA abba").unwrap().note, None);
    assert!(!read_parts("Σ = {a,b}\nA = a+e\nA b").unwrap().note.unwrap().contains("letter for letter"));
}

#[test]
fn a_part_is_defined_once_and_grows_within_the_limit() {
    assert_eq!(read_parts("A = 0\nA = 1\nA").unwrap_err().0, 1);
    let doubling =
        (1..60).fold("P0 = a".to_owned(), |text, line| format!("{text}\nP{line} = P{0} P{0}", line - 1));
    assert!(read_parts(&format!("{doubling}\nP59")).unwrap_err().1.contains("limit"));
}

#[test]
fn signs_change_no_letter_and_no_name() {
    let signs: Signs = "λ +".parse().unwrap();
    assert_eq!(signs.respell_around(r#"qε → ε∪\∪∪"aε""#, &["qε".to_owned()]), r#"qε → λ+\∪+"aε""#);
    assert_eq!(signs.respell_around("add an ε-arc", &[]), "add a λ-arc");
    assert!(["++", "x", "ελ"].iter().all(|text| text.parse::<Signs>().is_err()));
}
