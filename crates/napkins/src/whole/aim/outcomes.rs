//! The exact distribution of the count under `at-least:K` or `at-most:K`, without playing every
//! party.
//!
//! A *gap* is a run of empty seats. The strategy fills each *simple* gap by a fixed rule, before
//! any of the other, *hard* gaps. So a simple gap adds an independent number of *hits*, the diners
//! who bring the target nearer, and its law follows from the usual recurrence for one gap.
//!
//! When only hard gaps are left, the move depends on their multiset, the *position*, and on the
//! hits so far. So the *weight* of each such pair, which is its chance times a common denominator,
//! is passed on from the whole table to positions with ever fewer seats. Only the pairs that the
//! strategy reaches are visited. They are far fewer than it solved, so this is not priced apart.
//!
//! For a joint distribution, each diner with a second fate multiplies the weight by a huge power of
//! 2. The weights for each number of such diners are then the digits of the result in that base.

use std::collections::BTreeMap;
use std::sync::Arc;

use dashu_int::UBig;

use super::law::Law;
use super::player::Player;
use crate::algebra::packed::Base;
use crate::gap::{ByGap, Gap};
use crate::job::cost::Cost;
use crate::strategy::{Plan, Target};
use crate::table::Odds;
use crate::{Count, Direction, Error, Fate, Job, Model, Result, Sizes, Strategy, exact};

/// The time to solve a table is taken to grow at least like this power of its size.
const LEAST_GROWTH: i32 = 4;

/// For each size, the weights of the counts 0, 1, 2, … up to the greatest that can occur. They add
/// up to D^n, where D is the common denominator of one diner's chances.
pub(crate) fn weights(
    target: Target,
    sizes: &Sizes,
    model: &Model,
    job: &Job,
) -> Result<Vec<Vec<UBig>>> {
    for_each_size(target, sizes, model, job, |player, n| {
        let weights = match player.as_policy()? {
            Some(policy) => {
                let (policy, size) = (Arc::new(policy), Sizes::one(n)?);
                let rule = Strategy::Policy(target.to_string(), policy.clone());
                let cost = exact::weights_cost(&rule, model, &size, job);
                job.admit(cost, "the exact distribution", "Try a smaller size")?;
                exact::weights(&Plan::Gaps(policy), model, &size, job)?.remove(0)
            }
            None => by_count(player, &player.solver.game.odds, model.bits(), job)?,
        };
        check_total(weights.iter(), model, n).map(|()| weights)
    })
}

/// For each size, the rectangle whose entry `[k][j]` is the weight of k napkinless and j frustrated
/// diners.
pub(crate) fn joint_weights(
    target: Target,
    sizes: &Sizes,
    model: &Model,
    job: &Job,
) -> Result<Vec<Vec<Vec<UBig>>>> {
    let second = if model.count == Count::Frustrated { Fate::Napkinless } else { Fate::Frustrated };
    for_each_size(target, sizes, model, job, |player, n| {
        // One bit is kept to spare, since the number of bits is found in floating point.
        let base = Base::above(n as f64 * model.bits() + 1.0);
        let odds = Odds::marking(model, |fate| {
            (player.solver.game.is_hit(fate), if fate == second { base.bits() } else { 0 })
        });
        // About half of the diners can have the second fate.
        let packed = by_count(player, &odds, base.bits() as f64 / 2.0, job)?;
        let (n, mut entries) = (n as usize, Vec::new());
        for (count, packed) in packed.iter().enumerate() {
            let digits = base.digits(packed, n + 1).into_iter().enumerate();
            entries.extend(digits.filter(|it| !it.1.is_zero()).map(|(others, weight)| {
                let pair = match model.count {
                    Count::Napkinless => [count, others],
                    Count::Frustrated => [others, count],
                    Count::Happy => [n - count - others, others],
                };
                (pair, weight)
            }));
        }
        check_total(entries.iter().map(|it| &it.1), model, n as u64)?;
        let length = |side: usize| entries.iter().map(|it| it.0[side] + 1).max().unwrap_or(0);
        let mut rectangle = vec![vec![UBig::ZERO; length(1)]; length(0)];
        entries.into_iter().for_each(|([k, j], weight)| rectangle[k][j] = weight);
        Ok(rectangle)
    })
}

/// The `answer` at each size, in ascending order. The strategy is solved anew for each size. The
/// largest comes first and is priced for all, so that a refusal comes at once.
fn for_each_size<T>(
    target: Target,
    sizes: &Sizes,
    model: &Model,
    job: &Job,
    answer: impl Fn(&Player, u64) -> Result<T>,
) -> Result<Vec<T>> {
    let largest = sizes.largest();
    let relative = |n: f64| Cost::new((n / largest as f64).powi(LEAST_GROWTH), 0.0);
    let mut answers = Vec::new();
    for n in sizes.ranges().iter().cloned().flatten().rev() {
        let repeats = if n == largest { sizes.total(relative).seconds } else { 1.0 };
        answers.push(answer(&Player::new(target, n, repeats, model, job)?, n)?);
    }
    answers.reverse();
    Ok(answers)
}

