//! The requests for drawing, as the page sends them.

use serde_json::{Value, json};

const JFLAP: &str = r#"<structure><type>fa</type><automaton>
<state id="0" name="p"><x>50</x><y>60</y><initial/></state>
<state id="1" name="q"><x>250</x><y>60</y><final/></state>
<transition><from>0</from><to>1</to><read>0,1</read></transition>
<note><text>mind this</text><x>10</x><y>200</y></note>
</automaton></structure>"#;

fn ask(request: Value) -> Value {
    let answer: Value = serde_json::from_str(&crate::answer(request.to_string().as_bytes())).unwrap();
    assert!(answer.get("value").is_some(), "{answer} for {request}");
    answer["value"].clone()
}

fn sketch(source: &Value) -> Value {
    ask(json!({"op": "sketch", "source": source}))
}

fn each(list: &Value, key: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[key].clone()).collect()
}

#[test]
fn a_sketch_has_the_labels_of_the_text_as_it_is_read() {
    let two = "```\nstart: p\naccept: p\np -> p: a\n```\n\n```\nstart: p\naccept: p\np -> p: b\n```";
    for (source, labels) in [
        (json!({"text": " \n"}), json!([])),
        (json!({"text": "# only\n# comments"}), json!([])),
        (json!({"text": JFLAP}), json!([r"0\,1"])),
        (json!({"text": JFLAP, "lenient": true}), json!(["0, 1"])),
        (json!({"text": JFLAP.replace("<initial/>", "")}), json!([r"0\,1"])),
        (json!({"text": "accept: q\np -> q: (a\nq -> q: b|a"}), json!(["(a", "b|a"])),
        (json!({"text": "alphabet: a\nstart: p\np -> q: c"}), json!(["c"])),
        (json!({"text": "   a  b\n*p  p  p"}), json!(["a, b"])),
        (json!({"text": two, "pick": "2"}), json!(["b"])),
        (json!({"text": "0\t1\t0\t0\n1", "zero": "epsilon"}), json!(["ε"])),
        (json!({"text": "Σ*", "alphabet": "xy"}), json!(["x, y"])),
    ] {
        for op in ["sketch", "tidy"] {
            assert_eq!(each(&ask(json!({"op": op, "source": source}))["arcs"], "label"), labels, "{source}");
        }
    }
}

#[test]
fn moving_one_state_moves_no_other() {
    for text in [JFLAP, "(a|b)*abb", "     a\n->p  q\n *q  p", "start: p\naccept: q\np -> q: a"] {
        let mut expected = sketch(&json!({"text": text}));
        let name = expected["states"][0]["name"].as_str().unwrap().to_owned();
        let source = json!({"text": text, "positions": {name: [900.0, 900.0]}});
        expected["states"][0]["position"] = json!([900.0, 900.0]);
        assert_eq!(sketch(&source), expected);
        assert_ne!(ask(json!({"op": "tidy", "source": source})), expected);
    }
}

#[test]
fn new_states_make_no_other_jump() {
    let source = json!({"text": "start: p\np -> q, r, s, t: a", "positions": {"p": [400.0, 300.0]}});
    assert_eq!(sketch(&source)["states"][0]["position"], json!([400.0, 300.0]));
}

#[test]
fn the_text_of_a_sketch_needs_no_setting() {
    let lists = "states: p q\nstart: p\naccept: q\n";
    let note = "# note at 10 200: \"mind this\"\n";
    let arc = |label: &str| format!("start: p\naccept: q\np -> q: {label}");
    for (source, text) in [
        (json!({"text": ""}), String::new()),
        (json!({"text": JFLAP}), format!("{lists}p -> q: 0\\,1\n{note}")),
        (json!({"text": JFLAP, "lenient": true}), format!("{lists}p -> q: 0, 1\n{note}")),
        (json!({"text": arc("Σ"), "alphabet": "ab"}), format!("alphabet: a b\n{lists}p -> q: Σ\n")),
        (json!({"text": arc("[a-z]"), "alphabet": "ab"}), format!("alphabet: a b\n{lists}p -> q: [a-z]\n")),
        (json!({"text": arc("(a # not yet")}), format!("{lists}p -> q: (a  # not yet\n")),
    ] {
        assert_eq!(ask(json!({"op": "sketch-text", "sketch": sketch(&source), "source": source})), text);
    }
}

#[test]
fn comments_outlive_the_last_state() {
    let (empty, source) = (sketch(&json!({"text": ""})), json!({"text": "# mine\nstart: p\np -> p: a"}));
    let text = ask(json!({"op": "sketch-text", "sketch": empty, "source": source}));
    assert!(text.as_str().unwrap().starts_with("# mine\n"));
    assert_eq!(sketch(&json!({"text": text})), empty);
}

#[test]
fn a_save_says_what_had_to_change() {
    for (text, extension, note) in [
        (JFLAP, "jff", None),
        ("start: p\naccept: q\np -> q: abc, [0-9]", "jff", None),
        ("accept: q\np -> q: a", "jff", Some("no start state")),
        ("start: p q\naccept: q\np -> q: a", "jff", Some("one start state")),
        ("start: p\naccept: q\np -> q: a*b", "jff", Some("states between")),
        ("start: p\naccept: q\np -> q: a|bc", "jff", Some("each choice")),
        ("start: p\naccept: q\np -> q: [a-c]\nq -> p: ε", "jff", Some("after a range")),
        ("start: p\naccept: q\np -> q: [a-cx-z]", "jff", Some("one range")),
        ("alphabet: a b\nstart: p\naccept: q\np -> q: a", "jff", Some("leaves out {b}")),
        ("start: p\naccept: q\np -> q: \"coin\"", "fa", Some("named symbol")),
        ("start: p\naccept: q\np -> q: (a", "fa", Some("`(a`")),
    ] {
        let source = json!({"text": text, "positions": {"q": [333.0, 444.0]}});
        let saved = ask(json!({"op": "save", "source": source}));
        assert_eq!(saved["extension"], extension, "{text}");
        assert_eq!(saved["notes"].as_array().unwrap().len(), usize::from(note.is_some()), "{saved}");
        assert!(saved["notes"].to_string().contains(note.unwrap_or("")), "{saved}");
        let has_the_place = saved["text"].as_str().unwrap().contains("<x>333.0</x><y>444.0</y>");
        assert_eq!(has_the_place, extension == "jff", "{saved}");
    }
}

#[test]
fn a_placed_automaton_keeps_its_words_on_one_arc() {
    let source = serde_json::from_value(json!({"text": JFLAP, "positions": {"q": [1.0, 2.0]}})).unwrap();
    let super::Description::Labeled(automaton) = super::placed(&source).unwrap() else {
        panic!("0,1 is a word")
    };
    let plain = automaton.plain_part();
    let places = Vec::from_iter(plain.states().map(|state| plain.position(state)));
    assert_eq!(places, [Some((50.0, 60.0)), Some((1.0, 2.0))]);
}
