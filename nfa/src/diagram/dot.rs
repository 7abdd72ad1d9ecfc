//! Diagram → DOT.

use dot_writer::{Attributes, DotWriter};

use super::Diagram;
use crate::label;

/// Graphviz refuses a longer string, but joins strings that have `+` between them.
const LONGEST_STRING: usize = 1000;

impl Diagram {
    /// The diagram in Graphviz's DOT. It has no limit on size, since Graphviz does the layout.
    pub fn to_dot(&self) -> String {
        // dot-writer unwraps write errors, which memory never has.
        let mut bytes = Vec::new();
        {
            let mut writer = DotWriter::from(&mut bytes);
            let mut graph = writer.digraph();
            match &self.alphabet {
                // Graphviz ignores `alphabet`. It tells our reader which words on arcs are names.
                Some(alphabet) => graph.set("rankdir", "LR", false).set(
                    "alphabet",
                    &escaped(&label::alphabet_line(alphabet)),
                    true,
                ),
                None => graph.set("ordering", "out", false),
            };
            graph.node_attributes().set("shape", "circle", false);
            for (index, node) in self.nodes.iter().enumerate() {
                let mut statement = graph.node_named(index.to_string());
                statement.set("label", &escaped(&node.label), true);
                if node.is_accepting {
                    statement.set("shape", "doublecircle", false);
                }
            }
            for (index, _) in self.nodes.iter().enumerate().filter(|(_, node)| node.is_start) {
                let entry = format!("start{index}");
                graph.node_named(&entry).set("shape", "point", false).set("style", "invis", false);
                graph.edge(entry, index.to_string());
            }
            for edge in &self.edges {
                let mut attributes = graph.edge(edge.from.to_string(), edge.to.to_string()).attributes();
                if self.is_tree() {
                    attributes.set("arrowhead", "none", false);
                } else {
                    attributes.set("label", &escaped(&edge.label), true);
                }
            }
        }
        String::from_utf8(bytes).expect("every label is text")
    }
}

fn escaped(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for (count, c) in text.chars().enumerate() {
        if count > 0 && count % LONGEST_STRING == 0 {
            out.push_str("\" + \"");
        }
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            '\n' => out.push_str(r"\n"),
            '&' => out.push_str("&amp;"),
            _ if c.is_control() || c != ' ' && c.is_whitespace() => {
                out.push_str(&format!("&#{};", u32::from(c)))
            }
            _ => out.push(c),
        }
    }
    out
}
