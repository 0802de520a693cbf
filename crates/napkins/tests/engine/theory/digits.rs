//! Limits to many digits, and the variance per seat.

use napkins::theory::{self, Rate, Status};
use napkins::{Count, Detail, Fraction, Job, Model, Sizes, Strategy, Table};

use super::{biased, float, fraction, is_defined, limit, model, models};

fn digits(strategy: &Strategy, digits: u64, model: &Model) -> theory::Limit {
    theory::limit_to(strategy, digits, None, model, &Job::default()).unwrap()
}

#[test]
fn shunnings_limits_have_the_digits_that_another_program_found() {
    let found = digits(&Strategy::Shun, 66, &Model::default());
    for (point, known) in [
        (found.liminf, "17728609771429471884272622893731562736270029677016889909179533"),
        (found.limsup, "18149476280349334240932704746701199357476740273691669833413573"),
    ] {
        for end in [point.enclosure.low(), point.enclosure.high()] {
            assert_eq!((end * Fraction::from(10).pow(62)).floor().to_string(), known);
        }
    }
}

#[test]
fn more_digits_lie_within_the_usual_enclosure() {
    for model in models().iter().step_by(2) {
        for strategy in Strategy::NAMED.iter().filter(|it| is_defined(it, model)) {
            let (usual, fine) = (limit(strategy, model), digits(strategy, 20, model));
            for (usual, fine) in [(usual.liminf, fine.liminf), (usual.limsup, fine.limsup)] {
                let (usual, fine) = (usual.enclosure, fine.enclosure);
                assert!((fine.high() - fine.low()) * Fraction::from(10).pow(20) < Fraction::ONE);
                assert!(
                    usual.low() <= fine.high() && fine.low() <= usual.high(),
                    "{strategy} {model:?}"
                );
            }
        }
    }
}

fn per_seat(strategy: &Strategy, model: &Model) -> Rate {
    theory::variance_limit(strategy, None, None, model, &Job::default()).unwrap()
}

fn variance(strategy: &Strategy, n: u64, model: &Model) -> f64 {
    let sizes = Sizes::one(n).unwrap();
    let rows = napkins::mean(strategy, &sizes, model, Detail::Variance, &Job::default());
    float(rows.unwrap()[0].variance.as_ref().unwrap())
}

#[test]
fn fair_variances_per_seat_are_the_known_ones() {
    for (strategy, known) in
        [(Strategy::Trap, "5/108"), (Strategy::Optimal, "21/512"), (Strategy::Blind, "45/1024")]
    {
        let found = per_seat(&strategy, &Model::default());
        assert_eq!((found.closed_form.unwrap().sympy(), found.status), (known, Status::Proved));
    }
    let random = per_seat(&Strategy::Random, &Model::default());
    let known = (3.0 - 1f64.exp()) * (2.0 - 0.5f64.exp()).powi(2);
    assert!((random.limits.unwrap()[0].estimate - known).abs() < 1e-14);
    let closed_form = random.closed_form.unwrap();
    assert_eq!(
        (closed_form.sympy(), random.status),
        ("(3 - exp(1))*(2 - exp(1/2))**2", Status::Proved)
    );
}

#[test]
fn the_variance_per_seat_of_random_seating_has_a_closed_form_under_every_model() {
    use super::numbers::Complex;
    use super::read::{Scope, Term};

    for (left, french) in [("1/2", "0"), ("1/3", "1/4"), ("1/2", "1/2"), ("1/5", "1"), ("1", "0")] {
        for &count in Count::ALL {
            let model = model(left, french, count, Table::Circle);
            let found = per_seat(&Strategy::Random, &model);
            let per_seat = variance(&Strategy::Random, 60, &model) / 60.0;
            let value: Complex = Term::read(found.closed_form.unwrap()).value(&Scope::of([]));
            assert!(value.is_near(per_seat) && found.status == Status::Proved, "{model:?}");
            assert!((found.limits.unwrap()[0].estimate - per_seat).abs() < 1e-14, "{model:?}");
        }
    }
}

