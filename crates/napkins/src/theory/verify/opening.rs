//! The claims of Sections 1 and 2 of the paper "A More Malicious Maitre d'" (arXiv 2209.11833): the
//! limits that were known before, and its main theorem.
//!
//! A diner is *napkinless* who finds both napkins gone, and the maître d' picks seats so that many
//! are. The best strategy is the best for that aim. The *share* is the expected number of
//! napkinless diners at a round table of n, over n. `w` and `s` hold the library's values for the
//! paper's two strategies, trap setting W and napkin shunning S. The values that the claims state
//! are the paper's, and each is tested against those. A claim about all n is tested up to
//! `MEANS` = 500 seats for means, and up to `POLYS` = 60 for distributions.

use dashu_ratio::RBig;

use super::Claim;
use super::facts::{Facts, MEANS, POLYS, play};
use super::finding::{Finding, decimal, order_text, rounds_to};
use crate::algebra::fraction::{float, ratio};
use crate::theory::{Limit, Status, limit};
use crate::{Fate, Job, Model, Result, Strategy, Table};

pub(super) fn claims(w: &Facts, s: &Facts, job: &Job) -> Result<Vec<Claim>> {
    let no_window = None;
    let limit = |strategy| limit(strategy, no_window, &Model::default(), job);
    let random = limit(&Strategy::Random)?;
    // These are proved bounds, below the lower limit and above the upper one.
    let ends = [random.liminf.enclosure.low(), random.limsup.enclosure.high()];
    // Tests the formula of Theorem 1(1), with `c` as the coefficient of (−1/2)^n.
    let with_coefficient = |c: u8| {
        Finding::for_n(3..=MEANS, |n| {
            let top = RBig::from(3 * n - 2) - RBig::from(c) * ratio(-1, 2).pow(n as _);
            w.share(n) == top / RBig::from(18 * n)
        })
    };
    let below_sixth = |from| Finding::for_n(from..=MEANS, |n| w.share(n) < ratio(1, 6));
    let within = |from, low: RBig, high: RBig| {
        Finding::for_n(from..=MEANS, |n| low <= s.share(n) && s.share(n) <= high)
    };
    let narrow = |from| within(from, decimal(1769, 4), decimal(1831, 4));
    let [w48, s48] = [w, s].map(|facts| facts.mean(Table::Circle, 48));
    Ok(vec![
        Claim::new(
            "Section 1",
            "With random seating the share tends to (2 − √e)² ≈ 0.12339675.",
            tends_to(&random, "(2 - exp(1/2))**2").and(Finding::of(
                ends.iter().all(|end| rounds_to(end, 12_339_675, 8)),
                format!("that is {}", random.liminf.estimate),
            )),
        ),
        Claim::new(
            "Section 1",
            "The best fixed order leaves 9/64 of the diners napkinless, in the limit.",
            tends_to(&limit(&Strategy::Blind)?, "9/64"),
        ),
        Claim::new(
            "Sections 1 and 2",
            "With trap setting the share tends to 1/6.",
            tends_to(&limit(&w.strategy)?, "1/6"),
        ),
        Claim::new(
            "Section 2",
            "At most n/3 diners are napkinless, under W or S.",
            // The coefficient of t^k in `poly` is the number of preference orders that leave k
            // diners napkinless, so its degree is the most that can be.
            Finding::for_n(1..=POLYS, |n| {
                [w, s].iter().all(|f| f.poly(Table::Circle, n).degree() <= n / 3)
            }),
        ),
        Claim::new(
            "Section 2",
            "There is one napkin that nobody takes for each napkinless diner.",
            shunned_napkins_match(&s.strategy, job)?,
        ),
        Claim::new(
            "Theorem 1(1)",
            "For n ≥ 3, trap setting's share is (3n − 2 − 2(−1/2)^n)/(18n).",
            with_coefficient(2),
        )
        .or("the coefficient of (−1/2)^n is 16, as in Proposition 4", with_coefficient(16)),
        Claim::new("Theorem 1(1)", "For n ≥ 3, trap setting's share is below 1/6.", below_sixth(3))
            .or(
                "it is 1/6 at n = 3, and below for n ≥ 4",
                Finding::of(
                    w.share(3) == ratio(1, 6),
                    format!("the share at n = 3 is {}", w.share(3)),
                )
                .and(below_sixth(4)),
            ),
        Claim::new(
            "Theorem 1(2)",
            "For n ≥ 3, shunning's share is from 1/6 to 3/16.",
            within(3, ratio(1, 6), ratio(3, 16)),
        ),
        Claim::new(
            "Theorem 1(2)",
            "For n ≥ 5, shunning's share is from 0.1769 to 0.1831.",
            narrow(5).where_false(format!("the share at n = 5 is {}", s.share(5))),
        )
        .or("for n ≥ 6", narrow(6)),
        Claim::new(
            "Section 2",
            "At 48 seats the means are 7.8889 for trap setting and 8.6015 for shunning.",
            Finding::of(
                rounds_to(w48, 78_889, 4) && rounds_to(s48, 86_015, 4),
                format!("they are {:.6} and {:.6}", float(w48), float(s48)),
            ),
        ),
    ])
}

/// Tests that the `limit` is proved, and that its closed form in SymPy's notation is the `printed`
/// one.
fn tends_to(limit: &Limit, printed: &str) -> Finding {
    let found = limit.closed_form.as_ref().map_or("not known", |rate| rate.sympy());
    let seen = format!("the limit is {found} ({})", limit.status.name());
    Finding::of(found == printed && limit.status == Status::Proved, seen)
}

/// Tests that as many napkins are left over as diners are napkinless, for every preference order at
/// small round tables. The first number comes from who took what, and the second from the fates.
fn shunned_napkins_match(strategy: &Strategy, job: &Job) -> Result<Finding> {
    const LONGEST: usize = 10;
    // `matches[n][order]` is the outcome at a table of n. Bit j of `order` is set if diner j + 1
    // prefers the right napkin.
    let mut matches = vec![Vec::new()];
    for n in 1..=LONGEST {
        let test = |order| {
            let seating = play(strategy, Table::Circle, &order_text(n, order), job)?;
            let mut left_over = vec![true; n];
            for (seat, side) in
                seating.steps.iter().filter_map(|step| Some((step.seat, step.took?)))
            {
                // Seats count from 1. Napkin i lies to the right of seat i, and the last seat's is
                // napkin 0.
                left_over[(seat as usize - usize::from(side == crate::Side::Left)) % n] = false;
            }
            left_over.retain(|&is_there| is_there);
            Ok(left_over.len() == seating.diners_who_are(Fate::Napkinless).len())
        };
        matches.push((0..1 << n).map(test).collect::<Result<_>>()?);
    }
    Ok(Finding::for_orders(1..=LONGEST, |n, order| matches[n][order]))
}
