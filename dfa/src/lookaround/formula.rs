//! Boolean formulas as reduced ordered decision diagrams (Bryant, 1986), so that equal formulas are one value.

use std::collections::HashMap;

use indexmap::IndexSet;

use crate::Fast;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Formula(u32);

pub(super) const FALSE: Formula = Formula(0);
pub(super) const TRUE: Formula = Formula(1);

/// "If this variable then `yes` else `no`". The constants have the last variable of all.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Decision {
    pub variable: u32,
    pub yes: Formula,
    pub no: Formula,
}

pub(super) struct Formulas {
    decisions: IndexSet<Decision, Fast>,
    choices: HashMap<[Formula; 3], Formula, Fast>,
}

impl Formulas {
    pub fn new() -> Formulas {
        let constants = [FALSE, TRUE].map(|value| Decision { variable: u32::MAX, yes: value, no: value });
        Formulas { decisions: constants.into_iter().collect(), choices: HashMap::default() }
    }

    /// How many entries the tables hold.
    pub fn len(&self) -> usize {
        self.decisions.len() + self.choices.len()
    }

    pub fn decision(&self, formula: Formula) -> Decision {
        self.decisions[formula.0 as usize]
    }

    pub fn variable(&mut self, variable: u32) -> Formula {
        self.decide(variable, TRUE, FALSE)
    }

    fn decide(&mut self, variable: u32, yes: Formula, no: Formula) -> Formula {
        if yes == no {
            yes
        } else {
            Formula(self.decisions.insert_full(Decision { variable, yes, no }).0 as u32)
        }
    }

    pub fn and(&mut self, left: Formula, right: Formula) -> Formula {
        self.choose(left, right, FALSE)
    }

    pub fn or(&mut self, left: Formula, right: Formula) -> Formula {
        self.choose(left, TRUE, right)
    }

    pub fn not(&mut self, formula: Formula) -> Formula {
        self.choose(formula, FALSE, TRUE)
    }

    /// The formula's value when every variable is false.
    pub fn holds_with_nothing(&self, mut formula: Formula) -> bool {
        while formula.0 > TRUE.0 {
            formula = self.decision(formula).no;
        }
        formula == TRUE
    }

    fn known(&self, question: [Formula; 3]) -> Option<Formula> {
        match question {
            [TRUE, answer, _] | [FALSE, _, answer] | [answer, TRUE, FALSE] => Some(answer),
            [_, yes, no] if yes == no => Some(yes),
            _ => self.choices.get(&question).copied(),
        }
    }

    /// "If `test` then `yes` else `no`", by cases on the first variable, with a stack of its own.
    pub fn choose(&mut self, test: Formula, yes: Formula, no: Formula) -> Formula {
        let mut pending = Vec::new();
        let mut question = [test, yes, no];
        let mut answer = self.known(question);
        while answer.is_none() || !pending.is_empty() {
            if answer.is_some() {
                question = pending.pop().expect("a question is waiting");
            }
            let decisions = question.map(|formula| self.decision(formula));
            let variable = decisions.iter().fold(u32::MAX, |first, decision| first.min(decision.variable));
            let cases = [true, false].map(|value| {
                std::array::from_fn(|index| match decisions[index] {
                    decision if decision.variable != variable => question[index],
                    decision => {
                        if value {
                            decision.yes
                        } else {
                            decision.no
                        }
                    }
                })
            });
            answer = match cases.map(|case| self.known(case)) {
                [Some(yes), Some(no)] => {
                    let formula = self.decide(variable, yes, no);
                    self.choices.insert(question, formula);
                    Some(formula)
                }
                [first, _] => {
                    pending.push(std::mem::replace(&mut question, cases[usize::from(first.is_some())]));
                    None
                }
            };
        }
        answer.expect("the loop ends with an answer")
    }
}
