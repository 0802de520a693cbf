//! Two strategies on the same diners, against playing both on every party.

use std::collections::BTreeMap;

use napkins::{Count, Duel, Error, Fraction, Job, Model, Natural, Order, Party, Strategy, Table};

use crate::plain::{self, Guest};
use crate::{Chooser, dist, fraction, model};

fn duel(first: &Strategy, second: &Strategy, n: u64, model: &Model) -> Duel {
    // Starting threads would take longer than a small duel does.
    let job = Job::default().with_threads(if n < 10 { 1 } else { 2 });
    napkins::duel([first, second], n, model, &job).unwrap()
}

/// The chance of each count that `strategy` can give these `guests`.
fn counts(strategy: &Strategy, guests: &[Guest], model: &Model) -> Vec<(usize, Fraction)> {
    let orders = match strategy {
        Strategy::Random => plain::orders(model.table, guests.len() as u64),
        _ => vec![
            napkins::play(strategy, &plain::party(guests), 0, model, &Job::default())
                .unwrap()
                .order(),
        ],
    };
    let tally =
        plain::tally(orders.iter().map(|it| (plain::count(model, it, guests), Natural::ONE)));
    let chances =
        tally.into_iter().map(|weight| Fraction::from(weight) / Natural::from(orders.len()));
    chances.enumerate().filter(|(_, chance)| !chance.is_zero()).collect()
}

/// Checks the duel of every two of the `strategies` that are defined under `model`.
fn check_all_pairs(strategies: &[Strategy], n: u64, model: &Model) {
    let parties = plain::parties(model, n as usize);
    let total = Fraction::from(parties.iter().map(|(_, weight)| weight).sum::<Natural>());
    let is_defined = |it: &&Strategy| {
        !matches!(
            napkins::play(it, &Party::drawn(n), 0, model, &Job::default()),
            Err(Error::Undefined(_))
        )
    };
    let played = Vec::from_iter(strategies.iter().filter(is_defined).map(|strategy| {
        (
            strategy,
            Vec::from_iter(parties.iter().map(|(guests, _)| counts(strategy, guests, model))),
        )
    }));
    for (index, (first, firsts)) in played.iter().enumerate() {
        for (second, seconds) in &played[index..] {
            let mut plain = BTreeMap::<[usize; 2], Fraction>::new();
            for (party, (_, weight)) in parties.iter().enumerate() {
                for (i, a) in &firsts[party] {
                    for (j, b) in &seconds[party] {
                        *plain.entry([*i, *j]).or_default() += a * b * weight / &total;
                    }
                }
            }
            check(&duel(first, second, n, model), [first, second], &plain, model);
        }
    }
}

/// Checks a duel against the `plain` chance of each pair of counts that can occur.
fn check(
    duel: &Duel,
    strategies: [&Strategy; 2],
    plain: &BTreeMap<[usize; 2], Fraction>,
    model: &Model,
) {
    let case = format!("{:?} at {} under {model:?}", duel.strategies, duel.n);
    let [height, width] = [0, 1].map(|side| plain.keys().map(|it| it[side] + 1).max().unwrap());
    let weight = |i, j| {
        plain.get(&[i, j]).map_or(Natural::ZERO, |it| (it * &duel.total).try_into().unwrap())
    };
    let rectangle =
        Vec::from_iter((0..height).map(|i| Vec::from_iter((0..width).map(|j| weight(i, j)))));
    assert_eq!(duel.weights, rectangle, "{case}");
    assert_eq!(&duel.first_more + &duel.equal + &duel.second_more, Fraction::ONE);

    for (side, chance) in [&duel.first_more, &duel.second_more].into_iter().enumerate() {
        let wins = plain.iter().filter(|(counts, _)| counts[side] > counts[1 - side]);
        assert_eq!(*chance, wins.clone().fold(Fraction::ZERO, |sum, (_, it)| sum + it), "{case}");
        let widest = wins.map(|(counts, _)| (counts[side] - counts[1 - side]) as u64).max();
        assert_eq!(duel.examples[side].is_some(), widest.is_some(), "{case}");
        let Some(example) = &duel.examples[side] else { continue };
        let played = strategies.map(|strategy| {
            let seating = napkins::play(
                strategy,
                &example.party(),
                example.seed.unwrap_or(0),
                model,
                &Job::default(),
            );
            seating.unwrap().diners_who_are(model.count.fate()).len() as u64
        });
        if strategies.contains(&&Strategy::Random) {
            assert!(
                example
                    .counts
                    .is_none_or(|counts| counts == played && counts[side] > counts[1 - side])
            );
        } else {
            assert_eq!((example.counts, example.seed), (Some(played), None), "{case}");
            assert_eq!(Some(played[side] - played[1 - side]), widest, "{case}");
        }
    }
}

