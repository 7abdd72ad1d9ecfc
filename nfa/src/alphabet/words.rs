//! Between text, words and the ids of their symbols.

use super::{Alphabet, Letter, Symbol, SymbolId, Word};
use crate::syntax::internal::is_epsilon_sign;

impl Alphabet {
    /// A word as a person types it: `ε` or `λ` alone is the empty word, unless the alphabet has that letter.
    pub fn typed_word<'a>(&self, text: &'a str) -> &'a str {
        match text.parse::<char>() {
            Ok(sign) if is_epsilon_sign(sign) && self.id_of_char(sign).is_none() => "",
            _ => text,
        }
    }

    /// Splits a text into the letters of a word: at spaces if the alphabet has names, or else into characters.
    ///
    /// A name with spaces of its own, such as `log in`, is found if its parts are not symbols too. Text can still mean
    /// two words, so a program should make its words with [`word_of`](Self::word_of).
    pub fn word(&self, text: &str) -> Word {
        if !self.has_names() {
            return Word::new(text.chars().map(Letter::Char).collect(), false);
        }
        let tokens: Vec<Letter> = text.split_whitespace().map(Letter::from).collect();
        let are_all_known = tokens.iter().all(|token| self.id_of(token).is_some());
        let joined = if are_all_known { None } else { self.with_spaced_names(text) };
        Word::new(joined.unwrap_or(tokens), true)
    }

    /// The letters of a text that the alphabet covers only if some names take several of its tokens.
    fn with_spaced_names(&self, text: &str) -> Option<Vec<Letter>> {
        let split = |name: &'_ str| name.split_whitespace().map(str::to_owned).collect::<Vec<String>>();
        let spaced =
            self.names.iter().map(|(name, _)| name).filter(|name| name.contains(char::is_whitespace));
        let spaced: Vec<_> = spaced.map(|name| (Letter::Named(name.clone()), split(name))).collect();
        if spaced.is_empty() {
            return None;
        }
        // From the back: a letter to read at each token so that the rest can be read too, and how many tokens it takes.
        let tokens = split(text);
        let mut choices: Vec<Option<(Letter, usize)>> = vec![None; tokens.len()];
        for place in (0..tokens.len()).rev() {
            let alone = Some(Letter::from(&*tokens[place])).filter(|letter| self.id_of(letter).is_some());
            let longer =
                spaced.iter().filter(|(_, parts)| !parts.is_empty() && tokens[place..].starts_with(parts));
            let mut candidates = alone
                .map(|letter| (letter, 1))
                .into_iter()
                .chain(longer.map(|(letter, parts)| (letter.clone(), parts.len())));
            choices[place] =
                candidates.find(|(_, taken)| choices.get(place + taken).is_none_or(Option::is_some));
        }
        let (mut letters, mut place) = (Vec::new(), 0);
        while place < tokens.len() {
            let (letter, taken) = choices[place].take()?;
            letters.push(letter);
            place += taken;
        }
        Some(letters)
    }

    /// The word that reads these symbols. For a set of characters it has a printable one.
    ///
    /// # Panics
    /// If an id belongs to a larger alphabet.
    pub fn word_of(&self, symbols: impl IntoIterator<Item = SymbolId>) -> Word {
        self.word_of_letters(symbols.into_iter().map(|id| match self.symbol(id) {
            Symbol::Chars(set) => Letter::Char(set.example().expect("no symbol is an empty set")),
            Symbol::Named(name) => Letter::Named(name.clone()),
        }))
    }

    /// The word of these letters, which displays with spaces if the alphabet has names.
    pub fn word_of_letters(&self, letters: impl IntoIterator<Item = Letter>) -> Word {
        Word::new(letters.into_iter().collect(), self.has_names())
    }

    /// The symbol at each place of a word, unless it has a letter that the alphabet lacks.
    pub fn symbols_of(&self, word: &Word) -> Option<Vec<SymbolId>> {
        word.letters().iter().map(|letter| self.id_of(letter)).collect()
    }
}
