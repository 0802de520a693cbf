//! The recurrence on the gaps that are likely enough to matter. The others count as zero, which
//! leaves out the banquets that have one.
//!
//! Under shunning a run along a leaning gap dies out geometrically, so what remains is a block of a
//! few hundred lengths at each halving of n. Floats only choose the gaps: no bound rests on them.

use std::collections::BTreeMap;

use dashu_base::EstimatedLog2;
use foldhash::HashMap;

use super::pace::Pace;
use crate::circuit::program::{Builder, Node};
use crate::gap::{Gap, Recurrence, Term};
use crate::job::cost::Cost;
use crate::job::price;
use crate::{Error, Job, Result, Sizes};

/// Adding a step to the program, and running it.
pub(crate) const STEP: Cost =
    Cost::new(price::INSTRUCTION.seconds + price::ENCLOSED_STEP.seconds, price::INSTRUCTION.bytes);

/// With its own entry in the list of gaps.
const STEPS_A_GAP: f64 = 3.0;

/// Gaps this short are too few to be worth leaving out.
const ALWAYS_KEPT: u64 = 1024;

/// The node of each table, and whether any gap was left out: one may be if fewer than 2^−`bits` of
/// it are expected.
pub(crate) fn tables(
    builder: &mut Builder,
    recurrence: &Recurrence,
    sizes: &Sizes,
    bits: f64,
    what: &str,
    job: &Job,
) -> Result<(Vec<Node>, bool)> {
    let (odds, n) = (&recurrence.odds, sizes.largest());
    let (now, later) = (price::DOWNWARD_GAP + recurrence.rule.asking_cost(n), STEP * STEPS_A_GAP);
    job.admit((now + later) * sizes.count() as f64, what, "Ask for fewer sizes")?;
    let logarithm = |number: &dashu_int::UBig| f64::from(number.log2_bounds().1);
    let chances = Vec::from_iter(
        odds.all().iter().map(|it| logarithm(&it.weight.total()) - logarithm(&odds.denominator)),
    );
    // The base-2 logarithm of how many of each gap are expected, by length and state.
    let mut waiting = BTreeMap::new();
    let follow = |waiting: &mut BTreeMap<_, f64>, term: Term, expected: f64| {
        let more = expected + chances[term.outcome.id];
        for part in term.parts.into_iter().filter(|part| part.seats > 0) {
            let add =
                |it: &mut f64| *it = it.max(more) + (1.0 + (-(*it - more).abs()).exp2()).log2();
            waiting.entry((part.seats, part.state())).and_modify(add).or_insert(more);
        }
    };
    let tables = sizes.iter().map(|n| recurrence.table_terms(n)).collect::<Result<Vec<_>>>()?;
    tables.iter().flatten().for_each(|&term| follow(&mut waiting, term, 0.0));

    let (mut kept, mut is_partial, mut nodes) = (Vec::new(), false, HashMap::default());
    let mut pace = Pace::new(n, now, later, what, job);
    while let Some(((seats, state), expected)) = waiting.pop_last() {
        let gap = Gap::in_state(state, seats);
        if let Some(outcome) = odds.settled(gap.kind.ends()) {
            nodes.insert(gap, builder.power(builder.weight(outcome), seats)?);
        } else if expected < -bits && seats > ALWAYS_KEPT {
            is_partial = true;
        } else {
            let seat = recurrence.rule.seat(gap)?;
            odds.terms(gap, seat).for_each(|term| follow(&mut waiting, term, expected));
            kept.push((gap, seat));
            // A range of sizes is known to be followed, and says nothing of the pace.
            if kept.len() as u64 > Gap::STATES as u64 * sizes.count() {
                pace.follow(seats, || price::WAITING_GAP * waiting.len() as f64)?;
            }
        }
    }
    for (gap, seat) in kept.into_iter().rev() {
        job.check()?;
        let node = builder.gap(odds.terms(gap, seat), |part| nodes.get(&part).copied())?;
        nodes.extend(node.map(|node| (gap, node)));
    }
    let table = |terms| {
        let node = builder.gap(terms, |part| nodes.get(&part).copied())?;
        node.ok_or_else(|| {
            Error::TooBig(format!("{what} would need more gaps than can be followed"))
        })
    };
    Ok((tables.into_iter().map(table).collect::<Result<_>>()?, is_partial))
}
