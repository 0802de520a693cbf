//! Means, variances and distributions as polynomials.
//!
//! A weight is a form in p and 1 − p, and in f and 1 − f, whose coefficients count banquets. So give
//! the kernels one model, with odds that are huge powers of 2, and read those off as digits.

pub(crate) mod polynomial;

use dashu_int::{IBig, UBig};

use crate::algebra::packed::Base;
use crate::exact::{self, Moments};
use crate::job::cost::Cost;
use crate::strategy::Plan;
use crate::theory::letters::{Letters, Polynomial};
use crate::{Chance, Error, Job, Model, Result, Sizes, Strategy};

/// The expected count at one table.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Mean {
    /// The strategy's name.
    pub strategy: String,
    /// The number of seats.
    pub n: u64,
    /// The expected count.
    pub mean: Polynomial,
    /// The variance, if it was asked for.
    pub variance: Option<Polynomial>,
}

/// The chance of each count at one table.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Distribution {
    /// The strategy's name.
    pub strategy: String,
    /// The number of seats.
    pub n: u64,
    /// The chance of each count, from 0 to the greatest that can happen. They add up to 1.
    pub chances: Vec<Polynomial>,
    /// The expected count.
    pub mean: Polynomial,
    /// The variance of the count.
    pub variance: Polynomial,
}

/// The means of several strategies.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Comparison {
    /// By size, then by strategy in the order given.
    pub rows: Vec<Mean>,
    /// For each strategy compared, its name and what it [sees](Strategy::sees).
    pub sees: Vec<(String, String)>,
    /// For each strategy left out, its name and why.
    pub left_out: Vec<(String, String)>,
}

/// The expected count at each size, ascending, and if asked the `variance`.
pub fn mean(
    strategy: &Strategy,
    sizes: &Sizes,
    model: &Model,
    letters: Letters,
    variance: bool,
    job: &Job,
) -> Result<Vec<Mean>> {
    let packing = Packing::new(strategy, sizes, model, letters, if variance { 3 } else { 2 }, job)?;
    let rows = Vec::from_iter(sizes.iter().zip(exact::moments(
        &packing.plan,
        &packing.model,
        sizes,
        variance,
        job,
    )?));
    job.begin(rows.len() as u64);
    job.map(rows.len(), packing.each, |row| {
        let (n, moments) = &rows[row];
        let (mean, variance) = (
            packing.polynomial(&moments.raw()[0], *n),
            variance.then(|| packing.variance(moments, *n)),
        );
        job.advance(1).map(|()| Mean { strategy: strategy.name(), n: *n, mean, variance })
    })
}

/// The distribution of the count at each size, ascending.
pub fn distribution(
    strategy: &Strategy,
    sizes: &Sizes,
    model: &Model,
    letters: Letters,
    job: &Job,
) -> Result<Vec<Distribution>> {
    let packing = Packing::new(strategy, sizes, model, letters, 1, job)?;
    let row = |(n, weights): (u64, Vec<UBig>)| {
        exact::checked_total(weights.iter().sum(), &packing.plan, &packing.model, n)?;
        job.begin(weights.len() as u64);
        let chances = job.map(weights.len(), packing.each, |k| {
            job.advance(1).map(|()| packing.polynomial(&weights[k], n))
        })?;
        let moments = Moments::of_weights(&weights);
        let (mean, variance) =
            (packing.polynomial(&moments.raw()[0], n), packing.variance(&moments, n));
        Ok(Distribution { strategy: strategy.name(), n, chances, mean, variance })
    };
    sizes.iter().zip(exact::weights(&packing.plan, &packing.model, sizes, job)?).map(row).collect()
}

/// The [`mean`] of each strategy, or of the usual ones if none is given. One that has none is left out.
pub fn compare(
    strategies: &[Strategy],
    sizes: &Sizes,
    model: &Model,
    letters: Letters,
    variance: bool,
    job: &Job,
) -> Result<Comparison> {
    crate::ask::compare::check_named_apart(strategies)?;
    let mut all = Comparison { rows: Vec::new(), sees: Vec::new(), left_out: Vec::new() };
    let mut refusal = None;
    for strategy in crate::ask::compare::or_usual(strategies) {
        match mean(strategy, sizes, model, letters, variance, job) {
            Ok(rows) => {
                all.rows.extend(rows);
                all.sees.push((strategy.name(), strategy.sees().into()));
            }
            Err(why)
                if matches!(why, Error::Undefined(_))
                    || strategies.is_empty()
                        && matches!(why, Error::TooBig(_) | Error::NoMemory(_)) =>
            {
                all.left_out.push((strategy.name(), why.to_string()));
                refusal.get_or_insert(why);
            }
            Err(error) => return Err(error),
        }
    }
    all.rows.sort_by_key(|row| row.n);
    refusal.filter(|_| all.rows.is_empty()).map_or(Ok(all), Err)
}

