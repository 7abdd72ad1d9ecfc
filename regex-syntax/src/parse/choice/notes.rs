//! What is said about the choice of a notation. Advice names its result, or keeps the rest of the regex as it was read.

use super::rules::ends_in_flags;
use super::stand_ins::TWINS;
use super::{Evidence, Way};
use crate::parse::scan::{Unit, has_perl_class, units};
use crate::parse::textbook::{self, Dialect, Seen};
use crate::{CharSet, Engine, Notation, Note, Regex, Remedy, epsilon};

/// A regex with more nodes than this is too long to show in a note.
const MOST_SHOWN: usize = 60;

pub(super) fn on_stand_ins(evidence: &Evidence) -> Option<Note> {
    let reading = evidence.read(Way::WithStandIns).ok()?;
    let meanings = evidence.stand_ins().iter().filter_map(|&(spelling, sign)| match sign {
        '(' => Some("`[…]` is a pair of brackets".to_owned()),
        ')' => None,
        _ => Some(format!("`{spelling}` is {sign}")),
    });
    let note = Note::new(read_as_textbook(&reading.regex, &Vec::from_iter(meanings).join(" and ")))
        .then(", since the other reading leaves the alphabet");
    Some(match on_mixed_unions(reading.seen).or_else(|| on_doubt(reading.seen)) {
        Some(more) => note.then("; ").then(more),
        None => note,
    })
}

/// Only what is doubtful even though the notation is certain.
pub(super) fn within_textbook(evidence: &Evidence) -> Option<Note> {
    let reading = evidence.read(Way::Textbook).ok()?;
    if reading.regex.has_conditions() {
        on_a_condition(evidence)
    } else if evidence.parser.parts.is_empty() {
        on_doubt(reading.seen)
    } else {
        let doubtful_plus = reading.seen.plus_as_union && has_a_plus_like_a_suffix(evidence);
        on_mixed_unions(reading.seen).or_else(|| on_doubt(Seen { doubtful_plus, ..reading.seen }))
    }
}

/// Whether a `+` in a line with named parts could well be one or more: in `digit+ x` and `digit+"."`, and not in
/// `A + B`, `A+B` or `(0+1)*`.
fn has_a_plus_like_a_suffix(evidence: &Evidence) -> bool {
    let text = evidence.text;
    let is_from_a_programmer = text.contains(['[', '"', '\\', '?']);
    let is_a_suffix = |(at, _): (usize, &str)| {
        let (before, after) = (&text[..at], &text[at + 1..]);
        let is_between_letters =
            before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric);
        !before.ends_with([' ', '*'])
            && (after.starts_with(' ')
                || !is_between_letters && (is_from_a_programmer || before.ends_with(')')))
    };
    text.match_indices('+').any(is_a_suffix)
}

pub(super) fn on_a_condition(evidence: &Evidence) -> Option<Note> {
    let seen = evidence.read(Way::Textbook).ok()?.seen;
    on_mixed_unions(seen).or_else(|| on_doubt(seen))
}

pub(super) fn on_textbook_signs(evidence: &Evidence) -> Option<Note> {
    let (text, seen) = (evidence.text, evidence.read(Way::Textbook).ok()?.seen);
    let looks_like_perl = has_perl_class(text) && !text.contains('∪') && !textbook::is_between_dollars(text);
    let mut note = on_lookalikes(evidence);
    if note.is_none() && looks_like_perl {
        note = offering_perl(evidence, "its signs for ε, ∅, Σ and powers apply");
    }
    note.or_else(|| on_mixed_unions(seen)).or_else(|| on_doubt(seen))
}

pub(super) fn on_sets(evidence: &Evidence) -> Option<Note> {
    let (text, reading) = (evidence.text, evidence.read(Way::Textbook).ok()?);
    if reading.seen.count_as_set {
        let because = "numbers in braces are a set, as the other braces are; a power is written `a^2`";
        return Some(Note::new(read_as_textbook(&reading.regex, because)));
    }
    // A program's `file{a,b}` neither starts with its braces nor repeats them.
    let is_beyond_doubt = text.starts_with(['{', '(']) || text.contains("}*");
    let mut differences = differences(evidence, reading.seen);
    if is_beyond_doubt {
        differences.retain(|&difference| difference == DOT);
    } else {
        differences.insert(0, "braces are a choice");
    }
    on_lookalikes(evidence).or_else(|| match differences[..] {
        [] => on_mixed_unions(reading.seen).or_else(|| on_doubt(reading.seen)),
        _ => Some(naming_perl_if_it_reads(evidence, &reading.regex, &differences.join(" and "))),
    })
}

