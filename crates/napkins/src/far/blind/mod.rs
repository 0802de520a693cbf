//! The mean of `blind`, the most harmful fixed order, at any size, and a proof that this order
//! repeats. [`one_sided`] has the order in closed form for the models that this proof does not
//! reach, and [`orders`] gets the variance and the distribution from either. [`limits`] has what
//! the closed form gives as the table grows.
//!
//! A diner takes the preferred one of the two adjacent napkins if it is there, and may otherwise
//! take the other. The *count* is the number of diners with the fate that the model asks about. A
//! *best* order makes its mean greatest if that fate is a harm, such as getting no napkin, and
//! least if it is getting the preferred napkin.
//!
//! Cut the round table at the seats that are filled before both neighbours. Each piece is an *arc*:
//! two *runs* of diners, seated one after another from its two ends, and the seat where they meet.
//! A *step* is one more diner in a run. A *filling* is a row of arcs. A *score* is a mean count,
//! with its sign changed if few are wanted, so that more is better. The scores of arcs add, since a
//! diner at a cut finds both napkins whatever the others do. A table is a filling by several arcs,
//! or else a *lone arc*, which is scored apart because one diner begins both its runs.
//!
//! Let B(m) be the best score of a filling of m seats. [`BestOrders`] finds it exactly up to K, in
//! O(K²) time. The *period* T is the least length, up to K/4, of an arc with the best score for
//! each seat. A run is *long* if it has at least K/2 − T steps, and [`Step`] bounds what one more
//! step adds to a long run.
//!
//! # The bounds
//!
//! Write n > K as m + jT, with K − T < m ≤ K. The table of n attains B(m) + j·B(T). If the best
//! table of m is a lone arc, it also attains that arc with jT more steps in its longer run.
//!
//! For an upper bound on several arcs, let A be the greater of what T steps can add to a long run,
//! and of B(i + T) − B(i) for i from K/2 − T to K − T. A filling of more than K seats is one arc
//! with a run of at least K/2 steps, or two fillings of which one has at least K/2 seats. Shorten
//! that run or that filling by T. By induction T seats never add more than A, so several arcs score
//! at most B(m) + jA. They also score at most n times the best score for each seat of any solved
//! filling or any step.
//!
//! A lone arc of n is shortened to m a step at a time, from whichever run is longer. So it scores
//! at most the best table of m, plus what jT steps can add to two long runs. Where the lower and
//! the upper bounds meet, the mean is exact.
//!
//! # The best order repeats
//!
//! [`repeats`] checks two premises exactly: that A = B(T), and that the bounds meet at B(m) + B(T)
//! for each table of m + T seats with K − T < m ≤ K.
//!
//! By the first, B(i + T) = B(i) + B(T) for every i from K/2 − T on. By the second, a lone arc does
//! no better than several at any table past K, and a tie goes to several. Further ties go to the
//! shorter first arc. The order chosen for n therefore starts with the shortest arc, of ℓ seats,
//! for which B(ℓ) + B(n − ℓ) = B(n). The arc of T seats is one such, so ℓ ≤ T, and the equation is
//! unchanged when n grows by T. So the first arc depends only on n modulo T.
//!
//! The remainder modulo T after each arc is then a function of the remainder before it. Within T
//! arcs, which fill at most T² seats, the remainders enter a cycle. Let C be a common multiple of
//! the seats that the cycles fill. From K + T² seats on, C more seats insert whole cycles of arcs
//! at the same place in the order.

pub(crate) mod limits;
pub(crate) mod one_sided;
pub(crate) mod orders;
#[cfg(test)]
mod tests;

use dashu_base::Gcd;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::{Ends, TINY_MEAN, at_least_zero, enclosures, is_sharp};
use crate::gap::chances::{Chances, ScoreByLosses, TakesAhead};
use crate::strategy::blind::{self, BestOrders};
use crate::{Enclosure, Error, Job, Model, Result, Side, Sizes};
use one_sided::OneSided;

/// The first K that is tried. The values of K affect only the time, and how often the bounds meet.
const FIRST_K: u64 = 128;

/// If solving is slow, the first K is halved, but not to below this.
const LEAST_K: u64 = 16;

/// The values of K that [`exact_means`] tries.
const EXACT_KS: [u64; 2] = [FIRST_K, 4 * FIRST_K];

/// The values of K that [`repeats`] tries.
const REPEAT_KS: [u64; 4] = [FIRST_K / 4, FIRST_K, 4 * FIRST_K, 16 * FIRST_K];

/// The most seconds for one attempt in [`exact_means`]. It is short, since an attempt may fail.
const EXACT_SECONDS: f64 = 0.05;

/// In [`means`], K grows only while one attempt is estimated to take at most this many seconds.
const STEP_SECONDS: f64 = 2.0;

