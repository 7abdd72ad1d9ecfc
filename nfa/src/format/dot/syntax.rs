//! The DOT language: text → nodes and edges with their attributes.
//!
//! The DOT parser crates either recurse on nested subgraphs with no guard or are under the GPL, so this one is ours.

use std::collections::HashMap;
use std::rc::Rc;

use indexmap::IndexMap;
use nom::Parser;
use nom::bytes::complete::tag;
use nom::character::complete::{char, one_of};
use nom::sequence::terminated;

use super::tokens::{bare, blank, id};
use crate::format::draft::lines::LineCounter;
use crate::format::draft::shortened;
use crate::{Error, Limits};

const DEEPEST_SUBGRAPH: usize = 64;

/// The attributes that say something about an automaton.
#[derive(Clone, Debug, Default)]
pub(super) struct Attributes {
    pub label: Option<Rc<str>>,
    pub shape: Option<Rc<str>>,
    pub style: Option<Rc<str>>,
    pub peripheries: Option<Rc<str>>,
    pub outer_label: Option<Rc<str>>,
    direction: Option<Rc<str>>,
    key: Option<Rc<str>>,
}

pub(super) struct Edge {
    pub from: usize,
    pub to: usize,
    pub attributes: Attributes,
    pub line: usize,
}

#[derive(Default)]
pub(super) struct Graph {
    pub nodes: IndexMap<String, Attributes, foldhash::fast::RandomState>,
    pub edges: Vec<Edge>,
    /// The graph's `alphabet` attribute, which we write and Graphviz ignores.
    pub alphabet: Option<String>,
    pub name: String,
    pub warnings: Vec<String>,
}

#[derive(Clone, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
}

struct Statements<'a> {
    rest: &'a str,
    text_len: usize,
    lines: LineCounter<'a>,
    graph: Graph,
    is_strict: bool,
    /// The edges that a later one replaces: all of a strict graph, and those with a key.
    unique_edges: HashMap<(usize, usize, Option<Rc<str>>), usize>,
    /// A subgraph that is opened again still has its defaults and its nodes.
    subgraphs: HashMap<String, (Defaults, Vec<usize>)>,
    limits: Limits,
}

/// Whether the text opens as a DOT graph does.
pub(in crate::format) fn starts_a_graph(text: &str) -> bool {
    let mut statements = Statements::new(text, Limits::default());
    statements.keyword("strict");
    (statements.keyword("digraph") || statements.keyword("graph")) && {
        statements.id();
        statements.sign("{")
    }
}

pub(super) fn parse(text: &str, limits: Limits) -> Result<Graph, Error> {
    let mut statements = Statements::new(text, limits);
    statements.is_strict = statements.keyword("strict");
    if statements.keyword("graph") {
        return Err(Error::at(statements.line(), "this graph has no arrows; an automaton is a `digraph`"));
    } else if !statements.keyword("digraph") {
        return Err(statements.expected("`digraph`"));
    }
    statements.graph.name = statements.id().unwrap_or_default();
    statements.block(&mut Defaults::default(), 0)?;
    let mut backwards = Vec::new();
    for edge in &mut statements.graph.edges {
        match edge.attributes.direction.as_deref() {
            Some("back") => (edge.from, edge.to) = (edge.to, edge.from),
            Some("both") => backwards.push(Edge {
                from: edge.to,
                to: edge.from,
                attributes: edge.attributes.clone(),
                line: edge.line,
            }),
            _ => {}
        }
    }
    statements.graph.edges.extend(backwards);
    if statements.rest.is_empty() {
        Ok(statements.graph)
    } else {
        Err(statements.expected("the end of the file"))
    }
}

impl<'a> Statements<'a> {
    fn new(text: &'a str, limits: Limits) -> Self {
        Statements {
            rest: blank(text),
            text_len: text.len(),
            lines: LineCounter::new(text),
            graph: Graph::default(),
            is_strict: false,
            unique_edges: HashMap::new(),
            subgraphs: HashMap::new(),
            limits,
        }
    }

