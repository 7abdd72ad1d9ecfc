//! Files as people and other tools write them: each is read as its language, or gets a message that names the cause.

use std::fs;

use crate::data::folder;
use crate::run::shell;

/// What the last column of `expected.tsv` asks a message to name, in the words that ours use.
fn wording(cause: &str) -> &str {
    match cause {
        "the missing start state" | "the missing start arrow" => "no start state",
        _ => cause.trim_start_matches("a ").trim_start_matches("the "),
    }
}

#[test]
fn every_file_has_its_language_or_a_message_that_names_the_cause() {
    let expected = fs::read_to_string(folder("as-written").join("expected.tsv")).unwrap();
    assert!(expected.lines().count() > 60);
    for row in expected.lines().skip(1) {
        let [file, language, cause] = Vec::from_iter(row.split('\t'))[..] else { panic!("{row}") };
        let outcome = shell(
            &format!(
                "kleene equiv --syntax textbook {file} '{}'",
                if language.is_empty() { "∅" } else { language }
            ),
            folder("as-written"),
        );
        let is_right = !language.is_empty() && outcome.out.starts_with("yes");
        let names_the_cause = !cause.is_empty() && outcome.err.replace(file, "").contains(wording(cause));
        assert!(is_right || names_the_cause, "{file}: {}{}", outcome.out, outcome.err);
    }
}

#[test]
fn notes_with_several_automata_list_them_and_one_can_be_picked() {
    let workshop = tempfile::tempdir().unwrap();
    let diagram =
        |letter| format!("```mermaid\nstateDiagram-v2\n[*] --> p\np --> r: {letter}\nr --> [*]\n```\n");
    fs::write(workshop.path().join("notes.md"), diagram('x') + &diagram('y')).unwrap();
    let refused = shell("kleene nfa notes.md", &workshop).err;
    assert!(refused.contains("(2) a Mermaid diagram at line 8") && refused.contains("--pick"), "{refused}");
    shell("kleene equiv notes.md y --pick 2", &workshop).success();
}

#[test]
fn every_file_that_was_misread_has_its_language_or_a_message_that_teaches() {
    let expected = fs::read_to_string(folder("misread").join("expected.tsv")).unwrap();
    assert!(expected.lines().count() > 20);
    for row in expected.lines().skip(1) {
        let [file, flags, language, enough, never] = Vec::from_iter(row.split('\t'))[..] else {
            panic!("{row}")
        };
        let other = if language.is_empty() { "∅" } else { language };
        let outcome =
            shell(&format!("kleene equiv --syntax textbook {flags} @{file} '{other}'"), folder("misread"));
        let message = outcome.err.replace(file, "");
        let is_right = !language.is_empty() && outcome.out.starts_with("yes");
        let teaches = !enough.is_empty() && message.contains(enough);
        assert!(is_right || teaches, "{file}: {}{message}", outcome.out);
        assert!(never.is_empty() || !message.contains(never), "{file}: {message}");
    }
}
