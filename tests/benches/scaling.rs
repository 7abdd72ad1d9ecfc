//! What ten times the input costs, in CPU time and in peak memory, for the work that should be linear.

#[path = "speed/measure.rs"]
mod measure;

use std::io::Write;
use std::process::Command;

use kleene_tests::command::binary;
use measure::{best_of, write_file};

const SMALL: usize = 40_000;
const FORMATS: [&str; 8] = ["fa", "json", "csv", "table", "jff", "mata", "att", "dot"];

/// How many columns a wide table has, or how many rules a long line.
const SMALL_WIDTH: usize = 3_000;

/// Texts that grow sideways, each with what it is.
fn wide_texts(width: usize) -> Vec<(&'static str, String)> {
    let joined = |separator: &str, item: &dyn Fn(usize) -> String| {
        Vec::from_iter((0..width).map(item)).join(separator)
    };
    let table = |separator: &str, end: &str| {
        let (symbols, targets) =
            (joined(separator, &|n| format!("s{n:05}")), joined(separator, &|_| "q00000".to_owned()));
        format!("state   {separator}{symbols}{end}\n→*q00000{separator}{targets}{end}\n")
    };
    let with_a_gap = table("  ", "").trim_end().trim_end_matches("q00000").to_owned();
    vec![
        ("a wide table with spaces", table("  ", "")),
        ("a wide table with a gap", with_a_gap),
        ("a wide table with commas", table(",", "")),
        ("a wide table with semicolons", table(";", "")),
        ("a wide table with tabs", table("\t", "")),
        ("a wide table with pipes", table("|", "")),
        ("a wide tabular", format!("\\begin{{tabular}}{{c}}\n{}\\end{{tabular}}", table("&", r"\\"))),
        (
            "rules of δ on one line",
            format!("F = {{q1}}, {}", joined(", ", &|n| format!("δ(q{n}, a) = q{}", n + 1))),
        ),
        (
            "a grammar's rules on one line",
            format!("S -> A0 | b, {}", joined(", ", &|n| format!("A{n} -> aA{}", (n + 1) % width))),
        ),
        ("a grammar's choices on one line", format!("S -> {}", joined(" | ", &|n| format!("{n:b}S | a")))),
    ]
}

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
    for (size, width) in [("small", SMALL_WIDTH), ("large", 10 * SMALL_WIDTH)] {
        for (index, (_, text)) in wide_texts(width).iter().enumerate() {
            write_file(format!("{size}-wide-{index}"), |out| out.write_all(text.as_bytes()));
        }
    }
    for (index, (name, _)) in wide_texts(1).iter().enumerate() {
        jobs.push((format!("read {name}"), format!("convert @SIZE-wide-{index} --to stats")));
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
