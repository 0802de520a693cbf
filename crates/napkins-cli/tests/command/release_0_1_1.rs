//! The JSON, CSV and b-files of the commands and flags that 0.1.1 added, in `snapshots/0.1.1`.
//!
//! Every key, column and value is kept, with two exceptions. The prose in `evidence` may be
//! reworded. The last places of an enclosure may move, and with them the doubles taken from it.

use napkins::Fraction;
use napkins_io::number::value_of;
use serde_json::{Map, Value, json};

use crate::snapshots::check_release;

type Record = Map<String, Value>;

/// Whether `now` has all that `then` had. It may have more keys.
fn keeps(now: &Value, then: &Value) -> bool {
    match (now, then) {
        (Value::Object(now), Value::Object(then)) => then.iter().all(|(key, old)| {
            now.get(key)
                .is_some_and(|new| keeps(new, old) || may_differ(key, now, then) == Some(true))
        }),
        (Value::Array(now), Value::Array(then)) => {
            now.len() == then.len() && now.iter().zip(then).all(|(now, then)| keeps(now, then))
        }
        _ => now == then,
    }
}

/// Whether the difference at `key` is one of the exceptions.
fn may_differ(key: &str, now: &Record, then: &Record) -> Option<bool> {
    let is_near = |slack: f64| Some(are_near(&now[key], &then[key], slack));
    let errors = |key: &str| Some(number(now.get(key)?)? + number(then.get(key)?)?);
    let is_exact = ["mean", "numerator", "exact"]
        .iter()
        .any(|&key| then.get(key).is_some_and(|it| !it.is_null() && it != ""));
    match key {
        "evidence" => Some(now[key].is_string()),
        // SymPy misread the release's plain `S(n)`, so that first term may be spelled otherwise.
        "distribution_recurrence" => {
            Some(now[key].as_str()?.ends_with(then[key].as_str()?.strip_prefix("S(n)")?))
        }
        "low" | "high" | "variance_low" | "variance_high" => {
            let prefix = key.trim_end_matches("low").trim_end_matches("high");
            let ([low, high], [old_low, old_high]) = (ends(now, prefix)?, ends(then, prefix)?);
            let slack = slack(then, prefix)?;
            let is_close = |a: &Fraction, b: &Fraction| a - b <= slack && b - a <= slack;
            let overlaps = low <= high && low <= old_high && old_low <= high;
            Some(overlaps && is_close(&low, &old_low) && is_close(&high, &old_high))
        }
        "value" | "share" | "estimate" if !is_exact => {
            // Beside a `value`, the bounds are those of the mean and not of the share.
            let is_per_seat = key == "share" && then.contains_key("value");
            let seats = if is_per_seat { number(&then["n"])? } else { 1.0 };
            is_near(slack(then, "")?.to_f64().value() / seats)
        }
        "chances" | "probability" => is_near(errors("error")?),
        "at_most" | "at_least" | "at_most_probability" | "at_least_probability" => {
            is_near(errors("tail_error")?)
        }
        "error" | "tail_error" => Some(number(&now[key])? <= 100.0 * number(&then[key])?),
        "alpha" | "beta" => is_near(0.0),
        _ => None,
    }
}

fn ends(record: &Record, prefix: &str) -> Option<[Fraction; 2]> {
    let end = |name| record.get(&format!("{prefix}{name}"))?.as_str().filter(|it| !it.is_empty());
    Some([value_of(end("low")?), value_of(end("high")?)])
}

/// How far an end may move: by two places more than the enclosure left open. Bounds that span two
/// different limits are far apart by right, so for them it is the last two places written.
fn slack(then: &Record, prefix: &str) -> Option<Fraction> {
    let ten_to = |power: isize| Fraction::from(10).pow(power);
    let [low, high] = ends(then, prefix)?;
    if then.get("converges").is_some_and(|it| *it == false || it == "false") {
        let places = then["low"].as_str()?.split_once('.')?.1.len();
        return Some(ten_to(2 - places as isize));
    }
    // Ends that are equal stand for 20 significant digits.
    Some((&high - low).max(high * ten_to(-20)) * ten_to(2))
}

/// A number in JSON, or in a cell of CSV.
fn number(value: &Value) -> Option<f64> {
    value.as_f64().or_else(|| value.as_str()?.parse().ok())
}

/// Whether two doubles, or two lists of them, differ by no more than `slack` and their rounding.
fn are_near(now: &Value, then: &Value, slack: f64) -> bool {
    if let (Value::Array(now), Value::Array(then)) = (now, then) {
        return now.len() == then.len() && now.iter().zip(then).all(|(a, b)| are_near(a, b, slack));
    }
    let is_near = |(a, b): (f64, f64)| (a - b).abs() <= slack + 4.0 * f64::EPSILON * b.abs();
    now.is_string() == then.is_string() && number(now).zip(number(then)).is_some_and(is_near)
}

#[test]
fn json_keeps_every_key_and_value() {
    let parse = |text: &str| serde_json::from_str::<Value>(text).unwrap();
    check_release("0.1.1", "json", |now, then| keeps(&parse(now), &parse(then)));
}

#[test]
fn csv_keeps_every_column_in_its_place() {
    let parse = |text: &str| {
        let mut reader = csv::Reader::from_reader(text.as_bytes());
        let headings = Vec::from_iter(reader.headers().unwrap().iter().map(String::from));
        let record = |row: csv::Result<csv::StringRecord>| {
            Value::from_iter(headings.iter().cloned().zip(row.unwrap().iter()))
        };
        let rows = Value::from_iter(reader.records().map(record));
        (headings, rows)
    };
    check_release("0.1.1", "csv", |now, then| {
        let (now, then) = (parse(now), parse(then));
        now.0.starts_with(&then.0) && keeps(&now.1, &then.1)
    });
}

#[test]
fn b_files_are_the_same() {
    check_release("0.1.1", "bfile", |now, then| now == then);
}

#[test]
fn only_last_places_and_prose_may_change() {
    let then = json!({"n": 10, "mean": null, "value": 1.25, "share": 0.125, "evidence": "so",
        "low": "1.249999999999", "high": "1.250000000001", "chances": [0.5], "error": 1e-12});
    for (change, is_kept) in [
        (json!({"low": "1.24999999999", "value": 1.25000000001, "evidence": "thus"}), true),
        (json!({"chances": [0.500000000001], "error": 2e-12, "new": 1}), true),
        (json!({"low": "1.249999"}), false),
        (json!({"low": "1.250000000002", "high": "1.250000000003"}), false),
        (json!({"low": 1.249999999999}), false),
        (json!({"share": 0.1250000001}), false),
        (json!({"chances": [0.5000001]}), false),
        (json!({"error": 1e-9}), false),
        (json!({"evidence": null}), false),
        (json!({"n": 11}), false),
    ] {
        let mut now = then.clone();
        now.as_object_mut().unwrap().extend(change.as_object().unwrap().clone());
        assert_eq!(keeps(&now, &then), is_kept, "{change}");
    }
}
