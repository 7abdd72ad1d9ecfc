//! Each remedy that a library offers, as the flag that applies it.

use kleene_gnfa::LimitError;
use kleene_gnfa::syntax::Remedy;

pub fn flag(remedy: Remedy) -> String {
    match remedy {
        Remedy::Notation(notation) => return format!("`--syntax {notation}`"),
        Remedy::Engine(engine) => return format!("`--engine {engine}`"),
        Remedy::Flags => "`--flags`",
        Remedy::Lenient => "`--lenient`",
        Remedy::ZeroAsEpsilon => "`--att-zero epsilon`",
        Remedy::ZeroAsLetter => "`--att-zero letter`",
        Remedy::GiveAlphabet => "give the alphabet, as in `--alphabet 01`",
        Remedy::OtherAlphabet => "`--alphabet`",
        Remedy::Raise(LimitError::States { .. }) => "--max-states",
        Remedy::Raise(LimitError::Width { .. }) => "--max-width",
        Remedy::Raise(LimitError::Work { .. }) => "--max-work",
        Remedy::Raise(_) => "--max-memory",
        Remedy::ForPrograms => "`--to perl`",
        Remedy::Pick => "`--pick N`",
        Remedy::Dot => "`--to dot`",
        Remedy::AllSteps => "`--max-steps 0`",
        Remedy::Search => "Without --steps, `kleene regex`",
        other => return other.to_string(),
    }
    .to_owned()
}
