//! LaTeX, HTML and Markdown → the text that they show.

use std::borrow::Cow;

use crate::syntax::internal::{is_epsilon_command, latex_letter, latex_sign};

/// Commands that only set the type, or make room.
const SETTINGS: &str = "mathtt mathrm mathbf mathit mathsf mathcal mathbb mathop boldsymbol bm text texttt textrm textbf textit textsf \
    textsc textnormal emph mbox hbox operatorname ensuremath underline tt bf it rm sf ttfamily bfseries itshape left right big Big \
    bigl bigr tiny scriptsize footnotesize small normalsize large Large displaystyle scriptstyle textstyle centering hline noindent \
    toprule midrule bottomrule shortstack substack makecell newline linebreak boxed nonumber notag item hfill limits";
/// Commands that show nothing of their first argument.
const WITH_A_SETTING: &str =
    "color textcolor hspace vspace cline cmidrule begin end label phantom cellcolor rowcolor multirow";
const SIGNS: [(&str, &str); 18] = [
    ("varnothing empty O", "∅"),
    ("phi", "φ"),
    ("Phi", "Φ"),
    ("Lambda", "Λ"),
    ("to longrightarrow Rightarrow implies mapsto textrightarrow rightarrowtail", "→"),
    ("leftarrow gets", "←"),
    ("leftrightarrow", "↔"),
    ("ast star bigstar textasteriskcentered", "*"),
    ("mid vert textbar lvert rvert", "|"),
    ("lbrace", "{"),
    ("rbrace", "}"),
    ("langle", "⟨"),
    ("rangle", "⟩"),
    ("dots cdots", "…"),
    ("quad qquad space enspace", " "),
    ("setminus backslash textbackslash", "∖"),
    ("in", "∈"),
    ("prime", "'"),
];

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

/// What stands in the bracket that a text starts with, and the rest. Braces hide other brackets.
pub(crate) fn group(text: &str, [open, close]: [char; 2]) -> Option<(&str, &str)> {
    let inside = text.trim_start().strip_prefix(open)?;
    let (mut depth, mut braces, mut chars) = (0usize, 0usize, inside.char_indices());
    while let Some((at, c)) = chars.next() {
        match c {
            '\\' => _ = chars.next(),
            _ if c == close && depth == 0 && braces == 0 => return Some((&inside[..at], &inside[at + 1..])),
            '{' => braces += 1,
            '}' => braces = braces.checked_sub(1)?,
            _ if braces == 0 && c == open => depth += 1,
            _ if braces == 0 && c == close => depth -= 1,
            _ => {}
        }
    }
    None
}

/// The text that some LaTeX shows, with a line feed for each `\\`. A command that is not known stays, behind `␛`.
pub(crate) fn from_latex(mut latex: &str) -> String {
    let mut text = String::new();
    while let Some(c) = latex.chars().next() {
        let rest = &latex[c.len_utf8()..];
        latex = match c {
            '\\' => command(rest, &mut text),
            '^' => raised(rest, &mut text),
            '$' | '{' | '}' | '_' => rest,
            _ => {
                text.push(if c == '~' || c == '\n' { ' ' } else { c });
                rest
            }
        };
    }
    text
}

fn raised<'a>(latex: &'a str, text: &mut String) -> &'a str {
    let bare = latex.strip_prefix('{').unwrap_or(latex);
    if let Some(rest) = bare.strip_prefix('+') {
        text.push('⁺');
        return rest;
    }
    text.extend(
        (!["*", r"\ast", r"\star", r"\prime"].iter().any(|sign| bare.starts_with(sign))).then_some('^'),
    );
    latex
}

