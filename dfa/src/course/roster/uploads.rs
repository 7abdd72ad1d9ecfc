//! Which question each file answers.

use super::names::{Mention, QuestionName, Sureness, fits_pattern, mention};
use super::typed;
use crate::course::asked::Asked;
use crate::course::key::Key;
use crate::course::sites::Upload;
use crate::course::{Assignment, Inbox, last_part};

/// The questions of an assignment, as files may name them.
#[derive(Clone, Debug, Default)]
pub(in crate::course) struct Titles {
    /// The assignment's own title.
    pub assignment: String,
    /// What each asks, unless only the names are known.
    pub asked: Vec<Asked>,
    names: Vec<QuestionName>,
    patterns: Vec<Vec<String>>,
}

/// A path without the names of its zip files and its extension, whose numbers are no questions.
pub(in crate::course) fn without_archives(path: &str) -> String {
    let path = path
        .rsplit_once('.')
        .filter(|(_, extension)| {
            extension.contains(char::is_alphabetic) && extension.len() > 1 && !extension.contains('/')
        })
        .map_or(path, |(stem, _)| stem);
    Vec::from_iter(path.split('/').filter(|part| !Inbox::is_zip(part))).join("/")
}

impl Titles {
    pub fn of(Assignment { title, questions }: &Assignment, keys: &[Key]) -> Titles {
        Titles {
            assignment: title.clone(),
            asked: keys.iter().map(|key| key.asked.clone()).collect(),
            names: questions.iter().map(|question| QuestionName::of(&question.name)).collect(),
            patterns: questions.iter().map(|question| question.files.clone()).collect(),
        }
    }

    /// Questions of which only the names are known.
    pub fn named(names: &[String]) -> Titles {
        Titles { names: names.iter().map(|name| QuestionName::of(name)).collect(), ..Titles::default() }
    }

    /// The question that has just this name, however it is spelled.
    pub fn called(&self, label: &str) -> Option<usize> {
        let wanted = QuestionName::of(label);
        self.names.iter().position(|name| *name == wanted)
    }

    pub fn only_question(&self) -> Option<usize> {
        (self.names.len() == 1).then_some(0)
    }

    /// What the last part of a path says, with [`Mention::at`] in that part.
    pub fn in_file_name(&self, file: &str) -> Mention {
        let stem = without_archives(file);
        // A student's own prefix may stand before what a pattern covers.
        let starts = || [0].into_iter().chain(stem.match_indices(['_', '-', ' ', '.']).map(|(at, _)| at + 1));
        let covers = |pattern: &String| {
            starts().find(|&at| {
                [file, &stem]
                    .iter()
                    .any(|name| name.get(at..).is_some_and(|rest| fits_pattern(pattern, rest)))
            })
        };
        let by_pattern: Vec<(usize, usize)> = (0..)
            .zip(&self.patterns)
            .filter_map(|(index, patterns)| Some((index, patterns.iter().find_map(covers)?)))
            .collect();
        let mut found = match by_pattern.first() {
            Some(&(_, at)) => Mention {
                questions: by_pattern.iter().map(|&(index, _)| index).collect(),
                sureness: Some(Sureness::Explicit),
                at,
            },
            None => mention(&stem, &self.names),
        };
        // With one question, the number in `s01` is the student's.
        if self.only_question().is_some() && found.sureness == Some(Sureness::Glued) {
            found = Mention { at: stem.len(), ..Mention::default() };
        }
        found
    }

    /// What a path says: its file's name, or else its folders with that, as in `q2/b.jff`.
    fn in_path(&self, path: &str) -> Mention {
        let own = self.in_file_name(last_part(path));
        let whole = mention(&without_archives(path), &self.names);
        if path.contains('/') && whole.sureness > own.sureness.max(Some(Sureness::Glued)) {
            whole
        } else {
            own
        }
    }

    /// The questions that a student's file fits, and whether its whole name was needed for that.
    pub fn fitting(&self, upload: &Upload) -> (Vec<usize>, bool) {
        let is_text = typed::foreign_kind(&upload.file, &[]).is_none();
        let first = upload.first_name.as_ref().map(|name| self.in_path(name));
        let whole = self.in_path(&upload.file);
        // The `-1` of `q2-1` marks a second upload, but that of `ex-1` is the question, and that of `1-1` may be its part.
        let names_a_part = matches!(whole.questions[..], [only] if self.names[only].has_parts());
        let is_marked_again = |first: &Mention| {
            if names_a_part && first.questions != whole.questions {
                return false;
            }
            !first.questions.is_empty()
                || !is_text
                || first.sureness.is_some() && whole.sureness < Some(Sureness::Explicit)
        };
        let (found, is_whole) = first.filter(is_marked_again).map_or((whole, true), |first| (first, false));
        match self.only_question() {
            Some(only) if found.sureness.is_none() => (vec![only], is_whole),
            _ => (found.questions, is_whole),
        }
    }
}
