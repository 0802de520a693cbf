//! Bounds on the means of `optimal` and `kindest` at any size, whether or not their seats repeat.
//!
//! The *count* is the number of diners with the fate that the model asks about, such as getting no
//! napkin. The *best* play makes its mean as bad for the diners as possible under `optimal`, and as
//! good as possible under `kindest`. So it is a maximum or a minimum, and the argument is the same
//! for both.
//!
//! A *gap* is a run of empty seats, of one of four *kinds* according to which ends have a napkin.
//! Let V(m), the *value*, be the mean count of a gap of m seats and a given kind under the best
//! play. A seat's value is the chance that its diner is counted, plus the expected values of the
//! gaps left on its two sides. The gaps of up to K seats are solved in fixed point, once rounding
//! down and once rounding up. Sums, averages, maxima and minima all keep order, so these are true
//! bounds. Longer gaps are bounded by this lemma.
//!
//! **Lemma.** Let T < K/2, and let V(m + T) − V(m) lie between a and b for every kind and every m
//! from K/2 − T to K − T. Then it does for every larger m.
//!
//! *Proof.* Let m > K − T. Any seat in a gap of m + T has at least K/2 seats on one side.
//! Shortening that side by T gives a seat in the gap of m whose value, by induction, is less by
//! between a and b. In the same way, any seat in the gap of m has a side of at least K/2 − T seats
//! to lengthen. Apply this to a best seat of each of the two gaps. ∎
//!
//! So a gap that is j *periods* of T seats longer than a solved one has a value between ja and jb
//! more. Of the periods tried, the one with the least (b − a)/T is used. K is raised, at a cost of
//! O(K²), until the bounds agree to 12 digits. Where the lemma alone falls short, as it does if the
//! values settle slowly, [`Lines`] narrows its bounds. If a greater K would take too long, one
//! bound is improved by evaluating a particular rule, since the best play does at least as well.

use std::mem::take;

use dashu_int::{IBig, UBig};

use super::lines::Lines;
use super::program::ChanceProgram;
use super::{Ends, PASSES, at_least_zero, is_sharp, moments};
use crate::bounds::round::Round;
use crate::gap::{Expectation, Gap, Repeating, Scaled};
use crate::job::cost::Cost;
use crate::strategy::optimal;
use crate::table::{Odds, Table};
use crate::{Error, Job, Model, Policy, Result, Sizes};

/// The first K that callers should try.
pub(crate) const FIRST_K: u64 = 256;

/// The factor by which K grows from one attempt to the next.
const K_GROWTH: u64 = 4;

/// K grows only while one attempt is estimated to take no more than this many seconds.
const STEP_SECONDS: f64 = 2.0;

/// After that, the largest table is solved outright, with K = n, if that takes no more than this
/// many seconds. Its bounds then differ only by rounding.
const WHOLE_SECONDS: f64 = 60.0;

/// Every period up to this is tried. It is also a multiple of the periods 1, 2, 3, 4 and 6.
const SHORT_PERIODS: u64 = 12;

/// One long period is tried too: about K/4, rounded down to a multiple of [`SHORT_PERIODS`]. If the
/// values swing slowly about a line, a long period spreads that swing over more seats.
fn long_period(k: u64) -> u64 {
    k / 4 / SHORT_PERIODS * SHORT_PERIODS
}

