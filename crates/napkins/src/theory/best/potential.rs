//! The best rate of any adaptive strategy under one model, with a proof in exact arithmetic. An
//! *adaptive* strategy sees which napkins are gone before it picks each seat.
//!
//! A *gap* is a run of empty seats, and its *kind* says which of its ends still have their napkins.
//! The *score* is the number of diners with the fate that the model asks about, such as getting no
//! napkin, or minus that if few are wanted. So *best* always means greatest. A strategy's *rate* is
//! the limit of its expected score for each seat. The gaps of up to K seats are called *short*, and
//! their best expected scores are found by trying every seat. Gaps share no napkin, so the best
//! score of several gaps is the sum of their own.
//!
//! **From below.** A *chain* works along a long gap from one end. It fills the seat at one *depth*,
//! counted from 1 at that end, if that end has its napkin, and at another if not, and plays as well
//! as possible in the short piece that is cut off. Its rate is that of a [Markov chain with two
//! states](crate::theory::chain). All O(K²) chains are tried, and the best rate among them is
//! attained. If the table can start with gaps of several kinds, the least of their best rates is
//! used.
//!
//! **From above.** A *potential* gives each short gap its best score, and each longer gap of n
//! seats
//!
//! ```text
//! ρ·n + x·[left end has its napkin] + y·[right end has its napkin] + a constant.
//! ```
//!
//! A bracket is 1 if what it says is true, and otherwise 0. A *move* fills one seat, and its *fall*
//! is the gap's potential, less the diner's expected score and the expected potential of the two
//! gaps that are left. If no move has a negative fall, then by induction on the length no
//! strategy's expected score passes the potential, and so no rate passes ρ. The potential is linear
//! in n, so there are only O(K²) different [falls](super::moves), each linear in ρ, x and y. With
//! the attained rate for ρ, Fourier–Motzkin elimination decides whether x and y exist.
//!
//! If they do not, K is doubled. When that would cost too much, the result is a pair of bounds: the
//! attained rate, and a greater ρ that has a potential, or else the trivial bound 1.

use std::collections::BTreeMap;

use dashu_ratio::RBig;

use super::moves::{Linear, Move, all_moves};
use crate::algebra::fraction::ratio;
use crate::gap::chances::Chances;
use crate::gap::{ByGap, Gap};
use crate::job::cost::Cost;
use crate::theory::chain::{LONG, Step, best_short_gaps, starts};
use crate::theory::costs::{FEWER_DIGITS, derivation_cost, is_worth_trying};
use crate::theory::{Chain, Limit, Potential};
use crate::{Job, Kind, Model, Result, Side};

/// The first value of K, the length of the longest short gap. Any start gives true results.
const FIRST_LONGEST: u64 = 3;

/// The first upper bound that is tried is 10 to minus this power above the attained rate. That is
/// about as fine as a double can show.
const FIRST_MARGIN_PLACES: u32 = 15;

/// The cost of one round of the search, whose O(K²) moves and chains have K = `longest`.
fn cost(model: &Model, longest: u64) -> Cost {
    derivation_cost(model, longest + 2) * ((longest + 2) as f64).powi(2)
}

/// The limit of the expected count for each seat, for a maître d' who wants `many` to be counted or
/// else few. The potential that bounds the limit comes with it, if one was found.
pub(crate) fn limit(model: &Model, many: bool, job: &Job) -> Result<(Limit, Option<Potential>)> {
    job.admit(cost(model, FIRST_LONGEST), "certifying the rate", FEWER_DIGITS)?;
    search(model, many, |longest| is_worth_trying(cost(model, longest), job), job)
}

/// The best score for each seat, if short gaps of up to `most` seats prove it.
pub(super) fn best_score(model: &Model, many: bool, most: u64, job: &Job) -> Result<Option<RBig>> {
    let (limit, _) = search(model, many, |longest| longest <= most, job)?;
    Ok(limit.rate.map(|count| if many { count } else { -count }))
}

