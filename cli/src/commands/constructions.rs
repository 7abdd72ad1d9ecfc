//! `tree`, `nfa`, `dfa`, `min`, `regex` and `convert`.

use kleene_gnfa::dfa::Dfa;
use kleene_gnfa::nfa::construct::{Construction, Constructor};
use kleene_gnfa::nfa::diagram::Diagram;
use kleene_gnfa::nfa::{Description, Nfa, StateId};
use kleene_gnfa::syntax::Regex;
use kleene_gnfa::{Effort, Gnfa, Shortener};
use serde_json::json;

use super::Context;
use crate::args::{EliminationArgs, StepArgs};
use crate::failure::{Failure, Result};
use crate::language::Language;
use crate::output::{JSON, Target};
use crate::progress::{Measure, with_progress};
use crate::terminal;
use crate::text::counted;
use crate::tree::tree_lines;
use crate::walkthrough::Walkthrough;

/// How many unreachable sets a note lists.
const MOST_NAMED: usize = 20;

pub fn tree(context: &Context, language: &Language) -> Result<()> {
    let is_automaton = || {
        Failure::usage(format!(
            "{} is an automaton, and only a regex has a syntax tree; `kleene regex` finds one",
            language.operand.name
        ))
    };
    let regex = language.regex().ok_or_else(is_automaton)?;
    // A node takes about this much as a label, and as a line or an object.
    language.limits.check_memory(regex.nodes().len().saturating_mul(512))?;
    let diagram = Diagram::of_tree(regex);
    match context.output.target {
        None | Some(Target::Text) => context
            .output
            .write(|out| tree_lines(regex, &diagram).try_for_each(|line| Ok(writeln!(out, "{line}")?))),
        Some(JSON) => {
            // A flat list, since a nested one could be too deep for whoever reads it.
            let nodes = regex.nodes().zip(diagram.labels()).map(|((id, node), label)| {
                let children: Vec<usize> = node.children().iter().map(|child| child.index()).collect();
                json!({"label": label, "children": children, "span": regex.span(id).map(|span| [span.start, span.end])}).to_string()
            });
            context.output.print(&format!(
                "{{\"root\": {}, \"nodes\": [\n{}\n]}}\n",
                regex.root().index(),
                nodes.collect::<Vec<_>>().join(",\n")
            ))
        }
        Some(Target::Format(format)) => {
            context.output.write(|out| Ok(context.writer(format).write_diagram(&diagram, out)?))
        }
        Some(_) => Err(context.output.unsuitable("a tree", "text, json, dot, svg, tikz or mermaid")),
    }
}

/// The NFA of a language, by the chosen construction if it is a regex.
pub fn construct(
    language: &Language,
    construction: Construction,
    walkthrough: Option<&mut Walkthrough>,
) -> Result<Nfa> {
    let constructor = Constructor::new()
        .construction(construction)
        .alphabet(language.alphabet.clone())
        .limits(language.limits);
    let is_plain = |regex: &&Regex| {
        construction != Construction::Thompson
            || !regex.has_assertions()
            || !regex.without_end_anchors().has_assertions()
    };
    match (language.regex().filter(is_plain), walkthrough) {
        (Some(regex), Some(walkthrough)) => walkthrough.construction(regex, construction, &constructor),
        (Some(regex), None) => Ok(constructor.run(regex)?),
        (None, walkthrough) => language
            .to_nfa()
            .inspect(|nfa| walkthrough.into_iter().for_each(|walkthrough| walkthrough.given(nfa))),
    }
}

pub fn nfa(
    context: &Context,
    language: &Language,
    construction: Construction,
    no_epsilon: bool,
    steps: &StepArgs,
) -> Result<()> {
    let mut walkthrough = Walkthrough::if_asked(context, steps, "An NFA for", language)?;
    let nfa = construct(language, construction, walkthrough.as_mut())?;
    match walkthrough {
        Some(mut walkthrough) if no_epsilon => {
            walkthrough.epsilon_removal(&nfa).and_then(|()| walkthrough.print(context))
        }
        Some(walkthrough) => walkthrough.print(context),
        None => context.print_nfa(if no_epsilon { nfa.remove_epsilon(language.limits)? } else { nfa }),
    }
}

pub fn dfa(context: &Context, language: Language, powerset: bool, steps: &StepArgs) -> Result<()> {
    let walkthrough = Walkthrough::if_asked(context, steps, "A DFA for", &language)?;
    let nfa = language.into_nfa()?;
    if let Some(mut walkthrough) = walkthrough {
        walkthrough.given(&nfa);
        walkthrough.subsets(context, &nfa, powerset)?;
        return walkthrough.print(context);
    }
    let dfa = context.determinizing(|determinizer| determinizer.powerset(powerset).run(&nfa))?;
    let unreachable = if powerset { dfa.unreachable_states() } else { Vec::new() };
    if !unreachable.is_empty() {
        let names: Vec<String> =
            unreachable.iter().take(MOST_NAMED).map(|&state| dfa.state_name(state)).collect();
        let more = if unreachable.len() > MOST_NAMED { ", …" } else { "" };
        terminal::note(&format!(
            "{} cannot be reached: {}{more}",
            counted(unreachable.len(), "set"),
            names.join(", ")
        ));
    }
    context.print_dfa(dfa)
}

