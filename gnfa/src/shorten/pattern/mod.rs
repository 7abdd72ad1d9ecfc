//! A regex for a program: the fewest characters among the candidates that backtrack no worse than the input.
//!
//! The candidates are the input itself, the input rewritten by laws, the result of the search for few symbols, and the
//! regexes of the two minimal DFAs, which are unambiguous.

mod ends;

use std::fmt;

use ends::Ends;

use super::search::long_chain;
use super::{Effort, Shortener};
use crate::dfa::compile;
use crate::gnfa::{LARGEST_SPELLED_CLASS, has_large_class};
use crate::nfa::ambiguity::{Analyzer, Backtracking, Doubt, Growth};
use crate::nfa::{Description, Nfa, Stage};
use crate::syntax::internal::{Compactor, Written};
use crate::syntax::{Anchor, Node, Notation, Note, Parser, Regex, Remedy};
use crate::{Error, Gnfa};

/// Assertions are written out only within this many symbols.
const WIDEST_WRITTEN_OUT: u64 = 20_000;
/// A wider regex is left to the laws, since the search would only unroll its counts.
const WIDEST_SEARCHED: u64 = 400;

/// A regex in Perl notation that is safe to paste. It displays as its text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pattern {
    /// The text.
    pub text: String,
    /// What the input had that a program may use, and this lacks.
    pub notes: Vec<Note>,
    given: Option<String>,
}

impl Pattern {
    /// For a textbook regex that is full of classes, a note that a pattern would suit it better.
    pub fn suggested_for(regex: &Regex) -> Option<Note> {
        let classes = regex
            .nodes()
            .filter(|(_, node)| matches!(node, Node::Class(set) if set.len() > LARGEST_SPELLED_CLASS));
        (classes.count() > 1).then(|| {
            Note::new("this is textbook notation; ")
                .remedy(Remedy::ForPrograms)
                .then(" gives a regex for a program")
        })
    }

