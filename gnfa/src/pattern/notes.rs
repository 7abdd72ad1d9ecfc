//! What a program may miss in a pattern that was written for it.

use crate::syntax::internal::{Part, Verbatim, Written};
use crate::syntax::{Engine, Note, Remedy};

pub(super) const ASSERTIONS_STAY: &str =
    "the assertions stay, since no regex without them was found that is short enough and backtracks no worse";
pub(super) const WRITTEN_OUT_FOR_WHOLE_WORDS: &str = "the assertions are written out for a match of the whole word; in a search they also saw the text round the match";

/// What the input had that a pattern made from its language lacks.
pub(super) fn dropped(written: &Written) -> Option<Note> {
    let parts = [
        (written.captures, "its groups"),
        (written.has_names, "their names"),
        (written.has_laziness, "its lazy quantifiers"),
    ];
    let parts = Vec::from_iter(parts.into_iter().filter(|(has, _)| *has).map(|(_, part)| part));
    (!parts.is_empty()).then(|| {
        Note::new(format!(
            "this matches the same words, but does not keep what a program may use of the input: {}",
            parts.join(", ")
        ))
    })
}

/// For the input itself, where no engine is named.
pub(super) fn dropped_names(written: &Written) -> Option<Note> {
    let note = Note::new("the groups have lost their names, which Python and JavaScript spell differently; ");
    written.has_names.then(|| note.remedy(Remedy::Engine(Engine::Python)).then(" or js keeps them"))
}

/// Where a text does not run as it stands.
pub(super) fn on_portability(text: &str, engine: Option<Engine>) -> Option<Note> {
    let pattern = Verbatim::read(text, engine).ok()?;
    let python = |lack: &str| {
        Note::new(format!("Python's `re` has no {lack}; ")).remedy(Remedy::Engine(Engine::Python))
    };
    match engine {
        Some(Engine::Js) if has_a_property(&pattern) || text.contains(|c: char| c.len_utf16() == 2) => {
            Some(Note::new("in JavaScript this needs the flag `u`"))
        }
        None if has_a_property(&pattern) => Some(
            python(r"`\p`, and JavaScript knows only some of its names").then(" or js writes the class out"),
        ),
        None if pattern.has_lookbehind_of_varying_length() => {
            Some(python("lookbehind of varying length").then(" writes it out if it can"))
        }
        _ => None,
    }
}

/// Whether it has `\p{…}` or `\P{…}`.
pub(super) fn has_a_property(pattern: &Verbatim) -> bool {
    let leaves = (0..pattern.parts.len()).filter(|&id| matches!(pattern.parts[id], Part::Leaf(_)));
    leaves
        .map(|id| pattern.spelling(id).replace(r"\\", ""))
        .any(|leaf| leaf.contains(r"\p") || leaf.contains(r"\P"))
}
