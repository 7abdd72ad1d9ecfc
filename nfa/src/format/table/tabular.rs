//! LaTeX's `tabular` and `array` → rows of cells.

use super::cells::{Cell, Row};
use crate::alphabet::label::{from_latex, group};
use crate::format::draft::lines::LineCounter;
use crate::format::embedded::latex::without_comments;

pub(super) fn rows(text: &str) -> Vec<Row> {
    let source = without_comments(text);
    let after_name =
        group(source.trim_start().trim_start_matches(r"\begin"), ['{', '}']).map_or("", |(_, rest)| rest);
    let after_place = group(after_name, ['[', ']']).map_or(after_name, |(_, rest)| rest);
    let body = group(after_place, ['{', '}']).map_or("", |(_, rest)| rest);
    let (mut lines, mut at, mut rows) = (LineCounter::new(&source), source.len() - body.len(), Vec::new());
    for row in body.split(r"\\") {
        let (mut cells, mut has_text) = (Vec::new(), false);
        let spaced = group(row, ['[', ']'])
            .filter(|(room, _)| row.starts_with('[') && room.contains(char::is_numeric));
        for cell in spaced.map_or(row, |(_, rest)| rest).replace(r"\&", r"\char38{}").split('&') {
            let wide =
                cell.split_once(r"\multicolumn").and_then(|(_, rest)| group(rest, ['{', '}'])).and_then(
                    |(count, rest)| Some((count.trim().parse::<u8>().ok()?, group(rest, ['{', '}'])?.1)),
                );
            let (count, cell) = wide.unwrap_or((1, cell));
            let text = from_latex(cell).trim().to_owned();
            // A wide cell that opens its row is a corner or a name. A later one holds for each of its columns.
            let repeated = if has_text { text.clone() } else { String::new() };
            has_text |= !text.is_empty();
            cells.push(Cell { text, column: 0 });
            cells.extend((1..count).map(|_| Cell { text: repeated.clone(), column: 0 }));
        }
        let line = lines.line_of(at + row.find('&').unwrap_or(0));
        rows.extend(cells.iter().any(|cell| !cell.text.is_empty()).then_some(Row { line, cells }));
        at += row.len() + 2;
    }
    rows
}
