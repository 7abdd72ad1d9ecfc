//! The marks as one page: each answer drawn beside its counterexamples, with the common mistakes first.

use kleene_gnfa::Limits;
use kleene_gnfa::dfa::Comparer;
use kleene_gnfa::dfa::grade::Grader;
use kleene_gnfa::nfa::format::{Format, Writer};
use kleene_gnfa::nfa::{Description, Nfa};
use rayon::prelude::*;

use super::Row;
use super::report::summary;
use crate::html::{page, table, text};
use crate::language::Language;
use crate::text::counted;

const STYLE: &str = include_str!("../assets/grades.css");

/// A longer regex is cut short.
const LONGEST_REGEX: usize = 2000;

pub(super) fn report(rows: &[Row], solution: Option<&Language>, grader: &Grader, limits: Limits) -> String {
    let header = ["file", "verdict", "score"].map(str::to_owned);
    let marks: Vec<Vec<String>> = rows
        .iter()
        .map(|row| vec![row.file.clone(), row.verdict().to_owned(), row.score().to_string()])
        .collect();
    let mut body = format!("<p>{}</p>\n", summary(rows));
    if let Some(solution) = solution {
        body += &format!("<h2>The solution</h2>\n{}\n", drawing(solution.description()));
    }

    let with_verdict =
        |verdicts: &[&str]| rows.iter().filter(|row| verdicts.contains(&row.verdict())).collect::<Vec<_>>();
    let (shared, single): (Vec<_>, Vec<_>) =
        by_language(with_verdict(&["wrong"]), grader, limits).into_iter().partition(|group| group.len() > 1);
    let mut sections: Vec<(String, Vec<&Row>)> = Vec::new();
    sections.extend((1..).zip(shared).map(|(number, group)| {
        (
            format!(
                "Common mistake {number}: {} with the same wrong language",
                counted(group.len(), "answer")
            ),
            group,
        )
    }));
    sections.push((
        if sections.is_empty() { "Wrong answers" } else { "Other wrong answers" }.to_owned(),
        single.concat(),
    ));
    sections.push(("Answers of the wrong kind".to_owned(), with_verdict(&["wrong-kind"])));
    sections.push(("Files that could not be marked".to_owned(), with_verdict(&["invalid", "too-large"])));
    sections.push(("Correct answers".to_owned(), with_verdict(&["correct"])));
    for (title, members) in sections.iter().filter(|(_, members)| !members.is_empty()) {
        body += &format!(
            "<section><h2>{title}</h2>\n{}</section>\n",
            members.par_iter().map(|row| article(row)).collect::<String>()
        );
    }
    page("Marks", STYLE, &format!("{body}<h2>All marks</h2>\n{}", table(&header, &marks)))
}

/// The answers grouped by their languages, the largest group first.
fn by_language<'a>(rows: Vec<&'a Row>, grader: &Grader, limits: Limits) -> Vec<Vec<&'a Row>> {
    let comparer = Comparer::new().limits(limits);
    let mut groups: Vec<(Option<Nfa>, Vec<&Row>)> = Vec::new();
    for row in rows {
        let nfa = row.answer.as_ref().and_then(|answer| grader.compile(answer).ok());
        // Equal languages have equal scores, which spares most comparisons.
        let is_same = |(known, members): &&mut (Option<Nfa>, Vec<&Row>)| {
            members[0].score() == row.score()
                && known
                    .as_ref()
                    .zip(nfa.as_ref())
                    .is_some_and(|(a, b)| comparer.equivalent(a, b).is_ok_and(|answer| answer.holds()))
        };
        match groups.iter_mut().find(is_same) {
            Some((_, members)) => members.push(row),
            None => groups.push((nfa, vec![row])),
        }
    }
    groups.sort_by_key(|(_, members)| std::cmp::Reverse(members.len()));
    groups.into_iter().map(|(_, members)| members).collect()
}

fn article(row: &Row) -> String {
    let class = if row.verdict() == "correct" { "good" } else { "bad" };
    let remarks: String = row.remarks().iter().map(|remark| format!("<p>{}</p>", text(remark))).collect();
    let heading = format!(
        "<h3>{}</h3><p class=\"{class}\">{}, score {}</p>",
        text(&row.file),
        row.verdict(),
        row.score()
    );
    format!(
        "<article><div>{heading}{remarks}</div>{}</article>\n",
        row.answer.as_ref().map(drawing).unwrap_or_default()
    )
}

fn drawing(description: &Description) -> String {
    let content = match description {
        Description::Regex(regex) => format!(
            "<code>{}</code>",
            text(&regex.to_string().chars().take(LONGEST_REGEX).collect::<String>())
        ),
        automaton => Writer::new(Format::Svg)
            .to_text(automaton)
            .unwrap_or_else(|_| "This automaton is too large to draw.".to_owned()),
    };
    format!("<figure>{content}</figure>")
}
