//! The course sites: one file a site, with how its zip names files and what its gradebook imports.
//!
//! The site is decided once for all the files, by the table below. After that a file's owner comes only from the part of
//! its path that the site wrote.

pub(super) mod blackboard;
mod brightspace;
pub(super) mod canvas;
pub(super) mod gradescope;
pub(super) mod moodle;

use super::Submission;

/// Where a class's files come from, which says whose each one is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Site {
    /// Canvas's zip of an assignment.
    Canvas,
    /// Canvas's zip of the files that were uploaded in a quiz.
    CanvasQuiz,
    /// Moodle's zip, with or without folders.
    Moodle,
    /// Blackboard's zip.
    Blackboard,
    /// Brightspace's zip.
    Brightspace,
    /// Gradescope's export.
    Gradescope,
    /// No site: a student is a folder, or else the start of a file's name.
    Folders,
    /// The same, with one more level of folders above the students.
    Sections,
}

crate::syntax::name_options!(Site, "site", {
    Canvas: "canvas",
    CanvasQuiz: "canvas-quiz",
    Moodle: "moodle",
    Blackboard: "blackboard",
    Brightspace: "brightspace",
    Gradescope: "gradescope",
    Folders: "folders",
    Sections: "sections",
});

impl Site {
    /// Completes "the files are read as …".
    pub(super) fn in_words(self) -> &'static str {
        match self {
            Site::Folders => "a folder or a file's prefix for each student",
            Site::Sections => "a folder for each section, with the students inside",
            site => site.layout().map_or("", |layout| layout.called),
        }
    }

    pub(super) fn layout(self) -> Option<&'static Layout> {
        LAYOUTS.iter().find(|layout| layout.site == self)
    }
}

/// How a site names the entries at the top of its zip.
pub(super) struct Layout {
    pub site: Site,
    called: &'static str,
    /// What each entry is, or `None` if the site writes no such name.
    pub read: fn(&[Entry]) -> Vec<Option<Upload>>,
    /// A name that the site writes, and one that comes close.
    #[cfg_attr(not(test), expect(dead_code, reason = "a test runs them"))]
    example_and_counterexample: [&'static str; 2],
}

/// The site that explains the most entries wins. A student's own name for a file stands after what the site wrote, so it can
/// make that one entry fit a second site, but never all of them. Among equals the first wins, so the plainest shape is last.
pub(super) static LAYOUTS: [Layout; 6] = [
    Layout {
        site: Site::Gradescope,
        called: "Gradescope's export",
        read: gradescope::read,
        example_and_counterexample: ["submission_901/", "submission_ann/"],
    },
    Layout {
        site: Site::Brightspace,
        called: "Brightspace's zip",
        read: brightspace::read,
        example_and_counterexample: ["4101-77 - Ann Lee - Mar 2, 2026 915 PM/", "2026-03 - Ann Lee/"],
    },
    Layout {
        site: Site::Moodle,
        called: "Moodle's zip",
        read: moodle::read,
        example_and_counterexample: ["Ann Lee_12_assignsubmission_file/", "Ann_assignsubmission_file/"],
    },
    Layout {
        site: Site::Blackboard,
        called: "Blackboard's zip",
        read: blackboard::read,
        example_and_counterexample: [
            "HW_ann_attempt_2026-03-01-18-30-00_q1.jff",
            "HW_ann_attempt_2026-03-01_q1.jff",
        ],
    },
    Layout {
        site: Site::CanvasQuiz,
        called: "Canvas's zip of a quiz",
        read: canvas::read_quiz,
        example_and_counterexample: ["lee_ann4101_question_55_7001_q1.jff", "ann_question_1_2_b.jff"],
    },
    Layout {
        site: Site::Canvas,
        called: "Canvas's zip",
        read: canvas::read,
        example_and_counterexample: ["leeann_4101_7001_q1.jff", "ann_2026_q1.jff"],
    },
];

/// A file, a folder or a student's zip file, at the top of an export.
pub(super) struct Entry<'a> {
    pub name: &'a str,
    /// A zip file is a file, though it has members.
    pub is_folder: bool,
    /// The file itself, if it has no members.
    pub file: Option<&'a Submission>,
}

/// A student, or a group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Person {
    /// Two owners are one only if this is the same.
    pub key: String,
    pub name: String,
    pub id: Option<String>,
}

impl Person {
    /// Both must agree, so that a misread id cannot hand one student's file to another.
    fn with_id(name: &str, id: &str) -> Person {
        Person { key: format!("{id}\0{name}"), name: name.to_owned(), id: Some(id.to_owned()) }
    }

    pub fn called(name: &str, key: &str) -> Person {
        Person { key: key.to_owned(), name: name.to_owned(), id: None }
    }
}

/// What a site's name for an entry says.
#[derive(Clone, Debug, Default)]
pub(super) struct Upload {
    /// Several, for the work of a group.
    pub people: Vec<Person>,
    /// The student's own name for the file. It is empty where the site gave the whole name.
    pub file: String,
    /// The same without the `-1` that Canvas may have added.
    pub first_name: Option<String>,
    /// A later attempt has a greater one.
    pub attempt: Attempt,
    pub kind: Kind,
    /// Why its owner is not certain.
    pub doubt: Option<String>,
}

/// When it was handed in, and which upload of that name it is.
pub(super) type Attempt = (u64, u64);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Kind {
    #[default]
    File,
    /// What was typed into the site.
    Typed,
    /// The site's own record, such as an index or a receipt with no answer in it.
    Paperwork,
}

impl Upload {
    pub fn of(person: Person, file: &str) -> Upload {
        Upload { people: vec![person], file: file.to_owned(), ..Upload::default() }
    }

    fn paperwork() -> Upload {
        Upload { kind: Kind::Paperwork, ..Upload::default() }
    }
}

pub(super) fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

#[test]
fn each_site_reads_its_example_and_not_its_counterexample() {
    for layout in &LAYOUTS {
        let fits = layout.example_and_counterexample.map(|name| {
            let entry =
                Entry { name: name.trim_end_matches('/'), is_folder: name.ends_with('/'), file: None };
            (layout.read)(&[entry])[0].is_some()
        });
        assert_eq!(fits, [true, false], "{}", layout.site);
    }
}
