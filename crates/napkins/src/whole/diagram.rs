//! A strategy's score for every party of diners, stored as a decision diagram.
//!
//! A diner is one of up to four *sorts*: prefers left or right, and is French (takes no other
//! napkin) or not. Each diner *scores* by how the diner fares, usually 1 for no napkin and
//! otherwise 0. A *node* stands for the moment before a diner comes. For each sort it has an *edge*
//! to the next node, marked with what the score gains. If the strategy draws among several seats,
//! a sort has several edges, and each holds some of the draw's *tickets*. So a party, with its
//! draws, is a path from the root to the end, and its score is the sum of the gains.
//!
//! The tree of all parties is huge, but most of its subtrees are alike, and the diagram stores each
//! once. To make more of them alike, whatever is sure to be scored later is gained as early as
//! possible: from every node, some path gains nothing. A node is then known by its edges alone.
//!
//! A diagram holds no chances, so one diagram serves every model with the same sorts of diner.

use foldhash::HashMap;

use crate::table::{Diner, Fate, Model, Table, sorts_of_diner};

/// What a diner scores for each fate.
#[derive(Clone, Copy)]
pub(crate) struct Scores {
    pub happy: u64,
    pub frustrated: u64,
    pub napkinless: u64,
}

impl Scores {
    /// A diner who meets this `fate` scores 1, and any other 0.
    pub fn counting(fate: Fate) -> Self {
        let score = |other| u64::from(other == fate);
        Self {
            happy: score(Fate::Happy),
            frustrated: score(Fate::Frustrated),
            napkinless: score(Fate::Napkinless),
        }
    }

    pub(super) fn of(self, fate: Fate) -> u64 {
        match fate {
            Fate::Happy => self.happy,
            Fate::Frustrated => self.frustrated,
            Fate::Napkinless => self.napkinless,
        }
    }
}

/// All that a diagram depends on, apart from the strategy and the number of seats.
#[derive(Clone)]
pub(crate) struct Game {
    pub table: Table,
    /// The sorts of diner who can turn up. An edge names its sort by an index into this list.
    pub sorts: Vec<Diner>,
    pub scores: Scores,
}

impl Game {
    /// The game whose score is the count that `model` asks about.
    pub fn of(model: &Model) -> Self {
        // A duel's example uses the first sort that will do, so each side's French come later.
        let sorts = sorts_of_diner(model).into_iter().rev().map(|(sort, _)| sort).collect();
        Self { table: model.table, sorts, scores: Scores::counting(model.count.fate()) }
    }

    /// Adds the sorts of diner who can turn up under `model`.
    pub fn include(&mut self, model: &Model) {
        for (sort, _) in sorts_of_diner(model) {
            if !self.sorts.contains(&sort) {
                self.sorts.push(sort);
            }
        }
    }
}

/// The number of the node at which every path ends.
const END: u32 = 0;

/// One thing that can happen when a diner comes. The order of the fields sorts edges by their sort.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Edge {
    pub sort: u8,
    /// The number of the next node.
    pub next: u32,
    pub gain: u64,
    /// The chance of this edge among those of its sort is this over [`Node::tickets`].
    pub tickets: u64,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Node {
    /// The edges, in order of sort.
    pub edges: Box<[Edge]>,
    /// The tickets that each sort's edges hold together. This is 1 if the seat is not drawn.
    pub tickets: u64,
    /// The most that a path from here gains.
    pub most: u64,
}

impl Node {
    /// The edges of each sort in turn.
    pub fn by_sort(&self) -> impl Iterator<Item = &[Edge]> {
        self.edges.chunk_by(|a, b| a.sort == b.sort)
    }
}

/// The future of a position: the score still to come is `least` plus the gains from `node`.
#[derive(Clone, Copy)]
pub(super) struct Future {
    pub node: u32,
    pub least: u64,
}

