//! Python's literals: strings, whole numbers, and tuples, lists, sets and dicts of them.

use super::tokens::{Kind, Token};
use crate::Error;
use crate::format::draft::shortened;

/// Literals are read by recursion, so their depth is bounded. A state's name nests a few deep at most.
const DEEPEST: usize = 32;

pub(super) struct Literal {
    pub value: Value,
    pub line: usize,
}

pub(super) enum Value {
    Text(String),
    Number(i128),
    Truth,
    None,
    /// A tuple or a list.
    Sequence(Vec<Literal>),
    Set(Vec<Literal>),
    Dict(Vec<(Literal, Literal)>),
}

/// An argument of a call, with its name if it has one.
pub(super) type Argument<'a> = (Option<&'a str>, Literal);

pub(super) fn needs_running(line: usize, what: &str) -> Error {
    Error::at(
        line,
        format!(
            "{what} is Python that would have to be run, and only literals are read; \
             write the values out in `DFA(states=…)` or `NFA(states=…)`, as automata-lib's `repr` does"
        ),
    )
}

/// Reads literals from the front of one statement.
pub(super) struct Parser<'t, 'a> {
    pub rest: &'t [Token<'a>],
    /// The line of the last token taken.
    line: usize,
}

impl<'t, 'a> Parser<'t, 'a> {
    pub fn new(rest: &'t [Token<'a>], line: usize) -> Self {
        Parser { rest, line }
    }

    fn next(&mut self) -> Result<&'t Kind<'a>, Error> {
        let Some((first, rest)) = self.rest.split_first() else {
            return Err(Error::at(self.line, "the Python ends here, with a bracket that is never closed"));
        };
        (self.rest, self.line) = (rest, first.line);
        Ok(&first.kind)
    }

    fn skip(&mut self, kind: &Kind) -> bool {
        self.rest.first().is_some_and(|token| token.kind == *kind) && self.next().is_ok()
    }

    fn expect(&mut self, sign: char) -> Result<(), Error> {
        match self.next()? {
            Kind::Sign(found) if *found == sign => Ok(()),
            other => Err(self.unexpected(other, &format!("`{sign}`"))),
        }
    }

    fn unexpected(&self, found: &Kind, wanted: &str) -> Error {
        match found {
            Kind::Word("for") => needs_running(self.line, "a comprehension"),
            Kind::Word(word) => needs_running(self.line, &format!("`{}`", shortened(word))),
            Kind::Sign(sign) if "+-*/%&|^~<>.[(".contains(*sign) => {
                needs_running(self.line, &format!("an expression with `{sign}`"))
            }
            Kind::UnknownText(reason) => Error::at(self.line, *reason),
            _ => Error::at(self.line, format!("the Python is broken here: {wanted} is missing")),
        }
    }

    /// After an item, takes the comma or the closing bracket or both, and says whether the bracket was there.
    fn closes(&mut self, bracket: char) -> Result<bool, Error> {
        match self.next()? {
            Kind::Sign(',') => Ok(self.skip(&Kind::Sign(bracket))),
            Kind::Sign(sign) if *sign == bracket => Ok(true),
            other => Err(self.unexpected(other, &format!("`,` or `{bracket}`"))),
        }
    }

    /// The arguments of a call, from its opening bracket to its closing one.
    pub fn arguments(&mut self) -> Result<Vec<Argument<'a>>, Error> {
        self.expect('(')?;
        let mut arguments = Vec::new();
        let mut is_closed = self.skip(&Kind::Sign(')'));
        while !is_closed {
            let mut name = None;
            if let [Token { kind: Kind::Word(word), .. }, Token { kind: Kind::Sign('='), .. }, rest @ ..] =
                self.rest
            {
                (name, self.rest) = (Some(*word), rest);
            }
            arguments.push((name, self.literal(0)?));
            is_closed = self.closes(')')?;
        }
        Ok(arguments)
    }

    fn literal(&mut self, depth: usize) -> Result<Literal, Error> {
        let first = self.next()?;
        let line = self.line;
        if depth > DEEPEST {
            return Err(Error::at(line, format!("the brackets are nested more than {DEEPEST} deep")));
        }
        let value = match first {
            Kind::Text(text) => self.joined_strings(text)?,
            Kind::Word("None") => Value::None,
            Kind::Word("True" | "False") => Value::Truth,
            Kind::Word(name @ ("set" | "frozenset" | "dict" | "frozendict")) => {
                self.wrapped(name, depth + 1)?
            }
            Kind::Word(word) if word.starts_with(|c: char| c.is_ascii_digit()) => {
                Value::Number(self.number(word)?)
            }
            Kind::Sign('-') => match self.next()? {
                Kind::Word(word) if word.starts_with(|c: char| c.is_ascii_digit()) => {
                    Value::Number(-self.number(word)?)
                }
                other => return Err(self.unexpected(other, "a number")),
            },
            Kind::Sign('(') => self.tuple(depth + 1)?,
            Kind::Sign('[') => Value::Sequence(self.items(']', depth + 1)?),
            Kind::Sign('{') => self.set_or_dict(depth + 1)?,
            other => return Err(self.unexpected(other, "a value")),
        };
        Ok(Literal { value, line })
    }

    /// Python joins strings that stand side by side.
    fn joined_strings(&mut self, first: &str) -> Result<Value, Error> {
        let mut text = first.to_owned();
        while let Some(Token { kind: Kind::Text(more), .. }) = self.rest.first() {
            text.push_str(more);
            self.next()?;
        }
        Ok(Value::Text(text))
    }

    fn number(&self, word: &str) -> Result<i128, Error> {
        let digits = word.replace('_', "").to_ascii_lowercase();
        let number = match digits.split_at_checked(2) {
            Some(("0x", rest)) => i128::from_str_radix(rest, 16),
            Some(("0o", rest)) => i128::from_str_radix(rest, 8),
            Some(("0b", rest)) => i128::from_str_radix(rest, 2),
            _ => digits.parse(),
        };
        number.map_err(|_| {
            Error::at(self.line, format!("`{}` cannot be read as a whole number", shortened(word)))
        })
    }

    /// The items up to a closing bracket.
    fn items(&mut self, bracket: char, depth: usize) -> Result<Vec<Literal>, Error> {
        let mut items = Vec::new();
        let mut is_closed = self.skip(&Kind::Sign(bracket));
        while !is_closed {
            items.push(self.literal(depth)?);
            is_closed = self.closes(bracket)?;
        }
        Ok(items)
    }

    /// `first`, which was just read, and the other items up to a closing bracket.
    fn items_from(&mut self, first: Literal, bracket: char, depth: usize) -> Result<Vec<Literal>, Error> {
        let mut items = vec![first];
        if !self.closes(bracket)? {
            items.extend(self.items(bracket, depth)?);
        }
        Ok(items)
    }

    fn tuple(&mut self, depth: usize) -> Result<Value, Error> {
        if self.skip(&Kind::Sign(')')) {
            return Ok(Value::Sequence(Vec::new()));
        }
        let first = self.literal(depth)?;
        // With no comma, the brackets only group.
        if self.skip(&Kind::Sign(')')) {
            return Ok(first.value);
        }
        Ok(Value::Sequence(self.items_from(first, ')', depth)?))
    }

    fn set_or_dict(&mut self, depth: usize) -> Result<Value, Error> {
        if self.skip(&Kind::Sign('}')) {
            return Ok(Value::Dict(Vec::new()));
        }
        let first = self.literal(depth)?;
        if !self.skip(&Kind::Sign(':')) {
            return Ok(Value::Set(self.items_from(first, '}', depth)?));
        }
        let mut entries = vec![(first, self.literal(depth)?)];
        while !self.closes('}')? {
            let key = self.literal(depth)?;
            self.expect(':')?;
            entries.push((key, self.literal(depth)?));
        }
        Ok(Value::Dict(entries))
    }

    /// `set()`, `frozenset({…})` and `frozendict({…})` are calls, but are how Python itself prints these values.
    fn wrapped(&mut self, name: &str, depth: usize) -> Result<Value, Error> {
        let line = self.line;
        if name == "frozendict" && self.skip(&Kind::Sign('.')) && !self.skip(&Kind::Word(name)) {
            return Err(needs_running(line, "a method of `frozendict`"));
        }
        if !self.skip(&Kind::Sign('(')) {
            return Err(needs_running(line, &format!("`{name}`")));
        }
        let mut arguments = self.items(')', depth)?;
        let only = arguments.pop().map_or(Value::Dict(Vec::new()), |argument| argument.value);
        match (name.ends_with("set"), only, arguments.is_empty()) {
            (false, dict @ Value::Dict(_), true) => Ok(dict),
            (true, Value::Set(items) | Value::Sequence(items), true) => Ok(Value::Set(items)),
            (true, Value::Dict(entries), true) => {
                Ok(Value::Set(entries.into_iter().map(|(key, _)| key).collect()))
            }
            (true, Value::Text(text), true) => {
                Ok(Value::Set(text.chars().map(|c| Literal { value: Value::Text(c.into()), line }).collect()))
            }
            _ => Err(needs_running(line, &format!("this call of `{name}`"))),
        }
    }
}

