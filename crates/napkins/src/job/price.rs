//! What each small piece of work costs: seconds of one core, and bytes, in that order.
//!
//! Before a request starts, its method multiplies these prices by its own counts of steps, and the
//! request is refused if the total is past the limits. The prices are empirical, and are for one
//! fixed reference machine. They decide which requests are accepted, and which method is chosen.
//! `scripts/bench estimates` prints the estimates beside measured costs.
//!
//! These words are used below:
//!
//! - A *word* is 64 bits of a long number.
//! - A *banquet* is one whole seating of a table. Its *count* is the number of diners who fare in
//!   the way asked about: by default, those who get no napkin.
//! - The *best* seat or order is best for the maître d', who wants the diners to fare badly.
//! - *The paper* is "A More Malicious Maitre d'". Its *fair* diners prefer each side with the
//!   chance 1/2, and take the other napkin if they must. *Napkin shunning* is its strategy S.
//! - A *gap* is a run of empty seats, and its *length* is their number. A *rule* picks the seat to
//!   fill in each gap.
//! - A *circuit*, or *program*, is the recurrence for a table laid out as a list of sums and
//!   products. It is run on *residues* modulo primes, several at once in the *lanes* of a vector.
//! - A *far* method gives proved bounds at tables that are too large for exact answers.
//! - A *share* is the mean count divided by the number of seats, and a *rate* is its limit as the
//!   table grows.

use super::cost::Cost;

const fn time(seconds: f64) -> Cost {
    Cost::new(seconds, 0.0)
}

const fn memory(bytes: f64) -> Cost {
    Cost::new(0.0, bytes)
}

pub const WORD_BITS: f64 = 64.0;

// Long numbers.

/// The fixed cost of any product, however short.
pub const PRODUCT: Cost = time(3e-8);
/// A product of numbers of w words takes w to this power steps: about log₂ 3, as Karatsuba's does.
pub const PRODUCT_EXPONENT: f64 = 1.6;
/// One of the steps that [`PRODUCT_EXPONENT`] counts.
pub const PRODUCT_STEP: Cost = time(2.5e-9);
/// Printing a number takes as long as this many products.
pub const PRODUCTS_TO_PRINT: f64 = 3.0;
/// Holding a number, apart from its digits.
pub const NUMBER: Cost = memory(32.0);
/// One of the w² steps of reducing a fraction whose parts have w words.
pub const GCD_STEP: Cost = time(4e-9);
/// The fixed cost of any sum or product of fractions, however short.
pub const SHORT_FRACTION: Cost = time(3e-7);

// Circuits on residues.

/// Appending one product to a program, and holding it there.
pub const INSTRUCTION: Cost = Cost::new(1e-7, 100.0);
/// One product of residues, in one lane.
pub const LANE_PRODUCT: Cost = time(2.5e-10);
/// A run of a program that holds more bytes than this does not fit in the processor's cache.
pub const CACHE_BYTES: f64 = 3e7;
/// How many times slower a run is if it does not fit in the cache.
pub const OUT_OF_CACHE: f64 = 2.0;
/// Holding and interpolating one value of a polynomial.
pub const POINT: Cost = Cost::new(2e-8, 8.0);
/// Holding one residue, and combining it with others by the Chinese remainder theorem.
pub const RESIDUE: Cost = Cost::new(8e-8, 9.0);

// Power series modulo a prime, for random seating.

/// Finding one prime and its roots of unity, and reducing the diners' weights modulo it.
pub const SERIES_PRIME: Cost = Cost::new(1.5e-5, 100.0);
/// One term of a series that is found term by term, each in a few steps.
pub const SERIES_TERM: Cost = Cost::new(2e-8, 50.0);
/// One product in a long sum of products.
pub const SERIES_PRODUCT: Cost = time(7e-10);
/// One product, sum and difference in a Fourier transform.
pub const BUTTERFLY: Cost = time(7e-10);
/// The fixed cost of a Fourier transform, however short.
pub const SERIES_CALL: Cost = time(1e-7);

/// One word of one sum, in expanding a polynomial in p and 1 − p into powers of p. Here p is the
/// chance that a diner prefers the left napkin.
pub const DIGIT_WORD: Cost = time(5e-9);

// Means.

