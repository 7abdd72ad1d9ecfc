//! What earlier releases wrote still opens.

use kleene_gnfa::Limits;
use kleene_gnfa::dfa::grade::{Assignment, Inbox, Marker};
use kleene_gnfa::nfa::format::{Format, Reader};
use kleene_gnfa::nfa::internal::testing::*;
use kleene_tests::data::folder;
use serde_json::Value;

/// The stored samples are what the first release wrote for `(a|b)*é`.
fn stored_samples() -> Vec<(String, String)> {
    let paths = std::fs::read_dir(folder("stored/plain")).unwrap().map(|entry| entry.unwrap().path());
    let samples: Vec<_> = paths
        .map(|path| {
            (path.file_name().unwrap().to_string_lossy().into_owned(), std::fs::read_to_string(path).unwrap())
        })
        .collect();
    assert_eq!(samples.len(), 12);
    samples
}

#[test]
fn each_stored_sample_still_opens_however_an_editor_saves_it() {
    for (name, text) in stored_samples() {
        let utf16 = |to_bytes: fn(u16) -> [u8; 2]| {
            format!("\u{FEFF}{text}").encode_utf16().flat_map(to_bytes).collect::<Vec<u8>>()
        };
        let mut variants =
            vec![utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), utf16(u16::to_le_bytes)[2..].to_vec()];
        variants.extend(text.chars().map(|c| u8::try_from(c).ok()).collect::<Option<Vec<u8>>>());
        let respaced = ["\r\n", "\r", "  \n", "\n\n"].map(|ending| text.replace('\n', ending));
        let others = [
            text.clone(),
            format!("\u{FEFF}{text}"),
            format!("\n{text}"),
            text.trim_end().to_owned(),
            text.replace(' ', "\u{A0}"),
        ];
        variants.extend(respaced.into_iter().chain(others).map(String::into_bytes));
        for (index, bytes) in variants.iter().enumerate() {
            let reader =
                Format::of_file_name(&name).map_or(Reader::new(), |format| Reader::new().format(format));
            let document =
                reader.read(bytes).unwrap_or_else(|error| panic!("{name}, variant {index}: {error}"));
            assert_equivalent(
                &nfa_of(&document.description),
                &nfa("(a|b)*é"),
                format!("{name}, variant {index}"),
            );
        }
    }
}

#[test]
fn stored_files_keep_their_odd_names_and_symbols() {
    let meant = read(AWKWARD_AUTOMATON);
    let paths = Vec::from_iter(
        std::fs::read_dir(folder("stored/awkward")).unwrap().map(|entry| entry.unwrap().path()),
    );
    assert_eq!(paths.len(), 10);
    for path in paths {
        let stored = read(std::fs::read(&path).unwrap());
        assert_equivalent(&stored, &meant, path.display());
        let has_names = meant.states().all(|state| stored.find_state(&meant.state_name(state)).is_some());
        assert!(has_names || path.ends_with("sample.att"), "{}", path.display());
    }
}

fn stored_text(path: &str) -> String {
    std::fs::read_to_string(folder("stored/1a37cf2").join(path)).unwrap()
}

const PLAIN_LANGUAGE: &str = "(a|b)*ab";
const SIGNS_LANGUAGE: &str = r#"(e∪U∪\.)("id"∪"eps"∪S)(\|∪\,∪\∩)∪(e∪U∪\.)∪(\²∪\Λ)(\!∪\+∪ε)"#;

#[test]
fn each_format_of_the_second_release_opens_whole_by_its_name_and_by_its_content() {
    let samples = [
        ("plain", 12, nfa(PLAIN_LANGUAGE)),
        ("awkward", 11, read(AWKWARD_AUTOMATON)),
        ("signs", 11, nfa(SIGNS_LANGUAGE)),
    ];
    for (kind, count, language) in samples {
        let whole = read(stored_text(&format!("{kind}/sample.fa")));
        let files = Vec::from_iter(std::fs::read_dir(folder("stored/1a37cf2").join(kind)).unwrap());
        assert_eq!(files.len(), count);
        for file in files {
            let name = format!("{kind}/{}", file.unwrap().file_name().to_string_lossy());
            let bytes = stored_text(&name).into_bytes();
            for document in [Reader::new().read_file(&name, &bytes), Reader::new().read(&bytes)] {
                let stored = nfa_of(&document.unwrap_or_else(|error| panic!("{name}: {error}")).description);
                assert_equivalent(&stored, &language, &name);
                // AT&T text numbers its states, and a grammar has variables in their place.
                if !name.ends_with(".att") && !name.contains("grammar") {
                    let names = whole.states().map(|state| whole.state_name(state));
                    let lost = Vec::from_iter(names.filter(|name| stored.find_state(name).is_none()));
                    assert!(lost.is_empty(), "{name} lost {lost:?}");
                    assert_eq!(stored.alphabet().len(), whole.alphabet().len(), "{name}");
                }
            }
        }
    }
}

