//! What the person typed, with their settings, and the language that it describes.

use std::collections::HashMap;

use base64::prelude::*;
use kleene_gnfa::dfa::{Compiler, Determinizer, Dfa};
use kleene_gnfa::nfa::construct::Construction;
use kleene_gnfa::nfa::format::{Document, Reader, decode};
use kleene_gnfa::nfa::{Alphabet, Description, Nfa, SharedAlphabet};
use kleene_gnfa::syntax::{Note, Parser, Regex};
use kleene_gnfa::{Error, Limits, Shortener};
use serde::Deserialize;

use crate::Answer;

/// A setting that is empty is left to Kleene.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Source {
    pub text: String,
    notation: String,
    pub alphabet: String,
    flags: String,
    zero: String,
    pick: String,
    lenient: bool,
    roomy: bool,
    construction: Construction,
    hides_dead: bool,
    pub positions: HashMap<String, (f64, f64)>,
}

pub struct Language<'a> {
    pub description: Description,
    pub alphabet: Alphabet,
    pub notes: Vec<Note>,
    pub limits: Limits,
    pub construction: Construction,
    pub hides_dead: bool,
    source: &'a Source,
}

pub fn bytes(base64: &str) -> Result<Vec<u8>, Error> {
    BASE64_STANDARD.decode(base64).map_err(|error| Error::Invalid(format!("bad request: {error}")))
}

/// The text of a file in any encoding.
pub fn open(base64: &str) -> Answer {
    Ok(decode(&bytes(base64)?)?.into())
}

impl Source {
    /// The usual limits end in a fraction of a second, and the higher ones in a few seconds.
    pub fn limits(&self) -> Limits {
        let (states, memory, work) =
            if self.roomy { (2_000_000, 512 << 20, 100_000_000) } else { (100_000, 128 << 20, 5_000_000) };
        Limits::default().max_states(states).max_memory(memory).max_work(work).max_width(states as u64 / 4)
    }

    pub fn read(&self) -> Result<Language<'_>, Error> {
        let [language] = self.read_each([&self.text])?;
        Ok(language)
    }

    /// Several texts with these settings, over the alphabet that they share.
    pub fn read_each<const N: usize>(&self, texts: [&str; N]) -> Result<[Language<'_>; N], Error> {
        let documents =
            texts.iter().map(|text| self.document(text)).collect::<Result<Vec<Document>, Error>>()?;
        let given = Some(self.alphabet.trim()).filter(|text| !text.is_empty()).map(str::parse).transpose()?;
        let shared = SharedAlphabet::of(&documents, given)?;
        Ok(std::array::from_fn(|index| Language {
            description: documents[index].description.clone(),
            alphabet: shared.alphabet.clone(),
            notes: documents[index].notes.iter().chain(&shared.note).cloned().collect(),
            limits: self.limits(),
            construction: self.construction,
            hides_dead: self.hides_dead,
            source: self,
        }))
    }

    fn document(&self, text: &str) -> Result<Document, Error> {
        if text.trim().is_empty() {
            return Err(Error::unreadable("type a regex or an automaton, or pick an example"));
        }
        self.reader()?.read(text.as_bytes())
    }

    pub fn reader(&self) -> Result<Reader, Error> {
        let mut parser = Parser::new().flags(self.flags.trim())?;
        if !self.notation.is_empty() {
            parser = parser.notation(self.notation.parse()?);
        }
        let mut reader = Reader::new().parser(parser).lenient(self.lenient).limits(self.limits());
        if !self.alphabet.trim().is_empty() {
            reader = reader.alphabet(&self.alphabet.parse()?);
        }
        if !self.zero.is_empty() {
            reader = reader.att_zero(self.zero.parse()?);
        }
        Ok(self.pick.parse().into_iter().fold(reader, Reader::pick))
    }
}

impl Language<'_> {
    pub fn compiler(&self) -> Compiler {
        Compiler::new().construction(self.construction).alphabet(self.alphabet.clone()).limits(self.limits)
    }

    pub fn determinizer(&self) -> Determinizer {
        Determinizer::new().limits(self.limits)
    }

    pub fn shortener(&self) -> Shortener {
        Shortener::new().alphabet(self.alphabet.clone()).limits(self.limits)
    }

    /// An automaton keeps the places that it was drawn with.
    pub fn nfa(&self) -> Result<Nfa, Error> {
        let nfa = self.compiler().run(&self.description)?;
        Ok(if self.description.as_regex().is_some() {
            nfa
        } else {
            nfa.with_positions(|name| self.source.positions.get(name).copied())
        })
    }

    pub fn dfa(&self) -> Result<Dfa, Error> {
        Ok(self.as_shown(self.determinizer().run(&self.nfa()?)?))
    }

    pub fn minimal(&self) -> Result<Dfa, Error> {
        Ok(self.as_shown(self.determinizer().minimal(&self.nfa()?)?))
    }

    pub fn regex(&self) -> Result<Regex, Error> {
        Ok(self.shortener().run(&self.description)?.restyle(self.description.notation()))
    }

    /// What words are traced on: the person's own automaton, or for a regex the smaller of its NFA and minimal DFA.
    pub fn traced(&self) -> Result<Nfa, Error> {
        let nfa = self.nfa()?;
        let minimal = self.description.as_regex().and_then(|_| self.minimal().ok());
        minimal
            .filter(|dfa| dfa.state_count() <= nfa.state_count().max(12))
            // The arcs of many states into a dead one would hide the path.
            .map(|dfa| if dfa.state_count() > 20 { dfa.trim() } else { dfa })
            .map_or(Ok(nfa), |dfa| dfa.to_nfa(self.limits))
    }

    fn as_shown(&self, dfa: Dfa) -> Dfa {
        if self.hides_dead { dfa.trim() } else { dfa }
    }
}
