//! What foma, OpenFst, MONA and AutomataLib mean by the DOT that they write.

use super::has_style;
use super::syntax::Graph;
use crate::Error;
use crate::format::AttZero;
use crate::format::draft::Draft;
use crate::format::draft::drawing::Drawing;
use crate::format::options::Options;
use crate::syntax::internal::quoted;
use crate::syntax::{Note, Remedy};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tool {
    Foma,
    OpenFst,
    Mona,
    Other,
}

impl Tool {
    pub fn of(graph: &Graph) -> Tool {
        let is_numbered =
            graph.nodes.contains_key("0") && graph.nodes.keys().all(|id| id.parse::<u32>().is_ok());
        match graph.name.as_str() {
            "MONA_DFA" => Tool::Mona,
            _ if (is_numbered || graph.name == "FST")
                && graph.nodes.values().filter(|node| has_style(node, "bold")).count() == 1 =>
            {
                Tool::OpenFst
            }
            _ if is_numbered && graph.nodes.values().all(|node| has_style(node, "filled")) => Tool::Foma,
            _ => Tool::Other,
        }
    }

    /// Marks the start, and respells each label as a person would.
    pub fn adapt(
        self,
        graph: &Graph,
        drawing: &mut Drawing,
        draft: &mut Draft,
        options: &Options,
    ) -> Result<(), Error> {
        let is_start = |id: &String| {
            self == Tool::Foma && id == "0" || self == Tool::OpenFst && has_style(&graph.nodes[id], "bold")
        };
        drawing.nodes.iter_mut().for_each(|(id, node)| node.roles.is_start = is_start(id));
        if self == Tool::Foma {
            draft.warn(|_| "no arrow marks the start, so it is taken to be state 0, as foma draws it");
        }
        for edge in &mut drawing.edges {
            // OpenFst prints both tapes, and AutomataLib numbers the steps of a path.
            let label = edge
                .label
                .split_once(':')
                .filter(|(input, output)| input == output)
                .map_or(&*edge.label, |(input, _)| input);
            let label = label
                .strip_suffix(']')
                .and_then(|open| open.rsplit_once(" [#"))
                .map_or(label, |(label, _)| label);
            edge.label = match self {
                Tool::Foma => foma_label(label).map_err(|why| Error::at(edge.line, why))?,
                Tool::Mona if label.contains('\n') => {
                    return Err(Error::at(edge.line, "MONA's labels with several tracks cannot be read"));
                }
                Tool::Mona => label.replace('X', "0,1"),
                _ => label.to_owned(),
            };
        }
        let is_numeric = drawing.edges.iter().all(|edge| edge.label.parse::<u32>().is_ok());
        if self == Tool::OpenFst
            && is_numeric
            && options.att_zero != Some(AttZero::Letter)
            && drawing.edges.iter().any(|edge| edge.label == "0")
        {
            drawing
                .edges
                .iter_mut()
                .filter(|edge| edge.label == "0")
                .for_each(|edge| edge.label = "ε".to_owned());
            draft.warn(|_| {
                Note::new("the label 0 is read as ε, as OpenFst does; ")
                    .remedy(Remedy::ZeroAsLetter)
                    .then(" reads it as the digit")
            });
        }
        Ok(())
    }
}

/// foma ends each symbol with a space or a line's end, and puts quotes round the letters `0` and `?`.
fn foma_label(label: &str) -> Result<String, &'static str> {
    let (mut rest, mut symbols) = (label, Vec::new());
    while let Some(first) = rest.chars().next() {
        let end = rest[first.len_utf8()..].find([' ', '\n']).map_or(rest.len(), |at| at + first.len_utf8());
        symbols.push(match &rest[..end] {
            "@" | "?" => {
                return Err(
                    "foma's wildcard stands for the symbols that it does not list, so it cannot be read",
                );
            }
            pair if pair.starts_with('<') && pair.contains(':') => {
                return Err("an arc reads one symbol and writes another, so this is a transducer");
            }
            "0" => "ε".to_owned(),
            letter @ ("\"0\"" | "\"?\"") => letter.to_owned(),
            symbol => quoted(symbol),
        });
        rest = rest.get(end + 1..).unwrap_or_default();
    }
    Ok(symbols.join(","))
}
