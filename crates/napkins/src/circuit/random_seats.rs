//! Conway's problem: the recurrence averaged over the seats of a gap.
//!
//! The seats away from the ends all have both napkins. For polynomials they make a convolution,
//! O(n²) products in all.

use dashu_int::UBig;

use super::{Circuit, Input, Numbers};
use crate::gap::{Gap, Term};
use crate::table::{Kind, Model, Napkins, Odds, Table};
use crate::{Job, Result, Sizes};

/// The convolutions come to four for each pair of lengths, and half of the pairs fit the table. Their
/// products share reductions, which makes them cheaper than most.
const PRODUCTS_A_PAIR: f64 = 1.6;

/// A value for each kind of gap, and room for the constants.
const SLOTS_A_SEAT: f64 = 8.0;

/// About how many products one run of [`Average`] takes.
pub(crate) fn products(n: f64) -> f64 {
    PRODUCTS_A_PAIR * n * n
}

/// How many seating orders a table of `n` has.
pub(crate) fn orders(model: &Model, n: u64) -> UBig {
    (1..=n - u64::from(model.table == Table::Circle)).map(UBig::from).product()
}

/// The terms for the first and last seats of `gap`.
pub(crate) fn end_terms(odds: &Odds, gap: Gap) -> Vec<Term<'_>> {
    let last = (gap.seats > 1).then(|| odds.terms(gap, gap.seats));
    odds.terms(gap, 1).chain(last.into_iter().flatten()).collect()
}

/// The terms for any other seat of a gap of this kind; only the parts' kinds are meant.
pub(crate) fn inside_terms(odds: &Odds, kind: Kind) -> impl Iterator<Item = Term<'_>> {
    odds.terms(Gap::new(kind, 3), 2)
}

/// Some terms for the inside seats of one kind of gap, as one convolution of two rows of values.
struct Convolution {
    kind: Kind,
    /// The outcome whose weight multiplies it, unless the weights are in the mixed row.
    weight: Option<usize>,
    /// Each is a kind of gap, or [`MIXED`]. The lesser is first.
    rows: [usize; 2],
}

/// The row of Σ weight · side, over the outcomes of [`convolutions`].
const MIXED: usize = 4;

/// The convolutions, and the outcomes and kinds that make the mixed row. Where a gap's two outcomes
/// leave a side of the same kind, that is taken out as a factor.
fn convolutions(odds: &Odds) -> (Vec<Convolution>, Vec<(usize, usize)>) {
    let (mut all, mut mixed) = (Vec::new(), Vec::new());
    // With even hands, a gap that leans left has the values of one that leans right.
    let is_even = matches!(odds.given(Napkins::BOTH), [left, right] if left.weight == right.weight);
    let row = |part: Gap| if is_even && part.kind == Kind::Left { Kind::Right } else { part.kind } as usize;
    for kind in Kind::ALL {
        let terms =
            Vec::from_iter(inside_terms(odds, kind).map(|it| (it.outcome.id, it.parts.map(row))));
        if let [(_, first), (_, second)] = terms[..]
            && !is_even
            && let Some(&shared) = first.iter().find(|it| second.contains(it))
        {
            let others = Vec::from_iter(terms.iter().map(|(id, [a, b])| (*id, a + b - shared)));
            if mixed.is_empty() || mixed == others {
                mixed = others;
                all.push(Convolution { kind, weight: None, rows: [shared, MIXED] });
                continue;
            }
        }
        all.extend(terms.into_iter().map(|(id, [a, b])| Convolution {
            kind,
            weight: Some(id),
            rows: [a.min(b), a.max(b)],
        }));
    }
    // Equal ones are then neighbours.
    all.sort_by_key(|it| it.rows);
    (all, mixed)
}

pub(crate) struct Average<'a> {
    odds: Odds,
    table: Table,
    sizes: &'a Sizes,
    /// The outcomes' weights, then k and 1/2k for each k from 1.
    inputs: Vec<Input>,
}

impl<'a> Average<'a> {
    pub fn new(odds: Odds, table: Table, sizes: &'a Sizes) -> Self {
        let weights = odds.all().iter().map(|outcome| Input::whole(outcome.weight.clone()));
        let constants =
            (1..=sizes.largest()).flat_map(|k| [Input::constant(k, 1), Input::constant(1, 2 * k)]);
        Self { inputs: weights.chain(constants).collect(), odds, table, sizes }
    }
}

