//! The marks for one question, as a table, as JSON, as a gradebook, for Gradescope and as a page.

pub(super) mod common;
pub(super) mod exhibit;
pub(super) mod html;
pub(super) mod spreadsheet;

pub(super) use exhibit::Exhibit;
use kleene_nfa::Description;
use kleene_nfa::internal::word_json;
use kleene_nfa::syntax::Wording;
use kleene_nfa::text::{Emphasis, Paint, aligned, counted, unpainted};
use serde_json::{Value, json};
use spreadsheet::{as_text, to_csv};

use super::row::listed;
use super::{Hints, Row, Verdict};

/// The marks of a class for one question.
///
/// ```
/// use kleene_dfa::grade::{Grader, Report};
/// use kleene_dfa::nfa::{Description, format::Reader};
/// use kleene_dfa::Limits;
///
/// let solution: Description = "a*b".parse()?;
/// let grader = Grader::from_solution(&solution, &solution.alphabet(), Limits::default())?;
/// let rows = [("ann", "b|aa*b"), ("bo", "a(")].map(|(name, text)| grader.mark(name, Reader::new().read(text.as_bytes()).as_ref()));
/// assert_eq!(Report::new(rows).summary(), "2 submissions: 1 correct, 1 invalid");
/// # Ok::<(), kleene_dfa::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Report {
    rows: Vec<Row>,
    solution: Option<Description>,
    hints: Option<Hints>,
    wording: Wording,
}

impl Report {
    /// A report with these rows, in this order.
    pub fn new(rows: impl IntoIterator<Item = Row>) -> Report {
        Report {
            rows: rows.into_iter().collect(),
            solution: None,
            hints: None,
            wording: |remedy| remedy.to_string(),
        }
    }

    /// Shows the solution on the page.
    #[must_use]
    pub fn solution(self, solution: Description) -> Report {
        Report { solution: Some(solution), ..self }
    }

    /// Sets the words for a remedy, such as how to raise a limit.
    #[must_use]
    pub fn wording(self, wording: Wording) -> Report {
        Report { wording, ..self }
    }

    /// Sets what the text and Gradescope tell. Unless it is set, the text has the repair, and Gradescope the place.
    #[must_use]
    pub fn hints(self, hints: Hints) -> Report {
        Report { hints: Some(hints), ..self }
    }

    /// Why the solution may be wrong: nearly everyone fails on one word, or most share one wrong language.
    pub fn warnings(&self) -> Vec<String> {
        common::doubts(&Vec::from_iter(&self.rows))
    }

    /// The rows.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// Such as `9 submissions: 3 correct, 6 wrong`.
    pub fn summary(&self) -> String {
        let share = |verdict: &Verdict| {
            let count = self.rows.iter().filter(|row| row.grade.verdict == *verdict).count();
            (count > 0).then(|| format!("{count} {verdict}"))
        };
        let shares: Vec<String> = Verdict::ALL.iter().filter_map(share).collect();
        format!("{}: {}", counted(self.rows.len(), "submission"), shares.join(", "))
            .trim_end_matches(": ")
            .to_owned()
    }

    /// A table with aligned columns, and the summary.
    pub fn to_text(&self) -> String {
        self.to_painted_text(unpainted)
    }

    /// [`to_text`](Self::to_text), with each verdict marked up by `paint`.
    pub fn to_painted_text(&self, paint: Paint) -> String {
        let header = ["verdict", "score", "file", "feedback"].map(str::to_owned).to_vec();
        let cells = |row: &Row| {
            vec![
                row.grade.verdict.to_string(),
                row.grade.score.to_string(),
                row.file.clone(),
                row.told(self.hints.unwrap_or(Hints::Repair), self.wording).join("; "),
            ]
        };
        let mut lines = aligned(&Vec::from_iter([header].into_iter().chain(self.rows.iter().map(cells))));
        for (line, row) in lines[1..].iter_mut().zip(&self.rows) {
            let verdict = row.grade.verdict;
            let emphasis = if verdict == Verdict::Correct { Emphasis::Good } else { Emphasis::Bad };
            line.replace_range(..verdict.name().len(), &paint(emphasis, verdict.name()));
        }
        let warnings: String =
            self.warnings().iter().map(|warning| format!("warning: {warning}\n")).collect();
        format!("{}\n\n{}\n{warnings}", lines.join("\n"), self.summary())
    }

    /// A JSON list with an object for each row.
    pub fn to_json(&self) -> String {
        let object = |row: &Row| row.json(self.wording);
        format!("{:#}\n", self.rows.iter().map(object).collect::<Value>())
    }

    /// Gradescope's `results.json` for one student. The best of the submissions counts, and is worth one point.
    pub fn to_gradescope(&self) -> String {
        let best = self.rows.iter().rev().max_by(|a, b| a.grade.score.total_cmp(&b.grade.score));
        let test = |row: &Row| {
            let worth = f64::from(u8::from(best.is_some_and(|best| std::ptr::eq(best, row))));
            row.gradescope_test(
                &row.file,
                worth * row.grade.score,
                worth,
                self.hints.unwrap_or_default(),
                self.wording,
            )
        };
        let output = if self.rows.is_empty() { "nothing was handed in".to_owned() } else { self.summary() };
        let tests: Value = self.rows.iter().map(test).collect();
        format!(
            "{:#}\n",
            json!({"score": best.map_or(0.0, |row| row.grade.score), "output": output, "tests": tests})
        )
    }

    /// A gradebook, in which no cell is a formula.
    pub fn to_csv(&self) -> String {
        let header = ["file", "verdict", "score", "wrongly_accepted", "wrongly_rejected", "message"];
        let record = |row: &Row| {
            let grade = &row.grade;
            // Each word is in quotes of its own, so 007 keeps its zeros.
            let (accepted, rejected) = (listed(&grade.wrongly_accepted), listed(&grade.wrongly_rejected));
            vec![
                as_text(&row.file),
                grade.verdict.to_string(),
                grade.score.to_string(),
                accepted,
                rejected,
                as_text(&row.told(Hints::Word, self.wording).join("; ")),
            ]
        };
        to_csv([header.map(str::to_owned).to_vec()].into_iter().chain(self.rows.iter().map(record)))
    }
}

impl Row {
    pub(super) fn told(&self, hints: Hints, wording: Wording) -> Vec<String> {
        self.feedback(hints).iter().map(|remark| remark.worded(wording)).collect()
    }

    pub(super) fn json(&self, wording: Wording) -> Value {
        let (grade, repair) = (&self.grade, self.grade.repair.as_ref());
        json!({
            "file": self.file,
            "verdict": grade.verdict.name(),
            "score": grade.score,
            "wrongly_accepted": grade.wrongly_accepted.iter().map(word_json).collect::<Value>(),
            "wrongly_rejected": grade.wrongly_rejected.iter().map(word_json).collect::<Value>(),
            "message": self.told(Hints::Word, wording).join("; "),
            "edits": repair.map(|repair| repair.edits().len()),
            "hint": repair.map(|repair| repair.in_words()),
            "repaired": repair.map(|repair| repair.repaired().to_string()),
        })
    }

    pub(super) fn gradescope_test(
        &self,
        name: &str,
        points: f64,
        most: f64,
        hints: Hints,
        wording: Wording,
    ) -> Value {
        let output = [vec![self.grade.verdict.to_string()], self.told(hints, wording)].concat().join("\n");
        let status = if self.grade.verdict == Verdict::Correct { "passed" } else { "failed" };
        json!({"name": name, "score": points, "max_score": most, "status": status, "output": output, "output_format": "text"})
    }
}
