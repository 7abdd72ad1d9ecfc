//! A student's side of an assignment: the worksheets, and the one file to hand in.

use kleene_gnfa::Error;
use kleene_gnfa::dfa::grade::{Grader, HandIn, Requirement, Verdict};
use kleene_gnfa::nfa::Description;
use kleene_gnfa::nfa::format::{Sketch, decode};
use kleene_gnfa::sheet::{Answers, Blank, Kind, Worksheet};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::source::{Language, Source, bytes};
use crate::steps::{blank, presented};
use crate::{Answer, draw, messages};

#[derive(Clone, Copy, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
enum Task {
    Language,
    Subsets,
    Elimination,
}

/// One question's answer. For a construction, `source` is the question's automaton.
#[derive(Deserialize)]
pub struct Work {
    name: String,
    statement: String,
    task: Task,
    /// With commas between.
    #[serde(default)]
    require: String,
    /// The most states, as it was typed.
    #[serde(default)]
    states: String,
    source: Source,
    blanks: Answers,
    drawing: Option<Sketch>,
}

impl Work {
    fn worksheet(&self) -> Result<Worksheet, Error> {
        let kind = match self.task {
            Task::Language => Kind::Language,
            Task::Subsets => Kind::Subsets,
            Task::Elimination => Kind::Elimination,
        };
        let automaton = self.source.read()?;
        Worksheet::new(kind, &automaton.description, &automaton.alphabet, &self.blanks, automaton.limits)
    }

    /// The answer as the hand-in has it, and how far it has come.
    fn handed_in(&self) -> Result<(Value, &'static str), Error> {
        let (mut answer, progress) = match (self.task, &self.drawing) {
            (Task::Language, None) => self.typed(&self.source),
            (Task::Language, Some(sketch)) => {
                self.typed(&self.source.drawn(draw::text(sketch, &self.source)))
            }
            _ => {
                let worksheet = self.worksheet()?;
                let (text, is_whole) =
                    (worksheet.to_text(), worksheet.blanks().iter().all(|blank| blank.is_filled));
                let progress = if is_whole {
                    "answered"
                } else if text.is_empty() {
                    "empty"
                } else {
                    "unfinished"
                };
                (
                    json!({"given": self.source.text, "unfinished": (!is_whole).then_some(true), "text": text}),
                    progress,
                )
            }
        };
        answer["question"] = self.name.as_str().into();
        answer["asked"] = Some(&*self.statement).filter(|statement| !statement.is_empty()).into();
        answer["task"] = json!(self.task);
        answer["require"] = Some(&*self.require).filter(|require| !require.is_empty()).into();
        answer["states-at-most"] = self.states.trim().parse::<u32>().ok().into();
        Ok((answer, progress))
    }

    fn typed(&self, source: &Source) -> (Value, &'static str) {
        let progress = match source.read() {
            _ if source.text.trim().is_empty() => "empty",
            Err(_) => "unreadable",
            Ok(language) => match &language.description {
                Description::Nfa(nfa) if nfa.state_count() == 0 => "empty",
                Description::Nfa(nfa) if nfa.starts().is_empty() => "unfinished",
                _ if self.is_of_another_kind(&language).unwrap_or(false) => "wrong-kind",
                _ => "answered",
            },
        };
        (source.as_an_answer(), progress)
    }

    /// The answer is marked against itself, so this says nothing of its language. Whether it is minimal is left to the student.
    fn is_of_another_kind(&self, answer: &Language) -> Result<bool, Error> {
        let mut grader = Grader::from_solution(&answer.description, &answer.alphabet, answer.limits)?;
        for name in self.require.split(',').filter(|name| !name.is_empty()) {
            let requirement = name.parse()?;
            grader = grader.require(if requirement == Requirement::Minimal {
                Requirement::Dfa
            } else {
                requirement
            });
        }
        Ok(grader.grade(&answer.description)?.verdict == Verdict::WrongKind)
    }
}

/// The blanks so far, and the scene of one of them: the one with this key, or else the first that is empty.
pub fn worksheet(work: &Work, key: &str) -> Answer {
    let (worksheet, automaton) = (work.worksheet()?, work.source.read()?);
    let blanks = worksheet.blanks();
    let wanted = blanks.iter().position(|blank| blank.key == key);
    let place = wanted.or(blanks.iter().position(|blank| !blank.is_filled)).unwrap_or(blanks.len());
    let mut notes = blank("A worksheet", &automaton).staged();
    worksheet.stage(place, &mut notes);

    let listed = |Blank { key, question, choices, is_filled, note, .. }: &Blank| json!({"key": key, "question": question, "choices": choices, "isFilled": is_filled, "note": note.as_ref().map(messages::note)});
    let (mut shown, nfa) = (presented(&notes, usize::MAX), automaton.nfa()?);
    shown["blanks"] = blanks.iter().map(listed).collect();
    shown["place"] = place.into();
    shown["names"] = nfa.states().map(|state| nfa.state_name(state)).collect();
    Ok(shown)
}

pub fn mistakes(work: &Work) -> Answer {
    Ok(work.worksheet()?.mistakes()?.into())
}

/// The file, and how far each answer has come. `page` is what the page needs to go on with the work.
pub fn hand_in(title: &str, student: &str, page: &str, works: &[Work]) -> Answer {
    let (answers, progress): (Vec<Value>, Vec<&str>) =
        works.iter().map(Work::handed_in).collect::<Result<_, _>>()?;
    let file = json!({"assignment": title, "student": student, "page": page, "answer": answers});
    let file: HandIn =
        serde_json::from_value(file).map_err(|error| Error::Invalid(format!("bad request: {error}")))?;
    Ok(json!({"text": file.to_string(), "progress": progress}))
}

/// What a hand-in holds, or null for any other file.
pub fn open(base64: &str) -> Answer {
    let content = bytes(base64)?;
    let text = decode(&content).ok().filter(|text| HandIn::is_one(text));
    Ok(json!(text.map(|text| text.parse::<HandIn>()).transpose()?))
}
