//! Pike's problem: the fixed seating order that does most harm at a round table.
//!
//! A napkin lies between each two seats. Each diner prefers a side at random, and is *happy* if
//! that napkin is still there. If not, the diner takes the other one and is *frustrated*, or is
//! *napkinless* if that is gone too. A *French* diner takes the preferred napkin or none. The
//! *count* is the number of diners who have the fate that was asked about. A *best* order has the
//! greatest mean count, or the least if the happy are counted.
//!
//! # Arcs and runs
//!
//! Only two neighbours can take the napkin between them, so the order affects the fates only
//! through which of each two neighbours sits first. Call a seat a *start* if it is filled before
//! both its neighbours. From a start, a *run* of diners sits one after another in each direction.
//! Two runs from neighbouring starts end at a *meeting seat*, which is filled after both its
//! neighbours. An *arc* is a start and the seats on its right, up to but not including the next
//! start.
//!
//! A diner in a run always finds the napkin ahead, and finds the napkin behind unless the previous
//! diner took it. So one pass along a run gives, for each length, its mean count and the chance
//! that its last diner takes the napkin ahead. An arc's mean is the sum of those of its start, its
//! two runs and its meeting seat. A start always finds both napkins, so runs from different starts
//! depend on different diners, and are independent.
//!
//! Means add, so the best *filling* of m seats by arcs is a knapsack problem: it is one arc, or a
//! first arc and then the best filling of the rest. A whole table is such a filling, with one
//! difference. If it is a single arc, then the same diner begins both runs, and they are not
//! independent. That case is averaged over what this diner does.
//!
//! Of tied orders, the one chosen has several arcs rather than one, then the shortest first arc,
//! then the shortest run from the left, and so on round the table.
//!
//! # Numbers and cost
//!
//! Each chance is a whole *weight* over the model's *denominator* D, which is common to all of one
//! diner's chances. So each value is a whole number over a power of D. Doubles discard the
//! candidates that are certainly not the best, and exact values decide among the rest. That takes
//! O(n²) operations on doubles, and usually O(n) *long products*, of integers with O(n) digits.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::Order;
use super::screen::{Want, cutoff, ratio};
use crate::job::cost::Cost;
use crate::job::long_numbers::words;
use crate::job::price;
use crate::table::{Count, Model, Napkins, Odds, Side};
use crate::{Error, Job, Result};

/// About how many long products the exact mean of one arc takes.
const PRODUCTS_AN_ARC: f64 = 10.0;

/// For the estimate of cost: how many arcs of one length usually come too close to the best for
/// doubles to discard them.
const CLOSE_ARCS: f64 = 2.0;

/// The estimated time and memory of [`BestOrders::new`].
pub(crate) fn cost(model: &Model, n: u64) -> Cost {
    let n = n as f64;
    let bits = n * model.bits();
    // If all diners reach one way, or all are French, then no diner in a run is forced to take the
    // napkin ahead. Every step of a run is then alike, and up to half of all arcs can tie. But
    // if all reach one way then nobody is napkinless, and products of zeros cost next to nothing.
    let all_reach_one_way = model.left.value().is_int();
    let steps_are_alike = all_reach_one_way || model.french.value().is_one();
    let means_are_zero = all_reach_one_way && model.count == Count::Napkinless;
    let tied = if steps_are_alike && !means_are_zero { n / 2.0 } else { 0.0 };
    let exact = Cost::of_product(bits / 2.0) * (PRODUCTS_AN_ARC * (CLOSE_ARCS + tied));
    (price::ARC_LENGTH + price::ARC_WORD * words(bits) + exact + price::SCREENED_ARC * n) * n
}

/// An arc. Its meeting seat is `from_left` seats to the right of its start, and the next start is
/// `from_right` seats beyond that. Both are at least 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SeatArc {
    pub from_left: usize,
    pub from_right: usize,
}

impl SeatArc {
    pub fn seats(self) -> usize {
        self.from_left + self.from_right
    }
}

/// A chance or a mean, both exactly and as a double.
#[derive(Clone, Default)]
struct Value {
    /// The numerator over a power of D. Each holder of a value says which power.
    exact: UBig,
    float: f64,
}

