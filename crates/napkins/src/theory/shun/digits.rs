//! Shunning's limits to any number of digits: see "Digits" in `docs/proofs.md`.
//!
//! Keep bounds on the densities of a block of lengths round the peak, and one constant for all other
//! lengths. Double the block, and trim it round the new peak. The window lemma then bounds the limit
//! from outside, and the block lemma from inside. Each doubling gains about 0.6 digits.
//!
//! The lower limit is the peak of minus the densities. If the happy are counted, the others are here.

use std::borrow::Cow;

use dashu_base::UnsignedAbs;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::limits::KINDS;
use crate::algebra::fraction::float;
use crate::gap::{Expectation, Gap, GapRule, Signed};
use crate::job::cost::Cost;
use crate::job::price;
use crate::strategy::shun::Shun;
use crate::table::Odds;
use crate::theory::{Blocks, Limit, LimitPoint};
use crate::{Count, Error, Job, Kind, Model, Result};

pub(crate) use crate::bounds::round::Round;

/// Lengths are too long for a word, so a block's stand-ins start near this. The rule's seat repeats
/// with period 6 about the middle.
const STAND_IN: u64 = 6 << 32;

/// Places beyond the digits wanted.
const SPARE_BITS: f64 = 24.0;

/// A search ends after so many doublings that gained nothing.
const PATIENCE: u32 = 4;

/// The limits to so many `digits` if that takes at most so many `seconds`, or else as near as was
/// reached; and the blocks for the lower and the upper.
pub(crate) fn limit(
    rule: Shun,
    digits: usize,
    seconds: f64,
    model: &Model,
    job: &Job,
) -> Result<(Limit, [Blocks; 2])> {
    let (bits, rarer) = (
        (digits + 1) as f64 * 10f64.log2(),
        float(model.left.value()).min(1.0 - float(model.left.value())),
    );
    let run = ((bits * 2f64.ln() - rarer.ln()) / -(-rarer).ln_1p()).min(1e15) as u64 + 1;
    let cost = |half: u64| {
        let gaps = 3.0 * half as f64 * (17.0 + 8.0 * bits / 2.0);
        (price::DOUBLED_GAP + Cost::of_product(2.0 * bits + model.bits()) * 4.0) * gaps
            + Cost::of_holding(bits) * (3.0 * 17.0 * half as f64)
    };
    let mut half = run + 8;
    let what = format!("finding shunning's limits to 10^-{digits}");
    if cost(half).seconds > seconds {
        return Err(Error::TooBig(format!("{what} would take too long")));
    }
    job.admit(cost(half), &what, "Ask for fewer digits, or a chance further from 0 and 1")?;
    loop {
        let gaps = Gaps::new(rule, model, (bits + SPARE_BITS) as usize, half, job)?;
        let escape = gaps.escape(run);
        job.begin(2 * bits as u64);
        let peaks = job.map(2, cost(half) * 0.5, |end| {
            gaps.peak([-1, 1][end], run, &escape, bits as usize, job)
        })?;
        let [(lower, low_blocks), (upper, high_blocks)] =
            <[_; 2]>::try_from(peaks).unwrap_or_default();
        let is_known = [&lower, &upper]
            .iter()
            .all(|[least, most]| (most - least) << bits as usize <= gaps.one.clone().into());
        half *= 4;
        if is_known || !job.is_worth(cost(half), seconds.min(RETRY_SECONDS)) {
            let blocks = [low_blocks, high_blocks];
            let limit = gaps.limit([[-&lower[1], -&lower[0]], upper], digits, model, &blocks);
            return Ok((
                limit,
                if model.count == Count::Happy {
                    [blocks[1].clone(), blocks[0].clone()]
                } else {
                    blocks
                },
            ));
        }
    }
}

/// The longest that another go with wider blocks may take.
const RETRY_SECONDS: f64 = 30.0;

/// The means of the gaps up to some length, in fixed point, by length and then as in [`KINDS`].
struct Gaps {
    rule: Shun,
    odds: Odds,
    one: UBig,
    places: usize,
    /// A mass is the length plus the kind's offset over `scale`.
    scale: UBig,
    offsets: [UBig; 3],
    /// The weight of the likelier hand, and of both.
    hands: [UBig; 2],
    half: u64,
    means: Vec<[IBig; 3]>,
}

