//! Random seating in the letters, from the chance c(x) that a diner who arrives at time x is counted.

use dashu_ratio::RBig;

use super::formula::{RUNS, STRAIGHT};
use crate::algebra::expression::Expr;
use crate::algebra::multi::{Multi, Z};
use crate::algebra::quotient::Quotient;
use crate::table::Napkins;
use crate::theory::letter_odds::Lettered;
use crate::theory::{Formula, Nature, Rate, Status};
use crate::{Side, Table};

/// c(x) is a constant and Σ size·exp(rate·x), or else a quadratic whose integral is `constant`.
struct Integrand {
    constant: Quotient,
    /// Each rate with its size.
    terms: Vec<(Quotient, Quotient)>,
}

impl Integrand {
    fn new(lettered: &Lettered) -> Self {
        let [both, no_left, no_right, none] =
            [(true, true), (false, true), (true, false), (false, false)]
                .map(|(left, right)| lettered.score(Napkins { left, right }));
        let [of_a, of_b, of_ab] =
            [&no_left - &both, &no_right - &both, &(&none - &no_left) - &(&no_right - &both)]
                .map(Quotient::from);
        // The chances A and B that each napkin is gone solve y′ = first + passed·y.
        let [(first_a, passed_a), (first_b, passed_b)] = [Side::Left, Side::Right].map(|from| {
            let first = lettered.takes(from.opposite(), Napkins::BOTH);
            let one_left = Napkins { left: from != Side::Left, right: from != Side::Right };
            (
                Quotient::from(first.clone()),
                Quotient::from(&lettered.takes(from.opposite(), one_left) - &first),
            )
        });
        let both = Quotient::from(both);
        if passed_a.is_zero() || passed_b.is_zero() {
            let linear = &(&(&of_a * &first_a) + &(&of_b * &first_b)) / &Quotient::number(2);
            let square = &(&of_ab * &(&first_a * &first_b)) / &Quotient::number(3);
            return Self { constant: &(&both + &linear) + &square, terms: Vec::new() };
        }
        let (a, b) = (&first_a / &passed_a, &first_b / &passed_b);
        let (of_a, of_b, of_ab) = (&of_a * &a, &of_b * &b, &of_ab * &(&a * &b));
        let mut terms: Vec<(Quotient, Quotient)> = Vec::new();
        for (rate, size) in [
            (passed_a.clone(), &of_a - &of_ab),
            (passed_b.clone(), &of_b - &of_ab),
            (&passed_a + &passed_b, of_ab.clone()),
        ] {
            match terms.iter_mut().find(|it| it.0 == rate) {
                Some(known) => known.1 = &known.1 + &size,
                None => terms.push((rate, size)),
            }
        }
        terms.retain(|it| !it.1.is_zero());
        Self { constant: &(&both - &of_a) + &(&of_ab - &of_b), terms }
    }

    /// The integral from 0 to 1, but for its exponentials.
    fn plain(&self) -> Quotient {
        self.terms.iter().fold(self.constant.clone(), |all, (rate, size)| &all - &(size / rate))
    }
}

const EDGES: &str = "Where a denominator is 0, as at f = 1, take the formula's limit.";

pub(crate) fn limit(lettered: &Lettered) -> Rate {
    let integrand = Integrand::new(lettered);
    let terms =
        integrand.terms.iter().map(|(rate, size)| (size / rate).with(rate.written().inside("exp")));
    let evidence = format!(
        "The limit is the integral, over a diner's time of arrival, of the chance of being counted. {EDGES}"
    );
    Rate::proved(integrand.plain().written() + Expr::sum(terms), evidence)
}

pub(crate) fn formula(lettered: &Lettered, table: Table) -> Formula {
    if table != Table::Circle {
        return Formula::none(STRAIGHT.into());
    }
    let (integrand, [n, k]) =
        (Integrand::new(lettered), ["n", "k"].map(|name| move || Expr::atom(name)));
    let proved = Formula { status: Status::Proved, ..Formula::none(format!("{RUNS} {EDGES}")) };
    if integrand.terms.is_empty() {
        return Formula {
            closed_form: Some(integrand.constant.with(n()).finish()),
            valid_from: Some(3),
            nature: Some(Nature::Rational),
            ..proved
        };
    }
    let powers =
        integrand.terms.iter().map(|(rate, size)| (size / rate).with(rate.written().pow(k())));
    let series = (Expr::sum(powers) / k().inside("factorial")).over("Sum", "k", 1, Some(n()));
    let z = Quotient::from(Multi::power(Z, 1));
    let rest = &Quotient::number(RBig::ONE) - &z;
    let top = integrand.terms.iter().map(|(rate, size)| {
        (&(size / rate) + &(size * &rest)).with((rate * &z).written().inside("exp"))
    });
    Formula {
        mean_gf: Some(
            (&z / &(&rest * &rest)).with(integrand.plain().written() + Expr::sum(top)).finish(),
        ),
        closed_form: Some((n() * (integrand.constant.written() + series)).finish()),
        valid_from: Some(1),
        nature: Some(Nature::NotRational),
        ..proved
    }
}
