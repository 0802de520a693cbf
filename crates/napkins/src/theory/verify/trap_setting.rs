//! The claims of Section 3 of the paper "A More Malicious Maitre d'" (arXiv 2209.11833), on the
//! strategy W, called trap setting. Under W the maître d' works along the table, skips seats that
//! may lose both napkins, and fills those last.
//!
//! In the paper's notation C_n is the round table of n. R_n, L_n, I_n and O_n are the straight
//! tables with a napkin at the right end only, the left end only, neither end and both ends. A
//! *preference order* σ says which napkin each diner reaches for, L or R, in order of arrival, and
//! −σ is that order with every preference flipped. All orders are equally likely. ν is the number
//! of diners that σ leaves *napkinless*, with both their napkins gone.
//!
//! W(T; t) is the sum of t^ν over all orders at the table T, and W_n(t) is that sum at C_n. Its
//! coefficient of t^k is a_{n,k} = 4·b_{n,k}, and E_n is the mean of ν. W(t, z) is Σ W_n(t) z^n,
//! and E(z) is Σ E_n z^n.
//!
//! The values that the claims state are the paper's. Each is tested against `w`, which holds the
//! library's values. A claim about all n is tested up to `POLYS` = 60 seats for polynomials, and up
//! to `MEANS` = 500 for means.

use dashu_ratio::RBig;

use super::Claim;
use super::facts::{
    EXAMPLE, Facts, INNER, LEFT, MEANS, OUTER, PLAYED_STRAIGHT, POLYS, RIGHT, Row, is_seated, play,
};
use super::finding::Finding;
use crate::Table::Circle;
use crate::algebra::fraction::ratio;
use crate::algebra::poly::Poly;
use crate::algebra::ratio::Ratio;
use crate::{Job, Order, Result, Strategy};

/// The paper's Table 1, for n = 2 to 14: the numbers b_{n,k}, and the numerator and denominator of
/// E_n.
const TABLE_1: [Row; 13] = [
    (&[1], 0, 1),
    (&[1, 1], 1, 2),
    (&[2, 2], 1, 2),
    (&[2, 6], 3, 4),
    (&[4, 10, 2], 7, 8),
    (&[4, 22, 6], 17, 16),
    (&[8, 34, 22], 39, 32),
    (&[8, 66, 50, 4], 89, 64),
    (&[16, 98, 126, 16], 199, 128),
    (&[16, 178, 250, 68], 441, 256),
    (&[32, 258, 534, 192, 8], 967, 512),
    (&[32, 450, 978, 548, 40], 2105, 1024),
    (&[64, 642, 1902, 1296, 192], 4551, 2048),
];

pub(super) fn claims(w: &Facts, job: &Job) -> Result<Vec<Claim>> {
    Ok([examples(w, job)?, distributions(w), expectations(w)].concat())
}

/// The claims about particular preference orders.
fn examples(w: &Facts, job: &Job) -> Result<Vec<Claim>> {
    // `order` and `seated` list the diners seat by seat, numbered from 1 by arrival. `is_seated`
    // also takes their preferences seat by seat, and then the napkinless diners.
    let order = [1, 5, 2, 8, 4, 6, 7, 3];
    let figure = play(&Strategy::Order(Order::new(order.into())?), Circle, "RLLRRLRL", job)?;
    let seated = [1, 12, 2, 13, 3, 4, 14, 5, 6, 15, 7, 16, 8, 9, 17, 10, 11, 18];
    let example = play(&w.strategy, Circle, EXAMPLE, job)?;
    Ok(vec![
        Claim::new(
            "Figure 2",
            "The order 1,5,2,8,4,6,7,3 with preferences RLLRRLRL leaves diners 5 and 7 napkinless.",
            is_seated(&figure, &order, "RRLLRLRL", &[5, 7]),
        ),
        Claim::new(
            "Section 3.1, Figure 3",
            "W seats the example's 18 diners as shown, and diners 13, 14, 16 and 17 are napkinless.",
            is_seated(&example, &seated, "RRRRLRLLRLRRLRRLLL", &[13, 14, 16, 17]),
        ),
        Claim::new(
            "Section 3.2",
            "If all reach right, all get a napkin at C_n, R_n and O_n. At I_n, in every order, someone gets none.",
            // An order has a set bit for each diner who reaches right, so 2^n − 1 is all R.
            Finding::for_n(1..=PLAYED_STRAIGHT, |n| {
                [Circle, RIGHT, OUTER]
                    .iter()
                    .all(|&table| w.napkinless(table, n, (1 << n) - 1) == 0)
                    && w.poly(INNER, n).coefficient(0).is_zero()
            }),
        ),
    ])
}

