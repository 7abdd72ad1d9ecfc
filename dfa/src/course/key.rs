//! One question's key: its solution loaded, and the mark for one answer to it.

use std::hash::Hasher;

use kleene_nfa::format::{Document, Operand, Reader, decode};
use kleene_nfa::internal::with_notation;
use kleene_nfa::syntax::Regex;
use kleene_nfa::{Alphabet, Description, Error, Limits, Nfa, SharedAlphabet};

use super::asked::Asked;
use super::assignment::{Given, Question};
use super::check::check_working;
use super::posed::{Judge, Posed, Task};
use super::roster::students::{Candidate, Part};
use super::row::listed;
use super::{Grade, Grader, Hints, Requirement, Row, Scoring, TestWords, Verdict};
use crate::compile;

/// The bytes at a path of the assignment.
pub(super) type Files<'a> = &'a dyn Fn(&str) -> Result<Vec<u8>, Error>;

/// What stands alone on a line between two steps of an elimination.
const BETWEEN_STEPS: &str = "---";

#[derive(Clone, Debug)]
pub(super) struct Key {
    pub posed: Posed,
    pub asked: Asked,
    /// Over the question's alphabet and in its notation, if it has them.
    reader: Reader,
    limits: Limits,
}

impl Key {
    pub fn of(
        question: &Question,
        reader: &Reader,
        files: Files,
        limits: Limits,
        judge: Option<Judge>,
    ) -> Result<Key, Error> {
        let listed: Option<Alphabet> = question.alphabet.as_deref().map(str::parse).transpose()?;
        let reader = listed.iter().fold(reader.clone(), Reader::alphabet);
        let given =
            question.solution.as_ref().or(question.subsets_of.as_ref()).or(question.elimination_of.as_ref());
        let document = given.map(|given| load(given, &reader, files)).transpose()?;
        let mut doubts = Vec::new();
        if let (Some(given), Some(document)) = (given, &document) {
            doubts.extend(document.notes.iter().map(|note| format!("{}: {note}", given.label())));
        }
        let tests = question.tests.as_ref().map(|tests| load_tests(tests, files)).transpose()?;
        let alphabet = match (&document, &tests) {
            (None, Some(tests)) => listed.clone().unwrap_or_else(|| tests.alphabet()),
            _ => {
                let shared = SharedAlphabet::of(&document, listed.clone())?;
                let guess = format!(
                    "the solution is over {}, the symbols that it mentions; `alphabet` changes that",
                    shared.alphabet
                );
                doubts.extend(shared.note.map(|_| guess));
                shared.alphabet
            }
        };
        let names = question.require.iter().flat_map(|list| list.split(','));
        let requirements = names.map(|name| name.trim().parse()).collect::<Result<Vec<Requirement>, _>>()?;
        let given = document.map(|document| document.description);
        let task = match &given {
            Some(nfa) if question.subsets_of.is_some() => Task::Subsets(compile(nfa, &alphabet, limits)?),
            Some(Description::Regex(_)) if question.elimination_of.is_some() => {
                return Err(Error::unreadable(
                    "states are eliminated from an automaton, and this is a regex",
                ));
            }
            Some(automaton) if question.elimination_of.is_some() => {
                compile(automaton, &alphabet, limits)?;
                let advice = "`elimination-of` is marked by `kleene_gnfa::sheet::marker`";
                Task::Elimination(judge.ok_or_else(|| Error::unreadable(advice))?)
            }
            solution => {
                let grader = grader_for(solution.as_ref(), tests, &alphabet, limits, &mut doubts)?;
                let grader = requirements.iter().copied().fold(grader, Grader::require);
                let grader = question.states_at_most.into_iter().fold(grader, Grader::states_at_most);
                Task::Language(Box::new(grader.fix_alphabet(listed.is_some())))
            }
        };
        let posed = Posed {
            name: question.name.clone(),
            points: question.points,
            statement: question.statement.clone().unwrap_or_default(),
            task,
            given,
            alphabet,
            listed_alphabet: question.alphabet.clone(),
            syntax: question.syntax.map(|syntax| syntax.0),
            requirements,
            most_states: question.states_at_most,
            doubts,
        };
        // The solution is read already, since `syntax` is for the answers alone.
        let reader = posed.syntax.into_iter().fold(reader, |reader, syntax| with_notation(&reader, syntax));
        Ok(Key { asked: Asked::of(&posed, limits), posed, reader, limits })
    }