impl Value {
    fn new(exact: UBig, denominator: &UBig) -> Self {
        Self { float: ratio(&exact, denominator), exact }
    }
}

/// The index for a napkin that has been taken, in arrays that go by the state of a napkin.
const GONE: usize = 0;

/// The index for a napkin that is still on the table.
const THERE: usize = 1;

/// A run whose meeting seat is k steps from its start, so that k − 1 diners sit between them. Each
/// value is over D^k.
struct RunEnd {
    /// The chances that the napkin between the run and the meeting seat is [`GONE`], and that it is
    /// [`THERE`].
    ahead: [Value; 2],
    /// The mean count among those k − 1 diners.
    count: Value,
}

/// The runs of every length, in both directions. Entry k − 1 of each list is the run of k steps.
struct Runs {
    from_left: Vec<RunEnd>,
    from_right: Vec<RunEnd>,
}

/// One case of how an arc's two runs begin. Within a case the two runs are independent.
struct Case {
    /// The chance of this case, over D.
    chance: Value,
    runs: Runs,
}

/// The best way to fill some seats: a first arc, then the best way to fill the rest.
#[derive(Clone)]
struct Filling {
    first: SeatArc,
    /// The mean count of the whole filling, over [`BestOrders::scale`].
    value: Value,
}

/// The best filling of every length up to some n, from which the best order for each table of up to
/// n seats follows.
pub(crate) struct BestOrders {
    /// Whether the greatest or the least mean count is best.
    want: Want,
    /// D^0 to D^(n + 2).
    powers: Vec<UBig>,
    /// The chance that a diner is counted, over D. The first index is the state of the left napkin,
    /// and the second is that of the right.
    counted: [[Value; 2]; 2],
    /// For a table that is a single arc: a case for each napkin that its start may take.
    lone_start: Vec<Case>,
    /// The best filling of each length. Lengths 0 and 1 have none, since an arc has at least 2
    /// seats.
    best: Vec<Option<Filling>>,
    /// The lengths at which one arc beats every filling by shorter arcs. Ties go to several arcs,
    /// so no chosen filling has an arc of any other length.
    useful_lengths: Vec<usize>,
}

impl BestOrders {
    /// Finds the best fillings of 2 to `n` seats, shortest first.
    pub fn new(model: &Model, n: u64, job: &Job) -> Result<Self> {
        let n = n as usize;
        let odds = Odds::new(model);
        let denominator = &odds.denominator;
        let mut powers = vec![UBig::ONE];
        for k in 0..n + 2 {
            job.check()?;
            powers.push(&powers[k] * denominator);
        }
        let counted = [false, true].map(|left| {
            [false, true]
                .map(|right| Value::new(odds.counted(Napkins { left, right }), denominator))
        });
        // `gone` gives the weight with which a run's start takes the napkin on that side.
        let runs = |gone: &dyn Fn(Side) -> UBig| -> Result<Runs> {
            let run = |towards| run(&odds, &powers[..=n], towards, gone(towards), job);
            Ok(Runs { from_left: run(Side::Right)?, from_right: run(Side::Left)? })
        };
        let independent = runs(&|towards| odds.takes(Napkins::BOTH, towards))?;
        let mut lone_start = Vec::new();
        for outcome in odds.given(Napkins::BOTH) {
            let gone = |towards| denominator * u8::from(outcome.took == Some(towards));
            // An outcome is a napkin that the start may take, and `total` is the weight of that.
            let chance = Value::new(outcome.weight.total(), denominator);
            lone_start.push(Case { chance, runs: runs(&gone)? });
        }

        let want = Want::most_if(model.count.is_harm());
        let mut solved = Self {
            want,
            powers,
            counted,
            lone_start,
            best: vec![None; 2],
            useful_lengths: Vec::new(),
        };
        // Between two different starts the runs are independent, so there is one case, of chance 1.
        let independent =
            [Case { chance: Value::new(denominator.clone(), denominator), runs: independent }];
        job.begin((n * n / 2) as u64);
        for length in 2..=n {
            let filling = solved.fill(length, &independent, job)?;
            if filling.first.seats() == length {
                solved.useful_lengths.push(length);
            }
            solved.best.push(Some(filling));
            job.advance(length as u64)?;
        }
        Ok(solved)
    }

