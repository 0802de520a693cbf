//! The limit of the expected count for each seat under `blind`, the best order of seats that is
//! fixed beforehand. All arithmetic is exact.
//!
//! Each diner at a round table takes the preferred one of the two napkins beside the seat if it is
//! still there, and is then *happy*. Otherwise the diner takes the other one, or gets none. The
//! *count* is the number who meet the one of these three fates that the model names. Diners are
//! drawn independently.
//!
//! The *score* is the count, or minus the count if the happy are counted. The maître d' wants harm,
//! so *best* means with the greatest expected score. Only neighbours share a napkin, so an order
//! matters only through which of each two neighbours sits first. Cut the table at the diners who
//! sit before both neighbours. Each piece is an *arc*: two *runs* of ever later diners, of a and b
//! steps, which start at its ends and meet at a last diner. An arc has a + b seats, and the arcs'
//! expected scores add. So the limit of the best score for each seat is the supremum, over all a
//! and b, of an arc's expected score for each seat.
//!
//! A run's napkins depend only on its own diners, and the two runs of an arc share no diner unless
//! the arc is the whole table. So they take the last diner's two napkins independently.
//!
//! Let g(a) be the chance that a run of a steps takes the last diner's napkin. Then g(1) = c and
//! g(a + 1) = c + λ·g(a), where c is the chance that a diner prefers the napkin ahead, and λ that a
//! diner prefers the one behind but will take the other. A diner's expected score is affine in the
//! chance that the napkin behind is gone. So g(a) is a constant plus a multiple of λ^a. The run's
//! score has that form too, once e·a is taken off, where e is an endless run's score for each seat.
//!
//! The search's candidate for the limit is ρ, the greatest score for each seat among the endless
//! runs and the arcs with a, b ≤ K. It then has to show that no longer arc has a positive *gain*,
//! which is the arc's score less ρ·(a + b). Fix a. The gain is
//!
//! ```text
//! constant + (e − ρ)·b + C·λ^b,    where e ≤ ρ and 0 ≤ λ ≤ 1.
//! ```
//!
//! Either of two facts then bounds it for all b > K.
//!
//! - It is at most the greater of its value at K and its value for the *limit run*, which has b = K
//!   in the linear term and 0 in place of λ^b.
//! - It never rises if C ≥ 0, and is concave if not. So after a step without a rise, it never rises
//!   again.
//!
//! By the first fact with a in place of b, the runs of up to K steps and the limit run stand for
//! every a. So O(K²) gains are checked. If that fails, K is doubled. When that would cost too much,
//! the first fact still gives an upper bound: the best score for each seat with limit runs allowed.

use dashu_ratio::RBig;

use super::Limit;
use super::costs::{FEWER_DIGITS, FRACTIONS_A_TERM, fraction_cost, is_worth_trying};
use crate::gap::chances::{Chances, ScoreByLosses, TakesAhead};
use crate::job::cost::Cost;
use crate::{Job, Model, Result, Side};

/// The first value of K. Any start from 2 on gives true results.
const FIRST_LONGEST: u64 = 4;

/// The cost of one round of the search, which finds and keeps the scores of (`longest` + 1)² arcs.
fn cost(model: &Model, longest: u64) -> Cost {
    // Each score is priced as a fraction made of the chances of `longest` + 2 diners. Keeping it
    // takes no seconds, and about as many bytes as a run's denominator has bits.
    let arc = fraction_cost(model, longest + 2) * FRACTIONS_A_TERM
        + Cost::new(0.0, model.bits() * longest as f64);
    arc * ((longest + 1) as f64).powi(2)
}

/// Diners seated one after another, away from one who sat before both neighbours.
#[derive(Clone)]
struct Run {
    /// The number of steps from the run's first diner to the arc's last diner.
    steps: u64,
    /// The expected score of the diners strictly between those two.
    score: RBig,
    /// The chance that the run takes the napkin on its side of the arc's last diner.
    gone: RBig,
}

/// The runs of 1 to `longest` steps that start on the side `from`, followed by the limit run. With
/// them comes an endless run's score for each seat.
fn runs(chances: &Chances, from: Side, longest: u64) -> (Vec<Run>, RBig) {
    // These are c and λ.
    let TakesAhead { by_choice, if_forced } = chances.takes_ahead(from);
    // A diner within a run finds the napkin ahead. The expected score is `with_both`, plus `slope`
    // times the chance that the napkin behind is gone.
    let ScoreByLosses { with_both, of_left, of_right, .. } = chances.score_by_losses();
    let slope = if from == Side::Left { of_left } else { of_right };
    let mut run = Run { steps: 1, score: RBig::ZERO, gone: by_choice.clone() };
    let mut runs = vec![run.clone()];
    for steps in 2..=longest {
        let score = run.score + &with_both + &slope * &run.gone;
        run = Run { steps, score, gone: &by_choice + &if_forced * run.gone };
        runs.push(run.clone());
    }
    // Make the limit run. If no diner prefers the napkin ahead, `gone` is 0 for ever and the last
    // run is its own limit. Otherwise λ < 1, and the shortfalls of `gone` from its limit sum
    // geometrically.
    if !by_choice.is_zero() {
        let fading = RBig::ONE - if_forced;
        debug_assert!(fading > RBig::ZERO, "c + λ is at most 1");
        let steady = by_choice / &fading;
        run.score -= &slope * (&steady - run.gone) / fading;
        run.gone = steady;
    }
    let endless = with_both + slope * &run.gone;
    runs.push(run);
    (runs, endless)
}

/// The limit of the expected count for each seat, or bounds on it if the search is cut short.
pub(super) fn limit(model: &Model, job: &Job) -> Result<Limit> {
    let mut longest = FIRST_LONGEST;
    job.admit(cost(model, longest), "certifying the rate", FEWER_DIGITS)?;
    // A counted diner scores `chances.sign`, which is −1 if the happy are counted and otherwise 1.
    let chances = Chances::wanting(model, model.count.is_harm());
    // If a diner's left and right napkins are gone independently, with the chances A and B, the
    // expected score is `with_both + of_left·A + of_right·B + of_both·AB`.
    let ScoreByLosses { with_both, of_left, of_right, of_both } = chances.score_by_losses();
    loop {
        let (lefts, left_rate) = runs(&chances, Side::Left, longest);
        let (rights, right_rate) = runs(&chances, Side::Right, longest);
        // This is ρ, once the arcs have been compared.
        let mut attained = left_rate.max(right_rate);
        let mut best = "one long run".to_owned();
        // This upper bound takes in the limit runs too, which `attained` must leave out.
        let mut most = attained.clone();
        let mut scores = Vec::new();
        for (i, left) in (1..).zip(&lefts) {
            // An arc's score is that of its runs, its last diner, and one diner who starts a run.
            // Given the left run, it is affine in the right run's `score` and `gone`.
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
            let converges = Some(true);
            return Ok(Limit::between(&attained, &most, &chances.sign, converges, evidence));
        }
    }
}

/// Whether no arc of any length has a positive gain. `gain` takes two indices into [`runs`], where
/// `longest` is the index of the limit run.
///
/// Long second runs are bounded by the limit run, or else by a gain that has begun to fall. The
/// latter is needed when λ is near 1, since the limit run can then score far more than any true
/// run.
fn none_gains(longest: usize, gain: impl Fn(usize, usize) -> RBig) -> bool {
    (0..=longest).rev().all(|first| {
        let is_falling = || gain(first, longest - 1) <= gain(first, longest - 2);
        (gain(first, longest) <= RBig::ZERO || is_falling())
            && (0..longest).all(|second| gain(first, second) <= RBig::ZERO)
    })
}
