//! The clairvoyant's mean as a finite sum, by reflection.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::precision::{Aim, around, digits, exactly};
use super::{Formula, Limit, Rate, Status};
use crate::Model;
use crate::algebra::expression::Expr;
use crate::algebra::fraction::ratio;
use crate::bounds::fixed::Fixed;

/// `chances` are p and 1 − p.
pub(crate) fn formula(chances: [Expr; 2]) -> Formula {
    let [n, i, l] = ["n", "i", "l"].map(|name| move || Expr::atom(name));
    let most = || (n() / Expr::atom(3)).inside("floor");
    // The chance of one order with k diners who reach the one way, and of one with k who reach the other.
    let both = |k: Expr| {
        let rest = n() - k.clone();
        Expr::sum([0, 1].map(|way| {
            chances[way].clone().pow(k.clone()) * chances[1 - way].clone().pow(rest.clone())
        }))
    };
    let reflected =
        both(i() + Expr::atom(2) * l() - Expr::atom(1)).over("Sum", "l", 1, Some(most() - i()));
    let short = Expr::call("binomial", [n(), i()]) * ((most() - i()) * both(i()) + reflected);
    let evidence = "The count is ⌊n/3⌋ unless the walk of the preferences strays far, and reflection counts the walks that do.";
    Formula {
        closed_form: Some(
            (most() - short.over("Sum", "i", 0, Some(most() - Expr::atom(1)))).finish(),
        ),
        valid_from: Some(1),
        status: Status::Proved,
        ..Formula::none(evidence.into())
    }
}

/// Each napkinless diner uses up three seats, a right-reacher and a left-reacher.
pub(crate) fn limit(model: &Model) -> Limit {
    let rate = ratio(1, 3).min(model.rarer_hand());
    Limit::exactly(&rate, TRIPLES.into())
}

pub(crate) const TRIPLES: &str = "Each napkinless diner needs three seats, a right-reacher and a left-reacher, \
                                  and seating in triples runs out of nothing else.";

/// π is found to so many more digits than are wanted, to leave room for the rounding of its terms.
const SPARE_DIGITS: usize = 12;

pub(crate) fn variance(aim: Aim, model: &Model) -> Rate {
    let rarer = model.rarer_hand();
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
    let one = UBig::from(10u8).pow(digits(aim) + SPARE_DIGITS);
    let Fixed { low, high } = Fixed::pi(&one);
    // (1 − 1/π)/9 rises with π.
    let [low, high] = [low, high]
        .map(|pi| (RBig::ONE - RBig::from(one.clone()) / RBig::from(pi)) / RBig::from(9));
    let evidence = "The count is ⌊n/3⌋ less the positive part of an all but normal variable, whose variance is 2n/9.";
    let written = (Expr::atom(1) - Expr::atom(1) / Expr::symbol("pi", r"\pi")) / Expr::atom(9);
    Rate {
        closed_form: Some(written.finish()),
        ..around(
            &((&low + &high) / RBig::from(2)),
            &((high - low) / RBig::from(2)),
            aim,
            evidence.into(),
        )
    }
}
