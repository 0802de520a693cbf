//! The means of `optimal` and `kindest` at any size, whether or not the rule repeats.
//!
//! Solve up to K in fixed point. If T more seats add between a and b to every gap of K/2 − T to
//! K − T seats, then they do to every longer gap: see `docs/far.md`. K grows until a and b agree.

use std::mem::take;

use dashu_int::{IBig, UBig};

use super::program::Far;
use super::{Ends, PASSES, at_least_zero, is_sharp, moments};
use crate::gap::{Expectation, Gap, Repeating, Scaled};
use crate::job::cost::Cost;
use crate::strategy::optimal;
use crate::table::{Odds, Table};
use crate::{Error, Job, Model, Policy, Result, Sizes};

pub(crate) use crate::bounds::round::Round;

/// K starts here, and grows fourfold while a step takes no more than so many seconds.
pub(crate) const FIRST: u64 = 256;
const STEP_SECONDS: f64 = 2.0;
/// As long is spent on solving the table itself, which always gives 10 digits.
const WHOLE_SECONDS: f64 = 60.0;

/// Periods up to this are tried, and one long one that evens out a slow swing.
const SHORT_PERIODS: u64 = 12;

/// The means in units of 2^−`places`, with K from `k` up.
pub(crate) fn means(
    model: &Model,
    malicious: bool,
    sizes: &Sizes,
    places: usize,
    mut k: u64,
    job: &Job,
) -> Result<Vec<Ends>> {
    let (n, one) = (sizes.largest(), UBig::ONE << places);
    let cost = |k| optimal::cost_with(model, k, places as f64) * PASSES;
    job.admit(cost(k.min(n)), "solving the short gaps", "Try chances with fewer digits")?;
    loop {
        let solved = ShortGapBounds::new(model, malicious, k.min(n), &one, cost(k.min(n)), job)?;
        let rows = sizes
            .iter()
            .map(|n| job.check().map(|()| solved.table(n)))
            .collect::<Result<Vec<_>>>()?;
        if k >= n || rows.iter().all(is_sharp) {
            return Ok(rows);
        }
        let next = [(4 * k, STEP_SECONDS), (n, WHOLE_SECONDS)]
            .into_iter()
            .find(|&(k, seconds)| job.is_worth(cost(k), seconds));
        match next {
            Some((longer, _)) => k = longer,
            None => return attained(rows, &solved.policy, model, malicious, sizes, places, job),
        }
    }
}

/// Narrows the `rows` from one side, by what is attained if the last seats of `policy` are kept up.
fn attained(
    mut rows: Vec<Ends>,
    policy: &Policy,
    model: &Model,
    malicious: bool,
    sizes: &Sizes,
    places: usize,
    job: &Job,
) -> Result<Vec<Ends>> {
    let Some(rule) = Repeating::keeping_up(policy, SHORT_PERIODS) else { return Ok(rows) };
    let far = Far::new(&rule, model, sizes, 0.0, "", job);
    let means =
        match far.and_then(|far| moments::of_program::<2>(&far, model, sizes, places, "", job)) {
            Err(Error::TooBig(_)) => return Ok(rows),
            means => means?,
        };
    for ([low, high], [at_least, at_most]) in rows.iter_mut().zip(means) {
        match malicious == model.count.is_harm() {
            true => *low = at_least.max(take(low)),
            false => *high = at_most.min(take(high)),
        }
    }
    Ok(rows)
}

struct ShortGapBounds<'a> {
    odds: Odds,
    table: Table,
    one: &'a UBig,
    /// Rounded down and up; by length and kind.
    values: Vec<Vec<[UBig; 4]>>,
    policy: Policy,
    /// T, and the least and the most that T seats add.
    period: (u64, [IBig; 2]),
}

impl<'a> ShortGapBounds<'a> {
    fn new(
        model: &Model,
        malicious: bool,
        k: u64,
        one: &'a UBig,
        cost: Cost,
        job: &Job,
    ) -> Result<Self> {
        let pass = |way: usize| optimal::values(model, malicious, k, (one, Round::BOTH[way]), job);
        let (values, mut policies): (Vec<_>, Vec<_>) =
            job.map(2, cost * PASSES.recip(), pass)?.into_iter().unzip();
        let growth = |period: u64| {
            let added = |end: usize| {
                let lengths = (k / 2 - period..=k - period).map(|length| length as usize);
                let (after, before) = (&values[end][period as usize..], &values[1 - end]);
                lengths.flat_map(move |m| {
                    (0..4).map(move |kind| after[m][kind].as_ibig() - &before[m][kind])
                })
            };
            (period, [added(0).min(), added(1).max()].map(Option::unwrap_or_default))
        };
        let periods =
            (1..=SHORT_PERIODS).chain([k / 48 * 12]).filter(|period| (1..k / 2).contains(period));
        let narrowest =
            periods.map(growth).min_by_key(|(period, [least, most])| (most - least) / period);
        Ok(Self {
            odds: Odds::new(model),
            table: model.table,
            one,
            period: narrowest.unwrap_or_default(),
            policy: policies.swap_remove(0),
            values,
        })
    }

    fn gap(&self, gap: Gap, end: usize) -> UBig {
        let ((period, added), k) = (&self.period, self.values[end].len() as u64 - 1);
        let periods = gap.seats.saturating_sub(k).div_ceil(*period.max(&1));
        let known = &self.values[end][(gap.seats - periods * period) as usize][gap.kind as usize];
        at_least_zero(&added[end] * periods + known)
    }

    fn table(&self, n: u64) -> Ends {
        [0, 1].map(|end| match self.table {
            Table::Straight(kind) => self.gap(Gap::new(kind, n), end),
            Table::Circle => {
                let total = Scaled(self.one)
                    .expect(self.odds.circle_terms(n, false), |part| self.gap(part, end));
                Round::BOTH[end].divide(total, &self.odds.denominator)
            }
        })
    }
}
