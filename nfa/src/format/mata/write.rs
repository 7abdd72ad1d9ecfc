//! NFA → Mata text.

use std::borrow::Cow;
use std::io::Write;

use crate::syntax::internal::quoted;
use crate::{Error, Limits, Nfa};

/// The NFA has one letter for each symbol.
pub(in crate::format) fn write(nfa: &Nfa, limits: Limits, out: &mut dyn Write) -> Result<(), Error> {
    // libmata reads no ε-arcs.
    let nfa = if nfa.has_epsilon() { Cow::Owned(nfa.remove_epsilon(limits)?) } else { Cow::Borrowed(nfa) };
    let token = |text: String| {
        let is_bare = !text.is_empty() && text.chars().all(|c| c.is_alphanumeric() || "_-{},'".contains(c));
        if is_bare { text } else { quoted(&text) }
    };
    let name = |state| token(nfa.state_name(state));
    let letters = nfa.alphabet().iter().flat_map(|(_, symbol)| symbol.letters());
    let symbols: Vec<String> = letters.map(|letter| token(letter.to_string())).collect();
    let (mut is_read, mut is_mentioned) = (vec![false; symbols.len()], nfa.accepting.clone());
    is_mentioned.extend(nfa.starts().iter().map(|start| start.index()));
    for (from, symbol, to) in nfa.arcs() {
        is_mentioned.extend([from.index(), to.index()]);
        symbol.into_iter().for_each(|symbol| is_read[symbol.index()] = true);
    }

    writeln!(out, "@NFA-explicit")?;
    let mut write_key = |key: &str, values: &mut dyn Iterator<Item = String>| {
        write!(out, "%{key}")?;
        for value in values {
            write!(out, " {value}")?;
        }
        writeln!(out)
    };
    if is_read.contains(&false) {
        write_key("Alphabet-enum", &mut symbols.iter().cloned())?;
    } else {
        write_key("Alphabet-auto", &mut std::iter::empty())?;
    }
    if !is_mentioned.is_full() {
        write_key("States-enum", &mut nfa.states().map(name))?;
    }
    write_key("Initial", &mut nfa.starts().iter().copied().map(name))?;
    write_key("Final", &mut nfa.accepting_states().map(name))?;
    for (from, symbol, to) in nfa.arcs() {
        writeln!(
            out,
            "{} {} {}",
            name(from),
            symbols[symbol.expect("ε-arcs are removed").index()],
            name(to)
        )?;
    }
    Ok(())
}
