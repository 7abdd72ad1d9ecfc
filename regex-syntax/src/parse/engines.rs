//! Patterns that Python reads in one way and other engines in another. They keep Python's reading, and get a note.

use super::Flags;
use crate::regex::Written;
use crate::{Anchor, Engine, Limits, Node, Note, Regex};

/// The first such place in a regex that was read as Perl.
pub(super) fn note(regex: &Regex) -> Option<Note> {
    let written = Written::of(regex)?;
    let text = &written.text;
    if written.flags.is_js() {
        return about_js(regex, text).map(Note::new);
    }
    if written.engine() == Some(Engine::Python) && text.contains("[:") && text.contains(":]") {
        return Some(Note::new(
            "`[:name:]` in a class is a POSIX class here; Python reads its letters one by one",
        ));
    }
    let mut leaves = regex.nodes().filter(|(_, node)| node.children().is_empty());
    let at_a_leaf = leaves.find_map(|(id, node)| {
        let span = regex.span(id)?;
        about_leaf(node, &text[span.clone()], &text[span.end..])
    });
    at_a_leaf.or_else(|| about_basic_syntax(text)).map(Note::new)
}

/// Syntax that JavaScript lacks keeps the meaning that it has elsewhere, since that must be what was meant.
fn about_js(regex: &Regex, text: &str) -> Option<&'static str> {
    let as_js =
        super::perl::parse(text, Flags { is_only_js: true, ..Written::of(regex)?.flags }, Limits::default());
    as_js.is_ok_and(|as_js| as_js != *regex).then_some(
        r"syntax such as `\A`, `\p{L}`, `{,2}` and `[]a]` has its usual meaning here, and not the one that JavaScript gives it with no flag; a /…/ literal is read exactly",
    )
}

fn about_leaf(node: &Node, own: &str, after: &str) -> Option<&'static str> {
    let inside = own.strip_prefix('[').map(unescaped).unwrap_or_default();
    let closes_again =
        || unescaped(after.get(..200).unwrap_or(after)).chars().find(|c| "[]".contains(*c)) == Some(']');
    // With nothing on one side, as in `[+--]`, the signs can only be members.
    let members = inside.trim_start_matches('^').trim_end_matches(']');
    let has_operator =
        |sign: &str| members.match_indices(sign).any(|(at, _)| at > 0 && at + sign.len() < members.len());
    Some(match own {
        _ if inside.contains("&&") => {
            "`&&` in a class is two ampersands here, as in Python; in Java, Rust and Ruby it is an intersection"
        }
        _ if has_operator("--") => {
            "`--` in a class is hyphens or a range here, as in Python; in Rust and JavaScript's `v` mode it is a difference"
        }
        _ if has_operator("~~") => {
            "`~~` in a class is two tildes here, as in Python; in Rust it is a symmetric difference"
        }
        _ if has_operator("||") => {
            "`||` in a class is two bars here, as in Python; in Unicode's notation for sets it is a union"
        }
        _ if inside.replace("[:", "").contains('[') && closes_again() => {
            "a `[` in a class is a letter here, as in Python, so the first `]` ends the class; in Java, Rust and Ruby classes nest"
        }
        r"\<" | r"\>" => {
            r"`\<` and `\>` are the signs themselves here, as in Python; in Rust, grep and Vim they are the start and the end of a word"
        }
        r"\h" | r"\H" => {
            r"`\h` is horizontal space here, as in PCRE and Java; in Ruby it is a hexadecimal digit"
        }
        r"\e" if after.starts_with(|c: char| c.is_ascii_lowercase()) => {
            r"`\e` is the escape character here, as in PCRE; the empty word is `ε` or `\epsilon`"
        }
        _ if matches!(node, Node::Anchor(Anchor::WordBoundary(_)))
            && after.strip_prefix('{').is_some_and(|name| name.starts_with(char::is_alphabetic)) =>
        {
            r"the braces after `\b` are text here, as in Python; in Rust and Perl they choose a kind of boundary"
        }
        "{" if is_spaced_count(after) => {
            "braces with a space in them are text here, as in Python and JavaScript; in Rust, Perl and PCRE2 they are a count"
        }
        r"\{" if is_basic_count(after) => BASIC,
        _ => return None,
    })
}

const BASIC: &str = r"`\(`, `\|`, `\)` and `\{` are the signs themselves here, as in Python; in grep, sed and Vim they are a group, a union and a count";

fn about_basic_syntax(text: &str) -> Option<&'static str> {
    let group = text.split_once(r"\(")?.1.split_once(r"\)")?;
    let is_used_as_one = group.0.contains(r"\|") || group.1.starts_with('*') && !group.0.is_empty();
    (is_used_as_one && !unescaped(text).contains(['(', '|'])).then_some(BASIC)
}

/// The text with a dot for each escape.
fn unescaped(text: &str) -> String {
    let mut chars = text.chars();
    std::iter::from_fn(|| chars.next().map(|c| if c == '\\' { chars.next().map_or(c, |_| '.') } else { c }))
        .collect()
}

fn count_before<'a>(text: &'a str, end: &str) -> Option<&'a str> {
    let count = &text[..text.find(|c: char| !c.is_ascii_digit() && !", ".contains(c))?];
    (text[count.len()..].starts_with(end) && count.contains(|c: char| c.is_ascii_digit())).then_some(count)
}

fn is_spaced_count(text: &str) -> bool {
    count_before(text, "}").is_some_and(|count| count.contains(' '))
}

fn is_basic_count(text: &str) -> bool {
    count_before(text, r"\}").is_some()
}