struct Packing {
    plan: Plan,
    /// With the huge odds; and with the letters as 0, whose total weight is the polynomials' denominator.
    model: Model,
    plain: Model,
    letters: Letters,
    base: Base,
    /// How many digits go to each power of f.
    width: usize,
    each: Cost,
}

impl Packing {
    /// For weights if `order` is 1, and otherwise for so many moments.
    fn new(
        strategy: &Strategy,
        sizes: &Sizes,
        model: &Model,
        letters: Letters,
        order: usize,
        job: &Job,
    ) -> Result<Self> {
        let stand_in = letters.stand_in(model);
        strategy.check(&stand_in, sizes, job)?;
        if strategy.properties().is_solved {
            return Err(Error::Undefined(format!(
                "{strategy} is solved anew for each model, so no one polynomial gives it. Try `limit` or `sweep`"
            )));
        }
        let (n, is_random) = (sizes.largest() as f64, strategy.properties().draws_seats);
        let bits = exact::total_bits(is_random, &stand_in, n) + 2.0 * n.log2() + 1.0;
        let digits = |n: f64| {
            (n + 1.0).powi(i32::from(letters.has_left()) + i32::from(letters.has_french()))
        };
        // A variance has twice the degree, and twice the bits.
        let numbers = |n: f64| [16.0 + n / stand_in.seats_to_count() as f64, 1.0, 16.0][order - 1];
        let cost = exact::packed_cost(
            strategy,
            &stand_in,
            sizes,
            order,
            bits + 8.0,
            [&numbers, &digits],
            job,
        );
        let walk = Cost::of_product(bits * n)
            * if strategy.properties().foresees() { n * sizes.count() as f64 } else { 0.0 };
        job.admit(
            cost + walk + strategy.plan_cost(&stand_in, sizes.largest()),
            "the polynomials",
            "Try a smaller size, one letter, or `sweep`",
        )?;

        let (base, width) = (Base::above(bits), letters.degrees(sizes.largest())[0] + 1);
        let huge =
            letters.set(model, [1, width].map(|digits| Chance::with_odds_of(digits * base.bits())));
        let plain = letters.set(model, [(); 2].map(|()| Model::default().french));
        let each = cost.time() * (sizes.count() as f64 * numbers(n)).recip();
        Ok(Self {
            plan: strategy.plan(&stand_in, sizes.largest(), job)?,
            model: huge,
            plain,
            letters,
            base,
            width,
            each,
        })
    }

    /// The digits of a form of degree `n`, by power of f and then of p.
    fn forms(&self, number: &UBig, n: u64, base: Base, width: usize) -> Vec<Vec<UBig>> {
        let [across, down] = self.letters.degrees(n);
        base.digits(number, (down + 1) * width)
            .chunks(width)
            .map(|row| row[..=across].to_vec())
            .collect()
    }

    fn polynomial(&self, number: &UBig, n: u64) -> Polynomial {
        let forms = self
            .forms(number, n, self.base, self.width)
            .into_iter()
            .map(|row| row.into_iter().map(IBig::from).collect());
        Polynomial::new(&Vec::from_iter(forms), &exact::total(&self.plan, &self.plain, n))
    }

    fn variance(&self, moments: &Moments, n: u64) -> Polynomial {
        let (base, width) =
            (Base::above(2.0 * self.base.bits() as f64), self.letters.degrees(2 * n)[0] + 1);
        let roomy = |number: &UBig| {
            let forms = self.forms(number, n, self.base, self.width);
            base.number(forms.iter().enumerate().flat_map(|(j, row)| (j * width..).zip(row)))
        };
        let [first, second] = moments.raw().each_ref().map(roomy);
        let whole = roomy(&exact::total(&self.plan, &self.model, n));
        let [more, less] =
            [second * whole, first.sqr()].map(|it| self.forms(&it, 2 * n, base, width));
        let row = |(more, less): (Vec<UBig>, Vec<UBig>)| {
            more.into_iter().zip(less).map(|(a, b)| IBig::from(a) - b).collect()
        };
        Polynomial::new(
            &Vec::from_iter(more.into_iter().zip(less).map(row)),
            &exact::total(&self.plan, &self.plain, n).sqr(),
        )
    }
}
