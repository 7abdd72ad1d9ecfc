//! Unicode classes and case folding. The tables come from rust-lang's `regex-syntax`.

use std::sync::LazyLock;

use crate::CharSet;

/// The Unicode meaning that Python gives to `\d`, `\w` or `\s`.
pub(crate) fn shorthand(letter: char) -> Result<CharSet, String> {
    type Class = LazyLock<Result<CharSet, String>>;
    static DIGIT: Class = LazyLock::new(|| property("Nd"));
    static WORD: Class = LazyLock::new(|| Ok(property("L")?.union(&property("N")?).union(&'_'.into())));
    static SPACE: Class = LazyLock::new(|| Ok(property("White_Space")?.union(&('\x1c'..='\x1f').into())));
    match letter {
        'd' => DIGIT.clone(),
        'w' => WORD.clone(),
        _ => SPACE.clone(),
    }
}

/// The set with both cases of each ASCII letter in it.
pub(crate) fn fold_ascii_case(set: &CharSet) -> CharSet {
    let letters = ('a'..='z').filter(|&c| set.contains(c) || set.contains(c.to_ascii_uppercase()));
    set.union(&letters.flat_map(|c| [c, c.to_ascii_uppercase()]).collect())
}

/// Python lets the dotted and dotless Turkish letters match `i`; simple folding does not.
pub(crate) fn fold_case_as_python(set: &CharSet) -> Result<CharSet, String> {
    let (folded, turkish) = (fold_case(set)?, CharSet::from_iter(['I', 'i', 'İ', 'ı']));
    Ok(if turkish.iter().any(|c| folded.contains(c)) { folded.union(&turkish) } else { folded })
}

pub(crate) use tables::{fold_case, property};

#[cfg(feature = "unicode")]
mod tables {
    use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

    use crate::CharSet;

    fn from_class(class: &ClassUnicode) -> CharSet {
        class.iter().map(|range| range.start()..=range.end()).collect()
    }

    /// The characters that `\p{name}` stands for.
    pub(crate) fn property(name: &str) -> Result<CharSet, String> {
        let unknown = || format!("there is no Unicode property or script called `{name}`");
        if !name.chars().all(|c| c.is_ascii_alphanumeric() || " _-=:".contains(c)) {
            return Err(unknown());
        }
        match regex_syntax::parse(&format!(r"\p{{{name}}}")).map_err(|_| unknown())?.kind() {
            HirKind::Class(Class::Unicode(class)) => Ok(from_class(class)),
            HirKind::Literal(literal) => Ok(String::from_utf8_lossy(&literal.0).chars().collect()),
            _ => Ok(CharSet::default()),
        }
    }

    /// The set with every case of each character in it.
    pub(crate) fn fold_case(set: &CharSet) -> Result<CharSet, String> {
        let mut class = ClassUnicode::new(set.ranges().map(|r| ClassUnicodeRange::new(*r.start(), *r.end())));
        class.try_case_fold_simple().map_err(|error| error.to_string())?;
        Ok(from_class(&class))
    }
}

#[cfg(not(feature = "unicode"))]
mod tables {
    use crate::CharSet;

    const MISSING: &str = "Unicode tables need the `unicode` feature of kleene-regex-syntax";

    pub(crate) fn property(_name: &str) -> Result<CharSet, String> {
        Err(MISSING.to_owned())
    }

    pub(crate) fn fold_case(_set: &CharSet) -> Result<CharSet, String> {
        Err(MISSING.to_owned())
    }
}
