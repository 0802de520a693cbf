//! The best rate of any fixed order: the best score per seat of an arc.
//!
//! An arc is two runs that meet at its last diner. Its score is affine in each run's total and in
//! the chance that the run takes the last diner's napkin. Less a steady score per seat, all runs
//! past some length lie on one segment, so its two ends stand for them all. Arithmetic is exact.

use dashu_ratio::RBig;

use super::Limit;
use super::costs::{FEWER_DIGITS, FRACTIONS_A_TERM, fraction_cost, is_worth_trying};
use crate::gap::chances::{Chances, ScoreByLosses, TakesAhead};
use crate::job::cost::Cost;
use crate::{Job, Model, Result, Side};

fn cost(model: &Model, longest: u64) -> Cost {
    let arc = fraction_cost(model, longest + 2) * FRACTIONS_A_TERM
        + Cost::new(0.0, model.bits() * longest as f64);
    arc * ((longest + 1) as f64).powi(2)
}

/// Diners seated one after another, away from one who sat before both neighbours.
#[derive(Clone)]
struct Run {
    steps: u64,
    /// The score of all of them but that first one.
    score: RBig,
    /// The chance that the napkin ahead of the run is gone.
    gone: RBig,
}

/// The runs of 1 to `longest` steps from one side, then the far end of the segment on which longer
/// ones lie; and the score per seat of an endless run.
fn runs(chances: &Chances, from: Side, longest: u64) -> (Vec<Run>, RBig) {
    let TakesAhead { by_choice, if_forced } = chances.takes_ahead(from);
    let ScoreByLosses { with_both, of_left, of_right, .. } = chances.score_by_losses();
    let slope = if from == Side::Left { of_left } else { of_right };
    let mut run = Run { steps: 1, score: RBig::ZERO, gone: by_choice.clone() };
    let mut runs = vec![run.clone()];
    for steps in 2..=longest {
        let score = run.score + &with_both + &slope * &run.gone;
        run = Run { steps, score, gone: &by_choice + &if_forced * run.gone };
        runs.push(run.clone());
    }
    // If nobody starts a push, `if_forced` may be 1, and the chance stays at 0.
    if !by_choice.is_zero() {
        let fading = RBig::ONE - if_forced;
        let steady = by_choice / &fading;
        run.score -= &slope * (&steady - run.gone) / fading;
        run.gone = steady;
    }
    let endless = with_both + slope * &run.gone;
    runs.push(run);
    (runs, endless)
}

pub(crate) fn limit(model: &Model, job: &Job) -> Result<Limit> {
    let mut longest = 4;
    job.admit(cost(model, longest), "certifying the rate", FEWER_DIGITS)?;
    let chances = Chances::wanting(model, model.count.is_harm());
    let ScoreByLosses { with_both, of_left, of_right, of_both } = chances.score_by_losses();
    loop {
        let (lefts, left_rate) = runs(&chances, Side::Left, longest);
        let (rights, right_rate) = runs(&chances, Side::Right, longest);
        let (mut attained, mut best) = (left_rate.max(right_rate), "one long run".to_owned());
        let mut most = attained.clone();
        let mut scores = Vec::new();
        for (i, left) in (1..).zip(&lefts) {
            let fixed = &with_both + &with_both + &left.score + &of_left * &left.gone;
            let slope = &of_right + &of_both * &left.gone;
            let mut row = Vec::new();
            for (j, right) in (1..).zip(&rights) {
                job.check()?;
                let score = &fixed + &right.score + &slope * &right.gone;
                let rate = &score / RBig::from(left.steps + right.steps);
                if i.max(j) <= longest && rate > attained {
                    (attained, best) =
                        (rate.clone(), format!("arcs with runs of {i} and {j} steps"));
                }
                most = most.max(rate);
                row.push(score);
            }
            scores.push(row);
        }
        let gain = |i: usize, j: usize| {
            &scores[i][j] - &attained * RBig::from(lefts[i].steps + rights[j].steps)
        };
        let checked = format!("Arcs with runs of up to {longest} steps were compared exactly");
        if none_gains(longest as usize, gain) || none_gains(longest as usize, |j, i| gain(i, j)) {
            let evidence =
                format!("Seating in {best} attains this rate. {checked}, and longer ones bounded.");
            return Ok(Limit::exactly(&(attained * &chances.sign), evidence));
        }
        longest *= 2;
        if !is_worth_trying(cost(model, longest), job) {
            let evidence = format!(
                "The share converges to that of the best arc. {checked}, and seating in {best} \
                 attains one bound. Longer ones were bounded, and may do better."
            );
            return Ok(Limit::between(&attained, &most, &chances.sign, Some(true), evidence));
        }
    }
}

/// Whether no arc of any length beats a rate, given the `gain` over it of each pair of [`runs`].
///
/// As the second run grows the gain is falling or concave, so once it falls it falls for ever.
/// That settles slow runs, whose segment's far end is too generous.
fn none_gains(longest: usize, gain: impl Fn(usize, usize) -> RBig) -> bool {
    (0..=longest).rev().all(|i| {
        (gain(i, longest) <= RBig::ZERO || gain(i, longest - 1) <= gain(i, longest - 2))
            && (0..longest).all(|j| gain(i, j) <= RBig::ZERO)
    })
}
