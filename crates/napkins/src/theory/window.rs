//! The least and greatest share over a range of tables.

use super::Window;
use crate::{Detail, Error, Job, Mean, Model, Result, Sizes, Strategy};

impl Window {
    pub(crate) fn new(strategy: &Strategy, k: u64, model: &Model, job: &Job) -> Result<Self> {
        Self::of(strategy, k, Detail::Approx, model, job)
    }

    /// Of the variance for each seat, if `detail` has that.
    pub(crate) fn of(
        strategy: &Strategy,
        k: u64,
        detail: Detail,
        model: &Model,
        job: &Job,
    ) -> Result<Self> {
        if !(2..=Sizes::MAX / 2).contains(&k) {
            return Err(Error::Invalid(format!(
                "a window is the tables of k to 2k - 2 seats, so k is from 2 to 2^62 - 1, not {k}"
            )));
        }
        let last = 2 * k - 2;
        let rows = crate::mean(strategy, &Sizes::new([k..=last])?, model, detail, job);
        let rows = rows.map_err(|error| match error {
            Error::TooBig(why) => Error::TooBig(format!("for the window n = {k}..{last}, {why}")),
            other => other,
        })?;
        if !rows.iter().all(|row| row.enclosure.is_sharp()) {
            return Err(Error::TooBig(format!(
                "the means for n = {k}..{last} are not known to 10 digits under this model: try a smaller window"
            )));
        }
        let share = |row: &Mean| {
            row.variance_enclosure
                .as_ref()
                .map_or_else(|| row.share(), |it| it.estimate() / row.n as f64)
        };
        let shares = || rows.iter().map(share);
        Ok(Self { k, alpha: shares().fold(f64::MAX, f64::min), beta: shares().fold(0.0, f64::max) })
    }
}
