//! Far sizes through the public calls: against exact answers where both reach, and known values.

use napkins::{
    Approximation, Count, Detail, Enclosure, Error, Fraction, Goal, Job, Kind, Mean, Model, Sizes,
    Strategy, Table,
};

use crate::{Chooser, dist, fraction, model, up_to};

fn row(strategy: &Strategy, n: u64, model: &Model, detail: Detail) -> Mean {
    napkins::mean(strategy, &Sizes::one(n).unwrap(), model, detail, &Job::default())
        .unwrap()
        .remove(0)
}

fn approximation(strategy: &Strategy, n: u64, model: &Model) -> Approximation {
    napkins::approximate_distribution(strategy, &Sizes::one(n).unwrap(), model, &Job::default())
        .unwrap()
        .remove(0)
}

#[track_caller]
fn assert_holds(enclosure: &Enclosure, exact: &Fraction) {
    let (low, high) = (enclosure.low(), enclosure.high());
    assert!(low <= *exact && *exact <= high, "{enclosure} misses {}", exact.to_f64().value());
    assert!(
        (high - low) * Fraction::from(10u64.pow(10)) <= exact.clone().max(fraction("1/1000000")),
        "{enclosure}"
    );
}

/// A rule that walks along its gap in a pattern of period 6, but for a change at `odd` seats.
fn walker(odd: u64) -> Strategy {
    Strategy::custom("walker", move |kind, n| {
        Ok(match kind {
            _ if n == odd => n.min(5),
            Kind::Inner => n.min(2 + n % 2),
            Kind::Right if n % 3 > 0 => n,
            _ => 1,
        })
    })
}

#[test]
fn every_named_strategy_has_a_mean_at_the_largest_size() {
    let mut models = Vec::from_iter(Chooser(14).models().into_iter().step_by(7));
    models.extend(["0", "1", "1/3"].map(|left| model(left, "0", Count::Napkinless, Table::Circle)));
    models.extend(
        ["0", "1"].map(|left| model(left, "1/4", Count::Frustrated, Table::Straight(Kind::Inner))),
    );
    for (model, strategy) in
        models.iter().flat_map(|model| Strategy::NAMED.iter().map(move |it| (model, it)))
    {
        match napkins::mean(
            strategy,
            &Sizes::one(Sizes::MAX).unwrap(),
            model,
            Detail::Mean,
            &Job::default(),
        ) {
            Err(Error::Undefined(_)) => {
                assert!(matches!(strategy, Strategy::Blind | Strategy::Clairvoyant))
            }
            rows => {
                let found = &rows.unwrap()[0].enclosure;
                let digits = if *strategy == Strategy::Clairvoyant { 9 } else { 10 };
                let width = (found.high() - found.low()) * Fraction::from(10u64.pow(digits));
                assert!(
                    width <= found.high().max(Fraction::ONE),
                    "{strategy} under {model:?}: {found}"
                );
            }
        }
    }
}

#[test]
fn fair_diners_at_a_quintillion_seats() {
    let (n, fair) = (10u64.pow(18), Model::default());
    let line = |rate, constant| fraction(rate) * Fraction::from(n) + fraction(constant);
    let optimal = row(&Strategy::Optimal, n, &fair, Detail::Variance);
    assert_eq!((&optimal.exact, &optimal.variance), (&None, &None));
    assert_holds(&optimal.enclosure, &line("3/16", "-3/64"));
    assert_holds(&optimal.variance_enclosure.unwrap(), &line("21/512", "-195/4096"));
    assert_holds(
        &row(&Strategy::Trap, n, &fair, Detail::Variance).variance_enclosure.unwrap(),
        &line("5/108", "2/81"),
    );
    assert_eq!(row(&Strategy::Blind, n, &fair, Detail::Mean).exact, Some(line("9/64", "0")));
    let starts = |it: Enclosure, digits| {
        assert!(it.decimals().iter().all(|end| end.starts_with(digits)), "{it}")
    };
    starts(row(&Strategy::Random, n, &fair, Detail::Mean).enclosure, "123396745658532647.96568");
    let random = row(&Strategy::Random, n, &fair, Detail::Variance);
    starts(random.variance_enclosure.unwrap(), "34763105561026065.633");
    starts(
        row(&Strategy::Shun, n, &fair, Detail::Variance).variance_enclosure.unwrap(),
        "35068316006923644.077",
    );
}

