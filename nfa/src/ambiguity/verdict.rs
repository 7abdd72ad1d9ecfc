//! What the analysis finds, as data and in words.

use std::fmt;
use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::Word;
use crate::text::printable;

/// How time grows with the length of a word. A greater one is slower.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Growth {
    /// In step with it.
    Linear,
    /// As this power of it, which is 2 or more.
    Polynomial(u32),
    /// Faster than any power.
    Exponential,
}

/// Why a verdict is not sure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Doubt {
    /// A lookbehind has a loop or a lookahead in it, which is not analysed.
    Lookaround,
    /// Only a count bounds the time, and that bound is large.
    LargeCount,
    /// The analysis ran out of work.
    Size,
    /// The pattern has a backreference, so only its slowness can be shown.
    Backreference,
}

/// Words that are slow: the prefix, the pump many times, and the suffix.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SlowWords {
    /// It leads to the parts that compete.
    pub prefix: Word,
    /// It can be read in several ways.
    pub pump: Word,
    /// It makes each of those ways fail.
    pub suffix: Word,
}

/// How a backtracking matcher's time grows on a regex. It displays as the verdict, and the slow words.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Backtracking {
    /// The growth on the slow words, or linear if that is proved for all words, or `None` if neither is known.
    pub growth: Option<Growth>,
    /// No word is slower than this. One that pumps several parts may be slower than the slow words.
    pub at_most: Growth,
    /// Why more is not known.
    pub doubt: Option<Doubt>,
    /// The words that show the growth, or that a large count makes slow.
    pub slow_words: Option<SlowWords>,
    /// The bytes of the regex's text that compete for the pump.
    pub competing: Vec<Range<usize>>,
}

impl Backtracking {
    pub(super) const LINEAR: Backtracking = Backtracking {
        growth: Some(Growth::Linear),
        at_most: Growth::Linear,
        doubt: None,
        slow_words: None,
        competing: Vec::new(),
    };

    pub(super) fn unsure(at_most: Growth, doubt: Doubt) -> Backtracking {
        Backtracking { growth: None, at_most, doubt: Some(doubt), slow_words: None, competing: Vec::new() }
    }

    /// Whether it is sure to be linear.
    pub fn is_linear(&self) -> bool {
        self.growth == Some(Growth::Linear)
    }

    /// Two indented lines: the text that the regex was read from, and carets under the parts that compete.
    /// It is empty if none does.
    pub fn underline(&self, text: &str) -> String {
        let marks = text.char_indices().map(|(at, c)| {
            let sign = if self.competing.iter().any(|span| span.contains(&at)) { "^" } else { " " };
            sign.repeat(printable(&c.to_string()).width())
        });
        if self.competing.is_empty() {
            String::new()
        } else {
            format!("  {}\n  {}\n", printable(text), String::from_iter(marks).trim_end())
        }
    }

    /// One JSON object, with `growth` (which may be `unknown`), `degree`, `prefix`, `pump`, `suffix`, `sure`,
    /// `competing`, and the `linear` pattern that is given here.
    #[cfg(feature = "json")]
    pub fn to_json(&self, linear: Option<&str>) -> String {
        let (growth, degree) = match self.growth {
            None => ("unknown", None),
            Some(Growth::Linear) => ("linear", Some(1)),
            Some(Growth::Polynomial(degree)) => ("polynomial", Some(degree)),
            Some(Growth::Exponential) => ("exponential", None),
        };
        let part = |pick: fn(&SlowWords) -> &Word| {
            self.slow_words.as_ref().map(pick).map(crate::internal::word_json)
        };
        let object = serde_json::json!({
            "growth": growth,
            "degree": degree,
            "prefix": part(|words| &words.prefix),
            "pump": part(|words| &words.pump),
            "suffix": part(|words| &words.suffix),
            "sure": self.doubt.is_none(),
            "competing": Vec::from_iter(self.competing.iter().map(|span| [span.start, span.end])),
            "linear": linear,
        });
        format!("{object:#}")
    }
}

impl fmt::Display for Growth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Growth::Linear => f.pad("linear"),
            Growth::Polynomial(degree) => f.pad(&format!("polynomial, of degree {degree}")),
            Growth::Exponential => f.pad("exponential"),
        }
    }
}

impl fmt::Display for Backtracking {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let why = self.doubt.map(|doubt| match doubt {
            Doubt::Lookaround => "a lookbehind with a loop or a lookahead in it is not analysed",
            Doubt::LargeCount => "only a large count of rounds or choices bounds the time",
            Doubt::Size => "the regex is too large to analyse in full",
            Doubt::Backreference => "with a backreference, no bound can be proved",
        });
        match (self.growth, why) {
            (None, why) => write!(f, "unsure: {}", why.unwrap_or_default()),
            (Some(growth), Some(why)) => write!(f, "{growth}, and perhaps worse: {why}"),
            (Some(growth), None) if growth < self.at_most => {
                write!(f, "{growth} on the words below; others may be up to {}", self.at_most)
            }
            (Some(growth), None) => write!(f, "{growth}"),
        }?;
        let Some(SlowWords { prefix, pump, suffix }) = &self.slow_words else { return Ok(()) };
        if [prefix, pump, suffix].iter().all(|word| word.is_empty()) {
            return write!(f, "\nslow words: the empty word");
        }
        let parts = [(prefix, ""), (pump, " many times"), (suffix, "")]
            .into_iter()
            .filter(|(word, _)| !word.is_empty());
        write!(
            f,
            "\nslow words: {}",
            Vec::from_iter(parts.map(|(word, times)| format!("{}{times}", word.quoted()))).join(", then ")
        )
    }
}
