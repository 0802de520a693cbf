//! Tests of each method for huge tables against exact results at small ones.
//!
//! A method gives a lower and an upper bound, which must have the exact value between them. Its
//! precision and thresholds are turned down here, so that small tables take the same paths as huge
//! ones. The counters of partial, sharp or exact cases make sure that those paths really ran.

use dashu_ratio::RBig;

use super::program::ChanceProgram;
use super::*;
use crate::gap::Recurrence;
use crate::{Chance, Count, Detail, Mean, Table};

/// `rounds` models for each count at each of the `tables`. Their chances are seeded, and include 0,
/// 1 and chances near those.
fn models(tables: &[Table], rounds: usize) -> Vec<Model> {
    let mut state = 2026u64;
    let mut chance = || {
        // This is Knuth's 64-bit linear congruential generator, whose high bits are the best.
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        let denominator = [1, 2, 3, 5, 7, 12, 101][(state >> 33) as usize % 7];
        Chance::ratio((state >> 45) % (denominator + 1), denominator).unwrap()
    };
    let cells =
        tables.iter().flat_map(|&table| Count::ALL.iter().map(move |&count| (table, count)));
    let cells = cells.clone().cycle().take(rounds * cells.count());
    cells.map(|(table, count)| Model { left: chance(), french: chance(), count, table }).collect()
}

fn exact(strategy: &Strategy, sizes: &Sizes, model: &Model, detail: Detail) -> Vec<Mean> {
    crate::mean(strategy, sizes, model, detail, &Job::default()).unwrap()
}

/// Asserts that `exact` lies between the two `ends`, which are numerators over `scale`.
#[track_caller]
fn assert_holds(ends: &Ends, scale: &UBig, exact: &Option<RBig>, model: &Model) {
    let [low, high] = ends.clone().map(|end| RBig::from_parts(end.into(), scale.clone()));
    let exact = exact.as_ref().unwrap();
    let show = |it: &RBig| it.to_f64().value();
    assert!(
        low <= *exact && *exact <= high,
        "{:?} under {model:?}",
        [&low, exact, &high].map(show)
    );
}

/// The test uses few binary places and drops many gaps, so that a rounding in the wrong direction
/// would show.
#[test]
fn a_gap_rule_is_enclosed_by_every_method() {
    let job = Job::default();
    let sizes = Sizes::new([1..=7, 1200..=1201]).unwrap();
    let scale = UBig::ONE << 50;
    let mut partial = 0;
    for model in models(Table::ALL, 1) {
        for strategy in [Strategy::Trap, Strategy::ShunMod3] {
            let rule = strategy.rule().unwrap();
            let program =
                ChanceProgram::new(rule.as_ref(), &model, &sizes, 30.0, "", &job).unwrap();
            partial += u32::from(program.is_partial);
            let rows = moments::of_program::<3>(&program, &model, &sizes, 50, "", &job).unwrap();
            for (row, [mean, variance]) in
                exact(&strategy, &sizes, &model, Detail::Variance).iter().zip(rows.as_chunks().0)
            {
                let followed =
                    downwards::mean(&Recurrence::new(rule.as_ref(), &model), row.n, 50, 0, &job)
                        .unwrap();
                for (ends, exact) in
                    [(mean, &row.exact), (variance, &row.variance), (&followed, &row.exact)]
                {
                    assert_holds(ends, &scale, exact, &model);
                    assert!(&ends[1] - &ends[0] < scale);
                }
            }
        }
    }
    assert!(partial > 3);
}

#[test]
fn random_seating_is_enclosed_by_a_line() {
    let sizes = Sizes::new([1..=3, 60..=120]).unwrap();
    let scale = UBig::ONE << 30;
    for model in models(Table::ALL, 2) {
        let rows = random::means(&model, &sizes, 30, &Job::default()).unwrap();
        for (ends, row) in rows.iter().zip(exact(&Strategy::Random, &sizes, &model, Detail::Mean)) {
            assert_holds(ends, &scale, &row.exact, &model);
            assert!(&ends[1] - &ends[0] < &scale >> 15);
        }
    }
}

/// A job whose time limit allows work of the cost `first` and no more, so that a method cannot go
/// on to solve longer tables.
fn job_limited_to(first: Cost) -> Job {
    Job::default().with_limits(first.seconds * 1.01, 1 << 30)
}

#[test]
fn the_solved_rules_are_enclosed_from_a_short_window() {
    let sizes = Sizes::new([1..=3, 30..=160]).unwrap();
    let scale = UBig::ONE << 60;
    let mut sharp = 0;
    for model in models(Table::ALL, 2) {
        for (strategy, malicious) in [(Strategy::Optimal, true), (Strategy::Kindest, false)] {
            let job =
                job_limited_to(crate::strategy::optimal::cost_with(&model, 32, 60.0) * PASSES);
            let rows = solved::means(&model, malicious, &sizes, 60, 32, &job).unwrap();
            sharp += u32::from(rows.iter().all(|[low, high]| high - low < &scale >> 4));
            for (ends, row) in rows.iter().zip(exact(&strategy, &sizes, &model, Detail::Mean)) {
                assert_holds(ends, &scale, &row.exact, &model);
            }
        }
    }
    assert!(sharp > 25, "{sharp}");
}

