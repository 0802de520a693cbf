//! The lower and upper limits of shunning's variance over n, for the rule S.
//!
//! The variance is that of the *count*, the number of diners with the fate that the model asks
//! about, such as getting no napkin. S takes an end seat of a run of empty seats if that end has
//! its napkin, and otherwise the middle seat. In a long run its diner has both napkins, and so has
//! two *outcomes*: taking the left one or the right one.
//!
//! A *gap* is a run of empty seats. Its *kind* is `right`, `left`, `inner` or `outer` if it has a
//! napkin at its right end only, at its left end only, at neither end or at both. Its [`Mass`] is
//! its length plus a constant for its kind, chosen so that a diner with both napkins leaves the
//! same mass on average. Its *parts* are the two gaps that seating a diner leaves, and the *window*
//! is the gaps of k to 2k + 4 seats.
//!
//! Given the outcome, the two parts share no napkin and no diner, so their counts are independent.
//! A gap's variance is therefore the average over the outcomes of the sum of its parts' variances,
//! plus the variance of the parts' total mean between the diner's two outcomes. Without that last
//! term, the variance over the mass would be a weighted average of its parts', and the window and
//! block [lemmas](super::lemmas) would apply. They bound the limits of such an average by its
//! values in the window. So it is enough to bound what those terms add, over all the gaps past a
//! window that starts at k.
//!
//! Let p and q be the chances that a diner prefers left and right, and r the lesser. Let λ bound
//! how far the mean of an `inner` gap is from that of a `right` or `left` gap of the same length,
//! at every length from k on. The two outcomes differ only in which parts are `inner`, so their
//! total means are within 2λ, and the added term is at most 4pqλ². In a gap of m seats it adds at
//! most 4pqλ²/m to the variance over the mass. A gap that is not `inner` stays so with a weight of
//! at most 1 − r a step. So from the lengths between m and 2m come at most 1 + 1/r such terms, and
//! summing over m = k, 2k, 4k, … gives
//!
//! ```text
//! added ≤ 8·p·q·λ²·(1 + 1/r) / k.
//! ```
//!
//! To find λ, let δ bound what one more seat adds to a mean in the window. Past the window that
//! step is an average of earlier steps, so δ bounds it for ever. The lead of an `inner` gap over a
//! `right` or `left` one is such a step, plus at most 1 − r times the lead at the length before. So
//! λ can be the greater of δ/r and the greatest lead in the window.
//!
//! All of this is computed in outward-rounded intervals, in O(k) steps.

use dashu_ratio::RBig;

use super::lemmas::{Limits, verdict, window};
use super::premises::{KINDS, ONE_WAY, checked_mass};
use crate::bounds::interval::Interval;
use crate::gap::{ByGap, Gap, GapRule, Intervals, Term};
use crate::job::price;
use crate::strategy::shun::{Mass, Shun};
use crate::table::Odds;
use crate::theory::precision::{Aim, exactly};
use crate::theory::{Limit, LimitPoint, Rate};
use crate::{Job, Kind, Model, Result};

/// Where the window starts. The width of the bounds falls like 1 over this.
const WINDOW_START: u64 = 1 << 16;

/// The bounds are rounded outwards to two more places than this.
const DIGITS: usize = 7;

/// The window's six values for each of its 2k lengths cost about this many of
/// [`price::DOUBLED_GAP`] for each of k.
const STEPS_A_LENGTH: f64 = 12.0;

pub(crate) fn variance_limit(model: &Model, job: &Job) -> Result<Rate> {
    let cost = price::DOUBLED_GAP * (STEPS_A_LENGTH * WINDOW_START as f64 * model.weight_words());
    job.admit(cost, "the limits of shunning's variance", "")?;
    match checked_mass(Shun::Plain, model, job)? {
        Some(mass) => from_window(WINDOW_START, &mass, model, job),
        None => Ok(one_way_variance_limit()),
    }
}

/// The limit under S or its variant S̃, when all diners prefer the same side. All but at most two
/// diners then get that napkin, so the variance is bounded.
pub(crate) fn one_way_variance_limit() -> Rate {
    exactly(&RBig::ZERO, Aim::Usual, ONE_WAY)
}

