//! Tests of a statement in the paper "A More Malicious Maitre d'" (arXiv 2209.11833), and the
//! verdict that follows from them.
//!
//! A [`Finding`] is the outcome of one test, with words for the user. A [`Claim`] is made from the
//! finding for the statement as it is printed. If that fails, the finding for a correction decides.
//!
//! A *preference order* says which napkin each diner reaches for, in order of arrival. It is held
//! as a number whose bit j is set if diner j + 1 reaches right.

use std::ops::RangeInclusive;

use dashu_base::Abs;
use dashu_ratio::RBig;

use super::{Claim, Verdict};
use crate::algebra::fraction::ratio;

/// The outcome of a test: `Ok` with what was checked, or `Err` with what went wrong.
#[must_use]
pub(super) struct Finding(Result<String, String>);

impl Finding {
    /// The outcome of a single test. `seen` says what was computed, whichever way the test went.
    pub fn of(is_true: bool, seen: impl Into<String>) -> Self {
        Self(if is_true { Ok(seen.into()) } else { Err(seen.into()) })
    }

    /// Tests each value of the index called `name`. The `range` must not be empty, since it would
    /// pass with nothing tested.
    pub fn for_each(
        name: &str,
        range: RangeInclusive<usize>,
        test: impl Fn(usize) -> bool,
    ) -> Self {
        Self(match range.clone().find(|&index| !test(index)) {
            Some(index) => Err(format!("false at {name} = {index}")),
            None => Ok(format!("true for {name} = {}..{}", range.start(), range.end())),
        })
    }

    /// Tests each size of table in the `range`, which must not be empty.
    pub fn for_n(range: RangeInclusive<usize>, test: impl Fn(usize) -> bool) -> Self {
        Self::for_each("n", range, test)
    }

    /// Tests each preference order of each of the `lengths`, of which there must be at least one.
    /// `test` is given the length, and then the order.
    pub fn for_orders(lengths: RangeInclusive<usize>, test: impl Fn(usize, usize) -> bool) -> Self {
        let mut orders = lengths.clone().flat_map(|n| (0..1 << n).map(move |order| (n, order)));
        Self(match orders.find(|&(n, order)| !test(n, order)) {
            Some((n, order)) => Err(format!("false for {}", order_text(n, order))),
            None => {
                Ok(format!("played every order for n = {}..{}", lengths.start(), lengths.end()))
            }
        })
    }

    /// Passes if both findings do. Otherwise it reports the first failure.
    pub fn and(self, other: Self) -> Self {
        Self(self.0.and_then(|first| other.0.map(|second| format!("{first}; {second}"))))
    }

    /// Says which `part` of a claim was tested.
    pub fn about(self, part: &str) -> Self {
        let named = |seen| format!("{part}: {seen}");
        Self(self.0.map(named).map_err(named))
    }

    /// Adds `note` if the test failed.
    pub fn where_false(self, note: String) -> Self {
        Self(self.0.map_err(|fault| format!("{fault}; {note}")))
    }
}

impl Claim {
    /// The claim made at this `place` in the paper, with the verdict from testing it as `printed`.
    pub(super) fn new(place: &str, statement: &str, printed: Finding) -> Self {
        let (verdict, evidence) = match printed.0 {
            Ok(checked) => (Verdict::Holds, checked),
            Err(fault) => (Verdict::Fails, fault),
        };
        Self { place: place.into(), statement: statement.into(), verdict, evidence }
    }

    /// If the claim fails as printed, judges it by the test of a `correction`. Use this at most
    /// once on a claim, since a second call would overrule a correction that had passed.
    pub(super) fn or(self, correction: &str, corrected: Finding) -> Self {
        if self.verdict == Verdict::Holds {
            return self;
        }
        let (verdict, outcome) = match corrected.0 {
            Ok(checked) => (Verdict::Corrected, checked),
            Err(fault) => (Verdict::Fails, format!("this fails too: {fault}")),
        };
        let evidence =
            format!("as printed, {}. Correction: {correction} ({outcome})", self.evidence);
        Self { verdict, evidence, ..self }
    }
}

/// Writes a preference `order` of `n` diners as the paper does, with an R or an L for each diner.
pub(super) fn order_text(n: usize, order: usize) -> String {
    (0..n).map(|j| if order >> j & 1 == 1 { 'R' } else { 'L' }).collect()
}

/// The fraction `digits`/10^`places`.
pub(super) fn decimal(digits: i64, places: u32) -> RBig {
    ratio(digits, 10u64.pow(places))
}

/// Whether `value` is within half a unit in the last place of the decimal `digits`/10^`places`.
pub(super) fn rounds_to(value: &RBig, digits: i64, places: u32) -> bool {
    (value - decimal(digits, places)).abs() <= decimal(5, places + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn verdicts_follow_from_the_tests() {
        let below = |bound| Finding::for_n(1..=9, move |n| n < bound);
        let claim =
            |printed, corrected| Claim::new("", "", below(printed)).or("so", below(corrected));
        assert_eq!(claim(10, 0).verdict, Verdict::Holds);
        assert_eq!(claim(5, 10).verdict, Verdict::Corrected);
        assert_eq!(claim(5, 9).verdict, Verdict::Fails);
        assert_eq!(Claim::new("", "", below(10).and(below(9))).evidence, "false at n = 9");
    }
}
