//! Notes, errors and progress on standard error, and aligned text.

use std::io::{IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use anstyle::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressStyle};
use kleene_gnfa::nfa::{Progress, Word};
use kleene_gnfa::syntax::internal::{escaped, with_commas};
use unicode_width::UnicodeWidthStr;

pub const BOLD: Style = Style::new().bold();
pub const GOOD: Style = AnsiColor::Green.on_default();
pub const BAD: Style = AnsiColor::Red.on_default();
pub const ACCENT: Style = AnsiColor::Cyan.on_default();

/// Work that ends sooner than this shows no progress.
const PATIENCE: Duration = Duration::from_millis(400);

fn say(kind: &str, style: Style, message: &str, more: &str) {
    // With standard error closed there is nobody left to tell.
    let _ = write!(anstream::stderr(), "{style}{kind}:{style:#} {}\n{more}", printable(message));
}

pub fn note(message: &str) {
    say("note", ACCENT.bold(), message, "");
}

pub fn warning(message: &str) {
    say("warning", AnsiColor::Yellow.on_default().bold(), message, "");
}

pub fn error(message: &str, excerpt: &str) {
    say("error", BAD.bold(), message, excerpt);
}

/// Users' text with escapes in place of anything that could move the cursor.
pub fn printable(text: &str) -> String {
    escaped(text)
}

/// A word for a sentence: in quotes, or `ε`.
pub fn quoted_word(word: &Word) -> String {
    if word.letters().is_empty() {
        "ε".to_owned()
    } else {
        kleene_gnfa::syntax::internal::quoted(&word.to_string())
    }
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

/// What a counter of progress counts.
#[derive(Clone, Copy)]
pub enum Measure {
    Nothing,
    States,
    UpTo(u64),
}

/// Does some work, and shows its progress if it is long and standard error is a terminal.
pub fn with_progress<T>(activity: &'static str, measure: Measure, work: impl FnOnce(Progress) -> T) -> T {
    let progress = Progress::new();
    if !std::io::stderr().is_terminal() {
        return work(progress);
    }
    let (finished, is_finished) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        let watched = progress.clone();
        scope.spawn(move || {
            let is_running = |wait| is_finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
            if !is_running(PATIENCE) {
                return;
            }
            let (length, template) = match measure {
                Measure::Nothing => (0, "{spinner} {msg} ({elapsed})"),
                Measure::States => (0, "{spinner} {msg}: {human_pos} states ({elapsed})"),
                Measure::UpTo(length) => (length, "{msg} {bar:30} {percent}% ({elapsed})"),
            };
            let bar = ProgressBar::new(length)
                .with_message(activity)
                .with_style(ProgressStyle::with_template(template).expect("the template is valid"));
            loop {
                bar.set_position(watched.get());
                bar.tick();
                if !is_running(Duration::from_millis(100)) {
                    return bar.finish_and_clear();
                }
            }
        });
        let result = work(progress);
        drop(finished);
        result
    })
}
