//! What is refused, and that a job's limits and cancellation are kept.

use std::sync::Arc;

use napkins::theory::{self, Status};
use napkins::{Count, Error, Goal, Job, Kind, Model, Order, Sizes, Strategy, Table};

use super::{biased, model};

/// What `limit` and `formula` each fail with.
fn errors(strategy: &Strategy, model: &Model, job: &Job) -> [Error; 2] {
    [
        theory::limit(strategy, None, model, job).unwrap_err(),
        theory::formula(strategy, model, job).unwrap_err(),
    ]
}

#[test]
fn what_is_finite_or_undefined_has_no_limit_and_no_formula() {
    let (fair, job) = (Model::default(), Job::default());
    let policy = napkins::solve(Goal::Optimal, 9, &fair, &job).unwrap().policy.unwrap();
    let straight = model("1/2", "0", Count::Napkinless, Table::Straight(Kind::Inner));
    let french = model("1/2", "1/2", Count::Napkinless, Table::Circle);
    for (strategy, model, cause) in [
        (Strategy::Order(Order::new(vec![1, 3, 2]).unwrap()), &fair, "fixed order"),
        (Strategy::Policy("saved".into(), Arc::new(policy)), &fair, "saved policy"),
        (Strategy::Blind, &straight, "round table"),
        (Strategy::Clairvoyant, &french, "French"),
    ] {
        for error in errors(&strategy, model, &job) {
            assert!(matches!(&error, Error::Undefined(why) if why.contains(cause)), "{error}");
        }
    }
}

#[test]
fn a_window_that_is_empty_or_vast_is_refused() {
    for strategy in Strategy::NAMED {
        let error =
            |k| theory::limit(strategy, Some(k), &Model::default(), &Job::default()).unwrap_err();
        assert!([0, 1, u64::MAX].into_iter().all(|k| matches!(error(k), Error::Invalid(_))));
        for k in [10u64.pow(10), Sizes::MAX / 2] {
            assert!(matches!(error(k), Error::TooBig(why) if why.contains("window")));
        }
    }
}

#[test]
fn long_chances_are_refused_if_the_job_has_no_time_for_them() {
    let long = biased(&format!("1/{}", "7".repeat(1999)));
    let job = Job::default().with_limits(1e-3, 1 << 30);
    // The clairvoyant's limit is one comparison.
    for strategy in Strategy::NAMED.iter().filter(|s| !matches!(s, Strategy::Clairvoyant)) {
        for error in errors(strategy, &long, &job) {
            assert!(matches!(error, Error::TooBig(_)), "{strategy:?}: {error}");
        }
    }
}

#[test]
fn a_search_settles_for_bounds_within_the_jobs_limits() {
    let ask = |job: Job| theory::limit(&Strategy::Blind, None, &biased("1/25"), &job).unwrap();
    let (full, hurried) = (ask(Job::default()), ask(Job::default().with_limits(1e-4, 1 << 30)));
    assert!(full.closed_form.is_some() && full.status == Status::Proved);
    assert_eq!(hurried.closed_form, None);
    let (narrow, wide) = (full.liminf.enclosure, hurried.liminf.enclosure);
    assert!(wide.low() < narrow.low() && narrow.high() < wide.high());
}

#[test]
fn a_cancelled_job_stops() {
    let job = Job::default();
    job.cancel();
    assert!(matches!(theory::verify(&job), Err(Error::Cancelled)));
    for strategy in Strategy::NAMED {
        let errors = errors(strategy, &Model::default(), &job);
        assert!(errors.iter().all(|error| matches!(error, Error::Cancelled)));
    }
}

#[test]
fn a_job_cancelled_under_way_stops() {
    let cancelling = |job: Job| {
        Strategy::custom("cancelling", move |_, _| {
            job.cancel();
            Ok(1)
        })
    };
    let (fair, [first, second]) = (Model::default(), [(); 2].map(|()| Job::default()));
    let limit = theory::limit(&cancelling(first.clone()), None, &fair, &first);
    let formula = theory::formula(&cancelling(second.clone()), &fair, &second);
    assert!(matches!((limit, formula), (Err(Error::Cancelled), Err(Error::Cancelled))));
}
