//! Finishes a draft whose labels are as people write them.

use std::collections::HashSet;

use super::{Draft, shortened};
use crate::alphabet::label::{self, Piece, Style, read_written};
use crate::format::document::Read;

impl Draft {
    /// With `has_regexes`, as in `fa`, a word is letters in a row unless the alphabet has that name.
    pub fn finish_written(mut self, has_regexes: bool) -> Read {
        let declared = self.alphabet.clone();
        let mut style =
            Style { declared: declared.as_ref(), words_are_names: false, has_regexes, limits: self.limits };
        style.words_are_names = !has_regexes && declared.is_none() && self.words_are_names(style);
        let mut meanings = Vec::from_iter(self.labels().map(|label| read_written(label, style)));
        for (index, meaning) in meanings.iter().enumerate() {
            if let Ok((_, Some(doubt))) = meaning {
                self.warn(|draft| {
                    let (label, line) = draft.labels.get_index(index).expect("each has a meaning");
                    format!("line {line}: the label `{}` {doubt}", shortened(label))
                });
            }
        }
        meanings.reverse();
        self.finish(|_| Ok(meanings.pop().expect("each label has a meaning")?.0))
    }

    /// Some books write `e` for ε. Kleene writes it for the letter, so that is how it is read, but not in silence,
    /// unless it is the only symbol or ε is written in some other way.
    pub fn warn_of_the_letter_e(&mut self) {
        let is_alone = self.labels.len().max(self.also_symbols.len()) < 2;
        if is_alone || self.labels().any(label::is_epsilon) {
            return;
        }
        for letter in ["e", "E"] {
            if let Some(&line) = self.labels.get(letter) {
                self.warn(|_| format!("line {line}: `{letter}` is read as a letter; if it stands for the empty word, write ε"));
            }
        }
    }

    /// With no alphabet, `ab` is two letters in a row only if other labels have those letters, or have regexes.
    fn words_are_names(&mut self, style: Style) -> bool {
        let (mut letters, mut words, mut has_regex) = (HashSet::new(), Vec::new(), false);
        for piece in self.labels().flat_map(|label| read_written(label, style).unwrap_or_default().0) {
            match piece {
                Piece::Symbol(symbol) => _ = letters.insert(label::symbol_heading(&symbol)),
                Piece::Word(regex) => words.push(regex.to_string()),
                Piece::Regex(_) => has_regex = true,
                Piece::Epsilon => {}
            }
        }
        let Some(example) = words.first().map(|word| shortened(word)) else { return true };
        let are_names = !has_regex
            && !words.iter().flat_map(|word| word.chars()).all(|c| letters.contains(&c.to_string()));
        let reading = if are_names {
            "one named symbol; write a·b for letters in a row"
        } else {
            "letters in a row; put a named symbol in quotes"
        };
        self.warn(|_| format!("a label such as {example} is read as {reading}"));
        are_names
    }
}