/// Doubles K until the two bounds meet, or until `may_try` refuses the next K.
fn search(
    model: &Model,
    many: bool,
    may_try: impl Fn(u64) -> bool,
    job: &Job,
) -> Result<(Limit, Option<Potential>)> {
    // `chances.sign` is 1 if `many` are wanted and otherwise −1. It turns a score into a count.
    let chances = Chances::wanting(model, many);
    // A best strategy has no direction that is fixed in advance.
    let directed = false;
    let starts: Vec<Kind> =
        starts(&chances, model.table, directed).iter().map(|(gap, _)| gap.kind).collect();
    let mut longest = FIRST_LONGEST;
    loop {
        let short = best_short_gaps(&chances, longest, RBig::gt, job)?;
        let (attained, chains) = best_chains(&chances, &short, &starts, job)?;
        let falls = Falls::new(&chances, &short, &starts, job)?;
        let potential = |rate: &RBig, [x, y]: [RBig; 2]| Potential {
            longest,
            rate: rate.clone(),
            x,
            y,
            chains: chains.clone(),
        };
        let working = format!("Working from one end, in pieces of up to {longest} seats,");
        if let Some(solution) = falls.solve(&attained, job)? {
            let evidence = format!(
                "{working} attains this rate. A potential shows that no strategy does better: its \
                 {} inequalities were checked exactly.",
                falls.0.len()
            );
            return Ok((
                Limit::exactly(&(&attained * &chances.sign), evidence),
                Some(potential(&attained, solution)),
            ));
        }
        if !may_try(2 * longest) {
            let evidence = format!(
                "{working} attains one bound, and a potential gives the other. The two \
                 did not meet: longer pieces may do better."
            );
            let most = falls.upper_bound(&attained, job)?;
            let proof = falls.solve(&most, job)?.map(|solution| potential(&most, solution));
            // Two different bounds leave it open whether there is a limit.
            let converges = None;
            return Ok((
                Limit::between(&attained, &most, &chances.sign, converges, evidence),
                proof,
            ));
        }
        longest *= 2;
    }
}

/// A best chain from each kind of gap that the table `starts` with, and the least of their rates,
/// which is attained however the table starts. `short` has the short gaps' best scores.
fn best_chains(
    chances: &Chances,
    short: &ByGap<RBig>,
    starts: &[Kind],
    job: &Job,
) -> Result<(RBig, Vec<Chain>)> {
    let mut best: Vec<Option<(RBig, Chain)>> = vec![None; starts.len()];
    for end in [Side::Left, Side::Right] {
        let [steps_without, steps_with] = [false, true].map(|has_napkin| {
            let depths = 1..=short.longest() + 1;
            Vec::from_iter(depths.map(|depth| Step::new(chances, short, end, has_napkin, depth)))
        });
        for (&start, best) in starts.iter().zip(&mut best) {
            for (without_napkin, without) in (1..).zip(&steps_without) {
                for (with_napkin, with) in (1..).zip(&steps_with) {
                    job.check()?;
                    let rate: RBig =
                        if start.ends().has(end) { with.rate(without) } else { without.rate(with) };
                    if best.as_ref().is_none_or(|(best_rate, _)| rate > *best_rate) {
                        *best = Some((rate, Chain { start, end, with_napkin, without_napkin }));
                    }
                }
            }
        }
    }
    let (rates, chains): (Vec<_>, _) = best.into_iter().flatten().unzip();
    debug_assert!(!rates.is_empty(), "a table starts with some gap");
    Ok((rates.into_iter().min().unwrap_or(RBig::NEG_ONE), chains))
}

/// The coefficients `[a, b, c]` of the inequality a·x + b·y + c ≥ 0.
type Inequality = [RBig; 3];

/// The places of the coefficients in an [`Inequality`].
const X: usize = 0;
const Y: usize = 1;
const CONSTANT: usize = 2;

/// The fall of each move in a long gap, with the short gaps' values put in.
struct Falls(Vec<Linear<RBig>>);

impl Falls {
    fn new(chances: &Chances, short: &ByGap<RBig>, starts: &[Kind], job: &Job) -> Result<Self> {
        let moves = all_moves(chances, &long_kinds(chances, starts), short.longest(), job)?;
        let fall = |a_move: Move<RBig>| {
            job.check()?;
            Ok(Linear { constant: a_move.constant(|gap| short.get(gap)), ..a_move.linear })
        };
        moves.into_iter().map(fall).collect::<Result<_>>().map(Self)
    }

    /// Values of x and y for which no fall is negative when ρ is `rate`, if there are any.
    fn solve(&self, rate: &RBig, job: &Job) -> Result<Option<[RBig; 2]>> {
        let at_rate = |fall: &Linear<RBig>| {
            [fall.x.clone(), fall.y.clone(), &fall.rate * rate + &fall.constant]
        };
        let in_both = tightest(self.0.iter().map(at_rate).collect());
        let in_y = tightest(eliminate(X, &in_both, job)?);
        let in_neither = eliminate(Y, &in_y, job)?;
        if in_neither.iter().any(|row| row[CONSTANT] < RBig::ZERO) {
            return Ok(None);
        }
        let y = extreme_value(Y, &in_y, |row| row[CONSTANT].clone());
        let x = extreme_value(X, &in_both, |row| &row[Y] * &y + &row[CONSTANT]);
        Ok(Some([x, y]))
    }

