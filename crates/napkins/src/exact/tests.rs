//! Tests the modular methods against plain arithmetic on polynomials with big coefficients.
//!
//! A polynomial's coefficient of tᵏ is the weight (the chance, scaled to a whole number) that k
//! diners are counted, for getting no napkin, say. A *path* is a set of processor instructions, and
//! every path that this machine can run is tested. The last tests check that a wrong total of the
//! weights is caught.

use dashu_int::UBig;

use super::modular::kernel::Path;
use super::modular::prime;
use super::{Moments, moments, polynomials, total_bits};
use crate::circuit::{Circuit, gap_rule, random_seats};
use crate::gap::{ByGap, Gap, Term};
use crate::table::Odds;
use crate::{Chance, Count, Job, Kind, Model, Sizes, Strategy, Table};

type Polynomial = Vec<UBig>;

/// Adds `times` · t^`shift` · a · b to `sum`.
fn add_product(sum: &mut Polynomial, times: &UBig, shift: usize, a: &Polynomial, b: &Polynomial) {
    for (i, a) in a.iter().enumerate().filter(|_| !times.is_zero()) {
        let a = a * times;
        for (j, b) in b.iter().enumerate() {
            sum.resize(sum.len().max(shift + i + j + 1), UBig::ZERO);
            sum[shift + i + j] += &a * b;
        }
    }
}

/// The polynomials of the tables of 1 to `n` seats, straight from the recurrence on gaps, which are
/// runs of empty seats. `directed` says whether a gap also carries a direction, which the rule
/// called trap setting needs. Seats are numbered from 1.
///
/// `seats` gives the seats to sum over in a gap: one seat for a rule, or all of them in order for
/// random seating. In that case a seat's terms are multiplied by `ways`, the binomial coefficient
/// that counts the ways to interleave the diners on its left with those on its right.
fn plain(
    model: &Model,
    n: u64,
    directed: bool,
    seats: impl Fn(Gap) -> Vec<u64>,
) -> Vec<Polynomial> {
    let odds = Odds::new(model);
    let mut known = ByGap::new(n, vec![UBig::ONE]);
    let add = |sum: &mut Polynomial,
               known: &ByGap<Polynomial>,
               ways: &UBig,
               Term { outcome, parts: [a, b] }: Term| {
        add_product(sum, &(&outcome.weight.plain * ways), 0, known.get(a), known.get(b));
        add_product(sum, &(&outcome.weight.counted * ways), 1, known.get(a), known.get(b));
    };
    for gap in (1..=n)
        .flat_map(|k| Gap::all_of(k).take(if directed { Gap::STATES } else { Kind::ALL.len() }))
    {
        let (mut sum, mut ways) = (Vec::new(), UBig::ONE);
        for seat in seats(gap) {
            odds.terms(gap, seat).for_each(|term| add(&mut sum, &known, &ways, term));
            ways = ways * (gap.seats - seat) / seat;
        }
        known.set(gap, sum);
    }
    let table = |n| match model.table {
        Table::Straight(kind) => known.get(Gap::table(kind, n, directed)).clone(),
        Table::Circle => {
            let mut sum = Vec::new();
            odds.circle_terms(n, directed).for_each(|term| add(&mut sum, &known, &UBig::ONE, term));
            sum
        }
    };
    (1..=n).map(table).collect()
}

/// The models to test, each with the largest table to test it at.
fn models() -> Vec<(Model, u64)> {
    // Each case is (the chance of preferring left, the chance of being French, who is counted, the
    // table, the largest size). A French diner never takes the other napkin.
    let cases = [
        ("1/2", "0", Count::Napkinless, Table::Circle, 150),
        ("1/3", "1/5", Count::Frustrated, Table::Straight(Kind::Outer), 60),
        ("2/7", "0", Count::Napkinless, Table::Straight(Kind::Inner), 60),
        ("1/2", "1/2", Count::Happy, Table::Circle, 60),
        ("0", "1/3", Count::Happy, Table::Straight(Kind::Inner), 40),
        ("1", "1", Count::Napkinless, Table::Straight(Kind::Right), 40),
        // The denominator is the first prime that the moments use, so it vanishes there.
        ("1/562949952372671", "0", Count::Happy, Table::Circle, 20),
        (
            "123456789012345678901234567/1000000000000000000000000007",
            "99999999999/100000000003",
            Count::Napkinless,
            Table::Straight(Kind::Left),
            30,
        ),
    ];
    let chance = |text: &str| Chance::new(text.parse().unwrap()).unwrap();
    cases
        .map(|(left, french, count, table, n)| {
            (Model { left: chance(left), french: chance(french), count, table }, n)
        })
        .into()
}

