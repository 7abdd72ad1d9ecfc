//! Words, counts and tables as people and programs read them.

use kleene_gnfa::nfa::Word;
use kleene_gnfa::syntax::internal::{escaped, with_commas};
use serde_json::Value;
use unicode_width::UnicodeWidthStr;

/// Users' text with escapes in place of anything that could move the cursor.
pub fn printable(text: &str) -> String {
    escaped(text)
}

/// `1 state`, `2,048 states`.
pub fn counted(count: impl TryInto<u64>, noun: &str) -> String {
    let count = count.try_into().unwrap_or(u64::MAX);
    format!("{} {noun}{}", with_commas(count), if count == 1 { "" } else { "s" })
}

/// The rows with their columns lined up, by the room that text takes on a screen.
pub fn aligned(rows: &[Vec<String>]) -> Vec<String> {
    let rows: Vec<Vec<String>> =
        rows.iter().map(|row| row.iter().map(|cell| printable(cell)).collect()).collect();
    let count = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widths: Vec<usize> = (0..count)
        .map(|column| {
            rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.width()).max().unwrap_or(0)
        })
        .collect();
    let line = |row: &Vec<String>| {
        let cells = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!("{cell}{}", " ".repeat(width + 2 - cell.width())));
        cells.collect::<String>().trim_end().to_owned()
    };
    rows.iter().map(line).collect()
}

/// A string, or over named symbols a list.
pub fn word_json(word: &Word) -> Value {
    if word.is_spaced() {
        word.letters().iter().map(ToString::to_string).collect()
    } else {
        word.to_string().into()
    }
}
