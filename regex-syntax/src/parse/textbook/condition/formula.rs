//! What stands after the bar. `not` binds tightest, then `and`, `or` and `implies`, and a quantifier takes all that follows.

use std::cell::Cell;

use nom::Parser;
use nom::combinator::opt;

use super::tokens::{self, AND, COLON, IMPLIES, IN, MINUS, NOT, NOT_IN, OR, after, any_of, one_from};
use super::{Reader, Seen, Subject};
use crate::condition::{Formula, Number, Place, Quantified, Relation, WordPart};
use crate::parse::fault::{self, Lexed};
use crate::{Node, Regex};

/// Each with whether the match must be there.
const VERBS: [(&[&str], (Place, bool)); 8] = [
    (&["starts with"], (Place::Start, true)),
    (&["ends with"], (Place::End, true)),
    (&["contains"], (Place::Anywhere, true)),
    (IN, (Place::Whole, true)),
    (&["does not start with"], (Place::Start, false)),
    (&["does not end with"], (Place::End, false)),
    (&["does not contain"], (Place::Anywhere, false)),
    (NOT_IN, (Place::Whole, false)),
];

/// Each before any that it starts with.
const RELATIONS: [(&[&str], Relation); 6] = [
    (&["≠", "!=", r"\neq", r"\ne"], Relation::Unequal),
    (&["≤", "<=", r"\leq", r"\le", r"\leqslant"], Relation::AtMost),
    (&["≥", ">=", r"\geq", r"\ge", r"\geqslant"], Relation::AtLeast),
    (&["<", r"\lt"], Relation::Less),
    (&[">", r"\gt"], Relation::Greater),
    (&["="], Relation::Equal),
];

const QUANTIFIERS: [(&[&str], bool); 2] = [(&["every"], true), (&["some"], false)];

const PARTS: [(&[&str], WordPart); 4] = [
    (&["prefix"], WordPart::Prefix),
    (&["suffix"], WordPart::Suffix),
    (&["substring"], WordPart::Substring),
    (&["run"], WordPart::Run),
];

fn negated_unless(holds: bool, formula: Formula) -> Formula {
    if holds { formula } else { Formula::Not(Box::new(formula)) }
}

/// Whether a comma between these two may part a list inside one pair of bounds, as in `1 ≤ n, m ≤ 3`.
fn could_share_bounds(before: &Formula, after: &Formula) -> bool {
    let (
        Formula::Compare(Number::Constant(_), first, one),
        Formula::Compare(other, second, Number::Constant(_)),
    ) = (before, after)
    else {
        return false;
    };
    let both_are = |relations: [Relation; 2]| relations.contains(first) && relations.contains(second);
    one != other
        && (both_are([Relation::Less, Relation::AtMost]) || both_are([Relation::Greater, Relation::AtLeast]))
}

/// One or more parts with this word between them.
fn list<'t>(
    input: &'t str,
    word: &'static [&'static str],
    part: impl Fn(&'t str) -> Lexed<'t, Formula>,
    whole: fn(Vec<Formula>) -> Formula,
) -> Lexed<'t, Formula> {
    let (rest, mut parts) = nom::multi::separated_list1(any_of(word), part).parse(input)?;
    Ok((rest, if parts.len() == 1 { parts.remove(0) } else { whole(parts) }))
}

