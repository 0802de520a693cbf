//! The pairs of nodes at which two diagrams can be, when both get the same diners.
//!
//! A *diagram* holds a strategy's score for every party: each diner moves it along one edge, to a
//! node of the next *level*. The pairs are listed level by level, from the first diner onwards.
//!
//! One diagram, such as that of random seating, often has far more nodes and edges than the other.
//! So a level's pairs are grouped by the node of the larger diagram. The pairs of one group lead to
//! the same few groups of the next level, which then stay in the processor's cache.

use std::ops::Range;

use dashu_base::Gcd;
use dashu_int::UBig;
use foldhash::{HashMap, HashSet};

use super::diagram::{Diagram, Edge, Node};
use crate::{Job, Result};

/// The numbers of two nodes, one from each diagram.
pub(super) type Pair = [u32; 2];

/// The two edges that one diner can take from these `nodes`, in every way.
pub(super) fn edge_pairs(nodes: [&Node; 2]) -> impl Iterator<Item = [&Edge; 2]> {
    nodes[0].by_sort().zip(nodes[1].by_sort()).flat_map(|(firsts, seconds)| {
        firsts.iter().flat_map(move |first| seconds.iter().map(move |second| [first, second]))
    })
}

/// The least common multiple of the sizes of the draws at the nodes of one `level` of a diagram.
pub(super) fn common_tickets(level: &[&Node]) -> UBig {
    level.iter().fold(UBig::ONE, |common, node| {
        let tickets = UBig::from(node.tickets);
        &common / (&common).gcd(&tickets) * tickets
    })
}

/// The pairs that can occur before one diner, or after the last.
pub(super) struct Level {
    /// The pairs, by group, and within a group in ascending order.
    pub pairs: Vec<Pair>,
    /// Which diagram's node names a group: 0 or 1.
    larger: usize,
    /// Where each group is in `pairs`.
    groups: HashMap<u32, Range<usize>>,
    /// For each diagram, the least common multiple of the sizes of its draws here.
    pub common_tickets: [UBig; 2],
}

impl Level {
    /// The level in which each node of the `larger` diagram is paired with these `partners`.
    fn new(partners: HashMap<u32, HashSet<u32>>, larger: usize) -> Self {
        let mut partners = Vec::from_iter(partners);
        partners.sort_unstable_by_key(|&(node, _)| node);
        let (mut pairs, mut groups) = (Vec::new(), HashMap::default());
        for (node, others) in partners {
            let start = pairs.len();
            let pair = |other| if larger == 0 { [node, other] } else { [other, node] };
            pairs.extend(others.into_iter().map(pair));
            pairs[start..].sort_unstable();
            groups.insert(node, start..pairs.len());
        }
        Self { pairs, larger, groups, common_tickets: [UBig::ONE; 2] }
    }

    /// The index of the pair that these `edges` lead to.
    pub fn after(&self, edges: [&Edge; 2]) -> usize {
        let group = self.groups[&edges[self.larger].next].clone();
        let (side, other) = (1 - self.larger, edges[1 - self.larger].next);
        group.start + self.pairs[group].partition_point(|pair| pair[side] < other)
    }
}

pub(super) struct Levels<'a> {
    pub diagrams: [&'a Diagram; 2],
    /// One level for each diner, and then the end.
    pub all: Vec<Level>,
}

impl<'a> Levels<'a> {
    /// Lists the pairs. `check` is shown the nodes of each level's pairs, and may stop the work.
    pub fn new(
        diagrams: [&'a Diagram; 2],
        job: &Job,
        mut check: impl FnMut(&mut dyn Iterator<Item = [&'a Node; 2]>) -> Result<()>,
    ) -> Result<Self> {
        let larger = usize::from(diagrams[1].len() > diagrams[0].len());
        let mut levels = Self { diagrams, all: Vec::new() };
        let root = diagrams.map(|diagram| diagram.root.node);
        let alone = HashSet::from_iter([root[1 - larger]]);
        let mut level = Level::new(HashMap::from_iter([(root[larger], alone)]), larger);
        for (first, second) in diagrams[0].levels().zip(diagrams[1].levels()) {
            check(&mut level.pairs.iter().map(|&pair| levels.nodes(pair)))?;
            let mut partners = HashMap::<u32, HashSet<u32>>::default();
            for group in level.pairs.chunk_by(|a, b| a[larger] == b[larger]) {
                job.check()?;
                let node = diagrams[larger].node(group[0][larger]);
                for edges in node.by_sort() {
                    // Every edge of this sort leads on with the same nodes of the other diagram.
                    let others = group.iter().map(|&pair| levels.nodes(pair)[1 - larger]);
                    let others = others.flat_map(|other| &other.edges);
                    let others = others.filter(|it| it.sort == edges[0].sort).map(|it| it.next);
                    let others = HashSet::from_iter(others);
                    for edge in edges {
                        partners.entry(edge.next).or_default().extend(&others);
                    }
                }
            }
            level.common_tickets = [common_tickets(&first), common_tickets(&second)];
            levels.all.push(std::mem::replace(&mut level, Level::new(partners, larger)));
        }
        levels.all.push(level);
        Ok(levels)
    }

    pub fn nodes(&self, pair: Pair) -> [&'a Node; 2] {
        [0, 1].map(|side| self.diagrams[side].node(pair[side]))
    }
}