#[test]
fn blind_is_enclosed_from_a_short_window() {
    let sizes = Sizes::new([1..=130]).unwrap();
    let mut bounds_met = 0;
    for model in models(&[Table::Circle], 30).iter().filter(|it| !it.left.value().is_int()) {
        let (rows, scale) = blind::means(
            model,
            &sizes,
            24,
            &job_limited_to(crate::strategy::blind::cost(model, 24)),
        )
        .unwrap();
        bounds_met += u32::from(rows.iter().all(|[low, high]| low == high));
        for (ends, row) in rows.iter().zip(exact(&Strategy::Blind, &sizes, model, Detail::Mean)) {
            assert_holds(ends, &scale, &row.exact, model);
        }
    }
    assert!(bounds_met > 5, "{bounds_met}");
}

#[test]
fn one_way_diners_give_the_solved_distributions() {
    let (job, sizes) = (Job::default(), Sizes::new([1..=9]).unwrap());
    for (i, model) in models(Table::ALL, 6).into_iter().enumerate() {
        // A round has 15 models: 3 counts at 5 tables. All diners reach right in one round, and
        // left in the next.
        let model = model.with_left(Chance::ratio(i as u64 / 15 % 2, 1).unwrap());
        for strategy in [Strategy::Optimal, Strategy::Kindest] {
            let weights = |plan| crate::exact::weights(&plan, &model, &sizes, &job).unwrap();
            let alike = crate::strategy::Plan::Gaps(strategy.equivalent_rule(&model).unwrap());
            assert_eq!(
                weights(alike),
                weights(strategy.plan(&model, 9, &job).unwrap()),
                "{model:?}"
            );
        }
    }
}

#[test]
fn the_clairvoyant_is_enclosed_on_and_off_the_boundary() {
    let job = Job::default();
    for [a, b] in [
        [1, 2],
        [1, 3],
        [2, 3],
        [33, 100],
        [17, 50],
        [1, 4],
        [3, 5],
        [1, 50],
        [1, 100_000],
        [1, 10_000_000],
    ] {
        let model = Model::default().with_left(Chance::ratio(a, b).unwrap());
        for n in [1, 2, 3, 7, 48, 1025, 1026, 1027, 2500] {
            // The plain way to the mean is through the whole distribution.
            let plain =
                crate::distribution(&Strategy::Clairvoyant, &Sizes::one(n).unwrap(), &model, &job)
                    .unwrap()
                    .remove(0);
            let total = crate::exact::clairvoyant::scaled_mean(&model, n, &job).unwrap();
            assert_eq!(RBig::from_parts(total.into(), plain.total), plain.mean, "{a}/{b} at {n}");
            let found = clairvoyant::mean(&model, n, &job).unwrap();
            assert!(
                found.low() <= plain.mean && plain.mean <= found.high(),
                "{a}/{b} at {n}: {found}"
            );
            assert!(
                (found.high() - found.low()) * RBig::from(10u64.pow(10)) <= plain.mean,
                "{a}/{b} at {n}: {found}"
            );
        }
    }
}

#[test]
fn shunning_stays_within_the_densities_of_a_window() {
    let sizes = Sizes::new([9..=12, 100..=140]).unwrap();
    for model in models(Table::ALL, 2).iter().filter(|it| !it.left.value().is_int()) {
        for strategy in [Strategy::Shun, Strategy::ShunMod3] {
            let densities =
                densities::Densities::new(&strategy, model, 9, &Job::default()).unwrap();
            for row in exact(&strategy, &sizes, model, Detail::Mean) {
                let (found, exact) = (densities.mean(row.n), row.exact.unwrap());
                assert!(
                    found.low() <= exact && exact <= found.high(),
                    "{model:?} at {}: {found}",
                    row.n
                );
            }
        }
    }
}

/// The lines come from so few short gaps that they are far apart under some models, and meet under
/// others.
#[test]
fn the_solved_rules_lie_between_the_lines() {
    let (job, scale, longest) = (Job::default(), UBig::ONE << 60, 90);
    let mut have_met = 0;
    let few_french = Model::default().with_french(Chance::ratio(1, 12).unwrap());
    for model in models(&[Table::Circle], 12).into_iter().chain([few_french]) {
        for (malicious, k) in [(true, 5), (false, 5), (true, 20), (false, 40)] {
            let solve = |k, scale, round| {
                crate::strategy::optimal::values(&model, malicious, k, (scale, round), &job)
                    .unwrap()
                    .0
            };
            let short = Round::BOTH.map(|round| solve(k, &scale, round));
            let many = malicious == model.count.is_harm();
            let lines = lines::Lines::new(&model, many, &short, &scale, &job).unwrap();
            let whole = model.denominator().pow(longest as usize);
            let exact = solve(longest, &whole, Round::Down);
            for gap in crate::gap::Gap::up_to(longest, &crate::Kind::ALL).filter(|it| it.seats > k)
            {
                let value = exact[gap.seats as usize][gap.kind as usize].clone();
                let value = Some(RBig::from_parts(value.into(), whole.clone()));
                assert_holds(&[0, 1].map(|end| lines.gap(gap, end)), &scale, &value, &model);
            }
            let [low, high] = lines.rate();
            have_met += u32::from(high - low < 100u8.into());
        }
    }
    assert!((80..148).contains(&have_met), "{have_met}");
}
