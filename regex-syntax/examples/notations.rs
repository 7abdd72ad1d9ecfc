//! Reads one regex, simplifies it, and prints it in each notation.

use kleene_regex_syntax::{Notation, Regex};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let regex: Regex = "(a ∪ b ∪ a)** ∪ ∅b ∪ cc*".parse()?;
    let simple = regex.simplify();
    println!("{regex} simplifies to {simple}");
    for notation in [Notation::Plus, Notation::Perl, Notation::Latex] {
        println!("{notation:>8}: {}", simple.to_text(notation)?);
    }
    Ok(())
}
