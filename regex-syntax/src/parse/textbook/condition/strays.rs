//! Signs that a regex takes for letters, but that the writer of a condition or of named parts surely means otherwise.
//!
//! Elsewhere they stay letters, as every release has read them. A text with either was always an error before.

use crate::Node;
use crate::parse::fault::{Fault, Place};
use crate::parse::nesting::Token;
use crate::parse::textbook::items::{Item, Items};
use crate::parse::textbook::latex::{after_font, latex_sign};
use crate::print::symbol::is_visible;

const UNION: &str = "between sets, a union is written `∪`";
const INTERSECTION: &str = "between sets, an intersection is written `∩`";
const DIFFERENCE: &str = "there is no sign for a difference; write `A ∩ ¬B`";
const SYMMETRIC_DIFFERENCE: &str = "there is no sign for a symmetric difference; write `(A ∩ ¬B) ∪ (B ∩ ¬A)`";
const COMPLEMENT: &str = "the complement is written `¬A`";
const REVERSE: &str = "there is no sign for a reverse; state the mirrored condition";
const NO_OPERATOR: &str = "this sign is no operator on sets";
const ONE_A_LINE: &str = "each definition has a line of its own, with no sign after it";
const ONE_NAME: &str = "a line is a regex alone, or a plain name, one `=` and a regex";
const NO_SUCH_SET: &str = "no set has this name; in a file, a line above such as `L = …` gives one";
const CONCATENATION: &str = "a concatenation needs no sign, or has `·`";
const BARE_NAME: &str = "a part is used by its name alone, with no angle brackets";
const CHOICE: &str = "a comma parts only the members of a set; a choice is written `{a,b}` or `[ab]`";
const DOTS: &str = "dots cannot be continued; list every member, or use a star";

/// What is suspect wherever a condition is near, with what to write instead.
const ANYWHERE: [(char, &str); 12] = [
    ('…', DOTS),
    ('⋯', DOTS),
    ('∖', DIFFERENCE),
    ('ᴿ', REVERSE),
    ('∑', "this is the sign for a sum; any symbol is the Greek `Σ`, or `\\Sigma`"),
    ('⋆', "a star is written `*`"),
    ('•', CONCATENATION),
    ('◦', CONCATENATION),
    // These two put a bar over the letter before them.
    ('\u{304}', COMPLEMENT),
    ('\u{305}', COMPLEMENT),
    ('⋃', UNION),
    ('⋂', INTERSECTION),
];

/// Advice on the signs that books put between sets. Inside a condition these are letters, as in `w starts with -`.
const BETWEEN_SETS: [(char, &str); 17] = [
    ('∧', INTERSECTION),
    ('&', INTERSECTION),
    ('∨', UNION),
    ('⊕', SYMMETRIC_DIFFERENCE),
    ('Δ', SYMMETRIC_DIFFERENCE),
    ('△', SYMMETRIC_DIFFERENCE),
    ('ᶜ', COMPLEMENT),
    ('~', COMPLEMENT),
    ('!', COMPLEMENT),
    ('ⁿ', "a power of a set must be a number"),
    ('-', DIFFERENCE),
    ('−', DIFFERENCE),
    ('/', "there is no sign for a quotient"),
    ('\'', COMPLEMENT),
    ('′', COMPLEMENT),
    ('=', "a name such as `L =` before a condition is read only in a file; leave it out here"),
    ('_', "a symbol with an index is written in quotes, as `\"a1\"`"),
];

/// Words that are suspect between sets when they stand alone.
const WORDS: [(&str, &str); 6] = [
    ("or", UNION),
    ("U", UNION),
    ("u", UNION),
    ("o", CONCATENATION),
    ("and", INTERSECTION),
    ("not", COMPLEMENT),
];

/// Whether this letter needs a backslash between sets. Books have more operators than any table, so every sign does.
pub(crate) fn is_suspect_beside_a_set(letter: char) -> bool {
    is_visible(letter) && !letter.is_alphanumeric() || BETWEEN_SETS.iter().any(|&(sign, _)| sign == letter)
}

/// Whether an item is a letter that has no backslash and no quotes.
fn is_a_bare_letter(item: &Item, typed: &str) -> bool {
    typed.chars().count() == 1 && matches!(item, Item::Token(Token::Leaf(Node::Char(_))))
}

/// The advice on a word such as `or`, if one stands alone at the start of `rest`.
fn word_at(before: &str, rest: &str) -> Option<&'static str> {
    let is_apart = |next: Option<char>| next.is_none_or(|c| c.is_whitespace() || "{}".contains(c));
    let stands_alone = |word: &str| {
        rest.strip_prefix(word).is_some_and(|after| {
            let has_a_space = before.ends_with(' ') || after.starts_with(' ');
            has_a_space && is_apart(before.chars().next_back()) && is_apart(after.chars().next())
        })
    };
    WORDS.iter().find(|(word, _)| stands_alone(word)).map(|&(_, advice)| advice)
}

