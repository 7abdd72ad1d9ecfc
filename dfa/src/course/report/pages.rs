//! The teacher's page for the class, and each student's own.

use std::collections::HashSet;

use kleene_nfa::internal::authoring::html::{page, text};
use kleene_nfa::syntax::Wording;
use kleene_nfa::text::counted;

use super::common::by_language;
use super::exhibit::drawing;
use super::html::{STYLE, article};
use crate::course::gradebook::FOR_STUDENTS;
use crate::course::{Gradebook, Hints, Row, StudentMarks, Verdict};

/// So many common mistakes are shown for a question.
const MOST_MISTAKES: usize = 5;

impl Gradebook {
    /// The class at a glance, each question's common mistakes, and each student's answers.
    pub(super) fn by_student(&self) -> String {
        let mut body = self.at_a_glance();
        if !self.unmatched().is_empty() {
            let files: String =
                self.unmatched().iter().map(|file| format!("<li>{}</li>", text(file))).collect();
            body += &format!("<h2>Files that fit no one question</h2>\n<ul>{files}</ul>\n");
        }
        body.extend((0..self.questions.len()).map(|index| self.about_question(index)));
        for (index, student) in self.students.iter().enumerate() {
            let heading =
                format!("{}: {} of {}", text(&self.called(student)), self.total(student), self.most_points());
            body += &format!(
                "<section id=\"student-{index}\"><h2>{heading}</h2>\n{}</section>\n",
                self.articles_of(student, Hints::Repair, self.wording)
            );
        }
        body
    }

    /// A page for each student, which shows no other student and no solution, with a safe and distinct name for its file.
    pub fn feedback_pages(&self) -> Vec<(String, String)> {
        let mut taken = HashSet::new();
        let feedback = |student: &StudentMarks| {
            let wanted = [Some(&student.name), student.id.as_ref().filter(|id| **id != student.name)]
                .into_iter()
                .flatten();
            let words = wanted
                .flat_map(|part| part.split(|c: char| !c.is_alphanumeric()))
                .filter(|word| !word.is_empty());
            let stem: String = Vec::from_iter(words).join("-").chars().take(50).collect();
            // Windows keeps some short names, such as `con`, for its devices.
            let is_reserved = ["", "con", "prn", "aux", "nul", "com", "lpt"]
                .contains(&stem.to_lowercase().trim_end_matches(|c: char| c.is_ascii_digit()));
            let stem = if is_reserved { format!("student{stem}") } else { stem };
            let mut names = [format!("{stem}.html")]
                .into_iter()
                .chain((2..).map(|number| format!("{stem}-{number}.html")));
            let name = names.find(|name| taken.insert(name.to_lowercase())).expect("some number is free");
            let total = format!(
                "<p>{}: <strong>{} of {} points</strong></p>\n",
                text(&student.name),
                self.total(student),
                self.most_points()
            );
            (
                name,
                page(
                    &self.title,
                    STYLE,
                    &(total + &self.articles_of(student, self.hints_for_students(), FOR_STUDENTS)),
                ),
            )
        };
        self.students.iter().map(feedback).collect()
    }

    /// A student's name, with their id if another has that name too.
    fn called(&self, student: &StudentMarks) -> String {
        let namesakes = self.students.iter().filter(|other| other.name == student.name).count();
        match &student.id {
            Some(id) if namesakes > 1 => format!("{} ({id})", student.name),
            _ => student.name.clone(),
        }
    }

    fn at_a_glance(&self) -> String {
        let questions = self.questions.iter().enumerate();
        let headings: String = questions
            .map(|(index, question)| {
                format!("<th><a href=\"#question-{index}\">{}</a></th>", text(&question.name))
            })
            .collect();
        let row = |(index, student): (usize, &StudentMarks)| {
            let cell = |(row, points): (&Row, f64)| match row.grade.verdict {
                Verdict::Correct => format!("<td class=\"good\">{points}</td>"),
                Verdict::Wrong => format!("<td>{points}</td>"),
                other => format!("<td class=\"bad\">{other}</td>"),
            };
            let cells: String = student.answers.iter().zip(self.points(student)).map(cell).collect();
            format!(
                "<tr><td><a href=\"#student-{index}\">{}</a></td>{cells}<th>{}</th></tr>\n",
                text(&self.called(student)),
                self.total(student)
            )
        };
        let rows: String = self.students.iter().enumerate().map(row).collect();
        format!(
            "<h2>The class at a glance</h2>\n<div class=\"scroll\"><table class=\"glance\"><tr><th>student</th>{headings}<th>total</th></tr>\n{rows}</table></div>\n"
        )
    }

    fn about_question(&self, index: usize) -> String {
        let rows = || self.answers_to(index);
        let (name, correct) = (
            text(&self.questions[index].name),
            rows().filter(|row| row.grade.verdict == Verdict::Correct).count(),
        );
        let mut html = format!(
            "<section id=\"question-{index}\"><h2>Question {name}: {correct} of {} correct</h2>\n",
            self.students.len()
        );
        if let Some(solution) = &self.questions[index].solution {
            html += &format!("<details><summary>The key</summary>{}</details>\n", drawing(solution));
        }
        let groups = by_language(rows().filter(|row| row.exhibit.language.is_some()));
        for group in groups.iter().filter(|group| group.len() > 1).take(MOST_MISTAKES) {
            let members: HashSet<*const Row> = group.iter().map(|&row| std::ptr::from_ref(row)).collect();
            let who = self
                .students
                .iter()
                .filter(|student| members.contains(&std::ptr::from_ref(&student.answers[index])));
            let names = Vec::from_iter(who.map(|student| self.called(student))).join(", ");
            html += &article(
                group[0],
                &format!("A common mistake, in {}: {names}", counted(group.len(), "answer")),
                "",
                Hints::Repair,
                self.wording,
            );
        }
        if groups.iter().all(|group| group.len() == 1) {
            html += "<p>No two answers have the same wrong language.</p>\n";
        }
        html + "</section>\n"
    }

    fn articles_of(&self, student: &StudentMarks, hints: Hints, wording: Wording) -> String {
        let shown = self.answers_of(student).map(|(question, row, points)| {
            let file = row
                .file
                .rsplit('/')
                .next()
                .filter(|file| !file.is_empty())
                .map(|file| format!(", from {file}"));
            let heading = format!(
                "Question {}: {points} of {}{}",
                question.name,
                question.points,
                file.unwrap_or_default()
            );
            article(row, &heading, &question.statement, hints, wording)
        });
        shown.collect()
    }
}
