//! Recurrences that halve n, for the shunning rules S and S̃ at a round table, and the proof that
//! their generating functions are not rational.
//!
//! The *count* is the number of diners with the fate that the model asks about: getting no napkin,
//! getting the one that they did not prefer, or being *happy* with the one that they did. A *gap*
//! is a run of empty seats, numbered from 1 at the left. It is `right` or `left` if only that end
//! has its napkin, and `inner` if neither has. Both rules take the end seat beside the napkin in a
//! `right` or `left` gap. In an `inner` gap of m seats S takes seat ⌈m/2⌉, and S̃ takes the seat
//! before if m > 2 is 1 or 2 modulo 6. Say that this leaves a − 1 and b − 1 seats on the two sides.
//!
//! **The means.** Let p and q be the chances that a diner prefers the left and the right napkin.
//! Write E, R, Λ and I for the expected counts at a round table and in `right`, `left` and `inner`
//! gaps, and B for the step from n back to n − 1. Apart from constants, which arise only if the
//! happy are counted, seating one diner gives
//!
//! ```text
//! E(n + 1) = q·R(n) + p·Λ(n),    (1 − qB)R = pB·I,    (1 − pB)Λ = qB·I,    I(m) = R(a) + Λ(b).
//! ```
//!
//! If p = 1/2 then R = Λ, and so E(n) = (E(n − 1) + E(a + 1) + E(b + 1))/2, where m = n − 2. For
//! other p, the first three equations give
//!
//! ```text
//! (1 − pB)(1 − qB)E(n) = pq·(2 − B)I(n − 2),
//! q·(2 − B)R(n) = (1 − pB)E(n + 1),    p·(2 − B)Λ(n) = (1 − qB)E(n + 1).
//! ```
//!
//! Under S̃, six more seats add three to both a and b. So 1 − B⁶/8 acts on R(a) and Λ(b) as
//! 1 − B³/8, which is (2 − B)·C for C = 1/2 + B/4 + B²/8. That leaves an equation in E alone:
//!
//! ```text
//! (1 − pB)(1 − qB)(1 − B⁶/8)E(n) = 2·H(n − 2) − H(n − 3) + constant,
//! where H(m) = p·C(1 − pB)E(a + 1) + q·C(1 − qB)E(b + 1).
//! ```
//!
//! Exact means give the constant, and the first n from which the equation holds. The means under S
//! have a simpler recurrence, which comes from its [functional equation](super::equation).
//!
//! **The polynomials.** A diner's *weight* is the chance of that sort of diner, times a common
//! denominator that makes it whole. A *party* is a list of n diners, and its weight is the product
//! of theirs. Let S(n), which is not the rule S, be the sum over all parties of the weight times t
//! to the count. For p = 1/2, let v be the weight of a diner who has both napkins and takes the
//! left one, times t if the happy are counted. Put Δ(m) = S(m + 1) − v·S(m). A `right` or `left`
//! gap of m − 1 seats has the polynomial S(m)/2v, and so the `inner` one has Δ(m)/2v². The diner in
//! an `inner` gap leaves exactly one side `inner`. The two sides share no napkin, so their
//! polynomials multiply. Hence, with a and b for m = n − 2,
//!
//! ```text
//! 2·Δ(n − 1) = S(a)·Δ(b) + Δ(a)·S(b).
//! ```
//!
//! **No rational function.** If Σ E(n)·z^n were rational, E(n)/n would be a finite sum of terms
//! c·ζ^n with |ζ| = 1, plus o(1). Its averages over all long runs of sizes would then be nearly the
//! same. But where the [limits] are proved to differ, there are ever longer runs of low values and
//! of high ones. A function that is not rational, and has a functional equation in z and z², is not
//! *D-finite* either, by Bézivin's theorem: it solves no linear differential equation with
//! polynomial coefficients. The same holds for Σ S(n)·z^n, whose derivative at t = 1 gives the
//! means, each times the n-th power of the denominator.

use dashu_ratio::RBig;

use super::limits;
use crate::algebra::expression::Expr;
use crate::algebra::fraction::{ratio, sum};
use crate::algebra::poly::Poly;
use crate::algebra::ratio::PolynomialInZ;
use crate::gap::{Gap, GapRule};
use crate::strategy::shun::Shun;
use crate::table::{Napkins, Odds};
use crate::theory::fit::exact_means;
use crate::theory::notation::{earlier, floor};
use crate::theory::precision::Aim;
use crate::theory::system::disagreement;
use crate::theory::{Formula, Nature, Status};
use crate::{Error, Job, Kind, Model, Result, Sizes, Strategy, Table};

/// From this size n on, the rule leaves seats on both sides in an `inner` gap of n − 2.
const POLYNOMIALS_FROM: usize = 5;

/// The polynomials' recurrence is checked against exact values up to this size.
const POLYNOMIALS_CHECKED: u64 = 32;

/// From this size on, every gap in the derivation of the means' recurrence is long enough for its
/// diner to have both napkins. The bound is generous.
const MEANS_FROM_AT_LATEST: usize = 32;

