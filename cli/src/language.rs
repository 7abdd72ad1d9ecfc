//! The operands of one command, with the alphabet that they share.

use std::ffi::OsStr;

use kleene_gnfa::dfa::compile;
use kleene_gnfa::nfa::{Alphabet, Description, Nfa};
use kleene_gnfa::syntax::{Notation, Regex};
use kleene_gnfa::{Error, Limits};

use crate::args::Options;
use crate::failure::{Failure, Result};
use crate::operand::{Loader, Operand};
use crate::progress::{Measure, with_progress};
use crate::terminal;

/// The alphabet that `--alphabet` gives.
pub fn given_alphabet(options: &Options) -> Result<Option<Alphabet>> {
    options
        .alphabet
        .as_ref()
        .map(|text| text.parse().map_err(|error: Error| Failure::in_file(error, "--alphabet")))
        .transpose()
}

/// One description, with the alphabet of the whole command.
pub struct Language {
    pub operand: Operand,
    pub alphabet: Alphabet,
    /// Whether the alphabet is only the symbols that happen to be mentioned.
    pub is_alphabet_inferred: bool,
    pub limits: Limits,
}

impl Language {
    pub fn load(operand: &OsStr, options: &Options) -> Result<Language> {
        Ok(Language::load_all(&[operand], options)?.remove(0))
    }

    pub fn load_all(operands: &[impl AsRef<OsStr>], options: &Options) -> Result<Vec<Language>> {
        if operands.iter().filter(|operand| operand.as_ref() == "-").count() > 1 {
            return Err(Failure::usage("standard input can be only one of the operands"));
        }
        let (given, loader) = (given_alphabet(options)?, Loader::new(options, options.limits())?);
        let operands =
            operands.iter().map(|operand| loader.load(operand.as_ref())).collect::<Result<Vec<_>>>()?;
        if options.search
            && !operands.iter().any(|operand| matches!(operand.description, Description::Regex(_)))
        {
            return Err(Failure::usage("--search changes how a regex is read, and no operand is a regex"));
        }
        let is_alphabet_inferred =
            given.is_none() && !operands.iter().all(|operand| operand.declares_alphabet);
        let mentioned = || {
            operands.iter().map(|operand| operand.description.alphabet()).reduce(|all, more| all.merge(&more))
        };
        let alphabet = given.or_else(mentioned).unwrap_or_default();
        if operands.iter().any(|operand| operand.description.has_any_symbol()) && is_alphabet_inferred {
            if alphabet.is_empty() {
                return Err(Error::NoAlphabet.into());
            }
            terminal::note(&format!(
                "Σ is {alphabet}, the symbols that are mentioned; `--alphabet` changes that"
            ));
        }
        let language = |operand| Language {
            operand,
            alphabet: alphabet.clone(),
            is_alphabet_inferred,
            limits: loader.limits,
        };
        Ok(operands.into_iter().map(language).collect())
    }

    pub fn description(&self) -> &Description {
        &self.operand.description
    }

    pub fn regex(&self) -> Option<&Regex> {
        if let Description::Regex(regex) = self.description() { Some(regex) } else { None }
    }

    /// The notation that a regex for this language prints in.
    pub fn notation(&self) -> Notation {
        self.regex().map_or(Notation::Textbook, Regex::notation)
    }

    pub fn to_nfa(&self) -> Result<Nfa> {
        Ok(with_progress("building the NFA", Measure::Nothing, |_| {
            compile(self.description(), &self.alphabet, self.limits)
        })?)
    }

    /// Like [`to_nfa`](Self::to_nfa), with no copy of an automaton that is ready.
    pub fn into_nfa(self) -> Result<Nfa> {
        match self.operand.description {
            Description::Nfa(nfa) if *nfa.alphabet() == self.alphabet => Ok(nfa),
            _ => self.to_nfa(),
        }
    }
}
