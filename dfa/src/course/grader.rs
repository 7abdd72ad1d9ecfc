//! Marking one answer.

use kleene_nfa::{Alphabet, Description, Error, Limits, Nfa, Word};

use super::kind::too_many_states;
use super::repair::smallest_repair;
use super::score::{Errors, LEAST_IF_CLOSE, MOST_IF_WRONG};
use super::{EXAMPLES, Grade, Requirement, Scoring, TestWords, Verdict};
use crate::{Determinizer, Dfa, compile, difference};

#[derive(Clone, Debug)]
enum Key {
    /// The trimmed minimal DFA.
    Solution(Nfa),
    Tests(TestWords),
}

/// Marks answers. It can be shared between threads.
#[derive(Clone, Debug)]
pub struct Grader {
    key: Key,
    alphabet: Alphabet,
    is_alphabet_fixed: bool,
    requirements: Vec<Requirement>,
    most_states: Option<usize>,
    scoring: Scoring,
    pub(super) limits: Limits,
}

impl Grader {
    /// Marks against a solution over this alphabet. Each answer gets these limits to itself.
    ///
    /// # Errors
    ///
    /// Those of [`compile`], for the solution.
    pub fn from_solution(
        solution: &Description,
        alphabet: &Alphabet,
        limits: Limits,
    ) -> Result<Grader, Error> {
        let minimal = minimal(&compile(solution, alphabet, limits)?, limits)?.to_nfa(limits)?;
        Ok(Grader {
            alphabet: minimal.alphabet().clone(),
            key: Key::Solution(minimal),
            is_alphabet_fixed: false,
            requirements: Vec::new(),
            most_states: None,
            scoring: Scoring::default(),
            limits,
        })
    }

    /// Marks against a list of words. `Σ` in an answer ranges over this alphabet and the answer's own.
    pub fn from_tests(tests: TestWords, alphabet: &Alphabet, limits: Limits) -> Grader {
        Grader {
            key: Key::Tests(tests),
            alphabet: alphabet.clone(),
            is_alphabet_fixed: false,
            requirements: Vec::new(),
            most_states: None,
            scoring: Scoring::default(),
            limits,
        }
    }

    /// The alphabet of the solution, if there is one.
    pub(super) fn solution_alphabet(&self) -> Option<&Alphabet> {
        matches!(self.key, Key::Solution(_)).then_some(&self.alphabet)
    }

    /// Adds a requirement on the kind of answer.
    #[must_use]
    pub fn require(mut self, requirement: Requirement) -> Self {
        self.requirements.push(requirement);
        self
    }

    /// Requires an automaton with at most this many states, a dead one included.
    #[must_use]
    pub fn states_at_most(self, states: usize) -> Self {
        Grader { most_states: Some(states), ..self }
    }

    /// Chooses how a wrong answer is scored.
    #[must_use]
    pub fn scoring(self, scoring: Scoring) -> Self {
        Grader { scoring, ..self }
    }

    /// Cuts the classes of an answer, such as `.`, down to the grader's alphabet.
    #[must_use]
    pub fn fix_alphabet(self, is_alphabet_fixed: bool) -> Self {
        Grader { is_alphabet_fixed, ..self }
    }

    /// The answer as an NFA, over its own symbols and the solution's.
    ///
    /// # Errors
    ///
    /// Those of [`compile`].
    pub fn compile(&self, answer: &Description) -> Result<Nfa, Error> {
        match self.is_alphabet_fixed.then(|| compile(answer, &self.alphabet, self.limits)) {
            // A stray letter makes an answer wrong, not unreadable.
            None | Some(Err(Error::OutsideAlphabet(_))) => {
                compile(answer, &self.alphabet.merge(&answer.alphabet()), self.limits)
            }
            Some(result) => result,
        }
    }

    /// Marks one answer.
    ///
    /// # Errors
    ///
    /// If a limit is reached, or `Σ` has no symbol to stand for.
    pub fn grade(&self, answer: &Description) -> Result<Grade, Error> {
        let nfa = self.compile(answer)?;
        let (score, wrongly_accepted, wrongly_rejected) = match &self.key {
            Key::Solution(solution) => self.compare(solution, &nfa)?,
            Key::Tests(tests) => tests.run(&nfa),
        };
        let breach =
            self.requirements.iter().find_map(|requirement| requirement.breach(answer, &nfa, &self.alphabet));
        let wrong_kind = breach.or_else(|| too_many_states(answer, self.most_states?));
        let is_right = wrongly_accepted.is_empty() && wrongly_rejected.is_empty();
        let repair = match (&self.key, answer) {
            (Key::Solution(solution), Description::Nfa(_)) if !is_right => {
                let must_be_a_dfa = self.requirements.iter().any(|requirement| requirement.is_for_a_dfa());
                smallest_repair(&nfa, solution, must_be_a_dfa, self.limits)
            }
            _ => None,
        };
        // With one or two states, nearly any answer is one edit from right.
        let is_close = repair.as_ref().is_some_and(|repair| repair.edits().len() == 1)
            && matches!(&self.key, Key::Solution(solution) if solution.state_count() >= 3);
        let (verdict, score) = match self.scoring {
            _ if wrong_kind.is_some() => (Verdict::WrongKind, 0.0),
            _ if is_right => (Verdict::Correct, 1.0),
            Scoring::Youden => (Verdict::Wrong, score),
            Scoring::Overlap => {
                (Verdict::Wrong, score.clamp(if is_close { LEAST_IF_CLOSE } else { 0.0 }, MOST_IF_WRONG))
            }
        };
        Ok(Grade { verdict, score, wrongly_accepted, wrongly_rejected, wrong_kind, repair })
    }

    fn compare(&self, solution: &Nfa, answer: &Nfa) -> Result<(f64, Vec<Word>, Vec<Word>), Error> {
        let limits = self.limits;
        let answer = minimal(answer, limits)?.to_nfa(limits)?;
        let surplus = minimal(&difference(&answer, solution, limits)?, limits)?;
        let missing = minimal(&difference(solution, &answer, limits)?, limits)?;
        let examples =
            |dfa: &Dfa| dfa.example_words(limits).take(EXAMPLES).collect::<Result<Vec<Word>, Error>>();
        let (wrongly_accepted, wrongly_rejected) = (examples(&surplus)?, examples(&missing)?);
        let shortest = [&wrongly_accepted, &wrongly_rejected].map(|words| words.first().map(Word::len));
        let score = match shortest.into_iter().flatten().max() {
            None => 1.0,
            Some(length) => Errors { solution, surplus: &surplus, missing: &missing }.score(
                self.scoring,
                length,
                limits,
            )?,
        };
        Ok((score, wrongly_accepted, wrongly_rejected))
    }
}

pub(super) fn minimal(nfa: &Nfa, limits: Limits) -> Result<Dfa, Error> {
    Ok(Determinizer::new().limits(limits).minimal(nfa)?.into_trimmed())
}
