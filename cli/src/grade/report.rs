//! The marks as a table, as JSON, as a gradebook, and for Gradescope.

use serde_json::{Value, json};

use super::{Row, listed};
use crate::terminal::{BAD, GOOD};
use crate::text::{aligned, counted, printable, word_json};

/// Such as `9 submissions: 3 correct, 6 wrong`.
pub(super) fn summary(rows: &[Row]) -> String {
    let count = |verdict: &'static str| (rows.iter().filter(|row| row.verdict() == verdict).count(), verdict);
    let counts = ["correct", "wrong", "wrong-kind", "invalid", "too-large"]
        .map(count)
        .into_iter()
        .filter(|&(count, _)| count > 0);
    format!(
        "{}: {}",
        counted(rows.len(), "submission"),
        counts.map(|(count, verdict)| format!("{count} {verdict}")).collect::<Vec<_>>().join(", ")
    )
}

pub(super) fn table(rows: &[Row], has_color: bool) -> String {
    let header = ["verdict", "score", "file", "feedback"].map(str::to_owned).to_vec();
    let cells = rows
        .iter()
        .map(|row| vec![row.verdict().to_owned(), row.score().to_string(), row.file.clone(), row.message()]);
    let mut lines = aligned(&[header].into_iter().chain(cells).collect::<Vec<_>>());
    for (line, row) in lines[1..].iter_mut().zip(rows).filter(|_| has_color) {
        let style = if row.verdict() == "correct" { GOOD } else { BAD };
        line.replace_range(..row.verdict().len(), &format!("{style}{}{style:#}", row.verdict()));
    }
    format!("{}\n\n{}\n", lines.join("\n"), summary(rows))
}

pub(super) fn json(rows: &[Row]) -> Value {
    let object = |row: &Row| {
        let [accepted, rejected] =
            row.wrong_words().map(|words| words.iter().map(word_json).collect::<Value>());
        json!({
            "file": row.file,
            "verdict": row.verdict(),
            "score": row.score(),
            "wrongly_accepted": accepted,
            "wrongly_rejected": rejected,
            "message": row.message(),
        })
    };
    rows.iter().map(object).collect()
}

/// Gradescope's `results.json`, with one test worth one point for each submission.
pub(super) fn gradescope(rows: &[Row]) -> Value {
    let test = |row: &Row| {
        let output = [vec![row.verdict().to_owned()], row.remarks()].concat().join("\n");
        let status = if row.verdict() == "correct" { "passed" } else { "failed" };
        json!({"name": row.file, "score": row.score(), "max_score": 1, "status": status, "output": output, "output_format": "text"})
    };
    let total = (rows.iter().map(Row::score).sum::<f64>() * 1e4).round() / 1e4;
    json!({"score": total, "output": summary(rows), "tests": rows.iter().map(test).collect::<Value>()})
}

/// A spreadsheet takes a cell that starts with one of these for a formula, a number or a date. An apostrophe keeps it text.
fn as_text(cell: &str) -> String {
    let cell = printable(cell);
    let is_number = !cell.is_empty() && cell.chars().all(|c| c.is_ascii_digit() || ".,/:-eE%".contains(c));
    if is_number || cell.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{cell}") } else { cell }
}

pub(super) fn csv(rows: &[Row]) -> String {
    let header =
        ["file", "verdict", "score", "wrongly_accepted", "wrongly_rejected", "message"].map(str::to_owned);
    let records = rows.iter().map(|row| {
        // Each word is in quotes of its own, so 007 keeps its zeros.
        let [accepted, rejected] = row.wrong_words().map(listed);
        [
            as_text(&row.file),
            row.verdict().to_owned(),
            row.score().to_string(),
            accepted,
            rejected,
            as_text(&row.message()),
        ]
    });
    let mut writer = csv::Writer::from_writer(Vec::new());
    [header]
        .into_iter()
        .chain(records)
        .for_each(|record| writer.write_record(record).expect("memory can be written to"));
    String::from_utf8(writer.into_inner().expect("memory can be written to")).expect("every cell is text")
}
