//! The circuit for Conway's problem, in which the seats are filled in a uniformly random order.
//!
//! A *circuit* computes with sums and products only, so it can run on many kinds of number, such as
//! residues modulo a prime or power series.
//!
//! A *gap* is a run of empty seats, and its *kind* says which of its two ends have a napkin. Let
//! A(g) be the polynomial whose coefficient of tʲ is the weight (the chance, scaled by the diners'
//! common denominator) that j diners in the gap g are counted (for getting no napkin, say),
//! averaged over all seating orders. The next diner in a gap of k seats is equally likely to take
//! each seat, and leaves two *parts*. These share no napkin, and each is filled in a uniformly
//! random order of its own, so they are independent, and
//!
//! ```text
//! A(g) = (1/k) · Σ over the seats Σ over the diner's outcomes
//!        weight(t) · A(left part) · A(right part),          A(an empty gap) = 1.
//! ```
//!
//! An *outcome* is the diner's taking the left napkin, the right one or none. In its weight(t), the
//! cases where the diner is counted have a factor t. No seat has more than two outcomes, so the two
//! end seats give at most four terms. Every *inside* seat has both napkins, so the weights and the
//! parts' kinds are the same at all of them, and only the parts' lengths i and k − 1 − i vary.
//! Their sum is therefore a convolution of two *rows*, where a row lists A for one kind at every
//! length. One run takes O(n²) products and holds O(n) values.
//!
//! Each output is a table's A times the number of seating orders, which is the sum of the
//! polynomials of the single orders. So its coefficients are whole.

use dashu_int::UBig;

use super::{Circuit, Input, Numbers, Work};
use crate::gap::{Gap, Term};
use crate::table::{Kind, Model, Napkins, Odds, Table};
use crate::{Job, Result, Sizes};

/// Length k takes about four convolutions of k products each, which makes 2n² products in all. They
/// are cheaper than other products, since many share one modular reduction, so the estimate is
/// lower.
const PRODUCTS_PER_N_SQUARED: f64 = 1.6;

/// The values held for each seat: five rows and two constants, rounded up.
const VALUES_PER_SEAT: f64 = 8.0;

/// About how many products one run of [`RandomSeating`] takes, for tables of up to `n` seats.
pub(crate) fn products(n: f64) -> f64 {
    PRODUCTS_PER_N_SQUARED * n * n
}

/// How many seating orders a table of `n` has: n!, or (n − 1)! at a round table, where the first
/// diner's seat makes no difference.
pub(crate) fn orders(model: &Model, n: u64) -> UBig {
    (1..=n - u64::from(model.table == Table::Circle)).map(UBig::from).product()
}

/// The terms of the recurrence for the first and last seats of `gap`. A term is one outcome of the
/// diner, with the two parts that it leaves. Seats are numbered from 1.
pub(crate) fn end_terms(odds: &Odds, gap: Gap) -> Vec<Term<'_>> {
    let last = (gap.seats > 1).then(|| odds.terms(gap, gap.seats));
    odds.terms(gap, 1).chain(last.into_iter().flatten()).collect()
}

/// The terms for an inside seat of a gap of this kind. They are taken from a gap of three seats, so
/// the caller must use only the parts' kinds, and not their lengths.
pub(crate) fn inside_terms(odds: &Odds, kind: Kind) -> impl Iterator<Item = Term<'_>> {
    odds.terms(Gap::new(kind, 3), 2)
}

/// One convolution of two rows, which gives one or both of the terms for a gap's inside seats.
struct Convolution {
    /// The kind of the gap whose sum this convolution belongs to.
    kind: Kind,
    /// The id of the outcome whose weight multiplies the convolution, or `None` if the weights are
    /// already in the mixed row.
    weight: Option<usize>,
    /// The two rows, the lesser first. Each is a [`Kind`] as a number, or [`MIXED`].
    rows: [usize; 2],
}

/// The index of the *mixed row*, which follows the rows of the four kinds.
///
/// If the two outcomes leave the parts (X, S) and (S, Y), with weights u and v, then u·(X ∗
/// S) + v·(S ∗ Y) = S ∗ (uX + vY), where ∗ is convolution. The mixed row is uX + vY, and saves one
/// convolution wherever it is used.
const MIXED: usize = 4;

