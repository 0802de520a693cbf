//! Scripts as strategies, and the sandbox that they run in.

use napkins::{Detail, Fraction, Job, Model, Result, Sizes, Strategy};
use napkins_io::input;

const SHUN: &str = include_str!("../../../../examples/shun.rhai");

fn means(strategy: &Strategy) -> Result<Vec<Option<Fraction>>> {
    let sizes = Sizes::new([1..=40])?;
    let rows = napkins::mean(strategy, &sizes, &Model::default(), Detail::Mean, &Job::default())?;
    Ok(rows.into_iter().map(|row| row.exact).collect())
}

fn means_of(source: &str) -> Result<Vec<Option<Fraction>>> {
    means(&input::script("mine.rhai", source, &Default::default())?)
}

#[track_caller]
fn refused(cases: &[(&str, &str)]) {
    for (source, cause) in cases {
        let why = means_of(source).map(drop).expect_err(source).to_string();
        assert!(why.starts_with("mine.rhai") && why.contains(cause), "{source}: {why}");
    }
}

#[test]
fn the_examples_match_the_strategies_that_they_spell_out() {
    for (source, strategy) in [
        (SHUN, Strategy::Shun),
        (include_str!("../../../../examples/third-seat.rhai"), Strategy::Optimal),
    ] {
        assert_eq!(means_of(source).unwrap(), means(&strategy).unwrap(), "{}", strategy.name());
    }
}

#[test]
fn constants_helpers_and_rounded_floats_work() {
    let source = r#"
        const PARTS = 1.0 + 1.0;
        const ENDS = ["left", "outer"];
        fn middle(n) { (n / PARTS).ceiling() }
        fn seat(kind, n) { if kind in ENDS { 1 } else if kind == "inner" { middle(n) } else { n } }"#;
    assert_eq!(means_of(source).unwrap(), means(&Strategy::Shun).unwrap());
}

#[test]
fn typeset_text_and_any_line_end_work() {
    let pasted = SHUN.replace("\"right\"", "“right”").replace("    ", "\u{a0}").replace('\n', "\r");
    assert_eq!(means_of(&format!("\u{feff}{pasted}")).unwrap(), means(&Strategy::Shun).unwrap());
}

#[test]
fn a_wrong_answer_names_the_gap() {
    refused(&[
        ("fn seat(kind, n) { if n == 7 { 8 } else { 1 } }", "gap of 7: seat 8 is outside"),
        ("fn seat(kind, n) { if n == 7 { -1 } else { 1 } }", "gap of 7: seat -1 is outside"),
        ("fn seat(kind, n) { 1.5 }", "`1.5`, and a seat is a whole number"),
        ("fn seat(kind, n) { if n != 3 { 1 } }", "gap of 3: `seat` gave nothing"),
    ]);
}

#[test]
fn a_mistake_names_the_line() {
    refused(&[
        ("fn seat(kind, n) {\n  n +\n}", "line 3"),
        ("fn half(n) {\n  n / 0\n}\nfn seat(kind, n) { half(n) }", "line 2: Division by zero"),
        (
            "fn seat(kind, n) {\n  if kind == right { 1 } else { n } }",
            "line 2: there is no variable",
        ),
        ("fn seat(kind, n) {\n  [1].map(|x| x)[0] }", "closures"),
        ("fn seat(n) { 1 }", "fn seat(kind, n)"),
        ("", "fn seat(kind, n)"),
    ]);
}

#[test]
fn steps_depth_and_memory_are_limited() {
    let nested =
        format!("fn seat(kind, n) {{ {}seat(kind, n){} }}", "1 + (".repeat(20), ")".repeat(20));
    refused(&[
        ("fn seat(kind, n) { loop {} }", "still running"),
        ("fn seat(kind, n) { loop { try { loop {} } catch {} } }", "still running"),
        ("loop {}\nfn seat(kind, n) { 1 }", "still running"),
        ("fn seat(kind, n) { seat(kind, n) }", "too deeply"),
        (&nested, "too deeply"),
        (&"(".repeat(100_000), "line 1"),
        ("fn seat(kind, n) { let s = kind; loop { s += s } }", "too large"),
        ("fn seat(kind, n) { let a = []; a.pad(1 << 40, 0); 1 }", "too large"),
        ("fn seat(kind, n) { blob(1 << 40); 1 }", "too large"),
        ("fn seat(kind, n) { kind.pad(99, \"\"); 1 }", "pad with a character"),
        ("fn seat(kind, n) { sleep(1000); 1 }", "may not sleep"),
        (&" ".repeat(2 << 20), "1 MiB"),
    ]);
}

#[test]
fn a_script_reaches_nothing_outside_and_remembers_nothing() {
    refused(&[
        ("import \"other\" as other;\nfn seat(kind, n) { 1 }", "line 1"),
        ("fn seat(kind, n) { eval(\"1\") }", "eval"),
        ("fn seat(kind, n) { timestamp(); 1 }", "timestamp"),
        ("let calls = 0;\nfn seat(kind, n) { calls += 1; 1 }", "no variable `calls`"),
    ]);
    let grows = "const SEEN = [];\nfn note(n) { let seen = SEEN; seen.push(n); seen.len() }
                 fn seat(kind, n) { note(n) }";
    assert_eq!(means_of(grows).unwrap(), means_of("fn seat(kind, n) { 1 }").unwrap());
}
