//! Python's tokens, as far as they are needed to find a call and read its literals.

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind<'a> {
    /// A name, a keyword or a number.
    Word(&'a str),
    /// A string, with its escapes worked out.
    Text(String),
    /// A string whose value is not known, for this reason.
    UnknownText(&'static str),
    Sign(char),
    /// A line's end outside all brackets, or a `;`.
    EndOfStatement,
}

#[derive(Clone, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind<'a>,
    pub line: usize,
}

/// Any text has tokens, so that a fault outside the automaton's own call does no harm.
pub(super) struct Tokens<'a> {
    rest: &'a str,
    line: usize,
    open_brackets: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Tokens { rest: text, line: 1, open_brackets: 0 }
    }

    fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.line += taken.matches('\n').count();
        self.rest = rest;
        taken
    }

    fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !test(c)).unwrap_or(self.rest.len()))
    }

    fn skip(&mut self, prefix: &str) -> bool {
        let is_there = self.rest.starts_with(prefix);
        if is_there {
            self.take(prefix.len());
        }
        is_there
    }

    fn character(&mut self) -> Option<char> {
        let first = self.rest.chars().next()?;
        self.take(first.len_utf8());
        Some(first)
    }

    fn word_or_string(&mut self) -> Kind<'a> {
        let word = self.take_while(is_in_a_word);
        let prefix = word.to_ascii_lowercase();
        let is_a_prefix = ["", "r", "u", "b", "br", "rb", "f", "fr", "rf"].contains(&prefix.as_str());
        if !is_a_prefix || !self.rest.starts_with(['"', '\'']) {
            return Kind::Word(word);
        }
        let string = self.string(prefix.contains('r'));
        if prefix.contains('f') {
            Kind::UnknownText("an f-string is Python that would have to be run")
        } else if prefix.contains('b') {
            Kind::UnknownText("bytes are not read; leave out the `b` before each string")
        } else {
            string
        }
    }

    fn string(&mut self, is_raw: bool) -> Kind<'a> {
        let is_long = self.rest.starts_with("'''") || self.rest.starts_with("\"\"\"");
        let quote = self.take(if is_long { 3 } else { 1 });
        let (mut text, mut has_bad_escape) = (String::new(), false);
        while !self.skip(quote) {
            if self.rest.is_empty() || !is_long && self.rest.starts_with('\n') {
                return Kind::UnknownText("this string is never closed");
            }
            if !self.skip("\\") {
                text.extend(self.character());
            } else if is_raw {
                text.push('\\');
                text.extend(self.character());
            } else {
                has_bad_escape |= self.escape(&mut text).is_none();
            }
        }
        if has_bad_escape {
            Kind::UnknownText("this string has an escape that cannot be read; write the character itself")
        } else {
            Kind::Text(text)
        }
    }

    /// Adds what follows a backslash to a string.
    fn escape(&mut self, text: &mut String) -> Option<()> {
        if self.skip("\n") || self.skip("\r\n") {
            return Some(());
        }
        let octal_digits = self.rest.chars().take(3).take_while(|c| c.is_digit(8)).count();
        if octal_digits > 0 {
            text.push(self.code_point(octal_digits, 8)?);
            return Some(());
        }
        let meant = match self.character()? {
            'x' => self.code_point(2, 16)?,
            'u' => self.code_point(4, 16)?,
            'U' => self.code_point(8, 16)?,
            'N' => return None,
            'a' => '\x07',
            'b' => '\x08',
            'f' => '\x0c',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'v' => '\x0b',
            sign @ ('\\' | '\'' | '"') => sign,
            // Python keeps the backslash of an escape that it does not know.
            other => {
                text.push('\\');
                other
            }
        };
        text.push(meant);
        Some(())
    }

    fn code_point(&mut self, digits: usize, radix: u32) -> Option<char> {
        if !self.rest.get(..digits)?.chars().all(|c| c.is_digit(radix)) {
            return None;
        }
        char::from_u32(u32::from_str_radix(self.take(digits), radix).ok()?)
    }
}

fn is_in_a_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        loop {
            let (first, line) = (self.rest.chars().next()?, self.line);
            if is_in_a_word(first) || first == '"' || first == '\'' {
                return Some(Token { kind: self.word_or_string(), line });
            }
            if self.skip("\\\n") || self.skip("\\\r\n") {
                continue;
            }
            self.character();
            match first {
                '#' => _ = self.take_while(|c| c != '\n'),
                '\n' | ';' if self.open_brackets == 0 => {
                    return Some(Token { kind: Kind::EndOfStatement, line });
                }
                _ if first.is_whitespace() => {}
                _ => {
                    match first {
                        '(' | '[' | '{' => self.open_brackets += 1,
                        ')' | ']' | '}' => self.open_brackets = self.open_brackets.saturating_sub(1),
                        _ => {}
                    }
                    return Some(Token { kind: Kind::Sign(first), line });
                }
            }
        }
    }
}
