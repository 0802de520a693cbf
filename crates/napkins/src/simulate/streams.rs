//! Several xoshiro256++ random number generators, called *streams*, that advance in step.
//!
//! The state is laid out so that a loop over the streams compiles to vector instructions, which the
//! library's own generator would not. A test checks each stream against that generator.

/// How many streams there are. With fewer, the compiler unrolls the loops over them and makes no
/// vector code. A seed's result depends on this number, so it cannot change.
pub(super) const STREAMS: usize = 32;

/// The generators' states. Entry `[w][i]` is word w of the four-word state of stream i.
#[repr(align(64))]
pub(super) struct Streams<const COUNT: usize = STREAMS>(pub [[u64; COUNT]; 4]);

impl<const COUNT: usize> Streams<COUNT> {
    /// The next number of stream `i`, by Blackman and Vigna's method.
    #[inline(always)]
    pub fn next(&mut self, i: usize) -> u64 {
        let [a, b, c, d] = &mut self.0;
        let number = a[i].wrapping_add(d[i]).rotate_left(23).wrapping_add(a[i]);
        let (ac, bd) = (a[i] ^ c[i], b[i] ^ d[i]);
        (a[i], b[i], c[i], d[i]) = (a[i] ^ bd, b[i] ^ ac, ac ^ b[i] << 17, bd.rotate_left(45));
        number
    }
}

#[cfg(test)]
mod tests {
    use rand_xoshiro::Xoshiro256PlusPlus;
    use rand_xoshiro::rand_core::{Rng, SeedableRng};

    use super::*;

    #[test]
    fn each_stream_is_the_librarys_generator() {
        let state = [1u64, 20, 300, 4000].map(|word| std::array::from_fn(|i| word << i));
        let mut alone: [_; STREAMS] = std::array::from_fn(|i| {
            let bytes = state.map(|words: [u64; STREAMS]| words[i].to_le_bytes());
            Xoshiro256PlusPlus::from_seed(bytes.as_flattened().try_into().unwrap())
        });
        let mut streams = Streams(state);
        for _ in 0..100 {
            assert_eq!(
                std::array::from_fn(|i| streams.next(i)),
                alone.each_mut().map(Rng::next_u64)
            );
        }
    }
}
