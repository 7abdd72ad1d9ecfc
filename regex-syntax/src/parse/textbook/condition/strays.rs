//! Signs that a regex takes for letters, but that the writer of a condition surely means otherwise.
//!
//! Elsewhere they stay letters, as every release has read them. A text with a condition was always an error before.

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
const DOTS: &str = "dots cannot be continued; list every member, or use a star";

/// What is suspect wherever a condition is near, with what to write instead.
const ANYWHERE: [(char, &str); 4] = [('…', DOTS), ('⋯', DOTS), ('∖', DIFFERENCE), ('ᴿ', REVERSE)];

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
const WORDS: [(&str, &str); 4] = [("or", UNION), ("U", UNION), ("and", INTERSECTION), ("not", COMPLEMENT)];

/// Whether this letter needs a backslash between sets. Books have more operators than any table, so every sign does.
pub(crate) fn is_suspect_beside_a_set(letter: char) -> bool {
    is_visible(letter) && !letter.is_alphanumeric() || BETWEEN_SETS.iter().any(|&(sign, _)| sign == letter)
}

/// The first such sign of a text that holds a condition, or is inside one. A letter of the given alphabet is none.
pub(in crate::parse) fn first_stray(text: &str, items: &Items) -> Option<Fault> {
    let is_inside = items.dialect.depth_of_sets > 0;
    let all = || items.clone().flatten();
    let is_a_set = |item: Item| match item {
        Item::Token(Token::Part(regex)) => regex.has_conditions(),
        other => matches!(other, Item::Set),
    };
    let may_hold_a_set = text.contains('{') || !items.dialect.parts.is_empty();
    let holds_a_set = || may_hold_a_set && all().any(|(item, _)| is_a_set(item));
    if !is_inside && !holds_a_set() {
        return None;
    }
    let mut open_braces = 0usize;
    for (item, place) in all() {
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
        let is_typed_bare = place.from - place.to == first.len_utf8();
        let is_a_letter = is_typed_bare && matches!(item, Item::Token(Token::Leaf(Node::Char(_))));
        let advice = |table: &[(char, &'static str)]| {
            table.iter().find(|&&(sign, _)| is_a_letter && sign == first).map(|&(_, advice)| advice)
        };
        let stands_alone = |word: &str| {
            let is_apart = |next: Option<char>| next.is_none_or(|c| c.is_whitespace() || "{}".contains(c));
            let has_a_space =
                before.ends_with(' ') || rest.get(word.len()..).is_some_and(|after| after.starts_with(' '));
            is_a_letter
                && has_a_space
                && is_apart(before.chars().next_back())
                && rest.strip_prefix(word).is_some_and(|after| is_apart(after.chars().next()))
        };
        let between_sets = || {
            if matches!(item, Item::Comma) && open_braces == 0 {
                return Some(UNION);
            } else if rest.starts_with(r"\ ") {
                return Some(DIFFERENCE);
            } else if is_a_letter && is_suspect_beside_a_set(first) {
                return advice(&BETWEEN_SETS).or(Some(NO_OPERATOR));
            }
            WORDS.iter().find(|(word, _)| stands_alone(word)).map(|&(_, advice)| advice)
        };
        if let Some(advice) = advice(&ANYWHERE).or_else(|| if is_inside { None } else { between_sets() }) {
            return Some(place.fault(format!("{advice}; if this is a letter, give the alphabet")));
        }
    }
    None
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
