//! Tests of the order at far sizes against plain solving, and of its variance and distribution
//! against exact ones.

use dashu_ratio::RBig;

use super::one_sided::OneSided;
use super::orders::{self, Orders};
use super::*;
use crate::{Chance, Count, Detail, Strategy};

fn model(left: &str, french: &str, count: Count) -> Model {
    let [left, french] = [left, french].map(|it| Chance::new(it.parse().unwrap()).unwrap());
    Model { left, french, count, ..Model::default() }
}

/// Asserts that the far method picks the arcs that plain solving does, at each table up to `last`.
fn assert_same_arcs(model: &Model, last: u64) {
    let job = Job::default();
    let plain = BestOrders::new(model, last, &job).unwrap();
    let far = Orders::new(model, Sizes::MAX, &job).unwrap();
    for n in 1..=last {
        let expected = plain.arcs(n, &job).unwrap().0;
        let expected = expected.iter().map(|it| [it.from_left as u64, it.from_right as u64]);
        let found = far.stretches(n, &job).unwrap();
        let found =
            found.iter().flat_map(|it| vec![[it.from_left, it.from_right]; it.times as usize]);
        assert_eq!(Vec::from_iter(found), Vec::from_iter(expected), "{n} seats under {model:?}");
    }
}

#[test]
fn the_far_order_is_the_solved_one() {
    for left in ["1/2", "49/100", "1/3", "4/5", "1/10", "30/31", "1/32", "99/100"] {
        for french in ["0", "1/100", "1/31", "1/9", "1/4", "1/2", "9/10", "1"] {
            assert_same_arcs(&model(left, french, Count::Napkinless), 70);
        }
        for (french, count) in
            ["0", "2/3"].into_iter().flat_map(|it| [(it, Count::Frustrated), (it, Count::Happy)])
        {
            assert_same_arcs(&model(left, french, count), 30);
        }
    }
    // The first three need a longer window or have long arcs. The rest have G = 0, or G just above
    // or below it.
    for [left, french] in [
        ["1/25", "0"],
        ["1/1000", "0"],
        ["999/1000", "1/100"],
        ["5/6", "2/5"],
        ["5/6", "399/1000"],
        ["5/6", "401/1000"],
    ] {
        assert_same_arcs(&model(left, french, Count::Napkinless), 200);
    }
}

#[test]
fn every_model_on_a_grid_has_its_order_at_the_largest_size() {
    let job = Job::default();
    for rare in [2, 3, 4, 5, 6, 8, 11, 15, 21, 31, 32, 10u64.pow(9), 10u64.pow(19)] {
        // The last but one is just too few French for the arcs to be proved one-sided.
        for french in
            ["0".into(), format!("1/{}0", rare), "1/2".into(), format!("1/{rare}"), "1".into()]
        {
            let model = model(&format!("1/{rare}"), &french, Count::Napkinless);
            let orders = Orders::new(&model, Sizes::MAX, &job).unwrap();
            let stretches = orders.stretches(Sizes::MAX, &job).unwrap();
            let seats = stretches.iter().map(|it| (it.from_left + it.from_right) * it.times);
            assert_eq!(seats.sum::<u64>(), Sizes::MAX, "{model:?}");
        }
    }
}

#[test]
fn a_one_sided_order_repeats_from_where_it_is_said_to() {
    let job = Job::default();
    for [left, french] in
        [["1/40", "0"], ["1/5", "1/4"], ["1/5", "9/10"], ["5/6", "2/5"], ["1/50", "1/5"]]
    {
        let model = model(left, french, Count::Napkinless);
        let one_sided = OneSided::new(&model, &job).unwrap().unwrap();
        let [from, seats] = one_sided.repeats(&job).unwrap().unwrap();
        // What is left of an order without its best arcs, or without the long run of its lone arc.
        let rest = |n| {
            let arcs = one_sided.arcs(n, &job).unwrap().into_iter();
            Vec::from_iter(arcs.filter(|it| ![seats, n].contains(&(it.from_left + it.from_right))))
        };
        for n in from..from + 3 * seats + 20 {
            assert_eq!(rest(n), rest(n + 1000 * seats), "{n} seats under {model:?}");
        }
    }
}

#[test]
fn the_far_variance_and_distribution_hold_the_exact_ones() {
    let (job, sizes) = (Job::default(), Sizes::new([1..=14, 149..=151]).unwrap());
    for model in [
        Model::default(),
        model("2/7", "1/5", Count::Napkinless),
        model("1/50", "0", Count::Napkinless),
        model("4/5", "3/4", Count::Napkinless),
        model("1/3", "1", Count::Happy),
        model("2/3", "1/4", Count::Frustrated),
        model("1/2", "0", Count::Happy),
    ] {
        let exact = crate::distribution(&Strategy::Blind, &sizes, &model, &job).unwrap();
        let moments = orders::enclosed_moments::<3>(&model, &sizes, "", &job).unwrap();
        let chances = orders::distributions(&model, &sizes, &job).unwrap();
        for ((exact, [mean, variance]), found) in
            exact.iter().zip(moments.as_chunks().0).zip(chances)
        {
            for (enclosure, value) in [(mean, &exact.mean), (variance, &exact.variance)] {
                assert!(enclosure.low() <= *value && *value <= enclosure.high(), "{model:?}");
                assert!(enclosure.is_sharp());
            }
            for k in 0..=exact.n {
                let place = k.checked_sub(found.first).map(|it| it as usize);
                let chance = place.and_then(|it| found.chances.get(it)).copied().unwrap_or(0.0);
                let [chance, error] =
                    [chance, found.error(chance).high].map(|it| RBig::try_from(it).unwrap());
                assert!(
                    (&chance - &error..=chance + error).contains(&exact.probability(k as usize))
                );
            }
        }
    }
}

#[test]
fn the_two_ways_to_a_far_mean_agree() {
    let (job, sizes) = (Job::default(), Sizes::one(10u64.pow(15) + 7).unwrap());
    for model in [model("1/40", "0", Count::Napkinless), model("3/4", "1/2", Count::Frustrated)] {
        let by_order = &crate::mean(&Strategy::Blind, &sizes, &model, Detail::ApproxVariance, &job)
            .unwrap()[0]
            .enclosure;
        let (rows, scale) = means(&model, &sizes, FIRST_K, &job).unwrap();
        let by_window = &enclosures(&rows, &scale, &job).unwrap()[0];
        assert!(by_order.is_sharp() && by_window.is_sharp());
        assert!(by_order.low() <= by_window.high() && by_window.low() <= by_order.high());
    }
}