    fn take<T>(
        &mut self,
        mut parser: impl Parser<&'a str, Output = T, Error = nom::error::Error<&'a str>>,
    ) -> Option<T> {
        let (rest, found) = parser.parse(self.rest).ok()?;
        self.rest = blank(rest);
        Some(found)
    }

    fn id(&mut self) -> Option<String> {
        self.take(id)
    }

    fn sign(&mut self, sign: &str) -> bool {
        self.take(tag(sign)).is_some()
    }

    fn keyword(&mut self, word: &str) -> bool {
        self.take(nom::combinator::verify(bare, |found: &str| found.eq_ignore_ascii_case(word))).is_some()
    }

    fn line(&mut self) -> usize {
        self.lines.line_of(self.text_len - self.rest.len())
    }

    fn expected(&mut self, what: &str) -> Error {
        let found = self
            .rest
            .lines()
            .next()
            .map_or("the end of the file".to_owned(), |line| format!("`{}`", shortened(line)));
        Error::at(self.line(), format!("expected {what}, and found {found}"))
    }

    /// Reads `{ … }`, and returns the nodes in it.
    fn block(&mut self, defaults: &mut Defaults, depth: usize) -> Result<Vec<usize>, Error> {
        if depth > DEEPEST_SUBGRAPH {
            return Err(Error::at(
                self.line(),
                format!("subgraphs are nested more than {DEEPEST_SUBGRAPH} deep"),
            ));
        } else if !self.sign("{") {
            return Err(self.expected("`{`"));
        }
        let mut members = Vec::new();
        while !self.sign("}") {
            if self.keyword("node") {
                self.attributes(&mut defaults.node)?;
            } else if self.keyword("edge") {
                self.attributes(&mut defaults.edge)?;
            } else if self.keyword("graph") {
                self.attributes(&mut Attributes::default())?;
            } else if !self.attribute(&mut Attributes::default())? {
                let nodes = self.chain(defaults, depth)?;
                members.extend(nodes.into_iter().filter(|_| depth > 0));
            }
            while self.take(one_of(";,")).is_some() {}
        }
        Ok(members)
    }

    /// Reads a node, or a chain of edges, and returns the nodes in it.
    fn chain(&mut self, defaults: &Defaults, depth: usize) -> Result<Vec<usize>, Error> {
        let (line, is_a_subgraph) = (
            self.line(),
            self.rest.starts_with('{')
                || self
                    .rest
                    .get(..9)
                    .is_some_and(|word| word.trim_end_matches([' ', '{']).eq_ignore_ascii_case("subgraph")),
        );
        let mut groups = vec![self.group(defaults, depth)?];
        while self.sign("->") {
            groups.push(self.group(defaults, depth)?);
        }
        let (mut attributes, mut own) = (defaults.edge.clone(), Attributes::default());
        let has_attributes = self.rest.starts_with('[');
        self.attributes(&mut own)?;
        if groups.len() == 1 && is_a_subgraph && has_attributes {
            self.graph.warnings.push(format!(
                "line {line}: Graphviz ignores the attributes after a subgraph, so they are skipped"
            ));
        } else if let [nodes] = &*groups {
            nodes.iter().for_each(|&node| self.graph.nodes[node].update(&own));
        }
        attributes.update(&own);
        for pair in groups.windows(2) {
            let items = self.graph.nodes.len() + self.graph.edges.len() + pair[0].len() * pair[1].len();
            self.limits.check_memory(items.saturating_mul(256))?;
            for (from, to) in pair[0].iter().flat_map(|&tail| pair[1].iter().map(move |&head| (tail, head))) {
                let next = self.graph.edges.len();
                let key = own.key.clone().filter(|_| !self.is_strict);
                let place = if self.is_strict || key.is_some() {
                    *self.unique_edges.entry((from, to, key)).or_insert(next)
                } else {
                    next
                };
                if let Some(earlier) = self.graph.edges.get_mut(place) {
                    earlier.attributes.update(&own);
                    let why = if self.is_strict { "the graph is strict" } else { "it has the same key" };
                    self.graph
                        .warnings
                        .push(format!("line {line}: this edge replaces an earlier one, since {why}"));
                } else {
                    self.graph.edges.push(Edge { from, to, attributes: attributes.clone(), line });
                }
            }
        }
        Ok(groups.concat())
    }

