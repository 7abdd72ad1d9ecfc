//! The one alphabet over which several descriptions are compared or combined.

use super::Alphabet;
use crate::Error;
use crate::format::Document;
use crate::syntax::{Note, Remedy};

/// The alphabet that some descriptions share: the one that is given, or else all that they declare or mention.
///
/// ```
/// use kleene_nfa::SharedAlphabet;
/// use kleene_nfa::format::Reader;
///
/// let documents = [Reader::new().read("Σ*".as_bytes())?, Reader::new().read(b"(a|b)*")?];
/// let shared = SharedAlphabet::of(&documents, None)?;
/// assert_eq!(shared.alphabet.to_string(), "{a, b}");
/// assert!(shared.note.is_some(), "what Σ stands for was a guess");
/// # Ok::<(), kleene_nfa::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SharedAlphabet {
    /// The alphabet.
    pub alphabet: Alphabet,
    /// Whether it is only the symbols that happen to be mentioned.
    pub is_inferred: bool,
    /// What to tell the user, if a language depends on an alphabet that was inferred.
    pub note: Option<Note>,
}

impl SharedAlphabet {
    /// The alphabet of these documents.
    ///
    /// # Errors
    /// [`Error::NoAlphabet`], if one has `Σ` and no symbol is known at all.
    pub fn of<'a>(
        documents: impl IntoIterator<Item = &'a Document>,
        given: Option<Alphabet>,
    ) -> Result<SharedAlphabet, Error> {
        let documents = Vec::from_iter(documents);
        let descriptions = || documents.iter().map(|document| &document.description);
        let is_inferred = given.is_none() && !documents.iter().all(|document| document.declares_alphabet);
        let mentioned = || documents.iter().map(|each| each.alphabet()).reduce(|all, more| all.merge(&more));
        let alphabet = given.or_else(mentioned).unwrap_or_default();
        let is_a_guess = is_inferred && descriptions().any(|description| description.has_any_symbol());
        if is_a_guess && alphabet.is_empty() {
            return Err(Error::NoAlphabet);
        }
        let note = is_a_guess.then(|| inferred("Σ is", &alphabet));
        Ok(SharedAlphabet { alphabet, is_inferred, note })
    }

    /// The alphabet to take a complement over. With none given, that of a programmer's pattern is every character.
    #[must_use]
    pub fn for_complement(&self, is_of_a_pattern: bool) -> SharedAlphabet {
        let mut shared = SharedAlphabet { note: None, ..self.clone() };
        if self.is_inferred && is_of_a_pattern {
            shared.alphabet = self.alphabet.merge(&Alphabet::unicode());
        } else if self.is_inferred {
            shared.note = Some(inferred("the complement is over", &self.alphabet));
        }
        shared
    }
}

fn inferred(subject: &str, alphabet: &Alphabet) -> Note {
    Note::new(format!("{subject} {alphabet}, the symbols that are mentioned; "))
        .remedy(Remedy::OtherAlphabet)
        .then(" changes that")
}
