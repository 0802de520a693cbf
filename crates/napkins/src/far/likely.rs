//! A gap rule's recurrence, on only the gaps that are likely enough to matter.
//!
//! A *gap* is a run of empty seats, and the rule's seat cuts it into two *parts*. A diner is
//! *counted* on having the fate that the model asks about, such as getting no napkin. A gap's
//! *distribution* is the polynomial whose coefficient of t^k is the chance that k of its diners are
//! counted. The two parts share no napkin and the rule looks at one gap alone, so they are
//! independent. The distribution is therefore a sum of *terms*, one for each thing that the diner
//! can do: its chance (times t if the diner is counted), times the distributions of the two parts.
//! A part with no seats has the distribution 1.
//!
//! This file writes those sums and products as a *program*, in which a *node* stands for one value.
//! The program's inputs are whole *weights*. Whoever runs it divides each by `odds.denominator`,
//! which makes it a chance.
//!
//! A first pass goes from the whole tables downwards, longest gap first, and estimates how many
//! times each gap is expected to turn up, summed over all the sizes of table. A gap that is too
//! rare is left out. A second pass writes the nodes of the other gaps, shortest first, with 0 for
//! the distribution of a gap that was left out. So the program gives the true chances of just those
//! *banquets*, or whole seatings with every diner's choice, that meet no such gap. The caller
//! bounds the error by how far those chances fall short of 1. Doubles only choose the gaps, and no
//! bound rests on them.
//!
//! The rule called napkin shunning takes one seat at a time from a gap until both ends have lost
//! their napkins, and then halves it. The chance of a long wait falls geometrically. So only a
//! block of lengths, typically a few hundred, is kept at each halving. The waits do not pile up,
//! since a halving also halves the spread that earlier waits made. So the program has O(log n)
//! blocks. For other rules it can have O(n) steps. `Pace` estimates the rest of the work as the
//! first pass goes, and refuses it if it is past the limits.

use std::collections::BTreeMap;

use dashu_base::EstimatedLog2;
use foldhash::HashMap;

use super::pace::Pace;
use crate::circuit::program::{Builder, Node};
use crate::gap::{Gap, Recurrence, Term};
use crate::job::cost::Cost;
use crate::job::price;
use crate::{Error, Job, Result, Sizes};

/// The cost of adding one step to the program, and of running that step later.
pub(crate) const STEP: Cost =
    Cost::new(price::INSTRUCTION.seconds + price::ENCLOSED_STEP.seconds, price::INSTRUCTION.bytes);

/// About how many steps one gap costs, counting its entry in the list of kept gaps as one.
const STEPS_A_GAP: f64 = 3.0;

/// A gap of up to this many seats is never left out. There are too few of them for that to save
/// time.
const ALWAYS_KEPT: u64 = 1024;

/// Adds the recurrence to `builder`. It returns the node of the table of each size, and whether any
/// gap was left out. A gap may be left out if its expected number is below 2^−`rarity_bits`. `what`
/// names the work if it is refused.
pub(crate) fn tables(
    builder: &mut Builder,
    recurrence: &Recurrence,
    sizes: &Sizes,
    rarity_bits: f64,
    what: &str,
    job: &Job,
) -> Result<(Vec<Node>, bool)> {
    let odds = &recurrence.odds;
    let n = sizes.largest();
    // Each kept gap costs something now, in the first pass, and more later, as steps.
    let now = price::DOWNWARD_GAP + recurrence.rule.asking_cost(n);
    let later = STEP * STEPS_A_GAP;
    job.admit((now + later) * sizes.count() as f64, what, "Ask for fewer sizes")?;
    let logarithm = |number: &dashu_int::UBig| f64::from(number.log2_bounds().1);
    // An outcome is one thing that a diner can do. Its `total()` adds the weights of doing it and
    // being counted, and of doing it and not being counted.
    let log_chances = Vec::from_iter(
        odds.all().iter().map(|it| logarithm(&it.weight.total()) - logarithm(&odds.denominator)),
    );
    // For each gap still to be visited, this holds the base-2 logarithm of its expected number,
    // which itself could underflow. The key is the length and then the *state*, which encodes all
    // else about the gap, such as which ends have a napkin.
    let mut waiting = BTreeMap::new();
    let follow = |waiting: &mut BTreeMap<_, f64>, term: Term, log_expected: f64| {
        let log_added = log_expected + log_chances[term.outcome.id];
        for part in term.parts.into_iter().filter(|part| part.seats > 0) {
            let add = |known: &mut f64| *known = log2_of_sum(*known, log_added);
            waiting.entry((part.seats, part.state())).and_modify(add).or_insert(log_added);
        }
    };
    let tables = sizes.iter().map(|n| recurrence.table_terms(n)).collect::<Result<Vec<_>>>()?;
    // Each table turns up once, and log₂ 1 = 0.
    tables.iter().flatten().for_each(|&term| follow(&mut waiting, term, 0.0));

    let mut kept = Vec::new();
    let mut is_partial = false;
    let mut nodes = HashMap::default();
    let mut pace = Pace::new(n, now, later, what, job);
    while let Some(((seats, state), log_expected)) = waiting.pop_last() {
        let gap = Gap::in_state(state, seats);
        if let Some(outcome) = odds.sure_outcome(gap.kind.ends()) {
            // Every diner in this gap is sure to get the preferred napkin, so its node is a power
            // of one diner's.
            nodes.insert(gap, builder.power(builder.weight(outcome), seats)?);
        } else if log_expected < -rarity_bits && seats > ALWAYS_KEPT {
            is_partial = true;
        } else {
            let seat = recurrence.rule.seat(gap)?;
            odds.terms(gap, seat).for_each(|term| follow(&mut waiting, term, log_expected));
            kept.push((gap, seat));
            // Each size that was asked for brings a few gaps of its own, however quick the rule is.
            // Counting those would make a range of sizes look like a slow descent.
            if kept.len() as u64 > Gap::STATES as u64 * sizes.count() {
                pace.follow(seats, || price::WAITING_GAP * waiting.len() as f64)?;
            }
        }
    }
    for (gap, seat) in kept.into_iter().rev() {
        job.check()?;
        // A gap gets no node if each of its terms has a part that was left out.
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

/// log₂(2^a + 2^b), worked out so that neither power overflows or underflows.
fn log2_of_sum(a: f64, b: f64) -> f64 {
    a.max(b) + (1.0 + (-(a - b).abs()).exp2()).log2()
}
