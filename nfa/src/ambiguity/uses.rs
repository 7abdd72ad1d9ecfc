//! How a program uses a pattern, and how much of that another pattern keeps.

/// How a program uses a pattern.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Use {
    /// To match a whole text, as `re.fullmatch` does.
    #[default]
    Whole,
    /// To match at the start of a text, as `re.match` does.
    Start,
    /// To find the first match, as `re.search` does.
    Search,
    /// To find every match, as replace and split do.
    All,
}

crate::syntax::name_options!(Use, "use", {
    Whole: "whole",
    Start: "start",
    Search: "search",
    All: "all",
});

/// What stays as it was when one pattern takes the place of another. A greater one keeps more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Keeps {
    /// Only whether there is a match.
    Verdict,
    /// Where every match starts and ends.
    Span,
    /// Every match, and what each of its groups captures.
    Groups,
}

crate::syntax::name_options!(Keeps, "promise", {
    Verdict: "verdict",
    Span: "span",
    Groups: "groups",
});
