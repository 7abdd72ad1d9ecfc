//! NFAs whose minimal DFAs are small, beside the times that Nicol and Frohme give for their eight methods.

use std::collections::HashMap;
use std::io::Write;
use std::path::Path;
use std::process::Command;

use kleene_gnfa::Limits;
use kleene_gnfa::dfa::internal::{Way, minimal_by};
use kleene_gnfa::nfa::Progress;
use kleene_tests::command::binary;
use kleene_tests::data::{corpus, read, rows, walnut_file};
use serde_json::Value;

use crate::measure::{Measured, best_of, write_file};

type Row = HashMap<String, String>;

const METHODS: [&str; 8] = [
    "subsets",
    "subsets_sim",
    "reversal",
    "reversal_sim",
    "on_the_fly",
    "on_the_fly_sim",
    "reversal_on_the_fly",
    "reversal_on_the_fly_sim",
];
/// The race may take twice its memory limit.
const RAISED: [&str; 6] = ["--max-states", "1000000000", "--max-work", "1000000000000", "--max-memory", "4G"];
const SECONDS: u32 = 60;
const MEGABYTES: f64 = 8589.0;
const SECONDS_ALONE: u32 = 3;

/// The rows by blob, since some NFAs are listed under several names. Each is written to `BLOB.mata`.
fn cases() -> Vec<(String, Vec<Row>)> {
    let mut cases: Vec<(String, Vec<Row>)> = Vec::new();
    for row in rows(&corpus("walnut").join("expected.tsv")) {
        let file = format!("{}.mata", row["blob"]);
        if let Some((_, rows)) = cases.iter_mut().find(|(known, _)| *known == file) {
            rows.push(row);
            continue;
        }
        write_as_mata(&walnut_file(&row["blob"]), &file);
        cases.push((file, vec![row]));
    }
    cases
}

/// The BA format has the start states, then arcs as `symbol,source->target`, and then the accepting states.
fn write_as_mata(text: &str, file: &str) {
    let is_a_state = |line: &&str| !line.contains("->");
    let starts = Vec::from_iter(text.lines().take_while(is_a_state));
    let accepting = Vec::from_iter(text.lines().skip(starts.len()).filter(is_a_state));
    write_file(file, |out| {
        writeln!(
            out,
            "@NFA-explicit\n%Alphabet-auto\n%Initial {}\n%Final {}",
            starts.join(" "),
            accepting.join(" ")
        )?;
        for (symbol, ends) in text.lines().filter_map(|line| line.split_once(',')) {
            let (from, to) = ends.split_once("->").expect("it is an arc");
            writeln!(out, "{from} {symbol} {to}")?;
        }
        Ok(())
    });
}

/// The run, if it ends within so many CPU seconds. It must give the paper's size.
fn within(seconds: u32, program: &Path, arguments: &[&str], row: &Row) -> Option<Measured> {
    let mut command = Command::new("sh");
    command
        .args(["-c", &format!(r#"ulimit -c 0; ulimit -t {seconds}; exec "$0" "$@""#)])
        .arg(program)
        .args(arguments);
    let measured =
        Some(best_of(1, &mut command)).filter(|run| run.code == 0 && run.megabytes <= MEGABYTES)?;
    let stats: Value = serde_json::from_str(&measured.out).expect("it prints JSON");
    assert_eq!(stats["states"].to_string(), row["min_states"], "{}", row["name"]);
    Some(measured)
}

pub fn in_the_race() {
    println!("\n| NFA | Default limits | Raised | The paper's best |\n| --- | ---: | ---: | ---: |");
    let mut counts = [0; 2];
    for (file, rows) in cases() {
        let run = |limits: &[&str]| {
            within(SECONDS, binary(), &[&["min", &file, "--to", "stats"], limits].concat(), &rows[0])
        };
        let runs = [run(&[]), run(&RAISED)];
        (0..2).filter(|&index| runs[index].is_some()).for_each(|index| counts[index] += rows.len());
        let [default, raised] = runs.map(|run| run.as_ref().map_or("–".to_owned(), crate::own));
        let theirs = METHODS
            .iter()
            .filter_map(|&method| rows[0].get(method)?.parse().ok())
            .fold(f64::INFINITY, f64::min);
        let names = Vec::from_iter(rows.iter().map(|row| row["name"].as_str())).join(", ");
        println!("| {names} | {default} | {raised} | {theirs} s |");
    }
    println!("\n{} at the default limits, and {} with them raised", counts[0], counts[1]);
}

pub fn each_way_alone() {
    let program = std::env::current_exe().expect("this program");
    let mut counts = vec![(0, 0); Way::ALL.len()];
    for (file, rows) in cases() {
        let finishes =
            |way: &Way| within(SECONDS_ALONE, &program, &["--alone", way.name(), &file], &rows[0]).is_some();
        let finished = Vec::from_iter(Way::ALL.iter().map(finishes));
        let is_alone = finished.iter().filter(|&&has_finished| has_finished).count() == 1;
        for (count, _) in counts.iter_mut().zip(finished).filter(|(_, has_finished)| *has_finished) {
            *count = (count.0 + rows.len(), count.1 + if is_alone { rows.len() } else { 0 });
        }
    }
    println!("\n| Way | Finishes in {SECONDS_ALONE} s | As the only one |\n| --- | ---: | ---: |");
    Way::ALL.iter().zip(counts).for_each(|(way, (all, alone))| println!("| {way} | {all} | {alone} |"));
}

/// Runs in a process of its own, by [`each_way_alone`].
pub fn minimize_alone(way: &str, file: &str) {
    let (way, nfa) =
        (way.parse().expect("it is a way"), read(std::fs::read(file).expect("the file is there")));
    let limits = Limits::default().max_states(usize::MAX).max_work(u64::MAX).max_memory(4 << 30);
    println!(
        "{}",
        minimal_by(&[way], &nfa, limits, &Progress::new()).expect("it is within the limits").stats()
    );
}
