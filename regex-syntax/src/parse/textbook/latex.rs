//! The LaTeX spellings of textbook signs.

use std::borrow::Cow;

use crate::parse::fault::{Lexed, Place};
use crate::print::latex as printed;
use crate::{Node, epsilon};

/// LaTeX's names, each before any that it starts with, and the signs that they stand for.
const LATEX_NAMES: [(&str, char); 8] = [
    (r"\cup", '∪'),
    (r"\Sigma", 'Σ'),
    (r"\emptyset", '∅'),
    (r"\varnothing", '∅'),
    (r"\phi", '∅'),
    (r"\cdot", '·'),
    (r"\circ", '·'),
    (r"\ast", '*'),
];

/// These count only where no letter follows, since `\n` and `\c` are escapes.
const WHOLE_NAMES: [(&str, char); 4] = [(r"\cap", '∩'), (r"\neg", '¬'), (r"\lnot", '¬'), (r"\mid", '∪')];
const OVERLINE: &str = r"\overline{";

/// The sign that a text starts with by its name in LaTeX, and the rest.
pub(in crate::parse) fn latex_sign(text: &str) -> Option<(&str, char)> {
    let starting = |&(name, sign): &(&str, char)| Some((text.strip_prefix(name)?, sign));
    let whole = || {
        WHOLE_NAMES
            .iter()
            .filter_map(starting)
            .find(|(rest, _)| !rest.starts_with(|c: char| c.is_ascii_alphabetic()))
    };
    LATEX_NAMES
        .iter()
        .find_map(starting)
        .or_else(|| Some((epsilon::after_latex_name(text)?, 'ε')))
        .or_else(whole)
        .or_else(|| text.starts_with(OVERLINE).then(|| (&text[OVERLINE.len() - 1..], '¬')))
}

/// The text from the brace of a command that only sets the type, such as `\texttt{ab}`.
pub(in crate::parse) fn after_font(text: &str) -> Option<&str> {
    const FONTS: [&str; 6] = [r"\texttt", r"\textbf", r"\textit", r"\mathtt", r"\mathbf", r"\mathrm"];
    FONTS.iter().find_map(|font| text.strip_prefix(font)).filter(|rest| rest.starts_with('{'))
}

/// A symbol as Kleene writes it in LaTeX, if the text starts with one. What is written for the eye alone is refused.
pub(super) fn written_symbol(text: &str) -> Option<Lexed<'_, Node>> {
    const LOST: &str =
        "this LaTeX is for the eye, and cannot be read back; keep the regex in textbook notation";
    if let Some((c, rest)) = printed::literal_at(text) {
        return Some(Ok((rest, Node::Char(c))));
    } else if let Some((spelled, rest)) =
        text.strip_prefix(r"\,\textit{").and_then(|inside| up_to(r"}\,", inside))
    {
        let name = spelled.replace(r"\_", "_").replace("{-}", "-");
        if name.chars().count() > 1 && printed::text(&name) == spelled {
            return Some(Ok((rest, Node::Named(name.into()))));
        }
        return Some(Place::between(text, rest).fail(LOST));
    }
    let (start, rest) = up_to("}", &after_font(text)?[1..])?;
    let has_a_command = start.contains(r"\char") || start.starts_with('[') && start.contains(['{', '$']);
    has_a_command.then(|| Place::between(text, rest).fail(LOST))
}

/// The text before and after a closer. It must be near, so that a text full of openers takes linear time.
fn up_to<'t>(closer: &str, text: &'t str) -> Option<(&'t str, &'t str)> {
    let near = text.char_indices().nth(200).map_or(text, |(end, _)| &text[..end]);
    near.find(closer).map(|at| (&text[..at], &text[at + closer.len()..]))
}

/// Whether the text is LaTeX's maths.
pub(in crate::parse) fn is_between_dollars(text: &str) -> bool {
    let inside = text.trim().strip_prefix('$').and_then(|rest| rest.strip_suffix('$'));
    inside.is_some_and(|inside| {
        !inside.ends_with('\\')
            && !inside.trim_matches('$').is_empty()
            && !inside.trim_matches('$').contains('$')
    })
}

/// Spaces stand in for the dollars and for what only sets the type, so that every other sign keeps its place.
pub(super) fn without_dollars(text: &str) -> Cow<'_, str> {
    const LAYOUT: [&str; 14] = [
        "$", r"\left", r"\right", r"\bigl", r"\bigr", r"\big", r"\,", r"\;", r"\!", r"\ ", r"\mathtt",
        r"\mathbf", r"\mathrm", r"\texttt",
    ];
    if !is_between_dollars(text) {
        return text.into();
    }
    let unescaped = text.replace(r"\{", " {").replace(r"\}", " }");
    LAYOUT.iter().fold(unescaped, |text, sign| text.replace(sign, &" ".repeat(sign.len()))).into()
}
