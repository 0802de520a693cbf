//! Tests the far methods of random seating against exact results.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::characteristic::Characteristic;
use super::distribution::Inversion;
use super::variance::variances;
use crate::bounds::disc::Disc;
use crate::{Count, Detail, Job, Model, Sizes, Strategy, Table};

/// Every count and table, with each of these chances of preferring left and of being French.
fn models(chances: &[(&str, &str)]) -> Vec<Model> {
    let mut models = Vec::new();
    for (left, french) in chances {
        for &count in Count::ALL {
            models.extend(Table::ALL.iter().map(|&table| Model {
                left: left.parse().unwrap(),
                french: french.parse().unwrap(),
                count,
                table,
            }));
        }
    }
    models
}

#[test]
fn the_variance_is_enclosed_closely_on_both_sides_of_the_exact_range() {
    let (job, places) = (Job::default(), 100);
    let sizes: Sizes = "1..3,120..124,171".parse().unwrap();
    for model in models(&[("1/3", "1/4"), ("1/2", "0"), ("1", "1/3"), ("1/5", "1")]) {
        let exact = crate::mean(&Strategy::Random, &sizes, &model, Detail::Variance, &job).unwrap();
        let rows = variances(&model, &sizes, places, &job).unwrap();
        for ([low, high], row) in rows.into_iter().zip(exact) {
            assert!(&high - &low < UBig::ONE << 40, "{model:?}");
            let scaled = row.variance.unwrap() * (UBig::ONE << places);
            assert!((RBig::from(low)..=high.into()).contains(&scaled), "{model:?} at {}", row.n);
        }
    }
}

#[test]
fn the_generating_function_is_enclosed_on_the_unit_circle() {
    let (job, sizes) = (Job::default(), "1,2,9,60,101,211".parse().unwrap());
    for model in models(&[("1/3", "1/4")]) {
        let characteristic = Characteristic::new(&model, 211);
        for row in crate::distribution(&Strategy::Random, &sizes, &model, &job).unwrap() {
            for t in [2, 5, 100].map(Disc::root_of_unity) {
                let minus_exact = (0..row.weights.len()).rev().fold(Disc::default(), |later, k| {
                    later.product(&t).sum(&Disc::around(&-row.probability(k)))
                });
                let difference = characteristic.at(row.n, &t).sum(&minus_exact);
                let [off, radius] = [difference.centre().size(), difference.radius()];
                assert!(off.high <= radius.high && radius.high < 1e-18, "{model:?} at {}", row.n);
            }
        }
    }
}

/// Asserts that the errors of all the chances add up to no more than the bound, which is small.
fn check_distribution(model: &Model, n: u64) {
    let (job, sizes) = (Job::default(), Sizes::one(n).unwrap());
    let exact = crate::distribution(&Strategy::Random, &sizes, model, &job).unwrap().remove(0);
    let found = Inversion::new(model, &sizes, &job).unwrap().distributions(&job).unwrap().remove(0);
    let error = |k: u64| {
        let listed = k.checked_sub(found.first).and_then(|i| found.chances.get(i as usize));
        let chance = RBig::try_from(listed.copied().unwrap_or(0.0)).unwrap();
        let weight = exact.weights.get(k as usize).cloned().unwrap_or_default();
        let off = chance * &exact.total - weight;
        off.clone().max(-off)
    };
    let total = (0..=n).map(error).fold(RBig::ZERO, |sum, it| sum + it) / &exact.total;
    let bound = found.error(1.0).high;
    assert!(total <= RBig::try_from(bound).unwrap() && bound < 1e-15, "{model:?}: {bound}");
}

#[test]
fn the_chances_are_within_their_error() {
    for model in models(&[("1/3", "1/4"), ("1", "0")]).iter().step_by(2) {
        check_distribution(model, 110);
    }
    check_distribution(&Model::default(), 1);
    check_distribution(&Model::default().with_left("1/1000".parse().unwrap()), 200);
    // Here some counts are not listed.
    check_distribution(&Model::default(), 500);
}

/// When all diners are French, a napkin is lost wherever a diner who prefers right is followed by
/// one who prefers left. So k of n fair diners go without with the chance C(n, 2k)/2^(n − 1).
#[test]
fn the_chances_are_within_their_error_where_most_points_are_left_out() {
    let (job, n) = (Job::default(), 30_000u64);
    let (model, sizes) =
        (Model::default().with_french("1".parse().unwrap()), Sizes::one(n).unwrap());
    let inversion = Inversion::new(&model, &sizes, &job).unwrap();
    assert!(inversion.points(n, 1001) < 500);
    let found = inversion.distributions(&job).unwrap().remove(0);
    let mut binomial = UBig::ONE;
    for i in 0..2 * (found.first + found.chances.len() as u64) {
        if i % 2 == 0 && i / 2 >= found.first {
            let chance = found.chances[(i / 2 - found.first) as usize];
            let exact =
                RBig::from_parts((&binomial >> (n as usize - 101)).into(), UBig::ONE << 100);
            let off = (RBig::try_from(chance).unwrap() - exact).to_f64().value();
            assert!(off.abs() <= found.error(chance).high, "{i}");
        }
        binomial = binomial * (n - i) / (i + 1);
    }
    assert!(found.error(1.0).high < 1e-15);
}