/// Bounds on the mean at each size, in units of 2^−`places`, for `optimal` if `malicious` and
/// otherwise for `kindest`. K starts at `k`.
pub(crate) fn means(
    model: &Model,
    malicious: bool,
    sizes: &Sizes,
    places: usize,
    mut k: u64,
    job: &Job,
) -> Result<Vec<Ends>> {
    let n = sizes.largest();
    let scale = UBig::ONE << places;
    let cost = |k| optimal::cost_with(model, k, places as f64) * PASSES;
    job.admit(cost(k.min(n)), "solving the short gaps", "Try chances with fewer digits")?;
    loop {
        let mut solved =
            ShortGapBounds::new(model, malicious, k.min(n), &scale, cost(k.min(n)), job)?;
        let tables = |solved: &ShortGapBounds| {
            sizes.iter().map(|n| job.check().map(|()| solved.table(n))).collect::<Result<Vec<_>>>()
        };
        let mut rows = tables(&solved)?;
        if k < n
            && !rows.iter().all(is_sharp)
            && job.is_worth(Lines::cost(model, k, places), STEP_SECONDS)
        {
            let many = malicious == model.count.is_harm();
            solved.lines = Some(Lines::new(model, many, &solved.values, &scale, job)?);
            rows = tables(&solved)?;
        }
        if k >= n || rows.iter().all(is_sharp) {
            return Ok(rows);
        }
        let next = [(K_GROWTH * k, STEP_SECONDS), (n, WHOLE_SECONDS)]
            .into_iter()
            .find(|&(k, seconds)| job.is_worth(cost(k), seconds));
        match next {
            Some((longer, _)) => k = longer,
            None => {
                return narrowed_by_a_rule(
                    rows,
                    &solved.policy,
                    model,
                    malicious,
                    sizes,
                    places,
                    job,
                );
            }
        }
    }
}

/// Bounds on the lower and the upper limit of the mean for each seat, in units of 2^−`places`, and
/// the K that gave them. K grows until they differ only by rounding, or until the next attempt
/// would take more than so many `seconds`. The answer is `None` if even the first would.
pub(crate) fn rate(
    model: &Model,
    malicious: bool,
    places: usize,
    seconds: f64,
    job: &Job,
) -> Result<Option<(Ends, u64)>> {
    let scale = UBig::ONE << places;
    let solving = |k| optimal::cost_with(model, k, places as f64) * PASSES;
    let (mut k, mut found) = (FIRST_K, None);
    while job.is_worth(solving(k) + Lines::cost(model, k, places), seconds) {
        let solved = ShortGapBounds::new(model, malicious, k, &scale, solving(k), job)?;
        let many = malicious == model.count.is_harm();
        let [low, high] = Lines::new(model, many, &solved.values, &scale, job)?.rate();
        // A value is off by at most a unit for each of its seats.
        let have_met = &high - &low <= k.into();
        found = Some(([low, high], k));
        if have_met {
            break;
        }
        k *= 2;
    }
    Ok(found)
}

/// Narrows the bounds in `rows` from one side, by the mean of a rule that follows `policy` and then
/// repeats the seats of its last [`SHORT_PERIODS`] lengths for ever. The best play does at least as
/// well as that rule. The bounds are left alone if those seats are not near the ends of their gaps,
/// or if the rule costs too much to evaluate.
fn narrowed_by_a_rule(
    mut rows: Vec<Ends>,
    policy: &Policy,
    model: &Model,
    malicious: bool,
    sizes: &Sizes,
    places: usize,
    job: &Job,
) -> Result<Vec<Ends>> {
    let Some(rule) = Repeating::continuing(policy, SHORT_PERIODS) else { return Ok(rows) };
    // A rule that repeats has no gaps left out, so the threshold of rarity, 0.0, is unused. A
    // refusal is not shown, so its wording is empty. Two terms of the power series give the mean
    // alone.
    let means = ChanceProgram::new(&rule, model, sizes, 0.0, "", job)
        .and_then(|program| moments::of_program::<2>(&program, model, sizes, places, "", job));
    let means = match means {
        Err(Error::TooBig(_)) => return Ok(rows),
        means => means?,
    };
    // `is_harm` holds unless the counted diners are those who get the preferred napkin.
    let wants_most = malicious == model.count.is_harm();
    for ([low, high], [at_least, at_most]) in rows.iter_mut().zip(means) {
        match wants_most {
            true => *low = at_least.max(take(low)),
            false => *high = at_most.min(take(high)),
        }
    }
    Ok(rows)
}