#[test]
fn every_two_strategies_agree_with_playing_every_party() {
    let mut chooser = Chooser(30);
    for (index, model) in chooser.models().iter().step_by(3).enumerate() {
        let has_french = plain::guests(model).len() == 4;
        for n in
            [1 + index as u64 % 4, if has_french { 4 } else { 5 }, if has_french { 5 } else { 8 }]
        {
            let order = Strategy::Order(Order::new(chooser.order(n)).unwrap());
            let mut strategies = vec![chooser.rule(), chooser.table_strategy(), order];
            let most_for_random = if has_french { 4 } else { 5 };
            let is_quick = |it: &&Strategy| **it != Strategy::Random || n <= most_for_random;
            strategies.extend(Strategy::NAMED.iter().filter(is_quick).cloned());
            check_all_pairs(&strategies, n, model);
        }
    }
}

#[test]
fn two_strategies_that_draw_do_so_independently() {
    let (model, n) = (model("2/5", "1/3", Count::Napkinless, Table::Circle), 5);
    let seats = Chooser(31).seats(3);
    let listed = seats.clone();
    let strategy = Strategy::table("lists", move |table| Ok(listed(table)));
    let mut equal = Fraction::ZERO;
    for (guests, weight) in plain::parties(&model, n) {
        let orders = plain::drawn_orders(seats.clone(), &guests, &model);
        for (count, chance) in counts(&Strategy::Random, &guests, &model) {
            for (_, own) in orders.iter().filter(|it| plain::count(&model, &it.0, &guests) == count)
            {
                equal += own * &chance * &weight / Natural::from(15u8).pow(n);
            }
        }
    }
    assert_eq!(duel(&strategy, &Strategy::Random, n as u64, &model).equal, equal);
}

#[test]
fn trap_setting_beats_shunning_on_412_parties_of_twelve() {
    let duel = duel(&Strategy::Trap, &Strategy::Shun, 12, &Model::default());
    let weights = [
        [4, 84, 40, 0, 0],
        [0, 356, 608, 68, 0],
        [0, 44, 1556, 532, 4],
        [0, 0, 340, 404, 24],
        [0, 0, 8, 20, 4],
    ];
    assert_eq!(duel.weights, weights.map(|row: [u32; 5]| row.map(Natural::from)));
    assert_eq!([duel.first_more, duel.equal], ["412/4096", "581/1024"].map(fraction));
}

#[test]
fn the_margins_of_a_large_duel_are_the_distributions() {
    let biased = model("1/1001", "1/7", Count::Frustrated, Table::Circle);
    for (first, second, n, model) in [
        (Strategy::Trap, Strategy::Shun, 48, Model::default()),
        (Strategy::Clairvoyant, Strategy::Optimal, 40, Model::default()),
        (Strategy::Blind, Strategy::ShunMod3, 26, Model::default()),
        (Strategy::Trap, Strategy::Random, 15, Model::default()),
        // These weights need more than 128 bits.
        (Strategy::Shun, Strategy::Trap, 14, biased),
    ] {
        let duel = duel(&first, &second, n, &model);
        let rows = duel.weights.iter().map(|row| row.iter().sum::<Natural>());
        let columns =
            (0..duel.weights[0].len()).map(|j| duel.weights.iter().map(|row| &row[j]).sum());
        for (strategy, margin) in [(first, Vec::from_iter(rows)), (second, Vec::from_iter(columns))]
        {
            let alone = dist(&strategy, n, &model);
            let scale = &duel.total / &alone.total;
            assert_eq!(
                margin,
                Vec::from_iter(alone.weights.iter().map(|it| it * &scale)),
                "{strategy}"
            );
        }
    }
}

#[test]
fn a_simulated_duel_is_near_the_exact_one_on_any_number_of_threads() {
    let (model, trials) = (model("2/5", "1/4", Count::Napkinless, Table::Circle), 20_000);
    for pair in [[&Strategy::Trap, &Strategy::Shun], [&Strategy::Random, &Strategy::Random]] {
        let [one, three] = [1, 3].map(|threads| {
            napkins::simulate_duel(
                pair,
                8,
                trials,
                5,
                &model,
                &Job::default().with_threads(threads),
            )
            .unwrap()
        });
        assert_eq!(one, three);
        assert_eq!((&one.total, one.seed), (&trials.into(), Some(5)));
        assert!(one.examples.iter().all(Option::is_some));
        let exact = duel(pair[0], pair[1], 8, &model);
        // The standard error of each chance is at most 0.0036.
        for (seen, truth) in [(one.first_more, exact.first_more), (one.equal, exact.equal)] {
            assert!((seen - truth).to_f64().value().abs() < 0.015);
        }
    }
}

#[test]
fn a_duel_past_the_limit_points_to_trials() {
    let job = Job::default().with_limits(0.1, 1 << 30);
    let own = Chooser(32).table_strategy();
    for (first, n) in
        [(&Strategy::Trap, 1 << 60), (&Strategy::Random, 60), (&own, 40), (&Strategy::Shun, 100)]
    {
        let error =
            napkins::duel([first, &Strategy::Optimal], n, &Model::default(), &job).unwrap_err();
        assert!(matches!(&error, Error::TooBig(why) if why.contains("give trials")), "{error}");
    }
}
