//! The recurrence for the mean count, written once for several sorts of number.
//!
//! A *gap* is a run of empty seats, and its *count* is how many of its diners meet the fate that is
//! asked about, such as getting no napkin. The next diner has one or two *outcomes*, which say
//! which napkin is taken. Each outcome leaves two shorter gaps, the *parts*, and so the mean count
//! is
//!
//! ```text
//! E(gap) = Σ [ chance(outcome, with its diner counted) + chance(outcome)·(E(left) + E(right)) ],
//! ```
//!
//! summed over the outcomes, with E = 0 for a part that has no seats. [`Expectation::expect`] is
//! this sum, in O(1) operations, and each type here supplies the arithmetic for it.
//!
//! The model's *denominator* D is a common denominator of one diner's chances. An outcome's
//! *weight* is its chance times D, and so is a whole number. `weight.total()` is all of it, and
//! `weight.counted` is the part in which the diner is counted. The types that work in whole numbers
//! hold each mean times a *scale*, and multiply by weights.
//!
//! | Type | Values | The result is |
//! |---|---|---|
//! | [`Scaled`] | whole numbers | exact, at D times the scale of the parts |
//! | [`Signed`] | whole numbers of any sign | exact, at D times the scale of the parts |
//! | [`Rounded`] | whole numbers | divided by D, and rounded down or up |
//! | [`FixedMeans`] | intervals of whole numbers | divided by D, and rounded outwards |
//! | [`Intervals`] | intervals of doubles | rounded outwards |
//!
//! The sum grows with E(left) and E(right). So lower bounds on those give a lower bound on E(gap),
//! and upper bounds give an upper bound.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::{Gap, Term};
use crate::bounds::fixed::Fixed;
use crate::bounds::interval::Interval;
use crate::bounds::round::Round;
use crate::table::{Odds, Outcome};

/// The arithmetic in which a mean count is worked out.
pub(crate) trait Expectation {
    /// A mean count. The default value must be zero.
    type Value: Default;

    /// a + b: the total of the means of the two parts.
    fn both(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    /// `value` times the chance of `outcome`, or times its weight if the type works in weights.
    fn weighed(&self, outcome: &Outcome, value: Self::Value) -> Self::Value;

    /// `total`, plus `rest`, plus the diner's own share of the mean: the chance that `outcome`
    /// happens and its diner is counted.
    fn add(&self, total: Self::Value, outcome: &Outcome, rest: Self::Value) -> Self::Value;

    /// The mean, from the `total` over all the outcomes. A type that works in weights can divide by
    /// the model's denominator here.
    #[inline(always)]
    fn finish(&self, total: Self::Value) -> Self::Value {
        total
    }

    /// The mean count of a gap whose outcomes and parts are the `terms`, given the mean `value` of
    /// each part. `value` is never asked about a part that has no seats.
    #[inline(always)]
    fn expect<'t, V: std::borrow::Borrow<Self::Value>>(
        &self,
        terms: impl IntoIterator<Item = Term<'t>>,
        value: impl Fn(Gap) -> V,
    ) -> Self::Value {
        let zero = Self::Value::default();
        let total =
            terms.into_iter().fold(Self::Value::default(), |total, Term { outcome, parts }| {
                let parts = parts.map(|part| (part.seats > 0).then(|| value(part)));
                let [left, right] = parts.each_ref().map(|it| it.as_ref().map_or(&zero, V::borrow));
                let rest = self.weighed(outcome, self.both(left, right));
                self.add(total, outcome, rest)
            });
        self.finish(total)
    }
}

/// Exact whole numbers. The field is the scale: each part's value is its mean times this number.
/// Nothing is divided, so the result is the mean times the scale times the model's denominator.
pub(crate) struct Scaled<'a>(pub &'a UBig);

impl Expectation for Scaled<'_> {
    type Value = UBig;

    #[inline]
    fn both(&self, a: &UBig, b: &UBig) -> UBig {
        a + b
    }

    #[inline]
    fn weighed(&self, outcome: &Outcome, value: UBig) -> UBig {
        let weight = outcome.weight.total();
        if weight.is_one() { value } else { value * weight }
    }

    #[inline]
    fn add(&self, total: UBig, outcome: &Outcome, rest: UBig) -> UBig {
        let counted = &outcome.weight.counted;
        let sum = if total.is_zero() { rest } else { total + rest };
        if counted.is_zero() { sum } else { sum + counted * self.0 }
    }
}

