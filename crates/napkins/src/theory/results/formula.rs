//! The result that holds a strategy's recurrences, generating functions and closed form.
//!
//! The *count* is the number of diners with the fate that the model names, by default those who get
//! no napkin. A *weight* is a whole number in proportion to a chance, and `weights[k]` is that of
//! the count k at a table of n. By default each diner prefers either napkin with chance 1/2, and it
//! is then the number of lists of the n diners' preferences that give that count. If the seats are
//! drawn at random, the weights are also summed over the seating orders.

use crate::algebra::expression::Expression;
use crate::theory::Status;

/// The formulas found for a strategy: see [`formula`](crate::theory::formula()). `None` means that
/// none was found, not that none exists. E_n is the expected count at a table of n.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Formula {
    /// The strategy's name.
    pub strategy: String,
    /// Σ E_n z^n, over n ≥ 1.
    pub mean_gf: Option<Expression>,
    /// Σ weights\[k\] t^k z^n, over n ≥ 1, with the weights of
    /// [`distribution`](crate::distribution). The weights of random seating grow too fast for that
    /// series to converge, so it has [`chance_gf`](Self::chance_gf) instead.
    pub distribution_gf: Option<Expression>,
    /// Σ P(n, k) t^k z^n, over n ≥ 1, where P(n, k) is the chance of the count k at a table of n.
    /// It is given only for random seating.
    #[cfg_attr(feature = "serde", serde(default))]
    pub chance_gf: Option<Expression>,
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
    /// The n from which `distribution_recurrence` holds.
    pub distribution_valid_from: Option<u64>,
    /// The first terms that the recurrences need, such as `a(3)` and `S(3)`, each with its value.
    #[cfg_attr(feature = "serde", serde(default))]
    pub initial: Vec<(String, Expression)>,
    /// What kind of functions the generating functions are, if that is known as far as `status`
    /// says. For random seating it describes only Σ E_n z^n.
    pub nature: Option<Nature>,
    /// [`Status::Proved`] if there are formulas and all of them are proved, or if there are none
    /// but `nature` is proved. Otherwise it is `Observed`, even if nothing was found.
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
    /// Not quotients of polynomials.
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

impl Formula {
    /// A result with no formulas. The `evidence` says why. The strategy's name is left empty, to be
    /// filled in before the result is returned to the user.
    pub(crate) fn none(evidence: String) -> Self {
        Self {
            strategy: String::new(),
            mean_gf: None,
            distribution_gf: None,
            chance_gf: None,
            closed_form: None,
            recurrence: None,
            equation: None,
            series: None,
            valid_from: None,
            distribution_recurrence: None,
            distribution_valid_from: None,
            initial: Vec::new(),
            nature: None,
            status: Status::Observed,
            evidence,
        }
    }
}