impl Literal {
    /// A text that two values share just when Python takes them for equal. So `1` is not `'1'`, and a set has no order.
    pub fn identity(&self) -> Result<String, Error> {
        self.spelled(|text| format!("{text:?}"))
    }

    /// The name of the state or symbol that this value stands for.
    pub fn name(&self) -> Result<String, Error> {
        self.spelled(str::to_owned)
    }

    fn spelled(&self, string: fn(&str) -> String) -> Result<String, Error> {
        let each = |items: &[Literal]| -> Result<Vec<String>, Error> {
            items.iter().map(|item| item.spelled(string)).collect()
        };
        match &self.value {
            Value::Text(text) => Ok(string(text)),
            Value::Number(number) => Ok(number.to_string()),
            Value::None => Ok("None".to_owned()),
            Value::Sequence(items) => Ok(format!("({})", each(items)?.join(","))),
            Value::Set(items) => {
                let mut members = each(items)?;
                members.sort();
                members.dedup();
                Ok(format!("{{{}}}", members.join(",")))
            }
            Value::Truth | Value::Dict(_) => Err(Error::at(
                self.line,
                "a state or a symbol must be a string, a number, a tuple or a frozenset",
            )),
        }
    }

    /// The members of a collection. `what` is its name in a message.
    pub fn members(&self, what: &str) -> Result<&[Literal], Error> {
        match &self.value {
            Value::Set(items) | Value::Sequence(items) => Ok(items),
            // `{}` is a dict, but is often written for the empty set, and works as one.
            Value::Dict(entries) if entries.is_empty() => Ok(&[]),
            // Python goes through a string letter by letter, so one letter works as the set of itself.
            Value::Text(text) if text.chars().count() == 1 => Ok(std::slice::from_ref(self)),
            _ => Err(Error::at(self.line, format!("{what} must be a set, in braces"))),
        }
    }

    /// The entries of a dict, which may not have a key twice: Python would drop the first in silence.
    pub fn entries(&self, what: &str) -> Result<&[(Literal, Literal)], Error> {
        let Value::Dict(entries) = &self.value else {
            return Err(Error::at(self.line, format!("{what} must be a dict")));
        };
        let mut seen = std::collections::HashSet::new();
        for (key, _) in entries {
            if !seen.insert(key.identity()?) {
                let key_text = shortened(&key.identity()?);
                return Err(Error::at(
                    key.line,
                    format!("the key {key_text} is in this dict twice, and Python would keep only the last"),
                ));
            }
        }
        Ok(entries)
    }
}
