//! No format shows a digit that the true value does not have.

use crate::{json, text};

#[test]
fn a_wide_enclosure_shows_only_the_digits_that_its_ends_share() {
    // The mean is only proved to be between 9.9984e5 and 9.9999e5.
    for format in ["text", "latex", "csv"] {
        let shown = text(&format!("mean shun 1e12 -p 1e-6 --format {format}"));
        let shown = shown.replace(r"\times10^{6}", "e6");
        assert!(!shown.contains("9.999") && shown.contains("1.0e6"), "{shown}");
    }
}

#[test]
fn an_approximate_chance_at_a_tie_is_not_rounded_either_way() {
    // Shunning leaves nobody napkinless at 12 seats with a chance of 2^-10 = 0.0009765625.
    assert_eq!(json("dist shun 12")["rows"][0]["weights"][0], "4");
    assert!(text("dist shun 12 --approx").contains(" 0.0009765625"));
}

#[test]
fn a_small_number_just_below_a_power_of_ten_keeps_its_last_digit() {
    // The mean is 2p(1 − p) = 9.9955…e-5, which is 9.996e-5 to four digits.
    let shown = text("mean trap 3 --left 0.00004998");
    assert!(shown.contains("9.996e-5"), "{shown}");
}
