//! How a programmer's text backtracks, in every reading that is not ruled out and in every use, and its cure.

mod list;
mod quoted;
mod report;

pub use list::{AuditedLine, AuditedList};

use super::cure::{Cure, Doctor};
use crate::nfa::ambiguity::{Backtracking, Growth, Use};
use crate::nfa::internal::analyze;
use crate::syntax::internal::{Verbatim, readings};
use crate::syntax::{Engine, Note, Parser};
use crate::{Error, Limits};

/// Tells whether a pattern is safe for a backtracking engine, and offers a cure if it is not.
///
/// It takes text, since engines read one text differently, and since it also takes atomic groups, possessive
/// quantifiers, backreferences and JavaScript's literals. Unless an engine is named, the worst reading counts.
///
/// ```
/// use kleene_gnfa::Auditor;
/// use kleene_gnfa::nfa::ambiguity::{Keeps, Use};
///
/// let audit = Auditor::new().usage(Use::All).run(r"/(\d+)px/g")?;
/// assert!(!audit.is_linear());
///
/// let cure = audit.cure.expect("this pattern has one");
/// assert_eq!((cure.pattern.as_str(), cure.keeps), (r"/(?<!\d)(\d+)px/g", Keeps::Groups));
/// # Ok::<(), kleene_gnfa::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Auditor {
    parser: Parser,
    usage: Use,
    limits: Limits,
}

/// Who reads a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reading {
    /// Python's `re`, with Unicode classes.
    Python,
    /// JavaScript.
    Js,
    /// An engine with ASCII classes, such as PCRE, Java's, or Python's under `re.ASCII`.
    Ascii,
    /// Someone who takes it for textbook notation.
    Textbook,
}

crate::syntax::name_options!(Reading, "reading", {
    Python: "python",
    Js: "js",
    Ascii: "ascii",
    Textbook: "textbook",
});

/// What an [`Auditor`] finds. It displays as a report of a few lines.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Audit {
    /// The text that was audited.
    pub text: String,
    /// The use that was asked about.
    pub usage: Use,
    /// The verdict in that use, in the worst reading.
    pub verdict: Backtracking,
    /// That reading, if another does better.
    pub reading: Option<Reading>,
    /// The growth in each use, in its worst reading. `None` is unknown.
    pub uses: Vec<(Use, Option<Growth>)>,
    /// The cure that keeps the most, if the verdict is not linear and one was found.
    pub cure: Option<Cure>,
    /// Remarks on how the text was read.
    pub notes: Vec<Note>,
    /// The shortest cure, which need keep only the verdict.
    shortest_cure: Option<String>,
}

impl Audit {
    /// Whether it is sure to be linear, in the use that was asked about.
    pub fn is_linear(&self) -> bool {
        self.verdict.is_linear()
    }
}

impl Auditor {
    /// An auditor for a match of the whole text, in any engine.
    pub fn new() -> Self {
        Auditor::default()
    }

    /// Sets the flags, the notation and the engine. Each rules out some readings.
    #[must_use]
    pub fn parser(self, parser: Parser) -> Self {
        Auditor { parser, ..self }
    }

    /// Rules out all other engines, and lets a cure use this one's own syntax.
    #[must_use]
    pub fn engine(self, engine: Engine) -> Self {
        Auditor { parser: self.parser.engine(engine), ..self }
    }

    /// Sets how the program uses the pattern.
    #[must_use]
    pub fn usage(self, usage: Use) -> Self {
        Auditor { usage, ..self }
    }