/// Whether a capital such as `L` or `L1` stands apart at the start of `rest`, as a set's name would.
fn is_a_name_at(before: &str, rest: &str) -> bool {
    let Some(after) = rest.strip_prefix(|c: char| c.is_ascii_uppercase()) else { return false };
    let after = after.trim_start_matches(|c: char| c.is_ascii_digit());
    let is_apart = !before.ends_with(char::is_alphanumeric) && !after.starts_with(char::is_alphanumeric);
    // The sign of `L = …` has better advice.
    is_apart && (before.ends_with(' ') || after.starts_with(' ')) && !after.trim_start().starts_with('=')
}

/// Whether a class such as `[0,1]` has a comma between two letters. Elsewhere in a class, a comma is surely meant.
fn is_a_class_with_a_list(typed: &str) -> bool {
    let characters = Vec::from_iter(typed.chars().filter(|&c| c != ' '));
    let lists = |three: &[char]| three[0].is_alphanumeric() && three[1] == ',' && three[2].is_alphanumeric();
    typed.starts_with('[') && characters.windows(3).any(lists)
}

/// A comma that is read as a letter, although it seems to part the members of a list.
fn first_stray_comma(text: &str, items: &Items) -> Option<Place> {
    if items.dialect.letters.contains(',') {
        return None;
    }
    // For each open bracket, whether it is a brace.
    let mut open = Vec::new();
    for (item, place) in items.clone().flatten() {
        match item {
            Item::OpenBrace(_) => open.push(true),
            Item::Token(Token::Open(_)) => open.push(false),
            Item::CloseBrace { .. } | Item::Token(Token::Close) => _ = open.pop(),
            Item::Comma if open.last() != Some(&true) => return Some(place),
            Item::Token(Token::Leaf(Node::Class(_)))
                if is_a_class_with_a_list(&text[text.len() - place.from..text.len() - place.to]) =>
            {
                return Some(place);
            }
            _ => {}
        }
    }
    None
}

