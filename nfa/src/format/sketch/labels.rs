//! What the labels of a sketch mean, and which alphabet its text must declare for them to mean that.

use super::SketchArc;
use crate::alphabet::label::{self, Piece, Style, read_written};
use crate::automaton::annotations::{Annotations, characters_between};
use crate::automaton::arcs::Arcs;
use crate::format::draft::symbols_of;
use crate::syntax::{CharSet, Node};
use crate::{Alphabet, StateId, Symbol};

/// The items of a label in `fa` text, if it can be read.
pub(super) fn pieces(label: &str, declared: Option<&Alphabet>) -> Option<Vec<Piece>> {
    let style = Style { declared, has_regexes: true, ..Style::default() };
    read_written(label, style).ok().map(|(pieces, _)| pieces)
}

pub(super) fn symbols(label: &str, declared: Option<&Alphabet>) -> Vec<Symbol> {
    pieces(label, declared).iter().flatten().flat_map(symbols_of).collect()
}

/// The items in one spelling, so that two meanings can be compared.
fn spelled(label: &str, declared: Option<&Alphabet>) -> Option<Vec<String>> {
    let no_names = Alphabet::default();
    let spell = |piece: &Piece| match piece {
        Piece::Epsilon => "ε".to_owned(),
        Piece::Symbol(symbol) => label::strict_symbol(symbol),
        Piece::Word(regex) | Piece::Regex(regex) => label::regex_piece(regex, declared.unwrap_or(&no_names)),
    };
    Some(pieces(label, declared)?.iter().map(spell).collect())
}

/// One label for parallel arcs. It is as typed, unless a comma would change that, as in `{a, b}, c`.
pub(super) fn joined(labels: &[&str], declared: Option<&Alphabet>) -> String {
    let as_typed = labels.join(", ");
    if labels.len() == 1 {
        return as_typed;
    }
    let meanings: Option<Vec<Vec<String>>> = labels.iter().map(|label| spelled(label, declared)).collect();
    match meanings.map(|meanings| meanings.concat()) {
        Some(all) if spelled(&as_typed, declared).as_ref() != Some(&all) => all.join(", "),
        _ => as_typed,
    }
}

/// The label between two states of a JFLAP file: a range where it has one, and its other letters one by one.
pub(super) fn with_ranges_as_written(
    arcs: Arcs,
    from: StateId,
    to: StateId,
    annotations: &Annotations,
) -> String {
    let nfa = arcs.nfa;
    let all = characters_between(nfa, from, to);
    let (mut items, mut letters) = (Vec::new(), all.clone());
    for (_, range, _) in annotations.ranges.iter().filter(|arc| (arc.0, arc.2) == (from, to)) {
        if range.len() > 1 && range.is_subset(&all) {
            items.push(Symbol::Chars(range.clone()));
            letters = letters.difference(range);
        }
    }
    for arc in nfa.transitions(from).iter().filter(|arc| arc.target() == to) {
        match arc.symbol().map(|id| nfa.alphabet().symbol(id)) {
            Some(Symbol::Chars(set)) if set.intersection(&letters).is_empty() => {}
            Some(symbol) => items.push(symbol.clone()),
            None => {}
        }
    }
    let mut items = Vec::from_iter(items.iter().map(label::strict_symbol));
    if nfa.targets(from, None).any(|target| target == to) {
        items.push("ε".to_owned());
    }
    for (_, regex, _) in arcs.labeled.iter().filter(|arc| (arc.0, arc.2) == (from, to)) {
        items.push(label::regex_piece(regex, nfa.alphabet()));
    }
    items.join(", ")
}

/// Whether this is a class, and an alphabet of these characters cuts it down.
pub(super) fn is_cut_down(symbol: &Symbol, characters: &CharSet) -> bool {
    matches!(symbol, Symbol::Chars(set) if set.len() > 1 && !set.is_subset(characters))
}

/// Whether a label would mean something else in a text that has no `alphabet:` line.
fn needs_alphabet(label: &str, declared: Option<&Alphabet>, characters: &CharSet) -> bool {
    let has_any_symbol = |piece: &Piece| matches!(piece, Piece::Regex(regex) if regex.nodes().any(|(_, node)| *node == Node::AnySymbol));
    spelled(label, declared) != spelled(label, None)
        || pieces(label, declared).iter().flatten().any(has_any_symbol)
        || symbols(label, declared).iter().any(|symbol| is_cut_down(symbol, characters))
}

/// What the labels do not tell of `alphabet`. They were written for a text that declares `declared`.
pub(super) fn spare_symbols(
    arcs: &[SketchArc],
    declared: Option<&Alphabet>,
    alphabet: &Alphabet,
) -> Alphabet {
    let characters = alphabet.characters();
    if arcs.iter().any(|arc| needs_alphabet(&arc.label, declared, &characters)) {
        return alphabet.clone();
    }
    let used: Alphabet = arcs.iter().flat_map(|arc| symbols(&arc.label, declared)).collect();
    let alphabet = alphabet.refined_by(&used);
    let symbols = alphabet.iter().map(|(_, symbol)| symbol);
    symbols.filter(|symbol| used.overlapping(symbol).is_empty()).cloned().collect()
}
