//! The marks as JSON: all of them, and one student's for Gradescope.

use kleene_nfa::internal::word_json;
use kleene_nfa::syntax::Wording;
use serde_json::{Value, json};

use crate::course::gradebook::{Column, FOR_STUDENTS, Rows};
use crate::course::review::Fate;
use crate::course::{Doubt, Gradebook, Hints, Row, StudentMarks, Verdict};

impl Gradebook {
    /// Everything, as JSON. For one question it is a list, in which each row has its own `review`.
    pub fn to_json(&self) -> String {
        let whole: Value = match self.rows {
            Rows::Files => self.answers_to(0).map(|row| self.file_json(row)).collect(),
            #[cfg(feature = "assignments")]
            Rows::Students(site) => self.class_json(site.name()),
        };
        format!("{whole:#}\n")
    }

    fn file_json(&self, row: &Row) -> Value {
        let mut object = row.json(self.wording);
        object["review"] = self.review_json(|doubt| doubt.file.as_ref() == Some(&row.file));
        object
    }

    #[cfg_attr(not(feature = "assignments"), expect(dead_code, reason = "only an assignment has students"))]
    fn class_json(&self, site: &str) -> Value {
        let answer = |(question, row, points): (&Column, &Row, f64)| {
            let mut object = row.json(self.wording);
            object["points"] = points.into();
            if row.grade.verdict == Verdict::Missing {
                object["file"] = Value::Null;
            }
            (question.name.clone(), object)
        };
        let student = |student: &StudentMarks| {
            let answers: Value = self.answers_of(student).map(answer).collect();
            json!({"student": student.name, "id": student.id, "points": self.total(student), "answers": answers, "unmatched": student.unmatched})
        };
        let owned = self
            .students
            .iter()
            .flat_map(|student| student.files.iter().map(|fate| (Some(&student.name), fate)));
        let file = |(student, fate): (Option<&String>, &Fate)| json!({"file": fate.file, "student": student, "question": fate.question, "status": fate.status, "reason": fate.reason});
        json!({
            "review": self.review_json(|_| true),
            "title": self.title,
            "site": site,
            "max_points": self.most_points(),
            "students": self.students.iter().map(student).collect::<Value>(),
            "unmatched": self.unmatched(),
            "warnings": self.warnings(),
            "files": owned.chain(self.strays.iter().map(|fate| (None, fate))).map(file).collect::<Value>(),
        })
    }

    fn review_json(&self, is_wanted: impl Fn(&Doubt) -> bool) -> Value {
        let object = |doubt: &Doubt| json!({"student": doubt.student, "question": doubt.question, "file": doubt.file, "reason": doubt.reason.worded(self.wording)});
        self.review().iter().filter(|doubt| is_wanted(doubt)).map(object).collect()
    }

    /// Gradescope's `results.json` for the first student, with one test a question; see `Marker::one_student`. For one
    /// question, the best of the files counts, and is worth one point.
    pub fn to_gradescope(&self) -> String {
        let hints = self.hints_for_students();
        let (score, output, tests): (f64, String, Value) = if self.rows == Rows::Files {
            let rows = Vec::from_iter(self.answers_to(0));
            let best = rows.iter().copied().rev().max_by(|a, b| a.grade.score.total_cmp(&b.grade.score));
            let test = |row: &&Row| {
                let worth = if best.is_some_and(|best| std::ptr::eq(best, *row)) { 1.0 } else { 0.0 };
                row.gradescope_test(&row.file, worth * row.grade.score, worth, hints, self.wording)
            };
            let output = if rows.is_empty() { "nothing was handed in".to_owned() } else { self.summary() };
            (best.map_or(0.0, |row| row.grade.score), output, rows.iter().map(test).collect())
        } else {
            let answers = self.students.first().into_iter().flat_map(|student| self.answers_of(student));
            let tests = answers.map(|(question, row, points)| {
                row.gradescope_test(&question.name, points, question.points, hints, FOR_STUDENTS)
            });
            let output =
                Vec::from_iter(self.unmatched().iter().map(|file| format!("{file} fits no one question")));
            (
                self.students.first().map_or(0.0, |student| self.total(student)),
                output.join("\n"),
                tests.collect(),
            )
        };
        // Students do not see `extra_data`.
        let for_the_teacher = json!({"review": self.review_json(|_| true), "warnings": self.warnings()});
        let results = json!({"extra_data": for_the_teacher, "score": score, "output": output, "output_format": "text", "tests": tests});
        format!("{results:#}\n")
    }
}

impl Row {
    fn json(&self, wording: Wording) -> Value {
        let (grade, repair) = (&self.grade, self.grade.repair.as_ref());
        json!({
            "file": self.file,
            "verdict": grade.verdict.name(),
            "score": grade.score,
            "wrongly_accepted": grade.wrongly_accepted.iter().map(word_json).collect::<Value>(),
            "wrongly_rejected": grade.wrongly_rejected.iter().map(word_json).collect::<Value>(),
            "message": self.told(Hints::Word, wording).join("; "),
            "edits": repair.map(|repair| repair.edits().len()),
            "hint": repair.map(|repair| repair.in_words()).or_else(|| self.shortage.clone()),
            "repaired": repair.map(|repair| repair.repaired().to_string()),
        })
    }

    fn gradescope_test(&self, name: &str, points: f64, most: f64, hints: Hints, wording: Wording) -> Value {
        let output = [vec![self.grade.verdict.to_string()], self.told(hints, wording)].concat().join("\n");
        let status = if self.grade.verdict == Verdict::Correct { "passed" } else { "failed" };
        json!({"name": name, "score": points, "max_score": most, "status": status, "output": output, "output_format": "text"})
    }
}
