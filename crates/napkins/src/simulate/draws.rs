//! Random diners and seats from a seed. They are the same on every processor and in every release.
//!
//! Diners are drawn as the bits of 64-bit words. To set a bit with the chance p, read random bits
//! until the first 1. If that is the k-th, which has the chance 2⁻ᵏ, take the k-th binary digit of
//! p. The chance of taking a 1 is then the sum of 2⁻ᵏ over the places where p has a 1, which is p.
//! All the bits of a word do this together. With p = 1/2 a bit costs just one random bit, since 1/2
//! has only one digit.

use dashu_int::UBig;
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

use super::streams::{STREAMS, Streams};
use crate::table::{Chance, Diner, Model, Side};

/// How many binary places of each chance are kept, so a chance is off by less than 2^−128.
const PLACES: usize = 128;

/// How a model's diners are drawn as bits. A diner is one bit, which is set for "prefers left". If
/// the model has *French* diners, who never take the other napkin, a second bit is set for
/// "French".
pub(crate) struct DinerBits {
    /// How many bits one diner takes: 1 or 2.
    pub width: u32,
    /// The bits of a word whose chance is 1, and which are therefore always set.
    certain: u64,
    /// For each binary place, from 1/2 down, the bits of a word whose chance has a 1 in that place.
    /// Trailing zeros are dropped.
    places: Vec<u64>,
}

impl DinerBits {
    pub fn new(model: &Model) -> Self {
        /// The mask 0101…01.
        const EVEN_BITS: u64 = u64::MAX / 3;
        // Each chance is paired with the mask of the bits that are drawn with that chance.
        let (width, chances): (u32, &[(&Chance, u64)]) = if model.french.value().is_zero() {
            (1, &[(&model.left, u64::MAX)])
        } else {
            (2, &[(&model.left, EVEN_BITS), (&model.french, !EVEN_BITS)])
        };
        let (mut certain, mut places) = (0, vec![0; PLACES]);
        for (chance, bits) in chances {
            // The chance is yes/(yes + no).
            let [yes, no] = chance.odds();
            let scaled: UBig = (&yes << PLACES) / (yes + no);
            match u128::try_from(scaled) {
                Ok(scaled) => (0..PLACES)
                    .for_each(|i| places[i] |= bits * (scaled << i >> (PLACES - 1)) as u64),
                // Only a chance of 1 is too large for 128 binary places.
                Err(_) => certain |= bits,
            }
        }
        while places.pop_if(|bits| *bits == 0).is_some() {}
        Self { width, certain, places }
    }

    /// Draws one word of diners from each generator, by the method at the head of the file. A bit
    /// that is still undecided after the last place stays 0.
    #[inline(always)]
    fn draw(&self, streams: &mut Streams) -> [u64; STREAMS] {
        let (mut set, mut undecided) = ([self.certain; STREAMS], [!self.certain; STREAMS]);
        for &place in &self.places {
            let mut any_undecided = 0;
            for i in 0..STREAMS {
                let decided = undecided[i] & streams.next(i);
                set[i] |= decided & place;
                undecided[i] ^= decided;
                any_undecided |= undecided[i];
            }
            if any_undecided == 0 {
                break;
            }
        }
        set
    }

    /// The diner in the lowest bits of `bits`.
    #[inline]
    pub fn diner(&self, bits: u64) -> Diner {
        let prefers = if bits & 1 == 1 { Side::Left } else { Side::Right };
        Diner { prefers, french: self.width == 2 && bits & 2 != 0 }
    }
}

/// The random numbers of one *batch*, a fixed group of a simulation's trials. Spare diners are kept
/// between calls, so every call must pass the same [`DinerBits`].
pub(crate) struct Draws {
    /// The generator for seats and shuffles.
    rng: Xoshiro256PlusPlus,
    /// The generators for diners.
    streams: Streams,
    /// A block of words of diners, and how many of them are still unused. The last is used first.
    words: ([u64; STREAMS], usize),
    /// The diners that remain of the word in use, in its lowest bits, and how many bits they take.
    spare: (u64, u32),
}

impl Draws {
    /// Starts the generators. Each pair of a seed and a batch's number gives a different state.
    pub fn new(seed: u64, batch: u64) -> Self {
        let mut of_seed = SplitMix64::seed_from_u64(seed);
        let first = of_seed.next_u64();
        let mut of_both = SplitMix64::seed_from_u64(of_seed.next_u64() ^ batch);
        let words = [first, of_both.next_u64(), of_both.next_u64(), of_both.next_u64()];
        let mut state = [0; 32];
        state.copy_from_slice(words.map(u64::to_le_bytes).as_flattened());
        let mut rng = Xoshiro256PlusPlus::from_seed(state);
        // Each word is scrambled, so that no stream's state is a plain piece of `rng`'s output.
        let mut word = |_| SplitMix64::seed_from_u64(rng.next_u64()).next_u64();
        let streams = Streams(std::array::from_fn(|_| std::array::from_fn(&mut word)));
        Self { rng, streams, words: ([0; STREAMS], 0), spare: (0, 0) }
    }

    /// The next word of diners: 64 of them, or 32 if each takes two bits.
    #[inline]
    pub fn diners(&mut self, diner_bits: &DinerBits) -> u64 {
        if self.words.1 == 0 {
            let mut words = [[0; STREAMS]];
            self.fill(diner_bits, &mut words);
            self.words = (words[0], STREAMS);
        }
        self.words.1 -= 1;
        self.words.0[self.words.1]
    }

    /// Fills `words` with new diners. Every instruction set gives the same ones.
    pub fn fill(&mut self, diner_bits: &DinerBits, words: &mut [[u64; STREAMS]]) {
        pulp::Arch::new().dispatch(
            #[inline(always)]
            || {
                for words in words {
                    *words = diner_bits.draw(&mut self.streams);
                }
            },
        );
    }

    /// The next single diner.
    #[inline]
    pub fn diner(&mut self, diner_bits: &DinerBits) -> Diner {
        let (bits, left) =
            if self.spare.1 == 0 { (self.diners(diner_bits), u64::BITS) } else { self.spare };
        self.spare = (bits >> diner_bits.width, left - diner_bits.width);
        diner_bits.diner(bits)
    }

    /// The generator for seats. It gives the numbers that successive calls of
    /// [`below`](Self::below) would use, if none had to draw again.
    pub fn seat_generator(&self) -> &Xoshiro256PlusPlus {
        &self.rng
    }

    /// A uniform number in `0..n`, by Lemire's method: the high word of n times a random word,
    /// drawn again if the low word is below 2^64 mod n. That leaves equally many words for each
    /// result. The remainder is below n, so the first test usually spares the division.
    ///
    /// The method is written out here so that no library's update can change a seed's result.
    #[inline]
    pub fn below(&mut self, n: u64) -> u64 {
        loop {
            let wide = u128::from(self.rng.next_u64()) * u128::from(n);
            if wide as u64 >= n || wide as u64 >= n.wrapping_neg() % n {
                return (wide >> 64) as u64;
            }
        }
    }

    /// Puts `items` in a uniformly random order, by the method of Fisher and Yates.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last as u64 + 1) as usize);
        }
    }
}
