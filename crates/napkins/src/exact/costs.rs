//! What the exact methods will cost, known before any circuit is built.

use super::modular::{crt, kernel, prime};
use super::total_bits;
use crate::circuit::{gap_rule, powers, random_seats};
use crate::job::cost::Cost;
use crate::job::long_numbers::words;
use crate::job::price;
use crate::strategy::{Method, Strategy, certain, clairvoyant as walk};
use crate::table::{Count, Model, Table};
use crate::{Job, Sizes};

/// Products for each seat: of a fixed order, of a gap rule, and of the paper's rules for its own
/// diners, where mirror images coincide and most weights are 1.
const ORDER_PRODUCTS: f64 = 6.0;
const RULE_PRODUCTS: f64 = 9.0;
const MIRRORED_PRODUCTS: f64 = 2.5;

/// A variance has parts twice as long as a mean's, so it costs four means more.
pub(crate) const FRACTIONS_WITH_VARIANCE: f64 = 5.0;

/// How big a strategy's circuit will be, known before it is built.
struct Shape<'a> {
    model: &'a Model,
    random: bool,
    /// Products in one run.
    products: f64,
    /// Values held at once.
    slots: f64,
    /// Building it, or for the clairvoyant doing without it.
    setup: Cost,
}

impl<'a> Shape<'a> {
    fn new(strategy: &Strategy, model: &'a Model, sizes: &Sizes) -> Self {
        let n = sizes.largest() as f64;
        let built = |products: f64| (products, price::INSTRUCTION * products);
        let is_mirrored = model.is_fair() && model.count.is_harm() && model.table == Table::Circle;
        let (products, setup) = match strategy.method() {
            Method::Random => (random_seats::products(n), price::AVERAGED_SEAT * n),
            Method::Clairvoyant => (0.0, sizes.total(|n| walk::cost(model, n))),
            Method::Blind | Method::Order(_) => {
                built(ORDER_PRODUCTS * sizes.total(|n| Cost::new(n, 0.0)).seconds)
            }
            Method::Trap | Method::Shun(_) if is_mirrored => built(MIRRORED_PRODUCTS * n),
            Method::Trap | Method::Shun(_) | Method::Rule(_) | Method::Solved { .. } => {
                built(RULE_PRODUCTS * n)
            }
        };
        // A walk along the gap needs only the last few lengths.
        let is_local = products == 0.0 || strategy.rule().is_some_and(|it| it.stride().is_some());
        let slots = if is_local { 0.0 } else { n };
        Self { model, random: strategy.properties().draws_seats, products, slots, setup }
    }

    /// With the short cut for a rule that walks along its gap.
    fn shortened(self, strategy: &Strategy, sizes: &Sizes) -> Self {
        let stride = strategy.rule().and_then(|rule| gap_rule::stride_for(rule.as_ref(), sizes));
        match stride.map(|it| powers::steps(&it, sizes)) {
            Some(products) if products < self.products => {
                Self { products, setup: price::INSTRUCTION * products, ..self }
            }
            _ => self,
        }
    }

    fn bits(&self, n: f64) -> f64 {
        total_bits(self.random, self.model, n)
    }
}

/// What [`super::weights`] costs, with printing them.
pub(crate) fn weights_cost(strategy: &Strategy, model: &Model, sizes: &Sizes, job: &Job) -> Cost {
    let shape = Shape::new(strategy, model, sizes).shortened(strategy, sizes);
    let (n, is_certain) = (sizes.largest() as f64, certain(strategy, model).is_some());
    let terms = |n: f64| match (model.bits() == 0.0, shape.random && !is_certain) {
        (false, _) => 1.0 + n / model.seats_to_count() as f64,
        // The diners are all alike, so only random seats can make the count vary.
        (true, false) => 1.0,
        // At most one diner goes without, but any number can be frustrated unless all are French.
        (true, true) if model.count == Count::Napkinless || model.french.value().is_one() => 2.0,
        (true, true) => 1.0 + n,
    };
    // Each prime takes a whole vector of points, however few the terms.
    let points =
        if shape.random && !is_certain { terms(n).max(kernel::LANES as f64) } else { terms(n) };
    let lanes = points * prime::count_for(shape.bits(n));
    // Each weight is held twice: as residues, and as the number that they give.
    let rows = sizes.total(|n| {
        let weight = Cost::of_printing(shape.bits(n))
            + crt::cost(shape.bits(n))
            + job.copying(1.0, shape.bits(n));
        weight * terms(n)
            + Cost::of_fraction(shape.bits(n)) * FRACTIONS_WITH_VARIANCE
            + price::NUMBER * n
    });
    shape.setup + kernel::cost(shape.products, shape.slots, lanes, 1) + rows
}

/// Which method's work to count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Way {
    Plain,
    /// The one that runs, short cuts and all.
    Taken,
}

/// What [`super::moments()`] costs, with reducing and printing them.
pub(crate) fn moments_cost(
    strategy: &Strategy,
    model: &Model,
    sizes: &Sizes,
    variance: bool,
    way: Way,
) -> Cost {
    let plain = Shape::new(strategy, model, sizes);
    let shape = if way == Way::Taken { plain.shortened(strategy, sizes) } else { plain };
    let n = sizes.largest() as f64;
    let (order, fractions) = if variance { (3, FRACTIONS_WITH_VARIANCE) } else { (2, 1.0) };
    let rows =
        sizes.total(|n| (Cost::of_fraction(shape.bits(n)) + crt::cost(shape.bits(n))) * fractions);
    shape.setup
        + kernel::cost(shape.products, shape.slots, prime::count_for(shape.bits(n)), order)
        + rows
}

/// What it costs to find `numbers(n)` numbers at each size, each packed from `digits(n)` digits of
/// `bits` bits, and to print the digits. With an `order` above 1 they are moments.
pub(crate) fn packed_cost(
    strategy: &Strategy,
    model: &Model,
    sizes: &Sizes,
    order: usize,
    bits: f64,
    [numbers, digits]: [&dyn Fn(f64) -> f64; 2],
    job: &Job,
) -> Cost {
    // The digits tell mirror images apart.
    let lopsided = model.clone().with_count(Count::Happy);
    let (shape, n) = (Shape::new(strategy, &lopsided, sizes), sizes.largest() as f64);
    let lanes = prime::count_for(bits * digits(n))
        * if order > 1 { 1.0 } else { numbers(n) + kernel::LANES as f64 };
    let rows = sizes.total(|n| {
        let written = Cost::of_printing(bits) * 4.0
            + job.copying(1.0, bits)
            + price::DIGIT_WORD * (n * words(bits));
        (crt::cost(bits * digits(n)) + written * digits(n)) * numbers(n)
    });
    let tree = Cost::of_product(bits * digits(n)) * PRODUCTS_A_TREE;
    shape.setup.memory()
        + kernel::cost(shape.products.max(n), shape.slots, lanes, order)
        + tree
        + rows
}

/// Building the Chinese remainder theorem's tree.
const PRODUCTS_A_TREE: f64 = 4.0;
