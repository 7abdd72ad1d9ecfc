//! Diagram → a Mermaid flowchart.

use super::Diagram;
use crate::Error;
use crate::syntax::internal::escaped;

impl Diagram {
    /// The diagram as a Mermaid flowchart, unless it is too large to draw.
    pub fn to_mermaid(&self) -> Result<String, Error> {
        self.check_size()?;
        let mut lines = vec![format!("flowchart {}", if self.is_tree() { "TD" } else { "LR" })];
        for (index, node) in self.nodes.iter().enumerate() {
            let (open, close) = if node.is_accepting { ("(((", ")))") } else { ("((", "))") };
            if node.is_start {
                lines.push(format!("entry{index}[\" \"] --> s{index}"));
                lines.push(format!("style entry{index} fill:none,stroke:none"));
            }
            lines.push(format!("s{index}{open}\"{}\"{close}", text(&node.label)));
        }
        lines.extend(self.edges.iter().map(|edge| {
            let arrow =
                if self.is_tree() { "---".to_owned() } else { format!("-->|\"{}\"|", text(&edge.label)) };
            format!("s{} {arrow} s{}", edge.from, edge.to)
        }));
        Ok(lines.join("\n    ") + "\n")
    }
}

/// Mermaid reads HTML and Markdown even inside quotes, so signs become its entity codes.
fn text(label: &str) -> String {
    let code = |c: char| {
        if c.is_ascii_punctuation() && c != ',' { format!("#{};", u32::from(c)) } else { c.to_string() }
    };
    if label.is_empty() { " ".to_owned() } else { escaped(label).chars().map(code).collect() }
}
