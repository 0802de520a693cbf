//! Scripts that may not mean what they seem to, and scripts that do.

use napkins::{Job, Kind, Model, Strategy};
use napkins_io::{Warning, Warnings, input};

/// The `body` starts on line 2. Whatever follows `---` in it goes after the function.
fn load(body: &str) -> (Strategy, Vec<Warning>) {
    let (body, rest) = body.split_once("---").unwrap_or((body, ""));
    let (source, warnings) =
        (format!("fn seat(kind, n) {{\n{body}\n}}\n{rest}"), Warnings::default());
    let strategy = input::script("mine.rhai", &source, &warnings);
    (strategy.unwrap_or_else(|error| panic!("{body}: {error}")), warnings.all())
}

fn seats(body: &str, n: u64) -> Vec<u64> {
    let rule = napkins::rule(&load(body).0, Some(n), &Model::default(), &Job::default());
    rule.unwrap_or_else(|error| panic!("{body}: {error}")).policy.seats(Kind::Inner).to_vec()
}

/// Each body must get a warning at that line, which says `what` it really does.
#[track_caller]
fn assert_doubted(what: &str, cases: &[(usize, &str)]) {
    let is_doubted = |&&(line, body): &&(usize, &str)| {
        let says =
            |it: &Warning| it.text.contains(what) && it.text.contains(&format!("line {line}"));
        load(body).1.iter().any(|it| it.line == Some(line) && says(it))
    };
    let missed =
        Vec::from_iter(cases.iter().filter(|it| !is_doubted(it)).map(|it| (it.1, load(it.1).1)));
    assert!(missed.is_empty(), "{missed:#?}");
}

#[test]
fn pythons_division_is_a_comment() {
    let cases = [
        (2, "n // 2 + 1"),
        (2, "(n + 1)//2"),
        (3, "let k = 2;\nn // k + 1"),
        (2, "let half = n // 2\n;half"),
        (3, "if kind == \"right\" { n } else {\n(n + 2) // 3\n}"),
    ];
    assert_doubted("starts a comment", &cases);
    assert_eq!(seats("n // 2 + 1", 4), [1, 2, 3, 4]);
}