    /// The arcs of the best order for `n` seats, from seat 1 rightwards, and its expected count.
    /// A table of one seat has no arcs.
    pub fn arcs(&self, n: u64, job: &Job) -> Result<(Vec<SeatArc>, RBig)> {
        if n == 1 {
            let alone = self.counted[THERE][THERE].exact.clone();
            return Ok((Vec::new(), RBig::from_parts(alone.into(), self.powers[1].clone())));
        }
        let (first, value) = self.table(n, job)?;
        let mut arcs = vec![first];
        let mut rest = n as usize - first.seats();
        while let Some(next) = &self.best[rest] {
            arcs.push(next.first);
            rest -= next.first.seats();
        }
        Ok((arcs, RBig::from_parts(value.into(), self.scale().clone())))
    }

    /// The best order for `n` seats.
    pub fn order(&self, n: u64, job: &Job) -> Result<Order> {
        order_of(&self.arcs(n, job)?.0)
    }

    /// The mean count of the best filling of `length` ≥ 2 seats, over [`BestOrders::scale`].
    pub fn filling(&self, length: u64) -> &UBig {
        debug_assert!(length >= 2, "an arc has at least 2 seats");
        // The fallback is arbitrary: only lengths below 2 would reach it.
        self.best[length as usize].as_ref().map_or(&self.powers[0], |it| &it.value.exact)
    }

    /// The first arc of the best filling of `length` ≥ 2 seats.
    pub fn first_arc(&self, length: u64) -> SeatArc {
        // The fallback is arbitrary: only lengths below 2 would reach it.
        self.best[length as usize]
            .as_ref()
            .map_or(SeatArc { from_left: 1, from_right: 1 }, |it| it.first)
    }

    /// The first arc of the best order for a table of `n` ≥ 2 seats, and the mean count of that
    /// whole order, over [`BestOrders::scale`].
    pub fn table(&self, n: u64, job: &Job) -> Result<(SeatArc, UBig)> {
        self.fill(n as usize, &self.lone_start, job).map(|it| (it.first, it.value.exact))
    }

    /// The common denominator of all fillings' means, D^(n + 2).
    pub fn scale(&self) -> &UBig {
        &self.powers[self.powers.len() - 1]
    }

    /// The best filling of `length` seats, given those of all shorter lengths. The `cases` say how
    /// the runs begin if the filling is a single arc.
    fn fill(&self, length: usize, cases: &[Case], job: &Job) -> Result<Filling> {
        // The candidates are numbered in the order that breaks ties. First come the splits into a
        // first arc and the rest, and then the single arcs.
        let split = |&first: &usize| {
            let rest = self.best[length.checked_sub(first)?].as_ref()?;
            Some((self.best[first].as_ref()?, rest))
        };
        let splits: Vec<_> = self.useful_lengths.iter().filter_map(split).collect();
        let arc = |from_left| SeatArc { from_left, from_right: length - from_left };
        let over_cases =
            |arc| cases.iter().map(|case| case.chance.float * self.estimate(&case.runs, arc)).sum();
        let floats = splits.iter().map(|(first, rest)| first.value.float + rest.value.float);
        let floats = floats.chain((1..length).map(arc).map(over_cases));
        let scores: Vec<f64> = floats.map(|float| float * self.want.sign()).collect();
        // A score is the mean, negated if the least is wanted. `cutoff` lies below the top score by
        // more than the rounding errors of two scores, so no exactly best candidate falls below it.
        let least_score = cutoff(scores.iter().copied().fold(f64::NEG_INFINITY, f64::max));

        // Here k is a candidate's number, counted from 0.
        let exact = |k: usize| match splits.get(k) {
            Some((first, rest)) => (first.first, &first.value.exact + &rest.value.exact),
            None => {
                let arc = arc(k - splits.len() + 1);
                let term = |case: &Case| &case.chance.exact * self.exact(&case.runs, arc);
                let sum: UBig = cases.iter().map(term).sum();
                // The sum is over D^(length + 2), and must be brought to the common denominator.
                let top_exponent = self.powers.len() - 1;
                (arc, sum * &self.powers[top_exponent - (length + 2)])
            }
        };
        let close = (0..scores.len()).filter(|&k| scores[k] >= least_score && job.check().is_ok());
        let best = self.want.best(close.map(exact));
        job.check()?;
        let (first, value) = best.ok_or_else(|| Error::Failed("no arc fits".into()))?;
        Ok(Filling { first, value: Value::new(value, self.scale()) })
    }