fn advice_on(sign: char, table: &[(char, &'static str)]) -> Option<&'static str> {
    table.iter().find(|&&(known, _)| known == sign).map(|&(_, advice)| advice)
}

fn refusal(place: Place, advice: &str) -> Fault {
    place.fault(format!("{advice}; if this is a letter, put it in quotes or give the alphabet"))
}

/// The first such sign of a text that holds a condition or named parts, or is inside a condition.
/// A letter of the given alphabet is none.
pub(in crate::parse) fn first_stray(text: &str, items: &Items) -> Option<Fault> {
    let is_inside = items.dialect.depth_of_sets > 0;
    let all = || items.clone().flatten();
    let is_a_set = |item: Item| match item {
        Item::Token(Token::Part(regex)) => regex.has_conditions(),
        other => matches!(other, Item::Set),
    };
    let may_hold_a_set = text.contains('{') || !items.dialect.parts.is_empty();
    let holds_a_set = || may_hold_a_set && all().any(|(item, _)| is_a_set(item));
    let comma = || first_stray_comma(text, items).map(|place| refusal(place, CHOICE));
    if !is_inside && !holds_a_set() {
        if items.dialect.parts.is_empty() {
            return None;
        }
        return first_beside_a_part(text, items).or_else(comma);
    }
    first_near_a_set(text, items).or_else(comma)
}

fn first_near_a_set(text: &str, items: &Items) -> Option<Fault> {
    let is_inside = items.dialect.depth_of_sets > 0;
    let mut open_braces = 0usize;
    for (item, place) in items.clone().flatten() {
        let (before, rest) = text.split_at(text.len() - place.from);
        let first = rest.chars().next()?;
        match item {
            Item::OpenBrace(_) => open_braces += 1,
            Item::CloseBrace { .. } => open_braces = open_braces.saturating_sub(1),
            _ => {}
        }
        if let Some(fault) = unknown_command(rest) {
            return Some(fault);
        } else if items.dialect.letters.contains(first) {
            continue;
        }
        let is_a_letter = is_a_bare_letter(&item, &rest[..place.from - place.to]);
        let advice = if is_a_letter && advice_on(first, &ANYWHERE).is_some() {
            advice_on(first, &ANYWHERE)
        } else if is_inside {
            None
        } else if matches!(item, Item::Comma) && open_braces == 0 {
            Some(UNION)
        } else if rest.starts_with(r"\ ") {
            Some(DIFFERENCE)
        } else if is_a_letter && is_suspect_beside_a_set(first) {
            advice_on(first, &BETWEEN_SETS).or(Some(NO_OPERATOR))
        } else if is_a_letter {
            word_at(before, rest).or((open_braces == 0 && is_a_name_at(before, rest)).then_some(NO_SUCH_SET))
        } else {
            None
        };
        if let Some(advice) = advice {
            return Some(refusal(place, advice));
        }
    }
    None
}

/// Parts often spell numbers and names, so a sign is suspect only where it could be an operator on a part:
/// in `A - B` and `A'`, and not in `letter (digit | _)*`.
fn first_beside_a_part(text: &str, items: &Items) -> Option<Fault> {
    let all = Vec::from_iter(items.clone().flatten());
    let is_a_part = |index: usize| matches!(all.get(index), Some((Item::Token(Token::Part(_)), _)));
    let is_a_sign = |index: usize, sign: char| {
        all.get(index).is_some_and(|(_, place)| text[text.len() - place.from..].starts_with(sign))
    };
    let uses_a_part = (0..all.len()).any(is_a_part);
    for (index, (item, place)) in all.iter().enumerate() {
        let (before, rest) = text.split_at(text.len() - place.from);
        let first = rest.chars().next()?;
        let follows_an_operand = index > 0
            && matches!(all[index - 1].0, Item::Token(Token::Part(_) | Token::Close | Token::Repeat(..)));
        if follows_an_operand && uses_a_part && is_a_backslash_between_sets(rest, items) {
            return Some(refusal(*place, DIFFERENCE));
        } else if let Some(fault) = unknown_command(rest) {
            return Some(fault);
        }
        let is_bare = matches!(item, Item::Comma) || is_a_bare_letter(item, &rest[..place.from - place.to]);
        if !is_bare || items.dialect.letters.contains(first) {
            continue;
        }
        let is_a_second_definition = first == '=' && before.contains([',', ';']);
        let advice = if is_a_second_definition || [";", ","].contains(&rest.trim_end()) && index > 0 {
            Some(ONE_A_LINE)
        } else if ends_a_label(before, rest, items) {
            Some(ONE_NAME)
        } else if advice_on(first, &ANYWHERE).is_some() {
            advice_on(first, &ANYWHERE)
        } else if uses_a_part && word_at(before, rest).is_some() {
            word_at(before, rest)
        } else if before.ends_with(' ') && (rest.starts_with("% ") || rest.starts_with("// ")) {
            Some("a comment opens with `#`")
        } else if first == '<' && is_a_part(index + 1) && is_a_sign(index + 2, '>') {
            Some(BARE_NAME)
        } else if uses_a_part && follows_an_operand || is_a_part(index + 1) {
            // The keyboard's own signs are common in numbers and addresses.
            let is_from_mathematics = !first.is_ascii() && is_suspect_beside_a_set(first);
            advice_on(first, &BETWEEN_SETS).or(is_from_mathematics.then_some(NO_OPERATOR))
        } else {
            None
        };
        if let Some(advice) = advice {
            return Some(refusal(*place, advice));
        }
    }
    None
}

/// As the signs of `Answer: A01` and `L(M) = A01` do, and not those of `op = < | = | >` and `hour: minute`.
fn ends_a_label(before: &str, rest: &str, items: &Items) -> bool {
    let label = before.trim();
    if rest.starts_with("= ") {
        return before.ends_with(' ') && label.ends_with(|c: char| c.is_alphanumeric() || ")*".contains(c));
    }
    let is_a_word =
        |word: &str| word.chars().all(char::is_alphabetic) && !items.dialect.has_a_part_called(word);
    rest.starts_with(": ") && label.len() > 1 && label.split(' ').all(is_a_word)
}

/// As in `A \ B` and `A\D`, which would have an escaped space, and Perl's `\D`.
fn is_a_backslash_between_sets(rest: &str, items: &Items) -> bool {
    let Some(after) = rest.strip_prefix('\\') else { return false };
    let word = after.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default();
    // `\d` and `\n` are a programmer's escapes, whatever the parts are called.
    let is_an_escape = matches!(word.as_bytes(), [b'a'..=b'z']);
    let is_a_name = !is_an_escape && items.dialect.has_a_part_called(word);
    after.starts_with(' ') && !items.dialect.letters.contains(' ') || is_a_name && latex_sign(rest).is_none()
}

/// LaTeX's `\sigma` would be Perl's `\s` and four letters.
pub(super) fn unknown_command(text: &str) -> Option<Fault> {
    let name = text.strip_prefix('\\')?;
    let after = name.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let name = &name[..name.len() - after.len()];
    let is_an_escape = name.len() < 3 || name.starts_with(['x', 'u']) || name.starts_with(['n', 't', 'r']);
    if is_an_escape && !["notin", "times", "tau", "rho"].contains(&name)
        || latex_sign(text).is_some()
        || after_font(text).is_some()
    {
        return None;
    }
    let advice = match name {
        "setminus" | "backslash" => DIFFERENCE,
        "dots" | "ldots" | "cdots" => DOTS,
        _ => "this name from LaTeX is not known; type the sign itself",
    };
    Some(Place::between(text, after).fault(advice))
}
