//! `limit`, `formula` and `verify`.

use serde_json::json;

use crate::{assert_has, assert_refused, text};

#[test]
fn shunning_has_no_limit() {
    let keys = json!({"converges": false, "closed_form": null, "status": "proved", "window": 5000});
    let answer = assert_has("limit shun --window 5e3", keys);
    for (key, digits) in [("liminf", "0.177286097"), ("limsup", "0.181494762")] {
        for end in ["low", "high"] {
            assert!(answer[key][end].as_str().unwrap().starts_with(digits), "{answer}");
        }
    }
    for (key, printed) in [("alpha", 0.177_286_094_8), ("beta", 0.181_494_764_1)] {
        assert!((answer[key].as_f64().unwrap() - printed).abs() < 5e-11);
    }
}

#[test]
fn the_model_reaches_the_answer() {
    let keys = json!({"converges": true, "closed_form": "8/45", "status": "proved"});
    assert!(assert_has("limit optimal --left 1/3", keys).get("alpha").is_none());
    let keys = json!({"closed_form": "n/4", "valid_from": 3, "equation": null, "status": "proved"});
    assert_has("formula trap --french 1", keys);
}

#[test]
fn what_is_found_for_a_script_is_observed() {
    let keys = json!({"converges": true, "closed_form": "3/16", "status": "observed"});
    assert_has("limit examples/third-seat.rhai", keys);
    let mean_gf = "z**3*(4 - z**3)/(4*(1 - z)**2*(2 + z + z**2))";
    assert_has(
        "formula examples/third-seat.rhai",
        json!({"mean_gf": mean_gf, "status": "observed"}),
    );
    assert_has("formula examples/shun.rhai", json!({"recurrence": null, "status": "observed"}));
}

#[test]
fn each_format_carries_the_answer_and_its_status() {
    for (line, parts) in [
        ("limit trap", ["converges to 1/6", "(proved)"]),
        ("limit trap --format latex", [r"\frac{E_n}{n} = \frac{1}{6}", "(proved)"]),
        ("limit trap --format sympy", [r#"closed_form = sympify("1/6")"#, r#"status = "proved""#]),
        ("formula shun", ["Closed form of a(n): none found", "Status: proved."]),
        (
            "formula examples/third-seat.rhai --format latex",
            [r"\frac{z^{3} \left(4 - z^{3}\right)}", "(observed)"],
        ),
        ("formula shun --format sympy", ["mean_gf = None\n", "valid_from = 5"]),
    ] {
        let written = text(line);
        assert!(parts.iter().all(|part| written.contains(part)), "{written}");
    }
}

#[test]
fn text_claims_no_more_than_is_known() {
    let weak = text("limit shun --variance --left 0.001");
    assert!(weak.contains("unproved guess") && weak.contains("liminf  0.001 "), "{weak}");
    assert!(!text("limit trap").contains("guess"));
    let fitted = text("formula examples/third-seat.rhai");
    assert!(fitted.contains("observed from n = ") && !fitted.contains("for n ≥"), "{fitted}");
}

#[test]
fn the_paper_passes_with_its_corrections() {
    let answer = assert_has("verify", json!({}));
    let claims = answer["claims"].as_array().unwrap();
    for key in ["where", "statement", "verdict", "evidence"] {
        assert!(claims.iter().all(|claim| claim[key].as_str().is_some_and(|s| !s.is_empty())));
    }
    let total = format!("{} claims: 41 hold, 10 hold once corrected, 0 fail.\n", claims.len());
    assert!(text("verify").ends_with(&total));
    assert_eq!(text("verify --format csv").lines().count(), claims.len() + 1);
    // Plain pdfLaTeX stops at most other characters.
    let latex = text("verify --format latex");
    assert!(latex.is_ascii() && latex.matches(r"\item").count() == claims.len());
}

#[test]
fn a_refusal_exits_2_with_its_cause() {
    for (line, cause) in [
        ("limit order:1,3,2", "no limit"),
        ("formula order:1,3,2", "no formula"),
        ("formula policy-v1.json", "saved policy"),
        ("limit blind --table inner", "round table"),
        ("limit shun --window 1", "k is from 2"),
        ("limit shun --window -5", "negative"),
        ("limit shun --window 1e15", "window"),
        ("formula trap --left 1e-1900 --french 1e-1900", "fewer digits"),
        ("limit trap --format png", "png"),
        ("verify --left 1/3", "its own model"),
    ] {
        assert_refused(line, cause);
    }
}
