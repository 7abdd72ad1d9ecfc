//! The signs for union and the empty word that a course uses.

use std::fmt;
use std::str::FromStr;

use crate::{Notation, ParseError, ParseErrorKind, Regex};

const UNIONS: [char; 3] = ['∪', '+', '|'];
/// `Λ` is not among them, since in a regex it would read back as a letter.
const EMPTY_WORDS: [char; 3] = ['ε', 'ϵ', 'λ'];

/// The signs that textbook output has for union and the empty word: `∪` and `ε` by default.
///
/// ```
/// use kleene_regex_syntax::{Regex, Signs};
///
/// let signs: Signs = "+λ".parse()?;
/// assert_eq!(signs.respell(&r"(a|ε)\ε".parse::<Regex>()?.to_string()), r"(a+λ)\ε");
/// # Ok::<(), kleene_regex_syntax::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Signs {
    union: char,
    empty_word: char,
}

impl Default for Signs {
    fn default() -> Signs {
        Signs { union: '∪', empty_word: 'ε' }
    }
}

impl Signs {
    /// A text that Kleene wrote, in these signs. One that is a letter, after a backslash or in quotes, stays.
    pub fn respell(self, text: &str) -> String {
        self.respell_around(text, &[])
    }

    /// A textbook regex in these signs, which `str::parse` reads back. With no `∪` left, `0\.1+1` would pass for Perl,
    /// so such a text is written `ε(0\.1+1)`.
    pub fn unambiguous_text(self, regex: &Regex) -> String {
        let text = self.respell(&regex.to_string());
        let as_textbook = |regex: &Regex| regex.to_text(Notation::Textbook).ok();
        if text.parse().is_ok_and(|read| as_textbook(&read) == as_textbook(regex)) {
            return text;
        }
        self.respell(&format!("ε({regex})"))
    }

    /// The same as [`respell`](Self::respell), and these names stay too.
    #[doc(hidden)]
    pub fn respell_around(self, text: &str, names: &[String]) -> String {
        if self == Signs::default() {
            return text.to_owned();
        }
        let names =
            Vec::from_iter(names.iter().filter(|name| name.contains(['∪', 'ε']) && name.chars().count() > 1));
        let (mut result, mut rest, mut is_quoted) = (String::new(), text, false);
        while let Some(c) = rest.chars().next() {
            let name =
                names.iter().filter(|name| rest.starts_with(name.as_str())).map(|name| name.len()).max();
            let escape = (c == '\\').then(|| rest.chars().take(2).map(char::len_utf8).sum());
            let kept = name.or(escape);
            // "An ε-arc" becomes "a λ-arc".
            let follows_an = result.ends_with(" an ") || result.ends_with(" An ");
            if self.empty_word == 'λ' && follows_an && kept.is_none() && !is_quoted && rest.starts_with("ε-")
            {
                result.remove(result.len() - "n ".len());
            }
            match (kept, c) {
                (Some(length), _) => result.push_str(&rest[..length]),
                (None, '∪') if !is_quoted => result.push(self.union),
                (None, 'ε') if !is_quoted => result.push(self.empty_word),
                (None, _) => result.push(c),
            }
            is_quoted ^= kept.is_none() && c == '"';
            rest = &rest[kept.unwrap_or(c.len_utf8())..];
        }
        result
    }

    /// A regex that Kleene wrote in LaTeX, in these signs.
    pub fn respell_latex(self, text: &str) -> String {
        let union = match self.union {
            '+' => "+",
            '|' => r"\mid",
            _ => r"\cup",
        };
        let empty_word = if self.empty_word == 'λ' { r"\lambda" } else { r"\epsilon" };
        text.replace(r"\cup", union).replace(r"\epsilon", empty_word)
    }

    /// With `∪` again, for a union of sets of states.
    #[doc(hidden)]
    #[must_use]
    pub fn for_sets(self) -> Signs {
        Signs { union: '∪', ..self }
    }
}

/// Reads one or both signs, in any order, such as `+λ`.
impl FromStr for Signs {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Signs, ParseError> {
        let (mut union, mut empty_word) = (None, None);
        for (at, sign) in text.char_indices().filter(|(_, sign)| !sign.is_whitespace()) {
            let slot = if UNIONS.contains(&sign) { &mut union } else { &mut empty_word };
            if !UNIONS.contains(&sign) && !EMPTY_WORDS.contains(&sign) || slot.replace(sign).is_some() {
                let message =
                    "the signs are one of ∪, + and | for union, and one of ε, ϵ and λ for the empty word";
                return Err(ParseError::new(
                    ParseErrorKind::Syntax,
                    message.to_owned(),
                    text,
                    at..at + sign.len_utf8(),
                ));
            }
        }
        Ok(Signs { union: union.unwrap_or('∪'), empty_word: empty_word.unwrap_or('ε') })
    }
}

impl fmt::Display for Signs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&String::from_iter([self.union, self.empty_word]))
    }
}
