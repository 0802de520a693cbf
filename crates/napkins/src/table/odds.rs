//! What a random diner does with the napkins in reach, as whole numbers over one denominator.
//!
//! A diner prefers the left napkin with the chance a/b, and is *French* (takes the preferred napkin
//! or none) with the chance c/d. That makes four sorts of diner. The *weight* of a sort is its
//! chance times bd, which is a whole number.
//!
//! A diner's *fate* is to be happy (with the preferred napkin), frustrated (with the other one) or
//! napkinless. The *model* gives the two chances, and names one fate to ask about.
//!
//! The rest of the table is affected only by which napkin a diner takes. So for each of the four
//! states of a seat's two napkins, the sorts who take the same napkin are merged into one
//! *outcome*. An outcome's weight is kept in two parts: for the diners who are *counted*, because
//! they meet the fate asked about, and for the others. Sorts of weight 0 are left out, so every
//! outcome listed can really happen.

use dashu_int::UBig;

use super::{Diner, Fate, Model, Napkins, Side};

/// The weight of an outcome, as the polynomial `plain + counted·t`. Diners are drawn independently,
/// so weights multiply. In a product of such polynomials, the power of t is the number of counted
/// diners.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Weight {
    /// The weight of the diners who are not counted.
    pub plain: UBig,
    /// The weight of the diners who are counted.
    pub counted: UBig,
}

impl Weight {
    /// The weight of all the outcome's diners: the polynomial's value at t = 1.
    pub fn total(&self) -> UBig {
        &self.plain + &self.counted
    }
}

/// All the diners who, faced with the same napkins, take the same one.
#[derive(Clone, Debug)]
pub(crate) struct Outcome {
    /// The outcome's index in [`Odds::all`], by which a method can keep numbers of its own for it.
    pub id: usize,
    /// The side of the napkin taken, if any.
    pub took: Option<Side>,
    pub weight: Weight,
}

/// The outcomes that can happen under a model: one or two for each state of the napkins.
#[derive(Clone, Debug)]
pub(crate) struct Odds {
    /// The denominator bd. The weights for any one state of the napkins add up to it, unless
    /// [`Odds::marking`] has shifted them.
    pub denominator: UBig,
    /// The outcomes, grouped by the state of the napkins, in the order of [`Napkins::ALL`].
    outcomes: Vec<Outcome>,
    /// The outcomes for state i are `outcomes[starts[i]..starts[i + 1]]`.
    starts: [usize; Napkins::ALL.len() + 1],
}

impl Odds {
    /// The outcomes under `model`, counting the diners that it asks about.
    pub fn new(model: &Model) -> Self {
        let no_shift = 0;
        Self::marking(model, |fate| (fate == model.count.fate(), no_shift))
    }

    /// As [`Odds::new`], except that if the model counts the happy, these odds count the unhappy.
    /// So the counted diners are always badly off, and the maître d', who wants harm, wants more of
    /// them.
    pub fn of_harm(model: &Model) -> Self {
        let no_shift = 0;
        Self::marking(model, |fate| {
            ((fate == model.count.fate()) == model.count.is_harm(), no_shift)
        })
    }

    /// The outcomes under `model`, with the caller's own choice of who is counted. For each fate,
    /// `mark` returns whether such a diner is counted, and a shift s: the weight is multiplied by
    /// 2^s.
    ///
    /// A shift lets a second fate be counted too. An answer is a sum of products of weights, and a
    /// product gains a factor 2^s for each diner who meets that fate. So digit j of the answer in
    /// base 2^s is the total weight of the cases with exactly j such diners, provided that every
    /// such total is below 2^s.
    pub fn marking(model: &Model, mark: impl Fn(Fate) -> (bool, usize)) -> Self {
        let mut outcomes: Vec<Outcome> = Vec::new();
        let mut starts = [0; Napkins::ALL.len() + 1];
        for (state, napkins) in Napkins::ALL.into_iter().enumerate() {
            for (diner, weight) in sorts_of_diner(model) {
                let (took, fate) = diner.reach(napkins);
                let known = outcomes[starts[state]..].iter().find(|o| o.took == took);
                let id = known.map_or(outcomes.len(), |outcome| outcome.id);
                if id == outcomes.len() {
                    outcomes.push(Outcome { id, took, weight: Weight::default() });
                }
                let (is_counted, shift) = mark(fate);
                let Weight { plain, counted } = &mut outcomes[id].weight;
                let sum = if is_counted { counted } else { plain };
                *sum += weight << shift;
            }
            starts[state + 1] = outcomes.len();
        }
        Self { denominator: model.denominator(), outcomes, starts }
    }

    /// The outcomes for a diner who finds `napkins`.
    #[inline]
    pub fn given(&self, napkins: Napkins) -> &[Outcome] {
        // This is the index of `napkins` in `Napkins::ALL`.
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

    /// The side that every diner prefers, if the chance of preferring the left is 0 or 1.
    pub fn only_way(&self) -> Option<Side> {
        // With both napkins there, each diner takes the preferred one.
        if let [only] = self.given(Napkins::BOTH) { only.took } else { None }
    }

    /// The one outcome of every diner in a run of empty seats, if all of them are sure to be happy.
    /// `ends` says which ends of the run have a napkin.
    ///
    /// That happens when all diners prefer the same side and the end on that side has its napkin.
    /// Each seat then has a preferred napkin of its own, whatever the order of seating.
    pub fn sure_outcome(&self, ends: Napkins) -> Option<&Outcome> {
        self.only_way().filter(|&side| ends.has(side)).map(|_| &self.given(Napkins::BOTH)[0])
    }

    /// Every outcome, for all states of the napkins.
    pub fn all(&self) -> &[Outcome] {
        &self.outcomes
    }
}

/// The sorts of diner who can turn up, each with its weight.
pub(crate) fn sorts_of_diner(model: &Model) -> Vec<(Diner, UBig)> {
    let mut diners = Vec::new();
    // `odds` gives the weights for and against a chance: `[a, b − a]` for a/b.
    for (prefers, side_weight) in [Side::Left, Side::Right].into_iter().zip(model.left.odds()) {
        for (french, french_weight) in [true, false].into_iter().zip(model.french.odds()) {
            diners.push((Diner { prefers, french }, &side_weight * french_weight));
        }
    }
    diners.retain(|(_, weight)| !weight.is_zero());
    debug_assert!(
        diners.iter().map(|(_, weight)| weight).sum::<UBig>() == model.denominator(),
        "the chances of all sorts of diner add up to 1"
    );
    diners
}