/// The means' recurrence is checked against exact values up to this size.
const MEANS_CHECKED: usize = 64;

/// The numbers a and b: one more than the seats on each side of the rule's, in an `inner` gap of
/// `m`.
fn sides(rule: Shun, m: usize) -> Result<[usize; 2]> {
    let seat = rule.seat(Gap::new(Kind::Inner, m as u64))? as usize;
    Ok([seat, m + 1 - seat])
}

/// The numbers a + `more` and b + `more` for an `inner` gap of m = n − `less`, as formulas in n.
fn written_sides(rule: Shun, less: i64, more: i64) -> [Expr; 2] {
    // ⌊(m + 5)/6⌋ − ⌊(m + 3)/6⌋ is 1 if m is 1 or 2 modulo 6, where S̃ moves its seat, and else 0.
    let shift =
        if rule == Shun::Plain { Expr::atom(0) } else { floor(5 - less, 6) - floor(3 - less, 6) };
    // Under S, a = ⌊(m + 1)/2⌋ and b = ⌊(m + 2)/2⌋.
    [floor(1 - less + 2 * more, 2) - shift.clone(), floor(2 - less + 2 * more, 2) + shift]
}

/// A term on the right of the means' recurrence under S̃. It is `coefficient`·E(s + 1 − `lag`),
/// where s is a or b for an `inner` gap of n − `less` seats.
struct HalfTerm {
    less: usize,
    /// This is 0 for a, and 1 for b.
    side: usize,
    lag: usize,
    coefficient: RBig,
}

impl HalfTerm {
    /// The size of table whose mean the term takes, if that is from 1 to `n` − 1.
    fn size_at(&self, n: usize) -> Option<usize> {
        // S̃ makes an exception of the gaps of 1 and 2 seats, which the written formula does not.
        let m = n.checked_sub(self.less).filter(|&m| m > 2)?;
        let side = sides(Shun::Mod3, m).ok()?[self.side];
        (side + 1).checked_sub(self.lag).filter(|size| (1..n).contains(size))
    }

    /// The term without its coefficient. In a written recurrence the mean is called `a`.
    fn written_mean(&self) -> Expr {
        let sizes = written_sides(Shun::Mod3, self.less as i64, 1 - self.lag as i64);
        sizes[self.side].clone().argument_of("a")
    }
}

/// The recurrence of the means under S̃, without its constant.
struct MeanRecurrence {
    /// The left side, as a polynomial in B that is applied to E(n).
    own: Poly,
    /// The right side.
    halves: Vec<HalfTerm>,
}

impl MeanRecurrence {
    fn new(p: &RBig) -> Self {
        let q = RBig::ONE - p;
        let less_b_times = |chance: &RBig| Poly::new([RBig::ONE, -chance]);
        // These are polynomials in B. `of_sides` acts on E(a + 1) and on E(b + 1), which makes
        // H(m), and `of_gap` acts on H(n − 2).
        let (own, of_sides, of_gap) = if *p == q {
            (less_b_times(p), [Poly::new([p.clone()]), Poly::new([q])], Poly::new([1]))
        } else {
            let (with_p, with_q) = (less_b_times(p), less_b_times(&q));
            let c = Poly::new([ratio(1, 2), ratio(1, 4), ratio(1, 8)]);
            let six_back = &Poly::new([1]) - &Poly::monomial(ratio(1, 8), 6);
            let of_sides = [(&with_p * &c).scaled(p), (&with_q * &c).scaled(&q)];
            (&(&with_p * &with_q) * &six_back, of_sides, Poly::new([2, -1]))
        };
        let mut halves = Vec::new();
        for (less, outer) in (2..).zip(of_gap.coefficients()) {
            for (side, of_side) in of_sides.iter().enumerate() {
                for (lag, inner) in of_side.coefficients().iter().enumerate() {
                    halves.push(HalfTerm { less, side, lag, coefficient: inner * outer });
                }
            }
        }
        Self { own, halves }
    }

    /// The left side less the right at `n`, given the `means` by size. `None` if `n` is too small
    /// for some term to be defined.
    fn excess(&self, n: usize, means: &[RBig]) -> Option<RBig> {
        let own = self.own.coefficients().iter().enumerate().map(|(lag, coefficient)| {
            Some(coefficient * &means[n.checked_sub(lag).filter(|&size| size > 0)?])
        });
        let half = |term: &HalfTerm| Some(-&term.coefficient * &means[term.size_at(n)?]);
        own.chain(self.halves.iter().map(half)).collect::<Option<Vec<_>>>().map(sum)
    }

    /// The left side less the right, as a formula in n. `p` must be the chance that it was made
    /// for.
    fn written(&self, p: &RBig) -> Expr {
        if *p == ratio(1, 2) {
            // The three earlier means share the factor 1/2, which is written once.
            let halves = self.halves.iter().map(HalfTerm::written_mean);
            return earlier("a", 0)
                - Expr::sum([earlier("a", 1)].into_iter().chain(halves)).times(p);
        }
        let own = self.own.coefficients().iter().enumerate();
        let own = own.map(|(lag, coefficient)| earlier("a", lag).times(coefficient));
        let halves = self.halves.iter().map(|term| term.written_mean().times(&-&term.coefficient));
        Expr::sum(own.chain(halves))
    }
}

