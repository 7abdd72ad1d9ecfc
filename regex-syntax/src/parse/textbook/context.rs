//! Items → tokens. Books give some signs several meanings, and each such sign has a method here that picks one.

use std::iter::Peekable;

use super::items::{Count, Item, Items};
use super::{Dialect, Seen, condition};
use crate::parse::fault::{Fault, Place};
use crate::parse::nesting::Token;
use crate::{Limits, Node};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Bracket {
    Round,
    Square,
    Brace,
}

/// What surrounds the sign that is being read.
pub(super) struct Context<'a> {
    text: &'a str,
    items: Peekable<Items<'a>>,
    dialect: Dialect<'a>,
    limits: Limits,
    /// Whether the text has `∪` or `|` anywhere.
    has_union_sign: bool,
    /// Whether some braces in the text can only be a set.
    has_sets: bool,
    /// Whether 0 or 1 may be a symbol, to judge by the text outside braces and by braces that have nothing to repeat.
    has_digits: bool,
    /// Whether some braces have digits and nothing to repeat, as in `{0}*`.
    has_sets_of_digits: bool,
    /// The brackets that are open, with the innermost last.
    open: Vec<Bracket>,
    after_operand: bool,
    after_repetition: bool,
    before_operand: bool,
    pub seen: Seen,
}