/// Means in fixed point. Each result is rounded in the direction `round`, so the results are all
/// lower bounds or all upper bounds.
pub(crate) struct Rounded<'a> {
    /// The whole number that stands for a count of 1.
    pub scale: &'a UBig,
    pub odds: &'a Odds,
    pub round: Round,
}

impl Expectation for Rounded<'_> {
    type Value = UBig;

    #[inline]
    fn both(&self, a: &UBig, b: &UBig) -> UBig {
        a + b
    }

    #[inline]
    fn weighed(&self, outcome: &Outcome, value: UBig) -> UBig {
        Scaled(self.scale).weighed(outcome, value)
    }

    #[inline]
    fn add(&self, total: UBig, outcome: &Outcome, rest: UBig) -> UBig {
        Scaled(self.scale).add(total, outcome, rest)
    }

    #[inline]
    fn finish(&self, total: UBig) -> UBig {
        self.round.divide(total, &self.odds.denominator)
    }
}

/// As [`Scaled`], with the scale as its field, but for values that may be negative.
pub(crate) struct Signed<'a>(pub &'a UBig);

impl Expectation for Signed<'_> {
    type Value = IBig;

    fn both(&self, a: &IBig, b: &IBig) -> IBig {
        a + b
    }

    fn weighed(&self, outcome: &Outcome, value: IBig) -> IBig {
        value * outcome.weight.total()
    }

    fn add(&self, total: IBig, outcome: &Outcome, rest: IBig) -> IBig {
        total + rest + &outcome.weight.counted * self.0
    }
}

/// Means as intervals in fixed point, which give a lower and an upper bound in one pass.
pub(crate) struct FixedMeans<'a> {
    /// The whole number that stands for a count of 1.
    pub scale: &'a UBig,
    pub odds: &'a Odds,
}

impl Expectation for FixedMeans<'_> {
    type Value = Fixed;

    fn both(&self, a: &Fixed, b: &Fixed) -> Fixed {
        a.clone() + b
    }

    fn weighed(&self, outcome: &Outcome, value: Fixed) -> Fixed {
        value.times(&outcome.weight.total())
    }

    fn add(&self, total: Fixed, outcome: &Outcome, rest: Fixed) -> Fixed {
        let counted = &outcome.weight.counted;
        let sum = rest + &total;
        if counted.is_zero() { sum } else { sum + &Fixed::exactly(counted * self.scale) }
    }

    fn finish(&self, total: Fixed) -> Fixed {
        total.over(&self.odds.denominator)
    }
}

/// Means as intervals of doubles. The field has the chances of each outcome, by its `id`.
pub(crate) struct Intervals(Vec<OutcomeChances>);

/// Intervals that contain the chances of one outcome.
#[derive(Clone, Copy)]
pub(crate) struct OutcomeChances {
    /// The chance that the outcome happens.
    pub total: Interval,
    /// The chance that the outcome happens and its diner is counted.
    pub counted: Interval,
    /// The chance that the outcome happens and its diner is not counted.
    pub plain: Interval,
}

impl Intervals {
    pub fn new(odds: &Odds) -> Self {
        let around =
            |weight: &UBig| Interval::around(&(RBig::from(weight.clone()) / &odds.denominator));
        let chances = |outcome: &Outcome| OutcomeChances {
            total: around(&outcome.weight.total()),
            counted: around(&outcome.weight.counted),
            plain: around(&outcome.weight.plain),
        };
        Self(odds.all().iter().map(chances).collect())
    }

    #[inline]
    pub fn of(&self, outcome: &Outcome) -> OutcomeChances {
        self.0[outcome.id]
    }
}

impl Expectation for Intervals {
    type Value = Interval;

    #[inline]
    fn both(&self, a: &Interval, b: &Interval) -> Interval {
        *a + *b
    }

    #[inline]
    fn weighed(&self, outcome: &Outcome, value: Interval) -> Interval {
        self.of(outcome).total * value
    }

    #[inline]
    fn add(&self, total: Interval, outcome: &Outcome, rest: Interval) -> Interval {
        total + self.of(outcome).counted + rest
    }
}
