//! One banquet at the literal table, move by move.

#[cfg(feature = "serde")]
mod stored;

use crate::gap::{Gap, GapRule};
use crate::job::price;
use crate::simulate::{DinerBits, Draws};
use crate::strategy::{Method, Plan, clairvoyant, trap};
use crate::table::{Adaptive, Move, View};
use crate::{Diner, Error, Fate, Job, Kind, Model, Order, Result, Side, Sizes, Strategy, Table};

/// Who comes to dinner. Whatever is not given is drawn from the model.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "stored::PartyFields"))]
pub struct Party {
    n: u64,
    preferences: Option<Vec<Side>>,
    french: Option<Vec<u64>>,
}

impl Party {
    /// Diners with these preferences, by arrival: the paper's σ.
    pub fn new(preferences: Vec<Side>) -> Self {
        Self { n: preferences.len() as u64, preferences: Some(preferences), french: None }
    }

    /// `n` diners whose preferences are drawn.
    pub fn drawn(n: u64) -> Self {
        Self { n, preferences: None, french: None }
    }

    /// Makes exactly these diners French, counting from 1.
    #[must_use]
    pub fn with_french(self, diners: Vec<u64>) -> Self {
        Self { french: Some(diners), ..self }
    }

    pub(crate) fn size(&self) -> u64 {
        self.n
    }

    /// The diners, and whether anything about them was left to chance.
    pub(crate) fn gather(&self, model: &Model, draws: &mut Draws) -> Result<(Vec<Diner>, bool)> {
        let diner_bits = DinerBits::new(model);
        let mut diners: Vec<Diner> = (0..self.n).map(|_| draws.diner(&diner_bits)).collect();
        for (diner, &prefers) in diners.iter_mut().zip(self.preferences.iter().flatten()) {
            diner.prefers = prefers;
        }
        if let Some(french) = &self.french {
            diners.iter_mut().for_each(|diner| diner.french = false);
            for &number in french {
                let missing = || {
                    Error::Invalid(format!(
                        "French diner {number} is not among diners 1 to {}",
                        self.n
                    ))
                };
                diners.get_mut((number as usize).wrapping_sub(1)).ok_or_else(missing)?.french =
                    true;
            }
        }
        let french_drawn = self.french.is_none() && !model.french.value().is_int();
        Ok((diners, self.preferences.is_none() || french_drawn))
    }
}

/// One diner being seated.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Step {
    /// The diner, counting from 1 by arrival.
    pub diner: u64,
    /// The seat, counting from 1 rightwards.
    pub seat: u64,
    /// Why that seat: the paper's step (`start`, `W2`, `S3`), or a few words.
    #[cfg_attr(feature = "serde", serde(deserialize_with = "stored::step_name"))]
    // Spelled in full, since serde would tie a plain `&str` to the lifetime of its input.
    pub rule: &'static std::primitive::str,
    /// The napkin taken, if any.
    pub took: Option<Side>,
    /// How the diner fared.
    pub fate: Fate,
}

/// A whole banquet.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Seating {
    /// The strategy's name.
    pub strategy: String,
    /// The diners, by arrival.
    pub diners: Vec<Diner>,
    /// The moves, by arrival.
    pub steps: Vec<Step>,
    /// The seed, if anything was drawn.
    pub seed: Option<u64>,
}

impl Seating {
    /// The diner in each seat: the paper's w.
    pub fn order(&self) -> Vec<u64> {
        let mut order = vec![0; self.steps.len()];
        self.steps.iter().for_each(|step| order[step.seat as usize - 1] = step.diner);
        order
    }

    /// The diners who met `fate`, ascending.
    pub fn diners_who_are(&self, fate: Fate) -> Vec<u64> {
        self.steps.iter().filter(|step| step.fate == fate).map(|step| step.diner).collect()
    }

    /// The French diners, ascending.
    pub fn french_diners(&self) -> Vec<u64> {
        (1..)
            .zip(&self.diners)
            .filter(|(_, diner)| diner.french)
            .map(|(number, _)| number)
            .collect()
    }

    /// The preference order in the paper's letters: `RRL`.
    pub fn preferences(&self) -> String {
        self.diners.iter().map(|diner| diner.prefers.letter()).collect()
    }
}

