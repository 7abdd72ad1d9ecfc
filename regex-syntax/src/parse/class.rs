//! Classes in square brackets.

use std::collections::HashSet;

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{alpha1, anychar, char, none_of};
use nom::combinator::opt;
use nom::sequence::delimited;

use super::escape::{ClassCache, Escaped, escape, surrogate_pair};
use super::fault::{Lexed, Place};
use super::flags::Flags;
use crate::CharSet;

/// A class before its negation, which must wait until case has been folded.
#[derive(Default)]
pub(super) struct Class {
    /// The characters and ranges that are written out.
    pub listed: CharSet,
    /// Those from classes such as `\W`.
    pub named: CharSet,
    pub negated: bool,
}

/// Reads the class that `input` starts with.
pub(super) fn class<'a>(input: &'a str, flags: Flags, cache: &ClassCache) -> Lexed<'a, Class> {
    let (body, (_, caret)) = (char('['), opt(char('^'))).parse(input)?;
    let negated = caret.is_some();
    // In JavaScript `[^]` is any character, and common. Nobody writes `[]` on purpose, so only a literal has that.
    if let Some(after) = body.strip_prefix(']')
        && (flags.is_only_js || flags.is_js() && negated)
    {
        return Ok((after, Class { negated, ..Class::default() }));
    }
    let mut listed = Vec::new();
    let mut named = HashSet::new();
    let mut rest = body;
    loop {
        match rest.strip_prefix(']') {
            // As in Python, a `]` that comes first is a member.
            Some(after) if rest.len() < body.len() => {
                let named = named.iter().flat_map(CharSet::ranges).collect();
                return Ok((after, Class { listed: listed.into_iter().collect(), named, negated }));
            }
            _ if rest.is_empty() => break,
            _ => {}
        }
        if let Some(quoted) = rest.strip_prefix(r"\Q")
            && !flags.is_only_js
        {
            let (letters, after) = quoted.split_once(r"\E").unwrap_or((quoted, ""));
            listed.extend(letters.chars().map(|c| c..=c));
            rest = after;
            continue;
        }
        let (after, first) = member(rest, flags, cache)?;
        let upper = after.strip_prefix('-').filter(|upper| !upper.is_empty() && !upper.starts_with(']'));
        rest = match (first, upper) {
            (Escaped::Set(set), _) => {
                named.insert(set);
                // In `[\w-.]` the hyphen is a member, as in JavaScript.
                listed.extend(upper.map(|_| '-'..='-'));
                upper.unwrap_or(after)
            }
            (Escaped::CodePoint(low), upper) => {
                let (after, high) = match upper.map(|upper| member(upper, flags, cache)).transpose()? {
                    Some((end, Escaped::CodePoint(high))) if high < low => {
                        return Place::between(rest, end).fail("this range runs backwards");
                    }
                    Some((end, Escaped::CodePoint(high))) => (end, high),
                    Some((_, Escaped::Set(_))) | None => (after, low),
                };
                listed.extend(flags.code_points(low, high).ranges());
                after
            }
        };
    }
    // Python finds no end, so JavaScript's `[]` and `[^]` are all that the text can mean.
    match body.strip_prefix(']') {
        Some(after) => Ok((after, Class { negated, ..Class::default() })),
        None => Place::first_of(input).fail("this class is never closed"),
    }
}

fn member<'a>(input: &'a str, flags: Flags, cache: &ClassCache) -> Lexed<'a, Escaped> {
    if flags.is_only_js && input.starts_with('[') {
        return Ok((&input[1..], Escaped::CodePoint('['.into())));
    } else if flags.is_js()
        && flags.is_unicode()
        && let Ok((rest, c)) = surrogate_pair(input)
    {
        return Ok((rest, Escaped::CodePoint(c.into())));
    }
    alt((
        none_of(r"[\").map(|c| Escaped::CodePoint(c.into())),
        posix,
        tag(r"\b").map(|_| Escaped::CodePoint(8)),
        |input| escape(input, flags, cache),
        anychar.map(|c| Escaped::CodePoint(c.into())),
    ))
    .parse(input)
}

fn posix(input: &str) -> Lexed<'_, Escaped> {
    let (rest, (caret, name)) = delimited(tag("[:"), (opt(char('^')), alpha1), tag(":]")).parse(input)?;
    let bounds = match name {
        "alnum" => "09AZaz",
        "alpha" => "AZaz",
        "ascii" => "\0\x7f",
        "blank" => "\t\t  ",
        "cntrl" => "\0\x1f\x7f\x7f",
        "digit" => "09",
        "graph" => "!~",
        "lower" => "az",
        "print" => " ~",
        "punct" => "!/:@[`{~",
        "space" => "\t\r  ",
        "upper" => "AZ",
        "word" => "09AZ__az",
        "xdigit" => "09AFaf",
        _ => return Place::between(input, rest).fail(format!("there is no POSIX class called `{name}`")),
    };
    let set: CharSet =
        bounds.as_bytes().chunks(2).map(|pair| char::from(pair[0])..=char::from(pair[1])).collect();
    Ok((rest, Escaped::Set(if caret.is_some() { set.complement() } else { set })))
}
