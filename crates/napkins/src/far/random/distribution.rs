//! The distribution of random seating at a huge table, with a proved bound on its error.
//!
//! The *count* X is the number of diners with a given fate, such as getting no napkin, and P(t) is
//! the mean of t^X. Take a whole number c near the mean, list the counts within H of c, and let M
//! be an odd number above 2H. With ω = e^(2πi/M), Fourier's inversion gives
//!
//! ```text
//! yₖ = (1/M) · Σ over |j| < M/2 of P(ωʲ)·ω^(−jk) = the chance that X is k modulo M.
//! ```
//!
//! [`characteristic`] encloses P(ωʲ), whose conjugate is P(ω^−j). Two things remain to be bounded.
//!
//! **Most of the points are negligible.** Cut the table into ⌊n/7⌋ blocks of 7 seats. With the
//! chance 1/21, and independently for each block, its two end seats are filled before the 5 seats
//! between them. Given all else, those 5 are then a straight table of their own. If that table has
//! the count k with the chance aₖ, its P is at most 1 − S·(1 − cos θ) in size at t = e^(iθ), where
//! S = Σ aₖaₖ₊₁. Take the least S of the four kinds of straight table, and let the *decay* be
//! ⌊n/7⌋·S/21. Since 1 − cos θ ≥ 8j²/M² at ωʲ, it follows that |P(ωʲ)| ≤ exp(−8·decay·j²/M²). That
//! leaves some hundreds of points at any size.
//!
//! **Few counts wrap round.** If X is not the listed count k but is equal to it modulo M, then
//! (X − c)² exceeds (k − c)² by at least M(M − 2H). So all such cases have a chance of at most
//!
//! ```text
//! W = (the mean of (X − c)² − Σ yₖ·(k − c)²) / (M(M − 2H)),
//! ```
//!
//! where the sum is over the listed counts, and the mean comes from the enclosed mean and variance.
//! The listed yₖ are then too large by at most W in all, and the counts that are not listed have a
//! chance of at most 1 − Σ yₖ + W. So the choice of H affects only the size of the proved error.

use dashu_base::SquareRoot;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::characteristic::{self, Characteristic};
use super::variance::{ROUNDING_PLACES, variances};
use crate::algebra::fraction::{float, ratio};
use crate::bounds::disc::Disc;
use crate::bounds::interval::Interval;
use crate::far::chances::{MOST_ERROR, WHAT, too_coarse};
use crate::far::{Ends, PLACES};
use crate::job::cost::Cost;
use crate::job::price;
use crate::strategy::Plan;
use crate::{Error, Job, Kind, Model, Result, Sizes, Table, exact};

/// H is this many standard deviations, where a normal density has fallen to 10^−22 of its peak.
const DEVIATIONS: f64 = 10.0;

/// What is added to H for narrow distributions, whose tails are far from normal.
const EXTRA_COUNTS: f64 = 60.0;

/// The seats of a block.
const BLOCK: u64 = 7;

/// A point is left out if P is at most this in size there. It is 2^−80.
const NEGLIGIBLE: f64 = 1.0 / (1u128 << 80) as f64;

/// P is negligible once decay·j²/M² reaches this, since e^(−8·7) < 2^−80.
const NEGLIGIBLE_FROM: u8 = 7;

/// About how many points have a P that is not negligible, if the distribution is nearly normal.
const USUAL_POINTS: f64 = 45.0;

/// The chances of the counts from `first` on.
pub(crate) struct Chances {
    pub first: u64,
    pub chances: Vec<f64>,
    /// The error of all the counts together, before the chances were rounded to doubles.
    absolute: Interval,
}

impl Chances {
    /// The true chance of a count, or of several, is at most this far from the `chance` found.
    pub fn error(&self, chance: f64) -> Interval {
        Interval::exactly(chance) * Interval::exactly(f64::EPSILON) + self.absolute
    }
}

/// The work for one request.
pub(crate) struct Inversion<'a> {
    model: &'a Model,
    sizes: &'a Sizes,
    /// S/21, the decay for each block.
    decay_a_block: RBig,
    /// The time and memory of [`Self::distributions`].
    pub cost: Cost,
}

/// The places of the means and the variances. They leave [`PLACES`] at any size.
const MOMENT_PLACES: usize = PLACES + u64::BITS as usize + ROUNDING_PLACES;

/// H and M, for this `variance`.
fn reach_and_order(variance: f64) -> (u64, u64) {
    let reach = (DEVIATIONS * variance.sqrt() + EXTRA_COUNTS) as u64;
    (reach, (2 * reach + reach / 2) | 1)
}

/// The fraction that a bound on a mean or a variance stands for.
fn unscaled(end: &UBig) -> RBig {
    RBig::from_parts(end.clone().into(), UBig::ONE << MOMENT_PLACES)
}

impl<'a> Inversion<'a> {
    pub fn new(model: &'a Model, sizes: &'a Sizes, job: &Job) -> Result<Self> {
        let between = Sizes::one(BLOCK - 2)?;
        let neighbouring = |kind: Kind| {
            let model = model.clone().with_table(Table::Straight(kind));
            let weights = exact::weights(&Plan::Random, &model, &between, job)?.swap_remove(0);
            let sum: UBig = weights.windows(2).map(|pair| &pair[0] * &pair[1]).sum();
            Ok(RBig::from_parts(sum.into(), exact::total(&Plan::Random, &model, BLOCK - 2).sqr()))
        };
        let all: Vec<RBig> = Kind::ALL.into_iter().map(neighbouring).collect::<Result<_>>()?;
        let least = all.into_iter().min().unwrap_or_default();
        let decay_a_block = least * ratio(2, BLOCK * (BLOCK - 1));
        let mut inversion = Self { model, sizes, decay_a_block, cost: Cost::default() };

        let largest = sizes.largest();
        let variance =
            float(&unscaled(&variances(model, &Sizes::one(largest)?, MOMENT_PLACES, job)?[0][1]));
        let cost = sizes.total(|n| {
            let (reach, order) = reach_and_order(variance * n / largest as f64);
            let (listed, points) = (2.0 * reach as f64, inversion.points(n as u64, order) as f64);
            let written = price::WRITTEN_CHANCE + job.cost_of_copy(1.0, 0.0);
            characteristic::cost(n, largest as f64) * points
                + (price::DISC_STEP * USUAL_POINTS + written) * listed
        });
        inversion.cost = cost;
        Ok(inversion)
    }

