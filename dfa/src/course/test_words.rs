//! A list of words, each with whether it should be accepted.

use std::str::FromStr;

use indexmap::IndexMap;
use kleene_nfa::{Alphabet, Error, Nfa, Symbol, Word};

use super::score::{Rate, youden};
use super::{EXAMPLES, word_list};

/// Words, each with whether it should be accepted.
///
/// As text, each line has a word and `accept` or `reject`, in either order, with a tab, a comma, a semicolon or a space
/// between them. `1` and `0`, `yes` and `no`, or `true` and `false` may stand for the two verdicts. A word may be in
/// double quotes, as in CSV. The empty word is nothing, `ε`, `λ` or `eps`. The first line may be a header, and a line
/// that starts with `#` is a comment.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct TestWords(Vec<(String, bool)>);

impl TestWords {
    /// The characters that the words have, apart from spaces.
    pub fn alphabet(&self) -> Alphabet {
        self.0
            .iter()
            .flat_map(|(word, _)| word.chars())
            .filter(|c| !c.is_whitespace())
            .map(Symbol::from)
            .collect()
    }

    /// The score if the answer is wrong, and the shortest few words wrongly accepted and wrongly rejected.
    pub(super) fn run(&self, nfa: &Nfa) -> (f64, Vec<Word>, Vec<Word>) {
        let [(surplus, wrongly_accepted), (missed, wrongly_rejected)] = [false, true].map(|expected| {
            let words = self
                .0
                .iter()
                .filter(|(_, accepted)| *accepted == expected)
                .map(|(word, _)| nfa.alphabet().word(word));
            let all = words.clone().count();
            let mut wrong: Vec<Word> = words.filter(|word| nfa.accepts_word(word) != expected).collect();
            let rate = Rate { wrong: wrong.len().into(), all: all.into() };
            wrong.sort_by(|a, b| (a.len(), a.letters()).cmp(&(b.len(), b.letters())));
            wrong.dedup();
            wrong.truncate(EXAMPLES);
            (rate, wrong)
        });
        (youden(missed, surplus), wrongly_accepted, wrongly_rejected)
    }
}

impl FromIterator<(String, bool)> for TestWords {
    fn from_iter<I: IntoIterator<Item = (String, bool)>>(words: I) -> Self {
        TestWords(words.into_iter().collect())
    }
}

impl FromStr for TestWords {
    type Err = Error;

    fn from_str(text: &str) -> Result<TestWords, Error> {
        let mut words: IndexMap<String, bool> = IndexMap::new();
        for (line, word, accepted) in word_list::read(text)? {
            if words.insert(word, accepted) == Some(!accepted) {
                return Err(Error::at(line, "an earlier line gives this word the other verdict"));
            }
        }
        if words.is_empty() {
            Err(Error::unreadable("the list has no word"))
        } else {
            Ok(words.into_iter().collect())
        }
    }
}