/// Adds to `formula` the recurrence of the means under S̃. Nothing is added at a straight table, if
/// all diners reach one way, or if a rational function already fits the means.
pub(super) fn with_shifted_recurrence(
    formula: Formula,
    model: &Model,
    job: &Job,
) -> Result<Formula> {
    let p = model.left.value();
    // The chance p is a whole number just when all diners prefer the same side.
    if p.is_int() || model.table != Table::Circle || formula.mean_gf.is_some() {
        return Ok(formula);
    }
    let recurrence = MeanRecurrence::new(p);
    let means = exact_means(&Strategy::ShunMod3, MEANS_CHECKED as u64, model, job)?;
    let constant = recurrence.excess(MEANS_CHECKED, &means).ok_or_else(disagreement)?;
    let fails_at = |&n: &usize| recurrence.excess(n, &means).as_ref() != Some(&constant);
    let from = (1..MEANS_CHECKED).rfind(fails_at).unwrap_or(0) + 1;
    if from > MEANS_FROM_AT_LATEST {
        return Err(disagreement());
    }
    Ok(Formula {
        recurrence: Some((recurrence.written(p) - Expr::number(&constant)).finish()),
        valid_from: Some(from as u64),
        status: Status::Proved,
        evidence: format!("The recurrence follows from the rule's seat. {}", formula.evidence),
        ..formula
    })
}

/// Adds to `formula` the polynomials' recurrence, and what kind of functions the generating
/// functions are, as far as those are proved. Nothing is added if a rational function fits the
/// means.
pub(super) fn complete(
    rule: Shun,
    mut formula: Formula,
    model: &Model,
    job: &Job,
) -> Result<Formula> {
    if formula.mean_gf.is_some() {
        return Ok(formula);
    }
    if *model.left.value() == ratio(1, 2) && model.table == Table::Circle {
        formula.distribution_recurrence = Some(polynomial_recurrence(rule, model, job)?.finish());
        formula.distribution_valid_from = Some(POLYNOMIALS_FROM as u64);
    }
    let diverges = match limits::limit(rule, Aim::Usual, model, job) {
        Err(Error::TooBig(_)) => false,
        limit => limit?.converges == Some(false),
    };
    if diverges {
        let (nature, ruled_out) = match formula.equation {
            Some(_) => (Nature::NotDFinite, "rational, algebraic or D-finite"),
            None => (Nature::NotRational, "rational"),
        };
        let derived = if formula.status == Status::Proved {
            "The formulas are derived from the rule, in exact arithmetic. "
        } else {
            ""
        };
        formula.evidence = format!(
            "{derived}The share is proved to stay low, and then high, for ever longer runs of \
             sizes, so neither generating function is {ruled_out}."
        );
        (formula.nature, formula.status) = (Some(nature), Status::Proved);
    }
    Ok(formula)
}

/// The expression Δ(n − 1) − (S(a)·Δ(b) + Δ(a)·S(b))/2, which is zero at a round table if p = 1/2.
/// It is first checked against the exact polynomials of the small tables.
fn polynomial_recurrence(rule: Shun, model: &Model, job: &Job) -> Result<Expr> {
    // This is v. When p = 1/2, both things that a diner with both napkins can do have the same
    // weight.
    let weight = Odds::new(model).given(Napkins::BOTH)[0].weight.clone();
    // The weight is `plain` + `counted`·t.
    let weight = Poly::new([weight.plain, weight.counted]);
    let strategy = if rule == Shun::Plain { Strategy::Shun } else { Strategy::ShunMod3 };
    let rows = crate::distribution(&strategy, &Sizes::new([1..=POLYNOMIALS_CHECKED])?, model, job)?;
    let by_size = Vec::from_iter(
        [Poly::default()].into_iter().chain(rows.into_iter().map(|row| Poly::new(row.weights))),
    );
    let delta = |m: usize| &by_size[m + 1] - &(&weight * &by_size[m]);
    for n in POLYNOMIALS_FROM..by_size.len() {
        let [a, b] = sides(rule, n - 2)?;
        job.check()?;
        if delta(n - 1).scaled(&2.into()) != &(&by_size[a] * &delta(b)) + &(&delta(a) * &by_size[b])
        {
            return Err(disagreement());
        }
    }
    let weight = || weight.expanded(&Expr::atom("t"));
    let [at, next] = [0, 1].map(|more| written_sides(rule, 2, more).map(|it| it.argument_of("S")));
    let product =
        |side: usize| at[side].clone() * (next[1 - side].clone() - weight() * at[1 - side].clone());
    Ok(earlier("S", 0) - weight() * earlier("S", 1) - (product(0) + product(1)) / Expr::atom(2))
}