    /// The mean count of one arc, as a double.
    fn estimate(&self, runs: &Runs, arc: SeatArc) -> f64 {
        let (left, right) = runs.ends(arc);
        // This is the chance that the meeting seat's napkins are in the states `a` and `b`, and
        // that its diner is counted.
        let meeting = |a: usize, b: usize| {
            left.ahead[a].float * right.ahead[b].float * self.counted[a][b].float
        };
        let start = self.counted[THERE][THERE].float;
        start
            + left.count.float
            + right.count.float
            + meeting(GONE, GONE)
            + meeting(GONE, THERE)
            + meeting(THERE, GONE)
            + meeting(THERE, THERE)
    }

    /// The mean count of one arc, exactly, over D^(seats + 1). It is the same sum as in
    /// [`BestOrders::estimate`], with each term brought to that denominator.
    fn exact(&self, runs: &Runs, arc: SeatArc) -> UBig {
        let (left, right) = runs.ends(arc);
        let meeting_given_left = |a: usize| {
            (GONE..=THERE).map(|b| &right.ahead[b].exact * &self.counted[a][b].exact).sum::<UBig>()
        };
        &self.counted[THERE][THERE].exact * &self.powers[arc.seats()]
            + &left.count.exact * &self.powers[arc.from_right + 1]
            + &right.count.exact * &self.powers[arc.from_left + 1]
            + &left.ahead[GONE].exact * meeting_given_left(GONE)
            + &left.ahead[THERE].exact * meeting_given_left(THERE)
    }
}

impl Runs {
    /// The arc's run from the left, and its run from the right.
    fn ends(&self, arc: SeatArc) -> (&RunEnd, &RunEnd) {
        (&self.from_left[arc.from_left - 1], &self.from_right[arc.from_right - 1])
    }
}

/// The runs of 1, 2, … steps `towards` one side, one for each of the `powers` of D after D^0.
/// `gone` is the weight with which the start takes the napkin on that side.
fn run(
    odds: &Odds,
    powers: &[UBig],
    towards: Side,
    mut gone: UBig,
    job: &Job,
) -> Result<Vec<RunEnd>> {
    let only_ahead = Napkins { left: towards == Side::Left, right: towards == Side::Right };
    let mut count = UBig::ZERO;
    let mut ends = Vec::new();
    for power in &powers[1..] {
        job.check()?;
        let there = power - &gone;
        // The next diner has only the napkin ahead if the previous diner's napkin ahead is gone,
        // and otherwise has both.
        let next_gone =
            &gone * odds.takes(only_ahead, towards) + &there * odds.takes(Napkins::BOTH, towards);
        let added = &gone * odds.counted(only_ahead) + &there * odds.counted(Napkins::BOTH);
        let next_count = &count * &odds.denominator + added;
        let ahead = [gone, there].map(|weight| Value::new(weight, power));
        ends.push(RunEnd { ahead, count: Value::new(count, power) });
        (gone, count) = (next_gone, next_count);
    }
    Ok(ends)
}

/// An order that has these `arcs`, from seat 1 rightwards. The starts sit first. Then, arc by arc,
/// come the run from the left, the run from the right, and the meeting seat.
pub(crate) fn order_of(arcs: &[SeatArc]) -> Result<Order> {
    let mut diners = vec![1; arcs.iter().map(|arc| arc.seats()).sum::<usize>().max(1)];
    let mut start = 0;
    let mut seated = arcs.len() as u64;
    for (diner, arc) in (1..).zip(arcs) {
        diners[start] = diner;
        let meeting = start + arc.from_left;
        for seat in (start + 1..meeting).chain((meeting..start + arc.seats()).rev()) {
            seated += 1;
            diners[seat] = seated;
        }
        start += arc.seats();
    }
    Order::new(diners)
}
