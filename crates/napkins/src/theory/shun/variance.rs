//! The swing of shunning's variance.
//!
//! A gap's variance is the average of its parts' variances, plus the variance of their means between
//! the outcomes. That last is bounded, so the window and block lemmas hold for the variance over the
//! mass, to within O(1/k). Each outcome of a long gap is an inner gap or a leaning one on each side,
//! so it is enough to bound how far the means of those two are apart.

use dashu_base::UnsignedAbs;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::limits::{KINDS, offsets};
use crate::algebra::fraction::float;
use crate::gap::{Expectation, Gap, GapRule, Signed};
use crate::job::price;
use crate::strategy::shun::Shun;
use crate::table::Odds;
use crate::theory::precision::{Aim, exactly};
use crate::theory::{Limit, LimitPoint, Rate};
use crate::{Job, Model, Result};

const WINDOW: u64 = 1 << 16;

/// Rounding is then off by far less than [`ROUNDING`] in a mean, or in a variance over its mass.
const PLACES: usize = 96;
const ROUNDING: f64 = 1e-12;

pub(crate) fn limit(model: &Model, job: &Job) -> Result<Rate> {
    job.admit(
        price::DOUBLED_GAP * (12.0 * WINDOW as f64 * model.weight_words()),
        "the limits of shunning's variance",
        "",
    )?;
    // This checks the lemmas' premises.
    let _ = offsets(Shun::Plain, model, job)?;
    enclose(WINDOW, model, job)
}

pub(crate) fn one_way() -> Rate {
    exactly(
        &RBig::ZERO,
        Aim::Usual,
        "All diners reach one way, so at most two of them miss the napkin they prefer.",
    )
}

fn enclose(k: u64, model: &Model, job: &Job) -> Result<Rate> {
    let rows = moments(2 * k + 4, model, job)?;
    let (p, window) = (model.left.value(), || k as usize..rows.len());
    let [p, q] = [float(p), float(&(RBig::ONE - p))];
    let densities = |m: usize| {
        let offsets = [p / q, q / p, 1.0 + p / q + q / p];
        [0, 1, 2].map(|kind| rows[m][kind][1] / (m as f64 + offsets[kind]))
    };
    let range = |lengths: std::ops::Range<usize>| {
        lengths
            .flat_map(densities)
            .fold([f64::MAX, 0.0], |[least, most], it| [least.min(it), most.max(it)])
    };

    // A step's mean is an average of earlier ones, and an inner gap leads a leaning one by a geometric sum of steps.
    let most = |of: &dyn Fn(usize, usize) -> f64| {
        window().flat_map(|m| (0..3).map(move |kind| of(m, kind).abs())).fold(0.0, f64::max) + 1e-9
    };
    let rarer = p.min(q);
    let lead = most(&|m, kind| rows[m][2][0] - rows[m][kind][0])
        .max(most(&|m, kind| rows[m][kind][0] - rows[m - 1][kind][0]) / rarer);
    let drift = 1.001 * 4.0 * p * q * lead * lead * (1.0 + 1.0 / rarer) * 2.0 / k as f64 + ROUNDING;

    let [least, most] = range(window());
    let run =
        (((1e-9 * rarer).ln() / (-rarer).ln_1p()).min(k as f64) as usize + 1).min(k as usize / 4);
    let slack =
        1.001 * (most + drift - least) * (run as f64 * (-rarer).ln_1p()).exp() / rarer + ROUNDING;
    let order = |a: &usize, b: &usize| densities(*a)[0].total_cmp(&densities(*b)[0]);
    let [low, high] = [window().min_by(order), window().max_by(order)].map(|centre| {
        let first =
            centre.unwrap_or(0).saturating_sub(run / 2 + 4).clamp(k as usize, rows.len() - run - 8);
        range(first..first + run + 8)
    });
    let (bottom, top) = (least - ROUNDING, most + drift);
    let ends = [[bottom, (low[1] + drift + slack).min(top)], [(high[0] - slack).max(bottom), top]];
    if !top.is_finite() {
        return Ok(Rate::unknown("The diners are too lopsided for the window lemma.".into()));
    }
    let points = ends
        .map(|it| it.map(|end| RBig::try_from(end).unwrap_or_default()))
        .map(|[low, high]| LimitPoint::to(7, &low, &high));
    let apart = points[0].enclosure.high() < points[1].enclosure.low();
    let verdict = if apart { "The limits differ." } else { "That does not tell the limits apart." };
    let evidence = format!(
        "The window and block lemmas on the variances of gaps of {k} to {} seats, with a bound on what longer gaps add. {verdict}",
        2 * k + 4
    );
    Ok(Limit::new(points, apart.then_some(false), evidence).into())
}

/// The mean and the variance of each gap, by length and then as in [`KINDS`]. For the happy these are
/// of the others, whose variance is the same.
fn moments(longest: u64, model: &Model, job: &Job) -> Result<Vec<[[f64; 2]; 3]>> {
    let (odds, one) = (Odds::of_harm(model), UBig::ONE << PLACES);
    let mut rows: Vec<[[IBig; 2]; 3]> = vec![Default::default()];
    job.begin(longest);
    for seats in 1..=longest {
        let mut row = <[[IBig; 2]; 3]>::default();
        for (kind, moments) in KINDS.into_iter().zip(&mut row) {
            let gap = Gap::new(kind, seats);
            let (terms, of) =
                (Vec::from_iter(odds.terms(gap, Shun::Plain.seat(gap)?)), |part: Gap| {
                    &rows[part.seats as usize][part.kind as usize]
                });
            let mean = Signed(&one).expect(terms.clone(), |part| &of(part)[0]) / &odds.denominator;
            let mut variance = Signed(&UBig::ZERO).expect(terms.clone(), |part| &of(part)[1]);
            for term in terms {
                let apart = term
                    .parts
                    .iter()
                    .filter(|part| part.seats > 0)
                    .fold(-&mean, |sum, part| sum + &of(*part)[0]);
                let weight = &term.outcome.weight;
                variance += ((&apart + &one).unsigned_abs().sqr() * &weight.counted
                    + apart.unsigned_abs().sqr() * &weight.plain)
                    >> PLACES;
            }
            *moments = [mean, variance / &odds.denominator];
        }
        rows.push(row);
        job.advance(1)?;
    }
    Ok(rows
        .into_iter()
        .map(|row| row.map(|it| it.map(|it| it.to_f64().value() * 0.5f64.powi(PLACES as i32))))
        .collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Chance;

    #[test]
    fn enclosures_from_a_small_window_hold_those_from_a_large_one() -> Result<()> {
        let biased = Model::default()
            .with_left(Chance::ratio(1, 4)?)
            .with_french(Chance::ratio(1, 3)?)
            .with_count(crate::Count::Happy);
        for model in [Model::default(), biased] {
            let [small, large] = [1 << 8, 1 << 13]
                .map(|k| enclose(k, &model, &Job::default()).unwrap().limits.unwrap());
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
