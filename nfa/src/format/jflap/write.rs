//! Automaton → a `.jff` file for JFLAP 7.

use std::collections::HashMap;
use std::io::Write;

use super::fit::{Fitted, Label};
use crate::automaton::arcs::Arcs;
use crate::automaton::names::Position;
use crate::syntax::internal::quoted;
use crate::{Error, LabeledAutomaton, Limits};

/// The distance between states that are put on a grid, in JFLAP's pixels.
const GRID: f64 = 110.0;

/// The room that a state needs to be seen whole at the edge of the window.
const MARGIN: f64 = 30.0;

pub(in crate::format) fn write(automaton: Arcs, limits: Limits, out: &mut dyn Write) -> Result<(), Error> {
    let fitted = Fitted::new(automaton, limits)?;
    let nfa = &*fitted.nfa;
    let annotations = nfa.names.annotations.clone().unwrap_or_default();

    // Whatever can fail comes before the first line is written.
    let arcs = fitted.arcs(limits)?;
    let mut reads: HashMap<&Label, String> = HashMap::new();
    for (_, label, _) in &arcs {
        if !reads.contains_key(label) {
            reads.insert(label, read_element(label)?);
        }
    }
    let names = nfa.states().map(|state| xml_text(&nfa.state_name(state))).collect::<Result<Vec<_>, _>>()?;
    let mut state_labels = HashMap::new();
    for (&state, label) in &annotations.state_labels {
        state_labels.insert(state, format!("<label>{}</label>", xml_text(label)?));
    }
    let notes = annotations.notes.iter().map(|(text, _)| xml_text(text)).collect::<Result<Vec<_>, _>>()?;
    let mut places = positions(&fitted);
    places.extend(annotations.notes.iter().map(|&(_, corner)| corner));
    shift_into_view(&mut places);
    let (state_places, note_places) = places.split_at(nfa.state_count());

    writeln!(
        out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>fa</type>\n\t<automaton>"
    )?;
    for ((state, name), (x, y)) in nfa.states().zip(names).zip(state_places) {
        let label = state_labels.get(&state).map_or("", String::as_str);
        let initial = if nfa.starts() == [state] { "<initial/>" } else { "" };
        let accepting = if nfa.is_accepting(state) { "<final/>" } else { "" };
        writeln!(
            out,
            "\t\t<state id=\"{state}\" name=\"{name}\"><x>{x:?}</x><y>{y:?}</y>{label}{initial}{accepting}</state>"
        )?;
    }
    for (from, label, to) in &arcs {
        writeln!(out, "\t\t<transition><from>{from}</from><to>{to}</to>{}</transition>", reads[label])?;
    }
    for (text, (x, y)) in notes.iter().zip(note_places) {
        writeln!(out, "\t\t<note><text>{text}</text><x>{x:?}</x><y>{y:?}</y></note>")?;
    }
    Ok(writeln!(out, "\t</automaton>\n</structure>")?)
}

fn read_element(label: &Label) -> Result<String, Error> {
    let text = match label {
        Label::Lambda => return Ok("<read/>".to_owned()),
        Label::Letter(letter) => letter.to_string(),
        Label::Range(low, high) => format!("[{low}-{high}]"),
        Label::Word(word) => word.clone(),
    };
    Ok(format!("<read>{}</read>", xml_text(&text)?))
}

/// JFLAP cannot scroll to a negative place, so the whole picture moves.
fn shift_into_view(places: &mut [Position]) {
    let (left, top) =
        places.iter().fold((0.0, 0.0), |(left, top): Position, &(x, y)| (left.min(x), top.min(y)));
    let [right, down] = [left, top].map(|least| if least < 0.0 { MARGIN - least } else { 0.0 });
    for (x, y) in places {
        (*x, *y) = (*x + right, *y + down);
    }
}

fn xml_text(text: &str) -> Result<String, Error> {
    let escape = |c: char| match c {
        '<' | '>' | '&' | '"' | '\t' | '\n' | '\r' => Ok(format!("&#{};", u32::from(c))),
        '\0'..='\x1F' | '\u{FFFE}' | '\u{FFFF}' => {
            Err(Error::Unwritable(format!("XML cannot hold the control character in {}", quoted(text))))
        }
        _ if c != ' ' && c.is_whitespace() => Ok(format!("&#{};", u32::from(c))),
        _ => Ok(c.to_string()),
    };
    text.chars().map(escape).collect()
}

/// The places that a file gave, or else a drawing's. States with neither go on a grid below the others.
fn positions(fitted: &Fitted) -> Vec<Position> {
    let nfa = &*fitted.nfa;
    let given: Vec<Option<Position>> = nfa.states().map(|state| nfa.names.position(state)).collect();
    if given.iter().all(Option::is_none)
        && nfa.state_count() <= crate::diagram::MOST_NODES
        && let Ok(picture) = LabeledAutomaton::from_checked(nfa.clone(), fitted.word_arcs()).diagram().draw()
    {
        return picture
            .positions()
            .map(|(_, position)| position)
            .map(|(x, y)| ((x + MARGIN).round(), (y + MARGIN).round()))
            .collect();
    }
    let top = given.iter().flatten().map(|&(_, y)| y).fold(0.0, f64::max) + GRID;
    let columns = nfa.state_count().isqrt().max(6);
    let mut grid = (0..)
        .map(|index: usize| (GRID * (1 + index % columns) as f64, top + GRID * (index / columns) as f64));
    given.into_iter().filter_map(|position| position.or_else(|| grid.next())).collect()
}
