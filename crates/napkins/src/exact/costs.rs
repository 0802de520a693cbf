//! Estimates of the time and memory that the exact methods will take. They are made before any work
//! is done, to choose a method, or to refuse at once a request that is past the limits.
//!
//! Each method builds a *circuit*, a list of sums and products, and runs it modulo many primes. It
//! then rebuilds the whole numbers by the Chinese remainder theorem, and prints them. An estimate
//! counts these operations roughly, and multiplies by their measured prices. A *lane* is one
//! residue of a vector: a run needs one for each prime, or for each pair of a prime and a point. A
//! *weight* is a chance scaled to a whole number.
//!
//! A distribution is a polynomial in t, whose coefficient of tᵏ is the weight that the *count* is
//! k. That is the number of diners with the fate that the model names: *napkinless* (with no
//! napkin), *frustrated* (with the napkin that they did not prefer) or *happy* (with the one that
//! they did).

use super::modular::{crt, kernel, prime};
use super::{random, total_bits};
use crate::circuit::{gap_rule, powers};
use crate::job::cost::Cost;
use crate::job::long_numbers::words;
use crate::job::price;
use crate::strategy::{Method, Strategy, certain, clairvoyant};
use crate::table::{Count, Model, Table};
use crate::{Job, Sizes};

/// The products for each seat in the circuit of a fixed seating order.
const ORDER_PRODUCTS: f64 = 6.0;
/// The products for each seat in the circuit of a rule that picks a seat in each run of empty
/// seats.
const RULE_PRODUCTS: f64 = 9.0;
/// The products for each seat of the two rules called trap setting and shunning, if the diners
/// prefer left and right equally often and take a napkin whenever there is one. Runs of empty seats
/// that are mirror images are then computed only once, and most weights are 1.
const MIRRORED_PRODUCTS: f64 = 2.5;

/// The cost of reducing a mean and a variance to lowest terms, in units of the mean's. A variance
/// has twice as many digits, and reducing takes quadratic time, so the sum is 1 + 4.
pub(crate) const FRACTIONS_WITH_VARIANCE: f64 = 5.0;

/// Building the tree of products for the Chinese remainder theorem takes as long as this many
/// products of the full length.
const PRODUCTS_PER_TREE: f64 = 4.0;

/// Cutting one digit out of a packed number and writing it costs as much as printing it this often.
const PRINTINGS_PER_DIGIT: f64 = 4.0;

/// How big a strategy's circuit will be, known before it is built.
struct CircuitSize<'a> {
    model: &'a Model,
    /// Whether the seats are random. That multiplies the total weight by the number of orders, and
    /// a closed form then takes the place of the circuit.
    random: bool,
    /// How many products one run takes.
    products: f64,
    /// How many values one run holds at once.
    slots: f64,
    /// The cost of building the circuit. The clairvoyant, who knows every preference in advance,
    /// has no circuit, so for that strategy this is the cost of its formula.
    setup: Cost,
}

impl<'a> CircuitSize<'a> {
    fn new(strategy: &Strategy, model: &'a Model, sizes: &Sizes) -> Self {
        let n = sizes.largest() as f64;
        let built = |products: f64| (products, price::INSTRUCTION * products);
        // `is_fair` tests for the diners of `MIRRORED_PRODUCTS`, and `is_harm` says that the count
        // is not of the happy.
        let is_mirrored = model.is_fair() && model.count.is_harm() && model.table == Table::Circle;
        let (products, setup) = match strategy.method() {
            Method::Random => (0.0, Cost::default()),
            // No circuit can serve a strategy that sees the whole table.
            Method::Table(_) => built(f64::INFINITY),
            Method::Clairvoyant => (0.0, sizes.total(|n| clairvoyant::cost(model, n))),
            Method::Blind | Method::Order(_) => {
                // Each size has an order of its own. `total` adds only costs, so n is passed as
                // seconds.
                built(ORDER_PRODUCTS * sizes.total(|n| Cost::new(n, 0.0)).seconds)
            }
            Method::Trap | Method::Shun(_) if is_mirrored => built(MIRRORED_PRODUCTS * n),
            Method::Trap | Method::Shun(_) | Method::Rule(_) | Method::Solved { .. } => {
                built(RULE_PRODUCTS * n)
            }
        };
        // A rule with a stride keeps near one end of a run of empty seats, so its circuit holds
        // only the values of the last few lengths.
        let is_local = products == 0.0 || strategy.rule().is_some_and(|it| it.stride().is_some());
        let slots = if is_local { 0.0 } else { n };
        Self { model, random: strategy.properties().draws_seats, products, slots, setup }
    }

    /// The size if powers of a matrix are used wherever they are quicker, which needs a rule with a
    /// *stride*: in long runs of empty seats, it picks seats near an end in a periodic pattern.
    fn with_matrix_powers(self, strategy: &Strategy, sizes: &Sizes) -> Self {
        let stride = strategy.rule().and_then(|rule| gap_rule::stride_for(rule.as_ref(), sizes));
        match stride.map(|it| powers::steps(&it, sizes)) {
            Some(products) if products < self.products => {
                Self { products, setup: price::INSTRUCTION * products, ..self }
            }
            _ => self,
        }
    }

    /// How many bits a weight can have at a table of `n`.
    fn bits(&self, n: f64) -> f64 {
        total_bits(self.random, self.model, n)
    }
}

