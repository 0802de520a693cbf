//! The best rate of any adaptive strategy, with a certificate.
//!
//! From below: the best way to work along a gap from one end, cutting off short pieces.
//! From above: a potential, which is the exact value on short gaps and
//! ρ·n + c + x·[left napkin] + y·[right napkin] on long ones, and which no move can increase in
//! expectation. A potential is linear in a long gap's length, so there are finitely many moves to
//! check, each a linear inequality in ρ, x and y. All arithmetic is exact.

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

fn cost(model: &Model, longest: u64) -> Cost {
    derivation_cost(model, longest + 2) * ((longest + 2) as f64).powi(2)
}

/// The limit, and its proof if one has been found.
pub(crate) fn limit(model: &Model, many: bool, job: &Job) -> Result<(Limit, Option<Potential>)> {
    job.admit(cost(model, FIRST), "certifying the rate", FEWER_DIGITS)?;
    search(model, many, |longest| is_worth_trying(cost(model, longest), job), job)
}

/// The best score for each seat, if short gaps of up to `most` seats prove it.
pub(crate) fn best_score(model: &Model, many: bool, most: u64, job: &Job) -> Result<Option<RBig>> {
    Ok(search(model, many, |longest| longest <= most, job)?
        .0
        .rate
        .map(|it| if many { it } else { -it }))
}

/// The longest short gap, at first.
const FIRST: u64 = 3;

fn search(
    model: &Model,
    many: bool,
    may_try: impl Fn(u64) -> bool,
    job: &Job,
) -> Result<(Limit, Option<Potential>)> {
    let (chances, mut longest) = (Chances::wanting(model, many), FIRST);
    let starts: Vec<Kind> = starts(&chances, model.table, false).iter().map(|s| s.0.kind).collect();
    loop {
        let short = best_short_gaps(&chances, longest, RBig::gt, job)?;
        let (attained, chains) = attained(&chances, &short, &starts, job)?;
        let moves = Moves::new(&chances, &short, &starts, job)?;
        let proof = |rate: &RBig, [x, y]: [RBig; 2]| Potential {
            longest,
            rate: rate.clone(),
            x,
            y,
            chains: chains.clone(),
        };
        let working = format!("Working from one end, in pieces of up to {longest} seats,");
        if let Some(ends) = moves.allow(&attained, job)? {
            let evidence = format!(
                "{working} attains this rate. A potential shows that no strategy does better: its \
                 {} inequalities were checked exactly.",
                moves.0.len()
            );
            return Ok((
                Limit::exactly(&(&attained * &chances.sign), evidence),
                Some(proof(&attained, ends)),
            ));
        }
        if !may_try(2 * longest) {
            let evidence = format!(
                "{working} attains one bound, and a potential gives the other. The two \
                 did not meet: longer pieces may do better."
            );
            let most = moves.least_allowed(&attained, job)?;
            let proof = moves.allow(&most, job)?.map(|ends| proof(&most, ends));
            return Ok((Limit::between(&attained, &most, &chances.sign, None, evidence), proof));
        }
        longest *= 2;
    }
}

/// The best score per seat that working from one end achieves, whichever gap the table starts with,
/// and the way to do so from each.
fn attained(
    chances: &Chances,
    short: &ByGap<RBig>,
    starts: &[Kind],
    job: &Job,
) -> Result<(RBig, Vec<Chain>)> {
    let mut best: Vec<Option<(RBig, Chain)>> = vec![None; starts.len()];
    for end in [Side::Left, Side::Right] {
        let steps = [false, true].map(|napkin| {
            let places = 1..=short.longest() + 1;
            places.map(|place| Step::new(chances, short, end, napkin, place)).collect::<Vec<_>>()
        });
        for (&start, best) in starts.iter().zip(&mut best) {
            for (without_napkin, without) in (1..).zip(&steps[0]) {
                for (with_napkin, with) in (1..).zip(&steps[1]) {
                    job.check()?;
                    let rate: RBig =
                        if start.ends().has(end) { with.rate(without) } else { without.rate(with) };
                    if best.as_ref().is_none_or(|it| rate > it.0) {
                        *best = Some((rate, Chain { start, end, with_napkin, without_napkin }));
                    }
                }
            }
        }
    }
    let (rates, chains): (Vec<_>, _) = best.into_iter().flatten().unzip();
    Ok((rates.into_iter().min().unwrap_or(RBig::NEG_ONE), chains))
}

