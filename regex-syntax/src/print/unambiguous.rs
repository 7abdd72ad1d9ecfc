//! Text that needs no notation to be named.

use crate::{Notation, Parser, PrintError, Regex};

impl Regex {
    /// Text that `str::parse` reads back as the same language, so it is safe to store.
    ///
    /// `to_string` is for people. It writes Perl's `a+b` just so, and with no notation given that is read as a union.
    ///
    /// ```
    /// use kleene_regex_syntax::{Notation, Regex};
    ///
    /// let regex = Regex::parse("a+b", Notation::Perl)?;
    /// assert_ne!(regex.to_string().parse::<Regex>()?, regex);
    /// assert_eq!(regex.to_unambiguous_text()?, "(?:a+b)");
    /// assert_eq!(regex.to_unambiguous_text()?.parse::<Regex>()?, regex);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If no one notation can express the regex: it has lookaround beside `Σ` or a named symbol.
    pub fn to_unambiguous_text(&self) -> Result<String, PrintError> {
        let (own, other) = match self.notation() {
            Notation::Perl => (Notation::Perl, Notation::Textbook),
            _ => (Notation::Textbook, Notation::Perl),
        };
        self.marked_as(own).or_else(|error| self.marked_as(other).map_err(|_| error))
    }

    /// The text in a notation, inside a sign of that notation if it has none that settles the guess.
    fn marked_as(&self, notation: Notation) -> Result<String, PrintError> {
        // `\S` and then `igma` would be taken for LaTeX's name of Σ, and `\n` and then `eg` for that of ¬.
        let text = self.print(notation, true)?.replace(r"\Sigma", r"\S[i]gma").replace(r"\neg", r"\ne\x67");
        // In a file, these would start a definition, a grammar or an automaton.
        let looks_like_a_file = ["=", "->", "→"].iter().any(|sign| {
            text.starts_with(|c: char| c.is_alphabetic() || c == '<')
                && text.split(['\\', '[', '?', '*']).next().is_some_and(|start| start.contains(sign))
                && (*sign != "=" || text.contains(" = "))
        });
        let is_safe = !looks_like_a_file
            && text.trim() == text
            && Parser::new().parse(&text).is_ok_and(|guessed| {
                guessed.regex.notation() == notation
                    || Regex::parse(&text, notation).is_ok_and(|meant| meant == guessed.regex)
            });
        Ok(match notation {
            _ if is_safe => text,
            Notation::Perl => format!("(?:{text})"),
            _ => format!("ε({text})"),
        })
    }
}
