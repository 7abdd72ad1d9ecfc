//! Reading and writing files: one module for each format, behind one [`Reader`] and one [`Writer`].
//!
//! Whatever is written in a format that can be read, reads back as the same language.

mod att;
mod decode;
mod detect;
mod document;
mod dot;
mod draft;
mod embedded;
mod fa;
mod grammar;
#[cfg(feature = "jflap")]
mod jflap;
#[cfg(feature = "json")]
mod json;
mod mata;
mod mermaid;
mod operand;
mod options;
mod python;
mod re;
mod reader;
mod refusal;
#[cfg(feature = "layout")]
pub(crate) mod sketch;
mod table;
mod tikz;
mod tuple;
mod unknown;
mod writer;

pub use decode::decode;
pub use detect::{Format, Recognition};
pub use document::Document;
pub use operand::Operand;
pub use reader::Reader;
#[cfg(feature = "layout")]
pub use sketch::{Sketch, SketchArc, SketchNote, SketchState};
pub use writer::Writer;

/// Stands in for the reader of a format whose cargo feature is off.
#[cfg(not(all(feature = "jflap", feature = "json")))]
fn turned_off(format: Format) -> crate::Error {
    crate::Error::unreadable(format.needs_feature())
}

#[cfg(not(feature = "jflap"))]
mod jflap {
    pub fn read(_: &str, _: &super::options::Options) -> super::document::Read {
        Err(super::turned_off(super::Format::Jff))
    }
}

#[cfg(not(feature = "json"))]
mod json {
    pub fn read(_: &str, _: &super::options::Options) -> Result<super::Document, super::refusal::Refusal> {
        Err(super::turned_off(super::Format::Json).into())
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