    /// The text, in a form that is read as Perl even where no notation is named: `a+b` alone would be a union.
    pub fn to_unambiguous_text(&self) -> String {
        let is_read_right = |text: &str| {
            text.trim() == text
                && Parser::new().parse(text).ok().map(|parsed| parsed.regex)
                    == Regex::parse(text, Notation::Perl).ok()
        };
        let marked = Some(format!("(?:{})", self.text)).filter(|text| is_read_right(text));
        let forms = [
            Some(self.text.clone()).filter(|text| is_read_right(text)),
            self.given.clone().filter(|text| is_read_right(text)),
            marked,
        ];
        let spelled = || Regex::parse(&self.text, Notation::Perl).ok()?.to_unambiguous_text().ok();
        forms
            .into_iter()
            .flatten()
            .min_by_key(|text| text.chars().count())
            .or_else(spelled)
            .unwrap_or_else(|| self.text.clone())
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

struct Candidate {
    text: String,
    cost: usize,
    origin: Origin,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Origin {
    AsGiven,
    Laws,
    Search,
    Dfa,
}

fn candidate(compactor: &mut Compactor, regex: &Regex, origin: Origin) -> Result<Candidate, Error> {
    let plain = || {
        regex.restyle(Notation::Perl).to_text(Notation::Perl).map(|text| (text.clone(), text.chars().count()))
    };
    let (text, cost) = compactor.write(regex).map_or_else(plain, Ok)?;
    Ok(Candidate { text, cost, origin })
}

impl Shortener {
    /// A short regex for a program, in Perl notation.
    ///
    /// It keeps the counts, class names and end anchors of a regex, backtracks no worse than that does, and is no longer
    /// unless flags or assertions are written out. From an automaton it is never exponential.
    ///
    /// ```
    /// use kleene_gnfa::Shortener;
    ///
    /// let pattern = Shortener::new().pattern(&r"^(?:[0-9]|[0-9][0-9]{1,4})$".parse()?)?;
    /// assert_eq!(pattern.text, r"^\d{1,5}$");
    /// # Ok::<(), kleene_gnfa::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`run`](Self::run), or [`Error::Unwritable`] for a named symbol.
    pub fn pattern(&self, description: &Description) -> Result<Pattern, Error> {
        self.progress.during(Stage::Shortening, || match description.as_regex() {
            _ if self.order.is_some() => {
                let ends = self.ends(description.as_regex());
                Ok(Pattern {
                    text: candidate(
                        &mut Compactor::new(None),
                        &ends.round(&self.run(description)?),
                        Origin::Search,
                    )?
                    .text,
                    notes: Vec::new(),
                    given: None,
                })
            }
            Some(regex) if !self.cuts_down(description) && !regex.has_boolean_operators() => {
                self.pattern_of_regex(regex)
            }
            _ => self.pattern_of_automaton(description),
        })
    }

    /// A pattern that backtracks in linear time and matches the same whole words, or with `searches` is found in the
    /// same words, if one turns up.
    pub fn linear_pattern(&self, regex: &Regex, searches: bool) -> Option<String> {
        let (regex, mut compactor) =
            (&self.alphabet_for(&regex.clone().into()).spell_any_symbol(regex), Compactor::new(Some(regex)));
        let mut found = Vec::from_iter(candidate(&mut compactor, regex, Origin::Laws));
        let ends = Ends::of(regex);
        // A search sees what stands round the match, so its assertions must stay.
        if !searches || ends.are_all_of(regex) && !regex.without_end_anchors().has_assertions() {
            found.extend(
                self.rewritten(&regex.clone().into(), &ends, &mut compactor, WIDEST_WRITTEN_OUT)
                    .unwrap_or_default(),
            );
        }
        for text in Vec::from_iter(found.iter().filter(|_| searches).map(|each| each.text.clone())) {
            let trimmed =
                Regex::parse(&text, Notation::Perl).ok().and_then(|regex| compactor.write_for_search(&regex));
            found.extend(trimmed.map(|(text, cost)| Candidate { text, cost, origin: Origin::Search }));
        }
        found.sort_by_key(|each| (each.cost, each.origin));
        found
            .into_iter()
            .map(|each| each.text)
            .find(|text| self.backtracking(text, searches).is_some_and(|verdict| verdict.is_linear()))
    }

    fn cuts_down(&self, description: &Description) -> bool {
        let letters = |alphabet: &crate::nfa::Alphabet| {
            alphabet.iter().map(|(_, symbol)| symbol.letter_count()).sum::<usize>()
        };
        self.alphabet
            .as_ref()
            .is_some_and(|given| letters(&given.merge(&description.alphabet())) > letters(given))
    }

    fn ends(&self, regex: Option<&Regex>) -> Ends {
        let own = regex.map(Ends::of).unwrap_or_default();
        if self.anchors { own.completed() } else { own }
    }

    fn backtracking(&self, text: &str, searches: bool) -> Option<Backtracking> {
        Some(
            Analyzer::new()
                .search(searches)
                .limits(self.limits)
                .run(&Regex::parse(text, Notation::Perl).ok()?),
        )
    }

    fn pattern_of_automaton(&self, description: &Description) -> Result<Pattern, Error> {
        let mut found = self.rewritten(
            description,
            &self.ends(description.as_regex()),
            &mut Compactor::new(description.as_regex()),
            self.limits.width(),
        )?;
        found.sort_by_key(|each| (each.cost, each.origin));
        let is_safe = |each: &Candidate| {
            self.backtracking(&each.text, false)
                .is_some_and(|verdict| verdict.at_most < Growth::Exponential || is_trusted(each, &verdict))
        };
        let best = found.into_iter().find(is_safe).ok_or_else(|| {
            Error::Unwritable("every regex that was found within the limits may take a backtracking matcher exponential time".to_owned())
        })?;
        Ok(Pattern { text: best.text, notes: Vec::new(), given: None })
    }

    fn pattern_of_regex(&self, given: &Regex) -> Result<Pattern, Error> {
        let regex = &self.alphabet_for(&given.clone().into()).spell_any_symbol(given);
        let (ends, bare, mut compactor) =
            (self.ends(Some(regex)), regex.without_end_anchors(), Compactor::new(Some(given)));
        let adds_anchors = self.anchors && !Ends::of(regex).are_both_there();
        let has_lines =
            regex.nodes().any(|(_, node)| matches!(node, Node::Anchor(Anchor::LineStart | Anchor::LineEnd)));
        let has_plain_ends = adds_anchors || has_lines || ends.are_all_of(regex);
        let whole = if has_plain_ends { ends.round(&bare) } else { regex.clone() };

        // The input is the last resort, since it backtracks as it always did.
        let written = Written::of(given).filter(|written| !written.has_outer_flags() && !adds_anchors);
        let text =
            written.map_or_else(|| whole.to_text(Notation::Perl), |written| Ok(written.text.clone()))?;
        let length = text.chars().count();
        let by_laws = candidate(&mut compactor, &whole, Origin::Laws)?;
        // Whatever words the laws leave split, the input has split too.
        let as_given = Candidate {
            cost: length + by_laws.cost.saturating_sub(by_laws.text.chars().count()),
            text: text.clone(),
            origin: Origin::AsGiven,
        };
        let mut own = vec![as_given, by_laws];

        let writes_out = bare.has_assertions();
        let mut others = Vec::new();
        if writes_out || has_plain_ends && bare.width() <= WIDEST_SEARCHED {
            let widest = if writes_out { WIDEST_WRITTEN_OUT } else { 4 * bare.width() };
            others = self.rewritten(&bare.clone().into(), &ends, &mut compactor, widest).unwrap_or_default();
        }
        if !writes_out {
            own.append(&mut others);
        }
        own.retain(|each| each.text.chars().count() <= length);
        [&mut own, &mut others]
            .into_iter()
            .for_each(|list| list.sort_by_key(|each| (each.cost, each.origin)));

        let modes = if writes_out || adds_anchors { &[false][..] } else { &[false, true] };
        let before = std::cell::LazyCell::new(|| {
            Vec::from_iter(
                modes.iter().map(|&searches| Analyzer::new().search(searches).limits(self.limits).run(given)),
            )
        });
        let is_safe = |each: &Candidate| {
            each.origin == Origin::AsGiven
                || modes.iter().zip(&*before).all(|(&searches, before)| {
                    self.backtracking(&each.text, searches)
                        .is_some_and(|after| is_no_worse(each, &after, before))
                })
        };
        let best = others.into_iter().chain(own).find(is_safe).expect("the input itself is safe");
        let is_written_out = writes_out && best.origin >= Origin::Search;
        let mut notes = Vec::from_iter(
            Written::of(given)
                .filter(|_| best.origin != Origin::AsGiven || written.is_none())
                .and_then(dropped),
        );
        if writes_out && !is_written_out {
            notes.push(Note::new("the assertions stay, since no regex without them was found that is short enough and backtracks no worse"));
        } else if is_written_out && !ends.are_both_there() {
            notes.push(Note::new("the assertions are written out for a match of the whole word; in a search they also saw the text round the match"));
        }
        Ok(Pattern { text: best.text, notes, given: written.filter(|_| !is_written_out).map(|_| text) })
    }

    /// Candidates that are made from the language alone, so they have no assertion but these ends.
    fn rewritten(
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
            return Ok(vec![candidate(compactor, &ends.round(&regex), Origin::Dfa)?]);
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
            found.push(candidate(compactor, &ends.round(&regex), Origin::Dfa)?);
        }
        match searched {
            Ok(regex) => found.push(candidate(compactor, &ends.round(&regex), Origin::Search)?),
            Err(error) if found.is_empty() => return Err(error),
            Err(_) => {}
        }
        Ok(found)
    }
}

/// The regex of a DFA has one way to read a word, so it needs no analysis where it is too large for one.
fn is_trusted(candidate: &Candidate, verdict: &Backtracking) -> bool {
    candidate.origin == Origin::Dfa && verdict.growth.is_none() && verdict.doubt == Some(Doubt::Size)
}

fn is_no_worse(candidate: &Candidate, after: &Backtracking, before: &Backtracking) -> bool {
    let is_alike =
        (after.growth, after.at_most, after.doubt) == (before.growth, before.at_most, before.doubt);
    after.is_linear()
        || after.doubt.is_none() && Some(after.at_most) <= before.growth
        || is_alike && candidate.origin == Origin::Laws
        || is_trusted(candidate, after)
}

fn dropped(written: &Written) -> Option<Note> {
    let parts = [
        (written.captures, "its groups"),
        (written.has_names, "their names"),
        (written.has_laziness, "its lazy quantifiers"),
    ];
    let parts = Vec::from_iter(parts.into_iter().filter(|(has, _)| *has).map(|(_, part)| part));
    (!parts.is_empty()).then(|| {
        Note::new(format!(
            "this matches the same words, but does not keep what a program may use of the input: {}",
            parts.join(", ")
        ))
    })
}
