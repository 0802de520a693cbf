//! Builds a program of O(log n) sums and products for a table of n seats, under a rule that picks
//! seats in a periodic pattern.
//!
//! A *gap* is a run of empty seats. Its *state* is all that matters about it but its length,
//! chiefly which ends have a napkin. Its *value* is the polynomial whose coefficient of tᵏ is the
//! *weight* (the chance, scaled to a whole number) that k of its diners are counted, for getting no
//! napkin, say. The rule's next diner cuts a gap into two *parts*. They share no napkin and the
//! rule treats each alone, so they are independent, and
//!
//! ```text
//! value(gap) = Σ weight · value(left part) · value(right part),
//! ```
//!
//! summed over what that diner can do. A [`Stride`] promises that, in each gap of more than
//! `stride.from` seats, the rule's seat is among the `stride.seats` nearest one end, and depends
//! only on the state and on the length modulo `stride.period`.
//!
//! So one part has fewer than `stride.seats` seats, and its value can be treated as a constant. The
//! other part is at most `stride.seats` shorter than the gap. The recurrence is therefore linear in
//! the values of the gaps of the last few lengths. We call the vector of those values a *window*.
//! One matrix takes a window to the window one period later, and repeated squaring of that matrix
//! skips many periods at once. For a window of w values a skip takes O(w³ log n) instructions,
//! besides those that build the matrix and the short gaps.

use super::program::{Builder, Node, ONE};
use crate::gap::{ByGap, Gap, KINDS_ASKED, Recurrence, Stride};
use crate::table::{Kind, Table};
use crate::{Job, Result, Sizes};

/// For each entry that [`window_entries`] lists, the node of the program that holds its value.
/// `None` is zero.
type Window = Vec<Option<Node>>;

/// A generous estimate of how many instructions [`tables`] adds to a program.
pub(crate) fn steps(stride: &Stride, sizes: &Sizes) -> f64 {
    // A window holds about `KINDS_ASKED` states at each of `stride.seats` lengths.
    let entries = KINDS_ASKED * stride.seats as f64;
    let doublings = (sizes.largest() as f64).log2();
    // One skip leads to each range of sizes. Skips that start at the same place in the period
    // share their matrix and its squares.
    let skips = sizes.ranges().len() as f64;
    let matrices = stride.period.min(sizes.ranges().len() as u64) as f64;
    // A squaring takes entries³ steps, a product with a window takes entries², and building a
    // matrix takes about entries² for each length in the period.
    let skipping =
        entries * entries * (doublings * (entries * matrices + skips) + stride.period as f64);
    // Each short gap and each table is computed directly, from two terms.
    skipping + 2.0 * KINDS_ASKED * (stride.from + sizes.count()) as f64
}

/// Adds the value of the table of each of the `sizes` to the program, and returns those nodes.
pub(crate) fn tables(
    builder: &mut Builder,
    recurrence: &Recurrence,
    stride: Stride,
    sizes: &Sizes,
    job: &Job,
) -> Result<Vec<Node>> {
    debug_assert!(stride.from >= 2 * stride.seats, "a long gap must have only one long part");
    // The gaps of up to this length are computed directly, and they fill the first window.
    let start = stride.from + stride.seats;
    // A directed rule also keeps a direction in each gap's state. For any other rule the state is
    // just the `Kind`, which says which ends have a napkin.
    let states = if recurrence.rule.is_directed() { Gap::STATES } else { Kind::ALL.len() };
    let mut short = ByGap::new(start, None);
    for gap in (1..=start).flat_map(|length| Gap::all_of(length).take(states)) {
        let node = builder.gap(recurrence.terms(gap)?, |part| *short.get(part))?;
        short.set(gap, node);
    }
    let entries = window_entries(recurrence, stride)?;
    let mut stepper = WindowStepper { entries, builder, recurrence, stride, short, job };
    let mut length = start;
    let mut window =
        Vec::from_iter(stepper.entries.iter().map(|&(state, shorter_by)| {
            *stepper.short.get(Gap::in_state(state, start - shorter_by))
        }));
    let mut outputs = Vec::new();
    for n in sizes.iter() {
        // The first diner leaves parts of at most n − 1 seats, so the window must reach that
        // length.
        if n - 1 > length {
            window = stepper.advance(window, length, n - 1)?;
            length = n - 1;
        }
        let node = |part: Gap| {
            if part.seats <= start {
                *stepper.short.get(part)
            } else {
                window[index_in_window(&stepper.entries, length, part)]
            }
        };
        // A table's value is never zero, so this `ONE` is only a filler.
        outputs.push(stepper.builder.gap(recurrence.table_terms(n)?, node)?.unwrap_or(ONE));
    }
    Ok(outputs)
}

