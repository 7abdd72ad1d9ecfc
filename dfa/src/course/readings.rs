//! Marking an answer whose text may be read in several ways.

use kleene_nfa::format::{Document, Format, Reader};
use kleene_nfa::internal::{NfaParts, builder_with_states, for_other_reading};
use kleene_nfa::syntax::{Note, Remedy};
use kleene_nfa::text::printable;
use kleene_nfa::{Description, Error, Nfa, SymbolId};

use super::{Grader, Row, Verdict};

/// A regex with more nodes than this is too long to show in a doubt.
const MOST_SHOWN: usize = 100;

/// An answer, as whichever reader it is given reads it.
type Read<'a> = &'a dyn Fn(&Reader) -> Result<Document, Error>;

impl Grader {
    /// The row for a submission, which `read` reads with whichever reader it is given. Unless the reader has a
    /// notation that settles it, a regex that is right in any plausible reading is right. The row has a
    /// [doubt](Row::doubts) wherever the reading may have decided the mark.
    pub fn mark_any_reading(
        &self,
        file: &str,
        reader: &Reader,
        read: &dyn Fn(&Reader) -> Result<Document, Error>,
    ) -> Row {
        self.mark_best_reading(file, reader, read).0
    }

    /// [`mark_any_reading`](Self::mark_any_reading), but the row keeps the pictures that a page shows.
    #[cfg(feature = "reports")]
    pub fn mark_any_reading_for_page(
        &self,
        file: &str,
        reader: &Reader,
        read: &dyn Fn(&Reader) -> Result<Document, Error>,
    ) -> Row {
        let (mut row, document) = self.mark_best_reading(file, reader, read);
        if let Some(document) = document {
            row.draw(&document.description);
        }
        row
    }

    /// The row, and the reading that it is for.
    fn mark_best_reading(&self, file: &str, reader: &Reader, read: Read) -> (Row, Option<Document>) {
        let first = read(reader);
        let mut row = self.mark(file, first.as_ref());
        let is_typed = match &first {
            Ok(document) => document.format != Format::Jff && document.description.as_regex().is_some(),
            // A fault in a file with named parts has a line, as one in an automaton has.
            Err(error) => matches!(error, Error::Syntax(_) | Error::Read { line: Some(_), .. }),
        };
        let first = first.ok();
        let has_notes = first.as_ref().is_some_and(|document| !document.notes.is_empty());

        if row.grade.verdict == Verdict::Correct {
            if let Some(meant) = &first
                && is_typed
                && has_notes
                && let Some(other) = self.other_readings(reader, read).find(|other| !self.is_right(other))
            {
                let (meant, other) = (shown(meant), shown(&other));
                row.doubts
                    .push(format!("it is marked right, read as {meant}; read as {other} it is wrong").into());
            }
            return (row, first);
        }
        if is_typed && let Some((mut better, other)) = self.better_reading(&row, reader, read) {
            let before = match &first {
                Some(document) => format!("read as {} it scores {}", shown(document), row.grade.score),
                None => "as it stands it cannot be read".to_owned(),
            };
            let verdict = if better.grade.verdict == Verdict::Correct { "right" } else { "wrong" };
            better.doubts.push(format!("it is marked {verdict}, read as {}; {before}", shown(&other)).into());
            return (better, Some(other));
        }
        if let Some(document) = &first {
            row.doubts.extend(self.doubt_about_lost_marks(document, reader, read));
        }
        if is_typed
            && row.doubts.is_empty()
            && let Some(stray) = self.stray_letter(&row.grade)
        {
            let stray = stray.to_string();
            let doubt = format!(
                "it is marked wrong on words with `{}`, which the solution lacks; that may be a sign of the student's own, or come from `.` with no alphabet",
                stray.escape_debug()
            );
            row.doubts.push(doubt.into());
        }
        (row, first)
    }

