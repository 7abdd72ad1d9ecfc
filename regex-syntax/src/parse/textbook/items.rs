//! Text → items: the signs of textbook notation, before their surroundings are looked at.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{anychar, char, one_of};
use nom::combinator::{opt, value};
use nom::sequence::{delimited, preceded};

use super::latex::{after_font, latex_sign, written_symbol};
use super::{Dialect, condition};
use crate::parse::class::{Class, class};
use crate::parse::escape::{ClassCache, Escaped, escape};
use crate::parse::fault::{Fault, Lexed, Place};
use crate::parse::flags::Flags;
use crate::parse::nesting::Token;
use crate::parse::perl::{count, quantifier};
use crate::print::symbol::{SUPERSCRIPTS, is_later_operator};
use crate::{Node, epsilon};

const NO_POWER: &str = "a power must be a number, `*` or `+`, as in `a^3`; \
                        a variable needs a set, as in `{a^n | n ≥ 1}`, and the sign itself is `\\^`";

#[derive(Clone)]
pub(super) enum Item {
    /// A sign with one meaning.
    Token(Token),
    Plus,
    Union,
    Concatenation(char),
    Intersection,
    Complement,
    /// A run of raised digits, with the number that they spell.
    Superscript(u32),
    /// `{` or `\{`, with the count that it may open.
    OpenBrace(Option<Count>),
    /// A whole set with a condition, which is read only once.
    Set,
    Comma,
    CloseBrace {
        is_escaped: bool,
    },
}

/// Text such as `{2,3}`, taken as a repetition.
#[derive(Clone)]
pub(super) struct Count {
    pub repeat: Token,
    /// In bytes, with the braces.
    pub length: usize,
}

/// The items of a text, with their places. A fault is the last of them.
#[derive(Clone)]
pub(super) struct Items<'a> {
    pub rest: &'a str,
    pub dialect: Dialect<'a>,
    pub cache: &'a ClassCache,
}

impl Iterator for Items<'_> {
    type Item = Result<(Item, Place), Fault>;

    fn next(&mut self) -> Option<Self::Item> {
        let start = self.rest.trim_start();
        if start.is_empty() {
            return None;
        }
        let lexed = item(start, self.dialect, self.cache);
        self.rest = lexed.as_ref().map_or("", |(rest, _)| rest);
        Some(lexed.map(|(rest, item)| (item, Place::between(start, rest))).map_err(Fault::from))
    }
}

fn item<'a>(input: &'a str, dialect: Dialect, cache: &ClassCache) -> Lexed<'a, Item> {
    if let Some(length) = condition::length_of_set(input) {
        return Ok((&input[length..], Item::Set));
    }
    let named = dialect.parts.iter().filter(|(name, _)| input.starts_with(name.as_str()));
    if let Some((name, regex)) = named.max_by_key(|(name, _)| name.len()) {
        let rest = &input[name.len()..];
        let is_followed_by_a_name = dialect.parts.iter().any(|(other, _)| rest.starts_with(other.as_str()));
        if name.chars().count() > 1 && rest.starts_with(char::is_alphabetic) && !is_followed_by_a_name {
            let word = Place::between(input, rest.trim_start_matches(char::is_alphabetic));
            return word.fail(format!(
                "no part has this name; for `{name}` and then a letter, put a space between them"
            ));
        }
        return match regex {
            Some(regex) => Ok((rest, Item::Token(Token::Part(regex.clone())))),
            None => Place::between(input, rest)
                .fail(format!("`{name}` can be used only below the line that defines it")),
        };
    }
    if let Some(symbol) = written_symbol(input) {
        return symbol.map(|(rest, node)| (rest, Item::Token(Token::Leaf(node))));
    } else if let Some(braces) = after_font(input) {
        // One character in its own type is a letter, even a `+`. More are a group.
        return Ok(match Vec::from_iter(braces.chars().take(3))[..] {
            [_, only, '}'] => (&braces[2 + only.len_utf8()..], Item::Token(Token::Leaf(Node::Char(only)))),
            _ => (&braces[1..], Item::OpenBrace(None)),
        });
    }
    let stand_in =
        dialect.stand_ins.iter().find_map(|&(typed, sign)| Some((input.strip_prefix(typed)?, sign)));
    let (rest, sign) = match stand_in.map_or_else(|| anychar(input), Ok)? {
        (rest, '\\') => latex_sign(input).unwrap_or((rest, '\\')),
        (rest, sign) if is_later_operator(sign) && dialect.letters.contains(sign) => {
            return Ok((rest, Item::Token(Token::Leaf(Node::Char(sign)))));
        }
        plain => plain,
    };
    let leaf = |(rest, node): (&'a str, Node)| (rest, Token::Leaf(node));
    let (rest, token) = match sign {
        '+' => return Ok((rest, Item::Plus)),
        '·' | '∘' | '.' | '⋅' => return Ok((rest, Item::Concatenation(sign))),
        '(' => (rest, Token::Open(None)),
        ')' => (rest, Token::Close),
        '∪' | '|' => return Ok((rest, Item::Union)),
        '∩' => return Ok((rest, Item::Intersection)),
        '¬' => return Ok((rest, Item::Complement)),
        _ if SUPERSCRIPTS.contains(sign) => return Ok(superscript(input)),
        '{' => return Ok((rest, Item::OpenBrace(count_in_braces(input)))),
        '}' => return Ok((rest, Item::CloseBrace { is_escaped: false })),
        ',' => return Ok((rest, Item::Comma)),
        '\\' if rest.starts_with('}') => return Ok((&rest[1..], Item::CloseBrace { is_escaped: true })),
        '\\' if rest
            .strip_prefix('{')
            .is_some_and(|inside| dialect.has_latex_braces || is_a_list(inside)) =>
        {
            return Ok((&rest[1..], Item::OpenBrace(None)));
        }
        '*' | '∗' => (rest, Token::Repeat(0, None)),
        '⁺' => (rest, Token::Repeat(1, None)),
        '?' => (rest, Token::Repeat(0, Some(1))),
        '^' => power(input)?,
        _ if epsilon::is_epsilon_sign(sign) => leaf((rest, Node::Epsilon)),
        '∅' | 'φ' | 'ϕ' => leaf((rest, Node::Empty)),
        'Σ' => leaf((rest, Node::AnySymbol)),
        '"' => leaf(named_symbol(input, cache)?),
        '[' => {
            let (rest, Class { listed, named, negated }) = class(input, Flags::default(), cache)?;
            let set = listed.union(&named);
            leaf((rest, if negated { set.complement() } else { set }.into()))
        }
        // These are more likely the start of a name from LaTeX than Perl's escapes.
        '\\' if rest.starts_with(['e', 'h', 'H']) => {
            return Place::between(input, &rest[1..]).fail("textbook notation has no such escape or name");
        }
        '\\' => match escape(input, Flags::default(), cache)? {
            (rest, Escaped::CodePoint(code)) => leaf((rest, Flags::default().code_points(code, code).into())),
            (rest, Escaped::Set(set)) => leaf((rest, set.into())),
        },
        _ => leaf((rest, Node::Char(sign))),
    };
    Ok((rest, Item::Token(token)))
}