    /// Sets the limits. Where the work runs out, the verdict is in doubt, or there is no cure.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Auditor { limits, ..self }
    }

    /// Audits one pattern, or one literal such as `/a+b/i`.
    ///
    /// # Errors
    /// [`Error::Syntax`] if no engine takes the text, or it has recursion, a conditional or the like.
    pub fn run(&self, text: &str) -> Result<Audit, Error> {
        let mut audit = self.audit(text, false)?;
        audit.notes.extend(self.doubt_about_code(&audit).map(Note::new));
        Ok(audit)
    }

    /// What to say if a text is linear, but may be a line of a program with a pattern in it that is not.
    fn doubt_about_code(&self, audit: &Audit) -> Option<String> {
        let parser = self.parser.clone().limits(self.limits);
        let is_slow = |pattern: &Verbatim| !analyze(pattern, &[self.usage], self.limits)[0].is_linear();
        let may_be_slow =
            |piece: &String| readings(piece, &parser, true).is_ok_and(|all| all.iter().any(is_slow));
        let pieces = if audit.is_linear() { quoted::pieces(&audit.text) } else { Vec::new() };
        let piece = pieces.into_iter().find(may_be_slow)?;
        Some(format!(
            "all of this is read as the pattern, and is linear; if it is code, give its pattern alone, since {piece} is not"
        ))
    }

    /// The first use in which a text is at its slowest.
    ///
    /// # Errors
    /// As for [`run`](Self::run).
    pub fn slowest_use(&self, text: &str) -> Result<Use, Error> {
        let patterns = readings(text, &self.parser.clone().limits(self.limits), false)?;
        let in_the_worst_reading =
            Vec::from_iter(self.by_use(&patterns).iter().map(|verdicts| worst(verdicts).1));
        Ok(Use::ALL[worst(&in_the_worst_reading).0])
    }

    fn audit(&self, text: &str, trusts_literals: bool) -> Result<Audit, Error> {
        let parser = self.parser.clone().limits(self.limits);
        let patterns = readings(text, &parser, trusts_literals)?;
        let by_use = self.by_use(&patterns);
        let uses = Use::ALL.iter().zip(&by_use).map(|(&usage, verdicts)| (usage, worst(verdicts).1.growth));

        let asked = &by_use[Use::ALL.iter().position(|&usage| usage == self.usage).expect("it is a use")];
        let (slowest, mut verdict) = worst(asked);
        let pattern = &patterns[slowest];
        let differs = asked.iter().any(|other| other.growth != verdict.growth);
        // A literal's spans count from its first slash.
        let offset =
            if pattern.literal_flags.is_some() { text.find('/').map_or(0, |slash| slash + 1) } else { 0 };
        verdict.competing.iter_mut().for_each(|span| *span = span.start + offset..span.end + offset);

        let (cure, shortest_cure) = match verdict.is_linear() {
            true => (None, None),
            false => {
                Doctor::new(&patterns, pattern, self.parser.named_engine(), self.usage, self.limits).cures()
            }
        };
        Ok(Audit {
            text: text.to_owned(),
            usage: self.usage,
            reading: differs.then(|| reading_of(pattern)),
            uses: uses.collect(),
            notes: notes(text, &parser, &patterns),
            verdict,
            cure,
            shortest_cure,
        })
    }

    /// For each of [`Use::ALL`], the verdict in each reading.
    fn by_use(&self, patterns: &[Verbatim]) -> Vec<Vec<Backtracking>> {
        let mut by_use = vec![Vec::new(); Use::ALL.len()];
        for pattern in patterns {
            by_use.iter_mut().zip(self.in_each_use(pattern)).for_each(|(verdicts, own)| verdicts.push(own));
        }
        by_use
    }

    /// In the order of [`Use::ALL`].
    fn in_each_use(&self, pattern: &Verbatim) -> Vec<Backtracking> {
        let mut verdicts = analyze(pattern, Use::ALL, self.limits);
        // A search starts as a match at the start does, and finding all matches starts as a search does.
        for later in 2..verdicts.len() {
            if verdicts[later - 1].growth > verdicts[later].growth.max(Some(Growth::Linear)) {
                let at_most = verdicts[later].at_most.max(verdicts[later - 1].at_most);
                verdicts[later] = verdicts[later - 1].clone();
                verdicts[later].at_most = at_most;
            }
        }
        verdicts
    }
}

/// The first of the slowest readings, and its verdict, with what the others leave in doubt.
fn worst(verdicts: &[Backtracking]) -> (usize, Backtracking) {
    // Slow is worse than unknown, and that is worse than linear.
    let badness = |index: usize| (!verdicts[index].is_linear(), verdicts[index].growth);
    let slowest = (0..verdicts.len()).rev().max_by_key(|&index| badness(index)).expect("there is a reading");
    let mut verdict = verdicts[slowest].clone();
    for other in verdicts {
        if other.at_most > verdict.at_most {
            (verdict.at_most, verdict.doubt) = (other.at_most, verdict.doubt.or(other.doubt));
        }
    }
    (slowest, verdict)
}

fn reading_of(pattern: &Verbatim) -> Reading {
    match pattern.engine() {
        _ if !pattern.is_perl => Reading::Textbook,
        Some(Engine::Python) => Reading::Python,
        Some(_) => Reading::Js,
        None => Reading::Ascii,
    }
}

fn notes(text: &str, parser: &Parser, patterns: &[Verbatim]) -> Vec<Note> {
    let mut notes = Vec::new();
    if patterns.iter().all(|pattern| pattern.literal_flags.is_none()) {
        notes = parser.clone().prefer_perl(true).parse(text).map(|parsed| parsed.notes).unwrap_or_default();
    }
    if let Some(engine) = parser.named_engine()
        && !patterns.iter().any(Verbatim::is_native)
    {
        notes.push(Note::new(format!(
            "the engine {engine} does not take this text as it stands, so it is read as others read it"
        )));
    }
    notes
}