/// The claims about the polynomials in t.
fn distributions(w: &Facts) -> Vec<Claim> {
    let (two, two_t, two_t_less_two) = (Poly::new([2]), Poly::new([0, 2]), Poly::new([-2, 2]));
    // The paper takes W_0 to be 2.
    let round = |n| if n == 0 { &two } else { w.poly(Circle, n) };
    // The right side of Proposition 2, from the polynomials of 1, 2 and 3 seats fewer.
    let step = |a: &Poly, b: &Poly, c: &Poly| &(a + &(&two * b)) + &(&two_t_less_two * c);
    // The coefficients of W_0 to W_5, from t⁰ up.
    let printed: [&[u8]; 6] = [&[2], &[2], &[4], &[4, 4], &[8, 8], &[8, 24]];
    // The coefficients of 1/(1 − z − 2z² − 2(t − 1)z³), after two zeros. So that of z^n is
    // `inverse[n + 2]`.
    let mut inverse = vec![Poly::default(), Poly::default(), Poly::new([1])];
    (0..POLYS).for_each(|n| inverse.push(step(&inverse[n + 2], &inverse[n + 1], &inverse[n])));
    vec![
        Claim::new(
            "Sections 3.3 and 3.4",
            "W_1(t) to W_5(t) are 2, 4, 4 + 4t, 8 + 8t and 8 + 24t.",
            Finding::for_n(1..=5, |n| *round(n) == Poly::new(printed[n].iter().copied())),
        ),
        Claim::new(
            "Section 3.3",
            "Flipping every preference, or the last, leaves ν_W unchanged, so 4 divides a_{n,k}.",
            w.mirrors(Circle, Circle)
                .and(w.ignores_last_preference())
                .and(w.has_weights_in_fours()),
        ),
        Claim::new(
            "Table 1",
            "The numbers b_{n,k} and the means, for n = 2..14.",
            w.has_rows(&TABLE_1),
        ),
        Claim::new(
            "Equation (1)",
            "ν_W(R_n; σ) = ν_W(L_n; −σ), and W_n(t) = 2W(R_{n−1}; t).",
            w.mirrors(RIGHT, LEFT).and(w.has_two_like_halves()),
        ),
        Claim::new(
            "Equation (2)",
            "W(R_n; t) = 2W(R_{n−2}; t) + 2tW(O_{n−2}; t), from W(R_1; t) = 2 and W(I_1; t) = 2t.",
            Finding::for_n(2..=POLYS, |n| {
                (w.poly(RIGHT, 1), w.poly(INNER, 1)) == (&two, &two_t)
                    && *w.poly(RIGHT, n)
                        == &(&two * w.poly(RIGHT, n - 2)) + &(&two_t * w.poly(OUTER, n - 2))
            }),
        ),
        Claim::new(
            "Equation (3)",
            "W(O_n; t) = W(R_{n−1}; t) + W(O_{n−1}; t).",
            Finding::for_n(1..=POLYS, |n| {
                *w.poly(OUTER, n) == w.poly(RIGHT, n - 1) + w.poly(OUTER, n - 1)
            }),
        ),
        Claim::new(
            "Proposition 2",
            "W_n = W_{n−1} + 2W_{n−2} + 2(t − 1)W_{n−3} for n ≥ 4, and for n = 3 if W_0 = 2.",
            Finding::for_n(3..=POLYS, |n| {
                *round(n) == step(round(n - 1), round(n - 2), round(n - 3))
            }),
        ),
        Claim::new(
            "Corollary 3",
            "W(t, z) = (2 − 2z²)/(1 − z − 2z² − 2(t − 1)z³).",
            Finding::for_n(0..=POLYS, |n| *round(n) == &two * &(&inverse[n + 2] - &inverse[n])),
        ),
    ]
}

/// The claims about the means.
fn expectations(w: &Facts) -> Vec<Claim> {
    let e = |n| w.mean(Circle, n);
    let power = |n: usize| RBig::from(2).pow(n as _);
    // Coefficients are listed from the constant up, so this is 2(1 − z)²(2 + z).
    let bottom = &Poly::new([2, -4, 2]) * &Poly::new([2, 1]);
    let series = Ratio::new(Poly::new([0, 0, 0, 2, -1]), bottom).series(MEANS + 1);
    let listed = [1, 3, 7, 17, 39, 89, 199, 441, 967];
    vec![
        Claim::new(
            "Equation (6)",
            "For n ≥ 4, E_n = E_{n−1}/2 + E_{n−2}/2 + 1/4 under W.",
            Finding::for_n(4..=MEANS, |n| {
                *e(n) == (e(n - 1) + e(n - 2)) * ratio(1, 2) + ratio(1, 4)
            }),
        ),
        Claim::new(
            "Proposition 4",
            "E(z) = z³(2 − z)/(2(1 − z)²(2 + z)).",
            Finding::for_n(1..=MEANS, |n| *e(n) == series[n]),
        ),
        Claim::new(
            "Proposition 4",
            "For n ≥ 0, E_{n+3} = ((3n + 7)2^(n−1) + (−1)^n)/(9·2^n).",
            Finding::for_n(0..=MEANS - 3, |n| {
                let top = RBig::from(3 * n + 7) * power(n) * ratio(1, 2) + ratio(-1, 1).pow(n as _);
                *e(n + 3) == top / (RBig::from(9) * power(n))
            }),
        ),
        Claim::new(
            "Section 3.5",
            "From n = 1, the sequence 2^n E_{n+3} begins 1, 3, 7, 17, 39, 89, 199, 441, 967.",
            Finding::for_n(1..=listed.len(), |n| e(n + 3) * power(n) == RBig::from(listed[n - 1])),
        ),
    ]
}
