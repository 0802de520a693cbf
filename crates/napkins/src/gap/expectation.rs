//! The recurrence at t = 1, to first order: the expected count of a gap, from those of its parts.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::{Gap, Term};
use crate::bounds::fixed::Fixed;
use crate::bounds::interval::Interval;
use crate::bounds::round::Round;
use crate::table::{Odds, Outcome};

/// Numbers in which an expected count can be worked out. The default value is zero.
pub(crate) trait Expectation {
    type Value: Default;

    /// a + b, leaving both.
    fn both(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;

    /// `value` times the chance of `outcome`.
    fn weighed(&self, outcome: &Outcome, value: Self::Value) -> Self::Value;

    /// `total`, plus the chance of `outcome` with its diner counted, plus `rest`.
    fn add(&self, total: Self::Value, outcome: &Outcome, rest: Self::Value) -> Self::Value;

    /// The expectation, from the `total` over all the outcomes. Numbers that have weighed the
    /// outcomes by whole weights can divide by the weights' sum here.
    #[inline(always)]
    fn finish(&self, total: Self::Value) -> Self::Value {
        total
    }

    /// The expected count over `terms`, given the `value` of each part that has seats.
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

/// Whole numbers, in which this one stands for a count of 1. Chances are their weights, so an
/// expectation comes out times the model's denominator.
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
        let (counted, sum) =
            (&outcome.weight.counted, if total.is_zero() { rest } else { total + rest });
        if counted.is_zero() { sum } else { sum + counted * self.0 }
    }
}

/// Fixed point, in which `one` stands for a count of 1. Each expectation is rounded one way, so the
/// results are all lower bounds or all upper bounds.
pub(crate) struct Rounded<'a> {
    pub one: &'a UBig,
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
        Scaled(self.one).weighed(outcome, value)
    }

    #[inline]
    fn add(&self, total: UBig, outcome: &Outcome, rest: UBig) -> UBig {
        Scaled(self.one).add(total, outcome, rest)
    }

    #[inline]
    fn finish(&self, total: UBig) -> UBig {
        self.round.divide(total, &self.odds.denominator)
    }
}

/// [`Scaled`], for values that may be negative.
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

/// Intervals in fixed point, in which `one` stands for a count of 1.
pub(crate) struct FixedMeans<'a> {
    pub one: &'a UBig,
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
        let (counted, sum) = (&outcome.weight.counted, rest + &total);
        if counted.is_zero() { sum } else { sum + &Fixed::exactly(counted * self.one) }
    }

    fn finish(&self, total: Fixed) -> Fixed {
        total.over(&self.odds.denominator)
    }
}

/// Intervals of doubles.
pub(crate) struct Intervals(Vec<OutcomeChances>);

/// The chance of one outcome: in all, and with its diner counted or not.
#[derive(Clone, Copy)]
pub(crate) struct OutcomeChances {
    pub total: Interval,
    pub counted: Interval,
    pub plain: Interval,
}

impl Intervals {
    pub fn new(odds: &Odds) -> Self {
        let around =
            |weight: &UBig| Interval::around(&(RBig::from(weight.clone()) / &odds.denominator));
        let chances = |it: &Outcome| OutcomeChances {
            total: around(&it.weight.total()),
            counted: around(&it.weight.counted),
            plain: around(&it.weight.plain),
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
