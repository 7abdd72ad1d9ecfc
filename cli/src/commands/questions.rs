//! `equiv`, `subset`, `disjoint` and `info`.

use kleene_gnfa::Error;
use kleene_gnfa::dfa::{Answer, Comparer, Dfa, Facts, Side};
use kleene_gnfa::nfa::{Alphabet, Description, Letter, Nfa, Word};
use kleene_gnfa::syntax::Notation;
use serde_json::json;

use super::{Context, Outcome};
use crate::args::Two;
use crate::failure::Result;
use crate::language::Language;
use crate::progress::{Measure, with_progress};
use crate::terminal;
use crate::text::{aligned, counted, printable, word_json};

type Question = fn(&Comparer, &Nfa, &Nfa) -> std::result::Result<Answer, Error>;

pub fn compare(context: &Context, pair: Two, question: Question, [yes, no]: [&str; 2]) -> Result<Outcome> {
    let wants_json = context.output.wants_json()?;
    let languages = Language::load_all(&[pair.a, pair.b], context.options)?;
    let side = |index: usize| {
        let name = &languages[index].operand.name;
        let which = ["the left", "the right"][index];
        if name.chars().count() <= 40 { format!("{which} ({})", printable(name)) } else { which.to_owned() }
    };
    let (left, right) = (side(0), side(1));
    let own_alphabets: Vec<Option<Alphabet>> = languages
        .iter()
        .map(|language| (language.notation() != Notation::Perl).then(|| language.description().alphabet()))
        .collect();
    let nfas = languages.into_iter().map(Language::into_nfa).collect::<Result<Vec<_>>>()?;
    let comparer = Comparer::new().limits(context.options.limits());
    let witness =
        with_progress("comparing", Measure::Nothing, |_| question(&comparer, &nfas[0], &nfas[1]))?.witness();

    let accepted_by = witness.as_ref().map(|witness| witness.accepted_by);
    let sentence = match accepted_by {
        Some(Side::Left) => format!("{left} and not by {right}"),
        Some(Side::Right) => format!("{right} and not by {left}"),
        _ => "both".to_owned(),
    };
    let word = witness.as_ref().map(|witness| &witness.word);
    context.output.print(&match word {
        _ if wants_json => format!(
            "{{\"holds\": {}, \"witness\": {}, \"accepted_by\": {}}}\n",
            word.is_none(),
            json!(word.map(word_json)),
            json!(accepted_by.map(Side::name))
        ),
        None => format!("yes, {yes}\n"),
        Some(word) => format!("no, {no}: {} is accepted by {sentence}\n", word.quoted()),
    })?;
    if let (Some(word), [Some(first), Some(second)]) = (word, &own_alphabets[..])
        && let Some(stray) = letter_meant_as_a_sign(word, first, second)
    {
        terminal::note(&format!("`{stray}` is read as a symbol, and only one side has it"));
    }
    Ok(if witness.is_none() { Outcome::Yes } else { Outcome::No })
}

/// A letter of one side alone: `e` for ε, `U` for union, or an unusual one that the witness has.
fn letter_meant_as_a_sign(witness: &Word, first: &Alphabet, second: &Alphabet) -> Option<Letter> {
    let is_unusual = |letter: &&Letter| matches!(letter, Letter::Char(c) if !c.is_ascii_alphanumeric());
    let suspects = witness.letters().iter().filter(is_unusual).cloned();
    suspects
        .chain(['e', 'E', 'U'].map(Letter::from))
        .find(|letter| first.id_of(letter).is_some() != second.id_of(letter).is_some())
}

pub fn info(context: &Context, language: &Language) -> Result<()> {
    let wants_json = context.output.wants_json()?;
    let nfa = language.to_nfa()?;
    let facts = with_progress("examining", Measure::Nothing, |_| Facts::of(&nfa, language.limits))?;
    let (kind, stats) = match (language.description(), Dfa::from_deterministic(&nfa)) {
        (Description::Regex(_), _) => ("regex", None),
        (Description::Labeled(automaton), _) => ("GNFA", Some(automaton.stats())),
        (_, Some(dfa)) => (if dfa.is_complete() { "DFA" } else { "partial DFA" }, Some(nfa.stats())),
        (_, None) => (if nfa.has_epsilon() { "ε-NFA" } else { "NFA" }, Some(nfa.stats())),
    };
    let width = language.regex().map(|regex| regex.width());
    let (is_empty, is_universal) = (facts.shortest_accepted.is_none(), facts.shortest_rejected.is_none());
    if wants_json {
        return context.output.print_json(&json!({
            "kind": kind,
            "states": stats.map(|stats| stats.states),
            "transitions": stats.map(|stats| stats.transitions),
            "width": width,
            "alphabet": nfa.alphabet().iter().map(|(_, symbol)| symbol.to_string()).collect::<Vec<_>>(),
            "empty": is_empty,
            "finite": facts.is_finite,
            "universal": is_universal,
            "shortest_word": facts.shortest_accepted.as_ref().map(word_json),
            "shortest_rejected": facts.shortest_rejected.as_ref().map(word_json),
        }));
    }
    let yes_or_no = |holds: bool| if holds { "yes" } else { "no" }.to_owned();
    let size = stats.map(|stats| {
        format!("{}, {}", counted(stats.states, "state"), counted(stats.transitions, "transition"))
    });
    let rows = [
        ("kind", kind.to_owned()),
        ("size", size.unwrap_or_else(|| format!("width {}", width.unwrap_or(0)))),
        ("alphabet", nfa.alphabet().to_string()),
        ("empty", yes_or_no(is_empty)),
        ("finite", yes_or_no(facts.is_finite)),
        (
            "universal",
            facts
                .shortest_rejected
                .as_ref()
                .map_or("yes".to_owned(), |word| format!("no, it rejects {}", word.quoted())),
        ),
        ("shortest word", facts.shortest_accepted.as_ref().map_or("none".to_owned(), Word::quoted)),
    ];
    context
        .output
        .print(&(aligned(&rows.map(|(name, value)| vec![format!("{name}:"), value])).join("\n") + "\n"))
}
