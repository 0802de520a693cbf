//! What each small piece of work costs on the reference machine: seconds of one core, and bytes.
//!
//! A method multiplies these by its own counts. `scripts/bench estimates` sets the results beside
//! measurements. A word is 64 bits of a long number.

use super::cost::Cost;

const fn time(seconds: f64) -> Cost {
    Cost::new(seconds, 0.0)
}

const fn memory(bytes: f64) -> Cost {
    Cost::new(0.0, bytes)
}

pub const WORD_BITS: f64 = 64.0;

// Long numbers.

/// Any product, however short.
pub const PRODUCT: Cost = time(3e-8);
/// A product of numbers of w words takes w to this power of [`PRODUCT_STEP`].
pub const PRODUCT_EXPONENT: f64 = 1.6;
pub const PRODUCT_STEP: Cost = time(2.5e-9);
/// Printing a number takes as long as this many products.
pub const PRODUCTS_TO_PRINT: f64 = 3.0;
/// Holding a number, its digits aside.
pub const NUMBER: Cost = memory(32.0);
/// Reducing a fraction of w words takes w² of these.
pub const GCD_STEP: Cost = time(4e-9);
/// Any sum or product of fractions, however short.
pub const SHORT_FRACTION: Cost = time(3e-7);

// Circuits on residues.

/// Adding a product to a program, and holding it.
pub const INSTRUCTION: Cost = Cost::new(1e-7, 100.0);
/// One product in one lane.
pub const LANE_PRODUCT: Cost = time(2.5e-10);
/// A run that holds more bytes than this is [`OUT_OF_CACHE`] times slower.
pub const CACHE_BYTES: f64 = 3e7;
pub const OUT_OF_CACHE: f64 = 2.0;
/// Holding and interpolating one value of a polynomial.
pub const POINT: Cost = Cost::new(2e-8, 8.0);
/// Holding one residue, and taking it into its number.
pub const RESIDUE: Cost = Cost::new(8e-8, 9.0);
/// The constants that random seating needs for each seat.
pub const AVERAGED_SEAT: Cost = memory(8000.0);

/// One word of a sum, in changing a polynomial's basis.
pub const DIGIT_WORD: Cost = time(5e-9);

// Means.

/// Holding and printing one row, its fractions aside.
pub const MEAN_ROW: Cost = Cost::new(3e-6, 400.0);
/// One size by a far method.
pub const FAR_MEAN: Cost = time(0.1);
/// The gaps of one length, going upwards both ways; and for each word of each value.
pub const UPWARD_LENGTH: Cost = Cost::new(1e-6, 224.0);
pub const UPWARD_WORD: Cost = time(1e-7);
/// Following one gap downwards; and for the square of its words.
pub const DOWNWARD_GAP: Cost = time(3e-7);
pub const DOWNWARD_STEP: Cost = time(1e-8);
/// Holding a gap that waits to be followed, its digits aside.
pub const WAITING_GAP: Cost = memory(200.0);
/// Setting a gap's seat beside a pattern.
pub const OBSERVED_GAP: Cost = time(5e-8);
/// A step of a program on moments in fixed point, going both ways, its long products aside.
pub const ENCLOSED_STEP: Cost = time(2e-6);
/// A step of a program on chances; for each term that it gives; and for each pair that it multiplies.
pub const CHANCES_STEP: Cost = time(2e-7);
pub const CHANCES_TERM: Cost = time(3e-9);
pub const CHANCES_PAIR: Cost = time(1e-10);
/// How many times slower that is in 128 bits.
pub const WIDE_CHANCES: f64 = 30.0;
/// Holding and printing one chance.
pub const WRITTEN_CHANCE: Cost = Cost::new(3e-7, 48.0);
/// The running sums of random seating at one length; and for each word.
pub const AVERAGED_LENGTH: Cost = time(2.5e-6);
pub const AVERAGED_WORD: Cost = time(1e-7);
/// One seat of the clairvoyant's walk; and for each word.
pub const WALL_SEAT: Cost = time(3e-7);
pub const WALL_WORD: Cost = time(1e-8);
/// One call to a short script, or to a function.
pub const OWN_RULE_CALL: Cost = time(1e-6);

// Copies of a result in another language.

/// How many small objects make one mean, and one move with its diner.
pub const OBJECTS_A_MEAN: f64 = 18.0;
pub const OBJECTS_A_STEP: f64 = 7.0;

// Solving.

/// Holding and printing one seat of a rule.
pub const WRITTEN_SEAT: Cost = Cost::new(1e-7, 40.0);

/// The optimum at one length; and for each word.
pub const SOLVED_LENGTH: Cost = memory(500.0);
pub const SOLVED_WORD: Cost = Cost::new(1e-7, 58.0);
/// Screening the seats, for each pair of lengths.
pub const SCREENED_SEAT: Cost = time(2e-9);
/// Adding up a seat that doubles cannot tell from the best; and for each word.
pub const TIED_SEAT: Cost = time(2e-8);
pub const TIED_WORD: Cost = time(1.5e-10);
/// The best order at one length; and for each word.
pub const ARC_LENGTH: Cost = memory(800.0);
pub const ARC_WORD: Cost = memory(128.0);
/// Screening the arcs, for each pair of lengths.
pub const SCREENED_ARC: Cost = time(2e-8);

// Banquets, for each diner.

/// At the literal table, with printing the move.
pub const PLAYED_DINER: Cost = Cost::new(2e-6, 400.0);
pub const RANDOM_DINER: Cost = time(2e-8);
pub const LANED_DINER: Cost = time(3e-9);
/// In a fixed order, for a whole word of banquets.
pub const ORDERED_DINER: Cost = Cost::new(6e-9, 24.0);
pub const FORESEEN_DINER: Cost = Cost::new(1e-10, 0.2);
/// Under a rule that soon reaches gaps that one look-up fills.
pub const HALVED_DINER: Cost = time(5e-10);
/// Under a rule that seats a few diners at each look-up.
pub const FAIR_LEAPING_DINER: Cost = time(1.3e-9);
pub const LEAPING_DINER: Cost = time(4e-9);
/// In a gap too long for look-ups.
pub const LONE_DINER: Cost = time(1e-8);
/// Starting a banquet costs as much as seating this many.
pub const DINERS_TO_START: f64 = 8.0;

// Theory.

/// The densities of the gaps of one length, in intervals.
pub const DENSITY_LENGTH: Cost = Cost::new(4e-7, 96.0);
/// One strategy's rate at one point of a sweep.
pub const SWEPT_RATE: Cost = Cost::new(0.01, 2000.0);
/// A gap in a block of shunning's densities, its long products aside.
pub const DOUBLED_GAP: Cost = Cost::new(6e-7, 0.0);
/// Checking the whole paper.
pub const PAPER: Cost = Cost::new(1.0, 6e7);
