//! The recurrence, evaluated in whatever numbers the question needs.
//!
//! A strategy's polynomials are described once, as a [`Circuit`] of sums and products. Run on
//! [`bounds`] it gives their least and greatest powers; on residues at many points, their
//! coefficients ([`polynomials`]); on residues of power series at t = 1, their [`moments`].

pub(crate) mod clairvoyant;
mod common_factor;
mod costs;
mod degrees;
pub(crate) mod modular;
mod moments;
mod polynomials;
pub(crate) mod random_means;
#[cfg(test)]
mod tests;

use dashu_int::UBig;

use crate::circuit::{Circuit, gap_rule, order, random_seats};
use crate::gap::Recurrence;
use crate::strategy::{Order, Plan, certain, clairvoyant as walk};
use crate::table::{Fate, Model, Odds};
use crate::{Error, Job, Result, Sizes, Strategy};
use modular::kernel::Path;

pub(crate) use costs::{FRACTIONS_WITH_VARIANCE, Way, moments_cost, packed_cost, weights_cost};
pub(crate) use moments::Moments;

/// What the weights at a table of `n` add up to.
pub(crate) fn total(plan: &Plan, model: &Model, n: u64) -> UBig {
    let orders = if plan.draws_seats() { random_seats::orders(model, n) } else { UBig::ONE };
    model.denominator().pow(n as usize) * orders
}

/// [`total`], if the weights at a table of `n` add up to it with their `sum`. One wrong residue
/// anywhere would scramble a weight, so this checks the whole run.
pub(crate) fn checked_total(sum: UBig, plan: &Plan, model: &Model, n: u64) -> Result<UBig> {
    if sum == total(plan, model, n) {
        return Ok(sum);
    }
    Err(Error::Failed(format!("self-check failed: the weights at n = {n} miss their total")))
}

/// An upper bound on the base-2 logarithm of [`total`].
pub(crate) fn total_bits(random: bool, model: &Model, n: f64) -> f64 {
    let factorial = (n + 0.5) * n.log2() - (n - 1.0) * std::f64::consts::LOG2_E;
    n * model.bits() + if random { factorial } else { 0.0 }
}

/// The weight of each count, from 0, at each size.
pub(crate) fn weights(
    plan: &Plan,
    model: &Model,
    sizes: &Sizes,
    job: &Job,
) -> Result<Vec<Vec<UBig>>> {
    // Random seating's convolution takes as long for one count as for many.
    if plan.draws_seats()
        && let Some(each) = certain(&Strategy::Random, model)
    {
        let row = |n: u64| {
            let none = std::iter::repeat_n(UBig::ZERO, (n * each) as usize);
            job.advance(1).map(|()| none.chain([total(plan, model, n)]).collect())
        };
        job.begin(sizes.count());
        return sizes.iter().map(row).collect();
    }
    ask(&Weights, plan, model, sizes, job)
}

/// The weight of each number of napkinless diners, with each frustrated one worth 2^`shift`. Each
/// weight has at most so many `bits`. The clairvoyant has none.
pub(crate) fn joint_weights(
    plan: &Plan,
    model: &Model,
    sizes: &Sizes,
    shift: usize,
    bits: &[f64],
    job: &Job,
) -> Result<Vec<Vec<UBig>>> {
    let odds = Odds::marking(model, |fate| {
        (fate == Fate::Napkinless, if fate == Fate::Frustrated { shift } else { 0 })
    });
    ask_with(&Weights, plan, model, odds, sizes, bits, job)
}

/// The most diners that can be counted at each size.
pub(crate) fn greatest(plan: &Plan, model: &Model, sizes: &Sizes, job: &Job) -> Result<Vec<usize>> {
    ask(&Greatest, plan, model, sizes, job)
}

/// The first moment at each size, and the second too if `variance`.
pub(crate) fn moments(
    plan: &Plan,
    model: &Model,
    sizes: &Sizes,
    variance: bool,
    job: &Job,
) -> Result<Vec<Moments>> {
    ask(&FirstMoments { variance }, plan, model, sizes, job)
}

