//! The recurrence's weights as exact fractions.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::{Expectation, Gap, Term};
use crate::algebra::fraction::sum;
use crate::table::{Model, Napkins, Odds, Outcome, Side};

/// What a random diner does, in fractions. The *score* is the count, or minus the count for a
/// maître d' who wants few, so that every search is for a maximum.
pub(crate) struct Chances {
    pub odds: Odds,
    /// 1 or −1: the score of a diner who is counted.
    pub sign: RBig,
    /// By outcome.
    chances: Vec<RBig>,
    scores: Vec<RBig>,
}

impl Chances {
    pub fn new(model: &Model) -> Self {
        Self::wanting(model, true)
    }

    pub fn wanting(model: &Model, many: bool) -> Self {
        let odds = Odds::new(model);
        let sign = if many { RBig::ONE } else { RBig::NEG_ONE };
        let chance = |weight: UBig| RBig::from_parts(weight.into(), odds.denominator.clone());
        let chances = odds.all().iter().map(|o| chance(o.weight.total())).collect();
        let scores = odds.all().iter().map(|o| chance(o.weight.counted.clone()) * &sign).collect();
        Self { odds, sign, chances, scores }
    }

    pub fn of(&self, term: Term) -> &RBig {
        &self.chances[term.outcome.id]
    }

    /// The chance that a diner who finds `napkins` takes the one on `side`.
    pub fn takes(&self, side: Side, napkins: Napkins) -> RBig {
        let outcomes = self.odds.given(napkins).iter().filter(|o| o.took == Some(side));
        sum(outcomes.map(|outcome| self.chances[outcome.id].clone()))
    }

    /// The expected score of a diner who finds `napkins`.
    pub fn score(&self, napkins: Napkins) -> RBig {
        sum(self.odds.given(napkins).iter().map(|outcome| self.scores[outcome.id].clone()))
    }

    /// The expected score of `gap` when `seat` is filled first, given the value of each part.
    pub fn of_seat(&self, gap: Gap, seat: u64, value: impl Fn(Gap) -> RBig) -> RBig {
        self.expect(self.odds.terms(gap, seat), value)
    }

    /// The expected score of a diner whose left and right napkins are gone, independently, with
    /// chances A and B: the coefficients of 1, A, B and AB.
    pub fn bilinear(&self) -> [RBig; 4] {
        let [both, no_left, no_right, none] =
            [(true, true), (false, true), (true, false), (false, false)]
                .map(|(left, right)| self.score(Napkins { left, right }));
        let joint = none - &no_left - &no_right + &both;
        [both.clone(), no_left - &both, no_right - both, joint]
    }

    /// A diner whose napkin on `from` is gone with chance s takes the other with chance
    /// `first + passed·s`, if it is there. Gives `[first, passed]`.
    pub fn push(&self, from: Side) -> [RBig; 2] {
        let first = self.takes(from.opposite(), Napkins::BOTH);
        let one_left = Napkins { left: from != Side::Left, right: from != Side::Right };
        let passed = self.takes(from.opposite(), one_left) - &first;
        [first, passed]
    }
}

impl Expectation for Chances {
    type Value = RBig;

    fn both(&self, a: &RBig, b: &RBig) -> RBig {
        a + b
    }

    fn weighed(&self, outcome: &Outcome, value: RBig) -> RBig {
        value * &self.chances[outcome.id]
    }

    fn add(&self, total: RBig, outcome: &Outcome, rest: RBig) -> RBig {
        total + &self.scores[outcome.id] + rest
    }
}
