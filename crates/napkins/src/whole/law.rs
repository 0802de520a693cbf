//! The joint distribution of the scores of two diagrams, when both get the same diners.
//!
//! A *diagram* holds a strategy's score for every party: each diner moves it along one edge, to a
//! node of the next *level*, and the edge says what the score gains. Two strategies with the same
//! diners are therefore at a *pair* of nodes. From the last level backwards, each pair that can
//! occur gets the array
//!
//! ```text
//! W(pair)[i][j] = Σ w(sort) · t₁ · t₂ · W(next pair)[i − g₁][j − g₂],
//! ```
//!
//! the weight with which the two scores still gain i and j. The sum is over the sorts of diner, and
//! over each diagram's edges for that sort, which gain g₁ and g₂. A *weight* is a chance scaled to
//! a whole number: w(sort) is the sort's chance times the model's denominator, and t is the chance
//! that a strategy draws the edge, times the least common multiple of the sizes of the draws on
//! that level. The two strategies draw independently.
//!
//! The distribution of one score is the same sum with a second diagram that never scores.

use dashu_base::BitTest;
use dashu_int::UBig;

use super::Refusal;
use super::diagram::{Diagram, Edge, Node};
use super::pairs::{Level, Levels, Pair, common_tickets, edge_pairs};
use crate::job::cost::Cost;
use crate::job::long_numbers::words;
use crate::job::price;
use crate::table::{Diner, Model, sorts_of_diner};
use crate::{Error, Job, Result};

/// One task takes this many pairs of a level. The number does not affect the result.
const PAIRS_A_TASK: usize = 256;

/// The joint distribution of two scores.
pub(crate) struct Law {
    /// `weights[i][j]` is the weight of the scores `least[0] + i` and `least[1] + j`.
    pub weights: Vec<Vec<UBig>>,
    pub least: [u64; 2],
    /// For each diagram, a party with which its score can exceed the other's by the most, if it can
    /// exceed it at all.
    pub widest_wins: [Option<Vec<Diner>>; 2],
}

/// What one diagram's draws multiply the total weight by.
pub(crate) fn draws(diagram: &Diagram) -> UBig {
    diagram.levels().map(|level| common_tickets(&level)).product()
}

/// The bits of the total weight.
fn total_bits(diagrams: [&Diagram; 2], model: &Model) -> f64 {
    diagrams[0].levels().count() as f64 * model.bits()
        + diagrams.iter().map(|it| draws(it).bit_len() as f64).sum::<f64>()
}

/// An estimate of the time of [`law`]. It takes every two nodes of a level to make a pair, as far
/// as there are paths enough, and so it may be several times too high.
pub(crate) fn time(diagrams: [&Diagram; 2], model: &Model) -> Cost {
    let bits = total_bits(diagrams, model);
    let term = match bits < f64::from(u128::BITS) {
        true => price::SHORT_TERM,
        false => {
            price::LONG_TERM + price::LONG_TERM_WORD * (words(bits) * words(model.bits() + 1.0))
        }
    };
    let (mut total, mut paths) = (Cost::default(), 1f64);
    for (first, second) in diagrams[0].levels().zip(diagrams[1].levels()) {
        let product_of_means = |of: &dyn Fn(&Node) -> f64| -> f64 {
            let mean =
                |level: &[&Node]| level.iter().map(|it| of(it)).sum::<f64>() / level.len() as f64;
            mean(&first) * mean(&second)
        };
        let pairs = paths.min(first.len() as f64 * second.len() as f64);
        let edges =
            product_of_means(&|node| node.edges.len() as f64) / diagrams[0].sorts.len() as f64;
        let weights = product_of_means(&|node| node.most as f64 + 1.0);
        total = total + (price::NODE_PAIR + (price::EDGE_PAIR + term * weights) * edges) * pairs;
        paths = pairs * edges;
    }
    total.time()
}

