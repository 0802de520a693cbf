//! A *duel*: two strategies seat the same diners, and their counts are compared.
//!
//! A *count* is the number of napkinless diners, or if the model says so, of the frustrated (who
//! get the napkin that they do not prefer) or the happy (who get the one that they do). Each
//! strategy seats the diners as [`play`] does. That matters here, though not to either strategy's
//! own distribution: the order in which a strategy fills its runs of empty seats decides which
//! diner comes to which seat. If both strategies draw seats at random, they draw independently.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::play::{Party, play};
use super::simulate::check_trials;
use super::walked::{priced_plan, rectangle};
use crate::job::cost::Cost;
use crate::job::long_numbers::words;
use crate::job::price;
use crate::simulate::whole_table;
use crate::whole::{Game, Refusal, diagram_of, law};
use crate::{Diner, Error, Job, Model, Result, Setting, Sizes, Strategy};

/// If seats are drawn, so many seeds at most are tried for one under which an example is won.
const MOST_SEEDS: u64 = 1000;

/// Fewer seeds are tried at a large table, so that at most this many diners are seated.
const MOST_DINERS_FOR_SEEDS: u64 = 100_000;

/// The joint distribution of two strategies' counts on the same diners.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Duel {
    /// The names of the two strategies.
    pub strategies: [String; 2],
    /// The number of seats.
    pub n: u64,
    /// `weights[i][j]` is the weight with which the first strategy has the count i and the second
    /// has j. The array is a full rectangle from 0. In a simulation a weight is a number of trials.
    pub weights: Vec<Vec<UBig>>,
    /// The sum of the weights.
    pub total: UBig,
    /// The chance that the first strategy's count is the greater.
    pub first_more: RBig,
    /// The chance that the counts are equal.
    pub equal: RBig,
    /// The chance that the second strategy's count is the greater.
    pub second_more: RBig,
    /// For each strategy, a party for which its count is the greater, if there is one. The margin
    /// is the widest that there can be, or in a simulation the widest that was seen.
    pub examples: [Option<DuelExample>; 2],
    /// The seed, if the duel was simulated. The three chances are then the fractions that were
    /// seen.
    pub seed: Option<u64>,
}

/// A party for which one strategy of a [`Duel`] has the greater count.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct DuelExample {
    /// The diners, by arrival.
    pub diners: Vec<Diner>,
    /// The two strategies' counts when [`play`] seats these diners. This is `None` if the win needs
    /// a lucky draw of seats, and none of the seeds that were tried gave it.
    pub counts: Option<[u64; 2]>,
    /// The seed with which [`play`] gives those counts, if a strategy draws its seats.
    pub seed: Option<u64>,
}

impl DuelExample {
    /// The diners, ready for [`play`].
    pub fn party(&self) -> Party {
        let french = (1..).zip(&self.diners).filter(|(_, diner)| diner.french);
        Party::new(self.diners.iter().map(|diner| diner.prefers).collect())
            .with_french(french.map(|(number, _)| number).collect())
    }
}

/// The exact duel of two strategies at a table of `n`.
///
/// A [table strategy](Strategy::table) is played against each of the 2ⁿ or more parties. Any other
/// strategy reaches further, since positions with the same future are played only once.
///
/// ```
/// use napkins::{Job, Model, Strategy};
///
/// let duel = napkins::duel([&Strategy::Trap, &Strategy::Shun], 12, &Model::default(), &Job::default())?;
/// assert_eq!(duel.first_more.to_string(), "103/1024");
/// # Ok::<(), napkins::Error>(())
/// ```
pub fn duel(strategies: [&Strategy; 2], n: u64, model: &Model, job: &Job) -> Result<Duel> {
    let (sizes, resolved) = resolve(strategies, n, model, job)?;
    let what = format!("the exact duel at a table of {n}");
    let advice = format!(
        "Try a smaller size, or give {} to simulate it",
        job.spell(Setting::Name("trials"))
    );
    let refusal = Refusal { what: &what, advice: &advice };
    let game = Game::of(model);

    // Even if each strategy had just one position for each diner, the sums would cost this much.
    let entries = entries(model, n);
    // If all diners prefer the same side, the counts hardly vary, and the sums cost next to
    // nothing.
    let varying = if model.left.value().is_int() { 0.0 } else { entries };
    let sums = price::LONG_TERM_WORD * (varying * n as f64 * words(n as f64 * model.bits()));
    let solving: Cost = resolved.iter().map(|strategy| strategy.plan_cost(model, n)).sum();
    let least = solving + sums + price::WALKED_SEAT * n as f64 + price::DUEL_ENTRY * entries;
    job.admit(least, &what, &advice)?;
    let resolved = aimed(&resolved, n, model, job)?;

    // Both are priced before either is walked.
    let (mut plans, mut walks) = (Vec::new(), Cost::default());
    for strategy in &resolved {
        let (plan, cost) = match strategy.properties().recalls_everything() {
            true => priced_plan(strategy, &sizes, model, &game, &advice, job)?,
            false => (strategy.plan(model, n, job)?, Cost::default()),
        };
        plans.push(plan);
        walks = walks + cost;
    }
    job.admit(walks, &what, &advice)?;
    let diagram = |side: usize| {
        let maitre = resolved[side].maitre(&plans[side], n, job)?;
        diagram_of(&maitre, resolved[side].move_cost(n), &game, n, refusal, job)
    };
    let diagrams = [&diagram(0)?, &diagram(1)?];

    let law::Law { weights, least: [first, second], widest_wins, .. } =
        law::law(diagrams, model, refusal, job)?;
    let entries = (first..)
        .zip(weights)
        .flat_map(|(i, row)| (second..).zip(row).map(move |(j, weight)| ([i, j], weight)));
    let seed = None;
    Duel::new(&resolved, n, entries.collect(), widest_wins, seed, model, job)
}

