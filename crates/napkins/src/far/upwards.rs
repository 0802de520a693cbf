//! Bounds on the means at many sizes at once, from the mean of every gap that can turn up.
//!
//! A *gap* is a run of empty seats. Its *mean* is the expected number of its diners with the fate
//! that the model counts, such as getting no napkin. The rule picks a seat from the gap alone, and
//! the diner who sits there leaves two shorter gaps, which may be empty. So
//!
//! ```text
//! mean(gap) = Σ chance·(counted + mean(left gap) + mean(right gap)),
//! ```
//!
//! summed over what that diner can do, where `counted` is 1 if the diner has that fate and
//! otherwise 0. This is evaluated shortest gaps first, in fixed point. Nothing is negative, so a
//! pass that always rounds down gives lower bounds, and one that always rounds up gives upper
//! bounds. Time and memory are O(n).

use dashu_int::UBig;

use crate::bounds::round::Round;
use crate::gap::{ByGap, Expectation, Gap, Reached, Recurrence, Rounded};
use crate::job::cost::Cost;
use crate::job::long_numbers::words;
use crate::job::price;
use crate::{Job, Model, Result, Sizes};

/// With no more binary places than this, a mean usually fits in two machine words, which a `UBig`
/// holds without allocating.
const INLINE_PLACES: usize = 100;

/// The estimated cost of both passes together, up to `n` seats and with this many binary `places`.
pub(crate) fn cost(model: &Model, n: u64, places: usize) -> Cost {
    let held =
        if places > INLINE_PLACES { Cost::of_holding(places as f64) } else { Cost::default() };
    let sums = price::UPWARD_WORD * (words(places as f64) * model.weight_words());
    (price::UPWARD_LENGTH + sums + held * Gap::STATES as f64) * n as f64
}

/// One pass: the mean at each size, multiplied by `scale` and rounded as `round` says. `reached`
/// lists the gaps that can turn up at these sizes, and the rule's seat in each.
pub(crate) fn means(
    recurrence: &Recurrence,
    reached: &Reached,
    sizes: &Sizes,
    scale: &UBig,
    round: Round,
    job: &Job,
) -> Result<Vec<UBig>> {
    let odds = &recurrence.odds;
    let numbers = Rounded { scale, odds, round };
    let gaps = reached.ascending().map(|(gap, _)| gap);
    let seat = |gap| Ok(*reached.seats.get(gap));
    let means = ByGap::of_means(&numbers, odds, seat, gaps, sizes.largest(), job)?;
    let of_table = |n| numbers.expect(reached.table_terms(n), |part| means.get(part));
    sizes.iter().map(|n| job.check().map(|()| of_table(n))).collect()
}
