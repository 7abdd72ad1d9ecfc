//! Backslash escapes that stand for a character or a class.

use std::cell::RefCell;
use std::collections::HashMap;

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_while_m_n};
use nom::character::complete::{anychar, char, satisfy};
use nom::combinator::recognize;
use nom::sequence::{delimited, preceded};

use super::fault::{Fault, Lexed, Place};
use super::flags::Flags;
use crate::{CharSet, unicode, utf16};

pub(super) const BACKREFERENCE: &str = "a backreference matches a copy of earlier text, which needs unbounded \
                                        memory, so no finite automaton is built";

const HALF_A_CHARACTER: &str = r"this is half of a character, and automata read whole ones; write a range such as `[\u{1F600}-\u{1F64F}]`, which in a literal needs the flag `u`";

pub(super) enum Escaped {
    /// It may be a surrogate, which no character is.
    CodePoint(u32),
    Set(CharSet),
}

/// Remembers the classes that take long to look up, since one regex may use them often.
#[derive(Default)]
pub(super) struct ClassCache(RefCell<HashMap<(String, Flags), CharSet>>);

impl ClassCache {
    /// The class that is written as `name`, which `find` makes the first time.
    pub fn get<E>(
        &self,
        name: &str,
        flags: Flags,
        find: impl FnOnce() -> Result<CharSet, E>,
    ) -> Result<CharSet, E> {
        let key = (name.to_owned(), flags);
        if let Some(set) = self.0.borrow().get(&key) {
            return Ok(set.clone());
        }
        let set = find()?;
        self.0.borrow_mut().insert(key, set.clone());
        Ok(set)
    }

    /// `\d`, `\w` or `\s`, or with a capital letter its complement.
    pub fn shorthand(&self, letter: char, flags: Flags) -> Result<CharSet, String> {
        self.get(letter.encode_utf8(&mut [0; 4]), flags, || {
            let small = letter.to_ascii_lowercase();
            let set = flags.shorthand(small)?;
            Ok(if letter == small { set } else { set.complement() })
        })
    }
}

pub(super) fn digits<'a>(
    radix: u32,
    fewest: usize,
    most: usize,
) -> impl Parser<&'a str, Output = u32, Error = Fault> {
    take_while_m_n(fewest, most, move |c: char| c.is_digit(radix))
        .map(move |digits| u32::from_str_radix(digits, radix).unwrap_or(u32::MAX))
}

/// Reads the escape that `input` starts with.
pub(super) fn escape<'a>(input: &'a str, flags: Flags, cache: &ClassCache) -> Lexed<'a, Escaped> {
    let (after_backslash, _) = char('\\')(input)?;
    let Ok((rest, letter)) = anychar::<_, Fault>(after_backslash) else {
        return Place::first_of(input).fail("nothing follows this backslash");
    };
    if flags.is_only_js && !is_a_js_escape(letter, rest, flags) {
        return js_identity_escape(input, letter, rest, flags);
    }
    let place = Place::between(input, rest);
    let braced = || delimited(char('{'), digits(16, 1, 8), char('}'));
    let hexadecimal = |result: Lexed<'a, u32>, form: &str| match result {
        Ok((rest, code))
            if utf16::is_surrogate(code) && flags.engine.is_some() && !flags.keeps_surrogates =>
        {
            Place::between(input, rest).refuse(HALF_A_CHARACTER)
        }
        Ok((rest, code)) if code <= u32::from(char::MAX) => Ok((rest, Escaped::CodePoint(code))),
        Ok((rest, _)) => Place::between(input, rest).fail("the last code point is 10FFFF"),
        Err(_) => place.fail(format!("this escape needs hexadecimal digits, as in {form}")),
    };
    let code = match letter {
        'a' => 7,
        't' => 9,
        'n' => 10,
        'v' => 11,
        'f' => 12,
        'r' => 13,
        'e' => 27,
        'h' | 'H' => {
            let blanks = CharSet::from('\u{2000}'..='\u{200A}')
                .union(&"\t \u{A0}\u{1680}\u{180E}\u{202F}\u{205F}\u{3000}".chars().collect());
            return Ok((rest, Escaped::Set(if letter == 'h' { blanks } else { blanks.complement() })));
        }
        'G' | 'K' | 'X' | 'V' | 'C' | 'R' => {
            let meaning = match letter {
                'G' => "the end of the last match",
                'K' => "a new start for the match",
                'X' => "a whole grapheme",
                'V' => "anything but vertical space",
                'C' => "one byte",
                _ => "a line break",
            };
            return place.refuse(&format!(r"in PCRE `\{letter}` is {meaning}, which is not read here"));
        }
        'x' => return hexadecimal(alt((braced(), digits(16, 2, 2))).parse(rest), r"`\x41` or `\x{3B1}`"),
        'u' => return hexadecimal(alt((braced(), digits(16, 4, 4))).parse(rest), r"`\u03B1` or `\u{3B1}`"),
        'U' => return hexadecimal(digits(16, 8, 8).parse(rest), r"`\U0001F600`"),
        'c' => {
            return match satisfy::<_, _, Fault>(|c| c.is_ascii_alphabetic())(rest) {
                Ok((rest, c)) => Ok((rest, Escaped::CodePoint(u32::from(c) % 32))),
                Err(_) => place.fail(r"a control escape needs a letter, as in `\cJ`"),
            };
        }
        '0'..='7' => {
            let (rest, code) = digits(8, 1, 3).parse(after_backslash)?;
            if code > 0o377 {
                return Place::between(input, rest).fail(r"an octal escape stops at `\377`");
            }
            return Ok((rest, Escaped::CodePoint(code)));
        }
        'd' | 'D' | 'w' | 'W' | 's' | 'S' => {
            return cache
                .shorthand(letter, flags)
                .map_or_else(|why| place.fail(why), |set| Ok((rest, Escaped::Set(set))));
        }
        'p' | 'P' => return property(input, rest, letter == 'P', cache),
        'N' => {
            return place.refuse(r"characters cannot be given by name; write the code point, as in `\u2014`");
        }
        _ if letter.is_ascii_alphanumeric() => {
            return place.fail(format!(
                r"`\{letter}` is not an escape; for the character itself, drop the backslash"
            ));
        }
        _ => u32::from(letter),
    };
    Ok((rest, Escaped::CodePoint(code)))
}

