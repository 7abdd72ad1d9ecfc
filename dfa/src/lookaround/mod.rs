//! Lookaround, `\b` and inner anchors. They are regular, and compile to plain automata.

mod formula;
mod obligations;
mod parts;
mod passes;

use kleene_nfa::construct::Constructor;
use kleene_nfa::{Alphabet, Description, Error, Limits, Nfa};
pub(crate) use parts::Parts;
pub(crate) use passes::Passes;

/// An NFA over this alphabet for any description of a language, a regex with assertions included.
///
/// ```
/// use kleene_dfa::nfa::Description;
/// use kleene_dfa::{Limits, compile};
///
/// let pattern = Description::Regex(r"(?!if\b)\w+".parse()?);
/// let nfa = compile(&pattern, &pattern.alphabet(), Limits::default())?;
/// assert!(nfa.accepts("iffy") && !nfa.accepts("if"));
/// # Ok::<(), kleene_dfa::Error>(())
/// ```
pub fn compile(description: &Description, alphabet: &Alphabet, limits: Limits) -> Result<Nfa, Error> {
    match description {
        Description::Nfa(nfa) => nfa.with_alphabet(alphabet, limits),
        Description::Labeled(automaton) => automaton.to_nfa(alphabet, limits),
        Description::Regex(regex) => {
            match Constructor::new().alphabet(alphabet.clone()).limits(limits).run(regex) {
                Err(Error::Assertion) => {
                    obligations::compile(&Parts::new(&regex.without_end_anchors(), alphabet, limits)?, limits)
                }
                result => result,
            }
        }
        _ => Err(Error::Invalid("this kind of description cannot be compiled".to_owned())),
    }
}
