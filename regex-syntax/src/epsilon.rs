//! The ways that people write the empty word. Regexes, labels, headings and word lists all ask here.

/// Where a spelling stands for ε.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// One character that is ε in every textbook regex. A new one would change what stored regexes mean.
    Sign,
    /// A name in LaTeX, which is ε in a regex too.
    Latex,
    /// ε as a whole label, heading or listed word. In a regex it is ε if the given alphabet cannot spell it, and
    /// otherwise letters, with a note. A new spelling is most likely of this kind.
    Typed,
    /// So common a letter that it is ε only in a regex whose given alphabet lacks it.
    Letter,
    /// ε only as a whole label, heading or listed word.
    Label,
    /// A command that is ε only in a LaTeX document, since in a regex it starts with an escape.
    Markup,
}

/// To add a spelling, add its line.
const SPELLINGS: &[(&str, Kind)] = &[
    ("ε", Kind::Sign),
    ("ϵ", Kind::Sign),
    ("λ", Kind::Sign),
    (r"\epsilon", Kind::Latex),
    (r"\varepsilon", Kind::Latex),
    (r"\lambda", Kind::Latex),
    ("Λ", Kind::Typed),
    ("ɛ", Kind::Typed),
    ("∈", Kind::Typed),
    ("Є", Kind::Typed),
    ("𝜀", Kind::Typed),
    ("eps", Kind::Typed),
    ("epsilon", Kind::Typed),
    ("lambda", Kind::Typed),
    ("e", Kind::Letter),
    ("<eps>", Kind::Label),
    ("<epsilon>", Kind::Label),
    ("Ε", Kind::Label), // the Greek capital
    (r"\upvarepsilon", Kind::Markup),
    (r"\textepsilon", Kind::Markup),
];

fn spellings(kinds: &'static [Kind]) -> impl Iterator<Item = &'static str> {
    SPELLINGS.iter().filter(|(_, kind)| kinds.contains(kind)).map(|&(spelling, _)| spelling)
}

/// Whether a whole label or word is one of the usual ways to type ε.
pub fn is_epsilon(text: &str) -> bool {
    spellings(&[Kind::Sign, Kind::Latex, Kind::Typed, Kind::Label])
        .any(|spelling| spelling.eq_ignore_ascii_case(text))
}

/// Whether textbook notation always reads this character as ε.
pub fn is_epsilon_sign(c: char) -> bool {
    spellings(&[Kind::Sign]).any(|sign| sign.starts_with(c))
}

/// Whether a LaTeX command, given without its backslash, shows ε.
pub fn is_epsilon_command(name: &str) -> bool {
    spellings(&[Kind::Latex, Kind::Markup]).any(|command| command.strip_prefix('\\') == Some(name))
}

/// The rest of a text that starts with one of LaTeX's names for ε.
pub(crate) fn after_latex_name(text: &str) -> Option<&str> {
    spellings(&[Kind::Latex]).find_map(|name| text.strip_prefix(name))
}

/// What looks like ε wherever it is typed.
pub(crate) fn lookalikes() -> impl Iterator<Item = &'static str> {
    spellings(&[Kind::Typed])
}

/// What is ε in a regex whose given alphabet cannot spell it.
pub(crate) fn stand_ins() -> impl Iterator<Item = &'static str> {
    spellings(&[Kind::Typed, Kind::Letter])
}
