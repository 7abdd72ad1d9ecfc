//! The refusal of a text in no known format, which shows the lines of `fa` to write in its place.
//!
//! Home-made formats have no end, so none is read. Where a file plainly lists its arcs, they are shown in the
//! advice, for a person to check. Any doubt leaves them out, since advice must not change the language.

use std::collections::HashSet;

use super::draft::lines::lines;
use super::draft::quoting::name_token;
use super::fa;
use crate::Error;
use crate::alphabet::label::is_epsilon;

/// More arcs than this are not shown, and a longer file is not searched for them.
const MOST_ARCS: usize = 40;
const MOST_BYTES: usize = 1 << 16;

/// Letters that home-made formats use for ε as often as for themselves.
const DOUBTFUL_SYMBOLS: [&str; 2] = ["e", "E"];

pub(super) fn refusal(text: &str) -> Error {
    if is_yaml(text) {
        with_advice(None, "this is YAML, and its format is not known", text)
    } else if let Some(line) = first_line_astray_from_fa(text) {
        let cause = "expected an arc such as `p -> q: a`, and the format of this line is not known";
        with_advice(Some(line), cause, text)
    } else {
        with_advice(None, "the format is not known", text)
    }
}

/// For a document with nothing readable in it. `listing` is where its automaton may be, if anywhere.
pub(super) fn refusal_of_a_document(listing: &str) -> Error {
    let cause = "this document has no automaton, or its format is not known: it is no TikZ, Mermaid or DOT picture, transition table, five-tuple or grammar";
    with_advice(None, cause, listing)
}

fn with_advice(line: Option<usize>, cause: &str, text: &str) -> Error {
    let mut example = vec!["start: START".to_owned(), "accept: ACCEPTING, …".to_owned()];
    let advice = match plain_arcs(text) {
        Some(Arcs { first_line, last_line, written }) => {
            example.extend(written);
            format!(
                "lines {first_line} to {last_line} look like the arcs below, so check them and fill in the rest"
            )
        }
        None => {
            example.push("FROM -> TO: SYMBOL".to_owned());
            "write it like this, with a line for each arc, and ε for an arc that reads nothing".to_owned()
        }
    };
    Error::Read { line, message: format!("{cause}; {advice}:"), example }
}

pub(super) fn is_yaml(text: &str) -> bool {
    let mut pairs = text.lines().zip(text.lines().skip(1));
    pairs.any(|(key, below)| {
        ["transitions:", "delta:"].contains(&key.trim())
            && below.starts_with([' ', '-'])
            && below.contains(':')
    })
}

/// A text that opens with lines such as `start: p` is nearly `fa`, so the first line that is not is worth naming.
fn first_line_astray_from_fa(text: &str) -> Option<usize> {
    let mut content = lines(text).filter(|(_, line)| !line.starts_with('#'));
    if !fa::is_a_keyword_line(content.next()?.1) {
        return None;
    }
    content.find(|(_, line)| !fa::is_a_keyword_line(line)).map(|(number, _)| number)
}

struct Arcs {
    first_line: usize,
    last_line: usize,
    written: Vec<String>,
}

struct Line<'a> {
    number: usize,
    words: Vec<&'a str>,
    /// What stands between the words, without spaces.
    punctuation: String,
}