/// Whether JavaScript reads a backslash and this letter as other engines do.
fn is_a_js_escape(letter: char, rest: &str, flags: Flags) -> bool {
    let has_digits = |count: usize| digits(16, count, count).parse(rest).is_ok();
    match letter {
        'x' => has_digits(2),
        'u' => has_digits(4) || flags.is_unicode(),
        'p' | 'P' => flags.is_unicode(),
        'c' => rest.starts_with(|c: char| c.is_ascii_alphabetic()),
        _ => "tnvfrdDwWsS01234567".contains(letter) || !letter.is_ascii_alphanumeric(),
    }
}

/// Without the flag `u`, JavaScript takes an escape that it does not know for the letter itself.
fn js_identity_escape<'a>(input: &'a str, letter: char, rest: &'a str, flags: Flags) -> Lexed<'a, Escaped> {
    match letter {
        _ if flags.is_unicode() => {
            Place::between(input, rest).fail("under the flag `u`, JavaScript has no such escape")
        }
        'c' => Ok((&input[1..], Escaped::CodePoint('\\'.into()))),
        _ => Ok((rest, Escaped::CodePoint(letter.into()))),
    }
}

/// JavaScript spells a character beyond U+FFFF as two escapes.
pub(super) fn surrogate_pair(input: &str) -> Lexed<'_, char> {
    let unit = || preceded(tag(r"\u"), digits(16, 4, 4));
    (unit(), unit())
        .map_opt(|(high, low)| {
            char::decode_utf16([high as u16, low as u16]).next()?.ok().filter(|c| c.len_utf16() == 2)
        })
        .parse(input)
}

fn property<'a>(start: &'a str, input: &'a str, negated: bool, cache: &ClassCache) -> Lexed<'a, Escaped> {
    let braced = delimited(char('{'), take_till(|c| c == '}'), char('}'));
    let name: Lexed<&str> = alt((braced, recognize(satisfy(|c| c.is_ascii_alphabetic())))).parse(input);
    let Ok((rest, name)) = name else {
        return Place::between(start, input).fail(r"this escape needs a property, as in `\p{L}`");
    };
    let (name, negated) = name.strip_prefix('^').map_or((name, negated), |name| (name, !negated));
    let found = cache.get(&start[..start.len() - rest.len()], Flags::default(), || {
        unicode::property(name).map(|set| if negated { set.complement() } else { set })
    });
    found.map_or_else(|why| Place::between(start, rest).fail(why), |set| Ok((rest, Escaped::Set(set))))
}
