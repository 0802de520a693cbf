//! The recurrence of a rule with a [`Stride`], by powers of a matrix. Steps: O(log n).
//!
//! Such a rule cuts a long gap into a short one and one at most a stride shorter. So the values at
//! the last few lengths, a *window*, are a linear map of those one period earlier.

use super::program::{Builder, Node, ONE};
use crate::gap::{ByGap, Gap, KINDS_ASKED, Recurrence, Stride};
use crate::table::Table;
use crate::{Job, Result, Sizes};

/// A value for each place of a window. `None` is zero.
type Window = Vec<Option<Node>>;

/// About how many steps [`tables`] adds to a program, at most.
pub(crate) fn steps(stride: &Stride, sizes: &Sizes) -> f64 {
    let (places, doublings) = (KINDS_ASKED * stride.seats as f64, (sizes.largest() as f64).log2());
    let matrices = stride.period.min(sizes.ranges().len() as u64) as f64;
    let jumps = places
        * places
        * (doublings * (places * matrices + sizes.ranges().len() as f64) + stride.period as f64);
    jumps + 2.0 * KINDS_ASKED * (stride.from + sizes.count()) as f64
}

/// The node of each table.
pub(crate) fn tables(
    builder: &mut Builder,
    recurrence: &Recurrence,
    stride: Stride,
    sizes: &Sizes,
    job: &Job,
) -> Result<Vec<Node>> {
    let start = stride.from + stride.seats;
    let states = if recurrence.rule.is_directed() { Gap::STATES } else { 4 };
    let mut short = ByGap::new(start, None);
    for gap in (1..=start).flat_map(|length| Gap::all_of(length).take(states)) {
        let node = builder.gap(recurrence.terms(gap)?, |part| *short.get(part))?;
        short.set(gap, node);
    }
    let mut walk =
        Walk { places: places(recurrence, stride)?, builder, recurrence, stride, short, job };
    let mut length = start;
    let mut window = Vec::from_iter(
        walk.places
            .iter()
            .map(|&(state, back)| *walk.short.get(Gap::in_state(state, start - back))),
    );
    let mut outputs = Vec::new();
    for n in sizes.iter() {
        if n - 1 > length {
            window = walk.advance(window, length, n - 1)?;
            length = n - 1;
        }
        let node = |part: Gap| {
            if part.seats <= start {
                *walk.short.get(part)
            } else {
                window[place(&walk.places, length, part)]
            }
        };
        outputs.push(walk.builder.gap(recurrence.table_terms(n)?, node)?.unwrap_or(ONE));
    }
    Ok(outputs)
}

/// The state of each long gap that a window holds, and how much shorter it is than the longest.
fn places(recurrence: &Recurrence, stride: Stride) -> Result<Vec<(usize, u64)>> {
    let (mut depths, directed) = ([0; Gap::STATES], recurrence.rule.is_directed());
    let long = stride.from + 2 * stride.seats;
    match recurrence.table {
        Table::Straight(kind) => depths[Gap::table(kind, long, directed).state()] = 1,
        Table::Circle => recurrence
            .odds
            .circle_terms(long, directed)
            .for_each(|it| depths[it.parts[1].state()] = 1),
    }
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
        .flat_map(|state| (0..depths[state]).map(move |back| (state, back)))
        .collect())
}

/// Where `gap` is in the window whose longest gaps have `length` seats.
fn place(places: &[(usize, u64)], length: u64, gap: Gap) -> usize {
    places.partition_point(|&it| it < (gap.state(), length - gap.seats))
}

struct Walk<'a> {
    builder: &'a mut Builder,
    recurrence: &'a Recurrence<'a>,
    stride: Stride,
    short: ByGap<Option<Node>>,
    places: Vec<(usize, u64)>,
    job: &'a Job,
}

impl Walk<'_> {
    /// The window at length `to`, from the one at length `from`.
    fn advance(&mut self, mut window: Window, from: u64, to: u64) -> Result<Window> {
        let (size, period) = (self.places.len(), self.stride.period);
        let mut periods = (to - from) / period;
        if periods <= (size * size) as u64 {
            return self.walk(window, from, to);
        }
        let unit = |column| Vec::from_iter((0..size).map(|row| (row == column).then_some(ONE)));
        let mut columns = (0..size)
            .map(|column| self.walk(unit(column), from, from + period))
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
        self.walk(window, to - (to - from) % period, to)
    }

    /// The same, one length at a time.
    fn walk(&mut self, mut window: Window, from: u64, to: u64) -> Result<Window> {
        for length in from..to {
            self.job.check()?;
            let node = |part: Gap| {
                if part.seats < self.stride.seats {
                    *self.short.get(part)
                } else {
                    window[place(&self.places, length, part)]
                }
            };
            let mut next = Vec::with_capacity(window.len());
            for (i, &(state, back)) in self.places.iter().enumerate() {
                next.push(match back {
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