#[test]
fn a_test_of_the_kind_that_is_never_true() {
    let cases = [
        (2, r#"if kind == "R" { n } else { 1 }"#),
        (2, r#"if "R" == kind { n } else { 1 }"#),
        (2, r#"if kind == 'R' { n } else { 1 }"#),
        (2, r#"if kind != "middle" { n } else { 1 }"#),
        (2, r#"if kind == 0 { n } else { 1 }"#),
        (3, "let k = kind;\nif k == \"R\" { n } else { 1 }"),
        (3, "let wanted = \"R\";\nif kind == wanted { n } else { 1 }"),
        (3, "switch kind {\n\"R\" => n,\n_ => 1 }"),
        (2, r#"if kind in ["R", "L"] { n } else { 1 }"#),
        (2, r#"if ["right", "L"].contains(kind) { n } else { 1 }"#),
        (2, r#"if kind.starts_with("R") { n } else { 1 }"#),
        (2, r#"if kind[0] == 'R' { n } else { 1 }"#),
        (2, r#"if kind.to_upper() == "right" { n } else { 1 }"#),
        (2, r#"if kind == "right" && kind == "left" { n } else { 1 }"#),
        (2, r#"#{ R: n }[kind] ?? 1"#),
        (4, r#"if is_right(kind) { n } else { 1 }---fn is_right(k) { k == "R" }"#),
    ];
    assert_doubted("never", &cases);
}

#[test]
fn a_value_that_is_dropped() {
    let cases = [
        (2, "if kind == \"right\" { n }\n1"),
        (2, "if kind == \"right\" { n } else if kind == \"left\" { 1 }\n(n + 1) / 2"),
        (2, "switch kind { \"right\" => n, _ => 1 }\n1"),
        (2, "n + 1;\n1"),
        (2, "min(n, 3);\nn"),
        (2, "for i in 1..n { if i * i > n { i } }\n1"),
        (2, "let s = 1; s == 2;\ns"),
        (2, "half(n);\n1---fn half(n) { (n + 1) / 2 }"),
    ];
    assert_doubted("dropped", &cases);
    assert_doubted("nothing reads it", &[(3, "let s = 1;\nif n > 3 { let s = 2; }\ns")]);
}

#[test]
fn types_that_cannot_match() {
    assert_doubted(
        "switch",
        &[
            (3, "switch (n / 2.0).floor() {\n2 => 2,\n_ => 1 }"),
            (3, "switch n {\n2.0 => 2,\n_ => 1 }"),
        ],
    );
    assert_doubted(
        "never",
        &[
            (2, "if n / 2 == 2.5 { 2 } else { 1 }"),
            (2, "if n == \"3\" { 2 } else { 1 }"),
            (2, "if 1 < n < 5 { 2 } else { 1 }"),
        ],
    );
}

#[test]
fn arithmetic_that_is_not_pythons() {
    assert_doubted("exclusive or", &[(2, "min(n, 3^2)"), (2, "if n^2 > 9 { 1 } else { n }")]);
    assert_doubted(
        "drops the remainder",
        &[
            (2, "max(1, n * (1 / 3))"),
            (2, "max(1, 2 / 3 * n)"),
            (4, "max(1, n * global::THIRD)---const THIRD = 1 / 3;"),
            (2, "max(1, (n / 2).ceiling())"),
            (2, "max(1, ceil(n / 2))"),
            (2, "max(1, round(n / 3))"),
            (2, "max(1, (n / 2).to_float().ceiling())"),
        ],
    );
    assert_doubted("towards 0", &[(2, "max(1, -(-n / 2))"), (2, "min(n, (n - 4) / 3 + 2)")]);
    assert_doubted("negative", &[(2, "min(n, (n - 4) % 3 + 3)")]);
    assert_doubted("base 10", &[(2, "log(n).floor() + 1")]);
    assert_doubted("(-a) ** 2", &[(2, "if -n ** 2 < -9 { 2 } else { 1 }")]);
    assert_doubted(
        "always true",
        &[(2, r#"if kind != "right" || kind != "left" { 1 } else { n }"#)],
    );
}

#[test]
fn sound_scripts_get_no_warning() {
    let sound = [
        "(n + 1) / 2 // the middle",
        "n // the far end",
        "n // n is the last seat",
        "1 // 1 is the first",
        "(n + 1) / 2 // ceil(n/2)",
        "// n // 2 would be Python's\nn / 2 + 1",
        "/* n // 2 */ n",
        "n // 2 napkins are left",
        "let note = \"n // 2\"; if note.len() > 0 { n } else { 1 }",
        "if kind == \"right\" { return n; }\n1",
        "if n > 3 { print(n); }\n1",
        "switch kind { \"right\" => n, \"left\" | \"outer\" => 1, _ => (n + 1) / 2 }",
        "switch n % 3 { 0 => n / 3, 1 if n > 4 => 2, _ => 1 }",
        "switch n { 1..4 => 1, _ => 3 }",
        "if kind in [\"right\", \"left\"] { n } else { 1 }",
        "if kind[0] == 'r' || kind.starts_with(\"in\") { n } else { 1 }",
        "#{ right: n, left: 1 }[kind] ?? 1",
        "if n == 5000 && kind == \"inner\" { 7 } else { 1 }",
        "if n > 100000 { if kind == \"inner\" { 7 } else { 2 } } else { 1 }",
        "if n == 4.0 { 2 } else { 1 }",
        "(n / 2.0).ceiling()",
        "max(1, floor(n / 2))",
        "max(1, 2 * n / 3)",
        "max(1, (n - 2) / 2)",
        "let s = 1; while (s + 1) * (s + 1) <= n { s += 1; }\ns",
        "let s = 1; for i in 1..=n { if n % i == 0 && i < n { s = i; } }\ns",
        "let all = []; all.push(n);\nall[0]",
        "if (n > 2) ^ (kind == \"left\") { n } else { 1 }",
        "(log(n) / log(2)).floor() + 1",
        "if kind == \"right\" { n } else if kind == \"left\" || kind == \"inner\" || kind == \"outer\" { 1 } else { throw \"no such gap\" }",
    ];
    let doubted =
        Vec::from_iter(sound.iter().map(|body| (body, load(body).1)).filter(|it| !it.1.is_empty()));
    assert!(doubted.is_empty(), "{doubted:#?}");
}

#[test]
fn the_examples_get_no_warning() {
    let (folder, warnings) =
        (concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples"), Warnings::default());
    for name in ["fraction", "shun", "third-seat"] {
        input::strategy(format!("{folder}/{name}.rhai"), &warnings).unwrap();
    }
    assert_eq!(warnings.all(), []);
}

#[test]
fn what_people_reasonably_write_works() {
    assert_eq!(seats("floor(sqrt(n))", 9), [1, 1, 1, 2, 2, 2, 2, 2, 3]);
    assert_eq!(seats("n.sqrt().ceiling()", 5), [1, 2, 2, 2, 3]);
    assert_eq!(seats("ln(n).floor() + 1", 4), [1, 1, 2, 2]);
    assert_eq!(seats("min(n, global::FAR)---const FAR = 3;", 4), [1, 2, 3, 3]);
}
