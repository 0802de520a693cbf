//! What can be found out cheaply about vast tables.

use super::survey::{self, unless_failed};
use crate::{Detail, Job, Mean, Model, Result, Sizes, Strategy};

/// A user's rule, whose speed may not be known, is given so many seconds for the enclosures.
const OWN_RULE_SECONDS: f64 = 5.0;

/// Enclosures are taken at each of these sizes, until one is not quick.
const ENCLOSED_SIZES: [u64; 3] = [65_537, 1_000_000_007, 100_000_000_000_031];

/// What was found out about tables far larger than those fitted.
#[derive(Default)]
pub(crate) struct LargeTables {
    /// Enclosures, by size.
    pub rows: Vec<Mean>,
    /// The length of a gap in which a user's rule leaves the pattern that it has in shorter ones.
    pub change: Option<u64>,
}

impl LargeTables {
    /// The enclosures have the mean, and the variance too if `detail` has it and it is quick.
    pub fn new(strategy: &Strategy, detail: Detail, model: &Model, job: &Job) -> Result<Self> {
        let (mut largest, mut found) = (Sizes::MAX, Self::default());
        if let Some(rule) = survey::own_rule(strategy) {
            let survey = survey::survey(rule.as_ref(), model, job)?;
            // A rule that walks has to be asked about every gap, so no vast table is quick.
            largest = survey.largest.min(if survey.walks { ENCLOSED_SIZES[0] } else { largest });
            found.change = survey.change;
        }
        let (strategy, quick) =
            (survey::with_deadline(strategy, OWN_RULE_SECONDS), job.hurried(QUICK_SECONDS));
        for n in ENCLOSED_SIZES.into_iter().take_while(|&n| n <= largest) {
            let sizes = Sizes::one(n)?;
            let at = |detail| crate::mean(&strategy, &sizes, model, detail, &quick);
            let rows = match detail {
                Detail::Approx => at(detail),
                _ => at(detail).or_else(|_| at(Detail::Approx)),
            };
            let Some(rows) = unless_failed(rows, job)? else { break };
            found.rows.extend(rows);
        }
        Ok(found)
    }

    /// As [`LargeTables::new`], but with no enclosures, for a user's rule at each point of a sweep.
    pub fn by_seats_alone(strategy: &Strategy, model: &Model, job: &Job) -> Result<Self> {
        let survey = strategy.rule().map(|rule| survey::survey(rule.as_ref(), model, job));
        Ok(Self { rows: Vec::new(), change: survey.transpose()?.and_then(|it| it.change) })
    }

    /// The words for a [`change`](Self::change), if there is one.
    pub fn changed(&self) -> Option<String> {
        self.change.map(|seats| format!("the rule has left its pattern by a gap of {seats} seats"))
    }
}

/// No one step of a check may be estimated at more seconds than this.
pub(crate) const QUICK_SECONDS: f64 = 1.0;
