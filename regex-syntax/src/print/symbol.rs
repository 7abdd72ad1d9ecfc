//! How characters, classes and names are spelled.

use std::fmt::Write;

use crate::{CharSet, epsilon};

/// Whether a character marks a text as textbook notation.
pub(crate) fn is_textbook_sign(c: char) -> bool {
    !c.is_ascii() && ("∪∩¬∅φϕΣ·∘⁺∗".contains(c) || epsilon::is_epsilon_sign(c))
}

/// Whether a character is an operator that the first release had as a letter.
pub(crate) fn is_later_operator(c: char) -> bool {
    !c.is_ascii() && (c == '∩' || c == '¬' || SUPERSCRIPTS.contains(c))
}

/// The digits of a power, from 0 to 9.
pub(crate) const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// Whether a character leaves a mark of its own on the page.
pub fn is_visible(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_graphic();
    }
    // The standard library escapes exactly what is unassigned, invisible or combining.
    !c.is_whitespace() && c.escape_debug().len() == 1
}

/// An escape that Python, JavaScript and Rust all read, where there is one.
fn push_code(out: &mut String, c: char, portable: bool) {
    let code = u32::from(c);
    let _ = match c {
        '\t' => write!(out, r"\t"),
        '\n' => write!(out, r"\n"),
        '\r' => write!(out, r"\r"),
        '\0'..='\u{FF}' => write!(out, r"\x{code:02X}"),
        '\u{100}'..='\u{FFFF}' => write!(out, r"\u{code:04X}"),
        _ if portable => write!(out, "{c}"),
        _ => write!(out, r"\u{{{code:X}}}"),
    };
}

pub(crate) fn push_textbook_char(out: &mut String, c: char) {
    if r#"()[]{}|*+?.^$\",⋅…⋯∖ᴿ∑⋆•◦⋃⋂"#.contains(c) || is_textbook_sign(c) || SUPERSCRIPTS.contains(c)
    {
        out.extend(['\\', c]);
    } else if is_visible(c) {
        out.push(c);
    } else {
        push_code(out, c, false);
    }
}

pub(crate) fn push_perl_char(out: &mut String, c: char) {
    if r"()[]{}|*+?.^$\".contains(c) {
        out.extend(['\\', c]);
    } else if c == ' ' || (is_visible(c) && !is_textbook_sign(c)) {
        out.push(c);
    } else {
        push_code(out, c, true);
    }
}

pub(crate) fn push_class_char(out: &mut String, c: char, portable: bool) {
    if r"[]^-\".contains(c) {
        out.extend(['\\', c]);
    } else if (portable && c == ' ') || (is_visible(c) && !is_textbook_sign(c)) {
        out.push(c);
    } else {
        push_code(out, c, portable);
    }
}

/// The inside of a class, with `\w`, `\d` and `\s` wherever they shorten it.
fn members(set: &CharSet, portable: bool) -> String {
    let ranges = |set: &CharSet| {
        let mut out = String::new();
        for range in set.ranges() {
            push_class_char(&mut out, *range.start(), portable);
            let count = range.clone().count();
            if count > 3 {
                out.push('-');
            } else if count == 3 {
                push_class_char(&mut out, range.clone().nth(1).expect("there are three"), portable);
            }
            if count > 1 {
                push_class_char(&mut out, *range.end(), portable);
            }
        }
        out
    };
    let (mut shorthands, mut rest) = (String::new(), set.clone());
    for letter in ['w', 'd', 's'] {
        let class = CharSet::shorthand(letter);
        if class.is_subset(&rest) {
            let smaller = rest.difference(&class);
            if smaller.ranges().len() <= rest.ranges().len() {
                shorthands.extend(['\\', letter]);
                rest = smaller;
            }
        }
    }
    shorthands + &ranges(&rest)
}

/// A set of any size as a class, or as a shorthand.
pub(crate) fn class(set: &CharSet, portable: bool) -> String {
    let others = set.complement();
    if set.is_empty() || others.is_empty() {
        return if set.is_empty() { r"[^\s\S]" } else { r"[\s\S]" }.to_owned();
    }
    let negated = set.contains(char::MAX);
    let inside = members(if negated { &others } else { set }, portable);
    match (inside.as_str(), negated) {
        (r"\w" | r"\d" | r"\s", false) => inside,
        (r"\w" | r"\d" | r"\s", true) => inside.to_ascii_uppercase(),
        (_, false) => format!("[{inside}]"),
        (_, true) => format!("[^{inside}]"),
    }
}

/// A set as a textbook regex.
pub fn textbook_set(set: &CharSet) -> String {
    let Some(c) = set.single() else { return class(set, false) };
    let mut out = String::new();
    push_textbook_char(&mut out, c);
    out
}

/// Text in double quotes, with the escapes that textbook notation reads.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", escaped(&text.replace('\\', r"\\").replace('"', "\\\"")))
}

/// Text on one line, with an escape for each character that would not show.
pub fn escaped(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        let combines = out.ends_with(|last: char| last.is_alphabetic()) && is_combining(c);
        if c == ' ' || is_visible(c) || combines {
            out.push(c);
        } else {
            push_code(&mut out, c, false);
        }
    }
    out
}

/// A string's escape leaves a combining mark alone unless it comes first.
fn is_combining(c: char) -> bool {
    !c.is_ascii() && !c.is_whitespace() && format!("a{c}").escape_debug().count() == 2
}
