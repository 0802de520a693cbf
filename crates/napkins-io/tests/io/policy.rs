//! The policy file.

use napkins::{Count, Kind, Strategy};
use napkins_io::field::{Field, Reader};
use napkins_io::write::json;
use napkins_io::{input, policy};

/// Never edit this file: it stands for the ones that users have saved.
const VERSION_1: &str = include_str!("../fixtures/policy-v1.json");

#[test]
fn version_1_still_opens() {
    let saved = policy::parse(VERSION_1).unwrap();
    assert_eq!(saved.model().left.to_string(), "1/3");
    assert_eq!(saved.model().french.to_string(), "1/10");
    assert_eq!(saved.model().count, Count::Frustrated);
    assert_eq!(
        Kind::ALL.map(|kind| saved.seats(kind)),
        [[1, 2, 3, 4, 5], [1, 1, 1, 1, 1], [1, 1, 2, 2, 3], [1, 2, 1, 3, 4]]
    );
}

#[test]
fn the_saved_text_and_the_json_have_the_same_keys_in_the_same_order() {
    let saved = policy::parse(VERSION_1).unwrap();
    let squeezed = |text: &str| text.split_whitespace().collect::<String>();
    assert_eq!(squeezed(&policy::to_text(&saved)), squeezed(VERSION_1));
    assert_eq!(
        serde_json::to_string(&json::once(saved.value(Reader::File { steps: false }))).unwrap(),
        squeezed(VERSION_1)
    );
}

#[test]
fn harmless_edits_change_nothing() {
    let saved = policy::parse(VERSION_1).unwrap();
    for text in [
        format!(r#"{{"n": 5, "mean": "1/2", "policy": {VERSION_1}}}"#),
        VERSION_1.replace("\"version\"", "\"note\": \"“mine”\", \"version\""),
        VERSION_1.replace("1,", "1.0,"),
        VERSION_1.replace("\"1/10\"", "0.1"),
        VERSION_1.replace("\"seats\"", "“seats”").replace(' ', "\u{a0}"),
    ] {
        assert_eq!(policy::parse(&text).unwrap(), saved, "{text}");
    }
}

#[test]
fn a_file_in_utf_16_is_a_strategy_named_as_typed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("best.json").display().to_string();
    let text = format!("\u{feff}{}", VERSION_1.replace('\n', "\r\n"));
    std::fs::write(&path, text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>())
        .unwrap();
    let Strategy::Policy(name, read) = input::strategy(&path, &Default::default()).unwrap() else {
        panic!("no policy")
    };
    assert_eq!((name, &*read), (path, &policy::parse(VERSION_1).unwrap()));
}

#[test]
fn a_wrong_policy_names_the_cause() {
    for (from, to, cause) in [
        ("\"version\": 1,", "\"version\": 2, \"seats\": 0,", "version 2"),
        ("\"version\": 1,", "", "needs \"version\""),
        ("napkins-policy", "other", "not a policy"),
        ("[1, 1, 2, 2, 3]", "[1, 3, 2, 2, 3]", "seat 3 in the inner gap of 2"),
        ("[1, 1, 2, 2, 3]", "[1, 1, 2, 2]", "4 for inner gaps"),
        ("[1, 1, 2, 2, 3]", "[1, 1, -2, 2, 3]", "a whole number from 1 up at line 8"),
        ("[1, 1, 2, 2, 3]", "[1, 1, 2.5, 2, 3]", "line 8"),
        ("\"inner\"", "\"outer\"", "duplicate field `outer`"),
        ("\"inner\"", "\"iner\"", "`iner`"),
        ("1/3", "4/3", "above 1"),
        ("  }\n}", "", "cut short"),
    ] {
        let why = policy::parse(&VERSION_1.replace(from, to)).unwrap_err().to_string();
        assert!(why.contains(cause), "{to}: {why}");
    }
}
