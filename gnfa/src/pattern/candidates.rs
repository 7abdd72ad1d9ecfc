//! The texts that a pattern is chosen from: the input itself, the input rewritten by laws, the result of the search for
//! few symbols, and the regexes of the two minimal DFAs, which are unambiguous.

use super::ends::Ends;
use crate::dfa::compile;
use crate::gnfa::has_large_class;
use crate::nfa::{Description, Nfa};
use crate::shorten::long_chain;
use crate::syntax::internal::{Compactor, Verbatim};
use crate::syntax::{Engine, Notation, Regex};
use crate::{Effort, Error, Gnfa, Shortener};

/// Assertions are written out only within this many symbols.
pub(super) const WIDEST_WRITTEN_OUT: u64 = 20_000;

/// A text that the engine takes.
pub(super) struct Candidate {
    pub text: String,
    /// Its length, and a little more for each word that it splits.
    pub cost: usize,
    pub origin: Origin,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Origin {
    AsGiven,
    Laws,
    Search,
    Dfa,
}

pub(super) fn cheapest_first(mut candidates: Vec<Candidate>) -> Vec<Candidate> {
    candidates.sort_by_key(|each| (each.cost, each.origin));
    candidates
}

/// A text in Kleene's own Perl notation, as this engine takes it, or with `None` as all do.
pub(crate) fn for_engine(text: &str, engine: Option<Engine>) -> Result<String, Error> {
    Ok(Verbatim::read(text, None)?.respelled(engine)?)
}

impl Shortener {
    pub(super) fn candidate(
        &self,
        compactor: &mut Compactor,
        regex: &Regex,
        origin: Origin,
    ) -> Result<Candidate, Error> {
        let plain = || {
            regex
                .restyle(Notation::Perl)
                .to_text(Notation::Perl)
                .map(|text| (text.clone(), text.chars().count()))
        };
        let (own, cost) = compactor.write(regex).map_or_else(plain, Ok)?;
        let text = for_engine(&own, self.engine)?;
        Ok(Candidate {
            cost: (cost + text.chars().count()).saturating_sub(own.chars().count()),
            text,
            origin,
        })
    }

    /// Patterns for the same whole words, or with `searches` found in the same words, the cheapest first.
    pub(super) fn with_the_same_verdicts(&self, regex: &Regex, searches: bool) -> Vec<String> {
        let (regex, mut compactor) =
            (&self.alphabet_for(&regex.clone().into()).spell_any_symbol(regex), Compactor::new(Some(regex)));
        // Kleene's own spelling can be read again, to be trimmed.
        let own = Shortener { engine: None, ..self.clone() };
        let mut found = Vec::from_iter(own.candidate(&mut compactor, regex, Origin::Laws));
        let ends = Ends::of(regex);
        // A search sees what stands round the match, so its assertions must stay.
        if !searches || ends.are_all_of(regex) && !regex.without_end_anchors().has_assertions() {
            let others = own.rewritten(&regex.clone().into(), &ends, &mut compactor, WIDEST_WRITTEN_OUT);
            found.extend(others.unwrap_or_default());
        }
        for text in Vec::from_iter(found.iter().filter(|_| searches).map(|each| each.text.clone())) {
            let trimmed =
                Regex::parse(&text, Notation::Perl).ok().and_then(|regex| compactor.write_for_search(&regex));
            found.extend(trimmed.map(|(text, cost)| Candidate { text, cost, origin: Origin::Search }));
        }
        cheapest_first(found).iter().filter_map(|each| for_engine(&each.text, self.engine).ok()).collect()
    }

    /// Candidates that are made from the language alone, so they have no assertion but these ends.
    pub(super) fn rewritten(
        &self,
        description: &Description,
        ends: &Ends,
        compactor: &mut Compactor,
        widest: u64,
    ) -> Result<Vec<Candidate>, Error> {
        let alphabet = self.alphabet_for(description);
        let limits = if description.as_regex().is_some() { self.side_limits() } else { self.limits }
            .max_width(widest.min(self.limits.width()));
        let shortener = Shortener { limits, alphabet: Some(alphabet.clone()), ..self.clone() };
        let nfa = compile(description, &alphabet, limits)?.trim();
        let eliminated = |dfa: Nfa| {
            Gnfa::with_classes(&dfa, has_large_class(&alphabet), limits)?
                .eliminate_to_beat(Some(limits.width()))
        };
        let forwards = shortener.minimal_if_small(&nfa);
        if let Some(regex) = forwards.as_ref().and_then(long_chain) {
            limits.check_width(regex.width())?;
            return Ok(vec![self.candidate(compactor, &ends.round(&regex), Origin::Dfa)?]);
        }
        let searched = shortener.search(description);
        let mut found = Vec::new();
        let dfas = [
            forwards,
            shortener
                .minimal_if_small(&nfa.reverse())
                .filter(|_| self.effort > Effort::Fast)
                .map(|dfa| dfa.reverse()),
        ];
        for regex in dfas.into_iter().flatten().filter_map(|dfa| eliminated(dfa).ok()) {
            found.push(self.candidate(compactor, &ends.round(&regex), Origin::Dfa)?);
        }
        match searched {
            Ok(regex) => found.push(self.candidate(compactor, &ends.round(&regex), Origin::Search)?),
            Err(error) if found.is_empty() => return Err(error),
            Err(_) => {}
        }
        Ok(found)
    }
}
