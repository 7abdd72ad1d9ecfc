//! Whether a text that describes a language is a regex or names a file.

use super::Format;

/// What an operand of a command, or a solution in an assignment, stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand<'a> {
    /// This regex.
    Regex(&'a str),
    /// The file at this path, which may be missing.
    File(&'a str),
}

impl<'a> Operand<'a> {
    /// `re:` before a text makes it a regex, and `@` a file. Otherwise it is a file if it has the extension of a
    /// [`Format`], or if it looks like the name of a file that exists.
    pub fn of(text: &'a str, exists: impl Fn(&str) -> bool) -> Operand<'a> {
        let (stem, extension) = text.rsplit_once('.').unwrap_or((text, ""));
        let is_known = Format::of_file_name(text).is_some() || extension.eq_ignore_ascii_case("txt");
        let has_extension =
            (1..=8).contains(&extension.len()) && extension.chars().all(|c| c.is_ascii_alphanumeric());
        match (text.strip_prefix("re:"), text.strip_prefix('@')) {
            (Some(regex), _) => Operand::Regex(regex),
            (_, Some(path)) if !path.is_empty() => Operand::File(path),
            // In `.*\.json` the dot is escaped.
            _ if is_known && !stem.ends_with('\\') => Operand::File(text),
            _ if (has_extension || text.contains('/') && text.len() > 1) && exists(text) => {
                Operand::File(text)
            }
            _ => Operand::Regex(text),
        }
    }
}
