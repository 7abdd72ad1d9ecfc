//! Brightspace: its zip. Its gradebook takes the plain CSV, by hand.

use super::{Entry, Person, Upload, is_number};

const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/// `<user id>-<assignment id> - <name> - Mar 2, 2026 915 PM`, as a folder or with ` - <file>`, and an `index.html`.
pub(super) fn read(entries: &[Entry]) -> Vec<Option<Upload>> {
    let upload = |entry: &Entry| {
        if entry.name == "index.html" {
            return Some(Upload::paperwork());
        }
        let parts = Vec::from_iter(entry.name.split(" - "));
        let (user, _) =
            parts[0].split_once('-').filter(|(user, assignment)| is_number(user) && is_number(assignment))?;
        // A name may have ` - ` in it, but no year.
        let has_a_year = |part: &str| {
            part.split([' ', ',', '-', '.'])
                .any(|word| word.len() == 4 && word.starts_with("20") && is_number(word))
        };
        let date = (2..parts.len()).find(|&place| has_a_year(parts[place]))?;
        let person = Person::with_id(&parts[1..date].join(" - "), user);
        // A date that is not understood makes no attempt the latest, which the teacher is then told.
        Some(Upload {
            attempt: (minute_of(parts[date]).unwrap_or(0), 0),
            ..Upload::of(person, &parts[date + 1..].join(" - "))
        })
    };
    entries.iter().map(upload).collect()
}

/// A number that grows with the time, for `Mar 2, 2026 915 PM` and `2 March 2026 2115`.
fn minute_of(date: &str) -> Option<u64> {
    let date = date.to_lowercase();
    let (numbers, words): (Vec<&str>, Vec<&str>) = date
        .split(|c: char| c.is_whitespace() || c == ',')
        .filter(|word| !word.is_empty())
        .partition(|word| is_number(word));
    let [day, year, time] = numbers
        .iter()
        .map(|number| number.parse::<u16>().ok().map(u64::from))
        .collect::<Option<Vec<u64>>>()?[..]
    else {
        return None;
    };
    let month =
        MONTHS.iter().position(|month| words.first().is_some_and(|word| word.starts_with(month)))? as u64;
    let time = match words.get(1).copied() {
        Some("am") => time % 1200,
        Some("pm") => time % 1200 + 1200,
        _ => time,
    };
    Some(((year * 12 + month) * 32 + day) * 2400 + time)
}
