//! Holds what a student was asked, as their hand-in records it, against the questions as they are now.
//!
//! A teacher may reword, renumber or tighten a question after the sheet has gone out.

use kleene_nfa::format::Reader;
use kleene_nfa::{Alphabet, Limits};

use super::hand_in::{Answer, TaskName};
use super::posed::{Posed, Task};
use super::{Requirement, Verdict};

/// What a question asks now.
#[derive(Clone, Debug)]
pub(super) struct Asked {
    pub name: String,
    statement: String,
    task: TaskName,
    /// It is empty for a question about a language.
    pub automaton: String,
    alphabet: Alphabet,
    requirements: Vec<Requirement>,
    most_states: Option<usize>,
    limits: Limits,
}

impl Asked {
    pub fn of(posed: &Posed, limits: Limits) -> Asked {
        let task = match posed.task {
            Task::Language(_) => TaskName::Language,
            Task::Subsets(_) => TaskName::Subsets,
            Task::Elimination(_) => TaskName::Elimination,
        };
        let automaton = posed.given.as_ref().filter(|_| task != TaskName::Language);
        Asked {
            name: posed.name.clone(),
            statement: posed.statement.clone(),
            task,
            automaton: automaton.map(ToString::to_string).unwrap_or_default(),
            alphabet: posed.alphabet.clone(),
            requirements: posed.requirements.clone(),
            most_states: posed.most_states,
            limits,
        }
    }

    /// However its lines are broken.
    fn has_the_statement_of(&self, answer: &Answer) -> bool {
        self.statement.split_whitespace().eq(answer.statement().split_whitespace())
    }

    /// What a hand-in does not record is taken to be the same, here and below.
    fn has_the_task_of(&self, answer: &Answer) -> bool {
        let tidied = |text: &str| {
            Some(Reader::new().limits(self.limits).read(text.as_bytes()).ok()?.description.to_string())
        };
        let is_own = |given: &String| *given == self.automaton || tidied(given) == tidied(&self.automaton);
        answer.task.is_none_or(|task| task == self.task) && answer.given.as_ref().is_none_or(is_own)
    }

    fn has_the_demands_of(&self, answer: &Answer) -> bool {
        let names = answer.require.iter().flat_map(|list| list.split(','));
        let required = Vec::from_iter(names.filter_map(|name| name.trim().parse::<Requirement>().ok()));
        let are_the_same = required.iter().all(|each| self.requirements.contains(each))
            && self.requirements.iter().all(|each| required.contains(each));
        // A hand-in with a task records its demands too, even by leaving them out.
        answer.task.is_none() || are_the_same && answer.states_at_most == self.most_states
    }

    fn has_the_alphabet_of(&self, answer: &Answer) -> bool {
        let is_own =
            |symbols: &String| symbols.trim().parse().is_ok_and(|read: Alphabet| read == self.alphabet);
        answer.task.is_none() || answer.alphabet.as_ref().is_none_or(is_own)
    }

    /// A change to the question that may have cost an answer its marks.
    pub fn change_since(&self, answer: &Answer, verdict: Verdict) -> Option<String> {
        // An assignment that is written after the hand-ins may do without statements.
        let both_have_words = !answer.statement().is_empty() && !self.statement.trim().is_empty();
        if answer.task.is_some_and(|task| task != self.task) {
            Some("the student was set another kind of task".to_owned())
        } else if !self.has_the_task_of(answer) {
            Some("the student was given another automaton than the question has now".to_owned())
        } else if both_have_words && !self.has_the_statement_of(answer) {
            Some(format!("the student was asked in other words: “{}”", answer.statement()))
        } else if verdict == Verdict::WrongKind && !self.has_the_demands_of(answer) {
            Some("the student was asked for another kind or size of answer than is required now".to_owned())
        } else if !self.has_the_alphabet_of(answer) {
            Some("the student was given another alphabet than the question has now".to_owned())
        } else {
            None
        }
    }
}

/// How an answer in a hand-in is tied to a question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tie {
    /// The question asks what the answer was asked.
    Wording,
    /// It has the answer's number, and no other answer was asked its words.
    Number,
    /// They are the only answer and the only question that are left, and have one kind of task.
    LastLeft,
}

/// The question for each answer of a hand-in. `by_name` has, for each, the question with its number.
pub(super) fn questions_for(
    answers: &[Answer],
    by_name: &[Option<usize>],
    questions: &[Asked],
) -> Vec<Option<(usize, Tie)>> {
    let all = || answers.iter().zip(by_name.iter().copied());
    let by_wording = Vec::from_iter(all().map(|(answer, by_name)| question_for(answer, by_name, questions)));
    let is_claimed = |question: usize| {
        answers
            .iter()
            .zip(&by_wording)
            .any(|(answer, &own)| own == Some(question) && answer.says_what_was_asked())
    };
    let tie_of = |((answer, by_name), by_wording): ((&Answer, Option<usize>), Option<usize>)| match by_wording
    {
        Some(question) if answer.says_what_was_asked() || !is_claimed(question) => {
            Some((question, Tie::Wording))
        }
        _ => by_name.filter(|&question| !is_claimed(question)).map(|question| (question, Tie::Number)),
    };
    let mut ties = Vec::from_iter(all().zip(by_wording.iter().copied()).map(tie_of));

    let is_free = |question: &usize| ties.iter().flatten().all(|(taken, _)| taken != question);
    let free_questions = Vec::from_iter((0..questions.len()).filter(is_free));
    let free_answers = Vec::from_iter((0..answers.len()).filter(|&answer| ties[answer].is_none()));
    // Only an answer that lost its number to another is known to have been moved.
    if let (&[question], &[answer]) = (&free_questions[..], &free_answers[..])
        && by_name[answer].is_some()
        && questions[question].has_the_task_of(&answers[answer])
    {
        ties[answer] = Some((question, Tie::LastLeft));
    }
    ties
}

/// The question that asks what this answer was asked, if one does. `by_name` is the one with the answer's number.
fn question_for(answer: &Answer, by_name: Option<usize>, questions: &[Asked]) -> Option<usize> {
    // From the closest likeness to the loosest. Many questions share "Convert this NFA", so an automaton outranks a statement.
    let likenesses: [fn(&Asked, &Answer) -> bool; 4] = [
        |own, answer| {
            own.has_the_statement_of(answer) && own.has_the_task_of(answer) && own.has_the_demands_of(answer)
        },
        |own, answer| own.has_the_statement_of(answer) && own.has_the_task_of(answer),
        |own, answer| answer.given.is_some() && own.has_the_task_of(answer),
        |own, answer| own.has_the_statement_of(answer),
    ];
    likenesses.into_iter().find_map(|is_like| {
        if by_name.is_some_and(|question| is_like(&questions[question], answer)) {
            return by_name;
        }
        match Vec::from_iter((0..questions.len()).filter(|&other| is_like(&questions[other], answer)))[..] {
            [only] if answer.says_what_was_asked() => Some(only),
            _ => None,
        }
    })
}