pub(super) fn on_plain_text(evidence: &Evidence) -> Option<Note> {
    let reading = evidence.read(Way::Textbook).ok()?;
    let differences = differences(evidence, reading.seen);
    on_lookalikes(evidence).or_else(|| match differences[..] {
        [] => on_doubt(reading.seen),
        _ => Some(naming_perl_if_it_reads(evidence, &reading.regex, &differences.join(" and "))),
    })
}

const DOT: &str = "`.` is concatenation";

/// What Perl would read in another way.
fn differences(evidence: &Evidence, seen: Seen) -> Vec<&'static str> {
    let all = [
        (seen.plus_as_union, "`+` is union"),
        (seen.dot_as_concatenation, DOT),
        (evidence.text.contains(char::is_whitespace), "spaces are ignored"),
        (evidence.text.contains('"'), "quotes name a symbol"),
    ];
    all.into_iter().filter(|(applies, _)| *applies).map(|(_, what)| what).collect()
}

/// Letters that look like signs. Those that the given alphabet has are in no doubt.
pub(super) fn on_lookalikes(evidence: &Evidence) -> Option<Note> {
    let (text, seen) = (evidence.text, evidence.read(Way::Textbook).ok()?.seen);
    let is_undeclared = |spelling: &str| !spelling.chars().all(|c| evidence.parser.letters.contains(c));
    // Letters such as `eps` also occur inside longer words.
    let stands_out = |spelling: &str| {
        text.contains(spelling)
            && (!spelling.is_ascii()
                || text.split(['(', ')', '|', '+', '∪', ' ']).any(|word| word == spelling))
    };
    let note = if [" U ", ")U(", "*U("].iter().any(|spaced| text.contains(spaced)) && is_undeclared("U") {
        format!("`U` is a letter here, and union is `{}`", union_sign(seen))
    } else if let Some(typed) = epsilon::lookalikes().find(|typed| stands_out(typed) && is_undeclared(typed))
    {
        format!("`{typed}` is read letter for letter here, and the empty word is `ε` or `()`")
    } else if text.contains('∨') && is_undeclared("∨") {
        format!("`∨` is a letter here, and union is `{}`", union_sign(seen))
    } else if text.contains('•') && is_undeclared("•") {
        "`•` is a letter here, and concatenation needs no sign".to_owned()
    } else if text.contains('Ø') && is_undeclared("Ø") {
        "`Ø` is a letter here, and the empty language is `∅`".to_owned()
    } else if let Some((twin, sign)) = TWINS.iter().find(|(twin, _)| stands_out(twin) && is_undeclared(twin))
    {
        format!("`{twin}` is a letter here, and only looks like the sign `{sign}`")
    } else if text.contains(['ⁿ', 'ᵐ', 'ᵏ', 'ⁱ', 'ʲ']) && evidence.parser.letters.is_empty() {
        "a raised letter is a letter here, since a power must be a number".to_owned()
    } else {
        return None;
    };
    Some(suggesting(&note, Notation::Textbook, "reads it so without this note"))
}

/// The sign to advise. A `∪` would turn every `+` of the regex into "one or more".
fn union_sign(seen: Seen) -> char {
    if seen.plus_as_union { '+' } else { '∪' }
}

fn on_mixed_unions(seen: Seen) -> Option<Note> {
    let note =
        "`+` means one or more here, since the regex also has `∪` or `|`; use one sign for every union";
    seen.plus_beside_union.then(|| Note::new(note))
}

fn on_doubt(seen: Seen) -> Option<Note> {
    let note = if let Some(sign) = seen.letter_as_sign {
        format!(r"`{sign}` is read as a sign, although the alphabet has it; the letter is written `\{sign}`")
    } else if seen.domain_lacks_a_star {
        "the words of this set have one symbol each; all words over some symbols are `{a,b}*` or `Σ*`"
            .to_owned()
    } else if seen.domain_like_a_name {
        "the words of this set are spelled letter for letter; all words over some symbols are `{a,b}*` or `Σ*`"
            .to_owned()
    } else if let Some(letter) = seen.doubtful_letter {
        format!("`{letter}` is a letter here; the signs are ε, ∅, Σ, ∪, ∩, ¬ and *")
    } else if let Some(letter) = seen.letter_beyond_the_domain {
        format!("the condition has the letter `{letter}`, which no word before the bar has")
    } else if seen.name_as_letters {
        r#"each member of the set is read letter for letter; one symbol with a name is in quotes, as `"coin"` is"#.to_owned()
    } else if let Some(letter) = seen.letter_like_a_word {
        format!("`{letter}` is a letter here, and names no word; any word is `Σ*`")
    } else if seen.doubtful_dot {
        r"`.` is concatenation; any symbol is `Σ`, and a full stop is `\.`".to_owned()
    } else if seen.doubtful_plus {
        "`+` between two parts is union, as `∪` is; one or more is `a^+`".to_owned()
    } else if seen.comma_between_bounds {
        "a comma is `and`, so `1 ≤ n, m ≤ 3` gives each number one bound; write out every bound that is meant"
            .to_owned()
    } else if seen.comma_beside_or {
        "a comma is `and`, and binds before `or` and `implies`; brackets say which is meant".to_owned()
    } else if let Some(sign) = seen.operator_as_letter {
        format!(r"`{sign}` is a letter where it lacks an operand; `\{sign}` says so")
    } else if seen.foreign_operator {
        "`&` and `~` are letters here; intersection is `∩`, and complement is `¬`".to_owned()
    } else if seen.long_power_of_a_digit {
        "all the digits after `^` are the power; `1^{2}0` ends it sooner".to_owned()
    } else if seen.power_before_a_variable {
        "only the number after `^` is the power, and the letter after it is a symbol".to_owned()
    } else if seen.braces_as_count {
        let sign = union_sign(seen);
        format!("braces with numbers are read as a count here; a choice of digits is written `(0{sign}1)`")
    } else {
        return None;
    };
    Some(Note::new(note))
}