/// Seats `party` at the literal table. `seed` fixes whatever is drawn, and gives the same diners
/// under every strategy.
///
/// W, S and S̃ follow the paper's steps. Other gap rules fill the leftmost gap first.
///
/// ```
/// use napkins::{Fate, Job, Model, Party, Side::{Left, Right}, Strategy};
///
/// let party = Party::new(vec![Right, Left, Left]);
/// let seating = napkins::play(&Strategy::Trap, &party, 0, &Model::default(), &Job::default())?;
/// assert_eq!(seating.order(), [1, 3, 2]);
/// assert_eq!(seating.diners_who_are(Fate::Napkinless), [3]);
/// # Ok::<(), napkins::Error>(())
/// ```
pub fn play(
    strategy: &Strategy,
    party: &Party,
    seed: u64,
    model: &Model,
    job: &Job,
) -> Result<Seating> {
    let n = party.n;
    strategy.check(model, &Sizes::one(n)?, job)?;
    let strategy = &strategy.resolved(model, n, job);
    strategy.admit_plan(model, n, job)?;
    job.admit(
        strategy.plan_cost(model, n)
            + (price::PLAYED_DINER + job.copying(price::OBJECTS_A_STEP, 0.0)) * n as f64,
        &format!("playing a table of {n}"),
        "Try `simulate`",
    )?;
    let mut draws = Draws::new(seed, 0);
    let (diners, drawn) = party.gather(model, &mut draws)?;
    if strategy.properties().foresees() && diners.iter().any(|diner| diner.french) {
        return Err(Error::Undefined("clairvoyant is defined only without French diners".into()));
    }

    let plan = strategy.plan(model, n, job)?;
    let fixed = |order: &Order, rule| Box::new(Fixed(order.seats(), rule));
    let mut maitre: Box<dyn Adaptive> = match (strategy.method(), &plan) {
        (Method::Trap, _) => Box::new(trap::Steps::default()),
        (Method::Shun(steps), _) => Box::new(steps),
        (_, Plan::Gaps(rule)) => Box::new(Leftmost(rule.as_ref())),
        (_, Plan::Order(order)) => fixed(order, "fixed in advance"),
        (_, Plan::Blind(solved)) => fixed(&solved.order(n, job)?, "fixed in advance"),
        (_, Plan::Clairvoyant) => {
            fixed(&clairvoyant::order(&diners)?, "planned from every preference")
        }
        (_, Plan::Random) => {
            let mut seats: Vec<usize> = (1..=n as usize).collect();
            draws.shuffle(&mut seats[usize::from(model.table == Table::Circle)..]);
            Box::new(Fixed(seats, "at random"))
        }
    };
    let steps = seat_all(maitre.as_mut(), &diners, model.table, job)?;
    let seed = (drawn || plan.draws_seats()).then_some(seed);
    Ok(Seating { strategy: strategy.name(), diners, steps, seed })
}

fn seat_all(
    maitre: &mut dyn Adaptive,
    diners: &[Diner],
    table: Table,
    job: &Job,
) -> Result<Vec<Step>> {
    let mut view = View::new(table, diners.len());
    let mut steps = Vec::with_capacity(diners.len());
    job.begin(diners.len() as u64);
    for (number, &diner) in (1..).zip(diners) {
        let (seat, rule) = if number == 1 && table == Table::Circle {
            (1, "start")
        } else {
            maitre.choose(&view)?
        };
        if !view.is_empty(seat) {
            return Err(Error::Failed(format!(
                "step {rule} chose seat {seat}, which is not empty"
            )));
        }
        let (took, fate) = view.sit(seat, diner);
        steps.push(Step { diner: number, seat: seat as u64, rule, took, fate });
        job.advance(1)?;
    }
    Ok(steps)
}

/// A gap rule, applied to the leftmost gap.
struct Leftmost<'a>(&'a dyn GapRule);

impl Adaptive for Leftmost<'_> {
    fn choose(&mut self, view: &View) -> Result<Move> {
        let (first, seats, kind) = view.leftmost_gap();
        let rule = match kind {
            Kind::Right => "rule for a right gap",
            Kind::Left => "rule for a left gap",
            Kind::Inner => "rule for an inner gap",
            Kind::Outer => "rule for an outer gap",
        };
        Ok((first - 1 + self.0.seat(Gap::new(kind, seats))? as usize, rule))
    }
}

/// The seat of each diner, settled before the first sat down, and how.
struct Fixed(Vec<usize>, &'static str);

impl Adaptive for Fixed {
    fn choose(&mut self, view: &View) -> Result<Move> {
        Ok((self.0[view.seated()], self.1))
    }
}
