//! The recurrence's weights as polynomials in the letters.

use super::letters::Letters;
use crate::algebra::multi::{F, Multi, P, T};
use crate::gap::{Expectation, Term};
use crate::table::{Diner, Napkins, Odds, Outcome};
use crate::{Model, Side};

/// What a random diner does. The *score* is the count, or minus the count if few are wanted.
pub(crate) struct Lettered {
    /// The outcomes, which are the same at any chance between 0 and 1.
    pub odds: Odds,
    /// By outcome: its chance, with t for a diner who is counted; its chance; and its score.
    marked: Vec<Multi>,
    chances: Vec<Multi>,
    scores: Vec<Multi>,
}

impl Lettered {
    pub fn new(model: &Model, letters: Letters, wants_many: bool) -> Self {
        let odds = Odds::new(&letters.stand_in(model));
        let chance = |is_letter, letter, it: &crate::Chance| {
            if is_letter { Multi::power(letter, 1) } else { Multi::number(it.value().clone()) }
        };
        let (left, french) = (
            chance(letters.has_left(), P, &model.left),
            chance(letters.has_french(), F, &model.french),
        );
        let mut marked = vec![Multi::default(); odds.all().len()];
        for napkins in [[false, false], [false, true], [true, false], [true, true]]
            .map(|[left, right]| Napkins { left, right })
        {
            for (prefers, hand) in [(Side::Left, left.clone()), (Side::Right, left.complement())] {
                for (french, manner) in [(true, french.clone()), (false, french.complement())] {
                    let (took, fate) = Diner { prefers, french }.reach(napkins);
                    let chance = &(&hand * &manner)
                        * &Multi::power(T, usize::from(fate == model.count.fate()));
                    if let Some(outcome) = odds.given(napkins).iter().find(|it| it.took == took) {
                        marked[outcome.id] = &marked[outcome.id] + &chance;
                    }
                }
            }
        }
        let sign = if wants_many { 1 } else { -1 };
        Self {
            chances: marked.iter().map(|it| it.at(T, &1.into())).collect(),
            scores: marked.iter().map(|it| it.coefficient(T, 1).scaled(&sign.into())).collect(),
            marked,
            odds,
        }
    }

    pub fn of(&self, term: Term) -> &Multi {
        &self.chances[term.outcome.id]
    }

    pub fn marked(&self, term: Term) -> &Multi {
        &self.marked[term.outcome.id]
    }

    /// The chance that a diner who finds `napkins` takes the one on `side`.
    pub fn takes(&self, side: Side, napkins: Napkins) -> Multi {
        self.odds
            .given(napkins)
            .iter()
            .filter(|it| it.took == Some(side))
            .map(|it| self.chances[it.id].clone())
            .sum()
    }

    pub fn score(&self, napkins: Napkins) -> Multi {
        self.odds.given(napkins).iter().map(|it| self.scores[it.id].clone()).sum()
    }
}

impl Expectation for Lettered {
    type Value = Multi;

    fn both(&self, a: &Multi, b: &Multi) -> Multi {
        a + b
    }

    fn weighed(&self, outcome: &Outcome, value: Multi) -> Multi {
        &value * &self.chances[outcome.id]
    }

    fn add(&self, total: Multi, outcome: &Outcome, rest: Multi) -> Multi {
        [total, self.scores[outcome.id].clone(), rest].into_iter().sum()
    }
}
