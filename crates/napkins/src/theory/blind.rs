//! The limit of the expected count for each seat under `blind`, the best order of seats that is
//! fixed beforehand. All arithmetic is exact, or rounds outwards.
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
//!
//! The best arcs are long only if they are [one-sided](OneSided), which means that one run has a
//! single step. The limit then has a closed form, which takes over after a few rounds. So has the
//! limit of the variance for each seat.

use dashu_ratio::RBig;

use super::costs::{FEWER_DIGITS, FRACTIONS_A_TERM, fraction_cost, is_worth_trying};
use super::precision::{Aim, converging, places};
use super::{Limit, Rate};
use crate::circuit::arcs::Stretch;
use crate::far::blind::limits::{is_short, variance_of};
use crate::far::blind::one_sided::OneSided;
use crate::gap::chances::{Chances, ScoreByLosses, TakesAhead};
use crate::job::cost::Cost;
use crate::strategy::blind::{SeatArc, order_of};
use crate::{Count, Detail, Job, Model, Result, Side, Sizes, Strategy};

/// The first value of K. Any start from 2 on gives true results.
const FIRST_LONGEST: u64 = 4;

/// If the arcs are one-sided, the search gives way to the closed form when K passes this.
const LONGEST_IF_ONE_SIDED: u64 = 16;

/// The variance for each seat is that of a table of so many best arcs.
const ARCS_FOR_VARIANCE: u64 = 3;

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
pub(super) fn limit(aim: Aim, model: &Model, job: &Job) -> Result<Limit> {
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
        let is_long = longest > LONGEST_IF_ONE_SIDED && OneSided::holds_for(model);
        if is_long || !is_worth_trying(cost(model, longest), job) {
            if let Some(one_sided) = OneSided::new(model, job)? {
                let rate = one_sided.rate(model, places_with(aim, model));
                return Ok(converging(&rate, aim, one_sided_evidence(&one_sided)));
            }
            let evidence = format!(
                "The share converges to that of the best arc. {checked}, and seating in {best} \
                 attains one bound. Longer ones were bounded, and may do better."
            );
            let converges = Some(true);
            return Ok(Limit::between(&attained, &most, &chances.sign, converges, evidence));
        }
    }
}

/// The places for the closed form, whose results may be as small as a diner's least chance.
fn places_with(aim: Aim, model: &Model) -> usize {
    places(aim) + 2 * model.bits() as usize
}

fn one_sided_evidence(one_sided: &OneSided) -> String {
    let best = match one_sided.best_arc() {
        Some(arc) => format!("arcs with runs of {} and {} steps", arc.from_left, arc.from_right),
        None if one_sided.is_one_run() => "one long run".into(),
        None => "arcs of more than 2^63 seats".into(),
    };
    format!(
        "Under this model, every arc of a best order is proved to have a run of one step. Of such \
         orders, the best for a large table seats nearly everyone in {best}."
    )
}

/// The limit of the variance of the napkinless for each seat, if the best arcs are one-sided and
/// three of them fit at a table.
pub(super) fn variance_limit(aim: Aim, model: &Model, job: &Job) -> Result<Option<Rate>> {
    let one_sided = OneSided::new(model, job)?.filter(|_| model.count == Count::Napkinless);
    let Some(one_sided) = one_sided else { return Ok(None) };
    let fits = |arc: &Stretch| arc.seats() <= Sizes::MAX / ARCS_FOR_VARIANCE;
    let (bounds, why) = if one_sided.is_one_run() {
        let limit = OneSided::variance_of_run(model);
        ([limit.clone(), limit], "Along a run, the napkinless diners form a renewal process.")
    } else if let Some(arc) = one_sided.best_arc().filter(fits) {
        let arcs = Stretch { times: ARCS_FOR_VARIANCE, ..arc };
        let variance = match is_short(arc.seats(), model) {
            true => exact_variance(arcs, model, job)?,
            false => variance_of(arcs, model, places_with(aim, model), job)?,
        };
        let why = "Only neighbouring arcs are dependent, so three arcs have the limit's variance.";
        (variance.map(|it| it / RBig::from(arcs.seats())), why)
    } else {
        return Ok(None);
    };
    Ok(Some(converging(&bounds, aim, format!("{} {why}", one_sided_evidence(&one_sided))).into()))
}

/// The variance at a table of these short `arcs`, as its own lower and upper bound.
fn exact_variance(arcs: Stretch, model: &Model, job: &Job) -> Result<[RBig; 2]> {
    let arc = SeatArc { from_left: arcs.from_left as usize, from_right: arcs.from_right as usize };
    let order = Strategy::Order(order_of(&vec![arc; arcs.times as usize])?);
    let rows = crate::mean(&order, &Sizes::one(arcs.seats())?, model, Detail::Variance, job)?;
    // A fixed order has no far method, so its variance is always exact.
    let variance = rows.into_iter().find_map(|row| row.variance).unwrap_or_default();
    Ok([variance.clone(), variance])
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
