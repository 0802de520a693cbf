//! Limits, formulas and the check of the paper, against the engine and against known values.

mod digits;
mod formulas;
mod limits;
mod numbers;
mod paper;
mod read;
mod refusals;

use napkins::theory::{self, Formula, Limit};
use napkins::{Count, Detail, Fraction, Job, Kind, Model, Sizes, Strategy, Table};

use crate::{fraction, means, model};

fn float(value: &Fraction) -> f64 {
    value.to_f64().value()
}

/// The paper's model, but for the chance of preferring the left napkin.
fn biased(left: &str) -> Model {
    model(left, "0", Count::Napkinless, Table::Circle)
}

/// Each count at each table, for diners who reach both ways.
fn models() -> Vec<Model> {
    let diners = [("1/2", "0"), ("1/3", "0"), ("1/2", "1/2"), ("3/5", "1/3"), ("2/3", "1")];
    let mut models = Vec::new();
    for (i, &table) in Table::ALL.iter().enumerate() {
        for (j, &count) in Count::ALL.iter().enumerate() {
            let (left, french) = diners[(i + 2 * j) % diners.len()];
            models.push(model(left, french, count, table));
        }
    }
    models
}

/// Each count at each table, for diners who all reach one way.
fn one_way_models() -> Vec<Model> {
    let mut models = Vec::new();
    for (left, french) in [("0", "0"), ("1", "0"), ("0", "1"), ("1", "1/2")] {
        for &table in Table::ALL {
            models.extend(Count::ALL.iter().map(|&count| model(left, french, count, table)));
        }
    }
    models
}

/// Whether the strategy has a meaning under the model.
fn is_defined(strategy: &Strategy, model: &Model) -> bool {
    napkins::mean(strategy, &Sizes::one(1).unwrap(), model, Detail::Mean, &Job::default()).is_ok()
}

fn limit(strategy: &Strategy, model: &Model) -> Limit {
    theory::limit(strategy, None, model, &Job::default()).unwrap()
}

fn formula(strategy: &Strategy, model: &Model) -> Formula {
    theory::formula(strategy, model, &Job::default()).unwrap()
}

/// Shunning, but with `inner` as the seat in an inner gap.
fn own_rule(inner: fn(u64) -> u64) -> Strategy {
    Strategy::custom("own", move |kind, n| match kind {
        Kind::Right => Ok(n),
        Kind::Inner => Ok(inner(n)),
        _ => Ok(1),
    })
}

/// The optimal rule for fair diners, as a user would write it.
fn third_seat() -> Strategy {
    own_rule(|n| if n > 4 { 3 } else { n.div_ceil(2) })
}
