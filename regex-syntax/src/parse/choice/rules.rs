//! The rules that choose a notation, in order.

use super::{Evidence, Way, notes, stand_ins};
use crate::parse::scan::{has_perl_class, has_shorthand, outer_units};
use crate::parse::{PERL_SIGNS, textbook};
use crate::print::symbol::is_textbook_sign;
use crate::{Notation, Note};

#[cfg_attr(not(test), expect(dead_code, reason = "the name, reason and cases are for readers and tests"))]
pub(super) struct Rule {
    pub name: &'static str,
    pub why: &'static str,
    pub test: fn(&Evidence) -> bool,
    pub way: Way,
    /// What to say, if the writer could still have meant something else.
    pub note: fn(&Evidence) -> Option<Note>,
    /// A text that this rule is the first to hold for. Settings may stand before ` ⊢ `.
    pub example: &'static str,
    /// A text much like it, for which the rule does not hold.
    pub counterexample: &'static str,
}

pub(super) static RULES: [Rule; 15] = [
    Rule {
        name: "given as perl",
        why: "the caller knows",
        test: |evidence| evidence.parser.notation == Some(Notation::Perl),
        way: Way::Perl,
        note: |_| None,
        example: "perl ⊢ (0+1)*",
        counterexample: "(0+1)*",
    },
    Rule {
        name: "given as jflap",
        why: "the caller knows, and no text looks like JFLAP's alone",
        test: |evidence| evidence.parser.notation == Some(Notation::Jflap),
        way: Way::Jflap,
        note: |_| None,
        example: "jflap ⊢ a+!",
        counterexample: "a+!",
    },
    Rule {
        name: "stand-ins",
        why: "taken at its word the text leaves the given alphabet, and with `e` as ε and the like it does not",
        test: needs_stand_ins,
        way: Way::WithStandIns,
        note: notes::on_stand_ins,
        example: "alphabet 01 ⊢ (e+1)0",
        counterexample: "alphabet 01e ⊢ (e+1)0",
    },
    Rule {
        name: "condition",
        why: "a set with a condition that reads exactly is nothing else by chance",
        test: |evidence| {
            textbook::find_condition(evidence.text).is_some()
                && evidence.read(Way::Textbook).is_ok_and(|reading| reading.regex.has_conditions())
        },
        way: Way::Textbook,
        note: notes::on_a_condition,
        example: "{w : w starts with 0}",
        counterexample: "{w : w begins with 0}",
    },
    Rule {
        name: "given as textbook",
        why: "the caller knows; plus and LaTeX have the same grammar",
        test: |evidence| evidence.parser.notation.is_some(),
        way: Way::Textbook,
        note: notes::within_textbook,
        example: "textbook ⊢ a+b?",
        counterexample: "a+b?",
    },
    Rule {
        name: "textbook sign",
        why: "no program's pattern has `∪`, a name from LaTeX or a power such as `a^3`",
        test: |evidence| has_textbook_sign(evidence.text),
        way: Way::Textbook,
        note: notes::on_textbook_signs,
        example: "(0+1)^3",
        counterexample: "[^3]|^3",
    },
    Rule {
        name: "programmer",
        why: "flags, searching and backtracking belong to Perl notation",
        test: |evidence| evidence.is_from_a_programmer(),
        way: Way::Perl,
        note: notes::on_flags,
        example: "flags i ⊢ a+b",
        counterexample: "a+b",
    },
    Rule {
        name: "faulty condition",
        why: "set-builder notation comes from a course, and its faults must be shown, not spelled out",
        test: has_a_condition,
        way: Way::Textbook,
        note: |_| None,
        example: "{w : w begins with 0}",
        counterexample: "{name: a or b}",
    },
    Rule {
        name: "power",
        why: "as an anchor, a `^` straight after a symbol could never match",
        test: has_a_caret_after_an_operand,
        way: Way::Textbook,
        note: notes::within_textbook,
        example: "0^n1^n",
        counterexample: r"(?m)a\n^b",
    },
    Rule {
        name: "set",
        why: "braces that are no count list symbols, unless the text has a program's classes, escapes or anchors",
        test: has_a_set,
        way: Way::Textbook,
        note: notes::on_sets,
        example: "{a,b}*b",
        counterexample: "^{foo,bar}$",
    },
    Rule {
        name: "perl sign",
        why: "classes, counts, escapes, `?` and anchors are how programmers write",
        test: |evidence| evidence.text.contains(PERL_SIGNS),
        way: Way::Perl,
        note: notes::on_perl_signs,
        example: "a{2,3}",
        counterexample: "a+b",
    },
    Rule {
        name: "beyond doubt",
        why: "each `+` joins two branches in a way that is everyday in a course and odd in a program",
        test: is_textbook_beyond_doubt,
        way: Way::Textbook,
        note: notes::on_lookalikes,
        example: "(a+b)*abb",
        counterexample: "ab+c",
    },
    Rule {
        name: "plain",
        why: "Kleene is for courses first, so what both notations can read is textbook",
        test: |evidence| evidence.read(Way::Textbook).is_ok(),
        way: Way::Textbook,
        note: notes::on_plain_text,
        example: "ab+c",
        counterexample: "ab.*",
    },
    Rule {
        name: "faulty textbook",
        why: "where both notations fail, the one that got further has the more useful error",
        test: textbook_fails_later,
        way: Way::Textbook,
        note: |_| None,
        example: "a**b)",
        counterexample: ".*b)",
    },
    Rule {
        name: "not textbook",
        why: "a dot with nothing to join, or an empty branch, has a meaning only in Perl",
        test: |evidence| evidence.read(Way::Textbook).is_err(),
        way: Way::Perl,
        note: notes::on_dots,
        example: "foo.*bar",
        counterexample: "foo.bar",
    },
];

