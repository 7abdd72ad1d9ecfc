//! Reading and writing files: one module for each format, behind one [`Reader`] and one [`Writer`].
//!
//! Whatever is written in a format that can be read, reads back as the same language.

mod att;
mod decode;
mod detect;
mod document;
mod dot;
mod draft;
mod drawing;
mod fa;
mod grammar;
#[cfg(feature = "jflap")]
mod jflap;
#[cfg(feature = "json")]
mod json;
mod latex;
mod lines;
mod marks;
mod mata;
mod mermaid;
mod notes;
mod operand;
mod options;
mod python;
mod quoting;
mod re;
mod reader;
mod refusal;
#[cfg(feature = "layout")]
mod sketch;
mod table;
mod tikz;
mod tuple;
mod writer;

pub use decode::decode;
pub use document::Document;
pub use operand::Operand;
pub use reader::Reader;
#[cfg(feature = "layout")]
pub use sketch::{Sketch, SketchArc, SketchState};
pub use writer::Writer;

/// A file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Kleene's own: `start:`, `accept:`, and arcs such as `q0 -> q1: a, b`.
    Fa,
    /// One regex.
    Re,
    /// The JSON of automata-lib.
    Json,
    /// A transition table, written with aligned spaces. Any separator is read.
    Table,
    /// A transition table, written with tabs.
    Tsv,
    /// A transition table, written with commas.
    Csv,
    /// JFLAP 4 to 8.
    Jff,
    /// Mata's explicit NFAs.
    Mata,
    /// The AT&T text of OpenFst and foma.
    Att,
    /// Graphviz.
    Dot,
    /// A picture. It cannot be read.
    Svg,
    /// A picture for LaTeX. Reading takes a whole document too, and any automaton in it.
    Tikz,
    /// A picture for Markdown.
    Mermaid,
    /// The size, as one JSON object. It cannot be read.
    Stats,
    /// A right-linear grammar, as text. A left-linear one is read too.
    Grammar,
    /// A five-tuple, with rules such as `δ(q0, a) = q1`. It cannot be written.
    Tuple,
    /// OpenFst's table of the symbols of [`Att`](Self::Att) text. It cannot be read.
    Symbols,
    /// Python that builds automata-lib's `DFA` or `NFA` from literals. It is never run, and cannot be written.
    Python,
}

crate::syntax::name_options!(Format, "format", {
    Fa: "fa",
    Re: "re",
    Json: "json",
    Table: "table",
    Tsv: "tsv",
    Csv: "csv",
    Jff: "jff",
    Mata: "mata",
    Att: "att",
    Dot: "dot",
    Svg: "svg",
    Tikz: "tikz",
    Mermaid: "mermaid",
    Stats: "stats",
    Grammar: "grammar",
    Tuple: "tuple",
    Symbols: "symbols",
    Python: "python",
});

impl Format {
    /// The format that a file name's extension stands for, in any letter case.
    pub fn of_file_name(name: &str) -> Option<Format> {
        let (_, extension) = name.rsplit_once('.')?;
        let is_it = |known: &&str| known.eq_ignore_ascii_case(extension);
        Format::ALL.iter().copied().find(|format| format.extensions().iter().any(is_it))
    }

    /// The extensions of its files, without their dots, the usual one first. Some formats have none.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Format::Fa => &["fa"],
            Format::Re => &["re"],
            Format::Json => &["json"],
            Format::Tsv => &["tsv"],
            Format::Csv => &["csv"],
            Format::Jff => &["jff", "jflap"],
            Format::Mata => &["mata"],
            Format::Att => &["att"],
            Format::Dot => &["dot", "gv"],
            Format::Svg => &["svg"],
            Format::Tikz => &["tex"],
            Format::Mermaid => &["mmd"],
            Format::Python => &["py"],
            Format::Table | Format::Stats | Format::Grammar | Format::Tuple | Format::Symbols => &[],
        }
    }

    /// Whether the format is one for pictures: DOT, SVG, TikZ or Mermaid.
    pub fn is_picture(self) -> bool {
        matches!(self, Format::Dot | Format::Svg | Format::Tikz | Format::Mermaid)
    }

    /// What a text in this format is called in a sentence.
    fn in_words(self) -> &'static str {
        match self {
            Format::Fa => "Kleene's own format",
            Format::Re => "a regex",
            Format::Json => "JSON",
            Format::Jff => "a JFLAP file",
            Format::Mata => "a Mata file",
            Format::Att => "AT&T text",
            Format::Dot => "a DOT graph",
            Format::Tikz => "a TikZ picture",
            Format::Mermaid => "a Mermaid diagram",
            Format::Grammar => "a grammar",
            Format::Tuple => "a five-tuple",
            Format::Python => "Python",
            _ => "a transition table",
        }
    }

    fn needs_feature(self) -> String {
        format!("the {self} format needs a cargo feature of kleene-nfa that is turned off")
    }
}

/// What the label `0` means in AT&T text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum AttZero {
    /// ε, as to OpenFst.
    Epsilon,
    /// The digit, as to foma.
    Letter,
}

crate::syntax::name_options!(AttZero, "meaning of the label 0", {
    Epsilon: "epsilon",
    Letter: "letter",
});
