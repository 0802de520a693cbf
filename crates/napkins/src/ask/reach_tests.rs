//! Tests that this version accepts, and answers exactly, whatever an earlier release did.
//!
//! Estimates of cost decide both whether a request is accepted and whether a mean is exact, so a
//! changed estimate could break that promise. Each line of `tests/release/reach-*.txt` holds a
//! question and the largest size at which that release answered it.
//!
//! A request at such a size takes ten minutes. So it is run under a [`Pilot`], which adds up the
//! estimates and cancels the work as soon as a long piece has been accepted. Another test shows,
//! under a short limit, that no refusal comes after that point.

use std::sync::Arc;

use super::mean::Route;
use crate::job::pilot::Pilot;
use crate::letters::{self, Letters};
use crate::{Chance, Count, Detail, Error, Goal, Job, Model, Result, Sizes, Strategy};

/// Work that is estimated at more seconds than this is accepted, but not done.
const LONG_SECONDS: f64 = 0.5;

/// One line of a release's list, without its size.
struct Request {
    question: String,
    strategy: Strategy,
    model: Model,
}

impl Request {
    /// The request on a `line` such as `exact-mean trap 1/2 0 napkinless 753597`, and its size. The
    /// two fractions are the chances of preferring left and of being French (taking no napkin but
    /// the preferred one). A strategy name that is not built in stands for a user's rule that
    /// always fills the first seat of a gap.
    fn read(line: &str) -> (Self, u64) {
        let words: Vec<&str> = line.split(' ').collect();
        let [question, name, left, french, count, n] = words[..] else { panic!("{line}") };
        let named = Strategy::NAMED.iter().find(|strategy| strategy.name() == name);
        let strategy = named.cloned().unwrap_or_else(|| Strategy::custom(name, |_, _| Ok(1)));
        let [left, french] = [left, french].map(|text| Chance::new(text.parse().unwrap()).unwrap());
        let count = *Count::ALL.iter().find(|it| it.name() == count).unwrap();
        let model = Model { left, french, count, ..Model::default() };
        (Self { question: question.into(), strategy, model }, n.parse().unwrap())
    }

    /// Makes the request at size `n`, or at every size up to `n` if the question is a plural such
    /// as `dists`. Where an exact mean is asked for, getting only an enclosure, which is a pair of
    /// bounds, counts as a refusal.
    fn run(&self, n: u64, job: &Job) -> Result<()> {
        let Self { question, strategy, model } = self;
        let (one, all) = (Sizes::one(n)?, Sizes::new([1..=n])?);
        let exactly = |sizes, detail| {
            let route = Route::new(strategy, sizes, model, detail, job)?;
            if !route.is_exact() {
                return Err(Error::TooBig("the answer would only be enclosed".into()));
            }
            route.follow(job).map(drop)
        };
        let goal = match strategy {
            Strategy::Blind => Goal::Blind,
            Strategy::Kindest => Goal::Kindest,
            _ => Goal::Optimal,
        };
        match question.as_str() {
            "exact-mean" => exactly(&one, Detail::Mean),
            "exact-means" => exactly(&all, Detail::Mean),
            "variance" => exactly(&one, Detail::Variance),
            "means" => crate::mean(strategy, &all, model, Detail::Approx, job).map(drop),
            "dist" => crate::distribution(strategy, &one, model, job).map(drop),
            "dists" => crate::distribution(strategy, &all, model, job).map(drop),
            "joint" => crate::joint(strategy, &one, model, job).map(drop),
            "polynomial" => {
                // The `false` leaves out the variance.
                letters::mean(strategy, &one, model, Letters::Left, false, job).map(drop)
            }
            "rule" => crate::rule(strategy, Some(n), model, job).map(drop),
            // This is a million trials, with the seed 0.
            "simulate" => crate::simulate(strategy, n, 1_000_000, 0, model, job).map(drop),
            "solve" => crate::solve(goal, n, model, job).map(drop),
            _ => panic!("no question is called {question}"),
        }
    }

    /// Whether the request is answered, or gets as far as starting work of more than `long_seconds`.
    fn starts(&self, n: u64, long_seconds: f64, job: &Job) -> bool {
        let pilot = Arc::new(Pilot::allowing(long_seconds));
        match self.run(n, &job.for_task_of(Some(pilot.clone()))) {
            Err(Error::Cancelled) => pilot.is_past_allowance(),
            outcome => outcome.is_ok(),
        }
    }

    /// The largest size at which the request [starts](Self::starts), to within a hundredth of that
    /// size. The search bisects at the geometric mean, since the answer may be of any magnitude.
    fn largest(&self, long_seconds: f64, job: &Job) -> u64 {
        let (mut accepted, mut refused) = (1u64, 1 << 32);
        while refused - accepted > (accepted / 100).max(1) {
            let middle = (accepted * refused).isqrt().max(accepted + 1);
            if self.starts(middle, long_seconds, job) {
                accepted = middle;
            } else {
                refused = middle;
            }
        }
        accepted
    }
}

/// Asserts that every request in a release's `list` starts at its listed size.
fn assert_all_start(list: &str) {
    let falls_short = |line: &&str| {
        let (request, n) = Request::read(line);
        !request.starts(n, LONG_SECONDS, &Job::default())
    };
    // An empty or cut-off list must not pass.
    assert!(list.lines().count() > 100);
    assert_eq!(list.lines().filter(falls_short).collect::<Vec<_>>(), Vec::<&str>::new());
}

#[test]
fn every_request_reaches_as_far_as_in_0_1_0() {
    assert_all_start(include_str!("../../tests/release/reach-0.1.0.txt"));
}

#[test]
fn every_request_reaches_as_far_as_in_0_1_1() {
    assert_all_start(include_str!("../../tests/release/reach-0.1.1.txt"));
}

#[test]
fn a_request_that_starts_its_long_work_is_not_refused_later() {
    const LIMIT_SECONDS: f64 = 0.01;
    let job = Job::default().with_limits(LIMIT_SECONDS, 1 << 30);
    let lines = include_str!("../../tests/release/reach-0.1.1.txt").lines();
    for line in lines.filter(|line| line.contains(" 1/2 0 napkinless")) {
        let (request, _) = Request::read(line);
        let n = request.largest(LIMIT_SECONDS / 10.0, &job);
        // Under so short a limit, some requests are refused at every size.
        if n > 1 {
            assert!(request.run(n, &job).is_ok(), "{line} at {n}");
        }
    }
}

#[test]
fn a_rule_that_walks_along_its_gap_reaches_further_than_one_that_halves_it() {
    let starts = |line| {
        let (request, n) = Request::read(line);
        request.starts(n, LONG_SECONDS, &Job::default())
    };
    assert!(starts("dist trap 1/2 0 napkinless 70000"));
    assert!(!starts("dist shun 1/2 0 napkinless 70000"));
}
