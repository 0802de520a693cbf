//! Means, variances and distributions as polynomials in the chances of the model.
//!
//! The *letters* are p, the chance that a diner prefers the left napkin, and f, the chance that a
//! diner is French and takes no other napkin. A *banquet* is one whole seating, with every diner's
//! choice. Its *count* is the number of diners with the fate that the model names, by default the
//! napkinless.
//!
//! Either or both of p and f may be left as a letter. The diners are drawn independently. So with
//! both, the chance of any event at a table of n is
//!
//! ```text
//! Σ c(i, j) · p^i (1 − p)^(n − i) · f^j (1 − f)^(n − j) / D,
//! ```
//!
//! where c(i, j) counts the banquets of the event in which i diners prefer left and j are French.
//! The denominator D is 1, or the number of seating orders if the seats are drawn at random. A
//! chance that is a number has no index. Its numerators go into c, and its denominator into D. We
//! call the array c a *form*. A moment of the count is a form too, in which each banquet is counted
//! k or k² times if its count is k.
//!
//! The exact methods work on numbers alone, and give a chance as a whole *weight* over a total. So
//! we run them once, with the odds p : (1 − p) set to B : 1 and f : (1 − f) set to B^w : 1. Here B
//! is a power of 2, and the width w is one more than the degree in p. The weight that comes out is
//! Σ c(i, j)·B^(i + w·j), and its digits in base B are the form (Kronecker's substitution).
//!
//! No digit carries. The c(i, j) are not negative, and their sum is the weight when each letter is
//! 1/2. That is at most n² times the total weight, even for the second moment, and B is chosen
//! larger. (The factor n² is there because a count is at most n.) Each letter makes the numbers
//! about n times as long, and the work grows likewise.
//!
//! `polynomial.rs` holds the result type, and turns a form into powers of p and f. `counter.rs`
//! picks the exact method.

mod counter;
pub(crate) mod polynomial;

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};

use super::walked::{Walk, Walked};
use crate::algebra::packed::Base;
use crate::exact::{self, Moments};
use crate::job::cost::Cost;
use crate::theory::letters::{Letters, Polynomial};
use crate::{Chance, Error, Job, Model, Result, Sizes, Strategy};
use counter::Counter;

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
    /// The means, in order of size, and for one size in the order that the strategies were given.
    pub rows: Vec<Mean>,
    /// For each strategy compared, its name and what it [sees](Strategy::sees).
    pub sees: Vec<(String, String)>,
    /// For each strategy left out, its name and why.
    pub left_out: Vec<(String, String)>,
}

/// The expected count at each size as a polynomial in the `letters`, in ascending order of size.
/// The `variance` is found too if it is asked for. The *count* is the number of diners with the
/// fate that the model names.
pub fn mean(
    strategy: &Strategy,
    sizes: &Sizes,
    model: &Model,
    letters: Letters,
    variance: bool,
    job: &Job,
) -> Result<Vec<Mean>> {
    let wanted = if variance { Wanted::MeanAndVariance } else { Wanted::Mean };
    let packing = Packing::new(strategy, sizes, model, letters, wanted, job)?;
    let moments = packing.counter.moments(&packing.packed_model, sizes, variance, job)?;
    let rows = Vec::from_iter(sizes.iter().zip(moments));
    job.begin(rows.len() as u64);
    job.map(rows.len(), packing.polynomial_cost, |row| {
        let (n, moments) = &rows[row];
        let mean = packing.mean(moments, *n);
        let variance = variance.then(|| packing.variance(moments, *n));
        job.advance(1).map(|()| Mean { strategy: strategy.name(), n: *n, mean, variance })
    })
}

/// The chance of each count at each size as a polynomial in the `letters`, in ascending order of
/// size.
pub fn distribution(
    strategy: &Strategy,
    sizes: &Sizes,
    model: &Model,
    letters: Letters,
    job: &Job,
) -> Result<Vec<Distribution>> {
    let packing = Packing::new(strategy, sizes, model, letters, Wanted::Chances, job)?;
    let row = |(n, weights): (u64, Vec<UBig>)| {
        job.begin(weights.len() as u64);
        let chances = job.map(weights.len(), packing.polynomial_cost, |k| {
            job.advance(1).map(|()| packing.polynomial(&weights[k], n))
        })?;
        let moments = Moments::of_weights(&weights);
        let (mean, variance) = (packing.mean(&moments, n), packing.variance(&moments, n));
        Ok(Distribution { strategy: strategy.name(), n, chances, mean, variance })
    };
    let weights = packing.counter.weights(&packing.packed_model, sizes, job)?;
    sizes.iter().zip(weights).map(row).collect()
}

