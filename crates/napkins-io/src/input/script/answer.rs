//! Reads what a script's `next_seat(table)` gives: one seat, or a list or a range of seats, of
//! which one is to be drawn.

use std::ops::{Range, RangeInclusive};

use napkins::PlacedGap;
use rhai::{Dynamic, INT};

use super::fault::Fault;
use super::reals::whole;
use super::table::{List, Shown};
use crate::input::text::quoted;

/// The whole numbers that a script's `answer` lists at a table of `n`: the answer itself, or its
/// items.
pub(super) fn numbers(answer: &Dynamic, n: u64) -> Result<Vec<INT>, Fault> {
    let seat = |value: &Dynamic| {
        whole(value).ok_or_else(|| {
            let hint = if value.is::<PlacedGap>() { ". A gap begins at its `first`" } else { "" };
            let given = quoted(&Shown(value).to_string());
            Fault::new(
                None,
                format!("`next_seat` gave {given}, and a seat is a whole number{hint}"),
            )
        })
    };
    // This much of any longer range is enough to show a seat that is off the table.
    let most = n as usize + 1;
    if answer.is_unit() {
        let why = "`next_seat` gave nothing: every branch must end with a seat, or a list of seats";
        Err(Fault::new(None, why))
    } else if let Ok(items) = answer.as_array_ref() {
        items.iter().map(seat).collect()
    } else if let Some(list) = answer.read_lock::<List>() {
        list.clone().into_iter().map(|it| seat(&it)).collect()
    } else if let Some(range) = answer.read_lock::<Range<INT>>() {
        Ok(range.clone().take(most).collect())
    } else if let Some(range) = answer.read_lock::<RangeInclusive<INT>>() {
        Ok(range.clone().take(most).collect())
    } else {
        seat(answer).map(|it| vec![it])
    }
}

/// The seats in a script's `answer`, at a table of `n`. The library checks that they are empty.
pub(super) fn seats(answer: &Dynamic, n: u64) -> Result<Vec<u64>, Fault> {
    let seat = |number: INT| {
        let off = |_| format!("seat {number} is off the table, whose seats are 1 to {n}");
        u64::try_from(number).map_err(|why| Fault::new(None, off(why)))
    };
    numbers(answer, n)?.into_iter().map(seat).collect()
}
