//! A drawing → a file: JFLAP's if that can hold it, and otherwise `fa`.

use super::{Canvas, GAP, SketchNote};
use crate::automaton::arcs::Arcs;
use crate::automaton::names::Position;
use crate::format::draft::shortened;
use crate::format::{Format, jflap};
use crate::syntax::Note;
use crate::{Alphabet, Error};

impl Canvas {
    /// The file's format and text, and a note for each thing that had to change.
    ///
    /// # Errors
    /// [`Error::TooLargeToDraw`] or [`Error::Limit`].
    pub fn save(
        &self,
        place: impl Fn(&str) -> Option<Position>,
    ) -> Result<(Format, String, Vec<Note>), Error> {
        match self.to_jflap(place) {
            Ok((text, notes)) => Ok((Format::Jff, text, notes)),
            Err(error @ (Error::Limit(_) | Error::TooLargeToDraw)) => Err(error),
            Err(error) => {
                let text = match &self.unfinished {
                    Some((as_typed, _)) => as_typed.clone(),
                    None => self.text_of(&self.sketch),
                };
                let note =
                    format!("this is saved as fa text, without its positions, and not for JFLAP: {error}");
                Ok((Format::Fa, text, vec![note.into()]))
            }
        }
    }

    fn to_jflap(&self, place: impl Fn(&str) -> Option<Position>) -> Result<(String, Vec<Note>), Error> {
        let mut canvas = self.clone();
        canvas.sketch.notes.extend(self.comments_as_a_note(&place)?);
        let automaton = canvas.automaton(place)?;
        let arcs = Arcs::of(&automaton).expect("fa text holds an automaton");
        let mut bytes = Vec::new();
        jflap::write(arcs, self.limits, &mut bytes)?;

        let mut notes = jflap::changes(arcs);
        let unread = unread_symbols(arcs);
        if !unread.is_empty() {
            let symbols = shortened(&unread.to_string());
            notes.push(
                format!("a JFLAP file lists no alphabet, so it leaves out {symbols}, which no arc reads")
                    .into(),
            );
        }
        Ok((String::from_utf8(bytes).expect("the file is UTF-8"), notes))
    }

    /// JFLAP has no comments, so the whole-line ones stand together below the picture.
    fn comments_as_a_note(
        &self,
        place: impl Fn(&str) -> Option<Position>,
    ) -> Result<Option<SketchNote>, Error> {
        let comments = self.lines.iter().filter(|line| line.subject.is_none());
        let text =
            Vec::from_iter(comments.map(|line| line.comment.trim_start_matches('#').trim())).join("\n");
        if text.trim().is_empty() {
            return Ok(None);
        }
        let sketch = self.sketch(place)?;
        let places = sketch
            .states
            .iter()
            .map(|state| state.position)
            .chain(sketch.notes.iter().map(|note| note.position));
        let bottom = places.map(|(_, y)| y).fold(0.0, f64::max);
        Ok(Some(SketchNote { text, position: (30.0, bottom + GAP) }))
    }
}

fn unread_symbols(arcs: Arcs) -> Alphabet {
    let alphabet = arcs.nfa.alphabet();
    let mut is_read = vec![false; alphabet.len()];
    arcs.nfa.arcs().filter_map(|(_, symbol, _)| symbol).for_each(|id| is_read[id.index()] = true);
    for (_, regex, _) in arcs.labeled {
        for (_, symbol) in Alphabet::of(regex).iter() {
            alphabet.overlapping(symbol).into_iter().for_each(|id| is_read[id.index()] = true);
        }
    }
    alphabet.iter().filter(|(id, _)| !is_read[id.index()]).map(|(_, symbol)| symbol.clone()).collect()
}
