//! The lower and upper limits for shunning, S and S̃, under any model.
//!
//! Give a gap of n seats the *mass* n + offset(kind). Cutting a gap keeps the expected mass, so
//! each gap's count per mass, its *density*, is a weighted average of its parts' densities.
//!
//! - Window lemma: no gap past a window k..=2k + 4 has a density outside the window's range.
//! - Block lemma: the densities on a block of K + 8 sizes bound those on a block near each of its
//!   doublings, to within θ^K/(1 − θ) of that range, θ being the likelier hand's chance.
//!
//! The window bounds the limits from outside, and blocks round its extremes from inside.
//! Time and memory: O(k), in outward-rounded floating point.

use std::ops::RangeInclusive;

use dashu_ratio::RBig;

use super::digits;
use crate::bounds::interval::Interval;
use crate::gap::chances::Chances;
use crate::gap::{Expectation, Gap, GapRule, Intervals};
use crate::job::price;
use crate::strategy::shun::Shun;
use crate::table::Napkins;
use crate::theory::costs::derivation_cost;
use crate::theory::precision::Aim;
use crate::theory::{Limit, LimitPoint};
use crate::{Error, Job, Kind, Model, Result, Side};

/// Where the window starts. The enclosures narrow as its square.
const WINDOW: u64 = 1 << 19;

/// From this length on, the rule's diner has both napkins.
const ROOMY: u64 = 4;

/// An outer gap never comes of these, and its density is an average of theirs.
pub(crate) const KINDS: [Kind; 3] = [Kind::Right, Kind::Left, Kind::Inner];

/// If the window does not tell the limits apart, they are sought to each of these digits in turn.
const MORE_DIGITS: [usize; 2] = [12, 20];

pub(crate) fn limit(rule: Shun, aim: Aim, model: &Model, job: &Job) -> Result<Limit> {
    // The premises are checked exactly, for each kind, on gaps of up to 2·ROOMY + 6 seats.
    let exact = derivation_cost(model, 2 * ROOMY + 6) * KINDS.len() as f64;
    let window = price::DENSITY_LENGTH * if aim == Aim::Usual { WINDOW as f64 } else { 0.0 };
    job.admit(exact + window, "the limits of shunning", "")?;
    let offsets = match offsets(rule, model, job)? {
        Ok(offsets) => offsets,
        Err(limit) => return Ok(*limit),
    };
    if let Aim::Digits(digits) = aim {
        return Ok(digits::limit(rule, digits, f64::INFINITY, model, job)?.0);
    }
    let doubled = |digits| match digits::limit(rule, digits, SEARCH_SECONDS, model, job) {
        Err(Error::TooBig(_)) => Ok(None),
        found => found.map(|it| Some(it.0)),
    };
    if aim == Aim::Rough
        && let Some(limit) = doubled(ROUGH_DIGITS)?
    {
        return Ok(limit);
    }
    let limit = enclose(rule, WINDOW, &offsets, model, job)?;
    for digits in MORE_DIGITS.into_iter().filter(|_| aim == Aim::Usual && limit.converges.is_none())
    {
        if let Some(sharper) = doubled(digits)?.filter(|it| it.converges.is_some()) {
            return Ok(sharper);
        }
    }
    Ok(limit)
}

const ROUGH_DIGITS: usize = 7;

/// The longest that a search for digits may take, if they were not asked for.
const SEARCH_SECONDS: f64 = 8.0;

/// What each kind adds to a gap's mass, with the lemmas' premises checked; or the limit, if it is plain.
pub(crate) fn offsets(
    rule: Shun,
    model: &Model,
    job: &Job,
) -> Result<std::result::Result<[RBig; 3], Box<Limit>>> {
    let chances = Chances::new(model);
    let [left, right] = [Side::Left, Side::Right].map(|side| chances.takes(side, Napkins::BOTH));
    let usual = chances.score(Napkins::BOTH);
    if left.is_zero() || right.is_zero() {
        let evidence =
            "All diners reach one way, so at most two of them miss the napkin they prefer.";
        return Ok(Err(Limit::exactly(&usual, evidence.into()).into()));
    }
    let (of_right, of_left) = (&left / &right, &right / &left);
    let offsets = [of_right.clone(), of_left.clone(), of_right + of_left + RBig::ONE];
    check_mass(rule, &chances, &offsets, job)?;
    if let Some(density) = steady_density(rule, &chances, &offsets, job)? {
        let evidence = "The count is exactly proportional to the mass on a window of gaps, and so \
                        on all longer ones.";
        return Ok(Err(Limit::exactly(&density, evidence.into()).into()));
    }
    Ok(Ok(offsets))
}

