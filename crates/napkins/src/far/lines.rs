//! Straight lines that the means of `optimal` and `kindest` lie between, in gaps of any length.
//! Their slopes bound the *rate*, the limit of the mean for each seat. They serve where the best
//! play cuts off pieces of hundreds or thousands of seats, as `kindest` does if a few diners are
//! French.
//!
//! A *gap* is a run of empty seats. The *score* is the number of diners with the fate that the
//! model asks about, or minus that if few are wanted, so that more is better. The gaps of up to K
//! seats are *short*, and bounds on their best mean scores are given. A *step* fills a seat at some
//! *depth* from one end of a long gap, and plays the piece that is cut off as well as possible. Let
//! s be its mean score, and g the chance that the new end has a napkin. Let t be 1 if the old end
//! had one, and otherwise 0. For any *bonus* x, which stands for the worth of a napkin at that end,
//! call
//!
//! ```text
//! (s + x·(g − t)) / depth
//! ```
//!
//! the step's *yield*. The bounds hold whatever the bonus of each end is. It is chosen so that the
//! best steps for t = 0 and for t = 1 have the same yield.
//!
//! **From below.** Pick one end, and a step for each t. Let ρ be the lesser of their yields. Then a
//! gap of m seats scores at least ρm + xt + c, by induction, if that holds at the lengths up to K
//! that one step can reach. The constant c goes by the state of the other end.
//!
//! **From above.** Let x and y be the bonuses of the left and the right end. Let a diner who has
//! both napkins take the left with the chance p and the right with the chance q, for a mean score
//! of w. Let no step of depth up to K + 1 yield more than ρ. Then a gap of m > K seats scores at
//! most
//!
//! ```text
//! ρ·(m + 1) + x·([left end has its napkin] − p) + y·([right end has its napkin] − q) − w,
//! ```
//!
//! provided that this holds for the end seats of the gaps of K + 1. By induction, a seat with two
//! long sides scores at most exactly this, and a seat with one is a step. A seat with two short
//! sides is bounded by the sum of what the two steps that cut off those sides are allowed.
//!
//! All of this is exact arithmetic on O(K) fractions. Doubles only choose the steps.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::Ends;
use crate::algebra::fraction::float;
use crate::gap::Gap;
use crate::gap::chances::Chances;
use crate::job::cost::Cost;
use crate::job::price;
use crate::table::Napkins;
use crate::{Job, Kind, Model, Result, Side};

/// The steps are chosen anew at most so many times. A few are usually enough, and any choice gives
/// true bounds.
const MOST_ROUNDS: usize = 32;

/// About how many sums and products of fractions each length of gap takes.
const FRACTIONS_A_LENGTH: f64 = 60.0;

/// The bound `slope`·m + `offsets[kind]`, for a gap of m > K seats.
struct Line<N> {
    slope: N,
    offsets: [N; 4],
}

/// The lines that bound the mean count of long gaps, in units of 1/`scale`.
pub(super) struct Lines {
    /// The lower bounds at index 0, and the upper bounds at index 1.
    bounds: [Vec<Line<IBig>>; 2],
}

impl Lines {
    /// The cost of [`Lines::new`] for K = `k`, if the values have so many binary `places`.
    pub fn cost(model: &Model, k: u64, places: usize) -> Cost {
        let fraction =
            Cost::of_fraction(places as f64 + model.bits()).time() + price::SHORT_FRACTION;
        fraction * (FRACTIONS_A_LENGTH * k as f64)
    }

