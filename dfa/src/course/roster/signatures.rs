//! Checks the name inside each hand-in against the row that its path gave it. The path always decides.

use indexmap::{IndexMap, IndexSet};

use super::students::Student;
use crate::course::Doubt;

/// With more such hand-ins than this, and most of the class, the rows are taken to be user names, and one doubt says it.
const MOST_STRANGERS_LISTED: usize = 5;

pub(in crate::course) fn doubts(students: &[Student]) -> Vec<Doubt> {
    [shared_signatures(students), signatures_of_others(students)].concat()
}

/// A hand-in that bears one student's name and came from another may be a mix-up, or a copy.
fn shared_signatures(students: &[Student]) -> Vec<Doubt> {
    let mut owners: IndexMap<&str, IndexSet<&str>> = IndexMap::new();
    for student in students {
        for name in student.files.iter().filter_map(|file| file.signed_by()) {
            owners.entry(name).or_default().insert(&student.person.name);
        }
    }
    let doubt = |(name, owners): (&str, IndexSet<&str>)| {
        Doubt::new(format!(
            "the hand-ins of {} all bear the name {name}",
            Vec::from_iter(owners).join(" and ")
        ))
    };
    owners.into_iter().filter(|(_, owners)| owners.len() > 1).map(doubt).collect()
}

/// A folder such as `late` is no student, and a teacher may have saved a file in the wrong student's folder.
fn signatures_of_others(students: &[Student]) -> Vec<Doubt> {
    let rows = Vec::from_iter(students.iter().map(|student| {
        words(&student.person.name).concat()
            + &student.person.id.as_deref().unwrap_or_default().to_lowercase()
    }));
    let (mut doubts, mut signed) = (Vec::new(), 0);
    for (row, student) in students.iter().enumerate() {
        for (file, name) in student.files.iter().filter_map(|file| Some((file, file.signed_by()?))) {
            signed += 1;
            if !is_of_row(name, row, &rows) {
                let owner = &student.person.name;
                let reason =
                    format!("this hand-in bears the name {name}, but its marks go to the row of {owner}");
                let (student, file) = (Some(owner.clone()), Some(file.name().to_owned()));
                doubts.push(Doubt { student, file, row: Some(row), ..Doubt::new(reason) });
            }
        }
    }
    if doubts.len() > MOST_STRANGERS_LISTED && 2 * doubts.len() > signed {
        let reason =
            format!("{} hand-ins bear other names than their rows have, such as {}", doubts.len(), doubts[0]);
        return vec![Doubt::new(reason)];
    }
    doubts
}

/// Whether the row has some of the name, and no other row has more. Sites run a name's words together, in any order.
fn is_of_row(name: &str, row: usize, rows: &[String]) -> bool {
    let words = words(name);
    // An initial is in almost any name.
    let shared_with = |row: &String| -> usize {
        words.iter().filter(|word| word.len() > 1 && row.contains(*word)).map(String::len).sum()
    };
    let own = shared_with(&rows[row]);
    let whole = words.concat();
    // The first test lets a name of initials pass, and the second spares most hand-ins a look at every row.
    rows[row] == whole || own == whole.len() || own > 0 && rows.iter().all(|other| shared_with(other) <= own)
}

/// Not `names::tokens`, which drops the leading zeros that an id may have.
fn words(name: &str) -> Vec<String> {
    name.split(|c: char| !c.is_alphanumeric()).map(str::to_lowercase).collect()
}
