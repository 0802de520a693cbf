//! Fixed orders as a program: a transfer matrix round the circle. Time and memory: O(n) an order.
//!
//! The state at a napkin is whether the earlier of its two diners took it. Each seat links the
//! states at its two napkins, and the polynomial is the trace of the product.

use super::program::{Builder, Node, ONE, Program};
use crate::strategy::Order;
use crate::table::{Napkins, Odds, Side};
use crate::{Job, Result};

pub(crate) fn program(
    orders: impl Iterator<Item = Result<Order>>,
    odds: &Odds,
    job: &Job,
) -> Result<Program> {
    let mut builder = Builder::new(odds);
    let mut outputs = Vec::new();
    for order in orders {
        outputs.push(trace(&mut builder, odds, order?.diners(), job)?);
    }
    Ok(builder.finish(&outputs))
}

fn trace(builder: &mut Builder, odds: &Odds, diners: &[u64], job: &Job) -> Result<Node> {
    let n = diners.len();
    if n == 1 {
        let alone =
            odds.given(Napkins::BOTH).iter().map(|outcome| [builder.weight(outcome), ONE, ONE]);
        let terms: Vec<_> = alone.collect();
        return Ok(builder.sum_of_products(&terms)?.unwrap_or(ONE));
    }
    // By the state left of seat 1, then the state at the napkin reached so far; `None` is zero.
    let mut paths = [[Some(ONE), None], [None, Some(ONE)]];
    for (seat, diner) in diners.iter().enumerate() {
        job.check()?;
        let earlier =
            [(seat + n - 1) % n, (seat + 1) % n].map(|neighbour| *diner < diners[neighbour]);
        for path in &mut paths {
            let mut next = [None; 2];
            for right in [false, true] {
                let mut terms = Vec::new();
                for left in [false, true] {
                    if let Some(before) = path[usize::from(left)]
                        && let Some(link) = link(builder, odds, earlier, [left, right])?
                    {
                        terms.push([before, link, ONE]);
                    }
                }
                next[usize::from(right)] = builder.sum_of_products(&terms)?;
            }
            *path = next;
        }
    }
    let closed: Vec<_> =
        [paths[0][0], paths[1][1]].into_iter().flatten().map(|path| [path, ONE, ONE]).collect();
    Ok(builder.sum_of_products(&closed)?.unwrap_or(ONE))
}

/// The weight with which a diner agrees with the states `taken` at the left and right napkins:
/// where this diner is the `earlier` one, by acting so; elsewhere, by living with it.
fn link(
    builder: &mut Builder,
    odds: &Odds,
    earlier: [bool; 2],
    taken: [bool; 2],
) -> Result<Option<Node>> {
    let napkins = Napkins { left: earlier[0] || !taken[0], right: earlier[1] || !taken[1] };
    let agrees = |took, side: usize| {
        !earlier[side] || taken[side] == (took == Some([Side::Left, Side::Right][side]))
    };
    let outcomes = odds
        .given(napkins)
        .iter()
        .filter(|outcome| agrees(outcome.took, 0) && agrees(outcome.took, 1));
    let terms: Vec<_> = outcomes.map(|outcome| [builder.weight(outcome), ONE, ONE]).collect();
    builder.sum_of_products(&terms)
}