impl<'a> Context<'a> {
    pub fn new(text: &'a str, items: Items<'a>, limits: Limits) -> Context<'a> {
        let has = |test: fn(&Item) -> bool| items.clone().flatten().any(|(item, _)| test(&item));
        let has_braces = text.contains('{');
        let mut outside_braces = text.split(['{', '}']).step_by(2);
        let has_sets_of_digits = has_braces && has_a_set_of_digits(items.clone());
        Context {
            text,
            has_sets_of_digits,
            has_union_sign: text.contains('+') && has(|item| matches!(item, Item::Union)),
            has_sets: has_braces && has(|item| matches!(item, Item::OpenBrace(None) | Item::Set)),
            has_digits: has_braces
                && (text.contains('Σ')
                    || text.contains(r"\Sigma")
                    || has_sets_of_digits
                    || outside_braces.any(|outside| outside.contains(['0', '1']))),
            dialect: items.dialect,
            limits,
            items: items.peekable(),
            open: Vec::new(),
            after_operand: false,
            after_repetition: false,
            before_operand: false,
            seen: Seen::default(),
        }
    }

    /// `None` at the end of the text.
    pub fn next_token(&mut self) -> Result<Option<(Token, Place)>, Fault> {
        while let Some((item, place)) = self.items.next().transpose()? {
            self.before_operand = self.operand_follows();
            let token = match item {
                Item::Concatenation(sign) => {
                    self.concatenation(sign, place)?;
                    continue;
                }
                Item::Plus => self.plus(),
                Item::Union => self.union(place)?,
                Item::Intersection => self.intersection(place)?,
                Item::Complement => self.complement(place)?,
                Item::Superscript(power) => self.superscript(power, place),
                Item::OpenBrace(Some(_)) if self.may_be_either(place) => {
                    let advice =
                        "for a set, put `·` before it, and for a count, write powers such as `R^1 ∪ R^2`";
                    return Err(place.fault(format!("these braces may be a set or a count; {advice}")));
                }
                Item::OpenBrace(count) => self.open_brace(count, place),
                Item::Set => self.set(place)?,
                Item::Comma => self.comma(place)?,
                Item::CloseBrace { is_escaped } => self.close_brace(is_escaped, place)?,
                Item::Token(Token::Close) => self.close_bracket(place)?,
                Item::Token(token @ Token::Repeat(..)) => self.repetition(token, place),
                Item::Token(token) => token,
            };
            self.step_past(&token, place);
            return Ok(Some((token, place)));
        }
        Ok(None)
    }

    /// Side by side is concatenation already, so the sign gives no token. A dot with nothing to join is Perl's, or a
    /// full stop.
    fn concatenation(&mut self, sign: char, place: Place) -> Result<(), Fault> {
        if !self.is_between_operands() {
            return Err(place.fault(format!("`{sign}` joins two parts, and one of them is missing")));
        }
        self.seen.dot_as_concatenation |= sign == '.';
        self.after_operand = false;
        Ok(())
    }

    /// Hopcroft's `a+b` is a union, and Sipser's `a+` is one or more. Nobody has two signs for union in one regex.
    fn plus(&mut self) -> Token {
        if self.is_between_operands() && !self.has_union_sign {
            self.seen.plus_as_union = true;
            return Token::Union;
        }
        self.seen.plus_as_repetition = true;
        self.seen.plus_beside_union |= self.is_between_operands();
        Token::Repeat(1, None)
    }

    /// An empty branch is ε in Perl, but in a course it is a slip.
    fn union(&mut self, place: Place) -> Result<Token, Fault> {
        let has_right_branch = self.before_operand || self.letter_follows();
        if !self.after_operand || !has_right_branch {
            return Err(place.fault("a union needs a branch on each side; the empty word is written `ε`"));
        }
        Ok(Token::Union)
    }

    /// `∩` was a letter before it was an operator, and stays one where it has no operands. `\cap` never was.
    fn intersection(&mut self, place: Place) -> Result<Token, Fault> {
        if self.is_between_operands() {
            Ok(Token::Intersection)
        } else if !self.text_from(place).starts_with('\\') {
            Ok(self.letter(place))
        } else if self.before_operand {
            Err(place.fault("an operand is missing before this"))
        } else {
            Err(place.fault("an operand is missing after this"))
        }
    }

    /// Like `∩`, a `¬` with no operand is a letter, and `\neg` is not.
    fn complement(&mut self, place: Place) -> Result<Token, Fault> {
        if self.before_operand {
            Ok(Token::Complement)
        } else if !self.text_from(place).starts_with('\\') {
            Ok(self.letter(place))
        } else {
            Err(place.fault("an operand is missing after this"))
        }
    }

    /// Like `∩`, a `²` with nothing to repeat is a letter.
    fn superscript(&mut self, power: u32, place: Place) -> Token {
        let is_one_digit = place.from - place.to <= 3;
        if !self.after_operand && is_one_digit {
            return self.letter(place);
        }
        Token::Repeat(power, Some(power))
    }

    /// A power is all the digits after its `^`, and no more. In `1^20` and `a^2n` its writer may have meant otherwise.
    fn repetition(&mut self, token: Token, place: Place) -> Token {
        let (before, rest) = self.text.split_at(self.text.len() - place.from);
        let (own, after) = rest.split_at(place.from - place.to);
        if let Some(digits) =
            own.strip_prefix('^').filter(|power| power.starts_with(|c: char| c.is_ascii_digit()))
        {
            self.seen.long_power_of_a_digit |=
                digits.len() > 1 && before.ends_with(|c: char| c.is_ascii_digit());
            self.seen.power_before_a_variable |= after.starts_with(['n', 'm', 'k']);
        }
        token
    }

    /// A brace opens a count, as in `a{2,3}`, or a set, as in `{0,1}*`. The empty set is ∅.
    fn open_brace(&mut self, count: Option<Count>, place: Place) -> Token {
        let could_be_a_count = count.is_some() && self.after_operand && !self.after_repetition;
        if let Some(Count { repeat, length }) = count
            && self.wants_a_count(place)
        {
            let end = place.from - length;
            while self.items.next_if(|next| next.as_ref().is_ok_and(|(_, inner)| inner.from > end)).is_some()
            {
            }
            self.seen.braces_as_count = true;
            return repeat;
        }
        self.seen.count_as_set |= could_be_a_count && !self.text_from(place).starts_with("{0,1}");
        let inside = self.text_from(place).trim_start_matches(['\\', '{']).trim_start();
        if !self.before_operand && inside.starts_with('}') {
            self.items.next();
            return Token::Leaf(Node::Empty);
        }
        Token::Open(None)
    }

    /// A count needs something to repeat that is not repeated yet. Whoever writes one set in braces means the others as
    /// sets too, and among binary digits `{0,1}` is the alphabet.
    fn wants_a_count(&self, place: Place) -> bool {
        let braces = self.text_from(place);
        let is_the_alphabet = self.has_digits && braces.starts_with("{0,1}");
        // Beside a set of digits, `{3}` is still a count. Nobody counts `{1}`, `{0}` or `{01}`.
        let is_no_use_as_a_count = ["{0}", "{1}", "{00", "{01"].iter().any(|set| braces.starts_with(set));
        let is_a_set = self.has_sets || is_the_alphabet || self.has_sets_of_digits && is_no_use_as_a_count;
        self.after_operand && !self.after_repetition && !is_a_set
    }

    /// A regex inside a condition does not see the rest of the text, which would tell whether `1{1,2}` has a set.
    fn may_be_either(&self, place: Place) -> bool {
        let (before, braces) = self.text.split_at(self.text.len() - place.from);
        let lists_digits =
            matches!(braces.as_bytes(), [b'{', b'0' | b'1', b'}', ..] | [b'{', _, b',', _, b'}', ..]);
        let is_among_digits = before.contains(|c: char| c.is_ascii_digit());
        // Nobody stars a count, or writes one for `?`.
        let is_like_an_alphabet = braces.starts_with("{0,1}")
            || braces.split_once('}').is_some_and(|(_, after)| after.starts_with('*'));
        self.dialect.depth_of_sets > 0
            && lists_digits
            && (is_among_digits || is_like_an_alphabet)
            && self.wants_a_count(place)
    }

    fn set(&mut self, place: Place) -> Result<Token, Fault> {
        let (own, rest) = self.text_from(place).split_at(place.from - place.to);
        let (set, inside) =
            condition::parse(own, self.dialect, self.limits).map_err(|fault| fault.before(rest))?;
        self.seen = self.seen.with_doubts_of(inside);
        Ok(Token::Leaf(Node::Condition(set)))
    }

    /// A comma parts the members of a set. Anywhere else it has no job, so it is a letter.
    fn comma(&self, place: Place) -> Result<Token, Fault> {
        if !self.is_in_a_set() {
            Ok(Token::Leaf(Node::Char(',')))
        } else if self.is_between_operands() {
            Ok(Token::Union)
        } else {
            Err(place.fault(
                r"a member of this set is missing; a sign that is a member needs a backslash, as in `{0,\.}`",
            ))
        }
    }

    /// `\}` is how LaTeX closes a set, and also how the letter is written.
    fn close_brace(&self, is_escaped: bool, place: Place) -> Result<Token, Fault> {
        if self.is_in_a_set() {
            Ok(Token::Close)
        } else if is_escaped {
            Ok(Token::Leaf(Node::Char('}')))
        } else {
            Err(place.fault(r"this brace closes nothing; the sign itself is `\}`"))
        }
    }

    /// A bracket closes only its own kind, so that a slip is caught.
    fn close_bracket(&self, place: Place) -> Result<Token, Fault> {
        let own = if self.text_from(place).starts_with(']') { Bracket::Square } else { Bracket::Round };
        match self.open.last() {
            Some(Bracket::Brace) => Err(place.fault("this bracket closes a brace")),
            Some(&open) if open != own => Err(place.fault("this bracket closes one of another kind")),
            _ => Ok(Token::Close),
        }
    }

    /// The sign at a place, as a letter.
    fn letter(&mut self, place: Place) -> Token {
        let sign = self.text_from(place).chars().next().expect("an item is not empty");
        self.seen.operator_as_letter = Some(sign);
        Token::Leaf(Node::Char(sign))
    }

    fn step_past(&mut self, token: &Token, place: Place) {
        let own = self.text_from(place);
        match token {
            Token::Open(_) if own.starts_with('(') => self.open.push(Bracket::Round),
            Token::Open(_) if own.starts_with('[') => self.open.push(Bracket::Square),
            Token::Open(_) => self.open.push(Bracket::Brace),
            Token::Close => _ = self.open.pop(),
            // Other tools have these for intersection and complement.
            _ if own.starts_with(['&', '~']) && (self.after_operand || self.before_operand) => {
                self.seen.foreign_operator = true;
            }
            _ => {}
        }
        self.after_repetition = matches!(token, Token::Repeat(..));
        self.after_operand =
            !matches!(token, Token::Open(_) | Token::Union | Token::Intersection | Token::Complement);
    }

    fn operand_follows(&mut self) -> bool {
        let is_in_a_set = self.is_in_a_set();
        match self.items.peek() {
            None => false,
            // A fault in the next item is reported as itself, not as a missing operand.
            Some(Err(_)) => true,
            Some(Ok((next, _))) => match next {
                Item::Token(Token::Leaf(_) | Token::Part(_) | Token::Open(_))
                | Item::Complement
                | Item::OpenBrace(_)
                | Item::Set => true,
                Item::Comma | Item::CloseBrace { is_escaped: true } => !is_in_a_set,
                _ => false,
            },
        }
    }

    /// Whether the next sign is a letter if no operand comes before it, as in `a∪∩` and `a∪²`.
    fn letter_follows(&mut self) -> bool {
        matches!(self.items.peek(), Some(Ok((Item::Intersection | Item::Superscript(_), _))))
    }

    fn is_between_operands(&self) -> bool {
        self.after_operand && self.before_operand
    }

    fn is_in_a_set(&self) -> bool {
        self.open.last() == Some(&Bracket::Brace)
    }

    fn text_from(&self, place: Place) -> &'a str {
        &self.text[self.text.len() - place.from..]
    }
}

fn has_a_set_of_digits(items: Items) -> bool {
    let mut has_something_to_repeat = false;
    for (item, _) in items.flatten() {
        if matches!(item, Item::OpenBrace(Some(_))) && !has_something_to_repeat {
            return true;
        }
        has_something_to_repeat = matches!(
            item,
            Item::Token(Token::Leaf(_) | Token::Part(_) | Token::Close) | Item::Set | Item::CloseBrace { .. }
        );
    }
    false
}
