//! Python that builds an automaton of automata-lib from literals, as people write it and as `repr` prints it.
//!
//! The text is data, and is never run. Whatever only running it could tell is an error.

mod automaton;
mod literal;
mod tokens;

use automaton::{FIELDS, Machine};
use literal::{Parser, needs_running};
use tokens::{Kind, Token, Tokens};

use super::document::Read;
use super::draft::Draft;
use super::options::Options;
use crate::Error;

/// An upper bound on the memory that one byte of Python takes once it is parsed.
const BYTES_PER_BYTE: usize = 128;

/// Each class, with how it is read or else what it is. The `Visual` ones are visual-automata's, with the same arguments.
const CLASSES: [(&str, Result<Machine, &str>); 10] = [
    ("DFA", Ok(Machine::Dfa)),
    ("NFA", Ok(Machine::Nfa)),
    ("VisualDFA", Ok(Machine::Dfa)),
    ("VisualNFA", Ok(Machine::Nfa)),
    ("GNFA", Err("an automaton with regexes on its arcs")),
    ("DPDA", Err("a pushdown automaton")),
    ("NPDA", Err("a pushdown automaton")),
    ("DTM", Err("a Turing machine")),
    ("NTM", Err("a Turing machine")),
    ("MNTM", Err("a Turing machine")),
];

/// A place where a class is called, as in `DFA(…)`, or one of its methods is, as in `DFA.from_nfa(…)`.
struct Call<'t, 'a> {
    class: &'static str,
    machine: Result<Machine, &'static str>,
    line: usize,
    /// The tokens of its statement on each side of the class's name.
    before: &'t [Token<'a>],
    after: &'t [Token<'a>],
}

fn statements<'t, 'a>(tokens: &'t [Token<'a>]) -> impl Iterator<Item = &'t [Token<'a>]> {
    tokens.split(|token| token.kind == Kind::EndOfStatement).filter(|statement| !statement.is_empty())
}

/// Whether a statement is `import a.b` or `from a.b import c`, and not a sentence that starts with such a word.
fn is_an_import(statement: &[Token]) -> bool {
    let is_dotted_name = |tokens: &[Token]| {
        tokens.split(|token| token.kind == Kind::Sign('.')).all(|part| part.len() <= 1) && !tokens.is_empty()
    };
    let up_to = |end: &[Kind]| statement.iter().position(|token| end.contains(&token.kind));
    match statement[0].kind {
        Kind::Word("import") => is_dotted_name(
            &statement[1..up_to(&[Kind::Word("as"), Kind::Sign(',')]).unwrap_or(statement.len())],
        ),
        Kind::Word("from") => {
            up_to(&[Kind::Word("import")]).is_some_and(|at| is_dotted_name(&statement[1..at]))
        }
        _ => false,
    }
}

fn calls<'t, 'a>(statement: &'t [Token<'a>]) -> impl Iterator<Item = Call<'t, 'a>> {
    let is_a_definition = matches!(statement[0].kind, Kind::Word("class" | "def" | "import" | "from"));
    statement.iter().enumerate().filter_map(move |(at, token)| {
        let &(class, machine) = CLASSES.iter().find(|(name, _)| token.kind == Kind::Word(name))?;
        let (before, after) = (&statement[..at], &statement[at + 1..]);
        let is_a_call = !is_a_definition && matches!(after.first()?.kind, Kind::Sign('(' | '.'));
        is_a_call.then_some(Call { class, machine, line: token.line, before, after })
    })
}

impl Call<'_, '_> {
    fn is_of_a_method(&self) -> bool {
        self.after[0].kind == Kind::Sign('.')
    }

    /// Whether one of automata-lib's keyword arguments follows, in any place.
    fn names_a_field(&self) -> bool {
        self.after.windows(3).any(|three| match [&three[0].kind, &three[1].kind, &three[2].kind] {
            [Kind::Sign('(' | ','), Kind::Word(name), Kind::Sign('=')] => FIELDS.contains(name),
            _ => false,
        })
    }