    fn other_readings(&self, reader: &Reader, read: Read) -> impl Iterator<Item = Document> {
        let readings =
            (0..).map_while(move |index| read(&for_other_reading(reader, index, &self.alphabet)).ok());
        readings.take_while(|document| document.description.as_regex().is_some())
    }

    /// A reading that is right. Failing that, the likeliest one, if the first makes no sense for this question.
    /// The best of several wrong readings would reward a text for being unclear.
    fn better_reading(&self, first: &Row, reader: &Reader, read: Read) -> Option<(Row, Document)> {
        let others = Vec::from_iter(self.other_readings(reader, read));
        let is_invalid = first.grade.verdict == Verdict::Invalid;
        let other = match others.iter().find(|other| self.is_right(other)) {
            Some(right) => right,
            None if is_invalid || self.stray_letter(&first.grade).is_some() => others.first()?,
            None => return None,
        };
        let row = self.mark(&first.file, Ok(other));
        let is_better =
            row.grade.score > first.grade.score || is_invalid && row.grade.verdict == Verdict::Wrong;
        is_better.then(|| (row, other.clone()))
    }

    fn is_right(&self, document: &Document) -> bool {
        self.has_the_language(&document.description).unwrap_or(false)
    }

    /// An automaton's file has one meaning, so what its author may have meant is left to the teacher.
    fn doubt_about_lost_marks(&self, document: &Document, reader: &Reader, read: Read) -> Option<Note> {
        if let Description::Nfa(nfa) = &document.description
            && let Some(stray) = self.only_stray_symbol(nfa)
            && self.has_the_language(&with_epsilon_for(nfa, stray).into()).unwrap_or(false)
            && !self.is_right(document)
        {
            let symbol = printable(&nfa.alphabet().symbol(stray).to_string()).to_string();
            return Some(format!("its language would be right if `{symbol}` were read as ε").into());
        }
        let notes = document.notes.iter().cloned().reduce(|all, note| all.then("; ").then(note))?;
        if document.format == Format::Jff
            && let Ok(lenient) = read(&reader.clone().lenient(true))
            && self.is_right(&lenient)
            && self.mark("", Ok(&lenient)).grade.verdict == Verdict::Correct
        {
            return Some(
                Note::new("it would be right if read with ").remedy(Remedy::Lenient).then(": ").then(notes),
            );
        }
        Some(Note::new("how it was read may have cost marks: ").then(notes))
    }

    fn only_stray_symbol(&self, nfa: &Nfa) -> Option<SymbolId> {
        let mut strays = nfa.alphabet().iter().filter(|(_, symbol)| {
            symbol.letter_count() == 1
                && symbol.letters().all(|letter| self.alphabet.id_of(&letter).is_none())
        });
        match (strays.next(), strays.next()) {
            (Some((id, _)), None) => Some(id),
            _ => None,
        }
    }
}

fn with_epsilon_for(nfa: &Nfa, stray: SymbolId) -> Nfa {
    let mut builder = builder_with_states(nfa.alphabet().clone(), nfa.state_count(), nfa.names().clone());
    nfa.starts().iter().for_each(|&state| builder.add_start(state));
    nfa.accepting_states().for_each(|state| builder.add_accepting(state));
    for (from, symbol, to) in nfa.arcs() {
        builder.add_arc(from, if symbol == Some(stray) { None } else { symbol }, to);
    }
    builder.build()
}

/// In textbook notation, where `∪` and `⁺` tell the readings of a `+` apart.
fn shown(document: &Document) -> String {
    match document.description.as_regex() {
        Some(regex) if regex.nodes().len() <= MOST_SHOWN => {
            let text =
                regex.to_text(kleene_nfa::syntax::Notation::Textbook).unwrap_or_else(|_| regex.to_string());
            format!("`{}`", printable(&text))
        }
        Some(regex) => format!("a {} regex", regex.notation()),
        None => "an automaton".to_owned(),
    }
}