/// The [`mean`] of each strategy. If none is given, all the built-in ones but [`Strategy::Kindest`]
/// are compared, as far as the limits allow.
///
/// A strategy whose mean is not one polynomial is left out, with the reason. It is an error if
/// every strategy is left out.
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
    let mut first_refusal = None;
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
                first_refusal.get_or_insert(why);
            }
            Err(error) => return Err(error),
        }
    }
    all.rows.sort_by_key(|row| row.n);
    first_refusal.filter(|_| all.rows.is_empty()).map_or(Ok(all), Err)
}

/// What is to be found as polynomials.
#[derive(Clone, Copy)]
enum Wanted {
    Chances,
    Mean,
    MeanAndVariance,
}

impl Wanted {
    /// How many terms of a power series the exact methods carry for each number: the weight alone,
    /// or the weight with one moment or two.
    fn series_terms(self) -> usize {
        match self {
            Self::Chances => 1,
            Self::Mean => 2,
            Self::MeanAndVariance => 3,
        }
    }
}

/// A variance has twice the degree of a mean, and digits of twice the length. So it is priced like
/// this many means. The value is a rough allowance.
const MEANS_A_VARIANCE: f64 = 16.0;

/// The substitution for one request: the model to run, and how to read forms from the results.
struct Packing {
    /// The strategy, ready for the exact methods. Its seats do not depend on the letters.
    counter: Counter,
    /// The model in which the letters have the huge odds B : 1 and B^w : 1.
    packed_model: Model,
    /// The model in which each letter is 0. A letter then has the odds 0 : 1, which add up to 1, so
    /// the total weight is the denominator D.
    zero_model: Model,
    letters: Letters,
    /// The base B.
    base: Base,
    /// The width w: how many digits belong to each power of f.
    width: usize,
    /// The average time for one polynomial, which decides whether threads are worth using.
    polynomial_cost: Cost,
}

impl Packing {
    /// Chooses the base and the width for the largest size. It is an error if no one polynomial
    /// gives the answer, or if the work is past the limits.
    fn new(
        strategy: &Strategy,
        sizes: &Sizes,
        model: &Model,
        letters: Letters,
        wanted: Wanted,
        job: &Job,
    ) -> Result<Self> {
        // Each letter is 1/2 in this model, so whatever can happen at all can happen in it.
        let stand_in = letters.stand_in(model);
        strategy.check(&stand_in, sizes, job)?;
        if strategy.properties().is_solved {
            let limit = if strategy.properties().sees_whole_table() { "" } else { "`limit` or " };
            return Err(Error::Undefined(format!(
                "{strategy} is solved anew for each model, so no one polynomial gives it. Try {limit}`sweep`"
            )));
        }
        let n = sizes.largest() as f64;
        // A strategy that sees the whole table is played first, since that shows what its own draws
        // add to the total weight.
        let walk = || Walk::new(strategy, sizes, &stand_in, job)?.run(job);
        let walked = strategy.properties().sees_whole_table().then(walk).transpose()?;
        // A digit is at most n² times the total weight. One more bit is kept to spare.
        let total_bits = exact::total_bits(strategy.properties().draws_seats, &stand_in, n)
            + walked.as_ref().map_or(0.0, Walked::draw_bits);
        let bits = total_bits + 2.0 * n.log2() + 1.0;

        // At a table of n, the cost is that of `numbers(n)` packed numbers of `digits(n)` digits.
        let digits = |n: f64| {
            (n + 1.0).powi(i32::from(letters.has_left()) + i32::from(letters.has_french()))
        };
        // At most about one diner in `seats_to_count()` can be counted.
        let numbers = |n: f64| match wanted {
            Wanted::Chances => MEANS_A_VARIANCE + n / stand_in.seats_to_count() as f64,
            Wanted::Mean => 1.0,
            Wanted::MeanAndVariance => MEANS_A_VARIANCE,
        };
        // A digit is rounded up to whole bytes.
        let digit_bits = bits + 8.0;
        let cost = match walked {
            // The sums over a walk are priced when they begin, so this is only for the results.
            Some(_) => {
                sizes.total(|n| Cost::of_printing(digit_bits) * (numbers(n) * digits(n) * n))
            }
            None => exact::packed_cost(
                strategy,
                &stand_in,
                sizes,
                wanted.series_terms(),
                digit_bits,
                [&numbers, &digits],
                job,
            ),
        };
        // The clairvoyant knows every preference in advance. That strategy's own method takes about
        // n products of packed numbers at each size.
        let clairvoyant_cost = Cost::of_product(bits * n)
            * if strategy.properties().foresees() { n * sizes.count() as f64 } else { 0.0 };
        job.admit(
            cost + clairvoyant_cost + strategy.plan_cost(&stand_in, sizes.largest()),
            "the polynomials",
            "Try a smaller size, one letter, or `sweep`",
        )?;

        let base = Base::above(bits);
        let [degree_in_p, _] = letters.degrees(sizes.largest());
        let width = degree_in_p + 1;
        let huge_odds = [1, width].map(|power| Chance::with_odds_of(power * base.bits()));
        // By default nobody is French, so this chance is 0.
        let zero = Model::default().french;
        Ok(Self {
            counter: match walked {
                Some(walked) => Counter::Walked(walked),
                None => Counter::Plan(strategy.plan(&stand_in, sizes.largest(), job)?),
            },
            packed_model: letters.set(model, huge_odds),
            zero_model: letters.set(model, [zero.clone(), zero]),
            letters,
            base,
            width,
            polynomial_cost: cost.time() * (sizes.count() as f64 * numbers(n)).recip(),
        })
    }

