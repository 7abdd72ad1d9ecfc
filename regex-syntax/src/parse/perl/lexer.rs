//! The tokens of Perl notation, each with what an engine makes of it beyond its language.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_while, take_while1};
use nom::character::complete::{anychar, char, digit1, one_of};
use nom::combinator::{opt, recognize, value};
use nom::sequence::{delimited, preceded};

use crate::engine::line_ends;
use crate::parse::class::{Class, class};
use crate::parse::escape::{ClassCache, Escaped, digits, escape, surrogate_pair};
use crate::parse::fault::{Fault, Lexed, Place};
use crate::parse::flags::Flags;
use crate::parse::nesting::Token;
use crate::parse::scan::units;
use crate::verbatim::Greed;
use crate::{Anchor, CharSet, Look, Node};

const RECURSION: &str = "recursion can match brackets nested to any depth, so no finite automaton is built";
const VERB: &str = "this is one of PCRE's verbs, which steer its backtracking engine or set its options, so no finite automaton is built";
const R_FLAG: &str = "in Rust's regex `R` is the flag that lets lines end in CRLF, which is not read; \
    in PCRE `(?R)` is recursion, for which no finite automaton is built";
const CONDITIONAL: &str = "a conditional depends on what a group captured, so no finite automaton is built";
const NOT_JS: &str = "JavaScript has no such syntax";

/// `\R`, which is more than one token.
const LINE_BREAK: &str = r"(?:\r\n|[\n-\r\x85\u2028\u2029])";

/// A token, or a comment or flags, which have none.
pub(crate) struct Lexeme<'a> {
    pub token: Option<Token>,
    pub detail: Detail<'a>,
    pub place: Place,
    pub spelling: &'a str,
}

/// What a token says beyond the language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Detail<'a> {
    None,
    /// A bracket that captures, with its name.
    Capture(Option<&'a str>),
    Atomic,
    Greed(Greed),
    /// To the group with this number or name. Its token is ε.
    Backreference(&'a str),
}

#[derive(Clone)]
enum Item<'a> {
    Token(Token, Detail<'a>),
    /// `(?i:`
    OpenWith(Flags),
    /// `(?i)`
    Switch(Flags),
    /// `\Q`, or `\E`
    Quoting(bool),
    /// One sign that stands for the tokens of this text.
    Several(String),
    Comment,
}

impl From<Token> for Item<'_> {
    fn from(token: Token) -> Self {
        Item::Token(token, Detail::None)
    }
}