fn needs_stand_ins(evidence: &Evidence) -> bool {
    let fits =
        |reading: &textbook::Reading| stand_ins::stays_within(&reading.regex, &evidence.parser.letters);
    !evidence.is_from_a_programmer()
        && evidence.parser.origin != crate::parse::Origin::Label
        && !evidence.stand_ins().is_empty()
        && evidence.read(Way::WithStandIns).is_ok_and(fits)
        && !evidence.may_be_stored()
}

fn has_textbook_sign(text: &str) -> bool {
    if text.contains(is_textbook_sign) || textbook::is_between_dollars(text) {
        return true;
    }
    let (mut in_class, mut after_operand) = (false, false);
    let mut chars = text.char_indices();
    while let Some((at, c)) = chars.next() {
        let rest = &text[at..];
        match c {
            '\\' if textbook::latex_sign(rest).is_some() || textbook::after_font(rest).is_some() => {
                return true;
            }
            '\\' => _ = chars.next(),
            '[' => in_class = true,
            ']' => in_class = false,
            '^' if after_operand && !in_class && is_exponent(&rest[1..]) && !ends_in_flags(&text[..at]) => {
                return true;
            }
            _ => {}
        }
        // After these, `^1` is an anchor at the start of a branch, a group or a lookaround.
        after_operand = !"(|:=!".contains(c);
    }
    false
}

fn is_exponent(text: &str) -> bool {
    text.strip_prefix('{').unwrap_or(text).starts_with(|c: char| c.is_ascii_digit() || c == '*' || c == '+')
}

/// In `(?m)^1` the caret is an anchor.
pub(super) fn ends_in_flags(text: &str) -> bool {
    text.strip_suffix(')')
        .is_some_and(|text| text.trim_end_matches(['i', 'm', 's', 'x', 'u', 'a']).ends_with("(?"))
}

fn has_a_condition(evidence: &Evidence) -> bool {
    let text = evidence.text;
    let is_a_pattern =
        text.starts_with('^') || text.contains("(?") || text.contains(".*") || has_shorthand(text);
    // Whatever its regexes have, a text that opens as `{w | w …` does is no pattern.
    let opens_as_a_set = match Vec::from_iter(text.split_whitespace().take(3))[..] {
        [head, "|" | ":", name] => head.strip_prefix('{') == Some(name),
        [head, "∈" | r"\in", _] => head.trim_start_matches('\\').starts_with('{'),
        _ => false,
    };
    textbook::find_condition(text).is_some()
        && (opens_as_a_set || !is_a_pattern || textbook::has_an_exact_condition(text, evidence.parser.limits))
}