impl<'a> Reader<'a> {
    pub(super) fn formula(&self, input: &'a str) -> Lexed<'a, Formula> {
        let has_a_comma = Cell::new(false);
        let (rest, formula) = self.implication(input, &has_a_comma)?;
        if has_a_comma.get() && matches!(formula, Formula::Or(_) | Formula::Implies(_)) {
            self.seen.update(|seen| Seen { comma_beside_or: true, ..seen });
        }
        Ok((rest, formula))
    }

    fn implication(&self, input: &'a str, has_a_comma: &Cell<bool>) -> Lexed<'a, Formula> {
        let before_the_comma = Cell::new(None);
        let operand = |input| {
            let (rest, operand) = self.operand(input)?;
            if before_the_comma.take().is_some_and(|before| could_share_bounds(&before, &operand)) {
                self.seen.update(|seen| Seen { comma_between_bounds: true, ..seen });
            }
            if after(&[","], rest).is_some() {
                has_a_comma.set(true);
                before_the_comma.set(Some(operand.clone()));
            }
            Ok((rest, operand))
        };
        let conjunction = |input| list(input, AND, operand, Formula::And);
        let (rest, premise) = list(input, OR, conjunction, Formula::Or)?;
        let Some(rest) = after(IMPLIES, rest) else { return Ok((rest, premise)) };
        let (rest, conclusion) = self.deeper(rest)?.implication(rest, has_a_comma)?;
        Ok((rest, Formula::Implies(Box::new([premise, conclusion]))))
    }

    fn operand(&self, input: &'a str) -> Lexed<'a, Formula> {
        let reader = Reader { clause: input, ..*self };
        if let Some(rest) = after(NOT, input) {
            let (rest, inner) = reader.deeper(input)?.operand(rest)?;
            return Ok((rest, Formula::Not(Box::new(inner))));
        } else if let Some((rest, is_every)) = one_from(&QUANTIFIERS, input) {
            return reader.deeper(input)?.quantified(is_every, rest);
        }
        let Some(inside) = after(&["("], input) else { return reader.test(input) };
        // A bracket may also open a number, as in `(n + m) mod 3 = 0`. If both fail, the one that got further is meant.
        let bracketed = reader.deeper(input)?.formula(inside).and_then(|(rest, formula)| {
            Reader { clause: rest, ..reader }.require(&[")"], rest).map(|(rest, ())| (rest, formula))
        });
        match bracketed {
            Err(nom::Err::Failure(first)) => reader.test(input).map_err(|second| match second {
                nom::Err::Failure(second) if second.place.from < first.place.from => {
                    nom::Err::Failure(second)
                }
                _ => nom::Err::Failure(first),
            }),
            read => read,
        }
    }

    /// After `every` or `some`.
    fn quantified(&self, is_every: bool, input: &'a str) -> Lexed<'a, Formula> {
        let (rest, part) = one_from(&PARTS, input)
            .ok_or_else(|| self.expected("`prefix`, `suffix`, `substring` or `run`", input))?;
        let (rest, name) =
            tokens::variable(rest).map_err(|_| self.expected("a letter to name that part", rest))?;
        let (rest, ()) = self.require(&["of"], rest)?;
        let (rest, ()) = self.word_name(rest)?;
        let inner = Reader { subject: Subject::Word(name), ..*self };
        let (rest, with) = opt(any_of(&["with"]).and(|rest| inner.formula(rest))).parse(rest)?;
        let (rest, ()) = self.require(COLON, rest)?;
        let (rest, body) = inner.formula(rest)?;
        let with = with.map(|((), with)| with);
        Ok((rest, Formula::Quantified(Box::new(Quantified { is_every, part, name, with, body }))))
    }

    /// A formula with none inside it.
    fn test(&self, input: &'a str) -> Lexed<'a, Formula> {
        if let Subject::Word(_) = self.subject
            && tokens::variable(input).is_ok()
        {
            let (rest, ()) = self.word_name(input)?;
            return self.about_the_word(rest);
        }
        let (rest, left) = self.number(input)?;
        if let Some((start, relation)) = one_from(&RELATIONS, rest) {
            let (rest, right) = self.number(start)?;
            let is_bracketed = start[..start.len() - rest.len()].trim_end().ends_with(')');
            if left.looks_congruent_to(relation, &right) && !is_bracketed {
                let message = "this condition could be a congruence; write `N mod 3 = M mod 3` for that, or else `N = (M mod 3)`";
                return fault::Place::between(start.trim_start(), rest).fail(message);
            }
            if one_from(&RELATIONS, rest).is_some() {
                return tokens::next_word(rest)
                    .fail("a condition compares two numbers at a time, as in `1 ≤ N and N ≤ 3`");
            }
            return Ok((rest, Formula::Compare(left, relation, right)));
        }
        let (rest, holds) = one_from(&[(&["is not"], false), (&["is"], true)], rest)
            .ok_or_else(|| self.expected("a sign such as `=` or `≤`, or `is`,", rest))?;
        if let Some((rest, is_even)) = one_from(&[(&["even"], true), (&["odd"], false)], rest) {
            return Ok((rest, negated_unless(holds == is_even, Formula::Divisible(left, 2))));
        }
        let rest = after(&["divisible by"], rest)
            .ok_or_else(|| self.expected("`even`, `odd` or `divisible by`", rest))?;
        let (rest, divisor) = self.divisor(rest)?;
        Ok((rest, negated_unless(holds, Formula::Divisible(left, divisor))))
    }

    /// After the word's name.
    fn about_the_word(&self, input: &'a str) -> Lexed<'a, Formula> {
        if let Some((rest, (place, holds))) = one_from(&VERBS, input) {
            let (rest, regex) = self.regex(rest)?;
            Ok((rest, negated_unless(holds, Formula::Has(place, regex))))
        } else if let Some(start) = after(&["has the subsequence"], input) {
            let (rest, word) = self.regex(start)?;
            Ok((rest, Formula::Subsequence(symbols_of(&word, start, rest)?)))
        } else if let Some(rest) = after(&["["], input) {
            self.symbol_at(rest)
        } else {
            Err(self.expected("`starts with`, `ends with`, `contains`, `∈` or the like", input))
        }
    }

    /// After `w[`.
    fn symbol_at(&self, input: &'a str) -> Lexed<'a, Formula> {
        let (rest, minus) = opt(any_of(MINUS)).parse(input)?;
        let (rest, place) = self.positive("a place, counted from 1,", rest)?;
        let (rest, ()) = self.require(&["]"], rest)?;
        let (start, ()) = self.require(&["="], rest)?;
        let (rest, symbol) = self.regex(start)?;
        // The likely slip is `w[1] = w[-1]`, whose right side would be a regex.
        if !is_one_symbol(&symbol) {
            return fault::Place::between(start.trim_start(), rest)
                .fail("a condition needs one symbol here, or a choice such as `(a|b)`");
        }
        Ok((rest, Formula::SymbolAt(if minus.is_some() { -place } else { place }, symbol)))
    }
}

/// Whether a regex is a symbol, or a choice of symbols.
pub(in crate::parse) fn is_one_symbol(regex: &Regex) -> bool {
    regex.nodes().all(|(_, node)| is_a_symbol(node) || matches!(node, Node::Union(_)))
}

fn is_a_symbol(node: &Node) -> bool {
    matches!(node, Node::Char(_) | Node::Named(_) | Node::Class(_) | Node::AnySymbol)
}

/// The symbols of a regex that must be one word, and was read between these two places.
pub(super) fn symbols_of(
    word: &Regex,
    start: &str,
    rest: &str,
) -> Result<Vec<Regex>, nom::Err<fault::Fault>> {
    if !word.nodes().all(|(_, node)| is_a_symbol(node) || matches!(node, Node::Concat(_))) {
        let place = fault::Place::between(start.trim_start(), rest);
        return Err(nom::Err::Failure(
            place.fault("a condition needs a word of one or more symbols here, such as `01`"),
        ));
    }
    Ok(word.nodes().filter(|(_, node)| is_a_symbol(node)).map(|(id, _)| word.subtree(id)).collect())
}
