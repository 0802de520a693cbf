//! A banquet under way: the count that can still be expected, and what each seat would cost.
//!
//! A *banquet* is the seating of a whole table, one diner at a time. The *count* is the number of
//! napkinless diners, or if the model says so, of the frustrated (who get the napkin that they do
//! not prefer) or the happy (who get the one that they do). Best play does the most *harm*: it
//! makes the expected count greatest, or least if the happy are counted. A *gap* is a run of empty
//! seats, and its *value* is the count expected in it under best play.
//!
//! A diner can take only a napkin beside the seat, so different gaps share no napkin. The diners
//! are drawn independently, so the gaps never affect each other. The expected final count is
//! therefore the count so far plus the values of all the gaps. A move changes only its own gap. So
//! its *cost* is the distance between that gap's value and the count expected in the gap if this
//! move is made first and best play follows.
//!
//! Everything is exact. The work is that of solving the table, O(n²) comparisons, and then a few
//! operations on fractions for each seat.

use dashu_base::Abs;
use dashu_int::UBig;
use dashu_ratio::RBig;

use crate::bounds::round::Round;
use crate::gap::{ByGap, Expectation, Gap, GapRule, Rounded, Term};
use crate::job::cost::Cost;
use crate::simulate::Draws;
use crate::strategy::optimal;
use crate::table::{Odds, PlacedGap, Position};
use crate::{Diner, Error, Job, Kind, Model, Party, Result, Sizes, Step};

/// The estimate of the work allows for reducing this many fractions for each seat: the seat's cost,
/// its expected count, and the sums that give them.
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
    /// How much less harm this move does than a best move, on average. It is 0 for each best seat.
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
    /// The cost of each of those moves, as in [`Choice::cost`]. A move is judged before its diner
    /// reaches for a napkin, so luck plays no part.
    pub costs: Vec<RBig>,
    /// The final count expected under best play from here, with the count so far.
    pub expected: RBig,
    /// Each seat that the next diner may take, in ascending order.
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
    // `play` also draws its diners from the first batch for the seed.
    let batch = 0;
    let (mut diners, _) = party.gather(model, &mut Draws::new(seed, batch))?;
    let values = Values::new(model, n, job)?;

    let mut position = Position::new(model.table, n);
    let (mut steps, mut costs) = (Vec::new(), Vec::new());
    for (number, &seat) in (1..).zip(seats) {
        job.check()?;
        if !position.is_empty(seat) {
            return Err(Error::Invalid(format!(
                "diner {number} cannot sit in seat {seat}: it is taken or not at the table"
            )));
        }
        if position.is_opening() && seat != 1 {
            return Err(Error::Invalid("at a round table diner 1 takes seat 1".into()));
        }
        costs.push(values.cost(&position, seat));
        let (took, fate) = position.sit(seat, diners[steps.len()]);
        steps.push(Step { diner: number, seat, rule: "by hand", took, fate });
    }
    diners.truncate(steps.len());

    let so_far = steps.iter().filter(|step| step.fate == model.count.fate()).count();
    let expected = values.still_expected(&position) + UBig::from(so_far);
    let last_allowed = if position.is_opening() { 1 } else { n };
    let choice = |seat| {
        job.check()?;
        let cost = values.cost(&position, seat);
        // `is_harm` is false only if the happy are counted, and a worse move then raises the count.
        let expected = if model.count.is_harm() { &expected - &cost } else { &expected + &cost };
        Ok(Choice { seat, expected, cost })
    };
    let choices = (1..=last_allowed)
        .filter(|&seat| position.is_empty(seat))
        .map(choice)
        .collect::<Result<_>>()?;
    Ok(Advice { diners, steps, costs, expected, choices })
}

/// The value of every gap under best play, as a whole multiple of 1/`scale`.
struct Values {
    /// The weight of each thing that one diner can do: its chance times the common denominator.
    odds: Odds,
    /// The n-th power of the common denominator of one diner's chances.
    scale: UBig,
    /// The value of each gap, multiplied by `scale`.
    gaps: ByGap<UBig>,
}

impl Values {
    /// Solves a table of `n` seats, and tabulates the value of each gap of up to that length.
    fn new(model: &Model, n: u64, job: &Job) -> Result<Self> {
        let malicious = true;
        let policy = optimal::BestPlay::new(model, malicious, n, job)?.policy;
        let odds = Odds::new(model);
        let scale = model.denominator().pow(n as usize);
        // A gap holds at most n diners, and each brings one factor of the common denominator. So
        // its value is a whole multiple of 1/`scale`, and nothing is in fact rounded.
        let numbers = Rounded { scale: &scale, odds: &odds, round: Round::Down };
        let all = Gap::up_to(n, &Kind::ALL);
        let gaps = ByGap::of_means(&numbers, &odds, |gap| policy.seat(gap), all, n, job)?;
        Ok(Self { odds, scale, gaps })
    }

    /// The count expected from one move and best play after it, multiplied by `scale`. There is one
    /// of the `terms` for each thing that the diner can do, with the gaps that are then left.
    fn of_move<'t>(&self, terms: impl Iterator<Item = Term<'t>>) -> UBig {
        let numbers = Rounded { scale: &self.scale, odds: &self.odds, round: Round::Down };
        numbers.expect(terms, |part| self.gaps.get(part))
    }

    /// The cost of putting the next diner in the empty `seat`.
    fn cost(&self, position: &Position, seat: u64) -> RBig {
        if position.is_opening() {
            return RBig::ZERO;
        }
        let PlacedGap { first, length, kind } = position.gap_around(seat);
        let gap = Gap::new(kind, length);
        // The gap starts at the seat `first`, and its own seats count from 1.
        let seat_in_gap = seat + 1 - first;
        let value = self.of_move(self.odds.terms(gap, seat_in_gap));
        // No move beats best play, so the difference has one sign for all seats.
        let distance = (value.as_ibig() - self.gaps.get(gap).as_ibig()).abs();
        RBig::from_parts(distance, self.scale.clone())
    }

    /// The count expected under best play among the diners who are still to come.
    fn still_expected(&self, position: &Position) -> RBig {
        let total = if position.is_opening() {
            // Best play has no preferred direction along the table.
            let directed = false;
            self.of_move(self.odds.circle_terms(position.n(), directed))
        } else {
            position.gaps().map(|gap| self.gaps.get(Gap::new(gap.kind, gap.length))).sum()
        };
        RBig::from_parts(total.into(), self.scale.clone())
    }
}
