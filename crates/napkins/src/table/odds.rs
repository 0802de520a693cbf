//! What a random diner does with the napkins in reach, as integer weights over one denominator.

use dashu_int::UBig;

use super::{Diner, Fate, Model, Napkins, Side};

/// The polynomial `plain + counted·t`: t marks a diner who is counted.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Weight {
    pub plain: UBig,
    pub counted: UBig,
}

impl Weight {
    /// The value at t = 1.
    pub fn total(&self) -> UBig {
        &self.plain + &self.counted
    }
}

/// All the diners who, faced with the same napkins, take the same one.
#[derive(Clone, Debug)]
pub(crate) struct Outcome {
    /// The place in [`Odds::all`], so that a method can keep numbers of its own for each outcome.
    pub id: usize,
    pub took: Option<Side>,
    pub weight: Weight,
}

/// The outcomes that can happen under a model: one or two for each state of the napkins.
#[derive(Clone, Debug)]
pub(crate) struct Odds {
    /// What the weights for any one state of the napkins add up to.
    pub denominator: UBig,
    outcomes: Vec<Outcome>,
    starts: [usize; 5],
}

impl Odds {
    pub fn new(model: &Model) -> Self {
        Self::marking(model, |fate| (fate == model.count.fate(), 0))
    }

    /// As [`Odds::new`], but if the happy are counted, it counts the others.
    pub fn of_harm(model: &Model) -> Self {
        Self::marking(model, |fate| ((fate == model.count.fate()) == model.count.is_harm(), 0))
    }

    /// `mark` says whether a diner of each fate is counted, and by how many bits to shift the weight:
    /// a shift is one more variable, at a power of 2 so large that its coefficients can be read off.
    pub fn marking(model: &Model, mark: impl Fn(Fate) -> (bool, usize)) -> Self {
        let mut outcomes: Vec<Outcome> = Vec::new();
        let mut starts = [0; 5];
        for (state, napkins) in Napkins::ALL.into_iter().enumerate() {
            for (diner, weight) in diners(model) {
                let (took, fate) = diner.reach(napkins);
                let known = outcomes[starts[state]..].iter().find(|o| o.took == took);
                let id = known.map_or(outcomes.len(), |outcome| outcome.id);
                if id == outcomes.len() {
                    outcomes.push(Outcome { id, took, weight: Weight::default() });
                }
                let (Weight { plain, counted }, (is_counted, shift)) =
                    (&mut outcomes[id].weight, mark(fate));
                *(if is_counted { counted } else { plain }) += weight << shift;
            }
            starts[state + 1] = outcomes.len();
        }
        Self { denominator: model.denominator(), outcomes, starts }
    }

    /// The outcomes for a diner who finds `napkins`.
    #[inline]
    pub fn given(&self, napkins: Napkins) -> &[Outcome] {
        let state = usize::from(napkins.left) + 2 * usize::from(napkins.right);
        &self.outcomes[self.starts[state]..self.starts[state + 1]]
    }

    /// The weight with which a diner who finds `napkins` is counted.
    pub fn counted(&self, napkins: Napkins) -> UBig {
        self.given(napkins).iter().map(|outcome| &outcome.weight.counted).sum()
    }

    /// The weight with which a diner who finds `napkins` takes the one on `side`.
    pub fn takes(&self, napkins: Napkins, side: Side) -> UBig {
        let taking = self.given(napkins).iter().filter(|outcome| outcome.took == Some(side));
        taking.map(|outcome| outcome.weight.total()).sum()
    }

    /// The side that every diner reaches for, if there is one.
    pub fn only_way(&self) -> Option<Side> {
        if let [only] = self.given(Napkins::BOTH) { only.took } else { None }
    }

    /// The one outcome of every diner in a gap with these `ends`, if all are sure to be happy: all
    /// reach one way, and that end has its napkin.
    pub fn settled(&self, ends: Napkins) -> Option<&Outcome> {
        self.only_way().filter(|&side| ends.has(side)).map(|_| &self.given(Napkins::BOTH)[0])
    }

    pub fn all(&self) -> &[Outcome] {
        &self.outcomes
    }
}

/// The kinds of diner who can turn up, with their weights.
fn diners(model: &Model) -> Vec<(Diner, UBig)> {
    let mut diners = Vec::new();
    for (prefers, hand) in [Side::Left, Side::Right].into_iter().zip(model.left.odds()) {
        for (french, manner) in [true, false].into_iter().zip(model.french.odds()) {
            diners.push((Diner { prefers, french }, &hand * manner));
        }
    }
    diners.retain(|(_, weight)| !weight.is_zero());
    diners
}
