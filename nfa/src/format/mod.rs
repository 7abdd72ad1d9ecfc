//! Reading and writing files: one module for each format, behind one [`Reader`] and one [`Writer`].
//!
//! Whatever is written in a format that can be read, reads back as the same language.

mod att;
mod decode;
mod detect;
mod dot;
mod draft;
mod fa;
#[cfg(feature = "jflap")]
mod jflap;
#[cfg(feature = "json")]
mod json;
mod mata;
mod quoting;
mod re;
mod reader;
mod table;
mod writer;

use std::fmt;
use std::str::FromStr;

pub use decode::decode;
pub use reader::{Document, Reader};
pub use writer::Writer;

use crate::Error;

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
    /// A picture for LaTeX. It cannot be read.
    Tikz,
    /// A picture for Markdown. It cannot be read.
    Mermaid,
    /// The size, as one JSON object. It cannot be read.
    Stats,
}

/// Each format with its name and its extensions.
const FORMATS: [(Format, &str, &[&str]); 14] = [
    (Format::Fa, "fa", &["fa"]),
    (Format::Re, "re", &["re"]),
    (Format::Json, "json", &["json"]),
    (Format::Table, "table", &[]),
    (Format::Tsv, "tsv", &["tsv"]),
    (Format::Csv, "csv", &["csv"]),
    (Format::Jff, "jff", &["jff", "jflap"]),
    (Format::Mata, "mata", &["mata"]),
    (Format::Att, "att", &["att"]),
    (Format::Dot, "dot", &["dot", "gv"]),
    (Format::Svg, "svg", &["svg"]),
    (Format::Tikz, "tikz", &["tex"]),
    (Format::Mermaid, "mermaid", &["mmd"]),
    (Format::Stats, "stats", &[]),
];

impl Format {
    /// The format that a file name's extension stands for, in any letter case.
    pub fn of_file_name(name: &str) -> Option<Format> {
        let (_, extension) = name.rsplit_once('.')?;
        let is_it = |known: &&str| known.eq_ignore_ascii_case(extension);
        FORMATS.iter().find(|(_, _, extensions)| extensions.iter().any(is_it)).map(|&(format, ..)| format)
    }

    /// The usual extension, without its dot, if the format has one.
    pub fn extension(self) -> Option<&'static str> {
        self.row().2.first().copied()
    }

    fn row(self) -> &'static (Format, &'static str, &'static [&'static str]) {
        FORMATS.iter().find(|(format, ..)| *format == self).expect("every format has a row")
    }

    fn needs_feature(self) -> String {
        format!("the {self} format needs a cargo feature of kleene-nfa that is turned off")
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.row().1)
    }
}

/// Reads a format's name or extension, in any letter case.
impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Format, Error> {
        let named =
            FORMATS.iter().find(|(_, name, _)| name.eq_ignore_ascii_case(text)).map(|&(format, ..)| format);
        named.or_else(|| Format::of_file_name(&format!(".{text}"))).ok_or_else(|| {
            let names: Vec<&str> = FORMATS.iter().map(|&(_, name, _)| name).collect();
            Error::Invalid(format!(
                "there is no format called `{text}`; the formats are {}",
                names.join(", ")
            ))
        })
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
