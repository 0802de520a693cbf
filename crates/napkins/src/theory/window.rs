//! The least and the greatest share in a *window*, which is the tables of k to 2k − 2 seats.
//!
//! The *count* is the number of diners with the fate that the model names. The *share* is the
//! expected count over the number of seats. The paper "A More Malicious Maitre d'" calls the two
//! extremes α_k and β_k, and proves that the later shares of its strategy *napkin shunning* stay
//! between them. Each comes as a double, and with an *enclosure*, a pair of proved bounds. An
//! enclosure is *sharp* if its width is at most 10^−10 times the greater of 1 and its upper end.

use dashu_ratio::RBig;

use super::Window;
use crate::{Detail, Enclosure, Error, Job, Mean, Model, Result, Sizes, Strategy};

/// Two shares that differ by more than this, times 1 plus their size, are in the same order as
/// their doubles if their enclosures are sharp. It is ten times the width that sharpness allows.
const NEAR_TIE: f64 = 1e-9;

impl Window {
    /// The window of the shares that starts at `k` seats.
    pub(super) fn new(strategy: &Strategy, k: u64, model: &Model, job: &Job) -> Result<Self> {
        Self::of(strategy, k, Detail::Approx, model, job)
    }

    /// The window that starts at `k` seats. If `detail` asks for the variance, the values are the
    /// variances over n, and otherwise they are the shares.
    pub(super) fn of(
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

/// Encloses the least or the greatest share among the `rows`. `further` is `min` or `max`, `share`
/// gives a row's share as a double, and `extreme` is the least or the greatest of those doubles.
fn enclose_extreme(
    rows: &[Mean],
    share: impl Fn(&Mean) -> f64,
    extreme: f64,
    further: fn(RBig, RBig) -> RBig,
) -> Enclosure {
    // Exact arithmetic is slow, so a sharp row is skipped if its double is clearly not the extreme.
    let may_be_extreme = |row: &&Mean| {
        !enclosure(row).is_sharp() || (share(row) - extreme).abs() <= NEAR_TIE * (1.0 + extreme)
    };
    let ends =
        |row: &Mean| [enclosure(row).low(), enclosure(row).high()].map(|it| it / RBig::from(row.n));
    // The extreme of the true values lies between that of the lower and that of the upper ends.
    let candidates = rows.iter().filter(may_be_extreme).map(ends);
    let [low, high] =
        candidates.reduce(|[a, b], [c, d]| [further(a, c), further(b, d)]).unwrap_or_default();
    // The enclosure chooses how many decimal places to keep, and rounds outwards.
    let places = None;
    Enclosure::between(&low, &high, places)
}

/// The enclosure of the row's variance if it has one, and otherwise of its mean.
fn enclosure(row: &Mean) -> &Enclosure {
    row.variance_enclosure.as_ref().unwrap_or(&row.enclosure)
}
