//! Splits a table's text into rows of cells, whatever separates them.

use unicode_width::UnicodeWidthStr;

use crate::Error;
use crate::alphabet::label::plain;
use crate::format::draft::lines::untrimmed_lines;
use crate::format::draft::marks::unmarked;
use crate::format::draft::quoting;
use crate::format::draft::{Draft, Skipped};

#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub text: String,
    /// The column of the screen where the cell starts, if spaces align the table.
    pub column: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Row {
    pub line: usize,
    pub cells: Vec<Cell>,
}

/// Records the rows above a header.
pub(super) fn skip_titles(titles: &[Row], draft: &mut Draft) {
    for row in titles {
        let text = Vec::from_iter(row.cells.iter().map(|cell| &*cell.text)).join(" ");
        draft.skip_quietly(row.line, Skipped::Title(text.trim()));
    }
}

/// The rows that have something in them, and whether spaces align them, so that an empty cell leaves no trace.
pub(super) fn rows(text: &str, has_lists_as_names: bool) -> Result<(Vec<Row>, bool), Error> {
    if text.trim_start().starts_with(r"\begin{") {
        return Ok((super::tabular::rows(text), false));
    }
    let is_in_names = |&separator: &char| {
        has_lists_as_names
            && separator == ','
            && text.lines().any(|line| !is_rule(line) && !line.contains(','))
    };
    let separator = separator(text).filter(|separator| !is_in_names(separator));
    let mut rows = match separator {
        Some('|') => by_line(text, piped),
        Some(separator) => delimited(text, separator)?,
        None => by_line(text, aligned),
    };
    rows.retain(|row| {
        // A fence would be read as the row of a state with no arcs.
        let is_a_fence = row.cells.len() == 1 && row.cells[0].text.starts_with("```");
        !is_a_fence
            && !row.cells.iter().all(|cell| is_rule(&cell.text))
            && !row.cells[0].text.starts_with("# ")
    });
    Ok((rows, separator.is_none()))
}

/// Whether a text is only a border, or the rule such as `|---|:-:|` under a Markdown header.
pub(in crate::format) fn is_rule(text: &str) -> bool {
    text.chars().all(|c| "-:=+| \t".contains(c) || ('─'..='╿').contains(&c))
}

/// The separator that the start state's row and most others have outside quotes and braces.
fn separator(text: &str) -> Option<char> {
    let lines: Vec<&str> = text.lines().filter(|line| !is_rule(line)).take(50).collect();
    // That is how we write one, and its cells may have quotes within quotes.
    if let Some(separator) =
        text.strip_prefix("state").and_then(|rest| rest.chars().next()).filter(|c| ",\t".contains(*c))
    {
        return Some(separator);
    }
    let count_with = |separator: char| {
        let is_split = |line: &str| {
            quoting::tokens(line, |c| c == separator).next().is_none_or(|(_, token)| token.len() < line.len())
        };
        let trimmed =
            |line: &&str| if separator == '\t' { line.trim_matches(' ') } else { line.trim() }.to_owned();
        // In `q0  q0, q1  q2` spaces come first, and the comma is inside a cell.
        let starts_with_cells = |line: &str| {
            let first = quoting::tokens(line, |c| c == separator)
                .next()
                .filter(|&(at, _)| at == 0)
                .map_or("", |(_, token)| token);
            separator == ',' && unmarked(first).1.trim_end().contains("  ")
        };
        lines.iter().map(trimmed).filter(|line| is_split(line) && !starts_with_cells(line)).count()
    };
    let needed = lines.len().saturating_sub(1 + lines.len() / 4).max(2);
    let all_but_titles = |separator: char| count_with(separator) >= needed;
    // Commas also stand inside cells, so they are the last guess.
    ['|', '\t', ';', ','].into_iter().find(|&separator| all_but_titles(separator)).or_else(|| {
        // A spreadsheet may drop the separators before empty cells at the end of a row.
        ['\t', ';', ',']
            .into_iter()
            .find(|&separator| lines.iter().take(3).any(|line| line.starts_with(separator)))
    })
}

fn by_line(text: &str, split: fn(&str) -> Vec<Cell>) -> Vec<Row> {
    untrimmed_lines(text).map(|(line, text)| Row { line, cells: split(text) }).collect()
}