/// Whether all that was stored is still there. A later release may add fields.
fn is_kept_in(stored: &Value, now: &Value) -> bool {
    match (stored, now) {
        (Value::Object(fields), _) => {
            fields.iter().all(|(name, field)| now.get(name).is_some_and(|own| is_kept_in(field, own)))
        }
        (Value::Array(items), Value::Array(own)) => {
            items.len() == own.len() && items.iter().zip(own).all(|(item, own)| is_kept_in(item, own))
        }
        _ => stored == now,
    }
}

/// The stored values of a type.
macro_rules! load {
    ($name:ident $(<$step:ty>)?) => {{
        let text = stored_text(concat!("serde/", stringify!($name), ".json"));
        let values: Vec<$name$(<$step>)?> = serde_json::from_str(&text).expect(stringify!($name));
        let (stored, now) = (serde_json::from_str(&text).unwrap(), serde_json::to_value(&values).unwrap());
        assert!(!values.is_empty() && is_kept_in(&stored, &now), "{stored}\nbecame\n{now}");
        values
    }};
}

#[test]
fn each_type_loads_whole_from_what_serde_stored() {
    use kleene_gnfa::dfa::grade::{Edit, Grade, Repair, Requirement, Verdict};
    use kleene_gnfa::dfa::{
        Answer, Dfa, Facts, MinimizationStep, Side, Split, SubsetMove, SubsetStep, Witness,
    };
    use kleene_gnfa::nfa::construct::{Construction, ConstructionStep};
    use kleene_gnfa::nfa::format::{Sketch, SketchArc, SketchState};
    use kleene_gnfa::nfa::{
        Alphabet, Description, EpsilonStep, LabeledAutomaton, Letter, Nfa, StateId, Stats, Steps, Symbol,
        SymbolId, Transition, Word,
    };
    use kleene_gnfa::syntax::{Anchor, CharSet, Look, Node, NodeId, Notation, Regex};
    use kleene_gnfa::{Bypass, Effort, EliminationStep, Gnfa};

    macro_rules! load_each {
        ($($name:ident)*) => { $(load!($name);)* };
    }
    load_each! {
        Anchor CharSet Look Node NodeId Notation Alphabet Construction ConstructionStep EpsilonStep Letter SketchArc
        SketchState StateId Stats Symbol SymbolId Transition Word Answer Edit Facts MinimizationStep Repair
        Requirement Side Split SubsetMove SubsetStep Verdict Witness Bypass Effort EliminationStep
    }
    assert_eq!(load!(Steps<EpsilonStep>)[0].recorded().len(), 1);
    let verdicts = Vec::from_iter(load!(Grade).iter().map(|grade| grade.verdict));
    assert_eq!(verdicts, [Verdict::Correct, Verdict::Wrong, Verdict::WrongKind]);

    let (nfas, descriptions) = (load!(Nfa), load!(Description));
    let mut plain = vec![nfas[0].clone(), nfas[2].clone(), read(load!(Sketch)[0].to_text())];
    plain.push(Nfa::thompson(&load!(Regex)[0]).unwrap());
    plain.extend(descriptions[..2].iter().map(nfa_of));
    plain.extend(load!(Dfa).iter().map(|dfa| dfa.to_nfa(Limits::default()).unwrap()));
    plain.extend(load!(Gnfa).iter().map(|gnfa| gnfa.to_nfa().unwrap()));
    for (index, loaded) in plain.iter().enumerate() {
        assert_equivalent(loaded, &nfa(PLAIN_LANGUAGE), index);
    }
    assert_equivalent(&nfas[1], &nfa(SIGNS_LANGUAGE), "signs");
    for labeled in [descriptions[2].clone(), load!(LabeledAutomaton).remove(0).into()] {
        assert_equivalent(&nfa_of(&labeled), &nfa("(a|b)*ab*"), "labeled");
    }
}

#[test]
fn a_stored_assignment_with_every_key_gives_the_same_marks() {
    let (root, limits) = (folder("stored/1a37cf2/assignment"), Limits::default());
    let assignment: Assignment = stored_text("assignment/assignment.toml").parse().unwrap();
    assert_eq!((assignment.title(), assignment.points()), ("Every key", 13.5));
    let beside = |path: &str| Ok(std::fs::read(root.join(path))?);
    let marker = Marker::new(assignment, Reader::new(), beside, limits).unwrap();
    let mut inbox = Inbox::new(limits);
    for student in ["right", "wrong"] {
        for file in std::fs::read_dir(root.join("answers").join(student)).unwrap() {
            let file = file.unwrap();
            let (name, path) = (format!("{student}/{}", file.file_name().to_string_lossy()), file.path());
            inbox.add_file("answers", &name, move || Ok(std::fs::read(&path)?));
        }
    }
    assert_eq!(marker.mark(&inbox).to_csv(), stored_text("assignment/marks.csv"));
}
