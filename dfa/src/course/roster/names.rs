//! Which question a file's name speaks of, however it is spelled.

/// Words that say "question", and make no difference.
const QUESTION_WORDS: &str = "q qn qu que ques quest question questao questão e ex exo exercise exercice exercicio ejercicio p pb prob problem task aufgabe no num number part";

/// A number after one of these is no question.
const COURSE_WORDS: &str =
    "hw homework assignment assign asn ps pset set lab sheet week list lista l tutorial quiz exam";
const VERSION_WORDS: &str = "v ver version try attempt copy draft rev final img image dsc scan screenshot";

fn is_among(words: &str, token: &Token) -> bool {
    words.split(' ').any(|word| word == token.text)
}

/// A run of letters in lower case, or a number with no leading zeros.
#[derive(Clone, Debug)]
pub(in crate::course) struct Token {
    pub text: String,
    /// Where it starts in the name.
    at: usize,
    /// The last separator before it, or `None` if it follows the token before at once.
    separator: Option<char>,
}

impl Token {
    fn is_number(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_digit())
    }
}

pub(in crate::course) fn tokens(name: &str) -> Vec<Token> {
    let (mut tokens, mut previous): (Vec<Token>, char) = (Vec::new(), ' ');
    for (at, c) in name.char_indices() {
        let goes_on = previous.is_alphanumeric()
            && previous.is_ascii_digit() == c.is_ascii_digit()
            && !(previous.is_lowercase() && c.is_uppercase());
        match tokens.last_mut() {
            _ if !c.is_alphanumeric() => {}
            Some(last) if goes_on && last.text == "0" => last.text = c.to_string(),
            Some(last) if goes_on => last.text.extend(c.to_lowercase()),
            _ => tokens.push(Token {
                text: c.to_lowercase().collect(),
                at,
                separator: Some(previous).filter(|c| !c.is_alphanumeric()),
            }),
        }
        previous = c;
    }
    tokens
}

/// Whether the word at this place only says "question" or "part". In `1e`, the `e` is a part itself.
fn is_filler(tokens: &[Token], place: usize) -> bool {
    let (token, before_a_number) = (&tokens[place], tokens.get(place + 1).is_some_and(Token::is_number));
    is_among(QUESTION_WORDS, token) && (before_a_number || token.text.len() > 2 && place + 1 < tokens.len())
}

/// The name of a question without its fillers: `Ex 2-B` and `q02b` are both `2`, `b`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::course) struct QuestionName(Vec<String>);

impl QuestionName {
    pub fn of(name: &str) -> QuestionName {
        let tokens = tokens(name);
        let is_course = |place: usize| {
            is_among(COURSE_WORDS, &tokens[place]) && tokens.get(place + 1).is_some_and(Token::is_number)
        };
        let first = if tokens.len() > 2 && is_course(0) { 2 } else { 0 };
        QuestionName(
            (first..tokens.len())
                .filter(|&place| !is_filler(&tokens, place))
                .map(|place| tokens[place].text.clone())
                .collect(),
        )
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn has_parts(&self) -> bool {
        self.0.len() > 1
    }

    /// Whether it is a number, perhaps with parts.
    pub fn is_numbered(&self) -> bool {
        self.0.first().is_some_and(|first| first.starts_with(|c: char| c.is_ascii_digit()))
            && self.0[1..].iter().all(|part| part.len() <= 3)
    }

    /// Where it ends, if the tokens from this place on spell it and no further part of it.
    fn ends_at(&self, tokens: &[Token], mut place: usize) -> Option<usize> {
        for (index, part) in self.0.iter().enumerate() {
            place += usize::from(index > 0 && tokens.get(place)?.text == "part");
            tokens.get(place).filter(|token| token.text == *part)?;
            place += 1;
        }
        let is_a_part = |next: &Token| match next.is_number() {
            true => matches!(next.separator, None | Some('.')),
            false => {
                next.text.chars().count() == 1
                    && !tokens
                        .get(place + 1)
                        .is_some_and(|after| after.is_number() && after.separator.is_none())
            }
        };
        (!tokens.get(place).is_some_and(is_a_part)).then_some(place)
    }
}

/// How surely a place in a file's name speaks of a question.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::course) enum Sureness {
    /// As in `dfa2`.
    Glued,
    /// As in `ann_2b`, or the word of a question that has no number.
    Bare,
    /// As in `q2`.
    Explicit,
}

/// What a name says about questions.
#[derive(Clone, Debug, Default)]
pub(in crate::course) struct Mention {
    /// The questions that fit, of those that it speaks of most surely.
    pub questions: Vec<usize>,
    /// `None` if it has no number that could be a question.
    pub sureness: Option<Sureness>,
    /// Where the first of them starts, with its filler.
    pub at: usize,
}

