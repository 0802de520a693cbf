//! The result that holds the lower and the upper limit of a *share*, which is the expected count at
//! a table of n, divided by n. The *count* is the number of diners with the fate that the model
//! names, by default those who get no napkin. "The paper" is "A More Malicious Maitre d'" (arXiv
//! 2209.11833).
//!
//! Each limit has an *enclosure*, two decimals that are proved to have the limit between them. The
//! constructors here always round those outwards.

use dashu_ratio::RBig;

use crate::Enclosure;
use crate::algebra::expression::{Expr, Expression};
use crate::algebra::fraction::float;
use crate::theory::Status;

/// What the share, the expected count over n, does as n grows. See
/// [`limit`](crate::theory::limit()).
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Limit {
    /// The strategy's name.
    pub strategy: String,
    /// The lower limit of the share: the paper's L.
    pub liminf: LimitPoint,
    /// The upper limit of the share: the paper's U.
    pub limsup: LimitPoint,
    /// Whether those are equal, if that is known.
    pub converges: Option<bool>,
    /// The limit, if it exists and was found exactly.
    pub closed_form: Option<Expression>,
    /// The limit as a fraction, if it is one.
    pub rate: Option<RBig>,
    /// How far `converges` and `closed_form` can be trusted. The enclosures are always proved.
    pub status: Status,
    /// The argument in brief, or the range that was checked.
    pub evidence: String,
    /// The window that was asked for.
    pub window: Option<Window>,
}

/// A lower or upper limit of the share. See [`limit`](crate::theory::limit()).
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct LimitPoint {
    /// Bounds that are proved, however wide that makes them.
    pub enclosure: Enclosure,
    /// The best guess within them. Its digits are proved only as far as the bounds agree.
    pub estimate: f64,
}

/// The least and greatest share at tables of k to 2k − 2 seats. See
/// [`limit`](crate::theory::limit()).
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Window {
    /// The size of the smallest of those tables.
    pub k: u64,
    /// The least share: the paper's α_k.
    pub alpha: f64,
    /// The greatest share: the paper's β_k.
    pub beta: f64,
    /// Proved bounds on α_k and on β_k. They are `None` only in a value stored by version 0.1.1.
    #[cfg_attr(feature = "serde", serde(default))]
    pub enclosures: Option<[Enclosure; 2]>,
}

impl Limit {
    /// From the lower and the upper limit. If `converges` is given, it is taken to be proved.
    pub(crate) fn new(points: [LimitPoint; 2], converges: Option<bool>, evidence: String) -> Self {
        let [liminf, limsup] = points;
        let status = if converges.is_some() { Status::Proved } else { Status::Observed };
        let (strategy, closed_form, rate, window) = Default::default();
        Self { strategy, liminf, limsup, converges, closed_form, rate, status, evidence, window }
    }

    /// The result for a share that is proved to converge to `rate`.
    pub(crate) fn exactly(rate: &RBig, evidence: String) -> Self {
        let point = LimitPoint::new(rate, rate, float(rate));
        let closed_form = Some(Expr::number(rate).finish());
        let converges = Some(true);
        Self {
            closed_form,
            rate: Some(rate.clone()),
            ..Self::new([point.clone(), point], converges, evidence)
        }
    }

    /// If the limit is a proved fraction, encloses it to so many `digits`.
    pub(crate) fn sharpen(&mut self, digits: usize) {
        if let Some(rate) = self.rate.as_ref().filter(|_| self.status == Status::Proved) {
            self.liminf = LimitPoint::to(digits, rate, rate);
            self.limsup = self.liminf.clone();
        }
    }

    /// The result of a search that ended with both limits between `attained`, which is the best
    /// guess, and `most`. Those two are scores, which `sign` turns into shares: it is −1 if the
    /// search negated the count, and otherwise 1. The upper bound is cut at 1, since no more than
    /// all the diners can be counted.
    pub(crate) fn between(
        attained: &RBig,
        most: &RBig,
        sign: &RBig,
        converges: Option<bool>,
        evidence: String,
    ) -> Self {
        let (attained, most) = (attained * sign, most * sign);
        let (low, high) = ((&attained).min(&most), (&attained).max(&most));
        let point = LimitPoint::new(low, high.min(&RBig::ONE), float(&attained));
        Self::new([point.clone(), point], converges, evidence)
    }
}

impl LimitPoint {
    /// A limit from `low` to `high`. The `estimate` is moved between those if it is not there.
    pub(crate) fn new(low: &RBig, high: &RBig, estimate: f64) -> Self {
        let estimate = estimate.max(float(low).max(0.0)).min(float(high));
        // The enclosure chooses how many decimal places to keep.
        let places = None;
        Self { enclosure: Enclosure::between(low, high, places), estimate }
    }

    /// A limit from `low` to `high`, rounded outwards to two places more than so many `digits`.
    pub(crate) fn to(digits: usize, low: &RBig, high: &RBig) -> Self {
        let enclosure = Enclosure::between(low, high, Some(digits + 2));
        Self { enclosure, estimate: float(low).max(0.0).midpoint(float(high)) }
    }
}
