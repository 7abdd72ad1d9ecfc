//! Five-tuples, in plain text, Markdown or LaTeX: `Q = {…}`, `F = {…}`, and rules such as `δ(q0, a) = q1`.

mod comments;
mod declared;

pub(super) use declared::Declared;
use declared::{can_be_searched, members, shown, value};

use super::document::Read;
use super::draft::lines::lines;
use super::draft::quoting;
use super::draft::{Draft, Handle, Skipped, shortened};
use super::options::Options;
use crate::Error;
use crate::alphabet::label::{folded, heading_symbols};

/// A source, a label and the targets.
type Rule = (String, String, Vec<String>);

/// What the transition function is called.
const FUNCTIONS: [&str; 5] = ["δ", "Δ", "d", "f", "T"];

const OTHER_MACHINE: &str = "δ has a stack or a tape here, so this is a pushdown automaton or a Turing machine; only finite automata can be read";

/// Whether a line has a rule of δ.
pub(super) fn has_a_rule(line: &str) -> bool {
    line.contains(',')
        && line.contains('(')
        && rules(&shown(line)).map_or(true, |(rules, _)| !rules.is_empty())
}

/// The rules of a line: `δ(p, a) = q`, `(p, a) → q`, `((p, a), q)` or `(p, a, q)`. With them comes the rest of the line.
fn rules(line: &str) -> Result<(Vec<Rule>, String), &'static str> {
    let (mut rules, mut waiting): (Vec<Rule>, usize) = (Vec::new(), 0);
    let lists_triples = line.trim_start().starts_with(['(', '{'])
        || line.replace(' ', "").contains("δ={")
        || line.replace(' ', "").contains("Δ={");
    // What follows a hat is about δ̂, which reads whole words.
    let first_hat = line.find("␛hat").unwrap_or(line.len());
    let (mut outside, mut end_of_rule) = (String::new(), 0);
    let mut cut_out = |start: usize, rest: &str| {
        outside += line.get(end_of_rule..start).unwrap_or_default();
        end_of_rule = line.len() - rest.len();
    };
    for (at, _) in line[..first_hat].match_indices('(') {
        let Some((inside, after)) = line[at + 1..]
            .split_once([')', '('])
            .filter(|(inside, _)| line[at + 1 + inside.len()..].starts_with(')'))
        else {
            continue;
        };
        let before = line[..at].trim_end();
        let is_a_call =
            before.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || c == '\'').ends_with(['δ', 'Δ']);
        let arguments = Vec::from_iter(
            quoting::tokens(inside, |c| c == ',').map(|(_, argument)| argument.trim().to_owned()),
        );
        let signs = ["=", "→", "->", "↦", "⟶"];
        let result = signs
            .iter()
            .find_map(|sign| after.trim_start().strip_prefix(sign))
            .or(after.strip_prefix(',').filter(|_| before.ends_with('(')))
            .map(str::trim_start);
        match (&arguments[..], result) {
            _ if before.ends_with(['*', '^', '\u{302}']) => {}
            ([from, label, to], None) if lists_triples && !before.ends_with('=') => {
                rules.push((from.clone(), label.clone(), members(to)));
                cut_out(at, after);
            }
            ([from, label], Some(result))
                if is_a_call
                    || before.is_empty()
                    || before.ends_with(['(', ',', '{', ';', 'd', 'f', 'T'])
                        && !before.ends_with(|c: char| {
                            c.is_alphabetic() && before.chars().nth_back(1).is_some_and(char::is_alphabetic)
                        }) =>
            {
                if result.trim_start_matches('{').starts_with('(') {
                    return Err(OTHER_MACHINE);
                }
                rules.push((from.clone(), label.clone(), Vec::new()));
                waiting += 1;
                if result.starts_with(['δ', 'Δ']) {
                    cut_out(at, result);
                    continue;
                }
                if result.starts_with('{') && value(result).is_none() {
                    return Err("the set of targets is not closed on its line");
                }
                let (first, rest) = value(result)
                    .or(result.strip_prefix('-').map(|rest| ("-", rest)))
                    .ok_or("this rule has no target")?;
                let (targets, rest) = with_more_targets(members(first), rest);
                if rest.trim_start_matches([',', ' ']).starts_with(['∀', '∪', '␛'])
                    || ["for ", "if ", "where "]
                        .iter()
                        .any(|word| rest.trim_start_matches([',', ' ']).starts_with(word))
                {
                    return Err("a rule with a condition cannot be read; write out each of its cases");
                }
                cut_out(at, rest);
                let count = rules.len();
                rules[count - std::mem::take(&mut waiting)..]
                    .iter_mut()
                    .for_each(|rule| rule.2.clone_from(&targets));
            }
            ([_, _, _, ..], Some(_)) if is_a_call => return Err(OTHER_MACHINE),
            _ => {}
        }
    }
    cut_out(line.len(), "");
    if waiting > 0 { Err("this rule has no target") } else { Ok((rules, outside)) }
}

