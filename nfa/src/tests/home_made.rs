//! Formats of their writers' own are refused, with advice that keeps the language.

use crate::format::Reader;
use crate::testing::*;
use crate::{Alphabet, Error, Nfa};

/// The lines above the arcs, an arc, and the lines below them.
const LAYOUTS: &[[&str; 3]] = &[
    ["{states}\n{symbols}\n{start}\n{accepting}", "{from},{symbol},{to}", ""],
    ["{count}\n{symbols}\n{start}\n{accepting}", "{from} {to} {symbol}", ""],
    ["[States]\n{states}\n[Final]\n{accepting}\n[Rules]", "{from}; {symbol}; {to}", "[End]"],
    ["automaton\ninitial {start}", "transition {from} {symbol} {to}", "final {accepting}"],
    ["start: {start}\naccept: {accepting}", "{from} {symbol} {to}", ""],
    ["start: {start}\naccept: {accepting}", "{from} -> {to} {symbol}", ""],
    ["start: {start}\nfinal: {accepting}", "{from} -{symbol}-> {to}", ""],
    ["begin {start}\nend {accepting}", "{symbol}: {from} {to}", ""],
];

/// The text of an automaton in a layout, and the two lines of `fa` that its writer would fill in.
fn written(nfa: &Nfa, [above, arc, below]: [&str; 3], stem: &str) -> (String, String) {
    let name = |state: crate::StateId| format!("{stem}{}", state.index());
    let symbols = Vec::from_iter(nfa.alphabet().iter().map(|(_, symbol)| symbol.to_string()));
    let (start, accepting) =
        (name(nfa.starts()[0]), Vec::from_iter(nfa.accepting_states().map(name)).join(","));
    let filled = |text: &str| {
        text.replace("{states}", &Vec::from_iter(nfa.states().map(name)).join(","))
            .replace("{count}", &nfa.state_count().to_string())
            .replace("{symbols}", &symbols.join(","))
            .replace("{start}", &start)
            .replace("{accepting}", &accepting)
    };
    let arcs = nfa.arcs().map(|(from, symbol, to)| {
        let symbol = symbol.map_or("eps", |symbol| &symbols[symbol.index()]);
        arc.replace("{from}", &name(from)).replace("{symbol}", symbol).replace("{to}", &name(to)) + "\n"
    });
    let text = format!("{}\n{}{}", filled(above), String::from_iter(arcs), filled(below));
    (text, format!("start: {start}\naccept: {accepting}\n"))
}

#[test]
fn a_home_made_file_is_refused_and_any_arcs_in_the_advice_are_its_own() {
    let (mut dice, mut shown, mut total) = (Dice::new(10), 0, 0);
    for layout in LAYOUTS {
        for _ in 0..60 {
            let alphabet: Alphabet = dice.pick(&["ab", "01", "xyz"]).parse().unwrap();
            let states = 2 + dice.below(4);
            let nfa = dice.nfa(&alphabet, states, 2 * states + 1, 8);
            let (text, roles) = written(&nfa, *layout, dice.pick(&["q", "s", "S", ""]));
            let refusal = Reader::new().read(text.as_bytes()).map(|document| document.format);
            let Err(Error::Read { example, .. }) = &refusal else { panic!("{refusal:?} for\n{text}") };
            assert!(example.len() > 2, "{refusal:?} for\n{text}");
            total += 1;
            if !example[2].starts_with("FROM") {
                shown += 1;
                assert_equivalent(&read(roles + &example[2..].join("\n")), &nfa, &text);
            }
        }
    }
    assert!(2 * shown > total, "arcs were shown for {shown} of {total}");
}

#[test]
fn arcs_are_not_shown_if_some_would_be_lost_or_might_be_misread() {
    for arcs in [
        "p,x,p\np,y,r\nr,x,p,r",   // two targets
        "p,x,p\np,y,r\nr,,p",      // no symbol
        "r,,p\np,x,p\np,y,r",      // the same, above the others
        "p,x,p\np,y,r\nr,e,p",     // a letter, or ε
        "p,x,p\np,y,r\nr,$,p",     // a sign, or ε
        "p,x,p\np,yy,r\nr,x,p",    // a name, or two letters
        "p,x,p\np,y,r\n--\nr,x,p", // a second list
        "0,0,1\n0,1,0\n1,0,1",     // any column may hold the symbols
    ] {
        let text = format!("machine\nfirst\nlast\n{arcs}");
        let error = Reader::new().read(text.as_bytes()).unwrap_err().to_string();
        assert!(error.contains("FROM -> TO"), "{error} for\n{text}");
    }
}

#[test]
fn a_matrix_of_numbers_is_no_att_text() {
    for text in ["0 1\n2 2\n2 2", "1 2 0\n0 0 1\n2 2 2", "1\t2\n0\t2\n2\t2", "3\n0 0 1\n0 1 2\n1 2 0\n2"] {
        let error = Reader::new().read(text.as_bytes()).unwrap_err().to_string();
        assert!(error.starts_with("the format is not known"), "{error} for\n{text}");
    }
}
