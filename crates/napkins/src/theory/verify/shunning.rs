//! The claims of Section 4 of the paper "A More Malicious Maitre d'" (arXiv 2209.11833), on the
//! strategy S, called napkin shunning. In a run of empty seats, S fills an end seat that has a
//! napkin on its outer side, or else the middle seat. Its step S3 moves on to the leftmost run. A
//! strategy is *better* if it leaves more diners without a napkin.
//!
//! In the paper's notation C_n is the round table of n. R_n, L_n, I_n and O_n are the straight
//! tables with a napkin at the right end only, the left end only, neither end and both ends. A
//! *preference order* σ says which napkin each diner reaches for, L or R, in order of arrival, and
//! −σ is that order with every preference flipped. All orders are equally likely. ν is the number
//! of diners that σ leaves *napkinless*, with both their napkins gone.
//!
//! S(T; t) is the sum of t^ν over all orders at the table T, and S_n(t) is that sum at C_n. Its
//! coefficient of t^k is c_{n,k} = 4·d_{n,k}. E_n is the mean of ν at C_n, and E_n/n is the
//! *share*. In the claims about means, R_n and I_n are the means at those tables.
//!
//! `Claim::new` pairs a printed statement with its test. `.or` adds a corrected statement and its
//! test, which decides the verdict only if the printed one fails. Every test covers a finite range,
//! so none is a proof.
//!
//! The values that the claims state are the paper's. Each is tested against `s` and `w`, which hold
//! the library's values for shunning and for the paper's other strategy, trap setting W. A claim
//! about all n is tested up to `POLYS` = 60 seats for polynomials, and up to `MEANS` = 500 for
//! means.

use dashu_ratio::RBig;

use super::Claim;
use super::facts::{EXAMPLE, Facts, INNER, LEFT, MEANS, POLYS, RIGHT, Row, is_seated, play};
use super::finding::{Finding, rounds_to};
use crate::Table::Circle;
use crate::algebra::fraction::ratio;
use crate::algebra::poly::Poly;
use crate::{Fate, Job, Result};

/// The paper's Table 2, for n = 2 to 14: the numbers d_{n,k}, and the numerator and denominator of
/// E_n.
const TABLE_2: [Row; 13] = [
    (&[1], 0, 1),
    (&[1, 1], 1, 2),
    (&[1, 3], 3, 4),
    (&[1, 7], 7, 8),
    (&[1, 13, 2], 17, 16),
    (&[1, 21, 10], 41, 32),
    (&[1, 33, 30], 93, 64),
    (&[1, 49, 78], 205, 128),
    (&[1, 69, 174, 12], 453, 256),
    (&[1, 93, 350, 68], 997, 512),
    (&[1, 121, 638, 256, 8], 2197, 1024),
    (&[1, 153, 1086, 736, 72], 4821, 2048),
    (&[1, 193, 1790, 1800, 312], 10421, 4096),
];

pub(super) fn claims(w: &Facts, s: &Facts, job: &Job) -> Result<Vec<Claim>> {
    Ok([examples(w, s, job)?, distributions(s), expectations(s), bounds(w, s)].concat())
}

/// The claims about the preference order of the paper's worked example.
fn examples(w: &Facts, s: &Facts, job: &Job) -> Result<Vec<Claim>> {
    // These are the diners seat by seat, numbered from 1 by arrival. `is_seated` also takes their
    // preferences seat by seat, and then the napkinless diners.
    let seated = [1, 8, 7, 6, 10, 9, 11, 5, 4, 15, 14, 13, 12, 17, 16, 18, 3, 2];
    let by_w = play(&w.strategy, Circle, EXAMPLE, job)?;
    let by_s = play(&s.strategy, Circle, EXAMPLE, job)?;
    let counts = [&by_w, &by_s].map(|seating| seating.diners_who_are(Fate::Napkinless).len());
    Ok(vec![
        Claim::new(
            "Section 4.1, Figure 4",
            "S seats the example's 18 diners as shown, and diners 11, 15 and 18 are napkinless.",
            is_seated(&by_s, &seated, "RLRRLRLLRLLRRRRLLR", &[11, 15, 18]),
        ),
        Claim::new(
            "Section 4.1",
            "S is not better for every order: in the example ν_W = 4 and ν_S = 3.",
            Finding::of(counts == [4, 3], format!("played: {} and {}", counts[0], counts[1])),
        ),
    ])
}

