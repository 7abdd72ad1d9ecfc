//! The assignment file.

use std::str::FromStr;

use kleene_nfa::Error;
use kleene_nfa::syntax::Notation;
use serde::Deserialize;
use toml::Spanned;

use super::roster::names::QuestionName;

/// The questions of an assignment, read from TOML. A [`Marker`](super::Marker) marks with it.
///
/// ```
/// use kleene_dfa::grade::Assignment;
///
/// let assignment: Assignment = "[[question]]\nname = '1a'\npoints = 2\nsolution = '(0|1)*01'".parse()?;
/// assert_eq!(assignment.points(), 2.0);
/// # Ok::<(), kleene_dfa::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Assignment {
    pub(super) title: String,
    pub(super) questions: Vec<Question>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    title: Option<String>,
    alphabet: Option<String>,
    syntax: Option<Syntax>,
    #[serde(default)]
    question: Vec<Spanned<Question>>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Question {
    #[serde(deserialize_with = "name")]
    pub name: String,
    pub points: f64,
    pub solution: Option<String>,
    pub tests: Option<String>,
    pub subsets_of: Option<String>,
    pub alphabet: Option<String>,
    pub syntax: Option<Syntax>,
    #[serde(default, deserialize_with = "one_or_more")]
    pub require: Vec<String>,
    pub states_at_most: Option<usize>,
    #[serde(default, deserialize_with = "one_or_more")]
    pub files: Vec<String>,
    #[serde(skip)]
    pub line: usize,
}

/// The notation of typed answers.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "String")]
pub(super) struct Syntax(pub Notation);

impl TryFrom<String> for Syntax {
    type Error = <Notation as FromStr>::Err;

    fn try_from(name: String) -> Result<Syntax, Self::Error> {
        name.parse().map(Syntax)
    }
}

fn name<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<String, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "a name in quotes")]
    enum Name {
        Text(String),
        Number(u32),
    }
    Name::deserialize(deserializer).map(|name| match name {
        Name::Text(text) => text,
        Name::Number(number) => number.to_string(),
    })
}

fn one_or_more<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<Vec<String>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "a list of texts in quotes")]
    enum Texts {
        One(String),
        More(Vec<String>),
    }
    Texts::deserialize(deserializer).map(|texts| match texts {
        Texts::One(text) => vec![text],
        Texts::More(texts) => texts,
    })
}

impl Assignment {
    /// The title, which is "Assignment" if the file gives none.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The points of all the questions together.
    pub fn points(&self) -> f64 {
        super::gradebook::rounded(self.questions.iter().map(|question| question.points).sum())
    }
}

impl Question {
    fn fault(&self, earlier: &[Question]) -> Option<String> {
        let (own, has_key) = (QuestionName::of(&self.name), self.solution.is_some() || self.tests.is_some());
        if let Some(twin) = earlier.iter().find(|other| QuestionName::of(&other.name) == own) {
            return Some(format!("no file's name could tell it from question {}", twin.name));
        }
        let fault = match (has_key, self.subsets_of.is_some()) {
            _ if own.is_empty() => "its name needs a letter or a digit",
            _ if !(0.0..1e9).contains(&self.points) => "its points must be 0 or more",
            (false, false) => "it needs a `solution`, `tests` or `subsets-of`",
            (true, true) => "`subsets-of` marks the working, so it takes no `solution` or `tests`",
            (_, true) if !self.require.is_empty() || self.states_at_most.is_some() => {
                "`subsets-of` takes no `require` or `states-at-most`"
            }
            _ => return None,
        };
        Some(fault.to_owned())
    }
}

impl FromStr for Assignment {
    type Err = Error;

    fn from_str(text: &str) -> Result<Assignment, Error> {
        let line_of = |at: usize| 1 + text.bytes().take(at).filter(|&byte| byte == b'\n').count();
        let file: File = toml::from_str(text).map_err(|error| {
            let message = error.message().replace("field", "key");
            error
                .span()
                .map_or_else(|| Error::unreadable(&message), |span| Error::at(line_of(span.start), &message))
        })?;
        let mut questions = Vec::new();
        for question in file.question {
            let (line, question) = (line_of(question.span().start), question.into_inner());
            if let Some(fault) = question.fault(&questions) {
                return Err(Error::at(line, format!("question {}: {fault}", question.name)));
            }
            questions.push(Question {
                line,
                alphabet: question.alphabet.clone().or(file.alphabet.clone()),
                syntax: question.syntax.or(file.syntax),
                ..question
            });
        }
        if questions.is_empty() {
            return Err(Error::unreadable("the assignment has no [[question]]"));
        }
        Ok(Assignment { title: file.title.unwrap_or_else(|| "Assignment".to_owned()), questions })
    }
}
