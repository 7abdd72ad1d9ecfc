//! A plain backtracking matcher, which counts its steps.
//!
//! It walks the pattern's tree and shares nothing with the automata, so it can check what they say. What is left to
//! match is a list of goals, and each choice that is not taken waits on a stack.

use std::ops::Range;

use super::Use;
use crate::syntax::internal::{Greed, Group, Part, PartId, Verbatim, line_ends};
use crate::syntax::{Anchor, CharSet, Engine, Look, Node};

/// The letters that each group captured. Group 0 is the whole match.
pub type Groups = Vec<Option<Range<usize>>>;

/// What a matcher found on a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    /// The matches, in order, or `None` if the matcher gave up.
    pub matches: Option<Vec<Groups>>,
    /// The steps that it took.
    pub steps: u64,
}

#[derive(Clone, Copy)]
enum Goal {
    Part(PartId),
    /// A repetition that has had so many rounds.
    Rounds(PartId, u32),
    /// One round of a repetition of this part.
    Round(PartId),
    /// The end of an optional round that started at a place.
    RoundEnd(PartId, u32, usize),
    /// The end of a group that started at a place.
    Capture(usize, usize),
    /// Drops the choices above this height.
    Cut(usize),
    GoTo(usize),
    BeAt(usize),
    Fail,
}

/// A list of goals, by its first link. The empty one is a match.
type Goals = Option<usize>;

/// All that is needed to go on another way.
struct Choice {
    goals: Goals,
    at: usize,
    changes: usize,
    links: usize,
}

struct GaveUp;

struct Backtracker<'a> {
    pattern: &'a Verbatim,
    word: &'a [char],
    lengths: Vec<(u64, Option<u64>)>,
    inner_groups: Vec<Range<usize>>,
    is_js: bool,
    steps: u64,
    most_steps: u64,
    at: usize,
    groups: Groups,
    /// What groups held before, to undo each change.
    changes: Vec<(usize, Option<Range<usize>>)>,
    links: Vec<(Goal, Goals)>,
    choices: Vec<Choice>,
}

/// Matches a pattern against a word, whose letters are units if the pattern [reads those](Verbatim::reads_units).
pub fn run(pattern: &Verbatim, word: &[char], usage: Use, most_steps: u64) -> Run {
    let inner_groups = pattern.groups_in_each_part();
    let mut matcher = Backtracker {
        pattern,
        word,
        lengths: pattern.lengths(),
        is_js: pattern.engine() == Some(Engine::Js),
        steps: 0,
        most_steps,
        at: 0,
        groups: vec![None; inner_groups[pattern.root()].end.max(1)],
        inner_groups,
        changes: Vec::new(),
        links: Vec::new(),
        choices: Vec::new(),
    };
    let matches = matcher.scan(usage).ok();
    Run { matches, steps: matcher.steps }
}

