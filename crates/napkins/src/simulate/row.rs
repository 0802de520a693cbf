//! The sizes of a simulation's look-up tables, and the numbering of their rows.
//!
//! The tables say what a strategy does to a *gap*, a run of empty seats, with each short string of
//! diners. A diner takes one bit, for the preferred napkin, or two if some diners are *French* and
//! so never take the other napkin. A short gap is *filled* by one look-up. In a longer gap one
//! look-up makes a *group move*, which seats a few diners.
//!
//! [`LONGEST_TABULATED`], [`ASKED_AHEAD`], [`MOVE_BITS`] and [`FILL_BITS`] were chosen for speed.
//! But they decide which random bits go to which diner, so changing one would change a seed's
//! result.

use crate::gap::Gap;

/// The longest gap that has a row. A longer gap borrows a row, or is played one diner at a time.
pub(super) const LONGEST_TABULATED: u64 = 4095;

/// Up to this size of table, the strategy is asked for its seat in every gap that can turn up,
/// once, before any diner is drawn.
pub(super) const ASKED_AHEAD: u64 = 1 << 20;

/// How many bits of diners one group move can seat.
pub(super) const MOVE_BITS: u32 = 6;

/// A gap is short, and is filled by one look-up, if its diners take at most this many bits.
pub(super) const FILL_BITS: u32 = 16;

/// The number of a gap of up to [`LONGEST_TABULATED`] seats: its length times [`Gap::STATES`], plus
/// its *state*, which encodes all else about the gap, such as which ends have a napkin. So a longer
/// gap has a greater row.
pub(super) type Row = u32;

/// The row for the first move at the whole table. Row 0 would be an empty gap, which needs no move.
pub(super) const TABLE_ROW: Row = 0;

pub(super) fn row_of(gap: Gap) -> Row {
    (gap.seats as usize * Gap::STATES + gap.state()) as Row
}

/// The inverse of [`row_of`].
pub(super) fn gap_of(row: Row) -> Gap {
    Gap::in_state(row as usize % Gap::STATES, u64::from(row) / Gap::STATES as u64)
}
