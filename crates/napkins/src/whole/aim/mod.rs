//! The best chance that any adaptive strategy has of a count of at least k, or of at most k.
//!
//! The *count* is the number of diners with the fate that the model asks about. An *adaptive*
//! strategy sees what the seated diners did, and nothing of those to come. A *hit* is a counted
//! diner if the aim is at least k, and any other diner if it is at most k. So the maître d' always
//! needs at least some number of hits: k, or n − k at a table of n.
//!
//! A *gap* is a run of empty seats. Gaps share no napkin, but the best seat in one depends on how
//! many hits are still needed, and on what the other gaps may yield. So the *position* is the whole
//! multiset of gaps. Let V(s, j) be the best chance of at least j more hits from the position s.
//! With no gap left, V is 1 if j ≤ 0 and otherwise 0. In any other position
//!
//! ```text
//! V(s, j) = the greatest, over all seats, of Σ chance(outcome) · V(s after it, j − its hits),
//! ```
//!
//! where the sum is over what the diner in that seat can do. Chances are held exactly, as whole
//! *weights*: with m seats empty, the weight is the chance times D^m, where D is the common
//! denominator of one diner's chances.
//!
//! The number of positions grows like the number of partitions of n. Two things cut it down. Only
//! some needs j can arise on the way to the targets that were asked about. And many gaps are
//! *simple*: one way of filling them is best whatever the rest of the table holds, so they can be
//! filled first, and left out of the position. The other gaps are *hard*.
//!
//! | File | Holds |
//! |---|---|
//! | `game` | the moves in a gap, the fewest and most hits in it, and the needs that can arise |
//! | `ceilings` | which gaps are simple, and why they can be left out |
//! | `positions` | a numbering of the multisets of hard gaps |
//! | `search` | V at each of those positions |
//! | `player` | the strategies that attain V, and how they break ties |
//! | `outcomes` | the distribution of the count under those strategies |
//! | `law` | the law of a number of hits |
//! | `words` | the arithmetic of the search, on numbers of one fixed length |
//! | `cost` | the estimates of time and memory |

mod ceilings;
mod cost;
mod game;
mod law;
mod outcomes;
mod player;
mod positions;
mod search;
mod words;

use std::ops::RangeInclusive;

use dashu_int::UBig;

pub(crate) use outcomes::{joint_weights, weights};

use crate::gap::Gap;
use crate::job::cost::Cost;
use crate::strategy::Target;
use crate::{Direction, Job, Model, Result, Sizes};
use ceilings::Ceilings;
use game::Game;
use search::Search;

/// Once the ceilings have taken this many seconds by the estimate, the rest of the work is priced
/// from those found so far, so that a refusal comes at once.
const SURVEY_SECONDS: f64 = 0.03;

/// Best play for some targets at some tables, with all its solving done.
pub(crate) struct Solver {
    game: Game,
    ceilings: Ceilings,
    search: Search,
}

/// What a [`Solver`] is to be ready for.
pub(crate) struct Request<'a> {
    pub sizes: &'a Sizes,
    pub direction: Direction,
    /// The values of k. Ranges that are empty are ignored.
    pub ks: &'a [RangeInclusive<u64>],
    /// The time is priced as if the solving were to be done this many times.
    pub repeats: f64,
    /// The cost of the caller's own work, which counts towards the limits too.
    pub besides: Cost,
    /// What a refusal calls the work, and what it suggests.
    pub what: &'a str,
    pub advice: &'a str,
}

impl Solver {
    /// Does the solving, or refuses it if it is past the limits of `job`.
    ///
    /// The cost depends on which gaps are hard, which is only known part of the way through. So the
    /// work is priced up to three times, each time from what has been learnt.
    pub fn new(request: &Request, model: &Model, job: &Job) -> Result<Self> {
        let &Request { sizes, direction, ks, repeats, besides, what, advice } = request;
        let n = sizes.largest();
        let admit = |cost: Cost| {
            let once = cost::least(model, n) + cost;
            job.admit(besides + once.time() * repeats + once.memory(), what, advice)
        };
        admit(Cost::default())?;
        let game = Game::new(model, direction, sizes, ks, job)?;

        let mut ceilings = Ceilings::new(&game);
        let (mut spent, mut is_forecast) = (Cost::default(), false);
        job.begin(n.pow(3));
        while let Some(length) = ceilings.next_length() {
            let step = cost::of_ceilings(&game, length);
            spent = spent + step;
            if spent.seconds > SURVEY_SECONDS && length > 1 && !is_forecast {
                // A gap not yet seen is taken to be like the longest known gap of its kind.
                let like = |gap: Gap| Gap { seats: gap.seats.min(length - 1), ..gap };
                let all = (1..=n).map(|length| cost::of_ceilings(&game, length)).sum::<Cost>();
                admit(all + cost::of_search(&game, &|gap| ceilings.is_hard(like(gap))))?;
                is_forecast = true;
            }
            ceilings.add_length(&game, step, job)?;
            job.advance(length.pow(3) - (length - 1).pow(3))?;
        }
        admit(spent + cost::of_search(&game, &|gap| ceilings.is_hard(gap)))?;
        let search = Search::new(&game, &ceilings, job)?;
        Ok(Self { game, ceilings, search })
    }

    /// The fewest and the most diners that can be counted at a table of `n`, under any strategy.
    pub fn counts(&self, n: u64) -> RangeInclusive<u64> {
        let span = self.game.table_span(n);
        let [least, most] = [span.least as u64, span.most as u64];
        match self.game.direction {
            Direction::AtLeast => least..=most,
            Direction::AtMost => n - most..=n - least,
        }
    }

    /// The best chance of meeting the target `k` at a table of `n`, times D^n. The request must
    /// have included both numbers.
    pub fn best_weight(&self, n: u64, k: u64) -> UBig {
        let need = Target { direction: self.game.direction, k }.need(n);
        self.search.of_table(&self.game, &self.ceilings, n, need)
    }
}
