//! What a teacher has settled by hand: which question a file answers, or what an answer is worth.

use std::fmt;
use std::str::FromStr;

use indexmap::{IndexMap, IndexSet};
use kleene_nfa::Error;
use serde::{Deserialize, Serialize};

use super::gradebook::rounded;
use super::key::Key;
use super::roster::students::Student;
use super::roster::uploads::Titles;
use super::{Assignment, Doubt, Grade, Hints, Row, Submission, Verdict, toml_file};

/// A teacher's decisions, which a [`Marker`](super::Marker::decisions) applies. One that fits nothing goes to the review,
/// as do two that differ about one answer.
///
/// They are read from and display as TOML. With the feature `serde` they are stored in the shape of that file.
///
/// ```
/// let decisions: kleene_dfa::grade::Decisions = "
///     [[decision]]
///     student = 'ann'
///     question = '2'
///     file = 'scan.txt'   # or: points = 1.5
/// ".parse()?;
/// # Ok::<(), kleene_dfa::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "serde", derive(Serialize, Deserialize), serde(transparent))]
pub struct Decisions(File);

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(default)]
    decision: Vec<Decision>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Decision {
    student: String,
    id: Option<String>,
    #[serde(deserialize_with = "super::assignment::name")]
    question: String,
    file: Option<String>,
    points: Option<f64>,
    /// The student's [digest](Student::digest) when it was made.
    seen: Option<String>,
    /// The question's [digest](Key::digest) then.
    asked: Option<String>,
}

impl Decisions {
    /// Hands files and marks to the students, and returns a doubt for each decision that does not fit or has a rival.
    /// A file that is given away is taken out of `strays`, which are nobody's.
    pub(super) fn apply<'a>(
        &self,
        assignment: &Assignment,
        keys: &[Key],
        students: &mut [Student<'a>],
        strays: &mut Vec<&'a Submission>,
    ) -> Vec<Doubt> {
        let titles = Titles::of(assignment, keys);
        let mut doubts = Vec::new();
        let mut by_answer: IndexMap<(usize, usize), Vec<&Decision>> = IndexMap::new();
        for decision in &self.0.decision {
            match decision.apply(keys, &titles, students, strays) {
                Ok(answer) => by_answer.entry(answer).or_default().push(decision),
                Err(why) => doubts.push(decision.doubt(format!("a decision is not used, since {why}"))),
            }
        }
        for ((row, question), rivals) in by_answer {
            if let Some(reason) = how_they_differ(&rivals) {
                let question = Some(keys[question].posed.name.clone());
                doubts.push(Doubt { row: Some(row), question, ..rivals[0].doubt(reason) });
            }
        }
        doubts
    }
}

/// Decisions have no date, so when two files of them are joined only the teacher knows which is meant.
fn how_they_differ(rivals: &[&Decision]) -> Option<String> {
    let told: IndexSet<String> =
        rivals.iter().map(|rival| outcome(rival.file.as_deref(), rival.points)).collect();
    if told.len() == 1 {
        return None;
    }
    let last_file = rivals.iter().rev().find_map(|rival| rival.file.as_deref());
    let last_points = rivals.iter().rev().find_map(|rival| rival.points);
    Some(format!(
        "the decisions differ ({}), and for now {}; keep only the one that is meant",
        Vec::from_iter(told).join("; "),
        outcome(last_file, last_points)
    ))
}

fn outcome(file: Option<&str>, points: Option<f64>) -> String {
    let answer = file.map(|file| format!("the answer is {file}"));
    let mark = points.map(|points| format!("the mark is {points}"));
    Vec::from_iter(answer.into_iter().chain(mark)).join(" and ")
}

impl Decision {
    fn doubt(&self, reason: String) -> Doubt {
        let (student, question) = (Some(self.student.clone()), Some(self.question.clone()));
        Doubt { student, question, ..Doubt::new(reason) }
    }

