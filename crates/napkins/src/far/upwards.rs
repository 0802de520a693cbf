//! The mean of every gap that can turn up, shortest first. Time and memory: O(n).

use dashu_int::UBig;

use crate::gap::{ByGap, Expectation, Gap, Reached, Recurrence, Rounded};
use crate::job::cost::Cost;
use crate::job::long_numbers::words;
use crate::job::price;
use crate::{Job, Model, Result, Sizes};

pub(crate) use crate::bounds::round::Round;

/// With no more places than this, a mean fits in two words and needs no memory of its own.
const INLINE_PLACES: usize = 100;

/// Both passes.
pub(crate) fn cost(model: &Model, n: u64, places: usize) -> Cost {
    let held =
        if places > INLINE_PLACES { Cost::of_holding(places as f64) } else { Cost::default() };
    let sums = price::UPWARD_WORD * (words(places as f64) * model.weight_words());
    (price::UPWARD_LENGTH + sums + held * Gap::STATES as f64) * n as f64
}

/// The means times `one`.
pub(crate) fn means(
    recurrence: &Recurrence,
    reached: &Reached,
    sizes: &Sizes,
    one: &UBig,
    round: Round,
    job: &Job,
) -> Result<Vec<UBig>> {
    let odds = &recurrence.odds;
    let (numbers, gaps) = (Rounded { one, odds, round }, reached.ascending().map(|(gap, _)| gap));
    let seat = |gap| Ok(*reached.seats.get(gap));
    let means = ByGap::of_means(&numbers, odds, seat, gaps, sizes.largest(), job)?;
    let of_table = |n| numbers.expect(reached.table_terms(n), |part| means.get(part));
    sizes.iter().map(|n| job.check().map(|()| of_table(n))).collect()
}
