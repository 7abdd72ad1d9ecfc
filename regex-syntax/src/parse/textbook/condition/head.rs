//! What stands before the bar: `w`, `w ∈ R`, or powers such as `a^n b^m`.

use nom::Parser;
use nom::character::complete::{char, one_of, satisfy};
use nom::combinator::opt;
use nom::multi::separated_list1;
use nom::sequence::delimited;

use super::formula::is_one_symbol;
use super::strays::unknown_command;
use super::tokens::{self, IN, SUCH_THAT, after, any_of, outside_brackets, whole_number};
use super::{Reader, Seen};
use crate::condition::{Head, Power};
use crate::parse::fault::{Lexed, Place};
use crate::parse::scan::looks_like_a_name;
use crate::parse::textbook::length_of_first_item;
use crate::print::symbol::SUPERSCRIPTS;
use crate::{Node, Regex};

const FORMS: &str = "a set with a condition opens as `{w | …`, `{w ∈ {0,1}* | …` or `{a^n b^m | …` does";

/// Each variable of the exponents, once.
pub(super) fn exponents(head: &Head) -> Vec<char> {
    let Head::Powers(powers) = head else { return Vec::new() };
    let names = powers.iter().flat_map(|power| power.variables.iter().map(|&(_, name)| name));
    Vec::from_iter(indexmap::IndexSet::<char>::from_iter(names))
}

impl Reader<'_> {
    /// With the bar after it.
    pub(super) fn head<'t>(&self, input: &'t str) -> Lexed<'t, Head> {
        let (rest, head) = match tokens::variable(input) {
            Ok((rest, name)) if after(SUCH_THAT, rest).is_some() => (rest, Head::Word(name, None)),
            Ok((rest, name)) if after(IN, rest).is_some() => {
                let (rest, ()) = any_of(IN).parse(rest)?;
                let domain = rest.trim_start();
                let length = length_of_domain(domain);
                let members = members_of(&domain[..length]);
                if let Some(advice) = misread_alphabet(&members) {
                    return Place::between(domain, &domain[length..]).fail(advice);
                }
                let (rest, within) = self.regex_of(domain, length)?;
                let mut seen = self.seen.get();
                seen.domain_lacks_a_star |= is_one_symbol(&within);
                seen.domain_like_a_name |= self.is_like_a_name(domain, &within);
                seen.name_as_letters |= members.iter().any(|member| looks_like_a_name(member));
                self.seen.set(seen);
                (rest, Head::Word(name, Some(within)))
            }
            _ => self.powers(input)?,
        };
        match after(SUCH_THAT, rest) {
            Some(rest) => Ok((rest, head)),
            None => tokens::next_word(rest).fail(format!("a bar and a condition are missing here; {FORMS}")),
        }
    }

    /// Whether a domain opens as `A*` or `Sigma*` does, with a capital that is read as a letter and was not declared.
    fn is_like_a_name(&self, domain: &str, within: &Regex) -> bool {
        let is_a_letter = |first: char| within.nodes().any(|(_, node)| *node == Node::Char(first));
        let name = domain.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
        name.chars().next().is_some_and(|first| {
            (first.is_uppercase() || looks_like_a_name(name))
                && is_a_letter(first)
                && !self.dialect.letters.contains(first)
        })
    }

    fn powers<'t>(&self, input: &'t str) -> Lexed<'t, Head> {
        let (mut rest, mut powers, mut places) = (input.trim_start(), Vec::new(), Vec::new());
        if !rest[..outside_brackets(rest, |rest| after(SUCH_THAT, rest).is_some())].contains('^') {
            return tokens::next_word(input).fail(FORMS);
        }
        while after(SUCH_THAT, rest).is_none() && !rest.is_empty() && !rest.starts_with('}') {
            let (after, power) = self.power(rest)?;
            places.push(Place::first_of(rest));
            powers.push(power);
            rest = after.trim_start();
        }
        let bases = Vec::from_iter(powers.iter().map(|power| power.base.to_string()));
        let head = Head::Powers(powers);
        let variables = exponents(&head);
        // In `a^2n`, the n would be a letter.
        if let Some(index) =
            bases.iter().position(|base| variables.iter().any(|name| *base == name.to_string()))
        {
            return places[index].fail(
                "this is both a letter and an exponent; a longer exponent needs braces, as in `a^{2n}`",
            );
        }
        let is_a_part = |name: &&char| self.dialect.has_a_part_called(&name.to_string());
        if let Some(name) = variables.iter().find(is_a_part) {
            return tokens::next_word(input).fail(format!(
                "`{name}` is both an exponent and a named part; to fix an exponent, put `{name} = 3` in the condition"
            ));
        }
        if variables.is_empty() {
            return tokens::next_word(input).fail("no exponent here has a variable for the condition; a longer exponent needs braces, as in `a^{2n}`");
        }
        Ok((rest, head))
    }

    fn power<'t>(&self, input: &'t str) -> Lexed<'t, Power> {
        if input.starts_with([',', '∪', '+']) {
            return Place::first_of(input).fail(
                "the powers before a condition stand in a row; for a choice, write two sets and their union",
            );
        }
        if input.starts_with('_') {
            return Place::first_of(input).fail("a symbol with an index is written in quotes, as `\"a1\"`");
        } else if let Some(fault) = unknown_command(input) {
            return Err(nom::Err::Failure(fault));
        }
        let mut length = match input.strip_prefix(['(', '{']) {
            Some(inside) => (2 + outside_brackets(inside, |_| false)).min(input.len()),
            None => length_of_first_item(input, self.dialect),
        };
        let repetitions = ["*", "⁺", "?", "^*", "^+", "^{*}", "^{+}"];
        while let Some(sign) = repetitions.iter().find(|sign| input[length..].starts_with(**sign)) {
            length += sign.len();
        }
        let (rest, base) = self.regex_of(input, length)?;
        if base.has_boolean_operators() {
            return Place::between(input, rest)
                .fail("what is raised to a power cannot have ∩, ¬ or a condition");
        }
        // Books name words by the last letters, and may also count `x^n y^m`.
        let names = if rest.starts_with('^') { "w" } else { "uvwxyz" };
        if let &Node::Char(letter) = base.node(base.root())
            && names.contains(letter)
            && !self.dialect.letters.contains(letter)
        {
            self.seen.update(|seen| Seen { letter_like_a_word: Some(letter), ..seen });
        }
        let Some(raised) = rest.strip_prefix('^') else {
            return Ok((rest, Power { base, variables: Vec::new(), constant: 1 }));
        };
        let Ok((rest, terms)) = exponent(raised) else {
            return Place::first_of(rest)
                .fail("an exponent in a set is a letter, a number, or a sum such as `{2n+1}`");
        };
        let is_of_a_digit = input[..length].ends_with(|c: char| c.is_ascii_digit());
        self.check_end_of_exponent(&raised[..raised.len() - rest.len()], is_of_a_digit, rest)?;
        let mut power = Power { base, variables: Vec::new(), constant: 0 };
        for (factor, variable) in terms {
            match variable {
                Some(name) => power.variables.push((factor, name)),
                None => power.constant = power.constant.saturating_add(factor),
            }
        }
        Ok((rest, power))
    }

    /// An exponent with no braces may have been meant to go on, as in `b^n-1`, or to end sooner, as in `1^20`.
    fn check_end_of_exponent<'t>(&self, exponent: &str, is_of_a_digit: bool, rest: &'t str) -> Lexed<'t, ()> {
        let Some(next) = rest.chars().next().filter(|_| !exponent.ends_with(['}', ')'])) else {
            return Ok((rest, ()));
        };
        if ("-−/!".contains(next) || SUPERSCRIPTS.contains(next)) && !self.dialect.letters.contains(next) {
            return Place::first_of(rest).fail(
                "an exponent in a set is a letter, a number, or a sum such as `{2n+1}`; if this is a letter, put a space before it",
            );
        }
        let is_a_number = exponent.starts_with(|c: char| c.is_ascii_digit());
        let is_raised_in_turn = rest[next.len_utf8()..].starts_with('^');
        let mut seen = self.seen.get();
        seen.power_before_a_variable |= is_a_number && next.is_alphabetic() && !is_raised_in_turn;
        seen.long_power_of_a_digit |= is_a_number && is_of_a_digit && exponent.len() > 1;
        self.seen.set(seen);
        Ok((rest, ()))
    }
}