    /// Reads a subgraph, or nodes with commas between them.
    fn group(&mut self, defaults: &Defaults, depth: usize) -> Result<Vec<usize>, Error> {
        if self.keyword("subgraph") {
            let name = self.id();
            let (mut own, mut members) = name
                .as_ref()
                .and_then(|name| self.subgraphs.remove(name))
                .unwrap_or_else(|| (defaults.clone(), Vec::new()));
            members.extend(self.block(&mut own, depth + 1)?);
            members.sort_unstable();
            members.dedup();
            self.subgraphs.extend(name.map(|name| (name, (own, members.clone()))));
            return Ok(members);
        } else if self.rest.starts_with('{') {
            return self.block(&mut defaults.clone(), depth + 1);
        }
        let mut nodes = Vec::new();
        loop {
            let name = self.id().ok_or_else(|| self.expected("a node, or the `}` that closes the graph"))?;
            // A port says only where an edge is drawn.
            while self.sign(":") && self.id().is_some() {}
            let entry = self.graph.nodes.entry(name);
            nodes.push(entry.index());
            entry.or_insert_with(|| defaults.node.clone());
            self.limits.check_memory(self.graph.nodes.len() * 256)?;
            if !self.sign(",") {
                return Ok(nodes);
            }
        }
    }

    fn attributes(&mut self, attributes: &mut Attributes) -> Result<(), Error> {
        while self.sign("[") {
            while !self.sign("]") {
                if !self.attribute(attributes)? {
                    return Err(self.expected("an attribute such as `label=\"a\"`, or `]`"));
                }
                self.take(one_of(";,"));
            }
        }
        Ok(())
    }

    /// Reads `name = value`, if that comes next.
    fn attribute(&mut self, attributes: &mut Attributes) -> Result<bool, Error> {
        let equals = |input| char('=').parse(blank(input));
        let Some(name) = self.take(terminated(id, equals)) else { return Ok(false) };
        let value = self.id().ok_or_else(|| self.expected("a value"))?;
        match name.as_str() {
            "xlabel" | "headlabel" | "taillabel" => attributes.outer_label = Some(value.into()),
            "texlbl" => attributes.label = Some(value.replace('\\', r"\\").into()),
            "key" => attributes.key = Some(value.into()),
            "label" => attributes.label = Some(value.into()),
            "shape" => attributes.shape = Some(value.to_ascii_lowercase().into()),
            "style" => attributes.style = Some(value.to_ascii_lowercase().into()),
            "peripheries" => attributes.peripheries = Some(value.into()),
            "dir" => attributes.direction = Some(value.to_ascii_lowercase().into()),
            "alphabet" => self.graph.alphabet = Some(value),
            _ if ["label", "shape", "style", "peripheries", "dir"].contains(&&*name.to_ascii_lowercase()) => {
                let line = self.line();
                self.graph.warnings.push(format!("line {line}: Graphviz ignores `{name}`, since its attributes are in lower case, so it is skipped"));
            }
            _ => {}
        }
        Ok(true)
    }
}

impl Attributes {
    fn update(&mut self, newer: &Attributes) {
        let pairs = [
            (&mut self.label, &newer.label),
            (&mut self.shape, &newer.shape),
            (&mut self.style, &newer.style),
            (&mut self.peripheries, &newer.peripheries),
            (&mut self.outer_label, &newer.outer_label),
            (&mut self.direction, &newer.direction),
        ];
        pairs
            .into_iter()
            .filter(|(_, newer)| newer.is_some())
            .for_each(|(older, newer)| older.clone_from(newer));
    }
}
