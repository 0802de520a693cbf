//! The mean, its limit and the limit of the variance for the clairvoyant maître d', who knows every
//! diner's preference beforehand. A diner prefers the left napkin with the chance p, independently
//! of the others, and takes the other napkin if the preferred one is gone. The *count* is the
//! number of *napkinless* diners, who find both gone. The maître d' makes it as large as possible.
//!
//! Take the diners in order of arrival. Let a *walk* step up for each diner who prefers right and
//! down for each who prefers left, and let h be its greatest distance from 0. By a theorem of
//! Acton, Petersen, Shirman and Tenner, the most diners who can be left napkinless at a round table
//! of n is min(M, ⌊(n − h)/2⌋), where M = ⌊n/3⌋.
//!
//! **The mean.** The count falls short of M by the number of j < M with h ≥ n − 2j − 1. That height
//! is over n/3, so no walk reaches it on both sides. A walk with i ≤ j steps away from one side
//! ends at that height or beyond, and there are C(n, i) such walks. By reflection, C(n, i) walks
//! with 2j + 1 − i steps away also reach it, and no others do. Let
//! b(k) = p^k·(1 − p)^(n − k) + (1 − p)^k·p^(n − k), which covers both sides. Each i occurs with
//! the M − i values j = i + l − 1, and then 2j + 1 − i = i + 2l − 1. So
//!
//! ```text
//! mean = M − Σ C(n, i)·((M − i)·b(i) + Σ b(i + 2l − 1)),    over 0 ≤ i < M and 1 ≤ l ≤ M − i.
//! ```
//!
//! **The limits.** Let r = min(p, 1 − p). By the law of large numbers h/n tends to 1 − 2r, so the
//! mean over n tends to min(1/3, r). More closely, if r < 1/2 and R diners prefer the rarer side,
//! then h is near n − 2R, and the count is min(n/3, R) but for a term of bounded variance. So the
//! variance over n tends to r·(1 − r) if r < 1/3, and to 0 if r > 1/3. At r = 1/3, R is nearly
//! normal with the mean n/3 and the variance 2n/9. The negative part of a standard normal has the
//! variance (1 − 1/π)/2, so the limit is (1 − 1/π)/9.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::precision::{Aim, around, digits, exactly};
use super::{Formula, Limit, Rate, Status};
use crate::Model;
use crate::algebra::expression::Expr;
use crate::algebra::fraction::ratio;
use crate::bounds::fixed::Fixed;

/// The mean at a round table of n, as a double sum. The `chances` are p and 1 − p.
pub(super) fn formula(chances: [Expr; 2]) -> Formula {
    let [n, i, l] = ["n", "i", "l"].map(|name| move || Expr::atom(name));
    let most = || (n() / Expr::atom(3)).argument_of("floor");
    // This is b(k): the chance of one order in which k diners prefer left, plus that of its mirror
    // image.
    let both = |k: Expr| {
        let rest = n() - k.clone();
        Expr::sum([0, 1].map(|way| {
            chances[way].clone().pow(k.clone()) * chances[1 - way].clone().pow(rest.clone())
        }))
    };
    // The arguments of `over_range` end with the index, its first value and its last value.
    let reflected = both(i() + Expr::atom(2) * l() - Expr::atom(1)).over_range(
        "Sum",
        "l",
        1,
        Some(most() - i()),
    );
    let shortfall = Expr::call("binomial", [n(), i()]) * ((most() - i()) * both(i()) + reflected);
    let evidence = "The count is ⌊n/3⌋ unless the walk of the preferences strays far, and reflection counts the walks that do.";
    Formula {
        closed_form: Some(
            (most() - shortfall.over_range("Sum", "i", 0, Some(most() - Expr::atom(1)))).finish(),
        ),
        valid_from: Some(1),
        status: Status::Proved,
        ..Formula::none(evidence.into())
    }
}

/// The limit of the mean over n, which is min(1/3, p, 1 − p).
pub(super) fn limit(model: &Model) -> Limit {
    let rate = ratio(1, 3).min(model.rarer_hand());
    Limit::exactly(&rate, TRIPLES.into())
}

/// The argument for that limit, in brief.
pub(super) const TRIPLES: &str = "Each napkinless diner needs three seats, a right-reacher and a left-reacher, \
                                  and seating in triples runs out of nothing else.";

/// π is found to so many more digits than are wanted, to leave room for the rounding of its terms.
const SPARE_DIGITS: usize = 12;

/// The limit of the variance over n.
pub(super) fn variance(aim: Aim, model: &Model) -> Rate {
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
    let scale = UBig::from(10u8).pow(digits(aim) + SPARE_DIGITS);
    let Fixed { low, high } = Fixed::pi(&scale);
    // These bound π times `scale`, and (1 − 1/π)/9 rises with π.
    let [low, high] = [low, high]
        .map(|pi| (RBig::ONE - RBig::from(scale.clone()) / RBig::from(pi)) / RBig::from(9));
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
