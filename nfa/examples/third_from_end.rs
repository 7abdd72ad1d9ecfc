//! Builds an NFA by hand, prints its table, and follows a word through it.

use kleene_nfa::format::{Format, Writer};
use kleene_nfa::{Alphabet, Limits, NfaBuilder};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let alphabet: Alphabet = "01".parse()?;
    let one = alphabet.id_of_char('1').ok_or("1 is not in the alphabet")?;
    let mut builder = NfaBuilder::new(alphabet.clone());
    let [waiting, third, second, last] =
        ["wait", "third", "second", "last"].map(|name| builder.add_named_state(name));
    builder.add_start(waiting);
    builder.add_accepting(last);
    builder.add_transition(waiting, one, third);
    for (symbol, _) in alphabet.iter() {
        for (from, to) in [(waiting, waiting), (third, second), (second, last)] {
            builder.add_transition(from, symbol, to);
        }
    }
    let nfa = builder.build();

    let run = nfa.run("0110", Limits::default())?;
    for set in run.sets() {
        println!("{}", nfa.set_name(set));
    }
    println!("accepted: {}\n", run.is_accepted());
    print!("{}", Writer::new(Format::Table).to_text(&nfa.into())?);
    Ok(())
}
