//! Kleene beside each installed peer, on the same files in the same run. It checks that the results agree,
//! and prints how many times the CPU time and the peak memory of Kleene each peer takes.
//!
//! Arguments choose parts (`min`, `regex`, `subset`, `hard`, `match`, `start`); `quick` leaves out the slow peers.
//! The parts `walnut` and `ways` take many minutes, and run only if they are named.

mod hard;
mod inputs;
mod measure;
mod peers;
mod walnut;

use std::process::Command;

use kleene_tests::command::binary;
use kleene_tests::data::{corpus, rows};
use kleene_tests::program::python;
use measure::{Measured, best_of};
use peers::{Answer, is_installed};

const WORKLOADS: [(&str, &str); 7] = [
    ("k18", "k-th symbol from the end, k = 18"),
    ("k20", "the same, k = 20"),
    ("random", "random DFA, 10⁶ states"),
    ("pairs", "the same, merging in pairs"),
    ("chain", "chain, 10⁶ states"),
    ("cycle", "cycle, 10⁶ states"),
    ("real", "41 real NFAs, in total"),
];

type Part = fn(&Peers);

struct Peers {
    foma: bool,
    openfst: bool,
    mata: bool,
    regex_automata: bool,
}

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["--make", name] => return inputs::make(name),
        ["--dense-dfa", pattern] => return peers::build_dense_dfa(pattern),
        ["--alone", way, file] => return walnut::minimize_alone(way, file),
        _ => {}
    }
    let is_given = |word: &str| arguments.iter().any(|argument| argument == word);
    let is_wanted = |part: &str| is_given(part) || arguments.iter().all(|argument| argument == "quick");
    let folder = tempfile::tempdir().expect("a temporary folder");
    binary();
    std::env::set_current_dir(&folder).expect("it is there");
    let peers = Peers {
        foma: is_installed(Command::new("foma").arg("-v")),
        openfst: !is_given("quick")
            && is_installed(Command::new("sh").args(["-c", "command -v fstminimize"])),
        mata: !is_given("quick") && is_installed(python("mata.py").arg("check")),
        regex_automata: !is_given("quick"),
    };
    let parts: [(&str, Part); 6] = [
        ("min", minimizing),
        ("regex", regexes),
        ("subset", inclusions),
        ("hard", hard::comparisons),
        ("match", matching),
        ("start", start_up),
    ];
    parts.iter().filter(|(name, _)| is_wanted(name)).for_each(|(_, part)| part(&peers));
    if is_given("walnut") {
        walnut::in_the_race();
    }
    if is_given("ways") {
        walnut::each_way_alone();
    }
}

/// Inputs are made in another process, to keep this one small.
fn make(name: &str) {
    let mut command = Command::new(std::env::current_exe().expect("this program"));
    assert!(
        command
            .args(["--make", name])
            .env("KLEENE_BINARY", binary())
            .status()
            .is_ok_and(|status| status.success())
    );
}

fn own(measured: &Measured) -> String {
    format!("{:.3} s, {:.0} MB", measured.seconds, measured.megabytes)
}

fn ratios(peer: Option<&Measured>, ours: &Measured) -> String {
    peer.map_or("–".to_owned(), |peer| {
        format!("{:.1}× ({:.1}×)", peer.seconds / ours.seconds, peer.megabytes / ours.megabytes)
    })
}

fn total(parts: impl Iterator<Item = Measured>) -> Measured {
    let sum = |a: Measured, b: Measured| Measured {
        seconds: a.seconds + b.seconds,
        megabytes: a.megabytes.max(b.megabytes),
        ..a
    };
    parts.reduce(sum).expect("there is a part")
}

fn minimizing(peers: &Peers) {
    println!(
        "\n| Workload | Kleene | foma | OpenFst | Mata | `.mata` | `.fa` |\n| --- | --- | ---: | ---: | ---: | ---: | ---: |"
    );
    let mut over_foma = Vec::new();
    for (name, title) in WORKLOADS.into_iter().filter(|(name, _)| *name != "real" || inputs::has_real_nfas())
    {
        make(name);
        let count = if name == "real" { rows(&corpus("mata").join("expected.tsv")).len() } else { 0 };
        let stems: Vec<String> = if count > 0 {
            (0..count).map(|index| format!("real-{index}")).collect()
        } else {
            vec![name.to_owned()]
        };
        let (ours, sizes): (Vec<_>, Vec<_>) =
            stems.iter().map(|stem| peers::kleene(&[&format!("{stem}.att")])).unzip();
        let ours = total(ours.into_iter());
        // foma keeps states that cannot be reached, so it may only have more.
        let run = |tool: &dyn Fn(&str) -> Answer, may_have_more: bool| {
            let each = stems.iter().zip(&sizes).map(|(stem, &size)| {
                let (measured, answer) = tool(stem);
                let (answer, size) = (answer?, size.expect("Kleene answers"));
                assert!(
                    answer == size || may_have_more && answer > size,
                    "{stem}: {answer} states, and Kleene has {size}"
                );
                Some(measured)
            });
            each.collect::<Option<Vec<_>>>().map(|parts| total(parts.into_iter()))
        };
        let foma = peers
            .foma
            .then(|| run(&|stem| peers::foma(&[&format!("read att {stem}.att"), "minimize net"]), true));
        let others = [
            peers.openfst.then(|| run(&peers::openfst, false)),
            peers.mata.then(|| run(&peers::mata, false)),
        ];
        let [as_mata, as_fa] = ["mata", "fa"].map(|format| {
            run(&|stem| peers::kleene(&[&format!("{stem}.{format}")]), false).expect("Kleene answers").seconds
                / ours.seconds
        });
        let cells = [&foma, &others[0], &others[1]].map(|peer| {
            if let Some(None) = peer {
                "crashes".to_owned()
            } else {
                ratios(peer.iter().flatten().next(), &ours)
            }
        });
        println!("| {title} | {} | {} | {as_mata:.1}× | {as_fa:.1}× |", own(&ours), cells.join(" | "));
        over_foma.extend(foma.flatten().map(|foma| (foma.seconds / ours.seconds).ln()));
    }
    if peers.foma {
        println!(
            "\nGeometric mean over foma: {:.1}×",
            (over_foma.iter().sum::<f64>() / over_foma.len() as f64).exp()
        );
    }
}

