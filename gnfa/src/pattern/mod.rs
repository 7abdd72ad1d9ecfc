//! Regexes for programs.
//!
//! A [`Pattern`] is the shortest of the `candidates` that passes the test of `safety`, with `notes` on what it lacks.
//! An `audit` judges a text's backtracking in every reading, and a `cure` makes it linear.

#[cfg(feature = "unicode")]
mod audit;
mod candidates;
#[cfg(feature = "unicode")]
mod cure;
mod ends;
mod notes;
mod safety;

use std::cell::LazyCell;
use std::fmt;

#[cfg(feature = "unicode")]
pub use audit::{Audit, AuditedLine, AuditedList, Auditor, Reading};
pub(crate) use candidates::for_engine;
use candidates::{Candidate, Origin, WIDEST_WRITTEN_OUT, cheapest_first};
#[cfg(feature = "unicode")]
pub use cure::Cure;
#[cfg(all(feature = "proptest", feature = "unicode"))]
pub(crate) use cure::exercises;
use ends::Ends;

use crate::gnfa::LARGEST_SPELLED_CLASS;
use crate::nfa::ambiguity::{Analyzer, Use};
use crate::nfa::{Description, Stage};
use crate::syntax::internal::{Compactor, Verbatim, Written};
use crate::syntax::{Anchor, Engine, Node, Notation, Note, Parser, Regex, Remedy};
use crate::{Error, Shortener};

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

    /// A note if a text that was written for this engine, or for none, does not run everywhere that it is meant to.
    pub fn portability(text: &str, engine: Option<Engine>) -> Option<Note> {
        notes::on_portability(text, engine)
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

impl Shortener {
    /// A short regex for a program, in Perl notation.
    ///
    /// It keeps the counts, class names and end anchors of a regex, backtracks no worse than that does, and is no longer
    /// unless flags, assertions or syntax that the [engine](Self::engine) lacks are written out. From an automaton it is never exponential.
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
        let mut pattern = self.progress.during(Stage::Shortening, || match description.as_regex() {
            _ if self.order.is_some() => {
                let regex = self.ends(description.as_regex()).round(&self.run(description)?);
                let text = self.candidate(&mut Compactor::new(None), &regex, Origin::Search)?.text;
                Ok(Pattern { text, notes: Vec::new(), given: None })
            }
            Some(regex) if !self.cuts_down(description) && !regex.has_boolean_operators() => {
                self.pattern_of_regex(regex)
            }
            _ => self.pattern_of_automaton(description),
        })?;
        pattern.notes.extend(notes::on_portability(&pattern.text, self.engine));
        Ok(pattern)
    }

    /// A pattern that backtracks in linear time and matches the same whole words, or with `searches` is found in the
    /// same words, if one turns up. It may match other parts of a text and has other groups; an `Auditor` finds
    /// cures that keep those.
    pub fn linear_pattern(&self, regex: &Regex, searches: bool) -> Option<String> {
        let usage = if searches { Use::Search } else { Use::Whole };
        let is_linear =
            |text: &String| self.backtracking(text, &[usage]).is_some_and(|verdicts| verdicts[0].is_linear());
        self.with_the_same_verdicts(regex, searches).into_iter().find(is_linear)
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

    fn pattern_of_automaton(&self, description: &Description) -> Result<Pattern, Error> {
        let (ends, mut compactor) =
            (self.ends(description.as_regex()), Compactor::new(description.as_regex()));
        let found =
            cheapest_first(self.rewritten(description, &ends, &mut compactor, self.limits.width())?);
        let best = found.into_iter().find(|each| self.is_not_exponential(each)).ok_or_else(|| {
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
        let writes_out = bare.has_assertions();

        let mut rewritten = Vec::new();
        if writes_out || has_plain_ends && bare.width() <= WIDEST_SEARCHED {
            let widest = if writes_out { WIDEST_WRITTEN_OUT } else { 4 * bare.width() };
            rewritten =
                self.rewritten(&bare.clone().into(), &ends, &mut compactor, widest).unwrap_or_default();
        }
        // Whoever gives assertions wants them written out, however long that is. Otherwise the shortest wins.
        let (preferred, rivals) = if writes_out { (rewritten, Vec::new()) } else { (Vec::new(), rewritten) };
        let keeps_its_text =
            Written::of(given).is_some_and(|written| !written.has_outer_flags() && !adds_anchors);
        let as_given = match Verbatim::of(given).filter(|_| keeps_its_text) {
            Some(pattern) => pattern.respelled(self.engine).map_err(Error::from),
            None => for_engine(&whole.to_text(Notation::Perl)?, self.engine),
        };
        let own = match &as_given {
            Ok(text) => no_longer_than(text, self.candidate(&mut compactor, &whole, Origin::Laws)?, rivals),
            Err(_) => Vec::new(),
        };

        let uses = if writes_out || adds_anchors { &[Use::Whole][..] } else { &[Use::Whole, Use::Search] };
        let analyzer = |&usage: &Use| Analyzer::new().usage(usage).limits(self.limits);
        let before = LazyCell::new(|| Vec::from_iter(uses.iter().map(|usage| analyzer(usage).run(given))));
        // The input is the last resort, since it backtracks as it always did.
        let is_safe =
            |each: &Candidate| each.origin == Origin::AsGiven || self.is_no_slower(each, uses, &before);
        let Some(best) = cheapest_first(preferred).into_iter().chain(own).find(is_safe) else {
            return Err(as_given.expect_err("the input itself is safe, if the engine takes it"));
        };

        let is_written_out = writes_out && best.origin >= Origin::Search;
        let mut notes = Vec::from_iter(match Written::of(given) {
            Some(written) if best.origin != Origin::AsGiven || !keeps_its_text => notes::dropped(written),
            Some(written) if self.engine.is_none() => notes::dropped_names(written),
            _ => None,
        });
        if writes_out && !is_written_out {
            notes.push(Note::new(notes::ASSERTIONS_STAY));
        } else if is_written_out && !ends.are_both_there() {
            notes.push(Note::new(notes::WRITTEN_OUT_FOR_WHOLE_WORDS));
        }
        Ok(Pattern {
            text: best.text,
            notes,
            given: as_given.ok().filter(|_| keeps_its_text && !is_written_out),
        })
    }
}

/// The input's own text and the candidates that are no longer, the cheapest first.
fn no_longer_than(text: &str, by_laws: Candidate, rivals: Vec<Candidate>) -> Vec<Candidate> {
    let length = text.chars().count();
    // Whatever words the laws leave split, the input has split too.
    let cost = length + by_laws.cost.saturating_sub(by_laws.text.chars().count());
    let as_given = Candidate { text: text.to_owned(), cost, origin: Origin::AsGiven };
    let all = [as_given, by_laws].into_iter().chain(rivals);
    cheapest_first(all.filter(|each| each.text.chars().count() <= length).collect())
}