/// The fall of each move in a long gap, with the short gaps' values put in.
struct Moves(Vec<Linear<RBig>>);

impl Moves {
    fn new(chances: &Chances, short: &ByGap<RBig>, starts: &[Kind], job: &Job) -> Result<Self> {
        let moves = all_moves(chances, &long_kinds(chances, starts), short.longest(), job)?;
        let fall = |it: Move<RBig>| {
            job.check()?;
            Ok(Linear { constant: it.constant(|gap| short.get(gap)), ..it.linear })
        };
        moves.into_iter().map(fall).collect::<Result<_>>().map(Self)
    }

    /// Some x and y that make a certificate for `rate`, if there are any, by Fourier–Motzkin elimination.
    fn allow(&self, rate: &RBig, job: &Job) -> Result<Option<[RBig; 2]>> {
        let at_rate =
            |it: &Linear<RBig>| [it.x.clone(), it.y.clone(), &it.rate * rate + &it.constant];
        let mut rows: Vec<[RBig; 3]> = self.0.iter().map(at_rate).collect();
        let mut stages = Vec::new();
        for unknown in 0..2 {
            // Of parallel inequalities only the tightest matters, and that leaves a handful.
            let mut tightest = BTreeMap::new();
            for [x, y, one] in rows {
                let least = tightest.entry([x, y]).or_insert_with(|| one.clone());
                *least = one.min(least.clone());
            }
            let all: Vec<_> = tightest.into_iter().map(|([x, y], one)| [x, y, one]).collect();
            rows = all.iter().filter(|row| row[unknown].is_zero()).cloned().collect();
            for up in all.iter().filter(|row| row[unknown] > RBig::ZERO) {
                for down in all.iter().filter(|row| row[unknown] < RBig::ZERO) {
                    job.check()?;
                    rows.push([0, 1, 2].map(|i| &up[i] / &up[unknown] - &down[i] / &down[unknown]));
                }
            }
            stages.push(all);
        }
        let mut found = [RBig::ZERO, RBig::ZERO];
        for unknown in [1, 0] {
            let bounds = |is_lower: bool| {
                let rows = stages[unknown].iter().filter(move |row| {
                    !row[unknown].is_zero() && is_lower == (row[unknown] > RBig::ZERO)
                });
                rows.map(|row| -(&row[1] * &found[1] + &row[2]) / &row[unknown])
            };
            found[unknown] = bounds(true).max().or(bounds(false).min()).unwrap_or_default();
        }
        Ok(rows.iter().all(|[_, _, one]| *one >= RBig::ZERO).then_some(found))
    }

    /// A rate above `attained` that has a certificate, or else 1, which no score per seat exceeds.
    fn least_allowed(&self, attained: &RBig, job: &Job) -> Result<RBig> {
        let mut margin = ratio(1, 10u64.pow(15));
        while attained + &margin < RBig::ONE && self.allow(&(attained + &margin), job)?.is_none() {
            margin *= RBig::from(10);
        }
        Ok((attained + margin).min(RBig::ONE))
    }
}

/// The kinds of long gap that can turn up. If all diners reach one way, some cannot.
fn long_kinds(chances: &Chances, starts: &[Kind]) -> Vec<Kind> {
    let (mut kinds, mut waiting) = (Vec::new(), starts.to_vec());
    while let Some(kind) = waiting.pop() {
        if !kinds.contains(&kind) {
            kinds.push(kind);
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
    use crate::algebra::fraction::ratio;
    use crate::gap::chances::Chances;
    use crate::theory::chain::best_short_gaps;

    #[test]
    fn a_rate_that_can_be_beaten_has_no_certificate() -> Result<()> {
        let (chances, job) = (Chances::new(&Model::default()), Job::default());
        let moves = Moves::new(
            &chances,
            &best_short_gaps(&chances, 6, RBig::gt, &job)?,
            &[Kind::Right],
            &job,
        )?;
        assert!(moves.allow(&ratio(3, 16), &job)?.is_some());
        assert!(moves.allow(&(ratio(3, 16) - ratio(1, 1 << 60)), &job)?.is_none());
        let above = moves.least_allowed(&ratio(1, 6), &job)?;
        assert!(ratio(3, 16) <= above && above < ratio(1, 3));
        Ok(())
    }
}
