//! The strategies `at-least:K` and `at-most:K`, against `aim` and against playing every party.

use napkins::Direction::{AtLeast, AtMost};
use napkins::{
    Count, Detail, Error, Fate, Fraction, Job, Kind, Model, Natural, Party, Sizes, Strategy, Table,
};

use crate::{Chooser, dist, model, plain};

fn named(name: &str) -> Strategy {
    name.parse().unwrap()
}

#[test]
fn each_strategy_attains_the_best_chance() {
    let (sizes, job) = (Sizes::new([1..=2, 16..=16]).unwrap(), Job::default());
    let models = Chooser(28).models().into_iter().step_by(5).map(|model| (sizes.clone(), model));
    for (sizes, model) in models.chain([(Sizes::one(36).unwrap(), Model::default())]) {
        for direction in [AtLeast, AtMost] {
            for row in napkins::aim(&sizes, direction, None, &model, &job).unwrap() {
                let found = dist(&Strategy::aiming(direction, row.k), row.n, &model);
                let chance = match direction {
                    AtLeast => Fraction::ONE - found.cdf(row.k as usize - 1),
                    AtMost => found.cdf(row.k as usize),
                };
                assert_eq!(chance, row.chance, "{row:?} {model:?}");
            }
        }
    }
}

/// Models, sizes and targets with hard gaps, and at the end some with none.
fn cases() -> Vec<(Strategy, u64, Model)> {
    let [inner, left] = [Kind::Inner, Kind::Left].map(Table::Straight);
    vec![
        (named("at-least:3"), 10, model("1/2", "0", Count::Napkinless, left)),
        (named("at-most:2"), 9, model("1/2", "0", Count::Frustrated, inner)),
        (named("at-most:6"), 9, model("1/3", "0", Count::Happy, Table::Circle)),
        (named("at-most:2"), 5, model("1/3", "1/4", Count::Happy, inner)),
        (named("at-least:2"), 9, Model::default()),
        (named("at-least:0"), 5, Model::default()),
        (named("at-least:99"), 5, model("1/3", "0", Count::Napkinless, left)),
    ]
}

#[test]
fn the_distributions_are_those_of_playing_every_party() {
    let job = Job::default();
    for (strategy, n, model) in cases() {
        let mut pairs = vec![vec![Natural::ZERO; n as usize + 1]; n as usize + 1];
        let mut counts = Vec::new();
        for (guests, weight) in plain::parties(&model, n as usize) {
            let seating =
                napkins::play(&strategy, &plain::party(&guests), 0, &model, &job).unwrap();
            let [k, j] = [Fate::Napkinless, Fate::Frustrated].map(|it| seating.diners_who_are(it));
            pairs[k.len()][j.len()] += &weight;
            counts.push((plain::count(&model, &seating.order(), &guests), weight));
        }
        let weights = plain::tally(counts.into_iter());
        assert_eq!(dist(&strategy, n, &model).weights, weights, "{strategy} {model:?}");

        let joint = napkins::joint(&strategy, &Sizes::one(n).unwrap(), &model, &job).unwrap();
        let mut found = joint[0].weights.clone();
        found.resize(n as usize + 1, Vec::new());
        found.iter_mut().for_each(|row| row.resize(n as usize + 1, Natural::ZERO));
        assert_eq!(found, pairs, "{strategy} {model:?}");
    }
}

/// A duel plays at the literal table, and these sizes have several hard gaps at once.
#[test]
fn a_duel_has_the_distribution_as_its_margin() {
    for (name, n, model) in [
        ("at-least:3", 24, Model::default()),
        ("at-least:4", 25, Model::default()),
        ("at-most:4", 18, model("1/2", "0", Count::Frustrated, Table::Straight(Kind::Outer))),
        ("at-most:9", 14, model("1/3", "1/4", Count::Happy, Table::Circle)),
    ] {
        let strategy = named(name);
        let duel = napkins::duel([&strategy, &Strategy::Trap], n, &model, &Job::default()).unwrap();
        let margin = Vec::from_iter(duel.weights.iter().map(|row| row.iter().sum::<Natural>()));
        assert_eq!(margin, dist(&strategy, n, &model).weights, "{name} {model:?}");
    }
}

#[test]
fn means_simulations_and_sweeps_agree_with_the_distribution() {
    let (strategy, fair, job) = (named("at-least:5"), Model::default(), Job::default());
    let (sizes, exact) = ("9,34".parse().unwrap(), dist(&strategy, 34, &fair));
    let both = [strategy.clone(), Strategy::Optimal];
    let rows = napkins::compare(&both, &sizes, &fair, Detail::Variance, &job).unwrap().rows;
    assert_eq!(
        (&rows[2].exact, &rows[2].variance),
        (&Some(exact.mean.clone()), &Some(exact.variance))
    );
    assert!(rows[2].exact < rows[3].exact);

    let run = napkins::simulate(&strategy, 34, 2000, 1, &fair, &job).unwrap();
    assert!((run.value - rows[2].value()).abs() < 4.0 * run.standard_error.unwrap());

    let steps = ["1/2", "0"].map(|it| it.parse().unwrap());
    let sweep = napkins::sweep(&both[..1], Some(34), steps.each_ref(), &fair, &job).unwrap();
    assert_eq!(sweep.rows[0].exact, Some(exact.mean / Natural::from(34u8)));
}

/// The table of seats in `docs/theory.md`.
#[test]
fn the_best_seat_moves_towards_the_end_as_more_are_needed() {
    let inner = Model::default().with_table(Table::Straight(Kind::Inner));
    let first_seat = |k| {
        let strategy = Strategy::aiming(AtLeast, k);
        napkins::play(&strategy, &Party::drawn(24), 0, &inner, &Job::default()).unwrap().steps[0]
            .seat
    };
    assert_eq!([2, 3, 4, 5, 6, 7, 8].map(first_seat), [12, 6, 6, 3, 3, 3, 3]);
}

#[test]
fn with_nothing_to_aim_at_the_play_has_the_best_mean() {
    let biased = model("1/3", "1/4", Count::Napkinless, Table::Circle);
    for (name, usual) in [("at-least:0", Strategy::Optimal), ("at-most:20", Strategy::Kindest)] {
        assert_eq!(dist(&named(name), 20, &biased).weights, dist(&usual, 20, &biased).weights);
    }
}

#[test]
fn names_are_read_and_what_is_out_of_reach_is_refused() {
    assert_eq!(named(" At_Least = 1e1 ").name(), "at-least:10");
    for (name, why) in [("at-most", "needs a count"), ("at-least:-1", "negative")] {
        assert!(name.parse::<Strategy>().unwrap_err().to_string().contains(why));
    }
    let (strategy, fair, job) = (named("at-least:40"), Model::default(), Job::default());
    for sizes in ["200", "1..200", "1e18"] {
        let sizes = sizes.parse().unwrap();
        let refused = napkins::mean(&strategy, &sizes, &fair, Detail::Mean, &job);
        assert!(matches!(refused, Err(Error::TooBig(_))));
    }
    let played = napkins::play(&strategy, &Party::drawn(200), 0, &fair, &job);
    assert!(matches!(played, Err(Error::TooBig(_))));
    assert!(matches!(napkins::rule(&strategy, None, &fair, &job), Err(Error::Undefined(_))));
    let limit = napkins::theory::limit(&strategy, None, &fair, &job);
    assert!(matches!(limit, Err(Error::Undefined(_))));
}
