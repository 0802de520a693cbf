//! The least and greatest share over a range of tables.

use dashu_ratio::RBig;

use super::Window;
use crate::{Detail, Enclosure, Error, Job, Mean, Model, Result, Sizes, Strategy};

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
        let (alpha, beta) = (shares().fold(f64::MAX, f64::min), shares().fold(0.0, f64::max));
        let enclosures = Some([
            enclose_extreme(&rows, share, alpha, RBig::min),
            enclose_extreme(&rows, share, beta, RBig::max),
        ]);
        Ok(Self { k, alpha, beta, enclosures })
    }
}

/// Encloses the least or the greatest share among the `rows`, which `further` picks of any two.
/// `share` gives a row's share as a double, and `extreme` is the one of those that `further` picks.
fn enclose_extreme(
    rows: &[Mean],
    share: impl Fn(&Mean) -> f64,
    extreme: f64,
    further: fn(RBig, RBig) -> RBig,
) -> Enclosure {
    // A sharp row's double is good to 10 digits, so it cannot hold the extreme if that is far off.
    let may_be_extreme = |row: &&Mean| {
        !counted(row).is_sharp() || (share(row) - extreme).abs() <= 1e-9 * (1.0 + extreme)
    };
    let ends =
        |row: &Mean| [counted(row).low(), counted(row).high()].map(|it| it / RBig::from(row.n));
    let candidates = rows.iter().filter(may_be_extreme).map(ends);
    let [low, high] =
        candidates.reduce(|[a, b], [c, d]| [further(a, c), further(b, d)]).unwrap_or_default();
    Enclosure::between(&low, &high, None)
}

/// The enclosure of the row's variance if it has one, and otherwise of its mean.
fn counted(row: &Mean) -> &Enclosure {
    row.variance_enclosure.as_ref().unwrap_or(&row.enclosure)
}
