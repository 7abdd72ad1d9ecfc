//! What ten times the input costs, in CPU time and in peak memory, for the work that should be linear.

#[path = "speed/measure.rs"]
mod measure;

use std::io::Write;
use std::process::Command;

use kleene_tests::command::binary;
use measure::{best_of, write_file};

const SMALL: usize = 40_000;
const FORMATS: [&str; 8] = ["fa", "json", "csv", "table", "jff", "mata", "att", "dot"];

fn main() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    std::env::set_current_dir(&folder).expect("it is there");
    for (size, states) in [("small", SMALL), ("large", 10 * SMALL)] {
        write_file(format!("{size}.re"), |out| (0..states / 4).try_for_each(|_| write!(out, "(a|b*)")));
        write_file(format!("{size}.txt"), |out| {
            (0..10 * states).try_for_each(|line| writeln!(out, "{line:b}"))
        });
        write_file(format!("{size}.fa"), |out| {
            writeln!(out, "start: q0\naccept: q{}", states - 1)?;
            (0..states).try_for_each(|q| {
                writeln!(out, "q{q} -> q{}: a\nq{q} -> q{}: b", (q + 1) % states, q * 7 % states)
            })
        });
    }
    let mut jobs: Vec<(String, String)> = [
        ("parse and print a regex", "convert SIZE.re --syntax perl --to textbook -o out"),
        ("Thompson's construction", "nfa SIZE.re --to stats"),
        ("minimise", "min SIZE.fa --to stats"),
        ("match", "match [01]* --words SIZE.txt -o out"),
    ]
    .map(|(name, line)| (name.to_owned(), line.to_owned()))
    .into();
    for format in FORMATS {
        jobs.push((format!("write {format}"), format!("convert SIZE.fa --to {format} -o SIZE-{format}")));
        jobs.push((format!("read {format}"), format!("convert @SIZE-{format} --from {format} --to stats")));
    }

    println!("| Work | Time | Memory |\n| --- | ---: | ---: |");
    for (name, line) in jobs {
        let [small, large] = ["small", "large"]
            .map(|size| best_of(3, Command::new(binary()).args(line.replace("SIZE", size).split(' '))));
        assert!(small.code == 0 && large.code == 0, "{name}: {}", large.out);
        println!(
            "| {name} | {:.1}× | {:.1}× |",
            large.seconds / small.seconds,
            large.megabytes / small.megabytes
        );
    }
}
