//! The best rule, or the best fixed order, for a model.
//!
//! The *count* is the number of diners with the fate that the model names: napkinless, frustrated
//! (given the napkin that is not preferred) or happy. *Harm* is a greater count, or a smaller one
//! if the happy are counted. *Best* means the most harm on average, or the least for the kindest
//! maître d'. Several rules or orders may tie, and one of them is returned.
//!
//! A *gap* is a run of empty seats, and a *policy* lists the seat to fill in each gap. The best
//! policy is found by dynamic programming over gaps, in [`optimal`]. The best order for a maître d'
//! who sees nothing is found in [`blind`]. This file chooses between them. At a large table it
//! first tries a short cut: if the best rule is proved to follow a repeating pattern, the policy
//! and its mean come from that pattern.

use dashu_ratio::RBig;

use crate::exact::{self, Estimate};
use crate::strategy::{blind, optimal};
use crate::{Job, Model, Order, Policy, Result, Sizes, Strategy};

/// Which maître d' to solve for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Goal {
    /// The rule that does the most harm on average: [`Strategy::Optimal`].
    #[default]
    Optimal,
    /// The rule that does the least harm on average: [`Strategy::Kindest`].
    Kindest,
    /// The fixed order that does the most harm on average: [`Strategy::Blind`].
    Blind,
}

/// The best play for a [`Goal`], and the count that it gives on average.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Solution {
    /// The name of the strategy that was solved.
    pub strategy: String,
    /// The number of seats.
    pub n: u64,
    /// The expected count.
    pub mean: RBig,
    /// The seat for every gap of up to `n` seats, unless the goal was [`Goal::Blind`].
    pub policy: Option<Policy>,
    /// The order, if the goal was [`Goal::Blind`].
    pub order: Option<Order>,
}

/// Finds the best play at a table of `n` seats, exactly. This takes O(n²) comparisons, or far fewer
/// if the rule is proved to repeat.
///
/// For diners who prefer either side with chance 1/2, and take the other napkin if they must, the
/// optimum was proved by Madhavarapu, "The Most Malicious Maître D'" (arXiv 2407.09000).
///
/// ```
/// use napkins::{Goal, Job, Kind, Model};
///
/// let best = napkins::solve(Goal::Optimal, 9, &Model::default(), &Job::default())?;
/// assert_eq!(best.mean.to_string(), "209/128");
/// assert_eq!(best.policy.map(|policy| policy.seats(Kind::Inner)[8]), Some(3));
/// # Ok::<(), napkins::Error>(())
/// ```
pub fn solve(goal: Goal, n: u64, model: &Model, job: &Job) -> Result<Solution> {
    let strategy = match goal {
        Goal::Optimal => Strategy::Optimal,
        Goal::Kindest => Strategy::Kindest,
        Goal::Blind => Strategy::Blind,
    };
    strategy.check(model, &Sizes::one(n)?, job)?;
    if let Some(solution) = by_repeating(&strategy, n, model, job)? {
        return Ok(solution);
    }
    strategy.admit_plan(model, n, job)?;
    let (mean, policy, order) = match goal {
        Goal::Blind => {
            let (arcs, mean) = blind::BestOrders::new(model, n, job)?.arcs(n, job)?;
            (mean, None, Some(blind::order_of(&arcs)?))
        }
        Goal::Optimal | Goal::Kindest => {
            let malicious = goal == Goal::Optimal;
            let solved = optimal::BestPlay::new(model, malicious, n, job)?;
            (solved.mean, Some(solved.policy), None)
        }
    };
    Ok(Solution { strategy: strategy.name(), n, mean, policy, order })
}

/// The solution, if the best rule is proved to repeat, and otherwise `None`. Plain solving keeps
/// the exact value of every gap, which is O(n) long numbers. This short cut does not.
fn by_repeating(strategy: &Strategy, n: u64, model: &Model, job: &Job) -> Result<Option<Solution>> {
    // `presolved` gives a ready-made rule if it finds the proof, or else the unsolved strategy. The
    // method `rule` gives `None` for the latter.
    let rule = strategy.presolved(model, n, job);
    let sizes = Sizes::one(n)?;
    if rule.rule().is_none() {
        return Ok(None);
    }
    let variance = false;
    let cost = exact::moments_cost(&rule, model, &sizes, variance, Estimate::AsRun);
    job.admit(
        cost,
        &format!("solving a table of {n}"),
        "Try a smaller size, or `rule` for the rule and `mean` for its mean",
    )?;
    let policy = Some(crate::rule(&rule, Some(n), model, job)?.policy);
    let mut rows =
        crate::ask::mean::exactly(&rule, &rule.plan(model, n, job)?, &sizes, model, variance, job)?;
    let mean = rows.swap_remove(0).exact;
    Ok(mean.map(|mean| Solution { strategy: strategy.name(), n, mean, policy, order: None }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Count, Table};

    #[test]
    fn a_rule_that_repeats_is_solved_past_the_size_at_which_means_are_enclosed() -> Result<()> {
        // With only 4 seconds allowed, `mean` encloses this size, but `solve` must still be exact.
        let (model, job) = (Model::default(), Job::default().with_limits(4.0, 1 << 30));
        let (n, detail) = (200_000, crate::Detail::Mean);
        let row = crate::mean(&Strategy::Optimal, &Sizes::one(n)?, &model, detail, &job)?.remove(0);
        assert_eq!(row.exact, None);
        let mean = solve(Goal::Optimal, n, &model, &job)?.mean;
        assert!((row.enclosure.low()..=row.enclosure.high()).contains(&mean));
        Ok(())
    }

    #[test]
    fn a_rule_that_repeats_gives_what_plain_solving_does() -> Result<()> {
        let job = Job::default();
        let biased = Model::default().with_left("1/3".parse()?).with_french("1/4".parse()?);
        for (strategy, model) in [
            (Strategy::Optimal, Model::default()),
            (Strategy::Optimal, biased.clone().with_table(Table::ALL[3])),
            (Strategy::Kindest, biased.with_count(Count::Frustrated)),
        ] {
            // The proof is looked for only above 1000 seats.
            let quick = by_repeating(&strategy, 1100, &model, &job)?.expect("it repeats");
            let plain = optimal::BestPlay::new(&model, strategy == Strategy::Optimal, 1100, &job)?;
            assert_eq!((quick.mean, quick.policy), (plain.mean, Some(plain.policy)));
        }
        Ok(())
    }
}