fn regexes(peers: &Peers) {
    make("words");
    println!("\n| Regex to minimal DFA | Kleene | foma | regex-automata |\n| --- | --- | ---: | ---: |");
    let cases: [(&str, &[&str], &str, Option<&str>); 3] = [
        ("`[01]*1[01]{15}`", &["[01]*1[01]{15}"], "[01]*1[01]{15}", Some("regex [%0|1]* 1 [%0|1]^15;")),
        ("a union of 10,000 words", &["words.re"], "@words.re", Some("source words.foma")),
        ("Unicode `\\w{3,20}`", &["--unicode", r"\w{3,20}"], r"\w{3,20}", None),
    ];
    for (title, arguments, pattern, for_foma) in cases {
        let (ours, size) = peers::kleene(arguments);
        let foma = for_foma.filter(|_| peers.foma).map(|command| peers::foma(&[command])).map(
            |(measured, answer)| {
                assert_eq!(answer, size, "{title}");
                measured
            },
        );
        let dense = peers.regex_automata.then(|| peers::regex_automata(pattern));
        println!(
            "| {title} | {} | {} | {} |",
            own(&ours),
            ratios(foma.as_ref(), &ours),
            ratios(dense.as_ref(), &ours)
        );
    }
}

fn inclusions(peers: &Peers) {
    if !inputs::has_real_nfas() {
        return println!("\nInclusion is left out: KLEENE_CORPUS and KLEENE_NFA_BENCH are not both set.");
    }
    make("inclusion");
    let pairs = rows(&corpus("mata").join("inclusion.tsv"));
    let run = |runs: usize, tool: &dyn Fn() -> Command| {
        total(pairs.iter().enumerate().map(|(index, row)| {
            let measured = best_of(
                runs,
                tool().args(["subset", &format!("left-{index}.mata"), &format!("right-{index}.mata")]),
            );
            assert!(measured.out.starts_with(&row["included"]), "pair {index}: {}", measured.out);
            measured
        }))
    };
    let (ours, mata) =
        (run(3, &|| Command::new(binary())), peers.mata.then(|| run(1, &|| python("mata.py"))));
    println!("\n| Inclusion | Kleene | Mata |\n| --- | --- | ---: |");
    println!(
        "| {} pairs of real NFAs, in total | {} | {} |",
        pairs.len(),
        own(&ours),
        ratios(mata.as_ref(), &ours)
    );
}

fn matching(_: &Peers) {
    make("lines");
    println!("\n| Counting matches in 100 MB | Kleene | `rg -cx` |\n| --- | --- | ---: |");
    for pattern in [r"-?[0-9]+(\.[0-9]+)?", "[A-Za-z_][A-Za-z0-9_]*", "[01]*1[01]{10}"] {
        let ours = best_of(
            3,
            Command::new(binary()).args(["match", "--count", "--words", "lines.txt", "--", pattern]),
        );
        let rg = is_installed(Command::new("rg").arg("-V"))
            .then(|| best_of(3, Command::new("rg").args(["-cx", "-e", pattern, "lines.txt"])));
        assert!(rg.as_ref().is_none_or(|rg| rg.out == ours.out), "{pattern}");
        println!("| `{pattern}` | {} | {} |", own(&ours), ratios(rg.as_ref(), &ours));
    }
}

fn start_up(_: &Peers) {
    std::fs::write("empty.rs", "fn main() {}").expect("the file can be written");
    assert!(is_installed(Command::new("rustc").args(["-O", "empty.rs"])));
    let empty = best_of(50, &mut Command::new("./empty")).seconds;
    println!("\n| Command | Longer than an empty Rust program by |\n| --- | ---: |");
    for line in [
        "min (a|b)*abb",
        "equiv (a|b)* (a*b*)*",
        "dfa (a|b)*abb --steps",
        "min (a|b)*abb --to svg",
        "roundtrip (a|b)*abb",
    ] {
        let extra = best_of(50, Command::new(binary()).args(line.split(' '))).seconds - empty;
        println!("| `{}` | {:.1} ms |", line.replace('|', "\\|"), 1000.0 * extra);
    }
}
