//! Simulates banquets one gap at a time, for gap rules and for random seating.
//!
//! A *gap* is a run of empty seats, and a *gap rule* is a strategy that picks the next seat from
//! the gap alone. Seating a diner cuts a gap into two that share no napkin, so gaps may be filled
//! in any order. A *banquet* is one whole seating, and its *count* is how many of its diners get no
//! napkin, or whatever else is counted.
//!
//! Random seating is played one diner at a time, each in a uniformly random seat of the gap. That
//! is right because a uniformly random order of all the seats puts those of each gap in a uniformly
//! random order, independently of the other gaps.
//!
//! A gap rule has tables, a [`Lookup`], with a *row* for each gap of up to [`LONGEST_TABULATED`]
//! seats. One look-up there either fills a short gap, or makes a *group move*, which seats up to
//! six diners. So a gap is played in one of three ways.
//!
//! - A gap that has a row is filled at once if it is short, and otherwise joins the [`Queue`].
//! - A longer gap in which the rule's seats repeat borrows the row of a shorter gap.
//! - Any other gap is played one diner at a time, until its parts are short enough.

use super::draws::{DinerBits, Draws};
use super::lookup::Lookup;
use super::queue::Queue;
use super::row::{LONGEST_TABULATED, TABLE_ROW, gap_of, row_of};
use super::walk::PERIOD;
use crate::gap::{Gap, GapRule};
use crate::table::{Model, Napkins, Table};
use crate::{Job, Result};

/// Plays banquets of `n` diners, and keeps its working memory from one call to the next.
pub(super) struct Banquets<'a> {
    /// The rule and its tables, or `None` for random seating.
    rule: Option<(&'a dyn GapRule, &'a Lookup)>,
    model: &'a Model,
    diner_bits: &'a DinerBits,
    n: u64,
    queue: Queue,
    /// The gaps of the current banquet that [`Self::play_long`] has yet to play.
    long: Vec<Gap>,
}

impl<'a> Banquets<'a> {
    pub fn new(
        rule: Option<(&'a dyn GapRule, &'a Lookup)>,
        model: &'a Model,
        diner_bits: &'a DinerBits,
        n: u64,
    ) -> Self {
        Self { rule, model, diner_bits, n, queue: Queue::new(), long: Vec::new() }
    }

    /// Plays one banquet for each entry of `counts`, and adds its count to that entry.
    pub fn play(&mut self, draws: &mut Draws, counts: &mut [u64], job: &Job) -> Result<()> {
        if self.rule.is_some() && self.n <= LONGEST_TABULATED {
            // `TABLE_ROW` is the row whose moves seat the first diners at the whole table.
            (0..counts.len()).for_each(|trial| self.queue.push(TABLE_ROW, trial));
        } else {
            for trial in 0..counts.len() {
                self.play_long(draws, counts, trial, job)?;
            }
        }
        self.drain(draws, counts);
        Ok(())
    }

    /// Plays the banquet numbered `trial` until all its gaps are filled or are in the queue.
    fn play_long(
        &mut self,
        draws: &mut Draws,
        counts: &mut [u64],
        trial: usize,
        job: &Job,
    ) -> Result<()> {
        let counted = self.model.count.fate();
        let directed = self.rule.is_some_and(|(rule, _)| rule.is_directed());
        let mut count = 0;
        self.long.push(match self.model.table {
            Table::Straight(kind) => Gap::table(kind, self.n, directed),
            Table::Circle => {
                let (took, fate) = draws.diner(self.diner_bits).reach(Napkins::BOTH);
                count += u64::from(fate == counted);
                Gap::after_first(self.n, took, directed)
            }
        });
        while let Some(mut gap) = self.long.pop() {
            while gap.seats > 0 {
                job.check()?;
                // Seats are counted from 1 at the gap's left end.
                let seat = match self.rule {
                    None => 1 + draws.below(gap.seats),
                    Some((_, lookup)) if gap.seats <= LONGEST_TABULATED => {
                        match row_of(gap) {
                            row if row >= lookup.first_move_row => self.queue.push(row, trial),
                            row => {
                                let diners = draws.diners(self.diner_bits) as u32;
                                count += lookup.fill(lookup.fill_index(row, diners));
                            }
                        }
                        break;
                    }
                    Some((_, lookup)) if gap.seats <= lookup.longest_borrowing => {
                        count += self.play_borrowed_rows(lookup, &mut gap, trial, draws);
                        self.drain_if_full(draws, counts);
                        continue;
                    }
                    // A seat of 0 means that the rule was not asked about this gap in advance.
                    Some((rule, lookup)) => match *lookup.seats.get(gap) {
                        0 => rule.seat(gap)?,
                        seat => seat,
                    },
                };
                let (took, fate) = draws.diner(self.diner_bits).reach(gap.napkins(seat));
                count += u64::from(fate == counted);
                // The shorter part is played first, so that only about log₂ n gaps are ever
                // waiting.
                let [left, right] = gap.cut(seat, took);
                let (shorter, longer) =
                    if left.seats < right.seats { (left, right) } else { (right, left) };
                self.long.push(longer);
                gap = shorter;
            }
            self.drain_if_full(draws, counts);
        }
        counts[trial] += count;
        Ok(())
    }

    /// Shortens `gap`, and returns how many of the diners that it seated are counted.
    ///
    /// The rule treats `gap` just as it treats a gap that is shorter by a multiple of [`PERIOD`].
    /// So this takes such a gap among the longest that have rows, and makes its group moves until
    /// it leaves the last `PERIOD` lengths of the tables. The seats that were taken off are then
    /// put back.
    fn play_borrowed_rows(
        &mut self,
        lookup: &Lookup,
        gap: &mut Gap,
        trial: usize,
        draws: &mut Draws,
    ) -> u64 {
        let shift = (gap.seats - LONGEST_TABULATED).next_multiple_of(PERIOD);
        let mut row = row_of(Gap { seats: gap.seats - shift, ..*gap });
        let mut count = 0;
        while gap_of(row).seats > LONGEST_TABULATED - PERIOD {
            let word = draws.diners(self.diner_bits);
            let group_move = lookup.group_move(Lookup::move_index(row, word));
            let [longer, shorter] = group_move.rows();
            // The move and the fill use different bits of the word. The fill gives 0 if the shorter
            // part is too long to fill, and that part then joins the queue.
            count += group_move.count() + lookup.fill(lookup.fill_index(shorter, word as u32));
            if shorter >= lookup.first_move_row {
                self.queue.push(shorter, trial);
            }
            row = longer;
        }
        *gap = gap_of(row);
        gap.seats += shift;
        count
    }

    /// Empties the queue if it holds enough gaps to be played efficiently.
    fn drain_if_full(&mut self, draws: &mut Draws, counts: &mut [u64]) {
        if self.queue.is_full() {
            self.drain(draws, counts);
        }
    }

    /// Plays every gap in the queue to the end, and adds to `counts`.
    fn drain(&mut self, draws: &mut Draws, counts: &mut [u64]) {
        if let Some((_, lookup)) = self.rule {
            self.queue.drain(lookup, self.diner_bits, draws, counts);
        }
    }
}