impl Circuit for Average<'_> {
    fn inputs(&self) -> &[Input] {
        &self.inputs
    }

    fn size(&self) -> (f64, f64) {
        let n = self.sizes.largest() as f64;
        (products(n), SLOTS_A_SEAT * n)
    }

    #[inline(always)]
    fn run<N: Numbers<Value: Copy>>(
        &self,
        numbers: &N,
        inputs: &[N::Value],
        gaps: &mut Vec<N::Value>,
        job: &Job,
    ) -> Result<Vec<N::Value>> {
        let (weights, constants) = inputs.split_at(self.odds.all().len());
        let (one, row) = (constants[0], self.sizes.largest() as usize + 1);
        let at = |gap: Gap| gap.kind as usize * row + gap.seats as usize;
        gaps.clear();
        gaps.resize((MIXED + 1) * row, one);
        let (convolutions, mixed) = convolutions(&self.odds);
        let (mut outputs, mut factorial) = (Vec::new(), one);
        let mut sizes = self.sizes.iter().peekable();
        for k in 1..row {
            job.check()?;
            let mut totals = [one; 4];
            for kind in Kind::ALL {
                let terms = end_terms(&self.odds, Gap::new(kind, k as u64));
                totals[kind as usize] = weighted(numbers, weights, gaps, at, &terms);
            }
            let mut last = (None, one);
            for &Convolution { kind, weight, rows } in convolutions.iter().filter(|_| k > 2) {
                if last.0 != Some(rows) {
                    let [a, b] = rows.map(|it| &gaps[it * row + 1..][..k - 2]);
                    last = (
                        Some(rows),
                        if rows[0] == rows[1] {
                            squared(numbers, a)
                        } else {
                            numbers.convolved(a, b)
                        },
                    );
                }
                let term = match weight {
                    Some(id) => numbers.product(&last.1, &weights[id]),
                    None => last.1,
                };
                totals[kind as usize] = numbers.sum(&totals[kind as usize], &term);
            }
            for kind in Kind::ALL {
                // The average is a sum of two halves, as a convolution's values have to be.
                let half = numbers.product(&totals[kind as usize], &constants[2 * k - 1]);
                gaps[kind as usize * row + k] = numbers.sum(&half, &half);
            }
            if let [(i, a), (j, b)] = mixed[..] {
                let parts = [
                    numbers.product(&weights[i], &gaps[a * row + k]),
                    numbers.product(&weights[j], &gaps[b * row + k]),
                ];
                gaps[MIXED * row + k] = numbers.sum(&parts[0], &parts[1]);
            }
            let before = factorial;
            factorial = numbers.product(&before, &constants[2 * k - 2]);
            if sizes.next_if_eq(&(k as u64)).is_some() {
                let (average, orders) = match self.table {
                    Table::Straight(kind) => (gaps[at(Gap::new(kind, k as u64))], factorial),
                    Table::Circle => {
                        let terms: Vec<_> = self.odds.circle_terms(k as u64, false).collect();
                        (weighted(numbers, weights, gaps, at, &terms), before)
                    }
                };
                outputs.push(numbers.product(&average, &orders));
            }
        }
        Ok(outputs)
    }
}

/// `values` convolved with themselves, in which each product but the middle one comes twice.
#[inline(always)]
fn squared<N: Numbers<Value: Copy>>(numbers: &N, values: &[N::Value]) -> N::Value {
    let (half, middle) = (values.len() / 2, &values[values.len() / 2]);
    if half == 0 {
        return numbers.product(middle, middle);
    }
    let once = numbers.convolved(&values[..half], &values[values.len() - half..]);
    let twice = numbers.sum(&once, &once);
    if values.len() % 2 == 1 {
        numbers.sum(&twice, &numbers.product(middle, middle))
    } else {
        twice
    }
}

/// The sum of `terms`, each of which has an empty part.
#[inline(always)]
fn weighted<N: Numbers<Value: Copy>>(
    numbers: &N,
    weights: &[N::Value],
    gaps: &[N::Value],
    at: impl Fn(Gap) -> usize,
    terms: &[Term],
) -> N::Value {
    let mut total = weights[0];
    for (i, Term { outcome, parts: [left, right] }) in terms.iter().enumerate() {
        let part = if left.seats == 0 { right } else { left };
        let term = numbers.product(&weights[outcome.id], &gaps[at(*part)]);
        total = if i == 0 { term } else { numbers.sum(&total, &term) };
    }
    total
}
