//! The suite that every strategy passes: the exact methods against the literal table, over all
//! preference orders. A strategy in `Strategy::NAMED` is picked up without being listed here, and
//! `conform_table` takes any table strategy.

use std::sync::Arc;

use napkins::{
    Detail, Error, Fraction, Goal, Job, Model, Natural, Order, Position, Sizes, Strategy, Table,
};

use crate::{Chooser, dist, plain, up_to};

fn literal_weights(strategy: &Strategy, n: usize, model: &Model) -> Vec<Natural> {
    let parties = plain::parties(model, n);
    if let Strategy::Random = strategy {
        let orders = plain::orders(model.table, n as u64);
        let all = orders.iter().flat_map(|order| parties.iter().map(move |party| (order, party)));
        return plain::tally(all.map(|(order, (guests, weight))| {
            (plain::count(model, order, guests), weight.clone())
        }));
    }
    plain::tally(parties.into_iter().map(|(guests, weight)| {
        let seating =
            napkins::play(strategy, &plain::party(&guests), 0, model, &Job::default()).unwrap();
        let count = seating.diners_who_are(model.count.fate()).len();
        assert_eq!(count, plain::count(model, &seating.order(), &guests));
        (count, weight)
    }))
}

/// Checks the weights, and the mean and variance by each of their methods.
fn conform(strategy: &Strategy, sizes: &Sizes, model: &Model) {
    conform_to(strategy, sizes, model, |row| literal_weights(strategy, row.n as usize, model));
}

/// Checks a table strategy that lists these `seats`, against every party and every draw.
pub fn conform_table(
    seats: impl Fn(&Position) -> Vec<u64> + Clone + Send + Sync + 'static,
    sizes: &Sizes,
    model: &Model,
) {
    let listed = seats.clone();
    let strategy = Strategy::table("listed", move |table| Ok(listed(table)));
    conform_to(&strategy, sizes, model, |row| {
        let parties = plain::parties(model, row.n as usize);
        let all_parties: Natural = parties.iter().map(|(_, weight)| weight).sum();
        assert!((&row.total % &all_parties).is_zero());
        let scale = Fraction::from(&row.total / all_parties);
        let mut outcomes = Vec::new();
        for (guests, weight) in parties {
            for (order, chance) in plain::drawn_orders(seats.clone(), &guests, model) {
                let weight = Natural::try_from(chance * &weight * &scale).unwrap();
                outcomes.push((plain::count(model, &order, &guests), weight));
            }
        }
        plain::tally(outcomes.into_iter())
    });
}

/// As `conform`, where `literal` gives the weights that a row should have.
fn conform_to(
    strategy: &Strategy,
    sizes: &Sizes,
    model: &Model,
    literal: impl Fn(&napkins::Distribution) -> Vec<Natural>,
) {
    let job = Job::default();
    let rows = napkins::distribution(strategy, sizes, model, &job).unwrap();
    let [means, variances] = [Detail::Mean, Detail::Variance]
        .map(|detail| napkins::mean(strategy, sizes, model, detail, &job).unwrap());
    assert_eq!([rows.len(), means.len(), variances.len()], [sizes.count() as usize; 3]);
    for (i, row) in rows.iter().enumerate() {
        let case = format!("{} at {} under {model:?}", strategy.name(), row.n);
        let weights = literal(row);
        assert_eq!(row.weights, weights, "{case}");
        assert_eq!(*row, dist(strategy, row.n, model), "alone and in a range: {case}");

        let total = Fraction::from(weights.iter().sum::<Natural>());
        let moment = |power| {
            Fraction::from((0u64..).zip(&weights).map(|(k, w)| w * k.pow(power)).sum::<Natural>())
                / &total
        };
        let (mean, variance) = (moment(1), moment(2) - moment(1).sqr());
        assert_eq!(
            [&row.mean, means[i].exact.as_ref().unwrap(), variances[i].exact.as_ref().unwrap()],
            [&mean; 3],
            "{case}"
        );
        assert_eq!(
            [&row.variance, variances[i].variance.as_ref().unwrap()],
            [&variance; 2],
            "{case}"
        );
    }
}

/// As many seats as can be enumerated quickly.
fn most_seats(strategy: &Strategy, model: &Model) -> u64 {
    match (strategy, plain::guests(model).len()) {
        (Strategy::Random, 4) => 4,
        (Strategy::Random, _) => 6,
        (_, 4) => 5,
        (Strategy::Optimal | Strategy::Kindest | Strategy::Blind, _) => 8,
        _ => 10,
    }
}

#[test]
fn named_strategies_conform() {
    for strategy in Strategy::NAMED {
        let mut defined = 0;
        for model in Chooser(1).models() {
            match napkins::mean(strategy, &up_to(1), &model, Detail::Mean, &Job::default()) {
                Err(Error::Undefined(_)) => continue,
                _ => conform(strategy, &up_to(most_seats(strategy, &model)), &model),
            }
            defined += 1;
        }
        let expected = match strategy {
            Strategy::Clairvoyant => 2..=3,
            Strategy::Blind => 12..=12,
            _ => 60..=60,
        };
        assert!(expected.contains(&defined), "{} is defined for {defined} models", strategy.name());
    }
}

#[test]
fn own_rules_and_policies_conform() {
    let mut chooser = Chooser(2);
    let models = chooser.models();
    for (model, other) in models.iter().zip(models.iter().rev()) {
        let policy =
            napkins::solve(Goal::Optimal, 10, other, &Job::default()).unwrap().policy.unwrap();
        for strategy in [chooser.rule(), Strategy::Policy("saved".into(), Arc::new(policy))] {
            conform(&strategy, &up_to(most_seats(&strategy, model)), model);
        }
    }
}

#[test]
fn table_strategies_conform() {
    let mut chooser = Chooser(4);
    for model in chooser.models().iter().step_by(3) {
        let most = most_seats(&Strategy::Trap, model);
        conform_table(chooser.seats(1), &up_to(most.min(8)), model);
        conform_table(chooser.seats(3), &up_to(most.min(6) - 1), model);
    }
}

#[test]
fn fixed_orders_conform() {
    let mut chooser = Chooser(3);
    for model in chooser.models().iter().filter(|model| model.table == Table::Circle) {
        for n in (1..=most_seats(&Strategy::Trap, model) + 1).flat_map(|n| [n; 3]) {
            let order = Strategy::Order(Order::new(chooser.order(n)).unwrap());
            conform(&order, &Sizes::one(n).unwrap(), model);
        }
    }
}

#[test]
fn random_seats_are_uniform() {
    for (table, orders) in [(Table::Circle, 6), (Table::ALL[1], 24)] {
        let model = crate::model("1/2", "0", napkins::Count::Napkinless, table);
        let mut seen = std::collections::HashMap::new();
        for seed in 0..400 * orders {
            let seating = napkins::play(
                &Strategy::Random,
                &napkins::Party::drawn(4),
                seed,
                &model,
                &Job::default(),
            );
            *seen.entry(seating.unwrap().order()).or_insert(0) += 1;
        }
        assert_eq!(seen.len() as u64, orders);
        assert!(seen.values().all(|times| (320..480).contains(times)), "{seen:?}");
    }
}