fn command<'a>(latex: &'a str, text: &mut String) -> &'a str {
    let end = latex.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(latex.len());
    let (name, rest) = (&latex[..end], latex[end..].trim_start_matches(' '));
    // An argument is short, so an open brace is not followed to the end of the file.
    let argument = |rest: &'a str| {
        let near = (0..=rest.len().min(200)).rev().find_map(|end| rest.get(..end))?;
        group(near, ['{', '}']).map(|(inside, after)| (inside, &rest[near.len() - after.len()..]))
    };
    if name.is_empty() {
        let Some(sign) = latex.chars().next() else { return latex };
        let rest = &latex[sign.len_utf8()..];
        if let Some((letter, rest)) =
            argument(rest).and_then(|(base, rest)| Some((latex_letter(sign, base.parse().ok()?)?, rest)))
        {
            text.push(letter);
            return rest;
        }
        match sign {
            '\\' => text.push('\n'),
            ',' | ';' | ':' | ' ' => text.push(' '),
            '!' | '(' | ')' | '[' | ']' | '/' => {}
            _ => text.push(sign),
        }
        return rest;
    }
    // Kleene writes a sign by its code, and a character with no glyph by its code point.
    let digits = rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len());
    let by_code = (name == "char").then(|| Some((rest[..digits].parse().ok()?, &rest[digits..])));
    let by_code_point = || {
        argument(rest).filter(|_| name == "texttt").and_then(|(inside, rest)| {
            Some((u32::from_str_radix(inside.strip_prefix("U+")?, 16).ok()?, rest))
        })
    };
    if let Some((c, rest)) =
        by_code.unwrap_or_else(by_code_point).and_then(|(code, rest)| Some((char::from_u32(code)?, rest)))
    {
        text.push(c);
        return rest;
    } else if is_among(WITH_A_SETTING, name) {
        return argument(rest).map_or(rest, |(first, rest)| {
            if ["tabular", "array"].contains(&first) && name == "begin" || name == "multirow" {
                argument(rest).map_or(rest, |(_, rest)| rest)
            } else {
                rest
            }
        });
    }
    match SIGNS.iter().find(|(names, _)| is_among(names, name)) {
        Some((_, sign)) => text.push_str(sign),
        None if is_among(SETTINGS, name) => {}
        // `\lambda` keeps its own letter, since it may be a state's name.
        None => match latex_sign(&format!(r"\{name}")) {
            Some(sign) => text.push(sign),
            None if is_epsilon_command(name) => text.push('ε'),
            None => text.push_str(&format!("␛{name} ")),
        },
    }
    rest
}

/// The text that a label or a cell shows, whichever markup it has. One with none stays as it is.
pub(crate) fn plain(text: &str) -> Cow<'_, str> {
    if !text.contains(['$', '\\', '<', '&', '*', '`']) {
        return text.into();
    }
    let mut text = text.to_owned();
    for tag in ["b", "i", "em", "strong", "code", "sub", "sup", "u", "tt"] {
        text = text.replace(&format!("<{tag}>"), "").replace(&format!("</{tag}>"), "");
    }
    text =
        ["<br>", "<br/>", "<br />", "<BR>", "<BR/>"].iter().fold(text, |text, tag| text.replace(tag, "\n"));
    for mark in ["**", "`"] {
        let count = text.matches(mark).count();
        if count > 0 && count % 2 == 0 && text.len() > count * mark.len() {
            text = text.replace(mark, "");
        }
    }
    let has_maths = text.split('$').count() > 2 && text.contains(|c: char| !"$, ".contains(c))
        || text.contains(r"\(") && text.contains(r"\)");
    let is_a_command = |rest: &str| {
        let name = rest.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
        name.len() > 1 && !from_latex(&format!(r"\{name}")).contains('␛')
    };
    if has_maths || text.split('\\').skip(1).any(is_a_command) {
        text = Vec::from_iter(text.lines().map(from_latex)).join("\n");
    }
    html_escape::decode_html_entities(&text).replace('\u{A0}', " ").into()
}

/// A name with its subscript on the line, so that `q₀`, `q_0`, `q_{0}` and `q0` are one.
pub(crate) fn folded(name: &str) -> Cow<'_, str> {
    if name.is_ascii() && !name.contains(['_', '$']) {
        return name.into();
    }
    let lowered =
        |c: char| ('₀'..='₉').position(|digit| digit == c).map_or(c, |digit| char::from(b'0' + digit as u8));
    let name = String::from_iter(name.chars().map(lowered));
    let name = if name.contains("_{") || name.matches('$').count() == 2 { from_latex(&name) } else { name };
    let mut parts = name.split('_');
    let first = parts.next().unwrap_or_default().to_owned();
    let is_a_subscript = |before: &str, part: &str| {
        before.ends_with(char::is_alphabetic) && part.starts_with(|c: char| c.is_ascii_digit())
    };
    parts
        .fold(first, |done, part| if is_a_subscript(&done, part) { done + part } else { done + "_" + part })
        .into()
}