#[test]
fn a_variance_per_seat_is_the_slope_of_exact_variances() {
    let french = model("1/3", "1/4", Count::Frustrated, Table::Circle);
    let straight = model("2/5", "1/2", Count::Happy, Table::ALL[2]);
    let happy = model("1/2", "0", Count::Happy, Table::Circle);
    let many_french = model("1/5", "3/4", Count::Napkinless, Table::Circle);
    let all_french = model("1/3", "1", Count::Napkinless, Table::ALL[3]);
    for (strategy, model, n, near) in [
        (Strategy::Trap, &straight, 120, 1e-9),
        (Strategy::Optimal, &biased("1/3"), 240, 1e-9),
        (Strategy::Kindest, &french, 120, 1e-9),
        (Strategy::Blind, &biased("1/3"), 120, 1e-9),
        (Strategy::Blind, &french, 120, 1e-9),
        (Strategy::Blind, &happy, 120, 1e-9),
        (Strategy::Blind, &biased("1/50"), 220, 1e-9),
        (Strategy::Blind, &many_french, 120, 1e-9),
        (Strategy::Kindest, &happy, 120, 1e-9),
        (Strategy::Kindest, &straight, 120, 1e-9),
        (Strategy::Shun, &all_french, 20, 1e-12),
        (Strategy::ShunMod3, &all_french, 20, 1e-12),
        (Strategy::Random, &french, 40, 1e-9),
        (Strategy::Clairvoyant, &biased("1/5"), 600, 1e-6),
        (Strategy::Clairvoyant, &biased("1/3"), 1500, 2e-3),
    ] {
        let slope = (variance(&strategy, 2 * n, model) - variance(&strategy, n, model)) / n as f64;
        let [found, _] = per_seat(&strategy, model).limits.unwrap();
        assert!((found.estimate - slope).abs() < near, "{strategy} {model:?}: {slope} {found:?}");
    }
}

#[test]
fn blinds_variance_per_seat_with_long_arcs_is_that_of_a_vast_table() {
    let (model, sizes) = (biased("1/100000000"), Sizes::one(Sizes::MAX).unwrap());
    let found = per_seat(&Strategy::Blind, &model);
    assert_eq!((found.converges, found.status), (Some(true), Status::Proved));
    let rows = napkins::mean(&Strategy::Blind, &sizes, &model, Detail::Variance, &Job::default());
    let share =
        rows.unwrap()[0].variance_enclosure.as_ref().unwrap().estimate() / Sizes::MAX as f64;
    assert!((found.limits.unwrap()[0].estimate / share - 1.0).abs() < 1e-13);
}

#[test]
fn biased_trap_setting_has_a_variance_that_grows_like_a_square() {
    let found = per_seat(&Strategy::Trap, &biased("1/3"));
    assert_eq!((found.converges, found.limits), (Some(false), None));
    let [small, large] = [2000, 4000].map(|n| variance(&Strategy::Trap, n, &biased("1/3")));
    assert!(large / small > 3.5);
}

#[test]
fn shunnings_variance_swings_between_its_limits_at_far_tables() {
    assert_swings(&Strategy::Shun);
    assert_swings(&Strategy::ShunMod3);
}

fn assert_swings(strategy: &Strategy) {
    let found = per_seat(strategy, &Model::default());
    let [lower, upper] = found.limits.unwrap().map(|it| it.enclosure);
    assert_eq!((found.converges, found.status), (Some(false), Status::Proved));
    let sizes = Sizes::new((64..128).map(|it| it << 30..=it << 30)).unwrap();
    let rows =
        napkins::mean(strategy, &sizes, &Model::default(), Detail::ApproxVariance, &Job::default());
    let shares = Vec::from_iter(
        rows.unwrap()
            .iter()
            .map(|it| it.variance_enclosure.as_ref().unwrap().low() / Fraction::from(it.n)),
    );
    let (least, most) = (shares.iter().min().unwrap(), shares.iter().max().unwrap());
    let near = fraction("1/10000");
    assert!(lower.low() <= *least && least - lower.high() < near, "{lower:?} {least}");
    assert!(*most <= upper.high() && upper.low() - most < near, "{upper:?} {most}");
}

#[test]
fn the_clairvoyants_variance_at_a_third_has_the_digits_of_pi() {
    let job = Job::default();
    let found =
        theory::variance_limit(&Strategy::Clairvoyant, Some(3000), None, &biased("1/3"), &job);
    // (1 − 1/π)/9.
    let start = "0.075743345979578814273581385917219030659008967613";
    let [low, high] = found.unwrap().limits.unwrap()[0].enclosure.decimals();
    assert!(low.starts_with(start) && low[..2990] == high[..2990], "{low}");
}
