//! CSV that a spreadsheet cannot take for formulas.

use kleene_nfa::text::printable;

/// A spreadsheet takes a cell that starts with one of these for a formula, a number or a date. An apostrophe keeps it text.
pub(crate) fn as_text(cell: &str) -> String {
    let cell = printable(cell);
    let is_number = !cell.is_empty() && cell.chars().all(|c| c.is_ascii_digit() || ".,/:-eE%".contains(c));
    if is_number || cell.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{cell}") } else { cell }
}

pub(crate) fn to_csv(records: impl IntoIterator<Item = Vec<String>>) -> String {
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    records.into_iter().for_each(|record| writer.write_record(record).expect("memory can be written to"));
    String::from_utf8(writer.into_inner().expect("memory can be written to")).expect("every cell is text")
}

/// A site matches by the id, so one of digits alone stays as it is.
pub(crate) fn as_id(id: Option<&str>) -> String {
    let id = id.unwrap_or_default();
    if id.bytes().all(|byte| byte.is_ascii_digit()) { id.to_owned() } else { as_text(id) }
}
