//! Steps, as data and in each format.

use kleene_gnfa::Limits;
use kleene_gnfa::dfa::{Determinizer, SubsetStep};
use kleene_gnfa::nfa::construct::{Construction, ConstructionStep, Constructor};
use kleene_gnfa::nfa::{StateId, Steps};
use kleene_tests::command::{kleene, kleene_on};
use proptest::prelude::*;

use crate::strategies::*;

/// Its names and symbols are the signs of HTML, LaTeX, Mermaid and DOT.
pub const AWKWARD_AUTOMATON: &str = r##"start: "</script>"
accept: "a_b&%" end
"</script>" -> "a_b&%": \", <, ε
"a_b&%" -> "\"": \\, é
"\"" -> end: $, 字
end -> "#{x}^~ [`*]": \#
"#{x}^~ [`*]" -> "</script>": "<!--"
"##;

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn watching_a_construction_changes_nothing_and_its_pieces_add_up(regex in regexes()) {
        for construction in [Construction::Thompson, Construction::Inductive, Construction::Sipser, Construction::Glushkov, Construction::Antimirov] {
            let (constructor, mut steps) = (Constructor::new().construction(construction), Steps::default());
            let nfa = constructor.watch(&regex, &mut steps).unwrap();
            prop_assert_eq!(nfa.to_dot(), constructor.run(&regex).unwrap().to_dot());
            let (mut all_states, mut all_arcs) = (Vec::new(), std::collections::BTreeSet::new());
            for step in steps.recorded() {
                if let ConstructionStep::Piece { states, transitions, .. } = step {
                    all_states.extend(states.iter().copied());
                    all_arcs.extend(transitions.iter().copied());
                }
            }
            prop_assert!(all_states.is_empty() || (all_states.len(), all_arcs.len()) == (nfa.state_count(), nfa.transition_count()));
            prop_assert_eq!(nfa.watch_remove_epsilon(Limits::default(), &mut Steps::default()).unwrap().to_dot(), nfa.remove_epsilon(Limits::default()).unwrap().to_dot());
        }
    }

    #[test]
    fn each_row_of_the_subset_construction_is_the_union_that_it_shows(nfa in automata()) {
        let mut steps = Steps::default();
        let dfa = Determinizer::new().watch(&nfa, &mut steps).unwrap();
        prop_assert_eq!(dfa.to_dot(), Determinizer::new().run(&nfa).unwrap().to_dot());
        let cells = steps.recorded().iter().flat_map(|step| if let SubsetStep::Row { moves, .. } = step { moves.as_slice() } else { &[] });
        for cell in cells.clone() {
            let union: std::collections::BTreeSet<StateId> = cell.parts.iter().flatten().copied().collect();
            prop_assert_eq!(nfa.set_name(&Vec::from_iter(union)), dfa.state_name(cell.target));
        }
        prop_assert_eq!(cells.filter(|cell| cell.is_new).count() + 1, dfa.state_count());
    }
}

#[test]
fn glushkov_and_antimirov_show_their_sets() {
    let steps =
        |construction| kleene(&["nfa", "(a|b)*ab", "--steps", "--construction", construction]).success();
    assert!(
        ["first = {1,2,3}", "last = {4}", "follow(3) = {4}"]
            .iter()
            .all(|line| steps("glushkov").contains(line))
    );
    assert!(steps("antimirov").contains("∂(q0, a) = {(a∪b)*ab, b} = {q0,q1}"));
}

#[test]
fn json_steps_carry_their_facts_as_data() {
    let steps = kleene(&["dfa", "closure.fa", "--steps", "--json"]).json();
    let row =
        steps["sections"][1]["steps"].as_array().unwrap().iter().find(|step| step["kind"] == "row").unwrap();
    assert_eq!(
        row["data"]["moves"][0],
        serde_json::json!({"symbol": "a", "parts": [["1", "2"], ["3"]], "target": "{1,2,3}", "new": true})
    );
}

#[test]
fn long_steps_are_cut_short_with_a_line_that_says_how_to_get_them_all() {
    let rows = |more: &[&str]| kleene(&[&["dfa", "[01]*1[01]{7}", "--steps"], more].concat()).success();
    assert!(rows(&[]).contains("57 more steps are left out; `--max-steps 0` shows them all."));
    assert_eq!(rows(&["--max-steps", "0"]).matches("The row of").count(), 257);
}

#[test]
fn the_steps_of_an_elimination_end_by_naming_a_shorter_regex() {
    let dfa = kleene(&["min", "(a|b)*abb"]).success();
    assert!(kleene_on(&["regex", "-", "--steps"], dfa).success().ends_with("of width 5:\n  (a∪b)*abb\n"));
}

#[test]
fn tables_line_up_with_wide_and_combining_characters() {
    let steps = kleene_on(
        &["min", "-", "--steps"],
        "start: 状態\naccept: e\u{301}\n状態 -> e\u{301}: a\ne\u{301} -> 状態: a",
    )
    .success();
    assert!(steps.contains("  → 状態  e\u{301}\n  * e\u{301}     状態\n"), "{steps}");
}

#[test]
fn a_name_cannot_close_an_html_element() {
    let page = kleene_on(&["roundtrip", "-", "--to", "html"], AWKWARD_AUTOMATON).success();
    assert_eq!((page.matches("</script>").count(), page.matches("<!--").count()), (2, 0));
}