/// An upper and a lower bound on each mean, at one length.
type Row = [[IBig; 3]; 2];

impl Gaps {
    fn new(rule: Shun, model: &Model, places: usize, half: u64, job: &Job) -> Result<Self> {
        let (odds, one, [left, right]) =
            (Odds::of_harm(model), UBig::ONE << places, model.left.odds());
        let mut means: Vec<[IBig; 3]> = vec![Default::default()];
        for seats in 1..=17 * half + 8 {
            job.check()?;
            let mut row = <[IBig; 3]>::default();
            for (kind, mean) in KINDS.into_iter().zip(&mut row) {
                let gap = Gap::new(kind, seats);
                let terms = odds.terms(gap, rule.seat(gap)?);
                *mean = Signed(&one)
                    .expect(terms, |part| &means[part.seats as usize][part.kind as usize])
                    / &odds.denominator;
            }
            means.push(row);
        }
        let offsets = [left.sqr(), right.sqr(), left.sqr() + right.sqr() + &left * &right];
        let hands = [(&left).max(&right).clone(), &left + &right];
        Ok(Self { rule, odds, one, places, scale: left * right, offsets, hands, half, means })
    }

    /// Times the scale.
    fn mass(&self, seats: &UBig, kind: usize) -> UBig {
        seats * &self.scale + &self.offsets[kind]
    }

    fn densities(&self, means: &[IBig; 3], seats: &UBig) -> [IBig; 3] {
        std::array::from_fn(|kind| &means[kind] * &self.scale / self.mass(seats, kind))
    }

    /// At least θ^`run`/(1 − θ).
    fn escape(&self, run: u64) -> UBig {
        let ([likelier, both], places) = (&self.hands, 2 * self.places + 64);
        let theta = Round::Up.divide(likelier << places, both);
        let power = (0..u64::BITS).rev().fold(UBig::ONE << places, |power, bit| {
            let square = Round::Up.shift(power.sqr(), places);
            if run >> bit & 1 == 1 { Round::Up.shift(square * &theta, places) } else { square }
        });
        Round::Up.shift(Round::Up.divide(power * both, &(both - likelier)), places - self.places)
    }

    /// Bounds on the upper limit of `sign` times the densities, sought to so many `bits`.
    fn peak(
        &self,
        sign: i8,
        run: u64,
        escape: &UBig,
        bits: usize,
        job: &Job,
    ) -> Result<([IBig; 2], Blocks)> {
        let signed = |seats: u64| self.means[seats as usize].each_ref().map(|it| it * sign);
        let densities = |seats: u64| self.densities(&signed(seats), &seats.into());
        // The window has the peak in its middle, on a logarithmic scale.
        let (half, width) = (self.half, 2 * self.half);
        let centre = (6 * half..12 * half)
            .max_by_key(|&seats| densities(seats)[0].clone())
            .unwrap_or_default();
        let k = centre * 707 / 1000;
        let mut start = UBig::from(centre - half);
        let mut block: Vec<Row> =
            (centre - half..centre + half).map(|seats| [signed(seats), signed(seats)]).collect();
        let hull = |lengths: &mut dyn Iterator<Item = u64>| {
            lengths
                .flat_map(densities)
                .fold(None, |hull: Option<[IBig; 2]>, it| {
                    Some(hull.map_or([it.clone(), it.clone()], |[least, most]| {
                        [least.min(it.clone()), most.max(it)]
                    }))
                })
                .unwrap_or_default()
        };
        let [floor, top] = hull(&mut (k..=2 * k + 4));
        let [_, mut others] = hull(&mut (k..centre - half).chain(centre + half..=2 * k + 4));
        let slack = Round::Up.shift(((&top - &floor).unsigned_abs() + 8u8) * escape, self.places);

        let mut blocks =
            Blocks { window: k, width, run, starts: Vec::new(), places: self.places as u64 };
        let (mut best, mut waited) = ([&floor - 8u8, top + 8u8], 0);
        while waited < PATIENCE && (&best[1] - &best[0]) << bits > self.one.clone().into()
            || blocks.starts.is_empty()
        {
            if !blocks.starts.is_empty() {
                (start, block) = self.double(&start, &block, &mut others, &floor, job)?;
            }
            blocks.starts.push(start.clone());
            let all = |bound: usize, first: u64, count: u64| {
                Vec::from_iter(
                    (first..first + count)
                        .flat_map(|i| self.densities(&block[i as usize][bound], &(&start + i))),
                )
            };
            // Rounding is off by less than 4 units of density, and one more at each doubling.
            let rounding = 8 + 2 * blocks.starts.len();
            let most = all(0, 0, width).into_iter().fold(others.clone(), IBig::max) + rounding;
            let least = all(1, half - run / 2 - 4, run + 8).into_iter().min().unwrap_or_default()
                - &slack
                - rounding;
            let found = [least.max(best[0].clone()), most.min(best[1].clone())];
            waited = if (&found[1] - &found[0]) * 8 < (&best[1] - &best[0]) * 7 {
                0
            } else {
                waited + 1
            };
            best = found;
            job.advance(2)?;
        }
        Ok((best, blocks))
    }