impl Future {
    /// The future of a full table, to which `score` is still to be added.
    pub fn ending_with(score: u64) -> Self {
        Self { node: END, least: score }
    }

    /// The edge for a diner who scores `score`, and after whom this is the future.
    pub fn after(self, sort: usize, score: u64, tickets: u64) -> Edge {
        Edge { sort: sort as u8, next: self.node, gain: score + self.least, tickets }
    }
}

/// A diagram that is being built from its end backwards.
pub(super) struct Builder {
    numbers: HashMap<Node, u32>,
    /// [`Node::most`] for each node, by its number.
    most: Vec<u64>,
    edges: usize,
}

impl Builder {
    pub fn new() -> Self {
        let mut numbers = HashMap::default();
        numbers.insert(Node::default(), END);
        Self { numbers, most: vec![0], edges: 0 }
    }

    /// How many nodes and edges there are so far.
    pub fn size(&self) -> usize {
        self.most.len() + self.edges
    }

    /// The future of a position that has these `edges`. A node is added unless there is one like
    /// it.
    pub fn future(&mut self, mut edges: Vec<Edge>) -> Future {
        let least = edges.iter().map(|edge| edge.gain).min().unwrap_or(0);
        edges.iter_mut().for_each(|edge| edge.gain -= least);
        edges.sort_unstable();
        edges.dedup_by(|edge, kept| {
            let is_alike = (edge.sort, edge.next, edge.gain) == (kept.sort, kept.next, kept.gain);
            if is_alike {
                kept.tickets += edge.tickets;
            }
            is_alike
        });
        let tickets = edges.iter().filter(|edge| edge.sort == 0).map(|edge| edge.tickets).sum();
        let gains = edges.iter().map(|edge| edge.gain + self.most[edge.next as usize]);
        let (most, count) = (gains.max().unwrap_or(0), edges.len());
        let node =
            *self.numbers.entry(Node { edges: edges.into(), tickets, most }).or_insert_with(|| {
                self.edges += count;
                self.most.push(most);
                self.most.len() as u32 - 1
            });
        Future { node, least }
    }

    /// The finished diagram, whose empty table has the future `root`.
    pub fn finish(self, root: Future, sorts: &[Diner]) -> Diagram {
        let mut nodes = vec![Node::default(); self.most.len()];
        self.numbers.into_iter().for_each(|(node, number)| nodes[number as usize] = node);
        Diagram { sorts: sorts.to_vec(), nodes, root }
    }
}

/// One strategy's score for every party, at a table of one size.
pub(crate) struct Diagram {
    pub(super) sorts: Vec<Diner>,
    nodes: Vec<Node>,
    pub(super) root: Future,
}

impl Diagram {
    pub(super) fn node(&self, number: u32) -> &Node {
        &self.nodes[number as usize]
    }

    /// How many nodes there are.
    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }

    /// The nodes before diner 1, those before diner 2, and so on. The end is left out.
    pub(super) fn levels(&self) -> impl Iterator<Item = Vec<&Node>> {
        let next = |level: &Vec<u32>| {
            let edges = level.iter().flat_map(|&number| &self.node(number).edges);
            let mut next = Vec::from_iter(edges.map(|edge| edge.next));
            next.sort_unstable();
            next.dedup();
            Some(next)
        };
        std::iter::successors(Some(vec![self.root.node]), next)
            .take_while(|level| level != &[END])
            .map(|level| level.into_iter().map(|number| self.node(number)).collect())
    }

    /// A diagram for the same parties in which nobody ever scores.
    pub(crate) fn scoreless(&self) -> Self {
        let mut builder = Builder::new();
        let (score, tickets) = (0, 1);
        let root = self.levels().fold(Future::ending_with(0), |later, _| {
            let sorts = 0..self.sorts.len();
            builder.future(sorts.map(|sort| later.after(sort, score, tickets)).collect())
        });
        builder.finish(root, &self.sorts)
    }
}
