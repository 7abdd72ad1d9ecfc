//! The mistakes that a class shares, and when they cast doubt on the solution.

use indexmap::IndexMap;
use kleene_nfa::{Limits, Word};

use crate::course::{Row, Verdict};
use crate::{Count, Dfa};

/// Fewer answers than this say nothing about the solution.
const SMALLEST_CROWD: usize = 3;

/// Only the words that most answers report are tried on the others.
const WORDS_TRIED: usize = 8;

/// The states of a minimal DFA, and its words of the first few lengths.
type Sizes = (usize, Vec<Count>);

/// Wrong answers grouped by their languages, the largest group first.
pub(crate) fn by_language<'a>(rows: impl IntoIterator<Item = &'a Row>) -> Vec<Vec<&'a Row>> {
    let limits = Limits::default();
    let mut groups: Vec<Vec<&Row>> = Vec::new();
    // Equal languages have equal counts of words, which spares nearly every comparison.
    let mut alike: IndexMap<Sizes, Vec<(usize, &Dfa)>> = IndexMap::new();
    for row in rows {
        let Some(dfa) = &row.exhibit.language else {
            groups.push(vec![row]);
            continue;
        };
        let known =
            alike.entry((dfa.state_count(), dfa.counts(limits).take(16).flatten().collect())).or_default();
        match known.iter().find(|(_, other)| dfa.equivalent(other, limits).is_ok_and(|answer| answer.holds()))
        {
            Some(&(group, _)) => groups[group].push(row),
            None => {
                known.push((groups.len(), dfa));
                groups.push(vec![row]);
            }
        }
    }
    groups.sort_by_key(|members| std::cmp::Reverse(members.len()));
    groups
}

/// Why the teacher should look at the solution again, given the answers to one question.
pub(crate) fn doubts(rows: &[&Row]) -> Vec<String> {
    let is_marked =
        |row: &&&Row| matches!(row.grade.verdict, Verdict::Correct | Verdict::Wrong | Verdict::WrongKind);
    let count = rows.iter().filter(is_marked).count();
    let wrong: Vec<&Row> = rows.iter().copied().filter(|row| row.exhibit.language.is_some()).collect();
    let mut doubts = Vec::new();
    if let Some((word, accepts, failures)) = most_failed_word(&wrong)
        .filter(|&(.., failures)| failures >= SMALLEST_CROWD && 5 * failures >= 4 * count)
    {
        let (theirs, keys) = if accepts { ("accept", "rejects") } else { ("reject", "accepts") };
        doubts.push(format!(
            "{failures} of {count} answers {theirs} {}, which the key {keys}; is the key right?",
            word.quoted()
        ));
    }
    if let Some(group) =
        by_language(wrong).first().filter(|group| group.len() >= SMALLEST_CROWD && 2 * group.len() > count)
    {
        doubts.push(format!(
            "{} of {count} answers have the same wrong language; is the key right?",
            group.len()
        ));
    }
    doubts
}

/// The word, whether those answers accept it, and how many they are.
fn most_failed_word<'a>(wrong: &[&'a Row]) -> Option<(&'a Word, bool, usize)> {
    let mut reported: IndexMap<(&Word, bool), usize> = IndexMap::new();
    for grade in wrong.iter().map(|row| &row.grade) {
        let words = grade
            .wrongly_accepted
            .iter()
            .map(|word| (word, true))
            .chain(grade.wrongly_rejected.iter().map(|word| (word, false)));
        words.for_each(|word| *reported.entry(word).or_default() += 1);
    }
    reported.sort_by(|_, a, _, b| b.cmp(a));
    let failures = |&(word, accepts): &(&'a Word, bool)| {
        let languages = wrong.iter().filter_map(|row| row.exhibit.language.as_ref());
        (word, accepts, languages.filter(|dfa| dfa.accepts_word(word) == accepts).count())
    };
    reported
        .keys()
        .take(WORDS_TRIED)
        .map(failures)
        .min_by_key(|&(word, _, failures)| (std::cmp::Reverse(failures), word.len()))
}
