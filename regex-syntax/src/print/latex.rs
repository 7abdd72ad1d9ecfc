//! Text that pdflatex compiles with no package, whatever characters it has.

use std::fmt::Write;

/// The signs that have a command of their own, beside the small Greek letters.
const SIGNS: &str = "ΣΔΓ∈∉≤≥≠∪∩¬∅·→∂…";

/// The math-mode command for a sign.
fn command(c: char) -> Option<&'static str> {
    const GREEK: [&str; 25] = [
        r"\alpha",
        r"\beta",
        r"\gamma",
        r"\delta",
        r"\varepsilon",
        r"\zeta",
        r"\eta",
        r"\theta",
        r"\iota",
        r"\kappa",
        r"\lambda",
        r"\mu",
        r"\nu",
        r"\xi",
        "o",
        r"\pi",
        r"\rho",
        r"\varsigma",
        r"\sigma",
        r"\tau",
        r"\upsilon",
        r"\varphi",
        r"\chi",
        r"\psi",
        r"\omega",
    ];
    Some(match c {
        // It would look like the letter o.
        'ο' => return None,
        'α'..='ω' => GREEK[c as usize - 'α' as usize],
        'Σ' => r"\Sigma",
        'Δ' => r"\Delta",
        'Γ' => r"\Gamma",
        'ϵ' => r"\epsilon",
        '∈' => r"\in",
        '∉' => r"\notin",
        '≤' => r"\leq",
        '≥' => r"\geq",
        '≠' => r"\neq",
        '∪' => r"\cup",
        '∩' => r"\cap",
        '¬' => r"\neg",
        '∅' => r"\emptyset",
        '·' => r"\cdot",
        '→' => r"\rightarrow",
        '∂' => r"\partial",
        '⁺' => "{}^{+}",
        '…' => r"\ldots",
        _ => return None,
    })
}

/// The sign that a command such as `\alpha` is written for.
pub fn sign_of(name: &str) -> Option<char> {
    ('α'..='ω').chain(SIGNS.chars()).find(|&c| command(c) == Some(name))
}

/// The letter that an accent and a base letter are written for.
pub fn letter_of(accent: char, base: char) -> Option<char> {
    ('À'..='ÿ').find(|&c| accented(c) == Some((accent, base)))
}

/// A Latin-1 letter as an accent and a base letter.
fn accented(c: char) -> Option<(char, char)> {
    const ACCENTS: [(char, &str, &str); 5] = [
        ('`', "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
        ('\'', "áéíóúýÁÉÍÓÚÝ", "aeiouyAEIOUY"),
        ('^', "âêîôûÂÊÎÔÛ", "aeiouAEIOU"),
        ('"', "äëïöüÄËÏÖÜ", "aeiouAEIOU"),
        ('~', "ãñõÃÑÕ", "anoANO"),
    ];
    ACCENTS.iter().find_map(|&(accent, letters, bases)| {
        Some((accent, bases.chars().nth(letters.chars().position(|letter| letter == c)?)?))
    })
}

/// Text for LaTeX's text mode. A character that pdflatex has no glyph for shows as its code point.
pub fn text(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        let _ = match c {
            '{' | '}' => write!(out, r"$\{c}$"),
            '#' | '$' | '%' | '&' | '_' => write!(out, r"\{c}"),
            '<' | '>' | '|' => write!(out, "${c}$"),
            '\\' | '^' | '~' | '"' => write!(out, r"\texttt{{\char{}{{}}}}", u32::from(c)),
            // Braces stop ligatures such as `--`, and stop `[` or `*` from joining a command before it.
            '-' | '`' | '\'' | '[' | ']' | '*' => write!(out, "{{{c}}}"),
            ' '..='~' => write!(out, "{c}"),
            _ => match (command(c), accented(c)) {
                (Some(command), _) => write!(out, "${command}$"),
                (_, Some((accent, base))) => write!(out, r"\{accent}{{{base}}}"),
                _ => write!(out, r"\texttt{{U+{:04X}}}", u32::from(c)),
            },
        };
    }
    out
}

/// Literal text, such as a class, for LaTeX's math mode.
pub(crate) fn literal(spelling: &str) -> String {
    let mut inside = String::new();
    for c in spelling.chars() {
        if c.is_ascii_punctuation() && !"[](),.+*/:;=-".contains(c) || c == ' ' {
            let _ = write!(inside, r"\char{}{{}}", u32::from(c));
        } else if c.is_ascii() {
            inside.push(c);
        } else {
            inside.push_str(&text(c.encode_utf8(&mut [0; 4])));
        }
    }
    format!(r"\texttt{{{inside}}}")
}

/// The character that [`literal`] writes as a command at the start of this text, and the rest.
pub(crate) fn literal_at(text: &str) -> Option<(char, &str)> {
    let inside = text.strip_prefix(r"\texttt{").filter(|inside| inside.starts_with(['\\', '$']))?;
    let coded = |opening: &str, radix: u32| {
        let digits = inside.strip_prefix(opening)?.split(['{', '}']).next()?;
        char::from_u32(u32::from_str_radix(digits, radix).ok()?)
    };
    let by_code = coded(r"\char", 10).or(coded(r"\texttt{U+", 16));
    let mut candidates =
        by_code.into_iter().chain('À'..='ÿ').chain('α'..='ω').chain("ϵ⁺".chars()).chain(SIGNS.chars());
    candidates.find_map(|c| Some((c, text.strip_prefix(&literal(&c.to_string()))?)))
}

/// A formula in textbook signs, such as `Δ({1,2}, a) = a*∪ε`, for LaTeX's math mode.
pub fn math(formula: &str) -> String {
    let mut out = String::new();
    for c in formula.chars() {
        let _ = match (c, command(c)) {
            ('*', _) => write!(out, "{{}}^{{*}}"),
            ('{' | '}', _) => write!(out, r"\{c}"),
            (' ', _) => write!(out, r"\,"),
            (_, Some(command)) => write!(out, "{command} "),
            _ if c.is_ascii_alphanumeric() || "()=,+|".contains(c) => write!(out, "{c}"),
            _ => write!(out, "{}", literal(c.encode_utf8(&mut [0; 4]))),
        };
    }
    out
}