/// After that, the largest table is solved outright, with K = n, if that takes no more than this
/// many seconds.
const WHOLE_SECONDS: f64 = 600.0;

/// The exact mean at each size, if the bounds meet at all of them for a K that is quick to solve.
pub(crate) fn exact_means(model: &Model, sizes: &Sizes, job: &Job) -> Result<Option<Vec<RBig>>> {
    for k in EXACT_KS.into_iter().filter(|&k| blind::cost(model, k).seconds <= EXACT_SECONDS) {
        let (rows, scale) = bounds(model, sizes, k, job)?;
        if rows.iter().all(|[low, high]| low == high) {
            let mean = |[mean, _]: Ends| {
                job.check().map(|()| RBig::from_parts(mean.into(), scale.clone()))
            };
            return rows.into_iter().map(mean).collect::<Result<_>>().map(Some);
        }
    }
    Ok(None)
}

/// A size and the number of seats C, in that order, if the best order is proved to repeat. From
/// that size on, each further C seats insert the same seats at the same place. Each attempt at the
/// proof may take up to `seconds`.
pub(crate) fn repeats(model: &Model, seconds: f64, job: &Job) -> Result<Option<[u64; 2]>> {
    // The caller will solve the tables up to that size, so a pattern that starts too late is of no
    // use.
    if let Some(one_sided) = OneSided::new(model, job)?
        && let Some([from, seats]) = one_sided.repeats(job)?
        && blind::cost(model, from).seconds <= seconds
    {
        return Ok(Some([from, seats]));
    }
    for k in REPEAT_KS.into_iter().filter(|&k| blind::cost(model, k).seconds <= seconds) {
        let solved = BestOrders::new(model, k, job)?;
        if let Some(period) = proved_period(model, &solved, k, job)? {
            return Ok(cycle_seats(&solved, k, period).map(|seats| [k + period * period, seats]));
        }
    }
    Ok(None)
}

/// T, if the two premises hold for the tables that were `solved` up to K = `k`.
fn proved_period(model: &Model, solved: &BestOrders, k: u64, job: &Job) -> Result<Option<u64>> {
    let mut large = LargeTables::new(model, solved, k);
    let period = large.period;
    let mut premises_hold = large.most_added == solved.filling(period).as_ibig() * large.sign;
    for m in k + 1 - period..=k {
        let with_best_arc = solved.filling(m) + solved.filling(period);
        premises_hold &= large.table(m + period, job)?.iter().all(|end| *end == with_best_arc);
    }
    Ok(premises_hold.then_some(period))
}

/// C: the least common multiple of the seats that each cycle of remainders fills, or `None` if that
/// overflows. The premises must hold, so that the first arc depends only on the remainder.
fn cycle_seats(solved: &BestOrders, k: u64, period: u64) -> Option<u64> {
    // The first arc is read from the longest solved filling that has this remainder.
    let arc_seats = |remainder: u64| solved.first_arc(k - (k - remainder) % period).seats() as u64;
    debug_assert!((0..period).all(|it| arc_seats(it) <= period), "no first arc is longer than T");
    let next = |remainder: u64| (remainder + period - arc_seats(remainder)) % period;
    let seats_of_cycle = |remainder: u64| {
        // After T arcs, the remainder is sure to be on its cycle.
        let start = (0..period).fold(remainder, |remainder, _| next(remainder));
        let next_in_cycle = |&remainder: &u64| Some(next(remainder)).filter(|&it| it != start);
        std::iter::successors(Some(start), next_in_cycle).map(arc_seats).sum::<u64>()
    };
    (0..period)
        .map(seats_of_cycle)
        .try_fold(1u64, |lcm, seats| (lcm / lcm.gcd(seats)).checked_mul(seats))
}

/// An enclosure of the mean at each size. If the order is known in closed form, and there are not
/// too many sizes, the order itself is evaluated, which always gives 12 digits.
pub(crate) fn enclosed_means(model: &Model, sizes: &Sizes, job: &Job) -> Result<Vec<Enclosure>> {
    if OneSided::holds_for(model) && job.is_worth(orders::writing_cost(model, sizes), STEP_SECONDS)
    {
        // Two terms of the power series give the mean alone.
        match orders::enclosed_moments::<2>(model, sizes, TINY_MEAN, job) {
            Err(Error::TooBig(_)) => {}
            means => return means,
        }
    }
    let (rows, scale) = means(model, sizes, FIRST_K, job)?;
    enclosures(&rows, &scale, job)
}