/// Something to find out about each of a strategy's polynomials.
trait Question: Sync {
    type Answer: Send + Default;
    /// `bits` bounds the total of each of the circuit's outputs.
    fn of_circuit(
        &self,
        circuit: &impl Circuit,
        bits: &[f64],
        job: &Job,
    ) -> Result<Vec<Self::Answer>>;
    /// Takes in the weight of `count`; the counts come in order from 0.
    fn add_weight(&self, answer: &mut Self::Answer, count: u64, weight: UBig);
}

struct Weights;

impl Question for Weights {
    type Answer = Vec<UBig>;

    fn of_circuit(
        &self,
        circuit: &impl Circuit,
        bits: &[f64],
        job: &Job,
    ) -> Result<Vec<Vec<UBig>>> {
        polynomials::coefficients(Path::best(), circuit, bits, job)
    }

    fn add_weight(&self, answer: &mut Vec<UBig>, _: u64, weight: UBig) {
        answer.push(weight);
    }
}

struct Greatest;

impl Question for Greatest {
    type Answer = usize;

    fn of_circuit(&self, circuit: &impl Circuit, _: &[f64], job: &Job) -> Result<Vec<usize>> {
        Ok(degrees::of_circuit(circuit, job)?.iter().map(|it| it.greatest).collect())
    }

    fn add_weight(&self, answer: &mut usize, count: u64, _: UBig) {
        *answer = count as usize;
    }
}

struct FirstMoments {
    variance: bool,
}

impl Question for FirstMoments {
    type Answer = Moments;

    fn of_circuit(&self, circuit: &impl Circuit, bits: &[f64], job: &Job) -> Result<Vec<Moments>> {
        moments::of_circuit(Path::best(), circuit, bits, self.variance, job)
    }

    fn add_weight(&self, answer: &mut Moments, count: u64, weight: UBig) {
        answer.add(count, &weight);
    }
}

fn ask<Q: Question>(
    question: &Q,
    plan: &Plan,
    model: &Model,
    sizes: &Sizes,
    job: &Job,
) -> Result<Vec<Q::Answer>> {
    let is_random = plan.draws_seats();
    let bits: Vec<f64> = sizes.iter().map(|n| total_bits(is_random, model, n as f64)).collect();
    ask_with(question, plan, model, Odds::new(model), sizes, &bits, job)
}

fn ask_with<Q: Question>(
    question: &Q,
    plan: &Plan,
    model: &Model,
    odds: Odds,
    sizes: &Sizes,
    bits: &[f64],
    job: &Job,
) -> Result<Vec<Q::Answer>> {
    let of_orders = |orders: &mut dyn Iterator<Item = Result<Order>>| {
        question.of_circuit(&order::program(orders, &odds, job)?, bits, job)
    };
    match plan {
        Plan::Gaps(rule) => {
            let recurrence = Recurrence { rule: rule.as_ref(), odds, table: model.table };
            question.of_circuit(&gap_rule::program(&recurrence, sizes, job)?, bits, job)
        }
        Plan::Random => {
            question.of_circuit(&random_seats::Average::new(odds, model.table, sizes), bits, job)
        }
        Plan::Order(order) => of_orders(&mut [Ok(order.clone())].into_iter()),
        Plan::Blind(solved) => of_orders(&mut sizes.iter().map(|n| solved.order(n, job))),
        Plan::Clairvoyant => {
            let each = walk::cost(model, sizes.largest() as f64);
            let sizes: Vec<u64> = sizes.iter().collect();
            job.begin(sizes.iter().map(|n| n / 3 + 1).sum());
            job.map(sizes.len(), each, |row| {
                let (mut answer, mut count) = (Q::Answer::default(), 0);
                walk::for_each_weight(model, sizes[row], job, |weight| {
                    question.add_weight(&mut answer, count, weight);
                    count += 1;
                })?;
                Ok(answer)
            })
        }
    }
}
