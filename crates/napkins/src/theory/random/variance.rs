//! The limit of the variance over n under random seating, from the exact variance at one round
//! table.
//!
//! A diner's *fate* is to get the preferred napkin, the other one, or none. The variance is that of
//! the number of diners with the fate that the model asks about. Seats are filled in random order,
//! and a neighbour can affect a diner only by arriving earlier.
//!
//! So a diner's fate depends only on the K nearest seats on each side, unless the K diners on one
//! side arrived before that diner and in order, the farthest first. That has a chance of at most
//! ε = 2/(K + 1)!. To *cut off* a fate is to find it as if there were no diners beyond those seats.
//! Cutting two diners' fates off at K seats thus moves their covariance by at most 4ε, and makes it
//! 0 if they are over 2K apart, since they then depend on different diners. For two that are d > 2K
//! apart, cut at ⌊(d − 1)/2⌋ seats instead. Those errors add up to less than 20ε.
//!
//! The variance over n is the sum of one diner's covariances with all the diners. At a round table
//! of 4K + 2 seats, the cut-off fates of diners up to 2K apart are just as at an endless table. So
//! the variance over n there is within
//!
//! ```text
//! 100·(K + 1)/(K + 1)!
//! ```
//!
//! of its limit. K is chosen to make that small enough. The ends of a straight table do not change
//! the limit.

use dashu_int::UBig;
use dashu_ratio::RBig;

use crate::algebra::expression::Expr;
use crate::algebra::fraction::{ratio, sum};
use crate::theory::precision::{Aim, around, digits};
use crate::theory::{Rate, Status};
use crate::{Detail, Error, Job, Model, Result, Sizes, Strategy, Table};

/// The factor in the error bound. The 4K + 1 near covariances move by 4ε each and the far ones by
/// 20ε in all, at the round table and at the endless one. That is (64K + 96)/(K + 1)!, which this
/// covers.
const ERROR_FACTOR: usize = 100;

/// The first K that is tried. Each next one is an eighth larger, which needs this to be at least 8.
const FIRST_REACH: usize = 8;

pub(crate) fn variance_limit(aim: Aim, model: &Model, job: &Job) -> Result<Rate> {
    let error = |k: usize| {
        RBig::from_parts((ERROR_FACTOR * (k + 1)).into(), (1..=k + 1).map(UBig::from).product())
    };
    // The bounds are given to two more places than the digits that are wanted.
    let small = RBig::from(10).pow(-(digits(aim) as isize) - 2);
    let k = std::iter::successors(Some(FIRST_REACH), |k| Some(k + k / 8))
        .find(|&k| error(k) < small)
        .unwrap_or_default();
    let n = 4 * k as u64 + 2;
    let circle = model.clone().with_table(Table::Circle);
    let too_big = || {
        Error::TooBig(format!(
            "those digits need the exact variance at {n} seats, which is past the limits. Ask for fewer digits, or a chance with fewer"
        ))
    };
    let variance =
        match crate::mean(&Strategy::Random, &Sizes::one(n)?, &circle, Detail::Variance, job) {
            Err(Error::TooBig(_)) => return Err(too_big()),
            rows => rows?.swap_remove(0),
        };
    // The exact variance is needed. An enclosure whose two ends are equal gives it too.
    let value = variance.variance.or_else(|| {
        variance.variance_enclosure.filter(|it| it.low() == it.high()).map(|it| it.low())
    });
    let value = value.ok_or_else(too_big)? / RBig::from(n);
    let evidence = format!(
        "Diners far apart are all but independent, so the exact variance at a round table of {n} encloses the limit."
    );
    let rate = around(&value, &error(k), aim, evidence);
    if circle != Model::default() {
        return Ok(rate);
    }
    // In the default model diners prefer each side equally often, take the other napkin if need be,
    // and are counted if they get none. The limit is then known as (3 − e)·(2 − √e)². That is not
    // derived here, so it is shown only if it is within the bounds. `exp` sums n terms of the
    // series, which leaves far less error.
    let exp = |exponent: RBig| {
        sum((0..n as usize).scan(RBig::ONE, |term, i| {
            Some(std::mem::replace(term, &*term * &exponent / RBig::from(i + 1)))
        }))
    };
    let known = (RBig::from(3) - exp(RBig::ONE)) * (RBig::from(2) - exp(ratio(1, 2))).sqr();
    let written = (Expr::atom(3) - Expr::atom(1).argument_of("exp"))
        * (Expr::atom(2) - Expr::number(&ratio(1, 2)).argument_of("exp")).pow(Expr::atom(2));
    Ok(match (&value - error(k)..=&value + error(k)).contains(&known) {
        true => Rate {
            closed_form: Some(written.finish()),
            status: Status::Observed,
            evidence: format!(
                "{} That it converges is proved. The closed form is OEIS A248789: it lies in the enclosure, and is not derived here.",
                rate.evidence
            ),
            ..rate
        },
        false => rate,
    })
}
