//! Pike's problem: the fixed order that does most harm.
//!
//! A diner's fate depends only on which of each two neighbours sits first. Cut the circle at the
//! *starts*, the seats filled before both neighbours. Each [`SeatArc`] is then two runs that meet at a
//! seat filled after both neighbours. The arcs' expectations add, so the best order is a knapsack
//! over arcs, apart from the case of a single start, where one diner begins both runs.
//!
//! Of tied orders, the one chosen has several arcs rather than one, then the shortest first arc,
//! then the shortest run from the left, and so on round the table.
//!
//! Time: O(n²) floats, and exact products for the candidates that these leave.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::Order;
use super::screen::{Want, cutoff, ratio};
use crate::job::cost::Cost;
use crate::job::long_numbers::words;
use crate::job::price;
use crate::table::{Count, Model, Napkins, Odds, Side};
use crate::{Error, Job, Result};

/// Products in the exact value of one arc.
const PRODUCTS_AN_ARC: f64 = 10.0;

/// Arcs of one length that doubles cannot tell from the best.
const CLOSE_ARCS: f64 = 2.0;

pub(crate) fn cost(model: &Model, n: u64) -> Cost {
    let n = n as f64;
    let bits = n * model.bits();
    // If no diner ever passes a push on, half of all arcs can tie.
    let is_flat = model.left.value().is_int() || model.french.value().is_one();
    let close = if is_flat && model.count != Count::Napkinless { n / 2.0 } else { 0.0 };
    let exact = Cost::of_product(bits / 2.0) * (PRODUCTS_AN_ARC * (CLOSE_ARCS + close));
    (price::ARC_LENGTH + price::ARC_WORD * words(bits) + exact + price::SCREENED_ARC * n) * n
}

/// A start and the seats up to the next one: the last to be filled is `from_left` seats on, and
/// the next start `from_right` seats after that.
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

/// A chance or an expectation: exactly, over a known power of the denominator, and as a float.
#[derive(Clone, Default)]
struct Value {
    exact: UBig,
    float: f64,
}

impl Value {
    fn new(exact: UBig, over: &UBig) -> Self {
        Self { float: ratio(&exact, over), exact }
    }
}

/// The end of a run of k steps; each value is over the k-th power of the denominator.
struct RunEnd {
    /// The chances that the napkin ahead is gone, and that it is there.
    ahead: [Value; 2],
    /// The expected count in the run, its start aside.
    count: Value,
}

/// The two runs of an arc. Entry k of each is for k + 1 steps.
struct Runs([Vec<RunEnd>; 2]);

/// The best way to fill some seats: a first arc, then the best way to fill the rest.
#[derive(Clone)]
struct Filling {
    first: SeatArc,
    /// Over [`BestOrders::one`].
    value: Value,
}

/// The best arcs for every length up to some n.
pub(crate) struct BestOrders {
    want: Want,
    powers: Vec<UBig>,
    /// The chance that a diner is counted, by the napkins on the left and right.
    counted: [[Value; 2]; 2],
    /// For each way that a start can act: its chance, and the runs that follow when it begins both.
    lone_start: Vec<(Value, Runs)>,
    /// By length; there is no arc of 0 or 1 seats.
    best: Vec<Option<Filling>>,
    /// The lengths at which one arc beats every filling by shorter ones.
    useful: Vec<usize>,
}

