//! The premises of shunning's two lemmas, checked in exact arithmetic for the rule and the model.
//!
//! A *gap* is a run of empty seats. Its *kind* is `right`, `left`, `inner` or `outer` if it has a
//! napkin at its right end only, at its left end only, at neither end or at both. Its [`Mass`] is
//! its length plus a constant for its kind, chosen so that a diner with both napkins leaves the
//! same mass on average. A gap's *density* is the expected number of its diners who meet the fate
//! that the model asks about, over its mass. Its *parts* are the two gaps that seating a diner
//! leaves, and its seats are numbered from 1 at the left.
//!
//! The [lemmas](super::lemmas) bound the densities of all long gaps by those of finitely many. They
//! need three facts about every gap of n ≥ 4 seats. The diner whom the rule seats has both napkins.
//! The rule takes an end seat, unless the gap is `inner`, and then it leaves two parts of n/2 − 2
//! to n/2 + 1 seats. And the parts' expected mass is the gap's.
//!
//! Counted from the middle or from an end, the rule's seat repeats with every 6 seats of length.
//! Six more seats only add to the lengths of the parts, by 6 in all. So it is enough to check
//! finitely many lengths, and two periods are checked.

use crate::gap::chances::Chances;
use crate::gap::{Gap, GapRule};
use crate::strategy::shun::{Mass, Shun};
use crate::table::Napkins;
use crate::{Error, Job, Kind, Model, Result};

/// From this length on, the rule gives the diner both napkins.
pub(super) const BOTH_NAPKINS_FROM: u64 = 4;

/// The period, in the length of the gap, with which the rule's seat repeats.
pub(super) const PERIOD: u64 = 6;

/// The kinds that a table's gaps can have once the first diner is seated. An `outer` gap never
/// comes of these, and its density is an average of theirs.
pub(super) const KINDS: [Kind; 3] = [Kind::Right, Kind::Left, Kind::Inner];

/// The argument for diners who all reach one way, for whom the mass is not defined.
pub(super) const ONE_WAY: &str =
    "All diners reach one way, so at most two of them miss the napkin they prefer.";

/// The mass, or `None` if all diners prefer the same side. It is an error if the premises fail,
/// which would be a fault in this library.
pub(super) fn checked_mass(rule: Shun, model: &Model, job: &Job) -> Result<Option<Mass>> {
    let Some(mass) = Mass::new(model) else { return Ok(None) };
    check(rule, &Chances::new(model), &mass, job)?;
    Ok(Some(mass))
}

fn check(rule: Shun, chances: &Chances, mass: &Mass, job: &Job) -> Result<()> {
    let gaps = Gap::up_to(BOTH_NAPKINS_FROM + 2 * PERIOD - 1, &KINDS);
    for gap in gaps.filter(|gap| gap.seats >= BOTH_NAPKINS_FROM) {
        job.check()?;
        let seat = rule.seat(gap)?;
        let is_near_half = |part: u64| (gap.seats - 4..=gap.seats + 2).contains(&(2 * part));
        let has_its_shape = match gap.kind {
            Kind::Inner => is_near_half(seat - 1) && is_near_half(gap.seats - seat),
            Kind::Right | Kind::Left | Kind::Outer => seat == 1 || seat == gap.seats,
        };
        // `of_seat` adds the diner's own score, which is no part of the mass.
        let expected_mass =
            chances.of_seat(gap, seat, |part| mass.of_gap(part)) - chances.score(Napkins::BOTH);
        if !(has_its_shape
            && gap.napkins(seat) == Napkins::BOTH
            && expected_mass == mass.of_gap(gap))
        {
            return Err(Error::Failed("the shunning rule does not fit the window lemma".into()));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gap::chances::Chances;
    use crate::strategy::shun::{Mass, Shun};
    use crate::{Job, Model};

    #[test]
    fn the_mass_of_another_model_is_caught() {
        let (fair, biased) = (Model::default(), Model::default().with_left("1/3".parse().unwrap()));
        let check_with = |model| {
            check(Shun::Mod3, &Chances::new(&fair), &Mass::new(model).unwrap(), &Job::default())
        };
        assert!(check_with(&fair).is_ok());
        assert!(check_with(&biased).is_err());
    }
}
