//! A linear pattern to put in the place of a slow one.
//!
//! The search takes the slow words, tries the `rewrites` of the parts that compete for them, and goes on from one that
//! makes those words quick, until no word is slow. Every rewrite has the same side condition, which is decided on
//! automata: in each reading, the new pattern finds what the old one does on every text. The plain backtracker then
//! confirms that on `exercises`.

mod exercises;
mod rewrites;
mod site;

use std::cell::{Cell, OnceCell};

pub(crate) use exercises::exercises;
use rewrites::REWRITES;
use site::Site;

use super::notes::has_a_property;
use crate::nfa::ambiguity::{Backtracking, Keeps, SlowWords, Use};
use crate::nfa::internal::{Groups, Run, analyze, backtrack, keeps};
use crate::syntax::Engine;
use crate::syntax::internal::{Literal, Verbatim, split_into_units};
use crate::{Limits, Shortener};

/// A larger pattern is not rewritten, since each rule offers a copy of its text for each part or pair of parts.
const MOST_PARTS: usize = 1_000;
/// How many rewritten patterns may be put to the proof in one search. Each proof can take a stage's work.
const MOST_PROOFS: usize = 40;
/// Of the rewrites that help with one slow word, so many are followed up.
const MOST_BRANCHES: usize = 3;
/// The slow word is pumped until it takes about this many steps.
const STEPS_OF_A_TRIAL: u64 = 20_000;
const EXERCISES: usize = 150;
/// An exercise that takes more steps than this is left out.
const STEPS_OF_AN_EXERCISE: u64 = 5_000;
/// The plain backtracker may take a fifth of the limit's work in one search.
const SHARE_OF_THE_WORK: u64 = 5;

/// A pattern that is linear in the use that was asked about, in every reading.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cure {
    /// Its text, which takes the same flags as the slow one. A literal's cure is a literal.
    pub pattern: String,
    /// What it keeps of the slow one.
    pub keeps: Keeps,
}

impl Cure {
    /// What it may be used for, in words.
    pub fn promise(&self) -> &'static str {
        match self.keeps {
            Keeps::Groups => "a linear cure that keeps every match and every group",
            Keeps::Span => "a linear cure that keeps every match, but not what its groups capture",
            _ => "a linear cure only for a yes-or-no test, and not for replace, split or groups",
        }
    }
}

pub(super) struct Doctor {
    /// The slow pattern, in each reading that a cure must hold in.
    slow: Vec<Verbatim>,
    engine: Option<Engine>,
    usage: Use,
    limits: Limits,
    /// For whole words, and for a search.
    same_words: [OnceCell<Vec<String>>; 2],
    proofs_left: Cell<usize>,
    steps_left: Cell<u64>,
}

impl Doctor {
    /// A text that is a literal to some and a path to others is cured as what it is in its `slowest` reading.
    pub fn new(
        readings: &[Verbatim],
        slowest: &Verbatim,
        engine: Option<Engine>,
        usage: Use,
        limits: Limits,
    ) -> Doctor {
        let is_alike = |other: &&Verbatim| {
            other.literal_flags == slowest.literal_flags && other.is_perl == slowest.is_perl
        };
        let slow = readings.iter().filter(is_alike).cloned().collect();
        let engine = if slowest.literal_flags.is_some() { Some(Engine::Js) } else { engine };
        Doctor {
            slow,
            engine,
            usage,
            limits,
            same_words: Default::default(),
            proofs_left: Cell::new(0),
            steps_left: Cell::new(0),
        }
    }