fn check_total<'a>(weights: impl Iterator<Item = &'a UBig>, model: &Model, n: u64) -> Result<()> {
    if weights.sum::<UBig>() == model.denominator().pow(n as usize) {
        return Ok(());
    }
    Err(Error::Failed(format!("a self-check failed: the weights at {n} seats miss their total")))
}

/// The weight of each count, up to the greatest that can occur. The `odds` count the hits, and each
/// diner adds about so many `bits` to a weight.
fn by_count(player: &Player, odds: &Odds, bits: f64, job: &Job) -> Result<Vec<UBig>> {
    let game = &player.solver.game;
    let positions = &player.solver.search.positions;
    let laws = simple_laws(player, odds, bits, job)?;
    // `waiting[m]` has the weight of each pair of a position with m seats and the hits so far.
    let mut waiting = vec![BTreeMap::<(Vec<usize>, i64), UBig>::new(); game.room()];
    let pass_on = |waiting: &mut [BTreeMap<_, UBig>], rest: &[usize], mut law: Law, parts| {
        let mut position = rest.to_vec();
        for part in <[Gap; 2]>::into_iter(parts) {
            match laws.get(part) {
                Some(simple) => law = law.times(simple),
                None => position.push(positions.index(part)),
            }
        }
        position.sort_unstable_by(|a, b| b.cmp(a));
        for (hits, weight) in law.terms() {
            *waiting[positions.seats(&position)].entry((position.clone(), hits)).or_default() +=
                weight;
        }
    };
    for (weight, parts) in game.openings_under(odds, game.n) {
        pass_on(&mut waiting, &[], Law::of_diner(&weight), parts);
    }
    job.begin(game.room() as u64 - 1);
    for seats in (1..game.room()).rev() {
        for ((mut position, hits), weight) in std::mem::take(&mut waiting[seats]) {
            job.check()?;
            let (index, seat) = player.hard_move(&position, player.need - hits)?;
            position.remove(position.partition_point(|&other| other > index));
            let so_far = Law { first: hits, weights: vec![weight] };
            for term in odds.terms(positions.gaps[index], seat) {
                let law = so_far.times(&Law::of_diner(&term.outcome.weight));
                pass_on(&mut waiting, &position, law, term.parts.map(|it| game.standard(it)));
            }
        }
        job.advance(1)?;
    }
    let mut weights = Vec::new();
    for ((_, hits), weight) in waiting.swap_remove(0) {
        let count = if game.direction == Direction::AtLeast { hits } else { game.n as i64 - hits };
        weights.resize(weights.len().max(count as usize + 1), UBig::ZERO);
        weights[count as usize] = weight;
    }
    Ok(weights)
}

/// The law of the hits in each simple standard gap, as the strategy fills it. A hard gap has
/// `None`.
fn simple_laws(player: &Player, odds: &Odds, bits: f64, job: &Job) -> Result<ByGap<Option<Law>>> {
    let game = &player.solver.game;
    let gaps = || Gap::up_to(game.n, game.kinds());
    let terms = |gap, seat| {
        odds.terms(gap, seat).map(|it| (&it.outcome.weight, it.parts.map(|it| game.standard(it))))
    };
    let weights = |gap| (game.span(gap).most - game.span(gap).least + 1) as f64;
    let cost = |gap: Gap| {
        let parts = player.simple_seat(gap).into_iter().flat_map(|seat| terms(gap, seat));
        let products = parts.map(|(_, [left, right])| {
            // A product with a short factor costs less than one with two of the mean length.
            let mean_length = ((left.seats + 1) as f64 * (right.seats + 1) as f64).sqrt();
            Cost::of_product(bits * mean_length) * (weights(left) * weights(right))
                + Cost::of_holding(bits * gap.seats as f64) * (weights(gap) / 2.0)
        });
        products.sum::<Cost>()
    };
    job.admit(gaps().map(cost).sum(), "the exact distribution", "Try a smaller size")?;

    job.begin(gaps().count() as u64);
    ByGap::new(game.n, Some(Law::one())).tabulated(gaps(), job, |gap, laws| {
        job.advance(1)?;
        let Some(seat) = player.simple_seat(gap) else { return Ok(None) };
        let mut sum = Law::zero(game.span(gap).least..game.span(gap).most + 1);
        for (weight, parts) in terms(gap, seat) {
            // The parts of a simple gap are simple, so each has a law.
            let parts = parts.iter().filter_map(|&part| laws.get(part).as_ref());
            sum.add_clamped(&parts.fold(Law::of_diner(weight), |law, part| law.times(part)));
        }
        Ok(Some(sum))
    })
}
