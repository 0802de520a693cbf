//! Seats one party at a real table, under any strategy.
//!
//! This is the plain way to play a *banquet*, or whole seating of a table: the maître d' looks at
//! the table before each diner, and names a seat. The other files of this folder are far quicker,
//! but each serves only some strategies, and none keeps the diners in their order of arrival.

use super::Draws;
use crate::strategy::{Adaptive, Fixed, Maitre, clairvoyant};
use crate::table::{Diner, Fate, Position, Side, Table};
use crate::{Job, Result};

/// What became of one diner.
pub(crate) struct Seated {
    pub seat: u64,
    /// Why the maître d' chose that seat.
    pub step: &'static str,
    pub took: Option<Side>,
    pub fate: Fate,
}

/// Seats the `diners` in turn, and tells `each` what became of each one. Any seat that the maître
/// d' leaves to chance comes from `draws`. Returns whether there was such a seat.
pub(crate) fn seat_all(
    maitre: &Maitre,
    diners: &[Diner],
    table: Table,
    draws: &mut Draws,
    job: &Job,
    each: &mut dyn FnMut(Seated) -> Result<()>,
) -> Result<bool> {
    let mut has_drawn = false;
    let adaptive: &dyn Adaptive = match maitre {
        Maitre::Adaptive(adaptive) => adaptive.as_ref(),
        Maitre::Clairvoyant => {
            &Fixed::of_order(&clairvoyant::order(diners)?, "planned from every preference")
        }
        Maitre::Random => {
            let mut seats = Vec::from_iter(1..=diners.len());
            // At a round table diner 1 takes seat 1, so only the other seats are shuffled.
            draws.shuffle(&mut seats[usize::from(table == Table::Circle)..]);
            has_drawn = true;
            &Fixed { seats, step: "at random" }
        }
    };
    let mut position = Position::new(table, diners.len() as u64);
    let mut seats = Vec::new();
    for &diner in diners {
        job.check()?;
        let step = adaptive.next_seats(&position, &mut seats)?;
        let seat = match seats[..] {
            [only] => only,
            _ => {
                has_drawn = true;
                seats[draws.below(seats.len() as u64) as usize]
            }
        };
        let (took, fate) = position.sit(seat, diner);
        each(Seated { seat, step, took, fate })?;
    }
    Ok(has_drawn)
}
