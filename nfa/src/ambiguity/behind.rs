//! A DFA that reads a word from the left, and settles the anchors and lookbehinds at each place.

use std::collections::BTreeSet;

use indexmap::{IndexMap, IndexSet};

use super::letters::Letters;
use super::program::{Program, Step, StepId, Test};
use super::{Budget, Spent};
use crate::syntax::internal::line_ends;
use crate::syntax::{Anchor, CharSet, Engine};

/// The state at the start of a word, to which no letter leads.
pub(super) const AT_THE_START: usize = 0;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Truth {
    No,
    Yes,
    Unknown,
    /// `$` before a line feed, which holds if that is the last letter.
    IfLast,
}

impl From<bool> for Truth {
    fn from(holds: bool) -> Truth {
        if holds { Truth::Yes } else { Truth::No }
    }
}

pub(super) struct Behind {
    pub states: Vec<State>,
}

pub(super) struct State {
    /// For each letter that may come next, the truth of each test and the state after the letter.
    pub moves: Vec<(Vec<Truth>, usize)>,
    /// The truth of each test if the word ends here.
    pub at_the_end: Vec<Truth>,
}

/// How far each lookbehind has got on the letters so far: its test, and a step of its body.
type UnderWay = BTreeSet<(usize, StepId)>;

/// The last letter, or one that no anchor tells from it, and the lookbehinds.
type Memory = (Option<usize>, UnderWay);

struct Builder<'a> {
    program: &'a Program,
    letters: &'a Letters,
    line_ends: CharSet,
    budget: &'a Budget,
}

impl Behind {
    pub fn of(program: &Program, letters: &Letters, budget: &Budget) -> Result<Behind, Spent> {
        let builder = Builder { program, letters, line_ends: line_ends(program.engine), budget };
        let kinds = builder.kinds()?;
        let mut memories: IndexSet<Memory> = [Memory::default()].into();
        let mut states = Vec::new();
        while let Some(memory) = memories.get_index(states.len()).cloned() {
            let mut moves = Vec::new();
            for (letter, &kind) in kinds.iter().enumerate() {
                let (truths, under_way) = builder.place(&memory, Some(letter))?;
                moves.push((truths, memories.insert_full((Some(kind), under_way)).0));
            }
            states.push(State { moves, at_the_end: builder.place(&memory, None)?.0 });
        }
        Ok(Behind { states })
    }
}

impl Builder<'_> {
    /// For each letter, the first that no anchor after it tells from it.
    fn kinds(&self) -> Result<Vec<usize>, Spent> {
        self.budget.spend(self.letters.len() * self.program.tests.len())?;
        let mut firsts: IndexMap<Vec<Truth>, usize> = IndexMap::new();
        let anchors = self
            .program
            .tests
            .iter()
            .filter_map(|test| if let Test::Anchor(anchor) = test { Some(anchor) } else { None });
        let truths = |letter| anchors.clone().map(|anchor| self.anchor(anchor, Some(letter), None)).collect();
        Ok((0..self.letters.len()).map(|letter| *firsts.entry(truths(letter)).or_insert(letter)).collect())
    }

    /// The truths at one place, and how far the lookbehinds have got after its letter.
    fn place(
        &self,
        (before, under_way): &Memory,
        after: Option<usize>,
    ) -> Result<(Vec<Truth>, UnderWay), Spent> {
        self.budget.spend(8 + self.program.tests.len())?;
        let (mut truths, mut further) = (Vec::new(), BTreeSet::new());
        for (index, test) in self.program.tests.iter().enumerate() {
            let truth = match *test {
                Test::Anchor(ref anchor) => self.anchor(anchor, *before, after),
                Test::Unknown => Truth::Unknown,
                Test::Behind { body, is_wanted } => {
                    let own = under_way.range((index, 0)..(index + 1, 0)).map(|&(_, step)| step);
                    let mut is_found = false;
                    for step in self.closure(own.chain([body]).collect(), &truths)? {
                        match self.program.steps[step] {
                            Step::Found => is_found = true,
                            Step::Read(read)
                                if after.is_some_and(|letter| self.letters.is_read(letter, read.class)) =>
                            {
                                further.insert((index, read.next));
                            }
                            _ => {}
                        }
                    }
                    (is_found == is_wanted).into()
                }
            };
            truths.push(truth);
        }
        Ok((truths, further))
    }

    /// The steps of a lookbehind that these lead to with no letter read.
    fn closure(&self, mut steps: IndexSet<StepId>, truths: &[Truth]) -> Result<IndexSet<StepId>, Spent> {
        let mut done = 0;
        while let Some(&step) = steps.get_index(done) {
            self.budget.spend(2)?;
            match self.program.steps[step] {
                Step::Choice { first, second } => steps.extend([first, second]),
                Step::Test { test, next } if truths[test] == Truth::Yes => steps.extend([next]),
                Step::Mark { next, .. } => steps.extend([next]),
                _ => {}
            }
            done += 1;
        }
        Ok(steps)
    }

    /// Whether an anchor holds between two letters, of which `None` is an end of the word.
    fn anchor(&self, anchor: &Anchor, before: Option<usize>, after: Option<usize>) -> Truth {
        let is_in = |set: &CharSet, letter: Option<usize>| {
            letter.is_some_and(|letter| self.letters.is_in(letter, set))
        };
        Truth::from(match anchor {
            Anchor::Start => before.is_none(),
            Anchor::LineStart => before.is_none() || is_in(&self.line_ends, before),
            Anchor::LineEnd => after.is_none() || is_in(&self.line_ends, after),
            Anchor::EndOfLastLine if is_in(&self.line_ends, after) => return Truth::IfLast,
            Anchor::WordBoundary(set) => is_in(set, before) != is_in(set, after),
            // In Python `\B` does not hold in the empty word.
            Anchor::NotWordBoundary(_) if before.or(after).is_none() => {
                self.program.engine == Some(Engine::Js)
            }
            Anchor::NotWordBoundary(set) => is_in(set, before) == is_in(set, after),
            _ => after.is_none(),
        })
    }
}