/// The cost of [`super::weights`], and of printing the weights.
pub(crate) fn weights_cost(strategy: &Strategy, model: &Model, sizes: &Sizes, job: &Job) -> Cost {
    let circuit = CircuitSize::new(strategy, model, sizes).with_matrix_powers(strategy, sizes);
    let (n, is_certain) = (sizes.largest() as f64, certain(strategy, model).is_some());
    // About how many different counts can occur at a table of n. `model.bits()` is log₂ of the
    // common denominator of a diner's chances, so it is 0 if nothing about a diner is left to
    // chance. `is_certain` says that every diner is counted or none is, and about n /
    // `seats_to_count()` diners at most can be counted.
    let terms = |n: f64| match (model.bits() == 0.0, circuit.random && !is_certain) {
        (false, _) => 1.0 + n / model.seats_to_count() as f64,
        // The diners are all alike, so only random seats can make the count vary.
        (true, false) => 1.0,
        // At most one diner goes without, but any number can be frustrated unless all are *French*,
        // that is, would go without rather than take the other napkin.
        (true, true) if model.count == Count::Napkinless || model.french.value().is_one() => 2.0,
        (true, true) => 1.0 + n,
    };
    let lanes = terms(n) * prime::count_for(circuit.bits(n));
    // In the caller's copy of the result, a weight is one object.
    let objects = 1.0;
    // Each weight is held twice: as residues, and as the number that they give.
    let rows = sizes.total(|n| {
        let weight = Cost::of_printing(circuit.bits(n))
            + crt::cost(circuit.bits(n))
            + job.cost_of_copy(objects, circuit.bits(n));
        weight * terms(n)
            + Cost::of_fraction(circuit.bits(n)) * FRACTIONS_WITH_VARIANCE
            + price::NUMBER * n
    });
    // The run is on plain residues, which are power series of one term.
    let order = 1;
    let run = match circuit.random && !is_certain {
        true => random::weights_cost(model, sizes, &terms, &|n| circuit.bits(n)),
        false => kernel::cost(circuit.products, circuit.slots, lanes, order),
    };
    circuit.setup + run + rows
}

/// Whether an estimate allows for the short cut by powers of a matrix.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Estimate {
    /// The estimate is for the plain circuit, even where the short cut would be taken.
    WithoutShortCut,
    /// The estimate is for the circuit that will really run.
    AsRun,
}

/// The cost of [`super::moments()`], and of reducing and printing the results.
pub(crate) fn moments_cost(
    strategy: &Strategy,
    model: &Model,
    sizes: &Sizes,
    variance: bool,
    estimate: Estimate,
) -> Cost {
    let plain = CircuitSize::new(strategy, model, sizes);
    let circuit =
        if estimate == Estimate::AsRun { plain.with_matrix_powers(strategy, sizes) } else { plain };
    let n = sizes.largest() as f64;
    // `order` is how many terms of a power series the run keeps.
    let (order, fractions) = if variance { (3, FRACTIONS_WITH_VARIANCE) } else { (2, 1.0) };
    let rows = sizes
        .total(|n| (Cost::of_fraction(circuit.bits(n)) + crt::cost(circuit.bits(n))) * fractions);
    let lanes = prime::count_for(circuit.bits(n));
    let run = match circuit.random {
        true => random::moments_cost(model, sizes, circuit.bits(n), variance),
        false => kernel::cost(circuit.products, circuit.slots, lanes, order),
    };
    circuit.setup + run + rows
}

/// The cost of an answer that has further variables besides t, and of printing it.
///
/// Each further variable is set to a huge power of 2, so that one long *packed* number holds many
/// coefficients as its digits. A table of n needs `numbers(n)` packed numbers, each with
/// `digits(n)` digits of `bits` bits. `order` is 1 for a distribution, 2 for a mean, and 3 for a
/// variance.
pub(crate) fn packed_cost(
    strategy: &Strategy,
    model: &Model,
    sizes: &Sizes,
    order: usize,
    bits: f64,
    [numbers, digits]: [&dyn Fn(f64) -> f64; 2],
    job: &Job,
) -> Cost {
    // With packed weights, mirror images may differ. Counting the happy is just a way to make
    // `CircuitSize::new` assume no symmetry.
    let asymmetric = model.clone().with_count(Count::Happy);
    let (circuit, n) = (CircuitSize::new(strategy, &asymmetric, sizes), sizes.largest() as f64);
    let lanes = prime::count_for(bits * digits(n))
        * if order > 1 { 1.0 } else { numbers(n) + kernel::LANES as f64 };
    // In the caller's copy of the result, a digit is one object.
    let objects = 1.0;
    let rows = sizes.total(|n| {
        let written = Cost::of_printing(bits) * PRINTINGS_PER_DIGIT
            + job.cost_of_copy(objects, bits)
            + price::DIGIT_WORD * (n * words(bits));
        (crt::cost(bits * digits(n)) + written * digits(n)) * numbers(n)
    });
    let tree = Cost::of_product(bits * digits(n)) * PRODUCTS_PER_TREE;
    let run = match (circuit.random, order) {
        (true, 1) => random::weights_cost(model, sizes, numbers, &|n| bits * digits(n)),
        (true, _) => random::moments_cost(model, sizes, bits * digits(n), order > 2),
        (false, _) => kernel::cost(circuit.products.max(n), circuit.slots, lanes, order),
    };
    circuit.setup.memory() + run + tree + rows
}
