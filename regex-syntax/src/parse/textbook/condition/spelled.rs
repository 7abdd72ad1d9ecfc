//! Words near a condition that are read letter for letter, although they look like ε, ∅ or a name.

use crate::parse::nesting::Token;
use crate::parse::scan::looks_like_a_name;
use crate::parse::textbook::items::{Item, Items};
use crate::print::symbol::is_textbook_sign;
use crate::{CharSet, Node, Regex, epsilon};

/// The first letter of such a word, in a text that has a condition or is inside one. `regex` is what the text was read as.
pub(in crate::parse) fn first_doubtful_letter(text: &str, items: Items, regex: &Regex) -> Option<char> {
    let is_inside = items.dialect.depth_of_sets > 0;
    let known = items.dialect.letters.union(&letters_of_conditions(regex));
    let is_doubtful = |word: &String| {
        let is_like_a_sign = epsilon::is_epsilon(word) || word == "Ø";
        // A condition has any letters that it likes. Beside one, an exercise adds only a few small letters or digits.
        let is_plain = word.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit());
        let is_odd = word == "e" || !is_plain || looks_like_a_name(word);
        (is_like_a_sign || is_odd && !is_inside) && !word.chars().all(|c| known.contains(c))
    };
    let word = bare_words(text, items).into_iter().find(is_doubtful);
    word.and_then(|word| word.chars().find(|&c| !known.contains(c)))
        .or_else(|| if is_inside && !regex.has_conditions() { sign_like_a_star(text, &known) } else { None })
}

/// A rare sign straight after a bracket, as in `{a,b}＊`.
fn sign_like_a_star(text: &str, known: &CharSet) -> Option<char> {
    let mut signs = text.split([')', '}']).skip(1).filter_map(|after| after.chars().next());
    let is_a_letter = |sign: char| !is_textbook_sign(sign) && sign != '⋅' && !known.contains(sign);
    signs.find(|&sign| {
        !sign.is_ascii() && !sign.is_alphanumeric() && !sign.is_whitespace() && is_a_letter(sign)
    })
}

/// The runs of letters and digits that have no backslash and no quotes.
fn bare_words(text: &str, items: Items) -> Vec<String> {
    let mut words = vec![String::new()];
    for (item, place) in items.flatten() {
        match (item, words.last_mut()) {
            (Item::Token(Token::Leaf(Node::Char(letter))), Some(word))
                if letter.is_alphanumeric() && text[text.len() - place.from..].starts_with(letter) =>
            {
                word.push(letter);
            }
            _ => words.push(String::new()),
        }
    }
    words
}

fn letters_of_conditions(regex: &Regex) -> CharSet {
    let mut letters = CharSet::default();
    for (_, node) in regex.nodes() {
        let Node::Condition(condition) = node else { continue };
        for leaf in condition.set().mentioned() {
            match leaf {
                Node::Char(letter) => letters = letters.union(&letter.into()),
                Node::Class(set) => letters = letters.union(&set),
                _ => {}
            }
        }
    }
    letters
}