/// Holding and printing the result for one table size, apart from its long fractions.
pub const MEAN_ROW: Cost = Cost::new(3e-6, 400.0);
/// The mean at one table size, by a far method.
pub const FAR_MEAN: Cost = time(0.1);
/// Lower and upper bounds on the means of the gaps of one length, from those of shorter gaps.
pub const UPWARD_LENGTH: Cost = Cost::new(1e-6, 224.0);
/// What each word of those bounds adds to [`UPWARD_LENGTH`].
pub const UPWARD_WORD: Cost = time(1e-7);
/// Passing one gap's chance of turning up on to the shorter gaps that it is cut into.
pub const DOWNWARD_GAP: Cost = time(3e-7);
/// A chance of w words adds w² of these to [`DOWNWARD_GAP`].
pub const DOWNWARD_STEP: Cost = time(1e-8);
/// Holding a gap whose chance is still to be passed on, apart from the chance's digits.
pub const WAITING_GAP: Cost = memory(200.0);
/// Comparing a rule's seat in one gap with a repeating pattern. If the seats do repeat, powers of a
/// matrix can reach a large table.
pub const OBSERVED_GAP: Cost = time(5e-8);
/// One step of a program on moments in fixed point, rounded down and then up, apart from its long
/// products.
pub const ENCLOSED_STEP: Cost = time(2e-6);
/// The fixed cost of one step of a program on distributions, held as polynomials of doubles.
pub const CHANCES_STEP: Cost = time(2e-7);
/// What each term of the step's result adds to [`CHANCES_STEP`].
pub const CHANCES_TERM: Cost = time(3e-9);
/// What each pair of terms that the step multiplies adds to [`CHANCES_STEP`].
pub const CHANCES_PAIR: Cost = time(1e-10);
/// How many times slower such a step is on 128-bit numbers than on doubles.
pub const WIDE_CHANCES: f64 = 30.0;
/// One product of complex discs in a long sum of them.
pub const DISC_PRODUCT: Cost = time(2e-8);
/// One product of complex discs on its own, and its part in one sum.
pub const DISC_STEP: Cost = time(8e-8);
/// Holding and printing one chance.
pub const WRITTEN_CHANCE: Cost = Cost::new(3e-7, 48.0);
/// Updating the running sums that give the mean of random seating, at one length.
pub const AVERAGED_LENGTH: Cost = time(2.5e-6);
/// What each word of those sums adds to [`AVERAGED_LENGTH`].
pub const AVERAGED_WORD: Cost = time(1e-7);
/// One seat's part in the distribution for the clairvoyant, who knows every diner's preference.
/// That distribution is found by counting the random walks that reach a wall.
pub const CLAIRVOYANT_SEAT: Cost = time(3e-7);
/// What each word of those counts adds to [`CLAIRVOYANT_SEAT`].
pub const CLAIRVOYANT_WORD: Cost = time(1e-8);
/// Asking a user's own rule, a short script or a function, for one seat.
pub const OWN_RULE_CALL: Cost = time(1e-6);

// Copies of a result in another language.

/// How many small objects make up the mean at one table size.
pub const OBJECTS_A_MEAN: f64 = 18.0;
/// How many small objects make up one move of a banquet, with its diner.
pub const OBJECTS_A_STEP: f64 = 7.0;

// Solving.

/// Holding and printing one seat of a rule.
pub const WRITTEN_SEAT: Cost = Cost::new(1e-7, 40.0);

/// Holding the best seats and their values at one length, apart from the values' digits.
pub const SOLVED_LENGTH: Cost = memory(500.0);
/// Computing and holding one word of those values.
pub const SOLVED_WORD: Cost = Cost::new(1e-7, 58.0);
/// Ruling out, in doubles, a seat that is certainly not the best. A table of n takes n² of these.
pub const SCREENED_SEAT: Cost = time(2e-9);
/// Valuing exactly a seat that doubles cannot tell from the best.
pub const TIED_SEAT: Cost = time(2e-8);
/// What each word of that value adds to [`TIED_SEAT`].
pub const TIED_WORD: Cost = time(1.5e-10);
/// Holding the best fixed order of seating at one length, apart from its value's digits. Such an
/// order is put together from *arcs* of the round table. An arc runs from a seat that is filled
/// before both its neighbours up to the next such seat.
pub const ARC_LENGTH: Cost = memory(800.0);
/// What each word of that value adds to [`ARC_LENGTH`].
pub const ARC_WORD: Cost = memory(128.0);
/// Ruling out, in doubles, an arc that is certainly not the best. A table of n takes n² of these.
pub const SCREENED_ARC: Cost = time(2e-8);

// Aiming at a count. A *position* is a multiset of gaps, and has a row of values: the best chance
// of each further count. A *branch* is one thing that the diner in one seat can do.

