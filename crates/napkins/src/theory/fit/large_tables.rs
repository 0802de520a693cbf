//! What can be found out cheaply about vast tables, to test a guess that was made from small ones.
//!
//! There are two sources. One is *enclosures*, which are proved lower and upper bounds on the mean
//! or the variance of the *count*, the number of diners with the fate that the model names, at one
//! size. The other, for a user's own rule, is a [`survey`](mod@survey) of the seats that the rule
//! picks in very long *gaps*, or runs of empty seats. Whatever is not quick is left out.

use super::survey::{self, unless_failed};
use crate::{Detail, Job, Mean, Model, Result, Sizes, Strategy};

/// A check is *quick* if no one step of it is estimated at more seconds than this.
pub(crate) const QUICK_SECONDS: f64 = 1.0;

/// A user's rule, whose speed may not be known, is given so many seconds for the enclosures.
const OWN_RULE_SECONDS: f64 = 5.0;

/// Enclosures are taken at each of these sizes, until one is not quick. The sizes are primes, so
/// that no short period of the play, other than 1, divides them.
const ENCLOSED_SIZES: [u64; 3] = [65_537, 1_000_000_007, 100_000_000_000_031];

/// The value of a check's `outcome`, or `None` if a user's rule made it fail. The user did not ask
/// about so large a table, and the rule may not have been written for it.
pub(crate) fn unless_rule_failed<T>(
    outcome: Result<T>,
    strategy: &Strategy,
    job: &Job,
) -> Result<Option<T>> {
    if survey::own_rule(strategy).is_some() {
        unless_failed(outcome, job)
    } else {
        outcome.map(Some)
    }
}

/// What was found out about tables far larger than those fitted.
#[derive(Default)]
pub(crate) struct LargeTables {
    /// The enclosures, from the smallest table up.
    pub rows: Vec<Mean>,
    /// The length of a gap in which a user's rule leaves the pattern that it has in shorter ones.
    pub change: Option<u64>,
}

impl LargeTables {
    /// Encloses the means. If `detail` asks for the variances, those are enclosed too where that is
    /// quick.
    pub fn new(strategy: &Strategy, detail: Detail, model: &Model, job: &Job) -> Result<Self> {
        let mut found = Self::default();
        let mut largest = Sizes::MAX;
        if let Some(rule) = survey::own_rule(strategy) {
            let survey = survey::survey(rule.as_ref(), model, job)?;
            // A rule that works along a gap from one end has to be asked about every shorter
            // length, so only the first size can be quick.
            largest = survey.largest.min(if survey.walks { ENCLOSED_SIZES[0] } else { largest });
            found.change = survey.change;
        }
        let strategy = survey::with_deadline(strategy, OWN_RULE_SECONDS);
        let quick = job.limited_to(QUICK_SECONDS);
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

    /// Only surveys the rule's seats, and takes no enclosures. That is cheap enough to repeat for
    /// each of many models.
    pub fn by_seats_alone(strategy: &Strategy, model: &Model, job: &Job) -> Result<Self> {
        let survey = strategy.rule().map(|rule| survey::survey(rule.as_ref(), model, job));
        Ok(Self { rows: Vec::new(), change: survey.transpose()?.and_then(|it| it.change) })
    }

    /// A clause for the user that describes the [`change`](Self::change), if there is one.
    pub fn changed(&self) -> Option<String> {
        self.change.map(|seats| format!("the rule has left its pattern by a gap of {seats} seats"))
    }
}