/// Searching and backtracking leave no doubt, but a flag may have been set for another operand.
pub(super) fn on_flags(evidence: &Evidence) -> Option<Note> {
    if evidence.parser.prefers_perl {
        return None;
    }
    // Textbook notation has no flags, so it cannot be offered.
    let cause = if evidence.parser.flags.engine.is_some() { "engine" } else { "flags" };
    let note = format!("read as perl, because of the {cause}, so `+` means one or more");
    could_have_meant_union(evidence).then(|| Note::new(note))
}

pub(super) fn on_perl_signs(evidence: &Evidence) -> Option<Note> {
    let text = evidence.text;
    let is_a_power = |(at, _): (usize, &str)| {
        let ends_operand = |c: char| c.is_alphanumeric() || c == ')' && !ends_in_flags(&text[..at]);
        text[..at].trim_end_matches('*').ends_with(ends_operand)
            && text[at + 1..].starts_with(char::is_alphabetic)
    };
    if evidence.parser.letters.is_empty() && has_a_regex_in_square_brackets(text) {
        Some(Note::new("square brackets are a class, which is one of its characters; round ones group"))
    } else if could_have_meant_union(evidence) {
        Some(offering_textbook(evidence, "`+` means one or more"))
    } else if has_a_list_in_braces(text) && !text.contains(['\\', '[']) {
        Some(offering_textbook(evidence, "these braces are ordinary characters"))
    } else if text.match_indices('^').any(is_a_power) {
        Some(Note::new(
            "read as perl, in which `^` is the start of the word; a power needs a number, as in `a^3`",
        ))
    } else if text.contains(" | ") && !text.contains(['[', '{', '\\', '^', '$']) && !text.contains("(?") {
        Some(offering_textbook(evidence, "a space is a symbol"))
    } else {
        None
    }
}

/// Books group with square brackets too, as in `[(01)*1]*`. A class has no use for a symbol twice.
fn has_a_regex_in_square_brackets(text: &str) -> bool {
    let is_from_a_course = text.chars().all(|c| c.is_alphanumeric() || "()[]+*| ".contains(c));
    let mut insides = text.split('[').skip(1).filter_map(|rest| rest.split_once(']'));
    is_from_a_course
        && insides.any(|(inside, _)| {
            let symbols = Vec::from_iter(inside.chars().filter(|c| c.is_alphanumeric()));
            let has_one_twice = symbols.iter().copied().collect::<CharSet>().iter().count() < symbols.len();
            inside.contains(['+', '*', '|']) && (has_one_twice || inside.contains('(') && !symbols.is_empty())
        })
}

fn has_a_list_in_braces(text: &str) -> bool {
    let mut insides = text.split('{').skip(1).filter_map(|rest| rest.split_once('}'));
    insides.any(|(list, _)| list.contains(',') && list.contains(char::is_alphabetic))
}

/// One dot, such as a full stop, changes what every `+` means.
pub(super) fn on_dots(evidence: &Evidence) -> Option<Note> {
    let text = evidence.text;
    let note = "read as perl, because a `.` joins nothing: it is any character, and `+` means one or more; \
                for `+` as union, drop a full stop, and write `Σ` for any symbol";
    // `.+` is a programmer's idiom.
    let is_doubtful = text.contains('.') && !text.contains(".+") && could_have_meant_union(evidence);
    is_doubtful.then(|| Note::new(note))
}

