//! Does the share converge as the table grows, and to what?

mod blind;
pub(super) mod doubling;
mod ends;
mod own_rule;
pub(super) mod potential;
mod random;
pub(super) mod shun;

use dashu_ratio::RBig;

use super::{Status, check_endless};
use crate::algebra::expression::{Expr, Expression};
use crate::algebra::fraction::{float, ratio};
use crate::job::cost::Cost;
use crate::strategy::Method;
use crate::{Detail, Enclosure, Error, Job, Mean, Model, Result, Sizes, Strategy};

pub(super) use ends::{LONG, RENEWAL};
pub(super) use potential::best_score;

/// What the share, the expected count over n, does as n grows. See [`limit`].
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Limit {
    /// The strategy's name.
    pub strategy: String,
    /// The lower limit of the share: the paper's L.
    pub liminf: LimitPoint,
    /// The upper limit of the share: the paper's U.
    pub limsup: LimitPoint,
    /// Whether those are equal, if that is known.
    pub converges: Option<bool>,
    /// The limit, if it exists and was found exactly.
    pub closed_form: Option<Expression>,
    /// The same, if it is a fraction.
    pub rate: Option<RBig>,
    /// How far `converges` and `closed_form` can be trusted. The enclosures are always proved.
    pub status: Status,
    /// The argument in brief, or the range that was checked.
    pub evidence: String,
    /// The window that was asked for.
    pub window: Option<Window>,
}

/// A lower or upper limit of the share. See [`limit`].
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct LimitPoint {
    /// Bounds that are proved, however wide that makes them.
    pub enclosure: Enclosure,
    /// The best guess within them. Its digits are proved only as far as the bounds agree.
    pub estimate: f64,
}

/// The least and greatest share at tables of k to 2k − 2 seats. See [`limit`].
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Window {
    /// The size of the smallest of those tables.
    pub k: u64,
    /// The least share: the paper's α_k.
    pub alpha: f64,
    /// The greatest share: the paper's β_k.
    pub beta: f64,
}

/// The lower and upper limits of the share, and with `window` = k the paper's α_k and β_k.
///
/// `docs/proofs.md` gives the argument for each strategy. A fixed order or a saved policy is
/// finite, so it has no limit: [`Error::Undefined`].
///
/// ```
/// use napkins::{Job, Model, Strategy, theory};
///
/// let shun = theory::limit(&Strategy::Shun, Some(3), &Model::default(), &Job::default())?;
/// assert_eq!(shun.converges, Some(false));
/// assert!(shun.liminf.enclosure.high() < shun.limsup.enclosure.low());
/// assert_eq!(shun.window.map(|window| window.beta), Some(3.0 / 16.0));
/// # Ok::<(), napkins::Error>(())
/// ```
pub fn limit(strategy: &Strategy, window: Option<u64>, model: &Model, job: &Job) -> Result<Limit> {
    find(strategy, Aim::Usual, window, model, job)
}

/// [`limit`], with each enclosure narrower than 10^−`digits`. It is refused if that cannot be proved.
///
/// ```
/// use napkins::{Job, Model, Strategy, theory};
///
/// let shun = theory::limit_to(&Strategy::Shun, 20, None, &Model::default(), &Job::default())?;
/// assert!(shun.liminf.enclosure.decimals().iter().all(|end| end.starts_with("0.1772860977142947188")));
/// # Ok::<(), napkins::Error>(())
/// ```
pub fn limit_to(
    strategy: &Strategy,
    digits: u64,
    window: Option<u64>,
    model: &Model,
    job: &Job,
) -> Result<Limit> {
    let digits = check_digits(digits)?;
    let mut limit = find(strategy, Aim::Digits(digits), window, model, job)?;
    limit.sharpen(digits);
    check_narrow([&limit.liminf, &limit.limsup], digits, &limit.evidence)?;
    Ok(limit)
}

/// [`limit`], to the 6 digits that a curve needs.
pub(crate) fn rough_limit(strategy: &Strategy, model: &Model, job: &Job) -> Result<Limit> {
    find(strategy, Aim::Rough, None, model, job)
}

/// How closely the limits are wanted.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Aim {
    Rough,
    Usual,
    Digits(usize),
}

const MOST_DIGITS: u64 = 10_000;

pub(super) fn check_digits(digits: u64) -> Result<usize> {
    if !(1..=MOST_DIGITS).contains(&digits) {
        return Err(Error::Invalid(format!(
            "the number of digits is from 1 to {MOST_DIGITS}, not {digits}"
        )));
    }
    Ok(digits as usize)
}

/// Refuses `points` that are not known to so many `digits`, with the `evidence` for what is.
pub(super) fn check_narrow(points: [&LimitPoint; 2], digits: usize, evidence: &str) -> Result<()> {
    let widths = points.map(|it| it.enclosure.high() - it.enclosure.low());
    let is_known = |digits: &usize| {
        widths.iter().all(|it| it * RBig::from(10).pow(*digits as isize) < RBig::ONE)
    };
    if is_known(&digits) {
        return Ok(());
    }
    let known = Vec::from_iter(1..digits).partition_point(is_known);
    Err(Error::TooBig(format!("only {known} digits could be proved, not {digits}. {evidence}")))
}