/// One seat of one gap, in finding the least and the greatest count that the gap can yield.
pub const SPANNED_SEAT: Cost = time(1e-8);
/// Adding up and comparing one weight of a branch, in bounding what a gap can yield.
pub const CEILING_WEIGHT: Cost = time(1e-7);
/// Numbering a position, and holding its row, apart from the values.
pub const AIMED_POSITION: Cost = Cost::new(5e-7, 48.0);
/// Holding one word of those values.
pub const AIMED_VALUE_WORD: Cost = memory(8.0);
/// Finding the position that a branch leads to.
pub const AIMED_BRANCH: Cost = time(7e-8);
/// One word of one pass over that position's row.
pub const AIMED_WORD: Cost = time(1.5e-9);
/// Choosing one diner's seat once the solving is done, on average.
pub const AIMED_MOVE: Cost = time(5e-7);
/// Making and holding a branch, or one word of its weights.
pub const HELD_BRANCH: Cost = Cost::new(2e-7, 80.0);

// Playing and simulating banquets. Each price is for one diner. A simulation of a rule looks up
// what a few diners in a row will do, in a table that it makes beforehand.

/// A diner in a banquet that is shown move by move, with the printing of the move.
pub const PLAYED_DINER: Cost = Cost::new(2e-6, 400.0);
/// A diner in a random seat, one banquet at a time.
pub const RANDOM_DINER: Cost = time(2e-8);
/// A diner in a random seat, when many banquets are played side by side.
pub const VECTORIZED_RANDOM_DINER: Cost = time(2e-9);
/// A diner in a fixed order of seating. The banquets of one batch, a bit for each, share this time.
pub const ORDERED_DINER: Cost = Cost::new(6e-9, 24.0);
/// A diner under the clairvoyant, whose count follows from the preferences without any seating.
pub const CLAIRVOYANT_DINER: Cost = Cost::new(1e-10, 0.2);
/// A diner under a rule that halves its gaps, and so soon reaches gaps that one look-up fills.
pub const FAIR_SHUNNING_DINER: Cost = time(5e-10);
/// A diner under a rule that seats a few diners at each look-up, with the paper's fair diners.
pub const FAIR_GROUPED_DINER: Cost = time(1.3e-9);
/// A diner under a rule that seats a few diners at each look-up, with any other diners.
pub const GROUPED_DINER: Cost = time(4e-9);
/// A diner in a gap too long for look-ups, where diners are seated one at a time.
pub const UNTABULATED_DINER: Cost = time(1e-8);
/// Starting a banquet costs as much as seating this many diners.
pub const DINERS_TO_START: f64 = 8.0;

// The whole table.

/// A diner who is seated at a real table, apart from asking a user's strategy for the seat.
pub const SEATED_DINER: Cost = Cost::new(6e-8, 32.0);
/// One position in the tree of all parties, apart from asking a user's strategy about it.
pub const WALKED_POSITION: Cost = time(4e-7);
/// One seat of the table that is walked: its place on the stack, and one node of the diagram.
pub const WALKED_SEAT: Cost = memory(1000.0);
/// One node or one edge of a diagram.
pub const DIAGRAM_PART: Cost = memory(50.0);
/// One gap in the summary of a position.
pub const SUMMARY_NUMBER: Cost = Cost::new(4e-8, 4.0);
/// A node of one diagram with a node of another, apart from their edges.
pub const NODE_PAIR: Cost = Cost::new(3e-7, 32.0);
/// An edge of one diagram with an edge of another, apart from their weights.
pub const EDGE_PAIR: Cost = time(5e-8);
/// Adding a multiple of one weight to another, if the weights fit in 128 bits.
pub const SHORT_TERM: Cost = time(2e-9);
/// Adding a multiple of one weight to another, if they do not, apart from their words.
pub const LONG_TERM: Cost = time(3e-8);
/// One product of two words in such a term.
pub const LONG_TERM_WORD: Cost = time(2e-9);
/// One entry in the table of a duel, and writing it.
pub const DUEL_ENTRY: Cost = Cost::new(2e-7, 150.0);

// Theory.

/// The gaps of one length, in bounding the limits of napkin shunning with intervals of doubles.
pub const DENSITY_LENGTH: Cost = Cost::new(4e-7, 96.0);
/// One strategy's rate at one point of a sweep over a range of chances.
pub const SWEPT_RATE: Cost = Cost::new(0.01, 2000.0);
/// One gap, apart from its long products, in finding more digits of the upper and lower limits of
/// shunning's share. That method follows a block of lengths round a peak or a trough of the share,
/// and moves it again and again to lengths about twice as great.
pub const DOUBLED_GAP: Cost = Cost::new(6e-7, 0.0);
/// Checking the whole paper.
pub const PAPER: Cost = Cost::new(1.0, 6e7);
