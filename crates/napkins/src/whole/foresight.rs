//! The diagram of the clairvoyant maître d', who knows every preference in advance.
//!
//! He cannot be played one diner at a time, but his count follows from the preferences alone. Read
//! them as a walk that steps +1 for right and −1 for left. The count depends only on the farthest
//! that the walk gets from 0: see [`most_napkinless`]. So a position is just where the walk is, and
//! the farthest that it has been. The diagram is built from the last diner back, in O(n³) steps.

use foldhash::HashMap;

use super::Refusal;
use super::diagram::{Builder, Diagram, Future, Game};
use crate::job::price;
use crate::strategy::clairvoyant::most_napkinless;
use crate::table::Side;
use crate::{Job, Result};

/// After k diners there are about k²/2 positions, which makes n³ over this in all.
const CUBE_OVER_POSITIONS: f64 = 6.0;

/// The diagram at a round table of `n`. The game must count the napkinless, and have no French.
pub(super) fn diagram(game: &Game, n: u64, refusal: Refusal, job: &Job) -> Result<Diagram> {
    let positions = (n as f64).powi(3) / CUBE_OVER_POSITIONS;
    let cost = (price::WALKED_POSITION + price::DIAGRAM_PART) * positions;
    job.admit(cost, refusal.what, refusal.advice)?;
    let n = n as i64;
    let mut builder = Builder::new();
    let mut later = HashMap::<(i64, i64), Future>::default();
    job.begin(n as u64 + 1);
    for diners in (0..=n).rev() {
        let mut futures = HashMap::default();
        // The walk's place has the parity of the number of its steps.
        for place in (-diners..=diners).step_by(2) {
            for farthest in place.abs()..=diners {
                let future = if diners == n {
                    Future::ending_with(most_napkinless(n as usize, farthest as usize) as u64)
                } else {
                    let edges = game.sorts.iter().enumerate().map(|(sort, diner)| {
                        let next = place + if diner.prefers == Side::Right { 1 } else { -1 };
                        let (score, tickets) = (0, 1);
                        later[&(next, farthest.max(next.abs()))].after(sort, score, tickets)
                    });
                    builder.future(edges.collect())
                };
                futures.insert((place, farthest), future);
            }
        }
        later = futures;
        job.advance(1)?;
    }
    Ok(builder.finish(later[&(0, 0)], &game.sorts))
}
