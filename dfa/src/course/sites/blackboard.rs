//! Blackboard: its zip, with a receipt for each attempt. Its gradebook takes the plain CSV, by hand.

use std::collections::HashMap;

use super::{Entry, Kind, Person, Upload, is_number};

const TIME: &str = "YYYY-MM-DD-hh-mm-ss";

/// `<assignment>_<user>_attempt_<time>_<file>`, or `….txt` for the receipt. `attempt` is in the site's language.
struct Name<'a> {
    /// `<assignment>_<user>`. Either may hold an underscore.
    owner: &'a str,
    time: u64,
    /// `None` for the receipt.
    file: Option<&'a str>,
}

impl<'a> Name<'a> {
    fn of(name: &'a str) -> Option<Name<'a>> {
        // The first time is the site's, since the student's own name for the file comes last.
        name.match_indices('_').find_map(|(at, _)| {
            let (time, rest) = name[at + 1..].split_at_checked(TIME.len())?;
            if !time.split('-').map(str::len).eq(TIME.split('-').map(str::len))
                || !time.split('-').all(is_number)
            {
                return None;
            }
            let (owner, _attempt) = name[..at].rsplit_once('_').filter(|(owner, _)| owner.contains('_'))?;
            let file = if rest.eq_ignore_ascii_case(".txt") { None } else { Some(rest.strip_prefix('_')?) };
            Some(Name { owner, time: time.replace('-', "").parse().ok()?, file })
        })
    }
}

pub(in crate::course) fn is_a_receipt(name: &str) -> bool {
    Name::of(name).is_some_and(|name| name.file.is_none())
}

pub(super) fn read(entries: &[Entry]) -> Vec<Option<Upload>> {
    let names: Vec<Option<Name>> =
        entries.iter().map(|entry| if entry.is_folder { None } else { Name::of(entry.name) }).collect();
    let receipts: Vec<Option<String>> = (names.iter().zip(entries))
        .map(|(name, entry)| if name.as_ref()?.file.is_none() { entry.file?.text() } else { None })
        .collect();
    let mut people: HashMap<&str, (&str, &str)> = HashMap::new();
    let mut assignment = None;
    for (name, receipt) in
        names.iter().zip(&receipts).filter_map(|(name, receipt)| name.as_ref().zip(receipt.as_ref()))
    {
        if let Some((full_name, user)) = person_on(receipt)
            && let Some(start) = name.owner.strip_suffix(user).filter(|start| start.ends_with('_'))
        {
            people.insert(name.owner, (full_name, user));
            assignment.get_or_insert(start);
        }
    }
    let upload = |(name, receipt): (&Option<Name>, &Option<String>)| {
        let name = name.as_ref()?;
        let after_assignment = assignment.and_then(|start| name.owner.strip_prefix(start));
        let user = after_assignment.unwrap_or_else(|| name.owner.rsplit('_').next().unwrap_or_default());
        let (full_name, user) = people.get(name.owner).copied().unwrap_or((user, user));
        let is_a_guess = !people.contains_key(name.owner)
            && after_assignment.is_none()
            && name.owner.matches('_').count() > 1;
        let kind = match (name.file, receipt.as_deref().and_then(typed_answer)) {
            (Some(_), _) => Kind::File,
            (None, Some(_)) => Kind::Typed,
            (None, None) => Kind::Paperwork,
        };
        let person =
            Person { key: name.owner.to_owned(), name: full_name.to_owned(), id: Some(user.to_owned()) };
        Some(Upload {
            attempt: (name.time, 0),
            kind,
            doubt: is_a_guess.then(|| {
                format!("no receipt says where the user's name starts, so it is taken to be {user}")
            }),
            ..Upload::of(person, name.file.unwrap_or_default())
        })
    };
    names.iter().zip(&receipts).map(upload).collect()
}

/// The full name and the user on a receipt, whose first line is `Name: Ann Lee (alee)` in some language.
fn person_on(receipt: &str) -> Option<(&str, &str)> {
    let (_, person) = receipt.lines().next()?.split_once([':', '：'])?;
    let (name, user) = person.trim().strip_suffix(')')?.rsplit_once('(')?;
    Some((if name.trim().is_empty() { user } else { name.trim() }, user))
}

/// What was typed, which stands on a receipt under `Submission Field:` and above `Comments:` and `Files:`.
pub(in crate::course) fn typed_answer(receipt: &str) -> Option<&str> {
    let (_, fields) = receipt.split_once("\n\n")?;
    let (label, below) = fields.trim_start().split_once('\n')?;
    // In any language, those two labels are the last lines of words that follow a blank one and end in a colon.
    let is_a_label = |line: &str| {
        line.trim_end().ends_with([':', '：']) && !line.contains(|c: char| c.is_ascii_digit() || c == '<')
    };
    let labels =
        below.match_indices("\n\n").filter(|&(at, _)| below[at + 2..].lines().next().is_some_and(is_a_label));
    let ends = Vec::from_iter(labels.map(|(at, _)| at));
    let end = below.rfind("\nComments:\n").or(ends.iter().rev().take(2).next_back().copied());
    let typed = below[..end.unwrap_or(below.len())].trim();
    // Where nothing was typed there is a sentence that says so, of nothing but words.
    let is_a_sentence = typed.ends_with(['.', '。'])
        && !typed.contains('\n')
        && typed.chars().all(|c| c.is_alphabetic() || " ,.'’-。".contains(c))
        && typed.chars().count() > 12;
    (is_a_label(label) && !typed.is_empty() && !is_a_sentence).then_some(typed)
}
