//! How many slow patterns get each kind of cure, and whether real engines are quick wherever the verdict is linear.

use std::time::Instant;

use kleene_gnfa::nfa::ambiguity::{Growth, Keeps, Use};
use kleene_gnfa::syntax::{Engine, Notation, Parser};
use kleene_gnfa::{Audit, Auditor};
use kleene_tests::engines::{corpus_patterns, real_matches, standard_library_patterns, taken_by};
use serde_json::json;

/// A slow word is this long. A quadratic pattern takes seconds on it, and a linear one under a millisecond.
const LENGTH: usize = 30_000;

fn audit(text: &str, engine: Option<Engine>, usage: Use) -> Option<Audit> {
    let parser = engine.into_iter().fold(Parser::new().notation(Notation::Perl), Parser::engine);
    Auditor::new().parser(parser).usage(usage).run(text).ok()
}

fn main() {
    let sets = [("corpus", corpus_patterns()), ("Python's standard library", standard_library_patterns())];
    println!(
        "| Patterns | Engine | Taken | Unknown | Slow | Cure keeps groups | span | verdict | Slowest audit |"
    );
    println!("| --- | --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: |");
    for (name, patterns) in &sets {
        Engine::ALL.iter().for_each(|&engine| shares(name, &taken_by(engine, patterns), engine));
    }
    Engine::ALL.iter().for_each(|&engine| time_the_linear_ones(&taken_by(engine, &sets[0].1), engine));
}

fn shares(name: &str, patterns: &[String], engine: Engine) {
    let (mut unknown, mut kept, mut slowest) = (0, Vec::new(), 0f64);
    for text in patterns {
        let start = Instant::now();
        match audit(text, Some(engine), Use::All) {
            Some(audit) if audit.is_linear() => {}
            Some(audit) if audit.verdict.growth.is_some() => kept.push(audit.cure.map(|cure| cure.keeps)),
            _ => unknown += 1,
        }
        slowest = slowest.max(start.elapsed().as_secs_f64());
    }
    let [groups, span, verdict] = [Keeps::Groups, Keeps::Span, Keeps::Verdict]
        .map(|keeps| kept.iter().filter(|&&each| each == Some(keeps)).count());
    let (taken, slow) = (patterns.len(), kept.len());
    let share = 100.0 * groups as f64 / slow as f64;
    println!(
        "| {name} | {engine} | {taken} | {unknown} | {slow} | {groups} ({share:.0}%) | {span} | {verdict} | {slowest:.1} s |"
    );
}

/// Runs each pattern that is linear in this engine on the slow words of all its readings and uses.
fn time_the_linear_ones(patterns: &[String], engine: Engine) {
    let mut cases = vec![Vec::new(); Use::ALL.len()];
    for text in patterns {
        let Some(worst) = audit(text, None, Use::Whole) else { continue };
        let slow_uses = worst.uses.iter().filter(|(_, growth)| *growth != Some(Growth::Linear));
        let slow_words = slow_uses.filter_map(|&(usage, _)| audit(text, None, usage)?.verdict.slow_words);
        let pumped = slow_words.map(|words| {
            let pump = words.pump.to_string();
            format!("{}{}{}", words.prefix, pump.repeat(LENGTH / pump.len().max(1)), words.suffix)
        });
        let words = Vec::from_iter(pumped);
        let own = audit(text, Some(engine), Use::Whole).map(|audit| audit.uses).unwrap_or_default();
        for (cases, (_, growth)) in cases.iter_mut().zip(own) {
            if growth == Some(Growth::Linear) && !words.is_empty() {
                cases.push(json!({"pattern": text, "words": words}));
            }
        }
    }
    let answers = Use::ALL.iter().zip(&cases).flat_map(|(&usage, cases)| real_matches(engine, usage, cases));
    let seconds = Vec::from_iter(answers.filter_map(|answer| answer["seconds"].as_f64()));
    let most = seconds.iter().copied().fold(0.0, f64::max);
    println!(
        "\n{engine}: {} linear verdicts were tried on slow words, and the slowest took {most:.3} s",
        seconds.len()
    );
}