    /// The cure that keeps the most, and the shortest one.
    pub fn cures(&self) -> (Option<Cure>, Option<String>) {
        // With a backreference nothing is proved linear.
        if self.slow[0].has_backreference() {
            return (None, None);
        }
        let shortest = self.for_the_same_words(self.usage >= Use::Search).iter().find_map(|text| {
            self.proved(text, Keeps::Verdict).filter(|cured| self.first_slow(cured).is_none())
        });
        // Nobody would paste a far longer pattern, or could check it.
        let is_short = |cured: &[Verbatim]| cured[0].text.len() <= 40 + 3 * self.slow[0].text.len();
        let keeps_as_much = |level| {
            shortest.clone().filter(|cured| is_short(cured) && self.proved(&cured[0].text, level).is_some())
        };
        let best = Keeps::ALL.iter().rev().find_map(|&level| {
            let rewritten = || self.rewritten(level);
            let cured = match level {
                Keeps::Verdict => shortest.clone().filter(|cured| is_short(cured)).or_else(rewritten),
                _ => rewritten().or_else(|| keeps_as_much(level)),
            };
            cured.map(|cured| Cure { pattern: cured[0].full_text(), keeps: level })
        });
        let shortest =
            shortest.map(|cured| cured[0].full_text()).or(best.as_ref().map(|cure| cure.pattern.clone()));
        (best, shortest)
    }

    /// Texts made from the language alone. With no engine, the last reading is the one that Kleene writes in.
    fn for_the_same_words(&self, searches: bool) -> &[String] {
        self.same_words[usize::from(searches)].get_or_init(|| {
            let shortener = Shortener { engine: self.engine, ..Shortener::new() }.limits(self.limits);
            let regex = self.slow.last().and_then(Verbatim::to_regex);
            let mut texts =
                regex.map(|regex| shortener.with_the_same_verdicts(&regex, searches)).unwrap_or_default();
            texts.dedup();
            texts
        })
    }

    fn rewritten(&self, level: Keeps) -> Option<Vec<Verbatim>> {
        let given = &self.slow[0];
        if !given.is_perl || given.parts.len() > MOST_PARTS {
            return None;
        }
        // What the named engine does not take is put right first.
        let is_foreign = self.engine.is_some()
            && given.literal_flags.is_none()
            && !self.slow.iter().any(Verbatim::is_native);
        let start = if is_foreign {
            self.proved(&given.respelled(self.engine).ok()?, level)?
        } else {
            self.slow.clone()
        };
        self.proofs_left.set(MOST_PROOFS);
        self.steps_left.set(self.limits.work() / SHARE_OF_THE_WORK);
        self.search(start, level)
    }

    /// The recursion is no deeper than the proofs are many.
    fn search(&self, current: Vec<Verbatim>, level: Keeps) -> Option<Vec<Verbatim>> {
        let Some((pattern, verdict)) = self.first_slow(&current) else { return Some(current) };
        let may_be_atomic = self.slow.iter().all(|reading| reading.engine() != Some(Engine::Js));
        let site = Site::new(pattern, &verdict.competing, may_be_atomic, self.for_the_same_words(false));
        let texts = REWRITES.iter().flat_map(|rewrite| (rewrite.apply)(&site));
        let helpful = self.by_helpfulness(pattern, verdict.slow_words.as_ref()?, texts.collect());
        let proved =
            helpful.iter().take_while(|_| self.has_work_left()).filter_map(|text| self.proved(text, level));
        proved.take(MOST_BRANCHES).find_map(|better| self.search(better, level))
    }

    fn has_work_left(&self) -> bool {
        self.proofs_left.get() > 0 && self.steps_left.get() > 0
    }

    fn run(&self, pattern: &Verbatim, word: &[char], usage: Use, most_steps: u64) -> Run {
        let run = backtrack(pattern, word, usage, most_steps);
        // Reading the pattern and setting the matcher up take time too.
        self.steps_left.set(self.steps_left.get().saturating_sub(run.steps + 8 * pattern.parts.len() as u64));
        run
    }

