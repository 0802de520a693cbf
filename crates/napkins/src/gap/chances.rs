//! What a random diner does, as chances in any [`Ring`].
//!
//! [`Odds`] has the same outcomes as whole weights, for the engine. The theory needs chances: as
//! fractions for one model, or as polynomials in the letters p and f for all models at once.
//!
//! A diner's *score* is 1 if the diner is counted and 0 if not. For a maître d' who wants few to be
//! counted the score is negated, so that every search is for a maximum.

use dashu_ratio::RBig;

use super::{Expectation, Gap, Term};
use crate::algebra::field::Ring;
use crate::algebra::multi::{F, MultiPoly, P};
use crate::table::letters::Letters;
use crate::table::{Napkins, Odds, Outcome};
use crate::{Chance, Diner, Model, Side};

/// The chance and the expected score of each thing that a diner can do.
pub(crate) struct Chances<N = RBig> {
    /// The outcomes that can happen.
    pub odds: Odds,
    /// The score of a diner who is counted: 1 or −1.
    pub sign: N,
    /// For each outcome, its chance.
    chances: Vec<N>,
    /// For each outcome, the chance that it happens to a diner who is counted, times the sign.
    scores: Vec<N>,
}

/// The expected score of a diner whose left and right napkins are gone, independently, with the
/// chances A and B. It is `with_both + of_left·A + of_right·B + of_both·AB`.
pub(crate) struct ScoreByLosses<N> {
    pub with_both: N,
    pub of_left: N,
    pub of_right: N,
    pub of_both: N,
}

/// In a row of diners who are seated one after another, the chance that a diner takes the napkin
/// ahead. If the napkin behind is gone with the chance s, that is `by_choice + if_forced·s`.
pub(crate) struct TakesAhead<N> {
    /// The chance that the diner prefers the napkin ahead.
    pub by_choice: N,
    /// The chance that the diner prefers the napkin behind, and is not French.
    pub if_forced: N,
}

impl Chances {
    /// As fractions, with the count as the score.
    pub fn new(model: &Model) -> Self {
        Self::wanting(model, true)
    }

    /// As fractions, for a maître d' who wants `many` to be counted, or else few.
    pub fn wanting(model: &Model, many: bool) -> Self {
        Self::over(model, model.left.value().clone(), model.french.value().clone(), many)
    }
}

impl Chances<MultiPoly> {
    /// As polynomials in the `letters`. The other chance, if any, is the `model`'s.
    pub fn in_letters(model: &Model, letters: Letters, many: bool) -> Self {
        let chance = |is_letter, letter, given: &Chance| match is_letter {
            true => MultiPoly::power(letter, 1),
            false => MultiPoly::number(given.value().clone()),
        };
        let left = chance(letters.has_left(), P, &model.left);
        let french = chance(letters.has_french(), F, &model.french);
        Self::over(&letters.stand_in(model), left, french, many)
    }
}

impl<N: Ring> Chances<N> {
    /// For diners who prefer the left with the chance `left`, and are French with the chance
    /// `french`. The `model` says who is counted, and which outcomes can happen at all.
    fn over(model: &Model, left: N, french: N, many: bool) -> Self {
        let (odds, sign) = (Odds::new(model), N::whole(if many { 1 } else { -1 }));
        let mut chances = vec![N::default(); odds.all().len()];
        let mut scores = chances.clone();
        for (prefers, of_hand) in [(Side::Right, left.complement()), (Side::Left, left)] {
            for (french, of_manner) in [(false, french.complement()), (true, french.clone())] {
                let chance = of_manner * &of_hand;
                for napkins in Napkins::ALL {
                    let (took, fate) = Diner { prefers, french }.reach(napkins);
                    let Some(outcome) = odds.given(napkins).iter().find(|it| it.took == took)
                    else {
                        debug_assert!(chance.is_zero(), "only an impossible diner has no outcome");
                        continue;
                    };
                    chances[outcome.id] = chance.clone() + &chances[outcome.id];
                    if fate == model.count.fate() {
                        scores[outcome.id] = chance.clone() * &sign + &scores[outcome.id];
                    }
                }
            }
        }
        Self { odds, sign, chances, scores }
    }

    /// The same chances in another ring.
    pub fn map<M>(&self, convert: impl Fn(N) -> M) -> Chances<M> {
        let all = |values: &[N]| values.iter().cloned().map(&convert).collect();
        Chances {
            odds: self.odds.clone(),
            sign: convert(self.sign.clone()),
            chances: all(&self.chances),
            scores: all(&self.scores),
        }
    }

    /// The chance of the `term`'s outcome.
    pub fn of(&self, term: Term) -> &N {
        &self.chances[term.outcome.id]
    }

    /// The chance of the `term`'s outcome, with the part in which the diner is counted times `t`.
    pub fn marked(&self, term: Term, t: &N) -> N {
        let counted = self.scores[term.outcome.id].clone() * &self.sign;
        self.of(term).clone() - &(t.complement() * &counted)
    }

    /// The chance that a diner who finds `napkins` takes the one on `side`.
    pub fn takes(&self, side: Side, napkins: Napkins) -> N {
        let outcomes = self.odds.given(napkins).iter().filter(|it| it.took == Some(side));
        N::total(outcomes.map(|outcome| self.chances[outcome.id].clone()))
    }

    /// The expected score of a diner who finds `napkins`.
    pub fn score(&self, napkins: Napkins) -> N {
        N::total(self.odds.given(napkins).iter().map(|outcome| self.scores[outcome.id].clone()))
    }

    /// The expected score of all of `gap` when `seat` is filled first, given the `value` of each of
    /// the two gaps that this leaves.
    pub fn of_seat<V: std::borrow::Borrow<N>>(
        &self,
        gap: Gap,
        seat: u64,
        value: impl Fn(Gap) -> V,
    ) -> N {
        self.expect(self.odds.terms(gap, seat), value)
    }

    pub fn score_by_losses(&self) -> ScoreByLosses<N> {
        let score = |left, right| self.score(Napkins { left, right });
        let with_both = score(true, true);
        let of_left = score(false, true) - &with_both;
        let of_right = score(true, false) - &with_both;
        let of_both = score(false, false) - &with_both - &of_left - &of_right;
        ScoreByLosses { with_both, of_left, of_right, of_both }
    }

    /// For a row of diners that starts on the side `from`.
    pub fn takes_ahead(&self, from: Side) -> TakesAhead<N> {
        let by_choice = self.takes(from.opposite(), Napkins::BOTH);
        let only_ahead = Napkins { left: from != Side::Left, right: from != Side::Right };
        let if_forced = self.takes(from.opposite(), only_ahead) - &by_choice;
        TakesAhead { by_choice, if_forced }
    }
}

impl<N: Ring> Expectation for Chances<N> {
    type Value = N;

    fn both(&self, a: &N, b: &N) -> N {
        a.clone() + b
    }

    fn weighed(&self, outcome: &Outcome, value: N) -> N {
        value * &self.chances[outcome.id]
    }

    fn add(&self, total: N, outcome: &Outcome, rest: N) -> N {
        total + &self.scores[outcome.id] + &rest
    }
}
