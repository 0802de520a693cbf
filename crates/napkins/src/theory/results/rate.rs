//! The result for a limit that may have no numeric bounds: that of the variance over n, which may
//! be unknown or infinite, or that of the mean over n as a formula in the chances. The mean and the
//! variance are those of the number of diners, at a table of n, who have the fate that the model
//! counts.

use crate::algebra::expression::Expr;
use crate::theory::{Expression, Limit, LimitPoint, Status, Window};

/// What something for each seat does as the table grows: the variance, or the mean in
/// [letters](crate::letters). It is a [`Limit`] that may have no bounds.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Rate {
    /// The strategy's name.
    pub strategy: String,
    /// The lower and the upper limit, if they are numbers and bounds on them are proved.
    pub limits: Option<[LimitPoint; 2]>,
    /// Whether there is one finite limit, if that is known.
    pub converges: Option<bool>,
    /// The limit, if it was found exactly.
    pub closed_form: Option<Expression>,
    /// How far `converges` and `closed_form` can be trusted.
    pub status: Status,
    /// The argument in brief, or the range that was checked.
    pub evidence: String,
    /// The least and greatest values over some tables.
    pub window: Option<Window>,
}

impl Rate {
    /// A result that claims nothing. The `evidence` says why.
    pub(crate) fn unknown(evidence: String) -> Self {
        let (strategy, limits, converges, closed_form, window) = Default::default();
        Self {
            strategy,
            limits,
            converges,
            closed_form,
            status: Status::Observed,
            evidence,
            window,
        }
    }

    /// A limit that is proved to exist, and to be this `formula`.
    pub(crate) fn proved(formula: Expr, evidence: String) -> Self {
        Self {
            converges: Some(true),
            closed_form: Some(formula.finish()),
            status: Status::Proved,
            ..Self::unknown(evidence)
        }
    }
}

impl From<Limit> for Rate {
    fn from(limit: Limit) -> Self {
        let Limit {
            strategy,
            liminf,
            limsup,
            converges,
            closed_form,
            status,
            evidence,
            window,
            ..
        } = limit;
        Self {
            strategy,
            limits: Some([liminf, limsup]),
            converges,
            closed_form,
            status,
            evidence,
            window,
        }
    }
}
