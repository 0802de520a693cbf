//! The clairvoyant's mean as a finite sum, by reflection.

use super::Formula;
use crate::algebra::expression::Expr;
use crate::theory::Status;

/// `chances` are p and 1 − p.
pub(in crate::theory) fn formula(chances: [Expr; 2]) -> Formula {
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
