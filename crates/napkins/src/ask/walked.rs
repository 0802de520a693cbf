//! Exact answers for a *table strategy*, which sees the whole table so far.
//!
//! No recurrence holds for such a strategy, so every party of diners is played at a real table.
//! That *walk* gives a diagram for each size, which holds no chances. The calls for distributions,
//! means, polynomials and sweeps all read their weights off those diagrams. A *weight* is a chance
//! times a common denominator, the *total*.

use std::collections::BTreeMap;

use dashu_base::BitTest;
use dashu_int::UBig;

use crate::job::cost::Cost;
use crate::strategy::Plan;
use crate::whole::{Diagram, Game, Refusal, Scores, diagram_of, estimate, law};
use crate::{Job, Model, Result, Sizes, Strategy};

/// What to try if a walk is past the limits.
const ADVICE: &str = "Try a smaller size, or `simulate`, which works at any size";

/// Past this many seats, 2ⁿ parties are too many even with the limits lifted.
const LARGEST_ALWAYS_TRIED: u64 = 52;

/// If a move takes longer than this, the few thousand moves that estimate a walk would delay its
/// refusal.
const SLOW_MOVE_SECONDS: f64 = 1e-4;

/// A walk whose cost is known to be within the limits, but which has not begun.
pub(crate) struct Walk {
    strategy: Strategy,
    plan: Plan,
    sizes: Sizes,
    game: Game,
    pub cost: Cost,
}

impl Walk {
    /// The walk that finds the count which `model` asks about.
    pub fn new(strategy: &Strategy, sizes: &Sizes, model: &Model, job: &Job) -> Result<Self> {
        Self::of_game(strategy, sizes, model, Game::of(model), job)
    }

    /// The walk that finds the scores of `game`. It is refused if it is past the limits.
    pub fn of_game(
        strategy: &Strategy,
        sizes: &Sizes,
        model: &Model,
        game: Game,
        job: &Job,
    ) -> Result<Self> {
        let (plan, cost) = priced_plan(strategy, sizes, model, &game, ADVICE, job)?;
        Ok(Self { strategy: strategy.clone(), plan, sizes: sizes.clone(), game, cost })
    }

    /// Plays every party at each size.
    pub fn run(&self, job: &Job) -> Result<Walked> {
        let Self { strategy, plan, sizes, game, .. } = self;
        let refusal = Refusal { what: &every_party(strategy), advice: ADVICE };
        let diagram = |n| {
            let maitre = strategy.maitre(plan, n, job)?;
            Ok((n, diagram_of(&maitre, strategy.move_cost(n), game, n, refusal, job)?))
        };
        Ok(Walked(sizes.iter().map(diagram).collect::<Result<_>>()?))
    }
}

/// A name for the walk, in a refusal.
fn every_party(strategy: &Strategy) -> String {
    format!("playing every party under {strategy}")
}

/// The plan of a table strategy, and the cost of walking it at these `sizes`. If that is past the
/// limits, the refusal gives the `advice`.
pub(crate) fn priced_plan(
    strategy: &Strategy,
    sizes: &Sizes,
    model: &Model,
    game: &Game,
    advice: &str,
    job: &Job,
) -> Result<(Plan, Cost)> {
    let (what, largest) = (every_party(strategy), sizes.largest());
    // The cost doubles with each seat, so a sample of the sizes could miss most of it. The largest
    // few are therefore priced one by one.
    let total = |cost_at: &dyn Fn(u64) -> Cost| {
        const PRICED_SINGLY: u64 = 4;
        let of_range = |range: &std::ops::RangeInclusive<u64>| {
            let split = range.end().saturating_sub(PRICED_SINGLY).max(range.start() - 1);
            let sampled =
                Sizes::new([*range.start()..=split]).ok().filter(|_| split >= *range.start());
            (split + 1..=*range.end()).map(cost_at).sum::<Cost>()
                + sampled.map(|it| it.total(|n| cost_at(n.round() as u64))).unwrap_or_default()
        };
        sizes.ranges().iter().map(of_range).sum::<Cost>()
    };
    // A table that is far too large is refused without a call of the strategy. A smaller one is
    // tried first even if it is sure to be refused, since draws can make the true cost vastly more
    // than the least, and the user would be told to lift the limit for work that never ends.
    let no_asking = Cost::default();
    let least = total(&|n| estimate::least_cost(no_asking, game, n));
    if largest > LARGEST_ALWAYS_TRIED {
        job.admit(least, &what, advice)?;
    }
    let move_cost = strategy.move_cost(largest);
    if move_cost.seconds > SLOW_MOVE_SECONDS {
        job.admit(total(&|n| estimate::least_cost(move_cost, game, n)), &what, advice)?;
    }

    let plan = strategy.plan(model, largest, job)?;
    // The callers pass only table strategies, so the second arm is never taken.
    let cost = match &plan {
        Plan::Table(it) => total(&|n| estimate::likely_cost(it.as_ref(), move_cost, game, n)),
        Plan::Gaps(_) | Plan::Random | Plan::Order(_) | Plan::Blind(_) | Plan::Clairvoyant => least,
    };
    job.admit(cost, &what, advice)?;
    Ok((plan, cost))
}