/// What the braces at the start of a domain list.
fn members_of(domain: &str) -> Vec<&str> {
    let inside = domain.strip_prefix('{').and_then(|rest| rest.split('}').next());
    inside.into_iter().flat_map(|list| list.split(',')).map(str::trim).collect()
}

/// `{a-z}` and `{a;b}` would each be one word of three letters, and `{(,)}` the comma alone.
fn misread_alphabet(members: &[&str]) -> Option<&'static str> {
    let is_a_range =
        |member: &&str| matches!(Vec::from_iter(member.chars())[..], [from, '-', _] if from != '\\');
    let is_a_list = |member: &&str| {
        let pieces = Vec::from_iter(member.split([';', ' ']).filter(|piece| !piece.is_empty()));
        pieces.len() > 1 && pieces.iter().all(|piece| piece.chars().all(char::is_alphanumeric))
    };
    if members.iter().any(is_a_range) {
        Some("a range of symbols is written `[a-z]`")
    } else if members.iter().any(|member| member.chars().count() > 2 && member.starts_with(['\'', '‘'])) {
        Some("a symbol needs no single quotes")
    } else if members.iter().any(is_a_list) {
        Some("the members of a set have commas between them")
    } else if members.iter().any(|member| ["(", "[", "\""].contains(member)) {
        Some(r"a bracket or a quote that is a symbol needs a backslash, as in `{\(,\)}*`")
    } else {
        None
    }
}

/// In `{w ∈ a|b : …}` the first bar is a union, and in `{w∈Σ*|…}` it is not.
fn length_of_domain(input: &str) -> usize {
    let whole = tokens::length_of_regex(input);
    let first_bar = outside_brackets(input, |rest| any_of(SUCH_THAT).parse(rest).is_ok());
    let is_followed_by_a_bar = after(SUCH_THAT, &input[whole..]).is_some() && !input[..whole].ends_with('|');
    if is_followed_by_a_bar && !input[..whole].contains(r"\mid") { whole } else { whole.min(first_bar) }
}

/// The terms of `n`, `3` or `{2n+1}`: each a factor, and any variable that it multiplies.
fn exponent(input: &str) -> Lexed<'_, Vec<(u32, Option<char>)>> {
    fn term(input: &str) -> Lexed<'_, (u32, Option<char>)> {
        let (rest, factor) = opt(whole_number).parse(input)?;
        let (rest, variable) = opt(satisfy(char::is_alphabetic)).parse(rest.trim_start())?;
        if factor.is_none() && variable.is_none() {
            return Place::first_of(input).fail("");
        }
        Ok((rest.trim_start(), (factor.unwrap_or(1) as u32, variable)))
    }

    let letter = satisfy(char::is_alphabetic).map(|name| vec![(1, Some(name))]);
    let number = whole_number.map(|number| vec![(number as u32, None)]);
    letter.or(delimited(one_of("{("), separated_list1(char('+'), term), one_of("})"))).or(number).parse(input)
}
