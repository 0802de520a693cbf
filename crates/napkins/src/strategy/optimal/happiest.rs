//! The seats of `kindest` when the *happy* are counted, in closed form. A happy diner gets the
//! preferred napkin.
//!
//! Let p and q, both positive, be the chances that a diner prefers the left and the right napkin,
//! and let r be the lesser. Let f < 1 be the chance that a diner is French, and so takes no other.
//! A *gap* is a run of empty seats, and is `inner` if neither end has a napkin.
//!
//! The maître d' does not know a diner's preference beforehand, so the preferences at the seats are
//! independent whatever he does. A napkin that both neighbours prefer makes one of them unhappy,
//! and so does a preferred end napkin that is already gone. He cannot affect the mean of those. The
//! only other cause is a diner who takes the napkin that is not preferred, before the neighbour who
//! does prefer it. Call the least mean number of those the gap's *excess*.
//!
//! A seat adds to the excess just if it is at an end with no napkin, in a gap of 2 or more. That
//! adds p²(1 − f) at the left end, and q²(1 − f) at the right. By induction on the length:
//!
//! - A gap of odd length has no excess, since seat 2 leaves two gaps of odd length.
//! - Nor has a gap of even length with a napkin at an end, since the seat there leaves an odd gap.
//! - An `inner` gap of 2j seats has the excess r^(j + 1)·(1 − f). Any seat away from the ends
//!   leaves one even part, which is `inner` with the chance p if it is on the left, and q if it is
//!   on the right. So the best seat leaves the longest even part, on the side with the lesser
//!   chance.
//!
//! Ties go to the lowest seat, which gives the rule below. Its seats repeat with every 2 of length.

use crate::algebra::fraction::ratio;
use crate::gap::Repeating;
use crate::table::{Count, Kind, Model};
use crate::{Policy, Result};

/// The seats repeat with this period.
const PERIOD: u64 = 2;

/// The seats are listed up to this length, which is enough for [`Repeating::continuing`].
const LISTED: u64 = PERIOD + 2 * Repeating::MOST_SEATS;

/// The least harmful rule, if the `model` counts the happy, and has 0 < p < 1 and f < 1.
pub(super) fn rule(model: &Model) -> Result<Option<Repeating>> {
    if model.count != Count::Happy || model.left.value().is_int() || model.french.value().is_one() {
        return Ok(None);
    }
    let lean = model.left.value().cmp(&ratio(1, 2));
    let seat = |kind: Kind, seats: u64| match (kind, seats.is_multiple_of(2)) {
        _ if seats == 1 => 1,
        (Kind::Outer, _) | (Kind::Left, true) => 1,
        (Kind::Inner, true) if lean.is_lt() || (lean.is_eq() && seats == 2) => seats - 1,
        (Kind::Inner | Kind::Right, _) | (Kind::Left, false) => 2,
    };
    let seats = Kind::ALL.map(|kind| (1..=LISTED).map(|seats| seat(kind, seats)).collect());
    Ok(Repeating::continuing(&Policy::new(model.clone(), seats)?, PERIOD))
}
