//! Real patterns: how much shorter they get, how long that takes, and how many verdicts on backtracking are sure.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::Instant;

use kleene_gnfa::dfa::Overlaps;
use kleene_gnfa::nfa::ambiguity::{Growth, Use};
use kleene_gnfa::nfa::internal::testing::perl;
use kleene_gnfa::nfa::{Alphabet, Description};
use kleene_gnfa::syntax::{Notation, Parser};
use kleene_gnfa::{Auditor, Limits, Shortener};
use serde_json::Value;

fn main() {
    let folder = PathBuf::from(std::env::var_os("KLEENE_CORPUS").expect("KLEENE_CORPUS names the corpus"))
        .join("patterns");
    let [patterns, peer] = ["patterns.jsonl", "recheck.tsv"]
        .map(|name| std::fs::read_to_string(folder.join(name)).expect("the corpus has it"));
    let (mut ratios, mut slowest, mut verdicts, mut rules) =
        (Vec::new(), 0f64, BTreeMap::<_, usize>::new(), Vec::new());
    for (line, row) in patterns.lines().zip(peer.lines().skip(1)) {
        let case: Value = serde_json::from_str(line).expect("it is JSON");
        let (text, theirs) = (
            case["pattern"].as_str().expect("it is text"),
            row.split('\t').nth(1).expect("it has a verdict"),
        );
        let audit =
            Auditor::new().parser(Parser::new().notation(Notation::Perl)).usage(Use::Search).run(text);
        let ours = match audit.expect("some engine takes it").verdict.growth {
            None => "unsure",
            Some(Growth::Linear) => "linear",
            Some(_) => "slow",
        };
        *verdicts.entry((ours, theirs)).or_default() += 1;
        if case["regular"] == false {
            continue;
        }
        let (regex, start) = (perl(text), Instant::now());
        let result = Shortener::new().pattern(&regex.clone().into()).expect("there is a pattern").text;
        slowest = slowest.max(start.elapsed().as_secs_f64());
        if !regex.without_end_anchors().has_assertions()
            && !case["features"].as_array().expect("it is a list").contains(&"inline_flags".into())
        {
            ratios.push(result.chars().count() as f64 / text.chars().count() as f64);
            rules.push(Description::from(regex.clone()));
        }
    }
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    println!(
        "characters out over in: {mean:.3}, on {} patterns; the slowest of all takes {slowest:.1} s",
        ratios.len()
    );
    println!("\n| Kleene | recheck | Patterns |\n| --- | --- | ---: |");
    verdicts.iter().for_each(|((ours, theirs), count)| println!("| {ours} | {theirs} | {count} |"));

    let (rules, start) = (Vec::from_iter(rules.into_iter().step_by(2).take(200)), Instant::now());
    let found =
        Overlaps::of(&rules, &Alphabet::unicode(), Limits::default()).expect("it is within the limits");
    println!(
        "\n{} rules have {} overlaps, found in {:.1} s",
        rules.len(),
        found.pairs.len(),
        start.elapsed().as_secs_f64()
    );
}