/// Returns the convolutions for all four kinds, and the terms of the mixed row as pairs (the id of
/// an outcome, the row that its weight multiplies). There are two such terms, or none.
fn convolutions(odds: &Odds) -> (Vec<Convolution>, Vec<(usize, usize)>) {
    let (mut all, mut mixed) = (Vec::new(), Vec::new());
    // If left and right are equally likely, a gap has the same polynomial as its mirror image.
    // `Kind::Left`, with a napkin only at its left end, can then use the row of its mirror image,
    // `Kind::Right`.
    let is_even = matches!(odds.given(Napkins::BOTH), [left, right] if left.weight == right.weight);
    let row = |part: Gap| {
        let kind = if is_even && part.kind == Kind::Left { Kind::Right } else { part.kind };
        kind as usize
    };
    for kind in Kind::ALL {
        let terms =
            Vec::from_iter(inside_terms(odds, kind).map(|it| (it.outcome.id, it.parts.map(row))));
        if let [(_, first), (_, second)] = terms[..]
            && !is_even
            && let Some(&shared) = first.iter().find(|it| second.contains(it))
        {
            // One of a and b is `shared`, so a + b − shared is the other one.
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
    // Sorting makes equal convolutions neighbours, so that a run computes each only once.
    all.sort_by_key(|it| it.rows);
    (all, mixed)
}

/// The circuit whose outputs are the polynomials of random seating at the tables of these `sizes`.
pub(crate) struct RandomSeating<'a> {
    odds: Odds,
    table: Table,
    sizes: &'a Sizes,
    /// The outcomes' weights, and then the constants k and 1/(2k) for each k from 1 to the largest
    /// size.
    inputs: Vec<Input>,
}

impl<'a> RandomSeating<'a> {
    pub fn new(odds: Odds, table: Table, sizes: &'a Sizes) -> Self {
        let weights = odds.all().iter().map(|outcome| Input::whole(outcome.weight.clone()));
        let constants =
            (1..=sizes.largest()).flat_map(|k| [Input::constant(k, 1), Input::constant(1, 2 * k)]);
        Self { inputs: weights.chain(constants).collect(), odds, table, sizes }
    }
}

impl Circuit for RandomSeating<'_> {
    fn inputs(&self) -> &[Input] {
        &self.inputs
    }

    fn work(&self) -> Work {
        let n = self.sizes.largest() as f64;
        Work { products: products(n), slots: VALUES_PER_SEAT * n }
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
        // The first constant is k for k = 1.
        let one = constants[0];
        // `gaps` holds the five rows one after another, each for the lengths from 0 up.
        let row_length = self.sizes.largest() as usize + 1;
        let at = |gap: Gap| gap.kind as usize * row_length + gap.seats as usize;
        gaps.clear();
        gaps.resize((MIXED + 1) * row_length, one);
        let (convolutions, mixed) = convolutions(&self.odds);
        let (mut outputs, mut factorial) = (Vec::new(), one);
        let mut sizes = self.sizes.iter().peekable();
        for k in 1..row_length {
            job.check()?;
            let (k_as_value, one_over_2k) = (&constants[2 * k - 2], &constants[2 * k - 1]);
            // For each kind, the sum over all k seats, which is k times the average.
            let mut totals = [one; 4];
            for kind in Kind::ALL {
                let terms = end_terms(&self.odds, Gap::new(kind, k as u64));
                totals[kind as usize] = sum_of_end_terms(numbers, weights, gaps, at, &terms);
            }
            // The latest convolution is kept, because the next one may be of the same rows.
            let (mut latest_rows, mut latest) = (None, one);
            for &Convolution { kind, weight, rows } in convolutions.iter().filter(|_| k > 2) {
                if latest_rows != Some(rows) {
                    // An inside seat leaves parts of 1 to k − 2 seats. Only one term of the
                    // convolution is needed, the sum of a[i]·b[last − i].
                    let [a, b] = rows.map(|row| &gaps[row * row_length + 1..][..k - 2]);
                    latest_rows = Some(rows);
                    latest = if rows[0] == rows[1] {
                        self_convolution(numbers, a)
                    } else {
                        numbers.convolved(a, b)
                    };
                }
                let term = match weight {
                    Some(id) => numbers.product(&latest, &weights[id]),
                    None => latest,
                };
                totals[kind as usize] = numbers.sum(&totals[kind as usize], &term);
            }
            for kind in Kind::ALL {
                // `convolved` accepts only results of `sum`, which are reduced further modulo a
                // prime than those of `product`. So the average is made from two halves.
                let half = numbers.product(&totals[kind as usize], one_over_2k);
                gaps[kind as usize * row_length + k] = numbers.sum(&half, &half);
            }
            if let [(i, a), (j, b)] = mixed[..] {
                let parts = [
                    numbers.product(&weights[i], &gaps[a * row_length + k]),
                    numbers.product(&weights[j], &gaps[b * row_length + k]),
                ];
                gaps[MIXED * row_length + k] = numbers.sum(&parts[0], &parts[1]);
            }
            let previous_factorial = factorial;
            factorial = numbers.product(&previous_factorial, k_as_value);
            if sizes.next_if_eq(&(k as u64)).is_some() {
                let (average, orders) = match self.table {
                    Table::Straight(kind) => (gaps[at(Gap::new(kind, k as u64))], factorial),
                    Table::Circle => {
                        // The first diner leaves a single gap. It needs no direction of work along
                        // the table, as it would under trap setting.
                        let directed = false;
                        let terms: Vec<_> = self.odds.circle_terms(k as u64, directed).collect();
                        (sum_of_end_terms(numbers, weights, gaps, at, &terms), previous_factorial)
                    }
                };
                outputs.push(numbers.product(&average, &orders));
            }
        }
        Ok(outputs)
    }
}

/// The convolution of `values` with themselves. Each product but the middle one occurs twice, so
/// only half of them are computed.
#[inline(always)]
fn self_convolution<N: Numbers<Value: Copy>>(numbers: &N, values: &[N::Value]) -> N::Value {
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

/// The sum of `terms`. Each has an empty part, so it is a weight times the value of its other part.
/// `at` gives the index of a gap's value in `gaps`.
#[inline(always)]
fn sum_of_end_terms<N: Numbers<Value: Copy>>(
    numbers: &N,
    weights: &[N::Value],
    gaps: &[N::Value],
    at: impl Fn(Gap) -> usize,
    terms: &[Term],
) -> N::Value {
    // The numbers have no zero to start from, so the first term overwrites this placeholder.
    let mut total = weights[0];
    for (i, Term { outcome, parts: [left, right] }) in terms.iter().enumerate() {
        let part = if left.seats == 0 { right } else { left };
        let term = numbers.product(&weights[outcome.id], &gaps[at(*part)]);
        total = if i == 0 { term } else { numbers.sum(&total, &term) };
    }
    total
}
