//! A batch of simulated diners as one long string of bits, and the rule for taking a napkin as
//! operations on bits.
//!
//! A diner takes the preferred napkin if it is there, and otherwise the other one if that is there.
//! A diner is one bit, which is set if the diner prefers the left napkin. If the model has *French*
//! diners, who never take the other napkin, a second bit is set for those. The methods that play
//! many *banquets*, or whole seatings, at once read their diners from a [`DrawnDiners`], and seat
//! them with [`Counted::reach`].

use std::ops::{BitAnd, BitOr, Not};

use pulp::bytemuck::{cast_slice, pod_read_unaligned};

use super::draws::{DinerBits, Draws};
use super::streams::STREAMS;
use crate::table::Fate;

/// How many bits [`DrawnDiners::short_window`] is sure to give: it loads 64 bits from the start of
/// a byte, and drops up to 7.
pub(super) const SHORT_WINDOW_BITS: usize = 57;

/// The diners that [`Draws::diner`] would give, one after another, from the lowest bit up.
#[derive(Default)]
pub(super) struct DrawnDiners(Vec<[u64; STREAMS]>);

impl DrawnDiners {
    /// Replaces the contents with at least so many new `diners`.
    pub fn draw(&mut self, diners: usize, diner_bits: &DinerBits, draws: &mut Draws) {
        // A window may look one word past the last diner.
        let words = (diners * diner_bits.width as usize).div_ceil(64) + 1;
        self.0.resize(words.div_ceil(STREAMS), [0; STREAMS]);
        draws.fill(diner_bits, &mut self.0);
        // `Draws::diner` uses the words of each block from the last to the first.
        self.0.iter_mut().for_each(|words| words.reverse());
    }

    /// The bits from position `bit` on, in one load. Only the lowest [`SHORT_WINDOW_BITS`] are sure
    /// to be right.
    #[inline(always)]
    pub fn short_window(&self, bit: usize) -> u64 {
        if cfg!(target_endian = "big") {
            return self.window(bit);
        }
        let bytes: &[u8] = cast_slice(self.0.as_flattened());
        pod_read_unaligned::<u64>(&bytes[bit / 8..bit / 8 + 8]) >> (bit % 8)
    }

    /// The 64 bits from position `bit` on.
    #[inline(always)]
    pub fn window(&self, bit: usize) -> u64 {
        let &[low, high] = &self.0.as_flattened()[bit / 64..bit / 64 + 2] else { return 0 };
        ((u128::from(high) << 64 | u128::from(low)) >> (bit % 64)) as u64
    }
}

/// Which diners are counted, as the masks [happy, frustrated, napkinless]. The mask of the counted
/// fate is all ones, and the others are zero. A happy diner gets the preferred napkin, a frustrated
/// diner gets the other one, and a napkinless diner gets neither.
#[derive(Clone, Copy)]
pub(super) struct Counted<T>([T; 3]);

impl<T: Copy + Default + BitAnd<Output = T> + BitOr<Output = T> + Not<Output = T>> Counted<T> {
    /// The masks that count the diners of this `fate`.
    pub fn new(fate: Fate) -> Self {
        Self(
            [Fate::Happy, Fate::Frustrated, Fate::Napkinless]
                .map(|it| if it == fate { !T::default() } else { T::default() }),
        )
    }

    /// Seats one diner for each bit position, as [`Diner::reach`](crate::table::Diner::reach) does.
    ///
    /// A bit of `left` or `right` is set if that napkin is there. Returns the bits of the napkins
    /// that remain, as [left, right], and the bits of the diners who are counted.
    #[inline(always)]
    pub fn reach(self, [left, right]: [T; 2], prefers_left: T, french: T) -> ([T; 2], T) {
        let happy = prefers_left & left | !prefers_left & right;
        let frustrated = !(happy | french) & (left | right);
        // A frustrated diner takes the only napkin that was there. For any other diner, the
        // preferred napkin is gone afterwards, and the other napkin is as it was.
        let remain = [left & !(prefers_left | frustrated), right & prefers_left & !frustrated];
        (remain, happy & self.0[0] | frustrated & self.0[1] | !(happy | frustrated) & self.0[2])
    }
}