fn find(
    strategy: &Strategy,
    aim: Aim,
    window: Option<u64>,
    model: &Model,
    job: &Job,
) -> Result<Limit> {
    check_endless(strategy, model, "limit", job)?;
    job.check()?;
    let window = window.map(|k| Window::new(strategy, k, model, job)).transpose()?;
    let limit = match strategy.method() {
        Method::Trap => ends::trap(model, job)?,
        Method::Shun(rule) => shun::limit(rule, aim, model, job)?,
        Method::Solved { malicious } => {
            potential::limit(model, malicious == model.count.is_harm(), job)?.0
        }
        Method::Blind => blind::limit(model, job)?,
        Method::Random => random::limit(aim, model, job)?,
        Method::Clairvoyant => clairvoyant(model),
        Method::Rule(_) | Method::Order(_) => own_rule::limit(strategy, aim, model, job)?,
    };
    let is_searched = matches!(strategy.method(), Method::Solved { .. } | Method::Blind);
    let limit = match is_searched && limit.rate.is_none() && aim == Aim::Usual {
        true => with_checked_estimate(limit, strategy, model, job)?,
        false => limit,
    };
    Ok(Limit { strategy: strategy.name(), window, ..limit })
}

/// A search that ended early guesses the best rate that it found. If the share at the largest table
/// is proved to be elsewhere, that is the better guess.
fn with_checked_estimate(
    mut limit: Limit,
    strategy: &Strategy,
    model: &Model,
    job: &Job,
) -> Result<Limit> {
    let (sizes, quick) = (Sizes::one(Sizes::MAX)?, job.hurried(STEP_SECONDS / 3.0));
    let row = match crate::mean(strategy, &sizes, model, Detail::Approx, &quick) {
        Err(Error::TooBig(_) | Error::NoMemory(_)) => return Ok(limit),
        rows => rows?.swap_remove(0),
    };
    let ends = |it: &Enclosure, over: u64| {
        [it.low(), it.high()].map(|end| float(&(end / RBig::from(over))))
    };
    for point in [&mut limit.liminf, &mut limit.limsup] {
        for [low, high] in [ends(&row.enclosure, row.n), ends(&point.enclosure, 1)] {
            point.estimate = point.estimate.clamp(low, high);
        }
    }
    Ok(limit)
}

/// The longest step that a search for an exact rate may take.
const STEP_SECONDS: f64 = 3.0;

/// Whether a search for an exact rate should take one more step, or settle for bounds.
fn is_worth_trying(step: Cost, job: &Job) -> bool {
    step.seconds <= STEP_SECONDS && job.is_worth(step, STEP_SECONDS)
}

impl Limit {
    pub(super) fn new(points: [LimitPoint; 2], converges: Option<bool>, evidence: String) -> Self {
        let [liminf, limsup] = points;
        let status = if converges.is_some() { Status::Proved } else { Status::Observed };
        let (strategy, closed_form, rate, window) = Default::default();
        Self { strategy, liminf, limsup, converges, closed_form, rate, status, evidence, window }
    }

    /// The share is proved to converge to `rate`.
    pub(super) fn exactly(rate: &RBig, evidence: String) -> Self {
        let point = LimitPoint::new(rate, rate, float(rate));
        let closed_form = Some(Expr::number(rate).finish());
        Self {
            closed_form,
            rate: Some(rate.clone()),
            ..Self::new([point.clone(), point], Some(true), evidence)
        }
    }

    /// Encloses a proved fraction to so many `digits`.
    pub(super) fn sharpen(&mut self, digits: usize) {
        if let Some(rate) = self.rate.as_ref().filter(|_| self.status == Status::Proved) {
            self.liminf = LimitPoint::to(digits, rate, rate);
            self.limsup = self.liminf.clone();
        }
    }

    /// Both limits lie between the scores `attained`, which is the best guess, and `most`.
    fn between(
        attained: &RBig,
        most: &RBig,
        sign: &RBig,
        converges: Option<bool>,
        evidence: String,
    ) -> Self {
        let (attained, most) = (attained * sign, most * sign);
        let (low, high) = ((&attained).min(&most), (&attained).max(&most));
        let point = LimitPoint::new(low, high.min(&RBig::ONE), float(&attained));
        Self::new([point.clone(), point], converges, evidence)
    }
}

impl LimitPoint {
    pub(super) fn new(low: &RBig, high: &RBig, estimate: f64) -> Self {
        let estimate = estimate.max(float(low).max(0.0)).min(float(high));
        Self { enclosure: Enclosure::between(low, high, None), estimate }
    }

    /// Rounded outwards, to two places more than so many `digits`.
    pub(super) fn to(digits: usize, low: &RBig, high: &RBig) -> Self {
        let enclosure = Enclosure::between(low, high, Some(digits + 2));
        Self { enclosure, estimate: float(low).max(0.0).midpoint(float(high)) }
    }
}

impl Window {
    fn new(strategy: &Strategy, k: u64, model: &Model, job: &Job) -> Result<Self> {
        Self::of(strategy, k, Detail::Approx, model, job)
    }

    /// Of the variance for each seat, if `detail` has that.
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
        Ok(Self { k, alpha: shares().fold(f64::MAX, f64::min), beta: shares().fold(0.0, f64::max) })
    }
}

/// Each napkinless diner uses up three seats, a right-reacher and a left-reacher.
fn clairvoyant(model: &Model) -> Limit {
    let left = model.left.value();
    let rate = ratio(1, 3).min(left.clone()).min(RBig::ONE - left);
    Limit::exactly(&rate, TRIPLES.into())
}

pub(super) const TRIPLES: &str = "Each napkinless diner needs three seats, a right-reacher and a left-reacher, \
                                  and seating in triples runs out of nothing else.";