pub(crate) struct Lexer<'a> {
    text: &'a str,
    flags: Flags,
    is_quoting: bool,
    cache: ClassCache,
    /// How many groups capture, and whether any has a name. It decides what `\2` and `\k` are in JavaScript.
    groups: (usize, bool),
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, flags: Flags) -> Lexer<'a> {
        let groups = if flags.is_only_js { capturing_groups(text) } else { (0, false) };
        Lexer { text, flags, is_quoting: false, cache: ClassCache::default(), groups }
    }

    /// Hands each lexeme to `take`, in order.
    pub fn run(mut self, take: &mut dyn FnMut(Lexeme<'a>) -> Result<(), Fault>) -> Result<(), Fault> {
        let mut outer_flags = Vec::new();
        let mut unrepeatable = None;
        let mut input = self.text;
        while !input.is_empty() {
            let (rest, item) = self.item(input)?;
            let (place, spelling) = (Place::between(input, rest), &input[..input.len() - rest.len()]);
            input = rest;
            let (token, detail) = match item {
                Item::Comment => (None, Detail::None),
                Item::Quoting(is_quoting) => {
                    self.is_quoting = is_quoting;
                    (None, Detail::None)
                }
                Item::Several(text) => {
                    Lexer::new(&text, self.flags).run(&mut |Lexeme { token, .. }| {
                        take(Lexeme { token, detail: Detail::None, place, spelling })
                    })?;
                    unrepeatable = None;
                    continue;
                }
                Item::Switch(flags) => {
                    self.flags = flags;
                    unrepeatable = Some("there is nothing before this to repeat");
                    (None, Detail::None)
                }
                Item::OpenWith(flags) => {
                    outer_flags.push(std::mem::replace(&mut self.flags, flags));
                    (Some(Token::Open(None)), Detail::None)
                }
                Item::Token(token, detail) => {
                    match token {
                        Token::Open(_) => outer_flags.push(self.flags),
                        Token::Close => self.flags = outer_flags.pop().unwrap_or(self.flags),
                        _ => {}
                    }
                    (Some(token), detail)
                }
            };
            unrepeatable = match (&token, unrepeatable) {
                (None, why) => why,
                (Some(Token::Repeat(..)), Some(why)) => return Err(place.fault(why)),
                (Some(Token::Repeat(..)), None) => {
                    Some("this repeats a repetition; put brackets round the first one")
                }
                (Some(Token::Leaf(Node::Anchor(_))), _) => Some("an anchor cannot be repeated"),
                _ => None,
            };
            take(Lexeme { token, detail, place, spelling })?;
        }
        Ok(())
    }

    fn item(&self, input: &'a str) -> Lexed<'a, Item<'a>> {
        let (rest, first) = anychar(input)?;
        let Flags { multi_line, dot_all, verbose, is_only_js, .. } = self.flags;
        let leaf = match first {
            '\\' if rest.starts_with('E') && !is_only_js => return Ok((&rest[1..], Item::Quoting(false))),
            _ if self.is_quoting => self.folded(first.into(), input)?.into(),
            '\\' if rest.starts_with('Q') && !is_only_js => return Ok((&rest[1..], Item::Quoting(true))),
            '\\' if rest.starts_with('R') && !is_only_js => {
                return Ok((&rest[1..], Item::Several(LINE_BREAK.to_owned())));
            }
            '(' if rest
                .strip_prefix('*')
                .is_some_and(|name| name.starts_with(|c: char| c.is_ascii_alphabetic() || c == ':')) =>
            {
                return Place::between(input, rest.split_once(')').map_or("", |(_, after)| after))
                    .refuse(VERB);
            }
            '(' if rest.starts_with('?') => return self.extension(input),
            '(' => return Ok((rest, Item::Token(Token::Open(None), Detail::Capture(None)))),
            ')' => return Ok((rest, Token::Close.into())),
            '|' => return Ok((rest, Token::Union.into())),
            '{' if is_only_js && rest.starts_with(',') => Node::Char('{'),
            '*' | '+' | '?' | '{' => match opt(quantifier).parse(input)? {
                (rest, Some((_, Greed::Possessive))) if is_only_js => {
                    return Place::between(input, rest).fail(NOT_JS);
                }
                (rest, Some((token, greed))) => return Ok((rest, Item::Token(token, Detail::Greed(greed)))),
                (_, None) => Node::Char('{'),
            },
            '#' if verbose => return value(Item::Comment, take_till(|c| c == '\n')).parse(input),
            ' ' | '\t'..='\r' if verbose => return Ok((rest, Item::Comment)),
            '[' | '\\' => {
                if let Some((rest, group)) = self.backreference(input) {
                    return Ok((rest, Item::Token(Token::Leaf(Node::Epsilon), Detail::Backreference(group))));
                }
                let (rest, node) = if first == '[' { self.class(input)? } else { self.escape(input)? };
                return Ok((rest, Token::Leaf(node).into()));
            }
            '^' => Node::Anchor(if multi_line { Anchor::LineStart } else { Anchor::Start }),
            '$' if multi_line => Node::Anchor(Anchor::LineEnd),
            '$' => Node::Anchor(if self.flags.is_js() { Anchor::End } else { Anchor::EndOfLastLine }),
            '.' if dot_all => Node::Class(CharSet::all()),
            '.' => Node::Class(line_ends(self.flags.engine).complement()),
            _ if self.flags.reads_units && first.len_utf16() == 2 => {
                let escapes =
                    first.encode_utf16(&mut [0; 2]).iter().map(|unit| format!(r"\u{unit:04X}")).collect();
                return Ok((rest, Item::Several(escapes)));
            }
            _ if self.flags.ignore_case => self.folded(first.into(), input)?.into(),
            _ => Node::Char(first),
        };
        Ok((rest, Token::Leaf(leaf).into()))
    }

    fn folded(&self, set: CharSet, at: &str) -> Result<CharSet, nom::Err<Fault>> {
        self.flags.folded(set).map_err(|why| nom::Err::Failure(Place::first_of(at).fault(why)))
    }

    /// Folds case in a class such as `\p{Lu}` or `[:upper:]`. `\w` and its like need none.
    fn folded_named(&self, set: CharSet, written: &str, at: &str) -> Result<CharSet, nom::Err<Fault>> {
        let is_folded = written.contains(r"\p")
            || written.contains("[:")
            || self.flags.is_js() && written.contains(r"\P");
        if !self.flags.ignore_case || !is_folded {
            return Ok(set);
        }
        self.cache.get(&format!("(?i){written}"), self.flags, || self.folded(set, at))
    }

    fn class(&self, input: &'a str) -> Lexed<'a, Node> {
        let (rest, Class { listed, named, negated }) = class(input, self.flags, &self.cache)?;
        let named = self.folded_named(named, &input[..input.len() - rest.len()], input)?;
        let set = self.folded(listed, input)?.union(&named);
        Ok((rest, if negated { set.complement() } else { set }.into()))
    }

    fn escape(&self, input: &'a str) -> Lexed<'a, Node> {
        let anchors = if self.flags.is_only_js { "bB" } else { "AZzbB" };
        if let (rest, Some(letter)) = opt(preceded(char('\\'), one_of(anchors))).parse(input)? {
            let word = || {
                let set = self.cache.shorthand('w', Flags { ignore_case: false, ..self.flags });
                set.map_err(|why| nom::Err::Failure(Place::between(input, rest).fault(why)))
            };
            let anchor = match letter {
                'A' => Anchor::Start,
                'b' => Anchor::WordBoundary(word()?),
                'B' => Anchor::NotWordBoundary(word()?),
                _ => Anchor::End,
            };
            return Ok((rest, Node::Anchor(anchor)));
        }
        if !self.flags.reads_units
            && let (rest, Some(c)) = opt(surrogate_pair).parse(input)?
        {
            return Ok((rest, self.folded(c.into(), input)?.into()));
        }
        let (rest, set) = match escape(input, self.flags, &self.cache)? {
            (rest, Escaped::CodePoint(code)) => {
                (rest, self.folded(self.flags.code_points(code, code), input)?)
            }
            (rest, Escaped::Set(set)) => {
                (rest, self.folded_named(set, &input[..input.len() - rest.len()], input)?)
            }
        };
        Ok((rest, set.into()))
    }

    /// The rest of the text and the group's number or name, if a backreference comes next.
    fn backreference(&self, input: &'a str) -> Option<(&'a str, &'a str)> {
        let body = input.strip_prefix('\\')?;
        let (group_count, has_names) = self.groups;
        if let Ok((rest, number)) = digit1::<_, Fault>(body) {
            let is_a_character = if self.flags.is_only_js {
                !number.parse().is_ok_and(|number: usize| number <= group_count)
            } else {
                digits(8, 3, 3).parse(body).is_ok()
            };
            return (!number.starts_with('0') && !is_a_character).then_some((rest, number));
        }
        let letters = match (self.flags.is_only_js, has_names) {
            (false, _) => "kg",
            (true, true) => "k",
            (true, false) => "",
        };
        let name = take_till(|c| ">}'".contains(c));
        let named: Lexed<&str> = delimited((one_of(letters), one_of("<{'")), name, anychar).parse(body);
        named.ok()
    }

    /// Anything that starts with `(?`.
    fn extension(&self, input: &'a str) -> Lexed<'a, Item<'a>> {
        let look = |look: Look| Item::from(Token::Open(Some(look)));
        let name = || take_while1(|c: char| c.is_alphanumeric() || c == '_' || c == '$');
        let refusal = alt((
            value(RECURSION, alt((tag("&"), tag("P>"), recognize((opt(one_of("+-")), digit1))))),
            value(CONDITIONAL, tag("(")),
        ));
        let body = &input[2..];
        if let (rest, Some(why)) = opt(refusal).parse(body)? {
            return Place::between(input, rest).refuse(why);
        }
        if self.flags.is_only_js && body.starts_with(['P', '#', '>']) {
            return Place::between(input, &body[1..]).fail(NOT_JS);
        }
        let known = alt((
            value(look(Look::Ahead), tag("=")),
            value(look(Look::NotAhead), tag("!")),
            value(look(Look::Behind), tag("<=")),
            value(look(Look::NotBehind), tag("<!")),
            value(Item::Token(Token::Open(None), Detail::Atomic), tag(">")),
            delimited(alt((tag("P<"), tag("<"))), name(), char('>'))
                .map(|name| Item::Token(Token::Open(None), Detail::Capture(Some(name)))),
            delimited(tag("P="), name(), char(')'))
                .map(|name| Item::Token(Token::Leaf(Node::Epsilon), Detail::Backreference(name))),
            value(Item::Comment, delimited(char('#'), take_till(|c| c == ')'), char(')'))),
        ));
        if let (rest, Some(item)) = opt(known).parse(body)? {
            return Ok((rest, item));
        }
        let letters = || take_while(|c: char| c.is_ascii_alphabetic());
        let (rest, (on, off, end)) =
            (letters(), opt(preceded(char('-'), letters())), opt(one_of(":)"))).parse(body)?;
        let mut flags = self.flags;
        let all_known =
            on.chars().all(|c| flags.set(c, true)) && off.unwrap_or("").chars().all(|c| flags.set(c, false));
        match end {
            _ if on.contains('R') || off.is_some_and(|off| off.contains('R')) => {
                Place::between(input, rest).refuse(R_FLAG)
            }
            Some(':') if all_known => Ok((rest, Item::OpenWith(flags))),
            Some(_) if self.flags.is_only_js => Place::between(input, rest).fail(NOT_JS),
            Some(_) if all_known && !(on.is_empty() && off.is_none()) => Ok((rest, Item::Switch(flags))),
            _ => Place::between(input, rest)
                .fail("this is neither a known kind of group nor flags from i, m, s, x, u and a"),
        }
    }
}

pub(in crate::parse) fn count(input: &str) -> Lexed<'_, u32> {
    // A count past 32 bits is over every limit, so it need not be exact.
    digit1.map(|digits: &str| digits.parse().unwrap_or(u32::MAX)).parse(input)
}

pub(in crate::parse) fn quantifier(input: &str) -> Lexed<'_, (Token, Greed)> {
    let range = (opt(count), char(','), opt(count)).map(|(min, _, max)| (min.unwrap_or(0), max));
    let (rest, (min, max)) = alt((
        value((0, None), char('*')),
        value((1, None), char('+')),
        value((0, Some(1)), char('?')),
        delimited(char('{'), alt((range, count.map(|n| (n, Some(n))))), char('}')),
    ))
    .parse(input)?;
    if max.is_some_and(|max| max < min) {
        return Place::between(input, rest).fail("the first count is greater than the second");
    }
    let (rest, greed) =
        opt(alt((value(Greed::Lazy, char('?')), value(Greed::Possessive, char('+'))))).parse(rest)?;
    Ok((rest, (Token::Repeat(min, max), greed.unwrap_or(Greed::Greedy))))
}

/// How many groups of a JavaScript pattern capture, and whether any has a name.
fn capturing_groups(text: &str) -> (usize, bool) {
    let (mut signs, mut is_in_a_class) = (String::new(), false);
    for unit in units(text) {
        let sign = if unit.is_escaped { '.' } else { unit.c };
        is_in_a_class = sign == '[' || is_in_a_class && sign != ']';
        signs.push(if is_in_a_class { '.' } else { sign });
    }
    let count = |opening: &str| signs.matches(opening).count();
    let named = count("(?<") - count("(?<=") - count("(?<!");
    (count("(") - count("(?") + named, named > 0)
}
