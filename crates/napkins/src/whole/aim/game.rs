//! The moves in a gap, the fewest and the most hits that it can yield, and the needs that can
//! arise.
//!
//! A *gap* is a run of empty seats, and a *hit* is a diner who brings the maître d' nearer to his
//! target. The *span* of some gaps runs from the fewest hits that they can yield, under any
//! strategy and any diners, to the most. The *need* is the number of hits that are still wanted.
//!
//! A need at or below the span's lower end is sure to be met, and one above its upper end cannot
//! be. Of the needs between, only some can arise. A move never lowers the hits so far plus the
//! fewest still to come, and never raises the hits so far plus the most still to come. So none of
//! these three numbers ever grows during a banquet:
//!
//! - the need itself;
//! - the *excess*, which is the need less the span's lower end;
//! - the *slack*, which is the span's upper end less the need.
//!
//! Each is therefore bounded by its greatest value at the start, over the targets asked about. The
//! needs that are within the span and within those bounds are the *window*. For one target it is
//! far narrower than for all, and for a target near an end of the span it has only a few needs.
//!
//! Finding the spans takes O(n²) steps on small integers.

use std::ops::{Add, Range, RangeInclusive};

use crate::gap::{ByGap, Gap, Term};
use crate::strategy::Target;
use crate::table::{Odds, Weight};
use crate::{Direction, Fate, Job, Kind, Model, Result, Sizes, Table};

/// The fewest and the most hits that can happen. The spans of separate gaps add.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Span {
    pub least: i64,
    pub most: i64,
}

impl Add for Span {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { least: self.least + other.least, most: self.most + other.most }
    }
}

impl Span {
    /// The shortest span that holds both.
    fn union(self, other: Self) -> Self {
        Self { least: self.least.min(other.least), most: self.most.max(other.most) }
    }
}

/// The rules of the game, for one model and some targets.
pub(super) struct Game {
    pub model: Model,
    pub direction: Direction,
    /// The largest table.
    pub n: u64,
    /// What a diner can do. The diners that these odds call counted are the hits.
    pub odds: Odds,
    /// Whether both hands are equally likely, so that a gap and its mirror image are alike.
    is_symmetric: bool,
    spans: ByGap<Span>,
    greatest_need: i64,
    greatest_excess: i64,
    greatest_slack: i64,
}

/// Whether a diner with this `fate` is a hit: a counted diner if the target is at least k, and any
/// other diner if it is at most k.
fn is_hit(fate: Fate, direction: Direction, model: &Model) -> bool {
    (fate == model.count.fate()) == (direction == Direction::AtLeast)
}

impl Game {
    /// The game for each target in `ks`, at each of the `sizes`.
    pub fn new(
        model: &Model,
        direction: Direction,
        sizes: &Sizes,
        ks: &[RangeInclusive<u64>],
        job: &Job,
    ) -> Result<Self> {
        let n = sizes.largest();
        let no_shift = 0;
        let mut game = Self {
            model: model.clone(),
            direction,
            n,
            odds: Odds::marking(model, |fate| (is_hit(fate, direction, model), no_shift)),
            is_symmetric: model.left == Model::default().left,
            spans: ByGap::new(n, Span::default()),
            greatest_need: 0,
            greatest_excess: 0,
            greatest_slack: 0,
        };
        for gap in Gap::up_to(n, game.kinds()) {
            job.check()?;
            let span = game.span_of(game.seats(gap).flat_map(|seat| game.terms(gap, seat)));
            game.spans.set(gap, span);
        }
        for n in sizes.iter() {
            let span = game.table_span(n);
            for range in ks.iter().filter(|range| !range.is_empty()) {
                let ends = [*range.start(), *range.end()].map(|k| Target { direction, k }.need(n));
                // These are the least and the greatest need whose outcome is in doubt.
                let first = ends[0].min(ends[1]).max(span.least + 1);
                let last = ends[0].max(ends[1]).min(span.most);
                if first <= last {
                    game.greatest_need = game.greatest_need.max(last);
                    game.greatest_excess = game.greatest_excess.max(last - span.least);
                    game.greatest_slack = game.greatest_slack.max(span.most - first);
                }
            }
        }
        Ok(game)
    }

    /// Whether a diner with this `fate` is a hit.
    pub fn is_hit(&self, fate: Fate) -> bool {
        is_hit(fate, self.direction, &self.model)
    }

