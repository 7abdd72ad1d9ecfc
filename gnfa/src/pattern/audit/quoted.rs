//! The patterns that a text would hold if it were a line of a program.
//!
//! No rule can tell code from a pattern, so none is tried. A text is called linear with no remark only if these are too.

use crate::syntax::internal::Literal;

/// Each piece costs an analysis, and no line of a program has more.
const MOST_PIECES: usize = 16;

/// The literals and the insides of the strings that stand where a value can, and the text without its indent.
pub(super) fn pieces(text: &str) -> Vec<String> {
    let line = text.trim();
    let mut pieces = Vec::from_iter((line.len() < text.len()).then(|| line.to_owned()));
    // No line of code starts with an anchor.
    for (at, opening) in line.char_indices().filter(|_| !line.starts_with('^')) {
        let (before, rest) = line.split_at(at);
        match opening {
            '/' if starts_a_value(before) => {
                let literal = Literal::at_the_start(rest).filter(|(_, after)| ends_a_value(after));
                pieces.extend(literal.map(|(literal, _)| format!("/{}/{}", literal.body, literal.flags)));
            }
            '"' | '\'' | '`' if starts_a_value(before.trim_end_matches(['r', 'b', 'f', 'u'])) => {
                let Some((inside, _)) = string(&rest[1..], opening).filter(|(_, after)| ends_a_value(after))
                else {
                    continue;
                };
                // Unless the string is raw, each backslash of the pattern is written twice.
                pieces.extend([inside.to_owned(), inside.replace(r"\\", r"\")]);
            }
            _ => {}
        }
        if pieces.len() >= MOST_PIECES {
            break;
        }
    }
    pieces.dedup();
    pieces
}

fn starts_a_value(before: &str) -> bool {
    before.is_empty() || before.ends_with([' ', '\t', '(', '[', ',', '=', '!'])
}

fn ends_a_value(after: &str) -> bool {
    after.is_empty() || after.starts_with([' ', '\t', ')', ']', ',', ';', '.'])
}

/// What stands before the first quote that is not escaped, and what stands after it.
fn string(text: &str, quote: char) -> Option<(&str, &str)> {
    let mut chars = text.char_indices();
    loop {
        match chars.next()? {
            (_, '\\') => _ = chars.next(),
            (at, c) if c == quote => return Some((&text[..at], &text[at + 1..])),
            _ => {}
        }
    }
}