    /// The lines for a maître d' who wants `many` to be counted, or else few. `values` has lower
    /// bounds and then upper bounds on the short gaps' best mean counts, times `scale`, by length
    /// from 0 and then by kind.
    pub fn new(
        model: &Model,
        many: bool,
        values: &[Vec<[UBig; 4]>],
        scale: &UBig,
        job: &Job,
    ) -> Result<Self> {
        let chances = Chances::wanting(model, many);
        // Negating a count turns its upper bound into a lower bound on the score.
        let [least, most] = [!many, many].map(|is_upper| ShortGaps {
            chances: &chances,
            counts: &values[usize::from(is_upper)],
            scale,
        });
        let ends = [End::new(&most, Side::Left, job)?, End::new(&most, Side::Right, job)?];
        let attained = Vec::from_iter(ends.iter().map(|end| least.attained(end)));
        let allowed = vec![most.allowed(&ends)];
        let unit = RBig::from(scale.clone()) * &chances.sign;
        let rounded = |lines: Vec<Line<RBig>>, round: fn(&RBig) -> IBig| {
            let line = |Line { slope, offsets }: Line<RBig>| Line {
                slope: round(&(slope * &unit)),
                offsets: offsets.map(|it| round(&(it * &unit))),
            };
            lines.into_iter().map(line).collect()
        };
        let (lower, upper) = if many { (attained, allowed) } else { (allowed, attained) };
        Ok(Self { bounds: [rounded(lower, RBig::floor), rounded(upper, RBig::ceil)] })
    }

    /// The lower bound on the mean count of a `gap` of more than K seats if `end` is 0, and the
    /// upper bound if it is 1.
    pub fn gap(&self, gap: Gap, end: usize) -> UBig {
        self.tightest(end, |line| &line.slope * gap.seats + &line.offsets[gap.kind as usize])
    }

    /// Bounds on the lower and the upper limit of the mean count for each seat.
    pub fn rate(&self) -> Ends {
        [0, 1].map(|end| self.tightest(end, |line| line.slope.clone()))
    }

    fn tightest(&self, end: usize, bound: impl Fn(&Line<IBig>) -> IBig) -> UBig {
        let bounds = self.bounds[end].iter().map(bound);
        let tightest = if end == 0 { bounds.max() } else { bounds.min() };
        super::at_least_zero(tightest.unwrap_or_default())
    }
}

/// One step from an end of a long gap.
struct Step {
    depth: u64,
    /// s.
    score: RBig,
    /// g − t.
    change: RBig,
}

impl Step {
    fn yield_with(&self, bonus: &RBig) -> RBig {
        (&self.score + bonus * &self.change) / RBig::from(self.depth)
    }
}

/// What is chosen and found for one end of a long gap.
struct End {
    side: Side,
    bonus: RBig,
    /// The depths of the chosen steps, for t = 0 and t = 1. Neither is more than K.
    depths: [u64; 2],
    /// The greatest yield of any step.
    most: RBig,
}

impl End {
    /// Picks the best steps for a bonus, and then the bonus that makes their yields equal, in turn.
    fn new(short: &ShortGaps, side: Side, job: &Job) -> Result<Self> {
        let k = short.longest();
        let steps = |has_napkin| {
            let step = |depth| job.check().map(|()| short.step(side, has_napkin, depth));
            (1..=k + 1).map(step).collect::<Result<Vec<_>>>()
        };
        let steps = [steps(false)?, steps(true)?];
        let doubles = steps
            .each_ref()
            .map(|steps| Vec::from_iter(steps.iter().map(|it| [&it.score, &it.change].map(float))));
        let (mut bonus, mut depths) = (RBig::ZERO, [0; 2]);
        for _ in 0..MOST_ROUNDS {
            let x = float(&bonus);
            let best = doubles.each_ref().map(|steps| {
                let yields =
                    (1..=k).zip(steps).map(|(at, [s, change])| ((s + x * change) / at as f64, at));
                yields
                    .reduce(|best, next| if next.0 > best.0 { next } else { best })
                    .map_or(1, |it| it.1)
            });
            if best == depths {
                break;
            }
            depths = best;
            let [without, with] = [0, 1].map(|t| &steps[t][depths[t] as usize - 1]);
            let lead = |of: fn(&Step) -> &RBig| {
                of(with) * RBig::from(without.depth) - of(without) * RBig::from(with.depth)
            };
            // If neither step can change the state of the end, the bonus affects neither yield.
            let slope = lead(|it| &it.change);
            if !slope.is_zero() {
                bonus = -lead(|it| &it.score) / slope;
            }
        }
        let most = steps.iter().flatten().map(|step| step.yield_with(&bonus)).max();
        Ok(Self { side, bonus, depths, most: most.unwrap_or_default() })
    }
}

