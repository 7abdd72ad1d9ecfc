//! `union`, `intersect`, `difference`, `concat`, `complement`, `reverse` and `star`.

use std::ffi::OsString;

use kleene_gnfa::dfa::Dfa;
use kleene_gnfa::nfa::{Alphabet, Nfa};
use kleene_gnfa::syntax::Notation;
use kleene_gnfa::{Error, Limits};

use super::Context;
use crate::failure::{Failure, Result};
use crate::language::Language;
use crate::progress::{Measure, with_progress};
use crate::terminal;

type Operation = fn(&Nfa, &Nfa, Limits) -> std::result::Result<Nfa, Error>;

pub fn fold(context: &Context, operands: &[OsString], operation: Operation) -> Result<()> {
    if operands.len() < 2 {
        return Err(Failure::usage("this command needs two or more operands"));
    }
    let mut languages = Language::load_all(operands, context.options)?;
    let mut result = languages.remove(0).into_nfa()?;
    for language in languages {
        let nfa = language.into_nfa()?;
        result = with_progress("combining", Measure::Nothing, |_| {
            operation(&result, &nfa, context.options.limits())
        })?;
    }
    context.print_nfa(result)
}

pub fn map(context: &Context, language: Language, operation: fn(&Nfa) -> Nfa) -> Result<()> {
    context.print_nfa(operation(&language.into_nfa()?))
}

pub fn complement(context: &Context, mut language: Language) -> Result<()> {
    if language.is_alphabet_inferred && (language.notation() == Notation::Perl || context.options.search) {
        language.alphabet = language.alphabet.merge(&Alphabet::unicode());
    } else if language.is_alphabet_inferred {
        terminal::note(&format!(
            "the complement is over {}, the symbols that are mentioned; `--alphabet` changes that",
            language.alphabet
        ));
    }
    let nfa = language.into_nfa()?;
    // A DFA keeps its own states and their names.
    let dfa = Dfa::from_deterministic(&nfa).map_or_else(|| context.minimal(&nfa), Ok)?;
    context.print_dfa(dfa.complement(context.options.limits())?)
}