impl BestOrders {
    pub fn new(model: &Model, n: u64, job: &Job) -> Result<Self> {
        let (n, odds) = (n as usize, Odds::new(model));
        let whole = &odds.denominator;
        let mut powers = vec![UBig::ONE];
        for k in 0..n + 2 {
            job.check()?;
            powers.push(&powers[k] * whole);
        }
        let counted = [false, true].map(|left| {
            [false, true].map(|right| Value::new(odds.counted(Napkins { left, right }), whole))
        });
        let runs = |gone: &dyn Fn(Side) -> UBig| -> Result<Runs> {
            let run = |towards| run(&odds, &powers[..=n], towards, gone(towards), job);
            Ok(Runs([run(Side::Right)?, run(Side::Left)?]))
        };
        let independent = runs(&|towards| odds.takes(Napkins::BOTH, towards))?;
        let mut lone_start = Vec::new();
        for outcome in odds.given(Napkins::BOTH) {
            let gone = |towards| whole * u8::from(outcome.took == Some(towards));
            lone_start.push((Value::new(outcome.weight.total(), whole), runs(&gone)?));
        }

        let want = Want::most_if(model.count.is_harm());
        let mut solved =
            Self { want, powers, counted, lone_start, best: vec![None; 2], useful: Vec::new() };
        let independent = [(Value::new(whole.clone(), whole), independent)];
        job.begin((n * n / 2) as u64);
        for length in 2..=n {
            let filling = solved.fill(length, &independent, job)?;
            if filling.first.seats() == length {
                solved.useful.push(length);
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
            let alone = self.counted[1][1].exact.clone();
            return Ok((Vec::new(), RBig::from_parts(alone.into(), self.powers[1].clone())));
        }
        let (first, value) = self.table(n, job)?;
        let mut arcs = vec![first];
        let mut rest = n as usize - first.seats();
        while let Some(next) = &self.best[rest] {
            arcs.push(next.first);
            rest -= next.first.seats();
        }
        Ok((arcs, RBig::from_parts(value.into(), self.one().clone())))
    }

    /// The best order for `n` seats.
    pub fn order(&self, n: u64, job: &Job) -> Result<Order> {
        order_of(&self.arcs(n, job)?.0)
    }

    /// The value of the best arcs that fill 2 or more seats between two starts, over [`BestOrders::one`].
    pub fn filling(&self, length: u64) -> &UBig {
        self.best[length as usize].as_ref().map_or(&self.powers[0], |it| &it.value.exact)
    }

    /// The first of those arcs.
    pub fn first_arc(&self, length: u64) -> SeatArc {
        self.best[length as usize]
            .as_ref()
            .map_or(SeatArc { from_left: 1, from_right: 1 }, |it| it.first)
    }

    /// The first arc of the best order for 2 or more seats, and its value over [`BestOrders::one`].
    pub fn table(&self, n: u64, job: &Job) -> Result<(SeatArc, UBig)> {
        self.fill(n as usize, &self.lone_start, job).map(|it| (it.first, it.value.exact))
    }

    pub fn one(&self) -> &UBig {
        &self.powers[self.powers.len() - 1]
    }

    /// The best of several arcs, and of one arc whose runs are the given mixture.
    fn fill(&self, length: usize, mixture: &[(Value, Runs)], job: &Job) -> Result<Filling> {
        let split = |&first: &usize| {
            let rest = self.best[length.checked_sub(first)?].as_ref()?;
            Some((self.best[first].as_ref()?, rest))
        };
        let splits: Vec<_> = self.useful.iter().filter_map(split).collect();
        let arc = |from_left| SeatArc { from_left, from_right: length - from_left };
        let mixed = |arc| mixture.iter().map(|(w, runs)| w.float * self.estimate(runs, arc)).sum();
        let floats = splits.iter().map(|(first, rest)| first.value.float + rest.value.float);
        let floats = floats.chain((1..length).map(arc).map(mixed));
        let scores: Vec<f64> = floats.map(|float| float * self.want.sign()).collect();
        let bar = cutoff(scores.iter().copied().fold(f64::NEG_INFINITY, f64::max));

        let exact = |k: usize| match splits.get(k) {
            Some((first, rest)) => (first.first, &first.value.exact + &rest.value.exact),
            None => {
                let arc = arc(k - splits.len() + 1);
                let sum: UBig =
                    mixture.iter().map(|(w, runs)| &w.exact * self.exact(runs, arc)).sum();
                (arc, sum * &self.powers[self.powers.len() - 3 - length])
            }
        };
        let close = (0..scores.len()).filter(|&k| scores[k] >= bar && job.check().is_ok());
        let best = self.want.best(close.map(exact));
        job.check()?;
        let (first, value) = best.ok_or_else(|| Error::Failed("no arc fits".into()))?;
        Ok(Filling { first, value: Value::new(value, self.one()) })
    }

    fn estimate(&self, runs: &Runs, arc: SeatArc) -> f64 {
        let (left, right) = runs.ends(arc);
        let last = |a: usize, b: usize| {
            left.ahead[a].float * right.ahead[b].float * self.counted[a][b].float
        };
        let start = self.counted[1][1].float;
        start
            + left.count.float
            + right.count.float
            + last(0, 0)
            + last(0, 1)
            + last(1, 0)
            + last(1, 1)
    }

    /// [`BestOrders::estimate`] exactly, over the power of the denominator one above the arc's length.
    fn exact(&self, runs: &Runs, arc: SeatArc) -> UBig {
        let (left, right) = runs.ends(arc);
        let given = |a: usize| {
            (0..2).map(|b| &right.ahead[b].exact * &self.counted[a][b].exact).sum::<UBig>()
        };
        &self.counted[1][1].exact * &self.powers[arc.seats()]
            + &left.count.exact * &self.powers[arc.from_right + 1]
            + &right.count.exact * &self.powers[arc.from_left + 1]
            + &left.ahead[0].exact * given(0)
            + &left.ahead[1].exact * given(1)
    }
}

impl Runs {
    fn ends(&self, arc: SeatArc) -> (&RunEnd, &RunEnd) {
        (&self.0[0][arc.from_left - 1], &self.0[1][arc.from_right - 1])
    }
}

/// Diners seated one after another `towards` one side. `gone` is the weight with which the start
/// took the napkin on that side.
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
    for over in &powers[1..] {
        job.check()?;
        let there = over - &gone;
        let next_gone =
            &gone * odds.takes(only_ahead, towards) + &there * odds.takes(Napkins::BOTH, towards);
        let added = &gone * odds.counted(only_ahead) + &there * odds.counted(Napkins::BOTH);
        let next_count = &count * &odds.denominator + added;
        let ahead = [gone, there].map(|weight| Value::new(weight, over));
        ends.push(RunEnd { ahead, count: Value::new(count, over) });
        (gone, count) = (next_gone, next_count);
    }
    Ok(ends)
}

/// The starts sit first. Then, arc by arc: the run from the left, the run from the right, and the
/// seat where they meet.
pub(crate) fn order_of(arcs: &[SeatArc]) -> Result<Order> {
    let mut diners = vec![1; arcs.iter().map(|arc| arc.seats()).sum::<usize>().max(1)];
    let (mut start, mut seated) = (0, arcs.len() as u64);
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
