//! Trap setting's recurrences, generating functions and closed form, in the letters p and f.
//!
//! The *letters* are the chances as variables: p that a diner prefers the left napkin, and f that a
//! diner is French and so takes no other. The *count* is the number of diners with the fate that
//! the model asks about, such as getting no napkin. In the formulas, `a(n)` is the expected count
//! at a table of n, and `S(n)` is the polynomial in t whose coefficient of t^k is the chance of the
//! count k.
//!
//! Trap setting takes a seat within two of the end of a run of empty seats, so its [`System`] of
//! equations has rational solutions. Those are the generating functions Σ a(n)·z^n and Σ S(n)·z^n.
//! A rational generating function gives a linear recurrence, whose coefficients are those of its
//! denominator. The closed form comes from partial fractions.

use crate::algebra::expression::{Expr, Expression, Written};
use crate::algebra::field::Ring;
use crate::algebra::multi::{MultiPoly, P, T, Z};
use crate::algebra::ratio::{PolynomialInZ, Ratio};
use crate::gap::chances::Chances;
use crate::strategy::trap::Trap;
use crate::theory::chain::LONG;
use crate::theory::notation::{earlier, term_named};
use crate::theory::system::{Of, Subject, System};
use crate::theory::{Formula, Nature, Status};
use crate::{Job, Result, Table};

pub(crate) fn formula_in_letters(
    chances: &Chances<MultiPoly>,
    table: Table,
    job: &Job,
) -> Result<Formula> {
    let means = System::new(&Trap, chances, table, Subject::Means, job)?;
    let t = MultiPoly::power(T, 1);
    let distributions = System::new(&Trap, chances, table, Subject::Distributions(t), job)?;
    let solved = |system: &System<MultiPoly>| -> Result<Ratio<MultiPoly>> {
        let equation = system.table_equation()?;
        // No gap's function is kept as an unknown, so `rest` is the whole solution.
        let kept = None;
        Ok(equation.with(&system.solve(&[&equation], kept, job)?).rest)
    };
    let (mean_gf, distribution_gf) = (solved(&means)?, solved(&distributions)?);

    // A factor 1 − z of the denominator is better shown as a constant term of the recurrence. Past
    // the degree of `top`, every coefficient of `top`/(1 − z) is the value of `top` at z = 1.
    let Ratio { top, bottom } = &mean_gf;
    let (lags, constant) = match bottom.divide(&MultiPoly::z_to(1).complement()) {
        Some(lags) => (lags, top.at(Z, &1.into())),
        None => (bottom.clone(), MultiPoly::default()),
    };
    // A recurrence holds once the numerator has no more terms, and it looks back to no size below
    // 1.
    let from = (top.degree(Z) + usize::from(constant.is_zero())).max(lags.degree(Z) + 1);
    let distribution_from = distribution_gf.top.degree(Z).max(distribution_gf.bottom.degree(Z)) + 1;
    let recurrence = lagged(&lags, "a") - Ratio::new(constant, lags.coefficient(Z, 0)).written();
    let initial = [initial(&means, "a", from)?, initial(&distributions, "S", distribution_from)?];
    let evidence = "The rule's recurrence is linear, and was solved in the letters. The formulas hold \
                    at every value of the letters, 0 and 1 included.";
    Ok(Formula {
        closed_form: closed_form(&mean_gf, chances).map(Expr::finish),
        mean_gf: Some(mean_gf.written().finish()),
        recurrence: Some(recurrence.finish()),
        valid_from: Some(from as u64),
        distribution_recurrence: Some(lagged(&distribution_gf.bottom, "S").finish()),
        distribution_valid_from: Some(distribution_from as u64),
        distribution_gf: Some(distribution_gf.written().finish()),
        initial: initial.concat(),
        nature: Some(Nature::Rational),
        status: Status::Proved,
        ..Formula::none(evidence.into())
    })
}

/// The values that come before a recurrence in `name` which holds `from` some size.
fn initial(
    system: &System<MultiPoly>,
    name: &str,
    from: usize,
) -> Result<Vec<(String, Expression)>> {
    let term = |n| Ok((term_named(name, n), system.value(Of::Table, n)?.written().finish()));
    (1..from as u64).map(term).collect()
}

/// The sum over i of `name`(n − i) times the coefficient of z^i in `lags`, scaled so that `name`(n)
/// has the coefficient 1.
fn lagged(lags: &MultiPoly, name: &str) -> Expr {
    let first = lags.order(Z);
    Expr::sum((first..=lags.degree(Z)).map(|i| {
        let size = Ratio::new(lags.coefficient(Z, i), lags.coefficient(Z, first));
        size.written_times(earlier(name, i - first))
    }))
}

/// The mean a(n) by partial fractions. `None` unless the only poles are one of order at most 2 at
/// z = 1, and simple ones at −1/p and −1/(1 − p).
fn closed_form(mean_gf: &Ratio<MultiPoly>, chances: &Chances<MultiPoly>) -> Option<Expr> {
    let (z, one, n) = (MultiPoly::power(Z, 1), Ratio::<MultiPoly>::whole(1), Expr::atom("n"));
    let (times, mut rest) = mean_gf.bottom.clone().without(&z.complement());
    let near_one = mean_gf * &(&z.complement() * &z.complement()).into();
    let rate = (times <= 2).then(|| near_one.at(&one))?;
    let mut sum =
        rate.written_times(n.clone()) + (&rate - &near_one.derivative(Z).at(&one)).written();
    // The first diner at a round table has both napkins, so these terms have the chances p and
    // 1 − p. Only those chances are used, and not the table's length or the direction.
    let directed = true;
    for term in chances.odds.circle_terms(LONG, directed) {
        let root = -chances.of(term);
        let factor = (&root * &z).complement();
        let times;
        (times, rest) = rest.without(&factor);
        if times == 1 {
            let mut size = (mean_gf * &factor.into()).at(&(&one / &root.clone().into()));
            // A factor of the root in the denominator would make the term 0/0 at p = 0 or 1.
            let mut exponent = n.clone();
            if root.degree(P) > 0 && size.bottom.divide(&root).is_some() {
                size = &size * &root.clone().into();
                exponent = exponent - Expr::atom(1);
            }
            sum = sum + size.written_times(root.written().pow(exponent));
        } else if times > 1 {
            return None;
        }
    }
    (rest.degree(Z) == 0).then_some(sum)
}
