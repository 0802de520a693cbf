//! One *banquet*, or whole seating of a table, played move by move with real seats and napkins.
//!
//! The other calls average over all diners with a recurrence. This one seats a single party, and
//! records where each diner sat, why, and which napkin the diner took. A *gap* is a run of empty
//! seats.
//!
//! A diner takes the preferred napkin, left or right, if it is there, and otherwise the other one
//! if that is there. A *French* diner takes the preferred napkin or none. "The paper" is "A More
//! Malicious Maitre d'" (arXiv 2209.11833).
//!
//! `stored.rs` checks a [`Party`], a [`Step`] or a [`Seating`] that is read back with serde.

#[cfg(feature = "serde")]
mod stored;

use crate::job::price;
use crate::simulate::banquet::{Seated, seat_all};
use crate::simulate::{DinerBits, Draws};
use crate::{Diner, Error, Fate, Job, Model, Result, Side, Sizes, Strategy};

/// The diners who come to dinner. Whatever is not given about them is drawn at random, with the
/// chances of the model.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(try_from = "stored::PartyFields"))]
pub struct Party {
    n: u64,
    /// The napkin that each diner prefers, in order of arrival, if that was given.
    preferences: Option<Vec<Side>>,
    /// The numbers of the French diners, counting from 1, if they were given.
    french: Option<Vec<u64>>,
}

impl Party {
    /// Diners with these preferences, in order of arrival: the paper's σ.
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

    /// The diners in order of arrival, and whether anything about them was left to chance.
    pub(crate) fn gather(&self, model: &Model, draws: &mut Draws) -> Result<(Vec<Diner>, bool)> {
        let diner_bits = DinerBits::new(model);
        // Every diner is drawn in full, and what was given is then written over the draw. So giving
        // the preferences does not change who is French under a seed, nor the reverse.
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
                // The number 0 wraps round to an index that is out of range, and so is refused.
                diners.get_mut((number as usize).wrapping_sub(1)).ok_or_else(missing)?.french =
                    true;
            }
        }
        // Who is French does not count as drawn if nobody is, or everybody.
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
    /// How the diner fared: happy with the preferred napkin, frustrated with the other, or
    /// napkinless.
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
    #[cfg_attr(feature = "serde", serde(deserialize_with = "stored::steps"))]
    pub steps: Vec<Step>,
    /// The seed, if anything was drawn.
    pub seed: Option<u64>,
}

impl Seating {
    /// The number of the diner in each seat, from seat 1 rightwards: the paper's w.
    pub fn order(&self) -> Vec<u64> {
        let mut order = vec![0; self.steps.len()];
        self.steps.iter().for_each(|step| order[step.seat as usize - 1] = step.diner);
        order
    }

    /// The numbers of the diners who met this `fate`, in ascending order.
    pub fn diners_who_are(&self, fate: Fate) -> Vec<u64> {
        self.steps.iter().filter(|step| step.fate == fate).map(|step| step.diner).collect()
    }

    /// The numbers of the French diners, in ascending order.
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

/// Seats `party` one diner at a time under `strategy`. The `seed` fixes whatever is drawn, and
/// gives the same diners under every strategy.
///
/// Trap setting (the paper's W), napkin shunning (S) and its variant (S̃) follow the steps as the
/// paper words them; see [`Strategy`]. Any other rule for gaps fills the leftmost gap first. The
/// order of the gaps does not change the chances, since gaps never affect each other.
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
    // The best seats need not be found for each length, if they are proved to be periodic in it.
    let strategy = &strategy.presolved(model, n, job);
    // Solving is checked on its own first, since its refusal has other advice. A cost is seconds
    // and bytes, and includes the copy of the steps that a caller such as Python makes.
    strategy.admit_plan(model, n, job)?;
    // Asking a gap rule is part of the plan's cost.
    let moves_asked = if strategy.properties().sees_whole_table() { n } else { 0 };
    let asking = strategy.move_cost(n) * moves_asked as f64;
    job.admit(
        strategy.plan_cost(model, n)
            + asking
            + (price::PLAYED_DINER + job.cost_of_copy(price::OBJECTS_A_STEP, 0.0)) * n as f64,
        &format!("playing a table of {n}"),
        "Try `simulate`",
    )?;
    // A simulation has many batches of draws for one seed. A single banquet uses the first.
    let batch = 0;
    let mut draws = Draws::new(seed, batch);
    let (diners, drawn) = party.gather(model, &mut draws)?;
    // A model with French diners was refused above, but the party may name some of its own.
    if strategy.properties().foresees() && diners.iter().any(|diner| diner.french) {
        return Err(Error::Undefined("clairvoyant is defined only without French diners".into()));
    }

    let strategy = &strategy.aimed(model, n, job)?;
    let maitre = strategy.maitre(&strategy.plan(model, n, job)?, n, job)?;
    let mut steps = Vec::with_capacity(diners.len());
    let mut record = |Seated { seat, step, took, fate }| {
        steps.push(Step { diner: steps.len() as u64 + 1, seat, rule: step, took, fate });
        job.advance(1)
    };
    job.begin(n);
    let drew_seats = seat_all(&maitre, &diners, model.table, &mut draws, job, &mut record)?;
    let seed = (drawn || drew_seats).then_some(seed);
    Ok(Seating { strategy: strategy.name(), diners, steps, seed })
}
