//! `roundtrip`: the whole circle, and a check that it closes.

use std::path::Path;

use kleene_gnfa::Gnfa;
use kleene_gnfa::dfa::{Comparer, Dfa, compile};
use kleene_gnfa::nfa::construct::Construction;
use kleene_gnfa::nfa::diagram::Diagram;
use kleene_gnfa::nfa::format::Format;
use kleene_gnfa::nfa::{Description, Nfa, Stats};
use kleene_gnfa::syntax::Regex;
use serde_json::json;

use super::constructions::{construct, find_regex};
use super::{Context, Outcome};
use crate::args::{EliminationArgs, StepArgs};
use crate::failure::{Failure, Result};
use crate::language::Language;
use crate::output::{JSON, Target, write_file};
use crate::progress::{Measure, with_progress};
use crate::terminal;
use crate::text::{aligned, counted};
use crate::walkthrough::Walkthrough;

/// A longer regex gets a line of its own.
const LONGEST_IN_TABLE: usize = 60;

struct Stages {
    nfa: Nfa,
    dfa: Dfa,
    minimal: Dfa,
    regex: Regex,
}

pub fn run(
    context: &Context,
    language: &Language,
    out_dir: Option<&Path>,
    construction: Construction,
    elimination: &EliminationArgs,
    steps: &StepArgs,
) -> Result<Outcome> {
    let mut walkthrough = Walkthrough::if_asked(context, steps, "Round trip of", language)?;
    let picture_format = match context.output.target {
        Some(Target::Format(format))
            if walkthrough.is_none() && format != Format::Json && out_dir.is_some() =>
        {
            format
        }
        None | Some(Target::Text | JSON) => Format::Dot,
        _ if walkthrough.is_some() => Format::Dot,
        _ => {
            return Err(context.output.unsuitable(
                "a round trip",
                "text, json or html, or give --out-dir for a file of each stage",
            ));
        }
    };

    let nfa = construct(language, construction, walkthrough.as_mut())?;
    let dfa = match &mut walkthrough {
        Some(walkthrough) => walkthrough.subsets(context, &nfa, false)?,
        None => context.determinizing(|determinizer| determinizer.run(&nfa))?,
    };
    let minimal = walkthrough
        .as_mut()
        .map_or_else(|| Ok(dfa.minimize()), |walkthrough| walkthrough.minimization(dfa.clone()))?;
    let (dfa, minimal) = (context.trimmed(dfa), context.trimmed(minimal));
    let regex = find_regex(
        context,
        &minimal.to_nfa(language.limits)?.into(),
        language,
        elimination,
        walkthrough.as_mut(),
    )?;
    let recovered = compile(&regex.clone().into(), nfa.alphabet(), language.limits)?;
    let witness = with_progress("checking", Measure::Nothing, |_| {
        Comparer::new().limits(language.limits).equivalent(&nfa, &recovered)
    })?
    .witness();
    let verdict = match &witness {
        None => "checked: the two ends are equal".to_owned(),
        Some(witness) => {
            format!("the two ends differ on {}, which is a bug in Kleene", witness.word.quoted())
        }
    };

    let stages = Stages { nfa, dfa, minimal, regex };
    if let Some(folder) = out_dir {
        write_stages(context, language, &stages, folder, picture_format)?;
    }
    if let Some(mut walkthrough) = walkthrough {
        walkthrough.conclusion(sizes(language, &stages), &verdict);
        walkthrough.print(context)?;
    } else if context.output.target == Some(JSON) {
        let size = |stats: Stats| json!({"states": stats.states, "transitions": stats.transitions});
        context.output.print_json(&json!({
            "input": language.regex().map(Regex::to_string),
            "nfa": size(stages.nfa.stats()),
            "dfa": size(stages.dfa.stats()),
            "min": size(stages.minimal.stats()),
            "regex": stages.regex.to_string(),
            "width": stages.regex.width(),
            "equal": witness.is_none(),
        }))?;
    } else {
        let long = Some(stages.regex.to_string()).filter(|text| text.chars().count() > LONGEST_IN_TABLE);
        let lines: Vec<String> =
            aligned(&sizes(language, &stages)).into_iter().chain(long).chain([verdict]).collect();
        context.output.print(&(lines.join("\n") + "\n"))?;
    }
    Ok(if witness.is_none() { Outcome::Yes } else { Outcome::No })
}

fn sizes(language: &Language, stages: &Stages) -> Vec<Vec<String>> {
    let regex = |regex: &Regex| {
        let text = Some(regex.to_string()).filter(|text| text.chars().count() <= LONGEST_IN_TABLE);
        vec!["regex".to_owned(), format!("width {}", regex.width()), text.unwrap_or_default()]
    };
    let automata =
        [("NFA", stages.nfa.stats()), ("DFA", stages.dfa.stats()), ("minimal DFA", stages.minimal.stats())];
    let automata = automata.map(|(name, stats)| {
        vec![name.to_owned(), counted(stats.states, "state"), counted(stats.transitions, "transition")]
    });
    language.regex().map(regex).into_iter().chain(automata).chain([regex(&stages.regex)]).collect()
}

/// Every file is made before the first is written, so that a failure leaves no half of a set.
fn write_stages(
    context: &Context,
    language: &Language,
    stages: &Stages,
    folder: &Path,
    format: Format,
) -> Result<()> {
    let extension = format
        .extensions()
        .first()
        .ok_or_else(|| context.output.unsuitable("a stage", "dot, svg, tikz or mermaid"))?;
    let (writer, limits) = (context.writer(format), language.limits);
    let mut files: Vec<(String, Vec<u8>)> = Vec::new();
    let mut diagrams = Vec::new();
    if matches!(format, Format::Dot | Format::Svg | Format::Tikz | Format::Mermaid) {
        diagrams.extend(language.regex().map(|regex| ("tree", Diagram::of_tree(regex))));
        diagrams
            .extend(Gnfa::from_dfa(&stages.minimal, limits)?.diagram().ok().map(|diagram| ("gnfa", diagram)));
    }
    for (name, nfa) in [
        ("nfa", stages.nfa.clone()),
        ("dfa", stages.dfa.to_nfa(limits)?),
        ("min", stages.minimal.to_nfa(limits)?),
    ] {
        files.push((format!("{name}.{extension}"), writer.to_text(&nfa.into())?.into()));
    }
    for (name, diagram) in diagrams {
        let mut bytes = Vec::new();
        writer.write_diagram(&diagram, &mut bytes)?;
        files.push((format!("{name}.{extension}"), bytes));
    }
    files.push((
        "regex.re".to_owned(),
        context.writer(Format::Re).to_text(&Description::Regex(stages.regex.clone()))?.into(),
    ));

    std::fs::create_dir_all(folder).map_err(|error| Failure::in_file(error, folder.display()))?;
    files
        .iter()
        .try_for_each(|(name, bytes)| write_file(&folder.join(name), |out| Ok(out.write_all(bytes)?)))?;
    let names: Vec<&str> = files.iter().map(|(name, _)| name.as_str()).collect();
    terminal::note(&format!("wrote {} in {}", names.join(", "), folder.display()));
    Ok(())
}
