//! What comes of trying each step at one place of a word, given what comes of each at the next place.
//!
//! This is where the engine's rules stand: the order of choices, lookahead and atomic groups.

use super::behind::Truth;
use super::letters::Letters;
use super::program::{Counts, Program, Read, Step, StepId};

/// An [`Outcome`] has a bit for each number of groups up to this one.
pub(super) const DEEPEST_ATOMIC_GROUP: u32 = 14;

/// The ways in which a try may end: one if all is known, and several if not.
///
/// Bit `k` is a failure after the path has left `k` of the atomic groups round the step, whose other choices are then
/// not tried. The top bit is a match.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Outcome(u16);

impl Outcome {
    pub const MATCHES: Outcome = Outcome(1 << 15);
    const FAILS: Outcome = Outcome(1);
    const IMPOSSIBLE: Outcome = Outcome(0);

    /// Anything that may come of a step in so many atomic groups.
    pub fn unknown(atomic_depth: u32) -> Outcome {
        Outcome((2 << atomic_depth) - 1).or(Outcome::MATCHES)
    }

    fn or(self, other: Outcome) -> Outcome {
        Outcome(self.0 | other.0)
    }

    fn only_if(self, is_possible: bool) -> Outcome {
        if is_possible { self } else { Outcome::IMPOSSIBLE }
    }

    fn failures(self) -> u16 {
        self.0 & !Outcome::MATCHES.0
    }

    pub fn may_match(self) -> bool {
        self.0 & Outcome::MATCHES.0 != 0
    }

    pub fn may_fail(self) -> bool {
        self.failures() != 0
    }

    /// Whether it may fail and leave the next choice to be tried.
    fn may_give_way(self) -> bool {
        self.0 & Outcome::FAILS.0 != 0
    }

    fn or_else(self, second: Outcome) -> Outcome {
        Outcome(self.0 & !Outcome::FAILS.0).or(second.only_if(self.may_give_way()))
    }

    /// The outcome as it looks from inside an atomic group that has just been left.
    fn after_leaving(self) -> Outcome {
        Outcome(self.failures() << 1).or(Outcome::MATCHES.only_if(self.may_match()))
    }

    /// The outcome as it looks from outside an atomic group that is about to be entered.
    fn after_entering(self) -> Outcome {
        Outcome(self.failures() >> 1 | self.0 & Outcome::FAILS.0)
            .or(Outcome::MATCHES.only_if(self.may_match()))
    }
}

/// One place in a word.
pub(super) struct Situation {
    /// The next letter, unless the word ends here.
    pub letter: Option<usize>,
    /// Of each test.
    truths: Vec<Truth>,
    /// Of each step.
    pub outcomes: Vec<Outcome>,
}

impl Situation {
    /// `later` gives what comes of a step that reads the letter. `is_last` says whether the word ends after that.
    pub fn new(
        (program, letters): (&Program, &Letters),
        (letter, is_last): (Option<usize>, bool),
        truths: &[Truth],
        later: impl Fn(&Read) -> Outcome,
    ) -> Situation {
        let truths = truths.iter().map(|&truth| if truth == Truth::IfLast { is_last.into() } else { truth });
        let mut here =
            Situation { letter, truths: truths.collect(), outcomes: Vec::with_capacity(program.steps.len()) };
        // With its counts relaxed a pattern matches too early, so no match is sure.
        let success = Outcome::MATCHES.or(Outcome::FAILS.only_if(program.options.counts != Counts::Exact));
        for step in &program.steps {
            let outcome = match *step {
                Step::Read(ref read) if here.fits(read, letters) => later(read),
                Step::Choice { first, second } => here.outcomes[first].or_else(here.outcomes[second]),
                Step::Test { next, .. } | Step::Ahead { next, .. } => {
                    let passed = here.outcomes[next].only_if(here.may_be(true, step));
                    passed.or(Outcome::FAILS.only_if(here.may_be(false, step)))
                }
                Step::Enter { next } => here.outcomes[next].after_entering(),
                Step::Leave { next } => here.outcomes[next].after_leaving(),
                Step::Mark { next, .. } => here.outcomes[next],
                Step::Match if program.options.is_whole && letter.is_some() => Outcome::FAILS,
                Step::Match | Step::Found => success,
                Step::Read(_) | Step::Fail => Outcome::FAILS,
            };
            here.outcomes.push(outcome);
        }
        here
    }

    pub fn fits(&self, read: &Read, letters: &Letters) -> bool {
        self.letter.is_some_and(|letter| letters.is_read(letter, read.class))
    }

    /// Whether a test or a lookahead may hold, or may not.
    fn may_be(&self, holds: bool, step: &Step) -> bool {
        match *step {
            Step::Test { test, .. } => self.truths[test] != Truth::from(!holds),
            Step::Ahead { body, is_wanted, .. } if is_wanted == holds => self.outcomes[body].may_match(),
            Step::Ahead { body, .. } => self.outcomes[body].may_fail(),
            _ => holds,
        }
    }

    /// The steps that the matcher may try straight after this one, with no letter read, in order. If all is known and
    /// the step matches, the match goes through the last of them.
    pub fn tried_after(&self, step: &Step) -> impl DoubleEndedIterator<Item = StepId> + use<> {
        let tried = match *step {
            Step::Choice { first, second } => {
                [Some(first), self.outcomes[first].may_give_way().then_some(second)]
            }
            Step::Test { next, .. } => [self.may_be(true, step).then_some(next), None],
            Step::Ahead { body, next, .. } => [Some(body), self.may_be(true, step).then_some(next)],
            Step::Enter { next } | Step::Leave { next } | Step::Mark { next, .. } => [Some(next), None],
            Step::Read(_) | Step::Found | Step::Match | Step::Fail => [None, None],
        };
        tried.into_iter().flatten()
    }
}
