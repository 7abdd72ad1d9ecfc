//! Removes the states of the DFA for binary multiples of three, one at a time.

use kleene_gnfa::nfa::format::Reader;
use kleene_gnfa::{Gnfa, Limits};

const MULTIPLES_OF_THREE: &str = "
         0   1
->* r0   r0  r1
    r1   r2  r0
    r2   r1  r2
";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let description = Reader::new().read(MULTIPLES_OF_THREE.as_bytes())?.description;
    let mut gnfa = Gnfa::new(&description, &description.alphabet(), Limits::default())?;
    for name in ["r2", "r1", "r0"] {
        gnfa.remove_state(gnfa.find_state(name)?)?;
        println!("without {name}:");
        for (from, regex, to) in gnfa.to_labeled()?.labeled_transitions() {
            println!("  {} -> {}: {regex}", gnfa.state_name(*from), gnfa.state_name(*to));
        }
    }
    Ok(())
}
