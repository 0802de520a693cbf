//! The variances for each seat that have arguments of their own.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::algebra::expression::Expr;
use crate::algebra::fraction::{float, ratio, sum};
use crate::theory::limit::Aim;
use crate::theory::{Limit, LimitPoint, Rate, Status};
use crate::{Detail, Error, Job, Model, Result, Sizes, Strategy, Table};

const USUAL_DIGITS: usize = 20;

fn digits(aim: Aim) -> usize {
    if let Aim::Digits(digits) = aim { digits } else { USUAL_DIGITS }
}

fn exactly(rate: &RBig, aim: Aim, evidence: &str) -> Rate {
    let mut limit = Limit::exactly(rate, evidence.into());
    limit.sharpen(digits(aim));
    limit.into()
}

fn around(value: &RBig, error: &RBig, aim: Aim, evidence: String) -> Rate {
    let point = LimitPoint {
        estimate: float(value),
        ..LimitPoint::to(digits(aim), &(value - error), &(value + error))
    };
    Limit::new([point.clone(), point], Some(true), evidence).into()
}

pub(super) fn one_way() -> Rate {
    exactly(
        &RBig::ZERO,
        Aim::Usual,
        "All diners reach one way, so at most two of them miss the napkin they prefer.",
    )
}

pub(super) fn random(aim: Aim, model: &Model, job: &Job) -> Result<Rate> {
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

pub(super) fn clairvoyant(aim: Aim, model: &Model) -> Rate {
    let rarer = model.left.value().clone().min(RBig::ONE - model.left.value());
    if rarer < ratio(1, 3) {
        return exactly(
            &(&rarer * (RBig::ONE - &rarer)),
            aim,
            "The count is the number who reach the rarer way, less an amount of bounded variance.",
        );
    } else if rarer > ratio(1, 3) {
        return exactly(
            &RBig::ZERO,
            aim,
            "The count is ⌊n/3⌋, but for a chance that fades exponentially.",
        );
    }
    // Machin's formula. Each series alternates, and each term is below a 25th of the one before.
    let terms = digits(aim) + 4;
    // A term is rounded by less than 2, and all of them by far less than the spare 2^32.
    let one = IBig::from(25).pow(terms) << 32;
    let arctan = |over: i64| -> IBig {
        let powers = std::iter::successors(Some(&one / over), |it| Some(it / -(over * over)));
        powers.zip(0..terms).map(|(power, i)| power / (2 * i + 1)).sum()
    };
    let pi = RBig::from(arctan(5) * 16 - arctan(239) * 4) / RBig::from(one.clone());
    let evidence = "The count is ⌊n/3⌋ less the positive part of an all but normal variable, whose variance is 2n/9.";
    let written = (Expr::atom(1) - Expr::atom(1) / Expr::symbol("pi", r"\pi")) / Expr::atom(9);
    Rate {
        closed_form: Some(written.finish()),
        ..around(
            &((RBig::ONE - RBig::ONE / pi) / RBig::from(9)),
            &ratio(1, 25).pow(terms as isize),
            aim,
            evidence.into(),
        )
    }
}