/// Bounds on the mean at each size, and their common denominator. K starts at `k`, or lower if that
/// is slow, and grows until the bounds agree to 12 digits or the next attempt would take too long.
pub(crate) fn means(
    model: &Model,
    sizes: &Sizes,
    mut k: u64,
    job: &Job,
) -> Result<(Vec<Ends>, UBig)> {
    let n = sizes.largest();
    let cost = |k| blind::cost(model, k);
    while k > LEAST_K && cost(k).seconds > STEP_SECONDS {
        k /= 2;
    }
    job.admit(cost(k.min(n)), "solving the short tables", "Try chances with fewer digits")?;
    loop {
        let (rows, scale) = bounds(model, sizes, k, job)?;
        let needs_more_digits = k < n && !rows.iter().all(is_sharp);
        let next = [(4 * k, STEP_SECONDS), (2 * k, STEP_SECONDS), (n, WHOLE_SECONDS)]
            .into_iter()
            .find(|&(k, seconds)| needs_more_digits && job.is_worth(cost(k), seconds));
        match next {
            Some((longer, _)) => k = longer,
            None => return Ok((rows, scale)),
        }
    }
}

/// Bounds on what further steps add to the score of an arc, when they lengthen a run that is
/// already long. All are numerators over [`BestOrders::scale`], rounded outwards.
///
/// Let g be the chance that the run's last diner takes the napkin ahead, which is the next diner's
/// napkin behind. One more step turns g into c + λg, where c is the chance that a diner prefers the
/// napkin ahead, and λ the chance that a diner takes it only if the other is gone. The first g is
/// between 0 and 1, so g is within λ^(s − 1) of its limit c/(1 − λ) after s steps.
///
/// A step adds the score of one more diner, and changes the score at the meeting seat. The total is
/// affine in g, and affine in the chance that the meeting seat's other napkin is gone. So it is
/// greatest and least where both are extreme. Its distance from its limit shrinks by the factor λ
/// at each step, so the distances of all later steps add up to at most the first bound over 1 − λ.
struct Step {
    /// The least that one step adds.
    least: IBig,
    /// The most that one step adds.
    most: IBig,
    /// The limit of what one step adds, rounded down.
    limit_low: IBig,
    /// The same limit, rounded up.
    limit_high: IBig,
    /// The most by which any number of steps together fall short of that many times the limit.
    total_shortfall: IBig,
    /// The most by which any number of steps together exceed that many times the limit.
    total_excess: IBig,
}

impl Step {
    /// The bounds for a run that comes `from` one side and already has at least `steps` steps.
    fn new(chances: &Chances, from: Side, steps: u64, scale: &UBig) -> Self {
        // These are c and λ.
        let TakesAhead { by_choice, if_forced } = chances.takes_ahead(from);
        // A diner's score is `with_both`, plus `of_left` if the left napkin is gone, plus
        // `of_right` if the right one is, plus `of_both` if both are.
        let ScoreByLosses { with_both, of_left, of_right, of_both } = chances.score_by_losses();
        let of_behind = if from == Side::Left { of_left } else { of_right };
        let one_less_lambda = RBig::ONE - &if_forced;
        let lambda_power = if_forced.pow(steps as isize - 1);
        let g_limit = &by_choice / &one_less_lambda;
        // A step adds its own diner's score, and the change in g times `at_meeting`, which is what
        // losing this run's napkin adds to the score of the meeting seat.
        let adds = |g: &RBig, at_meeting: &RBig| {
            &with_both + &of_behind * g + at_meeting * (&by_choice - &one_less_lambda * g)
        };
        let extreme_gs =
            [RBig::ZERO, RBig::ONE].map(|first_g| &g_limit + &lambda_power * (first_g - &g_limit));
        let with_other_gone = &of_behind + &of_both;
        let mut corners = Vec::from_iter(
            extreme_gs.iter().flat_map(|g| [adds(g, &of_behind), adds(g, &with_other_gone)]),
        );
        corners.sort();
        let (least, most) = (&corners[0], &corners[3]);
        let limit = adds(&g_limit, &of_behind);
        debug_assert!(*least <= limit && limit <= *most, "g's limit is between its extremes");
        let scale = RBig::from(scale.clone());
        let over_all_steps = |distance: RBig| (distance / &one_less_lambda * &scale).ceil();
        let scaled_limit = &limit * &scale;
        Self {
            least: (least * &scale).floor(),
            most: (most * &scale).ceil(),
            limit_low: scaled_limit.floor(),
            limit_high: scaled_limit.ceil(),
            total_shortfall: over_all_steps(&limit - least),
            total_excess: over_all_steps(most - &limit),
        }
    }

    /// A lower bound on what this many more `steps` add to the run.
    fn at_least(&self, steps: u64) -> IBig {
        (&self.least * steps).max(&self.limit_low * steps - &self.total_shortfall)
    }

