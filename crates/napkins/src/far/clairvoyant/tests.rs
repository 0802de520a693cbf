//! Tests of the clairvoyant's far variance and distribution against exact ones, and against each
//! other where nothing exact reaches.

use dashu_base::Abs;

use super::distribution::distributions;
use super::variance::Third;
use super::*;
use crate::{Chance, Sizes, Strategy};

fn model(left: &str) -> Model {
    Model::default().with_left(Chance::new(left.parse().unwrap()).unwrap())
}

#[test]
fn the_far_variance_and_distribution_hold_the_exact_ones() {
    let (job, sizes) = (Job::default(), Sizes::new([1..=4, 2049..=2051]).unwrap());
    let mut near = 0;
    for left in ["1/2", "7/15", "2/5", "1/3", "2/3", "3/10", "1/5", "1/6", "19/20", "1/1000001"] {
        let model = model(left);
        let exact = crate::distribution(&Strategy::Clairvoyant, &sizes, &model, &job).unwrap();
        for (exact, found) in exact.iter().zip(distributions(&model, &sizes, &job).unwrap()) {
            near +=
                u32::from(exact.n > 4 && Third::of(exact.n, &model.rarer_hand()) == Third::Near);
            let bounds = variance(&model, exact.n, &job).unwrap();
            assert!(bounds.low() <= exact.variance && exact.variance <= bounds.high(), "{left}");
            assert!(bounds.high() - bounds.low() < ratio(1, 10u64.pow(16)), "{left}: {bounds}");

            // The errors are multiplied by 2^200 and by the total weight, to make them whole.
            let scaled = |it: f64| {
                (RBig::try_from(it).unwrap() * RBig::from(UBig::ONE << 200)).floor() * &exact.total
            };
            let error_at = |k: u64| {
                let place = k.checked_sub(found.first).map(|it| it as usize);
                let chance = place.and_then(|it| found.chances.get(it)).copied().unwrap_or(0.0);
                (scaled(chance)
                    - (exact.weights.get(k as usize).cloned().unwrap_or_default() << 200))
                    .abs()
            };
            let errors: dashu_int::IBig = (0..=exact.n / 3).map(error_at).sum();
            assert!(errors <= scaled(found.error.high) && found.error.high < 1e-11, "{left}");
        }
    }
    assert_eq!(near, 18);
}

#[test]
fn the_variance_and_the_distribution_agree_at_a_large_table() {
    let (job, n) = (Job::default(), 30_000_001);
    for left in ["1/3", "3334/10000", "333/1000", "1/4"] {
        let model = model(left);
        let found = distributions(&model, &Sizes::one(n).unwrap(), &job).unwrap().remove(0);
        let moment = |of: &dyn Fn(f64) -> f64| {
            (0..).zip(&found.chances).map(|(k, chance)| of(f64::from(k)) * chance).sum::<f64>()
        };
        let centre = moment(&|k| k) / moment(&|_| 1.0);
        let expected = variance(&model, n, &job).unwrap().estimate();
        assert!((moment(&|k| (k - centre).powi(2)) / expected - 1.0).abs() < 1e-9, "{left}");
        assert!(
            (found.first as f64 + centre - mean(&model, n, &job).unwrap().estimate()).abs() < 1e-5
        );
    }
}

/// At p = 1/3 the shortfall is all but the positive part of a normal variable of variance 2n/9.
#[test]
fn a_third_of_the_largest_table_is_all_but_normal() {
    let (model, job, n) = (model("1/3"), Job::default(), Sizes::MAX);
    let (mean, variance) = (mean(&model, n, &job).unwrap(), variance(&model, n, &job).unwrap());
    assert!(mean.is_sharp() && variance.is_sharp());
    let (spread, pi) = (2.0 * n as f64 / 9.0, std::f64::consts::PI);
    assert!((float(&(RBig::from(n / 3) - mean.low())) - (spread / (2.0 * pi)).sqrt()).abs() < 1.0);
    assert!((variance.estimate() / (spread * (1.0 - 1.0 / pi) / 2.0) - 1.0).abs() < 1e-8);
}
