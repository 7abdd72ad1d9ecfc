//! Right-linear and left-linear grammars: a state for each variable, and an arc for each rule.

mod full_stop;
mod text;
mod write;

pub(super) use text::{is_a_rule, read};
pub(super) use write::write;

use super::document::Read;
use super::draft::{Draft, shortened};
use crate::alphabet::label::Piece;
use crate::syntax::Regex;
use crate::{Error, Letter, Symbol};

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Part {
    Terminal(Letter),
    Variable(String),
}

pub(super) struct Rule {
    pub line: usize,
    pub left: String,
    pub right: Vec<Part>,
}

impl Rule {
    /// The terminals, and the variable at that end, if the rule has no variable elsewhere.
    fn split(&self, variable_last: bool) -> Option<(Vec<&Letter>, Option<&String>)> {
        let (variable, terminals) =
            match if variable_last { self.right.split_last() } else { self.right.split_first() } {
                Some((Part::Variable(name), rest)) => (Some(name), rest),
                _ => (None, &self.right[..]),
            };
        let letters =
            terminals.iter().map(|part| if let Part::Terminal(letter) = part { Some(letter) } else { None });
        Some((letters.collect::<Option<_>>()?, variable))
    }

    /// What its writer may have put between choices, or after the rule, and that is read as terminals.
    fn stray_sign(&self) -> Option<&'static str> {
        let letter = |part: &Part| if let Part::Terminal(Letter::Char(c)) = part { *c } else { ' ' };
        let terminals = String::from_iter(self.right.iter().map(letter));
        // Brackets round a variable are the classic grammar that is not regular, so only a rule's number counts.
        let is_numbered =
            terminals.trim_end_matches(|c: char| c.is_ascii_digit() || c == ')').ends_with(" (")
                && terminals.ends_with(')');
        let sign = ["∣", "│", "¦", "/", ",", "+", "or"].into_iter().find(|sign| terminals.contains(sign));
        if is_numbered { Some("(") } else { sign }
    }

    fn shown(&self) -> String {
        let part = |part: &Part| match part {
            Part::Terminal(letter) => letter.to_string(),
            Part::Variable(name) => name.clone(),
        };
        shortened(&format!("{} → {}", self.left, String::from_iter(self.right.iter().map(part))))
    }
}

pub(super) fn not_regular(line: usize, why: &str) -> Error {
    Error::at(
        line,
        format!(
            "the file holds a grammar that is not regular: {why}; only right-linear and left-linear grammars can be read"
        ),
    )
}

/// The automaton of some rules. `draft` has no state yet.
pub(super) fn automaton(rules: &[Rule], start: &str, mut draft: Draft) -> Read {
    if let Some(rule) = rules.iter().find(|rule| rule.split(true).is_none() && rule.split(false).is_none()) {
        if let Some(sign) = rule.stray_sign() {
            let why = format!(
                "only `|` separates choices, so `{sign}` is a terminal, and {} is not linear",
                rule.shown()
            );
            return Err(not_regular(rule.line, &why));
        }
        return Err(not_regular(
            rule.line,
            &format!("{} is neither right-linear nor left-linear", rule.shown()),
        ));
    }
    let breaker = |variable_last: bool| rules.iter().find(|rule| rule.split(variable_last).is_none());
    if let (Some(left), Some(right)) = (breaker(true), breaker(false)) {
        return Err(not_regular(
            left.line.max(right.line),
            &format!("{} is not right-linear, and {} is not left-linear", left.shown(), right.shown()),
        ));
    }
    // A rule with no variable is to a grammar what an accepting state is to an automaton.
    if rules.iter().all(|rule| rule.right.iter().any(|part| matches!(part, Part::Variable(_)))) {
        draft.require_nothing_skipped()?;
    }
    // A left-linear grammar builds its word from the end, so its arcs run the other way.
    let is_right_linear = breaker(true).is_none();
    let (variable, outside) = (draft.state(start), draft.state("\0"));
    draft.shown_as.insert(outside, if is_right_linear { "end" } else { "start" }.to_owned());
    (draft.starts, draft.accepting) =
        if is_right_linear { (vec![variable], vec![outside]) } else { (vec![outside], vec![variable]) };
    for rule in rules {
        let (terminals, other) = rule.split(is_right_linear).expect("the grammar is linear on this side");
        let (left, other) =
            (draft.state(&rule.left), other.map_or(outside, |variable| draft.state(variable)));
        let (from, to) = if is_right_linear { (left, other) } else { (other, left) };
        draft.arc(
            from,
            &Vec::from_iter(terminals.iter().map(ToString::to_string)).join("\0"),
            to,
            rule.line,
        )?;
    }
    draft.finish(|terminals| {
        Ok(vec![match *Vec::from_iter(terminals.split('\0')) {
            [""] => Piece::Epsilon,
            [only] => Piece::Symbol(Symbol::from(only)),
            ref row => Piece::Regex(Regex::concat(
                row.iter().map(|name| Regex::symbol(name)).collect::<Result<Vec<Regex>, _>>()?,
            )),
        }])
    })
}