/// The duel of two strategies on `trials` random parties of `n`. A seed gives the same result on
/// any number of threads.
pub fn simulate_duel(
    strategies: [&Strategy; 2],
    n: u64,
    trials: u64,
    seed: u64,
    model: &Model,
    job: &Job,
) -> Result<Duel> {
    let (_, resolved) = resolve(strategies, n, model, job)?;
    check_trials(trials)?;
    let table = format!("the table of a duel at {n} seats");
    job.admit(price::DUEL_ENTRY * entries(model, n), &table, "Try a smaller size")?;
    let sum = |cost: &dyn Fn(&Strategy) -> Cost| resolved.iter().map(cost).sum::<Cost>();
    let one_trial = sum(&|it| (it.move_cost(n) + price::SEATED_DINER) * n as f64);
    job.admit(
        sum(&|it| it.plan_cost(model, n)) + one_trial.time() * trials as f64,
        &format!("{trials} trials of a duel at a table of {n}"),
        &format!("Ask for fewer {}", job.spell(Setting::Name("trials"))),
    )?;

    let resolved = aimed(&resolved, n, model, job)?;
    let maitre = |it: &Strategy| it.maitre(&it.plan(model, n, job)?, n, job);
    let maitres = [maitre(&resolved[0])?, maitre(&resolved[1])?];
    let mut seen = whole_table::run(&maitres, n, trials, seed, model, one_trial, job)?;
    let entries =
        seen.trials.iter().map(|(counts, &trials)| ([counts[0], counts[1]], trials.into()));
    let entries = entries.collect();
    let widest_wins = [0, 1].map(|side| seen.widest_wins[side].take().map(|win| win.party));
    Duel::new(&resolved, n, entries, widest_wins, Some(seed), model, job)
}

/// Checks the question. A rule that would need solving is replaced by its pattern, if it is proved
/// to repeat one.
fn resolve(
    strategies: [&Strategy; 2],
    n: u64,
    model: &Model,
    job: &Job,
) -> Result<(Sizes, [Strategy; 2])> {
    let sizes = Sizes::one(n)?;
    strategies.iter().try_for_each(|strategy| strategy.check(model, &sizes, job))?;
    Ok((sizes, strategies.map(|strategy| strategy.presolved(model, n, job))))
}

/// The two strategies, with the solving done for any that aims at a count.
fn aimed(both: &[Strategy; 2], n: u64, model: &Model, job: &Job) -> Result<[Strategy; 2]> {
    Ok([both[0].aimed(model, n, job)?, both[1].aimed(model, n, job)?])
}

/// About how many entries the rectangle of a duel at a table of `n` can have.
fn entries(model: &Model, n: u64) -> f64 {
    (1.0 + n as f64 / model.seats_to_count() as f64).powi(2)
}

impl Duel {
    /// The duel in which each pair of counts in `entries` has that weight. `widest_wins` has the
    /// party for each example.
    fn new(
        strategies: &[Strategy; 2],
        n: u64,
        entries: Vec<([u64; 2], UBig)>,
        widest_wins: [Option<Vec<Diner>>; 2],
        seed: Option<u64>,
        model: &Model,
        job: &Job,
    ) -> Result<Self> {
        let total: UBig = entries.iter().map(|(_, weight)| weight).sum();
        let chance = |holds: fn(&u64, &u64) -> bool| {
            let among = entries.iter().filter(|([first, second], _)| holds(first, second));
            RBig::from_parts(among.map(|(_, weight)| weight).sum::<UBig>().into(), total.clone())
        };
        let [first_more, equal, second_more] = [u64::gt, u64::eq, u64::lt].map(chance);
        let weights = rectangle(entries);
        let mut examples = [None, None];
        for (side, diners) in widest_wins.into_iter().enumerate() {
            examples[side] =
                diners.map(|it| example(strategies, side, it, model, job)).transpose()?;
        }
        let strategies = strategies.each_ref().map(Strategy::name);
        Ok(Self { strategies, n, weights, total, first_more, equal, second_more, examples, seed })
    }
}

/// The example in which the strategy numbered `winner` wins with these `diners`. The party is
/// played again, which also checks it.
fn example(
    strategies: &[Strategy; 2],
    winner: usize,
    diners: Vec<Diner>,
    model: &Model,
    job: &Job,
) -> Result<DuelExample> {
    let seeds = (MOST_DINERS_FOR_SEEDS / diners.len() as u64).clamp(1, MOST_SEEDS);
    let mut example = DuelExample { diners, counts: None, seed: None };
    // Both strategies were checked when the duel began.
    let (party, strategies) = (example.party(), strategies.clone().map(Strategy::known_steady));
    for seed in 0..seeds {
        let [first, second] = strategies.each_ref().map(|it| play(it, &party, seed, model, job));
        let seatings = [first?, second?];
        let counts =
            seatings.each_ref().map(|it| it.diners_who_are(model.count.fate()).len() as u64);
        let used_seed = seatings[0].seed.or(seatings[1].seed);
        if counts[winner] > counts[1 - winner] {
            (example.counts, example.seed) = (Some(counts), used_seed);
            break;
        }
        if used_seed.is_none() {
            return Err(Error::Failed("self-check failed: a duel's example is not won".into()));
        }
    }
    Ok(example)
}
