//! TikZ pictures in the style of its `automata` library. [`Diagram`](crate::diagram::Diagram) writes ours.

mod path;
mod styles;

use styles::Styles;

use super::document::Read;
use super::draft::drawing::{Drawing, Outline};
use super::draft::lines::LineCounter;
use super::draft::{Draft, shortened};
use super::embedded::latex::{command, without_comments};
use super::options::Options;
use crate::Error;
use crate::alphabet::label::group;

const ADVICE: [&str; 2] = ["give a node the option `initial`", "has the option `accepting`"];

/// The end of the options of every picture that Kleene has written, without its spaces.
const OUR_OPTIONS: &str = "initialtext={},everynode/.style={innersep=0pt,align=center}]";

struct Picture<'a> {
    rest: &'a str,
    length: usize,
    lines: LineCounter<'a>,
    styles: Styles,
    /// The keys of the picture, and of each scope that is open.
    scopes: Vec<Vec<String>>,
    drawing: Drawing,
    draft: Draft,
    /// Whether Kleene drew it, so that a label's lines are one text.
    is_ours: bool,
}

/// Reads one picture. `document` has the styles that it may use.
pub(super) fn read(text: &str, document: &str, options: &Options) -> Read {
    let source = without_comments(text);
    let alphabet = text.lines().find_map(|line| line.trim().strip_prefix("% alphabet:")).map(str::to_owned);
    let mut picture = Picture {
        rest: &source,
        length: source.len(),
        lines: LineCounter::new(&source),
        styles: Styles::of(&without_comments(document)),
        scopes: Vec::new(),
        is_ours: alphabet.is_some() || String::from_iter(source.split_whitespace()).contains(OUR_OPTIONS),
        drawing: Drawing { alphabet, ..Drawing::default() },
        draft: Draft::new(text, options.limits),
    };
    options.limits.check_memory(text.len().saturating_mul(32))?;
    while !picture.rest.trim_start_matches([' ', '\n', '\t', ';']).is_empty() {
        picture
            .statement()
            .map_err(|error| if is_bare_geometry(&source) { bare_geometry() } else { error })?;
    }
    let Picture { drawing, mut draft, .. } = picture;
    if drawing.alphabet.is_none()
        && !drawing.nodes.values().any(|node| node.outline == Outline::Circle)
        && drawing.edges.is_empty()
    {
        return Err(if is_bare_geometry(&source) {
            bare_geometry()
        } else {
            Error::unreadable(r"this picture has no `\node[state]`, so it shows no automaton")
        });
    }
    drawing.fill(&mut draft)?;
    drawing.check_roles(&mut draft, ADVICE, options)?;
    draft.finish_written(false)
}

/// Whether the states are circles drawn at coordinates, as in `\draw (20,-20) circle (3);`, and not nodes.
fn is_bare_geometry(source: &str) -> bool {
    let unspaced = String::from_iter(source.split_whitespace());
    unspaced.contains(")circle(") && !unspaced.contains(r"\node") && !unspaced.contains("[state")
}

fn bare_geometry() -> Error {
    Error::unreadable(
        "this picture is bare circles and lines, as FSM Designer exports them, and does not say what joins what; \
         with the drawing open in FSM Designer, run `copy(localStorage.fsm)` in the browser's console \
         and paste that JSON into a file, which can be read",
    )
}

impl<'a> Picture<'a> {
    fn line(&mut self) -> usize {
        self.lines.line_of(self.length - self.rest.trim_start().len())
    }

    fn unexpected(&mut self) -> Error {
        let found = shortened(self.rest.trim_start().lines().next().unwrap_or("the end of the picture"));
        Error::at(
            self.line(),
            format!("`{found}` is beyond the TikZ that can be read: nodes, and paths between them"),
        )
    }

    fn take(&mut self, brackets: [char; 2]) -> Option<&'a str> {
        let inside;
        (inside, self.rest) = group(self.rest, brackets)?;
        Some(inside)
    }

    fn word(&mut self, word: &str) -> bool {
        let rest = self.rest.trim_start().strip_prefix(word);
        let rest = rest
            .filter(|rest| !(word.ends_with(char::is_alphabetic) && rest.starts_with(char::is_alphabetic)));
        rest.inspect(|rest| self.rest = rest).is_some()
    }

    /// The keys of any options that come next.
    fn keys(&mut self) -> Vec<String> {
        let options = Vec::from_iter(std::iter::from_fn(|| self.take(['[', ']'])));
        options.into_iter().flat_map(|options| self.styles.keys(options)).collect()
    }

    fn statement(&mut self) -> Result<(), Error> {
        self.rest = self.rest.trim_start_matches([' ', '\n', '\t', ';']);
        let Some((name, rest)) = command(self.rest) else { return Err(self.unexpected()) };
        let before = std::mem::replace(&mut self.rest, rest);
        match name {
            "begin" => {
                self.take(['{', '}']);
                let keys = self.keys();
                self.scopes.push(keys);
            }
            "end" => _ = (self.take(['{', '}']), self.scopes.pop()),
            "tikzstyle" => _ = (self.take(['{', '}']), self.word("+"), self.word("="), self.keys()),
            "tikzset" | "usetikzlibrary" => _ = self.take(['{', '}']),
            "centering" | "small" | "footnotesize" | "scriptsize" | "large" | "Large" | "tiny" => {}
            "node" | "coordinate" | "path" | "draw" => return self.path(name),
            _ => {
                self.rest = before;
                return Err(self.unexpected());
            }
        }
        Ok(())
    }
}