impl<'a> Line<'a> {
    fn new((number, text): (usize, &'a str)) -> Line<'a> {
        let is_punctuation = |c: char| ",;:()[]{}=->→|\"".contains(c);
        let words =
            text.split(|c: char| c.is_whitespace() || is_punctuation(c)).filter(|word| !word.is_empty());
        Line {
            number,
            words: words.collect(),
            punctuation: text.chars().filter(|&c| is_punctuation(c)).collect(),
        }
    }

    /// The last three words. One more before them may be a keyword, such as `transition`.
    fn triple(&self) -> Option<[&'a str; 3]> {
        match self.words[..] {
            [first, second, third] | [_, first, second, third] => Some([first, second, third]),
            _ => None,
        }
    }

    fn keyword(&self) -> Option<&'a str> {
        if self.words.len() == 4 { Some(self.words[0]) } else { None }
    }

    fn has_the_shape_of(&self, other: &Line) -> bool {
        self.words.len() == other.words.len()
            && self.keyword() == other.keyword()
            && self.punctuation == other.punctuation
    }
}

/// The arcs of a text that has one run of like lines, each of two states and a symbol.
fn plain_arcs(text: &str) -> Option<Arcs> {
    if text.len() > MOST_BYTES {
        return None;
    }
    let all: Vec<Line> = lines(text).map(Line::new).collect();
    let runs = all.chunk_by(Line::has_the_shape_of).filter(|run| run[0].triple().is_some());
    let run = runs.max_by_key(|run| run.len())?;
    if !(2..=MOST_ARCS).contains(&run.len()) {
        return None;
    }
    let triples: Vec<[&str; 3]> = run.iter().filter_map(Line::triple).collect();
    let [from, symbol, to] = roles_of_columns(&triples)?;
    let states: HashSet<&str> = triples.iter().flat_map(|triple| [triple[from], triple[to]]).collect();
    // What looked like a keyword may be the source of every arc, or a state that they all lead to.
    if run[0].keyword().is_some_and(|keyword| states.contains(keyword) || keyword.chars().count() < 3) {
        return None;
    }
    let (first_line, last_line) = (run[0].number, run[run.len() - 1].number);
    let mut others = all.iter().filter(|line| !(first_line..=last_line).contains(&line.number));
    if others.any(|line| may_be_an_arc(line, &run[0], &states)) {
        return None;
    }
    let written = triples.iter().map(|triple| {
        Some(format!("{} -> {}: {}", name(triple[from])?, name(triple[to])?, label(triple[symbol])?))
    });
    Some(Arcs { first_line, last_line, written: written.collect::<Option<_>>()? })
}

/// The columns of the sources, the symbols and the targets: the two that share names hold the states.
fn roles_of_columns(triples: &[[&str; 3]]) -> Option<[usize; 3]> {
    let columns: [HashSet<&str>; 3] =
        [0, 1, 2].map(|column| triples.iter().map(|triple| triple[column]).collect());
    let share = |left: usize, right: usize| !columns[left].is_disjoint(&columns[right]);
    [[0, 1, 2], [0, 2, 1], [1, 0, 2]]
        .into_iter()
        .find(|&[from, symbol, to]| share(from, to) && !share(from, symbol) && !share(to, symbol))
}

/// Whether a line outside the run may be an arc of another shape, such as one with two targets or no symbol.
fn may_be_an_arc(line: &Line, arc: &Line, states: &HashSet<&str>) -> bool {
    let has_the_keyword = arc.keyword().is_some() && line.words.first().copied() == arc.keyword();
    let mentions = line.words.iter().filter(|word| states.contains(*word)).count();
    let starts_with_a_state = line.words.first().is_some_and(|word| states.contains(word));
    // Above the arcs, a line of states alone is the list of them, unless it has an arc's empty place for a symbol.
    let is_the_list_of_states = line.number < arc.number
        && mentions == line.words.len()
        && (line.punctuation != arc.punctuation || arc.punctuation.is_empty() || line.words.len() > 2);
    // With a keyword before them, as in `final p r`, they are a list wherever they stand.
    let is_a_named_list = !starts_with_a_state && mentions + 1 == line.words.len();
    let has_two_words = line.words.len() >= 2;
    has_the_keyword
        || has_two_words && starts_with_a_state && !is_the_list_of_states
        || mentions >= 2 && !is_the_list_of_states && !is_a_named_list
}

/// A name with a sign in it, such as `*q`, may carry a mark.
fn name(word: &str) -> Option<String> {
    word.chars().all(|c| c.is_alphanumeric() || c == '_').then(|| name_token(word).into_owned())
}

/// A longer word may be a name or letters in a row, and a sign such as `$` may stand for ε.
fn label(word: &str) -> Option<&str> {
    if is_epsilon(word) {
        return Some("ε");
    }
    let is_one_letter = word.chars().count() == 1 && word.chars().all(|c| c.is_ascii_alphanumeric());
    (is_one_letter && !DOUBTFUL_SYMBOLS.contains(&word)).then_some(word)
}