/// The lemma's T, a and b.
#[derive(Default)]
struct Growth {
    /// T, or 0 if K is too small to have a period. No longer gap is then asked about.
    period: u64,
    /// The least and the most that T more seats add to the value of a long gap.
    added: [IBig; 2],
}

/// Bounds on the values of the gaps of up to K seats, and on how the values grow after that.
struct ShortGapBounds<'a> {
    odds: Odds,
    table: Table,
    /// The denominator of all the values.
    scale: &'a UBig,
    /// The lower bounds at index 0 and the upper bounds at index 1, each by length and then by
    /// kind.
    values: Vec<Vec<[UBig; 4]>>,
    /// The seats that were best in the pass that rounded down.
    policy: Policy,
    growth: Growth,
    /// Further bounds on the longer gaps, once they are needed.
    lines: Option<Lines>,
}

impl<'a> ShortGapBounds<'a> {
    /// Solves the gaps of up to `k` seats, and picks the best period. `cost` is that of both passes
    /// together.
    fn new(
        model: &Model,
        malicious: bool,
        k: u64,
        scale: &'a UBig,
        cost: Cost,
        job: &Job,
    ) -> Result<Self> {
        let pass =
            |way: usize| optimal::values(model, malicious, k, (scale, Round::BOTH[way]), job);
        let (values, mut policies): (Vec<_>, Vec<_>) =
            job.map(2, cost * PASSES.recip(), pass)?.into_iter().unzip();
        let growth = |period: u64| {
            // These are bounds on V(m + T) − V(m): lower ones at end 0, and upper ones at end 1.
            // V(m) is subtracted, so its opposite bound is used.
            let added = |end: usize| {
                let lengths = (k / 2 - period..=k - period).map(|length| length as usize);
                let (after, before) = (&values[end][period as usize..], &values[1 - end]);
                lengths.flat_map(move |m| {
                    (0..4).map(move |kind| after[m][kind].as_ibig() - &before[m][kind])
                })
            };
            let added = [added(0).min(), added(1).max()].map(Option::unwrap_or_default);
            Growth { period, added }
        };
        let periods = (1..=SHORT_PERIODS)
            .chain([long_period(k)])
            .filter(|period| (1..k / 2).contains(period));
        let narrowest = periods
            .map(growth)
            .min_by_key(|Growth { period, added: [least, most] }| (most - least) / period);
        Ok(Self {
            odds: Odds::new(model),
            table: model.table,
            scale,
            growth: narrowest.unwrap_or_default(),
            policy: policies.swap_remove(0),
            values,
            lines: None,
        })
    }

    /// A bound on the value of a gap of any length: the lower bound if `end` is 0, and the upper if
    /// it is 1.
    fn gap(&self, gap: Gap, end: usize) -> UBig {
        let Growth { period, added } = &self.growth;
        let k = self.values[end].len() as u64 - 1;
        let periods = gap.seats.saturating_sub(k).div_ceil(*period.max(&1));
        let known = &self.values[end][(gap.seats - periods * period) as usize][gap.kind as usize];
        let by_lemma = at_least_zero(&added[end] * periods + known);
        match self.lines.as_ref().filter(|_| gap.seats > k) {
            Some(lines) if end == 0 => by_lemma.max(lines.gap(gap, end)),
            Some(lines) => by_lemma.min(lines.gap(gap, end)),
            None => by_lemma,
        }
    }

    /// Bounds on the mean at a table of `n` seats. A straight table is one gap. At a round table
    /// the first diner leaves a gap of n − 1.
    fn table(&self, n: u64) -> Ends {
        [0, 1].map(|end| match self.table {
            Table::Straight(kind) => self.gap(Gap::new(kind, n), end),
            Table::Circle => {
                // The best play does not depend on the direction in which a gap is read.
                let directed = false;
                // This is the mean times `scale`, times the denominator of one diner's chances.
                let total = Scaled(self.scale)
                    .expect(self.odds.circle_terms(n, directed), |part| self.gap(part, end));
                Round::BOTH[end].divide(total, &self.odds.denominator)
            }
        })
    }
}
