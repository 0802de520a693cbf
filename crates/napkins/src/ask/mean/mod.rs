//! The expected count: exact where that is within reach, enclosed where it is not.

mod route;

use dashu_ratio::RBig;

use crate::exact::{self, random_means};
use crate::job::cost::Cost;
use crate::strategy::Plan;
use crate::{Enclosure, Job, Model, Result, Sizes, Strategy};

pub(crate) use route::Route;

/// How much to find out about the count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Detail {
    /// The exact mean, or only an enclosure of it past the exact limit.
    #[default]
    Mean,
    /// The exact mean and variance, or only enclosures of them past the exact limit.
    Variance,
    /// Only an enclosure of the mean: good to 10 digits or more, but at the few extremes that
    /// `docs/commands.md` lists.
    Approx,
    /// Only enclosures of the mean and the variance.
    ApproxVariance,
}

impl Detail {
    pub(crate) fn has_variance(self) -> bool {
        matches!(self, Self::Variance | Self::ApproxVariance)
    }

    pub(crate) fn is_approx(self) -> bool {
        matches!(self, Self::Approx | Self::ApproxVariance)
    }
}

/// The expected count at one table.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Mean {
    /// The strategy's name.
    pub strategy: String,
    /// The number of seats.
    pub n: u64,
    /// The expected count, if it was found exactly.
    pub exact: Option<RBig>,
    /// The variance, if it was asked for and found exactly.
    pub variance: Option<RBig>,
    /// Decimals that have the expected count between them.
    pub enclosure: Enclosure,
    /// Decimals that have the variance between them, if it was asked for.
    pub variance_enclosure: Option<Enclosure>,
}

impl Mean {
    fn exactly(strategy: &Strategy, n: u64, mean: RBig, variance: Option<RBig>) -> Self {
        let (enclosure, variance_enclosure) =
            (Enclosure::around(&mean), variance.as_ref().map(Enclosure::around));
        Self {
            strategy: strategy.name(),
            n,
            exact: Some(mean),
            variance,
            enclosure,
            variance_enclosure,
        }
    }

    /// The expected count as a double.
    pub fn value(&self) -> f64 {
        self.exact.as_ref().map_or_else(|| self.enclosure.estimate(), |mean| mean.to_f64().value())
    }

    /// The expected count over n, as a double.
    pub fn share(&self) -> f64 {
        let exactly = |mean| RBig::to_f64(&(mean / RBig::from(self.n))).value();
        self.exact.as_ref().map_or_else(|| self.value() / self.n as f64, exactly)
    }
}

/// The expected count at each size, ascending. The sizes share their work.
///
/// For a gap rule an exact mean takes O(n²) word operations and an enclosure at most O(n). A named
/// strategy's mean is enclosed at every size, to 10 digits but for some chances near 0, 1/3 or 1.
///
/// ```
/// use napkins::{Detail, Job, Model, Sizes, Strategy};
///
/// let sizes = Sizes::new([5..=5, 1 << 60..=1 << 60])?;
/// let rows = napkins::mean(&Strategy::Shun, &sizes, &Model::default(), Detail::Mean, &Job::default())?;
/// assert_eq!(rows[0].exact, "7/8".parse().ok());
/// assert!(rows[1].exact.is_none() && (0.177..0.182).contains(&rows[1].share()));
/// # Ok::<(), napkins::Error>(())
/// ```
pub fn mean(
    strategy: &Strategy,
    sizes: &Sizes,
    model: &Model,
    detail: Detail,
    job: &Job,
) -> Result<Vec<Mean>> {
    Route::new(strategy, sizes, model, detail, job)?.follow(job)
}

pub(crate) fn exactly(
    strategy: &Strategy,
    plan: &Plan,
    sizes: &Sizes,
    model: &Model,
    variance: bool,
    job: &Job,
) -> Result<Vec<Mean>> {
    let each = Cost::of_fraction(sizes.largest() as f64 * model.bits());
    let ns: Vec<u64> = sizes.iter().collect();
    let row = |row: usize, mean, variance| {
        job.advance(1).map(|()| Mean::exactly(strategy, ns[row], mean, variance))
    };
    let rows = |row: &(dyn Fn(usize) -> Result<Mean> + Sync)| {
        job.begin(ns.len() as u64);
        job.map(ns.len(), each, row)
    };
    match plan {
        Plan::Random if !variance => {
            let means = random_means::means(model, sizes, job)?;
            rows(&|i| row(i, means[i].clone(), None))
        }
        Plan::Blind(solved) if !variance => rows(&|i| row(i, solved.arcs(ns[i], job)?.1, None)),
        Plan::Clairvoyant if !variance => rows(&|i| {
            let total = exact::clairvoyant::total(model, ns[i], job)?;
            row(i, RBig::from_parts(total.into(), exact::total(plan, model, ns[i])), None)
        }),
        Plan::Gaps(_) | Plan::Order(_) | Plan::Random | Plan::Blind(_) | Plan::Clairvoyant => {
            let moments = exact::moments(plan, model, sizes, variance, job)?;
            rows(&|i| {
                let total = exact::total(plan, model, ns[i]);
                row(i, moments[i].mean(&total), variance.then(|| moments[i].variance(&total)))
            })
        }
    }
}
