//! Random diners from a seed: the same on every processor and in every release.

use dashu_int::UBig;
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

use super::streams::{STREAMS, Streams};
use crate::table::{Chance, Diner, Model, Side};

/// Binary places kept of each chance, so a draw is off by less than 2^−128.
const PLACES: usize = 128;

/// A model's diners as bits. A diner is one bit, set for "prefers left", and if any are French a
/// second, set for "French".
pub(crate) struct DinerBits {
    /// Bits for one diner.
    pub width: u32,
    /// The bits that are always set.
    certain: u64,
    /// For each binary place, the bits whose chance has a 1 there.
    places: Vec<u64>,
}

impl DinerBits {
    pub fn new(model: &Model) -> Self {
        const EVEN: u64 = u64::MAX / 3;
        let (width, chances): (u32, &[(&Chance, u64)]) = if model.french.value().is_zero() {
            (1, &[(&model.left, u64::MAX)])
        } else {
            (2, &[(&model.left, EVEN), (&model.french, !EVEN)])
        };
        let (mut certain, mut places) = (0, vec![0; PLACES]);
        for (chance, bits) in chances {
            let [yes, no] = chance.odds();
            let scaled: UBig = (&yes << PLACES) / (yes + no);
            match u128::try_from(scaled) {
                Ok(scaled) => (0..PLACES)
                    .for_each(|i| places[i] |= bits * (scaled << i >> (PLACES - 1)) as u64),
                Err(_) => certain |= bits,
            }
        }
        while places.pop_if(|bits| *bits == 0).is_some() {}
        Self { width, certain, places }
    }

    /// Words of diners. Each bit compares a uniform number with its chance, place by place, until
    /// all are settled.
    #[inline(always)]
    fn draw(&self, streams: &mut Streams) -> [u64; STREAMS] {
        let (mut set, mut open) = ([self.certain; STREAMS], [!self.certain; STREAMS]);
        for &place in &self.places {
            let mut any_open = 0;
            for i in 0..STREAMS {
                let settled = open[i] & streams.next(i);
                set[i] |= settled & place;
                open[i] ^= settled;
                any_open |= open[i];
            }
            if any_open == 0 {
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

/// The random numbers of one batch, for one model.
pub(crate) struct Draws {
    /// For seats.
    rng: Xoshiro256PlusPlus,
    /// For diners.
    streams: Streams,
    /// Words of diners drawn but not yet used, and how many.
    words: ([u64; STREAMS], usize),
    /// Diners taken from a word but not yet seated, and how many bits of them are left.
    spare: (u64, u32),
}

impl Draws {
    /// Each pair of a seed and a batch has a state of its own.
    pub fn new(seed: u64, batch: u64) -> Self {
        let mut of_seed = SplitMix64::seed_from_u64(seed);
        let first = of_seed.next_u64();
        let mut of_both = SplitMix64::seed_from_u64(of_seed.next_u64() ^ batch);
        let words = [first, of_both.next_u64(), of_both.next_u64(), of_both.next_u64()];
        let mut state = [0; 32];
        state.copy_from_slice(words.map(u64::to_le_bytes).as_flattened());
        let mut rng = Xoshiro256PlusPlus::from_seed(state);
        // Scrambled, so that no stream's state is a plain piece of another generator's output.
        let mut word = |_| SplitMix64::seed_from_u64(rng.next_u64()).next_u64();
        let streams = Streams(std::array::from_fn(|_| std::array::from_fn(&mut word)));
        Self { rng, streams, words: ([0; STREAMS], 0), spare: (0, 0) }
    }

    /// A word of diners.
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

    /// Many words of diners. Every instruction set gives the same ones.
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

    #[inline]
    pub fn diner(&mut self, diner_bits: &DinerBits) -> Diner {
        let (bits, left) =
            if self.spare.1 == 0 { (self.diners(diner_bits), u64::BITS) } else { self.spare };
        self.spare = (bits >> diner_bits.width, left - diner_bits.width);
        diner_bits.diner(bits)
    }

    /// The top halves of the numbers from which [`below`](Self::below) would start.
    #[inline(always)]
    pub fn numbers<'a>(&mut self, all: impl Iterator<Item = &'a mut u32>) {
        // A copy stays in registers.
        let mut rng = self.rng.clone();
        all.for_each(|it| *it = (rng.next_u64() >> 32) as u32);
        self.rng = rng;
    }

    /// Uniform in `0..n`, by Lemire's method. Ours, so that no library's update can change a result.
    #[inline]
    pub fn below(&mut self, n: u64) -> u64 {
        loop {
            let wide = u128::from(self.rng.next_u64()) * u128::from(n);
            if wide as u64 >= n || wide as u64 >= n.wrapping_neg() % n {
                return (wide >> 64) as u64;
            }
        }
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last as u64 + 1) as usize);
        }
    }
}
