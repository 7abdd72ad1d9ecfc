//! How an answer's language differs from the solution's, as far as the limits let that be found.

use kleene_nfa::{Error, Limits, Nfa, Word};

use super::{Errors, Scoring};
use crate::course::EXAMPLES;
use crate::course::grader::minimal;
use crate::{Comparer, Dfa, difference};

/// Where the errors are too long for all the words up to them to be counted, they are taken to be this long.
const AFFORDABLE_LENGTH: usize = 50;

/// How much of a score could be worked out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Precision {
    Exact,
    ShortWordsOnly,
    /// The score is 0, which is the least that the answer earns.
    Unknown,
}

pub(crate) struct Comparison {
    pub score: f64,
    pub precision: Precision,
    pub wrongly_accepted: Vec<Word>,
    pub wrongly_rejected: Vec<Word>,
}

impl Comparison {
    /// It fails only if no word is known on which the two differ.
    pub fn of(solution: &Nfa, answer: &Nfa, scoring: Scoring, limits: Limits) -> Result<Comparison, Error> {
        match Comparison::in_full(solution, answer, scoring, limits) {
            Err(limit @ Error::Limit(_)) => Comparison::lazily(solution, answer, limits).ok_or(limit),
            result => result,
        }
    }

    fn in_full(solution: &Nfa, answer: &Nfa, scoring: Scoring, limits: Limits) -> Result<Comparison, Error> {
        let answer = minimal(answer, limits)?.to_nfa(limits)?;
        let surplus = minimal(&difference(&answer, solution, limits)?, limits)?;
        let missing = minimal(&difference(solution, &answer, limits)?, limits)?;
        let (wrongly_accepted, wrongly_rejected) = (examples(&surplus, limits)?, examples(&missing, limits)?);
        let shortest = [&wrongly_accepted, &wrongly_rejected].map(|words| words.first().map(Word::len));
        let errors = Errors { solution, surplus: &surplus, missing: &missing };
        let (score, precision) = match shortest.into_iter().flatten().max() {
            None => (1.0, Precision::Exact),
            Some(length) => score_within_limits(&errors, scoring, length, limits),
        };
        Ok(Comparison { score, precision, wrongly_accepted, wrongly_rejected })
    }

    /// With no DFA for the answer.
    fn lazily(solution: &Nfa, answer: &Nfa, limits: Limits) -> Option<Comparison> {
        let only_in = |left: &Nfa, right: &Nfa| {
            let witness = Comparer::new().limits(limits).subset(left, right).ok()?.witness();
            Some(Vec::from_iter(witness.map(|witness| witness.word)))
        };
        let (surplus, missing) = (only_in(answer, solution), only_in(solution, answer));
        let is_decided = surplus.is_some() && missing.is_some();
        let (wrongly_accepted, wrongly_rejected) = (surplus.unwrap_or_default(), missing.unwrap_or_default());
        let (score, precision) = if !wrongly_accepted.is_empty() || !wrongly_rejected.is_empty() {
            (0.0, Precision::Unknown)
        } else if is_decided {
            (1.0, Precision::Exact)
        } else {
            return None;
        };
        Some(Comparison { score, precision, wrongly_accepted, wrongly_rejected })
    }
}

fn score_within_limits(errors: &Errors, scoring: Scoring, length: usize, limits: Limits) -> (f64, Precision) {
    if let Ok(score) = errors.score(scoring, length, limits) {
        (score, Precision::Exact)
    } else if length > AFFORDABLE_LENGTH
        && let Ok(score) = errors.score(scoring, AFFORDABLE_LENGTH, limits)
    {
        (score, Precision::ShortWordsOnly)
    } else {
        (0.0, Precision::Unknown)
    }
}

/// The shortest few words of a trimmed DFA. Where a limit is reached, one is enough.
fn examples(dfa: &Dfa, limits: Limits) -> Result<Vec<Word>, Error> {
    let mut words = Vec::from_iter(dfa.example_words(limits).take(EXAMPLES).map_while(Result::ok));
    if words.is_empty() && dfa.start().is_some() {
        words.extend(dfa.disjoint(dfa, limits)?.witness().map(|witness| witness.word));
    }
    Ok(words)
}