/// Bounds from one side on the best mean scores of the short gaps.
struct ShortGaps<'a> {
    chances: &'a Chances,
    /// The mean counts times `scale`, by length from 0 and then by kind.
    counts: &'a [[UBig; 4]],
    scale: &'a UBig,
}

impl ShortGaps<'_> {
    /// K.
    fn longest(&self) -> u64 {
        self.counts.len() as u64 - 1
    }

    /// The score of a short gap, and 0 for a long one.
    fn score(&self, gap: Gap) -> RBig {
        self.counts.get(gap.seats as usize).map_or(RBig::ZERO, |counts| {
            let count = counts[gap.kind as usize].as_ibig() * self.chances.sign.numerator();
            RBig::from_parts(count, self.scale.clone())
        })
    }

    fn step(&self, side: Side, has_napkin: bool, depth: u64) -> Step {
        // In a gap of this length, every step leaves a long part.
        let gap = Gap::new(Kind::with_ends(has_napkin, has_napkin), 2 * self.longest() + 2);
        let seat = if side == Side::Left { depth } else { gap.seats + 1 - depth };
        let takes_new_end = self.chances.takes(side.opposite(), gap.napkins(seat));
        Step {
            depth,
            score: self.chances.of_seat(gap, seat, |part| self.score(part)),
            change: RBig::from(u8::from(!has_napkin)) - takes_new_end,
        }
    }

    /// The line that the chosen steps from one `end` attain, if these are lower bounds.
    fn attained(&self, end: &End) -> Line<RBig> {
        let [without, with] = [false, true].map(|has_napkin| {
            self.step(end.side, has_napkin, end.depths[usize::from(has_napkin)])
                .yield_with(&end.bonus)
        });
        let slope = without.min(with);
        let bonus =
            |kind: Kind| if kind.ends().has(end.side) { end.bonus.clone() } else { RBig::ZERO };
        let k = self.longest();
        let reached = k + 1 - end.depths[0].max(end.depths[1])..=k;
        let least_leads = Kind::ALL.map(|kind| {
            let lead = |seats| self.score(Gap::new(kind, seats)) - &slope * RBig::from(seats);
            reached.clone().map(lead).min().unwrap_or_default() - bonus(kind)
        });
        let offsets = Kind::ALL.map(|kind| {
            let other_end = |it: Kind| it.ends().has(end.side.opposite());
            let alike = Kind::ALL.into_iter().filter(|&it| other_end(it) == other_end(kind));
            bonus(kind) + alike.map(|it| &least_leads[it as usize]).min().unwrap_or(&RBig::ZERO)
        });
        Line { slope, offsets }
    }

    /// The line that no play passes, if these are upper bounds. `ends` has the left end first.
    fn allowed(&self, ends: &[End; 2]) -> Line<RBig> {
        let constants = Kind::ALL.map(|kind| {
            let [left, right] = ends.each_ref().map(|end| {
                let has_napkin = RBig::from(u8::from(kind.ends().has(end.side)));
                &end.bonus * (has_napkin - self.chances.takes(end.side, Napkins::BOTH))
            });
            left + right - self.chances.score(Napkins::BOTH)
        });
        let seats = self.longest() + 1;
        let needed = Kind::ALL.map(|kind| Gap::new(kind, seats)).into_iter().flat_map(|gap| {
            [1, seats].map(|seat| {
                let score = self.chances.of_seat(gap, seat, |part| self.score(part));
                (score - &constants[gap.kind as usize]) / RBig::from(seats + 1)
            })
        });
        let slope = needed.fold((&ends[0].most).max(&ends[1].most).clone(), RBig::max);
        Line { offsets: constants.map(|constant| constant + &slope), slope }
    }
}