fn has_a_caret_after_an_operand(evidence: &Evidence) -> bool {
    // After `(?m)` or a lookaround, an inner anchor can match.
    if !evidence.text.contains('^') || evidence.text.contains("(?") {
        return false;
    }
    let mut after_operand = false;
    for unit in outer_units(evidence.text).filter(|unit| unit.c != ' ') {
        if unit.c == '^' && !unit.is_escaped && after_operand {
            return !evidence.may_be_stored();
        }
        // An escape may be an assertion, as `\b` is, and `[` stands for its whole class.
        after_operand = !unit.is_escaped && (unit.c.is_alphanumeric() || ")}[".contains(unit.c));
    }
    false
}

fn has_a_set(evidence: &Evidence) -> bool {
    let text = evidence.text;
    if !text.contains('{') || has_perl_class(text) {
        return false;
    }
    let looks_like_a_course = !text.contains(['\\', '^', '"']) && lists_symbols(text);
    // Perl has nothing to repeat in `{0,1}*`.
    (looks_like_a_course || evidence.read(Way::Perl).is_err()) && evidence.read(Way::Textbook).is_ok()
}

/// Whether some braces are neither a count nor a template's `{name}`.
fn lists_symbols(text: &str) -> bool {
    text.match_indices('{').any(|(at, _)| {
        let rest = &text[at + 1..];
        let (inside, after) = rest.split_at(rest.find(['{', '}']).unwrap_or(rest.len()));
        let follows_operand = text[..at].ends_with(|c: char| c.is_alphanumeric() || c == ')');
        let is_starred = after.starts_with("}*");
        if inside.chars().all(|c| c.is_ascii_digit() || ", ".contains(c)) {
            // No count has three numbers, but `a{1, 2}` is one with a slip in it.
            return inside.matches(',').count() > 1
                || inside.contains(' ') && inside.contains(',') && (is_starred || !follows_operand);
        }
        inside.contains(',') || is_starred || inside.chars().count() == 1 && !follows_operand
    })
}

/// A programmer could mean `a+b` or `ab+c`. Hardly any would write one of the shapes below.
fn is_textbook_beyond_doubt(evidence: &Evidence) -> bool {
    let text = evidence.text;
    if !text.contains('+') || !text.chars().all(|c| c.is_alphanumeric() || "()+* ".contains(c)) {
        return false;
    }
    let is_all_unions =
        |reading: &textbook::Reading| reading.seen.plus_as_union && !reading.seen.plus_as_repetition;
    if !evidence.read(Way::Textbook).is_ok_and(is_all_unions) {
        return false;
    }
    let symbols: crate::CharSet = text.chars().filter(|c| c.is_alphanumeric()).collect();
    let (is_bracketed, is_starred) = where_pluses_stand(text);
    let is_binary = symbols.iter().all(|c| c == '0' || c == '1');
    has_a_choice_of_single_symbols(text)      // (a+b+c+d)
        || is_bracketed && symbols.len() <= 2 // (aa+b)a
        || is_starred && symbols.len() <= 3   // (ab+c)*
        || is_binary && text.contains('*')    // 0*1+1*0
        || evidence.read(Way::Perl).is_err() // a*+b*
}

fn has_a_choice_of_single_symbols(text: &str) -> bool {
    let mut innermost = text.split('(').skip(1).filter_map(|rest| rest.split_once(')'));
    innermost.any(|(inside, _)| {
        inside.contains('+') && inside.split('+').all(|branch| branch.trim().chars().count() == 1)
    })
}

/// Whether some `+` is in brackets, and whether some is directly in brackets that have a star.
fn where_pluses_stand(text: &str) -> (bool, bool) {
    let (mut is_bracketed, mut is_starred) = (false, false);
    // For each open bracket, whether it has a `+` so far.
    let mut open: Vec<bool> = Vec::new();
    for (at, c) in text.char_indices() {
        match (c, open.last_mut()) {
            ('(', _) => open.push(false),
            ('+', Some(has_plus)) => (*has_plus, is_bracketed) = (true, true),
            (')', _) => is_starred |= open.pop() == Some(true) && text[at + 1..].starts_with('*'),
            _ => {}
        }
    }
    (is_bracketed, is_starred)
}

fn textbook_fails_later(evidence: &Evidence) -> bool {
    match (evidence.read(Way::Textbook), evidence.read(Way::Perl)) {
        // A place counts the text that is left.
        (Err(textbook), Err(perl)) => textbook.place.from < perl.place.from,
        _ => false,
    }
}
