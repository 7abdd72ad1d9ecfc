//! What the table says of each format, and the methods of [`Format`] that look it up.

use std::fmt;
use std::str::FromStr;

use super::{Format, Recognizer};
use crate::format::Document;
use crate::format::options::Options;
use crate::format::refusal::Refusal;
use crate::syntax::ParseNameError;

pub(in crate::format) type ReadText = fn(&str, &Options) -> Result<Document, Refusal>;

/// One row of the table of formats.
pub(in crate::format) struct Entry {
    pub name: &'static str,
    /// Without their dots, the usual one first.
    pub extensions: &'static [&'static str],
    /// What a text in this format is called in a sentence.
    pub called: &'static str,
    pub read: Option<ReadText>,
    /// Whether [`Writer`](crate::format::Writer) has a case for it.
    pub is_written: bool,
    /// With none, a text is in this format only if its file's name or the caller says so.
    pub recognizer: Option<Recognizer>,
}

/// Makes the enum [`Format`] from the rows of the table, so that a format is declared in one place.
macro_rules! formats {
    ($($(#[$doc:meta])* $variant:ident = $number:literal: $entry:expr,)*) => {
        /// A file format.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* $variant = $number,)*
        }

        /// The formats in the order of their rows.
        pub(super) const IN_ORDER: &[Format] = &[$(Format::$variant),*];

        impl Format {
            /// Every format.
            pub const ALL: &[Format] = &{
                let mut all = [Format::Fa; IN_ORDER.len()];
                $(all[$number] = Format::$variant;)*
                all
            };

            pub(in crate::format) fn entry(self) -> &'static Entry {
                match self {
                    $(Format::$variant => const { &$entry },)*
                }
            }
        }
    };
}

pub(super) use formats;

impl Format {
    /// The name that `Display` writes and `FromStr` reads.
    pub fn name(self) -> &'static str {
        self.entry().name
    }

    /// The format that a file name's extension stands for, in any letter case.
    pub fn of_file_name(name: &str) -> Option<Format> {
        let (_, extension) = name.rsplit_once('.')?;
        let is_it = |known: &&str| known.eq_ignore_ascii_case(extension);
        Format::ALL.iter().copied().find(|format| format.extensions().iter().any(is_it))
    }

    /// The extensions of its files, without their dots, the usual one first. Some formats have none.
    pub fn extensions(self) -> &'static [&'static str] {
        self.entry().extensions
    }

    /// Whether the format is one for pictures: DOT, SVG, TikZ or Mermaid.
    pub fn is_picture(self) -> bool {
        matches!(self, Format::Dot | Format::Svg | Format::Tikz | Format::Mermaid)
    }

    /// Whether a [`Reader`](crate::format::Reader) can read it. Some formats are only written.
    pub fn can_be_read(self) -> bool {
        self.entry().read.is_some()
    }

    /// Whether a [`Writer`](crate::format::Writer) can write it. Some formats are only read.
    pub fn can_be_written(self) -> bool {
        self.entry().is_written
    }

    /// What a text in this format is called in a sentence.
    pub(in crate::format) fn in_words(self) -> &'static str {
        self.entry().called
    }

    pub(in crate::format) fn needs_feature(self) -> String {
        format!("the {self} format needs a cargo feature of kleene-nfa that is turned off")
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = ParseNameError;

    fn from_str(text: &str) -> Result<Format, ParseNameError> {
        crate::syntax::internal::by_name(text, "format", Format::ALL)
    }
}