fn enclose(rule: Shun, k: u64, offsets: &[RBig; 3], model: &Model, job: &Job) -> Result<Limit> {
    let chances = Chances::new(model);
    let [left, right] = [Side::Left, Side::Right].map(|side| chances.takes(side, Napkins::BOTH));
    let densities = Densities::new(rule, &chances, offsets, 2 * k + 4, job)?;
    let window = densities.over(k..=2 * k + 4);
    let mut evidence = format!("The window lemma on gaps of {k} to {} seats", 2 * k + 4);
    let mut inner = [window.high, window.low];
    let [lowest, highest] = densities.extremes(k..=2 * k + 4);
    if let Some((run, escape)) = run_length(&left.max(right), k / 4) {
        let block = |centre: u64| {
            let first = centre.saturating_sub(run / 2 + 4).clamp(k, 2 * k - 3 - run);
            densities.over(first..=first + run + 7)
        };
        let slack =
            (escape * Interval { low: 0.0, high: (window.high - window.low).next_up() }).high;
        inner[0] = (block(lowest).high + slack).next_up().min(window.high);
        inner[1] = (block(highest).low - slack).next_down().max(window.low);
        evidence += &format!(", and the block lemma on {} sizes round each extreme", run + 8);
    }
    let apart = inner[0] < inner[1];
    evidence += ", in outward-rounded arithmetic. ";
    evidence += if apart { "The limits differ." } else { "That does not tell the limits apart." };
    let guess = |seats| densities.over(seats..=seats);
    let points = [
        point(window.low, inner[0], guess(lowest).low),
        point(inner[1], window.high, guess(highest).high),
    ];
    Ok(Limit::new(points, apart.then_some(false), evidence))
}

/// Rounds outwards to 13 places, past which the digits say nothing.
fn point(low: f64, high: f64, estimate: f64) -> LimitPoint {
    let scale = RBig::from(10u64.pow(13));
    let low = (RBig::try_from(low).unwrap_or(RBig::ZERO) * &scale).floor();
    let high = (RBig::try_from(high).unwrap_or(RBig::ONE) * &scale).ceil();
    LimitPoint::new(&(RBig::from(low) / &scale), &(RBig::from(high) / scale), estimate)
}

/// Checks the lemmas' premises on the rule, whose seat repeats with period 6 about the middle.
fn check_mass(rule: Shun, chances: &Chances, offsets: &[RBig; 3], job: &Job) -> Result<()> {
    let offset = |gap: Gap| match gap.seats {
        0 => RBig::ZERO,
        _ => offsets[gap.kind as usize].clone(),
    };
    for gap in (ROOMY..ROOMY + 12).flat_map(|seats| KINDS.map(|kind| Gap::new(kind, seats))) {
        job.check()?;
        let seat = rule.seat(gap)?;
        let near_half = |part: u64| (gap.seats - 4..=gap.seats + 2).contains(&(2 * part));
        let halves = near_half(seat - 1) && near_half(gap.seats - seat);
        // The parts have one seat fewer between them, which their offsets must make up.
        let kept = chances.of_seat(gap, seat, offset) - chances.score(Napkins::BOTH) - RBig::ONE;
        let shaped = if gap.kind == Kind::Inner { halves } else { seat == 1 || seat == gap.seats };
        if !(shaped && gap.napkins(seat) == Napkins::BOTH && kept == offset(gap)) {
            return Err(Error::Failed("the shunning rule does not fit the window lemma".into()));
        }
    }
    Ok(())
}

/// The density, if it is the same throughout a short window, in exact arithmetic.
fn steady_density(
    rule: Shun,
    chances: &Chances,
    offsets: &[RBig; 3],
    job: &Job,
) -> Result<Option<RBig>> {
    let usual = chances.score(Napkins::BOTH);
    let mut means: Vec<[RBig; 4]> = vec![Default::default()];
    let mut steady = None;
    for seats in 1..=2 * ROOMY + 4 {
        let mut row: [RBig; 4] = Default::default();
        for (i, (kind, offset)) in KINDS.into_iter().zip(offsets).enumerate() {
            job.check()?;
            let gap = Gap::new(kind, seats);
            let mean = |part: Gap| means[part.seats as usize][part.kind as usize].clone();
            row[i] = chances.of_seat(gap, rule.seat(gap)?, mean);
            let density = (&row[i] + &usual * offset) / (offset + RBig::from(seats));
            if seats >= ROOMY && *steady.get_or_insert_with(|| density.clone()) != density {
                return Ok(None);
            }
        }
        means.push(row);
    }
    Ok(steady)
}

