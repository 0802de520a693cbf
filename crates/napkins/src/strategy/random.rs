//! Conway's problem: the chance that a diner is counted when the seats are filled in random order.
//!
//! A napkin lies between each two seats. Each diner prefers a side at random, and takes that napkin
//! if it is there. If not, the diner takes the other one if it is there, unless the diner is of the
//! sort who refuses it. A diner is *counted* who has the fate that was asked about, such as getting
//! no napkin.
//!
//! Give each seat's diner an arrival time, uniform in [0, 1] and independent of the others. Let
//! c(x) be the chance that a diner who arrives at the time x is counted, at an endless table. The
//! limit of the *share*, the mean number of counted diners over the number of seats, is the
//! integral of c over [0, 1]. So c is called the *integrand*.
//!
//! Let A(x) and B(x) be the chances that the diner's left and right napkins are gone by then, given
//! that this diner has not arrived before. While the seat is empty, the diners on its two sides
//! cannot affect each other. So the two events are independent, and c is a combination of 1, A, B
//! and AB. The left napkin goes when the left neighbour arrives and takes it, and that neighbour's
//! own left napkin is gone with the chance A. So A(0) = 0 and
//!
//! ```text
//! A′ = by_choice + if_forced·A,
//! ```
//!
//! where `by_choice` is the chance that the neighbour prefers the shared napkin, and `if_forced` is
//! the chance that the neighbour prefers the other one but will take this one in its place. B is
//! the mirror image.

use crate::Side;
use crate::algebra::field::Ring;
use crate::gap::chances::{Chances, ScoreByLosses, TakesAhead};

/// What c(x) is made from, in any ring.
pub(crate) struct Integrand<N> {
    /// The coefficients in c = `with_both + of_left·A + of_right·B + of_both·AB`.
    pub score: ScoreByLosses<N>,
    /// The coefficients in the equation for A.
    pub left: TakesAhead<N>,
    /// The coefficients in the equation for B.
    pub right: TakesAhead<N>,
}

impl<N> Integrand<N> {
    /// The same integrand in other numbers.
    pub fn map<M>(&self, convert: impl Fn(&N) -> M) -> Integrand<M> {
        let ScoreByLosses { with_both, of_left, of_right, of_both } = &self.score;
        let [with_both, of_left, of_right, of_both] =
            [with_both, of_left, of_right, of_both].map(&convert);
        let [left, right] = [&self.left, &self.right].map(|side| TakesAhead {
            by_choice: convert(&side.by_choice),
            if_forced: convert(&side.if_forced),
        });
        Integrand { score: ScoreByLosses { with_both, of_left, of_right, of_both }, left, right }
    }
}

impl<N: Ring> Integrand<N> {
    pub fn new(chances: &Chances<N>) -> Self {
        let [left, right] = [Side::Left, Side::Right].map(|from| chances.takes_ahead(from));
        Self { score: chances.score_by_losses(), left, right }
    }

    /// c(0), c′(0), c″(0), and so on for ever. Derivative k is a sum of products of k + 1 chances.
    /// So if each chance was multiplied by w to make it whole, derivative k comes out multiplied by
    /// w^(k + 1).
    pub fn derivatives(&self) -> impl Iterator<Item = N> {
        let Self { score, left, right } = self;
        let both_forced = left.if_forced.clone() + &right.if_forced;
        // These are the k-th derivatives at 0 of 1, A, B and AB, starting with k = 0. The next ones
        // follow from the equations for A′ and B′, and from (AB)′ = A′B + AB′.
        let mut latest = [1, 0, 0, 0].map(N::whole);
        std::iter::repeat_with(move || {
            let [constant, a, b, ab] = std::mem::take(&mut latest);
            latest = [
                N::default(),
                a.clone() * &left.if_forced + &(constant.clone() * &left.by_choice),
                b.clone() * &right.if_forced + &(constant.clone() * &right.by_choice),
                ab.clone() * &both_forced
                    + &(b.clone() * &left.by_choice)
                    + &(a.clone() * &right.by_choice),
            ];
            ab * &score.of_both
                + &(a * &score.of_left)
                + &(b * &score.of_right)
                + &(constant * &score.with_both)
        })
    }
}
