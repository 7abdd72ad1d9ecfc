//! Which spellings of a character or a class an engine takes.
//!
//! These are lists of what is known to work, so anything unforeseen is spelled anew. JavaScript must take a spelling
//! both with the flag `u` and without. With no engine named, both Python and JavaScript must.

use crate::Engine;

/// Whether the engine takes this character, escape or class, and reads it as Kleene does.
pub(super) fn is_taken(spelling: &str, engine: Option<Engine>) -> bool {
    let is_python = engine == Some(Engine::Python);
    let Some(inside) = spelling.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) else {
        return match spelling.strip_prefix('\\') {
            Some(escape) => is_escape_taken(escape, engine),
            // A slash or a line's end would end a literal.
            None if engine == Some(Engine::Js) => !spelling.contains(['{', '}', ']', '/', '\n', '\r']),
            None => is_python || !spelling.contains(['{', '}', ']']),
        };
    };
    let members = inside.strip_prefix('^').unwrap_or(inside);
    if members.is_empty() {
        return engine == Some(Engine::Js);
    }
    let mut signs = String::new();
    let mut chars = members.char_indices();
    while let Some((at, c)) = chars.next() {
        if c != '\\' {
            signs.push(c);
            continue;
        }
        let escape = &members[at + 1..];
        if !(escape.starts_with('-') || is_escape_taken(escape, engine)) {
            return false;
        }
        // A backslash stands for a shorthand, and a dot for any other escape.
        let is_a_shorthand = chars.next().is_some_and(|(_, letter)| "dDwWsS".contains(letter));
        signs.push(if is_a_shorthand { '\\' } else { '.' });
    }
    let inner = signs.strip_prefix('-').unwrap_or(&signs);
    let inner = inner.strip_suffix('-').unwrap_or(inner);
    let ranges_from_a_class = inner.contains(r"\-") || inner.contains(r"-\") || inner.contains("}-");
    let refused: &[&str] = match engine {
        Some(Engine::Python) => &[":]"],
        Some(Engine::Js) => &["]", "\n", "\r"],
        // Python warns that it may come to read these as operations on sets.
        None if signs.starts_with('[') => return false,
        None => &["]", "&&", "--", "~~", "||"],
    };
    !ranges_from_a_class && !refused.iter().any(|sign| signs.contains(sign))
}

/// `text` starts just after a backslash.
fn is_escape_taken(text: &str, engine: Option<Engine>) -> bool {
    let is_python = engine == Some(Engine::Python);
    let Some(letter) = text.chars().next() else { return false };
    let rest = &text[letter.len_utf8()..];
    let code = |digits: usize| rest.get(..digits).and_then(|digits| u32::from_str_radix(digits, 16).ok());
    match letter {
        'd' | 'D' | 'w' | 'W' | 's' | 'S' | 'n' | 'r' | 't' | 'f' | 'v' => true,
        'x' => code(2).is_some(),
        // Python takes a surrogate, but does not join two.
        'u' if is_python => {
            code(4).is_some_and(|code| !(0xD800..0xDC00).contains(&code) || !rest[4..].starts_with(r"\u"))
        }
        'u' => code(4).and_then(char::from_u32).is_some(),
        'a' | 'b' | 'U' | '0'..='7' => is_python,
        'p' | 'P' => match engine {
            Some(Engine::Python) => false,
            Some(Engine::Js) => is_a_general_category(rest),
            // Written out it would take thousands of characters, so the author's name stays, with a note.
            None => true,
        },
        _ if letter.is_ascii_alphanumeric() => false,
        _ => is_python || r"^$\.*+?()[]{}|/".contains(letter),
    }
}

/// JavaScript is strict about the names of properties. It is sure to take the short ones, such as `{L}` and `{Lu}`.
fn is_a_general_category(text: &str) -> bool {
    match *text.as_bytes() {
        [b'{', major, b'}', ..] => b"LMNPSZC".contains(&major),
        [b'{', major, minor, b'}', ..] => b"LMNPSZC".contains(&major) && minor.is_ascii_lowercase(),
        _ => false,
    }
}
