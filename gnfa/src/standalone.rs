//! A text that means the same wherever it goes, with no settings.

use crate::dfa::{Comparer, compile};
use crate::nfa::format::{Format, Reader, Writer};
use crate::nfa::{Alphabet, Description};
use crate::{Converter, Error, Limits, Shortener};

/// The text of a file that is read, with no settings, as `text` was read with some: as `description`, over `alphabet`.
///
/// That is `text` itself wherever the settings made no difference. A regex stays a regex, and an automaton an automaton.
///
/// ```
/// use kleene_gnfa::nfa::Description;
/// use kleene_gnfa::syntax::{Notation, Regex};
/// use kleene_gnfa::{Limits, standalone_text};
///
/// let as_perl = Description::from(Regex::parse("a+b", Notation::Perl)?);
/// let text = standalone_text("a+b", &as_perl, &as_perl.alphabet(), Limits::default())?;
/// assert_eq!(text, "(?:a+b)\n");
/// # Ok::<(), kleene_gnfa::Error>(())
/// ```
///
/// # Errors
/// [`Error::Limit`], or an error of [`compile`] if the description leaves the alphabet.
pub fn standalone_text(
    text: &str,
    description: &Description,
    alphabet: &Alphabet,
    limits: Limits,
) -> Result<String, Error> {
    let meant = compile(description, alphabet, limits)?;
    let is_a_regex = description.as_regex().is_some();
    let means_the_same = |candidate: &str| -> Result<bool, Error> {
        let reader = Reader::new().forgive_missing_start(true).limits(limits);
        let Ok(read) = reader.read(candidate.as_bytes()) else { return Ok(false) };
        let read = read.description;
        // `Σ` and `¬` would range over whatever alphabet the file is later used with.
        let is_open =
            read.has_any_symbol() || read.as_regex().is_some_and(|regex| regex.has_boolean_operators());
        if is_open || read.as_regex().is_some() != is_a_regex {
            return Ok(false);
        }
        let nfa = compile(&read, &read.alphabet(), limits)?;
        Ok(Comparer::new().limits(limits).equivalent(&meant, &nfa)?.holds())
    };
    if means_the_same(text)? {
        return Ok(text.to_owned());
    }
    let writer = Writer::new(if is_a_regex { Format::Re } else { Format::Fa }).limits(limits);
    let mut bytes = Vec::new();
    Converter::new().alphabet(alphabet.clone()).limits(limits).write(description, &writer, &mut bytes)?;
    let respelled = String::from_utf8(bytes).expect("every format is UTF-8");
    if means_the_same(&respelled)? {
        return Ok(respelled);
    }
    // Its classes were cut down to the alphabet, which only the automaton shows.
    let cut_down = Description::from(meant.clone());
    if is_a_regex {
        writer.to_text(&Shortener::new().alphabet(alphabet.clone()).limits(limits).run(&cut_down)?.into())
    } else {
        writer.to_text(&cut_down)
    }
}