/// The claims about the polynomials in t.
fn distributions(s: &Facts) -> Vec<Claim> {
    let (right, inner) = (|n| s.poly(RIGHT, n), |n| s.poly(INNER, n));
    let printed = [[4, 4], [4, 12], [4, 28]];
    vec![
        Claim::new(
            "Section 4.2",
            "S_3(t) to S_5(t) are 4 + 4t, 4 + 12t and 4 + 28t.",
            Finding::for_n(3..=5, |n| *s.poly(Circle, n) == Poly::new(printed[n - 3])),
        ),
        Claim::new(
            "Section 4.2",
            "As for W, flipping every preference, or the last, leaves ν_S unchanged, so 4 divides c_{n,k}.",
            s.mirrors(Circle, Circle).and(s.ignores_last_preference()).and(s.has_weights_in_fours()),
        )
        .or(
            "step S3 favours the left, so a flip can change ν_S; but orders that start with R and with L have the same distribution, and 4 still divides c_{n,k}",
            s.has_two_like_halves().and(s.ignores_last_preference()).and(s.has_weights_in_fours()),
        ),
        Claim::new("Table 2", "The numbers d_{n,k} and the means, for n = 2..14.", s.has_rows(&TABLE_2)),
        Claim::new("Section 4.3", "ν_S(R_n; σ) = ν_S(L_n; −σ).", s.mirrors(RIGHT, LEFT)).or(
            "the two have the same distribution, which is all that Equation (7) needs",
            Finding::for_n(1..=POLYS, |n| right(n) == s.poly(LEFT, n)),
        ),
        Claim::new("Equation (7)", "S_n(t) = 2S(R_{n−1}; t).", s.has_two_like_halves()),
        Claim::new(
            "Equation (8)",
            "S(R_n; t) = S(R_{n−1}; t) + S(I_{n−1}; t).",
            Finding::for_n(1..=POLYS, |n| *right(n) == right(n - 1) + inner(n - 1)),
        ),
        Claim::new(
            "Equation (9)",
            "S(I_n) = S(R_a)S(I_b) + S(I_a)S(R_b) for a = ⌊(n − 1)/2⌋ and b = ⌈(n − 1)/2⌉, read with a ≥ 1.",
            Finding::for_n(3..=POLYS, |n| {
                let (a, b) = ((n - 1) / 2, n / 2);
                *inner(n) == &(right(a) * inner(b)) + &(inner(a) * right(b))
            }),
        ),
        Claim::new(
            "Section 4.3",
            "S(R_n; t) = 2 + S(I_1; t) + … + S(I_{n−1}; t).",
            Finding::for_n(1..=POLYS, |n| *right(n) == (1..n).fold(Poly::new([2]), |sum, i| &sum + inner(i))),
        ),
    ]
}

/// The claims about the means.
fn expectations(s: &Facts) -> Vec<Claim> {
    let [e, right, inner] = [Circle, RIGHT, INNER].map(|table| move |n: usize| s.mean(table, n));
    let half = ratio(1, 2);
    let first_means = [0, 0, 2, 3].map(|quarters| ratio(quarters, 4));
    vec![
        Claim::new(
            "Equation (10)",
            "E_n = R_{n−1} under S.",
            Finding::for_n(1..=MEANS, |n| e(n) == right(n - 1)),
        ),
        Claim::new(
            "Equation (11)",
            "R_n = (R_{n−1} + I_{n−1})/2.",
            Finding::for_n(1..=MEANS, |n| *right(n) == (right(n - 1) + inner(n - 1)) * &half),
        ),
        Claim::new(
            "Section 4.4",
            "I_n = R_⌊(n+1)/2⌋ + R_⌈(n+1)/2⌉, wherever Equation (9) applies.",
            Finding::for_n(3..=MEANS, |n| *inner(n) == right(n.div_ceil(2)) + right(n / 2 + 1)),
        ),
        Claim::new(
            "Proposition 5",
            "E_1 to E_4 are 0, 0, 1/2, 3/4, and then E_n = (E_{n−1} + E_⌊(n+1)/2⌋ + E_⌈(n+1)/2⌉)/2.",
            Finding::for_n(1..=MEANS, |n| match first_means.get(n - 1) {
                Some(printed) => e(n) == printed,
                None => *e(n) == (e(n - 1) + e(n.div_ceil(2)) + e(n / 2 + 1)) * &half,
            }),
        ),
    ]
}