/// Lists the pairs, unless the sums would be past the limits. Their time is estimated beforehand,
/// but their memory is known only level by level.
fn levels_within_limits<'a>(
    diagrams: [&'a Diagram; 2],
    model: &Model,
    Refusal { what, advice }: Refusal,
    job: &Job,
) -> Result<Levels<'a>> {
    let time = time(diagrams, model);
    job.admit(time, what, advice)?;
    let bits = total_bits(diagrams, model);
    let weight = match bits < f64::from(u128::BITS) {
        true => Cost::new(0.0, size_of::<u128>() as f64),
        false => price::NUMBER + Cost::new(0.0, bits / 8.0),
    };
    let (mut listed, mut weights_before) = (Cost::default(), 0.0);
    let first_part = format!("the first part of {what}");
    Levels::new(diagrams, job, |pairs| {
        let mut weights = 0.0;
        for [first, second] in pairs {
            listed = listed + price::NODE_PAIR.memory();
            weights += (first.most as f64 + 1.0) * (second.most as f64 + 1.0);
        }
        // The arrays of two levels are held at once.
        let held = weight * (weights + std::mem::replace(&mut weights_before, weights));
        job.admit(time + listed + held, &first_part, advice)
    })
}

/// The joint distribution of the scores under `model`. The two diagrams must be for the same size
/// and the same sorts of diner, among which are all that the model has. The work is refused if it
/// is past the limits.
pub(crate) fn law(
    diagrams: [&Diagram; 2],
    model: &Model,
    refusal: Refusal,
    job: &Job,
) -> Result<Law> {
    let levels = levels_within_limits(diagrams, model, refusal, job)?;
    let drawn: UBig = levels.all.iter().flat_map(|level| &level.common_tickets).product();
    let total = model.denominator().pow(levels.all.len() - 1) * drawn;
    // No weight or partial sum exceeds the total.
    let (weights, leads) = match u128::try_from(&total) {
        Ok(_) => levels.add_up::<u128>(model, job)?,
        Err(_) => levels.add_up::<UBig>(model, job)?,
    };
    if weights.iter().sum::<UBig>() != total {
        return Err(Error::Failed("self-check failed: the weights miss their total".into()));
    }
    let width = levels.nodes(levels.all[0].pairs[0])[1].most as usize + 1;
    Ok(Law {
        weights: weights.chunks(width).map(<[UBig]>::to_vec).collect(),
        least: diagrams.map(|diagram| diagram.root.least),
        widest_wins: [0, 1].map(|side| levels.widest_win(side, &leads)),
    })
}

/// A whole number that the weights fit in.
trait Weight: Clone + Default + Send + Sync + Into<UBig> {
    fn of(number: UBig) -> Self;
    fn times(&self, factor: u64) -> Self;
    fn add_product(&mut self, a: &Self, b: &Self);
}

impl Weight for u128 {
    fn of(number: UBig) -> Self {
        number.try_into().expect("every factor is at most the total, which fits")
    }

    fn times(&self, factor: u64) -> Self {
        self * Self::from(factor)
    }

    #[inline]
    fn add_product(&mut self, a: &Self, b: &Self) {
        *self += a * b;
    }
}

impl Weight for UBig {
    fn of(number: UBig) -> Self {
        number
    }

    fn times(&self, factor: u64) -> Self {
        self * factor
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        if !b.is_zero() {
            *self += a * b;
        }
    }
}

/// For each diagram, the most by which its gains from a pair onwards can exceed the other's.
type Leads = [i64; 2];

/// How much more the diagram numbered `side` gains along these `edges` than the other.
fn lead(edges: [&Edge; 2], side: usize) -> i64 {
    edges[side].gain as i64 - edges[1 - side].gain as i64
}