/// `q1, q2` and `q1 or q2` are sets without their braces. A name that a bracket or a sign follows starts something else.
fn with_more_targets(mut targets: Vec<String>, mut rest: &str) -> (Vec<String>, &str) {
    let looks_alike = |name: &str, first: &String| {
        name.chars().count() == 1 && first.chars().count() == 1 || name.chars().next() == first.chars().next()
    };
    loop {
        let after =
            [",", "or ", "and ", "|", "/"].iter().find_map(|sign| rest.trim_start().strip_prefix(sign));
        let more = value(after.unwrap_or(rest)).filter(|(name, rest)| {
            let ends_here = !rest.trim_start().starts_with(char::is_alphabetic);
            !rest.trim_start().starts_with(['(', '=', ':'])
                && (after.is_some() && ends_here
                    || targets.first().is_some_and(|first| looks_alike(name, first)))
        });
        let Some((name, after)) = more else { return (targets, rest) };
        targets.extend(members(name));
        rest = after;
    }
}

pub(super) fn read(text: &str, options: &Options) -> Read {
    options.limits.check_memory(text.len().saturating_mul(32))?;
    let text = &comments::without_comments(text);
    let (declared, mut draft) =
        (Declared::in_text(&without_long_runs_of_rules(text)), Draft::new(text, options.limits));
    if declared.has_a_stack {
        return Err(Error::unreadable(OTHER_MACHINE));
    }
    draft.order = declared.states.iter().flatten().map(|name| draft.state(name)).collect();
    let (mut unread, mut has_rules) = (Vec::new(), false);
    for (number, line) in lines(text) {
        let (found, rest) = rules(&shown(line)).map_err(|why| Error::at(number, why))?;
        has_rules |= !found.is_empty();
        if !declared.lines.contains(&number) {
            unread.push(Unread { line: number, text: rest, is_beside_rules: !found.is_empty() });
        }
        for (from, label, targets) in found {
            let from = declared.state(&from, &mut draft, number)?;
            // A target that is a set may be one state of a subset construction.
            let as_one =
                draft.find(&format!("{{{}}}", targets.join(","))).filter(|_| declared.states.is_some());
            let targets = as_one.map_or_else(
                || targets.iter().map(|to| declared.state(to, &mut draft, number)).collect(),
                |state| Ok(vec![state]),
            )?;
            targets.into_iter().try_for_each(|to| draft.arc(from, &label, to, number))?;
        }
    }
    if !has_rules {
        return Err(Error::unreadable("there is no rule such as `δ(q0, a) = q1`"));
    }
    skip(&unread, &mut draft);
    declared.give_roles(&mut draft)?;
    if draft.starts.is_empty() {
        draft.starts.extend(draft.find("q0"));
        match draft.starts.is_empty() {
            true => {
                options.no_start(&mut draft, "no start state is named; name it in a line `start state: …`")?
            }
            false => draft.warn(|_| "no start state is named, so it is taken to be q0"),
        }
    }
    if declared.accepting.is_none() {
        draft.warn(|_| "there is no `F = {…}`, so no word is accepted");
    }
    if declared.symbols.is_none() {
        draft.warn_of_the_letter_e();
    }
    draft.alphabet = declared
        .symbols
        .as_ref()
        .map(|symbols| heading_symbols(&symbols.join(",")).into_iter().flatten().collect());
    draft.finish_written(false)
}

