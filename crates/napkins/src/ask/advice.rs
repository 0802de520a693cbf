//! A banquet under way: what can still be expected, and what each seat would cost.

use dashu_base::Abs;
use dashu_int::UBig;
use dashu_ratio::RBig;

use crate::bounds::round::Round;
use crate::gap::{ByGap, Expectation, Gap, GapRule, Rounded, Term};
use crate::job::cost::Cost;
use crate::simulate::Draws;
use crate::strategy::optimal;
use crate::table::{Odds, View};
use crate::{Diner, Error, Job, Kind, Model, Party, Result, Sizes, Step, Table};

/// Fractions reduced for each seat: its cost and its expectation, with the sums that give them.
const FRACTIONS_A_SEAT: f64 = 8.0;

/// An empty seat, and what filling it next would lead to.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Choice {
    /// The seat, counting from 1 rightwards.
    pub seat: u64,
    /// The final count expected from this move and best play after it.
    pub expected: RBig,
    /// How much less harm that is than the best move does: 0 for the best seats.
    pub cost: RBig,
}

/// A banquet under way. It tells nothing of the diners still to come.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Advice {
    /// The diners seated so far, by arrival.
    pub diners: Vec<Diner>,
    /// Their moves.
    pub steps: Vec<Step>,
    /// What each of those moves cost against the best, before its diner reached.
    pub costs: Vec<RBig>,
    /// The final count expected under best play from here, with the count so far.
    pub expected: RBig,
    /// Each seat that the next diner may take, ascending.
    pub choices: Vec<Choice>,
}

/// Seats the first diners of `party` in `seats`, and values the position for
/// [`Strategy::Optimal`](crate::Strategy::Optimal). On a circle the first seat must be 1.
/// `party` and `seed` give the same diners as in [`play`](crate::play).
///
/// ```
/// use napkins::{Job, Model, Party, Side::Right};
///
/// let advice = napkins::advise(&Party::new(vec![Right; 4]), 0, &[1], &Model::default(), &Job::default())?;
/// let best: Vec<u64> = advice.choices.iter().filter(|c| c.cost.is_zero()).map(|c| c.seat).collect();
/// assert_eq!((advice.expected.to_string(), best), ("3/4".into(), vec![4]));
/// # Ok::<(), napkins::Error>(())
/// ```
pub fn advise(party: &Party, seed: u64, seats: &[u64], model: &Model, job: &Job) -> Result<Advice> {
    let n = Sizes::one(party.size())?.largest();
    let fractions = Cost::of_fraction(n as f64 * model.bits()) * (FRACTIONS_A_SEAT * n as f64);
    job.admit(optimal::cost(model, n) + fractions, &format!("advice at a table of {n}"), "")?;
    let (mut diners, _) = party.gather(model, &mut Draws::new(seed, 0))?;
    let values = Values::new(model, n, job)?;

    let mut view = View::new(model.table, n as usize);
    let (mut steps, mut costs) = (Vec::new(), Vec::new());
    for (number, &seat) in (1..).zip(seats) {
        job.check()?;
        if !view.is_empty(seat as usize) {
            return Err(Error::Invalid(format!(
                "diner {number} cannot sit in seat {seat}: it is taken or not at the table"
            )));
        }
        if values.is_opening(&view) && seat != 1 {
            return Err(Error::Invalid("at a round table diner 1 takes seat 1".into()));
        }
        costs.push(values.cost(&view, seat));
        let (took, fate) = view.sit(seat as usize, diners[steps.len()]);
        steps.push(Step { diner: number, seat, rule: "by hand", took, fate });
    }
    diners.truncate(steps.len());

    let so_far = steps.iter().filter(|step| step.fate == model.count.fate()).count();
    let expected = values.still_expected(&view) + UBig::from(so_far);
    let open = if values.is_opening(&view) { 1 } else { n };
    let choice = |seat| {
        job.check()?;
        let cost = values.cost(&view, seat);
        let expected = if model.count.is_harm() { &expected - &cost } else { &expected + &cost };
        Ok(Choice { seat, expected, cost })
    };
    let choices = (1..=open)
        .filter(|&seat| view.is_empty(seat as usize))
        .map(choice)
        .collect::<Result<_>>()?;
    Ok(Advice { diners, steps, costs, expected, choices })
}

/// The value of every gap under best play, over `one`.
struct Values {
    odds: Odds,
    one: UBig,
    gaps: ByGap<UBig>,
}

impl Values {
    fn new(model: &Model, n: u64, job: &Job) -> Result<Self> {
        let policy = optimal::BestPlay::new(model, true, n, job)?.policy;
        let (odds, one) = (Odds::new(model), model.denominator().pow(n as usize));
        // Every mean is a whole number of these units, so nothing is in fact rounded.
        let numbers = Rounded { one: &one, odds: &odds, round: Round::Down };
        let all = Gap::up_to(n, &Kind::ALL);
        let gaps = ByGap::of_means(&numbers, &odds, |gap| policy.seat(gap), all, n, job)?;
        Ok(Self { odds, one, gaps })
    }

    fn of<'t>(&self, terms: impl Iterator<Item = Term<'t>>) -> UBig {
        let numbers = Rounded { one: &self.one, odds: &self.odds, round: Round::Down };
        numbers.expect(terms, |part| self.gaps.get(part))
    }

    fn is_opening(&self, view: &View) -> bool {
        view.table() == Table::Circle && view.seated() == 0
    }

    fn cost(&self, view: &View, seat: u64) -> RBig {
        if self.is_opening(view) {
            return RBig::ZERO;
        }
        let (first, seats, kind) = view.gap_around(seat as usize);
        let gap = Gap::new(kind, seats);
        let value = self.of(self.odds.terms(gap, seat + 1 - first as u64));
        RBig::from_parts((value.as_ibig() - self.gaps.get(gap).as_ibig()).abs(), self.one.clone())
    }

    fn still_expected(&self, view: &View) -> RBig {
        let total = if self.is_opening(view) {
            self.of(self.odds.circle_terms(view.seats() as u64, false))
        } else {
            let firsts =
                (1..=view.seats()).filter(|&seat| view.is_empty(seat) && !view.is_empty(seat - 1));
            firsts
                .map(|first| view.gap_around(first))
                .map(|(_, seats, kind)| self.gaps.get(Gap::new(kind, seats)))
                .sum()
        };
        RBig::from_parts(total.into(), self.one.clone())
    }
}
