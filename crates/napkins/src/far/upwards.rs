//! The mean of every gap that can turn up, shortest first. Time and memory: O(n).

use dashu_int::UBig;

use crate::gap::{ByGap, Expectation, Gap, Reached, Recurrence, Scaled, Term};
use crate::job::cost::{Cost, words};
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
    let mut values = ByGap::new(sizes.largest(), UBig::ZERO);
    let mean = |terms: &mut dyn Iterator<Item = Term>, values: &ByGap<UBig>| {
        let total = Scaled(one).expect(terms, |part| values.get(part));
        job.check().map(|()| round.divide(total, &recurrence.odds.denominator))
    };
    for (gap, seat) in reached.ascending() {
        let value = mean(&mut recurrence.odds.terms(gap, seat), &values)?;
        values.set(gap, value);
    }
    sizes.iter().map(|n| mean(&mut reached.table_terms(n).into_iter(), &values)).collect()
}