/// The gaps that a window holds, as sorted pairs (the gap's state, how many seats it has fewer than
/// the window's longest gaps). Only the states that long gaps can reach at this table are included.
fn window_entries(recurrence: &Recurrence, stride: Stride) -> Result<Vec<(usize, u64)>> {
    let directed = recurrence.rule.is_directed();
    // For each state, how many lengths the window must hold; 0 if the state is not yet reached.
    let mut depths = [0; Gap::STATES];
    // Gaps of this length and their long parts all follow the pattern.
    let long = stride.from + 2 * stride.seats;
    // The search starts from the whole of a straight table, or from the one gap that the first
    // diner leaves at a round table, which is the second of a term's parts.
    match recurrence.table {
        Table::Straight(kind) => depths[Gap::table(kind, long, directed).state()] = 1,
        Table::Circle => recurrence
            .odds
            .circle_terms(long, directed)
            .for_each(|term| depths[term.parts[1].state()] = 1),
    }
    // Each pass follows the reached states one cut further, so this many passes reach them all.
    for _ in 0..Gap::STATES {
        for gap in (long..long + stride.period).flat_map(Gap::all_of) {
            let terms = (depths[gap.state()] > 0).then(|| recurrence.terms(gap)).transpose()?;
            for part in terms
                .into_iter()
                .flatten()
                .flat_map(|term| term.parts)
                .filter(|part| part.seats >= stride.seats)
            {
                depths[part.state()] = depths[part.state()].max(gap.seats - part.seats);
            }
        }
    }
    Ok((0..Gap::STATES)
        .flat_map(|state| (0..depths[state]).map(move |shorter_by| (state, shorter_by)))
        .collect())
}

/// Where `gap` is in the window whose longest gaps have `length` seats.
fn index_in_window(entries: &[(usize, u64)], length: u64, gap: Gap) -> usize {
    entries.partition_point(|&it| it < (gap.state(), length - gap.seats))
}

/// Adds to a program the instructions that move a window on to longer gaps. The *length* of a
/// window is that of its longest gaps.
struct WindowStepper<'a> {
    builder: &'a mut Builder,
    recurrence: &'a Recurrence<'a>,
    stride: Stride,
    /// The values of the short gaps, which were computed directly.
    short: ByGap<Option<Node>>,
    /// The result of [`window_entries`].
    entries: Vec<(usize, u64)>,
    job: &'a Job,
}

impl WindowStepper<'_> {
    /// The window at length `to`, from the one at length `from`.
    fn advance(&mut self, mut window: Window, from: u64, to: u64) -> Result<Window> {
        let (size, period) = (self.entries.len(), self.stride.period);
        let mut periods = (to - from) / period;
        // A squaring takes size³ steps, and a period without the matrix takes about `size` or more.
        if periods <= (size * size) as u64 {
            return self.advance_by_ones(window, from, to);
        }
        // Column j of the matrix is what one period makes of the j-th unit vector.
        let unit = |column| Vec::from_iter((0..size).map(|row| (row == column).then_some(ONE)));
        let mut columns = (0..size)
            .map(|column| self.advance_by_ones(unit(column), from, from + period))
            .collect::<Result<Vec<_>>>()?;
        // The last squarings would cost more than the few products with a window that they save.
        while periods > size.max(2) as u64 {
            if periods % 2 == 1 {
                window = self.apply(&columns, &window)?;
            }
            columns =
                columns.iter().map(|column| self.apply(&columns, column)).collect::<Result<_>>()?;
            periods /= 2;
        }
        let window = (0..periods).try_fold(window, |window, _| self.apply(&columns, &window))?;
        self.advance_by_ones(window, to - (to - from) % period, to)
    }

    /// The window at length `to`, from the one at length `from`, moving one length at a time.
    fn advance_by_ones(&mut self, mut window: Window, from: u64, to: u64) -> Result<Window> {
        for length in from..to {
            self.job.check()?;
            let node = |part: Gap| {
                if part.seats < self.stride.seats {
                    *self.short.get(part)
                } else {
                    window[index_in_window(&self.entries, length, part)]
                }
            };
            let mut next = Vec::with_capacity(window.len());
            for (i, &(state, shorter_by)) in self.entries.iter().enumerate() {
                // Only the longest gap of each state is new. The others move along one place.
                next.push(match shorter_by {
                    0 => self
                        .builder
                        .gap(self.recurrence.terms(Gap::in_state(state, length + 1))?, node)?,
                    _ => window[i - 1],
                });
            }
            window = next;
        }
        Ok(window)
    }

    /// The product of a matrix, given by its `columns`, and the vector `window`.
    fn apply(&mut self, columns: &[Window], window: &Window) -> Result<Window> {
        self.job.check()?;
        let entry = |row: usize| {
            let terms = columns
                .iter()
                .zip(window)
                .filter_map(|(column, value)| Some([ONE, column[row]?, (*value)?]));
            self.builder.sum_of_products(&Vec::from_iter(terms))
        };
        (0..window.len()).map(entry).collect()
    }
}
