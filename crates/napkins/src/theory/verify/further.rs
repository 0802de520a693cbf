//! The claims of Section 5 of the paper "A More Malicious Maitre d'" (arXiv 2209.11833): sharper
//! bounds for the strategy S, called napkin shunning, and a rule S̃ that is better for the
//! maître d', since it can leave more diners napkinless on average.
//!
//! The *share* is the expected number of napkinless diners at a round table of n, over n. The
//! *window* k is the tables of k to 2k − 2 seats, and α_k and β_k are the least and the greatest
//! share in it. The paper's Lemma 6 says that under S every later share lies between those two,
//! which is true for k ≥ 3. L and U are the lower and the upper limit of the share.
//!
//! A *gap* is a run of empty seats, numbered from 1 at its left end. S fills an end seat that has a
//! napkin on its outer side. In an *inner* gap, which has no napkin at either end, S fills the
//! middle seat. S̃ is S with that seat shifted in some inner gaps.
//!
//! The values that the claims state are the paper's, but how far a claim about all sizes is tested
//! is our choice. `s` holds the library's values for S, which are exact up to `MEANS` = 500 seats,
//! and `shifted` is S̃.

use dashu_ratio::RBig;

use super::Claim;
use super::facts::{Facts, MEANS, means, shares};
use super::finding::{Finding, decimal};
use crate::algebra::fraction::float;
use crate::gap::Gap;
use crate::theory::limit;
use crate::{Job, Kind, Model, Result, Strategy, Table};

/// The paper's largest window.
const LARGEST_WINDOW: usize = 5000;

pub(super) fn claims(s: &Facts, shifted: &Strategy, job: &Job) -> Result<Vec<Claim>> {
    Ok([limits(s, job)?, shifting(s, shifted, job)?].concat())
}

/// The claims about the windows and the limits of S.
fn limits(s: &Facts, job: &Job) -> Result<Vec<Claim>> {
    // The share at a table of n is `exact[n - 1]`.
    let exact: Vec<RBig> = (1..=MEANS).map(|n| s.share(n)).collect();
    let window = |k: usize| {
        let window = &exact[k - 1..2 * k - 2];
        (window.iter().min(), window.iter().max())
    };
    let nested = Finding::for_each("k", 3..=100, |k| {
        let ((alpha, beta), (next_alpha, next_beta)) = (window(k), window(k + 1));
        alpha <= next_alpha && next_alpha <= next_beta && next_beta <= beta
    });
    let (least, most) = (decimal(1_772_860_948, 10), decimal(1_814_947_641, 10));
    // The printed bounds are α and β rounded outwards to ten places. `shares` gives proved lower
    // and upper bounds from n = 1 on, so `ends` holds those for the largest window.
    let ends =
        shares(&s.strategy, 2 * LARGEST_WINDOW as u64 - 2, job)?.split_off(LARGEST_WINDOW - 1);
    let alpha = ends.iter().map(|[low, _]| low).min().unwrap_or(&RBig::ZERO).clone();
    let beta = ends.iter().map(|[_, high]| high).max().unwrap_or(&RBig::ONE).clone();
    let is_near = |step: RBig| (RBig::ZERO..decimal(1, 10)).contains(&step);
    let no_window = None;
    let limit = limit(&s.strategy, no_window, &Model::default(), job)?;
    let [lower, upper] =
        [&limit.liminf, &limit.limsup].map(|point| point.enclosure.decimals().join(", "));
    Ok(vec![
        Claim::new("Section 5", "α_k ≤ α_{k+1} ≤ β_{k+1} ≤ β_k, wherever Lemma 6 applies.", nested),
        Claim::new(
            "Section 5",
            "The window k = 5000 gives the bounds 0.1772860948 and 0.1814947641.",
            Finding::of(
                is_near(&alpha - &least) && is_near(&most - &beta),
                format!("by enclosures, α = {:.13} and β = {:.13}", float(&alpha), float(&beta)),
            ),
        ),
        Claim::new(
            "Section 5",
            "0.1772860948 ≤ L ≤ U ≤ 0.1814947641.",
            Finding::of(
                least <= limit.liminf.enclosure.low() && limit.limsup.enclosure.high() <= most,
                format!("proved: L is in [{lower}] and U is in [{upper}]"),
            ),
        ),
    ])
}

/// The claims about S̃.
fn shifting(s: &Facts, shifted: &Strategy, job: &Job) -> Result<Vec<Claim>> {
    /// The claim about all large tables is tested up to this size, which is arbitrary.
    const LAST: usize = 10_000;
    // The seat in a gap of i, as the paper words the rule.
    let worded = |i: usize| i.div_ceil(2) - usize::from(i.div_ceil(2) % 3 == 1);
    let rule = shifted.rule();
    let is_ours = |i: usize, seat: usize| {
        let ours = rule.as_ref().and_then(|rule| rule.seat(Gap::new(Kind::Inner, i as u64)).ok());
        ours == Some(seat as u64)
    };
    let mean_of_s = |n| s.mean(Table::Circle, n);
    // This list starts at 0 seats, so the mean at a table of n is at index n.
    let shifted_means = means(shifted, Table::Circle, job)?;
    let first_gain = (3..=100).find(|&n| shifted_means[n] > *mean_of_s(n));
    // This list starts at 1 seat, so `ends[n - 1][0]` is a lower bound on the share at a table of
    // n.
    let ends = shares(shifted, LAST as u64, job)?;
    Ok(vec![
        Claim::new(
            "Section 5",
            "In a gap of i > 1, S̃ takes seat ⌈i/2⌉, or the one before if ⌈i/2⌉ ≡ 1 (mod 3).",
            Finding::for_each("i", 2..=MEANS, |i| is_ours(i, worded(i)))
                .where_false(format!("for i = 2 that is seat {}", worded(2))),
        )
        .or(
            "read as a shift only if i > 2, it is the rule used here",
            Finding::for_each("i", 2..=MEANS, |i| is_ours(i, if i > 2 { worded(i) } else { 1 })),
        ),
        Claim::new(
            "Section 5, Figure 5",
            "For n = 3..100, the mean under S̃ is at least that under S, so S is not optimal.",
            Finding::for_n(3..=100, |n| shifted_means[n] >= *mean_of_s(n)).and(Finding::of(
                first_gain.is_some(),
                first_gain.map_or("it is never greater".into(), |n| {
                    format!("it is first greater at n = {n}")
                }),
            )),
        ),
        Claim::new(
            "Section 5",
            "For n ≥ 12, the share under S̃ is above 18%.",
            Finding::for_n(12..=LAST, |n| ends[n - 1][0] > decimal(18, 2)),
        ),
    ])
}
