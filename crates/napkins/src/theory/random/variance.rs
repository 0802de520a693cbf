//! The variance for each seat under random seating.

use dashu_int::UBig;
use dashu_ratio::RBig;

use crate::algebra::expression::Expr;
use crate::algebra::fraction::{ratio, sum};
use crate::theory::precision::{Aim, around, digits};
use crate::theory::{Rate, Status};
use crate::{Detail, Error, Job, Model, Result, Sizes, Strategy, Table};

pub(crate) fn variance_limit(aim: Aim, model: &Model, job: &Job) -> Result<Rate> {
    let error =
        |k: usize| RBig::from_parts((100 * (k + 1)).into(), (1..=k + 1).map(UBig::from).product());
    let small = RBig::from(10).pow(-(digits(aim) as isize) - 2);
    let k = std::iter::successors(Some(8), |k| Some(k + k / 8))
        .find(|&k| error(k) < small)
        .unwrap_or_default();
    let (n, circle) = (4 * k as u64 + 2, model.clone().with_table(Table::Circle));
    let past = || {
        Error::TooBig(format!(
            "those digits need the exact variance at {n} seats, which is past the limits. Ask for fewer digits, or a chance with fewer"
        ))
    };
    let variance =
        match crate::mean(&Strategy::Random, &Sizes::one(n)?, &circle, Detail::Variance, job) {
            Err(Error::TooBig(_)) => return Err(past()),
            rows => rows?.swap_remove(0),
        };
    let value = variance.variance.or_else(|| {
        variance.variance_enclosure.filter(|it| it.low() == it.high()).map(|it| it.low())
    });
    let value = value.ok_or_else(past)? / RBig::from(n);
    let evidence = format!(
        "Diners far apart are all but independent, so the exact variance at a round table of {n} encloses the limit."
    );
    let rate = around(&value, &error(k), aim, evidence);
    if circle != Model::default() {
        return Ok(rate);
    }
    // A known constant, which is shown only if it fits the enclosure.
    let e = |exponent: RBig| {
        sum((0..n as usize).scan(RBig::ONE, |term, i| {
            Some(std::mem::replace(term, &*term * &exponent / RBig::from(i + 1)))
        }))
    };
    let known = (RBig::from(3) - e(RBig::ONE)) * (RBig::from(2) - e(ratio(1, 2))).sqr();
    let written = (Expr::atom(3) - Expr::atom(1).inside("exp"))
        * (Expr::atom(2) - Expr::number(&ratio(1, 2)).inside("exp")).pow(Expr::atom(2));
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