pub fn min(context: &Context, language: Language, steps: &StepArgs) -> Result<()> {
    let walkthrough = Walkthrough::if_asked(context, steps, "The minimal DFA for", &language)?;
    let nfa = language.into_nfa()?;
    let Some(mut walkthrough) = walkthrough else { return context.print_dfa(context.minimal(&nfa)?) };
    let dfa = match Dfa::from_deterministic(&nfa) {
        Some(dfa) => dfa,
        None => {
            walkthrough.given(&nfa);
            walkthrough.subsets(context, &nfa, false)?
        }
    };
    walkthrough.minimization(dfa)?;
    walkthrough.print(context)
}

pub fn regex(
    context: &Context,
    language: &Language,
    elimination: &EliminationArgs,
    steps: &StepArgs,
) -> Result<()> {
    let mut walkthrough = Walkthrough::if_asked(context, steps, "A regex for", language)?;
    if let Some(walkthrough) = &mut walkthrough {
        walkthrough.given_with_labels(language.description(), &language.to_nfa()?);
    }
    let regex = find_regex(context, language.description(), language, elimination, walkthrough.as_mut())?;
    match walkthrough {
        Some(walkthrough) => walkthrough.print(context),
        None if context.output.target == Some(JSON) => {
            context.output.print_json(&json!({"regex": regex.to_string(), "notation": regex.notation().to_string(), "width": regex.width()}))
        }
        None => context.print_regex(&regex, &language.alphabet),
    }
}

/// A regex for `automaton`, in the notation of `language`.
pub fn find_regex(
    context: &Context,
    automaton: &Description,
    language: &Language,
    arguments: &EliminationArgs,
    walkthrough: Option<&mut Walkthrough>,
) -> Result<Regex> {
    let shortener = |effort: Option<Effort>| {
        Shortener::new().alphabet(language.alphabet.clone()).effort(effort.unwrap_or_default())
    };
    if arguments.order.is_none() && walkthrough.is_none() {
        return Ok(context.shorten(shortener(arguments.effort), automaton)?.restyle(language.notation()));
    } else if arguments.effort > Some(Effort::Fast) {
        terminal::note("--steps and --order show plain elimination, which is `--effort fast`");
    }
    let gnfa = Gnfa::new(automaton, &language.alphabet, language.limits)?;
    if arguments.order.is_some() && matches!(automaton, Description::Regex(_)) {
        terminal::note("--order names the states of the regex's NFA, which `kleene nfa` shows");
    }
    let order = arguments.order.as_deref().map_or(Ok(Vec::new()), |names| states_named(&gnfa, names))?;
    let regex = match walkthrough {
        Some(walkthrough) => {
            let effort = arguments.effort.max(Some(Effort::Normal));
            let shorter = walkthrough
                .can_show(&gnfa)
                .then(|| context.shorten(shortener(effort), automaton).ok())
                .flatten();
            walkthrough.elimination(gnfa, &order, shorter)?
        }
        None => with_progress("removing states", Measure::Nothing, |_| gnfa.eliminate(&order))?,
    };
    Ok(regex.restyle(language.notation()))
}

/// Names such as `{1,2}` have commas of their own, so a piece that names no state joins the next.
fn states_named(gnfa: &Gnfa, list: &str) -> Result<Vec<StateId>> {
    let by_name: std::collections::HashMap<String, StateId> =
        gnfa.states().map(|state| (gnfa.state_name(state), state)).collect();
    let is_spaced = !list.contains(',') && !by_name.contains_key(list.trim());
    let pieces: Vec<&str> =
        if is_spaced { list.split_whitespace().collect() } else { list.split(',').collect() };
    let (mut states, mut first) = (Vec::new(), 0);
    while first < pieces.len() {
        let named = (first + 1..=pieces.len())
            .find_map(|end| Some((end, *by_name.get(pieces[first..end].join(",").trim())?)));
        let (end, state) = named
            .map_or_else(|| gnfa.find_state(pieces[first].trim()).map(|state| (first + 1, state)), Ok)
            .map_err(|error| Failure::in_file(error, "--order"))?;
        states.push(state);
        first = end;
    }
    Ok(states)
}

pub fn convert(context: &Context, language: Language) -> Result<()> {
    let is_as_read = context.options.alphabet.is_none() && !context.options.trim;
    match language.description() {
        Description::Regex(regex) => context.print_regex(regex, &language.alphabet),
        labeled @ Description::Labeled(_) if is_as_read => context.print_automaton(labeled),
        _ => context.print_nfa(language.into_nfa()?),
    }
}
