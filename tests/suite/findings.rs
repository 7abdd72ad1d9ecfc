//! Inputs that fuzzing found a fault with. Each file of `tests/data/findings` starts with its target's name.

use kleene_tests::data::folder;
use kleene_tests::fuzzing;

#[test]
fn each_finding_stays_fixed() {
    let paths: Vec<_> =
        std::fs::read_dir(folder("findings")).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(!paths.is_empty());
    for path in paths {
        let (name, bytes) = (path.file_name().unwrap().to_str().unwrap(), std::fs::read(&path).unwrap());
        println!("{name}");
        match name.split('-').next().unwrap() {
            "regex" => fuzzing::regex_parsers(&bytes),
            "roundtrip" => fuzzing::round_trip(&bytes),
            format => fuzzing::reader(format, &bytes),
        }
    }
}
