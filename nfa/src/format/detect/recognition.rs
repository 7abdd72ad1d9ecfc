//! What a text is taken for, and why, for a person to see.

use std::fmt;

use super::{Format, Kind, Recognizer};

/// What a [`Reader`](crate::format::Reader) takes a file for, and why.
///
/// ```
/// use kleene_nfa::format::{Format, Reader};
///
/// let recognition = Reader::new().recognize("answer.txt", "F = {q0}\nδ(q0, a) = q0".as_bytes())?;
/// assert_eq!((recognition.format(), recognition.rule()), (Some(Format::Tuple), Some("delta")));
/// assert!(recognition.to_string().starts_with("a five-tuple, because a line gives a rule of δ"));
/// # Ok::<(), kleene_nfa::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Recognition(pub(in crate::format) Reason);

#[derive(Clone, Copy, Debug)]
pub(in crate::format) enum Reason {
    Asked(Format),
    Extension(Format),
    Rule(Kind, &'static Recognizer),
    Unknown,
}

impl Recognition {
    /// The rules for a text whose format is not given, in the order in which they are tried.
    pub fn rules() -> impl Iterator<Item = Recognition> {
        super::rules().map(|(kind, recognizer)| Recognition(Reason::Rule(kind, recognizer)))
    }

    /// The format. A Markdown or LaTeX document has none of its own, and nor has a text that no rule fits.
    pub fn format(&self) -> Option<Format> {
        match self.0 {
            Reason::Asked(format) | Reason::Extension(format) | Reason::Rule(Kind::Format(format), _) => {
                Some(format)
            }
            Reason::Rule(Kind::Document, _) | Reason::Unknown => None,
        }
    }

    /// The name of the rule that decided, if the content did.
    pub fn rule(&self) -> Option<&'static str> {
        match self.0 {
            Reason::Rule(_, recognizer) => Some(recognizer.name),
            _ => None,
        }
    }

    /// A short text that the same rule decides.
    pub fn example(&self) -> Option<&'static str> {
        match self.0 {
            Reason::Rule(_, recognizer) => Some(recognizer.example),
            _ => None,
        }
    }

    /// Whether the file is taken for anything at all.
    pub fn is_known(&self) -> bool {
        !matches!(self.0, Reason::Unknown)
    }
}

/// Completes "the file is taken for …".
impl fmt::Display for Recognition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let what = self.format().map_or("a Markdown or LaTeX document", Format::in_words);
        match self.0 {
            Reason::Asked(_) => write!(f, "{what}, because that format was asked for"),
            Reason::Extension(_) => write!(f, "{what}, because of its extension"),
            Reason::Rule(_, recognizer) => write!(f, "{what}, because {}", recognizer.why),
            Reason::Unknown => f.write_str("no known format, because no rule fits it"),
        }
    }
}
