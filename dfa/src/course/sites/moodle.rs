//! Moodle: its zip, and its grading worksheet.

use std::collections::HashMap;

use kleene_nfa::Error;
use kleene_nfa::text::printable;

use super::{Entry, Kind, Person, Upload, is_number};
use crate::course::gradebook::FOR_STUDENTS;
use crate::course::report::spreadsheet::{as_id, as_text, to_csv};
use crate::course::{Gradebook, StudentMarks};

/// `<Full name>_<id>_assignsubmission_file`, and then a folder or `_<file>`. For group work the name and the id are the group's.
pub(super) fn read(entries: &[Entry]) -> Vec<Option<Upload>> {
    let upload = |entry: &Entry| {
        let (person, rest) = entry.name.split_once("_assignsubmission_")?;
        let (name, id) = person.rsplit_once('_').filter(|(_, id)| is_number(id))?;
        let (plugin, file) = rest.split_once('_').unwrap_or((rest, ""));
        let kind = if plugin.starts_with("onlinetext") { Kind::Typed } else { Kind::File };
        Some(Upload { kind, ..Upload::of(Person::with_id(name, id), file) })
    };
    entries.iter().map(upload).collect()
}

impl Gradebook {
    /// A grading worksheet for a Moodle in English, and for work that was not done in groups.
    /// [`fill_in_moodle`](Self::fill_in_moodle) works for any.
    pub fn to_moodle(&self) -> String {
        let header = [
            "Identifier",
            "Full name",
            "Grade",
            "Maximum Grade",
            "Last modified (grade)",
            "Feedback comments",
        ];
        let row = |student: &StudentMarks| {
            let id = format!("Participant {}", as_id(student.id.as_deref()));
            let (total, most) = (self.total(student).to_string(), self.most_points().to_string());
            vec![id, as_text(&student.name), total, most, "-".to_owned(), self.comment(student)]
        };
        for_php(
            [header.map(str::to_owned).to_vec()].into_iter().chain(self.students.iter().map(row)).collect(),
        )
    }

    /// Whether a text is a grading worksheet of Moodle's, and not some other table, such as a student's automaton.
    pub fn is_a_moodle_worksheet(text: &str) -> bool {
        // In any language, a row opens with a word and a number, as in `Participant 12`.
        let is_a_participant = |row: &Vec<String>| {
            let word = row[0].strip_suffix(participant(row)).unwrap_or_default();
            !participant(row).is_empty() && word.chars().filter(|c| c.is_alphabetic()).count() > 1
        };
        rows_of(text).is_ok_and(|rows| {
            rows.len() > 1
                && rows[0].len() >= 5
                && rows[1..].iter().all(is_a_participant)
                && columns_of(&rows).is_some()
        })
    }

    /// The worksheet that Moodle gave, with the grades and the comments filled in, and warnings about it.
    ///
    /// # Errors
    /// [`Error::Read`], if the text is no such worksheet.
    pub fn fill_in_moodle(&self, worksheet: &str) -> Result<(String, Vec<String>), Error> {
        let mut rows = rows_of(worksheet)?;
        let (grade, comment) = columns_of(&rows).ok_or_else(|| {
            Error::unreadable(
                "this is no grading worksheet of Moodle's: it has no columns for the grade and its maximum",
            )
        })?;
        let (owners, mut warnings) = owners_of_rows(&rows[1..], grade, &self.students);
        let most = rows.get(1).and_then(|row| row.get(grade + 1)).cloned().unwrap_or_default();
        if number(&most).is_some_and(|most| most != self.most_points()) {
            let points = self.most_points();
            warnings.push(format!(
                "the worksheet's maximum grade is {most}, and the assignment has {points} points; grades are not scaled, so set Moodle's maximum to {points}"
            ));
        }
        for (row, owner) in rows[1..].iter_mut().zip(owners) {
            let Some(student) = owner else { continue };
            let total = self.total(student).to_string();
            row[grade] = if most.contains(',') { total.replace('.', ",") } else { total };
            if let Some(column) = comment {
                row[column] = self.comment_after(&row[column], student);
            }
        }
        // A student chooses their own name and online text.
        for cell in rows.iter_mut().flatten() {
            if cell.len() > 1 && cell.trim_start().starts_with(['=', '+', '-', '@']) {
                *cell = as_text(cell);
            }
        }
        Ok((for_php(rows), warnings))
    }

    /// What the teacher wrote in Moodle stays in front. What follows it from an earlier marking is replaced.
    fn comment_after(&self, earlier: &str, student: &StudentMarks) -> String {
        let opening = format!("Question {} (", html_escape::encode_text(&self.questions[0].name));
        let own = earlier.split(&opening).next().unwrap_or_default().trim().trim_end_matches("<br>");
        if own.is_empty() { self.comment(student) } else { format!("{own}<br>{}", self.comment(student)) }
    }

    /// Moodle shows it as HTML, so a backslash can be an entity.
    fn comment(&self, student: &StudentMarks) -> String {
        let lines = self.answers_of(student).map(|(question, row, points)| {
            let remarks =
                [vec![row.grade.verdict.to_string()], row.told(self.hints_for_students(), FOR_STUDENTS)];
            let line = format!(
                "Question {} ({points} of {}): {}",
                question.name,
                question.points,
                remarks.concat().join("; ")
            );
            html_escape::encode_text(&printable(&line)).replace('\\', "&#92;")
        });
        Vec::from_iter(lines).join("<br>")
    }
}

