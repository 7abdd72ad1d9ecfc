//! Compiles a password rule that has lookahead, and asks questions about its words.

use kleene_dfa::nfa::Description;
use kleene_dfa::{Determinizer, Limits, compile};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let rule = Description::Regex(r"(?=.*\d)(?=.*[a-z])[a-z\d]{4,6}".parse()?);
    let nfa = compile(&rule, &rule.alphabet(), Limits::default())?;
    let dfa = Determinizer::new().minimal(&nfa)?;
    println!("the minimal DFA has {} states", dfa.state_count());
    for (length, count) in dfa.counts(Limits::default()).take(7).enumerate() {
        println!("{} passwords have {length} characters", count?);
    }
    for word in dfa.samples(6, 1, Limits::default())?.take(3) {
        println!("one is {word}");
    }
    Ok(())
}