fn from_window(k: u64, mass: &Mass, model: &Model, job: &Job) -> Result<Rate> {
    let last = *window(k).end();
    // The *happy* get the napkin that they prefer. They and the others add up to n, and so have the
    // same variance. The others are counted here, since a diner with both napkins adds nothing to
    // them.
    let odds = Odds::of_harm(model);
    let (numbers, gaps) = (Intervals::new(&odds), || Gap::up_to(last, &KINDS));
    let means = ByGap::of_means(&numbers, &odds, |gap| Shun::Plain.seat(gap), gaps(), last, job)?;
    let variances =
        ByGap::new(last, Interval::default()).tabulated(gaps(), job, |gap, variances| {
            let terms = odds.terms(gap, Shun::Plain.seat(gap)?);
            Ok(terms.fold(Interval::default(), |sum, Term { outcome, parts }| {
                let [rest, rest_variance] =
                    [&means, variances].map(|it| *it.get(parts[0]) + *it.get(parts[1]));
                let squared_distance = |value: Interval| {
                    let distance = value.distance(*means.get(gap));
                    distance * distance
                };
                // The outcome has the chance `total`, of which `counted` is with its diner counted
                // and `plain` is the remainder.
                let chances = numbers.of(outcome);
                sum + chances.total * rest_variance
                    + chances.plain * squared_distance(rest)
                    + chances.counted * squared_distance(rest + Interval::ONE)
            }))
        })?;

    let offsets = KINDS.map(|kind| Interval::around(mass.offset(kind)));
    let density =
        |gap: Gap| *variances.get(gap) / (Interval::whole(gap.seats) + offsets[gap.kind as usize]);
    let limits = Limits::new(k, density, added_past_window(k, &means, model), model);
    let Some(bounds) = limits.lower.fractions().zip(limits.upper.fractions()) else {
        return Ok(Rate::unknown("The diners are too lopsided for the window lemma.".into()));
    };
    let points = [bounds.0, bounds.1].map(|[low, high]| LimitPoint::to(DIGITS, &low, &high));
    let apart = points[0].enclosure.high() < points[1].enclosure.low();
    let evidence = format!(
        "The window and block lemmas on the variances of gaps of {k} to {last} seats, with a bound on \
         what longer gaps add. {}",
        verdict(apart)
    );
    // Bounds that are apart disprove convergence. Bounds that overlap leave it open.
    let converges = apart.then_some(false);
    Ok(Limit::new(points, converges, evidence).into())
}

/// The bound 8·p·q·λ²·(1 + 1/r)/k.
fn added_past_window(k: u64, means: &ByGap<Interval>, model: &Model) -> Interval {
    let greatest_distance = |other: fn(Gap) -> Gap| {
        let gaps = window(k).flat_map(|seats| KINDS.map(|kind| Gap::new(kind, seats)));
        gaps.map(|gap| means.get(gap).distance(*means.get(other(gap))))
            .fold(Interval::default(), Interval::max)
    };
    let step = greatest_distance(|gap| Gap { seats: gap.seats - 1, ..gap });
    let lead_in_window = greatest_distance(|gap| Gap { kind: Kind::Inner, ..gap });
    let rarer = model.rarer_hand();
    let lead = lead_in_window.max(step / Interval::around(&rarer));
    let factor = RBig::from(8) * &rarer * (RBig::ONE - &rarer) * (RBig::ONE + RBig::ONE / &rarer)
        / RBig::from(k);
    Interval::around(&factor) * lead * lead
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::strategy::shun::Mass;
    use crate::{Chance, Job, Model, Result};

    #[test]
    fn enclosures_from_a_small_window_hold_those_from_a_large_one() -> Result<()> {
        let biased = Model::default()
            .with_left(Chance::ratio(1, 4)?)
            .with_french(Chance::ratio(1, 3)?)
            .with_count(crate::Count::Happy);
        for model in [Model::default(), biased] {
            let [small, large] = [1 << 8, 1 << 13].map(|k| {
                from_window(k, &Mass::new(&model).unwrap(), &model, &Job::default())
                    .unwrap()
                    .limits
                    .unwrap()
            });
            for (wide, narrow) in small.iter().zip(&large) {
                assert!(
                    wide.enclosure.low() <= narrow.enclosure.low()
                        && narrow.enclosure.high() <= wide.enclosure.high()
                );
            }
        }
        Ok(())
    }
}
