//! Recurrences, generating functions and closed forms.

pub(super) mod clairvoyant;
mod fitted;
mod halving;
mod random;
mod rational;
mod shun;

pub(super) use random::{RUNS, STRAIGHT};

use super::fit::exact_means;
use super::repeats::Repeats;
use super::{Status, check_endless};
use crate::algebra::expression::{Expr, Expression};
use crate::algebra::poly::Poly;
use crate::strategy::Method;
use crate::strategy::shun::Shun;
use crate::{Job, Model, Result, Sizes, Strategy};

/// The formulas found for a strategy: see [`formula`]. `None` means that none was found, not that
/// none exists. E_n is the expected count at a table of n.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Formula {
    /// The strategy's name.
    pub strategy: String,
    /// Σ E_n z^n, over n ≥ 1.
    pub mean_gf: Option<Expression>,
    /// Σ weights\[k\] t^k z^n, over n ≥ 1, with the weights of [`distribution`](crate::distribution).
    pub distribution_gf: Option<Expression>,
    /// E_n, in `n`.
    pub closed_form: Option<Expression>,
    /// An expression in `a(n)`, `a(n - 1)`, … that is zero when `a(n)` is E_n.
    pub recurrence: Option<Expression>,
    /// An expression in `z`, `F(z)` and `F(z**2)` that is zero when `F(z)` is Σ E_n z^n.
    pub equation: Option<Expression>,
    /// The infinite series of rational functions that solves `equation`.
    pub series: Option<Expression>,
    /// The n from which `closed_form` and `recurrence` hold: for ever if they are proved, and
    /// otherwise as far as `evidence` says.
    pub valid_from: Option<u64>,
    /// An expression in `t`, `S(n)`, `S(n - 1)`, `S(floor(n/2))`, … that is zero when `S(n)` is
    /// Σ weights\[k\] t^k.
    pub distribution_recurrence: Option<Expression>,
    /// The n from which that holds.
    pub distribution_valid_from: Option<u64>,
    /// The first terms that the recurrences need, such as `a(3)` and `S(3)`, each with its value.
    #[cfg_attr(feature = "serde", serde(default))]
    pub initial: Vec<(String, Expression)>,
    /// What kind of functions the generating functions are, if that is known as far as `status` says.
    pub nature: Option<Nature>,
    /// [`Status::Proved`] if there are formulas and all of them are proved.
    pub status: Status,
    /// The argument in brief, or the range that was checked.
    pub evidence: String,
}

/// What kind of functions a strategy's generating functions are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Nature {
    /// Quotients of polynomials.
    Rational,
    /// Not those.
    NotRational,
    /// Not even solutions of a linear differential equation with polynomial coefficients, and so
    /// neither rational nor algebraic.
    NotDFinite,
}

impl Nature {
    /// The name used in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Rational => "rational",
            Self::NotRational => "not rational",
            Self::NotDFinite => "not D-finite",
        }
    }
}

/// The recurrence, generating functions and closed form of a strategy, where there are such.
///
/// `docs/proofs.md` says how each is derived. A fixed order or a saved policy is finite, so it has
/// none: [`Error::Undefined`](crate::Error::Undefined).
///
/// ```
/// use napkins::{Job, Model, Strategy, theory};
///
/// let trap = theory::formula(&Strategy::Trap, &Model::default(), &Job::default())?;
/// let mean_gf = trap.mean_gf.expect("trap setting has one");
/// assert_eq!(mean_gf.sympy(), "z**3*(2 - z)/(2*(1 - z)**2*(2 + z))");
/// # Ok::<(), napkins::Error>(())
/// ```
pub fn formula(strategy: &Strategy, model: &Model, job: &Job) -> Result<Formula> {
    check_endless(strategy, model, "formula", job)?;
    job.check()?;
    let (resolved, repeats) = Repeats::of(strategy, model, job)?;
    let mut order = 0;
    let mut fitted = || -> Result<Formula> {
        let formula;
        (formula, order) = fitted::formula(&resolved, strategy, repeats, model, job)?;
        Ok(formula)
    };
    let mut formula = match strategy.method() {
        Method::Random => random::formula(model, job)?,
        Method::Shun(Shun::Plain) => {
            halving::complete(Shun::Plain, shun::with_equation(fitted()?, model, job)?, model, job)?
        }
        Method::Shun(Shun::Mod3) => halving::complete(
            Shun::Mod3,
            halving::with_shifted_recurrence(fitted()?, model, job)?,
            model,
            job,
        )?,
        Method::Clairvoyant if repeats.is_none() => clairvoyant::formula(
            [model.left.value().clone(), dashu_ratio::RBig::ONE - model.left.value()]
                .map(|it| Expr::number(&it)),
        ),
        Method::Trap
        | Method::Rule(_)
        | Method::Solved { .. }
        | Method::Blind
        | Method::Clairvoyant
        | Method::Order(_) => fitted()?,
    };
    let first_needed = |from: u64| if from > LATE { from.saturating_sub(order).max(1) } else { 1 };
    if let Some(from) = formula.valid_from.filter(|_| formula.recurrence.is_some()) {
        let means = (0..)
            .zip(exact_means(&resolved, from, model, job)?)
            .take(from as usize)
            .skip(first_needed(from) as usize);
        formula
            .initial
            .extend(means.map(|(n, mean)| (term_named("a", n), Expr::number(&mean).finish())));
    }
    if let Some(from @ 2..) = formula.distribution_valid_from {
        let rows = crate::distribution(
            &resolved,
            &Sizes::new([first_needed(from)..=from - 1])?,
            model,
            job,
        )?;
        formula.initial.extend(rows.into_iter().map(|row| {
            (term_named("S", row.n), Poly::new(row.weights).expanded(&Expr::atom("t")).finish())
        }));
    }
    Ok(Formula { strategy: strategy.name(), ..formula })
}

/// A recurrence that starts later than this is given only the terms that it needs, not all before it.
const LATE: u64 = 40;

impl Formula {
    pub(super) fn none(evidence: String) -> Self {
        let (
            strategy,
            mean_gf,
            distribution_gf,
            closed_form,
            recurrence,
            equation,
            series,
            valid_from,
        ) = Default::default();
        let (distribution_recurrence, distribution_valid_from, initial, nature) =
            Default::default();
        Self {
            strategy,
            mean_gf,
            distribution_gf,
            closed_form,
            recurrence,
            equation,
            series,
            valid_from,
            distribution_recurrence,
            distribution_valid_from,
            initial,
            nature,
            status: Status::Observed,
            evidence,
        }
    }
}

/// `name`(n − `lag`).
pub(super) fn earlier(name: &str, lag: usize) -> Expr {
    (Expr::atom("n") - Expr::atom(lag)).inside(name)
}

pub(super) fn term_named(name: &str, n: u64) -> String {
    format!("{name}({n})")
}

/// ⌊(n + `plus`)/`by`⌋.
fn floor(plus: i64, by: u8) -> Expr {
    ((Expr::atom("n") + Expr::number(&plus.into())) / Expr::atom(by)).inside("floor")
}