    /// The next block, and where it starts. The densities outside the blocks are from `floor` to `others`.
    fn double(
        &self,
        start: &UBig,
        block: &[Row],
        others: &mut IBig,
        floor: &IBig,
        job: &Job,
    ) -> Result<(UBig, Vec<Row>)> {
        let (old, first) = (STAND_IN + start % 6u64, start * 2u8 - 4u8);
        let new = 2 * old - 4;
        let mut rows: Vec<Row> = Vec::with_capacity(2 * block.len() + 12);
        for seats in new..new + 2 * block.len() as u64 + 12 {
            job.check()?;
            let mut row = Row::default();
            for (kind, gap) in KINDS.map(|kind| Gap::new(kind, seats)).into_iter().enumerate() {
                let seat = self.rule.seat(gap)?;
                for (bound, density) in [&*others, floor].into_iter().enumerate() {
                    let value = |part: Gap| {
                        let (known, from, length) = if gap.kind == Kind::Inner {
                            (block, old, start)
                        } else {
                            (&rows[..], new, &first)
                        };
                        match known.get(part.seats.wrapping_sub(from) as usize) {
                            Some(row) => Cow::Borrowed(&row[bound][part.kind as usize]),
                            None => Cow::Owned(
                                density
                                    * self.mass(&(length + part.seats - from), part.kind as usize)
                                    / &self.scale,
                            ),
                        }
                    };
                    row[bound][kind] = Signed(&self.one).expect(self.odds.terms(gap, seat), value)
                        / &self.odds.denominator;
                }
            }
            rows.push(row);
        }
        let lower = |i: &usize| &rows[*i][1][0] * &self.scale / self.mass(&(&first + *i), 0);
        let centre = (0..rows.len()).max_by_key(lower).unwrap_or(0);
        // The last row is always trimmed, so that longer gaps are among the others.
        let skipped = centre.saturating_sub(block.len() / 2).min(rows.len() - block.len() - 1);
        for i in (0..skipped).chain(skipped + block.len()..rows.len()) {
            *others = self
                .densities(&rows[i][0], &(&first + i))
                .into_iter()
                .fold(others.clone(), IBig::max);
        }
        Ok((first + skipped, rows.drain(skipped..skipped + block.len()).collect()))
    }

    fn limit(
        &self,
        ends: [[IBig; 2]; 2],
        digits: usize,
        model: &Model,
        blocks: &[Blocks; 2],
    ) -> Limit {
        let mut ends = ends.map(|it| it.map(|end| RBig::from_parts(end, self.one.clone())));
        if model.count == Count::Happy {
            ends = [1, 0].map(|point| [1, 0].map(|end| RBig::ONE - &ends[point][end]));
        }
        let points = ends.map(|[low, high]| LimitPoint::to(digits, &low, &high.min(RBig::ONE)));
        let apart = points[0].enclosure.high() < points[1].enclosure.low();
        let evidence = format!(
            "The window and block lemmas, on a block of {} sizes round each extreme, doubled up to {} times in fixed point with its rounding allowed for. {}",
            blocks[0].width,
            blocks[0].starts.len().max(blocks[1].starts.len()) - 1,
            if apart { "The limits differ." } else { "That does not tell the limits apart." }
        );
        Limit::new(points, apart.then_some(false), evidence)
    }
}