/// Checks the circuit's coefficients and moments on every path. `expected` has the polynomials of
/// consecutive sizes, of which the last is `n`. `random` says whether the seats are random.
fn check_every_path(
    circuit: &impl Circuit,
    random: bool,
    model: &Model,
    n: u64,
    expected: &[Polynomial],
) {
    let job = Job::default();
    let sizes = n + 1 - expected.len() as u64..=n;
    let bits: Vec<f64> = sizes.map(|n| total_bits(random, model, n as f64)).collect();
    let expected_moments: Vec<_> =
        expected.iter().map(|weights| Moments::of_weights(weights)).collect();
    let (with_variance, without_variance) = (true, false);
    for path in Path::available() {
        assert!(
            polynomials::coefficients(path, circuit, &bits, &job).unwrap() == expected,
            "{path:?}, {model:?}"
        );
        assert!(
            moments::of_circuit(path, circuit, &bits, with_variance, &job).unwrap()
                == expected_moments,
            "{path:?}, {model:?}"
        );
        let firsts = moments::of_circuit(path, circuit, &bits, without_variance, &job).unwrap();
        assert!(
            firsts
                .iter()
                .zip(&expected_moments)
                .all(|(a, b)| a.mean(&UBig::ONE) == b.mean(&UBig::ONE))
        );
    }
}

#[test]
fn gap_rules_on_every_path() {
    for (model, n) in models() {
        for rule in
            [Strategy::Trap, Strategy::Shun, Strategy::ShunMod3].iter().filter_map(Strategy::rule)
        {
            let expected =
                plain(&model, n, rule.is_directed(), |gap| vec![rule.seat(gap).unwrap()]);
            // With few sizes, few running totals are outputs, so the program's long sums get
            // regrouped.
            for first in [1, n - 1, n] {
                let program = gap_rule::program(
                    &crate::gap::Recurrence::new(rule.as_ref(), &model),
                    &Sizes::new([first..=n]).unwrap(),
                    &Job::default(),
                );
                let expected = &expected[first as usize - 1..];
                let random = false;
                check_every_path(&program.unwrap(), random, &model, n, expected);
            }
        }
    }
}

#[test]
fn random_seats_on_every_path() {
    for (model, n) in models() {
        let (directed, random) = (false, true);
        let expected = plain(&model, n / 3, directed, |gap| (1..=gap.seats).collect());
        check_every_path(
            &random_seats::RandomSeating::new(
                crate::table::Odds::new(&model),
                model.table,
                &Sizes::new([1..=n / 3]).unwrap(),
            ),
            random,
            &model,
            n / 3,
            &expected,
        );
    }
}

#[test]
fn the_first_prime_is_the_one_that_the_models_assume() {
    let (count, root_order) = (1, 1);
    assert_eq!(
        prime::primes(count, root_order, &Job::default()).unwrap()[0].value,
        562_949_952_372_671
    );
}

#[test]
#[cfg(target_arch = "x86_64")]
fn no_path_that_the_processor_has_is_passed_over() {
    let vector_paths = usize::from(is_x86_feature_detected!("avx2"))
        + usize::from(is_x86_feature_detected!("avx512vl"));
    assert_eq!(Path::available().len(), 1 + vector_paths);
}

#[test]
#[cfg(target_arch = "aarch64")]
fn no_path_that_the_processor_has_is_passed_over() {
    assert!(matches!(Path::best(), Path::Neon(_)));
}

#[test]
fn one_wrong_weight_trips_the_self_check() {
    let (model, job, sizes) = (Model::default(), Job::default(), Sizes::one(12).unwrap());
    for strategy in [Strategy::Shun, Strategy::Random, Strategy::Blind] {
        let plan = strategy.plan(&model, 12, &job).unwrap();
        let sum: UBig = super::weights(&plan, &model, &sizes, &job).unwrap()[0].iter().sum();
        assert_eq!(super::checked_total(sum.clone(), &plan, &model, 12).unwrap(), sum);
        for wrong in [&sum + 1u8, &sum - 1u8] {
            let error = super::checked_total(wrong, &plan, &model, 12).unwrap_err();
            assert!(matches!(error, crate::Error::Failed(why) if why.contains("self-check")));
        }
    }
}

#[test]
fn a_distribution_whose_weights_miss_their_total_is_not_given() {
    // An order of 3 seats, run where 4 are expected, stands in for a fault in the arithmetic.
    let plan = crate::strategy::Plan::Order(crate::Order::new(vec![1, 3, 2]).unwrap());
    let (model, sizes) = (Model::default(), Sizes::one(4).unwrap());
    let found =
        crate::ask::distribution::of_plan(&Strategy::Blind, &plan, &sizes, &model, &Job::default());
    assert!(matches!(found, Err(crate::Error::Failed(why)) if why.contains("self-check")));
}