/// A length K, up to `most`, that a leaning gap hardly ever outlasts; and θ^K/(1 − θ).
fn run_length(theta: &RBig, most: u64) -> Option<(u64, Interval)> {
    let stays = Interval::around(theta);
    let leaves = RBig::ONE - theta;
    let mut escape = Interval::whole(1) / Interval::around(&leaves);
    (1..=most).find_map(|run| {
        escape = escape * stays;
        (escape.high < 1e-9).then_some((run, escape))
    })
}

/// The density of each gap up to some length, by length and then as in [`KINDS`].
struct Densities(Vec<[Interval; 3]>);

impl Densities {
    fn new(
        rule: Shun,
        chances: &Chances,
        offsets: &[RBig; 3],
        longest: u64,
        job: &Job,
    ) -> Result<Self> {
        let (odds, numbers) = (&chances.odds, Intervals::new(&chances.odds));
        let mut rows: Vec<[Interval; 3]> = Vec::with_capacity(longest as usize + 1);
        rows.push([Interval::default(); 3]);
        job.begin(longest);
        for seats in 1..=longest {
            let mut row = [Interval::default(); 3];
            for (kind, mean) in KINDS.into_iter().zip(&mut row) {
                let gap = Gap::new(kind, seats);
                let known = |part: Gap| rows[part.seats as usize][part.kind as usize];
                *mean = numbers.expect(odds.terms(gap, rule.seat(gap)?), known);
            }
            rows.push(row);
            if seats % 1024 == 0 {
                job.advance(1024)?;
            }
        }
        // A diner with both napkins scores `usual`, so the offset must score likewise.
        let usual = chances.score(Napkins::BOTH);
        let offsets =
            offsets.each_ref().map(|offset| [offset, &(offset * &usual)].map(Interval::around));
        for (seats, row) in (0..).zip(&mut rows) {
            for (mean, [offset, score]) in row.iter_mut().zip(offsets) {
                let density = (*mean + score) / (Interval::whole(seats) + offset);
                // No density exceeds 1, even if a vast offset overflows.
                *mean = Interval { low: density.low, high: density.high.min(1.0) };
            }
        }
        Ok(Self(rows))
    }

    /// The range of the densities on `lengths`.
    fn over(&self, lengths: RangeInclusive<u64>) -> Interval {
        let all = lengths.flat_map(|seats| self.0[seats as usize]);
        all.reduce(Interval::hull).unwrap_or_default()
    }

    /// The lengths at which the density is least and greatest.
    fn extremes(&self, lengths: RangeInclusive<u64>) -> [u64; 2] {
        let order =
            |a: &u64, b: &u64| self.0[*a as usize][0].low.total_cmp(&self.0[*b as usize][0].low);
        let found = [lengths.clone().min_by(order), lengths.clone().max_by(order)];
        found.map(|seats| seats.unwrap_or(*lengths.start()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::fraction::ratio;
    use crate::gap::chances::Chances;
    use crate::{Chance, Count};

    /// What a small window proves must hold what a much larger one finds.
    #[test]
    fn enclosures_from_a_small_window_hold_those_from_a_large_one() -> Result<()> {
        for (rule, left, french, count) in [
            (Shun::Plain, 3, 0, Count::Napkinless),
            (Shun::Mod3, 3, 0, Count::Frustrated),
            (Shun::Plain, 2, 1, Count::Happy),
            (Shun::Mod3, 5, 2, Count::Napkinless),
        ] {
            let (left, french) = (Chance::ratio(left, 6)?, Chance::ratio(french, 6)?);
            let model = Model { left, french, count, ..Model::default() };
            let offsets = offsets(rule, &model, &Job::default())?.unwrap();
            let small = enclose(rule, 1 << 10, &offsets, &model, &Job::default())?;
            let large = enclose(rule, 1 << 15, &offsets, &model, &Job::default())?;
            assert_eq!(large.converges, Some(false));
            for (wide, narrow) in [(small.liminf, large.liminf), (small.limsup, large.limsup)] {
                assert!(wide.enclosure.low() <= narrow.enclosure.low());
                assert!(narrow.enclosure.high() < wide.enclosure.high() + ratio(1, 10u64.pow(12)));
            }
        }
        Ok(())
    }

    #[test]
    fn wrong_offsets_are_caught() {
        let check = |offsets: [u8; 3]| {
            let chances = Chances::new(&Model::default());
            check_mass(Shun::Mod3, &chances, &offsets.map(RBig::from), &Job::default())
        };
        assert!(check([1, 1, 3]).is_ok());
        assert!(check([1, 1, 2]).is_err());
    }
}
