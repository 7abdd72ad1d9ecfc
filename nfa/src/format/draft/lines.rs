//! The lines of a text, with their numbers.

/// The lines that are not blank, trimmed at both ends, each with its number.
pub(in crate::format) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    untrimmed_lines(text)
        .map(|(number, line)| (number, line.trim_ascii()))
        .filter(|(_, line)| !line.is_empty())
}

/// Every line with its number.
pub(in crate::format) fn untrimmed_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut start = 0;
    let ends = memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]);
    (1..).zip(ends.map(move |end| &text[std::mem::replace(&mut start, end + 1)..end]))
}

/// Finds the lines of places in a text, in linear time overall if they are asked for in order.
pub(in crate::format) struct LineCounter<'a> {
    text: &'a str,
    at: usize,
    line: usize,
}

impl<'a> LineCounter<'a> {
    pub fn new(text: &'a str) -> Self {
        LineCounter { text, at: 0, line: 1 }
    }

    /// The number of the line that this byte is on.
    pub fn line_of(&mut self, at: usize) -> usize {
        let at = at.min(self.text.len());
        let between =
            memchr::memchr_iter(b'\n', &self.text.as_bytes()[at.min(self.at)..at.max(self.at)]).count();
        self.line = if at < self.at { self.line - between } else { self.line + between };
        self.at = at;
        self.line
    }

    /// The line that a slice of the text starts on. For any other string, the line last asked for.
    #[cfg(feature = "json")]
    pub fn line_of_slice(&mut self, slice: &str) -> usize {
        let at = slice.as_ptr().addr().wrapping_sub(self.text.as_ptr().addr());
        if at <= self.text.len() { self.line_of(at) } else { self.line }
    }
}

/// A line without the bullet or the number of a list's item.
pub(in crate::format) fn without_bullet(line: &str) -> &str {
    let line = line.trim();
    let numbered = || {
        line.trim_start_matches(|c: char| c.is_ascii_digit())
            .strip_prefix(['.', ')'])
            .filter(|rest| rest.starts_with(' '))
    };
    ["- ", "* ", "+ ", "• ", "> "]
        .iter()
        .find_map(|bullet| line.strip_prefix(bullet))
        .or_else(numbered)
        .unwrap_or(line)
        .trim_start()
}