/// A line of thousands of rules cannot be searched for sets, but what stands between its rules can.
fn without_long_runs_of_rules(text: &str) -> String {
    let mut shorter = String::new();
    for line in text.lines() {
        if can_be_searched(line) {
            shorter += line;
        } else if let Ok((_, rest)) = rules(&shown(line)) {
            shorter += &rest;
        }
        shorter.push('\n');
    }
    shorter
}

/// What is left of a line that declares nothing, once its rules are read.
struct Unread {
    line: usize,
    text: String,
    is_beside_rules: bool,
}

/// Notes have much prose, so one warning stands for all whole lines. Words beside a rule get one if they name a state.
fn skip(unread: &[Unread], draft: &mut Draft) {
    let mut has_warned = false;
    for Unread { line, text, is_beside_rules } in unread {
        let words =
            Vec::from_iter(text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()));
        let text = text.trim_matches([' ', ',', ';', 'δ']);
        if !is_beside_rules && !words.is_empty() {
            if !has_warned {
                draft.warn(|_| {
                    format!("line {line}: this and any other line with no rule and no set is skipped")
                });
            }
            has_warned = true;
            draft.skip_quietly(*line, Skipped::Text(text));
        } else if words.iter().any(|word| !FUNCTIONS.contains(word) && draft.find(word).is_some()) {
            draft.skip(*line, Skipped::Text(text));
        } else if words.iter().any(|word| !FUNCTIONS.contains(word)) {
            draft.skip_quietly(*line, Skipped::Text(text));
        }
    }
}

impl Declared {
    fn state(&self, name: &str, draft: &mut Draft, line: usize) -> Result<Handle, Error> {
        match draft.find(name).or_else(|| draft.find(&name.replace(' ', ""))) {
            None if self.states.is_some() => Err(Error::at(
                line,
                format!("{} is not among the states{}", shortened(name), draft.suggestion(name)),
            )),
            found => Ok(found.unwrap_or_else(|| draft.state(name))),
        }
    }

    /// Gives a draft its start and its accepting states, where it has none yet.
    pub fn give_roles(&self, draft: &mut Draft) -> Result<(), Error> {
        // A formula beside a list is a remark, as on the complement.
        if let (Some(line), None, true) = (self.formula, &self.accepting, draft.accepting.is_empty()) {
            let why = "the accepting states are given by a formula; list them in one pair of braces";
            return Err(Error::at(line, why));
        } else if let (Some(line), true) = (self.several_starts, draft.starts.is_empty()) {
            return Err(Error::at(line, "this names several start states, and a five-tuple has one"));
        } else if let Some(line) = self.conflict {
            return Err(Error::at(
                line,
                "this says something else than an earlier line, so the file may hold several automata; keep one",
            ));
        }
        let find = |name: &String| {
            // The text's `s_0` has become `s0`, and a table's has not.
            let in_another_spelling = || draft.handles().find(|&state| folded(&draft.name(state)) == *name);
            draft.find(name).or_else(in_another_spelling).ok_or_else(|| {
                Error::unreadable(format!(
                    "the text names the state {}, which the automaton lacks{}",
                    shortened(name),
                    draft.suggestion(name)
                ))
            })
        };
        let [starts, accepting] = [self.start.as_slice(), self.accepting.as_deref().unwrap_or_default()]
            .map(|names| names.iter().map(find).collect::<Result<Vec<Handle>, Error>>());
        if draft.starts.is_empty() {
            draft.starts = starts?;
        }
        if draft.accepting.is_empty() {
            draft.accepting = accepting?;
            draft.may_accept_nothing = self.accepting.is_some();
        }
        Ok(())
    }
}