    /// Returns the places of the student and of the question.
    fn apply<'a>(
        &self,
        keys: &[Key],
        titles: &Titles,
        students: &mut [Student<'a>],
        strays: &mut Vec<&'a Submission>,
    ) -> Result<(usize, usize), String> {
        let question = titles.called(&self.question).ok_or("the assignment has no such question")?;
        let row = self.owner(students)?;
        let student = &mut students[row];
        let most = keys[question].posed.points;
        if self.asked.as_ref().is_some_and(|asked| *asked != keys[question].digest()) {
            return Err("the question or its points have changed since it was made".to_owned());
        } else if self.file.is_none() && self.points.is_none() {
            return Err("it has neither `file` nor `points`".to_owned());
        } else if self.points.is_some_and(|points| !(0.0..=most).contains(&points)) {
            return Err(format!("its points are not from 0 to {most}"));
        }
        if let Some(path) = &self.file {
            let own = only_file_at(path, &student.files);
            let file = own
                .or_else(|| only_file_at(path, strays))
                .ok_or(format!("no one file of theirs is called {path}"))?;
            strays.retain(|stray| !std::ptr::eq(*stray, file));
            student.give(file, question, titles);
        }
        student.set_points.extend(self.points.map(|points| (question, points)));
        Ok((row, question))
    }

    /// A mark that was set for other work than is there now must not stand.
    fn owner(&self, students: &[Student]) -> Result<usize, &'static str> {
        let is_named = |student: &Student| match &self.id {
            Some(id) => student.person.id.as_ref() == Some(id),
            None => student.person.name == self.student,
        };
        let named = Vec::from_iter((0..students.len()).filter(|&place| is_named(&students[place])));
        let is_as_seen =
            |&place: &usize| self.seen.as_ref().is_none_or(|seen| *seen == students[place].digest());
        match Vec::from_iter(named.iter().copied().filter(is_as_seen))[..] {
            [only] => Ok(only),
            [] if named.is_empty() => Err("there is no such student"),
            [] => Err("their files have changed since it was made"),
            _ => Err("it fits several students"),
        }
    }
}

/// The page and the command may have been given the class under different folders, so the ends of the paths decide.
fn only_file_at<'a>(path: &str, files: &[&'a Submission]) -> Option<&'a Submission> {
    let ends_with =
        |long: &str, short: &str| long.strip_suffix(short).is_some_and(|rest| rest.ends_with('/'));
    let exact = files.iter().find(|file| file.path() == path || file.name() == path);
    let near = Vec::from_iter(
        files.iter().filter(|file| ends_with(file.name(), path) || ends_with(path, file.path())),
    );
    exact.or(if let [only] = near[..] { Some(only) } else { None }).copied()
}

impl Row {
    /// The teacher's mark. What was found wrong is still told, unless the mark is full.
    pub(super) fn set_points(&mut self, points: f64, most: f64) {
        let was_marked = matches!(self.grade.verdict, Verdict::Wrong | Verdict::WrongKind);
        let is_full = rounded(points) == rounded(most);
        // Six places keep the points exact to the hundredth.
        let score = if is_full { 1.0 } else { (points / most * 1e6).round() / 1e6 };
        if is_full || !was_marked {
            (self.remarks, self.shortage, self.exhibit.repaired_figure, self.exhibit.language) =
                Default::default();
            self.grade = Grade::bare(Verdict::Correct, score);
        }
        self.grade.verdict = if is_full { Verdict::Correct } else { Verdict::Wrong };
        self.grade.score = score;
        self.remarks.insert(0, (Hints::None, "the teacher set this mark".into()));
        self.doubts.clear();
    }
}

impl FromStr for Decisions {
    type Err = Error;

    fn from_str(text: &str) -> Result<Decisions, Error> {
        toml_file::read(text).map(Decisions)
    }
}

impl fmt::Display for Decisions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "# Decisions for `kleene grade --decisions`")?;
        toml_file::write(&self.0, f)
    }
}