    pub fn set_scoring(&mut self, scoring: Scoring) {
        if let Task::Language(grader) = &mut self.posed.task {
            **grader = grader.clone().scoring(scoring);
        }
    }

    /// With `draws`, the row keeps the pictures that a page shows.
    pub fn mark(&self, candidate: &Candidate, draws: bool) -> Row {
        let mut row = self.mark_as_asked_now(candidate, draws);
        let Part::Answer(answer) = candidate.part else { return row };
        if row.grade.verdict != Verdict::Correct {
            row.doubts.extend(self.asked.change_since(answer, row.grade.verdict).map(Into::into));
        }
        if candidate.is_unfinished() && row.grade.verdict == Verdict::Correct {
            row.doubts.push("it is right only if its empty blanks mean ∅ and “does not accept”".into());
        } else if candidate.is_unfinished()
            && row.grade.verdict == Verdict::Wrong
            // An elimination's judge says how many arcs are still to come.
            && !matches!(self.posed.task, Task::Elimination(_))
        {
            let remark = "it is not finished, and is marked as far as it goes";
            row.remarks.insert(0, (Hints::None, remark.into()));
        }
        row
    }

    /// Much quicker than a mark. It is false for a construction, whose automaton shows which question it answers.
    pub fn has_the_language(&self, candidate: &Candidate) -> bool {
        let Task::Language(grader) = &self.posed.task else { return false };
        let document = candidate.reader(&self.reader).and_then(|reader| candidate.read(&reader));
        document.and_then(|document| grader.has_the_language(&document.description)).unwrap_or(false)
    }

    /// A short text that changes when the points do, or what students are asked. Decisions store it.
    pub fn digest(&self) -> String {
        let mut hasher = fnv::FnvHasher::default();
        hasher.write(
            format!("{}\0{}\0{}", self.posed.points, self.posed.statement.trim(), self.asked.automaton)
                .as_bytes(),
        );
        format!("{:016x}", hasher.finish())
    }

    fn mark_as_asked_now(&self, candidate: &Candidate, draws: bool) -> Row {
        let file = candidate.submission.name();
        let reader = match candidate.reader(&self.reader.clone().forgive_missing_start(true)) {
            Ok(reader) => reader,
            Err(error) => return Row::unmarked(file, &error),
        };
        let read = |reader: &Reader| candidate.read(reader);
        let marked = match &self.posed.task {
            Task::Language(grader) if draws => return grader.mark_any_reading_for_page(file, &reader, &read),
            Task::Language(grader) => return grader.mark_any_reading(file, &reader, &read),
            Task::Subsets(nfa) => read(&reader.sets_as_states(true)).map(|working| {
                (self.mark_subsets(candidate, nfa, &working.description), working.description)
            }),
            Task::Elimination(judge) => self.mark_elimination(candidate, reader, *judge),
        };
        match marked {
            Ok((mut row, shown)) if draws => {
                row.draw(&shown);
                row
            }
            Ok((row, _)) => row,
            Err(error) => Row::unmarked(file, &error),
        }
    }