pub(in crate::course) fn mention(name: &str, questions: &[QuestionName]) -> Mention {
    let tokens = tokens(name);
    let (mut found, mut place) = (Vec::new(), 0);
    while let Some(token) = tokens.get(place) {
        let before = place.checked_sub(1).map(|before| &tokens[before]);
        let has_filler = place > 0 && is_filler(&tokens, place - 1);
        let sureness = match before {
            // `(1)` is what a browser calls a second download.
            _ if token.is_number() && token.separator == Some('(') => None,
            Some(word)
                if token.is_number() && (is_among(COURSE_WORDS, word) || is_among(VERSION_WORDS, word)) =>
            {
                None
            }
            _ if has_filler => Some(Sureness::Explicit),
            Some(_) if token.separator.is_none() && token.is_number() => Some(Sureness::Glued),
            _ => Some(Sureness::Bare),
        };
        let fits = questions
            .iter()
            .enumerate()
            .filter_map(|(index, question)| Some((question.ends_at(&tokens, place)?, index)));
        let (longest, at) = (fits.max(), if has_filler { tokens[place - 1].at } else { token.at });
        // A long number is somebody's id, and rules no question out.
        if let Some(sureness) =
            sureness.filter(|_| longest.is_some() || token.is_number() && token.text.len() <= 2)
        {
            found.push((sureness, longest.map(|(_, index)| index), at));
        }
        place = longest.filter(|_| sureness.is_some()).map_or(place + 1, |(end, _)| end);
    }
    let sureness = found.iter().map(|&(sureness, ..)| sureness).max();
    found.retain(|&(own, question, _)| Some(own) == sureness && question.is_some());
    let questions: indexmap::IndexSet<usize> =
        found.iter().filter_map(|&(_, question, _)| question).collect();
    Mention {
        questions: questions.into_iter().collect(),
        sureness,
        at: found.first().map_or(name.len(), |&(.., at)| at),
    }
}

/// Whether a folder's name is one that a student gives to a version or to the work as a whole, such as `old` or `hw1`.
pub(super) fn is_a_draft_or_a_course(name: &str) -> bool {
    const FOLDER_WORDS: &str =
        "old new backup latest first second src answers solutions submission files jflap dfa nfa regex";
    let is_such_a_word = |token: &Token| {
        [COURSE_WORDS, VERSION_WORDS, FOLDER_WORDS].iter().any(|words| is_among(words, token))
    };
    let tokens = tokens(name);
    tokens.iter().any(is_such_a_word) && tokens.iter().all(|token| token.is_number() || is_such_a_word(token))
}

/// The start of a file's name, without a course's own words such as `hw1` at either end.
pub(in crate::course) fn without_course(prefix: &str) -> &str {
    let tokens = tokens(prefix);
    let is_course = |pair: &[Token]| is_among(COURSE_WORDS, &pair[0]) && pair[1].is_number();
    let start = if tokens.get(..2).is_some_and(is_course) {
        tokens.get(2).map_or(prefix.len(), |token| token.at)
    } else {
        0
    };
    let end =
        tokens.last_chunk::<2>().filter(|pair| is_course(&pair[..])).map_or(prefix.len(), |pair| pair[0].at);
    prefix[start..end.max(start)].trim_matches(|c: char| !c.is_alphanumeric())
}

/// Whether a pattern with `*` and `?` covers a whole name, in either letter case.
pub(in crate::course) fn fits_pattern(pattern: &str, name: &str) -> bool {
    wildmatch::WildMatch::new(&pattern.to_lowercase()).matches(&name.to_lowercase())
}

#[cfg(test)]
mod tests {
    use super::fits_pattern;

    fn fits_by_definition(pattern: &[char], name: &[char]) -> bool {
        match (pattern, name) {
            ([], _) => name.is_empty(),
            (['*', rest @ ..], _) => {
                (0..=name.len()).any(|skipped| fits_by_definition(rest, &name[skipped..]))
            }
            ([sign, rest @ ..], [first, others @ ..]) => {
                (*sign == '?' || sign == first) && fits_by_definition(rest, others)
            }
            (_, []) => false,
        }
    }

    fn texts_of_up_to_four(signs: &str) -> Vec<Vec<char>> {
        let mut texts = vec![Vec::new()];
        let mut next = 0;
        while texts[next].len() < 4 {
            let stem = texts[next].clone();
            texts.extend(signs.chars().map(|sign| [&stem[..], &[sign]].concat()));
            next += 1;
        }
        texts
    }

    #[test]
    fn only_star_and_question_mark_are_special_in_a_pattern() {
        let names = texts_of_up_to_four("é[*");
        for pattern in texts_of_up_to_four("é[*?") {
            for name in &names {
                let (shouted, own) = (String::from_iter(&pattern).to_uppercase(), String::from_iter(name));
                assert_eq!(
                    fits_pattern(&shouted, &own),
                    fits_by_definition(&pattern, name),
                    "{shouted} {own}"
                );
            }
        }
    }
}