fn superscript(input: &str) -> (&str, Item) {
    let rest = input.trim_start_matches(|c| SUPERSCRIPTS.contains(c));
    let digits = input[..input.len() - rest.len()]
        .chars()
        .filter_map(|c| SUPERSCRIPTS.chars().position(|digit| digit == c));
    let power = digits.fold(0u32, |power, digit| power.saturating_mul(10).saturating_add(digit as u32));
    (rest, Item::Superscript(power))
}

fn count_in_braces(input: &str) -> Option<Count> {
    let (rest, (repeat, _)) = quantifier(input).ok()?;
    let length = input.len() - rest.len();
    // Perl's lazy `{2}?` is no textbook count.
    input[..length].ends_with('}').then_some(Count { repeat, length })
}

/// Whether a bare comma comes before the next escaped brace, which closes. A comma that is a letter is written `\,`.
fn is_a_list(text: &str) -> bool {
    let end = text
        .match_indices(['{', '}'])
        .next()
        .filter(|&(at, brace)| brace == "}" && text[..at].ends_with('\\'));
    end.is_some_and(|(at, _)| text[..at].replace(r"\,", "").contains(',') && !text[..at].contains(['[', '"']))
}

fn power(input: &str) -> Lexed<'_, Token> {
    let exponent = || {
        alt((
            value(Token::Repeat(0, None), alt((one_of("*∗"), value('*', tag(r"\ast"))))),
            value(Token::Repeat(1, None), char('+')),
            value(Token::Repeat(0, Some(1)), char('?')),
            count.map(|n| Token::Repeat(n, Some(n))),
        ))
    };
    match opt(preceded(char('^'), alt((exponent(), delimited(char('{'), exponent(), char('}'))))))
        .parse(input)?
    {
        (rest, Some(token)) => Ok((rest, token)),
        (_, None) => Place::first_of(input).fail(NO_POWER),
    }
}

fn named_symbol<'a>(input: &'a str, cache: &ClassCache) -> Lexed<'a, Node> {
    let mut name = String::new();
    let mut rest = &input[1..];
    while !rest.starts_with('"') {
        let (after, c) = match opt(anychar).parse(rest)? {
            (_, None) => {
                return Place::first_of(input).fail(r#"this quote is never closed; the sign itself is `\"`"#);
            }
            (_, Some('\\')) => match escape(rest, Flags::default(), cache)? {
                (after, Escaped::CodePoint(code)) => (after, char::from_u32(code)),
                (after, Escaped::Set(_)) => (after, None),
            },
            plain => plain,
        };
        match c.filter(|&c| c != '\0') {
            Some(c) => name.push(c),
            None => return Place::between(rest, after).fail("a symbol's name cannot hold this"),
        }
        rest = after;
    }
    let mut chars = name.chars();
    match (chars.next(), chars.next()) {
        (None, _) => {
            Place::between(input, &rest[1..]).fail("a symbol needs a name; the empty word is written `ε`")
        }
        (Some(only), None) => Ok((&rest[1..], Node::Char(only))),
        _ => Ok((&rest[1..], Node::Named(name.into()))),
    }
}
