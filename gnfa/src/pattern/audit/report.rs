//! Audits in words, and as JSON.

use std::fmt;

use super::{Audit, AuditedList, Reading};
use crate::nfa::ambiguity::Growth;
use crate::nfa::text::{counted, printable};

impl Audit {
    /// One line that names the reading, if the readings differ.
    pub fn reading_in_words(&self) -> Option<&'static str> {
        self.reading.map(|reading| match reading {
            Reading::Python => "that is as Python reads it, which not every engine does",
            Reading::Js => "that is as JavaScript reads it, which not every engine does",
            Reading::Ascii => "that is with ASCII classes, as in PCRE and Java, which not every engine has",
            Reading::Textbook => "that is in textbook notation; programs read it otherwise",
        })
    }

    /// One line with the growth in each use.
    pub fn uses_in_words(&self) -> String {
        let briefly = |growth: Option<Growth>| match growth {
            None => "unknown".to_owned(),
            Some(Growth::Polynomial(degree)) => format!("degree {degree}"),
            Some(growth) => growth.to_string(),
        };
        let uses = self.uses.iter().map(|&(usage, growth)| format!("{usage}: {}", briefly(growth)));
        Vec::from_iter(uses).join(", ")
    }
}

impl fmt::Display for Audit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\n{}", self.verdict, self.verdict.underline(&self.text))?;
        if let Some(reading) = self.reading_in_words() {
            writeln!(f, "{reading}")?;
        }
        writeln!(f, "{}", self.uses_in_words())?;
        match &self.cure {
            Some(cure) => writeln!(f, "{}:\n  {}", cure.promise(), cure.pattern),
            None if self.is_linear() => Ok(()),
            None => writeln!(f, "no cure was found"),
        }
    }
}

impl fmt::Display for AuditedList {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut counts = [(0, "linear"), (0, "slow"), (0, "unknown"), (0, "not read")];
        // A list is audited for one use, so the worst of the others is easily missed.
        let mut slow_in_another_use = 0;
        for line in &self.lines {
            let (kind, report) = match &line.audit {
                Ok(audit) if audit.is_linear() => {
                    slow_in_another_use +=
                        usize::from(audit.uses.iter().any(|&(_, growth)| growth != Some(Growth::Linear)));
                    counts[0].0 += 1;
                    continue;
                }
                Ok(audit) => (if audit.verdict.growth.is_some() { 1 } else { 2 }, audit.to_string()),
                Err(error) => (3, format!("cannot be read: {error}\n")),
            };
            counts[kind].0 += 1;
            writeln!(f, "line {}: {}\n{report}", line.number, printable(&line.text))?;
        }
        let kinds =
            counts.iter().filter(|(count, _)| *count > 0).map(|(count, kind)| format!("{count} {kind}"));
        write!(f, "{}: {}", counted(self.lines.len(), "pattern"), Vec::from_iter(kinds).join(", "))?;
        if slow_in_another_use > 0 {
            write!(f, "; of the linear ones, {slow_in_another_use} may be slow in another use")?;
        }
        writeln!(f)
    }
}

#[cfg(feature = "json")]
mod json {
    use serde_json::{Map, Value, json};

    use super::{Audit, AuditedList, Growth};

    impl Audit {
        /// One JSON object: that of [`Backtracking`](crate::nfa::ambiguity::Backtracking::to_json), with `uses`, `engine`
        /// and `cure`.
        pub fn to_json(&self) -> String {
            format!("{:#}", Value::Object(self.fields()))
        }

        fn fields(&self) -> Map<String, Value> {
            let verdict = self.verdict.to_json(self.shortest_cure.as_deref());
            let mut fields: Map<String, Value> =
                serde_json::from_str(&verdict).expect("a verdict is an object");
            let name = |growth: Option<Growth>| match growth {
                None => "unknown",
                Some(Growth::Linear) => "linear",
                Some(Growth::Polynomial(_)) => "polynomial",
                Some(Growth::Exponential) => "exponential",
            };
            let uses = self.uses.iter().map(|&(usage, growth)| (usage.name(), name(growth)));
            let cure =
                self.cure.as_ref().map(|cure| json!({"pattern": cure.pattern, "keeps": cure.keeps.name()}));
            fields.insert("uses".to_owned(), uses.collect());
            fields.insert("engine".to_owned(), self.reading.map(|reading| reading.name()).into());
            fields.insert("cure".to_owned(), cure.into());
            fields
        }
    }

    impl AuditedList {
        /// A JSON list. Each item has its `line` and `pattern`, and then the fields of its audit, or an `error`.
        pub fn to_json(&self) -> String {
            let item = |line: &crate::AuditedLine| {
                let mut fields = Map::from_iter([
                    ("line".to_owned(), line.number.into()),
                    ("pattern".to_owned(), line.text.clone().into()),
                ]);
                match &line.audit {
                    Ok(audit) => fields.extend(audit.fields()),
                    Err(error) => _ = fields.insert("error".to_owned(), error.to_string().into()),
                }
                Value::Object(fields)
            };
            format!("{:#}", self.lines.iter().map(item).collect::<Value>())
        }
    }
}
