//! Perl notation → the tree that keeps all that was written.

use std::ops::Range;

use super::fault::{Fault, Place};
use super::flags::Flags;
use super::nesting::{Nesting, Token};
use super::perl::{Detail, Lexeme, Lexer};
use crate::verbatim::{Greed, Group, Part, PartId, Verbatim};
use crate::{Limits, Node, Notation};

/// An open bracket, or the whole pattern, and what it holds so far.
struct Open {
    group: Group,
    bracket: Range<usize>,
    branches: Vec<PartId>,
    row: Vec<PartId>,
}

struct Builder<'a> {
    pattern: Verbatim,
    open: Vec<Open>,
    /// The name of each group that captures.
    names: Vec<Option<&'a str>>,
    references: Vec<(PartId, &'a str, Place)>,
}

pub(crate) fn parse(text: &str, flags: Flags, limits: Limits) -> Result<Verbatim, Fault> {
    let pattern = Verbatim {
        text: text.to_owned(),
        parts: Vec::new(),
        spans: Vec::new(),
        literal_flags: None,
        is_perl: true,
        flags,
        has_signs_that_python_lacks: false,
    };
    let whole = Open { group: Group::Plain, bracket: 0..0, branches: Vec::new(), row: Vec::new() };
    let mut builder = Builder { pattern, open: vec![whole], names: Vec::new(), references: Vec::new() };
    // The usual grammar sees each token first, so the builder gets only what is well formed.
    let mut grammar = Nesting::new(text, limits);
    Lexer::new(text, flags).run(&mut |lexeme| {
        if let Some(token) = &lexeme.token {
            grammar.feed(token.clone(), lexeme.place)?;
        }
        builder.take(lexeme);
        Ok(())
    })?;
    grammar.finish(Notation::Perl)?;
    builder.close(text.len());
    builder.resolve_references()?;
    Ok(builder.pattern)
}

/// Whether these are flags or quoting in a form or a place that Python refuses.
fn is_lacking_in_python(lexeme: &Lexeme, is_first: bool) -> bool {
    match lexeme.spelling {
        r"\Q" | r"\E" | r"\R" => true,
        flags if lexeme.token.is_none() && flags.starts_with("(?") && !flags.starts_with("(?#") => {
            !is_first || flags.contains('-')
        }
        _ => false,
    }
}

impl<'a> Builder<'a> {
    fn take(&mut self, lexeme: Lexeme<'a>) {
        let is_first = self.pattern.parts.is_empty() && self.open.len() == 1;
        self.pattern.has_signs_that_python_lacks |= is_lacking_in_python(&lexeme, is_first);
        let length = self.pattern.text.len();
        let span = length - lexeme.place.from..length - lexeme.place.to;
        let id = match (lexeme.token, lexeme.detail) {
            (_, Detail::Backreference(group)) => {
                self.references.push((self.pattern.parts.len(), group, lexeme.place));
                self.add(Part::Backreference(0), span)
            }
            (Some(Token::Leaf(Node::Anchor(anchor))), _) => self.add(Part::Anchor(anchor), span),
            (Some(Token::Leaf(leaf)), _) => self.add(Part::Leaf(leaf), span),
            (Some(Token::Repeat(min, max)), detail) => {
                let inner = self.innermost().row.pop().expect("the grammar has seen an operand");
                let greed = if let Detail::Greed(greed) = detail { greed } else { Greed::Greedy };
                self.add(Part::Repeat { inner, min, max, greed }, self.pattern.spans[inner].start..span.end)
            }
            (Some(Token::Close), _) => {
                let (open, inner) = self.close(span.start);
                self.add(Part::Group(open.group, inner), open.bracket.start..span.end)
            }
            (Some(Token::Open(look)), detail) => {
                let group = match detail {
                    Detail::Capture(name) => {
                        self.names.push(name);
                        Group::Capture(self.names.len(), name.map(str::to_owned))
                    }
                    Detail::Atomic => Group::Atomic,
                    _ => look.map_or(Group::Plain, Group::Look),
                };
                return self.open.push(Open { group, bracket: span, branches: Vec::new(), row: Vec::new() });
            }
            (Some(Token::Union), _) => return self.end_branch(span.start),
            _ => return,
        };
        self.innermost().row.push(id);
    }

    fn innermost(&mut self) -> &mut Open {
        self.open.last_mut().expect("the whole pattern is open")
    }

    fn add(&mut self, part: Part, span: Range<usize>) -> PartId {
        self.pattern.parts.push(part);
        self.pattern.spans.push(span);
        self.pattern.root()
    }

    /// One part for these, unless there is one already. With none, it stands at `end`.
    fn gather(&mut self, parts: Vec<PartId>, join: fn(Vec<PartId>) -> Part, end: usize) -> PartId {
        let span = match *parts {
            [only] => return only,
            [first, .., last] => self.pattern.spans[first].start..self.pattern.spans[last].end,
            [] => end..end,
        };
        self.add(join(parts), span)
    }

    fn end_branch(&mut self, end: usize) {
        let row = std::mem::take(&mut self.innermost().row);
        let branch = self.gather(row, Part::Sequence, end);
        self.innermost().branches.push(branch);
    }

    fn close(&mut self, end: usize) -> (Open, PartId) {
        self.end_branch(end);
        let mut open = self.open.pop().expect("the grammar has seen the bracket");
        let inner = self.gather(std::mem::take(&mut open.branches), Part::Choice, end);
        (open, inner)
    }

    fn resolve_references(&mut self) -> Result<(), Fault> {
        for &(id, group, place) in &self.references {
            let by_name = || self.names.iter().position(|&name| name == Some(group)).map(|index| index + 1);
            let number = group.parse().ok().filter(|number| (1..=self.names.len()).contains(number));
            let number =
                number.or_else(by_name).ok_or_else(|| place.fault("the pattern has no such group"))?;
            self.pattern.parts[id] = Part::Backreference(number);
        }
        Ok(())
    }
}