    /// Reads a form of degree `n` from a `number` that was packed with this `base` and `width`.
    /// The coefficient c(i, j) is at `[j][i]`.
    fn form(&self, number: &UBig, n: u64, base: Base, width: usize) -> Vec<Vec<UBig>> {
        let [degree_in_p, degree_in_f] = self.letters.degrees(n);
        let digits = (degree_in_f + 1) * width;
        debug_assert!(number.bit_len() <= digits * base.bits(), "a form is past its degree");
        base.digits(number, digits).chunks(width).map(|row| row[..=degree_in_p].to_vec()).collect()
    }

    /// The polynomial whose form is packed in `number`, at a table of `n`.
    fn polynomial(&self, number: &UBig, n: u64) -> Polynomial {
        let form = self
            .form(number, n, self.base, self.width)
            .into_iter()
            .map(|row| row.into_iter().map(IBig::from).collect());
        Polynomial::new(&Vec::from_iter(form), &self.counter.total(&self.zero_model, n))
    }

    /// The mean at a table of `n`, from the packed `moments`.
    fn mean(&self, moments: &Moments, n: u64) -> Polynomial {
        // `raw` gives the sums of k and of k² over the banquets, each with its weight.
        let [first, _] = moments.raw();
        self.polynomial(&first, n)
    }

    /// The variance at a table of `n`, from the packed `moments`.
    ///
    /// Let M₁ and M₂ be the forms of the two moments, and T that of the total weight. As a
    /// polynomial T/D is 1, and it serves only to raise the degree of M₂. The variance is
    /// (M₂·T − M₁²)/D², a form of degree 2n. The coefficients of each factor add up to less than B,
    /// and those of a product to less than B². So the three forms are packed again in a base above
    /// B² and with the width for degree 2n, and are then multiplied as numbers. The subtraction is
    /// done digit by digit, since a coefficient of the difference may be negative.
    fn variance(&self, moments: &Moments, n: u64) -> Polynomial {
        let base = Base::above(2.0 * self.base.bits() as f64);
        let [degree_in_p, _] = self.letters.degrees(2 * n);
        let width = degree_in_p + 1;
        let repacked = |number: &UBig| {
            let form = self.form(number, n, self.base, self.width);
            base.number(form.iter().enumerate().flat_map(|(j, row)| (j * width..).zip(row)))
        };
        let [first, second] = moments.raw().each_ref().map(repacked);
        let total = repacked(&self.counter.total(&self.packed_model, n));
        let [added, subtracted] =
            [second * total, first.sqr()].map(|product| self.form(&product, 2 * n, base, width));
        let difference = |(added, subtracted): (Vec<UBig>, Vec<UBig>)| {
            added.into_iter().zip(subtracted).map(|(a, b)| IBig::from(a) - b).collect()
        };
        Polynomial::new(
            &Vec::from_iter(added.into_iter().zip(subtracted).map(difference)),
            &self.counter.total(&self.zero_model, n).sqr(),
        )
    }
}
