//! No text makes a parser panic, and what is printed parses back.

use std::str::FromStr;

use napkins::{Chance, Count, Model, Order, Policy, Side, Sizes};
use napkins_io::field::{Field, Reader};
use napkins_io::write::json;
use napkins_io::{input, policy};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

fn seeded() -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(2026);
    ProptestConfig { cases: 1000, rng_seed, failure_persistence: None, ..Default::default() }
}

/// Text made of the pieces that the parsers look for, which gets further into them than noise.
fn near_misses() -> impl Strategy<Value = String> {
    let pieces = "0 1 -1 2 9 00 18446744073709551615 e ^ * . .. = , ; | - + − % / _ ( ) [ ] \" ' # : \
                  R L right Ann σ é order: \u{feff}";
    let pieces: Vec<_> = pieces.split(' ').chain([" ", "\t", "\n", "\n", "\r"]).collect();
    let piece = prop_oneof![20 => select(pieces).prop_map(String::from), 1 => any::<char>().prop_map(String::from)];
    vec(piece, 0..14).prop_map(|pieces| pieces.concat())
}

fn sides() -> impl Strategy<Value = Vec<Side>> {
    vec(select(&[Side::Left, Side::Right]), 2..30)
}

fn chances() -> impl Strategy<Value = Chance> {
    (0..u64::MAX, 1..u64::MAX).prop_map(|(a, b)| Chance::ratio(a.min(b), a.max(b)).unwrap())
}

/// `sides` in one of the notations and layouts, a line to an item.
fn laid_out(sides: &[Side], notation: usize, layout: usize, delimiter: &str) -> Vec<String> {
    let spellings = [["L", "R"], ["left", "Right"], ["-", "+"], ["-1", "1"]][notation];
    let words: Vec<_> = sides.iter().map(|&side| spellings[side as usize]).collect();
    let lines = |line: &dyn Fn(usize, &str) -> String| {
        (1..).zip(&words).map(|(diner, word)| line(diner, word)).collect()
    };
    match layout {
        0 => vec![words.join(delimiter)],
        1 => words.chunks(7).map(|line| line.join(" ")).collect(),
        2 => lines(&|_, word| word.into()),
        3 => lines(&|diner, word| format!("{diner}{delimiter}{word}")),
        4 => lines(&|diner, word| format!("Guest {diner}{delimiter}{word}")),
        _ => lines(&|_, word| format!("\"{word}\"{delimiter}\"Somebody\"")),
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_text_is_refused_or_means_what_it_prints_as(text in near_misses()) {
        if let Ok(sizes) = Sizes::from_str(&text) {
            prop_assert_eq!(Sizes::from_str(&sizes.to_string())?, sizes);
        }
        if let Ok(chance) = Chance::from_str(&text) {
            prop_assert_eq!(Chance::from_str(&chance.to_string())?, chance);
        }
        if let Ok(sides) = input::preferences(&text, &Default::default()) {
            let letters: String = sides.iter().map(|side| side.letter()).collect();
            prop_assert_eq!(input::preferences(&letters, &Default::default())?, sides);
        }
        for strategy in input::strategies(&text, &Default::default()).unwrap_or_default() {
            prop_assert_eq!(input::strategy(strategy.name(), &Default::default())?.name(), strategy.name());
        }
        prop_assert!(input::diners(&text).unwrap_or_default().is_sorted());
        prop_assert!(policy::parse(&text).is_err());
    }

    #[test]
    fn sizes_parse_back(ranges in vec((1..1u64 << 62, 0..1000u64), 1..6)) {
        let sizes = Sizes::new(ranges.iter().map(|&(first, more)| first..=first + more))?;
        prop_assert_eq!(Sizes::from_str(&sizes.to_string())?, sizes);
    }

    #[test]
    fn a_decimal_is_its_digits_over_a_power_of_ten(digits in 0..1_000_000u64) {
        let exact = Chance::ratio(digits, 1_000_000)?;
        let percent = format!("{},{:04} %", digits / 10_000, digits % 10_000);
        for text in [format!("0.{digits:06}"), format!("{digits}e-6"), percent, exact.to_string()] {
            prop_assert_eq!(&Chance::from_str(&text)?, &exact);
        }
    }

    #[test]
    fn orders_parse_back(rest in Just((2..20).collect::<Vec<u64>>()).prop_shuffle()) {
        let order = Order::new([vec![1], rest].concat())?;
        prop_assert_eq!(Order::from_str(&order.to_string())?, order);
    }

    #[test]
    fn policies_parse_back(
        left in chances(),
        french in chances(),
        count in select(Count::ALL),
        picks in vec(any::<[u64; 4]>(), 1..20),
    ) {
        let mut model = Model::default();
        (model.left, model.french, model.count) = (left, french, count);
        let seats = |kind: usize| (1..).zip(&picks).map(|(n, pick)| 1 + pick[kind] % n).collect();
        let saved = Policy::new(model, [0, 1, 2, 3].map(seats))?;
        prop_assert_eq!(&policy::parse(&policy::to_text(&saved))?, &saved);
        prop_assert_eq!(&policy::parse(&serde_json::to_string(&json::once(saved.value(Reader::File { steps: false })))?)?, &saved);
    }

    #[test]
    fn preferences_read_alike_in_every_layout(
        sides in sides(),
        notation in 0..4usize,
        layout in 0..6usize,
        delimiter in select(&[",", ", ", ";", "\t", " "]),
        title in select(&["", "Banquet of 3 May\n", "# first night\n\n"]),
        line_end in select(&["\n", "\r\n", "\n\n"]),
    ) {
        let text = [title, &laid_out(&sides, notation, layout, delimiter).join(line_end)].concat();
        // Equal lines of numbers may as well be a matrix of several orders.
        if (notation, layout) == (3, 1) && sides.len() > 7 && sides.len().is_multiple_of(7) {
            prop_assert!(input::preferences(&text, &Default::default()).is_err(), "{}", text);
        } else {
            prop_assert_eq!(input::preferences(&text, &Default::default())?, sides, "{}", text);
        }
    }

    #[test]
    fn one_wrong_letter_is_never_passed_over(
        sides in sides(),
        at in any::<prop::sample::Index>(),
        layout in 0..6usize,
        delimiter in select(&[",", ";", "\t", " "]),
    ) {
        let mut text = laid_out(&sides, 0, layout, delimiter).join("\n");
        let (at, _) = text.match_indices(['L', 'R']).nth(at.index(sides.len())).unwrap();
        text.replace_range(at..=at, "K");
        prop_assert!(input::preferences(&text, &Default::default()).is_err(), "{}", text);
    }
}
