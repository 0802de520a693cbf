//! The mean of `blind` at any size, exactly where the bounds meet. See `docs/far.md`.
//!
//! Solve exactly up to K. A longer table attains at least a solved one with more copies of the best
//! arc, or with a longer run. It attains at most a solved one with the most that more seats can add.

use dashu_base::Gcd;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::{Ends, at_least_zero, is_sharp};
use crate::gap::chances::{Chances, ScoreByLosses, TakesAhead};
use crate::strategy::blind::{self, BestOrders};
use crate::{Job, Model, Result, Side, Sizes};

/// K starts here, and grows fourfold while a step takes no more than so many seconds.
pub(crate) const FIRST: u64 = 128;
const STEP_SECONDS: f64 = 2.0;
/// As long is spent on solving the table itself.
const WHOLE_SECONDS: f64 = 600.0;

/// The exact means, if a short proof gives them all.
pub(crate) fn exact_means(model: &Model, sizes: &Sizes, job: &Job) -> Result<Option<Vec<RBig>>> {
    for k in [FIRST, 4 * FIRST].into_iter().filter(|&k| blind::cost(model, k).seconds <= 0.05) {
        let (rows, one) = bounds(model, sizes, k, job)?;
        if rows.iter().all(|[low, high]| low == high) {
            let mean =
                |[mean, _]: Ends| job.check().map(|()| RBig::from_parts(mean.into(), one.clone()));
            return rows.into_iter().map(mean).collect::<Result<_>>().map(Some);
        }
    }
    Ok(None)
}

/// Two numbers, if the best order is proved to repeat: from the first size on, each further so many
/// seats add the same arcs at the same place.
pub(crate) fn repeats(model: &Model, seconds: f64, job: &Job) -> Result<Option<[u64; 2]>> {
    for k in [32, FIRST, 4 * FIRST, 16 * FIRST]
        .into_iter()
        .filter(|&k| blind::cost(model, k).seconds <= seconds)
    {
        let solved = BestOrders::new(model, k, job)?;
        let mut far = Far::new(model, &solved, k);
        let (period, score) = (far.period, |length| {
            solved.filling(length).as_ibig() * if model.count.is_harm() { 1 } else { -1 }
        });
        let mut holds = far.most_added == score(period);
        for m in k + 1 - period..=k {
            holds &= far
                .table(m + period, job)?
                .iter()
                .all(|end| *end == solved.filling(m) + solved.filling(period));
        }
        if holds {
            // The first arc goes by the length modulo the period, so the arcs soon come in a cycle.
            let first = |rest: u64| solved.first_arc(k - (k - rest) % period).seats() as u64;
            let next = |rest: u64| (rest + period - first(rest)) % period;
            let cycle = |start: u64| {
                let start = (0..period).fold(start, |rest, _| next(rest));
                std::iter::successors(Some(start), |&rest| {
                    Some(next(rest)).filter(|&it| it != start)
                })
                .map(first)
                .sum::<u64>()
            };
            let seats = (0..period)
                .map(cycle)
                .try_fold(1u64, |all, it| (all / all.gcd(it)).checked_mul(it));
            return Ok(seats.map(|seats| [k + period * period, seats]));
        }
    }
    Ok(None)
}

/// The means and their denominator, with K from `k` up.
pub(crate) fn means(
    model: &Model,
    sizes: &Sizes,
    mut k: u64,
    job: &Job,
) -> Result<(Vec<Ends>, UBig)> {
    let (n, cost) = (sizes.largest(), |k| blind::cost(model, k));
    while k > 16 && cost(k).seconds > STEP_SECONDS {
        k /= 2;
    }
    job.admit(cost(k.min(n)), "solving the short tables", "Try chances with fewer digits")?;
    loop {
        let (rows, one) = bounds(model, sizes, k, job)?;
        let is_wanted = k < n && !rows.iter().all(is_sharp);
        let next = [(4 * k, STEP_SECONDS), (2 * k, STEP_SECONDS), (n, WHOLE_SECONDS)]
            .into_iter()
            .find(|&(k, seconds)| is_wanted && job.is_worth(cost(k), seconds));
        match next {
            Some((longer, _)) => k = longer,
            None => return Ok((rows, one)),
        }
    }
}

/// What a step adds to the score of a run that is already long, over the denominator of the values.
struct Step {
    least: IBig,
    most: IBig,
    /// What it tends to, and how far all the steps together fall short of that, and exceed it.
    steady: [IBig; 2],
    apart: [IBig; 2],
}

