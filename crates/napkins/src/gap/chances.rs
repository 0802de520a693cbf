//! What a random diner does, as chances in any [`Ring`].
//!
//! A diner prefers the left napkin with the chance p, and is *French* (takes the preferred napkin
//! or none) with the chance f, independently. Any other diner takes the other napkin if the
//! preferred one is gone. An *outcome* is which napkin a diner takes, given which are still there.
//! Its chance is the sum of the chances of those of the four sorts of diner who act that way.
//!
//! [`Odds`] has the same outcomes with whole-number weights, for computing at given sizes. The
//! theory needs chances: as fractions for one model, or as polynomials in the *letters* p and f for
//! all models at once.
//!
//! A diner's *score* is 1 if the diner is counted, by meeting the fate that the model asks about,
//! and 0 if not. The fates are *happy* (with the preferred napkin), *frustrated* (with the other
//! one) and *napkinless*. For a maître d' who wants few to be counted the score is negated, so that
//! every search is for a maximum. A *gap* is a run of empty seats, and a [`Term`] is one outcome in
//! a gap, together with the two shorter gaps that it leaves.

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
    /// For each outcome, the chance that it happens and its diner is counted, times the sign.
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
/// ahead, which is still there because the next diner has not sat down. If the napkin behind is
/// gone with the chance s, that is `by_choice + if_forced·s`.
pub(crate) struct TakesAhead<N> {
    /// The chance that the diner prefers the napkin ahead.
    pub by_choice: N,
    /// The chance that the diner prefers the napkin behind, and is not French.
    pub if_forced: N,
}

impl Chances {
    /// The `model`'s chances as fractions, with a score of 1 for each counted diner.
    pub fn new(model: &Model) -> Self {
        let many = true;
        Self::wanting(model, many)
    }

    /// The `model`'s chances as fractions, for a maître d' who wants `many` to be counted, or else
    /// few. A counted diner scores 1 in the first case, and −1 in the second.
    pub fn wanting(model: &Model, many: bool) -> Self {
        Self::over(model, model.left.value().clone(), model.french.value().clone(), many)
    }
}

impl Chances<MultiPoly> {
    /// The chances as polynomials in the `letters`. A chance that is not a letter has the `model`'s
    /// value. `many` is as in [`Chances::wanting`].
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
    /// The chances for diners who prefer the left with the chance `left`, and are French with the
    /// chance `french`. The `model` says who is counted, and which outcomes can happen at all.
    fn over(model: &Model, left: N, french: N, many: bool) -> Self {
        let odds = Odds::new(model);
        let sign = N::whole(if many { 1 } else { -1 });
        let mut chances = vec![N::default(); odds.all().len()];
        let mut scores = chances.clone();
        for (prefers, side_chance) in [(Side::Right, left.complement()), (Side::Left, left)] {
            for (french, french_chance) in [(false, french.complement()), (true, french.clone())] {
                let chance = french_chance * &side_chance;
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

    /// Each outcome in `odds` with its `mark` as both its chance and its score. The score of a
    /// diner is then the sum of the marks of all that the diner can do.
    pub fn of_marks(odds: &Odds, mark: impl Fn(&Outcome) -> N) -> Self {
        let chances = Vec::from_iter(odds.all().iter().map(mark));
        Self { odds: odds.clone(), sign: N::whole(1), scores: chances.clone(), chances }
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

    /// The `term`'s factor in a generating function in which `t` marks the counted diners: the
    /// chance of its outcome with the diner not counted, plus `t` times the chance with the diner
    /// counted.
    pub fn marked(&self, term: Term, t: &N) -> N {
        self.mark(term.outcome, t)
    }

    /// [`Self::of_marks`], with the factors of [`Self::marked`] as the marks.
    pub fn with_marks(&self, t: &N) -> Self {
        Self::of_marks(&self.odds, |outcome| self.mark(outcome, t))
    }

    fn mark(&self, outcome: &Outcome, t: &N) -> N {
        // The sign is its own inverse, so multiplying by it turns the score back into a chance.
        let counted = self.scores[outcome.id].clone() * &self.sign;
        self.chances[outcome.id].clone() - &(t.complement() * &counted)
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

    /// The expected score of all of `gap` when `seat`, counted from 1 at the left, is filled first,
    /// given the `value` of each of the two gaps that this leaves.
    pub fn of_seat<V: std::borrow::Borrow<N>>(
        &self,
        gap: Gap,
        seat: u64,
        value: impl Fn(Gap) -> V,
    ) -> N {
        self.expect(self.odds.terms(gap, seat), value)
    }

    /// A diner's expected score, as a function of the chances that each napkin is gone. The
    /// coefficients are differences of the scores in the four states of the napkins.
    pub fn score_by_losses(&self) -> ScoreByLosses<N> {
        let score = |left, right| self.score(Napkins { left, right });
        let with_both = score(true, true);
        let of_left = score(false, true) - &with_both;
        let of_right = score(true, false) - &with_both;
        let of_both = score(false, false) - &with_both - &of_left - &of_right;
        ScoreByLosses { with_both, of_left, of_right, of_both }
    }

    /// The chance of taking the napkin ahead, in a row that is seated from the side `from`, so that
    /// the napkin on that side is the one behind.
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