    /// A rate above `attained` that has a potential, or else 1, which no score for each seat
    /// exceeds. Each margin that is tried is ten times the one before.
    fn upper_bound(&self, attained: &RBig, job: &Job) -> Result<RBig> {
        let mut margin = ratio(1, 10u64.pow(FIRST_MARGIN_PLACES));
        while attained + &margin < RBig::ONE && self.solve(&(attained + &margin), job)?.is_none() {
            margin *= RBig::from(10);
        }
        Ok((attained + margin).min(RBig::ONE))
    }
}

/// Of the `rows` that differ only in their constants, keeps the one that implies the others. Only a
/// handful are left, since the falls' coefficients of x and y take only a few values, whatever K
/// is.
fn tightest(rows: Vec<Inequality>) -> Vec<Inequality> {
    let mut least_constants = BTreeMap::new();
    for [x, y, constant] in rows {
        let least = least_constants.entry([x, y]).or_insert_with(|| constant.clone());
        *least = constant.min(least.clone());
    }
    least_constants.into_iter().map(|([x, y], constant)| [x, y, constant]).collect()
}

/// One step of Fourier–Motzkin elimination. Some value of the `unknown` satisfies all the `rows`
/// just when the rows without it hold, and no lower bound on it is above an upper bound.
fn eliminate(unknown: usize, rows: &[Inequality], job: &Job) -> Result<Vec<Inequality>> {
    let mut without = Vec::from_iter(rows.iter().filter(|row| row[unknown].is_zero()).cloned());
    for lower in rows.iter().filter(|row| row[unknown] > RBig::ZERO) {
        for upper in rows.iter().filter(|row| row[unknown] < RBig::ZERO) {
            job.check()?;
            let difference = |i: usize| &lower[i] / &lower[unknown] - &upper[i] / &upper[unknown];
            without.push([X, Y, CONSTANT].map(difference));
        }
    }
    Ok(without)
}

/// The greatest lower bound that the `rows` put on the `unknown`, or else the least upper bound, or
/// else 0. `rest` gives the sum of a row's other terms.
fn extreme_value(unknown: usize, rows: &[Inequality], rest: impl Fn(&Inequality) -> RBig) -> RBig {
    let bound = |row: &Inequality| -rest(row) / &row[unknown];
    let lower = rows.iter().filter(|row| row[unknown] > RBig::ZERO).map(bound).max();
    let upper = rows.iter().filter(|row| row[unknown] < RBig::ZERO).map(bound).min();
    lower.or(upper).unwrap_or_default()
}

/// The kinds of long gap that can come of those that the table `starts` with. If all diners reach
/// one way, some kinds cannot, and the potential need not hold for those.
fn long_kinds(chances: &Chances, starts: &[Kind]) -> Vec<Kind> {
    let (mut kinds, mut waiting) = (Vec::new(), starts.to_vec());
    while let Some(kind) = waiting.pop() {
        if !kinds.contains(&kind) {
            kinds.push(kind);
            // All seats but the two at the ends leave the same kinds.
            for seat in [1, LONG / 2, LONG] {
                let parts = chances.odds.terms(Gap::new(kind, LONG), seat).flat_map(|t| t.parts);
                waiting.extend(parts.filter(|part| part.seats > 0).map(|part| part.kind));
            }
        }
    }
    kinds
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rate_that_can_be_beaten_has_no_certificate() -> Result<()> {
        let (chances, job) = (Chances::new(&Model::default()), Job::default());
        let falls = Falls::new(
            &chances,
            &best_short_gaps(&chances, 6, RBig::gt, &job)?,
            &[Kind::Right],
            &job,
        )?;
        assert!(falls.solve(&ratio(3, 16), &job)?.is_some());
        assert!(falls.solve(&(ratio(3, 16) - ratio(1, 1 << 60)), &job)?.is_none());
        let above = falls.upper_bound(&ratio(1, 6), &job)?;
        assert!(ratio(3, 16) <= above && above < ratio(1, 3));
        Ok(())
    }
}