    /// Whether nothing but a module's name stands between the call and `=`, `return` or the statement's start.
    fn starts_its_expression(&self) -> bool {
        let mut before = self.before;
        while let [rest @ .., Token { kind: Kind::Word(_), .. }, Token { kind: Kind::Sign('.'), .. }] = before
        {
            before = rest;
        }
        match before {
            [] | [Token { kind: Kind::Word("return"), .. }] => true,
            // This leaves out `m |= DFA(…)` and `f(m=DFA(…))`.
            [target @ .., Token { kind: Kind::Sign('='), .. }] => target.iter().all(|token| {
                matches!(token.kind, Kind::Word(_) | Kind::Text(_) | Kind::Sign('.' | ':' | '[' | ']'))
            }),
            _ => false,
        }
    }

    fn read(&self, draft: Draft) -> Read {
        let Call { class, line, .. } = *self;
        let machine = self.machine.map_err(|kind| {
            Error::at(line, format!("Python's `{class}` is {kind}; only a `DFA` or an `NFA` can be read"))
        })?;
        if self.is_of_a_method() {
            return Err(needs_running(line, &format!("a method of `{class}`")));
        }
        let mut parser = Parser::new(self.after, line);
        let arguments = parser.arguments()?;
        // `~DFA(…)` and `DFA(…).reverse()` have other languages than the literal in them.
        if !self.starts_its_expression() || !parser.rest.is_empty() {
            return Err(needs_running(
                line,
                &format!("what is done to this `{class}(…)` in the same statement"),
            ));
        }
        automaton::read(machine, &arguments, line, draft)
    }
}

/// Whether a text is Python that builds an automaton, from literals or not.
///
/// A call alone is too little, since `M = DFA(Q, Σ, δ, q0, F)` may head a five-tuple and `DFA(a|b)` is a regex.
/// It must name one of automata-lib's arguments, or the text must import something.
pub(super) fn calls_a_constructor(text: &str) -> bool {
    if !["FA", "PDA", "TM"].iter().any(|ending| text.contains(ending)) {
        return false;
    }
    let (mut has_import, mut has_call) = (false, false);
    let mut tokens = Tokens::new(text).peekable();
    while tokens.peek().is_some() {
        let statement =
            Vec::from_iter(tokens.by_ref().take_while(|token| token.kind != Kind::EndOfStatement));
        if statement.is_empty() {
            continue;
        }
        has_import |= is_an_import(&statement);
        has_call |= calls(&statement).next().is_some();
        if has_import && has_call || calls(&statement).next().is_some_and(|call| call.names_a_field()) {
            return true;
        }
    }
    false
}

pub(super) fn read(text: &str, options: &Options) -> Read {
    options.limits.check_memory(text.len().saturating_mul(BYTES_PER_BYTE))?;
    let tokens = Vec::from_iter(Tokens::new(text));
    let (methods, constructors): (Vec<Call>, Vec<Call>) =
        statements(&tokens).flat_map(calls).partition(Call::is_of_a_method);
    let call = match (options.pick, constructors.as_slice()) {
        (_, []) => methods.first().ok_or_else(|| {
            Error::unreadable("this Python has no `DFA(…)` or `NFA(…)` of automata-lib, and it is never run")
        })?,
        (None, [only]) => only,
        (Some(pick), all) if (1..=all.len()).contains(&pick) => &all[pick - 1],
        (_, all) => {
            let list = (1..)
                .zip(all)
                .map(|(number, call)| format!("({number}) the {} at line {}", call.class, call.line));
            return Err(Error::Several(list.collect()));
        }
    };
    let mut draft = Draft::new(text, options.limits);
    // Later code may make another automaton of this one, which may be the one that is meant.
    let has_other_code = statements(&tokens).filter(|statement| !is_an_import(statement)).count() > 1;
    if has_other_code && options.pick.is_none() {
        draft.warn(|_| {
            format!("only the {} at line {} is read; the other Python is not run", call.class, call.line)
        });
    }
    call.read(draft)
}