/// A table strategy's diagram at each size.
pub(crate) struct Walked(BTreeMap<u64, Diagram>);

impl Walked {
    /// What the weights at a table of `n` add up to.
    pub fn total(&self, model: &Model, n: u64) -> UBig {
        model.denominator().pow(n as usize) * law::draws(&self.0[&n])
    }

    /// The most bits that the strategy's own draws add to a total.
    pub fn draw_bits(&self) -> f64 {
        self.0.values().map(|diagram| law::draws(diagram).bit_len()).max().unwrap_or(0) as f64
    }

    /// The time of [`Walked::weights`] at every size.
    pub fn cost(&self, model: &Model) -> Cost {
        self.0.values().map(|diagram| law::time([diagram, &diagram.scoreless()], model)).sum()
    }

    /// Each score that can occur at a table of `n`, in ascending order, with its weight. The
    /// `model` must have no sort of diner that the walk lacked.
    fn scores(&self, model: &Model, n: u64, job: &Job) -> Result<Vec<(u64, UBig)>> {
        let diagrams = [&self.0[&n], &self.0[&n].scoreless()];
        let refusal = Refusal { what: "adding up the chances of the parties", advice: ADVICE };
        let law::Law { weights, least: [least, _], .. } = law::law(diagrams, model, refusal, job)?;
        Ok((least..).zip(weights.into_iter().flatten()).filter(|(_, it)| !it.is_zero()).collect())
    }

    /// The weights of the counts 0, 1, 2, … at a table of `n`, up to the greatest that can occur.
    pub fn weights(&self, model: &Model, n: u64, job: &Job) -> Result<Vec<UBig>> {
        let mut weights = Vec::new();
        for (count, weight) in self.scores(model, n, job)? {
            weights.resize(count as usize, UBig::ZERO);
            weights.push(weight);
        }
        Ok(weights)
    }
}

/// For each size, the rectangle whose entry `[k][j]` is the weight of k napkinless and j frustrated
/// diners.
pub(crate) fn joint_weights(
    strategy: &Strategy,
    sizes: &Sizes,
    model: &Model,
    job: &Job,
) -> Result<Vec<Vec<Vec<UBig>>>> {
    // The two counts are the digits of one score, in a base that the frustrated cannot reach.
    let base = sizes.largest().saturating_add(1);
    let scores = Scores { happy: 0, frustrated: 1, napkinless: base };
    let game = Game { scores, ..Game::of(model) };
    let walked = Walk::of_game(strategy, sizes, model, game, job)?.run(job)?;
    let at_size = |n| {
        let scores = walked.scores(model, n, job)?.into_iter();
        Ok(rectangle(
            scores.map(|(score, weight)| ([score / base, score % base], weight)).collect(),
        ))
    };
    sizes.iter().map(at_size).collect()
}

/// The smallest rectangle from 0 in which each pair of counts in `entries` has its weight. Every
/// other pair has the weight 0.
pub(super) fn rectangle(entries: Vec<([u64; 2], UBig)>) -> Vec<Vec<UBig>> {
    let length = |side: usize| {
        entries.iter().map(|(counts, _)| counts[side] as usize + 1).max().unwrap_or(0)
    };
    let mut rows = vec![vec![UBig::ZERO; length(1)]; length(0)];
    for ([row, column], weight) in entries {
        rows[row as usize][column as usize] = weight;
    }
    rows
}
