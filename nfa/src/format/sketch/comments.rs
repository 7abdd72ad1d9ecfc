//! The comments in which `fa` text carries JFLAP's notes and the labels of its states.
//!
//! ```text
//! # note at 40 200: "two\nlines"
//! # label of q0: "even"
//! ```

use super::SketchNote;
use crate::format::draft::quoting::quoted_name;
use crate::syntax::internal::is_visible;

pub(super) fn of_note(note: &SketchNote) -> String {
    format!("# note at {} {}: {}", note.position.0, note.position.1, in_quotes(&note.text))
}

pub(super) fn note(comment: &str) -> Option<SketchNote> {
    let (place, text) = comment.strip_prefix("# note at ")?.split_once(": ")?;
    let (x, y) = place.split_once(' ')?;
    let [x, y] = [x, y].map(|number| number.parse::<f64>().ok().filter(|number| number.is_finite()));
    Some(SketchNote { text: all_quoted(text)?, position: (x?, y?) })
}

pub(super) fn of_state_label(name: &str, label: &str) -> String {
    let is_simple = !name.is_empty() && name.chars().all(char::is_alphanumeric);
    format!("# label of {}: {}", if is_simple { name.to_owned() } else { in_quotes(name) }, in_quotes(label))
}

/// The state's name, and its label.
pub(super) fn state_label(comment: &str) -> Option<(String, String)> {
    let rest = comment.strip_prefix("# label of ")?;
    let (name, label) = match quoted_name(rest) {
        Ok((after, name)) => (name, after.strip_prefix(": ")?),
        Err(_) => rest.split_once(": ").map(|(name, label)| (name.to_owned(), label))?,
    };
    Some((name, all_quoted(label)?))
}

fn all_quoted(text: &str) -> Option<String> {
    match quoted_name(text) {
        Ok(("", inside)) => Some(inside),
        _ => None,
    }
}

/// The signs of LaTeX, Markdown and HTML are escaped too, lest the text be taken for one of those.
fn in_quotes(text: &str) -> String {
    let escape = |c: char| match c {
        '\n' => r"\n".to_owned(),
        '"' => "\\\"".to_owned(),
        '\\' | '`' | '<' => format!(r"\x{:02x}", u32::from(c)),
        _ if c == ' ' || is_visible(c) => c.to_string(),
        _ => format!(r"\u{{{:x}}}", u32::from(c)),
    };
    format!("\"{}\"", String::from_iter(text.chars().map(escape)))
}
