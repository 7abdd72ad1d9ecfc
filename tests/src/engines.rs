//! Real Python and Node, and real patterns to try them on.

use std::process::Command;

use kleene_gnfa::nfa::ambiguity::Use;
use kleene_gnfa::syntax::Engine;
use serde_json::{Value, json};

use crate::data::{corpus, root};
use crate::program::{Outcome, python};

/// The answer of `tests/peers/matches.*` for each case, which has a `pattern`, its `words`, and for Node maybe `flags`.
pub fn real_matches(engine: Engine, usage: Use, cases: &[Value]) -> Vec<Value> {
    let mut node = Command::new("node");
    node.arg(root().join("tests/peers/matches.mjs"));
    let mut program = if engine == Engine::Js { node } else { python("matches.py") };
    let request = json!({"use": usage.name(), "cases": cases}).to_string();
    serde_json::from_str(&Outcome::of(&mut program, request.as_bytes()).success()).expect("it is a list")
}

/// The patterns that Python's standard library spells out.
pub fn standard_library_patterns() -> Vec<String> {
    serde_json::from_str(&Outcome::of(&mut python("standard_library.py"), b"").success())
        .expect("it is a list")
}

/// The patterns of the corpus.
pub fn corpus_patterns() -> Vec<String> {
    let text = std::fs::read_to_string(corpus("patterns").join("patterns.jsonl")).expect("the corpus has it");
    let pattern =
        |line: &str| Some(serde_json::from_str::<Value>(line).ok()?["pattern"].as_str()?.to_owned());
    text.lines().map(|line| pattern(line).expect("each line has a pattern")).collect()
}

/// Those of the patterns that the engine compiles.
pub fn taken_by(engine: Engine, patterns: &[String]) -> Vec<String> {
    let cases = Vec::from_iter(patterns.iter().map(|pattern| json!({"pattern": pattern, "words": []})));
    let answers = patterns.iter().zip(real_matches(engine, Use::Whole, &cases));
    answers.filter(|(_, answer)| !answer.is_null()).map(|(pattern, _)| pattern.clone()).collect()
}