impl Step {
    /// For a run `from` one side, of at least `steps`.
    fn new(chances: &Chances, from: Side, steps: u64, one: &UBig) -> Self {
        let TakesAhead { by_choice, if_forced } = chances.takes_ahead(from);
        let ScoreByLosses { with_both, of_left, of_right, of_both } = chances.score_by_losses();
        let slope = if from == Side::Left { of_left } else { of_right };
        let (fading, faded) = (RBig::ONE - &if_forced, if_forced.pow(steps as isize - 1));
        let gone = &by_choice / &fading;
        // The step's own diner, and the change for the diner where the two runs meet.
        let adds = |gone: &RBig, meeting: &RBig| {
            &with_both + &slope * gone + meeting * (&by_choice - &fading * gone)
        };
        let extremes = [RBig::ZERO, RBig::ONE].map(|start| &gone + &faded * (start - &gone));
        let mut all = Vec::from_iter(
            extremes.iter().flat_map(|gone| [adds(gone, &slope), adds(gone, &(&slope + &of_both))]),
        );
        all.sort();
        let (steady, one) = (adds(&gone, &slope), RBig::from(one.clone()));
        let apart = [&steady - &all[0], &all[3] - &steady].map(|it| (it / &fading * &one).ceil());
        let steady = steady * &one;
        Self {
            least: (&all[0] * &one).floor(),
            most: (&all[3] * &one).ceil(),
            steady: [steady.floor(), steady.ceil()],
            apart,
        }
    }

    fn at_least(&self, steps: u64) -> IBig {
        (&self.least * steps).max(&self.steady[0] * steps - &self.apart[0])
    }

    /// For so many `steps` in all, however the two runs share them.
    fn at_most([left, right]: &[Self; 2], steps: u64) -> IBig {
        let steady = (&left.steady[1]).max(&right.steady[1]) * steps;
        ((&left.most).max(&right.most) * steps).min(steady + &left.apart[1] + &right.apart[1])
    }
}

fn bounds(model: &Model, sizes: &Sizes, k: u64, job: &Job) -> Result<(Vec<Ends>, UBig)> {
    let solved = BestOrders::new(model, k.min(sizes.largest()), job)?;
    let one = solved.one().clone();
    let mut far = (sizes.largest() > k).then(|| Far::new(model, &solved, k));
    let row = |n| match &mut far {
        Some(far) if n > k => far.table(n, job),
        _ => solved.arcs(n, job).map(|(_, mean)| {
            [(); 2].map(|()| at_least_zero(mean.numerator() * (&one / mean.denominator())))
        }),
    };
    Ok((sizes.iter().map(row).collect::<Result<_>>()?, one))
}

/// All in scores: the count, or minus the count where few are wanted.
struct Far<'a> {
    solved: &'a BestOrders,
    k: u64,
    sign: i8,
    /// The length of the best arc.
    period: u64,
    /// The most that so many seats add to a filling, and the most that any filling has for each seat.
    most_added: IBig,
    most_each: IBig,
    /// Of runs from the left and from the right.
    steps: [Step; 2],
    /// The last tables that were solved, by how much shorter than K they are.
    tables: Vec<Option<(blind::SeatArc, UBig)>>,
}

impl<'a> Far<'a> {
    fn new(model: &Model, solved: &'a BestOrders, k: u64) -> Self {
        let sign = if model.count.is_harm() { 1 } else { -1 };
        let score = |length| solved.filling(length).as_ibig() * sign;
        let best = |last| {
            (2..=last)
                .reduce(
                    |best, next| if score(next) * best > score(best) * next { next } else { best },
                )
                .unwrap_or(2)
        };
        let (period, best) = (best(k / 4), best(k));
        let (chances, long) = (Chances::wanting(model, sign > 0), k / 2 - period);
        let steps =
            [Side::Left, Side::Right].map(|from| Step::new(&chances, from, long, solved.one()));
        let most_a_step = (&steps[0].most).max(&steps[1].most);
        let most_added = (long..=k - period)
            .map(|m| score(m + period) - score(m))
            .fold(most_a_step * period, IBig::max);
        let most_each = RBig::from_parts(score(best), best.into()).ceil().max(most_a_step.clone());
        Self {
            solved,
            k,
            sign,
            period,
            most_added,
            most_each,
            steps,
            tables: vec![None; period as usize],
        }
    }

    fn table(&mut self, n: u64, job: &Job) -> Result<Ends> {
        job.check()?;
        let periods = (n - self.k).div_ceil(self.period);
        let (more, m) = (periods * self.period, n - periods * self.period);
        let (arc, value) = match &mut self.tables[(self.k - m) as usize] {
            Some(known) => known,
            unknown => unknown.insert(self.solved.table(m, job)?),
        };
        let (score, table) = (
            |length| self.solved.filling(length).as_ibig() * self.sign,
            value.as_ibig() * self.sign,
        );
        let mut attained = score(m) + score(self.period) * periods;
        if arc.seats() as u64 == m {
            attained = attained.max(
                &table + self.steps[usize::from(arc.from_right > arc.from_left)].at_least(more),
            );
        }
        let several = (score(m) + &self.most_added * periods).min(&self.most_each * n);
        let most = several.max(table + Step::at_most(&self.steps, more));
        Ok(if self.sign > 0 { [attained, most] } else { [-most, -attained] }.map(at_least_zero))
    }
}
