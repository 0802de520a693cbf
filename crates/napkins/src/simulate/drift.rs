//! Simulates the clairvoyant maître d', who knows every diner's preference in advance.
//!
//! A *banquet* is one whole seating of n diners at a round table. Each prefers the left or the
//! right napkin. Read the preferences, in order of arrival, as a walk that steps up for "left" and
//! down for "right". Its *drift* h is the farthest that it gets from 0. The clairvoyant leaves
//! min(⌊n/3⌋, ⌊(n − h)/2⌋) diners *napkinless*, or without a napkin, and no seating leaves more. So
//! no one has to be seated: it is enough to find h. The formula is from Acton, Petersen,
//! Shirman and Tenner, "The clairvoyant maître d'" (arXiv 2401.11680).
//!
//! A table gives, for each string of 12 diners, where their walk ends and its highest and lowest
//! points. A banquet then takes about n/12 look-ups. Each diner here is one bit, which is set for
//! "left". The earliest diner is the lowest bit.

use super::bits::{DrawnDiners, SHORT_WINDOW_BITS};
use super::tally::Tally;
use crate::strategy::clairvoyant::most_napkinless;
use crate::{Job, Result};

/// How many diners one look-up takes. With this many, the tables stay in the processor's first
/// cache.
const GROUP: usize = 12;
/// How many groups fit in a *window*, the bits that one load gives. This comes to 4.
const GROUPS_PER_WINDOW: usize = SHORT_WINDOW_BITS / GROUP;

/// For each string of diners, its walk's [end, highest point, lowest point, 0]. The 0 is padding.
type Walks = [[i8; 4]; 1 << GROUP];

/// The tables for finding the drift of banquets of `n` diners.
pub(super) struct Drift {
    n: usize,
    /// [The table for a whole group, the table for a banquet's final 1 to [`GROUP`] diners]. The
    /// second ignores the bits past those diners, which are not part of the banquet.
    tables: Box<[Walks; 2]>,
}

impl Drift {
    /// Builds the tables. `n` must be at least 1.
    pub fn new(n: usize) -> Self {
        let walks = |diners: usize| {
            std::array::from_fn(|bits| {
                (0..diners).fold([0i8; 4], |[end, high, low, _], i| {
                    let end = end + if bits >> i & 1 == 1 { 1 } else { -1 };
                    [end, high.max(end), low.min(end), 0]
                })
            })
        };
        Self { n, tables: Box::new([walks(GROUP), walks((n - 1) % GROUP + 1)]) }
    }

    /// Adds to `tally` the napkinless count of each of `trials` banquets, whose diners follow one
    /// another in `drawn`.
    pub fn play(
        &self,
        drawn: &DrawnDiners,
        trials: usize,
        tally: &mut Tally,
        job: &Job,
    ) -> Result<()> {
        // The last window has 0 to 3 whole groups, and then the final diners. Each of those cases
        // is compiled apart, so that its loop is unrolled.
        let groups = (self.n - 1) / GROUP;
        let play = [
            Self::play_trials::<0>,
            Self::play_trials::<1>,
            Self::play_trials::<2>,
            Self::play_trials::<3>,
        ];
        play[groups % GROUPS_PER_WINDOW](
            self,
            groups / GROUPS_PER_WINDOW,
            drawn,
            trials,
            tally,
            job,
        )
    }

    /// Does the work of [`Self::play`] for banquets of so many full `windows`, then `LAST_GROUPS`
    /// whole groups, and then the final diners.
    fn play_trials<const LAST_GROUPS: usize>(
        &self,
        windows: usize,
        drawn: &DrawnDiners,
        trials: usize,
        tally: &mut Tally,
        job: &Job,
    ) -> Result<()> {
        let [whole, rest] = &*self.tables;
        // This extends a walk, given as [end, highest point, lowest point], by the diners in
        // `bits`.
        let extend = |[end, high, low]: [isize; 3], walks: &Walks, bits: u64| {
            let [by, up, down, _] = walks[bits as usize % (1 << GROUP)].map(isize::from);
            [end + by, high.max(end + up), low.min(end + down)]
        };
        for trial in 0..trials {
            let (mut walk, start) = ([0; 3], trial * self.n);
            for window in 0..windows {
                job.check()?;
                let bits = drawn.short_window(start + window * GROUPS_PER_WINDOW * GROUP);
                walk = (0..GROUPS_PER_WINDOW)
                    .fold(walk, |walk, i| extend(walk, whole, bits >> (GROUP * i)));
            }
            let bits = drawn.short_window(start + windows * GROUPS_PER_WINDOW * GROUP);
            walk = (0..LAST_GROUPS).fold(walk, |walk, i| extend(walk, whole, bits >> (GROUP * i)));
            let [_, high, low] = extend(walk, rest, bits >> (GROUP * LAST_GROUPS));
            tally.add(most_napkinless(self.n, high.max(-low) as usize) as u64, 1);
        }
        Ok(())
    }
}
