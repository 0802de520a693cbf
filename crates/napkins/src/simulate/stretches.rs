//! Cuts the output of one xoshiro256++ generator into equal *stretches*, and starts a generator at
//! the head of each. Vector instructions can then make the very same numbers many at a time.
//!
//! The generator's state is 256 bits, and one step multiplies it by a fixed matrix M over the field
//! with two elements. By Cayley and Hamilton, M is a root of its characteristic polynomial P. So if
//! x^k leaves the remainder Σ cⱼ·x^j on division by P, then M^k = Σ cⱼ·M^j. The state after k steps
//! is therefore the exclusive or of the states after j steps, over those j < 256 that have cⱼ = 1.
//!
//! The remainders do not depend on the state, so they are found once for a whole simulation. That
//! takes a shift for each number of one stretch, and a product for each stretch. To start the
//! generators then takes 256 steps in all, and about 128 exclusive ors for each generator.

use rand_xoshiro::Xoshiro256PlusPlus;

use super::streams::{STREAMS, Streams};

/// A state of the generator, or the coefficients of x⁰ to x²⁵⁵. The lowest word comes first.
type Bits = [u64; 4];

/// P without its leading term x²⁵⁶.
const CHARACTERISTIC: Bits =
    [0x9d11_6f2b_b0f0_f001, 0x0280_002b_cefd_1a5e, 0x04b4_edcf_2625_9f85, 0x0003_c03c_3f3e_cb19];

/// For each stretch, the remainder of x^k, where k is how many numbers come before the stretch.
pub(super) struct Stretches([Bits; STREAMS]);

impl Stretches {
    /// [`STREAMS`] stretches, each of `length` numbers.
    pub fn new(length: usize) -> Self {
        let one = [1, 0, 0, 0];
        let leap = (0..length).fold(one, |power, _| times_x(power));
        let mut remainders = [one; STREAMS];
        for i in 1..STREAMS {
            remainders[i] = product(remainders[i - 1], leap);
        }
        Self(remainders)
    }

    /// Generators of which the i-th gives the numbers of `rng` from the head of stretch i on.
    #[inline(always)]
    pub fn start(&self, rng: &Xoshiro256PlusPlus) -> Streams {
        let bytes = rng.state();
        let mut alone =
            Streams(std::array::from_fn(|w| [u64::from_le_bytes(bytes.as_chunks().0[w])]));
        // Entry `[w][b]` is the state after 64·w + b steps.
        let mut early = [[Bits::default(); 64]; 4];
        for state in early.as_flattened_mut() {
            *state = alone.0.map(|[word]| word);
            alone.next(0);
        }
        let mut states = [Bits::default(); STREAMS];
        for (state, remainder) in states.iter_mut().zip(self.0) {
            for (mut coefficients, early) in remainder.into_iter().zip(&early) {
                while coefficients != 0 {
                    *state = exclusive_or(*state, early[coefficients.trailing_zeros() as usize]);
                    // This clears the lowest bit that is set.
                    coefficients &= coefficients - 1;
                }
            }
        }
        Streams(std::array::from_fn(|w| states.map(|state| state[w])))
    }
}

/// The remainder of ab on division by P, by Horner's rule on the coefficients of b.
fn product(a: Bits, b: Bits) -> Bits {
    (0..256).rev().fold(Bits::default(), |total, j| {
        let coefficient = b[j / 64] >> (j % 64) & 1;
        exclusive_or(times_x(total), a.map(|word| word * coefficient))
    })
}

/// The remainder of x times this polynomial, on division by P.
fn times_x([a, b, c, d]: Bits) -> Bits {
    let shifted = [a << 1, b << 1 | a >> 63, c << 1 | b >> 63, d << 1 | c >> 63];
    exclusive_or(shifted, CHARACTERISTIC.map(|word| word * (d >> 63)))
}

#[inline(always)]
fn exclusive_or(a: Bits, b: Bits) -> Bits {
    std::array::from_fn(|w| a[w] ^ b[w])
}

#[cfg(test)]
mod tests {
    use rand_xoshiro::rand_core::{Rng, SeedableRng};

    use super::*;

    #[test]
    fn the_stretches_in_turn_are_the_output_of_the_one_generator() {
        for length in [1, 8, 9, 255, 256, 3008] {
            let mut rng = Xoshiro256PlusPlus::seed_from_u64(length as u64);
            let mut streams = Stretches::new(length).start(&rng);
            for i in 0..STREAMS * length {
                assert_eq!(streams.next(i / length), rng.next_u64(), "number {i} of {length}");
            }
        }
    }
}