    /// The row, and the last step.
    fn mark_elimination(
        &self,
        candidate: &Candidate,
        reader: Reader,
        judge: Judge,
    ) -> Result<(Row, Description), Error> {
        // On the arc of a GNFA that was drawn in JFLAP, `a+b` is a regex.
        let (reader, text) = (reader.lenient(true), candidate.text()?);
        let lines = Vec::from_iter(text.lines());
        let texts = lines.split(|line| line.trim() == BETWEEN_STEPS).map(|lines| lines.join("\n"));
        let read_step = |(number, text): (usize, String)| match reader.read(text.as_bytes()) {
            Ok(document) => Ok(document.description),
            Err(error @ Error::Limit(_)) => Err(error),
            Err(error) => Err(Error::unreadable(format!("step {number}: {}", error.note()))),
        };
        let mut steps = (1..)
            .zip(texts.filter(|text| !text.trim().is_empty()))
            .map(read_step)
            .collect::<Result<Vec<_>, _>>()?;
        let automaton = self.posed.given.as_ref().expect("an elimination has its automaton");
        let judged = judge(automaton, &steps, &self.posed.alphabet, self.limits)?;
        let verdict = if judged.score == 1.0 { Verdict::Correct } else { Verdict::Wrong };
        let remarks = judged.remarks.into_iter().map(|(hints, remark)| (hints, remark.into())).collect();
        let mut row = Row::new(candidate.submission.name(), Grade::bare(verdict, judged.score), remarks);
        row.doubts.extend(judged.doubt.map(Into::into));
        Ok((row, steps.pop().ok_or_else(|| Error::unreadable("there is no step in it"))?))
    }

    fn mark_subsets(&self, candidate: &Candidate, nfa: &Nfa, working: &Description) -> Row {
        let file = candidate.submission.name();
        let mut row = match check_working(nfa, working, !candidate.is_unfinished(), self.limits) {
            Ok(checked) => {
                let verdict = if checked.holds() { Verdict::Correct } else { Verdict::Wrong };
                let remarks =
                    checked.mistakes.iter().map(|mistake| (Hints::Word, mistake.message.clone().into()));
                Row::new(file, Grade::bare(verdict, checked.score()), remarks.collect())
            }
            Err(error) => Row::unmarked(file, &error),
        };
        if row.grade.verdict != Verdict::Correct
            && super::check::lacks_only_a_legend(nfa, working, self.limits)
        {
            row.doubts.push(
                "it has the right language, but no legend says which set each state is".to_owned().into(),
            );
            if row.grade.verdict == Verdict::Wrong {
                let advice =
                    "each name is read as a set of the NFA's states; names of your own need a legend";
                row.remarks.push((Hints::None, advice.to_owned().into()));
            }
        }
        row
    }
}

fn grader_for(
    solution: Option<&Description>,
    tests: Option<TestWords>,
    alphabet: &Alphabet,
    limits: Limits,
    doubts: &mut Vec<String>,
) -> Result<Grader, Error> {
    let by_tests = tests.map(|tests| Grader::from_tests(tests, alphabet, limits));
    let Some(solution) = solution else { return Ok(by_tests.expect("a question has some key")) };
    if let Some(grade) = by_tests.map(|tests| tests.grade(solution)).transpose()?
        && grade.verdict != Verdict::Correct
    {
        let words = listed(&[grade.wrongly_accepted, grade.wrongly_rejected].concat());
        doubts.push(format!(
            "the solution fails its own word list, on {words}; answers are marked against the solution"
        ));
    }
    let grader = Grader::from_solution(solution, alphabet, limits)?;
    // Nobody can see from a condition that it contradicts itself.
    if solution.as_regex().is_some_and(Regex::has_conditions)
        && grader.has_the_language(&Regex::empty().into()).unwrap_or(false)
    {
        doubts.push("no word meets the solution's condition".to_owned());
    }
    Ok(grader)
}

fn load(given: &Given, reader: &Reader, files: Files) -> Result<Document, Error> {
    let document = match given {
        Given::Text { name: Some(name), text } => reader.read_file(name, text.as_bytes()),
        Given::Text { name: None, text } => reader.read_typed(text),
        Given::Operand(operand) => match Operand::of(operand, |path| files(path).is_ok()) {
            Operand::Regex(text) => reader.read_regex(text),
            Operand::File(path) => files(path).and_then(|bytes| reader.read_file(path, &bytes)),
        },
    };
    document.map_err(|error| Error::unreadable(format!("{}: {}", given.label(), error.note())))
}

fn load_tests(given: &Given, files: Files) -> Result<TestWords, Error> {
    let tests = match given {
        Given::Text { text, .. } => text.parse(),
        Given::Operand(path) => files(path).and_then(|bytes| decode(&bytes)?.parse()),
    };
    tests.map_err(|error| Error::unreadable(format!("{}: {}", given.label(), error.note())))
}