impl Levels<'_> {
    /// The array of the first pair, row after row, and the leads of every pair of every level.
    fn add_up<W: Weight>(&self, model: &Model, job: &Job) -> Result<(Vec<UBig>, Vec<Vec<Leads>>)> {
        let possible = sorts_of_diner(model);
        let weight_of = |sort: &Diner| possible.iter().find(|(other, _)| other == sort);
        let sort_weights = Vec::from_iter(
            (self.diagrams[0].sorts.iter())
                .map(|sort| weight_of(sort).map_or(UBig::ZERO, |(_, weight)| weight.clone())),
        );
        // These are for the level after the one in hand, and begin as those of the end.
        let (mut arrays, mut leads) = (vec![vec![W::of(UBig::ONE)]], vec![vec![[0, 0]]]);
        job.begin(self.all.iter().map(|level| level.pairs.len() as u64).sum());
        for (level, next) in self.all.iter().zip(&self.all[1..]).rev() {
            let later = Later { level: next, arrays: &arrays, leads: &leads[leads.len() - 1] };
            let tasks = Vec::from_iter(level.pairs.chunks(PAIRS_A_TASK));
            let each = price::NODE_PAIR.time() * PAIRS_A_TASK as f64;
            let done = job.map(tasks.len(), each, |task| {
                let of_pair = |&pair| self.of_pair(pair, level, &later, &sort_weights);
                let done = Vec::from_iter(tasks[task].iter().map(of_pair));
                job.advance(done.len() as u64).map(|()| done)
            })?;
            let level_leads;
            (arrays, level_leads) = done.into_iter().flatten().unzip();
            leads.push(level_leads);
        }
        leads.reverse();
        Ok((arrays.into_iter().flatten().map(W::into).collect(), leads))
    }

    /// The array W of one `pair` of this `level`, row after row, and the pair's leads.
    fn of_pair<W: Weight>(
        &self,
        pair: Pair,
        level: &Level,
        later: &Later<W>,
        sort_weights: &[UBig],
    ) -> (Vec<W>, Leads) {
        let nodes = self.nodes(pair);
        let [height, width] = nodes.map(|node| node.most as usize + 1);
        let one_ticket_each: UBig = (level.common_tickets.iter().zip(nodes))
            .map(|(all, node)| all / node.tickets)
            .product();
        let factors = Vec::from_iter(sort_weights.iter().map(|it| W::of(it * &one_ticket_each)));
        let (mut array, mut leads) = (vec![W::default(); height * width], [i64::MIN; 2]);
        for edges @ [first, second] in edge_pairs(nodes) {
            let next = later.level.after(edges);
            let factor = factors[usize::from(first.sort)].times(first.tickets * second.tickets);
            let next_width = self.diagrams[1].node(second.next).most as usize + 1;
            for (i, row) in later.arrays[next].chunks(next_width).enumerate() {
                let start = (i + first.gain as usize) * width + second.gain as usize;
                for (sum, weight) in array[start..].iter_mut().zip(row) {
                    sum.add_product(&factor, weight);
                }
            }
            leads = [0, 1].map(|side| leads[side].max(lead(edges, side) + later.leads[next][side]));
        }
        (array, leads)
    }

    /// A party with which the diagram numbered `side` can lead by the most, if it can lead at all.
    /// Of several such parties it is the first, in the order of the sorts.
    fn widest_win(&self, side: usize, leads: &[Vec<Leads>]) -> Option<Vec<Diner>> {
        let least = self.diagrams.map(|diagram| diagram.root.least as i64);
        if least[side] - least[1 - side] + leads[0][0][side] <= 0 {
            return None;
        }
        // With drawn seats, one party leads to several pairs. Each is kept while it can still give
        // the widest lead, so that the party does not depend on how the nodes were numbered.
        let (mut party, mut here) = (Vec::new(), vec![0]);
        for (depth, (level, next)) in self.all.iter().zip(&self.all[1..]).enumerate() {
            let mut steps = Vec::new();
            for index in here {
                let keeps_lead = |edges: &[&Edge; 2]| {
                    lead(*edges, side) + leads[depth + 1][next.after(*edges)][side]
                        == leads[depth][index][side]
                };
                let best = edge_pairs(self.nodes(level.pairs[index])).filter(keeps_lead);
                steps.extend(best.map(|edges| (edges[0].sort, next.after(edges))));
            }
            steps.sort_unstable();
            steps.dedup();
            let (sort, _) = steps[0];
            party.push(self.diagrams[0].sorts[usize::from(sort)]);
            here = steps.iter().filter(|step| step.0 == sort).map(|step| step.1).collect();
        }
        Some(party)
    }
}

/// The next level, with the array and the leads of each of its pairs.
struct Later<'a, W> {
    level: &'a Level,
    arrays: &'a [Vec<W>],
    leads: &'a [Leads],
}