#[test]
fn short_cuts_give_what_plain_solving_does() {
    let n = 2501;
    for model in [
        Model::default(),
        model("1/3", "0", Count::Frustrated, Table::Circle),
        model("2/3", "1/2", Count::Happy, Table::Circle),
    ] {
        for (goal, strategy) in [
            (Goal::Optimal, Strategy::Optimal),
            (Goal::Kindest, Strategy::Kindest),
            (Goal::Blind, Strategy::Blind),
        ] {
            let n = if goal == Goal::Blind { 1003 } else { n };
            let plain = napkins::solve(goal, n, &model, &Job::default()).unwrap();
            assert_eq!(row(&strategy, n, &model, Detail::Mean).exact.as_ref(), Some(&plain.mean));
            assert_holds(&row(&strategy, n, &model, Detail::Approx).enclosure, &plain.mean);
            if let Some(policy) = plain.policy {
                let saved = Strategy::Policy("saved".into(), policy.into());
                assert_eq!(
                    row(&strategy, n, &model, Detail::Variance).variance,
                    row(&saved, n, &model, Detail::Variance).variance
                );
            }
        }
    }
}

#[test]
fn a_power_of_a_matrix_gives_the_exact_distribution_of_a_range() {
    let (fair, job) = (Model::default(), Job::default());
    let together =
        napkins::distribution(&Strategy::Trap, &Sizes::new([2099..=2100]).unwrap(), &fair, &job);
    assert_eq!(dist(&Strategy::Trap, 2100, &fair), together.unwrap()[1]);
}

#[test]
fn a_users_rule_has_an_enclosed_variance() {
    let mut chooser = Chooser(15);
    let halving = Strategy::custom("thirds", |kind, n| {
        Ok(if kind == Kind::Right { n } else { n.div_ceil(3) })
    });
    for model in [Model::default(), model("1/3", "1/2", Count::Happy, Table::Straight(Kind::Outer))]
    {
        for strategy in [walker(0), walker(700), walker(3000), halving.clone(), chooser.rule()] {
            let [exact, near] = [Detail::Variance, Detail::ApproxVariance]
                .map(|it| row(&strategy, 4500, &model, it));
            assert_eq!((near.exact, near.variance), (None, None));
            assert_holds(&near.enclosure, &exact.exact.unwrap());
            assert_holds(&near.variance_enclosure.unwrap(), &exact.variance.unwrap());
        }
    }
}

#[track_caller]
fn assert_close(near: &Approximation, strategy: &Strategy, model: &Model) {
    let exact = dist(strategy, near.n, model);
    let is_within = |found: f64, weight: &napkins::Natural, error: f64| {
        let [found, error] = [found, error]
            .map(|it| Fraction::try_from(it).unwrap() * Fraction::from(exact.total.clone()));
        (&found - &error..=found + error).contains(&weight.clone().into())
    };
    assert!(near.error <= 1e-9);
    for (k, weight) in (0..).zip(&exact.weights) {
        assert!(
            is_within(near.probability(k), weight, near.error),
            "{strategy} at {k} under {model:?}"
        );
    }
    for (found, weights) in [(near.at_most(), exact.at_most()), (near.at_least(), exact.at_least())]
    {
        assert!(found.iter().zip(&weights[near.first as usize..]).all(|(found, it)| is_within(
            *found,
            it,
            near.tail_error
        )));
    }
}

#[test]
fn an_approximation_is_within_its_error() {
    let mut chooser = Chooser(16);
    for model in chooser.models().into_iter().step_by(3) {
        for strategy in
            [Strategy::Trap, Strategy::Shun, Strategy::Optimal, Strategy::Random, chooser.rule()]
        {
            assert_close(&approximation(&strategy, 45, &model), &strategy, &model);
        }
    }
    // Here gaps are left out, and a solved rule is known by its pattern.
    for strategy in [Strategy::ShunMod3, Strategy::Optimal] {
        assert_close(
            &approximation(&strategy, 1300, &Model::default()),
            &strategy,
            &Model::default(),
        );
    }
    let rows = napkins::approximate_distribution(
        &Strategy::Trap,
        &up_to(40),
        &Model::default(),
        &Job::default(),
    );
    rows.unwrap().iter().for_each(|row| assert_close(row, &Strategy::Trap, &Model::default()));
}

#[test]
fn a_narrow_distribution_at_a_huge_table_keeps_its_error() {
    // One diner in 10^17 reaches left. The first may turn the whole walk round, but that is as rare.
    let rare = model("1/100000000000000000", "0", Count::Napkinless, Table::Circle);
    let near = approximation(&Strategy::Trap, 10u64.pow(17), &rare);
    // Every second seat is a trap, so the count is all but Poisson with mean 1/2.
    let poisson = [1.0, 0.5, 0.125].map(|it| it * (-0.5f64).exp());
    assert!(
        near.error < 1e-9
            && (0..).zip(poisson).all(|(k, it)| (near.probability(k) - it).abs() < 1e-12),
        "{near:?}"
    );
}