    fn first_slow<'a>(&self, readings: &'a [Verbatim]) -> Option<(&'a Verbatim, Backtracking)> {
        let verdicts =
            readings.iter().map(|pattern| (pattern, analyze(pattern, &[self.usage], self.limits).remove(0)));
        verdicts.into_iter().find(|(_, verdict)| !verdict.is_linear())
    }

    /// The texts that take far fewer steps on the slow words. Those that are linear on them come first.
    fn by_helpfulness(
        &self,
        pattern: &Verbatim,
        words: &SlowWords,
        texts: indexmap::IndexSet<String>,
    ) -> Vec<String> {
        let steps = |pattern: &Verbatim, pumps: usize| {
            let word = format!("{}{}{}", words.prefix, words.pump.to_string().repeat(pumps), words.suffix);
            self.run(pattern, &letters_of(&word, pattern), self.usage, 2 * STEPS_OF_A_TRIAL).steps
        };
        let mut pumps = 4;
        while pumps < 200 && steps(pattern, pumps + pumps / 4) < STEPS_OF_A_TRIAL {
            pumps += pumps / 4;
        }
        let before = steps(pattern, pumps);
        let mut helpful = Vec::new();
        for text in texts.into_iter().take_while(|_| self.has_work_left()) {
            let Some(rewritten) = pattern.reread(&text) else { continue };
            let after = steps(&rewritten, pumps);
            // Where several parts are slow on one word, curing one of them saves only its share.
            if 10 * after < 9 * before {
                let is_linear = 2 * steps(&rewritten, 2 * pumps) < 5 * after;
                helpful.push((if is_linear { 0 } else { after }, text));
            }
        }
        helpful.sort_by_key(|&(after, _)| after);
        helpful.into_iter().map(|(_, text)| text).collect()
    }

    /// The text in each reading, if it runs wherever the slow one does and is proved to keep so much of it.
    fn proved(&self, text: &str, level: Keeps) -> Option<Vec<Verbatim>> {
        let cured = self.slow.iter().map(|slow| slow.reread(text)).collect::<Option<Vec<Verbatim>>>()?;
        let pairs = || self.slow.iter().zip(&cured);
        let runs_there = |(slow, cured): (&Verbatim, &Verbatim)| {
            let is_literal_whole = cured.literal_flags.is_none() || Literal::of(&cured.full_text()).is_some();
            is_literal_whole
                && (cured.is_native() || !slow.is_native() && self.engine != Some(Engine::Python))
                && (has_a_property(slow) || !has_a_property(cured))
        };
        // The trial is far quicker than the proof, so it goes first.
        if !pairs().all(runs_there) || !pairs().all(|(slow, cured)| self.agree(slow, cured, level)) {
            return None;
        }
        self.proofs_left.set(self.proofs_left.get().saturating_sub(1));
        pairs().all(|(slow, cured)| keeps(slow, cured, level, self.usage, self.limits)).then_some(cured)
    }

    /// Whether the plain backtracker finds the same with both, on words that exercise either.
    fn agree(&self, slow: &Verbatim, cured: &Verbatim, level: Keeps) -> bool {
        let kept = |matches: Vec<Groups>| match level {
            Keeps::Groups => matches,
            Keeps::Span => matches.into_iter().map(|groups| groups[..1].to_vec()).collect(),
            _ => vec![Vec::new(); matches.len().min(1)],
        };
        let uses = if level == Keeps::Verdict { vec![self.usage] } else { vec![Use::Whole, Use::All] };
        let mut words = exercises(slow, EXERCISES, 1).into_iter().chain(exercises(cured, EXERCISES / 3, 2));
        words.all(|word| {
            uses.iter().all(|&usage| {
                let [old, new] = [slow, cured]
                    .map(|pattern| self.run(pattern, &word, usage, STEPS_OF_AN_EXERCISE).matches);
                old.zip(new).is_none_or(|(old, new)| kept(old) == kept(new))
            })
        })
    }
}

fn letters_of(word: &str, pattern: &Verbatim) -> Vec<char> {
    if pattern.reads_units() {
        word.chars().flat_map(split_into_units).collect()
    } else {
        word.chars().collect()
    }
}