    /// An upper bound on what this many more `steps` add, however the two runs share them.
    fn at_most([left, right]: &[Self; 2], steps: u64) -> IBig {
        let by_most = (&left.most).max(&right.most) * steps;
        let at_limit = (&left.limit_high).max(&right.limit_high) * steps;
        by_most.min(at_limit + &left.total_excess + &right.total_excess)
    }
}

/// Bounds on the mean at each size, and their common denominator, from solving up to K = `k`. The
/// two bounds are equal at the sizes that were solved.
fn bounds(model: &Model, sizes: &Sizes, k: u64, job: &Job) -> Result<(Vec<Ends>, UBig)> {
    let solved = BestOrders::new(model, k.min(sizes.largest()), job)?;
    let scale = solved.scale().clone();
    let mut large = (sizes.largest() > k).then(|| LargeTables::new(model, &solved, k));
    let row = |n| match &mut large {
        Some(large) if n > k => large.table(n, job),
        _ => solved.arcs(n, job).map(|(_, mean)| {
            let exact = at_least_zero(mean.numerator() * (&scale / mean.denominator()));
            [exact.clone(), exact]
        }),
    };
    Ok((sizes.iter().map(row).collect::<Result<_>>()?, scale))
}

/// What is needed to bound the tables of more than K seats. Scores are numerators over
/// [`BestOrders::scale`].
struct LargeTables<'a> {
    solved: &'a BestOrders,
    k: u64,
    /// The factor, 1 or −1, that turns a mean count into a score.
    sign: i8,
    /// T.
    period: u64,
    /// A: the most that T more seats add to the score of a long filling.
    most_added: IBig,
    /// The most that a filling of any length scores for each seat.
    most_per_seat: IBig,
    /// The bounds for a run from the left, and then for a run from the right.
    steps: [Step; 2],
    /// Entry i has the first arc and the mean of the best table of K − i seats, once it is needed.
    tables: Vec<Option<(blind::SeatArc, UBig)>>,
}

impl<'a> LargeTables<'a> {
    /// `solved` must reach `k` seats.
    fn new(model: &Model, solved: &'a BestOrders, k: u64) -> Self {
        let sign = if model.count.is_harm() { 1 } else { -1 };
        let score = |length| solved.filling(length).as_ibig() * sign;
        // This is the shortest length, up to `last`, with the best score for each seat. An arc has
        // at least 2 seats.
        let best_length = |last| {
            let better =
                |best, next| if score(next) * best > score(best) * next { next } else { best };
            (2..=last).reduce(better).unwrap_or(2)
        };
        let period = best_length(k / 4);
        let long = k / 2 - period;
        let wants_many = sign > 0;
        let chances = Chances::wanting(model, wants_many);
        let steps =
            [Side::Left, Side::Right].map(|from| Step::new(&chances, from, long, solved.scale()));
        let most_a_step = (&steps[0].most).max(&steps[1].most);
        let most_added = (long..=k - period)
            .map(|m| score(m + period) - score(m))
            .fold(most_a_step * period, IBig::max);
        // An arc of more than K seats is a solved arc with more steps in its long runs.
        let best = best_length(k);
        let most_per_seat =
            RBig::from_parts(score(best), best.into()).ceil().max(most_a_step.clone());
        let tables = vec![None; period as usize];
        Self { solved, k, sign, period, most_added, most_per_seat, steps, tables }
    }

    /// Bounds on the mean count at a table of `n` > K seats.
    fn table(&mut self, n: u64, job: &Job) -> Result<Ends> {
        debug_assert!(n > self.k, "a table of up to K seats is solved exactly");
        job.check()?;
        let periods = (n - self.k).div_ceil(self.period);
        let more_seats = periods * self.period;
        let m = n - more_seats;
        let (first_arc, mean) = match &mut self.tables[(self.k - m) as usize] {
            Some(known) => known,
            unknown => unknown.insert(self.solved.table(m, job)?),
        };
        let score = |length| self.solved.filling(length).as_ibig() * self.sign;
        let table_score = mean.as_ibig() * self.sign;

        // `first_arc.from_left` and `first_arc.from_right` are the distances from the arc's meeting
        // seat to the cuts on its left and right, so the greater has the longer run.
        let mut attained = score(m) + score(self.period) * periods;
        let is_lone_arc = first_arc.seats() as u64 == m;
        if is_lone_arc {
            let longer_run = &self.steps[usize::from(first_arc.from_right > first_arc.from_left)];
            attained = attained.max(&table_score + longer_run.at_least(more_seats));
        }
        let most_of_several = (score(m) + &self.most_added * periods).min(&self.most_per_seat * n);
        let most_of_lone_arc = table_score + Step::at_most(&self.steps, more_seats);
        let most = most_of_several.max(most_of_lone_arc);
        let counts = if self.sign > 0 { [attained, most] } else { [-most, -attained] };
        Ok(counts.map(at_least_zero))
    }
}