/// PHP takes `\"` for an escape, even at a cell's end. The row then runs on, and Moodle rejects the whole file.
fn for_php(mut rows: Vec<Vec<String>>) -> String {
    for cell in rows.iter_mut().flatten().filter(|cell| cell.contains('\\')) {
        *cell = cell.replace("\\\"", "\\ \"") + if cell.ends_with('\\') { " " } else { "" };
    }
    to_csv(rows)
}

fn rows_of(worksheet: &str) -> Result<Vec<Vec<String>>, Error> {
    let first_line = worksheet.lines().next().unwrap_or_default();
    let delimiter =
        [b'\t', b';', b','].into_iter().max_by_key(|&sign| first_line.matches(char::from(sign)).count());
    let reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .delimiter(delimiter.unwrap_or(b','))
        .from_reader(worksheet.as_bytes());
    let records = reader
        .into_records()
        .map(|record| record.map(|cells| Vec::from_iter(cells.iter().map(str::to_owned))));
    records.collect::<Result<_, _>>().map_err(|error| Error::unreadable(error.to_string()))
}

fn number(cell: &str) -> Option<f64> {
    cell.trim().replace(',', ".").parse().ok()
}

/// The columns of the grade and of the comments. In any language the grade stands before its maximum, which is the
/// same number in every row, and the comments come last, three columns or more after that.
fn columns_of(rows: &[Vec<String>]) -> Option<(usize, Option<usize>)> {
    let (header, students) = rows.split_first()?;
    let called = |name: &str| header.iter().position(|heading| heading.trim().eq_ignore_ascii_case(name));
    if let Some(grade) = called("Grade") {
        return Some((grade, called("Feedback comments")));
    }
    let is_maximum = |&column: &usize| {
        students.first().is_some_and(|first| {
            number(&first[column]).is_some() && students.iter().all(|row| row[column] == first[column])
        })
    };
    let maximum = (2..header.len()).rfind(is_maximum)?;
    let last = header.len() - 1;
    // Where comments are turned off, the last column is a date, or `-`.
    let has_comments = last >= maximum + 4 && students.iter().all(|row| row[last] != "-")
        || last > maximum && students.iter().all(|row| row[last].is_empty());
    Some((maximum - 1, has_comments.then_some(last)))
}

/// A name as Moodle puts it into a file's: with spaces for underscores, and without what no file's name may hold.
fn as_in_a_path(name: &str) -> String {
    let kept = name.replace('_', " ").replace(|c: char| c.is_control() || "&<>\"`|':\\/".contains(c), "");
    Vec::from_iter(kept.split_whitespace()).join(" ")
}

fn participant(row: &[String]) -> &str {
    row[0].rsplit(|c: char| !c.is_ascii_digit()).find(|digits| !digits.is_empty()).unwrap_or_default()
}

/// Whose marks go into each row of a worksheet, and a warning for each owner who gets none.
///
/// A group's id may equal any participant's, so it is decided once, by the names, whether the zip is of groups.
fn owners_of_rows<'a>(
    rows: &[Vec<String>],
    grade: usize,
    owners: &'a [StudentMarks],
) -> (Vec<Option<&'a StudentMarks>>, Vec<String>) {
    let mut by_name: HashMap<String, Vec<&StudentMarks>> = HashMap::new();
    let mut by_id: HashMap<&str, Vec<&StudentMarks>> = HashMap::new();
    for owner in owners {
        by_name.entry(as_in_a_path(&owner.name)).or_default().push(owner);
        by_id.entry(owner.id.as_deref().unwrap_or(&owner.name)).or_default().push(owner);
    }
    let named_in = |row: &[String], column: usize| by_name.get(&as_in_a_path(&row[column]));
    let has_id_and_name = |row: &&Vec<String>| {
        by_id.get(participant(row)).is_some_and(|found| found.iter().any(|owner| is_their_name(row, owner)))
    };
    let as_participants = rows.iter().filter(has_id_and_name).count();
    // The groups stand after the full names. Under blind marking there are none of those, but then a status comes first.
    let counted =
        (2..grade).map(|column| (rows.iter().filter(|row| named_in(row, column).is_some()).count(), column));
    let groups = counted.max().filter(|&(members, _)| members > as_participants).map(|(_, column)| column);
    let owner_of = |row: &Vec<String>| {
        let found = match groups {
            Some(column) => named_in(row, column)?,
            None => by_id.get(participant(row))?,
        };
        // Where names tell people apart, an id alone is not trusted: the worksheet may be another assignment's.
        let is_theirs =
            |owner: &&&StudentMarks| groups.is_some() || as_participants == 0 || is_their_name(row, owner);
        match Vec::from_iter(found.iter().filter(is_theirs))[..] {
            [&only] => Some(only),
            _ => None,
        }
    };
    let filled: Vec<Option<&StudentMarks>> = rows.iter().map(owner_of).collect();
    let mut warnings = Vec::new();
    if groups.is_none() && as_participants == 0 && filled.iter().any(Option::is_some) {
        warnings.push(
            "no name in the zip is on the worksheet, so rows are matched by their ids alone".to_owned(),
        );
    }
    for owner in
        owners.iter().filter(|&owner| !filled.iter().flatten().any(|&placed| std::ptr::eq(placed, owner)))
    {
        warnings.push(format!(
            "{} is not on the worksheet, or is not told apart there, so their marks are not in it",
            owner.name
        ));
    }
    (filled, warnings)
}

/// Older zips have the name of a student's group before the student's own.
fn is_their_name(row: &[String], owner: &StudentMarks) -> bool {
    let letters = |name: &str| String::from_iter(name.chars().filter(|c| c.is_alphanumeric()));
    row.get(1)
        .map(|name| letters(name))
        .is_some_and(|name| !name.is_empty() && letters(&owner.name).ends_with(&name))
}