/// Whether a `+` would be a union, but for the counts and dots round it.
fn could_have_meant_union(evidence: &Evidence) -> bool {
    // Kleene's own `(a+\.)*` has an escaped sign, and nothing else of a program's.
    let is_a_starred_choice = evidence.text.contains(")*") && !evidence.text.contains(['[', '{', '?', '|']);
    let text = &if is_a_starred_choice {
        with_letters_for_escaped_signs(evidence.text)
    } else {
        evidence.text.to_owned()
    };
    if !text.contains('+') || text.contains(['\\', '^', '$']) || text.contains("]+") {
        return false;
    }
    let mut plain: String = text.split(['{', '}']).step_by(2).collect();
    if !text.contains(".+") {
        plain = plain.trim_end().trim_end_matches('.').replace('.', "Σ");
    }
    let no_letters = CharSet::default();
    let dialect = Dialect::new(&no_letters, &[]);
    textbook::parse(&plain, dialect, evidence.parser.limits).is_ok_and(|reading| reading.seen.plus_as_union)
}

fn with_letters_for_escaped_signs(text: &str) -> String {
    let spelled = |unit: Unit| match (unit.is_escaped, unit.c) {
        (true, c) if c.is_ascii_punctuation() => "x".to_owned(),
        (true, c) => format!("\\{c}"),
        (false, c) => c.to_string(),
    };
    units(text).map(spelled).collect()
}

fn read_as_textbook(regex: &Regex, because: &str) -> String {
    let shown = if regex.nodes().len() <= MOST_SHOWN { format!(" {regex}") } else { String::new() };
    format!("read as the textbook regex{shown}, in which {because}")
}

/// Nothing, if Perl refuses the text.
fn offering_perl(evidence: &Evidence, because: &str) -> Option<Note> {
    evidence.read(Way::Perl).ok()?;
    let reading = read_as_textbook(&evidence.read(Way::Textbook).ok()?.regex, because);
    Some(suggesting(&reading, Notation::Perl, "changes that"))
}

fn naming_perl_if_it_reads(evidence: &Evidence, regex: &Regex, because: &str) -> Note {
    offering_perl(evidence, because).unwrap_or_else(|| Note::new(read_as_textbook(regex, because)))
}

/// Textbook notation may read other signs differently too, so the whole result is shown.
fn offering_textbook(evidence: &Evidence, because: &str) -> Note {
    let reading = format!("read as perl, in which {because}");
    match evidence.read(Way::Textbook) {
        Ok(other) if other.regex.nodes().len() <= MOST_SHOWN => {
            suggesting(&reading, Notation::Textbook, &format!("reads it as {}", other.regex))
        }
        Ok(_) => suggesting(&reading, Notation::Textbook, "reads all of it as a textbook does"),
        Err(_) => Note::new(reading),
    }
}

/// Says how the text was read, and what the other notation would do.
fn suggesting(reading: &str, other: Notation, effect: &str) -> Note {
    Note::new(reading).then("; ").remedy(Remedy::Notation(other)).then(" ").then(effect)
}

/// A pasted `/…/i` is read as it stands, since a path such as `/usr/` looks the same.
pub(in crate::parse) fn on_slashes(text: &str) -> Option<Note> {
    let (body, flags) = text.strip_prefix('/')?.rsplit_once('/')?;
    (!body.is_empty() && flags.chars().all(|c| "dgimsuvxy".contains(c))).then(|| {
        Note::new("the slashes, and any letters after them, are read as part of the pattern; ")
            .then("if this is a /…/ literal, drop them and give its flags with ")
            .remedy(Remedy::Flags)
            .then(", or use ")
            .remedy(Remedy::Engine(Engine::Js))
    })
}

/// Releases have read `{w | no 11}` as a pattern, and too little of it is a condition to refuse it now.
pub(in crate::parse) fn on_a_set_that_is_none(text: &str, regex: &Regex) -> Option<Note> {
    const WORDS: [&str; 12] =
        ["contains", "contain", "starts", "begins", "ends", "is", "has", "mod", "=", "<", ">", ">="];

    let inside = text.trim().strip_prefix('{')?.rsplit_once('}')?.0;
    let opens_as_one = matches!(
        Vec::from_iter(inside.split_whitespace().take(3))[..],
        ["s" | "u" | "v" | "w" | "x", "|" | ":", _]
    );
    // As in `{anbm | n ≥ 1}`, which lost its powers on the way from a PDF, and `{w / w contains 11}`.
    let sounds_like_one = inside.contains(['|', ':', '/', ';'])
        && (inside.contains(['≥', '≤', '≠']) || inside.split_whitespace().any(|word| WORDS.contains(&word)));
    let note =
        "this is no condition, so it is read letter for letter; a condition is like `{w | w contains 11}`";
    ((opens_as_one || sounds_like_one) && !regex.has_conditions()).then(|| Note::new(note))
}
