//! The engines whose patterns Kleene can read and write as they do.

use crate::CharSet;

/// A regex engine, which settles what `\d`, `\w`, `\s`, `\b`, `.` and `$` mean, and what syntax may be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// Python's `re`, from 3.11 on, for a pattern that is a `str`.
    Python,
    /// JavaScript's `RegExp`.
    Js,
}

crate::name_options!(Engine, "engine", {
    Python: "python",
    Js: "js",
});

/// The characters that end a line, for `.`, and for `^` and `$` under the flag `m`.
pub fn line_ends(engine: Option<Engine>) -> CharSet {
    match engine {
        Some(Engine::Js) => "\n\r\u{2028}\u{2029}".chars().collect(),
        _ => '\n'.into(),
    }
}

/// What `\s` is in JavaScript.
pub(crate) fn js_white_space() -> CharSet {
    let others = " \u{A0}\u{1680}\u{2028}\u{2029}\u{202F}\u{205F}\u{3000}\u{FEFF}".chars().map(|c| c..=c);
    others.chain(['\t'..='\r', '\u{2000}'..='\u{200A}']).collect()
}