fn piped(line: &str) -> Vec<Cell> {
    let line = line.trim();
    let line = line.strip_prefix('|').map_or(line, |rest| rest.strip_suffix('|').unwrap_or(rest));
    let cell = |text: &str| {
        let text = text.trim().replace('\0', "|");
        // `\*` is Markdown's escape, and `***q**` is a star before a bold name.
        let text = if text.starts_with('"') {
            text
        } else {
            plain(&without_italics(&text.replace(r"\*", "∗").replace("***", "∗**")))
                .replace(r"\{", "{")
                .replace(r"\}", "}")
                .replace(r"\_", "_")
        };
        Cell { text: if text == "∗" { "*" } else { text.trim() }.to_owned(), column: 0 }
    };
    line.replace(r"\|", "\0").split('|').map(cell).collect()
}

/// In Markdown `*p*` is a name in italics, and neither star is a mark.
fn without_italics(cell: &str) -> String {
    let parts = Vec::from_iter(cell.split('*'));
    let is_a_name =
        |part: &str| !part.is_empty() && part.chars().all(|c| c.is_alphanumeric() || "_'".contains(c));
    // An empty part between two stars belongs to bold type, which is taken off later.
    let is_bold = |index: usize| parts[index].is_empty() && (1..parts.len() - 1).contains(&index);
    let (mut shown, mut index) = (parts[0].to_owned(), 1);
    while index < parts.len() {
        if index + 1 < parts.len() && is_a_name(parts[index]) && !is_bold(index - 1) && !is_bold(index + 1) {
            shown.extend([parts[index], parts[index + 1]]);
            index += 2;
        } else {
            shown.extend(["*", parts[index]]);
            index += 1;
        }
    }
    shown
}

fn aligned(line: &str) -> Vec<Cell> {
    let mut cells: Vec<Cell> = Vec::new();
    let (mut column, mut measured) = (0, 0);
    for (at, token) in quoting::tokens(line, |c| c.is_whitespace() || c == '│') {
        column += line[measured..at].width();
        measured = at;
        match cells.last_mut() {
            Some(last) if last.text.len() > 1 && last.text.ends_with(',') && !last.text.ends_with(r"\,") => {
                last.text.push_str(token)
            }
            // The heading `Input 0` and the name `p (start)` are one cell each.
            Some(last)
                if last.text.eq_ignore_ascii_case("input")
                    && token.chars().count() == 1
                    && column == last.column + 6
                    || token.len() > 3
                        && token.starts_with('(')
                        && unmarked(&format!("q{token}")).1 == "q" =>
            {
                last.text.extend([" ", token])
            }
            _ => cells.push(Cell { text: token.to_owned(), column }),
        }
    }
    cells
}

#[cfg(feature = "csv")]
fn delimited(text: &str, separator: char) -> Result<Vec<Row>, Error> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator as u8)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let mut lines = crate::format::draft::lines::LineCounter::new(text);
    let mut rows = Vec::new();
    for record in reader.records() {
        let record = record.map_err(|error| Error::unreadable(error.to_string()))?;
        let mut cells: Vec<Cell> = Vec::new();
        let mut is_open = false;
        for field in record.iter().map(str::trim) {
            match cells.last_mut().filter(|_| is_open) {
                // People leave the quotes off `{q0,q1}`.
                Some(last) => last.text.extend([",", field]),
                None => cells.push(Cell { text: field.to_owned(), column: 0 }),
            }
            let opens = unmarked(field).1.starts_with('{') && field.len() > 1;
            is_open = (is_open || opens) && !field.contains('}');
        }
        let start = record.position().map_or(0, |position| position.byte() as usize);
        let blank_lines = text.as_bytes().iter().skip(start).take_while(|&&byte| byte == b'\n').count();
        rows.push(Row { line: lines.line_of(start + blank_lines), cells });
    }
    Ok(rows)
}

#[cfg(not(feature = "csv"))]
fn delimited(_: &str, _: char) -> Result<Vec<Row>, Error> {
    Err(Error::unreadable(crate::format::Format::Csv.needs_feature()))
}
