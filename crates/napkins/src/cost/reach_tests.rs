//! Whatever a release accepted, or answered exactly, every later one does too. The estimates
//! decide both, so `tests/release/reach-*.txt` has the largest size of each for many questions.

use crate::mean::Route;
use crate::{Chance, Count, Detail, Error, Goal, Job, Model, Sizes, Strategy};

/// Whether the request is within reach. A cancelled job gets as far as the limits, and no further.
fn reaches(question: &str, strategy: &Strategy, model: &Model, n: u64) -> bool {
    let (job, one, all) = (Job::default(), Sizes::one(n).unwrap(), Sizes::new([1..=n]).unwrap());
    job.cancel();
    let route = |sizes, detail| Route::new(strategy, sizes, model, detail, &job);
    let outcome = match question {
        "exact-mean" => return route(&one, Detail::Mean).is_ok_and(|route| route.is_exact()),
        "exact-means" => return route(&all, Detail::Mean).is_ok_and(|route| route.is_exact()),
        "variance" => return route(&one, Detail::Variance).is_ok_and(|route| route.is_exact()),
        "means" => route(&all, Detail::Approx).map(drop),
        "dist" => crate::distribution(strategy, &one, model, &job).map(drop),
        "dists" => crate::distribution(strategy, &all, model, &job).map(drop),
        "simulate" => crate::simulate(strategy, n, 1_000_000, 0, model, &job).map(drop),
        _ => {
            let is_blind = matches!(strategy, Strategy::Blind);
            crate::solve(if is_blind { Goal::Blind } else { Goal::Optimal }, n, model, &job)
                .map(drop)
        }
    };
    matches!(outcome, Ok(()) | Err(Error::Cancelled))
}

fn strategy(name: &str) -> Strategy {
    let named = Strategy::NAMED.iter().find(|strategy| strategy.name() == name);
    named.cloned().unwrap_or_else(|| Strategy::custom(name, |_, _| Ok(1)))
}

fn model(left: &str, french: &str, count: &str) -> Model {
    let [left, french] = [left, french].map(|text| Chance::new(text.parse().unwrap()).unwrap());
    let count = *Count::ALL.iter().find(|it| it.name() == count).unwrap();
    Model { left, french, count, ..Model::default() }
}

#[test]
fn every_request_reaches_as_far_as_in_the_release() {
    let lines: Vec<_> = include_str!("../../tests/release/reach-0.1.0.txt").lines().collect();
    let falls_short = |line: &&&str| {
        let words: Vec<&str> = line.split(' ').collect();
        let [question, name, left, french, count, n] = words[..] else { panic!("{line}") };
        !reaches(question, &strategy(name), &model(left, french, count), n.parse().unwrap())
    };
    assert!(lines.len() > 100);
    assert_eq!(lines.iter().filter(falls_short).collect::<Vec<_>>(), Vec::<&&str>::new());
}

#[test]
fn a_rule_that_walks_along_its_gap_reaches_further_than_one_that_halves_it() {
    let is_reached = |strategy| reaches("dist", &strategy, &Model::default(), 70_000);
    assert_eq!([Strategy::Trap, Strategy::Shun].map(is_reached), [true, false]);
}
