//! Lists of test words, as people type them and spreadsheets export them.

use crate::grade::TestWords;

#[track_caller]
fn assert_reads(text: &str, words: &[(&str, bool)]) {
    let expected = TestWords::from_iter(words.iter().map(|&(word, accepted)| (word.to_owned(), accepted)));
    assert_eq!(
        text.parse::<TestWords>().unwrap_or_else(|error| panic!("{text}\n{error}")),
        expected,
        "{text}"
    );
}

#[test]
fn a_list_means_the_same_in_every_layout() {
    let words = [("01", true), ("", false), ("110", false), ("a b", true)];
    let verdicts =
        [["no", "yes"], ["0", "1"], ["FALSE", "TRUE"], ["rejected", "accepted"], ["reject", "accept"]];
    for separator in [",", ", ", " , ", " ,", ";", "; ", "\t", " \t ", " ", "   "] {
        for (marks, layout) in verdicts.iter().flat_map(|marks| (0..16).map(move |layout| (marks, layout))) {
            let [is_quoted, is_verdict_first, has_header, is_epsilon_blank] =
                [1, 2, 4, 8].map(|bit| layout & bit != 0);
            let line = |word: &str, mark: &str| {
                let quote = if is_quoted { "\"" } else { "" };
                let [left, right] = if is_verdict_first { [mark, word] } else { [word, mark] };
                format!("{quote}{left}{quote}{separator}{quote}{right}{quote}\r\n")
            };
            // Where lines say `accepted` too, `accepted word` is one of them.
            let is_like_a_line = marks[1].starts_with("accept")
                && (is_verdict_first || separator.trim_matches(' ').is_empty());
            let heading = if is_like_a_line { "verdict" } else { "accepted" };
            let mut text = if has_header { line("word", heading) } else { String::new() };
            for (word, accepted) in words {
                text += &line(
                    if word.is_empty() && !is_epsilon_blank { "ε" } else { word },
                    marks[usize::from(accepted)],
                );
            }
            assert_reads(&text, &words);
        }
    }
}

#[test]
fn a_spreadsheets_additions_are_no_part_of_the_words() {
    for text in [
        "\u{FEFF}sep=;\nword;accepted\n01;yes\n;\n;no\n",
        ",word,accepted,,\n,01,yes,,\n,,,,\n,λ,no,,",
        "id,Input string,Expected,note\n1,01,yes,\"short, odd\"\n2,,no,",
        "string,accepted\n=\"01\",1\neps,0",
        "“01” yes\n\"\" no",
    ] {
        assert_reads(text, &[("01", true), ("", false)]);
    }
}

#[test]
fn separators_quotes_and_headings_can_be_words() {
    assert_reads(
        "accept a,b\nreject ,a\nreject a,\naccept ;",
        &[("a,b", true), (",a", false), ("a,", false), (";", true)],
    );
    assert_reads("accept x;\nreject ;;", &[("x;", true), (";;", false)]);
    assert_reads("a,\tyes\n,\tno", &[("a,", true), (",", false)]);
    assert_reads("\"a,\"\"b\", yes\n\"ε\", no", &[("a,\"b", true), ("ε", false)]);
    assert_reads("accept word\nreject 12", &[("word", true), ("12", false)]);
    assert_reads("input,yes\n12,no", &[("input", true), ("12", false)]);
}

#[test]
fn a_list_that_could_mean_two_things_is_refused() {
    let cases = [
        ("10 no\n01, yes", "line 2: the `,` may be a letter"),
        ("1,01,yes\n2,10,no", "more than two columns"),
        ("word,verdict\n1,01\n0,10", "line 2"),
        ("id,word,verdict\n1,01,maybe", "line 2"),
        ("word,accepted", "no word"),
        ("w,accepted\n01,yes", "a header or a word"),
        ("Homework 1b\n01,yes", "line 1"),
    ];
    for (text, cause) in cases {
        let message = text.parse::<TestWords>().expect_err(text).to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}