impl Backtracker<'_> {
    fn scan(&mut self, usage: Use) -> Result<Vec<Groups>, GaveUp> {
        let (mut matches, mut start, mut least_end) = (Vec::new(), 0, 0);
        while start <= self.word.len() {
            least_end = if usage == Use::Whole { self.word.len() } else { least_end.max(start) };
            if self.try_at(start, least_end)? {
                matches.push(self.groups.clone());
                if usage != Use::All {
                    break;
                }
                // After an empty match JavaScript moves on. Python first looks for a longer one at the same place.
                let is_empty = usize::from(self.at == start);
                (start, least_end) = (self.at + if self.is_js { is_empty } else { 0 }, self.at + is_empty);
            } else if usage <= Use::Start || usage == Use::Search && self.pattern.is_sticky() {
                break;
            } else {
                start += 1;
            }
        }
        Ok(matches)
    }

    fn try_at(&mut self, start: usize, least_end: usize) -> Result<bool, GaveUp> {
        self.groups.fill(None);
        self.changes.clear();
        self.links.clear();
        self.choices.clear();
        self.at = start;
        let mut goals = self.list([Goal::Part(self.pattern.root()), Goal::Capture(0, start)], None);
        loop {
            self.steps += 1;
            if self.steps >= self.most_steps {
                return Err(GaveUp);
            }
            let next = match goals {
                Some(link) => self.pursue(self.links[link].0, self.links[link].1),
                None if self.at >= least_end => return Ok(true),
                None => None,
            };
            match next.or_else(|| self.backtrack()) {
                Some(next) => goals = next,
                None => return Ok(false),
            }
        }
    }

    fn list(
        &mut self,
        first: impl IntoIterator<Item = Goal, IntoIter: DoubleEndedIterator>,
        rest: Goals,
    ) -> Goals {
        first.into_iter().rev().fold(rest, |rest, goal| {
            self.links.push((goal, rest));
            Some(self.links.len() - 1)
        })
    }

    fn keep_as_a_choice(&mut self, goals: Goals) {
        self.choices.push(Choice {
            goals,
            at: self.at,
            changes: self.changes.len(),
            links: self.links.len(),
        });
    }

    fn backtrack(&mut self) -> Option<Goals> {
        let choice = self.choices.pop()?;
        for (number, before) in self.changes.drain(choice.changes..).rev() {
            self.groups[number] = before;
        }
        self.links.truncate(choice.links);
        self.at = choice.at;
        Some(choice.goals)
    }

    fn set_group(&mut self, number: usize, letters: Option<Range<usize>>) {
        self.changes.push((number, std::mem::replace(&mut self.groups[number], letters)));
    }

    /// What is left to do after one step towards a goal, or `None` if it fails.
    fn pursue(&mut self, goal: Goal, rest: Goals) -> Option<Goals> {
        match goal {
            Goal::Part(id) => return self.enter(id, rest),
            Goal::Rounds(id, done) => return self.rounds(id, done, rest),
            Goal::Round(inner) => {
                // JavaScript forgets what the groups captured in the round before.
                if self.is_js {
                    self.steps += self.inner_groups[inner].len() as u64;
                    self.inner_groups[inner].clone().for_each(|number| self.set_group(number, None));
                }
                return self.enter(inner, rest);
            }
            // A round that reads nothing fails in JavaScript, and elsewhere is the last.
            Goal::RoundEnd(_, _, from) if from == self.at => return (!self.is_js).then_some(rest),
            Goal::RoundEnd(id, done, _) => return self.rounds(id, done, rest),
            Goal::Capture(number, from) => self.set_group(number, Some(from..self.at)),
            Goal::Cut(height) => self.choices.truncate(height),
            Goal::GoTo(place) => self.at = place,
            Goal::BeAt(place) if place == self.at => {}
            Goal::BeAt(_) | Goal::Fail => return None,
        }
        Some(rest)
    }

    fn enter(&mut self, id: PartId, rest: Goals) -> Option<Goals> {
        let (pattern, cut) = (self.pattern, Goal::Cut(self.choices.len()));
        match pattern.parts[id] {
            Part::Leaf(ref leaf) => {
                let next = *self.word.get(self.at)?;
                self.at += 1;
                let fits = match leaf {
                    Node::Char(c) => *c == next,
                    Node::Class(set) => set.contains(next),
                    _ => *leaf == Node::AnySymbol,
                };
                fits.then_some(rest)
            }
            Part::Anchor(ref anchor) => self.holds(anchor).then_some(rest),
            Part::Sequence(ref parts) => Some(self.list(parts.iter().map(|&part| Goal::Part(part)), rest)),
            Part::Choice(ref branches) => {
                for &branch in branches.iter().rev() {
                    let goals = self.list([Goal::Part(branch)], rest);
                    self.keep_as_a_choice(goals);
                }
                None
            }
            Part::Repeat { greed: Greed::Possessive, .. } => {
                Some(self.list([Goal::Rounds(id, 0), cut], rest))
            }
            Part::Repeat { .. } => self.rounds(id, 0, rest),
            Part::Group(Group::Plain, inner) => Some(self.list([Goal::Part(inner)], rest)),
            Part::Group(Group::Atomic, inner) => Some(self.list([Goal::Part(inner), cut], rest)),
            Part::Group(Group::Capture(number, _), inner) => {
                Some(self.list([Goal::Part(inner), Goal::Capture(number, self.at)], rest))
            }
            Part::Group(Group::Look(look), body) => self.look(look, body, rest),
            Part::Backreference(number) => {
                // A group that has captured nothing is empty in JavaScript, and elsewhere fails.
                let copy = &self.word[self.groups[number].clone().or(self.is_js.then_some(0..0))?];
                let alike = copy.iter().zip(&self.word[self.at..]).take_while(|(a, b)| a == b).count();
                (self.steps, self.at) = (self.steps + alike as u64, self.at + alike);
                (alike == copy.len()).then_some(rest)
            }
        }
    }

    fn rounds(&mut self, id: PartId, done: u32, rest: Goals) -> Option<Goals> {
        let Part::Repeat { inner, min, max, greed } = self.pattern.parts[id] else {
            unreachable!("it has rounds")
        };
        if max == Some(done) {
            return Some(rest);
        }
        let is_optional = done >= min;
        let after =
            if is_optional { Goal::RoundEnd(id, done + 1, self.at) } else { Goal::Rounds(id, done + 1) };
        let again = self.list([Goal::Round(inner), after], rest);
        if !is_optional {
            return Some(again);
        }
        let (first, second) = if greed == Greed::Lazy { (rest, again) } else { (again, rest) };
        self.keep_as_a_choice(second);
        Some(first)
    }

    fn look(&mut self, look: Look, body: PartId, rest: Goals) -> Option<Goals> {
        let (here, cut) = (self.at, Goal::Cut(self.choices.len()));
        let is_wanted = matches!(look, Look::Ahead | Look::Behind);
        if !is_wanted {
            self.keep_as_a_choice(rest);
        }
        let if_found = self.list([cut, if is_wanted { Goal::GoTo(here) } else { Goal::Fail }], rest);
        if matches!(look, Look::Ahead | Look::NotAhead) {
            return Some(self.list([Goal::Part(body)], if_found));
        }
        let (fewest, most) = self.lengths[body];
        for length in fewest..=most.unwrap_or(u64::MAX).min(here as u64) {
            let goals =
                self.list([Goal::GoTo(here - length as usize), Goal::Part(body), Goal::BeAt(here)], if_found);
            self.keep_as_a_choice(goals);
            self.steps += 1;
        }
        None
    }

    fn holds(&self, anchor: &Anchor) -> bool {
        let (before, after) = self.word.split_at(self.at);
        let ends_a_line =
            |letter: Option<&char>| letter.is_none_or(|&c| line_ends(self.pattern.engine()).contains(c));
        let is_edge = |set: &CharSet| {
            before.last().is_some_and(|&c| set.contains(c)) != after.first().is_some_and(|&c| set.contains(c))
        };
        match anchor {
            Anchor::Start => before.is_empty(),
            Anchor::LineStart => ends_a_line(before.last()),
            Anchor::LineEnd => ends_a_line(after.first()),
            Anchor::EndOfLastLine => matches!(after, [] | ['\n']),
            Anchor::WordBoundary(set) => is_edge(set),
            Anchor::NotWordBoundary(set) => !is_edge(set) && (self.is_js || !self.word.is_empty()),
            _ => after.is_empty(),
        }
    }
}
