//! Notes, warnings and errors on standard error.

use std::io::Write;

use anstyle::{AnsiColor, Style};

use crate::text::printable;

pub const BOLD: Style = Style::new().bold();
pub const GOOD: Style = AnsiColor::Green.on_default();
pub const BAD: Style = AnsiColor::Red.on_default();
pub const ACCENT: Style = AnsiColor::Cyan.on_default();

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
