//! Sizes, chances, names and lists, as people type them.

use std::fmt::Debug;
use std::str::FromStr;

use napkins::{Chance, Count, Error, Kind, Order, Result, Sizes, Table};
use napkins_io::input;

#[track_caller]
fn refused<T: Debug>(parse: impl Fn(&str) -> Result<T>, cases: &[(&str, &str)]) {
    for (text, cause) in cases {
        match parse(text) {
            Err(Error::Invalid(why) | Error::TooBig(why)) if why.contains(cause) => {}
            other => panic!("{text:?} should be refused for {cause:?}, but gave {other:?}"),
        }
    }
}

#[test]
fn sizes_in_every_spelling() {
    let cases: [(&[&str], &str); 6] = [
        (&["48", " 48 ", "+48", "48.0", "4.8e1", "'48'", "４８"], "48"),
        (&["3..100", "3..=100", "3-100", "3 – 100", "3…100", "3 to 1e2", "3-10^2"], "3..100"),
        (&["10,20,48", "48, 20, 10,", "[10, 20, 48]", "10;20;48;20"], "10,20,48"),
        (&["1e6", "1E+06", "10^6", "10**6", "10^{6}", "1_000_000", "1×10^6"], "1000000"),
        (&["2^20"], "1048576"),
        (&["1..9223372036854775807"], "1..9223372036854775807"),
    ];
    for (texts, clean) in cases {
        for text in texts {
            assert_eq!(Sizes::from_str(text).unwrap().to_string(), clean, "{text}");
        }
    }
}

#[test]
fn doubtful_sizes_name_the_cause() {
    refused(
        Sizes::from_str,
        &[
            ("0", "at least 1"),
            ("-1", "negative"),
            ("3..-5", "negative"),
            ("2.5", "fractional"),
            ("1e-3", "fractional"),
            ("100..3", "backwards"),
            ("1,000", "leading zero"),
            ("1.000", "thousands separator"),
            ("1 000", "thousands separator"),
            ("2^64", "below 2^64"),
            ("2^63", "largest size"),
            ("1e999999999999999999999", "below 2^64"),
            ("3..", "both ends"),
            ("3,,5", "missing"),
            ("", "missing"),
            ("forty", "not spelled like"),
        ],
    );
    refused(input::size, &[("3..5", "several"), ("1,500", "several")]);
}

#[test]
fn whole_numbers_cover_every_seed() {
    assert_eq!(input::whole("0", "the seed").unwrap(), 0);
    assert_eq!(input::whole("18446744073709551615", "the seed").unwrap(), u64::MAX);
    refused(
        |text| input::whole(text, "the seed"),
        &[("18446744073709551616", "the seed must be below"), ("1,000,000", "thousands")],
    );
}

#[test]
fn chances_are_exact() {
    assert_eq!(Chance::from_str("1/3*10^2").unwrap().to_string(), "1/300");
    for text in ["1/10", "2 / 20", "0.1", ".1", "1e-1", "1e−1", "10%", "10 %", "0,1", "10^-1"] {
        assert_eq!(Chance::from_str(text).unwrap().to_string(), "1/10", "{text}");
    }
    for (text, exact) in [("0", "0"), ("-0.0", "0"), ("1", "1"), ("12,5%", "1/8"), ("½", "1/2")] {
        assert_eq!(Chance::from_str(text).unwrap().to_string(), exact);
    }
    assert_eq!(Chance::from_str("1e-400").unwrap().to_string(), format!("1/1{}", "0".repeat(400)));
}

#[test]
fn doubtful_chances_name_the_cause() {
    refused(
        Chance::from_str,
        &[
            ("1.5", "above 1"),
            ("50", "% sign"),
            ("-0.1", "negative"),
            ("1/0", "divides by zero"),
            ("nan", "not a chance"),
            ("0.1,0.2", "not a chance"),
            ("1/1,000", "ambiguous"),
            ("1/30*10^-1", "ambiguous"),
            ("1/2×10^-1", "ambiguous"),
            ("1/300*10**2", "ambiguous"),
            ("1/1.000", "ambiguous"),
            ("1e-2000", "digits"),
            ("1e-999999999", "digits"),
        ],
    );
}

#[test]
fn names_ignore_case_and_suggest_the_nearest() {
    assert_eq!(Count::from_str("HAPPY").unwrap(), Count::Happy);
    assert_eq!(Table::from_str(" Inner").unwrap(), Table::Straight(Kind::Inner));
    for (text, name) in
        [("Shun_Mod3", "shun-mod3"), ("W", "trap"), ("s", "shun"), ("S̃", "shun-mod3")]
    {
        assert_eq!(strategy(text).unwrap().name(), name);
    }
    refused(Count::from_str, &[("frustated", "mean `frustrated`")]);
    refused(
        strategy,
        &[("shum", "mean `shun`"), ("opt", "mean `optimal`"), ("zzz", "`zzz`. The choices")],
    );
}

#[test]
fn diners_and_orders() {
    assert_eq!(input::diners("5, 2 7").unwrap(), [2, 5, 7]);
    assert_eq!(input::diners("1..3,9").unwrap(), [1, 2, 3, 9]);
    assert!(input::diners("").unwrap().is_empty());
    refused(input::diners, &[("0", "count from 1"), ("5..2", "backwards"), ("1..1e15", "at most")]);

    assert_eq!(Order::from_str("(1 3 2)").unwrap().diners(), [1, 3, 2]);
    assert_eq!(strategy("Order: [1, 3, 2]").unwrap().name(), "order:1,3,2");
    refused(strategy, &[("order:1,2,2", "twice"), ("order", "needs its diners")]);
}

#[test]
fn a_list_of_strategies_keeps_orders_and_file_names_whole() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine, v2.RHAI").display().to_string();
    std::fs::write(&path, "fn seat(kind, n) { 1 }").unwrap();
    let found = strategies(&format!("W, order:1,3,2,{path},order:(1, 2),shun,")).unwrap();
    let names: Vec<_> = found.iter().map(|strategy| strategy.name()).collect();
    assert_eq!(names, ["trap", "order:1,3,2", &path, "order:1,2", "shun"]);

    refused(strategies, &[("shun,none.rhai", "cannot read none.rhai"), (",", "no strategy")]);
    refused(input::named_strategy, &[(&path, "files cannot be opened")]);
}

fn strategy(text: &str) -> napkins::Result<napkins::Strategy> {
    input::strategy(text, &Default::default())
}

fn strategies(text: &str) -> napkins::Result<Vec<napkins::Strategy>> {
    input::strategies(text, &Default::default())
}