    /// The kinds of gap that are told apart.
    pub fn kinds(&self) -> &'static [Kind] {
        if self.is_symmetric { &[Kind::Right, Kind::Inner, Kind::Outer] } else { &Kind::ALL }
    }

    /// The gap that stands for `gap`. It is the mirror image if `gap` is left-leaning and both
    /// hands are equally likely, and otherwise `gap` itself.
    #[inline]
    pub fn standard(&self, gap: Gap) -> Gap {
        let is_mirrored = self.is_symmetric && gap.kind == Kind::Left;
        if is_mirrored { Gap::new(Kind::Right, gap.seats) } else { gap }
    }

    /// The seats of a standard gap that have to be tried. If the gap is its own mirror image, the
    /// right half is left out.
    pub fn seats(&self, gap: Gap) -> RangeInclusive<u64> {
        let is_own_image = self.is_symmetric && gap.kind != Kind::Right;
        1..=if is_own_image { gap.seats.div_ceil(2) } else { gap.seats }
    }

    /// What a diner in `seat` of `gap` can do, with the two standard gaps that are then left.
    #[inline]
    pub fn terms(&self, gap: Gap, seat: u64) -> impl Iterator<Item = Term<'_>> {
        self.odds.terms(gap, seat).map(|term| self.with_standard_parts(term))
    }

    /// The ways in which a table of `n` can start, each with its weight and the standard gaps that
    /// are then left. At a round table diner 1 sits down. A straight table is one gap already.
    pub fn openings(&self, n: u64) -> Vec<(Weight, [Gap; 2])> {
        self.openings_under(&self.odds, n)
    }

    /// As [`Game::openings`], but with the weights of other `odds` for the same model.
    pub fn openings_under(&self, odds: &Odds, n: u64) -> Vec<(Weight, [Gap; 2])> {
        match self.model.table {
            Table::Circle => {
                let directed = false;
                let terms = odds.circle_terms(n, directed);
                let terms = terms.map(|term| self.with_standard_parts(term));
                terms.map(|term| (term.outcome.weight.clone(), term.parts)).collect()
            }
            Table::Straight(kind) => {
                let no_diner = Weight { plain: 1u8.into(), counted: 0u8.into() };
                vec![(no_diner, [Gap::EMPTY, self.standard(Gap::new(kind, n))])]
            }
        }
    }

    #[inline]
    fn with_standard_parts<'a>(&self, term: Term<'a>) -> Term<'a> {
        Term { parts: term.parts.map(|part| self.standard(part)), ..term }
    }

    /// The span of a standard gap.
    #[inline]
    pub fn span(&self, gap: Gap) -> Span {
        *self.spans.get(gap)
    }

    /// The span of a whole table of `n`.
    pub fn table_span(&self, n: u64) -> Span {
        let spans = self.openings(n).into_iter().map(|(weight, parts)| self.after(&weight, parts));
        spans.reduce(Span::union).unwrap_or_default()
    }

    fn span_of<'a>(&self, terms: impl Iterator<Item = Term<'a>>) -> Span {
        let spans = terms.map(|term| self.after(&term.outcome.weight, term.parts));
        spans.reduce(Span::union).unwrap_or_default()
    }

    /// The span of a diner whose outcome has this `weight`, together with the `parts` that are
    /// left.
    #[inline]
    fn after(&self, weight: &Weight, parts: [Gap; 2]) -> Span {
        let diner =
            Span { least: weight.plain.is_zero().into(), most: (!weight.counted.is_zero()).into() };
        diner + self.span(parts[0]) + self.span(parts[1])
    }

    /// The needs that are in doubt and can arise, for gaps with this `span`. The range may be
    /// empty, but never runs backwards, and always lies within `span.least + 1..span.most + 1`.
    #[inline]
    pub fn window(&self, span: Span) -> Range<i64> {
        let last = span.most.min(span.least + self.greatest_excess).min(self.greatest_need);
        let end = last.max(span.least) + 1;
        (span.least + 1).max(span.most - self.greatest_slack).min(end)..end
    }

    /// The number of needs in the [window](Self::window) for `span`.
    #[inline]
    pub fn width(&self, span: Span) -> usize {
        let window = self.window(span);
        (window.end - window.start) as usize
    }

    /// A bound on the total *size* of the gaps at any moment. A gap's size is its length plus 1.
    /// Cutting a gap never raises the total, and the first gap has n − 1 seats or n.
    pub fn room(&self) -> usize {
        self.n as usize + usize::from(self.model.table != Table::Circle)
    }
}
