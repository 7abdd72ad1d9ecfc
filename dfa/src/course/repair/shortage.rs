//! The hint for a DFA that has too few states for the language, which no moving of arcs can mend.

use std::collections::{HashSet, VecDeque};

use kleene_nfa::text::counted;
use kleene_nfa::{Letter, Limits, Nfa, StateId, SymbolId, Word};

/// Where a word leads. `None` is the dead state that is not drawn.
type Place = Option<StateId>;

/// Two words that lead the answer to one place, and the solution to two.
struct Clash {
    place: Place,
    words: [Vec<Letter>; 2],
    in_solution: [Place; 2],
}

/// `solution` is the trimmed minimal DFA. There is no hint unless the answer is a DFA with too few states.
pub(crate) fn too_few_states(answer: &Nfa, solution: &Nfa, limits: Limits) -> Option<String> {
    let needed = solution.state_count();
    let dead = answer.states().filter(|&state| is_drawn_dead(answer, state)).count();
    let own = answer.state_count() - dead;
    if own >= needed || answer.starts().len() != 1 || answer.nondeterminism().is_some() {
        return None;
    }
    let aside = if dead > 0 { ", dead states aside" } else { "" };
    let shortage = format!(
        "it has too few states: a DFA for this language needs more than {}{aside}",
        counted(own, "state")
    );
    // One letter for each symbol that both automata have.
    let letters: Vec<Letter> = answer
        .alphabet()
        .iter()
        .filter_map(|(_, symbol)| symbol.letters().next())
        .filter(|letter| solution.alphabet().id_of(letter).is_some())
        .collect();
    let Some(clash) = find_clash(answer, solution, &letters) else {
        // Each state has a job of its own, so one that looks dead only lacks its mark.
        return (answer.state_count() < needed).then_some(shortage);
    };
    let (suffix, is_first_accepted) = telling_suffix(solution, clash.in_solution, &letters, limits)?;
    let word = |letters: &[Letter]| -> Word { answer.alphabet().word_of_letters(letters.iter().cloned()) };
    let [first, second] = clash.words.each_ref().map(|letters| word(letters).quoted());
    let mut longer = clash.words.map(|letters| word(&[letters, suffix.clone()].concat()).quoted());
    if !is_first_accepted {
        longer.reverse();
    }
    let [accepted, rejected] = longer;
    let place = match clash.place {
        Some(state) => format!("lead to {}", answer.state_name(state)),
        None => "run out of arcs".to_owned(),
    };
    Some(format!(
        "{shortage}; {first} and {second} both {place}, but the suffix {} tells them apart: \
         {accepted} must be accepted and {rejected} rejected",
        word(&suffix).quoted()
    ))
}

/// With no accepting state at all, it is the mark that was forgotten.
fn is_drawn_dead(dfa: &Nfa, state: StateId) -> bool {
    !dfa.is_accepting(state)
        && dfa.transitions(state).iter().all(|arc| arc.target() == state)
        && dfa.accepting_states().next().is_some()
}

fn step(dfa: &Nfa, place: Place, letter: &Letter) -> Place {
    let symbol: SymbolId = dfa.alphabet().id_of(letter)?;
    dfa.targets(place?, Some(symbol)).next()
}

/// The first clash in a breadth-first walk. One in a dead state says less, so it is the last resort.
fn find_clash(answer: &Nfa, solution: &Nfa, letters: &[Letter]) -> Option<Clash> {
    let slot = |place: Place| place.map_or(answer.state_count(), StateId::index);
    // For each place, where the solution was when it was first met, and the step that led there.
    let mut met: Vec<Option<Place>> = vec![None; answer.state_count() + 1];
    let mut came_by: Vec<Option<(Place, &Letter)>> = vec![None; met.len()];
    let word_to = |came_by: &[Option<(Place, &Letter)>], mut place: Place| {
        let mut word = Vec::new();
        while let Some((before, letter)) = came_by[slot(place)] {
            word.push(letter.clone());
            place = before;
        }
        word.reverse();
        word
    };
    let start = (answer.starts().first().copied(), solution.starts().first().copied());
    met[slot(start.0)] = Some(start.1);
    let mut pending = VecDeque::from([start]);
    let mut last_resort = None;
    while let Some((from, image)) = pending.pop_front() {
        for letter in letters {
            let (place, image) = (step(answer, from, letter), step(solution, image, letter));
            let Some(earlier) = met[slot(place)] else {
                met[slot(place)] = Some(image);
                came_by[slot(place)] = Some((from, letter));
                pending.push_back((place, image));
                continue;
            };
            let is_live = place.is_some_and(|state| !is_drawn_dead(answer, state));
            if earlier == image || !is_live && last_resort.is_some() {
                continue;
            }
            let mut second = word_to(&came_by, from);
            second.push(letter.clone());
            let clash =
                Clash { place, words: [word_to(&came_by, place), second], in_solution: [earlier, image] };
            if is_live {
                return Some(clash);
            }
            last_resort = Some(clash);
        }
    }
    last_resort
}

/// A shortest word that is accepted from just one of two places, and whether that is the first.
fn telling_suffix(
    solution: &Nfa,
    places: [Place; 2],
    letters: &[Letter],
    limits: Limits,
) -> Option<(Vec<Letter>, bool)> {
    let mut seen = HashSet::from([places]);
    let mut pending = VecDeque::from([(places, Vec::new())]);
    while let Some((places, word)) = pending.pop_front() {
        let [first, second] = places.map(|place| place.is_some_and(|state| solution.is_accepting(state)));
        if first != second {
            return Some((word, first));
        }
        limits.check_states(seen.len()).ok()?;
        limits.check_memory(pending.len().saturating_mul(word.len() * size_of::<Letter>())).ok()?;
        for letter in letters {
            let next = places.map(|place| step(solution, place, letter));
            if seen.insert(next) {
                pending.push_back((next, [&word[..], std::slice::from_ref(letter)].concat()));
            }
        }
    }
    None
}