/// The claims that bound the share.
fn bounds(w: &Facts, s: &Facts) -> Vec<Claim> {
    // The share at a table of n is `shares[n - 1]`.
    let shares: Vec<RBig> = (1..=MEANS).map(|n| s.share(n)).collect();
    // The least and the greatest share for n = `first` to `last`.
    let range = |first: usize, last: usize| {
        let window = &shares[first - 1..last];
        (window.iter().min(), window.iter().max())
    };
    // Lemma 6 holds for k if no later share leaves the range of the *window* n = k to 2k − 2. The
    // reason is that each later share is a weighted average of those at n − 1 and at about n/2.
    // That fails for k = 2, and for k = 1 the window is empty. Stopping at k = 50 is arbitrary.
    let lemma =
        |from| Finding::for_each("k", from..=50, |k| range(k, 2 * k - 2) == range(k, MEANS));
    let (low, high) = (ratio(453, 2560), ratio(41, 224));
    // Tests that the share falls at each step, from `high` at n = `first` to `low` at n = `last`.
    let falls = |first: usize, last: usize| {
        let run = &shares[first - 1..last];
        let seen = format!("the shares for n = {first}..{last} are {}", listed(run));
        let ends = (&run[0], &run[run.len() - 1]) == (&high, &low);
        Finding::of(ends && run.is_sorted_by(|a, b| a > b), seen)
    };
    let within = |from| Finding::for_n(from..=MEANS, |n| (&low..=&high).contains(&&shares[n - 1]));
    let sixth = ratio(1, 6);
    let sandwich =
        |from| Finding::for_n(from..=MEANS, |n| w.share(n) < sixth && sixth <= s.share(n));
    vec![
        Claim::new(
            "Lemma 6",
            "For k ≥ 1, bounds on the shares for n = k..2k − 2 hold for all n ≥ k.",
            lemma(1)
                .where_false(format!("for k = 2 the window holds only the share {}", shares[1])),
        )
        .or(
            "for k ≥ 3, where Proposition 5 applies",
            lemma(3).about(&format!("up to n = {MEANS}")),
        ),
        Claim::new(
            "Section 4.4",
            "The shares at n = 3 and n = 4 are 1/6 and 3/16.",
            Finding::of(
                shares[2..4] == [sixth.clone(), ratio(3, 16)],
                format!("they are {}", listed(&shares[2..4])),
            ),
        ),
        Claim::new(
            "Section 4.4",
            "The share falls from 41/224 at n = 5 to 453/2560 at n = 8.",
            falls(5, 8),
        )
        .or(
            "from n = 7 to n = 10",
            falls(7, 10).and(Finding::of(
                range(6, 10) == (Some(&low), Some(&high)),
                format!("with {} at n = 6, that is the window for k = 6", shares[5]),
            )),
        ),
        Claim::new("Section 4.4", "For n ≥ 5 the share is from 453/2560 to 41/224.", within(5))
            .or("for n ≥ 6", within(6)),
        Claim::new(
            "Section 4.4",
            "Those are 3171/17920 ≈ 0.1769531250 and 3280/17920 ≈ 0.1830357143, 109/17920 ≈ 0.00608 apart.",
            Finding::of(
                [&low, &high, &(&high - &low)]
                    == [3171, 3280, 109].map(|top| ratio(top, 17920)).each_ref()
                    && rounds_to(&low, 1_769_531_250, 10)
                    && rounds_to(&high, 1_830_357_143, 10)
                    && rounds_to(&(&high - &low), 608, 5),
                "exact arithmetic",
            ),
        ),
        Claim::new(
            "Section 4.4",
            "For n ≥ 3, the mean under W < n/6 ≤ the mean under S.",
            sandwich(3),
        )
        .or(
            "for n ≥ 4; at n = 3 the strategies tie",
            sandwich(4).and(Finding::of(
                w.share(3) == s.share(3),
                format!("the shares at n = 3 are {} and {}", w.share(3), s.share(3)),
            )),
        ),
    ]
}

fn listed(shares: &[RBig]) -> String {
    shares.iter().map(RBig::to_string).collect::<Vec<_>>().join(", ")
}
