//! The marks as one page: each answer drawn beside its counterexamples, with the common mistakes first.

use kleene_nfa::internal::authoring::html::{page, table, text};
use kleene_nfa::syntax::Wording;
use kleene_nfa::text::counted;

use super::Report;
use super::common::by_language;
use super::exhibit::drawing;
use crate::course::{Hints, Row, Verdict};

pub(crate) const STYLE: &str = include_str!("grades.css");

impl Report {
    /// One page that works offline. Rows from [`mark_for_page`](crate::grade::Grader::mark_for_page) are drawn, and
    /// grouped by their mistakes.
    pub fn to_html(&self) -> String {
        let mut body = format!("<p>{}</p>\n{}", self.summary(), warnings(&self.warnings()));
        if let Some(solution) = &self.solution {
            body += &format!("<h2>The solution</h2>\n{}\n", drawing(solution));
        }
        for (title, members) in self.sections().iter().filter(|(_, members)| !members.is_empty()) {
            let articles: String =
                members.iter().map(|row| article(row, &row.file, Hints::Repair, self.wording)).collect();
            body += &format!("<section><h2>{title}</h2>\n{articles}</section>\n");
        }
        let mark =
            |row: &Row| vec![row.file.clone(), row.grade.verdict.to_string(), row.grade.score.to_string()];
        let marks = table(
            &["file", "verdict", "score"].map(str::to_owned),
            &Vec::from_iter(self.rows.iter().map(mark)),
        );
        page("Marks", STYLE, &format!("{body}<h2>All marks</h2>\n{marks}"))
    }

    fn sections(&self) -> Vec<(String, Vec<&Row>)> {
        let with = |verdicts: &[Verdict]| {
            Vec::from_iter(self.rows.iter().filter(|row| verdicts.contains(&row.grade.verdict)))
        };
        let (shared, single): (Vec<_>, Vec<_>) =
            by_language(with(&[Verdict::Wrong])).into_iter().partition(|group| group.len() > 1);
        let common = |(number, group): (usize, Vec<_>)| {
            (
                format!(
                    "Common mistake {number}: {} with the same wrong language",
                    counted(group.len(), "answer")
                ),
                group,
            )
        };
        let others = [
            (if shared.is_empty() { "Wrong answers" } else { "Other wrong answers" }, single.concat()),
            ("Answers of the wrong kind", with(&[Verdict::WrongKind])),
            ("Files that could not be marked", with(&[Verdict::Invalid, Verdict::TooLarge])),
            ("Correct answers", with(&[Verdict::Correct])),
        ];
        (1..).zip(shared).map(common).chain(others.map(|(title, rows)| (title.to_owned(), rows))).collect()
    }
}

pub(crate) fn warnings(warnings: &[String]) -> String {
    warnings.iter().map(|warning| format!("<p class=\"warning\">{}</p>\n", text(warning))).collect()
}

/// One answer, beside what is said about it.
pub(crate) fn article(row: &Row, heading: &str, hints: Hints, wording: Wording) -> String {
    let (heading, verdict, score) = (text(heading), row.grade.verdict, row.grade.score);
    let class = if verdict == Verdict::Correct { "good" } else { "bad" };
    let remarks: String =
        row.told(hints, wording).iter().map(|remark| format!("<p>{}</p>", text(remark))).collect();
    let figure = row
        .exhibit
        .repaired_figure
        .as_ref()
        .filter(|_| hints == Hints::Repair)
        .unwrap_or(&row.exhibit.figure);
    format!(
        "<article><div><h3>{heading}</h3><p class=\"{class}\">{verdict}, score {score}</p>{remarks}</div>{figure}</article>\n"
    )
}