    /// The last j at which P(ωʲ) has to be computed, at a table of `n` and with M = `order`.
    pub(super) fn points(&self, n: u64, order: u64) -> u64 {
        let decay = &self.decay_a_block * RBig::from(n / BLOCK);
        if decay.is_zero() {
            return order / 2;
        }
        // The next j after this root has a square that is above the quotient.
        let quotient = RBig::from(UBig::from(order).sqr() * NEGLIGIBLE_FROM) / decay;
        let root = UBig::try_from(quotient.ceil()).unwrap_or_default().sqrt();
        u64::try_from(root).unwrap_or(u64::MAX).min(order / 2)
    }

    /// The distribution at each size. It fails if the work is past the limits, or if the error
    /// cannot be kept within [`MOST_ERROR`].
    pub fn distributions(&self, job: &Job) -> Result<Vec<Chances>> {
        let Self { model, sizes, .. } = *self;
        job.admit(self.cost, WHAT, "Try a smaller size, or `mean` with its variance")?;
        let means = super::means(model, sizes, MOMENT_PLACES, job)?;
        let variances = variances(model, sizes, MOMENT_PLACES, job)?;
        let characteristic = Characteristic::new(model, sizes.largest());
        let row = |((n, mean), variance)| self.at_table(n, mean, variance, &characteristic, job);
        sizes.iter().zip(&means).zip(&variances).map(row).collect()
    }

    /// The distribution at a table of `n`, given bounds on its `mean` and its `variance`.
    fn at_table(
        &self,
        n: u64,
        mean: &Ends,
        [_, variance]: &Ends,
        characteristic: &Characteristic,
        job: &Job,
    ) -> Result<Chances> {
        let (reach, order) = reach_and_order(float(&unscaled(variance)));
        let centre = u64::try_from(&mean[0] >> MOMENT_PLACES).unwrap_or(n);
        let (first, last) = (centre.saturating_sub(reach), n.min(centre + reach));
        let root = Disc::root_of_unity(order);

        // For each point that matters, the term P(ωʲ)·ω^(−jk) at the first count k, and ω^−j.
        let points = self.points(n, order);
        job.begin(points);
        let values = job.map(points as usize, characteristic::cost(n as f64, n as f64), |i| {
            let point = root.power(i as u64 + 1);
            let turns = (i as u128 + 1) * u128::from(first) % u128::from(order);
            let term = characteristic.at(n, &point).product(&root.power(turns as u64).conjugate());
            job.advance(1).map(|()| (term, point.conjugate()))
        })?;
        let (mut terms, steps): (Vec<Disc>, Vec<Disc>) =
            values.into_iter().filter(|(term, _)| term.size().high > NEGLIGIBLE).unzip();

        let [at_one, twice] = [1, 2].map(|times| Disc::around(&ratio(times, order)));
        let (mut chances, mut radii) = (Vec::new(), Interval::default());
        // These are Σ yₖ, and Σ yₖ·(k − c)²/M².
        let (mut mass, mut spread) = (Disc::default(), Disc::default());
        job.begin(last + 1 - first);
        for k in first..=last {
            let sum = Disc::sum_of_products(terms.iter().map(|term| (term, &twice)));
            // Fewer than M points are left out, and each is divided by M.
            let chance = sum.real().sum(&at_one).widened(Interval::exactly(NEGLIGIBLE));
            let offset = Disc::around(&ratio(k.abs_diff(centre) as i64, order));
            mass = mass.sum(&chance);
            spread = spread.sum(&chance.product(&offset).product(&offset));
            // A chance is not negative, so raising the estimate to 0 adds no error.
            chances.push(chance.estimate().max(0.0));
            radii = radii + chance.radius();
            terms.iter_mut().zip(&steps).for_each(|(term, step)| *term = term.product(step));
            job.advance(1)?;
        }

        let [mass, spread] = [mass, spread].map(|it| it.least_real_part().ok_or_else(too_coarse));
        let off_centre = mean.iter().map(|end| (unscaled(end) - IBig::from(centre)).sqr()).max();
        let square = unscaled(variance) + off_centre.unwrap_or_default();
        let order = RBig::from(order);
        let wrapped = (square / &order - spread? * &order) / (order - RBig::from(2 * reach));
        let unlisted = RBig::ONE - mass? + &wrapped;
        if wrapped < RBig::ZERO || unlisted < RBig::ZERO {
            let why =
                format!("self-check failed: the chances at n = {n} do not fit their variance");
            return Err(Error::Failed(why));
        }
        let absolute = Interval::around(&(wrapped + unlisted)) + radii;
        // Only half of the allowed error is used, which leaves a margin for the caller's rounding.
        match absolute.high <= MOST_ERROR / 2.0 {
            true => Ok(Chances { first, chances, absolute }),
            false => Err(too_coarse()),
        }
    }
}
